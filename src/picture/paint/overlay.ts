import {
  type Bitmap,
  type Clip,
  colorSpaceOf,
  DEFAULT_EFFECTS,
  type NativeContext,
  scratchContext,
} from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { unpremultiply } from '../../rasterizer/straight-alpha.js';
import { Surface, TILE } from '../../rasterizer/surface.js';
import type { Steps } from '../../scheduler/job.js';
import { BUDGETS, RASTER_COSTS } from '../replay/cost.js';

/** Tiles that go onto the bitmap in one call. A browser copies the whole canvas that carries them each time. */
const STRIP = 4;

/** Fresh memory is slow to touch, so the pixels of a finished overlay serve the next, unless the collector wants them. */
let spare: WeakRef<Int32Array<ArrayBuffer>> | undefined;

function takePixels(length: number): Int32Array<ArrayBuffer> {
  const pixels = spare?.deref();
  if (!pixels || pixels.length < length) return new Int32Array(length);
  spare = undefined;
  return pixels;
}

/** A surface that lies over a bitmap. Before the browser draws on that, what the surface holds there must be moved down. */
export class Overlay {
  readonly surface: Surface;
  /** Of the work that has yet to be counted towards a step. */
  cost = 0;
  readonly #bitmap: Bitmap;
  readonly #pixels: Int32Array<ArrayBuffer>;
  /** It shares the surface's pixels. */
  readonly #image: ImageData;
  /** The clip that the browser must apply to what the surface holds. */
  #clip: Clip | undefined;
  #carrier: NativeContext | undefined;

  constructor(bitmap: Bitmap, { width, height }: Box) {
    this.#bitmap = bitmap;
    this.#pixels = takePixels(width * height);
    this.surface = new Surface(width, height, this.#pixels);
    const bytes = new Uint8ClampedArray(this.#pixels.buffer, 0, 4 * width * height);
    this.#image = new ImageData(bytes, width, height, { colorSpace: colorSpaceOf(bitmap.renderer) });
  }

  /** What is drawn on the surface from now on goes through this clip on its way down. */
  useNativeClip(clip: Clip | undefined): void {
    if (clip !== this.#clip) this.flushUnder(new Box(0, 0, this.surface.width, this.surface.height));
    this.#clip = clip;
  }

  /** Sides that are not numbers count as endless. */
  flushUnder({ left, top, right, bottom }: Box): void {
    const { width, height } = this.surface;
    const [fromColumn, toColumn] = [
      left > 0 ? Math.floor(left / TILE) : 0,
      Math.ceil((right < width ? right : width) / TILE),
    ];
    for (let row = top > 0 ? Math.floor(top / TILE) : 0; row * TILE < (bottom < height ? bottom : height); row++)
      this.#flushRow(row, fromColumn, toColumn, false);
  }

  *flushAll(): Steps {
    const { tileColumns, height } = this.surface;
    // On a blank bitmap, pixels can be put in place, which is quicker than drawing them.
    const isBlank = !this.#bitmap.renderer.hasDrawn && !this.#clip;
    for (let row = 0; row * TILE < height; row++) {
      this.#flushRow(row, 0, tileColumns, isBlank);
      if (this.cost < BUDGETS.step) continue;
      yield this.cost;
      this.cost = 0;
    }
  }

  /** Call once all has been flushed. */
  release(): void {
    spare = new WeakRef(this.#pixels);
  }

  #flushRow(row: number, fromColumn: number, toColumn: number, isBlank: boolean): void {
    const { surface } = this;
    const { dirtyTiles, width, height } = surface;
    const start = row * surface.tileColumns;
    for (let column = fromColumn; column < toColumn;) {
      if (!dirtyTiles[start + column++]) continue;
      const first = column - 1;
      while (column < toColumn && dirtyTiles[start + column] && (isBlank || column - first < STRIP)) column++;
      dirtyTiles.fill(0, start + first, start + column);
      const box = new Box(first * TILE, row * TILE, Math.min(width, column * TILE), Math.min(height, (row + 1) * TILE));
      unpremultiply(surface, box);
      if (isBlank) this.#bitmap.putImageData([this.#image, 0, 0, box.left, box.top, box.width, box.height]);
      else this.#draw(box);
      surface.erase(box);
      this.cost += RASTER_COSTS.handOver + RASTER_COSTS.flushedPixel * box.width * box.height;
    }
  }

  #draw({ left, top, width, height }: Box): void {
    const { state, renderer, viewport } = this.#bitmap;
    const carrier = (this.#carrier ??= scratchContext(renderer.context, STRIP * TILE, TILE, true));
    carrier.putImageData(this.#image, -left, -top, left, top, width, height);
    const { clip, effects, globalAlpha } = state;
    state.clip = this.#clip;
    state.effects = DEFAULT_EFFECTS;
    state.globalAlpha = 1;
    renderer.inBitmapSpace(viewport).drawImage(carrier.canvas, 0, 0, width, height, left, top, width, height);
    state.clip = clip;
    state.effects = effects;
    state.globalAlpha = globalAlpha;
  }
}
