import { Box } from '../geometry/box.js';
import { add, equal, type Exact, exact, quotient, subtract } from '../geometry/exact.js';
import { clamp, cosSin } from '../geometry/scalar.js';
import type { Linear } from '../geometry/transform.js';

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

/** CSS pixels per world unit. Without a `scaleY`, the scale is uniform: both axes have `scale`. */
export interface Scales {
  readonly scale: number;
  readonly scaleY?: number;
}

/** All of a camera but its place. Rotation is in degrees clockwise. */
export interface Lens extends Scales {
  readonly rotation: number;
  readonly yUp?: boolean;
}

/** `screen = rotate(rotation) * diag(scale, ±scaleY) * (world - (x, y))`. */
export interface Camera extends Position, Lens {}

/** The world axes that a zoom acts on. */
export type ZoomAxis = 'both' | 'x' | 'y';

export const MIN_SCALE = 1e-30;
export const MAX_SCALE = 1e30;

export const SCREEN_ORIGIN: ScreenPoint = { x: 0, y: 0 };
export const HOME: Camera = { x: exact(0), y: exact(0), scale: 1, rotation: 0 };

export function scaleYOf({ scale, scaleY }: Scales): number {
  return scaleY ?? scale;
}

/** Screen pixels downward per world unit along y, before rotation. */
export function signedScaleY(lens: Lens): number {
  return lens.yUp ? -scaleYOf(lens) : scaleYOf(lens);
}

/** World vectors to pixels, of which there are `pixelRatio` to a CSS pixel. */
export function linearOf(lens: Lens, pixelRatio = 1): Linear {
  const [cos, sin] = cosSin(lens.rotation);
  const [across, down] = [lens.scale, signedScaleY(lens)];
  return {
    a: cos * across * pixelRatio,
    b: sin * across * pixelRatio,
    c: -sin * down * pixelRatio,
    d: cos * down * pixelRatio,
  };
}

export function isSameZoom(a: Scales, b: Scales): boolean {
  return a.scale === b.scale && scaleYOf(a) === scaleYOf(b);
}

export function isSameLens(a: Lens, b: Lens): boolean {
  return a.scale === b.scale && a.scaleY === b.scaleY && a.rotation === b.rotation && !a.yUp === !b.yUp;
}

export function isSamePosition(a: Position | undefined, b: Position | undefined): boolean {
  return a && b ? equal(a.x, b.x) && equal(a.y, b.y) : a === b;
}

export function isSameCamera(a: Camera, b: Camera): boolean {
  return isSamePosition(a, b) && isSameLens(a, b);
}

/** The scale by which a zoom along `axis` is measured. */
export function zoomOf(scales: Scales, axis: ZoomAxis): number {
  return axis === 'y' ? scaleYOf(scales) : scales.scale;
}

/** The lens for which `zoomOf` gives `zoom`. A zoom along one axis gives two scales; along both it keeps their ratio. */
export function withZoom(lens: Lens, zoom: number, axis: ZoomAxis): Lens {
  const { scale, scaleY } = lens;
  if (zoom === zoomOf(lens, axis)) return lens;
  if (axis === 'x') return { ...lens, scale: zoom, scaleY: scaleYOf(lens) };
  if (axis === 'y') return { ...lens, scaleY: zoom };
  return { ...lens, scale: zoom, scaleY: scaleY && clamp(scaleY * (zoom / scale), MIN_SCALE, MAX_SCALE) };
}

/** The world vector from the top-left corner to a screen point. */
function worldOffset({ x, y }: ScreenPoint, lens: Lens): Position {
  const [cos, sin] = cosSin(lens.rotation);
  return { x: quotient(cos * x + sin * y, lens.scale), y: quotient(cos * y - sin * x, signedScaleY(lens)) };
}

/** The world box round a screen box, measured from the camera's corner. */
export function worldOffsets(lens: Lens, screen: Box): Box {
  const box = new Box();
  for (const [x, y] of screen.corners()) {
    const offset = worldOffset({ x, y }, lens);
    box.include(offset.x.hi, offset.y.hi);
  }
  return box;
}

export function toWorld(camera: Camera, point: ScreenPoint): Position {
  const offset = worldOffset(point, camera);
  return { x: add(camera.x, offset.x), y: add(camera.y, offset.y) };
}

export function toScreen(camera: Camera, position: Position): ScreenPoint {
  const [cos, sin] = cosSin(camera.rotation);
  const x = subtract(position.x, camera.x).hi * camera.scale;
  const y = subtract(position.y, camera.y).hi * signedScaleY(camera);
  return { x: cos * x - sin * y + 0, y: sin * x + cos * y + 0 };
}

/** The camera that shows `position` at `point`. */
export function placing(position: Position, point: ScreenPoint, lens: Lens): Camera {
  const offset = worldOffset(point, lens);
  const { scale, scaleY, rotation, yUp } = lens;
  return { x: subtract(position.x, offset.x), y: subtract(position.y, offset.y), scale, scaleY, rotation, yUp };
}

/** Moves the content right and down by screen pixels. */
export function panned(camera: Camera, dx: number, dy: number): Camera {
  return placing(camera, { x: dx, y: dy }, camera);
}

/** Changes the lens, and keeps what is at `anchor` there. An axis whose scale stays keeps every digit. */
export function turnedAbout(camera: Camera, anchor: ScreenPoint, lens: Lens): Camera {
  if (isSameLens(camera, lens)) return camera;
  const turned = placing(toWorld(camera, anchor), anchor, lens);
  if (lens.rotation !== camera.rotation) return turned;
  return {
    ...turned,
    x: lens.scale === camera.scale ? camera.x : turned.x,
    y: signedScaleY(lens) === signedScaleY(camera) ? camera.y : turned.y,
  };
}
