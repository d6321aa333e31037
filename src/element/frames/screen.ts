import type { Camera } from '../../camera/camera.js';
import type { Size } from '../../camera/screen.js';
import { MAX_PIXELS, MAX_SIDE, Renderer, scratchContext, Viewport } from '../../context/internal.js';
import type { FrameOutput } from './render-target.js';

/** The canvas in the shadow root: its size, its view, and what was drawn on it outside a frame. */
export class ScreenCanvas {
  readonly canvas = document.createElement('canvas');
  attributes: CanvasRenderingContext2DSettings | undefined;
  viewport = new Viewport();
  /** Whether something was drawn outside a frame, in a view that has since moved. */
  hasStaleDrawing = false;

  #bitmap: { size: Size; pixelRatio: number; width: number; height: number } | undefined;
  #renderer: Renderer | undefined;

  constructor() {
    this.canvas.setAttribute('part', 'canvas');
  }

  get hasRenderer(): boolean {
    return !!this.#renderer;
  }

  /** Whether something other than the element has resized the bitmap. */
  get isMissized(): boolean {
    return !!this.#bitmap && (this.canvas.width !== this.#bitmap.width || this.canvas.height !== this.#bitmap.height);
  }

  /** The first call makes the native context, after which `attributes` no longer count. */
  getRenderer(): Renderer {
    this.#renderer ??= Renderer.of(this.canvas.getContext('2d', this.attributes)!);
    return this.#renderer;
  }

  /** Makes the canvas ready for a frame. It must have been given a size. */
  prepare(): FrameOutput {
    this.#fitCanvas();
    return { renderer: this.getRenderer(), viewport: this.viewport, size: this.#bitmap!.size };
  }

  setCamera(camera: Camera): void {
    if (this.#renderer?.hasDrawn && camera !== this.viewport.camera) {
      this.hasStaleDrawing = true;
      this.#renderer.hasDrawn = false;
    }
    this.viewport = new Viewport(camera, this.#bitmap?.pixelRatio);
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
    const restoreDrawing = this.#bitmap ? undefined : this.#saveDrawing();
    this.#bitmap = { size, pixelRatio, width, height };
    if (this.#fitCanvas()) restoreDrawing?.(pixelRatio);
    this.canvas.style.width = `${width / pixelRatio}px`;
    this.canvas.style.height = `${height / pixelRatio}px`;
    this.setCamera(this.viewport.camera);
  }

  /** @returns Whether the canvas had another size. */
  #fitCanvas(): boolean {
    if (!this.isMissized) return false;
    this.canvas.width = this.#bitmap!.width;
    this.canvas.height = this.#bitmap!.height;
    return true;
  }

  /** Saves what was drawn before the element had a size, and returns the function that puts it back. */
  #saveDrawing(): ((ratio: number) => void) | undefined {
    const renderer = this.#renderer;
    if (!renderer?.hasDrawn) return undefined;
    const { width, height } = this.canvas;
    const copy = scratchContext(renderer.context, width, height);
    copy.drawImage(this.canvas, 0, 0);
    return (ratio) => renderer.context.drawImage(copy.canvas, 0, 0, width * ratio, height * ratio);
  }
}
