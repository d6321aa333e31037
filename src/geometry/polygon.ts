// Polygons as lists of corners, closed by a side from the last to the first.
import { Box } from './box.js';
import { clamp, hypot, type Vertex } from './scalar.js';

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

type Side = readonly [from: Vertex, to: Vertex];

/** The most bands that a polygon's height is cut into. */
const MAX_BANDS = 256;

/** Any polygon, filled by the even-odd rule. Its sides are filed by height, so that a test looks at few of them. */
export class Polygon {
  readonly box = new Box();
  readonly #bands: Side[][];

  constructor(corners: readonly Vertex[]) {
    for (const [x, y] of corners) this.box.include(x, y);
    this.#bands = Array.from({ length: Math.min(MAX_BANDS, Math.ceil(corners.length / 4)) }, () => []);
    corners.forEach((to, at) => {
      const from = corners.at(at - 1)!;
      for (const band of this.#bandsFor(from[1], to[1])) band.push([from, to]);
    });
  }

  contains(x: number, y: number): boolean {
    let isIn = false;
    for (const [[x0, y0], [x1, y1]] of this.#bands[this.#bandAt(y)])
      if (y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0)) isIn = !isIn;
    return isIn;
  }

  /** Whether its outline passes through a box. */
  meetsBox(box: Box): boolean {
    return this.#someSideNear(box, (from, to) => {
      const sides = box.corners().map(([x, y]) => sideOf(from, to, x, y));
      return Math.min(...sides) <= 0 && Math.max(...sides) >= 0;
    });
  }

  /** Whether its outline crosses a line, or comes within an ellipse with these radii round any point of it. */
  meetsLine(start: Vertex, end: Vertex, [across, down]: Vertex): boolean {
    const isWithinReach = ([x, y]: Vertex, [x0, y0]: Vertex, [x1, y1]: Vertex): boolean =>
      hypot(...nearestOnLine((x0 - x) / across, (y0 - y) / down, (x1 - x) / across, (y1 - y) / down)) < 1;
    const near = new Box()
      .include(...start)
      .include(...end)
      .grown(across, down);
    return this.#someSideNear(near, (from, to) => {
      const crosses =
        sideOf(from, to, ...start) > 0 !== sideOf(from, to, ...end) > 0 &&
        sideOf(start, end, ...from) > 0 !== sideOf(start, end, ...to) > 0;
      if (crosses || across * down === 0) return crosses;
      return isWithinReach(to, start, end) || isWithinReach(start, from, to) || isWithinReach(end, from, to);
    });
  }

  #someSideNear(box: Box, test: (from: Vertex, to: Vertex) => boolean): boolean {
    return this.#bandsFor(box.top, box.bottom).some((band) =>
      band.some(([from, to]) => !(box.outcode(from[0], from[1]) & box.outcode(to[0], to[1])) && test(from, to)),
    );
  }

  #bandsFor(y0: number, y1: number): Side[][] {
    return this.#bands.slice(this.#bandAt(Math.min(y0, y1)), this.#bandAt(Math.max(y0, y1)) + 1);
  }

  #bandAt(y: number): number {
    const { length } = this.#bands;
    return clamp(Math.floor((length * (y - this.box.top)) / this.box.height) || 0, 0, length - 1);
  }
}
