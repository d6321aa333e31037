import {
  encode,
  MAX_PIXELS,
  type NativeContext,
  type Raster,
  Renderer,
  scratchContext,
} from '../../context/internal.js';
import { refusal, requireObject, warnOfUnknown } from '../../errors/refusal.js';
import { nextTask } from '../../scheduler/scheduler.js';
import type { Attachments } from '../attachments.js';
import { type BlobOptions, EXPORT_OPTIONS, type ExportOptions, type ExportPlan } from './export-plan.js';
import type { Painter } from './painter.js';
import { type FrameOptions, type FrameOutput, RenderTarget } from './render-target.js';

const isJpeg = (type: unknown): boolean => /^image\/jpeg$/i.test(String(type));

/** Browsers make a canvas of any size, and only fail to draw on one that is too large. */
function canHoldPixels(context: NativeContext): boolean {
  try {
    context.fillRect(0, 0, 1, 1);
    return context.getImageData(0, 0, 1, 1).data[3] > 0;
  } catch {
    return false;
  }
}

/** Paints the element's drawing on other canvases than the screen. */
export class Exporter {
  readonly #element: HTMLElement;
  readonly #painter: Painter;
  readonly #attachments: Attachments;
  readonly #plan: (options: ExportOptions) => ExportPlan;

  constructor(
    element: HTMLElement,
    painter: Painter,
    attachments: Attachments,
    plan: (options: ExportOptions) => ExportPlan,
  ) {
    this.#element = element;
    this.#painter = painter;
    this.#attachments = attachments;
    this.#plan = plan;
  }

  /** A canvas and a view for these options. It is the canvas of `before` if that has the right size. */
  createOutput(options: ExportOptions, before?: FrameOutput): FrameOutput {
    const { viewport, width, height } = this.#plan(options);
    const size = { width: width / viewport.pixelRatio, height: height / viewport.pixelRatio };
    const { canvas } = before?.renderer.context ?? {};
    if (canvas?.width === width && canvas.height === height) return { renderer: before!.renderer, viewport, size };

    const screen = this.#painter.screen.getRenderer();
    const context = scratchContext(screen.context, width, height);
    if (width * height > MAX_PIXELS && !canHoldPixels(context))
      throw new RangeError(`export: this browser cannot make a bitmap of ${width} by ${height} pixels`);
    const renderer = Renderer.of(context);
    renderer.inheritFrom(screen);
    return { renderer, viewport, size };
  }

  /** Paints one frame of the world, without the passes of the `screen` phase. */
  paintWorld(target: RenderTarget, options: FrameOptions): void {
    this.#painter.paint(target, options, { hasScreenPasses: false });
  }

  /**
   * Paints frames until one is finished.
   * @param createRaster Gives each frame a back end of its own, which draws in full.
   * @returns The last frame's pixels, and the colour that belongs under them.
   */
  async paintExport(
    options: ExportOptions,
    createRaster?: (output: FrameOutput) => Raster,
  ): Promise<{ context: NativeContext; background: string | undefined }> {
    const painter = this.#painter;
    const { background, screen = true, controls } = requireObject(options, 'options');
    warnOfUnknown(options, EXPORT_OPTIONS);
    const { colors } = painter.screen.getRenderer();
    const color = background === undefined ? undefined : colors.normalise(`${background}`);
    if (color === '') throw refusal('background', background, 'is not a colour');
    const output = this.createOutput(options);
    if (controls && !this.#element.isConnected)
      console.warn(
        `<${this.#element.localName}> controls: the export has none, since they have no styles outside a document.`,
      );

    // A call from a listener waits for that frame to end.
    if (painter.output) await nextTask();
    let resume = (): void => {};
    // Edits bring an export no frame, and its time stands still, so it ends however the drawing changes.
    const target = new RenderTarget('export', { changed: () => true, redraw: () => resume() });
    const time = performance.now();
    const overlays = controls ? this.#attachments.overlays : [];
    for (;;) {
      const raster = createRaster?.(output);
      painter.paint(target, { output, time, raster, isInFull: !!raster }, { hasScreenPasses: screen, overlays });
      if (target.isFinished) break;
      await new Promise<void>((resolve) => (resume = resolve));
      await nextTask();
    }
    target.release();
    output.renderer.clearClips();
    const { context } = output.renderer;
    if (context.isContextLost?.()) throw new Error('export: the browser has lost the canvas, as when its GPU is reset');
    return { context, background: color };
  }

  async toCanvas(options: ExportOptions): Promise<HTMLCanvasElement> {
    return (await this.#paintOverBackground(options)).canvas;
  }

  async toBlob(options: BlobOptions): Promise<Blob> {
    const context = await this.#paintOverBackground(options);
    return this.#encode(context, options.type, options.quality, options.background === undefined);
  }

  screenToBlob(type: string | undefined, quality: number | undefined): Promise<Blob> {
    return this.#encode(this.#painter.screen.getRenderer().context, type, quality, true);
  }

  async #paintOverBackground(options: ExportOptions): Promise<NativeContext> {
    const { context, background } = await this.paintExport(options);
    return background ? this.#over(context, [background]) : context;
  }

  /** JPEG has no transparency, and the browser would make it black. */
  #encode(
    context: NativeContext,
    type: string | undefined,
    quality: number | undefined,
    showsElement: boolean,
  ): Promise<Blob> {
    if (!isJpeg(type)) return encode(context, type, quality);
    const own = showsElement && getComputedStyle(this.#element).backgroundColor;
    return encode(this.#over(context, own ? ['white', own] : ['white']), type, quality);
  }

  #over({ canvas }: NativeContext, colors: string[]): NativeContext {
    const ctx = scratchContext(this.#painter.screen.getRenderer().context, canvas.width, canvas.height);
    for (const color of colors) {
      ctx.fillStyle = color;
      ctx.fillRect(0, 0, canvas.width, canvas.height);
    }
    ctx.drawImage(canvas, 0, 0);
    return ctx;
  }
}
