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

/** Floats in a square: premultiplied red, green, blue and alpha for each pixel. */
const FLOATS = 4 * SQUARE * SQUARE;

/** Fresh memory is slow to touch, so the sums of a finished job serve the next, unless the collector wants them. */
let spareSums: WeakRef<Float32Array> | undefined;

function takeSums(length: number): Float32Array {
  const spare = spareSums?.deref();
  spareSums = undefined;
  return spare && spare.length >= length ? spare : new Float32Array(length);
}

/** The specks that wait in one square: listed while they are few, and then summed. */
class Square {
  clip: Clip | undefined = undefined;
  isSummed = false;
  /** The listed specks' tints and pieces. */
  readonly tints: Tint[] = [];
  readonly numbers: number[] = [];

  /** @param start Where its sums are. */
  constructor(
    readonly x: number,
    readonly y: number,
    readonly start: number,
  ) {}

  get isEmpty(): boolean {
    return !this.isSummed && this.tints.length === 0;
  }
}

/** Numbers of a speck's part in one square: where the square's sums are, four sides, and a share of the tint's alpha. */
const PIECE = 6;
/** Pieces that are blended in one go. Memory answers many reads at once as quickly as one. */
const BATCH = 64;

/** Blends the piece at `from` by the area that it covers of each pixel. */
function blend(sums: Float32Array, pieces: Float64Array, from: number, { channels }: Tint): void {
  const start = pieces[from] | 0;
  const left = pieces[from + 1];
  const top = pieces[from + 2];
  const right = pieces[from + 3];
  const bottom = pieces[from + 4];
  const red = channels[0];
  const green = channels[1];
  const blue = channels[2];
  const alpha = channels[3] * pieces[from + 5];
  for (let y = top | 0; y < bottom; y++) {
    const row = alpha * ((bottom < y + 1 ? bottom : y + 1) - (top > y ? top : y));
    for (let x = left | 0; x < right; x++) {
      const weight = row * ((right < x + 1 ? right : x + 1) - (left > x ? left : x));
      const at = start + 4 * (y * SQUARE + x);
      sums[at] += (red - sums[at]) * weight;
      sums[at + 1] += (green - sums[at + 1]) * weight;
      sums[at + 2] += (blue - sums[at + 2]) * weight;
      sums[at + 3] += (1 - sums[at + 3]) * weight;
    }
  }
}

/**
 * Shapes under a pixel in size, blended in floats and in order, several times quicker than the browser
 * would draw them. They wait in squares, and go onto the bitmap before anything else is drawn there.
 */
export class Dust {
  /** How often a square has begun to be summed, which takes as long as hundreds of specks. */
  summedCount = 0;
  readonly #raster: Raster;
  readonly #area: Box;
  readonly #columns: number;
  /** Made when a speck first falls in them. */
  readonly #squares: (Square | undefined)[];
  #sums: Float32Array | undefined;
  /** Pieces for summed squares that have yet to be blended, and their tints. */
  readonly #batch = new Float64Array(PIECE * BATCH + 1);
  readonly #batchTints: Tint[] = [];
  #batched = 0;
  #waiting = 0;
  #stamp: { context: NativeContext; pixels: ImageData } | undefined;
  #previewed = 0;

  /** @param area Its sides lie between squares. Specks outside it are dropped. */
  constructor(raster: Raster, area: Box) {
    this.#raster = raster;
    this.#area = area;
    this.#columns = area.width / SQUARE;
    this.#squares = Array((this.#columns * area.height) / SQUARE).fill(undefined);
  }

  get isEmpty(): boolean {
    return this.#waiting === 0;
  }

  /** @param share Multiplies the colour's alpha. */
  add(box: Box, tint: Tint, share: number): void {
    const area = this.#area;
    const batch = this.#batch;
    const { clip } = this.#raster.now;
    const left = Math.max(box.left, area.left) - area.left;
    const top = Math.max(box.top, area.top) - area.top;
    const right = Math.min(box.right, area.right) - area.left;
    const bottom = Math.min(box.bottom, area.bottom) - area.top;
    if (!(left < right && top < bottom)) return;
    for (let row = (top / SQUARE) | 0; row * SQUARE < bottom; row++) {
      for (let column = (left / SQUARE) | 0; column * SQUARE < right; column++) {
        const index = row * this.#columns + column;
        const x = column * SQUARE;
        const y = row * SQUARE;
        this.#squares[index] ??= new Square(area.left + x, area.top + y, FLOATS * index);
        const square = this.#squares[index];
        if (square.clip !== clip) this.#settle(square);
        const at = PIECE * this.#batched;
        batch[at] = square.start;
        batch[at + 1] = left > x ? left - x : 0;
        batch[at + 2] = top > y ? top - y : 0;
        batch[at + 3] = right - x < SQUARE ? right - x : SQUARE;
        batch[at + 4] = bottom - y < SQUARE ? bottom - y : SQUARE;
        batch[at + 5] = share;
        if (!square.isSummed) this.#list(square, clip, tint);
        else {
          this.#batchTints[this.#batched++] = tint;
          if (this.#batched === BATCH) this.#blendBatch();
        }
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
      if (this.isEmpty) break;
      this.#settle(square);
      if (index % this.#columns === this.#columns - 1) yield;
    }
    this.release();
  }

  /** Call when no more will be added or settled. */
  release(): void {
    if (this.#sums) spareSums = new WeakRef(this.#sums);
    this.#sums = undefined;
  }

  /** Shows some more of the squares as they are so far, on a canvas of their own, in turn. */
  preview(context: NativeContext, count: number): void {
    this.#blendBatch();
    for (let step = Math.min(count, this.#squares.length); step > 0; step--) {
      const square = this.#squares[this.#previewed++ % this.#squares.length];
      if (square?.isSummed) context.putImageData(this.#pixelsOf(square), square.x, square.y);
    }
  }

  #blendBatch(): void {
    const batch = this.#batch;
    const sums = this.#sums!;
    const end = PIECE * this.#batched;
    // Reading every piece's rows first lets the processor fetch them side by side. The sum only keeps the reads alive.
    let fetched = 0;
    for (let at = 0; at < end; at += PIECE) {
      const first = (batch[at] | 0) + 4 * (batch[at + 1] | 0);
      fetched +=
        sums[first + 4 * SQUARE * (batch[at + 2] | 0)] + sums[first + 4 * SQUARE * ((batch[at + 4] - 1e-9) | 0)];
    }
    batch[PIECE * BATCH] = fetched;
    for (let index = 0; index < this.#batched; index++) blend(sums, batch, PIECE * index, this.#batchTints[index]);
    this.#batched = 0;
  }

  /** Lists the piece that lies just past the batch. */
  #list(square: Square, clip: Clip | undefined, tint: Tint): void {
    const { tints, numbers, start } = square;
    if (square.isEmpty) this.#waiting++;
    square.clip = clip;
    for (let part = 0; part < PIECE; part++) numbers.push(this.#batch[PIECE * this.#batched + part]);
    if (tints.push(tint) <= FEW) return;

    this.#sums ??= takeSums(FLOATS * this.#squares.length);
    const sums = this.#sums.fill(0, start, start + FLOATS);
    const pieces = Float64Array.from(numbers);
    tints.forEach((listed, index) => blend(sums, pieces, PIECE * index, listed));
    tints.length = numbers.length = 0;
    square.isSummed = true;
    this.summedCount++;
  }

  #settle(square: Square | undefined): void {
    if (!square || square.isEmpty) return;
    if (square.isSummed) this.#blendBatch();
    const { x, y, tints, numbers: n } = square;
    const { now, renderer, viewport } = this.#raster;
    const { clip, effects } = now;
    now.clip = square.clip;
    now.effects = DEFAULT_EFFECTS;
    const context = renderer.inBitmapSpace(viewport);
    now.clip = clip;
    now.effects = effects;
    for (let index = 0, at = 0; index < tints.length; index++, at += PIECE) {
      renderer.native.setFill(tints[index].css);
      renderer.native.setAlpha(n[at + 5]);
      context.fillRect(x + n[at + 1], y + n[at + 2], n[at + 3] - n[at + 1], n[at + 4] - n[at + 2]);
    }
    if (square.isSummed) {
      const pixels = this.#pixelsOf(square);
      const stamp = this.#stamp!.context;
      stamp.putImageData(pixels, 0, 0);
      renderer.native.setAlpha(1);
      context.drawImage(stamp.canvas, x, y);
    }
    tints.length = n.length = 0;
    square.isSummed = false;
    this.#waiting--;
  }

  #pixelsOf({ start }: Square): ImageData {
    if (!this.#stamp) {
      const context = scratchContext(this.#raster.renderer.context, SQUARE, SQUARE, true);
      this.#stamp = { context, pixels: context.createImageData(SQUARE, SQUARE, { colorSpace: 'srgb' }) };
    }
    const sums = this.#sums!;
    // Unclamped bytes are several times quicker to write, and nothing here passes 255.5.
    const bytes = new Uint8Array(this.#stamp.pixels.data.buffer);
    for (let at = 0; at < FLOATS; at += 4) {
      const alpha = sums[start + at + 3];
      const scale = alpha > 0 ? 1 / alpha : 0;
      bytes[at] = sums[start + at] * scale + 0.49;
      bytes[at + 1] = sums[start + at + 1] * scale + 0.49;
      bytes[at + 2] = sums[start + at + 2] * scale + 0.49;
      bytes[at + 3] = alpha * 255 + 0.49;
    }
    return this.#stamp.pixels;
  }
}
