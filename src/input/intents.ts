// What input asks of the view, and what it may know. Nothing in this folder touches the view itself.
import type { ScreenPoint } from '../camera/camera.js';
import type { Size } from '../camera/limits.js';

export type PointerSource = 'mouse' | 'pen' | 'touch';
export type InputSource = PointerSource | 'wheel' | 'keyboard';
export type ModifierKey = 'none' | 'shift' | 'ctrl' | 'alt' | 'meta' | 'space';
export type PanButton = 'left' | 'middle' | 'right';
export type TapAction = 'zoom' | 'toggle' | 'reset' | 'none';

/** Zoom by a factor and turn by degrees about `anchor`, by default the middle; then pan by pixels. */
export interface Change {
  readonly anchor?: ScreenPoint;
  readonly zoom?: number;
  readonly turn?: number;
  readonly pan?: ScreenPoint;
}

/** How a drag ended. */
export interface Release {
  /** Pixels per millisecond. */
  readonly velocity: ScreenPoint;
  /** The whole movement, if this was a quick drag with one pointer. */
  readonly flick?: ScreenPoint;
}

export interface Intents {
  /** A pointer has gone down: whatever moves, stops. */
  hold(): void;
  /** The pointer has moved past the threshold. */
  beginDrag(source: PointerSource, pans: boolean): void;
  drag(source: PointerSource, change: Change): void;
  pinch(isOn: boolean): void;
  /** No pointer is down any more. */
  release(source: PointerSource, release?: Release): void;
  /** One event of a wheel burst. A `smooth` zoom is spread over a few frames. */
  scroll(change: Change, smooth?: boolean): void;
  endScroll(): void;
  /** A whole gesture at once. */
  step(change: Change): void;
  tap(source: PointerSource, point: ScreenPoint, event: PointerEvent): void;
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
  readonly panSpeed: number;
  readonly zoomSpeed: number;
  readonly pinchSpeed: number;
  readonly panStep: number;
  readonly zoomStep: number;
  readonly rotateStep: number;
  readonly doubleTap: TapAction;
  readonly singleTap: TapAction;
  readonly dragThreshold: number | undefined;
}

export interface InputHost {
  readonly element: HTMLElement;
  readonly options: InputOptions;
  readonly size: Size;
  readonly intents: Intents;
  /** Whether the element is enabled and the author's filter lets the event through. */
  accepts(event: Event): boolean;
  /** Whether a press on this node is one on the world, and not on an overlay or a control. */
  isOnWorld(event: Event): boolean;
  pointOf(event: { clientX: number; clientY: number }): ScreenPoint;
  /** Runs `work`, and only then tells listeners what happened. */
  batch(work: () => void): void;
}

/** One kind of input that lasts. */
export interface Gesture {
  /** Ends what is in progress, without a glide or a tap. */
  cancel(): void;
}
