import type { Box } from '../box.js';
import type { PathSink } from '../path/sink.js';
import { LineFilter } from './line-filter.js';

/** The heights that a filled column keeps. */
const FILL_STEPS = 4;

/**
 * Reduces the points of a signal that fall in one column, a tolerance wide. `along` is the axis that
 * the signal creeps along, and `across` the other.
 */
abstract class ColumnDecimator extends LineFilter {
  protected readonly tolerance: number;
  protected readonly isVertical: boolean;
  #column = NaN;
  #count = 0;
  #lastAlong = 0;
  #lastAcross = 0;

  constructor(out: PathSink, tolerance: number, isVertical: boolean) {
    super(out);
    this.tolerance = tolerance;
    this.isVertical = isVertical;
  }

  /** A point that is neither first nor last in its column. */
  protected abstract note(along: number, across: number): void;

  /** Sends what stands for the noted points, and forgets them. */
  protected abstract sendNoted(): void;

  lineTo(x: number, y: number): void {
    const along = this.isVertical ? y : x;
    const column = Math.floor(along / this.tolerance);
    if (column !== this.#column) {
      this.flush();
      this.#column = column;
      return this.out.lineTo(x, y);
    }
    if (this.#count++ > 0) this.note(this.#lastAlong, this.#lastAcross);
    this.#lastAlong = along;
    this.#lastAcross = this.isVertical ? x : y;
  }

  protected flush(): void {
    if (this.#count > 1) this.sendNoted();
    if (this.#count > 0) this.send(this.#lastAlong, this.#lastAcross);
    this.#count = 0;
    this.#column = NaN;
  }

  protected send(along: number, across: number): void {
    if (this.isVertical) this.out.lineTo(across, along);
    else this.out.lineTo(along, across);
  }
}

/** M4 decimation, for strokes: keeps the first, lowest, highest and last point of each column, and so every spike. */
export class M4Decimator extends ColumnDecimator {
  #low = Infinity;
  #high = -Infinity;
  #lowAt = 0;
  #highAt = 0;
  #isLowLast = false;

  absorb(box: Box): boolean {
    return absorbColumn(this, box, this.tolerance, this.isVertical);
  }

  protected note(along: number, across: number): void {
    if (across < this.#low) {
      this.#low = across;
      this.#lowAt = along;
      this.#isLowLast = true;
    }
    if (across > this.#high) {
      this.#high = across;
      this.#highAt = along;
      this.#isLowLast = false;
    }
  }

  protected sendNoted(): void {
    if (this.#isLowLast) this.send(this.#highAt, this.#high);
    this.send(this.#lowAt, this.#low);
    if (!this.#isLowLast && this.#high > this.#low) this.send(this.#highAt, this.#high);
    this.#low = Infinity;
    this.#high = -Infinity;
  }
}

/** For fills, where a spike has no area: keeps a few heights of each column, in order, so that it covers as much. */
export class AreaDecimator extends ColumnDecimator {
  readonly #alongs: number[] = [];
  readonly #acrosses: number[] = [];

  protected note(along: number, across: number): void {
    this.#alongs.push(along);
    this.#acrosses.push(across);
  }

  protected sendNoted(): void {
    const count = this.#alongs.length;
    const spread = (values: number[], wanted: number): number[] =>
      Array.from({ length: wanted }, (_, index) => values[Math.floor(((index + 0.5) * values.length) / wanted)]);
    const sample = spread(this.#acrosses, Math.min(count, 4 * FILL_STEPS));
    if (count > FILL_STEPS) sample.sort((a, b) => a - b);
    const heights = spread(sample, Math.min(count, FILL_STEPS));
    spread(this.#alongs, heights.length).forEach((along, index) => this.send(along, heights[index]));
    this.#alongs.length = this.#acrosses.length = 0;
  }
}

/** Sends a box that is under a tolerance wide as one line across it. @returns Whether it was that narrow. */
export function absorbColumn(sink: PathSink, box: Box, tolerance: number, isVertical: boolean): boolean {
  if ((isVertical ? box.height : box.width) > tolerance) return false;
  sink.lineTo(isVertical ? box.left : box.centerX, isVertical ? box.centerY : box.top);
  sink.lineTo(isVertical ? box.right : box.centerX, isVertical ? box.centerY : box.bottom);
  return true;
}
