import type { Axes } from '../../camera/axes.js';
import { type Camera, type Position, type ScreenPoint, toScreen } from '../../camera/camera.js';
import { type Area, paddedScreen, type Size } from '../../camera/screen.js';
import { clamp, cosSin } from '../../geometry/scalar.js';

/** `base`, with the coordinates of `position` along `axes`. */
export function withCoordinates(base: Position, position: Position, axes: Axes): Position {
  return { x: (axes.includes('x') ? position : base).x, y: (axes.includes('y') ? position : base).y };
}

/** The nearest screen point that the inset leaves free. */
export function keptWithin({ x, y }: ScreenPoint, area: Area): ScreenPoint {
  const { left, top, right, bottom } = paddedScreen(area);
  return { x: clamp(x, left, right), y: clamp(y, top, bottom) };
}

/** The lines that mark a position along some axes, as SVG path text. Its numbers are small however far off the position is. */
export function linesThrough(position: Position, axes: Axes, camera: Camera, { width, height }: Size): string {
  const reach = width + height;
  const [cos, sin] = cosSin(camera.rotation);
  const sharp = (at: number): number => (camera.rotation % 90 ? at : Math.floor(at + 1e-6) + 0.5);
  const lines = axes.map((axis) => {
    const { x, y } = toScreen(camera, withCoordinates(camera, position, [axis]));
    const [dx, dy] = axis === 'x' ? [-sin * reach, cos * reach] : [cos * reach, sin * reach];
    return Math.abs(x) + Math.abs(y) > 2 * reach ? '' : `M${sharp(x) - dx} ${sharp(y) - dy}l${2 * dx} ${2 * dy}`;
  });
  return lines.join('');
}
