// What the options make of a change that input asks for.
import { worldAxisAlong } from '../../camera/axes.js';
import { type Camera, panned, type ScreenPoint, toWorld, turnedAbout, zoomOf } from '../../camera/camera.js';
import { limitRotation, limitZoom } from '../../camera/limits.js';
import { centerOf, type Area } from '../../camera/screen.js';
import { type Change, panOf } from '../../input/intents.js';
import type { SwipeDetail } from '../events.js';
import type { Options } from '../options.js';

export function anchorOf({ anchor, zoom }: Change, { zoomOrigin, axis }: Options, size: Area): ScreenPoint {
  if (zoom === undefined) return centerOf(size);
  if (zoomOrigin !== 'pointer') return { x: zoomOrigin[0] * size.width, y: zoomOrigin[1] * size.height };
  const { x, y } = anchor ?? centerOf(size);
  // Only a zoom about the top edge leaves the view's y as it is.
  return { x: axis === 'y' ? 0 : x, y: axis === 'x' ? 0 : y };
}

/** Scale and rotation are limited before they apply, so a zoom that meets a limit keeps its anchor. */
export function applyChange(camera: Camera, change: Change, options: Options, size: Area): Camera {
  const anchor = anchorOf(change, options, size);
  const zoom = (!options.noZoom && change.zoom) || 1;
  const turn = (options.rotatable && !change.along && change.turn) || 0;
  const zoomAxis = change.along ? worldAxisAlong(change.along, camera.rotation) : options.zoomAxis;
  const lens = { ...camera, rotation: limitRotation(camera.rotation + turn, options) };
  const zoomed = limitZoom(lens, zoomOf(camera, zoomAxis) * zoom, zoomAxis, toWorld(camera, anchor), options, size);
  const turned = turnedAbout(camera, anchor, zoomed);
  const { x, y } = panOf(change, options);
  return x || y ? panned(turned, x, y) : turned;
}

/** The direction of a quick drag, if the content fell well short of following it. */
export function swipeDirection(
  flick: ScreenPoint,
  followed: ScreenPoint,
  options: Options,
): SwipeDetail['direction'] | undefined {
  const axis = Math.abs(flick.x) >= Math.abs(flick.y) ? 'x' : 'y';
  const shortfall = Math.abs(flick[axis]) - Math.abs(followed[axis]) / options.panSpeed;
  if (shortfall < Math.max(1, options.swipeThreshold)) return undefined;
  return axis === 'x' ? (flick.x < 0 ? 'left' : 'right') : flick.y < 0 ? 'up' : 'down';
}
