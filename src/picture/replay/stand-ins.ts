import { drawOnBitmap, type Raster } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { type Mapping, stretch } from '../../geometry/mapping.js';
import type { PictureView } from './picture-view.js';

/** Magnified more than this, a bitmap tells nothing, and 32 bits misplace it. */
const MOST_MAGNIFIED = 4096;

/** Bitmaps that show a picture in one view, from bottom to top. */
export interface StandIn {
  readonly view: PictureView;
  readonly canvases: readonly HTMLCanvasElement[];
}

/** A pan is rounded to whole pixels, which keeps it sharp and quick. */
function mappingOf(from: PictureView, to: PictureView): Mapping {
  const mapping = from.mappingTo(to);
  return from.isPanOf(to) ? mapping.set(1, 0, 0, 1, Math.round(mapping.e), Math.round(mapping.f)) : mapping;
}

/** Whether a bitmap in one view takes in all of another's. */
export function covers(from: PictureView, to: PictureView): boolean {
  return from.bitmap.grown(0.01).holds(mappingOf(from, to).sourceBox(to.bitmap));
}

/** Shows each stand-in where it belongs in `view`, but only where none before it does. */
export function showStandIns(target: Raster, view: PictureView, standIns: readonly StandIn[], alpha: number): void {
  drawOnBitmap(target, (native) => {
    native.globalAlpha = alpha;
    for (const { view: from, canvases } of standIns) {
      const mapping = mappingOf(from, view);
      const { a, b, c, d, e, f } = mapping;
      if (!(stretch(mapping) < MOST_MAGNIFIED) || !view.bitmap.touches(mapping.mapBox(from.bitmap, new Box())))
        continue;
      const { width, height } = from.bitmap;
      native.setTransform(a, b, c, d, e, f);
      // It holds what was below the picture too.
      if (from.hasBackdrop && from.equals(view)) native.clearRect(0, 0, width, height);
      for (const canvas of canvases) native.drawImage(canvas, 0, 0);
      if (covers(from, view)) return;
      native.beginPath();
      native.rect(0, 0, width, height);
      native.resetTransform();
      native.rect(0, 0, view.bitmap.width, view.bitmap.height);
      native.clip('evenodd');
    }
  });
}
