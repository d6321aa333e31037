import { type Exact, productError, sumError } from './exact.js';

/** The part of a matrix that acts on vectors, named as in `DOMMatrix`. */
export interface Linear {
  a: number;
  b: number;
  c: number;
  d: number;
}

export interface Matrix extends Linear {
  e: number;
  f: number;
}

/** The world point that a pinned transform hangs from. */
export interface Pin {
  readonly x: Exact;
  readonly y: Exact;
}

/** What rounding dropped from `total`, the double `base + (a * x + b * y)`. */
function dotError(base: number, a: number, x: number, b: number, y: number, total: number): number {
  const first = a * x;
  const second = b * y;
  const dot = first + second;
  return (
    productError(a, x, first) + productError(b, y, second) + sumError(first, second, dot) + sumError(base, dot, total)
  );
}

/**
 * An affine transform whose translation keeps about 32 digits: `e + eLow`, `f + fLow`.
 * It is changed in place, because programs change it for every sprite.
 */
export class Transform implements Matrix {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  e = 0;
  f = 0;
  eLow = 0;
  fLow = 0;
  /** If set, the matrix gives upright CSS pixels from this point, and not world units. */
  pin: Pin | undefined = undefined;

  set(a: number, b: number, c: number, d: number, e: number, f: number, eLow = 0, fLow = 0, pin?: Pin): this {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.e = e;
    this.f = f;
    this.eLow = eLow;
    this.fLow = fLow;
    this.pin = pin;
    return this;
  }

  copy(other: Transform): this {
    return this.set(other.a, other.b, other.c, other.d, other.e, other.f, other.eLow, other.fLow, other.pin);
  }

  equals(other: Transform): boolean {
    return (
      this.e === other.e &&
      this.f === other.f &&
      this.a === other.a &&
      this.b === other.b &&
      this.c === other.c &&
      this.d === other.d &&
      this.eLow === other.eLow &&
      this.fLow === other.fLow &&
      this.pin === other.pin
    );
  }

  translate(x: number, y: number): this {
    const { a, b, c, d, e, f } = this;
    const newE = e + (a * x + c * y);
    const newF = f + (b * x + d * y);
    return this.#setTranslation(
      newE,
      this.eLow + dotError(e, a, x, c, y, newE),
      newF,
      this.fLow + dotError(f, b, x, d, y, newF),
    );
  }

  translateExactly(x: Exact, y: Exact): this {
    return this.translate(x.hi, y.hi).translate(x.lo, y.lo);
  }

  /** Moves the origin to a user point, and makes the units upright CSS pixels. */
  pinAt(x: Exact, y: Exact): this {
    const { e, f, eLow, fLow, pin } = this.translateExactly(x, y);
    if (pin) return this.set(1, 0, 0, 1, e, f, eLow, fLow, pin);
    return this.set(1, 0, 0, 1, 0, 0, 0, 0, { x: { hi: e, lo: eLow }, y: { hi: f, lo: fLow } });
  }

  /** Becomes `inner` as it acts within `outer`. Neither may be this transform. */
  compose(outer: Transform, inner: Transform): this {
    const { a, b, c, d, e, f, eLow, fLow, pin } = outer;
    if (a === 1 && d === 1 && !(b || c || e || f || eLow || fLow || pin)) return this.copy(inner);
    this.copy(outer);
    if (inner.pin) this.pinAt(inner.pin.x, inner.pin.y);
    if (inner.eLow || inner.fLow) this.translate(inner.eLow, inner.fLow);
    return this.translate(inner.e, inner.f).multiply(inner.a, inner.b, inner.c, inner.d);
  }

  /** Makes the results relative to the point (x, y). */
  measureFrom(x: Exact, y: Exact): this {
    const e = this.e - x.hi;
    const f = this.f - y.hi;
    return this.#setTranslation(
      e,
      sumError(this.e, -x.hi, e) + (this.eLow - x.lo),
      f,
      sumError(this.f, -y.hi, f) + (this.fLow - y.lo),
    );
  }

  /** Applies a linear map before this transform. */
  multiply(a: number, b: number, c: number, d: number): this {
    const { a: a0, b: b0, c: c0, d: d0 } = this;
    this.a = a0 * a + c0 * b;
    this.b = b0 * a + d0 * b;
    this.c = a0 * c + c0 * d;
    this.d = b0 * c + d0 * d;
    return this;
  }

  #setTranslation(e: number, eLow: number, f: number, fLow: number): this {
    this.e = e + eLow;
    this.f = f + fLow;
    this.eLow = sumError(e, eLow, this.e);
    this.fLow = sumError(f, fLow, this.f);
    return this;
  }
}
