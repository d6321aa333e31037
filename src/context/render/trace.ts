import { Centerline } from '../../geometry/clip/centerline.js';
import { FillClipper } from '../../geometry/clip/fill-clipper.js';
import { Outliner } from '../../geometry/clip/outliner.js';
import { type Pen, periodOf, reachFactor } from '../../geometry/clip/pen.js';
import { NEAR } from '../../geometry/clip/region.js';
import { StrokeCutter } from '../../geometry/clip/stroke-cutter.js';
import type { Box } from '../../geometry/box.js';
import { stretch } from '../../geometry/mapping.js';
import type { SkippingSink } from '../../geometry/path/path-index.js';
import { walk } from '../../geometry/path/walk.js';
import { wrap } from '../../geometry/scalar.js';
import type { LineSettings, Settings, Shape } from '../state.js';
import type { NativeState } from './native-state.js';
import type { Stage } from './stage.js';
import type { Tracer } from './tracer.js';

/** Pixels. Half the widest pen that the browser is trusted with. */
const WIDE_PEN = NEAR / 4;
/** Pixels. The same on large curves, whose flat pieces browsers stroke as lines, tilting their caps. */
const WIDE_PEN_ON_CURVES = 8;
/** Pixels. Past this, 32 bits no longer place a dash or the tip of a miter well. */
const LONG = 2 ** 17;
/** A thinner line would round to no width, which browsers ignore. */
const THINNEST = 1e-12;

export function isShape(path: Shape | Path2D): path is Shape {
  return 'data' in path;
}

/** Brings the native pen to `scale` times the user's, with or without its dashes. */
export function applyPen(native: NativeState, { lineWidth, line }: Settings, scale: number, isDashed: boolean): void {
  const { applied, context } = native;
  const width = Math.max(THINNEST, lineWidth * scale);
  const dashScale = isDashed && line.dashes.length > 0 ? scale : 0;
  if (applied.lineWidth !== width) context.lineWidth = applied.lineWidth = width;
  if (applied.line !== line || applied.dashScale !== dashScale) applyLine(native, line, dashScale);
}

function applyLine(native: NativeState, line: LineSettings, dashScale: number): void {
  const { applied, context } = native;
  native.set('lineCap', line.lineCap);
  native.set('lineJoin', line.lineJoin);
  native.set('miterLimit', line.miterLimit);
  if (dashScale || applied.dashScale !== 0) {
    context.setLineDash(dashScale ? line.dashes.map((length) => length * dashScale) : []);
    context.lineDashOffset = wrap(line.lineDashOffset, periodOf(line.dashes)) * dashScale || 0;
  }
  applied.line = line;
  applied.dashScale = dashScale;
}

/** How far from its path the stroke can reach, in user units. */
export function reachOfPen({ lineWidth, line }: Settings): number {
  return (lineWidth / 2) * reachFactor(line.lineJoin, line.miterLimit);
}

/** Whether the browser draws this pen well, along a small shape, at `scale` pixels per user unit. */
export function isOrdinaryPen({ lineWidth, line }: Settings, scale: number): boolean {
  return lineWidth * scale <= 2 * WIDE_PEN && (line.dashes.length === 0 || periodOf(line.dashes) * scale <= LONG);
}

function send(stage: Stage, { data, frame, index }: Shape, sink: SkippingSink, visible: Box): void {
  const mapping = stage.toPaintFrom(frame);
  if (index) index.walk(data, mapping, sink, visible);
  else walk(data, mapping, sink);
  sink.finish();
}

/** Makes a small shape the native path. */
export function traceWhole(stage: Stage, { data, frame }: Shape, tracer: Tracer): void {
  walk(data, stage.toPaintFrom(frame), tracer.begin());
}

/** Makes the native path one that fills what shows of a large shape. */
export function traceClipped(stage: Stage, shape: Shape, tracer: Tracer): void {
  const region = stage.region();
  send(stage, shape, new FillClipper(region, tracer.begin()), region.visible);
}

/**
 * Makes the native path one that gives what shows of a large stroke, dashes included.
 * @returns Whether the path is the stroke's outline, to be filled, and not its centre line.
 */
export function traceCutStroke(
  stage: Stage,
  shape: Shape,
  settings: Settings,
  isDashed: boolean,
  tracer: Tracer,
): boolean {
  const { scale } = stage;
  const { lineCap, lineJoin, miterLimit, dashes, lineDashOffset } = settings.line;
  const pen: Pen = {
    halfWidth: (settings.lineWidth / 2) * scale,
    cap: lineCap,
    join: lineJoin,
    miterLimit,
    dashes: isDashed ? dashes.map((length) => length * scale) : [],
    dashOffset: wrap(lineDashOffset, periodOf(dashes)) * scale,
  };
  const reach = reachOfPen(settings) * scale;
  const pixels = stretch(stage.matrix);
  const hasLargeCurve = shape.data.largestCurve * stretch(stage.toPaintFrom(shape.frame)) * pixels > NEAR;
  const isWide = pen.halfWidth * pixels > (hasLargeCurve ? WIDE_PEN_ON_CURVES : WIDE_PEN) || reach * pixels > LONG;

  const region = stage.region();
  const reached = region.grown(reach);
  tracer.begin();
  const runs = isWide ? new Outliner(region, pen, new FillClipper(region, tracer)) : new Centerline(reached, tracer);
  send(stage, shape, new StrokeCutter(reached, pen, runs), reached.visible);
  return isWide;
}

/**
 * Chooses a paint space for a native path, whose points cannot be read, and returns the path in it.
 * The origin is a 32-bit float and the scale a power of two, so moving the path there rounds nothing.
 */
export function placeNativePath(stage: Stage, path: Path2D): Path2D {
  const { toBitmap } = stage;
  const pixels = stretch(toBitmap);
  if (pixels > 1 / NEAR && pixels < NEAR && Math.abs(toBitmap.x(0, 0)) + Math.abs(toBitmap.y(0, 0)) < LONG) {
    stage.useUserSpaceAt(1, 0, 0);
    return path;
  }
  const scale = 2 ** Math.round(Math.log2(pixels));
  const [offsetX, offsetY] = toBitmap.sourceFromAnchor(0, 0);
  const x = Math.fround(toBitmap.anchorX + offsetX);
  const y = Math.fround(toBitmap.anchorY + offsetY);
  const placed = new (path.constructor as typeof Path2D)();
  placed.addPath(path, { a: scale, b: 0, c: 0, d: scale, e: -x * scale, f: -y * scale });
  stage.useUserSpaceAt(scale, x, y);
  return placed;
}
