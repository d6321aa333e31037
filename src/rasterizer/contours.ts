import { Box } from '../geometry/box.js';
import type { Mapping } from '../geometry/mapping.js';
import { Verb } from '../geometry/path/path-data.js';
import type { EllipticArc, PathSink } from '../geometry/path/sink.js';
import { type PathArrays, walk } from '../geometry/path/walk.js';
import { hypot } from '../geometry/scalar.js';
import { longerOf, type Segment } from './segment.js';

/** Pixels by which a line may stray from the curve that it stands for. */
const TOLERANCE = 0.04;
/** Lines for a Bézier curve, and for a radian of an arc, however small. They keep its area and length to about 3%. */
const LEAST_PER_CURVE = 4;
const LEAST_PER_RADIAN = 1.2;
/** Lines for one curve. That is enough for one of 100,000 pixels. */
const MOST_PER_CURVE = 4096;
/** Points. Room for more is given back when the next path begins. */
const MOST_KEPT = 2 ** 18;

/** A path as straight lines, in pixels. The object is reused. */
export class Contours implements PathSink {
  /** x and y in turn. A contour has at least two points, and a closed one ends at its first. */
  points = new Float64Array(256);
  /** How many numbers `points` holds. */
  size = 0;
  /** For each of `count` contours, where its numbers end, and whether it is closed. */
  readonly ends: number[] = [];
  readonly areClosed: boolean[] = [];
  count = 0;
  hasCurves = false;
  /** These four are set by `finish`. The length counts each line along its longer axis. */
  readonly bounds = new Box();
  length = 0.5;
  /** Opposite windings cancel in it, and overlaps count twice. */
  area = 0.5;
  /** That of the triangles from each contour's first point to its lines. Nothing cancels in it. */
  fanArea = 0.5;
  /** Where the numbers of the contour in progress start. */
  #start = 0;

  clear(): this {
    if (this.points.length > 2 * MOST_KEPT) this.points = new Float64Array(256);
    this.size = this.count = this.#start = 0;
    this.hasCurves = false;
    return this;
  }

  /** Becomes some verbs of a path, as `walk` would send them. Lines, which most are, take a quicker way here. */
  trace(path: PathArrays, mapping: Mapping, from: number, to: number, at: number): void {
    const { verbs, numbers } = path;
    const { a, b, c, d, e, f, anchorX, anchorY } = mapping;
    this.clear();
    for (let index = from; index < to; index++) {
      const verb: Verb = verbs[index];
      if (verb === Verb.Close) this.closePath();
      else if (verb > Verb.Line) at = walk(path, mapping, this, index, index + 1, at);
      else {
        const x = numbers[at++] - anchorX;
        const y = numbers[at++] - anchorY;
        if (verb === Verb.Move) this.#end(false);
        this.lineTo(a * x + c * y + e, b * x + d * y + f);
      }
    }
    this.finish();
  }

  moveTo(x: number, y: number): void {
    this.#end(false);
    this.lineTo(x, y);
  }

  lineTo(x: number, y: number): void {
    if (this.size === this.points.length) this.#grow();
    this.points[this.size++] = x;
    this.points[this.size++] = y;
  }

  quadraticCurveTo(x1: number, y1: number, x: number, y: number): void {
    const [x0, y0] = [this.points[this.size - 2], this.points[this.size - 1]];
    this.bezierCurveTo(x1 + (x0 - x1) / 3, y1 + (y0 - y1) / 3, x1 + (x - x1) / 3, y1 + (y - y1) / 3, x, y);
  }

  /** Wang's formula gives the number of lines. */
  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const x0 = this.points[this.size - 2];
    const y0 = this.points[this.size - 1];
    const bend = Math.max(hypot(x0 - 2 * x1 + x2, y0 - 2 * y1 + y2), hypot(x1 - 2 * x2 + x, y1 - 2 * y2 + y));
    const steps = Math.min(MOST_PER_CURVE, Math.max(LEAST_PER_CURVE, Math.ceil(Math.sqrt((0.75 * bend) / TOLERANCE))));
    for (let step = 1; step < steps; step++) {
      const t = step / steps;
      const s = 1 - t;
      this.lineTo(
        s * s * (s * x0 + 3 * t * x1) + t * t * (3 * s * x2 + t * x),
        s * s * (s * y0 + 3 * t * y1) + t * t * (3 * s * y2 + t * y),
      );
    }
    this.lineTo(x, y);
    this.hasCurves = true;
  }

  arc({ x, y, ux, uy, vx, vy, start, sweep }: EllipticArc, beginsSubpath: boolean): void {
    const radius = Math.sqrt(Math.max(ux * ux + uy * uy, vx * vx + vy * vy));
    const perRadian = Math.max(LEAST_PER_RADIAN, Math.sqrt(radius / (8 * TOLERANCE)));
    const steps = Math.min(MOST_PER_CURVE, Math.ceil(Math.abs(sweep) * perRadian));
    const turn = sweep / steps;
    const turnCos = Math.cos(turn);
    const turnSin = Math.sin(turn);
    // The points between the ends lie a little outside, which makes up for the area that the lines cut off.
    const bulge = 1 + (turn * turn * steps) / (12 * (steps - 1));
    let cos = Math.cos(start);
    let sin = Math.sin(start);
    if (beginsSubpath) this.#end(false);
    for (let step = 0; step <= steps; step++) {
      const scale = step > 0 && step < steps ? bulge : 1;
      this.lineTo(x + scale * (ux * cos + vx * sin), y + scale * (uy * cos + vy * sin));
      const nextCos = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = nextCos;
    }
    this.hasCurves = true;
  }

  closePath(): void {
    const start = this.#start;
    if (this.size - start < 4) return;
    const x = this.points[start];
    const y = this.points[start + 1];
    if (x !== this.points[this.size - 2] || y !== this.points[this.size - 1]) this.lineTo(x, y);
    this.#end(true);
    this.lineTo(x, y);
  }

  finish(): void {
    this.#end(false);
    const { points, ends } = this;
    let [left, top, right, bottom, length, area, fanArea] = [Infinity, Infinity, -Infinity, -Infinity, 0, 0, 0];
    for (let contour = 0, at = 0; contour < this.count; contour++) {
      const firstX = points[at];
      const firstY = points[at + 1];
      let lastX = firstX;
      let lastY = firstY;
      for (const end = ends[contour]; at < end; at += 2) {
        const x = points[at];
        const y = points[at + 1];
        if (x < left) left = x;
        if (x > right) right = x;
        if (y < top) top = y;
        if (y > bottom) bottom = y;
        length += longerOf(x - lastX, y - lastY);
        const cross = (lastX - firstX) * (y - firstY) - (lastY - firstY) * (x - firstX);
        area += cross;
        fanArea += Math.abs(cross);
        lastX = x;
        lastY = y;
      }
    }
    this.bounds.set(left, top, right, bottom);
    this.length = length;
    this.area = Math.abs(area) / 2;
    this.fanArea = fanArea / 2;
  }

  /** About the most that a fill covers of a pixel. It may be over 1. */
  get coverage(): number {
    return this.length > 2 ? (2 * this.area) / this.length : this.area;
  }

  /** @param isFilled Whether the lines that close open contours count. @param line It holds each in turn. */
  forEachLine(isFilled: boolean, line: Segment, visit: (line: Segment) => void): void {
    const { points, ends } = this;
    for (let contour = 0, start = 0; contour < this.count; start = ends[contour++])
      for (let last = isFilled ? ends[contour] - 2 : start, at = start; at < ends[contour]; last = at, at += 2)
        if (at !== last) visit(line.set(points[last], points[last + 1], points[at], points[at + 1]));
  }

  /** Ends the contour in progress. A lone point is dropped. */
  #end(isClosed: boolean): void {
    if (this.size - this.#start < 4) this.size = this.#start;
    else {
      this.areClosed[this.count] = isClosed;
      this.ends[this.count++] = this.#start = this.size;
    }
  }

  #grow(): void {
    const points = new Float64Array(2 * this.size);
    points.set(this.points);
    this.points = points;
  }
}
