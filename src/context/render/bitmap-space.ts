// Drawing on a raster in its own pixels, whatever its view and transform.
import type { Box } from '../../geometry/box.js';
import { DEFAULT_EFFECTS } from '../groups.js';
import type { NativeContext } from '../host.js';
import type { Raster } from './raster.js';

/** Lets `draw` use a raster's native context in bitmap pixels, within its clip. What it sets there is undone. */
export function drawOnBitmap(target: Raster, draw: (native: NativeContext) => void): void {
  const { state, renderer, vectorOutput } = target;
  if (vectorOutput) return vectorOutput.drawPixels((raster) => drawOnBitmap(raster, draw));
  const { effects, globalAlpha } = state;
  state.effects = DEFAULT_EFFECTS;
  state.globalAlpha = 1;
  const native = renderer.inBitmapSpace(target.viewport);
  state.effects = effects;
  state.globalAlpha = globalAlpha;
  native.save();
  try {
    draw(native);
  } finally {
    native.restore();
    renderer.tracer.release();
  }
}

/** Draws the top left of a canvas, unscaled, in a rectangle of a raster. Without a canvas, it fills the rectangle. */
export function composite(
  target: Raster,
  canvas: HTMLCanvasElement | undefined,
  { left, top, width, height }: Pick<Box, 'left' | 'top' | 'width' | 'height'>,
  alpha = 1,
  mode: GlobalCompositeOperation = 'source-over',
): void {
  drawOnBitmap(target, (native) => {
    native.globalAlpha = alpha;
    native.globalCompositeOperation = mode;
    native.fillStyle = '#000';
    if (canvas) native.drawImage(canvas, 0, 0, width, height, left, top, width, height);
    else native.fillRect(left, top, width, height);
  });
}

/**
 * Copies what a target holds onto some boxes of a blank bitmap.
 * @param corner Where the bitmap's own lies on the target.
 */
export function copyBackdrop(
  target: Raster,
  bitmap: Raster,
  boxes: readonly Box[],
  corner: Pick<Box, 'left' | 'top'>,
): void {
  if (boxes.length === 0) return;
  // Copying a canvas that holds just one fill of its whole area makes Chromium on Vulkan skip that fill in later frames,
  // which then keep old pixels. This clear line, which the browser cannot leave out, prevents that.
  drawOnBitmap(target, (native) => {
    const { left, top, width, height } = boxes[0].moved(corner.left, corner.top);
    native.fillStyle = native.createLinearGradient(0, 0, 1, 0);
    native.fillRect(left, top + Math.floor(height / 2), width, 1);
  });
  drawOnBitmap(bitmap, (native) => {
    for (const { left, top, width, height } of boxes)
      native.drawImage(target.canvas, corner.left + left, corner.top + top, width, height, left, top, width, height);
  });
}
