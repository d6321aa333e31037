// What input asks of the view, and what it may know. Nothing in this folder touches the view itself.
import type { Axis } from '../camera/axes.js';
import type { ScreenPoint, ZoomAxis } from '../camera/camera.js';
import type { Area } from '../camera/screen.js';

export type PointerSource = 'mouse' | 'pen' | 'touch';
export type InputSource = PointerSource | 'wheel' | 'keyboard';
/** A key that is held during a gesture. */
export type ModifierKey = 'none' | 'shift' | 'ctrl' | 'alt' | 'meta' | 'space';
/** When a drag draws a box to zoom to. */
export type BoxZoomKey = ModifierKey | 'always';
/** A mouse button. */
export type PanButton = 'left' | 'middle' | 'right';
/** What a tap or a double tap does. */
export type TapAction = 'zoom' | 'toggle' | 'reset' | 'none';

/** What `filterEvent` is asked about. */
export type FilteredEvent = PointerEvent | WheelEvent | MouseEvent | KeyboardEvent;

export function sourceOf({ pointerType }: PointerEvent): PointerSource {
  return pointerType === 'touch' || pointerType === 'pen' ? pointerType : 'mouse';
}

/** Zoom by a factor and turn by degrees about `anchor`, by default the middle; then pan by pixels. */
export interface Change {
  readonly anchor?: ScreenPoint;
  readonly zoom?: number;
  readonly turn?: number;
  readonly pan?: ScreenPoint;
  /** Confines it to one axis of the screen, as on a ruler. */
  readonly along?: Axis;
}

/** Whether `axis` lets input move the view along this axis of the screen, if there is one. */
export function allowsAxis(along: Axis | undefined, { axis }: InputOptions): boolean {
  return !along || axis === 'both' || axis === along;
}

/** The part of a change's pan that the options allow. */
export function panOf({ pan, along }: Change, options: InputOptions): ScreenPoint {
  const part = (name: Axis): number =>
    pan && !options.noPan && allowsAxis(name, options) && (along ?? name) === name ? pan[name] : 0;
  return { x: part('x'), y: part('y') };
}

/** A control on which input moves the view. Listeners are not offered its presses, and it has no taps. */
export interface InputRegion {
  /** The axis of the screen to which it confines input. */
  readonly along?: Axis;
  /** Pixels for an arrow key, in place of `pan-step`. */
  readonly keyStep?: ScreenPoint;
  /** What a press of the main button does, in place of a drag. */
  track?(source: PointerSource, event: PointerEvent): Track;
}

/** How a drag ended. */
export interface Release {
  /** Pixels per millisecond. */
  readonly velocity: ScreenPoint;
  /** The whole movement, if this was a quick drag with one pointer. */
  readonly flick?: ScreenPoint;
}

/** Whoever has taken a press from the view. */
export interface Claim {
  /** Pixels that the pointer must move for `begin`, if not the usual number. */
  readonly threshold?: number;
  /** Whether a tap still does what `single-tap` and `double-tap` say. */
  readonly allowsTapAction: boolean;
  begin(point: ScreenPoint, event: PointerEvent): void;
  move(point: ScreenPoint, event: PointerEvent): void;
  /** Called once after each `begin`. */
  end(cancelled: boolean, event?: PointerEvent): void;
}

/** What one pointer does while it is down. */
export interface Track {
  /** Whether it has gone too far to be a tap. */
  readonly hasMoved: boolean;
  /** Whether the element has a use for it, once it moves. */
  readonly isOurs: boolean;
  /** Whether it is being used, and is ours to capture. */
  readonly isActive: boolean;
  readonly allowsTapAction: boolean;
  move(point: ScreenPoint, event: PointerEvent): void;
  /** The browser has taken the pointer, to scroll the page. */
  abandon?(): void;
  /** @param release The event that lifted the pointer, unless it was cut short. */
  end(release?: PointerEvent): Release | undefined;
}

export interface Intents {
  /** A pointer has gone down: whatever moves, stops. */
  hold(): void;
  /** The pointer has moved past the threshold. */
  beginDrag(source: PointerSource, pans: boolean): void;
  drag(source: PointerSource, change: Change): void;
  /** A step of a drag that no pointer follows, and that therefore builds up no pull past the bounds. */
  push(source: PointerSource, change: Change): void;
  pinch(isOn: boolean): void;
  /** No pointer is down any more. */
  release(source: PointerSource, release?: Release): void;
  /** One event of a wheel burst. A `smooth` zoom is spread over a few frames. */
  scroll(change: Change, smooth?: boolean): void;
  endScroll(): void;
  /** A whole gesture at once. */
  step(change: Change): void;
  tap(type: 'tap' | 'doubletap', source: PointerSource, point: ScreenPoint, event: PointerEvent): void;
  act(source: InputSource, action: TapAction, anchor?: ScreenPoint, isReversed?: boolean): void;
  /** Undoes the gesture in progress. @returns Whether there was one. */
  revert(): boolean;
  hint(source: 'wheel' | 'touch'): void;
}

export interface InputOptions {
  readonly disabled: boolean;
  readonly noPan: boolean;
  readonly noZoom: boolean;
  readonly noKeyboard: boolean;
  readonly rotatable: boolean;
  readonly cooperative: boolean;
  readonly wheel: 'zoom' | 'pan' | 'none';
  readonly panButton: readonly PanButton[];
  readonly panKey: ModifierKey;
  readonly zoomKey: ModifierKey;
  readonly rotateKey: ModifierKey;
  readonly wheelPanKey: ModifierKey;
  readonly boxZoom: BoxZoomKey;
  readonly axis: ZoomAxis;
  readonly zoomAxis: ZoomAxis;
  readonly panSpeed: number;
  readonly wheelPanSpeed: number | undefined;
  readonly zoomSpeed: number;
  readonly pinchSpeed: number;
  readonly panStep: number;
  readonly zoomStep: number;
  readonly rotateStep: number;
  readonly doubleTap: TapAction;
  readonly singleTap: TapAction;
  readonly touchDoubleTap: TapAction | undefined;
  readonly touchSingleTap: TapAction | undefined;
  readonly dragThreshold: number | undefined;
  readonly touchDragThreshold: number | undefined;
}

export interface InputHost {
  readonly element: HTMLElement;
  readonly options: InputOptions;
  readonly size: Area;
  readonly intents: Intents;
  /** Whether the element is enabled and the author's filter lets the event through. */
  accepts(event: Event): boolean;
  readonly hover: {
    /** @param locate Nothing if the pointer has left the world. */
    moveTo(source: PointerSource, locate: (() => ScreenPoint) | undefined): void;
    pause(): void;
  };
  /** Whether a node is one of this element's anchors. */
  isAnchor(node: Element): boolean;
  /** Whether a node is another canvas that takes input. */
  isActiveCanvas(node: Element): boolean;
  /** The control that an event is on, if that takes input for the view. */
  regionOf(event: Event): InputRegion | undefined;
  /** Offers a press to listeners. */
  offer(source: PointerSource, point: ScreenPoint, event: PointerEvent): Claim | undefined;
  zoomBox(source: PointerSource, point: ScreenPoint): Claim;
  pointOf(event: { clientX: number; clientY: number }): ScreenPoint;
  /** Runs `work`, and only then tells listeners what happened. */
  batch(work: () => void): void;
}

/** One kind of input that lasts. */
export interface Gesture {
  /** Ends what is in progress, without a glide or a tap. */
  cancel(): void;
}
