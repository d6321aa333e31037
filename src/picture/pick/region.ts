// The regions that `pickAll` takes: a rectangle, or a polygon.
import type { Position } from '../../camera/camera.js';
import { type PointInit, readPosition, readRect, type RectInit } from '../../camera/view.js';
import { refusal } from '../../errors/refusal.js';
import { Box } from '../../geometry/box.js';
import { cutLine } from '../../geometry/clip/cut-line.js';
import { subtract } from '../../geometry/exact.js';
import { isInside, outlineMeetsBox, outlineMeetsLine, type Vertex } from '../../geometry/polygon.js';

const MAX_CORNERS = 10_000;

/** Whether any of something lies inside a region, and whether any lies outside. */
export interface Overlap {
  readonly enters: boolean;
  readonly leaves: boolean;
}

/** In the picture's own units, measured from `origin`. A pen is given as its radius along each axis. */
export interface PickRegion {
  readonly origin: Position;
  readonly box: Box;
  /** A point that belongs to it. */
  readonly sample: Vertex;
  ofBox(box: Box): Overlap;
  ofLine(start: Vertex, end: Vertex, pen: Vertex): Overlap;
}

function rectRegion(rect: RectInit): PickRegion {
  const { x, y, width, height } = readRect(rect, 'rect');
  const box = new Box(0, 0, width, height);
  return {
    origin: { x, y },
    box,
    sample: [width / 2, height / 2],
    ofBox: (other) => ({ enters: box.touches(other), leaves: !box.holds(other) }),
    ofLine(start, end, [across, down]) {
      const [outer, inner] = [box.grown(across, down), box.grown(-across, -down)];
      const [from, to] = [outer.outcode(...start), outer.outcode(...end)];
      let enters = !from || !to;
      if (!enters && !(from & to))
        cutLine(
          outer,
          ...start,
          ...end,
          (x0, y0, x1, y1) => (enters ||= !outer.outcode(x0 / 2 + x1 / 2, y0 / 2 + y1 / 2)),
        );
      return { enters, leaves: !!(inner.outcode(...start) | inner.outcode(...end)) };
    },
  };
}

function polygonRegion(points: readonly PointInit[]): PickRegion | undefined {
  if (points.length > MAX_CORNERS) throw refusal('polygon', points, `has more than ${MAX_CORNERS} points`, RangeError);
  const positions = Array.from(points, (point, at) => readPosition(point, undefined, `polygon[${at}] `));
  // A lasso that has only just begun holds nothing.
  if (positions.length < 3) return undefined;
  const [origin] = positions;
  const polygon = positions.map(({ x, y }): Vertex => [subtract(x, origin.x).hi, subtract(y, origin.y).hi]);
  const overlapOf = (meetsOutline: boolean, x: number, y: number): Overlap => {
    const isIn = !meetsOutline && isInside(polygon, x, y);
    return { enters: meetsOutline || isIn, leaves: !isIn };
  };
  return {
    origin,
    box: polygon.reduce((box, [x, y]) => box.include(x, y), new Box()),
    sample: polygon[0],
    ofBox: (box) => overlapOf(outlineMeetsBox(polygon, box), box.left, box.top),
    ofLine: (start, end, pen) => overlapOf(outlineMeetsLine(polygon, start, end, pen), ...start),
  };
}

/** @returns Nothing for a region that can hold nothing. */
export function readRegion(region: RectInit | readonly PointInit[]): PickRegion | undefined {
  return Array.isArray(region) ? polygonRegion(region) : rectRegion(region as RectInit);
}
