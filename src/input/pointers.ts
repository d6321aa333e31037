import type { Axis } from '../camera/axes.js';
import type { ScreenPoint } from '../camera/camera.js';
import { allFinite } from '../geometry/scalar.js';
import { type PointerUse, preventDefaults } from './defaults.js';
import { Drag, type DragMode, thresholdOf } from './drag.js';
import { Grab } from './grab.js';
import {
  allowsAxis,
  type Gesture,
  type InputHost,
  type InputRegion,
  type PanButton,
  type PointerSource,
  sourceOf,
  type Track,
} from './intents.js';
import { listen, windowOf } from './listen.js';
import type { Modifiers } from './modifiers.js';
import { ownerOfPress } from './owners.js';
import { pinchChange } from './pinch.js';
import type { Taps } from './taps.js';

const BUTTONS: (PanButton | undefined)[] = ['left', 'middle', 'right'];

/** Follows the pointers that are down, and hands them to a drag, a grab, a pinch or a tap. */
export class Pointers implements Gesture, PointerUse {
  usedButton: number | undefined;
  readonly #host: InputHost;
  readonly #modifiers: Modifiers;
  readonly #taps: Taps;
  /** One mouse or pen, or any number of fingers, of which the first two pinch. */
  readonly #points = new Map<number, ScreenPoint>();
  #source: PointerSource = 'mouse';
  /** What a single pointer does; nothing during a pinch. */
  #track: Track | undefined;
  /** The axis of the ruler on which the first pointer went down. */
  #along: Axis | undefined;
  #mayTap = false;
  #wasDrag = false;
  /** Ends the listeners on the window, which exist only while a pointer is down. */
  #tracking: AbortController | undefined;

  constructor(host: InputHost, modifiers: Modifiers, taps: Taps, signal: AbortSignal) {
    this.#host = host;
    this.#modifiers = modifiers;
    this.#taps = taps;
    const forgetLast = (): void => {
      this.#wasDrag &&= this.#points.size > 0;
      this.usedButton = undefined;
    };
    listen(host, host.element, 'pointerdown', forgetLast, { signal, capture: true });
    listen(host, host.element, 'pointerdown', (event: PointerEvent) => this.#onDown(event), { signal });
    preventDefaults(host, this, signal);
  }

  get isTouching(): boolean {
    return this.#points.size > 0 && this.#source === 'touch';
  }

  get isOurs(): boolean {
    return this.#points.size > 0 && (this.#track?.isOurs ?? true);
  }

  get holdsTouch(): boolean {
    return this.#points.size > 1 || this.#track instanceof Grab;
  }

  takeDrag(): boolean {
    const wasDrag = this.#wasDrag;
    this.#wasDrag = false;
    return wasDrag;
  }

  cancel(): void {
    this.#end();
  }

  #modeOf(event: PointerEvent, region?: InputRegion): DragMode {
    const { noPan, noZoom, cooperative, rotatable, panButton, panKey, rotateKey } = this.#host.options;
    const panning = noPan ? (region ? 'none' : 'watch') : 'pan';
    if (region?.track) return event.button === 0 && !noPan ? 'pan' : 'none';
    if (sourceOf(event) === 'touch') return cooperative && !region && !(noPan && noZoom) ? 'hint' : panning;
    const turnKey = rotateKey === 'none' && panKey !== 'alt' ? 'alt' : rotateKey;
    if (rotatable && !region && event.button === 0 && this.#modifiers.hold(turnKey, event)) return 'rotate';
    return panButton.includes(BUTTONS[event.button]!) && this.#modifiers.allow(panKey, event) ? panning : 'none';
  }

  /** Listeners have the first say, unless a key that the author chose for the view is held; then the zoom box. */
  #claimOf(event: PointerEvent, point: ScreenPoint, mode: DragMode): ReturnType<InputHost['offer']> {
    const host = this.#host;
    const { panKey, rotateKey, boxZoom, noZoom } = host.options;
    const source = sourceOf(event);
    const key = mode === 'rotate' ? rotateKey : mode === 'pan' && source !== 'touch' ? panKey : 'none';
    if (key !== 'none') return undefined;
    const claim = host.offer(source, point, event);
    if (claim || boxZoom === 'none' || noZoom || event.button !== 0 || mode === 'hint') return claim;
    return boxZoom === 'always' || this.#modifiers.allow(boxZoom, event) ? host.zoomBox(source, point) : undefined;
  }

  #onDown(event: PointerEvent): void {
    const host = this.#host;
    const source = sourceOf(event);
    const owner = allFinite(event.clientX, event.clientY) ? ownerOfPress(event, host) : 'page';
    if (owner !== 'world' && !(owner === 'control' && source === 'touch')) return;
    const [point, region] = [host.pointOf(event), host.regionOf(event)];
    if (!allowsAxis(region?.along, host.options)) return;
    if (source === 'touch' && this.isTouching && !event.isPrimary) return this.#join(event, point);
    // A palm leaves the mouse or pen alone.
    const isBusy = this.#points.size > 0 && source !== this.#source;
    if (isBusy && source === 'touch') return;
    if (!isBusy) this.#end();

    const mode = owner === 'control' ? 'none' : this.#modeOf(event, region);
    const claim = owner === 'control' || region ? undefined : this.#claimOf(event, point, mode);
    // A listener may have disabled or removed the element.
    if (host.options.disabled || !host.element.isConnected) return;
    // A mouse or pen that nothing wants leaves the fingers alone.
    if (isBusy && !claim && mode === 'none') return;
    this.#end();
    if (!claim && mode === 'none' && event.button !== 0) return;

    this.#points.set(event.pointerId, point);
    this.#source = source;
    this.#along = region?.along;
    this.#mayTap = event.button === 0 && owner === 'world' && !region;
    this.usedButton = event.button;
    this.#listenToWindow();
    if (owner === 'world') host.intents.hold();
    if (claim) this.#track = new Grab(claim, point, event, thresholdOf(source, host.options));
    else if (region?.track && mode === 'pan') this.#track = region.track(source, event);
    else this.#track = new Drag(host, { source, mode, point, time: event.timeStamp, along: this.#along });
  }

  #join(event: PointerEvent, point: ScreenPoint): void {
    const { intents } = this.#host;
    this.#points.set(event.pointerId, point);
    this.#mayTap = false;
    if (this.#points.size !== 2) return;
    this.#track?.end();
    this.#track = undefined;
    this.#taps.cancel();
    intents.beginDrag('touch', false);
    intents.pinch(true);
  }

  #listenToWindow(): void {
    const host = this.#host;
    this.#tracking = new AbortController();
    const { signal } = this.#tracking;
    const view = windowOf(host.element);
    const on = (target: EventTarget, type: string, handler: (event: PointerEvent) => void): void =>
      listen(host, target, type, (event: PointerEvent) => this.#points.has(event.pointerId) && handler(event), {
        signal,
        capture: true,
      });
    on(view, 'pointermove', (event) => this.#onMove(event));
    on(view, 'pointerup', (event) => this.#onUp(event, true));
    on(view, 'pointercancel', (event) => {
      this.#track?.abandon?.();
      this.#onUp(event, false);
    });
    // A finger's own capture of the canvas is also lost, when we take it over.
    on(
      host.element,
      'lostpointercapture',
      (event) => event.composedPath()[0] === host.element && this.#onUp(event, false),
    );
    listen(host, view, 'blur', () => this.#end(), { signal });
    listen(host, view, 'contextmenu', (event) => this.#onContextMenu(event), { signal });
    listen(host, view, 'keydown', (event: KeyboardEvent) => this.#onKey(event), { signal, capture: true });
  }

  #onContextMenu(event: Event): void {
    // A finger that holds a shape is no long press.
    if (this.isTouching && this.#track instanceof Grab) event.preventDefault();
    if (!event.defaultPrevented) this.#end();
  }

  /** Escape cancels a grab wherever the focus is. */
  #onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !(this.#track instanceof Grab)) return;
    event.preventDefault();
    this.#end();
  }

  #onMove(event: PointerEvent): void {
    const host = this.#host;
    if (this.#source !== 'touch' && event.buttons === 0) return this.#end();
    if (!allFinite(event.clientX, event.clientY)) return;
    const [first, second] = this.#points.keys();
    const from = this.#points.get(event.pointerId)!;
    const to = host.pointOf(event);
    this.#points.set(event.pointerId, to);
    if (this.#track) this.#track.move(to, event);
    else if (event.pointerId === first || event.pointerId === second) {
      const still = this.#points.get(event.pointerId === first ? second : first)!;
      host.intents.drag('touch', { ...pinchChange(still, from, to, host.options), along: this.#along });
    }
    if (this.#track?.hasMoved) this.#taps.cancel();
    if (!this.#points.has(event.pointerId) || (this.#track && !this.#track.isActive)) return;
    this.#wasDrag ||= this.#track?.hasMoved ?? true;
    try {
      // Only now, since a captured pointer's click would no longer reach what was pressed.
      host.element.setPointerCapture(event.pointerId);
    } catch {
      // A pointer that a script made up cannot be captured.
    }
  }

  #onUp(event: PointerEvent, isRelease: boolean): void {
    const host = this.#host;
    const point = this.#points.get(event.pointerId)!;
    if (this.#points.size === 1) {
      const track = this.#track;
      const isTap = isRelease && this.#mayTap && !track?.hasMoved;
      this.#end(isRelease ? event : undefined);
      if (isTap) this.#taps.tap(this.#source, point, event, track?.allowsTapAction ?? true);
      return;
    }
    this.#points.delete(event.pointerId);
    if (this.#points.size > 1) return;
    const [remaining] = this.#points.values();
    const mode = host.options.cooperative ? 'none' : this.#modeOf(event);
    this.#track = new Drag(host, {
      source: 'touch',
      mode,
      point: remaining,
      time: event.timeStamp,
      along: this.#along,
      followsPinch: true,
    });
    host.intents.pinch(false);
  }

  /** @param release The event that lifted the last pointer, unless the gesture was cut short. */
  #end(release?: PointerEvent): void {
    if (this.#points.size === 0) return;
    const { element, intents } = this.#host;
    const track = this.#track;
    this.#tracking?.abort();
    for (const id of this.#points.keys()) if (element.hasPointerCapture(id)) element.releasePointerCapture(id);
    this.#points.clear();
    this.#track = undefined;
    const fling = track?.end(release);
    // A claimed press has also stopped the view, which may have been on its way to snap or to spring back.
    intents.release(this.#source, fling);
  }
}
