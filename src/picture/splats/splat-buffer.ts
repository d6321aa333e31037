// A splat is a box under a pixel thick, in one colour. Browsers draw such boxes slowly, and round faint ones to nothing.
// Here they are blended in floats, by the area that they cover, in blocks that go onto the bitmap when they are needed.
import { type Clip, DEFAULT_EFFECTS, type NativeContext, type Raster, scratchContext } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import type { Steps } from '../../scheduler/job.js';
import { type Dither, roundFaint, thresholdAt } from './dither.js';

/** Pixels along a side of a block. */
const BLOCK = 32;
/** Floats in a block: premultiplied red, green, blue and alpha for each pixel. */
const FLOATS = 4 * BLOCK * BLOCK;
/** Splats in a row, in one block, that are quicker to draw natively. */
const FEW = 12;
/** A piece is a splat's part in one block. Its numbers: where the block's floats start, four sides, and an alpha. */
const PIECE = 6;
/** Pieces that are blended in one go. Memory answers many reads at once as quickly as one. */
const BATCH = 64;
const COSTS = { piece: 0.25, native: 2, block: 40 };

/** A colour as the browser takes it, and as red, green and blue from 0 to 255 and alpha. */
export interface SplatColor {
  readonly css: string;
  readonly channels: Float64Array;
}

/** Where splats go. */
export interface SplatSink {
  /** Splats outside it are dropped. */
  readonly area: Box;
  /** Of the work that has yet to be counted towards a step. */
  cost: number;
  /** @param alpha Multiplies the colour's own. */
  add(box: Box, color: SplatColor, alpha: number, dither: Dither): void;
  /** Puts on the bitmap what waits under a box. Call before drawing anything else there. */
  flushUnder(box: Box): void;
}

/** Fresh memory is slow to touch, so the floats of a finished buffer serve the next, unless the collector wants them. */
let spareFloats: WeakRef<Float32Array> | undefined;

function takeFloats(length: number): Float32Array {
  const spare = spareFloats?.deref();
  if (!spare || spare.length < length) return new Float32Array(length);
  spareFloats = undefined;
  return spare;
}

/** Blends the piece at `from` by the area that it covers of each pixel. */
function blend(floats: Float32Array, pieces: Float64Array, from: number, { channels }: SplatColor): void {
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
      const at = start + 4 * (y * BLOCK + x);
      floats[at] += (red - floats[at]) * weight;
      floats[at + 1] += (green - floats[at + 1]) * weight;
      floats[at + 2] += (blue - floats[at + 2]) * weight;
      floats[at + 3] += (1 - floats[at + 3]) * weight;
    }
  }
}

export class SplatBuffer implements SplatSink {
  readonly area: Box;
  cost = 0;
  /** Whether it has never had a splat. */
  isEmpty = true;
  readonly #few: number;
  readonly #raster: Raster;
  readonly #columns: number;
  /** For each block, how many splats it has had since it was flushed, up to one more than `FEW`; and their clip. */
  readonly #counts: Uint8Array;
  readonly #clips: (Clip | undefined)[];
  #floats: Float32Array | undefined;
  /** Pieces that have yet to be blended, and their colors. */
  readonly #batch = new Float64Array(PIECE * BATCH + 1);
  readonly #batchColors: SplatColor[] = [];
  #batched = 0;
  readonly #box = new Box();
  #stamp: { context: NativeContext; pixels: ImageData } | undefined;

  /** @param blendsAll Whether even a few splats go through floats. A stamp would repeat the noise of dithering them. */
  constructor(raster: Raster, area: Box, blendsAll = false) {
    this.#few = blendsAll ? 0 : FEW;
    this.#raster = raster;
    this.area = area;
    this.#columns = Math.ceil(area.width / BLOCK);
    this.#counts = new Uint8Array(this.#columns * Math.ceil(area.height / BLOCK));
    this.#clips = Array(this.#counts.length).fill(undefined);
  }

  takeCost(): number {
    const { cost } = this;
    this.cost = 0;
    return cost + COSTS.piece;
  }

  /** The splat lies within the raster's present clip. */
  add(box: Box, color: SplatColor, alpha: number, dither: Dither): void {
    const { area } = this;
    const batch = this.#batch;
    const { clip } = this.#raster.state;
    const left = Math.max(box.left, area.left) - area.left;
    const top = Math.max(box.top, area.top) - area.top;
    const right = Math.min(box.right, area.right) - area.left;
    const bottom = Math.min(box.bottom, area.bottom) - area.top;
    if (!(left < right && top < bottom)) return;
    for (let row = (top / BLOCK) | 0; row * BLOCK < bottom; row++) {
      for (let column = (left / BLOCK) | 0; column * BLOCK < right; column++) {
        const block = row * this.#columns + column;
        const x = column * BLOCK;
        const y = row * BLOCK;
        if (this.#clips[block] !== clip) this.#flush(block, clip);
        const at = PIECE * this.#batched;
        batch[at] = FLOATS * block;
        batch[at + 1] = left > x ? left - x : 0;
        batch[at + 2] = top > y ? top - y : 0;
        batch[at + 3] = right - x < BLOCK ? right - x : BLOCK;
        batch[at + 4] = bottom - y < BLOCK ? bottom - y : BLOCK;
        batch[at + 5] = alpha;
        if (this.#counts[block] <= this.#few && !this.#open(block)) this.#drawPiece(x, y, color, dither);
        else {
          this.#batchColors[this.#batched++] = color;
          if (this.#batched === BATCH) this.#blendBatch();
        }
      }
    }
  }

  flushUnder(box: Box): void {
    if (this.isEmpty) return;
    const { area } = this;
    const left = ((box.left > area.left ? box.left - area.left : 0) / BLOCK) | 0;
    const right = (box.right < area.right ? box.right : area.right) - area.left;
    const bottom = (box.bottom < area.bottom ? box.bottom : area.bottom) - area.top;
    if (box.left >= area.right || box.top >= area.bottom) return;
    for (let row = ((box.top > area.top ? box.top - area.top : 0) / BLOCK) | 0; row * BLOCK < bottom; row++)
      for (let column = left; column * BLOCK < right; column++) this.#flush(row * this.#columns + column, undefined);
  }

  /** Puts all on the bitmap, in steps. */
  *flushAll(): Steps {
    for (let block = 0, cost = 0; block < this.#counts.length && this.#floats; block++) {
      if (this.#counts[block] > this.#few) cost += COSTS.block;
      this.#flush(block, undefined);
      if (cost < 1000) continue;
      yield cost;
      cost = 0;
    }
  }

  release(): void {
    if (this.#floats) spareFloats = new WeakRef(this.#floats);
  }

  /** Counts a splat in a block. @returns Whether the block has now had enough of them to be worth its floats. */
  #open(block: number): boolean {
    this.isEmpty = false;
    if (++this.#counts[block] <= this.#few) return false;
    this.#floats ??= takeFloats(FLOATS * this.#counts.length);
    this.#floats.fill(0, FLOATS * block, FLOATS * (block + 1));
    this.cost += COSTS.block;
    return true;
  }

  /** Draws the piece that lies just past the batch, whose block is at (x, y) in the area. */
  #drawPiece(x: number, y: number, { css, channels }: SplatColor, dither: Dither): void {
    const [n, at] = [this.#batch, PIECE * this.#batched];
    const [left, top] = [this.area.left + x, this.area.top + y];
    const box = this.#box.set(left + n[at + 1], top + n[at + 2], left + n[at + 3], top + n[at + 4]);
    const alpha = roundFaint(box, n[at + 5], channels[3], dither);
    if (alpha === 0) return;
    const context = this.#contextWithin(this.#raster.state.clip, alpha);
    this.#raster.renderer.native.setFill(css);
    context.fillRect(box.left, box.top, box.width, box.height);
    this.cost += COSTS.native;
  }

  #blendBatch(): void {
    const batch = this.#batch;
    const floats = this.#floats!;
    const end = PIECE * this.#batched;
    // Reading every piece's rows first lets the processor fetch them side by side. The sum only keeps the reads alive.
    let fetched = 0;
    for (let at = 0; at < end; at += PIECE) {
      const first = (batch[at] | 0) + 4 * (batch[at + 1] | 0);
      fetched +=
        floats[first + 4 * BLOCK * (batch[at + 2] | 0)] + floats[first + 4 * BLOCK * ((batch[at + 4] - 1e-9) | 0)];
    }
    batch[PIECE * BATCH] = fetched;
    for (let index = 0; index < this.#batched; index++) blend(floats, batch, PIECE * index, this.#batchColors[index]);
    this.#batched = 0;
  }

  /** Empties a block, for splats with `nextClip`. */
  #flush(block: number, nextClip: Clip | undefined): void {
    if (this.#counts[block] > this.#few) {
      this.#blendBatch();
      const [x, y] = [block % this.#columns, Math.floor(block / this.#columns)];
      const stamp = this.#stampOf(block);
      this.#contextWithin(this.#clips[block], 1).drawImage(
        stamp,
        this.area.left + BLOCK * x,
        this.area.top + BLOCK * y,
      );
    }
    this.#counts[block] = 0;
    this.#clips[block] = nextClip;
  }

  /** The native context in bitmap pixels, with no effects. */
  #contextWithin(wanted: Clip | undefined, alpha: number): NativeContext {
    const { state, renderer, viewport } = this.#raster;
    const { clip, effects, globalAlpha } = state;
    state.clip = wanted;
    state.effects = DEFAULT_EFFECTS;
    state.globalAlpha = alpha;
    const context = renderer.inBitmapSpace(viewport);
    state.clip = clip;
    state.effects = effects;
    state.globalAlpha = globalAlpha;
    return context;
  }

  /** A canvas that holds a block, until the next call. */
  #stampOf(block: number): HTMLCanvasElement {
    if (!this.#stamp) {
      const context = scratchContext(this.#raster.renderer.context, BLOCK, BLOCK, true);
      this.#stamp = { context, pixels: context.createImageData(BLOCK, BLOCK) };
    }
    const { context, pixels } = this.#stamp;
    const floats = this.#floats!;
    // Unclamped bytes are several times quicker to write, and nothing here reaches 256.
    const bytes = new Uint8Array(pixels.data.buffer);
    for (let at = 0, from = FLOATS * block; at < FLOATS; at += 4, from += 4) {
      const alpha = floats[from + 3];
      const scale = alpha > 0 ? 1 / alpha : 0;
      bytes[at] = floats[from] * scale + 0.49;
      bytes[at + 1] = floats[from + 1] * scale + 0.49;
      bytes[at + 2] = floats[from + 2] * scale + 0.49;
      // Faint pixels are dithered, since rounding them all one way would change the tone of an area.
      bytes[at + 3] = alpha * 255 + (alpha < 1 / 32 ? thresholdAt(at / 4) : 0.49);
    }
    context.putImageData(pixels, 0, 0);
    return context.canvas;
  }
}
