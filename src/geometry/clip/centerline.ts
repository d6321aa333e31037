import { IDENTITY } from '../mapping.js';
import { type Curve, Line, noiseOf } from '../path/curve.js';
import { PathData } from '../path/path-data.js';
import type { PathSink } from '../path/sink.js';
import { walk } from '../path/walk.js';
import { hypot } from '../scalar.js';
import { FLATNESS, type Region } from './region.js';
import { addSpan, type RunSink, type Span } from './runs.js';
import { subdivide } from './subdivide.js';

/** Pixels. How far a visible span of a large curve may run on out of sight. */
const SPAN_SLACK = 256;
/** Pixels. A dash of no length gets this much, so that its caps are drawn and face the right way. */
const DOT_LENGTH = 1 / 32;

const WHOLE: Span[] = [[0, 1]];

/** Turns runs into subpaths for the browser to stroke, undashed. Cuts fall where no cap can show. */
export class Centerline implements RunSink {
  readonly #region: Region;
  readonly #out: PathSink;
  /** The first run waits here, since the last run of a closed subpath leads into it. */
  readonly #firstRun = new PathData();
  #target: PathSink | undefined;
  #needsMove = false;

  constructor(region: Region, out: PathSink) {
    this.#region = region;
    this.#out = out;
  }

  spans(curve: Curve): Span[] {
    const region = this.#region;
    if (curve instanceof Line || region.isSmall(curve.bounds)) return WHOLE;
    const spans: Span[] = [];
    subdivide(curve, 0, 1, ({ bounds, from, to }) => {
      if (!region.visible.touches(bounds)) return true;
      if (region.pixels(bounds.width, bounds.height) > SPAN_SLACK) return false;
      addSpan(spans, from, to);
      return true;
    });
    return spans;
  }

  begin(isFirst: boolean): void {
    this.#target = isFirst ? this.#firstRun : this.#out;
    this.#needsMove = true;
  }

  draw(curve: Curve, from: number, to: number): void {
    const target = this.#target!;
    if (this.#needsMove) {
      const { x, y, dx, dy } = curve.at(from);
      target.moveTo(x, y);
      this.#needsMove = false;
      const step = DOT_LENGTH / hypot(dx, dy);
      if (from === to) return target.lineTo(x + (dx * step || 0), y + (dy * step || 0));
    }
    if (curve instanceof Line) {
      if (to === 1) return curve.trace(target);
      const { x, y } = curve.at(to);
      target.lineTo(x, y);
    } else this.#drawCurve(curve, from, to, target);
  }

  end(): void {
    this.#target = undefined;
  }

  endSubpath(isClosed: boolean): void {
    const firstRun = this.#firstRun;
    if (firstRun.verbCount > 0) {
      if (isClosed && this.#target === this.#out) walk(firstRun, IDENTITY, this.#out, 1, firstRun.verbCount, 2);
      else walk(firstRun, IDENTITY, this.#out);
      if (isClosed && this.#target === firstRun) this.#out.closePath();
      firstRun.clear();
    }
    this.end();
  }

  #drawCurve(curve: Curve, from: number, to: number, target: PathSink): void {
    const isSmall = this.#region.isSmall(curve.bounds);
    if (isSmall && from === 0 && to === 1) return curve.trace(target);
    const tolerance = FLATNESS + noiseOf(curve);
    subdivide(curve, from, to, (piece) => {
      if (!isSmall && !piece.isLast && piece.bulge(this.#region) > tolerance) return false;
      piece.cubic.trace(target);
      return true;
    });
  }
}
