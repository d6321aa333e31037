import { opacityOf } from '../paint/paint.js';
import type { Shape } from '../state.js';
import { placeNativePath, placeNativeStroke } from './native-path.js';
import { applyPen, fineDashCoverage, isOrdinaryPen, needsRoundSpace, penPixels, penScale, reachOfPen } from './pens.js';
import type { Renderer } from './renderer.js';
import { isNear } from './paint-space.js';
import { densityIn, isShape, traceClipped, traceCutStroke, traceWhole } from './trace.js';

/** A fill and then a stroke of the same small shape trace it once. */
function traceWholeOnce({ space, tracer, state }: Renderer, shape: Shape): void {
  if (tracer.holds(shape.data, state.transformVersion)) return;
  traceWhole(space, shape, tracer);
  tracer.hold(shape.data, state.transformVersion);
}

export function fillShape(renderer: Renderer, shape: Shape, rule: CanvasFillRule): void {
  if (shape.data.verbCount === 0) return;
  const { space, tracer, context } = renderer;
  const paint = renderer.now.fillStyle;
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
  const { space, tracer, context, native, now } = renderer;
  const paint = now.strokeStyle;
  const pixels = penPixels(space, now);
  const bounds = space.bitmapBounds(shape.data.bounds, shape.frame);
  if (!space.visible.touches(bounds, reachOfPen(now) * pixels)) return renderer.paintNothing();

  const isSolid = now.line.dashes.length === 0;
  const density = isSolid ? densityIn(space, shape) : undefined;
  const isRound = needsRoundSpace(space, now);
  if (isRound) space.useRoundSpace();
  else renderer.useUserSpace(paint, isSolid);
  // The browser gives pen and paint one matrix. Where they need two, the stroke is filled as an outline.
  const needsOutline = isRound && typeof paint !== 'string' && !paint.suitsAnySpace;
  const coverage = fineDashCoverage(now, pixels);
  const isDashed = coverage === undefined;
  const isWhole = isNear(bounds) && isOrdinaryPen(now, pixels) && !needsOutline && !renderer.isFocused;
  renderer.commit(coverage);
  let isOutline = false;
  if (isWhole && !density) traceWholeOnce(renderer, shape);
  else {
    const opacity = density && opacityOf(paint, now, renderer.colors);
    isOutline = traceCutStroke(space, shape, now, { isDashed, density, isWhole, needsOutline, opacity }, tracer);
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
    applyPen(native, now, penScale(space, now), isDashed && isWhole);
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
  const placed = placeNativeStroke(renderer.space, path, renderer.now);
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
