// One line in a round pen of a few pixels. Each pixel's distances across and along the line tell its coverage, which is
// three times quicker than filling the outline.
import { hypot } from '../geometry/scalar.js';
import { NUDGE } from './boxes.js';
import type { Segment } from './segment.js';
import { blend, type Surface } from './surface.js';

/** Pixels. A wider pen has long rows that are all alike, which its outline fills more quickly. */
export const WIDEST_BAND = 8;

/** It has no branch. */
const clampedToUnit = (value: number): number => (Math.abs(value) - Math.abs(value - 1) + 1) * 0.5;

/** @param width At least a pixel. */
export function drawBand(surface: Surface, { x0, y0, x1, y1 }: Segment, width: number, lineCap: string): void {
  const length = hypot(x1 - x0, y1 - y0);
  const [cos, sin] = length > 0 ? [(x1 - x0) / length, (y1 - y0) / length] : [1, 0];
  const [middleX, middleY] = [(x0 + x1) / 2, (y0 + y1) / 2];
  const isRound = lineCap === 'round';
  // From the middle to where the coverage ends, across the line and along it.
  const across = width / 2 + 0.5;
  const along = length / 2 + (lineCap === 'butt' ? 0.5 : across);
  const reachX = Math.abs(cos) * (along - 0.5) + (Math.abs(sin) * width) / 2;
  const reachY = Math.abs(sin) * (along - 0.5) + (Math.abs(cos) * width) / 2;
  const left = Math.max(surface.left, middleX - reachX);
  const top = Math.max(surface.top, middleY - reachY);
  const right = Math.min(surface.right, middleX + reachX) - NUDGE;
  const bottom = Math.min(surface.bottom, middleY + reachY) - NUDGE;
  if (!(left < right && top < bottom)) return;
  const shortness = Math.min(1, 2 * along - 1);
  surface.begin(left | 0, top | 0, right | 0, bottom | 0, shortness);

  const { pixels, mask, color, noise, threshold } = surface;
  const strength = 256 * surface.alpha;
  // Within a row, the line's middle lies this far to the right for each pixel down, and it is this wide either way.
  const [run, halfRow] = [cos / sin, across / Math.abs(sin)];
  for (let row = top | 0; row <= bottom; row++) {
    const dy = row + 0.5 - middleY;
    const [from, to] = [middleX + run * dy - halfRow + 0.5, middleX + run * dy + halfRow - 0.5];
    // For a level line these are not numbers, or endless, and the whole row counts.
    if (to < left - 1 || from > right + 1) continue;
    const last = (to < right ? to : right) | 0;
    for (let column = (from > left ? from : left) | 0; column <= last; column++) {
      const dx = column + 0.5 - middleX;
      const u = Math.abs(dx * cos + dy * sin);
      const v = Math.abs(dy * cos - dx * sin);
      const coverage =
        isRound && u > length / 2
          ? clampedToUnit(across - hypot(u - length / 2, v))
          : clampedToUnit(across - v) * (isRound ? 1 : clampedToUnit(along - u) - clampedToUnit(1 - along - u));
      blend(pixels, mask, row * surface.width + column, color, (coverage * strength + threshold) | 0, noise);
    }
  }
}
