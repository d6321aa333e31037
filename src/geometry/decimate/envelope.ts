import type { Box } from '../box.js';
import type { Pen } from '../clip/pen.js';
import type { Region } from '../clip/region.js';
import { SegmentSink } from '../path/segment-sink.js';
import type { PathSink } from '../path/sink.js';
import { hypot } from '../scalar.js';
import { ColumnSpans } from './column-spans.js';

/** Segments in a column that are always stroked. Later ones are only if they reach past the others, or meet at a corner. */
const SAMPLES = 4;
/** The cosine of the largest turn that counts as smooth. */
const SMOOTH = 0.9;
/** Lines in a column, which is 512 in a pixel. Sparser ones are all looked at for miters. */
const MITERLESS_FROM = 128;
/** The chord of an absorbed run meets its neighbours at angles that the path does not have. This allows it right angles only. */
const CHORD_MITER_LIMIT = 1.5;

/** Whether two steps turn enough for their join to stand out, and not so sharply that it has no miter. */
function isOpenCorner(u0: number, v0: number, u1: number, v1: number, miterLimit: number): boolean {
  const cos = (u0 * u1 + v0 * v1) / Math.sqrt((u0 * u0 + v0 * v0) * (u1 * u1 + v1 * v1));
  return cos < SMOOTH && (1 + cos) * miterLimit ** 2 >= 2;
}

/**
 * Turns a dense signal of lines into the outline of its stroke, to be filled. While a line keeps going one way, its stroke
 * covers a single stretch of each column; a browser that strokes the same line works through every overlap, which takes
 * seconds. As in `ColumnSpans`, u runs along the signal and v across it.
 */
export class Envelope extends SegmentSink {
  /** A signal with few levels has level steps, round which a pen reaches past the run's box. A round join always does. */
  readonly sampledLines: number;
  readonly #out: PathSink;
  readonly #pen: Pen;
  readonly #isVertical: boolean;
  readonly #spans: ColumnSpans;
  /** The direction of the subpath's first segment, and of the last that was stroked, and where that ends. */
  #startU = NaN;
  #startV = NaN;
  #alongU = NaN;
  #alongV = NaN;
  #endU = NaN;
  #endV = NaN;
  #segments = 0;
  /** The last segment, which may turn out to be needed for a corner or a cap. */
  #stepU = 0;
  #stepV = 0;
  /** The column in which the path stands: its segments so far, and how far across they go. */
  #column = NaN;
  #count = 0;
  #low = 0;
  #high = 0;
  #isAtPeak = false;
  /** The columns that the path has been in since it last turned back. */
  #leastColumn = Infinity;
  #mostColumn = -Infinity;
  #heading = 0;
  /** The range of v of the lines that the next one stands for. */
  #absorbedLow = NaN;
  #absorbedHigh = NaN;
  #linesSinceChord = Infinity;

  constructor(region: Region, pen: Pen, isVertical: boolean, out: PathSink) {
    super();
    this.#out = out;
    this.#pen = pen;
    this.sampledLines = pen.join === 'round' ? 0 : SAMPLES;
    this.#isVertical = isVertical;
    this.#spans = new ColumnSpans(region, isVertical);
  }

  /** Short runs may have turns that are open enough for miters, which absorbing them would lose. */
  oversize(box: Box): number {
    return this.#pen.join === 'miter' ? Infinity : this.#columnsOf(box);
  }

  absorb(box: Box, lines: number): boolean {
    const columns = this.#columnsOf(box);
    if (columns > 1 || (this.#pen.join === 'miter' && lines < MITERLESS_FROM * columns)) return false;
    const { left, top, right, bottom } = box;
    this.#absorbedLow = this.#isVertical ? left : top;
    this.#absorbedHigh = this.#isVertical ? right : bottom;
    return true;
  }

  protected curve(): void {
    throw new TypeError('An envelope takes only lines');
  }

  protected line(x: number, y: number): void {
    const isVertical = this.#isVertical;
    const u0 = isVertical ? this.y : this.x;
    const v0 = isVertical ? this.x : this.y;
    const u = isVertical ? y : x;
    const v = isVertical ? x : y;
    const { toleranceV, width } = this.#spans;
    const column = Math.floor(u / width);
    if (column !== this.#column) this.#enter(column, v, Math.floor(u0 / width));
    const low = this.#absorbedLow;
    const high = this.#absorbedHigh;
    this.#absorbedLow = this.#absorbedHigh = NaN;
    this.#linesSinceChord = Number.isNaN(low) ? this.#linesSinceChord + 1 : 0;
    if (low < Math.min(v0, v) - toleranceV || high > Math.max(v0, v) + toleranceV)
      return this.#strokeZigzag((u0 + u) / 2, low, high);

    const wasAtPeak = this.#isAtPeak;
    this.#isAtPeak = v < this.#low - toleranceV || v > this.#high + toleranceV;
    const isCorner =
      this.#pen.join !== 'round' && isOpenCorner(this.#stepU, this.#stepV, u - u0, v - v0, this.#pen.miterLimit);
    if (isCorner) this.#strokeLastStep(u0, v0);
    if (++this.#count <= SAMPLES || wasAtPeak || this.#isAtPeak || isCorner) {
      this.#low = Math.min(this.#low, v);
      this.#high = Math.max(this.#high, v);
      this.#stroke(u0, v0, u, v);
    }
    if (u === u0 && v === v0) return;
    this.#stepU = u - u0;
    this.#stepV = v - v0;
  }

  protected endSubpath(isClosed: boolean): void {
    if (this.#segments === 0) return;
    const [u0, v0, u, v] = this.#isVertical
      ? [this.startY, this.startX, this.y, this.x]
      : [this.startX, this.startY, this.x, this.y];
    this.#strokeLastStep(u, v);
    if (isClosed) this.#join(u, v, this.#startU, this.#startV);
    else this.#cap(u, v, this.#alongU, this.#alongV);
    // The start may lie in an outline that has been sent, so its cap is one by itself.
    this.#spans.trace(this.#out);
    if (!isClosed) this.#cap(u0, v0, -this.#startU, -this.#startV);
    this.#spans.trace(this.#out);
    this.#column = this.#alongU = this.#startU = NaN;
    this.#segments = this.#heading = this.#stepU = this.#stepV = 0;
  }

  #columnsOf({ width, height }: Box): number {
    return (this.#isVertical ? height : width) / this.#spans.width;
  }

  /** Where the path turns back, it may cover a second stretch of a column, and so needs a new outline. */
  #enter(column: number, v: number, from: number): void {
    const turnsBack = this.#heading > 0 ? column < this.#mostColumn - 1 : column > this.#leastColumn + 1;
    if (this.#heading !== 0 && turnsBack) this.#spans.trace(this.#out);
    if (this.#segments === 0 || (this.#heading !== 0 && turnsBack)) {
      this.#leastColumn = this.#mostColumn = from;
      this.#heading = 0;
    }
    this.#leastColumn = Math.min(this.#leastColumn, column);
    this.#mostColumn = Math.max(this.#mostColumn, column);
    if (this.#heading === 0 && this.#mostColumn - this.#leastColumn > 1) this.#heading = Math.sign(column - from);
    this.#column = column;
    this.#count = 0;
    this.#low = this.#high = v;
  }

  /** Strokes the segment that ends here, if it was left out. */
  #strokeLastStep(u: number, v: number): void {
    if (u !== this.#endU || v !== this.#endV) this.#stroke(u - this.#stepU, v - this.#stepV, u, v);
  }

  #stroke(u0: number, v0: number, u1: number, v1: number): void {
    const length = hypot(u1 - u0, v1 - v0);
    if (length === 0) return;
    const alongU = (u1 - u0) / length;
    const alongV = (v1 - v0) / length;
    if (u0 !== this.#endU || v0 !== this.#endV) this.#bridge(u0, v0, alongU, alongV);
    this.#join(u0, v0, alongU, alongV);
    this.#includeBar(u0, v0, u1, v1, alongU, alongV);
    if (this.#segments++ === 0) [this.#startU, this.#startV] = [alongU, alongV];
    this.#alongU = alongU;
    this.#alongV = alongV;
    this.#endU = u1;
    this.#endV = v1;
  }

  /** Where segments were left out of a smooth line, their chord stands for them. Otherwise the stroke starts afresh. */
  #bridge(u: number, v: number, nextU: number, nextV: number): void {
    const [du, dv] = [u - this.#endU, v - this.#endV];
    const isSmooth = Math.min(du * nextU + dv * nextV, du * this.#alongU + dv * this.#alongV) > SMOOTH * hypot(du, dv);
    if (isSmooth) this.#stroke(this.#endU, this.#endV, u, v);
    else this.#alongU = NaN;
  }

  /** Lines that go up and down within one column are as good as upright, and turn too sharply for miters. */
  #strokeZigzag(u: number, low: number, high: number): void {
    this.#includeBar(u, low, u, high, 0, 1);
    if (this.#pen.join === 'round') {
      this.#includeArc(u, low, -1, 0, Math.PI);
      this.#includeArc(u, high, 1, 0, Math.PI);
    }
    this.#segments++;
    // Of the lines that follow in this column, only corners add to it.
    this.#count = SAMPLES;
    this.#low = Math.min(this.#low, low);
    this.#high = Math.max(this.#high, high);
    this.#alongU = NaN;
    this.#stepU = this.#stepV = 0;
  }

  /** The rectangle that the pen covers along a segment. */
  #includeBar(u0: number, v0: number, u1: number, v1: number, alongU: number, alongV: number): void {
    const spans = this.#spans;
    const sideU = -alongV * this.#pen.halfWidth;
    const sideV = alongU * this.#pen.halfWidth;
    spans.include(u0 - sideU, v0 - sideV, u0 + sideU, v0 + sideV);
    spans.include(u1 - sideU, v1 - sideV, u1 + sideU, v1 + sideV);
    spans.include(u0 - sideU, v0 - sideV, u1 - sideU, v1 - sideV);
    spans.include(u0 + sideU, v0 + sideV, u1 + sideU, v1 + sideV);
  }

  /** The outer side of the corner between the last segment and one in a new direction. */
  #join(u: number, v: number, nextU: number, nextV: number): void {
    const { halfWidth, join } = this.#pen;
    // The line after a chord may be stroked one line late.
    const miterLimit = Math.min(this.#pen.miterLimit, this.#linesSinceChord <= 2 ? CHORD_MITER_LIMIT : Infinity);
    const cos = this.#alongU * nextU + this.#alongV * nextV;
    const sin = this.#alongU * nextV - this.#alongV * nextU;
    if (Number.isNaN(cos)) return;
    const side = sin < 0 ? -1 : 1;
    const [fromU, fromV, toU, toV] = [side * this.#alongV, -side * this.#alongU, side * nextV, -side * nextU];
    if (join === 'round') return this.#includeArc(u, v, fromU, fromV, side * Math.atan2(Math.abs(sin), cos));
    const toTip = join === 'miter' && (1 + cos) * miterLimit ** 2 >= 2 ? halfWidth / (1 + cos) : halfWidth / 2;
    const [tipU, tipV] = [u + (fromU + toU) * toTip, v + (fromV + toV) * toTip];
    this.#spans.include(u + fromU * halfWidth, v + fromV * halfWidth, tipU, tipV);
    this.#spans.include(u + toU * halfWidth, v + toV * halfWidth, tipU, tipV);
  }

  #cap(u: number, v: number, alongU: number, alongV: number): void {
    const { halfWidth, cap } = this.#pen;
    if (cap === 'butt' || Number.isNaN(alongU)) return;
    this.#includeBar(u, v, u, v, alongU, alongV);
    if (cap === 'round') this.#includeArc(u, v, alongV, -alongU, Math.PI);
    else this.#includeBar(u, v, u + alongU * halfWidth, v + alongV * halfWidth, alongU, alongV);
  }

  /** An arc of the pen's radius, from the direction (fromU, fromV) through an angle. */
  #includeArc(u: number, v: number, fromU: number, fromV: number, angle: number): void {
    const { halfWidth } = this.#pen;
    const steps = Math.ceil(Math.abs(angle) * Math.sqrt(halfWidth / this.#spans.width / 2));
    const [cos, sin] = [Math.cos(angle / steps), Math.sin(angle / steps)];
    for (let step = 0, du = fromU * halfWidth, dv = fromV * halfWidth; step < steps; step++) {
      const nextU = du * cos - dv * sin;
      const nextV = du * sin + dv * cos;
      this.#spans.include(u + du, v + dv, u + nextU, v + nextV);
      du = nextU;
      dv = nextV;
    }
  }
}
