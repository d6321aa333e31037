import type { ReactiveElement } from 'lit';
import { hasArea } from '../camera/limits.js';
import { windowOf } from '../input/listen.js';
import { Anchors } from './anchors.js';
import { FrameLoop } from './frame-loop.js';
import { InputController } from './input-controller.js';
import { Painter } from './painter.js';
import type { Pass } from './passes.js';
import { Shell } from './shell.js';
import { Sizing } from './sizing.js';
import { Moves } from './view/moves.js';
import { ViewModel } from './view/view-model.js';
import { ViewProperties } from './view/view-properties.js';

/** The parts of one `<far-canvas>`, and the order in which they run in a frame. */
export class Core {
  readonly model: ViewModel;
  readonly properties: ViewProperties;
  readonly moves: Moves;
  readonly painter: Painter;
  readonly shell: Shell;
  readonly sizing: Sizing;
  readonly anchors: Anchors;
  readonly input: InputController;

  readonly #loop: FrameLoop;
  readonly #passes: () => Pass[];
  #isDirty = true;
  #isRequested = false;
  #isStepping = false;

  constructor(element: ReactiveElement, passes: () => Pass[]) {
    this.#passes = passes;
    this.painter = new Painter(element);
    this.model = new ViewModel({
      element,
      changed: () => {
        this.painter.aim(this.model.camera);
        this.shell.hideHint();
        this.invalidate();
        element.requestUpdate();
      },
      wake: () => this.#loop.wake(),
      canAnimate: () =>
        element.isConnected && !windowOf(element).matchMedia('(prefers-reduced-motion: reduce)').matches,
    });
    this.properties = new ViewProperties(this.model);
    this.moves = new Moves(this.model);
    this.shell = new Shell(element, this.painter.canvas, this.model.options);
    // A resize is painted at once, or the browser would show one frame of a stretched or blank bitmap.
    this.sizing = new Sizing(element, this.shell.area, () => this.measure() && this.#paint(performance.now()));
    this.anchors = new Anchors(element, () => this.invalidate());
    this.#loop = new FrameLoop(element, (time) => this.#frame(time));
    this.input = new InputController(element, this.model, this.shell, this.sizing, this.anchors);
    this.painter.canvas.addEventListener('contextrestored', () => this.requestDraw());
  }

  requestDraw(): void {
    this.#isRequested = true;
    this.invalidate();
  }

  drawNow(): void {
    this.requestDraw();
    this.flush();
  }

  /** Paints now if a frame is due. */
  flush(): void {
    this.measure();
    this.#paint(performance.now());
  }

  /** Brings the bitmap and the view in line with the layout. @returns Whether that had changed. */
  measure(): boolean {
    const { model, sizing } = this;
    if (this.painter.isPainting || !sizing.measure()) return false;
    // While hidden, the view and the bitmap stay as they are.
    model.size = sizing.size;
    if (!hasArea(sizing.size)) return false;
    this.painter.resize(sizing.size, sizing.pixelRatio);
    this.invalidate();
    model.announcer.batch(() => {
      this.properties.refresh(!model.home && !model.hasMoved);
      this.moves.resume();
    });
    return true;
  }

  /** For callers that need a size but need not force a layout once there is one. */
  ensureMeasured(): void {
    if (!hasArea(this.model.size)) this.measure();
  }

  /** Asks for a frame that the user did not ask for. */
  invalidate(): void {
    this.#isDirty = true;
    if (!this.#isStepping) this.#loop.wake();
  }

  #frame(time: number): void {
    this.#isStepping = true;
    // Measuring first saves painting twice in a frame that both moves and resizes.
    this.measure();
    this.model.tick(time);
    this.#isStepping = false;
    this.properties.endFrame();
    this.#paint(time);
  }

  #paint(time: number): void {
    const { model, painter } = this;
    if (!this.#isDirty || painter.isPainting || !hasArea(model.size)) return;
    const isRequested = this.#isRequested;
    this.#isDirty = this.#isRequested = false;
    model.home ??= model.camera;
    this.anchors.place(model.camera, model.size);
    painter.paint(this.#passes(), time, isRequested);
  }
}
