import type { Box } from '../box.js';
import { Cubic, type Curve, type Sample } from '../path/curve.js';
import type { Region } from './region.js';

/** Halving t further than a double's mantissa gives nothing new. */
const MAX_DEPTH = 52;
/** Pieces per curve. Real curves need a few thousand at most; this ends those that doubles cannot resolve. */
const MAX_PIECES = 8000;

/** How many more pieces may be halved. The dashes of one curve share one, so their work does not multiply. */
export class Allowance {
  constructor(public pieces = MAX_PIECES) {}
}

/** A range of a curve, with the cubic that has the same ends and velocities. */
export class Piece {
  readonly cubic: Cubic;

  /** @param isLast Whether the piece will not be halved, whatever the visitor says. */
  constructor(
    readonly from: number,
    readonly to: number,
    readonly start: Sample,
    readonly end: Sample,
    readonly isLast: boolean,
  ) {
    const third = (to - from) / 3;
    this.cubic = new Cubic(
      [start.x, start.x + start.dx * third, end.x - end.dx * third, end.x],
      [start.y, start.y + start.dy * third, end.y - end.dy * third, end.y],
    );
  }

  get bounds(): Box {
    return this.cubic.bounds;
  }

  /** An upper bound, in pixels, on how far the piece strays from its chord. */
  bulge(region: Region): number {
    const { start, end } = this;
    // Velocities carry no rounding of far positions.
    const step = this.to - this.from;
    const turn = region.pixels(end.dx - start.dx, end.dy - start.dy) * step;
    const twist = region.pixels(
      ((start.dx + end.dx) / 2) * step - (end.x - start.x),
      ((start.dy + end.dy) / 2) * step - (end.y - start.y),
    );
    return (turn + twist) / 5;
  }
}

/** Visits a range of a curve in order, halving each piece until `visit` returns true for it. */
export function subdivide(
  curve: Curve,
  from: number,
  to: number,
  visit: (piece: Piece) => boolean,
  allowance = new Allowance(),
): void {
  const split = (t0: number, t1: number, start: Sample, end: Sample, depth: number): void => {
    const middle = (t0 + t1) / 2;
    const isLast = depth === MAX_DEPTH || allowance.pieces-- <= 0 || middle === t0 || middle === t1;
    const isTooLong = t1 - t0 > curve.maxStep && !isLast;
    if (!isTooLong && (visit(new Piece(t0, t1, start, end, isLast)) || isLast)) return;
    const sample = curve.at(middle);
    split(t0, middle, start, sample, depth + 1);
    split(middle, t1, sample, end, depth + 1);
  };
  split(from, to, curve.at(from), curve.at(to), 0);
}
