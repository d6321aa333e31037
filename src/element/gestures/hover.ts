import { isSamePosition, type Position, type ScreenPoint, toWorld } from '../../camera/camera.js';
import { pointOf } from '../../camera/view.js';
import type { PointerSource } from '../../input/intents.js';
import type { ViewModel } from '../view/view-model.js';

/** Sends `hover`, at most once a frame, when the world point under a free pointer changes. */
export class Hover {
  readonly #model: ViewModel;
  readonly #wake: () => void;
  #source: PointerSource = 'mouse';
  /** Where the pointer is; read in the frame, since the page may have scrolled. */
  #locate: (() => ScreenPoint) | undefined;
  #told: Position | undefined;
  /** A pointer that is down neither hovers nor has left. */
  #isPaused = false;

  constructor(model: ViewModel, wake: () => void) {
    this.#model = model;
    this.#wake = wake;
  }

  /** @param locate Tells where the pointer is. It is left out once the pointer has left the world. */
  moveTo(source: PointerSource, locate: (() => ScreenPoint) | undefined): void {
    this.#source = source;
    this.#locate = locate;
    this.#isPaused = false;
    if (locate || this.#told) this.#wake();
  }

  pause(): void {
    this.#isPaused = true;
  }

  tick(): void {
    if (this.#isPaused) return;
    const { camera, events } = this.#model;
    const screen = this.#locate?.();
    const position = screen && toWorld(camera, screen);
    if (isSamePosition(position, this.#told)) return;
    this.#told = position;
    events.emit('hover', this.#source, {
      point: position && pointOf(position, camera),
      screen: Object.freeze(screen),
    });
  }
}
