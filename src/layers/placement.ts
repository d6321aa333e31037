import type { Position } from '../camera/camera.js';
import { readPosition } from '../camera/view.js';
import type { FarContext, PointInit } from '../context/index.js';
import { exact, subtract } from '../geometry/exact.js';

/** Where a layer's least corner lies, with all its digits; the origin by default. */
export class Placement {
  readonly #corner: Position;

  constructor(corner: Partial<PointInit>) {
    this.#corner = readPosition(corner, { x: exact(0), y: exact(0) });
  }

  get corner(): Position {
    return this.#corner;
  }

  enter(ctx: FarContext): void {
    const { x, y } = this.#corner;
    ctx.translate(x.hi, y.hi);
    ctx.translate(x.lo, y.lo);
  }

  /** A point's distance from the corner, in the same units. */
  offsetOf(point: PointInit): { x: number; y: number } {
    const { x, y } = readPosition(point);
    return { x: subtract(x, this.#corner.x).hi, y: subtract(y, this.#corner.y).hi };
  }
}
