import type { FarContext } from '../context/index.js';
import { heightOf, type NativeContext, rasterOf, scratchContext, widthOf, withPixels } from '../context/internal.js';
import { Box } from '../geometry/box.js';

/**
 * An image and its halvings. A browser that shrinks an image to under half reads only some of its
 * pixels, so thin lines would come and go.
 */
export class Mipmap {
  /** `false` shows pixels as squares when they are magnified. */
  isSmooth: boolean;
  readonly #image: CanvasImageSource;
  /** Each halving, with what is out of date in it, in the image's own pixels. */
  readonly #levels: { context: NativeContext; stale: Box }[] = [];

  constructor(image: CanvasImageSource, isSmooth: boolean) {
    this.#image = image;
    this.isSmooth = isSmooth;
  }

  /** Call when the image has changed: within a box, or anywhere. */
  changed(box = new Box(0, 0, widthOf(this.#image), heightOf(this.#image))): void {
    for (const { stale } of this.#levels) stale.includeBox(box);
  }

  /** Draws the image from the origin, at this size. */
  draw(ctx: FarContext, width: number, height: number): void {
    const { scale, scaleY = scale } = ctx.view;
    let source = withPixels(this.#image);
    const [across, down] = [widthOf(source), heightOf(source)];
    const [shownWidth, shownHeight] = [width * scale * ctx.pixelRatio, height * scaleY * ctx.pixelRatio];
    const shrinking = Math.min(across / shownWidth, down / shownHeight, Math.max(across, down));
    for (let level = 0; 2 ** (level + 1) <= shrinking; level++)
      source = this.#halved(source, level, rasterOf(ctx).renderer.context);
    ctx.imageSmoothingEnabled = this.isSmooth || shrinking > 1;
    ctx.drawImage(source, 0, 0, width, height);
  }

  #halved(source: CanvasImageSource, level: number, host: NativeContext): HTMLCanvasElement {
    const [width, height] = [Math.ceil(widthOf(source) / 2), Math.ceil(heightOf(source) / 2)];
    const { canvas } = this.#levels[level]?.context ?? {};
    if (canvas?.width !== width || canvas.height !== height)
      this.#levels[level] = { context: scratchContext(host, width, height), stale: new Box(0, 0, Infinity, Infinity) };
    const { context, stale } = this.#levels[level];
    const step = 2 ** (level + 1);
    const area = new Box(stale.left / step, stale.top / step, stale.right / step, stale.bottom / step)
      .grown(2)
      .roundedOut()
      .within(new Box(0, 0, width, height));
    if (area.hasArea) {
      context.save();
      context.beginPath();
      context.rect(area.left, area.top, area.width, area.height);
      context.clip();
      context.clearRect(0, 0, width, height);
      context.drawImage(source, 0, 0, width, height);
      context.restore();
    }
    stale.clear();
    return context.canvas;
  }
}
