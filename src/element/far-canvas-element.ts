import { type ScreenPoint, toScreen, toWorld } from '../camera/camera.js';
import { type Point, type PointInit, pointOf, readPosition, type Rect, visibleRectOf } from '../camera/view.js';
import type { FarContext } from '../context/api/context.js';
import { readNumber } from '../geometry/number-text.js';
import { requireObject } from '../geometry/refusal.js';
import { core } from './attribute-members.js';
import type { FarCanvasEventMap } from './events.js';
import { Extensions, type Plugin } from './extensions.js';
import { MoveMembers } from './move-members.js';
import { inPaintingOrder, type Pass, type PassInit } from './passes.js';
import { screenPoint } from './readers.js';

type EventMap = FarCanvasEventMap & HTMLElementEventMap;
type Listener<Type extends keyof EventMap> = (this: FarCanvasElement, event: EventMap[Type]) => unknown;

/**
 * A canvas that pans and zooms, and draws exactly at any distance from the origin and at any scale.
 *
 * @slot - Overlays in screen space, and `<far-anchor>` elements.
 * @slot hint - Replaces the text that `cooperative` shows.
 * @csspart canvas - The canvas.
 * @csspart hint - The veil that holds the hint.
 * @cssstate panning - A drag is panning the view.
 */
export class FarCanvasElement extends MoveMembers {
  readonly #extensions: Extensions = new Extensions(this);

  /** The context, one object for the element's life. What is drawn outside a frame stays until the next. */
  get context(): FarContext {
    this[core].ensureMeasured();
    return this[core].painter.context;
  }

  /** The canvas in the shadow root. The element sets its size. */
  get canvas(): HTMLCanvasElement {
    this[core].ensureMeasured();
    return this[core].painter.canvas;
  }

  /** The world box round what is visible. */
  get visibleRect(): Rect {
    this[core].ensureMeasured();
    const { camera, size } = this[core].model;
    return visibleRectOf(camera, size.width, size.height);
  }

  /** Whether an animation or a glide is running. */
  get isAnimating(): boolean {
    return !!this[core].model.motion;
  }

  /** Whether a pointer is dragging, or fingers are pinching. */
  get isDragging(): boolean {
    return this[core].input.intents.isDragging;
  }

  /** The passes, in painting order. */
  get passes(): readonly Pass[] {
    return Object.freeze(inPaintingOrder([...this.#extensions.passes.values()]));
  }

  /** The plugins, in the order installed. */
  get plugins(): readonly Plugin[] {
    return Object.freeze([...this.#extensions.plugins.values()].map(({ plugin }) => plugin));
  }

  /** The world point at a screen point. */
  toWorld(point: ScreenPoint): Point {
    const { camera } = this[core].model;
    return pointOf(toWorld(camera, screenPoint(point, 'point')), camera.scale);
  }

  /** Where a world point lies, in CSS pixels from the top-left corner of the drawing area. */
  toScreen(point: PointInit): ScreenPoint {
    return Object.freeze(toScreen(this[core].model.camera, readPosition(point)));
  }

  /** The world point under a pointer, mouse or wheel event, or a touch. */
  eventToWorld(event: { readonly clientX: number; readonly clientY: number }): Point {
    const { clientX, clientY } = requireObject(event, 'event');
    this[core].ensureMeasured();
    return this.toWorld(
      this[core].sizing.pointOf({ clientX: readNumber(clientX, 'clientX'), clientY: readNumber(clientY, 'clientY') }),
    );
  }

  /** Asks for a frame. Any number of calls give one. */
  requestDraw(): void {
    this[core].requestDraw();
  }

  /** Draws a frame before it returns. Within a frame, it asks for the next. */
  drawNow(): void {
    this[core].drawNow();
  }

  /** The bitmap as an image file, with any frame that is due drawn first. */
  toBlob(type?: string, quality?: number): Promise<Blob> {
    this[core].flush();
    return new Promise((resolve, reject) => {
      const settle = (blob: Blob | null): void =>
        blob ? resolve(blob) : reject(new Error('toBlob: the browser could not encode the canvas'));
      this.canvas.toBlob(settle, type, quality);
    });
  }

  /** Adds a named drawing step to every frame. */
  addPass(pass: PassInit): Pass {
    return this.#extensions.addPass(pass);
  }

  /** Removes a pass, and tells whether there was one. */
  removePass(name: string): boolean {
    return this.#extensions.removePass(name);
  }

  /** Installs a plugin, wholly or not at all, and returns it. */
  use<Kind extends Plugin>(plugin: Kind): Kind {
    this.#extensions.use(plugin);
    return plugin;
  }

  /** Uninstalls a plugin, and tells whether there was one. */
  unuse(name: string): boolean {
    return this.#extensions.unuse(name);
  }

  override addEventListener<Type extends keyof EventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | AddEventListenerOptions,
  ): void;
  override addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  override addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void {
    super.addEventListener(type, listener, options);
    this.#extensions.record(() => this.removeEventListener(type, listener, options));
    if (type !== 'draw' || !listener) return;
    const { drawListeners } = this[core].painter;
    const { once, signal } = Object(options) as AddEventListenerOptions;
    if (!once) drawListeners.add(listener);
    signal?.addEventListener('abort', () => drawListeners.delete(listener));
    this.requestDraw();
  }

  override removeEventListener<Type extends keyof EventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | EventListenerOptions,
  ): void;
  override removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void;
  override removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void {
    super.removeEventListener(type, listener, options);
    if (type === 'draw') this[core].painter.drawListeners.delete(listener);
  }
}
