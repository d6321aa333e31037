import type { Padding } from '../camera/limits.js';
import type { Point, Rect } from '../camera/view.js';
import type { Coordinate } from '../geometry/number-text.js';
import type { ModifierKey, PanButton, TapAction } from '../input/intents.js';
import type { RectInit } from './readers.js';

/** The typed value or the attribute's text. `null` and `undefined` restore the default. */
type Settable<Value> = Value | string | null | undefined;

/** The property of each entry in `OPTIONS`. A bad value warns, and the last good one stays. */
export interface OptionProperties {
  /** The width in CSS pixels, unless CSS sets one. Without either, the element is as wide as its parent. */
  get width(): number | undefined;
  set width(value: Settable<number>);
  /** The height in CSS pixels, unless CSS sets one. Without either, it is 150. */
  get height(): number | undefined;
  set height(value: Settable<number>);
  /** The smallest scale. */
  get minScale(): number | undefined;
  set minScale(value: Settable<number>);
  /** The largest scale. */
  get maxScale(): number | undefined;
  set maxScale(value: Settable<number>);
  /** The smallest rotation, in degrees. */
  get minRotation(): number | undefined;
  set minRotation(value: Settable<number>);
  /** The largest rotation, in degrees. */
  get maxRotation(): number | undefined;
  set maxRotation(value: Settable<number>);
  /** The world rectangle that the view keeps to: `"x y width height"`. */
  get bounds(): (Point & Rect) | undefined;
  set bounds(value: Settable<RectInit | readonly Coordinate[]>);
  /**
   * `contain` stays inside `bounds`, `visible` keeps some of it on screen, and `bounce` is `contain`, elastic
   * while dragged.
   */
  get boundsMode(): 'contain' | 'visible' | 'bounce';
  set boundsMode(value: Settable<'contain' | 'visible' | 'bounce'>);
  /** Screen pixels of slack round `bounds`: one to four values, as in CSS. */
  get boundsPadding(): Padding;
  set boundsPadding(value: Settable<number | readonly number[]>);
  /** Fits `bounds` at the start, and on resize until the view has been moved. */
  get fit(): boolean;
  set fit(value: Settable<boolean>);
  /** Ignores all input and ends any gesture. Methods still work. */
  get disabled(): boolean;
  set disabled(value: Settable<boolean>);
  /** Input does not pan. */
  get noPan(): boolean;
  set noPan(value: Settable<boolean>);
  /** Input does not zoom. */
  get noZoom(): boolean;
  set noZoom(value: Settable<boolean>);
  /** Keys do nothing. */
  get noKeyboard(): boolean;
  set noKeyboard(value: Settable<boolean>);
  /** A fling does not glide. */
  get noInertia(): boolean;
  set noInertia(value: Settable<boolean>);
  /** Allows a two-finger twist, alt-drag, and the keys `[` and `]`. */
  get rotatable(): boolean;
  set rotatable(value: Settable<boolean>);
  /** What the wheel does. With `pan`, ctrl or cmd and the wheel zoom. A trackpad pinch zooms with both. */
  get wheel(): 'zoom' | 'pan' | 'none';
  set wheel(value: Settable<'zoom' | 'pan' | 'none'>);
  /** Leaves the plain wheel and one finger to the page, and shows a hint. */
  get cooperative(): boolean;
  set cooperative(value: Settable<boolean>);
  /** Any of `left middle right`; or `none`, for drawing tools: mouse and pen do not pan, and touch does. */
  get panButton(): readonly PanButton[];
  set panButton(value: Settable<readonly PanButton[]>);
  /** A key that must be held to pan with mouse, pen or wheel: `shift`, `ctrl`, `alt`, `meta` or `space`. */
  get panKey(): ModifierKey;
  set panKey(value: Settable<ModifierKey>);
  /** A key that must be held to zoom with mouse, pen or wheel. */
  get zoomKey(): ModifierKey;
  set zoomKey(value: Settable<ModifierKey>);
  /** The key that makes a drag rotate, in place of alt. */
  get rotateKey(): ModifierKey;
  set rotateKey(value: Settable<ModifierKey>);
  /** Input moves the view along this axis of the screen only. */
  get axis(): 'both' | 'x' | 'y';
  set axis(value: Settable<'both' | 'x' | 'y'>);
  /** What input zooms about: the pointer, or two fractions of the size such as `"0.5 0.5"`. */
  get zoomOrigin(): 'pointer' | readonly number[];
  set zoomOrigin(value: Settable<'pointer' | readonly number[]>);
  /** Multiplies drags and wheel pans. */
  get panSpeed(): number;
  set panSpeed(value: Settable<number>);
  /** Multiplies wheel zoom. */
  get zoomSpeed(): number;
  set zoomSpeed(value: Settable<number>);
  /** Multiplies pinch zoom, on screens and trackpads. */
  get pinchSpeed(): number;
  set pinchSpeed(value: Settable<number>);
  /** The factor for keys, taps, `zoomIn` and `zoomOut`. */
  get zoomStep(): number;
  set zoomStep(value: Settable<number>);
  /** Pixels for an arrow key. */
  get panStep(): number;
  set panStep(value: Settable<number>);
  /** Degrees for `[` and `]`. */
  get rotateStep(): number;
  set rotateStep(value: Settable<number>);
  /** What a double tap or click does: `zoom` (out with shift), `toggle`, `reset` or `none`. */
  get doubleTap(): TapAction;
  set doubleTap(value: Settable<TapAction>);
  /** The same for a single tap. It waits 350 ms for a second, unless `double-tap` is `none`. */
  get singleTap(): TapAction;
  set singleTap(value: Settable<TapAction>);
  /** The share of a glide's speed that is left after 1/60 s. */
  get friction(): number;
  set friction(value: Settable<number>);
  /** Pixels that a press must move to be a drag. Unset, it is 4, and 10 for touch. */
  get dragThreshold(): number | undefined;
  set dragThreshold(value: Settable<number>);
  /** Pixels of a quick drag that the view must fail to follow for a `swipe`. */
  get swipeThreshold(): number;
  set swipeThreshold(value: Settable<number>);
  /** The scales at which a gesture settles. */
  get snapScales(): readonly number[] | undefined;
  set snapScales(value: Settable<readonly number[]>);
  /** The rotations at which a gesture settles. */
  get snapRotations(): readonly number[] | undefined;
  set snapRotations(value: Settable<readonly number[]>);
  /** A gesture settles with `x` and `y` at multiples of this world size. */
  get snapGrid(): number | undefined;
  set snapGrid(value: Settable<number>);
  /** Snaps to `snap-grid` while moving. */
  get snapLive(): boolean;
  set snapLive(value: Settable<boolean>);
}
