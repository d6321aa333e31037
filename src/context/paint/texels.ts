import { clamp } from '../../geometry/scalar.js';

/** Pixels. An image or tile drawn larger than this is cropped first, or 32 bits would misplace its texels. */
export const LARGEST_UNCROPPED = 2 ** 16;
/** Texels. A larger crop is not worth copying. */
export const LARGEST_CROP = 2 ** 22;

/** Texels round a crop that smoothing reads. */
const BORDER = 2;
/** Half the view spans at least this much of a texel when an edge must keep its place... */
const SHARP_SPAN = 1 / 8;
/** ...and this much when colours blend, across which they change by at most one level. */
const SMOOTH_SPAN = 1 / 256;

/** Along one axis, a few texels that look on screen just as a vastly magnified image does. */
export interface TexelWindow {
  first: number;
  count: number;
  /** What to show at the centre of the view, in texels from `first`. */
  center: number;
  /** The factor, at most 1, by which to shrink each texel. */
  shrink: number;
}

/**
 * @param center The texel coordinate at the centre of the view.
 * @param half Half the view, in texels.
 * @param edges Where the image ends, if it does.
 */
export function texelWindow(center: number, half: number, isSmooth: boolean, edges?: [number, number]): TexelWindow {
  const edge = edges?.find((at) => Math.abs(at - center) < 2 * Math.max(half, SMOOTH_SPAN));
  const pinned = edge ?? (isSmooth ? undefined : Math.round(center));
  const span = Math.max(half, pinned === undefined ? SMOOTH_SPAN : SHARP_SPAN);
  const shown =
    pinned === undefined || span === half ? center : pinned + clamp((center - pinned) / half, -2.5, 2.5) * span;
  const first = Math.max(Math.floor(shown - span) - BORDER, Math.floor(edges?.[0] ?? -Infinity));
  const end = Math.min(Math.ceil(shown + span) + BORDER, Math.ceil(edges?.[1] ?? Infinity));
  return { first, count: end - first, center: shown - first, shrink: half / span };
}
