import type { ScreenPoint } from '../camera/camera.js';
import { hypot, wrap } from '../geometry/scalar.js';
import type { Change, InputOptions } from './intents.js';

/** Pixels. Points closer than this give no direction and no ratio. */
const COINCIDENT = 2;

const distance = (a: ScreenPoint, b: ScreenPoint): number => hypot(b.x - a.x, b.y - a.y);
const middle = (a: ScreenPoint, b: ScreenPoint): ScreenPoint => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

/** Degrees clockwise, the short way, from the direction of `a` to `b` to that of `c` to `d`. */
export function turnBetween(a: ScreenPoint, b: ScreenPoint, c: ScreenPoint, d: ScreenPoint): number {
  if (Math.min(distance(a, b), distance(c, d)) < COINCIDENT) return 0;
  const radians = Math.atan2(d.y - c.y, d.x - c.x) - Math.atan2(b.y - a.y, b.x - a.x);
  return wrap((radians * 180) / Math.PI + 180, 360) - 180;
}

/** The change that keeps the world under two fingers, as one of them moves. */
export function pinchChange(still: ScreenPoint, from: ScreenPoint, to: ScreenPoint, options: InputOptions): Change {
  const [before, after] = [distance(still, from), distance(still, to)];
  const [anchor, target] = [middle(still, from), middle(still, to)];
  return {
    anchor,
    zoom: Math.min(before, after) < COINCIDENT ? 1 : (after / before) ** options.pinchSpeed,
    turn: turnBetween(still, from, still, to),
    pan: { x: (target.x - anchor.x) * options.panSpeed, y: (target.y - anchor.y) * options.panSpeed },
  };
}
