import { hypot } from '../scalar.js';
import type { Curve } from './curve.js';

/** Five-point Gauss-Legendre quadrature on -1 to 1. */
const NODES = [0, -0.5384693101056831, 0.5384693101056831, -0.906179845938664, 0.906179845938664];
const WEIGHTS = [128 / 225, 0.47862867049936647, 0.47862867049936647, 0.23692688505618908, 0.23692688505618908];

/** Halving must change a length by less than this share of the curve's size. The error is 1,000 times smaller. */
const AGREEMENT = 1e-13;
/** Only a cusp is halved this often. */
const MAX_DEPTH = 24;
/** Halvings for one length. Two cusps need fewer; this ends those that chase rounding. */
const MAX_HALVINGS = 128;

function speedAt(curve: Curve, t: number): number {
  const { dx, dy } = curve.at(t);
  return hypot(dx, dy);
}

function quadrature(curve: Curve, from: number, to: number): number {
  const half = (to - from) / 2;
  let sum = 0;
  for (let index = 0; index < 5; index++) sum += WEIGHTS[index] * speedAt(curve, from + half * (1 + NODES[index]));
  return sum * half;
}

/** The length of a curve between two values of t, as exact as doubles allow or within `tolerance`. */
export function arcLength(curve: Curve, from: number, to: number, tolerance = 0): number {
  if (curve.speed !== undefined) return curve.speed * (to - from);
  const whole = quadrature(curve, from, to);
  const allowed = Math.max(tolerance, Math.max(whole, curve.bounds.width + curve.bounds.height) * AGREEMENT);
  let halvings = 0;
  const refine = (start: number, end: number, estimate: number, depth: number): number => {
    const middle = (start + end) / 2;
    const first = quadrature(curve, start, middle);
    const second = quadrature(curve, middle, end);
    return depth < MAX_DEPTH && halvings++ < MAX_HALVINGS && Math.abs(first + second - estimate) > allowed
      ? refine(start, middle, first, depth + 1) + refine(middle, end, second, depth + 1)
      : first + second;
  };
  return refine(from, to, whole, 0);
}

/** The t that lies `distance` along the curve after `from`, and no later than `limit`. */
export function advance(curve: Curve, from: number, limit: number, distance: number, tolerance: number): number {
  if (curve.speed !== undefined) return Math.min(limit, from + distance / curve.speed);
  let [low, high, t, missing] = [from, limit, from, distance];
  const allowed = Math.max(tolerance, 2 * Number.EPSILON * distance);
  for (let step = 0; step < 50 && Math.abs(missing) > allowed; step++) {
    if (missing > 0) low = t;
    else high = t;
    const newton = t + missing / speedAt(curve, t);
    if (newton === t) break;
    t = newton > low && newton < high ? newton : (low + high) / 2;
    missing = distance - arcLength(curve, from, t, tolerance);
  }
  return t;
}
