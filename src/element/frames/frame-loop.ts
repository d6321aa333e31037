import type { ReactiveController, ReactiveElement } from 'lit';
import { windowOf } from '../../input/listen.js';
import { nextTask } from '../../scheduler/scheduler.js';

/** Milliseconds after which a frame that someone awaits no longer waits for an animation frame. */
const LONGEST_WAIT = 250;

/** Whether any element's frame is running. Linked elements have theirs together. */
let isInFrame = false;

/** Calls `onFrame` in the next animation frame after each `wake`, while the host is connected. */
export class FrameLoop implements ReactiveController {
  /** Whether someone awaits the frames. They then come also where the browser gives no animation frames, as in a hidden tab. */
  isAwaited = false;
  readonly #host: ReactiveElement;
  readonly #onFrame: (time: number) => void;
  #request: { view: Window; id: number; timer?: number } | undefined;

  constructor(host: ReactiveElement, onFrame: (time: number) => void) {
    this.#host = host;
    this.#onFrame = onFrame;
    host.addController(this);
  }

  wake(): void {
    if (!this.#host.isConnected) return;
    const view = windowOf(this.#host);
    // Another document's clock started at another moment.
    const onFrame = (time: number): void =>
      this.#run(view === window ? time : time + view.performance.timeOrigin - performance.timeOrigin);
    const request = (this.#request ??= { view, id: view.requestAnimationFrame(onFrame) });
    if (!this.isAwaited) return;
    const runAnyway = (): unknown => request === this.#request && this.#run(performance.now());
    request.timer ??= setTimeout(runAnyway, LONGEST_WAIT);
    // A frame that asks for the next is left to the timer, or an endless animation would take all the time there is.
    if (view.document.hidden && !isInFrame) void nextTask().then(runAnyway);
  }

  cancel(): void {
    this.#request?.view.cancelAnimationFrame(this.#request.id);
    clearTimeout(this.#request?.timer);
    this.#request = undefined;
  }

  hostConnected(): void {
    this.wake();
  }

  hostDisconnected(): void {
    this.cancel();
  }

  #run(time: number): void {
    this.cancel();
    isInFrame = true;
    this.#onFrame(time);
    isInFrame = false;
  }
}
