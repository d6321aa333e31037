import type { Axis } from '../camera/axes.js';
import { allFinite, clamp } from '../geometry/scalar.js';
import { allowsAxis, type Change, type Gesture, type InputHost, panOf } from './intents.js';
import { listen, windowOf } from './listen.js';
import type { Modifiers } from './modifiers.js';
import { type GestureOwner, ownerOfWheel } from './owners.js';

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

/** Pixels. A pointer that has moved farther than this is aimed at something else, and begins a new burst. */
const SAME_AIM = 8;

interface Burst {
  readonly owner: GestureOwner;
  readonly isSideways: boolean;
  /** The axis of the ruler on which it began. */
  readonly along?: Axis;
  last: Pick<WheelEvent, 'timeStamp' | 'clientX' | 'clientY' | 'ctrlKey'>;
}

/** Mouse wheels, and scrolling and pinching on a trackpad. */
export class Wheel implements Gesture {
  readonly #host: InputHost;
  readonly #modifiers: Modifiers;
  #timer: number | undefined;
  #burst: Burst | undefined;

  constructor(host: InputHost, modifiers: Modifiers, signal: AbortSignal) {
    this.#host = host;
    this.#modifiers = modifiers;
    listen(host, host.element, 'wheel', (event: WheelEvent) => this.#onWheel(event), { signal });
    // A page that is being scrolled may carry the element under the pointer.
    const notePageWheel = (event: WheelEvent): void => {
      const { timeStamp, clientX, clientY, ctrlKey } = event;
      if (!event.composedPath().includes(host.element) && !host.element.matches(':hover'))
        this.#burst = { owner: 'page', isSideways: false, last: { timeStamp, clientX, clientY, ctrlKey } };
    };
    windowOf(host.element).addEventListener('wheel', notePageWheel, { signal, passive: true, capture: true });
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

  /** The burst that an event belongs to. */
  #burstOf(event: WheelEvent): Burst {
    const { timeStamp, clientX, clientY, ctrlKey, deltaX, deltaY } = event;
    const last = this.#burst?.last;
    const goesOn =
      last &&
      timeStamp - last.timeStamp < BURST_GAP &&
      ctrlKey === last.ctrlKey &&
      Math.abs(clientX - last.clientX) + Math.abs(clientY - last.clientY) < SAME_AIM;
    const burst = goesOn
      ? this.#burst!
      : {
          owner: ownerOfWheel(event, this.#host),
          isSideways: Math.abs(deltaX) > Math.abs(deltaY),
          along: this.#host.regionOf(event)?.along,
        };
    this.#burst = { ...burst, last: { timeStamp, clientX, clientY, ctrlKey } };
    return this.#burst;
  }

  #onWheel(event: WheelEvent): void {
    const host = this.#host;
    const modifiers = this.#modifiers;
    const { wheel, cooperative, zoomKey, panKey, wheelPanKey, axis, zoomAxis } = host.options;
    // Firefox gives lines only to those who read the mode first.
    const { deltaMode, deltaX, deltaY } = event;
    if (wheel === 'none' || event.defaultPrevented || !allFinite(deltaX, deltaY) || !host.accepts(event)) return;
    const { owner, isSideways, along } = this.#burstOf(event);
    if (owner !== 'world' || !allowsAxis(along, host.options)) return;

    const unit = PIXELS_PER_UNIT[deltaMode] ?? 1;
    const isNotch = deltaMode !== 0 || Math.abs(deltaY || deltaX) >= SMALLEST_NOTCH;
    const isPinch = event.ctrlKey && !isNotch;
    const hasZoomKey = modifiers.hold(zoomKey, event);
    const asksZoom = event.ctrlKey || event.metaKey || hasZoomKey;
    const asksPan = !isPinch && modifiers.hold(wheelPanKey, event);
    // A ruler is where one axis is zoomed, also where the wheel otherwise pans.
    const zoomsPlainly = wheel === 'zoom' || !!along;
    const runsAlong = isSideways && !asksZoom && (along ? along === 'x' : axis === 'x' || zoomAxis === 'x');
    const pan = (x: number, y: number): void =>
      this.#pan(event, x * (deltaMode === 2 ? host.size.width : unit), y * (deltaMode === 2 ? host.size.height : unit));

    if (cooperative && !asksZoom && !asksPan) host.intents.hint('wheel');
    else if (!asksPan && (asksZoom || (zoomsPlainly && !runsAlong))) {
      // Shift turns the wheel's axis in some browsers.
      const delta = unit * (deltaY || (event.shiftKey ? deltaX : 0));
      if (isPinch || hasZoomKey || zoomKey === 'none') this.#zoom(event, delta, isPinch, isNotch);
    } else if (asksPan || modifiers.allow(panKey, event)) {
      if (event.shiftKey) pan(deltaX || deltaY, 0);
      else pan(deltaX, zoomsPlainly && !asksPan ? 0 : deltaY);
    }
  }

  #zoom(event: WheelEvent, delta: number, isPinch: boolean, isNotch: boolean): void {
    const { noZoom, zoomSpeed, pinchSpeed } = this.#host.options;
    // A sideways scroll is the page's, unless it is the wobble of a burst.
    if (noZoom || (delta === 0 && this.#timer === undefined)) return;
    const zoom = isPinch
      ? Math.exp((-clamp(delta, -LARGEST_PINCH_DELTA, LARGEST_PINCH_DELTA) * pinchSpeed) / PINCH_PIXELS)
      : 2 ** ((-clamp(delta, -LARGEST_DELTA, LARGEST_DELTA) * zoomSpeed) / PIXELS_PER_DOUBLING);
    this.send(event, { anchor: this.#host.pointOf(event), zoom, along: this.#burst!.along }, isNotch);
  }

  #pan(event: WheelEvent, x: number, y: number): void {
    const { options } = this.#host;
    const { panSpeed, wheelPanSpeed: speed = panSpeed } = options;
    const { isSideways, along } = this.#burst!;
    // A burst that began in a direction in which the view cannot move is the page's.
    const heading = isSideways || event.shiftKey ? 'x' : 'y';
    if (panOf({ pan: { x: 1, y: 1 }, along }, options)[heading])
      this.send(event, { pan: { x: -x * speed, y: -y * speed }, along });
  }
}
