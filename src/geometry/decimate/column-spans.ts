import type { Region } from '../clip/region.js';
import type { PathSink } from '../path/sink.js';
import { clamp } from '../scalar.js';
import { TOLERANCE } from './density.js';

/**
 * A figure that covers one stretch of each column, a tolerance wide. Its coordinates are u, along the row of
 * columns, and v, across it.
 */
export class ColumnSpans {
  /** The tolerance along u and along v. */
  readonly width: number;
  readonly toleranceV: number;
  readonly #isVertical: boolean;
  /** Where column 0 starts, and the limits of v. */
  readonly #origin: number;
  readonly #floor: number;
  readonly #ceiling: number;
  readonly #lows: Float64Array;
  readonly #highs: Float64Array;
  #first = Infinity;
  #last = -Infinity;

  /** @param isVertical Whether u is y. */
  constructor({ visible, guard, unitX, unitY }: Region, isVertical: boolean) {
    this.#isVertical = isVertical;
    this.width = TOLERANCE / (isVertical ? unitY : unitX);
    this.toleranceV = TOLERANCE / 2 / (isVertical ? unitX : unitY);
    this.#origin = Math.floor((isVertical ? visible.top : visible.left) / this.width) * this.width;
    this.#floor = isVertical ? guard.left : guard.top;
    this.#ceiling = isVertical ? guard.right : guard.bottom;
    const columns = Math.ceil((isVertical ? visible.height : visible.width) / this.width) + 2;
    this.#lows = new Float64Array(columns).fill(Infinity);
    this.#highs = new Float64Array(columns).fill(-Infinity);
  }

  /** Grows the figure to hold a line. */
  include(u0: number, v0: number, u1: number, v1: number): void {
    if (u1 < u0) return this.include(u1, v1, u0, v0);
    const [lows, highs] = [this.#lows, this.#highs];
    const from = (u0 - this.#origin) / this.width;
    const to = (u1 - this.#origin) / this.width;
    const first = Math.max(0, Math.floor(from));
    const last = Math.min(Math.floor(to), lows.length - 1);
    if (first > last) return;
    const slope = (v1 - v0) / (to - from);
    let enters = from < first ? v0 + (first - from) * slope : v0;
    for (let column = first; column <= last; column++) {
      const leaves = to > column + 1 ? v0 + (column + 1 - from) * slope : v1;
      lows[column] = Math.min(lows[column], enters, leaves);
      highs[column] = Math.max(highs[column], enters, leaves);
      enters = leaves;
    }
    if (first < this.#first) this.#first = first;
    if (last > this.#last) this.#last = last;
  }

  /** Sends the outline, and empties the figure. Every outline winds the same way, so one nonzero fill paints their union. */
  trace(out: PathSink): void {
    const [first, last] = [this.#first, this.#last];
    if (first > last) return;
    this.#traceSide(this.#lows, first, last, 1, out);
    this.#traceSide(this.#highs, last, first, -1, out);
    out.closePath();
    this.#lows.fill(Infinity, first, last + 1);
    this.#highs.fill(-Infinity, first, last + 1);
    this.#first = Infinity;
    this.#last = -Infinity;
  }

  /** Points within half a tolerance of the one before are left out, but for corners. */
  #traceSide(values: Float64Array, from: number, to: number, step: 1 | -1, out: PathSink): void {
    const send = (column: number, v: number, method: 'moveTo' | 'lineTo' = 'lineTo'): void => {
      const u = this.#origin + (column + 0.5) * this.width;
      out[method](this.#isVertical ? v : u, this.#isVertical ? u : v);
    };
    let kept = NaN;
    let held = NaN;
    for (let column = from; column !== to + step; column += step) {
      if (!Number.isFinite(values[column])) continue;
      const v = clamp(values[column], this.#floor, this.#ceiling);
      if (Math.abs(v - kept) < this.toleranceV && column !== to) {
        held = v;
        continue;
      }
      if (!Number.isNaN(held)) send(column - step, held);
      send(column, v, step > 0 && column === from ? 'moveTo' : 'lineTo');
      kept = v;
      held = NaN;
    }
  }
}
