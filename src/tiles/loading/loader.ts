import { type Absence, AbsentTiles } from './absent-tiles.js';
import type { Tile, TileCache } from './cache.js';
import { isTransient } from './failures.js';
import { RecoveryWatch } from './recovery-watch.js';
import { LONGEST_WAIT, pauseAfter, RetryPolicy } from './retry-policy.js';
import type { TileSupplier } from './suppliers.js';

export interface LoaderOptions {
  readonly maxRequests: number;
  /** Milliseconds for which a server may be silent. */
  readonly timeout: number;
  giveUp(tile: Tile, error: unknown): void;
  /** Tiles that were given up are wanted again, which no demand is waiting for. */
  recovered(): void;
}

/** The tiles that one render target wants, the most urgent first. */
export interface Demand {
  readonly tiles: readonly Tile[];
  /** Those that its last frame showed. */
  readonly shown: readonly Tile[];
  /** Some tile has arrived, or never will. Even one that it does not want may stand in for one that it does. */
  progressed(): void;
}

interface Attempt {
  failures: number;
  /** Set while it is in flight. */
  request?: AbortController;
  /** When it may be tried again, by `performance.now()`. */
  due: number;
}

/** Loads what is wanted, a few at a time, and drops what no longer is. It knows no format. */
export class TileLoader {
  readonly #cache: TileCache;
  readonly #supplier: TileSupplier;
  readonly #options: LoaderOptions;
  readonly #demands = new Set<Demand>();
  #wanted = new Map<string, Tile>();
  readonly #attempts = new Map<string, Attempt>();
  readonly #absent = new AbsentTiles((key) => this.#wanted.has(key));
  readonly #policy = new RetryPolicy();
  readonly #recovery = new RecoveryWatch(
    (round, signal) => this.#probe(round, signal),
    () => this.#recover(),
  );
  /** This timer starts the next tile that is waiting its time. */
  #timer: number | undefined;
  /** Until a tile arrives or this is reported, 404s may mean that the address is wrong. */
  #doubtsAddress = true;

  constructor(cache: TileCache, supplier: TileSupplier, options: LoaderOptions) {
    this.#cache = cache;
    this.#supplier = supplier;
    this.#options = options;
  }

  absenceOf({ key }: Tile): Absence | undefined {
    this.#absent.forgiveIfOld(key);
    return this.#absent.get(key);
  }

  isPending(tile: Tile): boolean {
    return !this.#cache.isFresh(tile.key) && !this.#absent.get(tile.key);
  }

  /** Call when a demand is new, or has changed. */
  want(demand: Demand): void {
    this.#demands.add(demand);
    this.#update();
    this.#checkAddress(demand);
  }

  forget(demand: Demand): void {
    this.#demands.delete(demand);
    this.#update();
  }

  /** Stops all requests, and empties the cache. A render target that still wants tiles will say so in its next frame. */
  clear(): void {
    for (const demand of this.#demands) demand.progressed();
    this.#demands.clear();
    this.#update();
    this.#cache.dropUnwanted();
  }

  /** Asks again for every tile that is wanted. Those in the cache stay there until their new images come. */
  reload(): void {
    for (const { request } of this.#attempts.values()) request?.abort();
    this.#attempts.clear();
    this.#cache.dropUnwanted();
    this.#cache.outdate();
    this.#supplier.outdate?.();
    this.#absent.clear();
    this.#policy.reset();
    this.#doubtsAddress = this.#cache.bytes === 0;
    this.#update();
  }

  #update(): void {
    this.#wanted = new Map([...this.#demands].flatMap(({ tiles }) => tiles.map((tile) => [tile.key, tile])));
    this.#cache.wanted = this.#wanted;
    this.#cache.shown = new Set([...this.#demands].flatMap(({ shown }) => shown.map(({ key }) => key)));
    for (const [key, { request }] of this.#attempts) {
      if (this.#wanted.has(key)) continue;
      this.#attempts.delete(key);
      request?.abort();
    }
    this.#cache.budget.trim();
    this.#startMore();
    if (this.#recoverable.length > 0) this.#recovery.start();
    else this.#recovery.stop();
  }

  #startMore(): void {
    const attempts = [...this.#attempts.values()];
    const holdsNewTiles = this.#policy.holdsNewTiles && attempts.some(({ failures }) => failures > 0);
    let free = this.#options.maxRequests - attempts.filter(({ request }) => request).length;
    let shortestWait = Infinity;
    for (const tile of this.#wanted.values()) {
      if (free <= 0) break;
      const attempt = this.#attempts.get(tile.key) ?? { failures: 0, due: 0 };
      if (!this.isPending(tile) || attempt.request || (holdsNewTiles && attempt.failures === 0)) continue;
      const pause = this.#pauseLeftFor(tile);
      const wait = Math.max(attempt.due - performance.now(), pause > LONGEST_WAIT ? 0 : pause);
      if (wait > 0) shortestWait = Math.min(shortestWait, wait);
      else {
        free--;
        void this.#try(tile, attempt, this.#policy.objection(pause));
      }
    }
    clearTimeout(this.#timer);
    if (shortestWait < Infinity) this.#timer = setTimeout(() => this.#startMore(), Math.ceil(shortestWait));
  }

  #pauseLeftFor(tile: Tile): number {
    return this.#supplier.serverOf(tile).pauseLeft(this.#supplier.fetch);
  }

  /** @param objection An error to fail with, in place of a request. */
  async #try(tile: Tile, attempt: Attempt, objection: Error | undefined): Promise<void> {
    const { signal } = (attempt.request = new AbortController());
    this.#attempts.set(tile.key, attempt);
    try {
      await (objection ? Promise.reject(objection) : this.#load(tile, signal, attempt.failures));
      if (!signal.aborted) this.#finish(tile);
    } catch (error) {
      if (signal.aborted) return;
      attempt.request = undefined;
      attempt.failures++;
      const wait = objection ? undefined : this.#policy.failed(error, attempt.failures);
      if (wait === undefined) return this.#giveUp(tile, error);
      attempt.due = performance.now() + wait;
      this.#startMore();
    }
  }

  /** Makes one request, and keeps what it finds out. @param failures Of this tile, so far. */
  async #load(tile: Tile, signal: AbortSignal, failures: number): Promise<void> {
    const server = this.#supplier.serverOf(tile);
    const image = await server
      .untilSilent(this.#options.timeout, signal, async (transfer) => {
        const loaded = await this.#supplier.load(tile, transfer);
        if (transfer.signal.aborted) this.#cache.discard(loaded);
        return loaded;
      })
      .catch((error: unknown) => {
        server.pause(this.#supplier.fetch, pauseAfter(error, failures + 1));
        throw error;
      });
    if (signal.aborted) return this.#cache.discard(image);
    this.#policy.reset();
    this.#cache.set(tile, image);
    if (image) this.#doubtsAddress = false;
    else this.#absent.add(tile.key, 'missing');
  }

  #giveUp(tile: Tile, error: unknown): void {
    this.#absent.add(tile.key, isTransient(error) ? 'transient' : 'failed');
    if (isTransient(error)) this.#recovery.start();
    this.#finish(tile);
    this.#options.giveUp(tile, error);
  }

  #finish({ key }: Tile): void {
    this.#attempts.delete(key);
    this.#cache.budget.trim();
    this.#startMore();
    for (const demand of this.#demands) demand.progressed();
  }

  /** A demand that is all missing has tried every coarser level too. */
  #checkAddress({ tiles }: Demand): void {
    const tile = this.#supplier.firstNotFound;
    if (!this.#doubtsAddress || !tile || tiles.length === 0) return;
    if (!tiles.every(({ key }) => this.#absent.get(key) === 'missing')) return;
    this.#doubtsAddress = false;
    const error = new Error('the server answered 404, as for every other tile so far; the address may be wrong');
    queueMicrotask(() => this.#options.giveUp(tile, error));
  }

  /** The wanted tiles that were given up for a cause that may pass. */
  get #recoverable(): Tile[] {
    return [...this.#wanted.values()].filter(({ key }) => this.#absent.get(key) === 'transient');
  }

  async #probe(round: number, signal: AbortSignal): Promise<boolean> {
    const tiles = this.#recoverable.filter((tile) => this.#pauseLeftFor(tile) === 0);
    if (tiles.length === 0) return false;
    return this.#load(tiles[round % tiles.length], signal, 0).then(
      () => true,
      // Any real answer shows that the server is back, and each tile then gets its own.
      (error: unknown) => !isTransient(error),
    );
  }

  #recover(): void {
    this.#absent.clear('transient');
    this.#policy.reset();
    this.#startMore();
    this.#options.recovered();
  }
}
