import type { Box } from '../../geometry/box.js';

/** Pixels. Undo keeps squares of this size. */
export const BLOCK_SIZE = 32;

export interface UndoBlock {
  readonly x: number;
  readonly y: number;
  pixels: ImageData;
}

/** What some squares of a bitmap held before a change. Swapping them back and forth is undo and redo. */
export class UndoBlocks {
  readonly #ctx: CanvasRenderingContext2D;
  readonly #blocks = new Map<number, UndoBlock>();

  constructor(ctx: CanvasRenderingContext2D) {
    this.#ctx = ctx;
  }

  get bytes(): number {
    return [...this.#blocks.values()].reduce((sum, { pixels }) => sum + pixels.data.length, 0);
  }

  /**
   * Keeps the squares within `box` that have not been kept yet, and returns them all.
   * @param isNear Whether a change comes within `reach` pixels of a point.
   */
  keep(box: Box, isNear: (x: number, y: number, reach: number) => boolean = () => true): UndoBlock[] {
    const { width, height } = this.#ctx.canvas;
    const start = (edge: number): number => Math.max(0, Math.floor(edge / BLOCK_SIZE) * BLOCK_SIZE);
    const found = [];
    for (let y = start(box.top); y < Math.min(height, box.bottom); y += BLOCK_SIZE) {
      for (let x = start(box.left); x < Math.min(width, box.right); x += BLOCK_SIZE) {
        if (!isNear(x + BLOCK_SIZE / 2, y + BLOCK_SIZE / 2, BLOCK_SIZE * Math.SQRT1_2)) continue;
        const key = y * width + x;
        if (!this.#blocks.has(key)) {
          this.#blocks.set(key, {
            x,
            y,
            pixels: this.#ctx.getImageData(x, y, Math.min(BLOCK_SIZE, width - x), Math.min(BLOCK_SIZE, height - y)),
          });
        }
        found.push(this.#blocks.get(key)!);
      }
    }
    return found;
  }

  swap(): void {
    for (const block of this.#blocks.values()) {
      const { x, y, pixels } = block;
      block.pixels = this.#ctx.getImageData(x, y, pixels.width, pixels.height);
      this.#ctx.putImageData(pixels, x, y);
    }
  }
}
