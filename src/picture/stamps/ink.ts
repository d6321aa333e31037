// A placement of about a pixel has no form, only ink: the sum over its shapes of area times alpha, and their mean colour.
// Sums in floats keep the tone true through any number of levels, where 8-bit bitmaps would lose it.
import { HOME } from '../../camera/camera.js';
import { Box } from '../../geometry/box.js';
import type { Mapping } from '../../geometry/mapping.js';
import type { Steps } from '../../scheduler/job.js';
import { OpKind } from '../record/draw-op.js';
import { countOf } from '../record/indexed-page.js';
import type { PictureView } from '../replay/picture-view.js';
import { Player } from '../replay/player.js';
import type { Scope } from '../replay/scope.js';
import { colorSpaceOf } from '../splats/probe.js';
import type { SplatColor, SplatSink } from '../splats/splat-buffer.js';
import { Splatter } from '../splats/splatter.js';
import type { Batch } from '../style/cascade.js';
import { boxOf, mappingOfBox, partOf, pixelsOf, type Rasterize, scratchScope } from './scratch.js';

/** Pixels along the longer side of a picture: at which its every shape is a splat, and at which the rest are drawn. */
const SPLAT_SIZE = 1 / 64;
const DRAWN_SIZE = 64;
/** The rest are drawn this faint, so that a pixel tells how many of them lie over each other. */
const DRAWN_ALPHA = 1 / 8;
/** Shapes in one step. */
const STEP = 2048;

/** In the picture's units, from the least corner of its box. */
export interface Ink {
  readonly box: Box;
  readonly amount: number;
  /** How many equal shapes would hide each other as its own do. */
  readonly shapes: number;
  readonly color: SplatColor;
}

const areaScaleOf = ({ a, b, c, d }: Mapping): number => Math.abs(a * d - b * c);

/** Adds up splats, in pixels. */
class InkSum implements SplatSink {
  readonly area = new Box(-1, -1, 1, 1);
  cost = 0;
  readonly #box = new Box();
  readonly #channels = [0, 0, 0];
  #amount = 0;
  #squares = 0;

  add(box: Box, { channels }: SplatColor, alpha: number): void {
    this.addInk(box, channels, box.width * box.height * alpha * channels[3], 1);
  }

  flushUnder(): void {}

  addInk(box: Box, channels: ArrayLike<number>, amount: number, shapes: number): void {
    if (!(amount > 0)) return;
    this.#box.includeBox(box);
    for (let at = 0; at < 3; at++) this.#channels[at] += channels[at] * amount;
    this.#amount += amount;
    this.#squares += amount ** 2 / shapes;
  }

  /** @param unit The side of one of these pixels. */
  addPixels({ data, width, height }: ImageData, unit: number, shapes: number): void {
    const [box, pixel] = [new Box(), new Uint8ClampedArray(3)];
    for (let at = 0; at < width * height; at++) {
      const [x, y] = [at % width, Math.floor(at / width)];
      pixel.set(data.subarray(4 * at, 4 * at + 3));
      box.set(x * unit, y * unit, (x + 1) * unit, (y + 1) * unit);
      const layers = Math.log(1 - data[4 * at + 3] / 256) / Math.log(1 - DRAWN_ALPHA);
      this.addInk(box, pixel, layers * unit ** 2, shapes / (width * height));
    }
  }

  /** @param scale Pixels per unit. */
  toInk(scale: number, colorSpace: string): Ink {
    const amount = this.#amount;
    const { left, top, right, bottom } = this.#box;
    const rgb = this.#channels.map((sum) => sum / amount || 0);
    const css =
      colorSpace === 'srgb'
        ? `rgb(${rgb.map(Math.round)})`
        : `color(${colorSpace} ${rgb.map((value) => value / 255).join(' ')})`;
    return {
      box: new Box(left / scale, top / scale, right / scale, bottom / scale),
      amount: amount / scale ** 2,
      shapes: Math.max(1, amount ** 2 / this.#squares),
      color: { css, channels: Float64Array.of(...rgb, 1) },
    };
  }
}

/**
 * Plain shapes are added up exactly. Those with an image, a gradient or a clip are drawn, and their pixels added up.
 * @param inkOf Gives the ink of the pictures that it holds.
 * @returns Nothing if those pixels cannot be read.
 */
export function* measureInk(
  placed: Scope,
  order: number,
  outer: PictureView,
  rasterize: Rasterize,
  inkOf: (scope: Scope, order: number) => Steps<Ink | undefined>,
): Steps<Ink | undefined> {
  const { width, height } = boxOf(placed.cascade);
  const view = outer.scratch({ ...HOME, yUp: outer.viewport.camera.yUp }, DRAWN_SIZE, DRAWN_SIZE);
  const scaleFor = (size: number): number => size / (Math.max(width, height) || 1);
  const scopeAt = (size: number, alpha?: number): Scope =>
    scratchScope(placed, view, { a: scaleFor(size), b: 0, c: 0, d: scaleFor(size), e: 0, f: 0 }, alpha);

  const sum = new InkSum();
  const rest: Batch[] = [];
  const bitmap = view.borrowBitmap();
  try {
    const player = new Player(bitmap);
    const splatter = new Splatter(sum, player, bitmap, view);
    const [scope, batches] = partOf(scopeAt(SPLAT_SIZE), order);
    let count = 0;
    for (const { page, slots } of batches) {
      const others = [];
      for (const slot of slots) {
        if (++count % STEP === 0) yield STEP / 2;
        const { kind, paint } = player.enter(scope, page, slot);
        if (bitmap.now.clip || kind === OpKind.Image) others.push(slot);
        else if (kind === OpKind.Placement) {
          const inner = scope.enter(page, slot);
          const ink = yield* inkOf(inner, order);
          if (!ink) return undefined;
          const mapping = mappingOfBox(inner, view);
          const amount = ink.amount * areaScaleOf(mapping) * inner.alpha * inner.groupAlpha;
          sum.addInk(mapping.mapBox(ink.box, new Box()), ink.color.channels, amount, ink.shapes);
        } else if (page.blends(slot) || typeof paint !== 'string' || !splatter.splat(slot)) others.push(slot);
      }
      if (others.length > 0) rest.push({ page, slots: others, order });
    }
  } finally {
    bitmap.release();
  }
  if (rest.length > 0) {
    const pixels = yield* pixelsOf([[scopeAt(DRAWN_SIZE, DRAWN_ALPHA), rest]], view, rasterize);
    if (!pixels) return undefined;
    sum.addPixels(pixels, SPLAT_SIZE / DRAWN_SIZE, countOf(rest));
  }
  return sum.toInk(scaleFor(SPLAT_SIZE), colorSpaceOf(view.call.host));
}

const [whole, pixel] = [new Box(), new Box()];

/** Gives each pixel under a placement the alpha that its shapes would give, one over the other. */
export function splatInk(ink: Ink, toBitmap: Mapping, alpha: number, splats: SplatSink, seed: number): void {
  const { left, top, right, bottom, width, height } = toBitmap.mapBox(ink.box, whole);
  const amount = ink.amount * areaScaleOf(toBitmap) * alpha;
  if (!(amount > 0)) return;
  const dither = { index: seed };
  // A box may be too small to have a width, where it lies.
  const shareOf = (at: number, from: number, to: number, length: number): number =>
    length > 0 ? (Math.min(to, at + 1) - Math.max(from, at)) / length : 1;
  for (let y = Math.floor(top); y <= bottom; y++) {
    for (let x = Math.floor(left); x <= right; x++) {
      const share = amount * shareOf(x, left, right, width) * shareOf(y, top, bottom, height);
      const covered = share < 0.01 ? share : 1 - Math.max(0, 1 - share / ink.shapes) ** ink.shapes;
      if (covered > 0) splats.add(pixel.set(x, y, x + 1, y + 1), ink.color, covered, dither);
      splats.cost += 0.25;
    }
  }
}
