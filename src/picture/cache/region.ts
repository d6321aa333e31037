import { Box } from '../../geometry/box.js';

/** Pixels along a side of a tile. */
const TILE = 8;

/** Some of the square tiles of a bitmap. */
export class Region {
  /** The least box round its tiles. */
  readonly bounds = new Box();
  readonly #area: Box;
  readonly #columns: number;
  readonly #tiles: Uint8Array;
  /** A summed-area table: for each corner of the grid, the tiles above it and to its left. */
  #sums: Uint32Array | undefined;

  /** @param area The bitmap, from (0, 0). */
  constructor(area: Box, boxes: Iterable<Box> = []) {
    this.#area = area;
    this.#columns = Math.ceil(area.width / TILE);
    this.#tiles = new Uint8Array(this.#columns * Math.ceil(area.height / TILE));
    for (const box of boxes) this.add(box);
  }

  /** Adds the tiles that a box touches; all, if its sides are not numbers. */
  add(box: Box): void {
    const cut = Number.isNaN(box.width + box.height) ? this.#area : box.within(this.#area);
    if (!cut.hasArea) return;
    const tiles = cut.roundedOut(TILE);
    for (let row = tiles.top / TILE; row < tiles.bottom / TILE; row++)
      this.#tiles.fill(1, row * this.#columns + tiles.left / TILE, row * this.#columns + tiles.right / TILE);
    this.bounds.includeBox(tiles.within(this.#area));
    this.#sums = undefined;
  }

  /** The share, from 0 to 1, that it has of the tiles which a box touches. Sides that are not numbers count as endless. */
  shareOf({ left, top, right, bottom }: Box): number {
    const sums = (this.#sums ??= this.#sumUp());
    const { width, height } = this.#area;
    if (left >= width || top >= height || right <= 0 || bottom <= 0) return 0;
    const fromColumn = left > 0 ? Math.floor(left / TILE) : 0;
    const fromRow = top > 0 ? Math.floor(top / TILE) : 0;
    const toColumn = Math.ceil((right < width ? right : width) / TILE);
    const toRow = Math.ceil((bottom < height ? bottom : height) / TILE);
    const above = fromRow * (this.#columns + 1);
    const below = toRow * (this.#columns + 1);
    const count = sums[below + toColumn] - sums[below + fromColumn] - sums[above + toColumn] + sums[above + fromColumn];
    return count && count / ((toColumn - fromColumn) * (toRow - fromRow));
  }

  /** Its tiles as boxes that don't overlap: the runs in each row, each joined to an equal run just above it. */
  boxes(): Box[] {
    const [tiles, columns] = [this.#tiles, this.#columns];
    const boxes: Box[] = [];
    const lastAt = new Map<number, Box>();
    for (let start = tiles.indexOf(1), end; start >= 0; start = tiles.indexOf(1, end)) {
      for (end = start + 1; end % columns > 0 && tiles[end];) end++;
      const [left, top] = [(start % columns) * TILE, Math.floor(start / columns) * TILE];
      const run = new Box(left, top, left + (end - start) * TILE, top + TILE);
      const above = lastAt.get(left);
      if (above?.bottom === top && above.right === run.right) above.bottom = run.bottom;
      else {
        boxes.push(run);
        lastAt.set(left, run);
      }
    }
    return boxes.map((box) => box.within(this.#area));
  }

  #sumUp(): Uint32Array {
    const [tiles, columns] = [this.#tiles, this.#columns];
    const sums = new Uint32Array((columns + 1) * (tiles.length / columns + 1));
    for (let tile = 0, at = columns + 2; tile < tiles.length; at++)
      for (let column = 0, inRow = 0; column < columns; column++, at++) {
        inRow += tiles[tile++];
        sums[at] = sums[at - columns - 1] + inRow;
      }
    return sums;
  }
}
