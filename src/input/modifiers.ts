import type { InputHost, ModifierKey } from './intents.js';
import { CONTROLS, listen, windowOf } from './listen.js';

/** Knows which modifier keys are held. Pointer and wheel events tell of all but the space bar. */
export class Modifiers {
  #isSpaceHeld = false;

  constructor(host: InputHost, signal: AbortSignal) {
    const { element } = host;
    const view = windowOf(element);
    const onKey = (event: KeyboardEvent): void => {
      const { panKey, zoomKey, rotateKey } = host.options;
      if (event.key !== ' ' || ![panKey, zoomKey, rotateKey].includes('space')) return;
      const isTyping = (event.composedPath()[0] as Element).matches?.(CONTROLS);
      this.#isSpaceHeld = event.type === 'keydown' && !isTyping;
      // Otherwise the page scrolls away under the pointer.
      if (this.#isSpaceHeld && element.matches(':hover,:focus') && host.accepts(event)) event.preventDefault();
    };
    for (const type of ['keydown', 'keyup']) listen(host, view, type, onKey, { signal, capture: true });
    listen(host, view, 'blur', () => (this.#isSpaceHeld = false), { signal });
  }

  allow(key: ModifierKey, event: MouseEvent): boolean {
    return key === 'none' || (key === 'space' ? this.#isSpaceHeld : event[`${key}Key`]);
  }
}
