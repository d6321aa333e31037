// What the page knows of each server. Layers share this, as they share the browser's connections.
import { getOrInsert } from '../../context/internal.js';
import { NetworkError } from './failures.js';

/** Milliseconds. Requests that start this close together may be queued in any order. */
const BURST = 100;

/** What a request in flight is given. */
export interface Transfer {
  readonly signal: AbortSignal;
  /** Call when something arrives. */
  heard(): void;
}

export class Server {
  /** The requests in flight. Times are by `performance.now()`. */
  readonly #requests = new Set<{ readonly start: number; heardAt: number }>();
  /** Until when it wants no requests. Each `fetch` counts apart, since it may sign in as someone else. */
  readonly #pauses = new WeakMap<object, number>();

  pause(fetch: object, milliseconds: number): void {
    this.#pauses.set(fetch, performance.now() + Math.max(milliseconds, this.pauseLeft(fetch)));
  }

  /** Milliseconds until a request may be sent. */
  pauseLeft(fetch: object): number {
    return Math.max(0, (this.#pauses.get(fetch) ?? 0) - performance.now());
  }

  /**
   * Runs `work`, and ends after `timeout` milliseconds of silence or when `signal` aborts, whether or not `work` heeds
   * its own signal. Answers to earlier requests break the silence too, since this one may be queued behind them.
   */
  untilSilent<Result>(
    timeout: number,
    signal: AbortSignal | undefined,
    work: (transfer: Transfer) => Promise<Result>,
  ): Promise<Result> {
    const own = new AbortController();
    const request = { start: performance.now(), heardAt: -Infinity };
    const cancel = (): void => own.abort(signal!.reason);
    const heard = (): void => {
      for (const other of this.#requests) if (other.start > request.start - BURST) other.heardAt = performance.now();
    };
    const check = (): void => {
      const left = request.heardAt + timeout - performance.now();
      if (left > 0) timer = setTimeout(check, left);
      else own.abort(new NetworkError(`there was no answer within ${timeout / 1000} s`));
    };
    let timer = setTimeout(check, timeout);
    signal?.addEventListener('abort', cancel);
    this.#requests.add(request);
    return new Promise<Result>((resolve, reject) => {
      own.signal.addEventListener('abort', () => reject(own.signal.reason));
      work({ signal: own.signal, heard }).then(resolve, reject);
    }).finally(() => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
      this.#requests.delete(request);
    });
  }
}

const servers = new Map<string, Server>();

export const serverAt = (origin: string): Server => getOrInsert(servers, origin, () => new Server());
