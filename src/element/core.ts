import type { LitElement } from 'lit';
import { hasArea } from '../camera/screen.js';
import { type Point, type Rect, visibleRectOf } from '../camera/view.js';
import { watchResets } from '../context/internal.js';
import { windowOf } from '../input/listen.js';
import { Anchors } from './anchors/anchors.js';
import { Attributes } from './attributes/attributes.js';
import { planExport } from './frames/export-plan.js';
import { Exporter } from './frames/exporter.js';
import { FrameLoop } from './frames/frame-loop.js';
import { Painter } from './frames/painter.js';
import type { Pass } from './frames/passes.js';
import { RenderTarget } from './frames/render-target.js';
import { InputController } from './gestures/input-controller.js';
import { Shell } from './layout/shell.js';
import { Sizing } from './layout/sizing.js';
import type { OptionName } from './options.js';
import { Moves } from './view/moves.js';
import { ViewModel } from './view/view-model.js';
import { ViewProperties } from './view/view-properties.js';

/** The parts of one `<far-canvas>`, and the order in which they run in a frame. */
export class Core {
  readonly model: ViewModel;
  readonly attributes: Attributes;
  readonly moves: Moves;
  readonly painter: Painter;
  readonly exporter: Exporter;
  readonly shell: Shell;
  readonly sizing: Sizing;
  readonly anchors: Anchors;
  readonly input: InputController;

  readonly #element: LitElement;
  readonly #properties: ViewProperties;
  readonly #target = new RenderTarget('screen', { changed: () => this.#onEdit(), redraw: () => this.#invalidate() });
  readonly #loop: FrameLoop;
  readonly #settling: (() => void)[] = [];
  #isDirty = true;
  #isRequested = false;
  #isStepping = false;

  constructor(element: LitElement, passes: () => readonly Pass[]) {
    this.#element = element;
    this.painter = new Painter(element, passes);
    this.model = new ViewModel({
      element,
      changed: () => {
        this.painter.setCamera(this.model.camera);
        this.shell.hideHint();
        this.#invalidate();
        element.requestUpdate();
      },
      rested: () => {
        if (this.#target.wantsRestFrame) this.#invalidate();
        else if (this.#settling.length > 0) this.#loop.wake();
      },
      wake: () => this.#loop.wake(),
      canAnimate: () =>
        element.isConnected && !windowOf(element).matchMedia('(prefers-reduced-motion: reduce)').matches,
      pixelRatio: () => this.sizing.pixelRatio,
    });
    this.#properties = new ViewProperties(this.model);
    this.attributes = new Attributes(element, this.model, this.#properties, (name) => this.#onOption(name));
    this.moves = new Moves(this.model);
    this.shell = new Shell(element, this.painter.screen.canvas, this.model.options);
    // A resize is painted at once, or the browser would show one frame of a stretched or blank bitmap.
    this.sizing = new Sizing(element, this.shell, () => this.#measure() && this.#paint(performance.now(), false));
    this.anchors = new Anchors(element, () => this.#invalidate());
    this.#loop = new FrameLoop(element, (time) => this.#frame(time));
    this.input = new InputController(element, this, () => this.#loop.wake());
    this.exporter = new Exporter(element, this.painter, (options) => {
      this.#measure();
      return planExport(options, this.model.camera, this.model.size, this.painter.screen.viewport.pixelRatio);
    });
    this.#watchCanvas();
  }

  /** Moves that depend on the size, which may have changed since the last frame. */
  measureForMoves(): Moves {
    this.#measure();
    return this.moves;
  }

  get visibleRect(): Point & Rect {
    this.ensureMeasured();
    const { output, screen } = this.painter;
    const isExporting = output && output.renderer !== screen.getRenderer();
    const { camera, size } = isExporting ? { camera: output.viewport.camera, size: output.size } : this.model;
    return visibleRectOf(camera, size.width, size.height);
  }

  /** For callers that need a size but need not force a layout once there is one. */
  ensureMeasured(): void {
    if (!hasArea(this.model.size)) this.#measure();
  }

  requestDraw(): void {
    this.#isRequested = true;
    this.#invalidate();
  }

  drawNow(): void {
    this.requestDraw();
    this.completeFrame();
  }

  /** Paints now, and in full, if a frame is due or the last was unfinished. */
  completeFrame(): void {
    if (!this.#target.isFinished) this.#invalidate();
    this.#measure();
    this.#paint(performance.now(), true);
  }

  whenSettled(): Promise<void> {
    if (!this.#element.isConnected) return Promise.resolve();
    this.#loop.isAwaited = true;
    this.#loop.wake();
    return new Promise((resolve) => this.#settling.push(resolve));
  }

  noteListener(type: string, listener: unknown, { once, signal }: AddEventListenerOptions): void {
    if (type === 'swipe') this.shell.hearSwipes();
    if (type !== 'draw') return;
    const { drawListeners } = this.painter;
    if (!once) drawListeners.add(listener);
    signal?.addEventListener('abort', () => drawListeners.delete(listener));
    this.requestDraw();
  }

  /** Redraws for what changes under the drawing: the bitmap, and the page's fonts. */
  #watchCanvas(): void {
    const { screen } = this.painter;
    const onFonts = (): unknown => screen.hasRenderer && screen.getRenderer().fonts.wasUsed && this.#invalidate();
    let fonts: FontFaceSet | undefined;
    screen.canvas.addEventListener('contextrestored', () => this.requestDraw());
    // The element sets the width and then the height, so this looks only once both are set.
    watchResets(screen.canvas, () => queueMicrotask(() => screen.isMissized && this.#invalidate()));
    this.#element.addController({
      hostConnected: () => {
        fonts = this.#element.ownerDocument.fonts;
        fonts.addEventListener('loadingdone', onFonts);
      },
      hostDisconnected: () => {
        fonts?.removeEventListener('loadingdone', onFonts);
        this.#isDirty ||= !this.#target.isFinished;
        this.#target.release();
        this.#settle();
      },
    });
  }

  /** An edit that the drawing code makes itself, for the screen or for an export, must not ask for frames without end. */
  #onEdit(): boolean {
    if (this.painter.output) return false;
    this.requestDraw();
    return true;
  }

  #onOption(name: OptionName): void {
    // Passes may draw the bounds.
    if (name === 'bounds') this.#invalidate();
    if (name === 'disabled' && this.model.options.disabled) this.input.endGestures();
    this.shell.restyle();
  }

  /** Brings the bitmap and the view in line with the layout. @returns Whether that had changed. */
  #measure(): boolean {
    const { model, sizing } = this;
    if (this.painter.output || !sizing.measure()) return false;
    // While hidden, the view and the bitmap stay as they are.
    model.size = sizing.size;
    if (!hasArea(sizing.size)) return false;
    this.painter.screen.resize(sizing.size, sizing.pixelRatio);
    this.painter.setCamera(model.camera);
    this.#invalidate();
    this.#element.requestUpdate();
    model.events.batch(() => {
      this.#properties.resize();
      this.moves.resume();
    });
    return true;
  }

  /** Asks for a frame that the user did not ask for. */
  #invalidate(): void {
    this.#isDirty = true;
    if (!this.#isStepping) this.#loop.wake();
  }

  #frame(time: number): void {
    this.#isStepping = true;
    // Measuring first saves painting twice in a frame that both moves and resizes.
    this.#measure();
    this.model.tick(time);
    this.input.tick(time);
    this.#isStepping = false;
    this.#properties.endFrame();
    this.#paint(time, false);
    if ((this.#target.isFinished && !this.model.isMoving) || !hasArea(this.model.size)) this.#settle();
  }

  #paint(time: number, isInFull: boolean): void {
    const { model, painter } = this;
    if (!this.#isDirty || painter.output || !hasArea(model.size)) return;
    const isRequested = this.#isRequested;
    this.#isDirty = this.#isRequested = false;
    model.home ??= model.camera;
    this.anchors.place(model.camera, model.size);
    const { isMoving, motion } = model;
    painter.paintScreen(this.#target, { time, isRequested, isInFull, isMoving, destination: motion?.destination });
    this.shell.setState('busy', this.#target.isBusy);
  }

  #settle(): void {
    this.#loop.isAwaited = false;
    for (const resolve of this.#settling.splice(0)) resolve();
  }
}
