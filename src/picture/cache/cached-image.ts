import { type Bitmap, drawOnBitmap, type NativeContext, type Raster } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { stretch } from '../../geometry/mapping.js';
import type { BitmapView } from '../bitmap-view.js';
import type { Scene, SceneRequest } from './scene.js';

/** Magnified more than this, a bitmap tells nothing, and 32 bits misplace it. */
const MAX_MAGNIFIED = 4096;

/** The pixels of one scene in one view. */
export interface CachedImage<Shown extends Scene> {
  /** What it was drawn for. */
  readonly request: SceneRequest<Shown>;
  readonly bitmap: Bitmap;
  /** That of the bitmap. */
  readonly view: BitmapView;
  /** Where it holds the backdrop too, and so replaces what the target has. */
  readonly blended: readonly Box[];
}

/** Draws an image, moved to a view. @param rim If given, only what lies between the areas of these two views is drawn. */
export function showImage(
  { bitmap, view: own, blended }: CachedImage<Scene>,
  target: Raster,
  view: BitmapView,
  alpha: number,
  rim?: { outer: BitmapView; hole: BitmapView },
): void {
  const toTarget = own.mappingTo(view);
  const { width, height } = own.area;
  if (!(stretch(toTarget) < MAX_MAGNIFIED) || !own.areaIn(view).within(view.area).hasArea) return;
  drawOnBitmap(target, (native) => {
    const clip = (boxes: readonly Box[], of: BitmapView, side: 'inside' | 'outside'): void => {
      native.beginPath();
      native.resetTransform();
      if (side === 'outside') native.rect(0, 0, target.canvas.width, target.canvas.height);
      native.setTransform(of.mappingTo(view));
      for (const box of boxes) native.rect(box.left, box.top, box.width, box.height);
      native.clip('evenodd');
    };
    const draw = (mode: NativeContext['globalCompositeOperation']): void => {
      native.setTransform(toTarget);
      native.globalCompositeOperation = mode;
      native.drawImage(bitmap.canvas, 0, 0, width, height, 0, 0, width, height);
    };
    if (rim) {
      clip([rim.outer.area], rim.outer, 'inside');
      clip([rim.hole.area], rim.hole, 'outside');
    }
    native.globalAlpha = alpha;
    if (blended.length > 0) {
      native.save();
      clip(blended, own, 'inside');
      native.globalCompositeOperation = 'destination-out';
      native.fillStyle = '#000';
      native.fillRect(0, 0, width, height);
      draw('lighter');
      native.restore();
      clip(blended, own, 'outside');
    }
    draw('source-over');
  });
}
