import { type Camera, HOME } from '../camera/camera.js';
import type { Size } from '../camera/limits.js';
import { viewOf, visibleRectOf } from '../camera/view.js';
import { createContext, type FarContext } from '../context/api/context.js';
import { scratchContext } from '../context/host.js';
import { Renderer } from '../context/render/renderer.js';
import { Viewport } from '../context/viewport.js';
import { MAX_PIXELS, MAX_SIDE } from '../geometry/canvas-limits.js';
import { inPaintingOrder, type Pass } from './passes.js';

/** The element's bitmap and context, and the painting of one frame. */
export class Painter {
  readonly canvas = document.createElement('canvas');
  attributes: CanvasRenderingContext2DSettings | undefined;
  readonly drawListeners = new Set<unknown>();
  isPainting = false;

  readonly #element: HTMLElement;
  readonly #lens = { viewport: new Viewport() };
  #camera = HOME;
  #pixelRatio = 1;
  #size: Size | undefined;
  #made: { context: FarContext; renderer: Renderer } | undefined;
  /** Whether something was drawn between frames, in a view that has since moved. */
  #hasStaleInk = false;
  #hasWarned = false;

  constructor(element: HTMLElement) {
    this.#element = element;
    this.canvas.setAttribute('part', 'canvas');
  }

  get hasContext(): boolean {
    return !!this.#made;
  }

  get context(): FarContext {
    return this.#make().context;
  }

  /** A frame keeps the view that it began with. */
  aim(camera: Camera): void {
    this.#camera = camera;
    if (this.isPainting) return;
    if (this.#made?.renderer.hasDrawn && camera !== this.#lens.viewport.camera) {
      this.#hasStaleInk = true;
      this.#made.renderer.hasDrawn = false;
    }
    this.#lens.viewport = new Viewport(camera, this.#pixelRatio);
  }

  /** Gives the canvas whole device pixels, so that the browser never resamples it. */
  resize(size: Size, devicePixelRatio: number): void {
    const { canvas } = this;
    const { width, height } = size;
    const most = Math.min(Math.sqrt(MAX_PIXELS / width / height), MAX_SIDE / width, MAX_SIDE / height);
    const ratio = Math.min(devicePixelRatio, most);
    const round = ratio * 1.01 < most ? Math.round : Math.floor;
    const [across, down] = [width, height].map((length) => Math.max(1, round(length * ratio)));
    if (across !== canvas.width || down !== canvas.height) {
      const restoreInk = this.#size ? undefined : this.#keepInk();
      Object.assign(canvas, { width: across, height: down });
      restoreInk?.(ratio);
    }
    Object.assign(canvas.style, { width: `${across / ratio}px`, height: `${down / ratio}px` });
    this.#size = size;
    this.#pixelRatio = ratio;
    this.aim(this.#camera);
  }

  /** @param isRequested Whether the user asked for this frame. If not, it spares drawing that nothing would replace. */
  paint(passes: Pass[], time: number, isRequested: boolean): void {
    const { context, renderer } = this.#make();
    const hasPainters = passes.length > 0 || this.drawListeners.size > 0;
    if (!hasPainters && !isRequested && !this.#hasStaleInk && renderer.hasDrawn) return;
    if (!hasPainters && this.#hasStaleInk) this.#warnOfLostInk();

    const world = this.#lens.viewport;
    const { width, height } = this.#size!;
    const detail = Object.freeze({
      view: viewOf(world.camera),
      context,
      visibleRect: visibleRectOf(world.camera, width, height),
      time,
    });
    const draw = (): unknown => this.#element.dispatchEvent(new CustomEvent('draw', { detail }));
    this.isPainting = true;
    renderer.reset();
    for (const pass of inPaintingOrder<Omit<Pass, 'name'>>([
      { phase: 'world', order: 0, enabled: true, draw },
      ...passes,
    ])) {
      this.#lens.viewport = pass.phase === 'screen' ? new Viewport(HOME, world.pixelRatio) : world;
      try {
        if (typeof pass.enabled === 'function' ? pass.enabled() : pass.enabled) pass.draw(context, detail);
      } catch (error) {
        reportError(error);
      }
      renderer.resetState();
    }
    this.isPainting = this.#hasStaleInk = renderer.hasDrawn = false;
    this.aim(this.#camera);
  }

  #make(): { context: FarContext; renderer: Renderer } {
    if (this.#made) return this.#made;
    const native = this.canvas.getContext('2d', this.attributes)!;
    return (this.#made = { context: createContext(native, this.#lens), renderer: Renderer.of(native) });
  }

  /** Saves what was drawn before the element had a size, and returns the function that puts it back. */
  #keepInk(): ((ratio: number) => void) | undefined {
    const renderer = this.#made?.renderer;
    if (!renderer?.hasDrawn) return undefined;
    const { width, height } = this.canvas;
    const copy = scratchContext(renderer.context, width, height);
    copy.drawImage(this.canvas, 0, 0);
    return (ratio) => renderer.context.drawImage(copy.canvas, 0, 0, width * ratio, height * ratio);
  }

  #warnOfLostInk(): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    console.warn(
      `<${this.#element.localName}> The view moved, which cleared what was drawn on its context. ` +
        'Draw in a "draw" listener, or record the drawing in a Picture.',
    );
  }
}
