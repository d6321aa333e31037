import type { WorldRect } from '../../camera/screen.js';
import { rectOf } from '../../camera/view.js';
import type { Point, Rect } from '../../context/index.js';
import { add, exact } from '../../geometry/exact.js';
import type { TileSource } from '../../tiles/sources/source.js';
import { LayerOrigin, type PlaceOptions } from '../layer-origin.js';

/** The part of a source's rectangle that has tiles. The image stands upright, so that depends on where y grows. */
function tiledPartOf(rect: WorldRect, { extent, width, height }: TileSource, isYUp: boolean): WorldRect {
  if (!extent) return rect;
  const across = (pixels: bigint): number => (rect.width * Number(pixels)) / Number(width);
  const down = (pixels: bigint): number => (rect.height * Number(pixels)) / Number(height);
  return {
    x: add(rect.x, exact(across(extent.left))),
    y: add(rect.y, exact(down(isYUp ? height - extent.bottom : extent.top))),
    width: across(extent.right - extent.left),
    height: down(extent.bottom - extent.top),
  };
}

/** Where a source lies in the world. */
export class TilePlacement {
  readonly rect: WorldRect;
  readonly isSmooth: boolean;
  readonly #bounds: (Point & Rect)[];

  constructor(source: TileSource, options: PlaceOptions) {
    const [width, height] = [Number(source.width), Number(source.height)];
    const across = source.naturalWidth ?? width;
    const rect = (this.rect = new LayerOrigin(options).rectFor(options, across, (across * height) / width));
    const scale = 1e6 * Math.max(1, width / rect.width);
    this.isSmooth = options.smoothing ?? true;
    this.#bounds = [false, true].map((isYUp) => rectOf(tiledPartOf(rect, source, isYUp), { scale }));
  }

  boundsIn(isYUp: boolean): Point & Rect {
    return this.#bounds[isYUp ? 1 : 0];
  }
}
