import type { Effects } from '../groups.js';
import type { NativeContext } from '../host.js';
import type { NativeState } from '../render/native-state.js';
import type { PaintSpace } from '../render/paint-space.js';
import type { Colors } from './colors.js';
import type { LocalGradient } from './gradient-geometry.js';

/** What a paint needs to know of the call that uses it. */
export interface PaintSite {
  readonly space: PaintSpace;
  readonly context: NativeContext;
  readonly native: NativeState;
  readonly colors: Colors;
  readonly isSmooth: boolean;
}

/** A gradient in paint space, with screen-sized numbers. */
export interface GradientSpec extends LocalGradient {
  readonly stops: readonly (readonly [offset: number, color: string])[];
}

/** A gradient or a pattern. A plain context's have only a `source`: their numbers cannot be read. */
export interface Paint {
  /** The native object that the user holds. */
  readonly source: CanvasGradient | CanvasPattern;
  /** A pattern's width and height, in texels. */
  readonly size?: readonly [number, number];
  /** Whether it can be resolved in a paint space that does not keep shapes. */
  readonly suitsAnySpace?: boolean;
  /** The paint for the present paint space. */
  resolve?(site: PaintSite): string | CanvasGradient | CanvasPattern;
  /** What a gradient resolves to, as numbers; nothing if it paints nothing. */
  specFor?(site: PaintSite): GradientSpec | undefined;
  /** The paint as it is now, in a form that nothing will change. */
  frozen?(): Paint;
}

/** Taken where the opacity can't be read. Too low a guess only costs time. */
const UNKNOWN_OPACITY = 1 / 8;

/** The share of the backdrop that one coat of the paint hides. */
export function opacityOf(
  paint: string | Paint,
  { globalAlpha, effects }: { globalAlpha: number; effects: Effects },
  colors: Colors,
): number {
  const isPlain = typeof paint === 'string' && effects.globalCompositeOperation === 'source-over';
  const own = isPlain ? (colors.channelsOf(paint)?.[3] ?? +(/\/ ([\d.]+)\)$/.exec(paint)?.[1] ?? 1)) : UNKNOWN_OPACITY;
  return Math.max(1 / 255, globalAlpha * own);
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
