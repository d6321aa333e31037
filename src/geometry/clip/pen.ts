import type { Curve } from '../path/curve.js';
import type { Span } from './subdivide.js';

/** How a path is stroked, in the units of the path. */
export interface Pen {
  readonly halfWidth: number;
  readonly cap: 'butt' | 'round' | 'square';
  readonly join: 'bevel' | 'round' | 'miter';
  readonly miterLimit: number;
  /** Lengths on and off, an even count; none for a solid line. */
  readonly dashes: readonly number[];
  readonly dashOffset: number;
}

/** How many half widths from its path a stroke can reach. */
export function reachFactor(join: Pen['join'], miterLimit: number): number {
  return join === 'miter' && miterLimit > Math.SQRT2 ? miterLimit : Math.SQRT2;
}

export function periodOf(dashes: readonly number[]): number {
  let period = 0;
  for (const length of dashes) period += length;
  return period;
}

/** Receives the unbroken runs of a stroke that may show. */
export interface RunSink {
  /** The ranges of a curve, in order, whose stroke may show. */
  spans(curve: Curve): Span[];
  /**
   * @param isFirst The run starts where its subpath does.
   * @param hasCap The stroke really starts here, and was not just cut.
   */
  begin(isFirst: boolean, hasCap: boolean): void;
  draw(curve: Curve, from: number, to: number): void;
  end(hasCap: boolean): void;
  /** The subpath is over. A run that has not ended reaches its last point. */
  endSubpath(isClosed: boolean): void;
}
