import { Box } from '../geometry/box.js';
import { toDecimal } from '../geometry/decimal.js';
import { add, exact, type Exact, subtract } from '../geometry/exact.js';
import { type Coordinate, readExact, readNonNegative, readNumber, readPositive } from '../geometry/number-text.js';
import { refusal, requireObject } from '../errors/refusal.js';
import { type Camera, MAX_SCALE, MIN_SCALE, type Position, type Scales, scaleYOf, worldOffsets } from './camera.js';
import type { WorldRect } from './screen.js';

/** A world point as frozen plain data that survives JSON. */
export interface Point {
  /** The nearest doubles. */
  readonly x: number;
  readonly y: number;
  /** Decimal text with every digit that can be seen. */
  readonly exactX: string;
  readonly exactY: string;
}

/** The world point at the top-left corner, CSS pixels per world unit, and degrees clockwise. */
export interface View extends Point {
  readonly scale: number;
  /** CSS pixels per world unit along y. It is here only when it does not follow `scale`. */
  readonly scaleY?: number;
  readonly rotation: number;
}

/**
 * A world point that you give. `exactX` counts only while `Number(exactX) === x`, and likewise `exactY`, so you can
 * spread a point or a view and override `x`.
 */
export interface PointInit {
  readonly x: Coordinate;
  readonly y: Coordinate;
  readonly exactX?: string;
  readonly exactY?: string;
}

/** Any part of a view; what is left out stays as it is. */
export interface ViewInit extends Partial<PointInit> {
  readonly scale?: number;
  /** `null` makes it follow `scale` again. */
  readonly scaleY?: number | null;
  readonly rotation?: number;
}

/** A rectangle. `x` and `y` are the corner with the smallest x and y: the top left, or with y up the bottom left. */
export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A world rectangle that you give. */
export interface RectInit extends PointInit {
  readonly width: number;
  readonly height: number;
}

/** Pixels. Text that is off by less than this loses nothing visible. */
const INVISIBLE = 1e-6;

/** Scales at which a point's text loses nothing visible, for all practical ends. */
export const FINE_SCALES: Scales = { scale: 1e6 };

function coordinateText(value: Exact, scale: number): string {
  return toDecimal(value, INVISIBLE / scale);
}

export function pointOf({ x, y }: Position, scales: Scales): Point {
  return Object.freeze({
    x: x.hi,
    y: y.hi,
    exactX: coordinateText(x, scales.scale),
    exactY: coordinateText(y, scaleYOf(scales)),
  });
}

export function rectOf(rect: WorldRect, scales: Scales): Point & Rect {
  return Object.freeze({ ...pointOf(rect, scales), width: rect.width, height: rect.height });
}

export function rectBetween(one: Position, other: Position): WorldRect {
  const [across, down] = [subtract(other.x, one.x).hi, subtract(other.y, one.y).hi];
  return {
    x: (across < 0 ? other : one).x,
    y: (down < 0 ? other : one).y,
    width: Math.abs(across),
    height: Math.abs(down),
  };
}

const views = new WeakMap<Camera, View>();

/** The same object for the same camera. */
export function viewOf(camera: Camera): View {
  const { scale, scaleY, rotation } = camera;
  if (!views.has(camera))
    views.set(camera, Object.freeze({ ...pointOf(camera, camera), scale, ...(scaleY && { scaleY }), rotation }));
  return views.get(camera)!;
}

/** The world box round a screen of this size. */
export function visibleRectOf(camera: Camera, screenWidth: number, screenHeight: number): Point & Rect {
  const { left, top, width, height } = worldOffsets(camera, new Box(0, 0, screenWidth, screenHeight));
  return rectOf({ x: add(camera.x, exact(left)), y: add(camera.y, exact(top)), width, height }, camera);
}

function readCoordinate(value: unknown, text: unknown, name: string, fallback?: Exact): Exact {
  if (typeof text === 'string' && (value === undefined || Number(text) === value)) return readExact(text, name);
  return value === undefined && fallback ? fallback : readExact(value, name);
}

export function readPosition(point: Partial<PointInit>, fallback?: Partial<Position>, prefix = ''): Position {
  const { x, y, exactX, exactY } = requireObject(point, `${prefix}point`);
  return {
    x: readCoordinate(x, exactX, `${prefix}x`, fallback?.x),
    y: readCoordinate(y, exactY, `${prefix}y`, fallback?.y),
  };
}

/**
 * How far `point` lies from `origin`. The subtraction keeps all digits, and only its result is rounded.
 * @example
 * const start = { x: 1766188800123456789n, y: 0 };
 * el.addEventListener('tap', ({ detail }) => console.log(offsetFrom(start, detail.point).x));
 */
export function offsetFrom(origin: PointInit, point: PointInit): { x: number; y: number } {
  const [from, to] = [readPosition(origin, undefined, 'origin '), readPosition(point)];
  return { x: subtract(to.x, from.x).hi, y: subtract(to.y, from.y).hi };
}

export function readRect(rect: RectInit, name: string): WorldRect {
  const position = readPosition(requireObject(rect, name), undefined, `${name} `);
  return {
    ...position,
    width: readNonNegative(rect.width, `${name} width`),
    height: readNonNegative(rect.height, `${name} height`),
  };
}

export function readScale(value: unknown, name: string): number {
  const scale = readPositive(value, name);
  if (scale >= MIN_SCALE && scale <= MAX_SCALE) return scale;
  throw refusal(name, value, 'must lie between 1e-30 and 1e30', RangeError);
}

/** @throws TypeError or RangeError, naming the member at fault. */
export function readCamera(view: ViewInit, base: Camera): Camera {
  const { scale = base.scale, scaleY = base.scaleY, rotation = base.rotation } = requireObject(view, 'view');
  return {
    ...readPosition(view, base),
    scale: readScale(scale, 'scale'),
    scaleY: scaleY === null || scaleY === undefined ? undefined : readScale(scaleY, 'scaleY'),
    rotation: readNumber(rotation, 'rotation'),
    yUp: base.yUp,
  };
}
