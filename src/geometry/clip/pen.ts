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
