import type { Curve } from '../path/curve.js';
import { hypot } from '../scalar.js';
import { addSpan, type Span } from './runs.js';

/** Parts of a span in each of which one foot is looked for. */
const PARTS = 16;

/**
 * Narrows spans of a curve to those whose stroke can cover the origin: within `length` of their ends, or of a foot of
 * the perpendicular from the origin. A hit test then needs only a few dashes, however fine they are.
 */
export function spansNearFeet(curve: Curve, spans: Span[], length: number): Span[] {
  const isApproaching = (t: number): boolean => {
    const { x, y, dx, dy } = curve.at(t);
    return x * dx + y * dy < 0;
  };
  const narrowed: Span[] = [];
  for (const [from, to] of spans) {
    const addAround = (t: number): void => {
      const { dx, dy } = curve.at(t);
      const reach = length / hypot(dx, dy);
      addSpan(narrowed, Math.max(from, t - reach), Math.min(to, t + reach));
    };
    addAround(from);
    for (let part = 0; part < PARTS; part++) {
      let [low, high] = [part, part + 1].map((at) => from + ((to - from) * at) / PARTS);
      const before = isApproaching(low);
      if (before === isApproaching(high)) continue;
      for (let middle; (middle = (low + high) / 2) > low && middle < high && high - low > Number.EPSILON;) {
        if (isApproaching(middle) === before) low = middle;
        else high = middle;
      }
      addAround(low);
    }
    addAround(to);
  }
  return narrowed;
}
