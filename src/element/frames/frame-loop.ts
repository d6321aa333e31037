import type { ReactiveController, ReactiveElement } from 'lit';
import { windowOf } from '../../input/listen.js';

/** Calls `onFrame` in the next animation frame after each `wake`, while the host is connected. */
export class FrameLoop implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #onFrame: (time: number) => void;
  #cancel: (() => void) | undefined;

  constructor(host: ReactiveElement, onFrame: (time: number) => void) {
    this.#host = host;
    this.#onFrame = onFrame;
    host.addController(this);
  }

  wake(): void {
    if (this.#cancel || !this.#host.isConnected) return;
    const view = windowOf(this.#host);
    const id = view.requestAnimationFrame((time) => {
      this.#cancel = undefined;
      // Another document's clock started at another moment.
      this.#onFrame(view === window ? time : time + view.performance.timeOrigin - performance.timeOrigin);
    });
    this.#cancel = () => view.cancelAnimationFrame(id);
  }

  hostConnected(): void {
    this.wake();
  }

  hostDisconnected(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }
}
