import { periodOf } from '../../geometry/clip/pen.js';
import { stretch } from '../../geometry/mapping.js';
import type { Settings, Shape } from '../state.js';
import type { Renderer } from './renderer.js';
import { isNear } from './stage.js';
import {
  applyPen,
  isOrdinaryPen,
  isShape,
  placeNativePath,
  reachOfPen,
  traceClipped,
  traceCutStroke,
  traceWhole,
} from './trace.js';

/** Pixels. Dashes that repeat more often than this cannot be told apart, and would take long to draw. */
const FINEST_DASH_PERIOD = 0.25;

/** The share of a line that its dashes cover, if they are too fine to draw one by one. */
function fineDashCoverage({ line, lineWidth }: Settings, pixels: number): number | undefined {
  const period = line.dashes.length && periodOf(line.dashes);
  if (period === 0 || period * pixels >= FINEST_DASH_PERIOD) return undefined;
  const caps = line.lineCap === 'butt' ? 0 : lineWidth;
  const gaps = periodOf(line.dashes.map((length, index) => (index % 2 ? Math.max(0, length - caps) : 0)));
  return 1 - gaps / period;
}

/** A fill and then a stroke of the same small shape trace it once. */
function traceWholeOnce({ stage, tracer, state }: Renderer, shape: Shape): void {
  if (tracer.holds(shape.data, state.transformVersion)) return;
  traceWhole(stage, shape, tracer);
  tracer.hold(shape.data, state.transformVersion);
}

export function fillShape(renderer: Renderer, shape: Shape, rule: CanvasFillRule): void {
  if (shape.data.verbCount === 0) return;
  const { stage, tracer, context } = renderer;
  const paint = renderer.now.fillStyle;
  const bounds = stage.bitmapBounds(shape.data.bounds, shape.frame);
  if (!stage.visible.touches(bounds)) return renderer.paintNothing();

  if (typeof paint === 'string') stage.useBitmapSpace();
  else renderer.useUserSpace(paint);
  renderer.commit();
  if (isNear(bounds)) traceWholeOnce(renderer, shape);
  else traceClipped(stage, shape, tracer);
  if (tracer.isEmpty) return renderer.paintNothing();
  renderer.native.setFill(renderer.resolve(paint));
  if (rule === 'nonzero') context.fill();
  else context.fill(rule);
}

export function strokeShape(renderer: Renderer, shape: Shape): void {
  if (shape.data.verbCount === 0) return;
  const { stage, tracer, context, native, now } = renderer;
  const paint = now.strokeStyle;
  const pixels = stretch(stage.toBitmap);
  const bounds = stage.bitmapBounds(shape.data.bounds, shape.frame);
  if (!stage.visible.touches(bounds, reachOfPen(now) * pixels)) return renderer.paintNothing();

  renderer.useUserSpace(paint, pixels);
  const coverage = fineDashCoverage(now, pixels);
  const isDashed = coverage === undefined;
  const isWhole = isNear(bounds) && isOrdinaryPen(now, pixels);
  renderer.commit(coverage);
  if (isWhole) traceWholeOnce(renderer, shape);
  const isOutline = !isWhole && traceCutStroke(stage, shape, now, isDashed, tracer);
  if (tracer.isEmpty) return renderer.paintNothing();

  if (isOutline) {
    native.setFill(renderer.resolve(paint));
    context.fill();
  } else {
    applyPen(native, now, stage.scale, isDashed && isWhole);
    native.setStroke(renderer.resolve(paint));
    context.stroke();
  }
}

/** Whether the browser can stroke a small shape with the present pen just as it is. */
export function isPlainStroke(now: Settings, pixels: number): boolean {
  return isOrdinaryPen(now, pixels) && fineDashCoverage(now, pixels) === undefined;
}

export function fillNativePath(renderer: Renderer, path: Path2D, rule: CanvasFillRule): void {
  const placed = placeNativePath(renderer.stage, path);
  renderer.commit();
  renderer.native.setFill(renderer.resolve(renderer.now.fillStyle));
  renderer.context.fill(placed, rule);
}

export function strokeNativePath(renderer: Renderer, path: Path2D): void {
  const placed = placeNativePath(renderer.stage, path);
  commitStroke(renderer);
  renderer.context.stroke(placed);
}

/** Readies the native context to stroke in the present paint space, with the browser's own dashes. */
export function commitStroke(renderer: Renderer): void {
  const { native, now } = renderer;
  renderer.commit();
  applyPen(native, now, renderer.stage.scale, true);
  native.setStroke(renderer.resolve(now.strokeStyle));
}

export function drawFocusRing(renderer: Renderer, path: Shape | Path2D, element: Element): void {
  const { stage, tracer, context } = renderer;
  if (!isShape(path)) {
    const placed = placeNativePath(stage, path);
    renderer.commit();
    return context.drawFocusIfNeeded(placed, element);
  }
  stage.useBitmapSpace();
  renderer.commit();
  (isNear(stage.bitmapBounds(path.data.bounds, path.frame)) ? traceWhole : traceClipped)(stage, path, tracer);
  context.drawFocusIfNeeded(element);
}
