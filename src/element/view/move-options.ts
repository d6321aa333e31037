import type { ScreenPoint } from '../../camera/camera.js';
import { easeInOut, easeOut, type Easing, linear } from '../../camera/easing.js';
import { type Fit, FIT_MODES } from '../../camera/fit.js';
import type { Padding } from '../../camera/limits.js';
import { type PointInit, readScale } from '../../camera/view.js';
import { refusal, requireObject } from '../../geometry/refusal.js';
import { atLeastZero, keyword, padding } from '../readers.js';

const EASINGS = { linear, easeOut, easeInOut };

export interface MoveOptions {
  /** Without it, the view has changed when the method returns. */
  readonly animate?: boolean;
  /** Milliseconds; 300 unless a flight's length says otherwise. */
  readonly duration?: number;
  readonly easing?: Easing | keyof typeof EASINGS;
}

export interface ZoomOptions extends MoveOptions {
  /** The screen point that stays put; the middle by default. */
  readonly anchor?: ScreenPoint;
  /** The world point that ends up in the middle. */
  readonly center?: PointInit;
}

export interface FitOptions extends MoveOptions {
  /** Screen pixels: one to four values, as in CSS. */
  readonly padding?: number | readonly number[] | string;
  readonly maxScale?: number;
  readonly mode?: Fit['mode'];
}

export interface FlightTarget {
  readonly center?: PointInit;
  readonly scale?: number;
  readonly rotation?: number;
}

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
    duration: duration === undefined ? undefined : atLeastZero(duration, 'duration'),
    easing: ease,
  };
}

export function readFit(options: FitOptions, defaultPadding: Padding | 0): Fit {
  const { mode = 'contain', maxScale } = requireObject(options, 'options');
  return {
    mode: keyword(...FIT_MODES)(mode, 'mode'),
    padding: padding(options.padding ?? defaultPadding, 'padding'),
    maxScale: maxScale === undefined ? undefined : readScale(maxScale, 'maxScale'),
  };
}
