import { add, type Exact, exact, subtract } from '../geometry/exact.js';
import { clamp, hypot } from '../geometry/scalar.js';
import {
  type Camera,
  MAX_SCALE,
  MIN_SCALE,
  placing,
  scaleYOf,
  type ScreenPoint,
  toWorld,
  type ZoomAxis,
} from './camera.js';
import { centerOf, type Area } from './screen.js';

/** The view at each share of the way, from 0 to 1. */
export type Route = (progress: number) => Camera;

/** For one axis: its scale, and the shares of the distance that lie behind and ahead, each to its own full precision. */
type Profile = (progress: number) => [scale: number, behind: number, ahead: number];

/** How far out a flight goes, the value that van Wijk and Nuij's users liked best, rounded to √2. */
const RHO = Math.SQRT2;

/** Measured from the nearer end, so that both ends hold still however deep the zoom. */
function partWay(start: Exact, end: Exact, behind: number, ahead: number): Exact {
  const distance = subtract(end, start).hi;
  return behind < ahead ? add(start, exact(distance * behind)) : add(end, exact(-distance * ahead));
}

function follow(from: Camera, to: Camera, anchor: ScreenPoint, alongX: Profile, alongY: Profile): Route {
  const [start, end] = [toWorld(from, anchor), toWorld(to, anchor)];
  const isUniform = from.scaleY === undefined && to.scaleY === undefined;
  return (progress) => {
    const [scale, ...sharesX] = alongX(progress);
    const [scaleY, ...sharesY] = alongY(progress);
    return placing({ x: partWay(start.x, end.x, ...sharesX), y: partWay(start.y, end.y, ...sharesY) }, anchor, {
      scale: clamp(scale, MIN_SCALE, MAX_SCALE),
      scaleY: isUniform ? undefined : clamp(scaleY, MIN_SCALE, MAX_SCALE),
      rotation: from.rotation + (to.rotation - from.rotation) * progress,
      yUp: to.yUp,
    });
  };
}

function evenZoom(fromScale: number, toScale: number): Profile {
  const zoom = Math.log(toScale / fromScale);
  const share = (progress: number, rate: number): number =>
    rate ? Math.expm1(rate * progress) / Math.expm1(rate) : progress;
  return (progress) => [fromScale * Math.exp(zoom * progress), share(progress, -zoom), share(1 - progress, zoom)];
}

/** Zooms at an even rate. Any point that both views show in the same place stays there. */
export function directRoute(from: Camera, to: Camera, anchor: ScreenPoint): Route {
  return follow(from, to, anchor, evenZoom(from.scale, to.scale), evenZoom(scaleYOf(from), scaleYOf(to)));
}

/** Van Wijk and Nuij's path of least apparent motion, over a distance in world units, and its length in screens. */
function outAndIn(
  fromScale: number,
  toScale: number,
  distance: number,
  size: Area,
): { profile: Profile; length: number } {
  const screen = Math.max(size.width, size.height, 1);
  // The widths of the two views, in units of the distance.
  const [w0, w1] = [screen / fromScale / distance, screen / toScale / distance];
  const r0 = -Math.asinh(((w1 - w0) * (w1 + w0) + RHO ** 4) / (2 * w0 * RHO ** 2));
  const r1 = -Math.asinh(((w1 - w0) * (w1 + w0) - RHO ** 4) / (2 * w1 * RHO ** 2));
  if (Math.min(w0, w1) > 1e6 || !Number.isFinite(Math.cosh(r1 - r0))) {
    return { profile: evenZoom(fromScale, toScale), length: Math.abs(Math.log(toScale / fromScale)) / RHO };
  }
  const profile: Profile = (progress) => {
    const cosh = Math.cosh(r0 + (r1 - r0) * progress);
    const covered = (width: number, share: number): number =>
      (width / RHO ** 2) * (Math.sinh((r1 - r0) * share) / cosh);
    return [fromScale * (cosh / Math.cosh(r0)), covered(w0, progress), covered(w1, 1 - progress)];
  };
  return { profile, length: (r1 - r0) / RHO };
}

/**
 * Out and in again, along the axes that may zoom.
 * @returns The route, and its length in screens.
 */
export function flightRoute(from: Camera, to: Camera, size: Area, axis: ZoomAxis): { route: Route; length: number } {
  const center = centerOf(size);
  const [start, end] = [toWorld(from, center), toWorld(to, center)];
  const [dx, dy] = [subtract(end.x, start.x).hi, subtract(end.y, start.y).hi];
  if (axis === 'y') {
    const { profile, length } = outAndIn(scaleYOf(from), scaleYOf(to), Math.abs(dy), size);
    return { route: follow(from, to, center, evenZoom(from.scale, to.scale), profile), length };
  }
  const [fromRatio, toRatio] = [scaleYOf(from) / from.scale, scaleYOf(to) / to.scale];
  const { profile, length } = outAndIn(from.scale, to.scale, hypot(dx, axis === 'x' ? 0 : dy * fromRatio), size);
  const inStep: Profile = (progress) => {
    const [scale, behind, ahead] = profile(progress);
    return [scale * fromRatio * (toRatio / fromRatio) ** progress, behind, ahead];
  };
  const alongY = axis === 'x' ? evenZoom(scaleYOf(from), scaleYOf(to)) : inStep;
  return { route: follow(from, to, center, profile, alongY), length };
}
