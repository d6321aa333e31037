import type { LitElement } from 'lit';
import { addSides, hasArea, sidesOf } from '../camera/screen.js';
import { type Point, type Rect, visibleRectOf } from '../camera/view.js';
import { lossCount, lossListeners, watchResets } from '../context/internal.js';
import { windowOf } from '../input/listen.js';
import { Anchors } from './anchors/anchors.js';
import { Attachments } from './attachments.js';
import { Attributes } from './attributes/attributes.js';
import type { ControlHost } from './control-host.js';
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
import { Follower } from './view/follower.js';
import { Link } from './view/link.js';
import { MoveRunner } from './view/move-runner.js';
import { Moves } from './view/moves.js';
import { ViewModel } from './view/view-model.js';
import { ViewProperties } from './view/view-properties.js';

/** The parts of one `<far-canvas>`, and the order in which they run in a frame. */
export class Core {
  readonly model: ViewModel;
  readonly properties: ViewProperties;
  readonly link: Link<Core> = new Link<Core>(this);
  readonly attachments = new Attachments(() => this.#loop.wake());
  readonly attributes: Attributes;
  readonly moves: Moves;
  readonly moveRunner: MoveRunner;
  readonly painter: Painter;
  readonly exporter: Exporter;
  readonly shell: Shell;
  readonly sizing: Sizing;
  readonly anchors: Anchors;
  readonly input: InputController;

  readonly #target = new RenderTarget('screen', { changed: () => this.#onEdit(), redraw: () => this.#invalidate() });
  readonly #loop: FrameLoop;
  readonly #settling: (() => void)[] = [];
  #isDirty = true;
  #isRequested = false;
  #isStepping = false;

  constructor(
    readonly element: LitElement,
    passes: () => readonly Pass[],
  ) {
    this.painter = new Painter(element, passes);
    this.model = new ViewModel({
      element,
      changed: (before) => {
        this.painter.setCamera(this.model.camera);
        this.shell.hideHint();
        this.#invalidate();
        element.requestUpdate();
        follower.update();
        this.link.share(before);
      },
      stopOtherMotions: (axes, byInput) => {
        this.moveRunner.cancel(axes);
        this.link.stopPeerMotions(axes, byInput);
      },
      isLed: () => this.link.isLed,
      rested: () => {
        this.link.release();
        if (this.#target.wasMoving) this.#invalidate();
        else if (this.#settling.length > 0) this.#loop.wake();
      },
      wake: () => this.#loop.wake(),
      canAnimate: () =>
        element.isConnected && !windowOf(element).matchMedia('(prefers-reduced-motion: reduce)').matches,
      pixelRatio: () => this.sizing.pixelRatio,
    });
    const follower = new Follower(this.model, (isFollowing) => this.shell.setState('following', isFollowing));
    this.properties = new ViewProperties(this.model, follower);
    this.attributes = new Attributes(element, this.model, this.properties, (name) => this.#onOption(name));
    this.moveRunner = new MoveRunner(this.model);
    this.moves = new Moves(this.model, this.moveRunner);
    this.shell = new Shell(element, this.painter.screen.canvas, this.model.options);
    this.sizing = new Sizing(element, this.shell, () => this.#onLayout());
    // The link must be left first on removal, or the input would stop the linked elements too.
    element.addController(this.link);
    element.addController({
      hostUpdated: () => {
        const hasJumped = this.#isDirty && !this.#isRequested && !this.model.isMoving;
        if (hasJumped) this.#target.anticipate(this.painter.screen.viewport);
      },
    });
    this.anchors = new Anchors(element, () => this.#invalidate());
    this.#loop = new FrameLoop(element, (time) => this.#frame(time));
    this.input = new InputController(element, this, () => this.#loop.wake());
    this.exporter = new Exporter(element, this.painter, this.attachments, (options) => {
      this.#measure();
      const { camera, size } = this.model;
      const { pixelRatio } = this.painter.screen.viewport;
      return planExport(options, { camera, size, pixelRatio, controlsInset: this.attachments.inset });
    });
    this.#watchCanvas();
  }

  createControlHost(): ControlHost {
    const { model, sizing, link, input, moveRunner } = this;
    return {
      get camera() {
        return model.camera;
      },
      get area() {
        return model.size;
      },
      get pixelRatio() {
        return sizing.pixelRatio;
      },
      get links() {
        return new Map(link.peers.map((peer) => [peer.element, link.axesSharedWith(peer)]));
      },
      attachments: this.attachments,
      exporter: this.exporter,
      onLayout: () => this.#onLayout(),
      setCursor: (cursor) => void (this.shell.area.style.cursor = cursor),
      accepts: (event) => input.accepts(event),
      moveAsUser: (source, move) => moveRunner.asInput(source, move),
      moveByKey: (change) => input.batch(() => input.intents.step(change)),
      beginDrag: (source) => {
        input.intents.beginDrag(source, true);
        return (change) => input.intents.push(source, change);
      },
      cameraFitting: (rect) => model.constrain(model.fitted(model.camera, rect)),
      restartView: () => model.restart(),
    };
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

  /** Measures only if there is no size yet, or a control has changed, since that forces a layout. */
  ensureMeasured(): void {
    if (!hasArea(this.model.size) || this.attachments.isStale) this.#measure();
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
    if (!this.element.isConnected) return Promise.resolve();
    this.#loop.isAwaited = true;
    this.#loop.wake();
    return new Promise((resolve) => this.#settling.push(resolve));
  }

  noteListener(type: string, listener: unknown, { once, signal }: AddEventListenerOptions): void {
    if (type === 'swipe') this.shell.hearSwipes();
    if (type === 'viewchange') this.model.writeBacks.isListenedTo = true;
    if (type !== 'draw') return;
    const { drawListeners } = this.painter;
    if (!once) drawListeners.add(listener);
    signal?.addEventListener('abort', () => drawListeners.delete(listener));
    this.requestDraw();
  }

  /** Redraws for what changes under the drawing: the bitmap, any canvas that is lost, and the page's fonts. */
  #watchCanvas(): void {
    const { screen } = this.painter;
    const onFonts = (): unknown => screen.hasRenderer && screen.getRenderer().fonts.wasUsed && this.#invalidate();
    let fonts: FontFaceSet | undefined;
    const onLoss = (): void => this.requestDraw();
    const lossListener = new WeakRef(onLoss);
    let lossesSeen = lossCount();
    // The element sets the width and then the height, so this looks only once both are set.
    watchResets(screen.canvas, () => queueMicrotask(() => screen.isMissized && this.#invalidate()));
    this.element.addController({
      hostConnected: () => {
        fonts = this.element.ownerDocument.fonts;
        fonts.addEventListener('loadingdone', onFonts);
        lossListeners.add(lossListener);
        if (lossesSeen !== lossCount() && screen.hasRenderer) onLoss();
      },
      hostDisconnected: () => {
        fonts?.removeEventListener('loadingdone', onFonts);
        lossListeners.delete(lossListener);
        lossesSeen = lossCount();
        this.#isDirty ||= !this.#target.isFinished;
        this.#target.release();
        this.#settle();
      },
    });
  }

  /** An edit that the drawing code makes itself must not ask for frames without end. The render target sees to its own. */
  #onEdit(): boolean {
    const { output } = this.painter;
    if (!output) this.requestDraw();
    // The minimap follows requested frames, so one that its own drawing brings must not count as that.
    else if (output.renderer.frame?.target !== this.#target) this.#invalidate();
    return !output;
  }

  /** Call before the browser paints a change of layout. It would show one frame of a stretched or blank bitmap. */
  #onLayout(): void {
    if (this.#measure()) for (const core of this.#group) core.#paint(performance.now(), false);
  }

  #onOption(name: OptionName): void {
    // Passes may draw the bounds.
    if (name === 'bounds') this.#invalidate();
    if (name === 'disabled' && this.model.options.disabled) this.input.endGestures();
    if (name === 'link' || name === 'linkAxis') this.link.rejoin();
    if (name === 'viewInset' && hasArea(this.model.size)) this.#measure();
    this.shell.restyle();
  }

  /** This element, and those that are linked with it. */
  get #group(): Core[] {
    return [this, ...this.link.peers];
  }

  /** Brings the bitmap and the view in line with the layout, here and in linked elements. @returns Whether it had changed. */
  #measure(): boolean {
    if (!this.#readLayout()) return false;
    const resized = [this, ...this.link.peers.filter((peer) => peer.#readLayout())];
    for (const resize of resized.map((core) => core.#planResize())) resize();
    for (const { model, moveRunner } of resized) model.events.batch(() => moveRunner.resume());
    return true;
  }

  #planResize(): () => void {
    const resize = this.properties.planResize();
    // One that has just joined a link takes the others' view, and does not give them what its own limits make of it.
    const hasJoined = !this.model.home && this.model.movedAxes.length > 0;
    return hasJoined ? () => this.link.mute(resize) : resize;
  }

  /** @returns Whether the drawing area has changed, and has a size. */
  #readLayout(): boolean {
    const { model, sizing, attachments } = this;
    if (this.painter.output) return false;
    const isResized = sizing.measure();
    const inset = addSides(sidesOf(model.options.viewInset, sizing.size), attachments.measureInset());
    this.shell.setCovered(attachments.inset);
    if (!isResized && String(inset) === String(model.size.inset)) return false;
    // While hidden, the view and the bitmap stay as they are.
    model.size = { ...sizing.size, inset };
    if (!hasArea(sizing.size)) return false;
    this.painter.screen.resize(sizing.size, sizing.pixelRatio);
    this.painter.setCamera(model.camera);
    this.#invalidate();
    this.element.requestUpdate();
    return true;
  }

  /** Asks for a frame that the user did not ask for. */
  #invalidate(): void {
    this.#isDirty = true;
    if (!this.#isStepping) this.#loop.wake();
  }

  /** Linked elements take each step together, or those that follow would show the view one frame late. */
  #frame(time: number): void {
    const group = this.#group;
    for (const core of group) {
      core.#loop.cancel();
      core.#isStepping = true;
    }
    // Measuring first saves painting twice in a frame that both moves and resizes.
    for (const core of group) core.#measure();
    for (const core of group) core.#step(time);
    for (const core of group) core.properties.endFrame();
    for (const core of group) core.#isStepping = false;
    for (const core of group) core.#finishFrame(time);
  }

  #step(time: number): void {
    this.model.tick(time);
    this.input.tick(time);
  }

  #finishFrame(time: number): void {
    this.#paint(time, false);
    if ((this.#target.isFinished && !this.model.isMoving) || !hasArea(this.model.size)) this.#settle();
    // Only a loop that is awaited runs in a hidden tab, and the leader's may not be.
    else if (this.#loop.isAwaited && this.link.isLed) this.#loop.wake();
  }

  #paint(time: number, isInFull: boolean): void {
    const { model, painter } = this;
    if (!this.#isDirty || painter.output || !hasArea(model.size)) return;
    const isRequested = this.#isRequested;
    this.#isDirty = this.#isRequested = false;
    model.home ??= model.camera;
    this.anchors.place(model.camera, model.size);
    const { isMoving, destination } = model;
    painter.paintScreen(this.#target, { time, isRequested, isInFull, isMoving, destination });
    this.shell.setState('busy', this.#target.isBusy);
  }

  #settle(): void {
    this.#loop.isAwaited = false;
    for (const resolve of this.#settling.splice(0)) resolve();
  }
}
