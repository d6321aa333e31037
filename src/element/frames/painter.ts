import { type Camera, HOME } from '../../camera/camera.js';
import type { Size } from '../../camera/screen.js';
import { viewOf, visibleRectOf } from '../../camera/view.js';
import type { FarContext } from '../../context/index.js';
import {
  createContext,
  type Frame,
  MAX_PIXELS,
  MAX_SIDE,
  Raster,
  Renderer,
  scratchContext,
  Viewport,
} from '../../context/internal.js';
import type { DrawDetail } from '../events.js';
import { inPaintingOrder, type Pass } from './passes.js';

/** A bitmap to paint a frame on, and the view that it shows. */
export interface Sheet {
  readonly renderer: Renderer;
  readonly viewport: Viewport;
  /** CSS pixels. */
  readonly size: Size;
}

type Occasion = Pick<DrawDetail, 'time' | 'isRequested' | 'isExport'>;

/** The element's bitmap and context, and the painting of one frame on that bitmap or on another. */
export class Painter {
  readonly canvas = document.createElement('canvas');
  attributes: CanvasRenderingContext2DSettings | undefined;
  readonly drawListeners = new Set<unknown>();
  /** The sheet of the frame in progress. */
  painting: Sheet | undefined;

  readonly #element: HTMLElement;
  readonly #passes: () => readonly Pass[];
  #viewport = new Viewport();
  #camera = HOME;
  #bitmap: { size: Size; pixelRatio: number; width: number; height: number } | undefined;
  #made: { context: FarContext; raster: Raster; renderer: Renderer } | undefined;
  /** Whether something was drawn between frames, in a view that has since moved. */
  #hasStaleInk = false;
  #hasWarned = false;

  constructor(element: HTMLElement, passes: () => readonly Pass[]) {
    this.#element = element;
    this.#passes = passes;
    this.canvas.setAttribute('part', 'canvas');
  }

  get hasContext(): boolean {
    return !!this.#made;
  }

  get context(): FarContext {
    return this.#make().context;
  }

  get renderer(): Renderer {
    return this.#make().renderer;
  }

  get pixelRatio(): number {
    return this.#viewport.pixelRatio;
  }

  /** The sheet of the frame in progress, unless that is the element's own. */
  get exporting(): Sheet | undefined {
    return this.painting?.renderer === this.#made?.renderer ? undefined : this.painting;
  }

  get hasPainters(): boolean {
    return this.#passes().length > 0 || this.drawListeners.size > 0;
  }

  /** Whether something other than the element has resized the bitmap. */
  get isMissized(): boolean {
    return !!this.#bitmap && (this.canvas.width !== this.#bitmap.width || this.canvas.height !== this.#bitmap.height);
  }

  /** A frame keeps the view that it began with. */
  setCamera(camera: Camera): void {
    this.#camera = camera;
    if (this.painting) return;
    if (this.#made?.renderer.hasDrawn && camera !== this.#viewport.camera) {
      this.#hasStaleInk = true;
      this.#made.renderer.hasDrawn = false;
    }
    this.#viewport = new Viewport(camera, this.#bitmap?.pixelRatio);
    this.#made?.raster.bind(this.#made.renderer, this.#viewport);
  }

  /** Gives the canvas whole device pixels, so that the browser never resamples it. */
  resize(size: Size, devicePixelRatio: number): void {
    const most = Math.min(
      Math.sqrt(MAX_PIXELS / size.width / size.height),
      MAX_SIDE / size.width,
      MAX_SIDE / size.height,
    );
    const pixelRatio = Math.min(devicePixelRatio, most);
    const round = pixelRatio * 1.01 < most ? Math.round : Math.floor;
    const [width, height] = [size.width, size.height].map((length) => Math.max(1, round(length * pixelRatio)));
    const restoreInk = this.#bitmap ? undefined : this.#keepInk();
    this.#bitmap = { size, pixelRatio, width, height };
    if (this.#fitCanvas()) restoreInk?.(pixelRatio);
    this.canvas.style.width = `${width / pixelRatio}px`;
    this.canvas.style.height = `${height / pixelRatio}px`;
    this.setCamera(this.#camera);
  }

  /** @param isRequested Whether the user asked for this frame. If not, it spares drawing that nothing would replace. */
  paint(frame: Frame, time: number, isRequested: boolean): void {
    const { renderer, hasPainters } = this;
    this.#fitCanvas();
    if (!hasPainters && !isRequested && !this.#hasStaleInk && renderer.hasDrawn) return;
    if (!hasPainters && this.#hasStaleInk) this.#warnOfLostInk();
    this.#hasStaleInk = false;
    this.paintOn({ renderer, viewport: this.#viewport, size: this.#bitmap!.size }, frame, {
      time,
      isRequested,
      isExport: false,
    });
  }

  /** Runs the passes and the `draw` event, with the context aimed at `sheet`. */
  paintOn(sheet: Sheet, frame: Frame, occasion: Occasion, hasScreenPasses = true): void {
    const { context, raster } = this.#make();
    const { renderer, viewport } = sheet;
    const detail = detailOf(sheet, context, frame, occasion);
    const draw = (): unknown => this.#element.dispatchEvent(new CustomEvent('draw', { detail }));
    const passes = inPaintingOrder<Omit<Pass, 'name'>>([
      { phase: 'world', order: 0, enabled: true, draw },
      ...this.#passes(),
    ]);
    this.painting = sheet;
    renderer.reset();
    renderer.hasDrawn = false;
    renderer.frame = frame;
    for (const pass of passes) {
      if (pass.phase === 'screen' && !hasScreenPasses) break;
      raster.bind(renderer, pass.phase === 'screen' ? new Viewport(HOME, viewport.pixelRatio) : viewport);
      try {
        if (typeof pass.enabled === 'function' ? pass.enabled() : pass.enabled) pass.draw(context, detail);
      } catch (error) {
        reportError(error);
      }
      renderer.resetState();
    }
    const { fonts } = this.#element.ownerDocument;
    if (renderer.fonts.parser.wasUsed && fonts.status === 'loading') {
      frame.waitUntil(fonts.ready);
      // In WebKit, `ready` may still be that of the fonts before.
      fonts.forEach((face) => face.status === 'loading' && frame.waitUntil(face.loaded));
    }
    renderer.frame = this.painting = undefined;
    renderer.hasDrawn = false;
    this.setCamera(this.#camera);
  }

  /** @returns Whether the canvas had another size. */
  #fitCanvas(): boolean {
    if (!this.isMissized) return false;
    this.canvas.width = this.#bitmap!.width;
    this.canvas.height = this.#bitmap!.height;
    return true;
  }

  #make(): { context: FarContext; raster: Raster; renderer: Renderer } {
    if (!this.#made) {
      const renderer = Renderer.of(this.canvas.getContext('2d', this.attributes)!);
      const raster = new Raster(renderer, this.#viewport);
      this.#made = { context: createContext(raster), raster, renderer };
    }
    return this.#made;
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

function detailOf(
  { viewport: { camera }, size }: Sheet,
  context: FarContext,
  frame: Frame,
  occasion: Occasion,
): DrawDetail {
  return Object.freeze({
    view: viewOf(camera),
    context,
    visibleRect: visibleRectOf(camera, size.width, size.height),
    width: size.width,
    height: size.height,
    ...occasion,
    get isMoving() {
      return frame.isMoving;
    },
    waitUntil: frame.waitUntil,
  });
}
