// Polygons as lists of corners, closed by a side from the last to the first.
import type { Box } from './box.js';
import { clamp, hypot } from './scalar.js';

export type Vertex = readonly [x: number, y: number];

/** The point of the line from (x0, y0) to (x1, y1) that is nearest to (0, 0). */
export function nearestOnLine(x0: number, y0: number, x1: number, y1: number): Vertex {
  const length = hypot(x1 - x0, y1 - y0);
  if (length === 0) return [x0, y0];
  const [u, v] = [(x1 - x0) / length, (y1 - y0) / length];
  if (x0 * u + y0 * v >= 0) return [x0, y0];
  if (x1 * u + y1 * v <= 0) return [x1, y1];
  // Along the normal, so that ends far away cost no digits.
  const side = Math.abs(x0) + Math.abs(y0) < Math.abs(x1) + Math.abs(y1) ? y0 * u - x0 * v : y1 * u - x1 * v;
  return [-side * v, side * u];
}

/** The point of a polygon's outline that is nearest to (x, y). */
export function nearestOnOutline(polygon: readonly Vertex[], x: number, y: number): Vertex {
  const [dx, dy] = polygon
    .map(([x1, y1], at) => nearestOnLine(polygon.at(at - 1)![0] - x, polygon.at(at - 1)![1] - y, x1 - x, y1 - y))
    .reduce((best, other) => (hypot(...other) < hypot(...best) ? other : best));
  return [x + dx, y + dy];
}

/** By the even-odd rule. */
export function isInside(polygon: readonly Vertex[], x: number, y: number): boolean {
  let isIn = false;
  for (let at = 0, before = polygon.length - 1; at < polygon.length; before = at++) {
    const [from, to] = [polygon[before], polygon[at]];
    if (from[1] > y !== to[1] > y && x < from[0] + ((y - from[1]) / (to[1] - from[1])) * (to[0] - from[0]))
      isIn = !isIn;
  }
  return isIn;
}

/** The part of a convex polygon where a linear function is 0 or more (one step of Sutherland-Hodgman clipping). */
export function keepWhere(polygon: readonly Vertex[], depthAt: (x: number, y: number) => number): Vertex[] {
  return polygon.flatMap((to, at): Vertex[] => {
    const from = polygon.at(at - 1)!;
    const [start, end] = [depthAt(...from), depthAt(...to)];
    const kept = end >= 0 ? [to] : [];
    if (start >= 0 === end >= 0) return kept;
    const share = clamp(start / (start - end), 0, 1);
    return [[from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])], ...kept];
  });
}

/** Positive on one side of the line from `from` to `to`, and negative on the other. */
function sideOf(from: Vertex, to: Vertex, x: number, y: number): number {
  return (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);
}

/** Whether a polygon's outline passes through a box. */
export function outlineMeetsBox(polygon: readonly Vertex[], box: Box): boolean {
  for (let at = 0, before = polygon.length - 1; at < polygon.length; before = at++) {
    const [from, to] = [polygon[before], polygon[at]];
    if (box.outcode(from[0], from[1]) & box.outcode(to[0], to[1])) continue;
    const sides = box.corners().map(([x, y]) => sideOf(from, to, x, y));
    if (Math.min(...sides) <= 0 && Math.max(...sides) >= 0) return true;
  }
  return false;
}

/** Whether a polygon's outline crosses a line, or comes within an ellipse with these radii round any point of it. */
export function outlineMeetsLine(
  polygon: readonly Vertex[],
  start: Vertex,
  end: Vertex,
  [across, down]: Vertex,
): boolean {
  const isWithinReach = ([x, y]: Vertex, [x0, y0]: Vertex, [x1, y1]: Vertex): boolean =>
    hypot(...nearestOnLine((x0 - x) / across, (y0 - y) / down, (x1 - x) / across, (y1 - y) / down)) < 1;
  return polygon.some((to, at) => {
    const from = polygon.at(at - 1)!;
    const crosses =
      sideOf(from, to, ...start) > 0 !== sideOf(from, to, ...end) > 0 &&
      sideOf(start, end, ...from) > 0 !== sideOf(start, end, ...to) > 0;
    if (crosses || across * down === 0) return crosses;
    return isWithinReach(to, start, end) || isWithinReach(start, from, to) || isWithinReach(end, from, to);
  });
}
