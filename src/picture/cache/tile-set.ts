import { Box } from '../../geometry/box.js';

/** Pixels along a side of a tile. */
export const TILE = 16;
/** Each box is drawn by itself, so past this many, larger tiles are taken. */
const MAX_BOXES = 48;

/** Some of the square tiles of a bitmap. */
export class TileSet {
  readonly #area: Box;
  readonly #size: number;
  readonly #columns: number;
  readonly #tiles: Uint8Array;

  /** @param area The bitmap, from (0, 0). */
  constructor(area: Box, size = TILE) {
    this.#area = area;
    this.#size = size;
    this.#columns = Math.ceil(area.width / size);
    this.#tiles = new Uint8Array(this.#columns * Math.ceil(area.height / size));
  }

  get isEmpty(): boolean {
    return !this.#tiles.includes(1);
  }

  /** From 0 to 1. */
  get share(): number {
    return this.#tiles.reduce((count, tile) => count + tile, 0) / this.#tiles.length;
  }

  touches(box: Box): boolean {
    let count = 0;
    this.#forEachIn(box, (at) => (count += this.#tiles[at]));
    return count > 0;
  }

  /** Adds the tiles that a box touches; all, if its sides are not numbers. */
  add(box: Box): this {
    return this.#forEachIn(box, (at) => (this.#tiles[at] = 1));
  }

  delete(box: Box): this {
    return this.#forEachIn(box, (at) => (this.#tiles[at] = 0));
  }

  /** Moves the tiles that a box touches from another set into this one. */
  takeFrom(other: TileSet, box: Box): void {
    this.#forEachIn(box, (at) => (this.#tiles[at] |= other.#tiles[at]));
    other.delete(box);
  }

  /** The same tiles, in a bitmap that holds a box of this one. */
  cropped({ left, top, width, height }: Box): TileSet {
    const cropped = new TileSet(new Box(0, 0, width, height));
    for (const box of this.#rectangles()) cropped.add(box.moved(-left, -top));
    return cropped;
  }

  /** A few boxes that hold all the tiles, and don't overlap. */
  boxes(): Box[] {
    const boxes = this.#rectangles();
    if (boxes.length <= MAX_BOXES) return boxes;
    return boxes.reduce((coarser, box) => coarser.add(box), new TileSet(this.#area, 2 * this.#size)).boxes();
  }

  /** Finds the runs of tiles in each row, and joins each to an equal run just above it. */
  #rectangles(): Box[] {
    const [size, columns] = [this.#size, this.#columns];
    const boxes: Box[] = [];
    for (let start = this.#tiles.indexOf(1), end; start >= 0; start = this.#tiles.indexOf(1, end)) {
      for (end = start + 1; end % columns > 0 && this.#tiles[end];) end++;
      const [left, top] = [(start % columns) * size, Math.floor(start / columns) * size];
      const right = left + (end - start) * size;
      const above = boxes.findLast((box) => box.bottom === top && box.left === left && box.right === right);
      if (above) above.bottom += size;
      else boxes.push(new Box(left, top, right, top + size));
    }
    return boxes.map((box) => box.within(this.#area));
  }

  #forEachIn(box: Box, visit: (at: number) => void): this {
    const size = this.#size;
    const cut = Number.isNaN(box.width + box.height) ? this.#area : box.within(this.#area);
    if (!cut.hasArea) return this;
    for (let row = Math.floor(cut.top / size); row * size < cut.bottom; row++)
      for (let column = Math.floor(cut.left / size); column * size < cut.right; column++)
        visit(row * this.#columns + column);
    return this;
  }
}
