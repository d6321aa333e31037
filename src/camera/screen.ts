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

/** In the order of CSS. */
export type Padding = readonly [top: Inset, right: Inset, bottom: Inset, left: Inset];

export function centerOf({ width, height }: Size): ScreenPoint {
  return { x: width / 2, y: height / 2 };
}

export function hasArea({ width, height }: Size): boolean {
  return width > 0 && height > 0;
}

/** The screen less its padding, of at least `least` pixels. Padding that leaves nothing shrinks it to a line. */
export function paddedScreen({ width, height }: Size, padding: Padding, least = 0): Box {
  const [top, right, bottom, left] = padding.map((inset, side) =>
    Math.max(least, typeof inset === 'number' ? inset : (parseFloat(inset) * (side % 2 ? width : height)) / 100),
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
