/** Tiles that are remembered, and the milliseconds after which one that failed is worth asking for again. */
const MAX_REMEMBERED = 16_384;
const FORGIVEN_AFTER = 30_000;

/** The tile does not exist; it failed for a cause that may pass; or it failed for another. */
export type Absence = 'missing' | 'transient' | 'failed';

/** The tiles that are not to be had, by key. */
export class AbsentTiles {
  readonly #known = new Map<string, { kind: Absence; time: number }>();
  readonly #isWanted: (key: string) => boolean;

  constructor(isWanted: (key: string) => boolean) {
    this.#isWanted = isWanted;
  }

  get(key: string): Absence | undefined {
    return this.#known.get(key)?.kind;
  }

  add(key: string, kind: Absence): void {
    this.#known.set(key, { kind, time: performance.now() });
    for (const oldest of this.#known.keys()) {
      if (this.#known.size <= MAX_REMEMBERED) break;
      if (!this.#isWanted(oldest)) this.#known.delete(oldest);
    }
  }

  /** A failure is forgiven only once the tile has left the view, so that a view at rest stays settled. */
  forgiveIfOld(key: string): void {
    const { kind = 'missing', time = 0 } = this.#known.get(key) ?? {};
    if (kind !== 'missing' && time + FORGIVEN_AFTER < performance.now() && !this.#isWanted(key))
      this.#known.delete(key);
  }

  /** Forgets those of one kind, or all. */
  clear(only?: Absence): void {
    for (const [key, { kind }] of this.#known) if (!only || kind === only) this.#known.delete(key);
  }
}
