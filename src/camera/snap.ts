import { add, type Exact, exact } from '../geometry/exact.js';
import { type Camera, type ScreenPoint, turnedAbout, withZoom, zoomOf } from './camera.js';
import { limitRotation, type Limits, limitScale } from './limits.js';
import type { Area } from './screen.js';

export interface Snaps {
  readonly snapScales?: readonly number[];
  readonly snapRotations?: readonly number[];
  readonly snapGrid?: number;
}

/**
 * The stop nearest to `value`.
 * @param start If given, a move from there goes on to the next stop and never falls back.
 */
function nearestStop(stops: number[], value: number, distance: (stop: number) => number, start = value): number {
  const ahead = stops.filter((stop) => (stop - start) * (value - start) > 0);
  return (ahead.length > 0 ? ahead : stops).sort((a, b) => distance(a) - distance(b))[0] ?? value;
}

function onGrid(value: Exact, grid: number): Exact {
  // Remainders of doubles are exact.
  const below = add(value, exact(-(value.hi % grid), -(value.lo % grid)));
  return add(below, exact(Math.round(((value.hi % grid) + (value.lo % grid)) / grid) * grid));
}

export function snappedToGrid(camera: Camera, grid: number | undefined): Camera {
  return grid ? { ...camera, x: onGrid(camera.x, grid), y: onGrid(camera.y, grid) } : camera;
}

/** @param stepsFrom Where a move in steps, such as wheel notches, began. */
export function snapped(
  camera: Camera,
  anchor: ScreenPoint,
  rules: Snaps & Limits,
  size: Area,
  stepsFrom?: Camera,
): Camera {
  const { zoomAxis = 'both' } = rules;
  const { rotation } = camera;
  const zoom = zoomOf(camera, zoomAxis);
  const scales = (rules.snapScales ?? []).filter((stop) => stop === limitScale(camera, stop, zoomAxis, rules, size));
  const rotations = (rules.snapRotations ?? [])
    .map((stop) => stop + 360 * Math.floor((rotation - stop) / 360))
    .flatMap((stop) => [stop, stop + 360])
    .filter((stop) => stop === limitRotation(stop, rules));
  const scale = nearestStop(
    scales,
    zoom,
    (stop) => Math.abs(Math.log(stop / zoom)),
    stepsFrom && zoomOf(stepsFrom, zoomAxis),
  );
  const turned = turnedAbout(camera, anchor, {
    ...withZoom(camera, scale, zoomAxis),
    rotation: nearestStop(rotations, rotation, (stop) => Math.abs(stop - rotation), stepsFrom?.rotation),
  });
  return snappedToGrid(turned, rules.snapGrid);
}
