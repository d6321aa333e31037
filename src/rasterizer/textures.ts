import { Box } from '../geometry/box.js';
import type { Mapping } from '../geometry/mapping.js';
import { NUDGE } from './boxes.js';
import { LANES, masked, type Surface } from './surface.js';

/** Premultiplied pixels with a blank rim of one, and no side over 16,384. */
export interface Texture {
  readonly texels: Int32Array;
  readonly width: number;
  readonly height: number;
}

const FRACTION = 2 ** 16;
const area = new Box();

/** @param weight From 0 to 256. */
function scaleLanes(lanes: number, weight: number, noise: number): number {
  return ((Math.imul(lanes, weight) + noise) >>> 8) & LANES;
}

/** Both lanes of `source-over`. @param keep From 0 to 255. */
function overLanes(source: number, below: number, keep: number, noise: number): number {
  const product = (Math.imul(below & LANES, keep) + (noise | 0x00010001)) | 0;
  return source + (((product + ((product >>> 8) & LANES)) >>> 8) & LANES);
}

/** Draws a texture with the surface's alpha, and samples it bilinearly. @param toSurface It takes a texel's indexes to its middle. @returns How many pixels it has visited. */
export function drawTexture(surface: Surface, { texels, width, height }: Texture, toSurface: Mapping): number {
  toSurface.mapBox(area.set(0, 0, width - 1, height - 1), area);
  const left = Math.max(surface.left, area.left + 0.5);
  const top = Math.max(surface.top, area.top + 0.5);
  const right = Math.min(surface.right - NUDGE, area.right - 0.5);
  const bottom = Math.min(surface.bottom - NUDGE, area.bottom - 0.5);
  if (!(left < right + 1 && top < bottom + 1 && right >= surface.left && bottom >= surface.top)) return 0;
  const [firstX, firstY, lastX, lastY] = [left | 0, top | 0, right | 0, bottom | 0];
  surface.begin(firstX, firstY, lastX, lastY, 0);

  const { a, b, c, d, e, f } = toSurface;
  const scale = FRACTION / (a * d - b * c);
  const stepU = Math.round(d * scale) | 0;
  const stepV = Math.round(-b * scale) | 0;
  const { pixels, mask, noise } = surface;
  const strength = surface.weightOf(1);
  // Rounding twice by one threshold would round up too often.
  const otherNoise = (Math.imul(noise & 255, 157) & 255) * 0x00010001;
  for (let y = firstY; y <= lastY; y++) {
    const dx = firstX + 0.5 - e;
    const dy = y + 0.5 - f;
    // The 128 rounds the shares, which have 8 bits.
    let u = ((d * dx - c * dy) * scale + 128) | 0;
    let v = ((a * dy - b * dx) * scale + 128) | 0;
    for (let at = y * surface.width + firstX, last = at + lastX - firstX; at <= last; at++) {
      const column = u >> 16;
      const row = v >> 16;
      const across = (u >> 8) & 255;
      const down = (v >> 8) & 255;
      u = (u + stepU) | 0;
      v = (v + stepV) | 0;
      if (column < 0 || row < 0 || column >= width - 1 || row >= height - 1) continue;
      const corner = row * width + column;
      const p = texels[corner];
      const q = texels[corner + 1];
      const r = texels[corner + width];
      const s = texels[corner + width + 1];
      if ((p | q | r | s) === 0) continue;
      const wholly = (across * down + 128) >> 8;
      const ofQ = across - wholly;
      const ofR = down - wholly;
      const ofP = 256 - across - ofR;
      let even = Math.imul(p & LANES, ofP) + Math.imul(q & LANES, ofQ) + Math.imul(r & LANES, ofR);
      let odd =
        Math.imul((p >>> 8) & LANES, ofP) + Math.imul((q >>> 8) & LANES, ofQ) + Math.imul((r >>> 8) & LANES, ofR);
      even = ((even + Math.imul(s & LANES, wholly) + noise) >>> 8) & LANES;
      odd = ((odd + Math.imul((s >>> 8) & LANES, wholly) + noise) >>> 8) & LANES;
      const weight = mask === undefined ? strength : masked(strength, mask[at]);
      if (weight < 256) {
        even = scaleLanes(even, weight, otherNoise);
        odd = scaleLanes(odd, weight, otherNoise);
      }
      const below = pixels[at];
      const keep = 255 - (odd >> 16);
      pixels[at] = overLanes(even, below, keep, noise) | (overLanes(odd, below >>> 8, keep, noise) << 8);
    }
  }
  return (lastX - firstX + 1) * (lastY - firstY + 1);
}
