// Where a loader gets its tiles: from a source's URLs, or from the app's `getTile`.
import type { Size } from '../../camera/screen.js';
import { extentOf, patchIn, type TileAddress, type TileSource } from '../sources/source.js';
import { addressOf, type Tile } from './cache.js';
import { Host, hostAt } from './hosts.js';
import { decodeImage, drawable, loadImageElement, type TileImage } from './images.js';
import type { Network } from './network.js';
import { HttpError, isTransient, NetworkError, readBody, type Transfer, unanswered } from './requests.js';

const MAX_FILE_BYTES = 2 ** 28;

export interface TileSupplier {
  /** Gives nothing for a tile that does not exist. */
  load(tile: Tile, transfer: Transfer): Promise<CanvasImageSource | undefined>;
  hostOf(tile: Tile): Host;
  /** Where it looks first. */
  urlOf(tile: Tile): string | undefined;
  /** The first tile that got a 404. Other ways to say that there is none show that the address is right. */
  readonly firstNotFound?: Tile;
}

/** The pixels that a tile's file is expected to have. */
function sizeOf({ level, column, row }: Tile, source: TileSource): Size {
  const { left, top, right, bottom } = patchIn(extentOf(source), level, column, row);
  const [width, height] = [right - left, bottom - top].map((side) => Math.ceil(Number(side) / level.step));
  return { width, height };
}

export function functionSupplier(
  source: TileSource,
  getTile: (address: TileAddress, signal: AbortSignal) => TileImage | Promise<TileImage>,
): TileSupplier {
  const host = new Host();
  return {
    async load(tile, { signal, heard }) {
      const given = await getTile(addressOf(tile), signal);
      heard();
      return drawable(given, sizeOf(tile, source));
    },
    hostOf: () => host,
    urlOf: () => undefined,
  };
}

export class UrlSupplier implements TileSupplier {
  firstNotFound: Tile | undefined;

  readonly #source: TileSource;
  readonly #network: Network;
  /** The index of the URL that last had a tile. */
  #proven: number | undefined;
  /** By origin, once that is known. */
  readonly #allowsCors = new Map<string, boolean>();

  constructor(source: TileSource, network: Network) {
    this.#source = source;
    this.#network = network;
  }

  urlOf({ level, column, row }: Tile): string {
    return this.#source.urlsOf(level, column, row)[this.#proven ?? 0];
  }

  hostOf(tile: Tile): Host {
    return hostAt(this.#network.originOf(this.urlOf(tile)));
  }

  /** Tries each of the tile's URLs. The answer to the first counts, unless another has the tile. */
  async load(tile: Tile, transfer: Transfer): Promise<CanvasImageSource | undefined> {
    const urls = this.#source.urlsOf(tile.level, tile.column, tile.row);
    const unreachable = new Set<string>();
    const failures: unknown[] = [];
    for (const url of new Set([this.urlOf(tile), ...urls])) {
      const origin = this.#network.originOf(url);
      if (unreachable.has(origin)) continue;
      try {
        const image = await this.#loadFile(url, origin, sizeOf(tile, this.#source), transfer);
        if (image && url !== urls[this.#proven ?? -1]) this.#proven = urls.indexOf(url);
        return image;
      } catch (error) {
        transfer.signal.throwIfAborted();
        // A server that is in trouble is spared further guesses.
        if (isTransient(error) && (error instanceof HttpError || url === urls[this.#proven ?? -1])) throw error;
        if (error instanceof NetworkError) unreachable.add(origin);
        failures.push(error);
      }
    }
    const [first] = failures;
    if (!(first instanceof HttpError && first.status === 404)) throw first;
    this.firstNotFound ??= tile;
    return undefined;
  }

  async #loadFile(url: string, origin: string, size: Size, transfer: Transfer): Promise<CanvasImageSource | undefined> {
    const answer = await this.#request(url, origin, transfer);
    if (!('status' in answer)) return createImageBitmap(answer);
    if (answer.status === 410 || answer.status === 204) return undefined;
    if (!answer.ok) throw new HttpError(answer);
    const bytes = await readBody(answer, transfer, () => MAX_FILE_BYTES);
    return decodeImage(new Blob([bytes], { type: answer.headers.get('content-type') ?? '' }), size);
  }

  /** A host without CORS headers gives its tiles only to an `<img>`, whose pixels cannot be read. So that comes last. */
  async #request(url: string, origin: string, transfer: Transfer): Promise<Response | HTMLImageElement> {
    const network = this.#network;
    const fetched = async (init?: RequestInit): Promise<Response> => {
      const response = await network.request(url, transfer, init);
      // Some hosts send the headers only with their errors.
      if (response.ok) this.#allowsCors.set(origin, true);
      return response;
    };
    const allowsCors = this.#allowsCors.get(origin);
    if (allowsCors || !network.allowsImageElements || origin === globalThis.origin) return fetched();
    const response = allowsCors === undefined && (await fetched().catch(() => undefined));
    if (response) return response;

    transfer.signal.throwIfAborted();
    const image = await loadImageElement(network.resolve(url).href, transfer.signal).catch(unanswered);
    transfer.heard();
    if (this.#allowsCors.get(origin) === false) return image;
    // The network may only have failed for a moment, which must not cost every later export.
    return fetched({ cache: 'no-store' }).catch(() => {
      transfer.signal.throwIfAborted();
      if (!this.#allowsCors.has(origin)) this.#allowsCors.set(origin, false);
      return image;
    });
  }
}
