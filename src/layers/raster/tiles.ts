import type { Box } from '../../geometry/box.js';

/** Pixels. Undo keeps squares of this size. */
export const TILE = 32;

export interface Tile {
  readonly x: number;
  readonly y: number;
  pixels: ImageData;
}

/** What some squares of a bitmap held before a change. Swapping them back and forth is undo and redo. */
export class Tiles {
  readonly #ctx: CanvasRenderingContext2D;
  readonly #tiles = new Map<number, Tile>();

  constructor(ctx: CanvasRenderingContext2D) {
    this.#ctx = ctx;
  }

  get bytes(): number {
    return [...this.#tiles.values()].reduce((sum, { pixels }) => sum + pixels.data.length, 0);
  }

  /**
   * Keeps the squares within `box` that have not been kept yet, and returns them all.
   * @param isNear Whether a change comes within `reach` pixels of a point.
   */
  keep(box: Box, isNear: (x: number, y: number, reach: number) => boolean = () => true): Tile[] {
    const { width, height } = this.#ctx.canvas;
    const start = (edge: number): number => Math.max(0, Math.floor(edge / TILE) * TILE);
    const found = [];
    for (let y = start(box.top); y < Math.min(height, box.bottom); y += TILE) {
      for (let x = start(box.left); x < Math.min(width, box.right); x += TILE) {
        if (!isNear(x + TILE / 2, y + TILE / 2, TILE * Math.SQRT1_2)) continue;
        const key = y * width + x;
        if (!this.#tiles.has(key)) {
          this.#tiles.set(key, {
            x,
            y,
            pixels: this.#ctx.getImageData(x, y, Math.min(TILE, width - x), Math.min(TILE, height - y)),
          });
        }
        found.push(this.#tiles.get(key)!);
      }
    }
    return found;
  }

  swap(): void {
    for (const tile of this.#tiles.values()) {
      const { x, y, pixels } = tile;
      tile.pixels = this.#ctx.getImageData(x, y, pixels.width, pixels.height);
      this.#ctx.putImageData(pixels, x, y);
    }
  }
}
