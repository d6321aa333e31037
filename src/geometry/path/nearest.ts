import { Box } from '../box.js';
import { subdivide } from '../clip/subdivide.js';
import type { Mapping } from '../mapping.js';
import { nearestOnLine, type Vertex } from '../polygon.js';
import { hypot } from '../scalar.js';
import type { Curve } from './curve.js';
import type { PathData } from './path-data.js';
import type { PathIndex } from './path-index.js';
import { SegmentSink } from './segment-sink.js';
import { walk } from './walk.js';

/** Pixels. A piece of a curve that is smaller counts as a line. */
export const FINEST = 0.01;

class NearestSink extends SegmentSink {
  nearest: Vertex = [Infinity, 0];
  #hasBegun = false;

  /** @param reach Nothing further away counts. */
  constructor(
    readonly isFilled: boolean,
    readonly reach: Box,
  ) {
    super();
  }

  protected endSubpath(): void {
    if (this.isFilled && this.#hasBegun) this.line(this.startX, this.startY);
    this.#hasBegun = false;
  }

  protected line(x: number, y: number): void {
    this.#hasBegun = true;
    const point = nearestOnLine(this.x, this.y, x, y);
    if (hypot(...point) < hypot(...this.nearest)) this.nearest = point;
  }

  protected curve(curve: Curve): void {
    this.#hasBegun = true;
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
