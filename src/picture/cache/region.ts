import { Box } from '../../geometry/box.js';
import type { Mapping } from '../../geometry/mapping.js';

/** Pixels along a side of a tile. */
const TILE = 4;

/** A box's middle may be off by a rounding of its size. */
const HALF = 0.5 + 2 * Number.EPSILON;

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
    const kept = new Uint16Array(indexes.length);
    let count = 0;
    for (let at = 0; at < indexes.length; at++) {
      const index = indexes[at];
      const width = boxes[4 * index + 2];
      const height = boxes[4 * index + 3];
      const u = boxes[4 * index] - anchorX + width * 0.5;
      const v = boxes[4 * index + 1] - anchorY + height * 0.5;
      const x = a * u + c * v + e;
      const y = b * u + d * v + f;
      const across = (Math.abs(a * width) + Math.abs(c * height)) * HALF + reachX;
      const down = (Math.abs(b * width) + Math.abs(d * height)) * HALF + reachY;
      if (x - across >= columns || y - down >= rows || x + across <= 0 || y + down <= 0) continue;
      const left = x - across > 0 ? (x - across) | 0 : 0;
      const top = y - down > 0 ? (y - down) | 0 : 0;
      const right = x + across < columns ? ((x + across) | 0) + 1 : columns;
      const bottom = y + down < rows ? ((y + down) | 0) + 1 : rows;
      kept[count] = index;
      count += -countIn(sums, columns + 1, left, top, right, bottom) >>> 31;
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
