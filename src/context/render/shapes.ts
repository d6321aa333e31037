import { opacityOf } from '../paint/paint.js';
import type { Shape } from '../state.js';
import { placeNativePath, placeNativeStroke } from './native-path.js';
import { applyPen, fineDashCoverage, isOrdinaryPen, needsRoundSpace, penPixels, penScale, reachOfPen } from './pens.js';
import type { Renderer } from './renderer.js';
import { isNear } from './paint-space.js';
import { densityIn, isShape, traceClipped, traceCutStroke, traceWhole } from './trace.js';

/** A fill and then a stroke of the same small shape trace it once. */
function traceWholeOnce({ space, tracer, stateStack }: Renderer, shape: Shape): void {
  if (tracer.holds(shape.data, stateStack.transformVersion)) return;
  traceWhole(space, shape, tracer);
  tracer.hold(shape.data, stateStack.transformVersion);
}

export function fillShape(renderer: Renderer, shape: Shape, rule: CanvasFillRule): void {
  if (shape.data.verbCount === 0) return;
  const { space, tracer, context } = renderer;
  const paint = renderer.state.fillStyle;
  const bounds = space.bitmapBounds(shape.data.bounds, shape.frame);
  if (!space.visible.touches(bounds)) return renderer.paintNothing();

  const density = densityIn(space, shape);
  if (typeof paint !== 'string') renderer.useUserSpace(paint);
  else if (!density) space.useBitmapSpace();
  renderer.commit();
  if (isNear(bounds) && !density && !renderer.isFocused) traceWholeOnce(renderer, shape);
  else traceClipped(space, shape, tracer, density);
  if (tracer.isEmpty) return renderer.paintNothing();
  renderer.native.setFill(renderer.resolve(paint));
  if (rule === 'nonzero') context.fill();
  else context.fill(rule);
}

export function strokeShape(renderer: Renderer, shape: Shape): void {
  if (shape.data.verbCount === 0) return;
  const { space, tracer, context, native, state } = renderer;
  const paint = state.strokeStyle;
  const pixels = penPixels(space, state);
  const bounds = space.bitmapBounds(shape.data.bounds, shape.frame);
  if (!space.visible.touches(bounds, reachOfPen(state) * pixels)) return renderer.paintNothing();

  const isSolid = state.line.dashes.length === 0;
  const density = isSolid ? densityIn(space, shape) : undefined;
  const isRound = needsRoundSpace(space, state);
  if (isRound) space.useRoundSpace();
  else renderer.useUserSpace(paint, isSolid);
  // The browser gives pen and paint one matrix. Where they need two, the stroke is filled as an outline.
  const needsOutline = isRound && typeof paint !== 'string' && !paint.suitsAnySpace;
  const coverage = fineDashCoverage(state, pixels);
  const isDashed = coverage === undefined;
  const isWhole = isNear(bounds) && isOrdinaryPen(state, pixels) && !needsOutline && !renderer.isFocused;
  renderer.commit(coverage);
  let isOutline = false;
  if (isWhole && !density) traceWholeOnce(renderer, shape);
  else {
    const opacity = density && opacityOf(paint, state, renderer.colors);
    isOutline = traceCutStroke(space, shape, state, { isDashed, density, isWhole, needsOutline, opacity }, tracer);
  }
  if (tracer.isEmpty) return renderer.paintNothing();

  if (needsOutline) {
    renderer.useUserSpace(paint);
    renderer.commit(coverage);
  }
  if (isOutline) {
    native.setFill(renderer.resolve(paint));
    context.fill();
  } else {
    applyPen(native, state, penScale(space, state), isDashed && isWhole);
    native.setStroke(renderer.resolve(paint));
    context.stroke();
  }
}

export function fillNativePath(renderer: Renderer, path: Path2D, rule: CanvasFillRule): void {
  const placed = placeNativePath(renderer.space, path);
  renderer.commitFill();
  renderer.context.fill(placed, rule);
}

export function strokeNativePath(renderer: Renderer, path: Path2D): void {
  const placed = placeNativeStroke(renderer.space, path, renderer.state);
  renderer.commitStroke();
  renderer.context.stroke(placed);
}

export function drawFocusRing(renderer: Renderer, path: Shape | Path2D, element: Element): void {
  const { space, tracer, context } = renderer;
  if (!isShape(path)) {
    const placed = placeNativePath(space, path);
    renderer.commit();
    return context.drawFocusIfNeeded(placed, element);
  }
  space.useBitmapSpace();
  renderer.commit();
  (isNear(space.bitmapBounds(path.data.bounds, path.frame)) ? traceWhole : traceClipped)(space, path, tracer);
  context.drawFocusIfNeeded(element);
}
