import { Box } from '../geometry/box.js';
import { add, type Exact, exact, subtract } from '../geometry/exact.js';
import { clamp } from '../geometry/scalar.js';
import {
  type Camera,
  isSameLens,
  type Lens,
  MAX_SCALE,
  MIN_SCALE,
  panned,
  placing,
  type Position,
  scaleYOf,
  toScreen,
  toWorld,
  withZoom,
  worldOffsets,
  type ZoomAxis,
  zoomOf,
} from './camera.js';
import {
  fittingScales,
  hasArea,
  type Padding,
  paddedScreen,
  type Area,
  stretchingScales,
  type WorldRect,
} from './screen.js';

export interface Limits {
  readonly minScale?: number | 'fit';
  readonly maxScale?: number;
  readonly minScaleY?: number | 'fit';
  readonly maxScaleY?: number;
  readonly minRotation?: number;
  readonly maxRotation?: number;
  readonly zoomAxis?: ZoomAxis;
  readonly yUp?: boolean;
  readonly bounds?: WorldRect;
  readonly extent?: WorldRect;
  readonly boundsMode: 'contain' | 'visible' | 'bounce';
  readonly boundsPadding: Padding;
}

/** Pixels from the origin at which the camera's digits still resolve a thousandth of a pixel. */
const REACH_OF_DIGITS = 1e29;
/** Pixels. A view this near its limit is within it, so that constraining twice equals constraining once. */
const SLACK = 1e-6;
/** Pixels of the bounds that stay on screen in `visible` mode, if the padding is less. */
const LEAST_VISIBLE = 32;
/** Pixels. An elastic edge gives half of a small pull, and never more than this. */
const STRETCH = 150;

/** The least and the most that `zoomOf` may be. A zoom along both axes stops when either meets a limit. */
function zoomRange(lens: Lens, axis: ZoomAxis, limits: Limits, size: Area): [least: number, most: number] {
  const { minScale = MIN_SCALE, maxScale = MAX_SCALE, minScaleY = MIN_SCALE, maxScaleY = MAX_SCALE } = limits;
  const bounds = limits.bounds ?? limits.extent;
  const ratio = axis === 'both' ? scaleYOf(lens) / lens.scale : 1;
  const least = (limit: number | 'fit', index: 0 | 1): number => {
    if (limit !== 'fit') return index ? limit / ratio : limit;
    if (!bounds || !hasArea(size)) return MIN_SCALE;
    const screen = paddedScreen(size, limits.boundsPadding);
    const fit =
      axis === 'both' ? fittingScales(lens, bounds, screen).contain : stretchingScales(lens, bounds, screen)[index];
    return fit > MIN_SCALE && fit < MAX_SCALE ? fit : MIN_SCALE;
  };
  if (axis === 'x') return [least(minScale, 0), maxScale];
  if (axis === 'y') return [least(minScaleY, 1), maxScaleY];
  if (lens.scaleY === undefined)
    return [Math.max(least(minScale, 0), least(minScaleY, 1)), Math.min(maxScale, maxScaleY)];
  const [across, down] = [zoomRange(lens, 'x', limits, size), zoomRange(lens, 'y', limits, size)];
  return [Math.max(across[0], down[0] / ratio), Math.min(across[1], down[1] / ratio)];
}

/** Where limits contradict each other, the upper one holds. */
export function limitScale(lens: Lens, zoom: number, axis: ZoomAxis, limits: Limits, size: Area): number {
  const [least, most] = zoomRange(lens, axis, limits, size);
  return Math.min(Math.max(zoom, least), most);
}

export function limitRotation(rotation: number, { minRotation = -1e300, maxRotation = 1e300 }: Limits): number {
  return Math.min(Math.max(rotation, minRotation), maxRotation);
}

/** The lens zoomed towards `focus`, within the limits. It also stops where the digits run out. */
export function limitZoom(lens: Lens, zoom: number, axis: ZoomAxis, focus: Position, limits: Limits, size: Area): Lens {
  const across = axis === 'y' ? 0 : Math.abs(focus.x.hi);
  const down = axis === 'x' ? 0 : Math.abs(focus.y.hi) * (scaleYOf(lens) / zoomOf(lens, axis));
  const resolvable = Math.max(zoomOf(lens, axis), REACH_OF_DIGITS / Math.max(across, down));
  return withZoom(lens, limitScale(lens, Math.min(zoom, resolvable), axis, limits, size), axis);
}

function limitLens(camera: Camera, limits: Limits, size: Area): Camera {
  const { yUp, zoomAxis = 'both' } = limits;
  const scaleY = camera.scaleY ?? (zoomAxis === 'both' ? undefined : 1);
  const turned = { ...camera, yUp, scaleY, rotation: limitRotation(camera.rotation, limits) };
  const limited = {
    ...turned,
    scale: limitScale(turned, camera.scale, scaleY ? 'x' : 'both', limits, size),
    scaleY: scaleY && limitScale(turned, scaleY, 'y', limits, size),
  };
  return isSameLens(limited, camera) ? camera : limited;
}

/** Keeps `value` between two limits, or midway between them if they have crossed. */
function between(value: Exact, low: Exact, high: Exact, slack: number): Exact {
  const room = subtract(high, low).hi;
  if (room < 0) low = high = add(low, exact(room / 2));
  return subtract(low, value).hi > slack ? low : subtract(value, high).hi > slack ? high : value;
}

/** Keeps `start + before` to `start + length - after` round the value, along each axis. */
function keptWithin(position: Position, bounds: WorldRect, insets: Box, slackX = 0, slackY = 0): Position {
  const along = (value: Exact, start: Exact, length: number, before: number, after: number, slack: number): Exact =>
    between(value, add(start, exact(before)), add(start, exact(length, -after)), slack);
  return {
    x: along(position.x, bounds.x, bounds.width, insets.left, insets.right, slackX),
    y: along(position.y, bounds.y, bounds.height, insets.top, insets.bottom, slackY),
  };
}

function contained(camera: Camera, bounds: WorldRect, screen: Box): Camera {
  const { left, top, right, bottom } = worldOffsets(camera, screen);
  const { x, y } = keptWithin(
    camera,
    bounds,
    new Box(-left, -top, right, bottom),
    SLACK / camera.scale,
    SLACK / scaleYOf(camera),
  );
  return x === camera.x && y === camera.y ? camera : { ...camera, x, y };
}

/** Keeps on screen the point of the bounds that is nearest the middle, with some of the bounds round it. */
function keptVisible(camera: Camera, bounds: WorldRect, size: Area, padding: Padding): Camera {
  const { scale, rotation } = camera;
  const least = Math.min(LEAST_VISIBLE, bounds.width * scale, bounds.height * scaleYOf(camera));
  const screen = paddedScreen(size, padding, least);
  const middle = { x: screen.centerX, y: screen.centerY };
  const nearest = keptWithin(toWorld(camera, middle), bounds, new Box(0, 0, 0, 0));
  const { x, y } = toScreen(camera, nearest);
  if (!screen.grown(SLACK).outcode(x, y)) return camera;
  if (rotation % 90 === 0) {
    return placing(nearest, { x: clamp(x, screen.left, screen.right), y: clamp(y, screen.top, screen.bottom) }, camera);
  }
  // Straight towards the middle, so that the same point is still the nearest afterwards.
  const [dx, dy] = [x - middle.x, y - middle.y];
  const share = Math.min(Math.abs(screen.width / 2 / dx) || 0, Math.abs(screen.height / 2 / dy) || 0);
  return placing(nearest, { x: middle.x + (dx * share || 0), y: middle.y + (dy * share || 0) }, camera);
}

/** The nearest view within the limits. Scale and rotation are limited about the top-left corner. */
export function constrain(camera: Camera, limits: Limits, size: Area): Camera {
  camera = limitLens(camera, limits, size);
  const { bounds, boundsMode, boundsPadding } = limits;
  if (!bounds || !hasArea(size)) return camera;
  return boundsMode === 'visible'
    ? keptVisible(camera, bounds, size, boundsPadding)
    : contained(camera, bounds, paddedScreen(size, boundsPadding));
}

function withOvershoot(camera: Camera, limits: Limits, size: Area, change: (pixels: number) => number): Camera {
  const held = constrain(camera, limits, size);
  if (held === camera) return camera;
  const { x, y } = toScreen(camera, held);
  return panned(held, change(x), change(y));
}

/** What a view that is pulled past its bounds shows. */
export function stretched(camera: Camera, limits: Limits, size: Area): Camera {
  return withOvershoot(camera, limits, size, (pull) => pull / (2 + Math.abs(pull) / STRETCH));
}

/** The pull that `stretched` would turn into this view. */
export function unstretched(camera: Camera, limits: Limits, size: Area): Camera {
  return withOvershoot(camera, limits, size, (shown) => (2 * shown) / Math.max(0.01, 1 - Math.abs(shown) / STRETCH));
}
