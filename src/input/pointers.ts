import type { ScreenPoint } from '../camera/camera.js';
import { allFinite } from '../geometry/scalar.js';
import { Drag, type DragMode } from './drag.js';
import type { Gesture, InputHost, PanButton, PointerSource, Release } from './intents.js';
import { listen, windowOf } from './listen.js';
import type { Modifiers } from './modifiers.js';
import { pinchChange } from './pinch.js';
import type { Taps } from './taps.js';

const BUTTONS: (PanButton | undefined)[] = ['left', 'middle', 'right'];

function sourceOf({ pointerType }: PointerEvent): PointerSource {
  return pointerType === 'touch' || pointerType === 'pen' ? pointerType : 'mouse';
}

/** Follows the pointers that are down, and hands them to a drag, a pinch or a tap. */
export class Pointers implements Gesture {
  readonly #host: InputHost;
  readonly #modifiers: Modifiers;
  readonly #taps: Taps;
  /** One mouse or pen, or any number of fingers, of which the first two pinch. */
  readonly #points = new Map<number, ScreenPoint>();
  #source: PointerSource = 'mouse';
  #drag: Drag | undefined;
  #mayTap = false;
  #swallowsClick = false;
  /** Ends the listeners on the window, which exist only while a pointer is down. */
  #tracking: AbortController | undefined;

  constructor(host: InputHost, modifiers: Modifiers, taps: Taps, signal: AbortSignal) {
    this.#host = host;
    this.#modifiers = modifiers;
    this.#taps = taps;
    const on = <E extends Event>(type: string, handler: (event: E) => void, capture = false): void =>
      listen(host, host.element, type, handler, { signal, capture });
    const preventIf = <E extends Event>(type: string, test: (event: E) => boolean): void =>
      on(type, (event: E) => test(event) && event.cancelable && event.preventDefault());

    on('pointerdown', () => (this.#swallowsClick &&= this.#points.size > 0), true);
    on('pointerdown', (event: PointerEvent) => this.#onDown(event));
    for (const type of ['click', 'auxclick']) on(type, (event: MouseEvent) => this.#onClick(event), true);
    for (const type of ['dragstart', 'selectstart']) preventIf(type, () => this.#points.size > 0);
    // The middle button would start the browser's own scrolling.
    preventIf('mousedown', (event: MouseEvent) => event.button === 1 && this.#points.size > 0);
    // In cooperative mode the page may scroll, but not with two fingers.
    preventIf('touchmove', () => this.#points.size > 1);
    preventIf(
      'contextmenu',
      (event) => host.options.panButton.includes('right') && host.isOnWorld(event) && host.accepts(event),
    );
  }

  get isTouching(): boolean {
    return this.#points.size > 0 && this.#source === 'touch';
  }

  cancel(): void {
    this.#end();
  }

  #modeOf(event: PointerEvent): DragMode {
    const { noPan, cooperative, rotatable, panButton, panKey, rotateKey } = this.#host.options;
    const panning = noPan ? 'watch' : 'pan';
    if (sourceOf(event) === 'touch') return cooperative ? 'hint' : panning;
    const turnKey = rotateKey === 'none' && panKey !== 'alt' ? 'alt' : rotateKey;
    if (rotatable && event.button === 0 && turnKey !== 'none' && this.#modifiers.allow(turnKey, event)) return 'rotate';
    return panButton.includes(BUTTONS[event.button]!) && this.#modifiers.allow(panKey, event) ? panning : 'none';
  }

  #onDown(event: PointerEvent): void {
    const host = this.#host;
    const source = sourceOf(event);
    if (!allFinite(event.clientX, event.clientY) || !host.isOnWorld(event) || !host.accepts(event)) return;
    const joins = source === 'touch' && this.isTouching && !event.isPrimary;
    // A mouse or pen that only draws leaves the fingers alone, and so does a palm.
    const mode = this.#modeOf(event);
    if (!joins && this.#points.size > 0 && source !== this.#source && (source === 'touch' || mode === 'none')) return;
    if (!joins) this.#end();
    if (mode === 'none' && event.button !== 0) return;

    const point = host.pointOf(event);
    this.#points.set(event.pointerId, point);
    this.#mayTap = !joins && event.button === 0;
    if (!joins) {
      this.#source = source;
      this.#drag = new Drag(host, source, mode, point, event.timeStamp);
      this.#track();
      host.intents.hold();
    } else if (this.#points.size === 2) {
      this.#drag = undefined;
      this.#taps.cancel();
      host.intents.beginDrag('touch', false);
      host.intents.pinch(true);
    }
  }

  #track(): void {
    const host = this.#host;
    const { signal } = (this.#tracking = new AbortController());
    const view = windowOf(host.element);
    const on = (target: EventTarget, type: string, handler: (event: PointerEvent) => void): void =>
      listen(host, target, type, (event: PointerEvent) => this.#points.has(event.pointerId) && handler(event), {
        signal,
        capture: true,
      });
    on(view, 'pointermove', (event) => this.#onMove(event));
    on(view, 'pointerup', (event) => this.#onUp(event, true));
    on(view, 'pointercancel', (event) => {
      this.#drag?.abandon();
      this.#onUp(event, false);
    });
    // A finger's own capture of the canvas is also lost, when we take it over.
    on(
      host.element,
      'lostpointercapture',
      (event) => event.composedPath()[0] === host.element && this.#onUp(event, false),
    );
    listen(host, view, 'blur', () => this.#end(), { signal });
    listen(host, view, 'contextmenu', (event) => event.defaultPrevented || this.#end(), { signal });
  }

  #onMove(event: PointerEvent): void {
    const host = this.#host;
    if (this.#source !== 'touch' && event.buttons === 0) return this.#end();
    if (!allFinite(event.clientX, event.clientY)) return;
    const [first, second] = this.#points.keys();
    const from = this.#points.get(event.pointerId)!;
    const to = host.pointOf(event);
    this.#points.set(event.pointerId, to);
    if (this.#drag) this.#drag.move(to, event.timeStamp);
    else if (event.pointerId === first || event.pointerId === second) {
      const still = this.#points.get(event.pointerId === first ? second : first)!;
      host.intents.drag('touch', pinchChange(still, from, to, host.options));
    }
    if (this.#drag?.hasMoved) this.#taps.cancel();
    if (!this.#points.has(event.pointerId) || (this.#drag && !this.#drag.isActive)) return;
    this.#swallowsClick = true;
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
      const isTap = isRelease && this.#mayTap && !this.#drag?.hasMoved;
      this.#end(isRelease ? this.#drag?.release(event.timeStamp) : undefined);
      if (isTap) this.#taps.tap(this.#source, point, event);
      return;
    }
    this.#points.delete(event.pointerId);
    if (this.#points.size > 1) return;
    const [remaining] = this.#points.values();
    const mode = host.options.cooperative ? 'none' : this.#modeOf(event);
    this.#drag = new Drag(host, 'touch', mode, remaining, event.timeStamp, true);
    host.intents.pinch(false);
  }

  #onClick(event: MouseEvent): void {
    // A click from the keyboard or a script has a count of 0.
    if (!this.#swallowsClick || event.detail === 0) return;
    this.#swallowsClick = false;
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  #end(release?: Release): void {
    if (this.#points.size === 0) return;
    const { element, intents } = this.#host;
    this.#tracking?.abort();
    for (const id of this.#points.keys()) if (element.hasPointerCapture(id)) element.releasePointerCapture(id);
    this.#points.clear();
    this.#drag = undefined;
    intents.release(this.#source, release);
  }
}
