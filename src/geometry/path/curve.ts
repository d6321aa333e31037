import { Box } from '../box.js';
import { hypot } from '../scalar.js';
import { EllipticArc, type PathSink } from './sink.js';

/** A point of a curve, and its velocity there. */
export interface Sample {
  x: number;
  y: number;
  dx: number;
  dy: number;
}

/** One segment of a path, for t from 0 to 1. */
export interface Curve {
  /** Holds the curve, and for an arc its whole ellipse. */
  readonly bounds: Box;
  /** The longest range of t that one cubic matches well. */
  readonly maxStep: number;
  /** The length, if the curve is travelled at a constant speed. */
  readonly speed?: number;
  at(t: number): Sample;
  /** Sends the whole curve to a sink that stands at its start. */
  trace(sink: PathSink): void;
}

export class Line implements Curve {
  readonly maxStep = 1;

  constructor(
    readonly x0: number,
    readonly y0: number,
    readonly x1: number,
    readonly y1: number,
  ) {}

  get bounds(): Box {
    return new Box().include(this.x0, this.y0).include(this.x1, this.y1);
  }

  get speed(): number {
    return hypot(this.x1 - this.x0, this.y1 - this.y0);
  }

  at(t: number): Sample {
    const dx = this.x1 - this.x0;
    const dy = this.y1 - this.y0;
    // Measured from the nearer end, so that both ends are exact.
    return t < 0.5
      ? { x: this.x0 + dx * t, y: this.y0 + dy * t, dx, dy }
      : { x: this.x1 - dx * (1 - t), y: this.y1 - dy * (1 - t), dx, dy };
  }

  trace(sink: PathSink): void {
    sink.lineTo(this.x1, this.y1);
  }
}

type ControlValues = readonly [number, number, number, number];

export class Cubic implements Curve {
  readonly maxStep = 1;
  readonly bounds: Box;

  constructor(
    readonly xs: ControlValues,
    readonly ys: ControlValues,
  ) {
    this.bounds = new Box();
    for (let index = 0; index < 4; index++) this.bounds.include(xs[index], ys[index]);
  }

  at(t: number): Sample {
    const { xs, ys } = this;
    return { x: position(xs, t), y: position(ys, t), dx: velocity(xs, t), dy: velocity(ys, t) };
  }

  trace(sink: PathSink): void {
    const { xs, ys } = this;
    sink.bezierCurveTo(xs[1], ys[1], xs[2], ys[2], xs[3], ys[3]);
  }
}

function position(p: ControlValues, t: number): number {
  const s = 1 - t;
  return s * s * (s * p[0] + 3 * t * p[1]) + t * t * (3 * s * p[2] + t * p[3]);
}

function velocity(p: ControlValues, t: number): number {
  const s = 1 - t;
  return 3 * (s * s * (p[1] - p[0]) + 2 * s * t * (p[2] - p[1]) + t * t * (p[3] - p[2]));
}

/** Radians. A cubic follows this much of a circle to within 4e-6 of its radius. */
const ARC_STEP = Math.PI / 16;

export class Arc implements Curve {
  readonly bounds: Box;
  readonly maxStep: number;
  readonly speed?: number;
  readonly #arc: EllipticArc;

  constructor({ x, y, ux, uy, vx, vy, start, sweep }: EllipticArc) {
    this.#arc = new EllipticArc().set(x, y, ux, uy, vx, vy, start, sweep);
    this.bounds = new Box(x, y, x, y).grown(hypot(ux, vx), hypot(uy, vy));
    this.maxStep = ARC_STEP / Math.abs(sweep);
    if (ux === vy && uy === -vx) this.speed = hypot(ux, uy) * Math.abs(sweep);
  }

  at(t: number): Sample {
    const { x, y, ux, uy, vx, vy, start, sweep } = this.#arc;
    const cos = Math.cos(start + sweep * t);
    const sin = Math.sin(start + sweep * t);
    return {
      x: x + (ux * cos + vx * sin),
      y: y + (uy * cos + vy * sin),
      dx: sweep * (vx * cos - ux * sin),
      dy: sweep * (vy * cos - uy * sin),
    };
  }

  trace(sink: PathSink): void {
    sink.arc(this.#arc, false);
  }
}

/** How far rounding may have moved a computed point of the curve. */
export function noiseOf({ bounds }: Curve): number {
  return 4 * Number.EPSILON * Math.max(-bounds.left, -bounds.top, bounds.right, bounds.bottom);
}
