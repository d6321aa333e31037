import type { Region } from '../../geometry/clip/region.js';
import { clamp, hypot, TURN, wrap } from '../../geometry/scalar.js';

export type GradientKind = 'Linear' | 'Radial' | 'Conic';

/** A gradient with screen-sized numbers that looks, within a region, as a given one does. */
export interface LocalGradient {
  kind: GradientKind;
  /** The arguments of the native `create…Gradient`. */
  values: number[];
  /** If its offsets 0 to 1 cover only this range of the given one: the middle, and half the length. */
  range?: [middle: number, half: number];
}

/** Pixels. Up to here the browser places a gradient to a hundredth of a pixel. */
const TRUSTED = 2 ** 17;
/** Pixels. From this radius a circle strays less from a line, across a screen, than 32 bits would move it. */
const STRAIGHT_RADIUS = 2 ** 20;
/** Pixels. From this distance the rays of a conic gradient cross a screen as good as parallel. */
const PARALLEL_DISTANCE = 2 ** 20;
/** Turns. A view that spans more than this to either side is so near the centre of a conic gradient that all is well. */
const SURROUNDING = 0.05;

function isTrusted(values: number[], region: Region): boolean {
  return values.every((value) => region.pixels(value, value) < TRUSTED);
}

/** A linear gradient across the region, whose offset is `middle` at the centre and has this slope. */
function across({ visible }: Region, middle: number, slopeX: number, slopeY: number): LocalGradient {
  const slope = hypot(slopeX, slopeY);
  const [unitX, unitY] = [slopeX / slope, slopeY / slope];
  const reach = (Math.abs(unitX) * visible.width + Math.abs(unitY) * visible.height) / 2;
  const { centerX: x, centerY: y } = visible;
  const values = [x - unitX * reach, y - unitY * reach, x + unitX * reach, y + unitY * reach];
  return { kind: 'Linear', values, range: [middle, slope * reach] };
}

export function localLinear(values: number[], region: Region): LocalGradient {
  const [x0, y0, x1, y1] = values;
  const length = hypot(x1 - x0, y1 - y0);
  // A very short gradient is a sharp edge, but its ends would round to one point.
  if (length === 0 || (isTrusted(values, region) && region.pixels(length, length) > 0.25))
    return { kind: 'Linear', values };
  const [slopeX, slopeY] = [(x1 - x0) / length / length, (y1 - y0) / length / length];
  const { centerX, centerY } = region.visible;
  return across(region, (centerX - x0) * slopeX + (centerY - y0) * slopeY, slopeX, slopeY);
}

export function localRadial(values: number[], region: Region): LocalGradient {
  if (isTrusted(values, region)) return { kind: 'Radial', values };
  const [x0, y0, r0, x1, y1, r1] = values;
  const [dx, dy, dr] = [x1 - x0, y1 - y0, r1 - r0];
  const circleAt = (t: number): number[] => [x0 + dx * t, y0 + dy * t, Math.max(0, r0 + dr * t)];
  /** The last circle of the family that passes through a point; NaN if none does. */
  const offsetAt = (x: number, y: number): number => {
    const distance = hypot(x - x0, y - y0);
    const a = dx * dx + dy * dy - dr * dr;
    const b = (x - x0) * dx + (y - y0) * dy + r0 * dr;
    const c = (distance - r0) * (distance + r0);
    // b * b - a * c, arranged so that the large terms cancel before they are squared.
    const discriminant =
      (dr * (x - x0) + r0 * dx) ** 2 + (dr * (y - y0) + r0 * dy) ** 2 - (dx * (y - y0) - dy * (x - x0)) ** 2;
    const q = b + (b < 0 ? -1 : 1) * Math.sqrt(discriminant);
    const roots = [q / a, c / q].filter((t) => Number.isFinite(t) && r0 + dr * t >= 0);
    return roots.length > 0 ? Math.max(...roots) : NaN;
  };

  const { visible } = region;
  const middle = offsetAt(visible.centerX, visible.centerY);
  const corners = visible.corners().map(([x, y]) => offsetAt(x, y));
  const cornerMean = corners.reduce((sum, t) => sum + (t - middle) / 4, 0);
  const [x, y, radius] = circleAt(middle);
  if (region.pixels(radius, radius) > STRAIGHT_RADIUS && Number.isFinite(cornerMean)) {
    const [outX, outY] = [visible.centerX - x, visible.centerY - y];
    const rate = outX * dx + outY * dy + radius * dr;
    // Halfway to the corners shares the error of straightening between the middle and the sides.
    return across(region, middle + cornerMean / 2, outX / rate, outY / rate);
  }

  const seen = [middle, ...corners].filter(Number.isFinite);
  const spread = Math.max(...seen) - Math.min(...seen);
  const [from, to] = [clamp(Math.min(...seen) - 2 * spread, 0, 1), clamp(Math.max(...seen) + 2 * spread, 0, 1)];
  if (!(from < to)) return seen.length === 5 ? across(region, middle, 1e-30, 0) : { kind: 'Radial', values };
  return { kind: 'Radial', values: [...circleAt(from), ...circleAt(to)], range: [(from + to) / 2, (to - from) / 2] };
}

/** @param offsets The stops' offsets. The range of a far gradient may pass 0 or 1, where the stops repeat. */
export function localConic(values: number[], region: Region, offsets: number[]): LocalGradient {
  const [angle, x, y] = values;
  const { centerX, centerY, width, height } = region.visible;
  const distance = hypot(centerX - x, centerY - y);
  const spread = hypot(width, height) / 2 / distance / TURN;
  const middle = wrap((Math.atan2(centerY - y, centerX - x) - angle) / TURN, 1);
  const rays = new Set([0, ...offsets].map((offset) => offset % 1));
  const inView = [...rays].map((ray) => wrap(ray - middle + 0.5, 1) - 0.5).filter((turn) => Math.abs(turn) < spread);
  // A GPU takes stops that lie within 1/4096 of a turn for one. Rays that close are mostly as good as parallel.
  const divergence = TURN * (Math.max(...inView) - Math.min(...inView)) * region.pixels(width / 2, height / 2);
  const areRaysParallel = inView.length > 1 && spread < 0.01 && divergence < 0.25;
  const isFar = areRaysParallel || region.pixels(distance, distance) > PARALLEL_DISTANCE;
  if (spread > SURROUNDING) return { kind: 'Conic', values: [angle % TURN, x, y] };
  if (!isFar && (spread > 0.01 || inView.length > 1)) {
    // Browsers approximate the angle, and do so best just past the start; so the start moves next to the view.
    const start = middle - 1.1 * spread;
    return { kind: 'Conic', values: [(angle + start * TURN) % TURN, x, y], range: [start + 0.5, 0.5] };
  }
  // Parallel to the one ray that may be a sharp edge.
  const direction = angle + (middle + (inView[0] ?? 0)) * TURN;
  return across(region, middle, -Math.sin(direction) / distance / TURN, Math.cos(direction) / distance / TURN);
}
