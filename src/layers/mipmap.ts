import type { FarContext } from '../context/index.js';
import {
  heightOf,
  lossCount,
  type NativeContext,
  rasterOf,
  scratchContext,
  widthOf,
  withPixels,
} from '../context/internal.js';
import { Box } from '../geometry/box.js';

/**
 * An image and its halvings. A browser that shrinks an image to under half reads only some of its
 * pixels, so thin lines would come and go.
 */
export class Mipmap {
  /** `false` shows pixels as squares when they are magnified. */
  isSmooth: boolean;
  readonly #image: CanvasImageSource | ImageData;
  /** By how often each is halved, with what is out of date in it, in the image's own pixels. Only an array needs level 0. */
  readonly #levels = new Map<number, { context: NativeContext; stale: Box }>();
  #lossCount = lossCount();

  constructor(image: CanvasImageSource | ImageData, isSmooth: boolean) {
    this.#image = image;
    this.isSmooth = isSmooth;
  }

  /** Call when the image has changed: within a box, or anywhere. */
  changed(box = new Box(0, 0, widthOf(this.#image), heightOf(this.#image))): void {
    for (const { stale } of this.#levels.values()) stale.includeBox(box);
  }

  /** Draws the image from the origin, at this size. */
  draw(ctx: FarContext, width: number, height: number): void {
    if (this.#lossCount !== lossCount()) this.#levels.clear();
    this.#lossCount = lossCount();
    const { scale, scaleY = scale } = ctx.view;
    const host = rasterOf(ctx).renderer.context;
    let source = 'data' in this.#image ? this.#uploaded(this.#image, host) : withPixels(this.#image);
    const [across, down] = [widthOf(source), heightOf(source)];
    const [shownWidth, shownHeight] = [width * scale * ctx.pixelRatio, height * scaleY * ctx.pixelRatio];
    const shrinking = Math.min(across / shownWidth, down / shownHeight, Math.max(across, down));
    for (let level = 1; 2 ** level <= shrinking; level++) source = this.#halved(source, level, host);
    ctx.imageSmoothingEnabled = this.isSmooth || shrinking > 1;
    ctx.drawImage(source, 0, 0, width, height);
  }

  /** The canvas is accelerated if the host is, so only what has changed is sent to the GPU. */
  #uploaded(pixels: ImageData, host: NativeContext): HTMLCanvasElement {
    const [context, area] = this.#takeStale(0, pixels.width, pixels.height, host);
    if (area.hasArea) context.putImageData(pixels, 0, 0, area.left, area.top, area.width, area.height);
    return context.canvas;
  }

  #halved(source: CanvasImageSource, level: number, host: NativeContext): HTMLCanvasElement {
    const [width, height] = [Math.ceil(widthOf(source) / 2), Math.ceil(heightOf(source) / 2)];
    const [context, area] = this.#takeStale(level, width, height, host);
    if (area.hasArea) {
      context.save();
      context.beginPath();
      context.rect(area.left, area.top, area.width, area.height);
      context.clip();
      context.clearRect(0, 0, width, height);
      context.drawImage(source, 0, 0, width, height);
      context.restore();
    }
    return context.canvas;
  }

  /** A level's canvas, and the pixels of it that the caller must now bring up to date. */
  #takeStale(level: number, width: number, height: number, host: NativeContext): [NativeContext, Box] {
    const { canvas } = this.#levels.get(level)?.context ?? {};
    if (canvas?.width !== width || canvas.height !== height)
      this.#levels.set(level, {
        context: scratchContext(host, width, height),
        stale: new Box(0, 0, Infinity, Infinity),
      });
    const { context, stale } = this.#levels.get(level)!;
    const step = 2 ** level;
    const area = new Box(stale.left / step, stale.top / step, stale.right / step, stale.bottom / step)
      .grown(2)
      .roundedOut()
      .within(new Box(0, 0, width, height));
    stale.clear();
    return [context, area];
  }
}
