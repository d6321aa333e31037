// Discs and rings. A small disc is copied from a table of masks. For a larger one, each pixel's distance tells its coverage.
import { Box } from '../geometry/box.js';
import { fillBox, NUDGE } from './boxes.js';
import type { Surface } from './surface.js';

/** In pixels. */
export class Disc {
  x = 0.5;
  y = 0.5;
  radius = 0.5;
  /** The radius of a ring's hole, and else 0. */
  hole = 0.5;
}

/** Pixels of radius. A smaller disc is a square of its area, and a larger one has no mask. */
const LEAST_MASKED = 0.25;
const MOST_MASKED = 4;
/** Masks are made for this many offsets in a pixel along each axis, and this many radii for each unit of their root. */
const PHASES = 8;
const RADIUS_STEPS = 96;
/** Columns in a pixel, in which the area of a mask is added up. */
const SLICES = 16;

/** For each radius, and then each offset: the coverage of a square of pixels, from 0 to 255. They take 1 MB at most. */
const masks: (Uint8Array | undefined)[] = Array(Math.sqrt(MOST_MASKED) * RADIUS_STEPS + 1).fill(undefined);
const square = new Box();

const radiusOf = (step: number): number => (step / RADIUS_STEPS) ** 2;
const sideOf = (step: number): number => Math.ceil(2 * radiusOf(step) + 1);

/** The masks of one radius. In each, the disc's box begins within the first pixel. */
function makeMasks(step: number): Uint8Array {
  const [radius, side] = [radiusOf(step), sideOf(step)];
  const all = new Uint8Array(PHASES * PHASES * side * side);
  const areas = new Float32Array(side * side);
  /** The area of half the disc, from its middle to a distance along x. */
  const areaTo = (distance: number): number => {
    const sine = Math.max(-1, Math.min(1, distance / radius));
    return (radius * radius * (Math.asin(sine) + sine * Math.sqrt(1 - sine * sine))) / 2;
  };
  for (let phaseX = 0; phaseX < PHASES; phaseX++) {
    const reaches = Array.from({ length: side * SLICES }, (_, slice) => {
      const from = slice / SLICES - radius - phaseX / PHASES;
      return SLICES * (areaTo(from + 1 / SLICES) - areaTo(from));
    });
    for (let phaseY = 0; phaseY < PHASES; phaseY++) {
      const middle = radius + phaseY / PHASES;
      areas.fill(0.5);
      for (let slice = 0; slice < reaches.length; slice++) {
        const [top, bottom] = [Math.max(0, middle - reaches[slice]), middle + reaches[slice]];
        for (let y = top | 0; y < bottom; y++)
          areas[y * side + ((slice / SLICES) | 0)] += (255 / SLICES) * (Math.min(bottom, y + 1) - Math.max(top, y));
      }
      all.set(areas, (phaseY * PHASES + phaseX) * side * side);
    }
  }
  return all;
}

function fillFromMask(surface: Surface, { x, y, radius }: Disc): void {
  const step = (Math.sqrt(radius) * RADIUS_STEPS + 0.5) | 0;
  const all = (masks[step] ??= makeMasks(step));
  const side = Math.sqrt(all.length / (PHASES * PHASES)) | 0;
  const cornerX = Math.floor((x - radiusOf(step)) * PHASES + 0.5) | 0;
  const cornerY = Math.floor((y - radiusOf(step)) * PHASES + 0.5) | 0;
  const left = cornerX >> 3;
  const top = cornerY >> 3;
  const firstX = Math.max(left, surface.left);
  const firstY = Math.max(top, surface.top);
  const lastX = Math.min(left + side, surface.right) - 1;
  const lastY = Math.min(top + side, surface.bottom) - 1;
  surface.begin(firstX, firstY, lastX, lastY, radius < 1);
  const start = ((cornerY & 7) * PHASES + (cornerX & 7)) * side * side - top * side - left;
  // In 16 bits of fraction.
  const strength = ((surface.alpha * 2 ** 24) / 255 + 1) | 0;
  const threshold = (surface.threshold * 0xff00) | 0;
  for (let row = firstY; row <= lastY; row++) {
    const inMask = start + row * side;
    const inSurface = row * surface.width;
    for (let column = firstX; column <= lastX; column++)
      surface.blend(inSurface + column, (Math.imul(all[inMask + column], strength) + threshold) >> 16);
  }
}

/** The share of a pixel that a disc covers, given how far its edge lies beyond the pixel's middle. */
const coverageAt = (depth: number): number => (depth > 0.5 ? 1 : depth > -0.5 ? depth + 0.5 : 0);

/** A ramp across a curved edge adds π/12 of a pixel, which a slightly smaller radius takes off again. */
const rampRadiusOf = (radius: number): number => Math.sqrt(Math.max(0, radius * radius - 1 / 12));

function fillByDistance(surface: Surface, { x, y, radius, hole }: Disc): void {
  const outer = rampRadiusOf(radius);
  const inner = hole > 0 ? rampRadiusOf(hole) : -1;
  const firstY = Math.max(surface.top, y - outer) | 0;
  const lastY = Math.min(surface.bottom - NUDGE, y + outer) | 0;
  const [left, right] = [Math.max(surface.left, x - outer), Math.min(surface.right - NUDGE, x + outer)];
  surface.begin(left | 0, firstY, right | 0, lastY, radius - hole < 1);
  // Within this of the middle, every pixel is alike: full in a disc, and empty in a ring.
  const core = Math.max(0, (hole > 0 ? inner : outer) - 0.5);
  for (let row = firstY; row <= lastY; row++) {
    const rise = (row + 0.5 - y) ** 2;
    const reach = Math.sqrt(Math.max(0, (outer + 0.5) ** 2 - rise));
    const coreReach = core * core > rise ? Math.sqrt(core * core - rise) : -1;
    const lastX = Math.min(right, x + reach - 0.5) | 0;
    const start = row * surface.width;
    for (let column = Math.max(left, x - reach + 0.5) | 0; column <= lastX; column++) {
      const run = column + 0.5 - x;
      if (run > -coreReach && run < coreReach) {
        const last = Math.max(column, Math.min(lastX, x + coreReach - 0.5) | 0);
        if (hole === 0) surface.blendSpan(start + column, start + last + 1, surface.weightOf(1));
        column = last;
      } else {
        const distance = Math.sqrt(run * run + rise);
        surface.blend(start + column, surface.weightOf(coverageAt(outer - distance) - coverageAt(inner - distance)));
      }
    }
  }
}

/** A ring must be over a pixel thick. */
export function fillDisc(surface: Surface, disc: Disc): void {
  const { x, y, radius } = disc;
  const isSeen =
    x + radius > surface.left && x - radius < surface.right && y + radius > surface.top && y - radius < surface.bottom;
  if (!isSeen) return;
  if (radius > MOST_MASKED || disc.hole > 0) fillByDistance(surface, disc);
  else if (radius >= LEAST_MASKED) fillFromMask(surface, disc);
  else {
    const half = (radius * Math.sqrt(Math.PI)) / 2;
    fillBox(surface, square.set(x - half, y - half, x + half, y + half));
  }
}
