// A canvas has 8 bits of alpha, and browsers round a faint shape's coverage down, at last to nothing. Rounding up or down
// by a threshold that varies keeps the tone of an area true.
import type { LineSettings } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { periodOf } from '../../geometry/clip/pen.js';

/** The share of a pixel under which a browser's own rounding shows. */
export const FAINT = 1 / 16;
/** Faint alphas are rounded to multiples of this. Fewer levels could not hold a colour, and each blend may lose one. */
const QUANTUM = 8 / 255;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Thresholds from 0 to 1 that spread evenly over any run of seeds, and over every n-th (a Kronecker sequence). */
function thresholdAt(seed: number): number {
  const turns = seed * GOLDEN_RATIO;
  return turns - Math.floor(turns);
}

/** Where in a shape, from 0 to 1 along each axis, its paint is sampled. The points spread evenly, and apart from the thresholds. */
export function samplePointOf(seed: number): { u: number; v: number } {
  return { u: (seed * Math.SQRT2) % 1, v: (seed * Math.sqrt(3)) % 1 };
}

/** Where a span of one pixel starts that shares its ink between two pixels as a shorter span does. */
function startOfWhole(from: number, to: number): number {
  const edge = Math.floor(from) + 1;
  return to > edge ? edge - (edge - from) / (to - from) : edge - 1;
}

/**
 * Makes a thin box one that browsers draw truly: a whole pixel thick, and if it is faint, on whole pixels with an alpha
 * that is dithered.
 * @returns The alpha that gives it the same ink. It may be 0.
 */
export function thicken(box: Box, alpha: number, seed: number): number {
  const { width, height } = box;
  const share = Math.min(1, width) * Math.min(1, height);
  const isFaint = share * alpha < FAINT;
  if (width < 1) box.right = (box.left = isFaint ? Math.floor(box.centerX) : startOfWhole(box.left, box.right)) + 1;
  if (height < 1) box.bottom = (box.top = isFaint ? Math.floor(box.centerY) : startOfWhole(box.top, box.bottom)) + 1;
  return isFaint ? QUANTUM * Math.floor((share * alpha) / QUANTUM + thresholdAt(seed)) : share * alpha;
}

/** The share of a line that its dashes and their caps cover. */
export function dashShareOf({ dashes, lineCap }: LineSettings, lineWidth: number): number {
  const caps = lineCap === 'butt' ? 0 : lineWidth;
  const gaps = periodOf(dashes.map((length, index) => (index % 2 ? Math.max(0, length - caps) : 0)));
  return gaps > 0 ? 1 - gaps / periodOf(dashes) : 1;
}
