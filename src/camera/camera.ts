import { Box } from '../geometry/box.js';
import { add, equal, type Exact, exact, quotient, subtract } from '../geometry/exact.js';
import { clamp, cosSin } from '../geometry/scalar.js';

/** A place in the world, with all its digits. */
export interface Position {
  readonly x: Exact;
  readonly y: Exact;
}

/** CSS pixels from the top-left corner of the drawing area. */
export interface ScreenPoint {
  readonly x: number;
  readonly y: number;
}

/** `screen = scale * rotate(rotation) * (world - (x, y))`, with rotation in degrees clockwise. */
export interface Camera extends Position {
  readonly scale: number;
  readonly rotation: number;
}

export const MIN_SCALE = 1e-30;
export const MAX_SCALE = 1e30;

export const SCREEN_ORIGIN: ScreenPoint = { x: 0, y: 0 };
export const HOME: Camera = { x: exact(0), y: exact(0), scale: 1, rotation: 0 };

export function isSameCamera(a: Camera, b: Camera): boolean {
  return equal(a.x, b.x) && equal(a.y, b.y) && a.scale === b.scale && a.rotation === b.rotation;
}

/** The world vector from the top-left corner to a screen point. */
function worldOffset({ x, y }: ScreenPoint, scale: number, rotation: number): Position {
  const [cos, sin] = cosSin(rotation);
  return { x: quotient(cos * x + sin * y, scale), y: quotient(cos * y - sin * x, scale) };
}

/** The world box round a screen box, measured from the camera's corner. */
export function worldOffsets({ scale, rotation }: Camera, screen: Box): Box {
  const box = new Box();
  for (const [x, y] of screen.corners()) {
    const offset = worldOffset({ x, y }, scale, rotation);
    box.include(offset.x.hi, offset.y.hi);
  }
  return box;
}

export function toWorld(camera: Camera, point: ScreenPoint): Position {
  const offset = worldOffset(point, camera.scale, camera.rotation);
  return { x: add(camera.x, offset.x), y: add(camera.y, offset.y) };
}

export function toScreen(camera: Camera, position: Position): ScreenPoint {
  const [cos, sin] = cosSin(camera.rotation);
  const x = subtract(position.x, camera.x).hi * camera.scale;
  const y = subtract(position.y, camera.y).hi * camera.scale;
  return { x: cos * x - sin * y + 0, y: sin * x + cos * y + 0 };
}

/** The camera that shows `position` at `point`. */
export function placing(position: Position, point: ScreenPoint, scale: number, rotation: number): Camera {
  const offset = worldOffset(point, scale, rotation);
  return { x: subtract(position.x, offset.x), y: subtract(position.y, offset.y), scale, rotation };
}

/** Moves the content right and down by screen pixels. */
export function panned(camera: Camera, dx: number, dy: number): Camera {
  return placing(camera, { x: dx, y: dy }, camera.scale, camera.rotation);
}

/** Changes scale and rotation, and keeps what is at `anchor` there. */
export function turnedAbout(camera: Camera, anchor: ScreenPoint, scale: number, rotation: number): Camera {
  if (scale === camera.scale && rotation === camera.rotation) return camera;
  return placing(toWorld(camera, anchor), anchor, clamp(scale, MIN_SCALE, MAX_SCALE), rotation);
}
