// Strokes up to a pixel wide, by Xiaolin Wu's algorithm, as browsers draw them: each step along a line's longer axis
// shares its ink between two pixels.
import { hypot } from '../geometry/scalar.js';
import { NUDGE } from './boxes.js';
import type { Contours } from './contours.js';
import { longerOf, Segment } from './segment.js';
import { blend, type Surface } from './surface.js';

export interface HairlinePen {
  /** Pixels, up to 1. */
  readonly width: number;
  /** Pixels that a cap adds to each open end. */
  readonly capLength: number;
  /** Browsers give a slanting line less ink than it has area. At 0 this does the same, and at 1 it gives the area. */
  readonly trueness: number;
}

/** Pixels. Shorter lines in a row are drawn as one, with the ink of all. */
const LEAST_DRAWN = 0.5;

const piece = new Segment();

/** By how much a pen grows along an axis that a transform takes to (x, y). Browsers only estimate that length. */
export function hairScaleOf(x: number, y: number, trueness: number): number {
  const estimate = (Math.abs(x) + Math.abs(y) + longerOf(x, y)) / 2;
  return trueness > 0 ? estimate + trueness * (hypot(x, y) - estimate) : estimate;
}

export function drawHairline(surface: Surface, { x0, y0, x1, y1, ink }: Segment): void {
  // The line runs along u, and slopes along v.
  const isSteep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
  const u0 = isSteep ? y0 : x0;
  const u1 = isSteep ? y1 : x1;
  const v0 = (isSteep ? x0 : y0) - 0.5;
  const slope = (isSteep ? x1 - x0 : y1 - y0) / (u1 - u0);
  const from = Math.max(u0 < u1 ? u0 : u1, isSteep ? surface.top : surface.left);
  const to = Math.min(u0 < u1 ? u1 : u0, isSteep ? surface.bottom : surface.right);
  const leastV = isSteep ? surface.left : surface.top;
  const mostV = (isSteep ? surface.right : surface.bottom) - 1;
  const vFrom = v0 + slope * (from - u0);
  const vTo = v0 + slope * (to - u0);
  const low = slope < 0 ? vTo : vFrom;
  const high = (slope < 0 ? vFrom : vTo) + 1;
  if (!(from < to && high > leastV && low < mostV + 1)) return;
  const first = from | 0;
  const last = (to - NUDGE) | 0;
  const firstV = low > leastV ? low | 0 : leastV;
  const lastV = high < mostV ? high | 0 : mostV;
  if (isSteep) surface.begin(firstV, first, lastV, last, ink * Math.min(1, to - from));
  else surface.begin(first, firstV, last, lastV, ink * Math.min(1, to - from));

  const stepU = isSteep ? surface.width : 1;
  const stepV = isSteep ? 1 : surface.width;
  const strength = 256 * Math.min(Math.SQRT2, ink * surface.alpha);
  const { pixels, mask, color, noise, threshold } = surface;
  for (let u = first; u <= last; u++) {
    // Only the first and the last step may be part of a pixel.
    const isEnd = u === first || u === last;
    const start = u > first ? u : from;
    const length = isEnd ? (u < last ? u + 1 : to) - start : 1;
    const v = vFrom + slope * (start + length * 0.5 - from);
    if (v <= firstV - 1 || v >= lastV + 1) continue;
    const row = ((v + 1) | 0) - 1;
    const whole = strength * length;
    const share = whole * (v - row);
    const at = u * stepU + row * stepV;
    if (row >= firstV)
      blend(pixels, mask, at, color, whole - share < 256 ? (whole - share + threshold) | 0 : 256, noise);
    if (row < lastV) blend(pixels, mask, at + stepV, color, share < 256 ? (share + threshold) | 0 : 256, noise);
  }
}

/** Draws one line of a stroke, with the caps that it has. It changes the segment. */
export function strokeSegment(surface: Surface, line: Segment, pen: HairlinePen, isFirst = true, isLast = true): void {
  if (pen.capLength > 0 && (isFirst || isLast)) {
    const { length } = line;
    const capX = pen.capLength * (length > 0 ? (line.x1 - line.x0) / length : 1);
    const capY = pen.capLength * (length > 0 ? (line.y1 - line.y0) / length : 0);
    line.x0 -= isFirst ? capX : 0;
    line.y0 -= isFirst ? capY : 0;
    line.x1 += isLast ? capX : 0;
    line.y1 += isLast ? capY : 0;
  }
  line.ink *= pen.trueness > 0 ? pen.width * (1 + pen.trueness * (line.slant - 1)) : pen.width;
  drawHairline(surface, line);
}

export function strokeHairlines(surface: Surface, contours: Contours, pen: HairlinePen): void {
  const { points, ends, areClosed } = contours;
  for (let contour = 0, start = 0; contour < contours.count; start = ends[contour++]) {
    const end = ends[contour];
    const isOpen = !areClosed[contour];
    // A small contour gets shorter pieces, so that none of them ends where it began.
    const least = Math.min(LEAST_DRAWN, contours.length / 8);
    let travelled = 0;
    for (let from = start, at = start + 2; at < end; at += 2) {
      travelled += longerOf(points[at] - points[at - 2], points[at + 1] - points[at - 1]);
      if (travelled < least && at + 2 < end) continue;
      piece.set(points[from], points[from + 1], points[at], points[at + 1]);
      if (at > from + 2) {
        if (piece.x0 === piece.x1 && piece.y0 === piece.y1) piece.x1 += travelled;
        piece.ink = travelled / longerOf(piece.x1 - piece.x0, piece.y1 - piece.y0) || 1;
      }
      surface.seed = (surface.seed + 1) & 0xfffffff;
      strokeSegment(surface, piece, pen, isOpen && from === start, isOpen && at + 2 === end);
      from = at;
      travelled = 0;
    }
  }
}
