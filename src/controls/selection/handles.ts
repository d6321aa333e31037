// Where a selection's handles lie on screen, and which of them a pointer is on.
import { type Camera, type ScreenPoint, toScreen } from '../../camera/camera.js';
import type { Box } from '../../geometry/box.js';
import { hypot, type Vertex, wrap } from '../../geometry/scalar.js';
import { axesOnScreen, CENTER, type OrientedBox, pointIn } from './oriented-box.js';

/** The point of an upright box that each handle drags, as shares of its sides. */
export const GRIPS = {
  'top-left': [0, 0],
  top: [0.5, 0],
  'top-right': [1, 0],
  left: [0, 0.5],
  right: [1, 0.5],
  'bottom-left': [0, 1],
  bottom: [0.5, 1],
  'bottom-right': [1, 1],
} as const satisfies Record<string, Vertex>;

export type HandleName = keyof typeof GRIPS | 'rotate';

export interface Handle extends ScreenPoint {
  readonly name: HandleName;
  readonly cursor: string;
  /** The box's centre on screen. */
  readonly center: ScreenPoint;
}

/** CSS pixels. Handles stand off from a smaller box, so that it can still be seen and dragged. */
const LEAST_SIDE = 16;
/** CSS pixels. A shorter side has no room for a handle between its corners. */
const ROOMY_SIDE = 20;
/** CSS pixels from the top side to the handle that rotates. */
const ROTATE_DISTANCE = 28;

const CURSORS = ['ew-resize', 'nwse-resize', 'ns-resize', 'nesw-resize'];

const distance = (one: ScreenPoint, other: ScreenPoint): number => hypot(one.x - other.x, one.y - other.y);

/** The handles that would do something to an upright box. The one that rotates is below it if only that is in `area`. */
export function handlesOf(box: OrientedBox, camera: Camera, area: Box): Handle[] {
  const [across, down] = axesOnScreen(box, camera);
  const sides = [box.width * across.scale, box.height * down.scale];
  const center = toScreen(camera, pointIn(box, CENTER));
  const along = (first: number, second: number): Vertex => [
    first * across.direction[0] + second * down.direction[0],
    first * across.direction[1] + second * down.direction[1],
  ];
  const place = (name: HandleName, grip: Vertex, beyond = 0): Handle => {
    const [first, second] = grip.map(
      (share, axis) => sides[axis] && (share - 0.5) * Math.max(0, LEAST_SIDE - sides[axis]),
    );
    const [[dx, dy], { x, y }] = [along(first, second - beyond), toScreen(camera, pointIn(box, grip))];
    const [outX, outY] = along(grip[0] - 0.5, grip[1] - 0.5);
    const cursor =
      name === 'rotate' ? 'crosshair' : CURSORS[wrap(Math.round((4 * Math.atan2(outY, outX)) / Math.PI), 4)];
    return { name, x: x + dx, y: y + dy, cursor, center };
  };
  const suits = (share: number, axis: number): boolean =>
    share === 0.5 ? sides[axis] === 0 || sides[axis] >= ROOMY_SIDE : sides[axis] > 0;
  const handles = Object.entries(GRIPS).flatMap(([name, grip]) =>
    grip.every(suits) ? place(name as HandleName, grip) : [],
  );
  const choices = [place('rotate', GRIPS.top, ROTATE_DISTANCE), place('rotate', GRIPS.bottom, -ROTATE_DISTANCE)];
  const rotate = choices.find(({ x, y }) => !area.outcode(x, y)) ?? choices[0];
  return sides[0] + sides[1] > 0 ? [...handles, rotate] : handles;
}

/** The nearest handle within `reach` of a point. The middle of the box is kept for dragging it, however large the reach. */
export function handleAt(handles: readonly Handle[], point: ScreenPoint, reach: number): Handle | undefined {
  const isMeant = (handle: Handle): boolean => {
    const [toHandle, toCenter] = [distance(point, handle), distance(point, handle.center)];
    return toHandle <= reach && (2 * toHandle < toCenter || toCenter > distance(handle, handle.center));
  };
  return handles.filter(isMeant).sort((one, other) => distance(point, one) - distance(point, other))[0];
}
