import type { Box } from '../box.js';

export type LineVisitor = (x0: number, y0: number, x1: number, y1: number) => void;

/** Where the line from (u0, v0) to (u1, v1) has `u`. Both directions give the very same double. */
function crossing(u0: number, v0: number, u1: number, v1: number, u: number): number {
  const [near, far] = [Math.abs(u - u0), Math.abs(u - u1)];
  if (far < near || (far === near && u1 < u0)) return crossing(u1, v1, u0, v0, u);
  // Halves, so that differences of the largest doubles stay finite.
  return v0 + ((u / 2 - u0 / 2) / (u1 / 2 - u0 / 2)) * (v1 / 2 - v0 / 2) * 2;
}

/**
 * Cuts a line wherever it crosses the line through a side of `box`, and visits the parts in order.
 * Cuts are made in coordinates, not in t, so a level line may be as long as doubles go.
 */
export function cutLine(box: Box, x0: number, y0: number, x1: number, y1: number, visit: LineVisitor, side = 0): void {
  if (side === 4) return visit(x0, y0, x1, y1);
  const isVertical = side < 2;
  const bound = [box.left, box.right, box.top, box.bottom][side];
  const [start, end] = isVertical ? [x0, x1] : [y0, y1];
  if ((start < bound && end > bound) || (start > bound && end < bound)) {
    const x = isVertical ? bound : crossing(y0, x0, y1, x1, bound);
    const y = isVertical ? crossing(x0, y0, x1, y1, bound) : bound;
    cutLine(box, x0, y0, x, y, visit, side + 1);
    cutLine(box, x, y, x1, y1, visit, side + 1);
  } else cutLine(box, x0, y0, x1, y1, visit, side + 1);
}
