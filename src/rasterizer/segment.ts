import { hypot } from '../geometry/scalar.js';

/** The greater magnitude. It has no branch, since the processor could not predict one. */
export const longerOf = (dx: number, dy: number): number => (Math.abs(dx + dy) + Math.abs(dx - dy)) / 2;

/** A straight line, in pixels. */
export class Segment {
  x0 = 0.5;
  y0 = 0.5;
  x1 = 0.5;
  y1 = 0.5;
  /** For each pixel along the longer axis. */
  ink = 0.5;

  get length(): number {
    return hypot(this.x1 - this.x0, this.y1 - this.y0);
  }

  /** Its length, over that along its longer axis. */
  get slant(): number {
    return this.length / longerOf(this.x1 - this.x0, this.y1 - this.y0) || 1;
  }

  set(x0: number, y0: number, x1: number, y1: number): this {
    this.x0 = x0;
    this.y0 = y0;
    this.x1 = x1;
    this.y1 = y1;
    this.ink = 1;
    return this;
  }
}
