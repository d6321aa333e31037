// The drawing area, and the room that it offers a world rectangle.
import { Box } from '../geometry/box.js';
import { cosSin } from '../geometry/scalar.js';
import { type Lens, type Position, scaleYOf, type ScreenPoint } from './camera.js';

/** CSS pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x` and `y` are the least corner. */
export interface WorldRect extends Position, Size {}

/** CSS pixels, or a share of the drawing area's width or height. */
export type Inset = number | `${number}%`;

/** Four sides, in the order of CSS. */
export type Padding = readonly [top: Inset, right: Inset, bottom: Inset, left: Inset];

/** CSS pixels, in the order of CSS. */
export type Sides = readonly [top: number, right: number, bottom: number, left: number];

/** The names of `Sides`, in order. */
export const EDGES = ['top', 'right', 'bottom', 'left'] as const;

export const NO_SIDES: Sides = [0, 0, 0, 0];

/** The drawing area. */
export interface Area extends Size {
  /** What fits, bounds and centres keep clear of at each edge. */
  readonly inset?: Sides;
}

export function sidesOf(padding: Padding, { width, height }: Size): Sides {
  return mapSides(padding, (length, side) =>
    typeof length === 'number' ? length : (parseFloat(length) * (side % 2 ? width : height)) / 100,
  );
}

export function addSides(a: Sides, b: Sides): Sides {
  return mapSides(a, (length, side) => length + b[side]);
}

export function mapSides<Length>(sides: readonly Length[], map: (length: Length, side: number) => number): Sides {
  const [top, right, bottom, left] = sides.map(map);
  return [top, right, bottom, left];
}

/** The middle of what the inset leaves. */
export function centerOf(area: Area): ScreenPoint {
  const { centerX, centerY } = paddedScreen(area);
  return { x: centerX, y: centerY };
}

export function hasArea({ width, height }: Size): boolean {
  return width > 0 && height > 0;
}

/** The screen less its inset and a padding of at least `least` pixels. If they leave nothing, it shrinks to a line. */
export function paddedScreen(area: Area, padding: Padding = NO_SIDES, least = 0): Box {
  const { width, height, inset = NO_SIDES } = area;
  const [top, right, bottom, left] = sidesOf(padding, area).map(
    (length, side) => Math.max(least, length) + inset[side],
  );
  const shrinkX = Math.min(1, width / (left + right) || 1);
  const shrinkY = Math.min(1, height / (top + bottom) || 1);
  return new Box(left * shrinkX, top * shrinkY, width - right * shrinkX, height - bottom * shrinkY);
}

/** The `scale` at which a rectangle fits the screen in each way, at the lens's rotation and ratio of scales. */
export function fittingScales(
  lens: Lens,
  rect: Size,
  screen: Size,
): Record<'contain' | 'cover' | 'width' | 'height', number> {
  const [cos, sin] = cosSin(lens.rotation).map(Math.abs);
  const rectHeight = rect.height * (scaleYOf(lens) / lens.scale);
  const width = screen.width / (cos * rect.width + sin * rectHeight);
  const height = screen.height / (sin * rect.width + cos * rectHeight);
  const cover = Math.max(
    (cos * screen.width + sin * screen.height) / rect.width,
    (sin * screen.width + cos * screen.height) / rectHeight,
  );
  return { contain: Math.min(width, height), cover, width, height };
}

/** The two scales at which a rectangle takes the screen's shape, and as much of it as the rotation allows. */
export function stretchingScales({ rotation }: Lens, rect: Size, screen: Size): [x: number, y: number] {
  const [cos, sin] = cosSin(rotation).map(Math.abs);
  const shape = cos >= sin ? screen : { width: screen.height, height: screen.width };
  const { contain } = fittingScales({ scale: 1, rotation }, shape, screen);
  return [(shape.width * contain) / rect.width, (shape.height * contain) / rect.height];
}
