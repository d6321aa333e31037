import { type Rect, type View, viewOf, visibleRectOf } from '../../camera/view.js';
import { add, quotient, subtract } from '../../geometry/exact.js';
import { type Coordinate, readExact, readNumber } from '../../geometry/number-text.js';
import type { NativeContext } from '../host.js';
import { Renderer } from '../render/renderer.js';
import type { Viewport } from '../viewport.js';
import { DrawingMembers } from './drawing-members.js';
import { StyleMembers } from './style-members.js';

/** Conversions along each axis of an unrotated view. */
export interface AxisScales {
  x(x: Coordinate): number;
  y(y: Coordinate): number;
  distance(length: number): number;
}

/** A 2D context whose untransformed space is the world, and which never rounds. */
export interface FarContext extends CanvasRenderingContext2D {
  /** Also takes bigints and decimal text, with all their digits. */
  translate(x: Coordinate, y: Coordinate): void;
  /** Clears the whole bitmap, whatever the transform and the clip. */
  clearCanvas(): void;
  /** The world box round what is visible. */
  readonly canvasDimensions: Rect;
  /** The view that this context draws in now. */
  readonly view: View;
  /** Bitmap pixels per CSS pixel. */
  readonly pixelRatio: number;
  /** World to screen, in CSS pixels; `inv` maps back. */
  readonly s: AxisScales & { readonly inv: AxisScales };
}

/** Members that deal in bitmap pixels, or not in geometry at all. */
const PASSED_ON = ['getImageData', 'putImageData', 'createImageData', 'getContextAttributes', 'isContextLost'] as const;

class Context extends DrawingMembers {
  #scales: FarContext['s'] | undefined;

  static override adopt(native: NativeContext): void {
    StyleMembers.adopt(native);
    for (const name of PASSED_ON) if (name in native && !(name in Context.prototype)) Context.#passOn(name);
  }

  // Apart from `adopt`, where the closure would keep the first canvas alive for ever.
  static #passOn(name: (typeof PASSED_ON)[number]): void {
    Object.defineProperty(Context.prototype, name, {
      configurable: true,
      writable: true,
      value(this: Context, ...values: unknown[]): unknown {
        const { context } = this.renderer;
        this.renderer.hasDrawn ||= name === 'putImageData';
        return Reflect.apply(context[name], context, values);
      },
    });
  }

  // Reactive frameworks leave objects with a tag of their own unwrapped.
  get [Symbol.toStringTag](): string {
    return 'CanvasRenderingContext2D';
  }

  get canvas(): HTMLCanvasElement {
    return this.renderer.context.canvas;
  }

  get view(): View {
    return viewOf(this.lens.viewport.camera);
  }

  get pixelRatio(): number {
    return this.lens.viewport.pixelRatio;
  }

  get canvasDimensions(): Rect {
    const { camera, pixelRatio } = this.lens.viewport;
    return visibleRectOf(camera, this.canvas.width / pixelRatio, this.canvas.height / pixelRatio);
  }

  get s(): FarContext['s'] {
    const scale = (): number => this.lens.viewport.camera.scale;
    const forward = (axis: 'x' | 'y') => (value: Coordinate) =>
      subtract(readExact(value, axis), this.lens.viewport[axis]).hi * scale();
    const back = (axis: 'x' | 'y') => (value: Coordinate) =>
      add(this.lens.viewport[axis], quotient(readNumber(value, axis), scale())).hi;
    return (this.#scales ??= {
      x: forward('x'),
      y: forward('y'),
      distance: (length) => length * scale(),
      inv: { x: back('x'), y: back('y'), distance: (length) => length / scale() },
    });
  }

  clearCanvas(): void {
    this.renderer.clearBitmap();
  }
}

const adopted = new WeakSet<object>();

/** A context that draws on `native` in whatever view `lens` holds at the time. */
export function createContext(native: NativeContext, lens: { readonly viewport: Viewport }): FarContext {
  if (!adopted.has(native.constructor)) Context.adopt(native);
  adopted.add(native.constructor);
  const renderer = Renderer.of(native);
  renderer.distrust();
  // The rest of its members were added by `adopt`.
  return new Context(renderer, lens) as unknown as FarContext;
}
