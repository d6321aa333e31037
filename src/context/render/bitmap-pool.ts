// The one pool of bitmaps for caches, groups and tiles. A browser takes milliseconds for each megabyte of a new canvas, so they are reused.
import type { Size } from '../../camera/screen.js';
import { MAX_PIXELS } from '../canvas-limits.js';
import { scratchContext } from '../host.js';
import { lossCount } from '../losses.js';
import { Viewport } from '../viewport.js';
import { Raster } from './raster.js';
import { Renderer } from './renderer.js';

/** What the bitmaps that are not in use may take together, beside the largest, which a large screen needs in each frame. */
const MAX_FREE_BYTES = 32 * 2 ** 20;
/** Pixels. Sides are rounded up to this, so that a bitmap also serves areas of nearly its size. */
const SIDE_STEP = 32;
/** A free bitmap is not used for an area of less than this share of it. */
const LEAST_FILL = 0.5;

/** Free bitmaps, from the one that has waited longest. */
const free: Bitmap[] = [];

const pixelsOf = ({ width, height }: Size): number => width * height;

function isOverfull(): boolean {
  const sizes = free.map(({ canvas }) => 4 * pixelsOf(canvas));
  return sizes.reduce((sum, bytes) => sum + bytes, 0) - Math.max(...sizes) > MAX_FREE_BYTES;
}

export interface BitmapOptions {
  /** Whether the canvas must have just the size asked for. Otherwise it may be larger. */
  readonly isExact?: boolean;
  /**
   * Whether to rasterize on the processor, where the time that it takes can be measured. Nothing that may live on the GPU
   * must then be drawn on it. Otherwise it is accelerated if its host is.
   */
  readonly isSoftware?: boolean;
}

/** A raster on a canvas from the pool. */
export class Bitmap extends Raster {
  /** @param format What must match for it to be reused. */
  private constructor(
    renderer: Renderer,
    private readonly format: readonly unknown[],
    readonly isSoftware: boolean,
  ) {
    super(renderer, new Viewport());
  }

  /** A blank bitmap that draws as `host` would: in its colour space, with all that it inherits from the page. */
  static borrow(host: Renderer, { width, height }: Size, { isExact, isSoftware }: BitmapOptions = {}): Bitmap {
    const { context } = host;
    const { colorSpace, willReadFrequently } = context.getContextAttributes?.() ?? {};
    const inSoftware = isSoftware ?? !!willReadFrequently;
    const format = [context.canvas.ownerDocument, colorSpace, isSoftware, inSoftware, lossCount()];
    if (!isExact) [width, height] = [width, height].map((side) => Math.ceil(side / SIDE_STEP) * SIDE_STEP);
    const at = free.findLastIndex(
      ({ canvas, format: other }) =>
        format.every((part, index) => part === other[index]) &&
        canvas.width >= width &&
        canvas.height >= height &&
        width * height >= (isExact ? 1 : LEAST_FILL) * pixelsOf(canvas),
    );
    if (at >= 0) return free.splice(at, 1)[0].resetFor(host);
    const bitmap = new Bitmap(Renderer.of(scratchContext(context, width, height, isSoftware)), format, inSoftware);
    bitmap.renderer.inheritFrom(host);
    return bitmap;
  }

  /** Makes it as blank as a new one that draws for `host`. */
  resetFor(host: Renderer): this {
    this.renderer.reset();
    this.renderer.inheritFrom(host);
    this.renderer.hasDrawn = false;
    return this;
  }

  /**
   * Makes the browser rasterize what it has only queued so far.
   * @returns `false` if the canvas is tainted by another origin's pixels.
   */
  flush(): boolean {
    const { context } = this.renderer;
    try {
      // A pixel outside the canvas needs no readback, so this never waits for a GPU.
      context.getImageData(-1, -1, 1, 1);
      return true;
    } catch {
      scratchContext(context, 1, 1).drawImage(this.canvas, 0, 0);
      return false;
    }
  }

  /** Gives it back to the pool. A tainted one is dropped, since it would taint whatever it was next drawn on. */
  release(): void {
    this.renderer.inheritFrom(undefined);
    if (!this.flush() || pixelsOf(this.canvas) > MAX_PIXELS) return this.#discard();
    free.push(this);
    while (isOverfull()) free.shift()!.#discard();
  }

  /** Frees the pixels without waiting for the garbage collector. */
  #discard(): void {
    this.canvas.width = this.canvas.height = 1;
  }
}
