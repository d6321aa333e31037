import { far, type FarContext, type Surface, type View } from '../context/index.js';

export function createCanvas(width: number, height: number): HTMLCanvasElement {
  if (globalThis.document) return Object.assign(document.createElement('canvas'), { width, height });
  if (globalThis.OffscreenCanvas) return new OffscreenCanvas(width, height) as unknown as HTMLCanvasElement;
  throw new Error('far-canvas/layers needs a document or OffscreenCanvas to make a canvas');
}

export function encode(canvas: HTMLCanvasElement, type?: string, quality?: number): Promise<Blob> {
  if (!canvas.toBlob) return (canvas as unknown as OffscreenCanvas).convertToBlob({ type, quality });
  return new Promise((resolve, reject) => {
    canvas.toBlob(
      (blob) => (blob ? resolve(blob) : reject(new Error('toBlob: the canvas could not be encoded'))),
      type,
      quality,
    );
  });
}

/** Draws a bitmap that shows `view` where it belongs in the world. In that very view, pixel falls on pixel. */
export function drawInPlace(ctx: FarContext, bitmap: HTMLCanvasElement, view: View, pixelRatio: number): void {
  const pixel = 1 / (view.scale * pixelRatio);
  ctx.save();
  ctx.resetTransform();
  ctx.translate(view.exactX, view.exactY);
  ctx.rotate((-view.rotation * Math.PI) / 180);
  // The text of a view may be off by a millionth of a pixel, which smoothing would turn into a blur.
  ctx.imageSmoothingEnabled = view !== ctx.view;
  ctx.drawImage(bitmap, 0, 0, bitmap.width * pixel, bitmap.height * pixel);
  ctx.restore();
}

/** The canvas that each buffer stands in for. */
const originals = new WeakMap<object, HTMLCanvasElement>();

/** The canvas on which what is drawn in `ctx` ends up. */
export function finalCanvasOf({ canvas }: FarContext): HTMLCanvasElement {
  return originals.get(canvas) ?? canvas;
}

/** A spare bitmap, to draw in as one would in another context and then lay over it. */
export class Buffer {
  readonly #canvas = createCanvas(1, 1);
  readonly #surface: Surface = far(this.#canvas);
  #view: View | undefined;
  #pixelRatio = 1;

  /** A cleared context with the size and the view of `ctx`. */
  begin(ctx: FarContext): FarContext {
    const { width, height } = ctx.canvas;
    const canvas = this.#canvas;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    originals.set(canvas, finalCanvasOf(ctx));
    this.#surface.setView({ ...(this.#view = ctx.view), pixelRatio: (this.#pixelRatio = ctx.pixelRatio) });
    const own = this.#surface.getContext('2d');
    own.reset();
    return own;
  }

  /** Whether the bitmap is just what `ctx` would show now. */
  matches({ view, pixelRatio, canvas }: FarContext): boolean {
    const own = this.#canvas;
    const isSameView = JSON.stringify(view) === JSON.stringify(this.#view);
    return isSameView && pixelRatio === this.#pixelRatio && canvas.width === own.width && canvas.height === own.height;
  }

  layOver(ctx: FarContext): void {
    drawInPlace(ctx, this.#canvas, this.matches(ctx) ? ctx.view : this.#view!, this.#pixelRatio);
  }
}
