import type { Box } from '../box.js';
import type { PathSink } from '../path/sink.js';
import { clamp } from '../scalar.js';
import { LineFilter } from './line-filter.js';

/** The bands of height into which a filled column is sorted, if it has more points than that. */
const BANDS = 6;
/** Two points along a slope that have its mean height and its spread (Gauss-Legendre nodes). */
const SLOPE_SAMPLES = [0.211, 0.789];

/** A column whose line ends at least this share of its range away from where it began is a slope. */
const SLOPE_SHARE = 0.5;

/**
 * Reduces the points of a signal that fall in one column, a tolerance wide. `along` is the axis that
 * the signal creeps along, and `across` the other.
 */
abstract class ColumnDecimator extends LineFilter {
  protected readonly tolerance: number;
  protected readonly isVertical: boolean;
  #column = NaN;
  #count = 0;
  protected firstAlong = 0;
  protected firstAcross = 0;
  protected lastAlong = 0;
  protected lastAcross = 0;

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
      this.firstAlong = this.lastAlong = along;
      this.firstAcross = this.lastAcross = this.isVertical ? x : y;
      return this.out.lineTo(x, y);
    }
    if (this.#count++ > 0) this.note(this.lastAlong, this.lastAcross);
    this.lastAlong = along;
    this.lastAcross = this.isVertical ? x : y;
  }

  protected flush(): void {
    if (this.#count > 1) this.sendNoted();
    if (this.#count > 0) this.send(this.lastAlong, this.lastAcross);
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
  /** The absorbed runs that lie in one column: where they start, and how far across they go. */
  #runColumn = NaN;
  #runStartAlong = 0;
  #runStartAcross = 0;
  #runLow = 0;
  #runHigh = 0;
  /** The last point of a run is only noted. It is sent if no run follows. */
  #awaitsRunEnd = false;

  oversize(box: Box): number {
    return (this.isVertical ? box.height : box.width) / this.tolerance;
  }

  /**
   * Each run starts where the last ended, so the two extremes of each column are all that a line must pass through.
   * M4's four points would bring a noisy fringe a little nearer its true tone, but give the browser twice the lines.
   */
  absorb(box: Box): boolean {
    if (this.oversize(box) > 1) return false;
    const { isVertical } = this;
    const column = Math.floor((isVertical ? box.centerY : box.centerX) / this.tolerance);
    if (column !== this.#runColumn) {
      if (Number.isNaN(this.#runColumn)) super.flush();
      else this.#sendRuns();
      this.#runColumn = column;
      // The last point is where the run starts, unless a subpath has begun since.
      this.#runStartAlong = clamp(this.lastAlong, isVertical ? box.top : box.left, isVertical ? box.bottom : box.right);
      this.#runStartAcross = this.lastAcross;
      this.#runLow = Infinity;
      this.#runHigh = -Infinity;
    }
    this.#runLow = Math.min(this.#runLow, isVertical ? box.left : box.top);
    this.#runHigh = Math.max(this.#runHigh, isVertical ? box.right : box.bottom);
    return (this.#awaitsRunEnd = true);
  }

  override lineTo(x: number, y: number): void {
    if (!this.#awaitsRunEnd) return super.lineTo(x, y);
    this.#awaitsRunEnd = false;
    this.lastAlong = this.isVertical ? y : x;
    this.lastAcross = this.isVertical ? x : y;
  }

  protected override flush(): void {
    if (Number.isNaN(this.#runColumn)) return super.flush();
    this.#sendRuns();
    this.send(this.lastAlong, this.lastAcross);
    this.#runColumn = NaN;
  }

  /** A slope is drawn once, in its own direction. Noise goes up and down in every column, or its fringe would be too faint. */
  #sendRuns(): void {
    const rise = this.lastAcross - this.#runStartAcross;
    const isSlope = Math.abs(rise) > SLOPE_SHARE * (this.#runHigh - this.#runLow);
    const isLowFirst = !isSlope || rise > 0;
    this.send(this.#runStartAlong, isLowFirst ? this.#runLow : this.#runHigh);
    this.send(this.lastAlong, isLowFirst ? this.#runHigh : this.#runLow);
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

/** For fills, where a spike has no area: makes each column a staircase that covers as much at each height. */
export class AreaDecimator extends ColumnDecimator {
  readonly #alongs: number[] = [];
  readonly #acrosses: number[] = [];
  /** For each band, how far the path goes along within it, and that times its height. */
  readonly #widths = new Float64Array(BANDS);
  readonly #areas = new Float64Array(BANDS);

  protected note(along: number, across: number): void {
    this.#alongs.push(along);
    this.#acrosses.push(across);
  }

  protected sendNoted(): void {
    const [alongs, acrosses] = [this.#alongs, this.#acrosses];
    if (alongs.length <= BANDS) alongs.forEach((along, at) => this.send(along, acrosses[at]));
    else this.#sendStaircase();
    alongs.length = acrosses.length = 0;
  }

  #sendStaircase(): void {
    this.note(this.lastAlong, this.lastAcross);
    const [alongs, acrosses, widths, areas] = [this.#alongs, this.#acrosses, this.#widths.fill(0), this.#areas.fill(0)];
    let { firstAlong: along, firstAcross: across } = this;
    const low = acrosses.reduce((least, next) => Math.min(least, next), across);
    const high = acrosses.reduce((most, next) => Math.max(most, next), across);
    if (high - low < this.tolerance) return;
    for (let at = 0; at < alongs.length; along = alongs[at], across = acrosses[at++]) {
      for (const share of SLOPE_SAMPLES) {
        const height = across + share * (acrosses[at] - across);
        const band = Math.min(BANDS - 1, Math.floor((BANDS * (height - low)) / (high - low)));
        widths[band] += (alongs[at] - along) / 2;
        areas[band] += ((alongs[at] - along) / 2) * height;
      }
    }
    along = this.firstAlong;
    for (let band = 0; band < BANDS; band++) {
      if (widths[band] === 0) continue;
      const height = clamp(areas[band] / widths[band], low, high);
      this.send(along, height);
      this.send((along += widths[band]), height);
    }
  }
}
