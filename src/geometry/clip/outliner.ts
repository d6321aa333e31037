import { type Curve, Line, noiseOf } from '../path/curve.js';
import { EllipticArc, type PathSink } from '../path/sink.js';
import { hypot, TURN, type Vertex } from '../scalar.js';
import { CrossSection, Sweep } from './cross-section.js';
import { type Pen, periodOf } from './pen.js';
import { FillClipper } from './fill-clipper.js';
import { FLATNESS, type Region } from './region.js';
import { addSpan, type RunSink, type Span } from './runs.js';
import { Allowance, type Piece, subdivide } from './subdivide.js';
import { Welder } from './welder.js';

/** Dash periods drawn on either side of a visible span, because their caps reach into view. */
const CAP_PERIODS = 32;
/** Pixels. How far a visible span may run on out of sight. */
const SPAN_SLACK = 512;
/** A piece this much shorter than the pen is wide is as good as a point. */
const STANDSTILL = 1e-20;

/** Finding and flattening what shows of a round cap or join takes half as many at most. */
const PIECES_PER_SECTOR = 800;
const LOOP_SAMPLES = 16;

/** Whether a curve ends where and as it began. */
function isLoop(curve: Curve): boolean {
  const [start, end] = [new CrossSection(curve, 0), new CrossSection(curve, 1)];
  const gap = hypot(end.center[0] - start.center[0], end.center[1] - start.center[1]);
  return gap <= 4 * noiseOf(curve) && start.cosTo(end) > 1 - 1e-12;
}

/**
 * Turns runs into the shapes that their stroke covers, for pens too wide for the browser.
 * Every shape winds the same way, so one nonzero fill paints their union, each pixel once.
 */
export class Outliner implements RunSink {
  readonly #region: Region;
  readonly #pen: Pen;
  readonly #out: PathSink;
  readonly #welder = new Welder();
  /** Where the last two cross-sections crossed. */
  #pivot: Vertex = [NaN, NaN];
  /** Where the first run of the subpath began: a cap or a join, once the subpath ends. */
  #opening: CrossSection | undefined;
  /** Where the present run has got to. */
  #reached: CrossSection | undefined;
  #isFirst = false;
  #hasCap = false;
  #allowance = new Allowance();
  constructor(region: Region, pen: Pen, out: PathSink) {
    this.#region = region;
    this.#pen = pen;
    this.#out = new FillClipper(region, out, PIECES_PER_SECTOR);
  }

  spans(curve: Curve): Span[] {
    this.#allowance = new Allowance();
    const period = periodOf(this.#pen.dashes);
    if (period === 0) return [[0, 1]];
    const spans: Span[] = [];
    const margin = this.#pen.cap === 'butt' ? 1 : CAP_PERIODS * period;
    const marginAt = (t: number): number => margin / hypot(curve.at(t).dx, curve.at(t).dy);
    const add = (from: number, to: number): void =>
      addSpan(spans, Math.max(spans.at(-1)?.[0] ?? 0, from - marginAt(from)), Math.min(1, to + marginAt(to)));
    // Both ends count, for their joins and caps.
    add(0, 0);
    subdivide(curve, 0, 1, (piece) => {
      const sweep = new Sweep(curve, piece, this.#region.visible);
      if (sweep.isGentle && !sweep.crossesView) return true;
      if (!piece.isLast && (!sweep.isGentle || sweep.progress + sweep.unevenness > SPAN_SLACK)) return false;
      add(piece.from, piece.to);
      return true;
    });
    add(1, 1);
    return spans;
  }

  begin(isFirst: boolean, hasCap: boolean): void {
    this.#isFirst = isFirst;
    this.#hasCap = hasCap;
  }

  draw(curve: Curve, from: number, to: number): void {
    if (curve.speed === 0) return;
    const start = new CrossSection(curve, from);
    if (this.#reached) this.#join(this.#reached, start);
    else if (this.#isFirst) this.#opening = start;
    else if (this.#hasCap) this.#cap(start, -1);
    this.#reached = new CrossSection(curve, to);
    if (from === to) return;
    if (curve instanceof Line) this.#band(start, this.#reached);
    else this.#sweep(curve, from, to);
  }

  end(hasCap: boolean): void {
    if (this.#reached && hasCap) this.#cap(this.#reached, 1);
    this.#reached = undefined;
  }

  endSubpath(isClosed: boolean): void {
    const joins = isClosed && this.#reached && this.#opening;
    if (joins) this.#join(this.#reached!, joins);
    else if (this.#opening) this.#cap(this.#opening, -1);
    this.end(!joins);
    this.#opening = undefined;
    this.#welder.flush(this.#out);
  }

  #sweep(curve: Curve, from: number, to: number): void {
    const { halfWidth } = this.#pen;
    const { visible } = this.#region;
    const tolerance = FLATNESS + noiseOf(curve) + 4 * Number.EPSILON * halfWidth;
    // Where cross-sections fold back, they make an edge of the stroke only if nothing else covers that place.
    const foldsMayShow = !(to - from === 1 && isLoop(curve));
    if (!foldsMayShow && this.#coverView(curve)) return;
    const visit = (piece: Piece): boolean => {
      if (!visible.touches(piece.bounds, halfWidth)) return true;
      const sweep = new Sweep(curve, piece, visible);
      if (!sweep.isGentle) {
        if (!piece.isLast && piece.bounds.width + piece.bounds.height > STANDSTILL * halfWidth) return false;
        // A cusp: the pen turns on the spot.
        if (sweep.first.cosTo(sweep.last) < 0) this.#sector(sweep.first, 1, TURN, sweep.first.point(halfWidth));
        else this.#band(sweep.first, sweep.last);
        return true;
      }
      if (!sweep.crossesView) return true;
      const error = Math.max(
        foldsMayShow ? sweep.unevenness : 0,
        sweep.visibleEdgeError(halfWidth),
        sweep.visibleEdgeError(-halfWidth),
      );
      if (error > tolerance && !piece.isLast) return false;
      this.#band(sweep.first, sweep.last);
      return true;
    };
    subdivide(curve, from, to, visit, this.#allowance);
  }

  /** The stroke of a loop holds the pen's disc round each of its points. If one holds the view, that is the outline. */
  #coverView(loop: Curve): boolean {
    const { left, top, right, bottom } = this.#region.visible;
    const corners: Vertex[] = [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ];
    for (let t = 0; t < 1; t += 1 / LOOP_SAMPLES) {
      const { x, y } = loop.at(t);
      if (!corners.every((corner) => hypot(corner[0] - x, corner[1] - y) < this.#pen.halfWidth)) continue;
      this.#welder.addLoop(corners);
      return true;
    }
    return false;
  }

  /** What lies between two cross-sections. */
  #band(start: CrossSection, end: CrossSection): void {
    const { halfWidth } = this.#pen;
    // The centres are corners too, so that joins and caps share whole edges with this.
    const sides = [
      start.point(-halfWidth),
      end.point(-halfWidth),
      end.center,
      end.point(halfWidth),
      start.point(halfWidth),
    ];
    this.#welder.addLoop([start.center, ...sides]);

    const crossing = end.ahead(start.center) / -start.sinTo(end);
    if (!(Math.abs(crossing) < halfWidth)) return;
    // Past the crossing that loop winds backwards: one triangle cancels it, and a second paints it.
    const pivot = start.point(crossing);
    const isSamePivot = Math.abs(start.ahead(this.#pivot)) + Math.abs(end.ahead(this.#pivot)) < FLATNESS;
    if (!isSamePivot) this.#pivot = pivot;
    const inner = Math.sign(crossing) * halfWidth;
    const triangle = [this.#pivot, start.point(inner), end.point(inner)];
    if (crossing < 0) triangle.reverse();
    this.#welder.addLoop(triangle);
    this.#welder.addLoop(triangle);
  }

  #join(before: CrossSection, after: CrossSection): void {
    const { halfWidth, join, miterLimit } = this.#pen;
    const sin = before.sinTo(after);
    const cos = before.cosTo(after);
    if (sin === 0 && cos > 0) return;
    const side = sin < 0 ? 1 : -1;
    const corners = [before.center, before.point(side * halfWidth), after.point(side * halfWidth)];
    if (join === 'round') return this.#sector(before, side, -side * Math.atan2(Math.abs(sin), cos), corners[2]);
    if (join === 'miter' && (1 + cos) * miterLimit * miterLimit >= 2) {
      corners.splice(2, 0, before.point(side * halfWidth, (halfWidth * Math.abs(sin)) / (1 + cos)));
    }
    this.#welder.addLoop(side < 0 ? corners : corners.reverse());
  }

  /** @param direction 1 at the end of a run, -1 at its start. */
  #cap(section: CrossSection, direction: number): void {
    const { halfWidth, cap } = this.#pen;
    if (cap === 'round') this.#sector(section, -direction, Math.PI, section.point(direction * halfWidth));
    if (cap !== 'square') return;
    const corner = (side: number, along: number): Vertex =>
      section.point(side * direction * halfWidth, along * direction * halfWidth);
    this.#welder.addLoop([section.center, corner(-1, 0), corner(-1, 1), corner(1, 1), corner(1, 0)]);
  }

  /** A slice of the pen's disc, from one end of a cross-section through a signed angle to `end`. */
  #sector(section: CrossSection, side: number, angle: number, end: Vertex): void {
    const radius = side * this.#pen.halfWidth;
    const [ux, uy] = [-section.ty * radius, section.tx * radius];
    const arc = new EllipticArc().set(...section.center, ux, uy, -uy, ux, Math.min(0, angle), Math.abs(angle));
    const corners = [end, section.center, section.point(radius)];
    this.#welder.addLoop(angle < 0 ? corners.reverse() : corners, arc);
  }
}
