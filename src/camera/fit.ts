import { add, exact } from '../geometry/exact.js';
import { cosSin } from '../geometry/scalar.js';
import { type Camera, placing } from './camera.js';
import { type Limits, limitZoom, type Padding, paddedScreen, type Size, type WorldRect } from './limits.js';

export const FIT_MODES = ['contain', 'cover', 'width', 'height'] as const;

export interface Fit {
  readonly mode: (typeof FIT_MODES)[number];
  readonly padding: Padding;
  readonly maxScale?: number;
}

/** The view that centres a rectangle at the present rotation. One without size keeps the scale too. */
export function fitted(
  camera: Camera,
  rect: WorldRect,
  { mode, padding, maxScale }: Fit,
  limits: Limits,
  size: Size,
): Camera {
  const screen = paddedScreen(size, padding);
  const [cos, sin] = cosSin(camera.rotation).map(Math.abs);
  const byWidth = screen.width / (cos * rect.width + sin * rect.height);
  const byHeight = screen.height / (sin * rect.width + cos * rect.height);
  const cover = Math.max(
    (cos * screen.width + sin * screen.height) / rect.width,
    (sin * screen.width + cos * screen.height) / rect.height,
  );
  const exactFit = { contain: Math.min(byWidth, byHeight), cover, width: byWidth, height: byHeight }[mode];
  const scale = Math.min(
    exactFit > 0 && exactFit < Infinity ? exactFit : (maxScale ?? camera.scale),
    maxScale ?? Infinity,
  );
  const center = { x: add(rect.x, exact(rect.width / 2)), y: add(rect.y, exact(rect.height / 2)) };
  return placing(
    center,
    { x: screen.centerX, y: screen.centerY },
    limitZoom(scale, 0, center, limits),
    camera.rotation,
  );
}
