import { exact } from '../../geometry/exact.js';
import { stretch } from '../../geometry/mapping.js';
import type { Shape } from '../state.js';
import type { Viewport } from '../viewport.js';
import { placeNativePath } from './native-path.js';
import { applyPen, isOrdinaryPen, reachOfPen } from './pens.js';
import type { Renderer } from './renderer.js';
import { isNear, Stage } from './stage.js';
import { isShape, traceClipped, traceCutStroke, traceWhole } from './trace.js';

/** Pixels. A shape that the view shows smaller than this is tested as if it were this large. */
const SMALLEST_TESTED = 256;

const stage = new Stage();
stage.visible.set(-1, -1, 1, 1);

/**
 * Whether a world point is in a path's fill, or in its stroke if there is no `rule`.
 * The path is traced as for a view with the point at its corner, where the browser tests it.
 */
export function hitTest(
  renderer: Renderer,
  { camera }: Viewport,
  path: Shape | Path2D,
  x: number,
  y: number,
  rule?: CanvasFillRule,
): boolean {
  const { context, native, now, tracer } = renderer;
  const aim = (scale: number): Stage =>
    // A power of two keeps a point that is exactly on an edge there.
    stage.aim({ x: exact(x), y: exact(y), cos: 2 ** Math.ceil(Math.log2(scale)), sin: 0 }, now.transform);
  if (!aim(camera.scale).isDrawable) return false;

  if (!isShape(path)) {
    const placed = placeNativePath(stage, path);
    native.setMatrix(stage.matrix, 0);
    if (rule) return context.isPointInPath(placed, 0, 0, rule);
    applyPen(native, now, stage.scale, true);
    return context.isPointInStroke(placed, 0, 0);
  }

  const { data, frame } = path;
  if (data.verbCount === 0) return false;
  const { width, height } = stage.bitmapBounds(data.bounds, frame);
  const size = Math.max(width, height);
  if (size > 1e-100 && size < SMALLEST_TESTED) aim((stage.projection.cos * SMALLEST_TESTED) / size);
  const bounds = stage.bitmapBounds(data.bounds, frame);
  const pixels = stretch(stage.toBitmap);
  if (!stage.visible.touches(bounds, rule ? 0 : reachOfPen(now) * pixels)) return false;

  if (rule) stage.useBitmapSpace();
  else stage.useUserSpace(pixels);
  native.setMatrix(stage.matrix, 0);
  const isWhole = isNear(bounds) && (!!rule || isOrdinaryPen(now, pixels));
  if (isWhole) traceWhole(stage, path, tracer);
  else if (rule) traceClipped(stage, path, tracer);
  else if (traceCutStroke(stage, path, now, true, tracer)) rule = 'nonzero';
  if (rule) return context.isPointInPath(0, 0, rule);
  applyPen(native, now, pixels, isWhole);
  return context.isPointInStroke(0, 0);
}
