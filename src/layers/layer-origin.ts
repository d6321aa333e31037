import type { Position } from '../camera/camera.js';
import type { Size, WorldRect } from '../camera/screen.js';
import { readPosition } from '../camera/view.js';
import type { FarContext, PointInit } from '../context/index.js';
import { exact, subtract } from '../geometry/exact.js';
import { readPositive } from '../geometry/number-text.js';

/** Where an image lies. `x` and `y` are the corner with the smallest x and y, at 0, 0 by default. */
export interface PlaceOptions extends Partial<PointInit> {
  /**
   * In world units. One left out follows from the other, or else a pixel is a unit. For `url` and `getTile`, those are
   * the pixels of level 0.
   */
  readonly width?: number;
  readonly height?: number;
  /** `false` shows pixels as squares. */
  readonly smoothing?: boolean;
}

/** Where a layer's corner with the smallest x and y lies, with all its digits; the origin by default. */
export class LayerOrigin {
  readonly #corner: Position;

  constructor(corner: Partial<PointInit>) {
    this.#corner = readPosition(corner, { x: exact(0), y: exact(0) });
  }

  /** The rectangle of an image of this natural size. A side that is not given keeps its proportions. */
  rectFor(given: Partial<Size>, across: number, down: number): WorldRect {
    const [width, height] = (['width', 'height'] as const).map((name) =>
      given[name] === undefined ? undefined : readPositive(given[name], name),
    );
    const shownWidth = width ?? (height ? (height * across) / down : across);
    return { ...this.#corner, width: shownWidth, height: height ?? (shownWidth * down) / across };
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

  holds(point: PointInit, { width, height }: Size): boolean {
    const { x, y } = this.offsetOf(point);
    return x >= 0 && y >= 0 && x < width && y < height;
  }
}
