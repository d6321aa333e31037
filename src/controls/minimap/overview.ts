import { hostOf } from '../../element/control-host.js';
import type { Exporter } from '../../element/frames/exporter.js';
import { type FrameOutput, RenderTarget } from '../../element/frames/render-target.js';
import type { ExportOptions, FarCanvasElement } from '../../element/index.js';

/** Milliseconds from one frame to the next, at least. */
const PAUSE = 250;

export interface OverviewHost {
  /** What to draw, and at what size; nothing while the minimap is not laid out. */
  plan(): ExportOptions | undefined;
  hasLabels(): boolean;
  show(canvas: HTMLCanvasElement): void;
}

/** Draws the minimap's image. Its render target lasts, so a change to a large picture costs only what changed. */
export class Overview {
  readonly #exporter: Exporter;
  readonly #host: OverviewHost;
  // The screen hears of every edit too, and the minimap follows its requested frames.
  readonly #target = new RenderTarget('minimap', { changed: () => true, redraw: () => this.#schedule() });
  #output: FrameOutput | undefined;
  #isRequested = false;
  #isReleased = false;
  #timer: number | undefined;
  #lastTime = -PAUSE;

  constructor(element: FarCanvasElement, host: OverviewHost) {
    this.#exporter = hostOf(element).exporter;
    this.#host = host;
  }

  requestDraw(): void {
    this.#isRequested = true;
    this.#schedule();
  }

  release(): void {
    this.#isReleased = true;
    clearTimeout(this.#timer);
    this.#target.release();
  }

  #schedule(): void {
    if (!this.#isReleased) this.#timer ??= setTimeout(() => this.#draw(), this.#lastTime + PAUSE - performance.now());
  }

  #draw(): void {
    const [plan, isRequested] = [this.#host.plan(), this.#isRequested];
    this.#timer = undefined;
    if (!plan) return;
    this.#isRequested = false;
    const hasLabels = this.#host.hasLabels();
    const output = (this.#output = this.#exporter.createOutput(plan, this.#output));
    this.#exporter.paintWorld(this.#target, { output, time: performance.now(), isRequested, hasLabels });
    this.#lastTime = performance.now();
    this.#host.show(output.renderer.context.canvas);
  }
}
