import type { Box } from '../../geometry/box.js';
import { Centerline } from '../../geometry/clip/centerline.js';
import { FillClipper } from '../../geometry/clip/fill-clipper.js';
import { Outliner } from '../../geometry/clip/outliner.js';
import { type Pen, periodOf } from '../../geometry/clip/pen.js';
import { NEAR } from '../../geometry/clip/region.js';
import { StrokeCutter } from '../../geometry/clip/stroke-cutter.js';
import { stretch } from '../../geometry/mapping.js';
import type { SkippingSink } from '../../geometry/path/path-index.js';
import { walk } from '../../geometry/path/walk.js';
import { wrap } from '../../geometry/scalar.js';
import type { Settings, Shape } from '../state.js';
import { LONG, reachOfPen, WIDE_PEN, WIDE_PEN_ON_CURVES } from './pens.js';
import type { Stage } from './stage.js';
import type { Tracer } from './tracer.js';

export function isShape(path: Shape | Path2D): path is Shape {
  return 'data' in path;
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
