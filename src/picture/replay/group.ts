import { composite, type Raster } from '../../context/internal.js';
import type { PictureView } from './picture-view.js';

/** Draws on a bitmap the size of the view's area, and then puts that on the target, so that it fades as a whole. */
export function drawGroup(
  target: Raster,
  view: PictureView,
  alpha: number,
  draw: (raster: Raster, view: PictureView) => void,
): void {
  const cropped = view.cropped(view.area);
  const bitmap = cropped.borrowBitmap();
  try {
    draw(bitmap, cropped);
    composite(target, bitmap.canvas, view.area, alpha);
  } finally {
    bitmap.release();
  }
}
