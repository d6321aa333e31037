// Upright boxes, by the area that they cover of each pixel.
import type { Box } from '../geometry/box.js';
import { clamp } from '../geometry/scalar.js';
import { blend, type Surface } from './surface.js';

/** Pixels. A side that lies on a pixel's edge, or this near it, does not touch the next pixel. */
export const NUDGE = 1e-9;

/** Pixels of area. Most boxes that are smaller lie within one pixel. */
const SPECK = 1 / 32;

/** It has no branch. */
const lesser = (one: number, other: number): number => (one + other - Math.abs(one - other)) * 0.5;

export function fillBox(surface: Surface, box: Box): void {
  const left = box.left < surface.left ? surface.left : box.left;
  const top = box.top < surface.top ? surface.top : box.top;
  const right = box.right > surface.right ? surface.right : box.right;
  const bottom = box.bottom > surface.bottom ? surface.bottom : box.bottom;
  if (!(left < right && top < bottom)) return;
  const firstX = left | 0;
  const firstY = top | 0;
  const lastX = (right - NUDGE) | 0;
  const lastY = (bottom - NUDGE) | 0;
  const inner = lastX - firstX;
  const width = right - left;
  const height = bottom - top;
  if (width * height < SPECK && inner <= 0 && lastY <= firstY)
    return surface.paintSpeck(firstX, firstY, width * height);
  surface.begin(firstX, firstY, lastX, lastY, lesser(1, width) * lesser(1, height));
  const { pixels, mask, color, noise, threshold } = surface;
  const strength = 256 * surface.alpha;
  const firstWidth = lesser(width, firstX + 1 - left);
  const lastWidth = right - lastX;
  for (let y = firstY, from = top, at = y * surface.width + firstX; y <= lastY; from = ++y, at += surface.width) {
    const inRow = strength * (lesser(y + 1, bottom) - from);
    blend(pixels, mask, at, color, (firstWidth * inRow + threshold) | 0, noise);
    if (inner <= 0) continue;
    blend(pixels, mask, at + inner, color, (lastWidth * inRow + threshold) | 0, noise);
    if (inner > 1) surface.blendSpan(at + 1, at + inner, (inRow + threshold) | 0);
  }
}

/** How much of the pixel that starts at `at` a span covers. */
function shareOf(at: number, from: number, to: number): number {
  const share = lesser(to, at + 1) + lesser(-from, -at);
  return (share + Math.abs(share)) * 0.5;
}

/** Fills a box but for a hole in it. */
export function fillFrame(surface: Surface, box: Box, hole: Box): void {
  const left = box.left < surface.left ? surface.left : box.left;
  const top = box.top < surface.top ? surface.top : box.top;
  const right = box.right > surface.right ? surface.right : box.right;
  const bottom = box.bottom > surface.bottom ? surface.bottom : box.bottom;
  if (!(left < right && top < bottom)) return;
  const [firstX, lastX, lastY] = [left | 0, (right - NUDGE) | 0, (bottom - NUDGE) | 0];
  surface.begin(firstX, top | 0, lastX, lastY, Math.min(hole.left - box.left, hole.top - box.top));
  const { pixels, mask, color, noise, threshold } = surface;
  const strength = 256 * surface.alpha;
  const [holeLeft, holeRight] = [clamp(hole.left, left, right), clamp(hole.right, left, right)];
  const [holeTop, holeBottom] = [clamp(hole.top, top, bottom), clamp(hole.bottom, top, bottom)];
  // The pixels of a row are alike in the columns that lie wholly within the hole.
  const fromX = Math.ceil(holeLeft) | 0;
  const toX = holeRight | 0;
  for (let y = top | 0; y <= lastY; y++) {
    const start = y * surface.width;
    const height = shareOf(y, top, bottom);
    const holeHeight = shareOf(y, holeTop, holeBottom);
    for (let x = firstX; x <= lastX; x++) {
      if (x === fromX && x < toX) {
        if (height > holeHeight + NUDGE)
          surface.blendSpan(start + x, start + toX, surface.weightOf(height - holeHeight));
        x = toX - 1;
      } else {
        const coverage = height * shareOf(x, left, right) - holeHeight * shareOf(x, holeLeft, holeRight);
        blend(pixels, mask, start + x, color, (coverage * strength + threshold) | 0, noise);
      }
    }
  }
}

/** Many shapes that are too small to tell apart, spread evenly over a box. */
export class Pile {
  /** A corner of the box, and its size, which may be negative or 0. */
  x = 0.5;
  y = 0.5;
  width = 0.5;
  height = 0.5;
  /** Their areas, each times its alpha. */
  amount = 0.5;
  /** How they hide each other: 0 for one shape, and towards 1 for many that lie at random. */
  overlap = 0.5;
}

/** Pixels. A box that is thinner might have no area where it lies, and would lose its ink. */
const THINNEST_PILE = 1e-6;

/** Gives each pixel the alpha that the shapes would give it, one over the other. The surface's alpha fades the result. */
export function fillPile(surface: Surface, pile: Pile): void {
  const { overlap } = pile;
  const width = Math.abs(pile.width) + THINNEST_PILE;
  const height = Math.abs(pile.height) + THINNEST_PILE;
  const x0 = pile.x + (pile.width - width) / 2;
  const y0 = pile.y + (pile.height - height) / 2;
  const left = x0 < surface.left ? surface.left : x0;
  const top = y0 < surface.top ? surface.top : y0;
  const right = x0 + width > surface.right ? surface.right : x0 + width;
  const bottom = y0 + height > surface.bottom ? surface.bottom : y0 + height;
  if (!(left < right && top < bottom)) return;
  const density = pile.amount / (width * height);
  const firstX = left | 0;
  const firstY = top | 0;
  const lastX = (right - NUDGE) | 0;
  const lastY = (bottom - NUDGE) | 0;
  surface.begin(firstX, firstY, lastX, lastY, 0);
  const { pixels, mask, color, noise, threshold } = surface;
  const strength = 256 * surface.alpha;
  for (let y = firstY, from = top; y <= lastY; from = ++y) {
    const inRow = density * ((y < lastY ? y + 1 : bottom) - from);
    for (let x = firstX, start = left; x <= lastX; start = ++x) {
      const ink = inRow * ((x < lastX ? x + 1 : right) - start);
      // For an overlap of 1 this is the Padé approximant of 1 - exp(-ink), which holds until the pixel is full.
      const hidden = ink * overlap;
      const coverage = ink / (1 + hidden * (0.5 + hidden * (1 / 12)));
      const weight = ((hidden > 3.4 || coverage > 1 ? 1 : coverage) * strength + threshold) | 0;
      blend(pixels, mask, y * surface.width + x, color, weight, noise);
    }
  }
}
