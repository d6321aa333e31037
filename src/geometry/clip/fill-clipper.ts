import type { Box } from '../box.js';
import { type Curve, noiseOf } from '../path/curve.js';
import { SegmentSink } from '../path/segment-sink.js';
import type { PathSink } from '../path/sink.js';
import { clamp } from '../scalar.js';
import { cutLine } from './cut-line.js';
import { FLATNESS, type Region } from './region.js';
import { Allowance, type Piece, subdivide } from './subdivide.js';

/**
 * Passes on a path that stays inside the guard band and winds round every visible point as the
 * given one does. What lies beyond the band is pressed onto its edge, and a run of segments
 * beyond one side of the visible box shrinks to a single line.
 */
export class FillClipper extends SegmentSink {
  readonly visible: Box;
  readonly #region: Region;
  readonly #out: PathSink;
  readonly #piecesPerCurve: number | undefined;
  #hasBegun = false;
  /** The sides beyond which all points since the last one sent lie; -1 before the first segment. */
  #sharedSides = -1;
  /** Whether `out` has yet to be brought to the current point. */
  #isBehind = false;

  /** @param piecesPerCurve For curves that are known to be simple, and may be many. */
  constructor(region: Region, out: PathSink, piecesPerCurve?: number) {
    super();
    this.#piecesPerCurve = piecesPerCurve;
    this.visible = region.visible;
    this.#region = region;
    this.#out = out;
  }

  protected endSubpath(): void {
    // A fill closes its subpaths by itself, and Chromium's `closePath` takes longer the longer the path is.
    if (this.#hasBegun) this.line(this.startX, this.startY);
    this.#hasBegun = this.#isBehind = false;
    this.#sharedSides = -1;
  }

  protected line(x: number, y: number): void {
    const { visible, guard } = this.#region;
    const sides = visible.outcode(x, y);
    if (this.#sharedSides < 0) this.#sharedSides = visible.outcode(this.x, this.y);
    if (this.#sharedSides & sides) {
      this.#sharedSides &= sides;
      this.#isBehind = true;
      return;
    }
    this.#catchUp();
    if (guard.outcode(x, y) | guard.outcode(this.x, this.y)) this.#sendCut(x, y);
    else this.#out.lineTo(x, y);
    this.#sharedSides = sides;
  }

  protected curve(curve: Curve): void {
    const region = this.#region;
    const end = curve.at(1);
    if (!region.visible.touches(curve.bounds)) this.line(end.x, end.y);
    else if (region.isSmall(curve.bounds)) {
      this.#catchUp();
      curve.trace(this.#out);
      this.#sharedSides = region.visible.outcode(end.x, end.y);
    } else {
      const tolerance = FLATNESS + noiseOf(curve);
      const visit = (piece: Piece): boolean => {
        if (!piece.isLast && region.visible.touches(piece.bounds) && piece.bulge(region) > tolerance) return false;
        this.lineTo(piece.end.x, piece.end.y);
        return true;
      };
      subdivide(curve, 0, 1, visit, new Allowance(this.#piecesPerCurve));
    }
  }

  #catchUp(): void {
    if (!this.#hasBegun) {
      const { left, top, right, bottom } = this.#region.guard;
      this.#out.moveTo(clamp(this.startX, left, right), clamp(this.startY, top, bottom));
    }
    if (this.#isBehind) this.#sendPressed(this.x, this.y);
    this.#hasBegun = true;
    this.#isBehind = false;
  }

  #sendCut(x: number, y: number): void {
    cutLine(this.#region.guard, this.x, this.y, x, y, (_x0, _y0, x1, y1) => this.#sendPressed(x1, y1));
  }

  #sendPressed(x: number, y: number): void {
    const { left, top, right, bottom } = this.#region.guard;
    this.#out.lineTo(clamp(x, left, right), clamp(y, top, bottom));
  }
}
