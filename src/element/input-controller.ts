import type { ReactiveController, ReactiveElement } from 'lit';
import { listenToInput } from '../input/input.js';
import type { Gesture, InputHost } from '../input/intents.js';
import { CONTROLS, pathWithin } from '../input/listen.js';
import { Anchors } from './anchors.js';
import type { Shell } from './shell.js';
import type { Sizing } from './sizing.js';
import { Steering } from './view/steering.js';
import type { ViewModel } from './view/view-model.js';

/** A control, or another canvas that pans by itself. */
function takesPresses(node: Element & { disabled?: boolean }): boolean {
  return node.matches(CONTROLS) || (Anchors.ofHost.has(node) && !node.disabled);
}

/** Joins input to the view while the element is connected. */
export class InputController implements ReactiveController, InputHost {
  filter: ((event: Event) => boolean) | undefined;
  readonly intents: Steering;
  readonly options;
  readonly #model: ViewModel;
  readonly #shell: Shell;
  readonly #sizing: Sizing;
  readonly #anchors: Anchors;
  #listening: AbortController | undefined;
  #gestures: Gesture | undefined;

  constructor(
    readonly element: ReactiveElement,
    model: ViewModel,
    shell: Shell,
    sizing: Sizing,
    anchors: Anchors,
  ) {
    this.#model = model;
    this.#shell = shell;
    this.#sizing = sizing;
    this.#anchors = anchors;
    this.options = model.options;
    this.intents = new Steering(model, (source) => shell.showHint(source));
    element.addController(this);
  }

  get size(): InputHost['size'] {
    return this.#model.size;
  }

  accepts(event: Event): boolean {
    return !this.options.disabled && this.filter?.(event) !== false;
  }

  isOnWorld(event: Event): boolean {
    const path = pathWithin(event, this.element);
    if (path.length === 0 || path[0].getRootNode() === this.element.shadowRoot) return true;
    return path.some((node) => this.#anchors.pins.has(node)) && !path.some(takesPresses);
  }

  pointOf(event: MouseEvent): ReturnType<InputHost['pointOf']> {
    return this.#sizing.pointOf(event);
  }

  batch(work: () => void): void {
    const { announcer } = this.#model;
    announcer.batch(() => {
      work();
      this.#shell.setPanning(this.intents.isDragging && announcer.isOpen('pan'));
    });
  }

  /** Ends every gesture. An animation that a method began goes on. */
  endGestures(): void {
    const model = this.#model;
    if (model.isHeld || model.needsSettling) this.stop();
    else this.batch(() => this.#gestures?.cancel());
  }

  /** Ends every gesture and all motion, where they are. */
  stop(): void {
    const model = this.#model;
    this.batch(() => {
      model.intervene();
      this.#gestures?.cancel();
      model.halt();
      model.show(model.camera, 'api');
      model.announce();
    });
  }

  hostConnected(): void {
    this.#listening = new AbortController();
    this.#gestures = listenToInput(this, this.#listening.signal);
  }

  hostDisconnected(): void {
    this.#listening?.abort();
    this.stop();
  }
}
