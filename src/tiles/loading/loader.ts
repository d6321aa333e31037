import type { Tile, TileCache } from './cache.js';
import { waitBeforeRetry, within } from './requests.js';

/** Tiles that are remembered as not to be had, and the milliseconds after which one that failed is worth asking for again. */
const MAX_REMEMBERED = 16_384;
const FORGIVEN_AFTER = 30_000;

export interface LoaderOptions {
  readonly maxRequests: number;
  /** Milliseconds for one attempt. */
  readonly timeout: number;
  /** Gives nothing for a tile that does not exist. */
  load(tile: Tile, signal: AbortSignal): Promise<CanvasImageSource | undefined>;
  giveUp(tile: Tile, error: unknown): void;
}

/** The tiles that one render target wants, the most urgent first. */
export interface Demand {
  readonly tiles: readonly Tile[];
  /** One of them has arrived, or never will. */
  progressed(): void;
}

interface Attempt {
  failures: number;
  /** Set while it is in flight. */
  request?: AbortController;
  /** Set while it waits to be tried again. */
  timer?: number;
}

/** Loads what is wanted, a few at a time, and drops what no longer is. It knows no format. */
export class TileLoader {
  readonly #cache: TileCache;
  readonly #options: LoaderOptions;
  readonly #demands = new Set<Demand>();
  #wanted = new Map<string, Tile>();
  readonly #attempts = new Map<string, Attempt>();
  /** By key, until when a tile counts as not to be had. */
  readonly #absent = new Map<string, number>();

  constructor(cache: TileCache, options: LoaderOptions) {
    this.#cache = cache;
    this.#options = options;
  }

  /** A failure is forgiven only once the tile has left the view, so that a view at rest stays settled. */
  isAbsent({ key }: Tile): boolean {
    const until = this.#absent.get(key);
    if (until !== undefined && until < performance.now() && !this.#wanted.has(key)) this.#absent.delete(key);
    return this.#absent.has(key);
  }

  isPending(tile: Tile): boolean {
    return !this.#cache.get(tile.key) && !this.#absent.has(tile.key);
  }

  /** Call when a demand is new, or has changed. */
  want(demand: Demand): void {
    this.#demands.add(demand);
    this.#update();
  }

  forget(demand: Demand): void {
    this.#demands.delete(demand);
    this.#update();
  }

  #update(): void {
    this.#wanted = new Map([...this.#demands].flatMap(({ tiles }) => tiles.map((tile) => [tile.key, tile])));
    for (const [key, { request, timer }] of this.#attempts) {
      if (this.#wanted.has(key)) continue;
      this.#attempts.delete(key);
      clearTimeout(timer);
      request?.abort();
    }
    this.#cache.trim(this.#wanted);
    this.#startMore();
  }

  #startMore(): void {
    let free = this.#options.maxRequests - [...this.#attempts.values()].filter(({ request }) => request).length;
    for (const tile of this.#wanted.values()) {
      if (free <= 0) return;
      const attempt = this.#attempts.get(tile.key) ?? { failures: 0 };
      if (!this.isPending(tile) || attempt.request || attempt.timer !== undefined) continue;
      this.#attempts.set(tile.key, attempt);
      free--;
      void this.#try(tile, attempt);
    }
  }

  async #try(tile: Tile, attempt: Attempt): Promise<void> {
    const { load, timeout, giveUp } = this.#options;
    const request = new AbortController();
    attempt.request = request;
    try {
      const image = await within(timeout, request.signal, async (signal) => {
        const loaded = await load(tile, signal);
        if (signal.aborted) this.#cache.discard(loaded);
        return loaded;
      });
      if (request.signal.aborted) return this.#cache.discard(image);
      if (image) this.#cache.add(tile, image);
      this.#finish(tile, image ? undefined : Infinity);
    } catch (error) {
      if (request.signal.aborted) return;
      const wait = waitBeforeRetry(error, ++attempt.failures);
      attempt.request = undefined;
      if (wait === undefined) {
        this.#finish(tile, performance.now() + FORGIVEN_AFTER);
        return giveUp(tile, error);
      }
      attempt.timer = setTimeout(() => {
        attempt.timer = undefined;
        this.#startMore();
      }, wait);
      this.#startMore();
    }
  }

  #finish({ key }: Tile, absentUntil: number | undefined): void {
    this.#attempts.delete(key);
    if (absentUntil) this.#absent.set(key, absentUntil);
    for (const oldest of this.#absent.keys()) {
      if (this.#absent.size <= MAX_REMEMBERED) break;
      if (!this.#wanted.has(oldest)) this.#absent.delete(oldest);
    }
    this.#cache.trim(this.#wanted);
    this.#startMore();
    for (const demand of this.#demands) if (demand.tiles.some((tile) => tile.key === key)) demand.progressed();
  }
}
