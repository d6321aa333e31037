import { add, exact, subtract } from '../geometry/exact.js';
import { clamp, hypot } from '../geometry/scalar.js';
import { type Camera, MAX_SCALE, MIN_SCALE, placing, type ScreenPoint, toWorld } from './camera.js';
import { centerOf, type Size } from './limits.js';

/** The view at each share of the way, from 0 to 1. */
export type Route = (progress: number) => Camera;

/** The scale, and the shares of the distance that lie behind and ahead, each to its own full precision. */
type Profile = (progress: number) => [scale: number, behind: number, ahead: number];

/** How far out a flight goes, the value that van Wijk and Nuij's users liked best, rounded to √2. */
const RHO = Math.SQRT2;

/** Positions are measured from the nearer end, so that both ends hold still however deep the zoom. */
function follow(from: Camera, to: Camera, anchor: ScreenPoint, profile: Profile): Route {
  const [start, end] = [toWorld(from, anchor), toWorld(to, anchor)];
  const [dx, dy] = [subtract(end.x, start.x).hi, subtract(end.y, start.y).hi];
  return (progress) => {
    const [scale, behind, ahead] = profile(progress);
    const [base, share] = behind < ahead ? [start, behind] : [end, -ahead];
    const position = { x: add(base.x, exact(dx * share)), y: add(base.y, exact(dy * share)) };
    const rotation = from.rotation + (to.rotation - from.rotation) * progress;
    return placing(position, anchor, clamp(scale, MIN_SCALE, MAX_SCALE), rotation);
  };
}

/** Zooms at an even rate. Any point that both views show in the same place stays there. */
export function directRoute(from: Camera, to: Camera, anchor: ScreenPoint): Route {
  const zoom = Math.log(to.scale / from.scale);
  const share = (progress: number, rate: number): number =>
    rate ? Math.expm1(rate * progress) / Math.expm1(rate) : progress;
  return follow(from, to, anchor, (progress) => [
    from.scale * Math.exp(zoom * progress),
    share(progress, -zoom),
    share(1 - progress, zoom),
  ]);
}

/**
 * Out and in again along van Wijk and Nuij's path of least apparent motion.
 * @returns The route, and its length in screens.
 */
export function flightRoute(from: Camera, to: Camera, size: Size): { route: Route; length: number } {
  const center = centerOf(size);
  const [start, end] = [toWorld(from, center), toWorld(to, center)];
  const distance = hypot(subtract(end.x, start.x).hi, subtract(end.y, start.y).hi);
  const screen = Math.max(size.width, size.height, 1);
  // The widths of the two views, in units of the distance.
  const [w0, w1] = [screen / from.scale / distance, screen / to.scale / distance];
  const r0 = -Math.asinh(((w1 - w0) * (w1 + w0) + RHO ** 4) / (2 * w0 * RHO ** 2));
  const r1 = -Math.asinh(((w1 - w0) * (w1 + w0) - RHO ** 4) / (2 * w1 * RHO ** 2));
  if (Math.min(w0, w1) > 1e6 || !Number.isFinite(Math.cosh(r1 - r0))) {
    return { route: directRoute(from, to, center), length: Math.abs(Math.log(to.scale / from.scale)) / RHO };
  }
  const route = follow(from, to, center, (progress) => {
    const cosh = Math.cosh(r0 + (r1 - r0) * progress);
    const covered = (width: number, share: number): number =>
      (width / RHO ** 2) * (Math.sinh((r1 - r0) * share) / cosh);
    return [from.scale * (cosh / Math.cosh(r0)), covered(w0, progress), covered(w1, 1 - progress)];
  });
  return { route, length: (r1 - r0) / RHO };
}
