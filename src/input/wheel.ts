import { allFinite, clamp } from '../geometry/scalar.js';
import type { Change, Gesture, InputHost } from './intents.js';
import { listen, pathWithin, windowOf } from './listen.js';
import type { Modifiers } from './modifiers.js';

/** Milliseconds without an event that end a burst. */
const BURST_GAP = 150;
/** Pixels for each `deltaMode`. A notch is 100 or 120 pixels, three lines, or one page. */
const PIXELS_PER_UNIT = [1, 36, 110];
/** Pixels. A smaller delta comes from a trackpad. */
const SMALLEST_NOTCH = 50;
/** Pixels of wheel that double the scale, and the most that one event may carry. */
const PIXELS_PER_DOUBLING = 300;
const LARGEST_DELTA = 1200;
/** Browsers report a trackpad pinch as ctrl+wheel, with a delta of -100 ln(factor). */
const PINCH_PIXELS = 100;
const LARGEST_PINCH_DELTA = 35;

function canScroll(element: Element): boolean {
  return (
    element.scrollHeight > element.clientHeight &&
    /auto|scroll/.test(windowOf(element).getComputedStyle(element).overflowY)
  );
}

/** Mouse wheels, and scrolling and pinching on a trackpad. */
export class Wheel implements Gesture {
  readonly #host: InputHost;
  readonly #modifiers: Modifiers;
  #timer: number | undefined;

  constructor(host: InputHost, modifiers: Modifiers, signal: AbortSignal) {
    this.#host = host;
    this.#modifiers = modifiers;
    listen(host, host.element, 'wheel', (event: WheelEvent) => this.#onWheel(event), { signal });
  }

  /** Adds to the burst, or begins one. */
  send(event: Event, change: Change, smooth?: boolean): void {
    event.preventDefault();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#host.batch(() => this.cancel()), BURST_GAP);
    this.#host.intents.scroll(change, smooth);
  }

  cancel(): void {
    if (this.#timer === undefined) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#host.intents.endScroll();
  }

  #onWheel(event: WheelEvent): void {
    const host = this.#host;
    const { wheel, cooperative, zoomKey, panKey } = host.options;
    // Firefox gives lines only to those who read the mode first.
    const { deltaMode, deltaX, deltaY } = event;
    const hasCommand = event.ctrlKey || event.metaKey;
    if (wheel === 'none' || event.defaultPrevented || !allFinite(deltaX, deltaY) || !host.accepts(event)) return;
    if (!hasCommand && pathWithin(event, host.element).some(canScroll)) return;

    const unit = PIXELS_PER_UNIT[deltaMode] ?? 1;
    const isNotch = deltaMode !== 0 || Math.abs(deltaY || deltaX) >= SMALLEST_NOTCH;
    const hasZoomKey = zoomKey !== 'none' && this.#modifiers.allow(zoomKey, event);
    const isPinch = event.ctrlKey && !isNotch;
    if (cooperative && !hasCommand && !hasZoomKey) host.intents.hint('wheel');
    else if (hasCommand || hasZoomKey || wheel === 'zoom') {
      // Shift turns the wheel's axis in some browsers.
      const delta = unit * (deltaY || (event.shiftKey ? deltaX : 0));
      if (isPinch || hasZoomKey || zoomKey === 'none') this.#zoom(event, delta, isPinch, isNotch);
    } else if (this.#modifiers.allow(panKey, event)) {
      const [x, y] = event.shiftKey ? [deltaX || deltaY, 0] : [deltaX, deltaY];
      const { width, height } = host.size;
      this.#pan(event, x * (deltaMode === 2 ? width : unit), y * (deltaMode === 2 ? height : unit));
    }
  }

  #zoom(event: WheelEvent, delta: number, isPinch: boolean, isNotch: boolean): void {
    const { noZoom, zoomSpeed, pinchSpeed } = this.#host.options;
    // A sideways scroll is the page's, unless it is the wobble of a burst.
    if (noZoom || (delta === 0 && this.#timer === undefined)) return;
    const zoom = isPinch
      ? Math.exp((-clamp(delta, -LARGEST_PINCH_DELTA, LARGEST_PINCH_DELTA) * pinchSpeed) / PINCH_PIXELS)
      : 2 ** ((-clamp(delta, -LARGEST_DELTA, LARGEST_DELTA) * zoomSpeed) / PIXELS_PER_DOUBLING);
    this.send(event, { anchor: this.#host.pointOf(event), zoom }, isNotch);
  }

  #pan(event: WheelEvent, x: number, y: number): void {
    const { noPan, panSpeed } = this.#host.options;
    if (!noPan) this.send(event, { pan: { x: -x * panSpeed, y: -y * panSpeed } });
  }
}
