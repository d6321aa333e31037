// What SVG can't express becomes an image, in one of two ways. What only paints over the rest is drawn on a blank *overlay*,
// and all below stays a vector. What combines with the pixels below makes a *patch*: its area is erased, and replaced
// by that of the export's own bitmap. Calls that follow each other share one image.
import { Bitmap, type Raster } from '../context/internal.js';
import { Box } from '../geometry/box.js';
import { element, matrixText } from './markup.js';
import { placedAt } from './matrices.js';
import type { ElementStack } from './element-stack.js';
import { SVG_LIMITS, type SvgFile } from './svg-file.js';

/** Pixels that antialiasing and hairlines may add to a shape. */
const BLEED = 2;

/** The box round the pixels that are not blank. */
function inkBoxOf({ data, width, height }: ImageData): Box {
  const [pixels, box] = [new Uint32Array(data.buffer), new Box()];
  for (let y = 0, at = 0; y < height; y++)
    for (let x = 0; x < width; x++) if (pixels[at++]) box.include(x, y).include(x + 1, y + 1);
  return box;
}

export class Fallback {
  /** A patch that is made last, and so takes in all that is painted over it too. */
  readonly lastPatch = new Box();
  readonly #file: SvgFile;
  readonly #stack: ElementStack;
  readonly #area: Box;
  readonly #bitmap: Raster;
  #overlay: Bitmap | undefined;
  /** The area of each that has yet to be written. At most one is not empty. */
  readonly #overlaid = new Box();
  readonly #patched = new Box();
  #isExtentKnown = true;

  /** @param bitmap The export's own. */
  constructor(file: SvgFile, stack: ElementStack, area: Box, bitmap: Raster) {
    this.#file = file;
    this.#stack = stack;
    this.#area = area;
    this.#bitmap = bitmap;
  }

  /** Whether the file may search for the extent of one more overlay. */
  get canScan(): boolean {
    return this.#file.scannedPixels < SVG_LIMITS.scannedPixels;
  }

  /** The raster on which to draw something within a box, or anywhere. */
  overlay(box: Box | undefined): Raster {
    this.#writePatch();
    this.#overlaid.includeBox(this.#pixelsOf(box));
    this.#isExtentKnown &&= !!box;
    return (this.#overlay ??= Bitmap.borrow(this.#file.host, this.#area, { isExact: true }));
  }

  /** @param isCurrent Whether the bitmap will have this call, and no later one, at the next `flush`. */
  patch(box: Box | undefined, isCurrent: boolean): void {
    this.#writeOverlay();
    (isCurrent && this.#stack.canWrap ? this.#patched : this.lastPatch).includeBox(this.#pixelsOf(box));
  }

  /** Call before anything else is added to the stack, or drawn on the bitmap. */
  flush(): void {
    this.#writeOverlay();
    this.#writePatch();
  }

  writeLastPatch(): void {
    this.#patched.includeBox(this.lastPatch);
    this.lastPatch.clear();
    this.flush();
  }

  /** Forgets what has yet to be written. */
  clear(): void {
    for (const box of [this.#overlaid, this.#patched, this.lastPatch]) box.clear();
    this.release();
  }

  release(): void {
    this.#overlay?.release();
    this.#overlay = undefined;
  }

  #pixelsOf(box = this.#area): Box {
    const pixels = box.grown(BLEED).within(this.#area).roundedOut();
    return pixels.hasArea ? pixels : new Box();
  }

  #writeOverlay(): void {
    if (!this.#overlaid.hasArea) return;
    const { renderer, canvas } = this.#overlay!;
    let box: Box | undefined = this.#overlaid;
    if (!this.#isExtentKnown) {
      this.#file.scannedPixels += canvas.width * canvas.height;
      box = this.#file.images.read(() => inkBoxOf(renderer.context.getImageData(0, 0, canvas.width, canvas.height)));
    }
    if (box?.hasArea) this.#embed(canvas, box);
    renderer.clearBitmap();
    this.#overlaid.clear();
    this.#isExtentKnown = true;
  }

  #writePatch(): void {
    const box = this.#patched;
    if (!box.hasArea) return;
    if (box.holds(this.#area)) this.#stack.clear();
    else this.#stack.erase(element('rect', { x: box.left, y: box.top, width: box.width, height: box.height }));
    this.#embed(this.#bitmap.canvas, box);
    box.clear();
  }

  #embed(canvas: HTMLCanvasElement, box: Box): void {
    const href = `#${this.#file.images.definePart(canvas, box)}`;
    this.#stack.add(element('use', { href, transform: matrixText(placedAt(box.left, box.top)) }));
  }
}
