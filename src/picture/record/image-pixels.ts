// The pixels of recorded images. They can't be drawn again after a context loss, so they are kept in arrays.
import { canReadPixels, lossCount, type NativeContext, scratchContext } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { sharedRenderer } from '../host.js';

/** The pixels of an atlas; or a canvas with them, if they are another origin's or would be read as noise. */
export type Atlas = ImageData | HTMLCanvasElement;

/** A box of an image, and where its corner lies on an atlas. */
export interface AtlasPart {
  readonly area: Box;
  readonly x: number;
  readonly y: number;
}

const softwareContext = (width: number, height: number): NativeContext =>
  scratchContext(sharedRenderer().context, width, height, true);
const wordsOf = ({ data }: ImageData): Uint32Array => new Uint32Array(data.buffer);

/** @param height Of the part that is in use. */
export function readAtlas(atlas: NativeContext, height: number): Atlas {
  const { width } = atlas.canvas;
  try {
    if (canReadPixels(sharedRenderer().context)) return atlas.getImageData(0, 0, width, height);
  } catch {
    // It is tainted.
  }
  // Unlike `drawImage`, a pattern does not move the copy to the GPU.
  const copy = softwareContext(width, height);
  copy.fillStyle = copy.createPattern(atlas.canvas, 'no-repeat')!;
  copy.fillRect(0, 0, width, height);
  return copy.canvas;
}

/** A box of an image, as it once was. */
export class ImagePixels {
  readonly area: Box;
  readonly #data: ImageData | undefined;
  #context: NativeContext | undefined;
  #lossCount = lossCount();

  constructor(atlas: Atlas, { area, x, y }: AtlasPart) {
    const { width, height } = (this.area = area);
    if (!('data' in atlas)) (this.#context = softwareContext(width, height)).drawImage(atlas, -x, -y);
    else if (atlas.width === width && atlas.height === height) this.#data = atlas;
    else {
      const [from, to] = [wordsOf(atlas), wordsOf((this.#data = new ImageData(width, height)))];
      for (let row = 0, at = y * atlas.width + x; row < height; row++, at += atlas.width)
        to.set(from.subarray(at, at + width), row * width);
    }
  }

  /** It is in software, and so keeps there whatever it is drawn on. */
  get canvas(): HTMLCanvasElement {
    if (this.#data && (!this.#context || this.#lossCount !== lossCount())) {
      this.#context = softwareContext(this.area.width, this.area.height);
      this.#context.putImageData(this.#data, 0, 0);
      this.#lossCount = lossCount();
    }
    return this.#context!.canvas;
  }

  /** Whether it holds a part of an atlas, with the same pixels. */
  looksAs(atlas: Atlas, { area, x, y }: AtlasPart): boolean {
    if (!this.#data || !('data' in atlas) || !this.area.holds(area)) return false;
    const [own, other] = [wordsOf(this.#data), wordsOf(atlas)];
    const { width, height } = area;
    for (let row = 0; row < height; row++) {
      const ownStart = (area.top - this.area.top + row) * this.#data.width + area.left - this.area.left;
      const otherStart = (y + row) * atlas.width + x;
      for (let at = 0; at < width; at++) if (own[ownStart + at] !== other[otherStart + at]) return false;
    }
    return true;
  }
}
