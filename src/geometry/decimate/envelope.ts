import type { Box } from '../box.js';
import type { Pen } from '../clip/pen.js';
import type { Region } from '../clip/region.js';
import { SegmentSink } from '../path/segment-sink.js';
import type { PathSink } from '../path/sink.js';
import { clamp } from '../scalar.js';
import { absorbColumn } from './column-decimators.js';
import { TOLERANCE } from './density.js';

/**
 * Turns a dense signal of lines into the outline of its stroke, to be filled. While a line keeps
 * going one way, a round pen covers a single stretch of each column; a browser that strokes the
 * same line works through every overlap, which takes seconds.
 */
export class Envelope extends SegmentSink {
  readonly #out: PathSink;
  readonly #isVertical: boolean;
  readonly #hasButtCaps: boolean;
  readonly #tolerance: number;
  /** Half a tolerance, across. */
  readonly #evenness: number;
  /** Where column 0 starts, and the limits across. */
  readonly #origin: number;
  readonly #floor: number;
  readonly #ceiling: number;
  /** How far the pen reaches across, at each distance in columns from its centre. */
  readonly #pen: Float64Array;
  /** How far across the path goes in each column of the present run. */
  readonly #lows: Float64Array;
  readonly #highs: Float64Array;
  #first = Infinity;
  #last = -Infinity;
  /** The run's direction: 1, -1, or 0 while it has none. */
  #heading = 0;

  /** @param region Already grown by the reach of the pen. */
  constructor(region: Region, { halfWidth, cap }: Pen, isVertical: boolean, out: PathSink) {
    super();
    const { visible, guard } = region;
    this.#out = out;
    this.#isVertical = isVertical;
    this.#hasButtCaps = cap === 'butt';
    const tolerance = (this.#tolerance = TOLERANCE / (isVertical ? region.unitY : region.unitX));
    this.#origin = Math.floor((isVertical ? visible.top : visible.left) / tolerance) * tolerance;
    this.#evenness = TOLERANCE / 2 / (isVertical ? region.unitX : region.unitY);
    this.#floor = isVertical ? guard.left : guard.top;
    this.#ceiling = isVertical ? guard.right : guard.bottom;
    this.#pen = Float64Array.from({ length: Math.round(halfWidth / tolerance) + 1 }, (_, columns) =>
      Math.sqrt(Math.max(0, halfWidth ** 2 - (columns * tolerance) ** 2)),
    );
    const columns = Math.ceil((isVertical ? visible.height : visible.width) / tolerance) + 2;
    this.#lows = new Float64Array(columns).fill(Infinity);
    this.#highs = new Float64Array(columns).fill(-Infinity);
  }

  absorb(box: Box): boolean {
    return absorbColumn(this, box, this.#tolerance, this.#isVertical);
  }

  protected curve(): void {
    throw new TypeError('An envelope takes only lines');
  }

  protected line(x: number, y: number): void {
    const isVertical = this.#isVertical;
    const from = ((isVertical ? this.y : this.x) - this.#origin) / this.#tolerance;
    const to = ((isVertical ? y : x) - this.#origin) / this.#tolerance;
    const start = isVertical ? this.x : this.y;
    const end = isVertical ? x : y;
    const turnsBack = this.#heading > 0 ? to < this.#last - 1 : this.#heading < 0 && to > this.#first + 2;
    if (turnsBack) this.#sendRun(false);
    if (this.#heading === 0 && this.#last - this.#first > 1) this.#heading = to > this.#first + 1 ? 1 : -1;

    const least = Math.min(from, to);
    const most = Math.max(from, to);
    const lastColumn = Math.min(Math.floor(most), this.#lows.length - 1);
    const slope = (end - start) / (to - from);
    for (let column = Math.max(0, Math.floor(least)); column <= lastColumn; column++) {
      if (least >= column && most <= column + 1) this.#include(column, start, end);
      else {
        const enters = start + (Math.max(least, column) - from) * slope;
        this.#include(column, enters, start + (Math.min(most, column + 1) - from) * slope);
      }
    }
    if (this.#heading === 0 && most - least > 2) this.#heading = Math.sign(to - from);
  }

  protected endSubpath(isClosed: boolean): void {
    this.#sendRun(this.#hasButtCaps && !isClosed);
  }

  #include(column: number, one: number, other: number): void {
    const low = one < other ? one : other;
    const high = one < other ? other : one;
    if (low < this.#lows[column]) this.#lows[column] = low;
    if (high > this.#highs[column]) this.#highs[column] = high;
    if (column < this.#first) this.#first = column;
    if (column > this.#last) this.#last = column;
  }

  /** Every outline winds the same way, so one nonzero fill paints their union. */
  #sendRun(hasButtEnds: boolean): void {
    const [first, last] = [this.#first, this.#last];
    if (first > last) return;
    const reach = this.#pen.length - 1;
    // The cap of a line that ends steeply is no wider for being round.
    const overhang = (column: number): number =>
      hasButtEnds && this.#highs[column] - this.#lows[column] < 2 * this.#tolerance ? 0 : reach;
    const [from, to] = [first - overhang(first), last + overhang(last)];
    this.#sendSide(this.#lows, -1, from, to);
    this.#sendSide(this.#highs, 1, to, from);
    this.#out.closePath();
    this.#lows.fill(Infinity, first, last + 1);
    this.#highs.fill(-Infinity, first, last + 1);
    this.#first = Infinity;
    this.#last = -Infinity;
    this.#heading = 0;
  }

  /** The side that lies towards `sign`. Points within half a tolerance of the one before are left out, but for corners. */
  #sendSide(values: Float64Array, sign: 1 | -1, from: number, to: number): void {
    const pen = this.#pen;
    const reach = pen.length - 1;
    let kept = NaN;
    let held = NaN;
    for (let column = from; column !== to - sign; column -= sign) {
      let farthest = -Infinity;
      const end = Math.min(this.#last, column + reach);
      for (let other = Math.max(this.#first, column - reach); other <= end; other++) {
        const reached = sign * values[other] + pen[Math.abs(other - column)];
        if (reached > farthest) farthest = reached;
      }
      const across = clamp(sign * farthest, this.#floor, this.#ceiling);
      if (Math.abs(across - kept) < this.#evenness && column !== to) {
        held = across;
        continue;
      }
      if (!Number.isNaN(held)) this.#send(column + sign, held, false);
      this.#send(column, across, sign < 0 && column === from);
      kept = across;
      held = NaN;
    }
  }

  #send(column: number, across: number, isStart: boolean): void {
    const along = this.#origin + (column + 0.5) * this.#tolerance;
    const x = this.#isVertical ? across : along;
    const y = this.#isVertical ? along : across;
    if (isStart) this.#out.moveTo(x, y);
    else this.#out.lineTo(x, y);
  }
}
