import type { Box } from '../../geometry/box.js';
import { NEAR } from '../../geometry/clip/region.js';
import { add, exact } from '../../geometry/exact.js';
import type { Projection } from '../../geometry/mapping.js';
import { DEFAULT_EFFECTS, type Effects } from '../groups.js';
import type { Viewport } from '../viewport.js';
import type { NativeState } from './native-state.js';
import { borrowFilters } from './inherited.js';

/** Bitmap pixels. How far off the bitmap a shape is drawn when only its shadow is wanted. */
export const SHADOW_THROW = 2 ** 16;

/** Bitmap pixels that antialiasing and hairlines may add to a shape. */
const FRINGE = 2;

const URL_OR_LENGTH = /url\([^)]*\)|(-?[\d.]+(?:e[+-]?\d+)?)(px|r?em|p[tc]|in|[cm]m|q|ex|ch|v(?:w|h|min|max))\b/gi;

/** How far, in CSS pixels, a filter can move colour. */
function reachOf(filter: string): number {
  let reach = 0;
  // Three deviations hold all of a blur that shows.
  for (const [, length, unit] of filter.matchAll(URL_OR_LENGTH)) reach += unit === 'px' ? 3 * Math.abs(+length) : NEAR;
  return Math.min(NEAR, filter.includes('calc(') ? NEAR : reach);
}

/** How far, in CSS pixels, a shadow's blur and a filter can carry colour. */
export function screenReachOf({ filter, shadowBlur, shadowColor }: Effects): number {
  const blur = shadowColor === DEFAULT_EFFECTS.shadowColor ? 0 : Math.min(NEAR, 2 * shadowBlur);
  return filter === 'none' ? blur : blur + reachOf(filter);
}

/** Modes in which even a shape that covers nothing clears what it does not cover. */
export const CLEARING_MODES = /^(copy|source-(in|out)|destination-(in|atop))$/;

/** Whether a call changes pixels however far away its shape is. An SVG filter can paint where nothing was drawn. */
export function isUnbounded({ globalCompositeOperation, filter }: Effects): boolean {
  return CLEARING_MODES.test(globalCompositeOperation) || filter.includes('url(');
}

/** Shadow, filter and compositing as they work out in one viewport. */
export class EffectPlan {
  /** Whether a call changes the bitmap even when its shape is out of sight. */
  readonly isUnbounded: boolean;
  /** Set when the shadow falls too far from its shape for one call to draw both: the view that shows its shape. */
  readonly shadowView: Projection | undefined;
  readonly #offsetX: number = 0;
  readonly #offsetY: number = 0;
  readonly #margin: number;

  constructor(
    readonly effects: Effects,
    readonly viewport: Viewport,
  ) {
    const { shadowOffsetX: x, shadowOffsetY: y } = effects;
    const { a, b, c, d, pixelRatio } = viewport;
    this.isUnbounded = isUnbounded(effects);
    this.#margin = FRINGE + pixelRatio * screenReachOf(effects);
    if (effects.shadowColor === DEFAULT_EFFECTS.shadowColor) return;
    const [offsetX, offsetY] = [a * x + c * y, b * x + d * y];
    if (Math.abs(offsetX) <= NEAR && Math.abs(offsetY) <= NEAR) [this.#offsetX, this.#offsetY] = [offsetX, offsetY];
    else this.shadowView = { x: add(viewport.x, exact(-x)), y: add(viewport.y, exact(-y)), a, b, c, d, pixelRatio };
  }

  /** Sets `out` to the box in which a shape, or its shadow, affects an area of the bitmap. */
  visibleBox({ left, top, right, bottom }: Box, out: Box): void {
    const [x, y, margin] = [this.#offsetX, this.#offsetY, this.#margin];
    out.set(
      left - Math.max(0, x) - margin,
      top - Math.max(0, y) - margin,
      right - Math.min(0, x) + margin,
      bottom - Math.min(0, y) + margin,
    );
  }

  apply(native: NativeState, isShadowPass: boolean): void {
    const { effects } = this;
    const { pixelRatio } = this.viewport;
    const scaled = (match: string, length?: string, unit?: string): string =>
      length ? +length * pixelRatio + unit! : match;
    native.set('globalCompositeOperation', effects.globalCompositeOperation);
    native.set('imageSmoothingEnabled', effects.imageSmoothingEnabled);
    native.set('imageSmoothingQuality', effects.imageSmoothingQuality);
    // Firefox looks for a filter only when it is set.
    if (this.isUnbounded && borrowFilters(native.context.canvas, effects.filter)) native.set('filter', 'none');
    native.set('filter', pixelRatio === 1 ? effects.filter : effects.filter.replace(URL_OR_LENGTH, scaled));
    native.set('shadowColor', (this.shadowView && !isShadowPass ? DEFAULT_EFFECTS : effects).shadowColor);
    native.set('shadowBlur', effects.shadowBlur * pixelRatio);
    native.set('shadowOffsetX', isShadowPass ? SHADOW_THROW : this.#offsetX);
    native.set('shadowOffsetY', this.#offsetY);
    native.applied.effects = effects;
  }
}
