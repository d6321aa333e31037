import type { Box } from '../box.js';

/** Receives a path segment by segment. A segment after `closePath` starts where the closed subpath did. */
export interface PathSink {
  /** If set, a run of lines beyond one side of this box may arrive as a single line. */
  readonly visible?: Box;
  /** Set if the sink needs to know how far along its subpath it is; an index then writes it. */
  travelled?: number;
  /** Offers a run of lines by the box round them. If the sink takes it, only the run's last point follows. */
  absorb?(box: Box, lines: number): boolean;
  /** How many of an absorbed run's last lines follow too, as a sample of what its box cannot tell. */
  readonly sampledLines?: number;
  /** How many times too long a run with this box is for `absorb`. Shorter runs may then be offered. */
  oversize?(box: Box): number;
  /** Call after the last segment. */
  finish?(): void;
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  quadraticCurveTo(x1: number, y1: number, x: number, y: number): void;
  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  /** Draws a line to the start of the arc, or begins a subpath there, and then the arc. */
  arc(arc: EllipticArc, beginsSubpath: boolean): void;
  closePath(): void;
  /** A shortcut for closed, axis-aligned rectangles. Without it they arrive as lines. */
  rect?(x: number, y: number, width: number, height: number): void;
}

/**
 * The points `(x, y) + u cos t + v sin t` for t from `start` to `start + sweep`: a form that
 * any affine map keeps. Senders reuse the object, so receivers copy what they keep.
 */
export class EllipticArc {
  x = 0;
  y = 0;
  ux = 0;
  uy = 0;
  vx = 0;
  vy = 0;
  start = 0;
  sweep = 0;

  set(x: number, y: number, ux: number, uy: number, vx: number, vy: number, start: number, sweep: number): this {
    this.x = x;
    this.y = y;
    this.ux = ux;
    this.uy = uy;
    this.vx = vx;
    this.vy = vy;
    this.start = start;
    this.sweep = sweep;
    return this;
  }

  xAt(angle: number): number {
    return this.x + (this.ux * Math.cos(angle) + this.vx * Math.sin(angle));
  }

  yAt(angle: number): number {
    return this.y + (this.uy * Math.cos(angle) + this.vy * Math.sin(angle));
  }
}
