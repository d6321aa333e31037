import type { ReactiveController, ReactiveElement } from 'lit';
import { BOTH } from '../../camera/axes.js';
import type { ScreenPoint } from '../../camera/camera.js';
import { listenToInput } from '../../input/input.js';
import type { Claim, FilteredEvent, Gesture, InputHost, InputRegion, PointerSource } from '../../input/intents.js';
import { listen, windowOf } from '../../input/listen.js';
import { Anchors } from '../anchors/anchors.js';
import { noteScrolling, revealing } from '../anchors/reveal.js';
import type { Attachments } from '../attachments.js';
import type { Shell } from '../layout/shell.js';
import type { Sizing } from '../layout/sizing.js';
import type { ViewModel } from '../view/view-model.js';
import { BoxZoom } from './box-zoom.js';
import { Hover } from './hover.js';
import { ListenerClaim, offerPress } from './presses.js';
import { GestureController } from './gesture-controller.js';

interface InputDependencies {
  readonly model: ViewModel;
  readonly shell: Shell;
  readonly sizing: Sizing;
  readonly anchors: Anchors;
  readonly attachments: Attachments;
}

/** Joins input to the view while the element is connected. */
export class InputController implements ReactiveController, InputHost {
  filter: ((event: FilteredEvent) => boolean) | undefined;
  readonly intents: GestureController;
  readonly hover: Hover;
  readonly options;
  readonly #dependencies: InputDependencies;
  readonly #wake: () => void;
  #listening: AbortController | undefined;
  #scrollBack: (() => void) | undefined;
  #gestures: Gesture | undefined;
  #claim: ListenerClaim | undefined;

  /** @param wake Asks for a frame, in which `tick` will be called. */
  constructor(
    readonly element: ReactiveElement,
    dependencies: InputDependencies,
    wake: () => void,
  ) {
    this.#dependencies = dependencies;
    this.#wake = wake;
    this.options = dependencies.model.options;
    this.intents = new GestureController(dependencies.model, (source) => dependencies.shell.showHint(source));
    this.hover = new Hover(dependencies.model, wake);
    element.addController(this);
  }

  get size(): InputHost['size'] {
    return this.#dependencies.model.size;
  }

  accepts(event: Event): boolean {
    return !this.options.disabled && this.filter?.(event as FilteredEvent) !== false;
  }

  isAnchor(node: Element): boolean {
    return this.#dependencies.anchors.states.has(node);
  }

  isActiveCanvas(node: Element & { disabled?: boolean }): boolean {
    return Anchors.ofHost.has(node) && !node.disabled;
  }

  regionOf(event: Event): InputRegion | undefined {
    return this.#dependencies.attachments.regionOf(event);
  }

  pointOf(event: { clientX: number; clientY: number }): ScreenPoint {
    return this.#dependencies.sizing.pointOf(event);
  }

  offer(source: PointerSource, point: ScreenPoint, event: PointerEvent): Claim | undefined {
    const { model } = this.#dependencies;
    const options = offerPress(model, source, point, event);
    if (!options) return undefined;
    this.#claim = new ListenerClaim(model, this.intents, this.#wake, source, point, options);
    return this.#claim;
  }

  zoomBox(source: PointerSource, point: ScreenPoint): Claim {
    const { model, shell } = this.#dependencies;
    return new BoxZoom(model, this.intents, (box) => shell.showBox(box), source, point);
  }

  batch(work: () => void): void {
    const { model, shell } = this.#dependencies;
    model.events.batch(() => {
      work();
      shell.setPanning(this.intents.isDragging && model.events.isOpen('pan'));
    });
  }

  /** Call in each frame, after the view has moved. */
  tick(time: number): void {
    this.batch(() => {
      this.#claim?.tick(time);
      this.hover.tick();
    });
  }

  /** Ends every gesture. An animation that a method began goes on. */
  endGestures(): void {
    const { model } = this.#dependencies;
    this.hover.moveTo('mouse', undefined);
    if (model.isHeld || model.motions.some(({ isInput }) => isInput)) this.stop();
    else this.batch(() => this.#gestures?.cancel());
  }

  /** Ends every gesture and all motion, where they are. */
  stop(): void {
    const { model } = this.#dependencies;
    this.batch(() => {
      model.interrupt();
      this.#gestures?.cancel();
      model.stopOwnMotions();
      model.show(model.camera, 'api');
      model.announce();
    });
  }

  hostConnected(): void {
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    this.#gestures = listenToInput(this, signal);
    listen(this, this.element, 'focusin', (event) => this.#reveal(event), { signal });
    listen(this, windowOf(this.element), 'keydown', (event) => this.#beforeTab(event as KeyboardEvent), {
      signal,
      capture: true,
    });
  }

  hostDisconnected(): void {
    this.#listening?.abort();
    this.hover.moveTo('mouse', undefined);
    this.stop();
  }

  /** Browsers scroll the page towards what takes focus before they tell of it. */
  #beforeTab({ key }: KeyboardEvent): void {
    if (key !== 'Tab' || this.#dependencies.anchors.states.size === 0) return;
    this.#scrollBack = noteScrolling(this.element);
    setTimeout(() => (this.#scrollBack = undefined));
  }

  /** Brings what the keyboard has focused into view by moving the view, and the page only if that is not enough. */
  #reveal(event: Event): void {
    const { model, anchors, sizing } = this.#dependencies;
    const [focused] = event.composedPath() as Element[];
    const anchor = anchors.around(event.target as Node);
    if (!anchor || !focused.matches(':focus-visible') || focused.matches(':active') || focused.closest(':modal'))
      return;
    const camera = revealing(model.camera, focused, anchor, sizing, model.size);
    if (camera === model.camera) return;
    model.interrupt(BOTH, true);
    model.propose(camera, 'keyboard');
    model.announce();
    anchors.place(model.camera, model.size);
    this.#scrollBack?.();
    if (this.#scrollBack) focused.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }
}
