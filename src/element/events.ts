import type { ScreenPoint } from '../camera/camera.js';
import type { Point, Rect, View } from '../camera/view.js';
import type { FarContext } from '../context/api/context.js';
import type { InputSource } from '../input/intents.js';

/** What moved the view. Methods, attributes and resizing are `api`. */
export type Source = InputSource | 'inertia' | 'api';

export interface ViewDetail {
  readonly view: View;
  readonly source: Source;
}

export interface DrawDetail {
  readonly view: View;
  readonly context: FarContext;
  /** The world box round what is visible. */
  readonly visibleRect: Rect;
  /** The frame's time in milliseconds, on the clock of `performance.now()`. */
  readonly time: number;
}

export interface TapDetail extends ViewDetail {
  readonly point: Point;
  readonly screen: ScreenPoint;
  readonly originalEvent: PointerEvent;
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
  /** The scale begins to change, whatever the cause. */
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
  /** A press without a drag. */
  tap: CustomEvent<TapDetail>;
  /** A quick drag that the view could not follow, because of `bounds`, `axis` or `no-pan`. */
  swipe: CustomEvent<SwipeDetail>;
}
