// A placement of about a pixel has no form, only ink: the sum over its shapes of area times alpha, and their mean colour.
// One that is thin but long, as on a timeline, is a row of such sums. Being floats, they keep the tone true through any
// number of levels, where 8-bit bitmaps would lose it.
import { Box } from '../../geometry/box.js';
import type { Mapping } from '../../geometry/mapping.js';
import { clamp, hypot } from '../../geometry/scalar.js';
import type { SplatColor, SplatSink } from '../splats/splat-buffer.js';

/** Pixels: each side of a placement that is one sum; and the thickness and length of one that is a row. */
const MAX_SIDE = 1.5;
const MAX_THICKNESS = 1 / 4;
const MAX_LENGTH = 2048;
/** Neighbours in a row that differ by less than this share become one blot. */
const ALIKE = 0.005;

/** Evenly spread ink, in the picture's units from the least corner of its box. */
export interface Blot {
  readonly box: Box;
  amount: number;
  /** How many equal shapes would hide each other as those at any one place in it do. */
  readonly shapes: number;
  readonly color: SplatColor;
}

/** Into how many sums a picture's box is cut. One of the two is 1. */
export interface InkGrid {
  readonly columns: number;
  readonly rows: number;
}

export const areaScaleOf = ({ a, b, c, d }: Mapping): number => Math.abs(a * d - b * c);

/** @returns Nothing if the box is too large on the bitmap to be ink. */
export function gridFor({ width, height }: Box, { a, b, c, d }: Mapping, sumsPerPixel: number): InkGrid | undefined {
  const [across, down] = [width * hypot(a, b), height * hypot(c, d)];
  const length = Math.max(across, down);
  if (length <= MAX_SIDE) return { columns: 1, rows: 1 };
  if (!(Math.min(across, down) <= MAX_THICKNESS && length * sumsPerPixel <= 2 * MAX_LENGTH)) return undefined;
  const count = 2 ** Math.ceil(Math.log2(length * sumsPerPixel) - 1e-9);
  return across > down ? { columns: count, rows: 1 } : { columns: 1, rows: count };
}

/** The share of a span that lies between `at` and `at + 1`. It may be too short to have a length, where it lies. */
function shareOf(at: number, from: number, to: number): number {
  return to > from ? (Math.min(to, at + 1) - Math.max(from, at)) / (to - from) : 1;
}

function colorOf(rgb: number[], colorSpace: string): SplatColor {
  const css =
    colorSpace === 'srgb'
      ? `rgb(${rgb.map(Math.round)})`
      : `color(${colorSpace} ${rgb.map((value) => value / 255).join(' ')})`;
  return { css, channels: Float64Array.of(...rgb, 1) };
}

/** Adds up splats, in a view in which each sum is one pixel. */
export class InkSums implements SplatSink {
  readonly area: Box;
  cost = 0;
  readonly #isUpright: boolean;
  readonly #sums: { box: Box; amount: number; squares: number; rgb: number[] }[];

  constructor({ columns, rows }: InkGrid) {
    this.area = new Box(-1, -1, columns + 1, rows + 1);
    this.#isUpright = rows > 1;
    this.#sums = Array.from({ length: columns * rows }, () => ({
      box: new Box(),
      amount: 0,
      squares: 0,
      rgb: [0, 0, 0],
    }));
  }

  add(box: Box, { channels }: SplatColor, alpha: number): void {
    this.addInk(box, channels, box.width * box.height * alpha * channels[3], 1);
  }

  flushUnder(): void {}

  addInk({ left, top, right, bottom }: Box, channels: ArrayLike<number>, amount: number, shapes: number): void {
    const [from, to] = this.#isUpright ? [top, bottom] : [left, right];
    for (let at = Math.floor(from); at <= to && amount > 0; at++) {
      const part = amount * shareOf(at, from, to);
      if (part === 0) continue;
      const sum = this.#sums[clamp(at, 0, this.#sums.length - 1)];
      const [start, end] = [Math.max(from, at), Math.min(to, at + 1)];
      if (this.#isUpright) sum.box.include(left, start).include(right, end);
      else sum.box.include(start, top).include(end, bottom);
      for (let channel = 0; channel < 3; channel++) sum.rgb[channel] += channels[channel] * part;
      sum.amount += part;
      sum.squares += part ** 2 / shapes;
      this.cost += 0.1;
    }
  }

  /** @param toPicture From this view. */
  toBlots(toPicture: Mapping, colorSpace: string): Blot[] {
    const blots: Blot[] = [];
    let run: { blot: Blot; amount: number; rgb: number[] } | undefined;
    for (const sum of this.#sums) {
      const [amount, rgb] = [sum.amount * areaScaleOf(toPicture), sum.rgb.map((total) => total / sum.amount)];
      const box = toPicture.mapBox(sum.box, new Box());
      const isAlike =
        !!run &&
        Math.abs(amount / run.amount - 1) < ALIKE &&
        rgb.every((value, at) => Math.abs(value - run!.rgb[at]) < 1);
      if (!(amount > 0)) run = undefined;
      else if (isAlike) {
        run!.blot.box.includeBox(box);
        run!.blot.amount += amount;
      } else {
        const shapes = Math.max(1, sum.amount ** 2 / sum.squares);
        run = { blot: { box, amount, shapes, color: colorOf(rgb, colorSpace) }, amount, rgb };
        blots.push(run.blot);
      }
    }
    return blots;
  }
}

const [piece, pixel] = [new Box(), new Box()];

/** Gives each pixel under a blot the alpha that its shapes would give, one over the other. */
export function splatBlot(blot: Blot, toBitmap: Mapping, alpha: number, splats: SplatSink, seed: number): void {
  const { box, shapes, color } = blot;
  const { a, b, c, d } = toBitmap;
  // The box of a long blot that lies aslant would be far larger than it.
  const columns = Math.ceil(box.width * Math.min(Math.abs(a), Math.abs(b))) || 1;
  const rows = Math.ceil(box.height * Math.min(Math.abs(c), Math.abs(d))) || 1;
  const amount = (blot.amount * areaScaleOf(toBitmap) * alpha) / (columns * rows);
  const [width, height, dither] = [box.width / columns, box.height / rows, { index: seed }];
  for (let at = 0; at < columns * rows; at++) {
    const [fromX, fromY] = [box.left + (at % columns) * width, box.top + Math.floor(at / columns) * height];
    const { left, top, right, bottom } = toBitmap.mapBox(piece.set(fromX, fromY, fromX + width, fromY + height), piece);
    for (let y = Math.floor(top); y <= bottom; y++) {
      for (let x = Math.floor(left); x <= right; x++) {
        const share = amount * shareOf(x, left, right) * shareOf(y, top, bottom);
        const covered = share < 0.01 ? share : 1 - Math.max(0, 1 - share / shapes) ** shapes;
        if (covered > 0) splats.add(pixel.set(x, y, x + 1, y + 1), color, covered, dither);
        splats.cost += 0.25;
      }
    }
  }
}
