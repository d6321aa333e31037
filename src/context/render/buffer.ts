import type { Box } from '../../geometry/box.js';
import { DEFAULT_EFFECTS } from '../groups.js';
import { type NativeContext, scratchContext } from '../host.js';
import type { Viewport } from '../viewport.js';
import { Raster } from './raster.js';
import { Renderer } from './renderer.js';

/** A spare bitmap, to draw in as one would on another canvas, with all that that canvas inherits. */
export class Buffer extends Raster {
  /** @param isInMemory Rasterizes on the processor, where the time that it takes can be measured. */
  constructor({ renderer, viewport }: Raster, isInMemory = false) {
    super(Renderer.of(scratchContext(renderer.context, 1, 1, isInMemory)), viewport);
  }

  /** Clears it, and gives it the size and the surroundings of `target`. */
  begin(target: Raster, viewport: Viewport = target.viewport): this {
    const { canvas } = this;
    const { width, height } = target.canvas;
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
    this.renderer.reset();
    this.renderer.drawFor(target.renderer);
    this.viewport = viewport;
    return this;
  }

  /** Makes the browser rasterize what it has only noted so far. */
  flush(): void {
    const { context } = this.renderer;
    try {
      context.getImageData(0, 0, 1, 1);
    } catch {
      // It holds another origin's pixels.
      scratchContext(context, 1, 1, true).drawImage(this.canvas, 0, 0);
    }
  }

  /** Frees the pixels without waiting for the collector. */
  release(): void {
    this.canvas.width = this.canvas.height = 1;
  }
}

/** Lets `draw` use a raster's native context in bitmap pixels, within its clip. What it sets there is undone. */
export function drawOnBitmap(target: Raster, draw: (native: NativeContext) => void): void {
  const { now, renderer } = target;
  const { effects, globalAlpha } = now;
  now.effects = DEFAULT_EFFECTS;
  now.globalAlpha = 1;
  const native = renderer.inBitmapSpace(target.viewport);
  now.effects = effects;
  now.globalAlpha = globalAlpha;
  native.save();
  try {
    draw(native);
  } finally {
    native.restore();
    renderer.tracer.release();
  }
}

/** Lays a canvas, or an area of it, over a raster pixel on pixel. */
export function layOver(
  target: Raster,
  canvas: HTMLCanvasElement,
  alpha = 1,
  mode: GlobalCompositeOperation = 'source-over',
  area?: Box,
): void {
  drawOnBitmap(target, (native) => {
    native.globalAlpha = alpha;
    native.globalCompositeOperation = mode;
    if (!area) native.drawImage(canvas, 0, 0, target.canvas.width, target.canvas.height);
    else
      native.drawImage(
        canvas,
        area.left,
        area.top,
        area.width,
        area.height,
        area.left,
        area.top,
        area.width,
        area.height,
      );
  });
}
