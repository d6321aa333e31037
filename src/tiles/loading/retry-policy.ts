// How often, and when, a layer asks a server that is failing.
import { HttpError, isTransient, NetworkError } from './failures.js';

/** Attempts after the first, and the milliseconds before the first of them. */
const RETRIES = 3;
const BACKOFF = 250;
/** Milliseconds. Tiles wait for a server that asks for a pause of up to this, and are given up in a longer one. */
export const LONGEST_WAIT = 30_000;

// These count the attempts that have failed since any succeeded.
/** From here on, new tiles wait for those that are being tried again. */
const HOLD_FROM = 16;
/** From here on, a tile is not asked for. An attempt may take two requests, by `fetch` and by `<img>`. */
const LAST_ATTEMPT = 600;

const backoffAfter = (failures: number): number => BACKOFF * 2 ** (failures - 1);

/** Milliseconds for which a whole host is to be left alone, after a tile's latest failure. */
export function pauseAfter(error: unknown, failures: number): number {
  if (!(error instanceof HttpError && isTransient(error))) return 0;
  return Math.max(error.retryAfter, error.status === 429 ? backoffAfter(failures) : 0);
}

export class RetryPolicy {
  #failuresInARow = 0;
  /** Whether a tile has used up its attempts since any succeeded. The others then get no more. */
  #isServerDown = false;

  get holdsNewTiles(): boolean {
    return this.#failuresInARow >= HOLD_FROM;
  }

  reset(): void {
    this.#failuresInARow = 0;
    this.#isServerDown = false;
  }

  /** Why a tile is not even to be asked for. @param pause Milliseconds that its host still wants to be left alone. */
  objection(pause: number): Error | undefined {
    if (pause > LONGEST_WAIT) return new NetworkError(`the server wants no requests for ${Math.ceil(pause / 1000)} s`);
    if (this.#failuresInARow < LAST_ATTEMPT) return undefined;
    return new NetworkError(`it was not asked for, since ${LAST_ATTEMPT} attempts in a row have failed`);
  }

  /** Notes a tile's latest failure. @returns Milliseconds until its next attempt; nothing if that is no use. */
  failed(error: unknown, failures: number): number | undefined {
    this.#failuresInARow++;
    this.#isServerDown ||= failures > RETRIES;
    const isWorthIt = isTransient(error) && !this.#isServerDown;
    return isWorthIt && pauseAfter(error, failures) <= LONGEST_WAIT ? backoffAfter(failures) : undefined;
  }
}
