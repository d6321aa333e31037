// Upright boxes, by the area that they cover of each pixel.
import type { Box } from '../geometry/box.js';
import type { Surface } from './surface.js';

/** Pixels. A side that lies on a pixel's edge, or this near it, does not touch the next pixel. */
export const NUDGE = 1e-9;

export function fillBox(surface: Surface, box: Box): void {
  const left = box.left < surface.left ? surface.left : box.left;
  const top = box.top < surface.top ? surface.top : box.top;
  const right = box.right > surface.right ? surface.right : box.right;
  const bottom = box.bottom > surface.bottom ? surface.bottom : box.bottom;
  if (!(left < right && top < bottom)) return;
  const firstX = left | 0;
  const firstY = top | 0;
  const lastX = (right - NUDGE) | 0;
  const lastY = (bottom - NUDGE) | 0;
  const inner = lastX - firstX;
  surface.begin(firstX, firstY, lastX, lastY, box.right - box.left < 1 || box.bottom - box.top < 1);
  const firstWidth = (inner > 0 ? firstX + 1 : right) - left;
  const lastWidth = right - lastX;
  for (let y = firstY, at = y * surface.width + firstX; y <= lastY; y++, at += surface.width) {
    const height = (y < lastY ? y + 1 : bottom) - (y > firstY ? y : top);
    surface.blend(at, surface.weightOf(firstWidth * height));
    if (inner <= 0) continue;
    surface.blend(at + inner, surface.weightOf(lastWidth * height));
    if (inner > 1) surface.blendSpan(at + 1, at + inner, surface.weightOf(height));
  }
}

/** Many shapes that are too small to tell apart, spread evenly over a box. */
export interface Pile {
  readonly box: Box;
  /** Their areas, each times its alpha, over that of the box. It may be over 1. */
  readonly density: number;
  /** How they hide each other: 0 for one shape, and towards 1 for many that lie at random. */
  readonly overlap: number;
}

/** Gives each pixel the alpha that the shapes would give it, one over the other. The surface's alpha must be 1. */
export function fillPile(surface: Surface, { box, density, overlap }: Pile): void {
  const left = box.left < surface.left ? surface.left : box.left;
  const top = box.top < surface.top ? surface.top : box.top;
  const right = box.right > surface.right ? surface.right : box.right;
  const bottom = box.bottom > surface.bottom ? surface.bottom : box.bottom;
  if (!(left < right && top < bottom)) return;
  const firstX = left | 0;
  const firstY = top | 0;
  const lastX = (right - NUDGE) | 0;
  const lastY = (bottom - NUDGE) | 0;
  surface.begin(firstX, firstY, lastX, lastY, true);
  for (let y = firstY; y <= lastY; y++) {
    const inRow = density * ((y < lastY ? y + 1 : bottom) - (y > firstY ? y : top));
    for (let x = firstX; x <= lastX; x++) {
      const ink = inRow * ((x < lastX ? x + 1 : right) - (x > firstX ? x : left));
      // For an overlap of 1 this is the Padé approximant of 1 - exp(-ink), which holds until the pixel is full.
      const hidden = ink * overlap;
      const coverage = hidden > 3.4 ? 1 : ink / (1 + hidden * (0.5 + hidden / 12));
      surface.blend(y * surface.width + x, surface.weightOf(coverage < 1 ? coverage : 1));
    }
  }
}
