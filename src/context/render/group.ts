// A group is drawn on a bitmap of its own, and then put on its target, so that it fades, blends and is filtered as a whole.
import { Box } from '../../geometry/box.js';
import type { FrameResource } from '../frame.js';
import { DEFAULT_EFFECTS } from '../groups.js';
import { Bitmap, type BitmapOptions } from './bitmap-pool.js';
import { composite, copyBackdrop } from './bitmap-space.js';
import type { GroupOptions, Raster } from './raster.js';

/** Fades a box of the target into a bitmap that was begun as a copy of it. */
function crossFade(target: Raster, { canvas }: Bitmap, box: Box, alpha: number): void {
  composite(target, undefined, box, alpha, 'destination-out');
  composite(target, canvas, box, alpha, 'lighter');
}

/** This goes through the target's own effects, which scale a filter's lengths and find the page's SVG filters. */
function compositeFiltered(target: Raster, { canvas }: Bitmap, options: GroupOptions, filter: string): void {
  const { area, alpha, mode = 'source-over' } = options;
  const pixel = 1 / target.viewport.pixelRatio;
  target.isolate(() => {
    // Pinned at the view's corner, the transform leads straight to the screen.
    target.stateStack.editTransform().set(pixel, 0, 0, pixel, 0, 0, 0, 0, target.viewport);
    target.state.effects = { ...DEFAULT_EFFECTS, filter, globalCompositeOperation: mode, imageSmoothingEnabled: false };
    target.state.globalAlpha = alpha;
    target.image(canvas, undefined, area.left, area.top, canvas.width, canvas.height);
  });
}

/** Draws one group after another. It keeps its bitmap for the next until it is released. */
export class CompositingGroup implements FrameResource {
  readonly #bitmapOptions: BitmapOptions;
  #bitmap: Bitmap | undefined;

  constructor(bitmapOptions: BitmapOptions = {}) {
    this.#bitmapOptions = bitmapOptions;
  }

  draw(target: Raster, options: GroupOptions, draw: (raster: Raster) => void): void {
    if (target.vectorOutput && !options.filter) return target.vectorOutput.drawGroup(options, draw);
    draw(this.begin(target, options));
    this.end(target, options);
  }

  /** Drawing that pauses calls this and `end`, in place of `draw`. @returns The bitmap to draw on. */
  begin(target: Raster, { area, viewport, blendsWithTarget }: GroupOptions): Bitmap {
    if (this.#bitmap?.canvas.width === area.width && this.#bitmap.canvas.height === area.height)
      this.#bitmap.resetFor(target.renderer);
    else this.release();
    const bitmap = (this.#bitmap ??= Bitmap.borrow(target.renderer, area, this.#bitmapOptions));
    bitmap.viewport = viewport;
    if (blendsWithTarget) copyBackdrop(target, bitmap, [new Box(0, 0, area.width, area.height)], area);
    return bitmap;
  }

  end(target: Raster, options: GroupOptions): void {
    const { area, alpha, mode, filter, blendsWithTarget } = options;
    if (blendsWithTarget) crossFade(target, this.#bitmap!, area, alpha);
    else if (filter) compositeFiltered(target, this.#bitmap!, options, filter);
    else composite(target, this.#bitmap!.canvas, area, alpha, mode);
  }

  release(): void {
    this.#bitmap?.release();
    this.#bitmap = undefined;
  }
}
