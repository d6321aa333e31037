import { type CSSResultGroup, type CSSResultOrNative, LitElement, type PropertyValues } from 'lit';
import { scaleYOf, type ScreenPoint, toScreen, toWorld } from '../camera/camera.js';
import {
  type Point,
  type PointInit,
  pointOf,
  readPosition,
  readScale,
  type Rect,
  type RectInit,
  type View,
  viewOf,
} from '../camera/view.js';
import type { FarContext } from '../context/index.js';
import { describe, refusal, requireObject } from '../errors/refusal.js';
import { type Coordinate, readNumber, readPositive } from '../geometry/number-text.js';
import type { FilteredEvent } from '../input/intents.js';
import { worldRectOf } from './anchors/child-rect.js';
import { declareProperty } from './attributes/declare-property.js';
import type { OptionProperties } from './attributes/option-properties.js';
import { screenPoint } from './attributes/readers.js';
import { CONTROL_HOST, type ControlHost } from './control-host.js';
import { Core } from './core.js';
import type { FarCanvasEventMap } from './events.js';
import { Extensions } from './extensions.js';
import type { BlobOptions, ExportOptions } from './frames/export-plan.js';
import type { Pass, PassInit } from './frames/passes.js';
import { bareRoot } from './layout/adopt-styles.js';
import { CANVAS_STYLES } from './layout/styles.js';
import { OPTION_NAMES } from './options.js';
import { VIEW_KEYS } from './view/write-back-filter.js';
import {
  type FitOptions,
  type FlightTarget,
  type MoveOptions,
  type RangeInit,
  readFitRect,
  type ViewTarget,
  type ZoomOptions,
} from './view/move-options.js';

/** A set of passes, listeners and other plugins that `use` adds together. */
export interface Plugin {
  readonly name: string;
  /** If it throws, the passes, listeners and plugins that it added are taken away again. */
  install(element: FarCanvasElement): void;
  /** What `install` added is taken away after this, whatever it does. */
  uninstall?(element: FarCanvasElement): void;
}

// The options' accessors are defined from their table, below, which the type checker cannot follow.
/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-declaration-merging */
export interface FarCanvasElement extends OptionProperties {}

/**
 * A canvas that pans and zooms, and draws exactly at any distance from the origin and at any scale.
 *
 * @slot - Overlays in screen space, controls, and `<far-anchor>` elements.
 * @slot hint - Replaces the text that `cooperative` shows.
 * @csspart canvas - The canvas.
 * @csspart box - The box that `box-zoom` drags.
 * @csspart hint - The veil that holds the hint.
 * @cssstate panning - A drag is panning the view.
 * @cssstate busy - Drawing is unfinished.
 * @cssstate following - `follow` is keeping the end in view.
 */
export class FarCanvasElement extends LitElement {
  /** @internal */
  static override styles: CSSResultGroup = CANVAS_STYLES;

  static {
    for (const name of VIEW_KEYS) declareProperty(this, name);
    for (const name of OPTION_NAMES) {
      declareProperty(this, name, {
        get() {
          return this.#core.attributes.option(name);
        },
        set(value) {
          this.#core.attributes.setOption(name, value);
        },
      });
    }
    // These have no attribute. Lit must know them, to pass on a value that was set before the element was defined.
    for (const name of ['filterEvent', 'contextAttributes'])
      this.createProperty(name, { attribute: false, noAccessor: true });
  }

  /** @internal A subclass's styles add to those that the element cannot work without. */
  protected static override finalizeStyles(styles?: CSSResultGroup): CSSResultOrNative[] {
    return super.finalizeStyles([CANVAS_STYLES, styles ?? []]);
  }

  readonly #extensions: Extensions<FarCanvasElement, Plugin> = new Extensions(this);
  readonly #core: Core = new Core(this, () => this.#extensions.passes);
  /** @internal */
  readonly [CONTROL_HOST]: ControlHost = this.#core.createControlHost();

  // The view

  /** The world x at the top-left corner. It reads as the nearest double; the attribute has all the digits. */
  get x(): number {
    return this.#core.model.camera.x.hi;
  }

  set x(value: Coordinate | null | undefined) {
    this.#core.attributes.setView('x', value);
  }

  /** The world y at the top-left corner. */
  get y(): number {
    return this.#core.model.camera.y.hi;
  }

  set y(value: Coordinate | null | undefined) {
    this.#core.attributes.setView('y', value);
  }

  /** CSS pixels per world unit, from 1e-30 to 1e30. */
  get scale(): number {
    return this.#core.model.camera.scale;
  }

  set scale(value: number | string | null | undefined) {
    this.#core.attributes.setView('scale', value);
  }

  /** CSS pixels per world unit along y. It follows `scale` until it is set, and again after `null`. */
  get scaleY(): number {
    return scaleYOf(this.#core.model.camera);
  }

  set scaleY(value: number | string | null | undefined) {
    this.#core.attributes.setView('scaleY', value);
  }

  /** Degrees clockwise. */
  get rotation(): number {
    return this.#core.model.camera.rotation;
  }

  set rotation(value: number | string | null | undefined) {
    this.#core.attributes.setView('rotation', value);
  }

  /**
   * The view as frozen plain data that survives JSON.
   * @example
   * const saved = JSON.stringify(el.view);
   * el.setView(JSON.parse(saved));
   */
  get view(): View {
    return viewOf(this.#core.model.camera);
  }

  /** The drawing area, in CSS pixels. */
  get size(): { readonly width: number; readonly height: number } {
    this.#core.ensureMeasured();
    const { width, height } = this.#core.model.size;
    return Object.freeze({ width, height });
  }

  /** The world box round what is visible, or round what is being exported. */
  get visibleRect(): Point & Rect {
    return this.#core.visibleRect;
  }

  /** Whether an animation or a glide is running. */
  get isAnimating(): boolean {
    return this.#core.model.motions.length > 0;
  }

  /** Whether a pointer is dragging the view, or fingers are pinching. */
  get isDragging(): boolean {
    return this.#core.input.intents.isDragging;
  }

  /** Whether the limits leave room to zoom in. */
  get canZoomIn(): boolean {
    return this.#core.moves.canZoomBy(this.zoomStep);
  }

  /** Whether the limits leave room to zoom out. */
  get canZoomOut(): boolean {
    return this.#core.moves.canZoomBy(1 / this.zoomStep);
  }

  /**
   * Called for each press, wheel and key event. Returning `false` leaves that event alone.
   * @example
   * el.filterEvent = (event) => event.type !== 'wheel' || event.ctrlKey;
   */
  get filterEvent(): ((event: FilteredEvent) => boolean) | undefined {
    return this.#core.input.filter;
  }

  set filterEvent(filter: ((event: FilteredEvent) => boolean) | null | undefined) {
    if (filter === null || filter === undefined || typeof filter === 'function')
      this.#core.input.filter = filter ?? undefined;
    else console.warn(`<${this.localName}> filterEvent: ${describe(filter)} is not a function`);
  }

  /** The world point at a screen point. */
  toWorld(point: ScreenPoint): Point {
    const { camera } = this.#core.model;
    return pointOf(toWorld(camera, screenPoint(point, 'point')), camera);
  }

  /** Where a world point lies, in CSS pixels from the top-left corner of the drawing area. */
  toScreen(point: PointInit): ScreenPoint {
    return Object.freeze(toScreen(this.#core.model.camera, readPosition(point)));
  }

  /** The world point under a pointer, mouse or wheel event, or a touch. */
  eventToWorld(event: { readonly clientX: number; readonly clientY: number }): Point {
    const { clientX, clientY } = requireObject(event, 'event');
    const client = { clientX: readNumber(clientX, 'clientX'), clientY: readNumber(clientY, 'clientY') };
    this.#core.ensureMeasured();
    return this.toWorld(this.#core.sizing.pointOf(client));
  }

  // Moves. Each promises `true` on arrival and `false` if interrupted, and throws for a bad argument
  // before it changes anything.

  /**
   * Changes the members that are given, and keeps the rest.
   * @example
   * el.setView({ center: { x: '1e24', y: 0 }, scale: 4 }, { animate: true });
   */
  setView(view: ViewTarget, options: MoveOptions = {}): Promise<boolean> {
    this.#core.ensureMeasured();
    return this.#core.moves.setView(view, options);
  }

  /** Returns to the first view shown. */
  resetView(options: MoveOptions = {}): Promise<boolean> {
    return this.#core.measureForMoves().reset(options);
  }

  /** Centres a world point. */
  panTo(point: PointInit, options: MoveOptions = {}): Promise<boolean> {
    const center = requireObject(point, 'point');
    return this.#core.measureForMoves().turn({}, { ...requireObject(options, 'options'), center });
  }

  /** Moves the content right and down by screen pixels. */
  panBy(dx: number, dy: number, options: MoveOptions = {}): Promise<boolean> {
    this.#core.ensureMeasured();
    return this.#core.moves.panBy(readNumber(dx, 'dx'), readNumber(dy, 'dy'), options);
  }

  /** Zooms to a scale. */
  zoomTo(scale: number, options: ZoomOptions = {}): Promise<boolean> {
    return this.#core.measureForMoves().turn({ zoom: readScale(scale, 'scale') }, options);
  }

  /**
   * Multiplies the scale.
   * @example
   * el.zoomBy(2, { anchor: { x: 0, y: 0 }, axis: 'x' });
   */
  zoomBy(factor: number, options: ZoomOptions = {}): Promise<boolean> {
    return this.#core.measureForMoves().turn({ factor: readPositive(factor, 'factor') }, options);
  }

  /** Zooms in by `zoom-step`. */
  zoomIn(options: ZoomOptions = {}): Promise<boolean> {
    return this.zoomBy(this.zoomStep, options);
  }

  /** Zooms out by `zoom-step`. */
  zoomOut(options: ZoomOptions = {}): Promise<boolean> {
    return this.zoomBy(1 / this.zoomStep, options);
  }

  /** Turns to an angle, in degrees clockwise. */
  rotateTo(degrees: number, options: ZoomOptions = {}): Promise<boolean> {
    return this.#core.measureForMoves().turn({ rotation: readNumber(degrees, 'degrees') }, options);
  }

  /** Turns by an angle, in degrees clockwise. */
  rotateBy(degrees: number, options: ZoomOptions = {}): Promise<boolean> {
    return this.#core.measureForMoves().turn({ angle: readNumber(degrees, 'degrees') }, options);
  }

  /**
   * Shows a world rectangle; with `axis`, its range along that axis is enough. If the element has no size yet, this waits for one.
   * @example
   * el.fitRect({ x: 1e12, y: 0, width: 500, height: 300 }, { padding: 20 });
   * el.fitRect({ y: -1, height: 2 }, { axis: 'y' });
   */
  fitRect(rect: RectInit | RangeInit, options: FitOptions = {}): Promise<boolean> {
    const { whole, hasOneAxis } = readFitRect(rect, options);
    return this.#core.measureForMoves().fit(() => whole, options, 0, hasOneAxis);
  }

  /** Shows `bounds`, or else `extent`, by default with `bounds-padding` round it. */
  fitBounds(options: FitOptions = {}): Promise<boolean> {
    const { bounds, extent, boundsPadding } = this.#core.model.options;
    const rect = bounds ?? extent;
    if (!rect) throw new TypeError('fitBounds: the element has no bounds and no extent');
    return this.#core.measureForMoves().fit(() => rect, options, boundsPadding);
  }

  /** Shows a `<far-anchor>`, or something in one. */
  fitElement(child: Element, options: FitOptions = {}): Promise<boolean> {
    const { model, anchors, sizing } = this.#core;
    if (!child?.nodeType || child === this || !this.contains(child))
      throw refusal('fitElement', child, 'is not a child of this element');
    return this.#core.measureForMoves().fit(() => worldRectOf(child, model.camera, anchors, sizing), options);
  }

  /** Goes to the nearest of `snap-scales` and `snap-rotations`, and onto `snap-grid`. */
  snap(options: MoveOptions = {}): Promise<boolean> {
    return this.#core.measureForMoves().snap(options);
  }

  /**
   * Flies out and in again. It always animates, by default for longer the farther it goes.
   * @example
   * const hasArrived = await el.flyTo({ center: { x: 5000, y: 0 }, scale: 2 }, { duration: 400 });
   */
  flyTo(target: FlightTarget, options: MoveOptions = {}): Promise<boolean> {
    return this.#core.measureForMoves().fly(target, options);
  }

  /** Ends every animation, glide and gesture, where it is. */
  stop(): void {
    this.#core.input.stop();
  }

  // Drawing

  /** The context, one object for the element's life. What is drawn outside a frame stays until the next. */
  get context(): FarContext {
    this.#core.ensureMeasured();
    return this.#core.painter.getContext();
  }

  /** The canvas in the shadow root. The element sets its size. */
  get canvas(): HTMLCanvasElement {
    this.#core.ensureMeasured();
    return this.#core.painter.screen.canvas;
  }

  /**
   * Passed to the browser's `getContext`. Set it before the first frame and before reading `context`.
   * @example
   * document.createElement('far-canvas').contextAttributes = { colorSpace: 'display-p3' };
   */
  get contextAttributes(): CanvasRenderingContext2DSettings | undefined {
    return this.#core.painter.screen.attributes;
  }

  set contextAttributes(attributes: CanvasRenderingContext2DSettings | null | undefined) {
    const { screen } = this.#core.painter;
    if (!screen.hasRenderer) screen.attributes = attributes ?? undefined;
    else if (JSON.stringify(attributes ?? {}) !== JSON.stringify(screen.attributes ?? {}))
      console.warn(`<${this.localName}> contextAttributes: the context already exists; set them before it is used`);
  }

  /** Asks for a frame. Any number of calls give one. */
  requestDraw(): void {
    this.#core.requestDraw();
  }

  /** Draws a frame, with every picture in full, before it returns. Within a frame, it asks for the next. */
  drawNow(): void {
    this.#core.drawNow();
  }

  /**
   * Resolves once the view rests and all is drawn in full, or has failed; and on removal.
   * @example
   * el.zoomIn({ animate: true });
   * await el.whenSettled();
   */
  whenSettled(): Promise<void> {
    return this.#core.whenSettled();
  }

  /** Draws any world rectangle at any size on a new canvas, and waits for all that it needs. */
  toCanvas(options: ExportOptions = {}): Promise<HTMLCanvasElement> {
    return this.#core.exporter.toCanvas(options);
  }

  /**
   * An image file. With options, it is of what `toCanvas` gives. With a type or nothing, it is of the bitmap on screen.
   * @example
   * await el.toBlob({ type: 'image/jpeg', rect: { x: 1e12, y: 0, width: 500, height: 300 }, width: 2000 });
   */
  toBlob(options?: BlobOptions | string, quality?: number): Promise<Blob> {
    const { exporter } = this.#core;
    if (typeof options === 'object' && options) return exporter.toBlob(options);
    this.#core.completeFrame();
    return exporter.screenToBlob(options, quality);
  }

  // Passes and plugins

  /** The passes, in painting order. */
  get passes(): readonly Pass[] {
    return this.#extensions.passes;
  }

  /** The plugins, in the order installed. */
  get plugins(): readonly Plugin[] {
    return this.#extensions.plugins;
  }

  /**
   * Adds a named drawing step to every frame.
   * @example
   * const watermark = el.addPass({ name: 'draft', phase: 'screen', draw: (ctx) => ctx.fillText('Draft', 8, 16) });
   * watermark.enabled = false;
   */
  addPass(pass: PassInit): Pass {
    return this.#extensions.addPass(pass);
  }

  /** Removes a pass, and tells whether there was one. */
  removePass(name: string): boolean {
    return this.#extensions.removePass(name);
  }

  /**
   * Installs a plugin, wholly or not at all, and returns it.
   * @example
   * el.use({ name: 'log', install: (element) => element.addEventListener('tap', console.log) });
   */
  use<Kind extends Plugin>(plugin: Kind): Kind {
    this.#extensions.use(plugin);
    return plugin;
  }

  /** Uninstalls a plugin, and tells whether there was one. */
  unuse(name: string): boolean {
    return this.#extensions.unuse(name);
  }

  // Events

  override addEventListener<Type extends keyof (FarCanvasEventMap & HTMLElementEventMap)>(
    type: Type,
    listener: (this: FarCanvasElement, event: (FarCanvasEventMap & HTMLElementEventMap)[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  override addEventListener(...args: Parameters<HTMLElement['addEventListener']>): void;
  override addEventListener(...[type, listener, options]: Parameters<HTMLElement['addEventListener']>): void {
    super.addEventListener(type, listener, options);
    // The element's own parts listen while it is being made.
    if (!(#core in this)) return;
    this.#extensions.record(() => this.removeEventListener(type, listener, options));
    if (listener) this.#core.noteListener(type, listener, Object(options));
  }

  override removeEventListener<Type extends keyof (FarCanvasEventMap & HTMLElementEventMap)>(
    type: Type,
    listener: (this: FarCanvasElement, event: (FarCanvasEventMap & HTMLElementEventMap)[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  override removeEventListener(...args: Parameters<HTMLElement['removeEventListener']>): void;
  override removeEventListener(...[type, listener, options]: Parameters<HTMLElement['removeEventListener']>): void {
    super.removeEventListener(type, listener, options);
    if (type === 'draw') this.#core.painter.drawListeners.delete(listener);
  }

  // Lit

  /** @internal */
  override connectedCallback(): void {
    // The context and the size must be there as soon as the element is.
    if (!this.hasUpdated) this.performUpdate();
    super.connectedCallback();
    this.requestUpdate();
  }

  /** @internal */
  protected override update(changes: PropertyValues): void {
    if (this.hasUpdated) this.#core.attributes.reflect();
    super.update(changes);
  }

  /** @internal */
  protected override createRenderRoot(): ShadowRoot {
    return bareRoot(this);
  }

  /** @internal */
  protected override render(): unknown {
    return this.#core.shell.render();
  }
}
