import { refusal, requireFunction } from '../../errors/refusal.js';
import { readPositive } from '../../geometry/number-text.js';
import { unanswered } from './failures.js';
import { currentBase, pinnedTo } from './page-base.js';
import type { Transfer } from './server.js';

/** A `fetch` of your own. Pass `init` on. */
export type TileFetch = (url: string, init: RequestInit & { signal: AbortSignal }) => Promise<Response>;

/** How a tile layer reaches its servers. */
export interface NetworkOptions {
  /**
   * Used in place of the global `fetch`, to add headers.
   * @example
   * await TileLayer.load('slide.dzi', {
   *   fetch: (url, init) => fetch(url, { ...init, headers: { Authorization: 'Bearer token' } }),
   * });
   */
  readonly fetch?: TileFetch;
  /** As on `<img>`. Without it, tiles from a host that sends no CORS headers are drawn too, but cannot be exported. */
  readonly crossOrigin?: 'anonymous' | 'use-credentials';
  /**
   * Milliseconds for which a server may send nothing, to a request and to those queued before it; 15,000 by default.
   */
  readonly timeout?: number;
}

/** The longest that a timer can wait, in milliseconds. */
const MAX_DELAY = 2 ** 31 - 1;

/** How one layer reaches its servers. */
export class Network {
  readonly timeout: number;
  /** Whether an `<img>` may load what `fetch` cannot. It would bypass the app's own `fetch`. */
  readonly allowsImageElements: boolean;
  readonly fetch: TileFetch;

  #revalidates = false;
  readonly #sendsCredentials: boolean;
  readonly #base = currentBase();

  constructor(options: NetworkOptions) {
    const { fetch = globalThis.fetch } = options;
    const crossOrigin: unknown = options.crossOrigin ?? undefined;
    requireFunction(fetch, 'fetch');
    if (![undefined, '', 'anonymous', 'use-credentials'].includes(crossOrigin as string))
      throw refusal('crossOrigin', crossOrigin, 'is not anonymous or use-credentials');
    this.timeout = Math.min(MAX_DELAY, readPositive(options.timeout ?? 15_000, 'timeout'));
    this.allowsImageElements = !options.fetch && crossOrigin === undefined && 'Image' in globalThis;
    this.fetch = fetch;
    this.#sendsCredentials = crossOrigin === 'use-credentials';
  }

  /** From now on the browser checks its cached copies with the server. Any of them may be out of date, not only those in view. */
  distrustCache(): void {
    this.#revalidates = true;
  }

  resolve(address: string | URL): URL {
    return new URL(address, this.#base);
  }

  originOf(address: string): string {
    return URL.canParse(address, this.#base) ? this.resolve(address).origin : '';
  }

  async request(address: string, { signal, heard }: Transfer, init?: RequestInit): Promise<Response> {
    const { fetch } = this;
    const settings: RequestInit = {
      ...(this.#sendsCredentials && { credentials: 'include' }),
      ...(this.#revalidates && { cache: 'no-cache' }),
      ...init,
    };
    try {
      const response = await fetch(pinnedTo(this.#base, address), { ...settings, signal });
      heard();
      return response;
    } catch (cause) {
      unanswered(cause);
    }
  }
}
