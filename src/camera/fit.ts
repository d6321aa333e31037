import { add, exact, type Exact, subtract } from '../geometry/exact.js';
import { type Camera, type Lens, placing, worldOffsets, type ZoomAxis, zoomOf } from './camera.js';
import { type Limits, limitZoom } from './limits.js';
import { fittingScales, type Padding, paddedScreen, type Size, stretchingScales, type WorldRect } from './screen.js';

export const FIT_MODES = ['contain', 'cover', 'width', 'height', 'stretch'] as const;

export interface Fit {
  readonly mode: (typeof FIT_MODES)[number];
  readonly padding: Padding;
  readonly maxScale?: number;
  /** Used in place of the scale that fits. */
  readonly scale?: number;
  /** The limits' `zoomAxis` by default. */
  readonly axis?: ZoomAxis;
}

/** Whether one of two ranges, each a start and a length, holds the other. */
function isNested(start: Exact, length: number, otherStart: Exact, otherLength: number): boolean {
  const gap = subtract(otherStart, start).hi;
  return gap * (length - otherLength - gap) >= 0;
}

/**
 * The view that centres a rectangle at the present rotation. One without size keeps the scale too.
 * A fit along one axis leaves the other still, unless the rectangle would then be cut off.
 */
export function fitted(camera: Camera, rect: WorldRect, fit: Fit, limits: Limits, size: Size): Camera {
  const { mode, padding, maxScale, scale } = fit;
  const axis = fit.axis ?? (mode === 'stretch' ? 'both' : (limits.zoomAxis ?? 'both'));
  const screen = paddedScreen(size, padding);
  const center = { x: add(rect.x, exact(rect.width / 2)), y: add(rect.y, exact(rect.height / 2)) };
  const zoomed = (lens: Lens, along: ZoomAxis, exactFit: number): Lens => {
    const zoom = scale ?? (exactFit > 0 && exactFit < Infinity ? exactFit : (maxScale ?? zoomOf(lens, along)));
    return limitZoom(lens, Math.min(zoom, maxScale ?? Infinity), along, center, limits, size);
  };

  let lens: Lens = camera;
  if (axis === 'both' && mode !== 'stretch') lens = zoomed(lens, axis, fittingScales(lens, rect, screen)[mode]);
  else {
    const [across, down] = stretchingScales(lens, rect, screen);
    lens = { ...lens, scaleY: zoomOf(lens, 'y') };
    if (axis !== 'y') lens = zoomed(lens, 'x', across);
    if (axis !== 'x') lens = zoomed(lens, 'y', down);
  }
  const centred = placing(center, { x: screen.centerX, y: screen.centerY }, lens);

  const seen = worldOffsets(camera, paddedScreen(size, [0, 0, 0, 0]));
  if (axis === 'x' && isNested(add(camera.y, exact(seen.top)), seen.height, rect.y, rect.height))
    return { ...centred, y: camera.y };
  if (axis === 'y' && isNested(add(camera.x, exact(seen.left)), seen.width, rect.x, rect.width))
    return { ...centred, x: camera.x };
  return centred;
}
