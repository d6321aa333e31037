import type { InputHost, ModifierKey } from './intents.js';
import { listen, windowOf } from './listen.js';
import { CONTROLS, TEXT_FIELDS } from './owners.js';

/** Knows which modifier keys are held. Pointer and wheel events tell of all but the space bar. */
export class Modifiers {
  readonly #host: InputHost;
  #isSpaceHeld = false;
  /** Whether the space bar has served a gesture since it went down. */
  #wasSpaceUsed = false;

  constructor(host: InputHost, signal: AbortSignal) {
    this.#host = host;
    const view = windowOf(host.element);
    for (const type of ['keydown', 'keyup'])
      listen(host, view, type, (event: KeyboardEvent) => this.#onKey(event), { signal, capture: true });
    listen(host, view, 'blur', () => (this.#isSpaceHeld = false), { signal });
  }

  /** Whether `key` is held, or there is none to hold. */
  allow(key: ModifierKey, event: MouseEvent): boolean {
    if (key !== 'space') return key === 'none' || event[`${key}Key`];
    this.#wasSpaceUsed ||= this.#isSpaceHeld;
    return this.#isSpaceHeld;
  }

  /** Whether there is such a key, and it is held. */
  hold(key: ModifierKey, event: MouseEvent): boolean {
    return key !== 'none' && this.allow(key, event);
  }

  #onKey(event: KeyboardEvent): void {
    const host = this.#host;
    const { panKey, zoomKey, rotateKey, wheelPanKey, boxZoom } = host.options;
    if (event.key !== ' ' || ![panKey, zoomKey, rotateKey, wheelPanKey, boxZoom].includes('space')) return;
    const target = event.composedPath()[0] as Element;
    if (event.type === 'keyup') {
      // A focused button would be clicked now.
      if (this.#wasSpaceUsed) event.preventDefault();
      this.#isSpaceHeld = this.#wasSpaceUsed = false;
      return;
    }
    this.#isSpaceHeld = !target.matches?.(TEXT_FIELDS);
    // Otherwise the page scrolls away under the pointer. A control keeps its key until a gesture uses it.
    const isFree = this.#wasSpaceUsed || !target.matches?.(CONTROLS);
    if (this.#isSpaceHeld && isFree && host.element.matches(':hover,:focus') && host.accepts(event))
      event.preventDefault();
  }
}
