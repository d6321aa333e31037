import { rectOf } from '../camera/view.js';
import type { FarContext, Point, PointInit, Rect } from '../context/index.js';
import { heightOf, lossCount, MAX_PIXELS, widthOf } from '../context/internal.js';
import { describe, MAX_ADDRESS_SHOWN, refusal } from '../errors/refusal.js';
import { softwareCopyOf } from '../picture/host.js';
import { loadImageElement } from '../tiles/loading/image-element.js';
import { Layer, type LayerOptions } from './layer.js';
import { Mipmap } from './mipmap.js';
import { LayerOrigin, type PlaceOptions } from './layer-origin.js';

/** What `ImageLayer.load` takes. */
export type ImageSource = string | URL | Blob | CanvasImageSource;

export interface ImageLayerOptions extends LayerOptions, PlaceOptions {
  /** As on `<img>`, for an image from another origin whose pixels must stay readable. */
  readonly crossOrigin?: 'anonymous' | 'use-credentials';
}

/** The error for an image that did not load. */
export function imageFailure(source: string | Blob, cause: unknown): Error {
  const name =
    source instanceof Blob ? `a Blob of type ${describe(source.type)}` : `"${source.slice(0, MAX_ADDRESS_SHOWN)}"`;
  return new Error(`ImageLayer: ${name} could not be fetched, or is not an image`, { cause });
}

async function decode(source: ImageSource, crossOrigin?: string): Promise<CanvasImageSource> {
  if (source instanceof HTMLImageElement)
    await source.decode().catch((cause) => Promise.reject(imageFailure(source.src, cause)));
  if (typeof source === 'object' && !(source instanceof Blob || source instanceof URL)) return source;
  const file = source instanceof Blob ? source : String(source);
  return loadImageElement(file, { crossOrigin }).catch((cause) => Promise.reject(imageFailure(file, cause)));
}

/** A layer that shows one image. */
export class ImageLayer extends Layer {
  readonly width!: number;
  readonly height!: number;
  /** Its world rectangle. */
  readonly bounds!: Point & Rect;
  #origin!: LayerOrigin;
  #mipmap: Mipmap;
  /** A bitmap may live on the GPU, and nobody can draw it again. This takes its place after a context loss. */
  #spare: { canvas: HTMLCanvasElement; lossCount: number } | undefined;

  /**
   * Rejects with an error that names the source, and has the browser's as its `cause`.
   * @example
   * el.use(new LayerStack()).add(await ImageLayer.load('plan.png', { x: 1e12, y: 1e12, width: 800 }));
   */
  static async load(source: ImageSource, options: ImageLayerOptions = {}): Promise<ImageLayer> {
    return new ImageLayer(await decode(source, options.crossOrigin), options);
  }

  /** For an image that is ready to draw. */
  constructor(
    readonly image: CanvasImageSource,
    options: ImageLayerOptions = {},
  ) {
    super(options);
    if (!(image && widthOf(image) > 0 && heightOf(image) > 0))
      throw refusal('ImageLayer', image, 'is not an image that has loaded');
    this.#mipmap = new Mipmap(image, true);
    const [width, height] = [widthOf(image), heightOf(image)];
    // One that is larger than every browser's canvas will have come from a file, and so be in memory.
    if ('close' in image && width * height <= MAX_PIXELS)
      this.#spare = { canvas: softwareCopyOf(image, width, height), lossCount: lossCount() };
    this.placeImage(options);
  }

  override get bytes(): number {
    return 4 * widthOf(this.image) * heightOf(this.image);
  }

  draw(context: FarContext): void {
    this.#origin.enter(context);
    if (this.#spare && this.#spare.lossCount !== lossCount()) {
      this.#mipmap = new Mipmap(this.#spare.canvas, this.#mipmap.isSmooth);
      this.#spare = undefined;
    }
    // A canvas or a video may have changed unseen.
    if (!('complete' in this.image || 'close' in this.image)) this.#mipmap.changed();
    this.#mipmap.draw(context, this.width, this.height);
  }

  override hitTest(point: PointInit): object | undefined {
    return this.#origin.holds(point, this) ? {} : undefined;
  }

  /** @internal */
  placeImage(options: PlaceOptions): void {
    const [across, down] = [widthOf(this.image), heightOf(this.image)];
    this.#origin = new LayerOrigin(options);
    this.#mipmap.isSmooth = options.smoothing ?? true;
    const rect = this.#origin.rectFor(options, across, down);
    const bounds = rectOf(rect, { scale: 1e6 * Math.max(1, across / rect.width) });
    Object.assign(this, { width: rect.width, height: rect.height, bounds });
  }
}
