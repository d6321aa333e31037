import type { Box } from '../box.js';
import { advance, arcLength } from '../path/arc-length.js';
import { type Curve, Line, noiseOf } from '../path/curve.js';
import { SegmentSink } from '../path/segment-sink.js';
import { clamp, hypot, wrap } from '../scalar.js';
import { cutLine } from './cut-line.js';
import { spansNearFeet } from './foot-spans.js';
import { type Pen, periodOf } from './pen.js';
import type { Region } from './region.js';
import type { RunSink } from './runs.js';

/** Pixels. The error allowed in the length of one curve. */
const LENGTH_TOLERANCE = 1e-3;
/** Past this many dashes on what may show of one segment, the rest of it is drawn solid. */
const MAX_DASHES = 50_000;
/** A wide dash costs more to paint: the same limit holds for dashes times their width in pixels. */
const MAX_DASH_WIDTHS = 16 * MAX_DASHES;
/** However wide they are. Butt ends can be told apart across a whole screen; caps that close together overlap. */
const DASHES_ALWAYS_DRAWN = { butt: 6000, round: 256, square: 256 };

/** Dashes on one segment, from which a hit test looks for those that count. */
const MANY_DASHES = 16;

/** Breaks a path into the runs that may show, dashed in the phase they would have if all were drawn. */
export class StrokeCutter extends SegmentSink {
  /** The distance along the subpath, kept for dashed pens only. */
  travelled: number | undefined;
  readonly visible: Box | undefined;

  readonly #region: Region;
  readonly #pen: Pen;
  readonly #period: number;
  readonly #out: RunSink;
  readonly #isHitTest: boolean;
  readonly #dashesPerSegment: number;
  #dashesLeft = 0;
  #isDrawing = false;
  #isAtStart = true;
  /** A line this short is the rounding of an arc's end, and its direction would make a false join. */
  #noise = 0;

  /**
   * @param region Already grown by the reach of the pen.
   * @param isHitTest Whether only the origin counts.
   */
  constructor(region: Region, pen: Pen, out: RunSink, isHitTest = false) {
    super();
    this.#isHitTest = isHitTest;
    this.#region = region;
    this.#pen = pen;
    this.#out = out;
    this.#period = periodOf(pen.dashes);
    const width = 2 * region.pixels(pen.halfWidth, pen.halfWidth);
    this.#dashesPerSegment = clamp(MAX_DASH_WIDTHS / width, DASHES_ALWAYS_DRAWN[pen.cap], MAX_DASHES);
    this.travelled = this.#period > 0 ? 0 : undefined;
    this.visible = this.#period > 0 ? undefined : region.visible;
  }

  protected endSubpath(isClosed: boolean): void {
    this.#out.endSubpath(isClosed);
    this.#isDrawing = false;
    this.#isAtStart = true;
    this.#noise = 0;
    this.travelled &&= 0;
  }

  protected override lineToArc(x: number, y: number, arc: Curve): void {
    this.#noise = Math.max(this.#noise, 4 * noiseOf(arc));
    this.lineTo(x, y);
  }

  protected line(x: number, y: number): void {
    const { visible, guard } = this.#region;
    const { x: x0, y: y0 } = this;
    if (this.#noise > 0 && hypot(x - x0, y - y0) <= this.#noise) return;
    this.#noise = 0;
    if (visible.outcode(x0, y0) & visible.outcode(x, y)) this.#passOver(x - x0, y - y0);
    else if (guard.outcode(x0, y0) | guard.outcode(x, y)) this.#cut(x, y);
    else this.#follow(new Line(x0, y0, x, y));
  }

  protected curve(curve: Curve): void {
    const { width, height } = curve.bounds;
    if (width + height === 0) return this.line(this.x, this.y);
    if (this.#region.visible.touches(curve.bounds)) this.#follow(curve);
    else this.#passAlong(curve, 0, 1);
    this.#noise = 4 * noiseOf(curve);
  }

  #cut(x: number, y: number): void {
    const { visible } = this.#region;
    cutLine(visible, this.x, this.y, x, y, (x0, y0, x1, y1) => {
      if (visible.outcode(x0 / 2 + x1 / 2, y0 / 2 + y1 / 2)) this.#passOver(x1 - x0, y1 - y0);
      else this.#follow(new Line(x0, y0, x1, y1));
    });
  }

  #passOver(dx: number, dy: number): void {
    this.#lift(false);
    if (this.travelled !== undefined) this.travelled += hypot(dx, dy);
  }

  #passAlong(curve: Curve, from: number, to: number): void {
    this.#lift(false);
    if (this.travelled !== undefined) this.travelled += arcLength(curve, from, to, LENGTH_TOLERANCE);
  }

  #follow(curve: Curve): void {
    let reached = 0;
    this.#dashesLeft = this.#dashesPerSegment;
    let spans = this.#out.spans(curve);
    if (this.#isHitTest && this.#period > 0 && curve.bounds.width + curve.bounds.height > MANY_DASHES * this.#period)
      spans = spansNearFeet(curve, spans, 2 * this.#period);
    for (const [from, to] of spans) {
      if (from > reached) this.#passAlong(curve, reached, from);
      if (this.travelled === undefined) this.#draw(curve, from, to, false);
      else this.travelled += this.#drawDashes(curve, from, to, this.travelled);
      reached = to;
    }
    if (reached < 1) this.#passAlong(curve, reached, 1);
  }

  /** @returns The length of the range. */
  #drawDashes(curve: Curve, from: number, to: number, travelled: number): number {
    const { dashes, dashOffset } = this.#pen;
    const length = arcLength(curve, from, to, LENGTH_TOLERANCE);
    if (length === 0) return 0;
    this.#dashesLeft -= (Math.ceil(length / this.#period) * dashes.length) / 2;
    if (!(this.#dashesLeft > 0)) {
      this.#draw(curve, from, to, false);
      return length;
    }
    let index = 0;
    let phase = wrap((travelled % this.#period) + (dashOffset % this.#period), this.#period);
    while (index < dashes.length - 1 && phase > 0 && phase >= dashes[index]) phase -= dashes[index++];

    let hasCap = phase === 0;
    for (let t = from, covered = dashes[index] - phase; ; covered += dashes[index]) {
      const isLast = !(covered < length);
      // Measured from the start of the range, so that errors do not add up from dash to dash.
      const next = isLast ? to : Math.max(t, advance(curve, from, to, covered, LENGTH_TOLERANCE));
      const isOn = index % 2 === 0;
      if (isOn) this.#draw(curve, t, next, hasCap);
      if (!isOn || !isLast) this.#lift(true);
      if (isLast) return length;
      [t, index, hasCap] = [next, (index + 1) % dashes.length, true];
    }
  }

  #draw(curve: Curve, from: number, to: number, hasCap: boolean): void {
    if (!this.#isDrawing) this.#out.begin(this.#isAtStart, hasCap);
    this.#isDrawing = true;
    this.#isAtStart = false;
    this.#out.draw(curve, from, to);
  }

  #lift(hasCap: boolean): void {
    if (this.#isDrawing) this.#out.end(hasCap);
    this.#isDrawing = this.#isAtStart = false;
  }
}
