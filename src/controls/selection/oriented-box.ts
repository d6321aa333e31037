// The box round a selection. It turns and shears with a single tag, and keeps its digits however far out it is.
import { type Camera, linearOf, type Position, type ScreenPoint, toScreen } from '../../camera/camera.js';
import type { ExactBox } from '../../geometry/exact-box.js';
import { Mapping } from '../../geometry/mapping.js';
import { hypot, type Vertex } from '../../geometry/scalar.js';
import { Transform } from '../../geometry/transform.js';

/** The rectangle from (0, 0) to (width, height), under a transform. Either side may have no length. */
export interface OrientedBox {
  readonly toWorld: Transform;
  readonly width: number;
  readonly height: number;
}

/** Points of a box are given as shares of its sides. */
export const CENTER: Vertex = [0.5, 0.5];
const CORNERS: Vertex[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

export function orientedBoxOf({ x, y, width, height }: ExactBox, transform = new Transform()): OrientedBox {
  return { toWorld: new Transform().copy(transform).translateExactly(x, y), width, height };
}

export function pointIn({ toWorld, width, height }: OrientedBox, [across, down]: Vertex): Position {
  const { e, f, eLow, fLow } = new Transform().copy(toWorld).translate(across * width, down * height);
  return { x: { hi: e, lo: eLow }, y: { hi: f, lo: fLow } };
}

export function cornersOnScreen(box: OrientedBox, camera: Camera): ScreenPoint[] {
  return CORNERS.map((corner) => toScreen(camera, pointIn(box, corner)));
}

/** A world position in the box's own units. */
export function toLocal({ toWorld }: OrientedBox, { x, y }: Position): Vertex {
  const { a, b, c, d, e, f } = new Transform().copy(toWorld).measureFrom(x, y);
  return new Mapping().set(a, b, c, d, e, f).sourceFromAnchor(0, 0);
}

/** The directions of its two sides on screen, and the CSS pixels in a unit along each. */
export function axesOnScreen({ toWorld }: OrientedBox, camera: Camera): { direction: Vertex; scale: number }[] {
  const view = linearOf(camera);
  const { a, b, c, d } = new Transform()
    .multiply(view.a, view.b, view.c, view.d)
    .multiply(toWorld.a, toWorld.b, toWorld.c, toWorld.d);
  return [
    [a, b],
    [c, d],
  ].map(([x, y]) => ({ direction: [x / hypot(x, y), y / hypot(x, y)], scale: hypot(x, y) }));
}

/** The same box, with its origin at the corner that is most nearly the top left on screen, and its width across. */
export function upright(box: OrientedBox, camera: Camera): OrientedBox {
  let [across, down] = axesOnScreen(box, camera).map(({ direction }) => direction);
  let { width, height } = box;
  const toWorld = new Transform().copy(box.toWorld);
  if (Math.abs(across[0] * down[1]) < Math.abs(across[1] * down[0])) {
    toWorld.multiply(0, 1, 1, 0);
    [across, down, width, height] = [down, across, height, width];
  }
  if (across[0] < 0) toWorld.translate(width, 0).multiply(-1, 0, 0, 1);
  if (down[1] < 0) toWorld.translate(0, height).multiply(1, 0, 0, -1);
  return { toWorld, width, height };
}
