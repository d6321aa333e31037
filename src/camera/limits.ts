import { Box } from '../geometry/box.js';
import { add, type Exact, exact, subtract } from '../geometry/exact.js';
import { clamp } from '../geometry/scalar.js';
import {
  type Camera,
  MAX_SCALE,
  MIN_SCALE,
  panned,
  placing,
  type Position,
  type ScreenPoint,
  toScreen,
  toWorld,
  worldOffsets,
} from './camera.js';

/** CSS pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface WorldRect extends Position, Size {}

/** CSS pixels, in the order of CSS. */
export type Padding = readonly [top: number, right: number, bottom: number, left: number];

export interface Limits {
  readonly minScale?: number;
  readonly maxScale?: number;
  readonly minRotation?: number;
  readonly maxRotation?: number;
  readonly bounds?: WorldRect;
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

export function centerOf({ width, height }: Size): ScreenPoint {
  return { x: width / 2, y: height / 2 };
}

export function hasArea({ width, height }: Size): boolean {
  return width > 0 && height > 0;
}

/** Where limits contradict each other, the upper one holds. */
export function limitScale(scale: number, { minScale = MIN_SCALE, maxScale = MAX_SCALE }: Limits): number {
  return Math.min(Math.max(scale, minScale), maxScale);
}

export function limitRotation(rotation: number, { minRotation = -1e300, maxRotation = 1e300 }: Limits): number {
  return Math.min(Math.max(rotation, minRotation), maxRotation);
}

/** Like `limitScale`, for a zoom from `current` towards `focus`. It also stops where the digits run out. */
export function limitZoom(scale: number, current: number, focus: Position, limits: Limits): number {
  const resolvable = REACH_OF_DIGITS / Math.max(Math.abs(focus.x.hi), Math.abs(focus.y.hi));
  return limitScale(Math.min(scale, Math.max(current, resolvable)), limits);
}

/** The screen less its padding. Padding that leaves nothing shrinks it to a line. */
export function paddedScreen({ width, height }: Size, [top, right, bottom, left]: Padding): Box {
  const shrinkX = Math.min(1, width / (left + right) || 1);
  const shrinkY = Math.min(1, height / (top + bottom) || 1);
  return new Box(left * shrinkX, top * shrinkY, width - right * shrinkX, height - bottom * shrinkY);
}

/** Keeps `value` between two limits, or midway between them if they have crossed. */
function between(value: Exact, low: Exact, high: Exact, slack: number): Exact {
  const room = subtract(high, low).hi;
  if (room < 0) low = high = add(low, exact(room / 2));
  return subtract(low, value).hi > slack ? low : subtract(value, high).hi > slack ? high : value;
}

/** Keeps `start + before` to `start + length - after` round the value, along each axis. */
function keptWithin(position: Position, bounds: WorldRect, insets: Box, slack: number): Position {
  const along = (value: Exact, start: Exact, length: number, before: number, after: number): Exact =>
    between(value, add(start, exact(before)), add(start, exact(length, -after)), slack);
  return {
    x: along(position.x, bounds.x, bounds.width, insets.left, insets.right),
    y: along(position.y, bounds.y, bounds.height, insets.top, insets.bottom),
  };
}

function contained(camera: Camera, bounds: WorldRect, screen: Box): Camera {
  const { left, top, right, bottom } = worldOffsets(camera, screen);
  const { x, y } = keptWithin(camera, bounds, new Box(-left, -top, right, bottom), SLACK / camera.scale);
  return x === camera.x && y === camera.y ? camera : { ...camera, x, y };
}

/** Keeps on screen the point of the bounds that is nearest the middle, with some of the bounds round it. */
function keptVisible(camera: Camera, bounds: WorldRect, size: Size, padding: Padding): Camera {
  const { scale, rotation } = camera;
  const least = Math.min(LEAST_VISIBLE, bounds.width * scale, bounds.height * scale);
  const screen = paddedScreen(size, padding.map((side) => Math.max(side, least)) as unknown as Padding);
  const middle = { x: screen.centerX, y: screen.centerY };
  const nearest = keptWithin(toWorld(camera, middle), bounds, new Box(0, 0, 0, 0), 0);
  const { x, y } = toScreen(camera, nearest);
  if (!screen.grown(SLACK).sidesBeyond(x, y)) return camera;
  if (rotation % 90 === 0) {
    return placing(
      nearest,
      { x: clamp(x, screen.left, screen.right), y: clamp(y, screen.top, screen.bottom) },
      scale,
      rotation,
    );
  }
  // Straight towards the middle, so that the same point is still the nearest afterwards.
  const [dx, dy] = [x - middle.x, y - middle.y];
  const share = Math.min(Math.abs(screen.width / 2 / dx) || 0, Math.abs(screen.height / 2 / dy) || 0);
  return placing(nearest, { x: middle.x + (dx * share || 0), y: middle.y + (dy * share || 0) }, scale, rotation);
}

/** The nearest view within the limits. Scale and rotation are limited about the top-left corner. */
export function constrain(camera: Camera, limits: Limits, size: Size): Camera {
  const scale = limitScale(camera.scale, limits);
  const rotation = limitRotation(camera.rotation, limits);
  if (scale !== camera.scale || rotation !== camera.rotation) camera = { ...camera, scale, rotation };
  const { bounds, boundsMode, boundsPadding } = limits;
  if (!bounds || !hasArea(size)) return camera;
  return boundsMode === 'visible'
    ? keptVisible(camera, bounds, size, boundsPadding)
    : contained(camera, bounds, paddedScreen(size, boundsPadding));
}

function withOvershoot(camera: Camera, limits: Limits, size: Size, change: (pixels: number) => number): Camera {
  const held = constrain(camera, limits, size);
  if (held === camera) return camera;
  const { x, y } = toScreen(camera, held);
  return panned(held, change(x), change(y));
}

/** What a view that is pulled past its bounds shows. */
export function stretched(camera: Camera, limits: Limits, size: Size): Camera {
  return withOvershoot(camera, limits, size, (pull) => pull / (2 + Math.abs(pull) / STRETCH));
}

/** The pull that `stretched` would turn into this view. */
export function unstretched(camera: Camera, limits: Limits, size: Size): Camera {
  return withOvershoot(camera, limits, size, (shown) => (2 * shown) / Math.max(0.01, 1 - Math.abs(shown) / STRETCH));
}
