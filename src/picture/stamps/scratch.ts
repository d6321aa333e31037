// Drawing a nested picture by itself, on a scratch bitmap, at any size.
import { type Bitmap, canReadPixels } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { Mapping } from '../../geometry/mapping.js';
import { type Matrix, Transform } from '../../geometry/transform.js';
import type { Steps } from '../../scheduler/job.js';
import type { BitmapView } from '../bitmap-view.js';
import { Scope } from '../replay/scope.js';
import type { Batch, Cascade } from '../style/cascade.js';

/** Some of the shapes of a scope. */
export type Part = readonly [scope: Scope, batches: Iterable<Batch>];

export type Rasterize = (parts: Iterable<Part>, bitmap: Bitmap, view: BitmapView) => Steps;

const corner = new Transform();

/** The box that holds a picture under its styles, from the origin of its extent. */
export function boxOf({ snapshot: { extent, size }, outerLineWidth }: Cascade): Box {
  return outerLineWidth && !size ? extent.box.grown(outerLineWidth * extent.penReach) : extent.box;
}

/** From a scope's box, measured from its least corner, to the bitmap. */
export function mappingOfBox(
  { cascade, snapshot: { extent }, base }: Scope,
  view: Pick<BitmapView, 'viewport'>,
): Mapping {
  const { left, top } = boxOf(cascade);
  corner.copy(base);
  if (extent.originX || extent.originY) corner.translate(extent.originX, extent.originY);
  return new Mapping().project(view.viewport, corner.translate(left, top));
}

/** The same picture, where `matrix` takes its box, measured from its least corner, on a scratch view. */
export function scratchScope(
  { cascade, snapshot: { extent }, isUpsideDown }: Scope,
  { viewport }: BitmapView,
  matrix: Matrix,
  alpha = 1,
): Scope {
  const { left, top } = boxOf(cascade);
  const { a, b, c, d, e, f } = Object.assign(new Mapping(), matrix).undo({ ...viewport, e: 0, f: 0 });
  const base = new Transform().set(a, b, c, d, e, f).translate(-left, -top).translate(-extent.originX, -extent.originY);
  return new Scope(cascade, { projection: viewport, base, alpha, isUpsideDown });
}

/** All the shapes of a scope that have an order. */
export function partOf(scope: Scope, order: number): Part {
  return [scope, scope.search(undefined, order)];
}

/** Draws parts on a scratch bitmap. @returns Its pixels; nothing if another origin's are among them, or they would be noise. */
export function* pixelsOf(parts: Iterable<Part>, view: BitmapView, rasterize: Rasterize): Steps<ImageData | undefined> {
  if (!canReadPixels(view.call.host.context)) return undefined;
  const bitmap = view.borrowBitmap();
  try {
    yield* rasterize(parts, bitmap, view);
    return bitmap.flush() ? bitmap.renderer.context.getImageData(0, 0, view.area.width, view.area.height) : undefined;
  } finally {
    bitmap.release();
  }
}
