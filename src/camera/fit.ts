import { Box } from '../geometry/box.js';
import { add, exact, type Exact, subtract } from '../geometry/exact.js';
import { type Axis, otherAxis, rangeInView, withAxes } from './axes.js';
import { type Camera, type Lens, placing, type ZoomAxis, zoomOf } from './camera.js';
import { type Limits, limitZoom } from './limits.js';
import { fittingScales, type Padding, paddedScreen, type Area, stretchingScales, type WorldRect } from './screen.js';

/**
 * How a rectangle fills the view: all of it shows, it covers the view, one of its sides fits, or each axis gets a scale
 * of its own.
 */
export type FitMode = 'contain' | 'cover' | 'width' | 'height' | 'stretch';

export const FIT_MODES: readonly FitMode[] = ['contain', 'cover', 'width', 'height', 'stretch'];

export interface Fit {
  readonly mode: FitMode;
  readonly padding: Padding;
  readonly maxScale?: number;
  /** Used in place of the scale that fits. */
  readonly scale?: number;
  /** The limits' `zoomAxis` by default. */
  readonly axis?: ZoomAxis;
  /** A fit along one axis then leaves the other still, wherever the rectangle lies along it. */
  readonly leavesOtherAxis?: boolean;
}

/** Pixels. A rectangle that rounding has put this far out of view is not cut off. */
const SLACK = 0.01;

/** Whether one of two ranges, each a start and a length, holds the other but for `slack`. */
function isNested(start: Exact, length: number, otherStart: Exact, otherLength: number, slack: number): boolean {
  const before = subtract(otherStart, start).hi;
  const after = length - otherLength - before;
  return Math.min(before, after) >= -slack || Math.max(before, after) <= slack;
}

/** Whether a screen box shows all of a rectangle's range along one axis, or nothing else. */
function showsRange(camera: Camera, screen: Box, rect: WorldRect, axis: Axis): boolean {
  const [least, greatest] = rangeInView(camera, screen, axis);
  const length = axis === 'x' ? rect.width : rect.height;
  // The rectangle's corner may have been rounded to a double.
  const slack = SLACK / zoomOf(camera, axis) + (rect[axis].lo ? 0 : Math.abs(rect[axis].hi) * Number.EPSILON);
  return isNested(add(camera[axis], exact(least)), greatest - least, rect[axis], length, slack);
}

/** The scales that a fit changes. */
export function axisOfFit({ axis, mode }: Fit, { zoomAxis = 'both' }: Limits): ZoomAxis {
  return axis ?? (mode === 'stretch' ? 'both' : zoomAxis);
}

/**
 * The view that centres a rectangle at the present rotation. One without size keeps the scale too.
 * A fit along one axis leaves the other still, unless the rectangle would then be cut off.
 */
export function fitted(camera: Camera, rect: WorldRect, fit: Fit, limits: Limits, size: Area): Camera {
  const { mode, padding, maxScale, scale } = fit;
  const axis = axisOfFit(fit, limits);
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
  if (axis === 'both') return centred;

  // A caller who names the axis has often cut the rectangle to `visibleRect`, which includes the inset.
  const shown = fit.axis ? new Box(0, 0, size.width, size.height) : paddedScreen(size);
  const isAlone = fit.leavesOtherAxis || showsRange(camera, shown, rect, otherAxis(axis));
  return isAlone ? withAxes(camera, centred, [axis]) : centred;
}
