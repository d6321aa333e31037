import type { ScreenPoint } from '../camera/camera.js';
import type { Point, Rect, View } from '../camera/view.js';
import type { FarContext } from '../context/index.js';

/** What moved the view. Methods, attributes and resizing are `api`. */
export type Source = 'mouse' | 'pen' | 'touch' | 'wheel' | 'keyboard' | 'inertia' | 'api';

/** The `detail` of the events that tell of the view. */
export interface ViewDetail {
  readonly view: View;
  readonly source: Source;
}

/** The `detail` of `draw`, and what a pass is given. */
export interface DrawDetail {
  readonly view: View;
  readonly context: FarContext;
  /** The world box round what is visible. */
  readonly visibleRect: Point & Rect;
  /** The frame's time in milliseconds, on the clock of `performance.now()`. */
  readonly time: number;
  /** The size of the frame, in CSS pixels. */
  readonly width: number;
  readonly height: number;
  /** Whether the view is moving, by a gesture or an animation. If so, another frame follows once it rests. */
  readonly isMoving: boolean;
  /** Whether `requestDraw`, or a change to a picture, layer or pass, asked for it; if not, only the view is new. */
  readonly isRequested: boolean;
  /** Whether the frame is for an export or a minimap, and not for the screen. */
  readonly isExport: boolean;
  /** Whether it is for a minimap. */
  readonly isMinimap: boolean;
  /**
   * Says that the frame is unfinished, and asks for another when the promise settles.
   * @example
   * const photo = Object.assign(new Image(), { src: 'plan.png' });
   * const loading = photo.decode();
   * el.addEventListener('draw', ({ detail: { context, waitUntil } }) => {
   *   if (photo.complete) context.drawImage(photo, 0, 0);
   *   else waitUntil(loading);
   * });
   */
  waitUntil(promise: PromiseLike<unknown>): void;
}

export interface TapDetail extends ViewDetail {
  /** Where it happened, in the world. */
  readonly point: Point;
  /** Where it happened, on screen. */
  readonly screen: ScreenPoint;
  readonly originalEvent: PointerEvent;
}

export interface HoverDetail extends ViewDetail {
  /** Both are `undefined` when the pointer has left. */
  readonly point: Point | undefined;
  readonly screen: ScreenPoint | undefined;
}

export interface ClaimOptions {
  /** Pixels that the pointer must move for `grabstart`. With 0 it comes at once. */
  readonly threshold?: number;
  /** `false` keeps the view still at the edge. */
  readonly edgeScroll?: boolean;
}

export interface PressDetail extends TapDetail {
  /**
   * Claims the drag, as cancelling the event does, with options.
   * @example
   * el.addEventListener('press', ({ detail }) => detail.claim({ threshold: 0, edgeScroll: false }));
   */
  claim(options?: ClaimOptions): void;
}

export interface GrabDetail extends TapDetail {
  /** The world point that was pressed. */
  readonly start: Point;
  /** The world box from `start` to `point`. */
  readonly rect: Point & Rect;
  /** The world points at the corners of the box on screen from `start` to `point`, in turn from `start`. For `pickAll`. */
  readonly corners: readonly [Point, Point, Point, Point];
}

export interface GrabEndDetail extends GrabDetail {
  /** Whether Escape or a second finger ended it. */
  readonly cancelled: boolean;
}

export interface SwipeDetail extends ViewDetail {
  /** Where the pointer went. */
  readonly direction: 'left' | 'right' | 'up' | 'down';
}

/** All but `draw` bubble and are composed. Every start gets exactly one end. */
export interface FarCanvasEventMap {
  /** Paint now, on a cleared canvas in the default state. */
  draw: CustomEvent<DrawDetail>;
  /** The user begins to pan. */
  panstart: CustomEvent<ViewDetail>;
  /** The user has panned. */
  pan: CustomEvent<ViewDetail>;
  /** The user has let go. Any glide comes after. */
  panend: CustomEvent<ViewDetail>;
  /** Either scale begins to change, whatever the cause. */
  zoomstart: CustomEvent<ViewDetail>;
  /** The scale has changed. */
  zoom: CustomEvent<ViewDetail>;
  /** The scale has stopped changing. A wheel burst ends 150 ms after its last event. */
  zoomend: CustomEvent<ViewDetail>;
  /** The rotation begins to change, whatever the cause. */
  rotatestart: CustomEvent<ViewDetail>;
  /** The rotation has changed. */
  rotate: CustomEvent<ViewDetail>;
  /** The rotation has stopped changing. */
  rotateend: CustomEvent<ViewDetail>;
  /** A second finger has gone down. */
  pinchstart: CustomEvent<ViewDetail>;
  /** Fewer than two fingers remain. */
  pinchend: CustomEvent<ViewDetail>;
  /** Input proposes `detail.view`. Cancel the event to veto it, or to set the view yourself. */
  beforeviewchange: CustomEvent<ViewDetail>;
  /** The view has changed. */
  viewchange: CustomEvent<ViewDetail>;
  /** The view has come to rest. */
  viewchangeend: CustomEvent<ViewDetail>;
  /** The world point under a free pointer has changed. It comes at most once a frame. */
  hover: CustomEvent<HoverDetail>;
  /** A pointer has gone down. Cancel the event to claim the drag, which then does not pan. */
  press: CustomEvent<PressDetail>;
  /** A claimed press has moved past the threshold. */
  grabstart: CustomEvent<GrabDetail>;
  /** The world point under a claimed drag has changed. */
  grab: CustomEvent<GrabDetail>;
  /** A claimed drag is over. Escape and a second finger cancel it. */
  grabend: CustomEvent<GrabEndDetail>;
  /** A press without a drag. */
  tap: CustomEvent<TapDetail>;
  /** Follows the second `tap` of a double click or tap. `double-tap` acts too, unless a listener took the press. */
  doubletap: CustomEvent<TapDetail>;
  /** A quick drag that the view could not follow, because of `bounds`, `axis` or `no-pan`. */
  swipe: CustomEvent<SwipeDetail>;
}
