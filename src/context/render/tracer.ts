import type { PathData } from '../../geometry/path/path-data.js';
import type { EllipticArc, PathSink } from '../../geometry/path/sink.js';
import { hypot, TURN } from '../../geometry/scalar.js';
import type { NativeContext } from '../host.js';

/** Radians. Added to a whole turn, so that it is still whole once its angles are rounded to 32 bits. */
const OVERSHOOT = 1e-5;
/** Pixels. Firefox draws a quarter turn as one cubic, which strays by 0.03% of the radius; larger arcs go in eighths. */
const LARGE_RADIUS = 512;

/** Builds the native context's current path. */
export class Tracer implements PathSink {
  isEmpty = true;
  readonly #native: NativeContext;
  /** What the native path is a whole copy of, if anything. */
  #held: PathData | undefined = undefined;
  #generation = 0;
  #verbCount = 0;
  #transformVersion = 0;

  constructor(native: NativeContext) {
    this.#native = native;
  }

  begin(): this {
    this.#native.beginPath();
    this.isEmpty = true;
    this.#held = undefined;
    return this;
  }

  hold(path: PathData, transformVersion: number): void {
    this.#held = path;
    this.#generation = path.generation;
    this.#verbCount = path.verbCount;
    this.#transformVersion = transformVersion;
  }

  holds(path: PathData, transformVersion: number): boolean {
    return (
      this.#held === path &&
      this.#generation === path.generation &&
      this.#verbCount === path.verbCount &&
      this.#transformVersion === transformVersion
    );
  }

  /** Call when the native path, or the view that it was traced for, may have changed. */
  release(): void {
    this.#held = undefined;
  }

  moveTo(x: number, y: number): void {
    this.isEmpty = false;
    this.#native.moveTo(x, y);
  }

  lineTo(x: number, y: number): void {
    this.#native.lineTo(x, y);
  }

  quadraticCurveTo(x1: number, y1: number, x: number, y: number): void {
    this.#native.quadraticCurveTo(x1, y1, x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.#native.bezierCurveTo(x1, y1, x2, y2, x, y);
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.isEmpty = false;
    this.#native.rect(x, y, width, height);
  }

  closePath(): void {
    this.#native.closePath();
  }

  arc(arc: EllipticArc, beginsSubpath: boolean): void {
    // Browsers have a quick way with a path that is one arc and nothing else.
    if (beginsSubpath && !this.isEmpty) this.#native.moveTo(arc.xAt(arc.start), arc.yAt(arc.start));
    this.isEmpty = false;
    const { ux, uy, vx, vy, start, sweep } = arc;
    const isLarge = Math.max(ux * ux + uy * uy, vx * vx + vy * vy) > LARGE_RADIUS ** 2;
    const parts = isLarge ? Math.ceil((8 * Math.abs(sweep)) / TURN) || 1 : 1;
    for (let part = 0; part < parts; part++) this.#arcPart(arc, start + (sweep * part) / parts, sweep / parts);
  }

  #arcPart({ x, y, ux, uy, vx, vy }: EllipticArc, start: number, turn: number): void {
    const handedness = ux * vy < uy * vx ? -1 : 1;
    const sweep = handedness * (Math.abs(turn) < TURN ? turn : turn * (1 + OVERSHOOT));
    if (ux === handedness * vy && uy === -handedness * vx) {
      const from = (uy === 0 && ux > 0 ? 0 : Math.atan2(uy, ux)) + handedness * (start % TURN);
      this.#native.arc(x, y, hypot(ux, uy), from, from + sweep, sweep < 0);
      return;
    }
    // The angle at which u and v combine into perpendicular axes.
    const dot = ux * vx + uy * vy;
    const axis = dot === 0 && (ux || uy) ? 0 : Math.atan2(2 * dot, ux * ux + uy * uy - vx * vx - vy * vy) / 2;
    const [cos, sin] = [Math.cos(axis), Math.sin(axis)];
    const [axisX, axisY] = [ux * cos + vx * sin, uy * cos + vy * sin];
    const radiusY = hypot(vx * cos - ux * sin, vy * cos - uy * sin);
    const from = handedness * ((start - axis) % TURN);
    this.#native.ellipse(x, y, hypot(axisX, axisY), radiusY, Math.atan2(axisY, axisX), from, from + sweep, sweep < 0);
  }
}
