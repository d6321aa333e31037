// The rasterizer draws solid colours into an array, many times quicker than a browser draws small shapes. It has no DOM.
//
// Pixels have 8 bits a channel, since floats take up to three times as long. Faint ink would round to nothing there, so
// what is faint is rounded up or down by a threshold that differs from shape to shape. The tone of an area then stays true.
//
// Fields that hold fractions start at 0.5, here and in the code that calls it, and are set before use. An engine that has
// seen only whole numbers in a field throws its compiled code away at the first fraction.
import type { Box } from '../geometry/box.js';

/** Pixels along a side of a tile. A surface notes which tiles have been drawn on. */
export const TILE = 32;
const TILE_BITS = 5;

/** Picks two channels of a pixel, which one multiplication can then scale. */
export const LANES = 0x00ff00ff;
/** Add this to `0xBBGGRR` for a colour to paint with. The colour 0 erases. */
export const OPAQUE = 0xff000000 | 0;

/** A shape that gives its pixels less alpha than this is dithered. */
const FAINT_ALPHA = 1 / 8;
/** Steps of the R2 sequence, in 32 bits. Its two thresholds are independent, and spread evenly over any run of seeds. */
const FIRST_STEP = 0xc13fa9a9 | 0;
const SECOND_STEP = 0x91e10da5 | 0;
const HALF = 0x80000000 | 0;

/** Premultiplied pixels in the byte order of `ImageData`, and the state with which the next shape is drawn on them. */
export class Surface {
  readonly tileColumns: number;
  /** For each tile, whether it may hold anything. */
  readonly dirtyTiles: Uint8Array;

  /** Nothing is drawn outside these whole pixels. */
  left = 0;
  top = 0;
  right: number;
  bottom: number;
  /** If set, what each pixel within them lets through, from 0 to 255. */
  mask: Uint8Array | undefined = undefined;

  color = OPAQUE;
  alpha = 0.5;
  /** Chooses a shape's thresholds. The same shape with the same seed gets the same pixels. */
  seed = 0;
  /** Added before a weight is rounded down, and in both lanes before a channel is. */
  threshold = 0.5;
  noise = 0;

  /** @param pixels They must be blank. */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly pixels: Int32Array = new Int32Array(width * height),
  ) {
    this.right = width;
    this.bottom = height;
    this.tileColumns = Math.ceil(width / TILE);
    this.dirtyTiles = new Uint8Array(this.tileColumns * Math.ceil(height / TILE));
  }

  /** Call before drawing a shape, with its first and last column and row. @param coverage About the most that it covers of a pixel. */
  begin(firstX: number, firstY: number, lastX: number, lastY: number, coverage: number): void {
    if (((firstX ^ lastX) | (firstY ^ lastY)) < TILE)
      this.dirtyTiles[(firstY >> TILE_BITS) * this.tileColumns + (firstX >> TILE_BITS)] = 1;
    else this.#markTiles(firstX, firstY, lastX, lastY);
    this.#chooseRounding(coverage);
  }

  #markTiles(firstX: number, firstY: number, lastX: number, lastY: number): void {
    for (let row = firstY >> TILE_BITS; row <= lastY >> TILE_BITS; row++)
      for (let column = firstX >> TILE_BITS; column <= lastX >> TILE_BITS; column++)
        this.dirtyTiles[row * this.tileColumns + column] = 1;
  }

  /** It has no branch, since among shapes of about a pixel the processor could not predict one. */
  #chooseRounding(coverage: number): void {
    const ifFaint = (0 - (+(this.alpha < FAINT_ALPHA) | +(coverage * this.alpha < FAINT_ALPHA))) | 0;
    this.threshold = (((Math.imul(this.seed, FIRST_STEP) & ifFaint) ^ HALF) >>> 8) * 2 ** -24;
    this.noise = (((Math.imul(this.seed, SECOND_STEP) & ifFaint) ^ HALF) >>> 24) * 0x00010001;
  }

  /** How much of the colour a pixel takes, from 0 to 256, if the shape covers this share of it. */
  weightOf(coverage: number): number {
    return (coverage * this.alpha * 256 + this.threshold) | 0;
  }

  /** Draws a whole shape from its coverage, which is a square of numbers from 0 to 255 that begins at `start`. */
  paintMask(coverage: Uint8Array, start: number, side: number, left: number, top: number): void {
    const firstX = left > this.left ? left : this.left;
    const firstY = top > this.top ? top : this.top;
    const endX = left + side < this.right ? left + side : this.right;
    const endY = top + side < this.bottom ? top + side : this.bottom;
    if (firstX >= endX || firstY >= endY) return;
    this.begin(firstX, firstY, endX - 1, endY - 1, side < 3 ? 0.2 : 1);
    const { pixels, mask, color, noise, width } = this;
    // In 16 bits of fraction.
    const strength = (this.alpha * (2 ** 24 / 255) + 1) | 0;
    const threshold = (this.threshold * 0xff00) | 0;
    for (let y = firstY; y < endY; y++) {
      let from = start + (y - top) * side + firstX - left;
      for (let at = y * width + firstX, end = at + endX - firstX; at < end; at++) {
        const weight = (Math.imul(coverage[from++], strength) + threshold) >> 16;
        pixels[at] = mixed(pixels[at], color, mask === undefined ? weight : masked(weight, mask[at]), noise);
      }
    }
  }

  /** Draws a whole shape that lies within one pixel. Most such are too faint to change it. */
  paintSpeck(x: number, y: number, coverage: number): void {
    this.#chooseRounding(coverage);
    const weight = this.weightOf(coverage);
    if (weight === 0) return;
    this.dirtyTiles[(y >> TILE_BITS) * this.tileColumns + (x >> TILE_BITS)] = 1;
    blend(this.pixels, this.mask, y * this.width + x, this.color, weight, this.noise);
  }

  /** Makes a box of whole pixels blank. */
  erase({ left, top, right, bottom }: Box): void {
    for (let y = top; y < bottom; y++) this.pixels.fill(0, y * this.width + left, y * this.width + right);
  }

  /** Paints the pixels from `from`, up to but not including `to`. */
  blendSpan(from: number, to: number, weight: number): void {
    const { pixels, mask, color, noise } = this;
    if (weight < 256 || mask !== undefined)
      for (let at = from; at < to; at++) blend(pixels, mask, at, color, weight, noise);
    else if (to - from > 64) pixels.fill(color, from, to);
    else for (let at = from; at < to; at++) pixels[at] = color;
  }
}

/** A pixel that has taken a weight of a colour, from 0 to 256. */
function mixed(below: number, color: number, weight: number, noise: number): number {
  const belowEven = below & LANES;
  const belowOdd = (below >>> 8) & LANES;
  // A lane of a difference may borrow from the next, which the sum gives back.
  const even = ((belowEven << 8) + Math.imul((color & LANES) - belowEven, weight) + noise) | 0;
  const odd = ((belowOdd << 8) + Math.imul(((color >>> 8) & LANES) - belowOdd, weight) + noise) | 0;
  return ((even >>> 8) & LANES) | (odd & ~LANES);
}

/** Paints one pixel under `source-over`. It takes a surface's members one by one, so that a loop reads them only once. */
export function blend(
  pixels: Int32Array,
  mask: Uint8Array | undefined,
  at: number,
  color: number,
  weight: number,
  noise: number,
): void {
  pixels[at] = mixed(pixels[at], color, mask === undefined ? weight : masked(weight, mask[at]), noise);
}

/** What a pixel of a mask leaves of a weight. */
export function masked(weight: number, opening: number): number {
  return (weight * (opening + (opening >> 7)) + 128) >> 8;
}
