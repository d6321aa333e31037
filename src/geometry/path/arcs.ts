import { hypot, TURN } from '../scalar.js';
import type { PathData } from './path-data.js';
import { EllipticArc } from './sink.js';

const arc = new EllipticArc();

/** Radians. Sums such as `start + 2 * Math.PI` miss a whole turn by about this much. */
const ANGLE_NOISE = 1e-14;
/** The sine of the widest angle that `arcTo` takes for a straight line. */
const STRAIGHT = 1e-14;

/** The signed angle that the canvas `arc` and `ellipse` methods turn through. */
function sweepOf(start: number, end: number, counterclockwise: boolean): number {
  const ahead = counterclockwise ? start - end : end - start;
  let sweep = ahead;
  if (ahead > TURN - ANGLE_NOISE) sweep = TURN;
  else if (ahead < 0) {
    // Browsers draw a whole turn backwards as a full circle.
    sweep = TURN - (-ahead % TURN);
    if (sweep < ANGLE_NOISE) sweep = TURN;
  }
  return counterclockwise ? -sweep : sweep;
}

export function addEllipse(
  path: PathData,
  x: number,
  y: number,
  radiusX: number,
  radiusY: number,
  rotation: number,
  start: number,
  end: number,
  counterclockwise: boolean,
): void {
  const cos = rotation === 0 ? 1 : Math.cos(rotation);
  const sin = rotation === 0 ? 0 : Math.sin(rotation);
  const sweep = sweepOf(start, end, counterclockwise);
  path.arc(arc.set(0, 0, radiusX * cos, radiusX * sin, -radiusY * sin, radiusY * cos, start, sweep), false, x, y);
}

/** The canvas `arcTo`: rounds the corner at (x1, y1) on the way to (x2, y2). */
export function addFillet(path: PathData, x1: number, y1: number, x2: number, y2: number, radius: number): void {
  if (path.verbCount === 0) return path.moveTo(x1, y1);
  const [x0, y0] = path.currentPointFrom(x1, y1);
  const lengthIn = hypot(x0, y0);
  const lengthOut = hypot(x2 - x1, y2 - y1);
  const inX = -x0 / lengthIn;
  const inY = -y0 / lengthIn;
  const outX = (x2 - x1) / lengthOut;
  const outY = (y2 - y1) / lengthOut;
  const sin = inX * outY - inY * outX;
  if (radius === 0 || !(Math.abs(sin) > STRAIGHT)) return path.lineTo(x1, y1);

  const cos = inX * outX + inY * outY;
  const setback = radius * (cos > 0 ? Math.abs(sin) / (1 + cos) : (1 - cos) / Math.abs(sin));
  const side = Math.sign(sin) * radius;
  const ux = inY * side;
  const uy = -inX * side;
  arc.set(-inX * setback - ux, -inY * setback - uy, ux, uy, -uy, ux, 0, Math.atan2(sin, cos));
  path.arc(arc, false, x1, y1);
}

export type Radius = readonly [x: number, y: number];

/** The canvas `roundRect`, with radii in order from the corner at (x, y). */
export function addRoundRect(
  path: PathData,
  x: number,
  y: number,
  width: number,
  height: number,
  radii: Radius[],
): void {
  const [first, second, third, fourth] = radii;
  const fit = (side: number, needed: number): number => (needed > 0 ? Math.abs(side) / needed : 1);
  const shrink = Math.min(
    1,
    fit(width, first[0] + second[0]),
    fit(width, third[0] + fourth[0]),
    fit(height, second[1] + third[1]),
    fit(height, first[1] + fourth[1]),
  );
  const scaleX = width < 0 ? -shrink : shrink;
  const scaleY = height < 0 ? -shrink : shrink;

  path.checkRoomFor(7);
  path.arc(arc.set(first[0] && first[1] && first[0] * scaleX, 0, 0, 0, 0, 0, 0, 0), true, x, y);
  [second, third, fourth, first].forEach(([radiusX, radiusY], corner) => {
    const isRound = radiusX > 0 && radiusY > 0;
    const rx = isRound ? radiusX * scaleX : 0;
    const ry = isRound ? radiusY * scaleY : 0;
    const centerX = corner < 2 ? width - rx : rx;
    const centerY = corner === 1 || corner === 2 ? height - ry : ry;
    path.arc(arc.set(centerX, centerY, rx, 0, 0, ry, ((corner - 1) * TURN) / 4, TURN / 4), false, x, y);
  });
  path.closePath();
  path.moveTo(x, y);
}

/** An SVG arc from the current point to (x, y), with radii that are not zero and `rotation` in radians. */
export function addEndpointArc(
  path: PathData,
  radii: Radius,
  rotation: number,
  isLarge: boolean,
  isClockwise: boolean,
  x: number,
  y: number,
): void {
  const [backX, backY] = path.currentPointFrom(x, y);
  const cos = Math.cos(rotation);
  const sin = Math.sin(rotation);
  // Half the chord, from its middle to the start, where the ellipse is the unit circle.
  const halfX = (cos * backX + sin * backY) / 2 / radii[0];
  const halfY = (cos * backY - sin * backX) / 2 / radii[1];
  const half = hypot(halfX, halfY);
  if (half === 0) return;
  const grow = Math.max(1, half);
  const chord = half / grow;
  const rise = Math.sqrt((1 - chord) * (1 + chord)) * (isLarge === isClockwise ? -1 : 1);
  const startX = (halfX * chord - halfY * rise) / half;
  const startY = (halfY * chord + halfX * rise) / half;
  const shortSweep = 2 * Math.asin(chord);
  const sweep = (isLarge ? TURN - shortSweep : shortSweep) * (isClockwise ? 1 : -1);

  const rx = radii[0] * grow;
  const ry = radii[1] * grow;
  arc.set(0, 0, rx * cos, rx * sin, -ry * sin, ry * cos, Math.atan2(startY, startX), sweep);
  arc.x = backX - (arc.ux * startX + arc.vx * startY);
  arc.y = backY - (arc.uy * startX + arc.vy * startY);
  path.arc(arc, false, x, y);
}
