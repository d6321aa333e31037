// Many shapes that erase or blend can only be cached together with what lies below them on the canvas. Such a cache is
// shown only while those pixels are the same.
import { type Bitmap, copyBackdrop, crossFade, type Frame, type Raster } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import type { Snapshot } from '../record/snapshot.js';
import type { PictureView } from '../replay/picture-view.js';
import { PictureCache } from './picture-cache.js';
import { TILE } from './tile-set.js';

/** A hash of the pixels; nothing if another origin's are among them. */
function fingerprintOf(bitmap: Bitmap, { width, height }: Box): number | undefined {
  if (!bitmap.flush()) return undefined;
  const pixels = new Int32Array(bitmap.renderer.context.getImageData(0, 0, width, height).data.buffer);
  let hash = 0;
  for (let at = 0; at < pixels.length; at++) hash = Math.imul(hash ^ (hash >>> 15), 0x01000193) + pixels[at];
  return hash;
}

export class BackdropCache {
  #cache: PictureCache | undefined;
  #fingerprint: number | undefined;

  /** Works on the picture over what the target holds now, and shows it if it is ready. @returns Whether it was. */
  draw(target: Raster, view: PictureView, snapshot: Snapshot, frame: Frame | undefined, alpha: number): boolean {
    const area = view.area.roundedOut(TILE);
    const cropped = view.cropped(area);
    const backdrop = cropped.borrowBitmap();
    copyBackdrop(backdrop, target, area);
    const fingerprint = fingerprintOf(backdrop, area);
    const isSame = fingerprint === undefined ? !!frame && !frame.isRequested : fingerprint === this.#fingerprint;
    this.#fingerprint = fingerprint;

    let cache = isSame && this.#cache?.view.equals(cropped) ? this.#cache : undefined;
    cache?.applyEdits(snapshot, frame);
    if (cache && !cache.isOutdated && cache.view.area.holds(cropped.area)) backdrop.release();
    else {
      this.release();
      cache = this.#cache = new PictureCache(view, snapshot, { backdrop });
    }
    cache.work(frame);
    const { bitmap } = cache.stack.planes[0];
    if (!cache.isCurrent || !bitmap) return false;
    crossFade(target, bitmap, area, alpha);
    return true;
  }

  release(): void {
    this.#cache?.release();
    this.#cache = undefined;
  }
}
