import type { Size } from '../../camera/screen.js';
import { HttpError, unanswered } from './failures.js';
import { loadImageElement } from './image-element.js';
import { decodeImage } from './images.js';
import type { Network } from './network.js';
import { readBody } from './read-body.js';
import type { Transfer } from './server.js';

const MAX_FILE_BYTES = 2 ** 28;

/** Gets the image at one URL. A host without CORS headers gives it only to an `<img>`, whose pixels cannot be read, so that comes last. */
export class FileLoader {
  readonly #network: Network;
  /** By origin, once that is known. */
  readonly #allowsCors = new Map<string, boolean>();

  constructor(network: Network) {
    this.#network = network;
  }

  /** Gives nothing if the server says that there is no image on purpose. A 404 is thrown. */
  async load(url: string, size: Size, transfer: Transfer): Promise<CanvasImageSource | undefined> {
    const answer = await this.#request(url, transfer);
    if (!('status' in answer)) return createImageBitmap(answer);
    if (answer.status === 410 || answer.status === 204) return undefined;
    if (!answer.ok) throw new HttpError(answer);
    const bytes = await readBody(answer, transfer, () => MAX_FILE_BYTES);
    return decodeImage(new Blob([bytes], { type: answer.headers.get('content-type') ?? '' }), size);
  }

  async #request(url: string, transfer: Transfer): Promise<Response | HTMLImageElement> {
    const network = this.#network;
    const origin = network.originOf(url);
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
    const image = await loadImageElement(network.resolve(url).href, { signal: transfer.signal }).catch(unanswered);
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
