// The regions that `pickAll` takes: a rectangle, or a polygon.
import type { Position } from '../../camera/camera.js';
import { type PointInit, readPosition, readRect, type RectInit } from '../../camera/view.js';
import { refusal } from '../../errors/refusal.js';
import { Box } from '../../geometry/box.js';
import { cutLine } from '../../geometry/clip/cut-line.js';
import { subtract } from '../../geometry/exact.js';
import { Polygon } from '../../geometry/polygon.js';
import type { Vertex } from '../../geometry/scalar.js';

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

function rectRegion(origin: Position, box: Box): PickRegion {
  return {
    origin,
    box,
    sample: [box.centerX, box.centerY],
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

/** Whether four corners from (0, 0) go along one axis and then the other, in turn. */
function isRectangle([, beside, opposite, below, ...more]: Vertex[]): boolean {
  const turns = (one: Vertex, other: Vertex): boolean => `${one} ${other}` === `${opposite[0]},0 0,${opposite[1]}`;
  return !!below && more.length === 0 && (turns(beside, below) || turns(below, beside));
}

function polygonRegion(points: readonly PointInit[]): PickRegion | undefined {
  if (points.length > MAX_CORNERS) throw refusal('polygon', points, `has more than ${MAX_CORNERS} points`, RangeError);
  const positions = Array.from(points, (point, at) => readPosition(point, undefined, `polygon[${at}] `));
  // A lasso that has only just begun holds nothing.
  return positions.length < 3 ? undefined : regionFrom(positions);
}

/** @param positions The corners of a polygon. */
export function regionFrom(positions: readonly Position[]): PickRegion {
  const [origin] = positions;
  const corners = positions.map(({ x, y }): Vertex => [subtract(x, origin.x).hi, subtract(y, origin.y).hi]);
  const polygon = new Polygon(corners);
  // A rectangle is quicker, and contains what lies exactly on its sides.
  if (isRectangle(corners)) return rectRegion(origin, polygon.box);
  const overlapOf = (meetsOutline: boolean, x: number, y: number): Overlap => {
    const isIn = !meetsOutline && polygon.contains(x, y);
    return { enters: meetsOutline || isIn, leaves: !isIn };
  };
  return {
    origin,
    box: polygon.box,
    sample: [0, 0],
    ofBox: (box) => overlapOf(polygon.meetsBox(box), box.left, box.top),
    ofLine: (start, end, pen) => overlapOf(polygon.meetsLine(start, end, pen), ...start),
  };
}

/** @returns The region, unless it can hold nothing. */
export function readRegion(region: RectInit | readonly PointInit[]): PickRegion | undefined {
  if (Array.isArray(region)) return polygonRegion(region);
  const { x, y, width, height } = readRect(region as RectInit, 'rect');
  return rectRegion({ x, y }, new Box(0, 0, width, height));
}
