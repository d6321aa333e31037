// An image that can change or be closed is recorded as it is at the time. Only its pixels tell whether it has changed
// since the last call, and reading those waits for the GPU. So each call only draws the image on an atlas, which is read
// once, when the script that is running ends. Calls that turn out to have the same pixels then share them.
import { getOrInsert, heightOf, type NativeContext, type SourceRect, widthOf } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { softwareContext } from '../host.js';
import type { PlacedImage } from './draw-op.js';
import { type AtlasPart, ImagePixels, readAtlas } from './image-pixels.js';

/** Texels round a source rectangle that smoothing reads. */
const BORDER = 2;
/** Texels. An atlas grows to this, unless one image is larger. */
const [MAX_WIDTH, MAX_HEIGHT] = [4096, 2048];

const isImageElement = (image: object): boolean => 'complete' in image || 'href' in image;
/** Bitmaps and video frames never change, but they can be closed. */
const isImmutable = (image: object): boolean => 'close' in image;

/** Some of an image at one moment. It has its pixels once its atlas has been read. */
interface Capture extends AtlasPart {
  readonly isWhole: boolean;
  pixels?: ImagePixels;
  /** Whether those turned out to be an earlier capture's. */
  isRepeat?: boolean;
}

/** Makes the copies of one image. */
class ImageCopier {
  /** The last capture of all of it, unless a later one has shown that to be out of date. */
  #whole: Capture | undefined;
  #wholePixels: ImagePixels | undefined;
  #atlas: NativeContext | undefined;
  /** The last one, for as long as the garbage collector leaves it. Chromium never frees 600 bytes of each canvas element. */
  #spare: WeakRef<NativeContext> | undefined;
  #waiting: Capture[] = [];
  /** The part of the atlas that is in use. */
  readonly #used = new Box();
  /** The row of the atlas that is being filled. */
  readonly #row = new Box(0, 0, 0, 0);

  /** @param used The texels that a call needs. */
  capture(image: CanvasImageSource, whole: Box, used: Box): Capture {
    const isKnown = this.#whole?.area.right === whole.right && this.#whole.area.bottom === whole.bottom;
    if (isKnown && isImmutable(image)) return this.#whole!;
    const area = isKnown && used.hasArea ? used : whole;
    const { left, top, width, height } = area;
    const capture = { area, isWhole: area.holds(whole), ...this.#reserve(width, height) };
    this.#atlas!.drawImage(image, left, top, width, height, capture.x, capture.y, width, height);
    if (capture.isWhole) this.#whole = capture;
    if (this.#waiting.push(capture) === 1) queueMicrotask(() => this.read());
    return capture;
  }

  /** Gives pixels to the captures that wait for them. */
  read(): void {
    if (!this.#atlas) return;
    const atlas = readAtlas(this.#atlas, this.#used);
    const parts = new Map<string, ImagePixels>();
    for (const capture of this.#waiting.splice(0)) {
      const { area, isWhole } = capture;
      const key = `${area.left} ${area.top} ${area.right} ${area.bottom}`;
      const whole = isWhole && !area.holds(this.#wholePixels?.area ?? area) ? undefined : this.#wholePixels;
      const same = [whole, parts.get(key)].find((pixels) => pixels?.looksAs(atlas, capture));
      capture.pixels = same ?? new ImagePixels(atlas, capture);
      capture.isRepeat = !!same;
      if (isWhole) this.#wholePixels = capture.pixels;
      else if (!same) {
        parts.set(key, capture.pixels);
        this.#whole = undefined;
      }
    }
    this.#atlas.clearRect(0, 0, this.#used.right, this.#used.bottom);
    this.#spare = new WeakRef(this.#atlas);
    this.#atlas = undefined;
    this.#used.clear();
    this.#row.set(0, 0, 0, 0);
  }

  /** Finds a place on the atlas, which grows or is read to make room. */
  #reserve(width: number, height: number): { x: number; y: number } {
    const row = this.#row;
    if (row.right + width > MAX_WIDTH) row.set(0, row.bottom, 0, row.bottom);
    if (row.top + height > MAX_HEIGHT) this.read();
    const place = { x: row.right, y: row.top };
    row.include(row.right + width, row.top + height);
    this.#used.includeBox(row);
    this.#atlas ??= this.#spare?.deref();
    const { width: across = 0, height: down = 0 } = this.#atlas?.canvas ?? {};
    if (row.right <= across && row.bottom <= down) return place;
    const sideFor = (has: number, needs: number, most: number): number =>
      needs <= has ? has : Math.max(needs, Math.min(2 * has, most));
    const [wider, taller] = [sideFor(across, row.right, MAX_WIDTH), sideFor(down, row.bottom, MAX_HEIGHT)];
    // It begins in software, so that only an image which lives on the GPU costs a readback.
    const atlas = softwareContext(wider, taller);
    if (this.#atlas) atlas.drawImage(this.#atlas.canvas, 0, 0);
    this.#atlas = atlas;
    return place;
  }
}

class PlacedCopy implements PlacedImage {
  readonly #copier: ImageCopier;
  readonly #source: SourceRect | undefined;

  constructor(
    readonly held: Capture,
    copier: ImageCopier,
    source: SourceRect | undefined,
  ) {
    this.#copier = copier;
    this.#source = source;
  }

  get bytes(): number {
    return this.held.isRepeat ? 0 : 4 * this.held.area.width * this.held.area.height;
  }

  get image(): CanvasImageSource {
    return this.#pixels.canvas;
  }

  get source(): SourceRect | undefined {
    const [source, { left, top }] = [this.#source, this.#pixels.area];
    return source && (left || top) ? [source[0] - left, source[1] - top, source[2], source[3]] : source;
  }

  get #pixels(): ImagePixels {
    if (!this.held.pixels) this.#copier.read();
    return this.held.pixels!;
  }
}

const copiers = new WeakMap<object, ImageCopier>();

/** Whether an image is recorded as a copy. An `<img>` is kept itself, since it may be a vector, or still loading. */
export function isCopied(image: CanvasImageSource): boolean {
  return !isImageElement(image) && widthOf(image) > 0 && heightOf(image) > 0;
}

/** An image that will stay as this one is now, within `source`. */
export function placeImage(image: CanvasImageSource, source: SourceRect | undefined): PlacedImage {
  const whole = new Box(0, 0, widthOf(image), heightOf(image));
  if (!isCopied(image)) return { image, source, held: image, bytes: 4 * whole.width * whole.height };
  const [x, y, width, height] = source ?? [0, 0, whole.width, whole.height];
  const used = new Box()
    .include(x, y)
    .include(x + width, y + height)
    .grown(BORDER)
    .roundedOut()
    .within(whole);
  const copier = getOrInsert(copiers, image, () => new ImageCopier());
  return new PlacedCopy(copier.capture(image, whole, used), copier, source);
}
