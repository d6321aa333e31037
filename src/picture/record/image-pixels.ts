// The pixels of recorded images. They can't be drawn again after a context loss, so they are kept in arrays.
import { canReadPixels, getOrInsert, lossCount, type NativeContext } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { sharedRenderer, softwareContext, softwareCopyOf } from '../host.js';

/** The pixels of an atlas; or a canvas with them, if they are another origin's or would be read as noise. */
export type Atlas = ImageData | HTMLCanvasElement;

/** A box of an image, and where its corner lies on an atlas. */
export interface AtlasPart {
  readonly area: Box;
  readonly x: number;
  readonly y: number;
}

const wordsOf = ({ data }: ImageData): Uint32Array => new Uint32Array(data.buffer);

export function readAtlas(atlas: NativeContext, { right: width, bottom: height }: Box): Atlas {
  try {
    if (canReadPixels(sharedRenderer().context)) return atlas.getImageData(0, 0, width, height);
  } catch {
    // It is tainted.
  }
  return softwareCopyOf(atlas.canvas, width, height);
}

/** For each unreadable atlas, where its parts are cut out. A canvas for each of many thousands of calls would crash Firefox. */
const cutOuts = new WeakMap<object, NativeContext>();

/** A box of an image, as it once was. */
export class ImagePixels {
  readonly area: Box;
  /** Just its own pixels; or else the whole atlas, and its corner there. */
  readonly #pixels: Atlas;
  readonly #corner: [x: number, y: number];
  #shown: { context: OffscreenCanvasRenderingContext2D; lossCount: number } | undefined;

  constructor(atlas: Atlas, { area, x, y }: AtlasPart) {
    const { width, height } = (this.area = area);
    this.#corner = [x, y];
    this.#pixels = atlas;
    if (!('data' in atlas) || (atlas.width === width && atlas.height === height)) return;
    const [from, to] = [wordsOf(atlas), wordsOf((this.#pixels = new ImageData(width, height)))];
    for (let row = 0, at = y * atlas.width + x; row < height; row++, at += atlas.width)
      to.set(from.subarray(at, at + width), row * width);
  }

  /** It is in software, and so keeps there whatever it is drawn on. It is valid until the next call. */
  get canvas(): CanvasImageSource {
    const [pixels, { width, height }] = [this.#pixels, this.area];
    if ('data' in pixels) {
      if (this.#shown?.lossCount !== lossCount()) {
        // A video makes one in each frame, and Chromium never frees all of a canvas element.
        const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
        context.putImageData(pixels, 0, 0);
        this.#shown = { context, lossCount: lossCount() };
      }
      return this.#shown.context.canvas;
    }
    if (pixels.width === width && pixels.height === height) return pixels;
    const context = getOrInsert(cutOuts, pixels, () => softwareContext(width, height));
    Object.assign(context.canvas, { width, height });
    context.drawImage(pixels, -this.#corner[0], -this.#corner[1]);
    return context.canvas;
  }

  /** Whether it holds a part of an atlas, with the same pixels. */
  looksAs(atlas: Atlas, { area, x, y }: AtlasPart): boolean {
    if (!('data' in this.#pixels) || !('data' in atlas) || !this.area.holds(area)) return false;
    const [own, other] = [wordsOf(this.#pixels), wordsOf(atlas)];
    const { width, height } = area;
    for (let row = 0; row < height; row++) {
      const ownStart = (area.top - this.area.top + row) * this.#pixels.width + area.left - this.area.left;
      const otherStart = (y + row) * atlas.width + x;
      for (let at = 0; at < width; at++) if (own[ownStart + at] !== other[otherStart + at]) return false;
    }
    return true;
  }
}
