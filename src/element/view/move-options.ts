import type { ScreenPoint, ZoomAxis } from '../../camera/camera.js';
import { easeInOut, easeOut, type Easing, linear } from '../../camera/easing.js';
import { type Fit, FIT_MODES, type FitMode } from '../../camera/fit.js';
import type { Padding, WorldRect } from '../../camera/screen.js';
import { type PointInit, readScale, type RectInit, type ViewInit } from '../../camera/view.js';
import { refusal, requireObject } from '../../errors/refusal.js';
import { readNonNegative } from '../../geometry/number-text.js';
import { keyword, padding, worldRect } from '../attributes/readers.js';

const EASINGS = { linear, easeOut, easeInOut };

/** What every method that moves the view takes. */
export interface MoveOptions {
  /** Without it, the view has changed when the method returns. */
  readonly animate?: boolean;
  /** Milliseconds: 300 by default, or for a flight a time that grows with its length. */
  readonly duration?: number;
  readonly easing?: Easing | 'linear' | 'easeOut' | 'easeInOut';
}

/** For zooms and rotations. */
export interface ZoomOptions extends MoveOptions {
  /** The screen point that stays put; the middle by default. */
  readonly anchor?: ScreenPoint;
  /** The world point that ends up in the middle. */
  readonly center?: PointInit;
  /** The scales that change; `zoom-axis` by default. */
  readonly axis?: ZoomAxis;
}

/** For `fitRect`, `fitBounds` and `fitElement`. */
export interface FitOptions extends MoveOptions {
  /** Screen pixels: one to four values, as in CSS. */
  readonly padding?: number | readonly (number | string)[] | string;
  /** The largest scale to use. */
  readonly maxScale?: number;
  /** Centres at this scale, whether or not it fits. */
  readonly scale?: number;
  /** `contain` by default. */
  readonly mode?: FitMode;
  /** The scales that change; `zoom-axis` by default, and both for `stretch`. */
  readonly axis?: ZoomAxis;
}

/** A rectangle's part along one axis. */
export type RangeInit = Pick<RectInit, 'x' | 'exactX' | 'width'> | Pick<RectInit, 'y' | 'exactY' | 'height'>;

/** Where `flyTo` ends. What is left out stays as it is. */
export interface FlightTarget {
  readonly center?: PointInit;
  readonly scale?: number;
  readonly scaleY?: number;
  readonly rotation?: number;
}

/** What `setView` takes. */
export interface ViewTarget extends ViewInit {
  /** The world point that ends up in the middle, in place of `x` and `y`. */
  readonly center?: PointInit;
}

const PACE = ['animate', 'duration', 'easing'];

/** The members that each kind of argument may have. */
export const KNOWN = {
  move: PACE,
  zoom: [...PACE, 'anchor', 'center', 'axis'],
  fit: [...PACE, 'padding', 'maxScale', 'scale', 'mode', 'axis'],
  flight: ['center', 'scale', 'scaleY', 'rotation'],
  view: ['x', 'y', 'exactX', 'exactY', 'center', 'scale', 'scaleY', 'rotation'],
};

export interface Pace {
  readonly animate: boolean;
  readonly duration: number | undefined;
  readonly easing: Easing | undefined;
}

export function readPace(options: MoveOptions): Pace {
  const { animate, duration, easing } = requireObject(options, 'options');
  const ease = typeof easing === 'string' && Object.hasOwn(EASINGS, easing) ? EASINGS[easing] : easing;
  if (ease !== undefined && typeof ease !== 'function') {
    throw refusal('easing', easing, `is not a function, or one of ${Object.keys(EASINGS).join(', ')}`);
  }
  return {
    animate: !!animate,
    duration: duration === undefined ? undefined : readNonNegative(duration, 'duration'),
    easing: ease,
  };
}

export function readAxis({ axis }: { readonly axis?: ZoomAxis }): ZoomAxis | undefined {
  return axis === undefined ? undefined : keyword('both', 'x', 'y')(axis, 'axis');
}

/** A fit along one axis needs only the rectangle's range along it. */
export function readFitRect(
  rect: RectInit | RangeInit,
  options: FitOptions,
): { whole: WorldRect; hasOneAxis: boolean } {
  const axis = readAxis(requireObject(options, 'options'));
  const other = axis === 'x' ? { y: 0, height: 0 } : axis === 'y' && { x: 0, width: 0 };
  const isPlain = Object(rect) === rect && !Array.isArray(rect);
  const hasOneAxis = !!other && isPlain && Object.keys(other).every((key) => !(key in rect));
  return { whole: worldRect(hasOneAxis ? { ...rect, ...other } : rect, 'rect'), hasOneAxis };
}

export function readFit(options: FitOptions, defaultPadding: Padding | 0): Fit {
  const { mode = 'contain', maxScale, scale } = requireObject(options, 'options');
  return {
    mode: keyword(...FIT_MODES)(mode, 'mode'),
    padding: padding(options.padding ?? defaultPadding, 'padding'),
    maxScale: maxScale === undefined ? undefined : readScale(maxScale, 'maxScale'),
    scale: scale === undefined ? undefined : readScale(scale, 'scale'),
    axis: readAxis(options),
  };
}
