import { fillByWinding } from './winding-fill.js';
import type { Contours } from './contours.js';
import { isSimple } from './simple-contours.js';
import { Surface } from './surface.js';

/** Pixels along each side of the surface on which crossed contours are measured. */
const SIDE = 16;

let gauge: Surface | undefined;

/** The area that a fill covers. It may change the contours' points, but leaves their bounds. */
export function areaOf(contours: Contours, rule: 'nonzero' | 'evenodd'): number {
  if (isSimple(contours)) return contours.area;
  const { points, bounds } = contours;
  const { left, top, right, bottom, width, height } = bounds;
  if (!bounds.hasArea) return 0;
  for (let at = 0; at < contours.size; at += 2) {
    points[at] = (SIDE * (points[at] - left)) / width;
    points[at + 1] = (SIDE * (points[at + 1] - top)) / height;
  }
  gauge ??= new Surface(SIDE, SIDE);
  gauge.alpha = 1;
  bounds.set(0, 0, SIDE, SIDE);
  fillByWinding(gauge, contours, rule);
  bounds.set(left, top, right, bottom);
  let sum = 0;
  for (let at = 0; at < SIDE * SIDE; at++) sum += gauge.pixels[at] >>> 24;
  gauge.pixels.fill(0);
  return (sum / 255 / SIDE ** 2) * width * height;
}
