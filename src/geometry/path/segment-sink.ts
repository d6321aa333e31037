import { Arc, Cubic, type Curve } from './curve.js';
import type { EllipticArc, PathSink } from './sink.js';

/** A sink that knows where it stands, and sees every segment as a line or a `Curve`. */
export abstract class SegmentSink implements PathSink {
  x = 0;
  y = 0;
  startX = 0;
  startY = 0;

  /** The subpath ends, and the sink still stands at its end. */
  protected abstract endSubpath(isClosed: boolean): void;
  /** The sink still stands at the start of the line. */
  protected abstract line(x: number, y: number): void;
  /** The sink still stands at the start of the curve. */
  protected abstract curve(curve: Curve): void;

  moveTo(x: number, y: number): void {
    this.endSubpath(false);
    this.x = this.startX = x;
    this.y = this.startY = y;
  }

  lineTo(x: number, y: number): void {
    this.line(x, y);
    this.x = x;
    this.y = y;
  }

  quadraticCurveTo(x1: number, y1: number, x: number, y: number): void {
    this.bezierCurveTo(x1 + (this.x - x1) / 3, y1 + (this.y - y1) / 3, x1 + (x - x1) / 3, y1 + (y - y1) / 3, x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.curve(new Cubic([this.x, x1, x2, x], [this.y, y1, y2, y]));
    this.x = x;
    this.y = y;
  }

  arc(arc: EllipticArc, beginsSubpath: boolean): void {
    const curve = new Arc(arc);
    const start = curve.at(0);
    if (beginsSubpath) this.moveTo(start.x, start.y);
    else this.lineToArc(start.x, start.y, curve);
    if (arc.sweep === 0) return;
    this.curve(curve);
    ({ x: this.x, y: this.y } = curve.at(1));
  }

  closePath(): void {
    if (this.x !== this.startX || this.y !== this.startY) this.lineTo(this.startX, this.startY);
    this.endSubpath(true);
  }

  /** Call after the last segment. */
  finish(): void {
    this.endSubpath(false);
  }

  /** The line to the computed start of an arc, which may be nothing but rounding. */
  protected lineToArc(x: number, y: number, _arc: Curve): void {
    this.lineTo(x, y);
  }
}
