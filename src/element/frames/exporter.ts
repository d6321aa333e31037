import { encode, Renderer, scratchContext } from '../../context/internal.js';
import { refusal, requireObject } from '../../errors/refusal.js';
import { warnOfUnknown } from '../attributes/readers.js';
import { type BlobOptions, EXPORT_OPTIONS, type ExportOptions, type ExportPlan } from './export-plan.js';
import type { Painter } from './painter.js';
import { AT_REST, Presenter } from './presenter.js';

const isJpeg = (type: unknown): boolean => /^image\/jpeg$/i.test(String(type));
const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Paints the element's frames on bitmaps of their own, until they are finished. */
export class Exporter {
  readonly #element: HTMLElement;
  readonly #painter: Painter;
  readonly #plan: (options: ExportOptions) => ExportPlan;

  constructor(element: HTMLElement, painter: Painter, plan: (options: ExportOptions) => ExportPlan) {
    this.#element = element;
    this.#painter = painter;
    this.#plan = plan;
  }

  async toCanvas(options: ExportOptions): Promise<HTMLCanvasElement> {
    const painter = this.#painter;
    const { background, screen = true } = requireObject(options, 'options');
    warnOfUnknown(options, EXPORT_OPTIONS);
    const color = background === undefined ? undefined : painter.renderer.colors.normalise(`${background}`);
    if (color === '') throw refusal('background', background, 'is not a colour');
    const { viewport, width, height } = this.#plan(options);
    const renderer = Renderer.of(scratchContext(painter.renderer.context, width, height));
    renderer.drawFor(painter.renderer);
    const sheet = {
      renderer,
      viewport,
      size: { width: width / viewport.pixelRatio, height: height / viewport.pixelRatio },
    };

    // A call from a listener waits for that frame to end.
    if (painter.painting) await nextTask();
    let resume = (): void => {};
    const presenter = new Presenter({ changed() {}, resumed: () => resume() });
    for (;;) {
      const occasion = { time: performance.now(), isRequested: false, isExport: true };
      presenter.present(AT_REST, false, (frame) => painter.paintOn(sheet, frame, occasion, screen));
      if (!presenter.isBusy) break;
      await new Promise<void>((resolve) => (resume = resolve));
      await nextTask();
    }
    presenter.release();
    renderer.clearClips();
    return color ? this.#over(renderer.context.canvas, [color]) : renderer.context.canvas;
  }

  async toBlob(options: BlobOptions): Promise<Blob> {
    const canvas = await this.toCanvas(options);
    return this.#encode(canvas, options.type, options.quality, options.background === undefined);
  }

  bitmapToBlob(type: string | undefined, quality: number | undefined): Promise<Blob> {
    return this.#encode(this.#painter.canvas, type, quality, true);
  }

  /** JPEG has no transparency, and the browser would make it black. */
  #encode(
    canvas: HTMLCanvasElement,
    type: string | undefined,
    quality: number | undefined,
    showsElement: boolean,
  ): Promise<Blob> {
    if (!isJpeg(type)) return encode(canvas, type, quality);
    const own = showsElement && getComputedStyle(this.#element).backgroundColor;
    return encode(this.#over(canvas, own ? ['white', own] : ['white']), type, quality);
  }

  #over(canvas: HTMLCanvasElement, colors: string[]): HTMLCanvasElement {
    const ctx = scratchContext(this.#painter.renderer.context, canvas.width, canvas.height);
    for (const color of colors) {
      ctx.fillStyle = color;
      ctx.fillRect(0, 0, canvas.width, canvas.height);
    }
    ctx.drawImage(canvas, 0, 0);
    return ctx.canvas;
  }
}
