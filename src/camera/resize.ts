import { clamp } from '../geometry/scalar.js';
import { axesOf, withAxes } from './axes.js';
import {
  type Camera,
  MAX_SCALE,
  MIN_SCALE,
  panned,
  placing,
  scaleYOf,
  toWorld,
  worldOffsets,
  type ZoomAxis,
} from './camera.js';
import { type Area, centerOf, paddedScreen, type Size } from './screen.js';

export interface ResizeRules {
  readonly resizeMode: 'scale' | 'range';
  readonly resizeOrigin: readonly number[];
  readonly zoomAxis: ZoomAxis;
}

/** The view that shows in one area what `camera` showed in another. A uniform scale stays so, and may then show more. */
function withSameRange(camera: Camera, axis: ZoomAxis, before: Area, after: Area): Camera {
  const [oldScreen, newScreen] = [paddedScreen(before), paddedScreen(after)];
  if (!oldScreen.hasArea || !newScreen.hasArea) return camera;
  const [oldRange, newRange] = [worldOffsets(camera, oldScreen), worldOffsets(camera, newScreen)];
  const scale = clamp((camera.scale * newRange.width) / oldRange.width, MIN_SCALE, MAX_SCALE);
  const scaleY = clamp((scaleYOf(camera) * newRange.height) / oldRange.height, MIN_SCALE, MAX_SCALE);
  if (axis === 'both' && camera.scaleY === undefined)
    return placing(toWorld(camera, centerOf(before)), centerOf(after), { ...camera, scale: Math.min(scale, scaleY) });
  const corner = { x: oldScreen.left, y: oldScreen.top };
  return placing(toWorld(camera, corner), { x: newScreen.left, y: newScreen.top }, { ...camera, scale, scaleY });
}

/** The view after a change of size. */
export function resized(camera: Camera, before: Size, after: Area, rules: ResizeRules): Camera {
  const [wider, higher] = [after.width - before.width, after.height - before.height];
  if (!wider && !higher) return camera;
  const { resizeMode, resizeOrigin, zoomAxis } = rules;
  const moved = panned(camera, wider * resizeOrigin[0], higher * resizeOrigin[1]);
  if (resizeMode === 'scale') return moved;
  const oldArea = { width: before.width, height: before.height, inset: after.inset };
  return withAxes(moved, withSameRange(camera, zoomAxis, oldArea, after), axesOf(zoomAxis));
}
