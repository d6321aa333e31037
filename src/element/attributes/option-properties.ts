import type { Padding } from '../../camera/screen.js';
import type { Point, Rect, RectInit } from '../../camera/view.js';
import type { Coordinate } from '../../geometry/number-text.js';
import type { BoxZoomKey, ModifierKey, PanButton, TapAction } from '../../input/intents.js';

/** What a property takes: its typed value or the attribute's text. `null` and `undefined` restore the default. */
export type Settable<Value> = Value | string | null | undefined;

/**
 * The properties of `<far-canvas>` that stand for its attributes, the view aside. A bad value warns, and the last good
 * one stays.
 */
export interface OptionProperties {
  /** The width in CSS pixels, unless CSS sets one. Without either, the element is as wide as its parent. */
  get width(): number | undefined;
  set width(value: Settable<number>);
  /** The height in CSS pixels, unless CSS sets one. Without either, it is 150. */
  get height(): number | undefined;
  set height(value: Settable<number>);
  /** With `x` or `y`, zooming and fits change only that scale, and an unset `scale-y` is 1. */
  get zoomAxis(): 'both' | 'x' | 'y';
  set zoomAxis(value: Settable<'both' | 'x' | 'y'>);
  /** World y grows upward. Text, images and anchors stay upright. */
  get yUp(): boolean;
  set yUp(value: Settable<boolean>);
  /** Two fractions of the size: the point that stays put when the size changes. */
  get resizeOrigin(): readonly number[];
  set resizeOrigin(value: Settable<readonly number[]>);
  /** What a resize keeps: the `scale`, or the `range` that is visible along `zoom-axis`. */
  get resizeMode(): 'scale' | 'range';
  set resizeMode(value: Settable<'scale' | 'range'>);
  /** What fits, bounds, centres and `follow` keep clear of: one to four values, as in CSS. Rulers add their own size. */
  get viewInset(): Padding;
  set viewInset(value: Settable<number | readonly (number | string)[]>);
  /** Elements of one document with the same name share their view. One that joins takes the others'. */
  get link(): string | undefined;
  set link(value: Settable<string>);
  /** With `x` or `y`, `link` shares only that axis. */
  get linkAxis(): 'both' | 'x' | 'y';
  set linkAxis(value: Settable<'both' | 'x' | 'y'>);
  /**
   * While the end of `extent` (or else of `bounds`) with the largest x or y is in view, the view keeps it there.
   * @example
   * el.follow = 'x';
   * el.extent = { x: 0, y: 0, width: 1200, height: 100 }; // again whenever the data grows
   */
  get follow(): 'none' | 'x' | 'y';
  set follow(value: Settable<'none' | 'x' | 'y'>);
  /** The smallest scale; or `fit`, for the one that shows all of `bounds`, or else of `extent`. */
  get minScale(): number | 'fit' | undefined;
  set minScale(value: Settable<number | 'fit'>);
  /** The largest scale. */
  get maxScale(): number | undefined;
  set maxScale(value: Settable<number>);
  /** The smallest `scale-y`, or `fit`. */
  get minScaleY(): number | 'fit' | undefined;
  set minScaleY(value: Settable<number | 'fit'>);
  /** The largest `scale-y`. */
  get maxScaleY(): number | undefined;
  set maxScaleY(value: Settable<number>);
  /** The smallest rotation, in degrees. */
  get minRotation(): number | undefined;
  set minRotation(value: Settable<number>);
  /** The largest rotation, in degrees. */
  get maxRotation(): number | undefined;
  set maxRotation(value: Settable<number>);
  /**
   * The world rectangle that the view keeps to: `"x y width height"`.
   * @example
   * el.bounds = '0 0 2100 2970';
   * el.minScale = 'fit';
   */
  get bounds(): (Point & Rect) | undefined;
  set bounds(value: Settable<RectInit | readonly Coordinate[]>);
  /** Where the content is, for fits and the minimap when there are no `bounds`. It does not hold the view. */
  get extent(): (Point & Rect) | undefined;
  set extent(value: Settable<RectInit | readonly Coordinate[]>);
  /**
   * `contain` keeps the view inside `bounds` at any rotation, and centres smaller bounds. `bounce` also lets a drag
   * stretch that by 150 px. `visible` keeps 32 px of them on screen.
   */
  get boundsMode(): 'contain' | 'visible' | 'bounce';
  set boundsMode(value: Settable<'contain' | 'visible' | 'bounce'>);
  /**
   * Room round `bounds`: one to four values as in CSS, in pixels or per cent of the element's size. It is how far past
   * them the view may go; with `visible`, how much must stay on screen.
   */
  get boundsPadding(): Padding;
  set boundsPadding(value: Settable<number | readonly (number | string)[]>);
  /** Fits `bounds`, or else `extent`, at the start, and on resize until the view has been moved. */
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
  /** A grab that is held at the edge does not scroll the view. */
  get noEdgeScroll(): boolean;
  set noEdgeScroll(value: Settable<boolean>);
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
  /** A key that makes the wheel pan, where it would zoom. */
  get wheelPanKey(): ModifierKey;
  set wheelPanKey(value: Settable<ModifierKey>);
  /** A key with which a drag draws a box and zooms to it; or `always`. */
  get boxZoom(): BoxZoomKey;
  set boxZoom(value: Settable<BoxZoomKey>);
  /**
   * Input moves the view along this axis of the screen only. With `x` it zooms about the top edge, and leaves vertical
   * swipes, arrows and wheel pans to the page; likewise `y`.
   */
  get axis(): 'both' | 'x' | 'y';
  set axis(value: Settable<'both' | 'x' | 'y'>);
  /** What input zooms about: the pointer, or two fractions of the size such as `"0.5 0.5"`. */
  get zoomOrigin(): 'pointer' | readonly number[];
  set zoomOrigin(value: Settable<'pointer' | readonly number[]>);
  /** Multiplies drags and wheel pans. */
  get panSpeed(): number;
  set panSpeed(value: Settable<number>);
  /** Multiplies wheel pans, in place of `pan-speed`. */
  get wheelPanSpeed(): number | undefined;
  set wheelPanSpeed(value: Settable<number>);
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
  /** What a single tap does. It waits 350 ms for a second, unless `double-tap` is `none`. */
  get singleTap(): TapAction;
  set singleTap(value: Settable<TapAction>);
  /** For touch, in place of `double-tap`. */
  get touchDoubleTap(): TapAction | undefined;
  set touchDoubleTap(value: Settable<TapAction>);
  /** For touch, in place of `single-tap`. */
  get touchSingleTap(): TapAction | undefined;
  set touchSingleTap(value: Settable<TapAction>);
  /** The share of a glide's speed that is left after 1/60 s. */
  get friction(): number;
  set friction(value: Settable<number>);
  /** Pixels that a press must move to be a drag. Unset, it is 4, and 10 for touch. */
  get dragThreshold(): number | undefined;
  set dragThreshold(value: Settable<number>);
  /** For touch, in place of `drag-threshold`. */
  get touchDragThreshold(): number | undefined;
  set touchDragThreshold(value: Settable<number>);
  /** Pixels of a quick drag that the view must fail to follow for a `swipe`. */
  get swipeThreshold(): number;
  set swipeThreshold(value: Settable<number>);
  /** The scales at which a gesture settles. The wheel and keys go on to the next, and a pinch goes to the nearest. */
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
