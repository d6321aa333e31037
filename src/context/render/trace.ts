import type { Box } from '../../geometry/box.js';
import { Centerline } from '../../geometry/clip/centerline.js';
import { FillClipper } from '../../geometry/clip/fill-clipper.js';
import { Outliner } from '../../geometry/clip/outliner.js';
import { type Pen, periodOf } from '../../geometry/clip/pen.js';
import { NEAR, type Region } from '../../geometry/clip/region.js';
import { StrokeCutter } from '../../geometry/clip/stroke-cutter.js';
import { stretch } from '../../geometry/mapping.js';
import type { PathSink } from '../../geometry/path/sink.js';
import { walk } from '../../geometry/path/walk.js';
import { wrap } from '../../geometry/scalar.js';
import { AreaDecimator, M4Decimator } from '../../geometry/decimate/column-decimators.js';
import { type Density, densityOf, TOLERANCE, DECIMATED_FROM } from '../../geometry/decimate/density.js';
import { Envelope } from '../../geometry/decimate/envelope.js';
import { RadialDecimator } from '../../geometry/decimate/radial-decimator.js';
import type { DrawingState, Shape } from '../state.js';
import { LONG, penScale, reachOfPen, WIDE_PEN, WIDE_PEN_ON_CURVES } from './pens.js';
import type { PaintSpace } from './paint-space.js';
import type { Tracer } from './tracer.js';

/** Pixels. Browsers draw a line no wider than this by a quick way of its own, which an envelope would not match. */
const HAIRLINE = 1;
/** Pixels. An envelope's work grows with its pen. */
const WIDEST_ENVELOPE = 128;

/** Segments. Decimation changes the corners of a wide stroke, so it waits until a browser would be slow. */
const MAX_CORNERS = 20_000;

export function isShape(path: Shape | Path2D): path is Shape {
  return 'data' in path;
}

/** How a shape is dense in this view, if it is. It selects round space, in which columns are upright. */
export function densityIn(space: PaintSpace, { data, frame }: Shape): Density | undefined {
  if (data.verbCount < DECIMATED_FROM) return undefined;
  space.useRoundSpace();
  return densityOf(data, space.toPaintFrom(frame));
}

/** @param opacity How much one pass of a hairline hides. A fill has none. */
function decimated(sink: PathSink, region: Region, density: Density | undefined, opacity?: number): PathSink {
  if (!density) return sink;
  const [toleranceX, toleranceY] = [TOLERANCE / region.unitX, TOLERANCE / region.unitY];
  const points = new RadialDecimator(sink, toleranceX, toleranceY);
  if (density === 'points') return points;
  const width = density === 'x' ? toleranceX : toleranceY;
  if (opacity === undefined) return new AreaDecimator(sink, width, density === 'y');
  // Hairlines add up where they cross, so a fainter one needs more passes to reach the same tone.
  return new M4Decimator(points, width * opacity, density === 'y');
}

function send(space: PaintSpace, { data, frame, index }: Shape, sink: PathSink, visible: Box): void {
  const mapping = space.toPaintFrom(frame);
  if (index) index.walk(data, mapping, sink, visible);
  else walk(data, mapping, sink);
  sink.finish?.();
}

/** Makes a small shape the native path. */
export function traceWhole(space: PaintSpace, { data, frame }: Shape, tracer: Tracer): void {
  walk(data, space.toPaintFrom(frame), tracer.begin());
}

/** Makes the native path one that fills what shows of a large or dense shape. */
export function traceClipped(space: PaintSpace, shape: Shape, tracer: Tracer, density?: Density): void {
  const region = space.region();
  send(space, shape, decimated(new FillClipper(region, tracer.begin()), region, density), region.visible);
}

export interface StrokePlan {
  readonly isDashed: boolean;
  readonly density?: Density;
  /** Whether the shape is small enough to need no cutting. */
  readonly isWhole?: boolean;
  /** Whether only an outline will do. */
  readonly needsOutline?: boolean;
  readonly isHitTest?: boolean;
  /** The share of the backdrop that one coat of the paint hides. */
  readonly opacity?: number;
}

/**
 * Makes the native path one that gives what shows of a large or dense stroke, dashes included.
 * @returns Whether the path is the stroke's outline, to be filled, and not its centre line.
 */
export function traceCutStroke(
  space: PaintSpace,
  shape: Shape,
  state: DrawingState,
  plan: StrokePlan,
  tracer: Tracer,
): boolean {
  const scale = penScale(space, state);
  const { lineCap, lineJoin, miterLimit, dashes, lineDashOffset } = state.line;
  const pen: Pen = {
    halfWidth: (state.lineWidth / 2) * scale,
    cap: lineCap,
    join: lineJoin,
    miterLimit,
    dashes: plan.isDashed ? dashes.map((length) => length * scale) : [],
    dashOffset: wrap(lineDashOffset, periodOf(dashes)) * scale,
  };
  const reach = reachOfPen(state) * scale;
  const pixels = stretch(space.matrix);
  const width = 2 * pen.halfWidth * pixels;
  const { largestCurve } = shape.data;
  const hasLargeCurve = largestCurve * stretch(space.toPaintFrom(shape.frame)) * pixels > NEAR;
  const isWide = width > 2 * (hasLargeCurve ? WIDE_PEN_ON_CURVES : WIDE_PEN) || reach * pixels > LONG;
  const { density, isWhole, needsOutline = false, opacity = 1 } = plan;

  const region = space.region();
  const reached = region.grown(reach);
  tracer.begin();
  if (density && density !== 'points' && largestCurve === 0 && width > HAIRLINE && width <= WIDEST_ENVELOPE) {
    send(space, shape, new Envelope(region, pen, density === 'y', tracer), reached.visible);
    return true;
  }
  const isOutline = isWide || needsOutline;
  const runs = isOutline ? new Outliner(region, pen, tracer) : new Centerline(reached, tracer);
  const sink = isWhole && !isOutline ? tracer : new StrokeCutter(reached, pen, runs, plan.isHitTest);
  const showsCorners = width > 2 * HAIRLINE && lineJoin !== 'round' && shape.data.verbCount < MAX_CORNERS;
  send(
    space,
    shape,
    decimated(sink, region, showsCorners ? undefined : density, opacity * Math.min(1, width)),
    reached.visible,
  );
  return isOutline;
}
