// Where a loader gets its tiles: from a source's URLs, or from the app's `getTile`.
import type { Size } from '../../camera/screen.js';
import { extentOf, patchIn, type TileAddress, type TileSource } from '../sources/source.js';
import { addressOf, type Tile } from './cache.js';
import { HttpError, isTransient } from './failures.js';
import { FileLoader } from './file-loader.js';
import { drawable, type TileImage } from './images.js';
import type { Network } from './network.js';
import { Server, serverAt, type Transfer } from './server.js';

/** After this many tiles in a row that none of their URLs had, only the likeliest is tried. */
const MAX_VAIN_SEARCHES = 32;

export interface TileSupplier {
  /** The function that makes its requests. */
  readonly fetch: object;
  /** Of the tiles that got a 404, the first that was asked for. Other ways to say that there is none show that the address is right. */
  readonly firstNotFound?: Tile;
  /** Gives nothing for a tile that does not exist. */
  load(tile: Tile, transfer: Transfer): Promise<CanvasImageSource | undefined>;
  serverOf(tile: Tile): Server;
  /** Where it looks first. */
  urlOf?(tile: Tile): string;
  /** Anything on the server may have changed. */
  outdate?(): void;
}

/** The pixels that a tile's file is expected to have. */
function fileSizeOf({ level, column, row }: Tile, source: TileSource): Size {
  const { left, top, right, bottom } = patchIn(extentOf(source), level, column, row);
  const sides = source.isPadded ? [level.spanX, level.spanY] : [right - left, bottom - top];
  const [width, height] = sides.map((side) => Math.ceil(Number(side) / level.step));
  return { width, height };
}

export function functionSupplier(
  source: TileSource,
  getTile: (address: TileAddress, signal: AbortSignal) => TileImage | Promise<TileImage>,
): TileSupplier {
  const server = new Server();
  return {
    fetch: getTile,
    async load(tile, { signal, heard }) {
      const given = await getTile(addressOf(tile), signal);
      heard();
      return drawable(given, fileSizeOf(tile, source));
    },
    serverOf: () => server,
  };
}

/** Tries the URLs that a source has for a tile, and learns which of them to try first. */
export class UrlSupplier implements TileSupplier {
  readonly fetch: object;

  readonly #source: TileSource;
  readonly #network: Network;
  readonly #files: FileLoader;
  /** The index of the URL to try first, and whether that has had a tile. */
  #likeliest = 0;
  #isProven = false;
  #vainSearches = 0;
  #loadCount = 0;
  #notFound: { tile: Tile; order: number } | undefined;

  constructor(source: TileSource, network: Network) {
    this.fetch = network.fetch;
    this.#source = source;
    this.#network = network;
    this.#files = new FileLoader(network);
  }

  get firstNotFound(): Tile | undefined {
    return this.#notFound?.tile;
  }

  urlOf({ level, column, row }: Tile): string {
    return this.#source.urlsOf(level, column, row)[this.#likeliest];
  }

  serverOf(tile: Tile): Server {
    return serverAt(this.#network.originOf(this.urlOf(tile)));
  }

  outdate(): void {
    this.#network.distrustCache();
    this.#vainSearches = 0;
  }

  /** The answer to the first URL counts, unless another has the tile. */
  async load(tile: Tile, transfer: Transfer): Promise<CanvasImageSource | undefined> {
    const urls = this.#source.urlsOf(tile.level, tile.column, tile.row);
    const [first, order] = [urls[this.#likeliest], this.#loadCount++];
    const size = fileSizeOf(tile, this.#source);
    const failures: unknown[] = [];
    const troubled = new Set<string>();
    if (!this.#isProven) transfer.signal.addEventListener('abort', () => this.#onAbort(urls, first, transfer.signal));
    for (const url of this.#vainSearches < MAX_VAIN_SEARCHES ? new Set([first, ...urls]) : [first]) {
      const origin = this.#network.originOf(url);
      if (troubled.has(origin)) continue;
      try {
        const image = await this.#files.load(url, size, transfer);
        if (image) this.#prove(urls, url);
        return image;
      } catch (error) {
        transfer.signal.throwIfAborted();
        failures.push(error);
        if (!isTransient(error)) continue;
        // A server that is in trouble is spared further guesses.
        troubled.add(origin);
        if (this.#isProven && url === first) break;
      }
    }
    // Until the right URL is known, a tile may be at one that could not answer.
    const failure = (!this.#isProven && failures.find(isTransient)) || failures[0];
    if (!isTransient(failure)) this.#vainSearches++;
    if (!(failure instanceof HttpError && failure.status === 404)) throw failure;
    if (order < (this.#notFound?.order ?? Infinity)) this.#notFound = { tile, order };
    return undefined;
  }

  #prove(urls: string[], url: string): void {
    if (url !== urls[this.#likeliest]) this.#likeliest = urls.indexOf(url);
    this.#isProven = true;
    this.#vainSearches = 0;
  }

  /** A host that times out takes the whole attempt, so the next one starts at another. */
  #onAbort(urls: string[], tried: string, { reason }: AbortSignal): void {
    if (this.#isProven || !isTransient(reason)) return;
    const silent = this.#network.originOf(tried);
    const other = urls.findIndex((url) => this.#network.originOf(url) !== silent);
    if (other >= 0) this.#likeliest = other;
  }
}
