// An impostor is measured from the least corner of its picture's box, which keeps its numbers small however far out that lies.
import { Mapping } from '../../geometry/mapping.js';
import { type Matrix, Transform } from '../../geometry/transform.js';
import type { BitmapView } from '../bitmap-view.js';
import type { Pass } from '../paint/pass.js';
import { MAX_OFFSET } from '../paint/site.js';
import { Scope } from '../replay/scope.js';

const corner = new Transform();

/** From a pass's box to the surface, without an anchor. */
export function mapCorner({ snapshot: { extent }, base, projection }: Scope, { box }: Pass): Mapping {
  corner.copy(base).translate(extent.originX, extent.originY).translate(box.left, box.top);
  const mapping = new Mapping().project(projection, corner);
  return mapping.set(mapping.a, mapping.b, mapping.c, mapping.d, mapping.x(0, 0), mapping.y(0, 0));
}

/**
 * The same in plain doubles.
 * @param own From the picture's space to the surface, without an anchor.
 * @returns `false` if doubles have too few digits for that.
 */
export function moveToCorner({ a, b, c, d, e, f }: Mapping, { box, isAtOrigin }: Pass, out: Mapping): boolean {
  out.set(a, b, c, d, e + a * box.left + c * box.top, f + b * box.left + d * box.top);
  return isAtOrigin && Math.abs(out.e) + Math.abs(out.f) < MAX_OFFSET;
}

/** The picture of a pass by itself, where `matrix` takes its box on a scratch view. */
export function scratchScope(
  { cascade, box }: Pass,
  { viewport }: BitmapView,
  matrix: Matrix,
  options: { alpha?: number; isUpsideDown: boolean; seed?: number },
): Scope {
  const { originX, originY } = cascade.snapshot.extent;
  const { a, b, c, d, e, f } = Object.assign(new Mapping(), matrix).undo({ ...viewport, e: 0, f: 0 });
  const base = new Transform().set(a, b, c, d, e, f).translate(-box.left, -box.top).translate(-originX, -originY);
  return new Scope(cascade, { ...options, projection: viewport, base });
}
