import { Box } from '../../geometry/box.js';

/** Pixels. Undo keeps squares of this size. */
export const BLOCK_SIZE = 32;

export interface UndoBlock {
  readonly box: Box;
  data: Uint8ClampedArray;
}

/** What some squares of a bitmap held before a change. Swapping them back and forth is undo and redo. */
export class UndoBlocks {
  /** The box round them all. */
  readonly bounds = new Box();
  readonly #pixels: ImageData;
  readonly #blocks = new Map<number, UndoBlock>();

  constructor(pixels: ImageData) {
    this.#pixels = pixels;
  }

  get bytes(): number {
    return [...this.#blocks.values()].reduce((sum, { data }) => sum + data.length, 0);
  }

  /**
   * Keeps the squares within `box` that have not been kept yet, and returns them all.
   * @param isNear Whether a change comes within `reach` pixels of a point.
   */
  keep(box: Box, isNear: (x: number, y: number, reach: number) => boolean = () => true): UndoBlock[] {
    const { width, height } = this.#pixels;
    const start = (edge: number): number => Math.max(0, Math.floor(edge / BLOCK_SIZE) * BLOCK_SIZE);
    const found = [];
    for (let y = start(box.top); y < Math.min(height, box.bottom); y += BLOCK_SIZE) {
      for (let x = start(box.left); x < Math.min(width, box.right); x += BLOCK_SIZE) {
        if (!isNear(x + BLOCK_SIZE / 2, y + BLOCK_SIZE / 2, BLOCK_SIZE * Math.SQRT1_2)) continue;
        const key = y * width + x;
        if (!this.#blocks.has(key)) {
          const square = new Box(x, y, Math.min(width, x + BLOCK_SIZE), Math.min(height, y + BLOCK_SIZE));
          this.#blocks.set(key, { box: square, data: this.#read(square) });
          this.bounds.includeBox(square);
        }
        found.push(this.#blocks.get(key)!);
      }
    }
    return found;
  }

  swap(): void {
    for (const block of this.#blocks.values()) {
      const { box, data } = block;
      block.data = this.#read(box);
      for (let row = 0; row < box.height; row++)
        this.#rowOf(box, row).set(data.subarray(4 * box.width * row, 4 * box.width * (row + 1)));
    }
  }

  #read(box: Box): Uint8ClampedArray {
    const data = new Uint8ClampedArray(4 * box.width * box.height);
    for (let row = 0; row < box.height; row++) data.set(this.#rowOf(box, row), 4 * box.width * row);
    return data;
  }

  #rowOf({ left, top, width }: Box, row: number): Uint8ClampedArray {
    const start = 4 * ((top + row) * this.#pixels.width + left);
    return this.#pixels.data.subarray(start, start + 4 * width);
  }
}
