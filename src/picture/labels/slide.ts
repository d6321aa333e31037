import type { Box } from '../../geometry/box.js';
import type { Mapping } from '../../geometry/mapping.js';
import { keepWhere, nearestOnOutline } from '../../geometry/polygon.js';
import { clamp, hypot, type Vertex } from '../../geometry/scalar.js';

/** Pixels. A label that is too large by less than this fits. */
const SLACK = 1e-6;

/**
 * The place nearest to `home` from which an upright box lies both in `visible` and in a rectangle, which may be turned.
 * @param box Measured from the place.
 * @param toScreen From the space of `rect`.
 */
export function slide(box: Box, home: Vertex, visible: Box, rect: Box, toScreen: Mapping): Vertex | undefined {
  const room = visible.grown(SLACK);
  room.set(room.left - box.left, room.top - box.top, room.right - box.right, room.bottom - box.bottom);
  if (!room.hasArea) return undefined;

  // For each side of the rectangle, how far inside it the box would be, in pixels.
  const { a, b, c, d, anchorX, anchorY } = toScreen;
  const determinant = a * d - b * c;
  const sides = [
    [0, 1, rect.left - anchorX],
    [0, -1, rect.right - anchorX],
    [1, 1, rect.top - anchorY],
    [1, -1, rect.bottom - anchorY],
  ].map(([axis, inward, edge]) => {
    const [perX, perY] = axis === 0 ? [d / determinant, -c / determinant] : [-b / determinant, a / determinant];
    const least = Math.min(...box.corners().map(([x, y]) => inward * (perX * x + perY * y)));
    return (x: number, y: number): number =>
      (inward * (toScreen.sourceFromAnchor(x, y)[axis] - edge) + least) / hypot(perX, perY) + SLACK;
  });
  if (!room.outcode(...home) && sides.every((depthAt) => depthAt(...home) >= 0)) return home;

  const places = sides.reduce<Vertex[]>(keepWhere, room.corners());
  if (places.length === 0) return undefined;
  // A home that is very far away would cost the other axis its digits.
  const near = room.grown(room.width + room.height);
  return nearestOnOutline(places, clamp(home[0], near.left, near.right), clamp(home[1], near.top, near.bottom));
}
