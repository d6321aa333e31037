import { Box } from '../../geometry/box.js';
import type { Mapping } from '../../geometry/mapping.js';

/** Pixels along a side of a tile. */
const TILE = 4;

/** Tiles. Rounding may have moved the sides of a larger box by more than a pixel. */
const HUGE = 2 ** 44;

/** The tiles from one corner of the grid to another, by a summed-area table that has `stride` numbers in a row. */
function countIn(sums: Int32Array, stride: number, left: number, top: number, right: number, bottom: number): number {
  return (
    sums[bottom * stride + right] -
    sums[bottom * stride + left] -
    sums[top * stride + right] +
    sums[top * stride + left]
  );
}

/** Some of the square tiles of a bitmap. */
export class Region {
  /** The least box round its tiles. */
  readonly bounds = new Box();
  /** How many boxes have gone into it. */
  boxCount = 0;
  readonly #area: Box;
  readonly #columns: number;
  readonly #tiles: Uint8Array;
  /** A summed-area table: for each corner of the grid, the tiles above it and to its left. */
  #sums: Int32Array | undefined;

  /** @param area The bitmap, from (0, 0). */
  constructor(area: Box, boxes: Iterable<Box> = []) {
    this.#area = area;
    this.#columns = Math.ceil(area.width / TILE) | 0;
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
    this.boxCount++;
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
    const count = countIn(sums, this.#columns + 1, fromColumn, fromRow, toColumn, toRow);
    return count && count / ((toColumn - fromColumn) * (toRow - fromRow));
  }

  /**
   * Those of some boxes that may touch it. It is for a million at a time.
   * @param indexes Into `boxes`, which has x, y, width and height for each.
   * @param reach Pixels by which each is grown, along x and y.
   */
  filter(indexes: Uint16Array, boxes: Float64Array, toBitmap: Mapping, reach: { x: number; y: number }): Uint16Array {
    const sums = (this.#sums ??= this.#sumUp());
    const [columns, rows] = [this.#columns, (this.#tiles.length / this.#columns) | 0];
    const { anchorX, anchorY } = toBitmap;
    // From here on, lengths are in tiles.
    const [a, b, c, d] = [toBitmap.a / TILE, toBitmap.b / TILE, toBitmap.c / TILE, toBitmap.d / TILE];
    const [e, f, reachX, reachY] = [toBitmap.e / TILE, toBitmap.f / TILE, reach.x / TILE, reach.y / TILE];
    // A box's least and greatest x and y lie this far from its corner, for each unit of its width and of its height.
    const [leastA, leastB, leastC, leastD] = [Math.min(a, 0), Math.min(b, 0), Math.min(c, 0), Math.min(d, 0)];
    const [mostA, mostB, mostC, mostD] = [a - leastA, b - leastB, c - leastC, d - leastD];
    const kept = new Uint16Array(indexes.length);
    let count = 0;
    for (let at = 0; at < indexes.length; at++) {
      const index = indexes[at];
      const u = boxes[4 * index] - anchorX;
      const v = boxes[4 * index + 1] - anchorY;
      const width = boxes[4 * index + 2];
      const height = boxes[4 * index + 3];
      const x = a * u + c * v + e;
      const y = b * u + d * v + f;
      const left = x + leastA * width + leastC * height - reachX;
      const top = y + leastB * width + leastD * height - reachY;
      const right = x + mostA * width + mostC * height + reachX;
      const bottom = y + mostB * width + mostD * height + reachY;
      kept[count] = index;
      if (left > 0 && top > 0 && right < columns && bottom < rows)
        count += +(countIn(sums, columns + 1, left | 0, top | 0, (right | 0) + 1, (bottom | 0) + 1) > 0);
      // One that reaches past an edge is kept. So worded that sides that are not numbers count as endless.
      else if (!(left >= columns || top >= rows || right <= 0 || bottom <= 0) || right - left + bottom - top > HUGE)
        count++;
    }
    return kept.subarray(0, count);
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

  #sumUp(): Int32Array {
    const [tiles, columns] = [this.#tiles, this.#columns];
    const sums = new Int32Array((columns + 1) * (tiles.length / columns + 1));
    for (let tile = 0, at = columns + 2; tile < tiles.length; at++)
      for (let column = 0, inRow = 0; column < columns; column++, at++) {
        inRow += tiles[tile++];
        sums[at] = sums[at - columns - 1] + inRow;
      }
    return sums;
  }
}
