import type { Box } from '../box.js';
import { type Exact, exact } from '../exact.js';
import { IDENTITY } from '../mapping.js';
import { hypot } from '../scalar.js';
import { type PathData, POINT_COUNTS } from './path-data.js';
import type { PathIndex } from './path-index.js';
import type { EllipticArc, PathSink } from './sink.js';
import { walk } from './walk.js';

/** One of the points that a path was built from. */
export interface PathPoint {
  readonly x: number;
  readonly y: number;
  /**
   * How many points were added before it. A curve adds its end, a rectangle its corners, and an arc both its ends. A
   * point with `NaN` adds none.
   */
  readonly index: number;
}

/** An axis that is left out does not count in the distance. */
export interface QueryPoint {
  readonly x?: Exact;
  readonly y?: Exact;
}

/** How far a range lies from a value. */
function gapTo(value: Exact | undefined, low: number, high: number): number {
  return value ? Math.max(0, low - value.hi - value.lo, value.hi - high + value.lo) : 0;
}

class NearestPointSink implements PathSink {
  nearest: PathPoint | undefined;
  distance = Infinity;
  /** That of the next point. */
  index = 0;

  constructor(readonly query: QueryPoint) {}

  moveTo(x: number, y: number): void {
    this.lineTo(x, y);
  }

  lineTo(x: number, y: number): void {
    const distance = hypot(gapTo(this.query.x, x, x), gapTo(this.query.y, y, y));
    const index = this.index++;
    if (this.nearest && distance >= this.distance) return;
    this.nearest = { x, y, index };
    this.distance = distance;
  }

  quadraticCurveTo(_x1: number, _y1: number, x: number, y: number): void {
    this.lineTo(x, y);
  }

  bezierCurveTo(_x1: number, _y1: number, _x2: number, _y2: number, x: number, y: number): void {
    this.lineTo(x, y);
  }

  arc(arc: EllipticArc): void {
    for (const angle of [arc.start, arc.start + arc.sweep]) this.lineTo(arc.xAt(angle), arc.yAt(angle));
  }

  closePath(): void {}
}

/** Along one axis, a value past an end has the same nearest point as that end. From far off, all distances would round alike. */
function broughtNear({ x, y }: QueryPoint, { left, top, right, bottom }: Box): QueryPoint {
  const within = (value: Exact, low: number, high: number): Exact =>
    value.hi < low ? exact(low) : value.hi > high ? exact(high) : value;
  return x && y ? { x, y } : { x: x && within(x, left, right), y: y && within(y, top, bottom) };
}

export function nearestPoint(path: PathData, index: PathIndex, given: QueryPoint): PathPoint | undefined {
  const query = broughtNear(given, path.bounds);
  const sink = new NearestPointSink(query);
  index.search(path, {
    best: () => sink.distance,
    bound: ({ left, top, right, bottom }: Box) => hypot(gapTo(query.x, left, right), gapTo(query.y, top, bottom)),
    examine({ from, to, offset, points }) {
      for (let verb = from; verb < to; points += POINT_COUNTS[path.verbs[verb++]]) {
        // A walk sends a rectangle or an arc without size as one point.
        sink.index = points;
        offset = walk(path, IDENTITY, sink, verb, verb + 1, offset);
      }
    },
  });
  return sink.nearest;
}
