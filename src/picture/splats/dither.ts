// A bitmap has 8 bits of alpha, and browsers round a faint shape's coverage down, at last to nothing. Rounding up or down
// by a threshold that varies keeps the tone of an area true.
import type { Box } from '../../geometry/box.js';

/** The share of a pixel under which a browser's own rounding shows. */
export const FAINT = 1 / 16;
/** Faint alphas are rounded to multiples of this. Fewer levels could not hold a colour, and each blend may lose one. */
const QUANTUM = 8 / 255;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** A place in the sequence of thresholds. */
export interface Dither {
  index: number;
}

/** Thresholds from 0 to 1 that spread evenly over any run of indices, and over every n-th (a Kronecker sequence). */
export function thresholdAt(index: number): number {
  const turns = index * GOLDEN_RATIO;
  return turns - Math.floor(turns);
}

/**
 * Makes a faint box one that browsers draw truly: a whole pixel thick, with an alpha that is dithered.
 * @param ownAlpha That of its colour.
 * @returns The alpha to draw it with, which may be 0.
 */
export function roundFaint(box: Box, alpha: number, ownAlpha: number, dither: Dither): number {
  const { width, height } = box;
  const coverage = alpha * ownAlpha * Math.min(1, width) * Math.min(1, height);
  if (coverage >= FAINT) return alpha;
  if (width < 1) box.right = (box.left = Math.floor(box.centerX)) + 1;
  if (height < 1) box.bottom = (box.top = Math.floor(box.centerY)) + 1;
  return Math.min(1, (QUANTUM * Math.floor(coverage / QUANTUM + thresholdAt(dither.index++))) / ownAlpha) || 0;
}
