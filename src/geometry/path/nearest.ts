import { Box } from '../box.js';
import { subdivide } from '../clip/subdivide.js';
import type { Mapping } from '../mapping.js';
import { nearestOnLine } from '../polygon.js';
import { hypot, type Vertex } from '../scalar.js';
import type { Curve } from './curve.js';
import type { PathData } from './path-data.js';
import type { PathIndex } from './path-index.js';
import { OutlineSink } from './outline-sink.js';
import { walk } from './walk.js';

/** Pixels. A piece of a curve that is smaller counts as a line. */
export const FINEST = 0.01;

class NearestSink extends OutlineSink {
  nearest: Vertex = [Infinity, 0];

  /** @param reach Nothing further away counts. */
  constructor(
    isFilled: boolean,
    readonly reach: Box,
  ) {
    super(isFilled);
  }

  protected side(x: number, y: number): void {
    const point = nearestOnLine(this.x, this.y, x, y);
    if (hypot(...point) < hypot(...this.nearest)) this.nearest = point;
  }

  protected curve(curve: Curve): void {
    subdivide(curve, 0, 1, ({ bounds, end, isLast }) => {
      const { left, top, right, bottom } = bounds;
      const distance = hypot(Math.max(0, left, -right), Math.max(0, top, -bottom));
      const mayBeNearer = this.reach.touches(bounds) && distance < hypot(...this.nearest);
      if (mayBeNearer && !isLast && bounds.width + bounds.height > FINEST) return false;
      this.lineTo(end.x, end.y);
      return true;
    });
  }
}

/**
 * The point of a path's image that is nearest to (0, 0), if that is within `reach`; else some point further away.
 * @param isFilled Whether each subpath is closed by a line.
 */
export function nearestOnPath(
  { data, index }: { data: PathData; index?: PathIndex },
  mapping: Mapping,
  isFilled: boolean,
  reach: number,
): Vertex {
  const near = new Box(0, 0, 0, 0).grown(reach);
  const sink = new NearestSink(isFilled, near);
  if (index) index.walk(data, mapping, sink, near);
  else walk(data, mapping, sink);
  sink.finish();
  return sink.nearest;
}
