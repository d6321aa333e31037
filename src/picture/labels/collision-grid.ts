import type { Box } from '../../geometry/box.js';

/** CSS pixels along a side of a cell. */
const CELL = 64;
/** Cells along each side of a box that it is filed in. No label is longer and readable. */
const MAX_SPAN = 128;

/** The boxes of the labels placed so far, in a spatial hash. */
export class CollisionGrid {
  readonly #cells = new Map<number, Box[]>();

  /** Boxes that only touch don't overlap. */
  overlaps(box: Box): boolean {
    return this.#someCell(box, (key) => !!this.#cells.get(key)?.some((other) => other.touches(box, -1e-6)));
  }

  add(box: Box): void {
    this.#someCell(box, (key) => {
      if (this.#cells.has(key)) this.#cells.get(key)!.push(box);
      else this.#cells.set(key, [box]);
      return false;
    });
  }

  #someCell({ left, top, right, bottom }: Box, test: (key: number) => boolean): boolean {
    const [column, row] = [Math.floor(left / CELL), Math.floor(top / CELL)];
    const columns = Math.min(MAX_SPAN, Math.floor(right / CELL) - column);
    const rows = Math.min(MAX_SPAN, Math.floor(bottom / CELL) - row);
    for (let y = 0; y <= rows; y++)
      for (let x = 0; x <= columns; x++) if (test((((row + y) & 0x7fff) << 15) | ((column + x) & 0x7fff))) return true;
    return false;
  }
}
