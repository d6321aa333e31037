import { NEAR } from '../../geometry/clip/region.js';
import { stretch } from '../../geometry/mapping.js';
import type { DrawingState } from '../state.js';
import { LONG, needsRoundSpace } from './pens.js';
import type { PaintSpace } from './paint-space.js';

/**
 * Chooses a paint space for a native path, whose points cannot be read, and returns the path in it.
 * The origin is a 32-bit float and the scale a power of two, so moving the path there rounds nothing.
 */
export function placeNativePath(space: PaintSpace, path: Path2D): Path2D {
  const { toBitmap } = space;
  const pixels = stretch(toBitmap);
  if (pixels > 1 / NEAR && pixels < NEAR && Math.abs(toBitmap.x(0, 0)) + Math.abs(toBitmap.y(0, 0)) < LONG) {
    space.useUserSpaceAt(1, 0, 0);
    return path;
  }
  const scale = 2 ** Math.round(Math.log2(pixels));
  const [offsetX, offsetY] = toBitmap.sourceFromAnchor(0, 0);
  const x = Math.fround(toBitmap.anchorX + offsetX);
  const y = Math.fround(toBitmap.anchorY + offsetY);
  const placed = new (path.constructor as typeof Path2D)();
  placed.addPath(path, { a: scale, b: 0, c: 0, d: scale, e: -x * scale, f: -y * scale });
  space.useUserSpaceAt(scale, x, y);
  return placed;
}

/** Like `placeNativePath`, in a space that suits the pen too. */
export function placeNativeStroke(space: PaintSpace, path: Path2D, state: DrawingState): Path2D {
  const placed = placeNativePath(space, path);
  if (!needsRoundSpace(space, state)) return placed;
  const { a, b, c, d, e, f } = space.matrix;
  const onBitmap = new (path.constructor as typeof Path2D)();
  onBitmap.addPath(placed, { a, b, c, d, e, f });
  space.useBitmapSpace();
  return onBitmap;
}
