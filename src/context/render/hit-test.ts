import { type Camera, linearOf } from '../../camera/camera.js';
import { periodOf } from '../../geometry/clip/pen.js';
import { exact } from '../../geometry/exact.js';
import type { Projection } from '../../geometry/mapping.js';
import type { DrawingState, Shape } from '../state.js';
import { placeNativePath, placeNativeStroke } from './native-path.js';
import { applyPen, isOrdinaryPen, needsRoundSpace, penPixels, penScale, reachOfPen } from './pens.js';
import type { Renderer } from './renderer.js';
import { isNear, PaintSpace } from './paint-space.js';
import { isShape, traceClipped, traceCutStroke, traceWhole } from './trace.js';

/** Pixels. A shape that the view shows smaller than this is tested as if it were this large. */
const SMALLEST_TESTED = 256;

/** Pixels from one dash to the next. */
const FINE_DASHES = 2;

const space = new PaintSpace();
space.visible.set(-1, -1, 1, 1);

/** A power of two keeps a point that is exactly on an edge there. */
function powerAbove(scale: number): number {
  return 2 ** Math.ceil(Math.log2(scale));
}

function magnified({ x, y, a, b, c, d, pixelRatio }: Projection, zoom: number): Projection {
  return { x, y, a: a * zoom, b: b * zoom, c: c * zoom, d: d * zoom, pixelRatio: pixelRatio * zoom };
}

/** A view like the camera's with a world point at its corner. Only what is screen-sized needs the camera's own numbers. */
export function projectionAt(camera: Camera, { transform, line }: DrawingState, x: number, y: number): Projection {
  const linear =
    transform.pin || line.strokeUnits === 'screen'
      ? linearOf(camera)
      : { a: powerAbove(camera.scale), b: 0, c: 0, d: powerAbove(camera.scaleY ?? camera.scale) };
  return { x: exact(x), y: exact(y), ...linear, pixelRatio: 1 };
}

/**
 * Whether the corner of a view is in a path's fill, or in its stroke if there is no `rule`.
 * The path is traced as for that view, and the browser tests it.
 */
export function hitTest(
  { context, native, tracer }: Renderer,
  state: DrawingState,
  projection: Projection,
  path: Shape | Path2D,
  rule?: CanvasFillRule,
  smallest = SMALLEST_TESTED,
): boolean {
  if (!space.update(projection, state.transform).isDrawable) return false;

  if (!isShape(path)) {
    const placed = rule ? placeNativePath(space, path) : placeNativeStroke(space, path, state);
    native.setMatrix(space.matrix, 0);
    if (rule) return context.isPointInPath(placed, 0, 0, rule);
    applyPen(native, state, penScale(space, state), true);
    return context.isPointInStroke(placed, 0, 0);
  }

  const { data, frame } = path;
  if (data.verbCount === 0) return false;
  const { width, height } = space.bitmapBounds(data.bounds, frame);
  const size = Math.max(width, height, rule ? 0 : state.lineWidth * penPixels(space, state));
  if (size > 1e-100 && size < smallest)
    space.update(magnified(projection, powerAbove(smallest / size)), state.transform);
  const bounds = space.bitmapBounds(data.bounds, frame);
  const pixels = penPixels(space, state);
  if (!space.visible.touches(bounds, rule ? 0 : reachOfPen(state) * pixels)) return false;

  if (rule) space.useBitmapSpace();
  else if (needsRoundSpace(space, state)) space.useRoundSpace();
  else space.useBalancedUserSpace(state.line.dashes.length === 0);
  native.setMatrix(space.matrix, 0);
  // The browser would make every dash of the path.
  const hasFineDashes = state.line.dashes.length > 0 && periodOf(state.line.dashes) * pixels < FINE_DASHES;
  const isWhole = isNear(bounds) && !path.index && (!!rule || (isOrdinaryPen(state, pixels) && !hasFineDashes));
  if (isWhole) traceWhole(space, path, tracer);
  else if (rule) traceClipped(space, path, tracer);
  else if (traceCutStroke(space, path, state, { isDashed: true, isHitTest: true }, tracer)) rule = 'nonzero';
  if (rule) return context.isPointInPath(0, 0, rule);
  applyPen(native, state, penScale(space, state), isWhole);
  return context.isPointInStroke(0, 0);
}
