import { ImageLayer } from '../../layers/image-layer.js';
import { layerOf, TileLayer, type TileLayerOptions } from '../../layers/tiles/tile-layer.js';
import { Manifest } from '../../tiles/formats/iiif-manifest.js';
import { Network } from '../../tiles/loading/network.js';
import { openDescriptor, openSource } from '../../tiles/loading/open.js';
import { isTemplate } from '../../tiles/sources/template.js';

const IMAGE = /^(data:image\/|blob:)|\.(png|jpe?g|webp|avif|gif|bmp|svg)([?#]|$)/i;
const DESCRIPTOR = /\.(dzi|xml|json)([?#&]|$)/i;

export type ShownLayer = TileLayer | ImageLayer;

/** All that decides which pixels are fetched. */
export interface ImageRequest {
  readonly address: string;
  /** Its index, if it is a page. A manifest then stands for its first page, and is not a list. */
  readonly page: number | undefined;
  readonly options: Pick<TileLayerOptions, 'crossOrigin' | 'tileSize' | 'minLevel' | 'maxLevel' | 'columns' | 'rows'>;
}

/** The opening of one address, and what came of it: a layer, a manifest, an error, or nothing for an empty address. */
export class Opening {
  readonly done: Promise<void>;
  isDone = false;
  layer: ShownLayer | undefined;
  manifest: Manifest | undefined;
  error: Error | undefined;

  readonly #controller = new AbortController();
  readonly #revalidates: boolean;

  /**
   * @param address That of the request, as it must be asked for now.
   * @param revalidates Whether to pass over copies in the browser's cache.
   */
  constructor(
    readonly request: ImageRequest,
    address: string,
    revalidates: boolean,
  ) {
    this.#revalidates = revalidates;
    this.done = this.#open(address)
      .then((result) => void (result instanceof Manifest ? (this.manifest = result) : (this.layer = result)))
      .catch((error: Error) => void (this.error = error))
      .then(() => void (this.isDone = true));
  }

  isFor(request: ImageRequest): boolean {
    return JSON.stringify(request) === JSON.stringify(this.request);
  }

  cancel(): void {
    this.#controller.abort();
  }

  async #open(address: string): Promise<ShownLayer | Manifest | undefined> {
    const { page, options } = this.request;
    if (!address && page !== undefined) throw new Error(`<far-tiles>: page ${page} has no image`);
    if (!address) return undefined;
    if (isTemplate(address)) return new TileLayer({ ...options, url: address });
    const network = Object.assign(new Network(options), { revalidates: this.#revalidates });
    const ways = [() => this.#openTiles(address, network), () => this.#openImage(address, network)];
    if (DESCRIPTOR.test(address)) return ways[0]();
    // An address need not tell what it is.
    const [likely, other] = IMAGE.test(address) ? ways.reverse() : ways;
    return likely().catch((error: unknown) => {
      this.#controller.signal.throwIfAborted();
      return other().catch(() => Promise.reject(error));
    });
  }

  async #openTiles(address: string, network: Network): Promise<ShownLayer | Manifest> {
    const { page, options } = this.request;
    const found = await (page === undefined ? openDescriptor : openSource)(address, network, this.#controller.signal);
    return found instanceof Manifest ? found : layerOf(found, options);
  }

  /** An `<img>` cannot be told to revalidate, so that takes `fetch`, where the host allows it. */
  async #openImage(address: string, network: Network): Promise<ShownLayer | Manifest> {
    const transfer = { signal: this.#controller.signal, heard: () => {} };
    const response = this.#revalidates ? await network.request(address, transfer).catch(() => undefined) : undefined;
    return ImageLayer.load(response?.ok ? await response.blob() : address, this.request.options);
  }
}
