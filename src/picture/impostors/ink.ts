// A placement of about a pixel has no form, only ink: the sum over its shapes of area times alpha, and their mean colour.
// A larger one is a grid of such sums. Being doubles, they keep the tone true through any number of levels.
import { Box } from '../../geometry/box.js';
import type { Mapping } from '../../geometry/mapping.js';
import { clamp } from '../../geometry/scalar.js';
import { fillPile, Pile } from '../../rasterizer/boxes.js';
import { OPAQUE, type Surface } from '../../rasterizer/surface.js';
import type { Site } from '../paint/site.js';
import { RASTER_COSTS } from '../replay/cost.js';

/** Into how many sums a picture's box is cut. */
export interface InkGrid {
  readonly columns: number;
  readonly rows: number;
}

export interface InkTraits {
  /** Whether it shows the order of its shapes, or they have one colour, so that none can show. */
  readonly isInOrder: boolean;
  /** Whether a shape whose form would show has been spread evenly over its box. */
  readonly isSmeared: boolean;
  /** Whether an alpha fades it as a whole, and not shape by shape. */
  readonly isGroup: boolean;
}

/** The numbers of a sum, and of a patch of ink. */
export const enum Sum {
  Left,
  Top,
  Right,
  Bottom,
  /** Area times alpha. */
  Amount,
  /** The sum of the squares of the shapes' amounts. In a patch, its `overlap`, as a `Pile` has that. */
  Squares,
  /** Each times the amounts. A patch has just its colour, in the first. */
  Red,
  Green,
  Blue,
  Size,
}

const EMPTY_SUM = [Infinity, Infinity, -Infinity, -Infinity, 0, 0, 0, 0, 0];
const PATCH_SIZE = Sum.Green;
/** Neighbours in a row that differ by less than this share become one patch. */
const ALIKE = 0.005;

/** A grid smears its shapes. So each stays a patch of its own, if they are no more than this, and this for each of the grid's. */
const OWN_PATCHES = { most: 32, perPatch: 2 };

/** Sums. A shape that is larger along both sides, and fills less than this share of its box, has a form that would show. */
const TELLING = { shorter: 1, longer: 2, share: 0.9 };

/** A shape, or a patch of a nested picture's ink, on its way into sums. */
export class Patch {
  readonly box = new Box();
  /** What it covers of the box, and that times its alpha. */
  area = 0.5;
  amount = 0.5;
  /** As a surface has it. 0 erases. */
  color = 0;
  /** As a `Pile` has it. */
  overlap = 0.5;

  /** The box round what lies aslant is mostly empty at its rim, which is where a clip is likely to cut it. */
  shrinkToArea(): void {
    const { left, top, right, bottom, width, height } = this.box;
    const inset = (1 - Math.sqrt(this.area / (width * height))) / 2;
    if (inset > 0)
      this.box.set(left + inset * width, top + inset * height, right - inset * width, bottom - inset * height);
  }

  /** Whether it has a form that would show, and is lost if it is spread evenly over its box. */
  get hasForm(): boolean {
    const { width, height } = this.box;
    const isLarge = Math.min(width, height) > TELLING.shorter + 1e-6 && Math.max(width, height) > TELLING.longer + 1e-6;
    return isLarge && this.area < TELLING.share * width * height;
  }
}

const pile = new Pile();
const patch = new Patch();

/**
 * Draws `pile`, from its corner, as a patch that lies aslant. The box of a long one would be far larger than it, so that
 * is cut in pieces.
 * @returns About how many pixels that takes.
 */
function fillAslant(surface: Surface, { a, b, c, d }: Mapping, width: number, height: number): number {
  const { x, y } = pile;
  const columns = Math.ceil(width * Math.min(Math.abs(a), Math.abs(b))) || 1;
  const rows = Math.ceil(height * Math.min(Math.abs(c), Math.abs(d))) || 1;
  pile.width = Math.abs(a * width) / columns + Math.abs(c * height) / rows;
  pile.height = Math.abs(b * width) / columns + Math.abs(d * height) / rows;
  pile.amount /= columns * rows;
  for (let row = 0.5; row < rows; row++) {
    for (let column = 0.5; column < columns; column++) {
      const u = (width * column) / columns;
      const v = (height * row) / rows;
      pile.x = x + a * u + c * v - pile.width / 2;
      pile.y = y + b * u + d * v - pile.height / 2;
      surface.seed++;
      fillPile(surface, pile);
    }
  }
  return columns * rows * (pile.width + pile.height + 1);
}

/** Patches of evenly spread ink, in the picture's units from the least corner of its box. */
export class Ink {
  readonly isReleased = false;

  constructor(
    readonly patches: readonly number[],
    readonly traits: InkTraits,
    readonly seed: number,
  ) {}

  /** @param corner From the picture's box to the surface. @returns The cost. */
  draw(surface: Surface, corner: Mapping, { alpha, seed }: Site): number {
    const { patches } = this;
    const { a, b, c, d, e, f } = corner;
    const isAslant = a * b !== 0 || c * d !== 0;
    let pixels = 0;
    const amountScale = Math.abs(a * d - b * c) * (this.traits.isGroup ? 1 : alpha);
    surface.alpha = this.traits.isGroup ? alpha : 1;
    surface.seed = seed + this.seed;
    for (let at = 0; at < patches.length; at += PATCH_SIZE) {
      const left = patches[at + Sum.Left];
      const top = patches[at + Sum.Top];
      const width = patches[at + Sum.Right] - left;
      const height = patches[at + Sum.Bottom] - top;
      pile.x = a * left + c * top + e;
      pile.y = b * left + d * top + f;
      pile.amount = patches[at + Sum.Amount] * amountScale;
      pile.overlap = patches[at + Sum.Squares];
      surface.color = patches[at + Sum.Red] | 0;
      if (isAslant) pixels += fillAslant(surface, corner, width, height);
      else {
        pile.width = a * width + c * height;
        pile.height = b * width + d * height;
        surface.seed++;
        fillPile(surface, pile);
        pixels += Math.abs(pile.width) + Math.abs(pile.height) + 1;
      }
    }
    return pixels * RASTER_COSTS.texel;
  }

  /** For the sums of a picture that holds it. @param visit Gets a patch, which it may change. */
  forEachPatch(corner: Mapping, visit: (patch: Patch) => void): void {
    const { patches } = this;
    const { box } = patch;
    const areaScale = Math.abs(corner.a * corner.d - corner.b * corner.c);
    for (let at = 0; at < patches.length; at += PATCH_SIZE) {
      box.set(patches[at], patches[at + Sum.Top], patches[at + Sum.Right], patches[at + Sum.Bottom]);
      patch.area = box.width * box.height * areaScale;
      patch.amount = patches[at + Sum.Amount] * areaScale;
      patch.color = patches[at + Sum.Red];
      patch.overlap = patches[at + Sum.Squares];
      corner.mapBox(box, box);
      visit(patch);
    }
  }
}

/** The share of a span that lies in one of `count` cells. The first and the last take what lies beyond them too. */
function shareOf(cell: number, count: number, from: number, to: number): number {
  if (!(to > from)) return 1;
  return ((cell < count - 1 && to > cell + 1 ? cell + 1 : to) - (cell > 0 && from < cell ? cell : from)) / (to - from);
}

/** Adds up shapes, in a space in which each sum is one unit square. */
export class InkSums {
  readonly columns: number;
  readonly rows: number;
  isSmeared = false;
  readonly #isGroup: boolean;
  readonly #sums: number[];
  /** A patch for each shape, while they are few. */
  #shapes: number[] | undefined;
  #color: number | undefined;
  #isOneColor = true;

  /** @param isGroup As `InkTraits` has it. The patches of such ink must not overlap. */
  constructor({ columns, rows }: InkGrid, isGroup: boolean) {
    this.#isGroup = isGroup;
    this.columns = columns;
    this.rows = rows;
    this.#sums = EMPTY_SUM.slice();
    if (columns * rows > 1 && !isGroup) this.#shapes = [];
    for (let cell = 1; cell < columns * rows; cell++) this.#sums.push(...EMPTY_SUM);
  }

  add({ box, amount, color, overlap }: Patch): void {
    if (!(amount > 0)) return;
    const { left, top, right, bottom } = box;
    const [sums, columns, rows] = [this.#sums, this.columns, this.rows];
    this.#isOneColor &&= color === (this.#color ??= color);
    if (color === 0 || this.#shapes?.length === OWN_PATCHES.most * PATCH_SIZE) this.#shapes = undefined;
    this.#shapes?.push(left, top, right, bottom, amount, overlap, color);
    const lastColumn = clamp(right, 0, columns - 1) | 0;
    const lastRow = clamp(bottom, 0, rows - 1) | 0;
    for (let row = clamp(top, 0, rows - 1) | 0; row <= lastRow; row++) {
      for (let column = clamp(left, 0, columns - 1) | 0; column <= lastColumn; column++) {
        const part = amount * shareOf(column, columns, left, right) * shareOf(row, rows, top, bottom);
        const at = Sum.Size * (row * columns + column);
        if (!(part > 0)) continue;
        if (color === 0) {
          this.#erase(at, part);
          continue;
        }
        if (left < sums[at + Sum.Left]) sums[at + Sum.Left] = Math.max(left, column);
        if (top < sums[at + Sum.Top]) sums[at + Sum.Top] = Math.max(top, row);
        if (right > sums[at + Sum.Right]) sums[at + Sum.Right] = Math.min(right, column + 1);
        if (bottom > sums[at + Sum.Bottom]) sums[at + Sum.Bottom] = Math.min(bottom, row + 1);
        sums[at + Sum.Amount] += part;
        sums[at + Sum.Squares] += part * part * (1 - overlap);
        sums[at + Sum.Red] += (color & 255) * part;
        sums[at + Sum.Green] += ((color >> 8) & 255) * part;
        sums[at + Sum.Blue] += ((color >> 16) & 255) * part;
      }
    }
  }

  /** @param width That of a sum in the picture's units; likewise `height`. */
  toInk(width: number, height: number, seed: number): Ink {
    const sums = this.#sums;
    const patches: number[] = [];
    const isLine = this.columns === 1 || this.rows === 1;
    /** The amount in each sum of the last patch, if the next may join it. */
    let joinable = NaN;
    for (let at = 0; at < sums.length; at += Sum.Size) {
      const amount = sums[at + Sum.Amount];
      if (!(amount > 0)) {
        joinable = NaN;
        continue;
      }
      const channel = (which: Sum): number => (sums[at + which] / amount + 0.5) | 0;
      const color = OPAQUE | channel(Sum.Red) | (channel(Sum.Green) << 8) | (channel(Sum.Blue) << 16);
      const last = patches.length - PATCH_SIZE;
      const [left, top] = [sums[at + Sum.Left] * width, sums[at + Sum.Top] * height];
      const [right, bottom] = [sums[at + Sum.Right] * width, sums[at + Sum.Bottom] * height];
      if (Math.abs(amount / joinable - 1) < ALIKE && color === patches[last + Sum.Red]) {
        patches[last + Sum.Left] = Math.min(patches[last + Sum.Left], left);
        patches[last + Sum.Top] = Math.min(patches[last + Sum.Top], top);
        patches[last + Sum.Right] = Math.max(patches[last + Sum.Right], right);
        patches[last + Sum.Bottom] = Math.max(patches[last + Sum.Bottom], bottom);
        patches[last + Sum.Amount] += amount * width * height;
      } else {
        const overlap = Math.max(0, 1 - sums[at + Sum.Squares] / amount ** 2) || 0;
        patches.push(left, top, right, bottom, amount * width * height, overlap, color);
        joinable = isLine ? amount : NaN;
      }
    }
    const [shapes, traits] = [this.#shapes, { isSmeared: this.isSmeared, isGroup: this.#isGroup }];
    if (shapes && shapes.length <= OWN_PATCHES.perPatch * patches.length) {
      const scales = [width, height, width, height, width * height, 1, 1];
      return new Ink(
        shapes.map((value, at) => value * scales[at % PATCH_SIZE]),
        { ...traits, isInOrder: true },
        seed,
      );
    }
    // An array that has grown keeps room for more, and its copy does not.
    return new Ink(patches.slice(), { ...traits, isInOrder: this.#isOneColor }, seed);
  }

  /** Takes away as much of a sum's ink as an area is of its box. */
  #erase(at: number, area: number): void {
    const sums = this.#sums;
    const whole = (sums[at + Sum.Right] - sums[at + Sum.Left]) * (sums[at + Sum.Bottom] - sums[at + Sum.Top]);
    const kept = Math.max(0, 1 - area / whole) || 0;
    sums[at + Sum.Squares] *= kept;
    for (let which = Sum.Amount; which < Sum.Size; which++) sums[at + which] *= kept;
  }
}
