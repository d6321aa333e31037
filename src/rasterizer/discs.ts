// Discs and rings. A small disc is copied from a table of masks. For a larger one, each pixel's distance tells its coverage.
import { Box } from '../geometry/box.js';
import { fillBox, NUDGE } from './boxes.js';
import { discMasks, MOST_MASKED } from './masks.js';
import { blend, type Surface } from './surface.js';

/** In pixels. */
export class Disc {
  x = 0.5;
  y = 0.5;
  radius = 0.5;
  /** The radius of a ring's hole, and else 0. */
  hole = 0.5;
}

/** Pixels of radius. A smaller disc is a square of its area. */
const LEAST_MASKED = 0.25;

const square = new Box();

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
  surface.begin(left | 0, firstY, right | 0, lastY, radius - hole);
  const { pixels, mask, color, noise } = surface;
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
        const weight = surface.weightOf(coverageAt(outer - distance) - coverageAt(inner - distance));
        blend(pixels, mask, start + column, color, weight, noise);
      }
    }
  }
}

/** A ring must be about a pixel thick, or more. */
export function fillDisc(surface: Surface, disc: Disc): void {
  const { x, y, radius } = disc;
  const isSeen =
    x + radius > surface.left && x - radius < surface.right && y + radius > surface.top && y - radius < surface.bottom;
  if (!isSeen || surface.left === surface.right) return;
  if (radius > MOST_MASKED || disc.hole > 0) fillByDistance(surface, disc);
  else if (radius >= LEAST_MASKED) discMasks.draw(surface, disc);
  else {
    const half = (radius * Math.sqrt(Math.PI)) / 2;
    fillBox(surface, square.set(x - half, y - half, x + half, y + half));
  }
}
