import { Mapping } from '../geometry/mapping.js';
import type { Matrix } from '../geometry/transform.js';

/** `inner`, and then `outer`. */
export function product(outer: Mapping, { a, b, c, d, e, f }: Matrix): Mapping {
  const { a: p, b: q, c: r, d: s } = outer;
  return new Mapping().set(p * a + r * b, q * a + s * b, p * c + r * d, q * c + s * d, outer.x(e, f), outer.y(e, f));
}

export const inverse = (matrix: Matrix): Mapping => new Mapping().undo(matrix);

/** A scale along each axis, and then a shift. */
export const placedAt = (e: number, f: number, a = 1, d = 1): Matrix => ({ a, b: 0, c: 0, d, e, f });
