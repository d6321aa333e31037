import { type Camera, HOME } from '../../camera/camera.js';
import { viewOf, visibleRectOf } from '../../camera/view.js';
import type { FarContext } from '../../context/index.js';
import { createContext, type Frame, Raster, rasterOf, setRaster, Viewport } from '../../context/internal.js';
import type { DrawDetail } from '../events.js';
import { inPaintingOrder, type Pass } from './passes.js';
import type { FrameOptions, FrameOutput, RenderTarget } from './render-target.js';
import { ScreenCanvas } from './screen.js';

/** What a frame has above the world. */
interface ScreenDrawing {
  readonly hasScreenPasses?: boolean;
  /** Drawn last, in CSS pixels. */
  readonly overlays?: readonly Pass['draw'][];
}

/** Runs the app's passes and `draw` listeners on a render target. Between frames, its context draws on the screen. */
export class Painter {
  readonly screen = new ScreenCanvas();
  readonly drawListeners = new Set<unknown>();
  /** What the frame in progress is painted on. */
  output: FrameOutput | undefined;

  readonly #element: HTMLElement;
  readonly #passes: () => readonly Pass[];
  #camera = HOME;
  #drawing: { context: FarContext; raster: Raster } | undefined;
  #hasWarned = false;

  constructor(element: HTMLElement, passes: () => readonly Pass[]) {
    this.#element = element;
    this.#passes = passes;
  }

  /** The element's one context, which is made at the first call. */
  getContext(): FarContext {
    if (!this.#drawing) {
      const raster = new Raster(this.screen.getRenderer(), this.screen.viewport);
      this.#drawing = { context: createContext(raster), raster };
    }
    return this.#drawing.context;
  }

  /** Call when the view or the screen's size has changed. A frame in progress keeps the view that it began with. */
  setCamera(camera: Camera): void {
    this.#camera = camera;
    if (this.output) return;
    this.screen.setCamera(camera);
    this.#drawing?.raster.bind(this.screen.getRenderer(), this.screen.viewport);
  }

  /** Paints a frame on the screen, unless that would needlessly clear what was drawn there outside a frame. */
  paintScreen(target: RenderTarget, options: Omit<FrameOptions, 'output'>): void {
    const { screen } = this;
    const output = screen.prepare();
    if (this.#passes().length === 0 && this.drawListeners.size === 0) {
      if (screen.hasStaleDrawing) this.#warnOfLostDrawing();
      else if (!options.isRequested && output.renderer.hasDrawn) return target.release();
    }
    screen.hasStaleDrawing = false;
    this.paint(target, { ...options, output });
  }

  paint(target: RenderTarget, options: FrameOptions, above: ScreenDrawing = {}): void {
    const context = this.getContext();
    const { renderer } = (this.output = options.output);
    if (options.raster) setRaster(context, options.raster);
    try {
      target.drawFrame(options, (frame) => {
        renderer.reset();
        renderer.hasDrawn = false;
        renderer.frame = frame;
        this.#runPasses(options.output, detailOf(options, context, frame), above);
        if (renderer.fonts.parser.wasUsed) waitForFonts(this.#element.ownerDocument.fonts, frame);
      });
    } finally {
      if (options.raster) setRaster(context, this.#drawing!.raster);
      renderer.frame = this.output = undefined;
      renderer.hasDrawn = false;
      this.setCamera(this.#camera);
    }
  }

  #runPasses({ renderer, viewport }: FrameOutput, detail: DrawDetail, above: ScreenDrawing): void {
    const { hasScreenPasses = true, overlays = [] } = above;
    const { context } = detail;
    const raster = rasterOf(context);
    const draw = (): unknown => this.#element.dispatchEvent(new CustomEvent('draw', { detail }));
    const drawEvent = { phase: 'world', order: 0, enabled: true, draw } as const;
    const passes: Omit<Pass, 'name'>[] = [
      drawEvent,
      ...this.#passes().filter(({ phase }) => hasScreenPasses || phase !== 'screen'),
      ...overlays.map((overlay) => ({ phase: 'screen' as const, order: Infinity, enabled: true, draw: overlay })),
    ];
    for (const pass of inPaintingOrder(passes)) {
      raster.bind(renderer, pass.phase === 'screen' ? new Viewport(HOME, viewport.pixelRatio) : viewport);
      try {
        if (typeof pass.enabled === 'function' ? pass.enabled() : pass.enabled) pass.draw(context, detail);
      } catch (error) {
        reportError(error);
      }
      renderer.resetState();
    }
  }

  #warnOfLostDrawing(): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    console.warn(
      `<${this.#element.localName}> The view moved, which cleared what was drawn on its context. ` +
        'Draw in a "draw" listener, or record the drawing in a Picture.',
    );
  }
}

function waitForFonts(fonts: FontFaceSet, frame: Frame): void {
  if (fonts.status !== 'loading') return;
  frame.waitUntil(fonts.ready);
  // In WebKit, `ready` may still be that of the fonts before.
  fonts.forEach((face) => face.status === 'loading' && frame.waitUntil(face.loaded));
}

function detailOf({ output: { viewport, size }, time }: FrameOptions, context: FarContext, frame: Frame): DrawDetail {
  const isExport = frame.target.kind !== 'screen';
  return Object.freeze({
    view: viewOf(viewport.camera),
    context,
    visibleRect: visibleRectOf(viewport.camera, size.width, size.height),
    width: size.width,
    height: size.height,
    time,
    isRequested: frame.isRequested && !isExport,
    isExport,
    isMinimap: frame.target.kind === 'minimap',
    isMoving: frame.isMoving,
    waitUntil: frame.waitUntil,
  });
}
