import type { Renderer } from '../render/renderer.js';

/** A gradient or a pattern. */
export interface Paint {
  /** The native object that the user holds. */
  readonly source: CanvasGradient | CanvasPattern;
  /** The paint for the present paint space. A plain context's paints lack it: their numbers cannot be read. */
  resolve?(renderer: Renderer): string | CanvasGradient | CanvasPattern;
}

const paints = new WeakMap<object, Paint>();

/** Ties `paint` to its native object, whose own method `name` gives way to `method`. */
export function register<Source extends object>(
  paint: Paint & { source: Source },
  name: keyof Source,
  method: unknown,
): Source {
  paints.set(paint.source, paint);
  return Object.defineProperty(paint.source, name, { value: method, configurable: true, writable: true });
}

/** The paint that a value of `fillStyle` stands for, if it is a gradient or a pattern. */
export function paintFor(value: unknown): Paint | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const isNative = /^Canvas(Gradient|Pattern)$/.test(value.constructor?.name);
  return paints.get(value) ?? (isNative ? { source: value as CanvasGradient } : undefined);
}
