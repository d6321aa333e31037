// Keeping the end of growing data in view.
import { Box } from '../geometry/box.js';
import { add, type Exact, exact, subtract } from '../geometry/exact.js';
import { type Axis, rangeInView } from './axes.js';
import { type Camera, zoomOf } from './camera.js';
import { type Area, paddedScreen, type WorldRect } from './screen.js';

/** Pixels. An end that rounding has put this far past the edge is still in view. */
const SLACK = 0.01;

/** The greatest value of a rectangle along one axis. */
export interface DataEnd {
  readonly axis: Axis;
  readonly value: Exact;
}

export function endOf(rect: WorldRect, axis: Axis): DataEnd {
  return { axis, value: add(rect[axis], exact(axis === 'x' ? rect.width : rect.height)) };
}

export function showsEnd(camera: Camera, { axis, value }: DataEnd, area: Area): boolean {
  // The first data may well end under a ruler at the least edge.
  const [least] = rangeInView(camera, new Box(0, 0, area.width, area.height), axis);
  const [, greatest] = rangeInView(camera, paddedScreen(area), axis);
  const offset = subtract(value, camera[axis]).hi;
  return offset >= least && (offset - greatest) * zoomOf(camera, axis) <= SLACK;
}

/** The camera, moved just enough that the end does not lie past the greatest edge. */
export function caughtUp(camera: Camera, { axis, value }: DataEnd, area: Area): Camera {
  const [, greatest] = rangeInView(camera, paddedScreen(area), axis);
  const corner = subtract(value, exact(greatest));
  return subtract(corner, camera[axis]).hi > 0 ? { ...camera, [axis]: corner } : camera;
}
