import { Box } from '../box.js';
import { subdivide } from '../clip/subdivide.js';
import { IDENTITY } from '../mapping.js';
import { type Curve, noiseOf } from './curve.js';
import type { PathData } from './path-data.js';
import type { PathIndex } from './path-index.js';
import { SegmentSink } from './segment-sink.js';
import { walk } from './walk.js';

/** As a share of a curve's size along each axis. A piece that is smaller counts as a line. */
const CURVE_TOLERANCE = 1e-9;

/** Measures of a box that are least where it reaches farthest to one side. */
const SIDES: ((box: Box) => number)[] = [
  (box) => box.left,
  (box) => box.top,
  (box) => -box.right,
  (box) => -box.bottom,
];

/** Collects the box round the parts of a path that lie in `limit`. */
class ClippedBounds extends SegmentSink {
  readonly found = new Box();

  constructor(readonly limit: Box) {
    super();
  }

  override moveTo(x: number, y: number): void {
    super.moveTo(x, y);
    this.#include(x, y);
  }

  protected endSubpath(): void {}

  /** The start has been seen, or will be with the segment before. That leaves the end, and where the line crosses a side. */
  protected line(x: number, y: number): void {
    const { limit, x: x0, y: y0 } = this;
    this.#include(x, y);
    if (limit.outcode(x0, y0) === limit.outcode(x, y)) return;
    for (const side of [limit.left, limit.right])
      if (x0 < side !== x < side || x0 > side !== x > side)
        this.#include(side, y0 + (y - y0) * ((side - x0) / (x - x0)));
    for (const side of [limit.top, limit.bottom])
      if (y0 < side !== y < side || y0 > side !== y > side)
        this.#include(x0 + (x - x0) * ((side - y0) / (y - y0)), side);
  }

  protected curve(curve: Curve): void {
    const [slackX, slackY] = [curve.bounds.width, curve.bounds.height].map(
      (size) => CURVE_TOLERANCE * size + noiseOf(curve),
    );
    subdivide(curve, 0, 1, ({ bounds, start, end, isLast }) => {
      const { limit, found } = this;
      const chord = new Box().include(start.x, start.y).include(end.x, end.y);
      const addsNothing = !limit.touches(bounds) || found.grown(slackX, slackY).holds(bounds.within(limit));
      const isHeldByEnds = limit.holds(bounds) && chord.grown(slackX, slackY).holds(bounds);
      const isTiny = isLast || (bounds.width <= slackX && bounds.height <= slackY);
      if (!addsNothing && !isHeldByEnds && !isTiny) return false;
      if (isTiny) this.line(end.x, end.y);
      else this.#include(end.x, end.y);
      ({ x: this.x, y: this.y } = end);
      return true;
    });
  }

  #include(x: number, y: number): void {
    if (this.limit.outcode(x, y) === 0) this.found.include(x, y);
  }
}

/** The box round the parts of a path that lie in `limit`, whose sides may be infinite. It is empty if there are none. */
export function boundsWithin(path: PathData, index: PathIndex, limit: Box): Box {
  const sink = new ClippedBounds(limit);
  const examined = new Set<number>();
  for (const reachOf of SIDES) {
    index.search(path, {
      best: () => reachOf(sink.found),
      bound: (box) => (limit.touches(box) ? reachOf(box.within(limit)) : Infinity),
      examine({ from, to, offset, x, y, startX, startY }) {
        if (examined.has(from)) return;
        examined.add(from);
        walk(path, IDENTITY, Object.assign(sink, { x, y, startX, startY }), from, to, offset);
      },
    });
  }
  return sink.found;
}
