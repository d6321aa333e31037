// A group is drawn on a bitmap of its own, and then put on the target, so that it fades as a whole.
import { type Bitmap, composite, type Raster } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import type { PictureView } from './picture-view.js';

/** Copies what a target holds in a box onto a blank bitmap. */
export function copyBackdrop(bitmap: Bitmap, { canvas }: Raster, { left, top }: Box): void {
  composite(bitmap, canvas, { left: -left, top: -top, width: canvas.width, height: canvas.height });
}

/** Fades a box of the target into a bitmap that was begun as a copy of it. */
export function crossFade(target: Raster, { canvas }: Bitmap, box: Box, alpha: number): void {
  composite(target, undefined, box, alpha, 'destination-out');
  composite(target, canvas, box, alpha, 'lighter');
}

/** @param blendsWithTarget Otherwise its shapes blend only with each other. */
export function drawGroup(
  target: Raster,
  view: PictureView,
  { alpha, blendsWithTarget }: { alpha: number; blendsWithTarget?: boolean },
  draw: (raster: Raster, view: PictureView) => void,
): void {
  const cropped = view.cropped(view.area);
  const { viewport } = cropped;
  if (target.vectorOutput)
    return target.vectorOutput.drawGroup({ area: view.area, viewport, alpha }, (raster) => draw(raster, cropped));
  const bitmap = cropped.borrowBitmap();
  try {
    if (blendsWithTarget) copyBackdrop(bitmap, target, view.area);
    draw(bitmap, cropped);
    if (blendsWithTarget) crossFade(target, bitmap, view.area, alpha);
    else composite(target, bitmap.canvas, view.area, alpha);
  } finally {
    bitmap.release();
  }
}
