import type { ScreenPoint } from '../camera/camera.js';
import { hypot } from '../geometry/scalar.js';
import type { Gesture, InputHost, PointerSource, TapAction } from './intents.js';
import type { Modifiers } from './modifiers.js';

/** Milliseconds, and pixels, within which a second tap makes a double one. */
const DOUBLE_TAP_TIME = 350;
const DOUBLE_TAP_DISTANCE = { mouse: 8, pen: 16, touch: 32 };

/** Tells single taps from double ones. */
export class Taps implements Gesture {
  readonly #host: InputHost;
  readonly #modifiers: Modifiers;
  #first: (ScreenPoint & { time: number; allowsAction: boolean }) | undefined;
  #timer: number | undefined;

  constructor(host: InputHost, modifiers: Modifiers) {
    this.#host = host;
    this.#modifiers = modifiers;
  }

  tap(source: PointerSource, point: ScreenPoint, event: PointerEvent, allowsAction: boolean): void {
    const host = this.#host;
    const { zoomKey, touchSingleTap, touchDoubleTap } = host.options;
    const singleTap = (source === 'touch' && touchSingleTap) || host.options.singleTap;
    const doubleTap = (source === 'touch' && touchDoubleTap) || host.options.doubleTap;
    const first = this.#first;
    const mayAct = source === 'touch' || this.#modifiers.allow(zoomKey, event);
    const act = (action: TapAction): void => {
      if (mayAct) host.intents.act(source, action, point, event.shiftKey && zoomKey !== 'shift');
    };
    const isSecond =
      first &&
      event.timeStamp - first.time <= DOUBLE_TAP_TIME &&
      hypot(point.x - first.x, point.y - first.y) <= DOUBLE_TAP_DISTANCE[source];
    this.cancel();
    host.intents.tap('tap', source, point, event);
    if (isSecond) host.intents.tap('doubletap', source, point, event);
    // A tap that a listener claimed is no part of the view's own double tap, which may begin with the next.
    if (!isSecond || (allowsAction && !first.allowsAction))
      this.#first = { ...point, time: event.timeStamp, allowsAction };
    if (!allowsAction) return;

    if (doubleTap === 'none') act(singleTap);
    else if (isSecond && first.allowsAction) act(doubleTap);
    else if (singleTap !== 'none') this.#timer = setTimeout(() => host.batch(() => act(singleTap)), DOUBLE_TAP_TIME);
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#first = undefined;
  }
}
