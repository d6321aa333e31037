import { signedScaleY } from '../../camera/camera.js';
import { type Point, type Rect, type View, viewOf, visibleRectOf } from '../../camera/view.js';
import { add, quotient, subtract } from '../../geometry/exact.js';
import { type Coordinate, readExact, readNumber } from '../../geometry/number-text.js';
import { BACKEND } from '../backend.js';
import type { StrokeUnits } from '../groups.js';
import type { Raster } from '../render/raster.js';
import { Context2D } from './context-2d.js';

/** Conversions along each axis of an unrotated view. */
export interface AxisScales {
  x(x: Coordinate): number;
  y(y: Coordinate): number;
  /** A length along x. */
  distance(length: number): number;
}

/** A 2D context whose untransformed space is the world, and which never rounds. */
export interface FarContext extends CanvasRenderingContext2D {
  /**
   * Also takes bigints and decimal text, with all their digits. A matrix from `getTransform` keeps those digits for
   * `setTransform`.
   * @example
   * ctx.translate(1766188800123456789n, 0);
   * ctx.fillRect(0, 0, 211, 16);
   */
  translate(x: Coordinate, y: Coordinate): void;
  /**
   * Moves the origin to a point under the current transform. From there units are CSS pixels, upright, with y down.
   * `restore` undoes it.
   * @example
   * ctx.save();
   * ctx.pin(500, 300);
   * ctx.fillRect(-4, -4, 8, 8); // 8 px wide at any zoom
   * ctx.restore();
   */
  pin(x: Coordinate, y: Coordinate): void;
  /**
   * With `screen`, the line width and dashes are CSS pixels, the same in every direction under any transform. It is
   * `user` by default.
   * @example
   * ctx.strokeUnits = 'screen';
   * ctx.lineWidth = 2;
   * ctx.strokeRect(0, 0, 1e9, 1e9);
   */
  strokeUnits: StrokeUnits;
  /** Clears the whole bitmap, whatever the transform and the clip. */
  clearCanvas(): void;
  /** The world box round what is visible. */
  readonly canvasDimensions: Point & Rect;
  /** The view that this context draws in now. */
  readonly view: View;
  /** Whether world y grows upward. Text and images stay upright. */
  readonly yUp: boolean;
  /** Bitmap pixels per CSS pixel. */
  readonly pixelRatio: number;
  /**
   * Converts from world to screen, in CSS pixels, for a view that is not rotated. `inv` converts back.
   * @example
   * const worldX = ctx.s.inv.x(ctx.s.x(100) + 8); // 8 px to the right of x = 100
   */
  readonly s: AxisScales & { readonly inv: AxisScales };
}

/** The 2D API on a bitmap, which has a view. */
class ViewedContext extends Context2D {
  #scales: FarContext['s'] | undefined;

  // Reactive frameworks leave objects with a tag of their own unwrapped.
  get [Symbol.toStringTag](): string {
    return 'CanvasRenderingContext2D';
  }

  get view(): View {
    return viewOf(this[BACKEND].viewport.camera);
  }

  get yUp(): boolean {
    return !!this[BACKEND].viewport.camera.yUp;
  }

  get pixelRatio(): number {
    return this[BACKEND].viewport.pixelRatio;
  }

  get canvasDimensions(): Point & Rect {
    const { camera, pixelRatio } = this[BACKEND].viewport;
    return visibleRectOf(camera, this.canvas.width / pixelRatio, this.canvas.height / pixelRatio);
  }

  get s(): FarContext['s'] {
    const scale = (axis: 'x' | 'y'): number => {
      const { camera } = this[BACKEND].viewport;
      return axis === 'x' ? camera.scale : signedScaleY(camera);
    };
    const forward = (axis: 'x' | 'y') => (value: Coordinate) =>
      subtract(readExact(value, axis), this[BACKEND].viewport[axis]).hi * scale(axis) + 0;
    const back = (axis: 'x' | 'y') => (value: Coordinate) =>
      add(this[BACKEND].viewport[axis], quotient(readNumber(value, axis), scale(axis))).hi;
    this.#scales ??= {
      x: forward('x'),
      y: forward('y'),
      distance: (length) => length * scale('x'),
      inv: { x: back('x'), y: back('y'), distance: (length) => length / scale('x') },
    };
    return this.#scales;
  }
}

/** A context that draws wherever `raster` is aimed at the time. */
export function createContext(raster: Raster): FarContext {
  raster.renderer.invalidate();
  // Its optional members are added at run time.
  return new ViewedContext(raster) as unknown as FarContext;
}

/** The back end of a context from `far()` or from an element. */
export function rasterOf(context: FarContext): Raster {
  return (context as unknown as Context2D)[BACKEND] as Raster;
}

export function setRaster(context: FarContext, raster: Raster): void {
  (context as unknown as Context2D)[BACKEND] = raster;
}
