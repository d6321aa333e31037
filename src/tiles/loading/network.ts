import { refusal, requireFunction } from '../../errors/refusal.js';
import { readPositive } from '../../geometry/number-text.js';
import { type Fetch, type Transfer, unanswered } from './requests.js';

export interface NetworkOptions {
  /** Used in place of the global `fetch`, to add headers. */
  readonly fetch?: Fetch;
  /** As on `<img>`. Without it, tiles from a host that sends no CORS headers are drawn too, but cannot be exported. */
  readonly crossOrigin?: 'anonymous' | 'use-credentials';
  /** Milliseconds for which a server may be silent; 15,000 by default. */
  readonly timeout?: number;
}

/** The longest that a timer can wait, in milliseconds. */
const MAX_DELAY = 2 ** 31 - 1;

export const currentBase = (): string | undefined => globalThis.document?.baseURI ?? globalThis.location?.href;

/** An address that leads where it did when `base` was the page's. A single-page app changes that as it goes. */
export function pinnedTo(base: string | undefined, address: string): string {
  if (base === currentBase() || !URL.canParse(address, base)) return address;
  return new URL(address, base).href.replace(/%7B([\w-]+)%7D/g, '{$1}');
}

/** How one layer reaches its servers. */
export class Network {
  readonly timeout: number;
  /** Whether an `<img>` may load what `fetch` cannot. It would bypass the app's own `fetch`. */
  readonly allowsImageElements: boolean;
  /** Whether the browser must check its cached copies with the server. */
  revalidates = false;

  readonly #fetch: Fetch;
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
    this.#fetch = async (url, init) => fetch(url, init);
    this.#sendsCredentials = crossOrigin === 'use-credentials';
  }

  resolve(address: string | URL): URL {
    return new URL(address, this.#base);
  }

  originOf(address: string): string {
    return URL.canParse(address, this.#base) ? this.resolve(address).origin : '';
  }

  async request(address: string, { signal, heard }: Transfer, init?: RequestInit): Promise<Response> {
    const response = await this.#fetch(pinnedTo(this.#base, address), {
      ...(this.#sendsCredentials && { credentials: 'include' }),
      ...(this.revalidates && { cache: 'no-cache' }),
      ...init,
      signal,
    }).catch(unanswered);
    heard();
    return response;
  }
}
