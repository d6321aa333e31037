// Fills are drawn through cells, one for each pixel, as in font-rs and stb_truetype. An edge adds to the cells that it
// passes how much the coverage changes there. The running sum along a row is then each pixel's coverage.
import type { Box } from '../geometry/box.js';
import { blend, type Surface } from './surface.js';

/** Cells. More are given back when they are no longer needed. */
const MOST_KEPT = 2 ** 20;

/** The whole pixels of a surface that a fill can change, and cells for some rows of them. The object is reused. */
export class Cells {
  left = 0;
  top = 0;
  width = 0;
  height = 0;
  /** Each row has one more than `width`. All are 0 between fills. */
  values = new Float32Array(1024);
  /** For each row, the first column that an edge passes, and the one after the last. */
  spans = new Int32Array(256);

  /** Lays them over a shape's box, and begins that shape. @param coverage As `Surface.begin` has it. @returns Whether any of it can be seen. */
  cover(surface: Surface, bounds: Box, coverage: number): boolean {
    const left = Math.max(surface.left, Math.floor(bounds.left));
    const top = Math.max(surface.top, Math.floor(bounds.top));
    const right = Math.min(surface.right, Math.ceil(bounds.right));
    const bottom = Math.min(surface.bottom, Math.ceil(bounds.bottom));
    if (!(left < right && top < bottom)) return false;
    this.left = left | 0;
    this.top = top | 0;
    this.width = (right - left) | 0;
    this.height = (bottom - top) | 0;
    surface.begin(this.left, this.top, (right - 1) | 0, (bottom - 1) | 0, coverage);
    return true;
  }

  reserve(rows: number): Float32Array {
    const length = rows * (this.width + 1);
    if (this.values.length < length || this.values.length > Math.max(MOST_KEPT, 16 * length))
      this.values = new Float32Array(Math.max(length, 1024));
    if (this.spans.length < 2 * rows) this.spans = new Int32Array(4 * rows);
    for (let row = 0; row < rows; row++) {
      this.spans[2 * row] = this.width;
      this.spans[2 * row + 1] = 0;
    }
    return this.values;
  }

  /** Paints some columns of a row from the cells at `start`, and empties those. The cells to their left must be empty. */
  sweep(surface: Surface, row: number, start: number, fromColumn: number, toColumn: number): void {
    const { values } = this;
    const { pixels, mask, color, noise } = surface;
    const toPixel = (this.top + row) * surface.width + this.left - start;
    const end = start + toColumn;
    let sum = 0;
    for (let at = start + fromColumn; at < end;) {
      const from = at;
      sum += values[at];
      values[at++] = 0;
      while (at < end && values[at] === 0) at++;
      const coverage = Math.abs(sum);
      // Sums in 32 bits drift a little, and dithering would show that.
      if (coverage < 1e-5) continue;
      const weight = surface.weightOf(coverage < 1 - 1e-4 ? coverage : 1);
      if (at === from + 1) blend(pixels, mask, from + toPixel, color, weight, noise);
      else surface.blendSpan(from + toPixel, at + toPixel, weight);
    }
    values[end] = 0;
  }
}

export const cells = new Cells();
