import type { FarContext } from '../../context/index.js';
import type { Transform } from '../../geometry/transform.js';

/** A function readies a pattern that shapes share under different matrices. */
export type Style = string | CanvasGradient | CanvasPattern | (() => CanvasPattern);

/** The context's other properties by name, and `lineDash`. `font` comes before those that it resets. */
export type Settings = Readonly<Record<string, unknown>>;

export type Call = readonly [method: string, values: readonly unknown[], transform: Transform];

/** A path object, or the first `count` calls that built the current path. */
export type Outline = Path2D | { readonly calls: readonly Call[]; readonly count: number };

export interface Clip {
  readonly outline: Outline;
  readonly rule: CanvasFillRule | undefined;
  readonly transform: Transform;
  readonly parent: Clip | undefined;
}

/** What runs of shapes share. None of it changes once a shape refers to it. */
export interface Scope {
  readonly transform: Transform;
  readonly settings: Settings;
  readonly clip: Clip | undefined;
}

/** One painting call. A rectangle's is its bare name, and its numbers are the shape's box. */
export type Action =
  | 'fillRect'
  | 'strokeRect'
  | 'clearRect'
  | { readonly method: 'fill' | 'stroke'; readonly outline: Outline; readonly rule?: CanvasFillRule }
  | { readonly method: 'fillText' | 'strokeText' | 'drawImage'; readonly values: readonly unknown[] };

export function methodOf(action: Action): string {
  return typeof action === 'string' ? action : action.method;
}

export function call(target: object, method: string, values: readonly unknown[]): unknown {
  return Reflect.apply(Reflect.get(target, method), target, values);
}

/** Applies a recorded transform on top of the context's own. */
export function concatenate(ctx: FarContext, { a, b, c, d, e, f, eLow, fLow }: Transform): void {
  if (eLow || fLow) ctx.translate(eLow, fLow);
  ctx.transform(a, b, c, d, e, f);
}
