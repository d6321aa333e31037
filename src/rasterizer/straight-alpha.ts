import type { Box } from '../geometry/box.js';
import type { Surface } from './surface.js';

/** For each alpha, 255 over it, in 16 bits of fraction. */
const RECIPROCALS = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, alpha) => (255 * 2 ** 16) / alpha);

/** Turns a box of whole pixels into straight alpha, as `ImageData` has it. Erase the box before drawing there again. */
export function unpremultiply({ pixels, width }: Surface, { left, top, right, bottom }: Box): void {
  for (let y = top | 0; y < bottom; y++) {
    for (let at = (y * width + left) | 0, end = (y * width + right) | 0; at < end; at++) {
      const pixel = pixels[at];
      if (pixel === 0 || pixel >> 24 === -1) continue;
      const factor = RECIPROCALS[pixel >>> 24];
      const red = (Math.imul(pixel & 255, factor) + 0x8000) >> 16;
      const green = (Math.imul((pixel >> 8) & 255, factor) + 0x8000) >> 16;
      const blue = (Math.imul((pixel >> 16) & 255, factor) + 0x8000) >> 16;
      pixels[at] = (pixel & 0xff000000) | (blue << 16) | (green << 8) | red;
    }
  }
}
