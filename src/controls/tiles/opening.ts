import { imageFailure, ImageLayer } from '../../layers/image-layer.js';
import { TileLayer, type TileLayerOptions } from '../../layers/tiles/tile-layer.js';
import { Manifest } from '../../tiles/formats/iiif-manifest.js';
import { HttpError } from '../../tiles/loading/failures.js';
import { loadImageElement } from '../../tiles/loading/image-element.js';
import { Network } from '../../tiles/loading/network.js';
import { openDescriptor, openSource } from '../../tiles/loading/open.js';
import { isTemplate } from '../../tiles/sources/template.js';

const IMAGE = /^(data:image\/|blob:)|\.(png|jpe?g|webp|avif|gif|bmp|svg)([?#]|$)/i;
const DESCRIPTOR = /^[^?#]*\.(dzi|xml|json)([?#]|$)/i;

export type ShownLayer = TileLayer | ImageLayer;

/** All that decides which pixels are fetched. */
export interface ImageRequest {
  readonly address: string;
  /** Its index, if it is a page. A manifest then stands for its first page, and is not a list. */
  readonly page: number | undefined;
  readonly options: Pick<TileLayerOptions, 'crossOrigin' | 'tileSize' | 'minLevel' | 'maxLevel' | 'columns' | 'rows'>;
}

/** Pages with the same address are the same image, wherever they stand in a list. */
const identityOf = ({ address, page, options }: ImageRequest): string =>
  JSON.stringify([address || page, page === undefined, options]);

/** The opening of one address, and what came of it: a layer, a manifest, an error, or nothing for an empty address. */
export class Opening {
  readonly done: Promise<void>;
  isDone = false;
  layer: ShownLayer | undefined;
  manifest: Manifest | undefined;
  error: Error | undefined;
  hasFailedTiles = false;

  readonly #controller = new AbortController();
  readonly #revalidates: boolean;

  /**
   * @param address The request's address, as it must be asked for now.
   * @param previous An opening of the same request. This one passes over the browser's cache, and keeps that one's layer if it fails.
   */
  constructor(
    readonly request: ImageRequest,
    address: string,
    previous?: Opening,
  ) {
    this.#revalidates = !!previous;
    this.done = this.#open(address)
      .then((result) => void (result instanceof Manifest ? (this.manifest = result) : (this.layer = result)))
      .catch((error: Error) => void Object.assign(this, { error, layer: previous?.layer }))
      .then(() => void (this.isDone = true));
  }

  isFor(request: ImageRequest): boolean {
    return identityOf(request) === identityOf(this.request);
  }

  cancel(): void {
    this.#controller.abort();
  }

  async #open(address: string): Promise<ShownLayer | Manifest | undefined> {
    const { page, options } = this.request;
    if (!address && page !== undefined) throw new Error(`<far-tiles>: page ${page} has no image`);
    if (!address) return undefined;
    if (isTemplate(address)) return new TileLayer({ ...options, url: address });
    const network = new Network(options);
    if (this.#revalidates) network.distrustCache();
    const asTiles = (): Promise<ShownLayer | Manifest> => this.#openTiles(address, network);
    const asImage = (): Promise<ShownLayer | Manifest> => this.#openImage(address, network);
    if (DESCRIPTOR.test(address)) return asTiles();
    // An address need not tell what it is.
    const [likely, other] = IMAGE.test(address) ? [asImage, asTiles] : [asTiles, asImage];
    return likely().catch((error: unknown) => {
      this.#controller.signal.throwIfAborted();
      return other().catch(() => Promise.reject(error));
    });
  }

  async #openTiles(address: string, network: Network): Promise<ShownLayer | Manifest> {
    const { page, options } = this.request;
    const found = await (page === undefined ? openDescriptor : openSource)(address, network, this.#controller.signal);
    return found instanceof Manifest ? found : new TileLayer(options, found);
  }

  /** An `<img>` cannot be told to revalidate, so that takes `fetch`, where the host allows it. */
  async #openImage(address: string, network: Network): Promise<ImageLayer> {
    const { signal } = this.#controller;
    const transfer = { signal, heard: () => {} };
    const response = this.#revalidates ? await network.request(address, transfer).catch(() => undefined) : undefined;
    if (response?.ok) return ImageLayer.load(await response.blob());
    signal.throwIfAborted();
    try {
      if (response) throw new HttpError(response);
      return new ImageLayer(await loadImageElement(address, { crossOrigin: this.request.options.crossOrigin, signal }));
    } catch (cause) {
      throw imageFailure(address, cause);
    }
  }
}
