/** Milliseconds before the first probe, and between later ones at most. */
const FIRST_DELAY = 5000;
const LONGEST_DELAY = 60_000;

/** Finds out when a network or a server is back: by the browser's `online` event, or else by a probe now and then. */
export class RecoveryWatch {
  readonly #probe: (round: number, signal: AbortSignal) => Promise<boolean>;
  readonly #onRecovery: () => void;
  #watching: AbortController | undefined;

  /** @param probe Makes one request, and tells whether it was answered. */
  constructor(probe: (round: number, signal: AbortSignal) => Promise<boolean>, onRecovery: () => void) {
    this.#probe = probe;
    this.#onRecovery = onRecovery;
  }

  start(): void {
    if (this.#watching) return;
    const { signal } = (this.#watching = new AbortController());
    const recover = (): void => {
      this.stop();
      this.#onRecovery();
    };
    let timer: number;
    const schedule = (round: number): void => {
      const probe = async (): Promise<void> => {
        const isBack = await this.#probe(round, signal);
        if (signal.aborted) return;
        if (isBack) recover();
        else schedule(round + 1);
      };
      timer = setTimeout(probe, Math.min(LONGEST_DELAY, FIRST_DELAY * 2 ** round));
    };
    schedule(0);
    globalThis.addEventListener?.('online', recover, { signal });
    signal.addEventListener('abort', () => clearTimeout(timer));
  }

  stop(): void {
    this.#watching?.abort();
    this.#watching = undefined;
  }
}
