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
import { AreaThinner, ExtremesThinner } from '../../geometry/thin/column-thinner.js';
import { type Density, densityOf, GRAIN, THINNED_FROM } from '../../geometry/thin/density.js';
import { Envelope } from '../../geometry/thin/envelope.js';
import { PointThinner } from '../../geometry/thin/point-thinner.js';
import type { Settings, Shape } from '../state.js';
import { LONG, penScale, reachOfPen, WIDE_PEN, WIDE_PEN_ON_CURVES } from './pens.js';
import type { Stage } from './stage.js';
import type { Tracer } from './tracer.js';

/** Pixels. Browsers draw a line no wider than this by a quick way of its own, which an envelope would not match. */
const HAIRLINE = 1;
/** Pixels. An envelope's work grows with its pen. */
const WIDEST_ENVELOPE = 128;

export function isShape(path: Shape | Path2D): path is Shape {
  return 'data' in path;
}

/** How a shape is dense in this view, if it is. It leaves the stage in round space, in which columns are upright. */
export function densityIn(stage: Stage, { data, frame }: Shape): Density | undefined {
  if (data.verbCount < THINNED_FROM) return undefined;
  stage.useRoundSpace();
  return densityOf(data, stage.toPaintFrom(frame));
}

function thinned(sink: PathSink, region: Region, density: Density | undefined, isFill: boolean): PathSink {
  if (!density) return sink;
  const [grainX, grainY] = [GRAIN / region.unitX, GRAIN / region.unitY];
  const points = new PointThinner(sink, grainX, grainY);
  if (density === 'points') return points;
  return new (isFill ? AreaThinner : ExtremesThinner)(points, density === 'x' ? grainX : grainY, density === 'y');
}

function send(stage: Stage, { data, frame, index }: Shape, sink: PathSink, visible: Box): void {
  const mapping = stage.toPaintFrom(frame);
  if (index) index.walk(data, mapping, sink, visible);
  else walk(data, mapping, sink);
  sink.finish?.();
}

/** Makes a small shape the native path. */
export function traceWhole(stage: Stage, { data, frame }: Shape, tracer: Tracer): void {
  walk(data, stage.toPaintFrom(frame), tracer.begin());
}

/** Makes the native path one that fills what shows of a large or dense shape. */
export function traceClipped(stage: Stage, shape: Shape, tracer: Tracer, density?: Density): void {
  const region = stage.region();
  send(stage, shape, thinned(new FillClipper(region, tracer.begin()), region, density, true), region.visible);
}

export interface StrokePlan {
  readonly isDashed: boolean;
  readonly density?: Density;
  /** Whether the shape is small enough to need no cutting. */
  readonly isWhole?: boolean;
  /** Whether only an outline will do. */
  readonly needsOutline?: boolean;
}

/**
 * Makes the native path one that gives what shows of a large or dense stroke, dashes included.
 * @returns Whether the path is the stroke's outline, to be filled, and not its centre line.
 */
export function traceCutStroke(
  stage: Stage,
  shape: Shape,
  settings: Settings,
  plan: StrokePlan,
  tracer: Tracer,
): boolean {
  const scale = penScale(stage, settings);
  const { lineCap, lineJoin, miterLimit, dashes, lineDashOffset } = settings.line;
  const pen: Pen = {
    halfWidth: (settings.lineWidth / 2) * scale,
    cap: lineCap,
    join: lineJoin,
    miterLimit,
    dashes: plan.isDashed ? dashes.map((length) => length * scale) : [],
    dashOffset: wrap(lineDashOffset, periodOf(dashes)) * scale,
  };
  const reach = reachOfPen(settings) * scale;
  const pixels = stretch(stage.matrix);
  const width = 2 * pen.halfWidth * pixels;
  const { largestCurve } = shape.data;
  const hasLargeCurve = largestCurve * stretch(stage.toPaintFrom(shape.frame)) * pixels > NEAR;
  const isWide = width > 2 * (hasLargeCurve ? WIDE_PEN_ON_CURVES : WIDE_PEN) || reach * pixels > LONG;
  const { density, isWhole, needsOutline = false } = plan;

  const region = stage.region();
  const reached = region.grown(reach);
  tracer.begin();
  if (density && density !== 'points' && largestCurve === 0 && width > HAIRLINE && width <= WIDEST_ENVELOPE) {
    send(stage, shape, new Envelope(region.grown(width / pixels), pen, density === 'y', tracer), reached.visible);
    return true;
  }
  const isOutline = isWide || needsOutline;
  const runs = isOutline ? new Outliner(region, pen, tracer) : new Centerline(reached, tracer);
  const sink = isWhole && !isOutline ? tracer : new StrokeCutter(reached, pen, runs);
  send(stage, shape, thinned(sink, region, density, false), reached.visible);
  return isOutline;
}
