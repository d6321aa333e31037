/**
 * Double-double arithmetic: a number held as the unevaluated sum of two doubles, good for about 32 significant digits.
 * `hi` is the nearest double and `lo` is what that leaves out.
 */
export interface Exact {
  readonly hi: number;
  readonly lo: number;
}

/** 2^27 + 1: splits a double into two halves whose products are exact. */
const SPLITTER = 134217729;

/** What rounding dropped from `sum`, the double `a + b` (Knuth's two-sum). */
export function sumError(a: number, b: number, sum: number): number {
  const shareOfB = sum - a;
  return a - (sum - shareOfB) + (b - shareOfB);
}

/** What rounding dropped from `product`, the double `a * b` (Dekker's product). Zero past 1e300, where halves overflow. */
export function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow || 0;
}

/** The exact sum of two doubles. Never a negative zero, which would not survive JSON. */
export function exact(a: number, b = 0): Exact {
  const hi = a + b + 0;
  return { hi, lo: sumError(a, b, hi) || 0 };
}

export function add(a: Exact, b: Exact): Exact {
  const high = exact(a.hi, b.hi);
  const low = exact(a.lo, b.lo);
  const partial = exact(high.hi, high.lo + low.hi);
  return exact(partial.hi, partial.lo + low.lo);
}

export function subtract(a: Exact, b: Exact): Exact {
  return add(a, { hi: -b.hi, lo: -b.lo });
}

export function quotient(dividend: number, divisor: number): Exact {
  const rough = dividend / divisor;
  const product = rough * divisor;
  return exact(rough, (dividend - product - productError(rough, divisor, product)) / divisor);
}

export function equal(a: Exact, b: Exact): boolean {
  return a.hi === b.hi && a.lo === b.lo;
}
