import { Box } from './box.js';
import type { Exact } from './exact.js';
import { hypot } from './scalar.js';
import { type Linear, type Matrix, type Pin, Transform } from './transform.js';

/** World to pixels: subtract (x, y), then apply the linear map. */
export interface Projection extends Readonly<Linear> {
  readonly x: Exact;
  readonly y: Exact;
  /** Pixels per CSS pixel. */
  readonly pixelRatio: number;
}

/** Pixels. Below this an offset costs under a billionth of a pixel, and needs no anchor. */
const UNANCHORED_OFFSET = 2 ** 22;

const scratch = new Transform();

/**
 * An affine map in anchored form, `L * (p - anchor) + (e, f)`. The anchor is a double near what is
 * in view, so the subtraction is exact there, and elsewhere errs by 1e-16 of the distance from it.
 */
export class Mapping implements Matrix {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  e = 0;
  f = 0;
  anchorX = 0;
  anchorY = 0;

  set(a: number, b: number, c: number, d: number, e: number, f: number, anchorX = 0, anchorY = 0): this {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.e = e;
    this.f = f;
    this.anchorX = anchorX;
    this.anchorY = anchorY;
    return this;
  }

  /** Becomes `projection * transform`. */
  project(projection: Projection, transform: Transform): this {
    if (transform.pin) return this.#projectPinned(projection, transform, transform.pin);
    const { a: p, b: q, c: r, d: s } = projection;
    const { a, b, c, d } = transform;
    const offset = scratch.copy(transform).measureFrom(projection.x, projection.y);
    let anchorX = 0;
    let anchorY = 0;
    if (
      Math.abs(offset.e) * (Math.abs(p) + Math.abs(q)) + Math.abs(offset.f) * (Math.abs(r) + Math.abs(s)) >
      UNANCHORED_OFFSET
    ) {
      const determinant = a * d - b * c;
      const x = (c * offset.f - d * offset.e) / determinant;
      const y = (b * offset.e - a * offset.f) / determinant;
      if (Number.isFinite(x + y)) offset.translate((anchorX = x), (anchorY = y));
    }
    const { e, f } = offset;
    return this.set(
      p * a + r * b,
      q * a + s * b,
      p * c + r * d,
      q * c + s * d,
      p * e + r * f,
      q * e + s * f,
      anchorX,
      anchorY,
    );
  }

  /** Follows this mapping by the inverse of `matrix`. */
  undo(matrix: Matrix): this {
    const determinant = matrix.a * matrix.d - matrix.b * matrix.c;
    const p = matrix.d / determinant;
    const q = -matrix.b / determinant;
    const r = -matrix.c / determinant;
    const s = matrix.a / determinant;
    const { a, b, c, d, anchorX, anchorY } = this;
    const e = this.e - matrix.e;
    const f = this.f - matrix.f;
    return this.set(
      p * a + r * b,
      q * a + s * b,
      p * c + r * d,
      q * c + s * d,
      p * e + r * f,
      q * e + s * f,
      anchorX,
      anchorY,
    );
  }

  x(x: number, y: number): number {
    return this.a * (x - this.anchorX) + this.c * (y - this.anchorY) + this.e;
  }

  y(x: number, y: number): number {
    return this.b * (x - this.anchorX) + this.d * (y - this.anchorY) + this.f;
  }

  /** The point that maps to (x, y), less the anchor. */
  sourceFromAnchor(x: number, y: number): [x: number, y: number] {
    const { a, b, c, d, e, f } = this;
    const determinant = a * d - b * c;
    return [(d * (x - e) - c * (y - f)) / determinant, (a * (y - f) - b * (x - e)) / determinant];
  }

  /** Sets `out` to a box round the image of `box`, with room for what rounding took off `box`. */
  mapBox(box: Box, out: Box): Box {
    const { a, b, c, d, anchorX, anchorY } = this;
    const slackX = Math.abs(anchorX) * Number.EPSILON;
    const slackY = Math.abs(anchorY) * Number.EPSILON;
    const left = box.left - anchorX - slackX;
    const right = box.right - anchorX + slackX;
    const top = box.top - anchorY - slackY;
    const bottom = box.bottom - anchorY + slackY;
    return out.set(
      a * (a < 0 ? right : left) + c * (c < 0 ? bottom : top) + this.e,
      b * (b < 0 ? right : left) + d * (d < 0 ? bottom : top) + this.f,
      a * (a < 0 ? left : right) + c * (c < 0 ? top : bottom) + this.e,
      b * (b < 0 ? left : right) + d * (d < 0 ? top : bottom) + this.f,
    );
  }

  /** A box round all that maps into `box`, less the anchor. */
  sourceBox(box: Box): Box {
    const source = new Box();
    for (const [x, y] of box.corners()) source.include(...this.sourceFromAnchor(x, y));
    return source;
  }

  #projectPinned(projection: Projection, { a, b, c, d, e, f }: Transform, pin: Pin): this {
    const { x, y, pixelRatio: ratio } = projection;
    const dx = pin.x.hi - x.hi + (pin.x.lo - x.lo);
    const dy = pin.y.hi - y.hi + (pin.y.lo - y.lo);
    const pinX = projection.a * dx + projection.c * dy;
    const pinY = projection.b * dx + projection.d * dy;
    return this.set(a * ratio, b * ratio, c * ratio, d * ratio, e * ratio + pinX, f * ratio + pinY);
  }
}

/** Shared, so never to be changed. */
export const IDENTITY = new Mapping();

/** The most by which the matrix lengthens any vector. */
export function stretch({ a, b, c, d }: Linear): number {
  if (b === 0 && c === 0) return Math.max(Math.abs(a), Math.abs(d));
  if (a === d && b === -c) return hypot(a, b);
  return (hypot(a + d, b - c) + hypot(a - d, b + c)) / 2;
}

/** Whether the matrix keeps circles round. */
export function isEven({ a, b, c, d }: Linear): boolean {
  const noise = 1e-9 * (Math.abs(a) + Math.abs(b));
  return Math.abs(a - d) + Math.abs(b + c) <= noise || Math.abs(a + d) + Math.abs(b - c) <= noise;
}

export function isInvertible({ a, b, c, d, e, f }: Matrix): boolean {
  const determinant = a * d - b * c;
  return determinant !== 0 && (determinant + e + f) * 0 === 0;
}
