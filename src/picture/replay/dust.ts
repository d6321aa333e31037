import { type Clip, DEFAULT_EFFECTS, type NativeContext, type Raster, scratchContext } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';

/** Pixels. What happens in one square depends on nothing in another, so any of them can be drawn again alone. */
export const SQUARE = 32;
/** Specks in a row, in one square, that are quicker to draw one by one. */
const FEW = 12;

/** A colour as the browser takes it, and as red, green and blue from 0 to 255 and alpha. */
export interface Tint {
  readonly css: string;
  readonly channels: Float64Array;
}

/** Blends a rectangle, measured from a square's corner and within it, by the area that it covers of each pixel. */
function blend(
  sums: Float32Array,
  left: number,
  top: number,
  right: number,
  bottom: number,
  { channels }: Tint,
  share: number,
): void {
  const alpha = channels[3] * share;
  for (let y = top | 0; y < bottom; y++) {
    const row = alpha * ((bottom < y + 1 ? bottom : y + 1) - (top > y ? top : y));
    for (let x = left | 0; x < right; x++) {
      const weight = row * ((right < x + 1 ? right : x + 1) - (left > x ? left : x));
      const at = 4 * (y * SQUARE + x);
      sums[at] += (channels[0] - sums[at]) * weight;
      sums[at + 1] += (channels[1] - sums[at + 1]) * weight;
      sums[at + 2] += (channels[2] - sums[at + 2]) * weight;
      sums[at + 3] += (1 - sums[at + 3]) * weight;
    }
  }
}

type Piece = [left: number, top: number, right: number, bottom: number, tint: Tint, share: number];

/** The specks that wait in one square: listed while they are few, and then as premultiplied colours. */
class Square {
  clip: Clip | undefined = undefined;
  readonly pieces: Piece[] = [];
  sums: Float32Array | undefined = undefined;

  constructor(
    readonly x: number,
    readonly y: number,
  ) {}

  get isEmpty(): boolean {
    return !this.sums && this.pieces.length === 0;
  }
}

/**
 * Shapes under a pixel in size, blended in floats and in order, several times quicker than the browser
 * would draw them. They wait in squares, and go onto the bitmap before anything else is drawn there.
 */
export class Dust {
  readonly #raster: Raster;
  readonly #area: Box;
  readonly #columns: number;
  readonly #squares: Square[] = [];
  readonly #spareSums: Float32Array[] = [];
  #waiting = 0;
  #stamp: { context: NativeContext; pixels: ImageData } | undefined;
  #previewed = 0;

  /** @param area Its sides lie between squares. Specks outside it are dropped. */
  constructor(raster: Raster, area: Box) {
    this.#raster = raster;
    this.#area = area;
    this.#columns = area.width / SQUARE;
    for (let y = area.top; y < area.bottom; y += SQUARE)
      for (let x = area.left; x < area.right; x += SQUARE) this.#squares.push(new Square(x, y));
  }

  get isEmpty(): boolean {
    return this.#waiting === 0;
  }

  /** @param share Multiplies the colour's alpha. */
  add(box: Box, tint: Tint, share: number): void {
    const area = this.#area;
    const { clip } = this.#raster.now;
    const left = Math.max(box.left, area.left) - area.left;
    const top = Math.max(box.top, area.top) - area.top;
    const right = Math.min(box.right, area.right) - area.left;
    const bottom = Math.min(box.bottom, area.bottom) - area.top;
    if (!(left < right && top < bottom)) return;
    for (let row = (top / SQUARE) | 0; row * SQUARE < bottom; row++) {
      for (let column = (left / SQUARE) | 0; column * SQUARE < right; column++) {
        const square = this.#squares[row * this.#columns + column];
        const x = column * SQUARE;
        const y = row * SQUARE;
        const from = left > x ? left - x : 0;
        const to = right - x < SQUARE ? right - x : SQUARE;
        const up = top > y ? top - y : 0;
        const down = bottom - y < SQUARE ? bottom - y : SQUARE;
        if (square.sums && square.clip === clip) blend(square.sums, from, up, to, down, tint, share);
        else this.#list(square, clip, [from, up, to, down, tint, share]);
      }
    }
  }

  /** Puts on the bitmap what waits under a box. */
  settleUnder(box: Box): void {
    if (this.isEmpty) return;
    const { left, top, right, bottom } = box.within(this.#area).moved(-this.#area.left, -this.#area.top);
    for (let row = (top / SQUARE) | 0; row * SQUARE < bottom; row++)
      for (let column = (left / SQUARE) | 0; column * SQUARE < right; column++)
        this.#settle(this.#squares[row * this.#columns + column]);
  }

  /** Puts all on the bitmap, and pauses after each row of squares. */
  *settleAll(): Generator<void> {
    for (const [index, square] of this.#squares.entries()) {
      if (this.isEmpty) return;
      this.#settle(square);
      if (index % this.#columns === this.#columns - 1) yield;
    }
  }

  /** Shows some more of the squares as they are so far, on a canvas of their own, in turn. */
  preview(context: NativeContext, count: number): void {
    for (let step = Math.min(count, this.#squares.length); step > 0; step--) {
      const { x, y, sums } = this.#squares[this.#previewed++ % this.#squares.length];
      if (sums) context.putImageData(this.#pixelsOf(sums), x, y);
    }
  }

  #list(square: Square, clip: Clip | undefined, piece: Piece): void {
    if (square.clip !== clip) this.#settle(square);
    if (square.isEmpty) this.#waiting++;
    square.clip = clip;
    if (square.pieces.push(piece) <= FEW) return;
    square.sums = this.#spareSums.pop()?.fill(0) ?? new Float32Array(4 * SQUARE * SQUARE);
    for (const listed of square.pieces.splice(0)) blend(square.sums, ...listed);
  }

  #settle(square: Square): void {
    if (square.isEmpty) return;
    const { x, y, sums } = square;
    const { now, renderer, viewport } = this.#raster;
    const { clip, effects } = now;
    now.clip = square.clip;
    now.effects = DEFAULT_EFFECTS;
    const context = renderer.inBitmapSpace(viewport);
    now.clip = clip;
    now.effects = effects;
    for (const [left, top, right, bottom, { css }, share] of square.pieces) {
      renderer.native.setFill(css);
      renderer.native.setAlpha(share);
      context.fillRect(x + left, y + top, right - left, bottom - top);
    }
    if (sums) {
      const pixels = this.#pixelsOf(sums);
      const stamp = this.#stamp!.context;
      stamp.putImageData(pixels, 0, 0);
      renderer.native.setAlpha(1);
      context.drawImage(stamp.canvas, x, y);
      this.#spareSums.push(sums);
    }
    square.pieces.length = 0;
    square.sums = undefined;
    this.#waiting--;
  }

  #pixelsOf(sums: Float32Array): ImageData {
    if (!this.#stamp) {
      const context = scratchContext(this.#raster.renderer.context, SQUARE, SQUARE, true);
      this.#stamp = { context, pixels: context.createImageData(SQUARE, SQUARE, { colorSpace: 'srgb' }) };
    }
    const { data } = this.#stamp.pixels;
    for (let at = 0; at < sums.length; at += 4) {
      const alpha = sums[at + 3];
      const scale = alpha > 0 ? 1 / alpha : 0;
      data[at] = sums[at] * scale;
      data[at + 1] = sums[at + 1] * scale;
      data[at + 2] = sums[at + 2] * scale;
      data[at + 3] = alpha * 255;
    }
    return this.#stamp.pixels;
  }
}
