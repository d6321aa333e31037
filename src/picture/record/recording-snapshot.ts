import type { Extent } from './extent.js';
import type { Query } from './page-index.js';
import type { Page, PageVersion } from './page.js';
import type { IndexedPage, Slots } from './indexed-page.js';

/** Where shapes came, went or changed their look. It has a serial number only if it covers all that has that serial number. */
export interface Change {
  readonly serial: number | undefined;
  readonly extent: Extent;
}

/** The serial numbers from `from`, up to but not including `to`, less some. */
export interface SerialRange {
  readonly from: number;
  readonly to: number;
  readonly except?: ReadonlySet<number>;
}

export interface PageQuery {
  /** The query in the space of the page that has this extent. */
  forOrigin(extent: Extent): Query;
}

export interface RecordingState {
  /** In painting order. */
  readonly pages: readonly IndexedPage[];
  /** The serial number that the next shape on top will get. */
  readonly endSerial: number;
  /** Counts the changes, of which `log` holds the latest. */
  readonly version: number;
  readonly log: readonly Change[];
}

/** A recording at one moment, which later edits leave as it is. It shares the pages, and copies only their counts. */
export class RecordingSnapshot {
  readonly pages: readonly IndexedPage[];
  readonly endSerial: number;
  readonly version: number;
  readonly #versions: PageVersion[];
  readonly #log: readonly Change[];
  readonly #logLength: number;
  #blendingSerials: number[] | undefined;

  constructor({ pages, endSerial, version, log }: RecordingState) {
    this.pages = pages;
    this.endSerial = endSerial;
    this.version = version;
    this.#versions = pages.map(({ length, removals, moves, lookChanges }) => ({
      length,
      removals,
      moves,
      lookChanges,
    }));
    this.#log = log;
    this.#logLength = log.length;
  }

  /** What has changed since an older snapshot, shapes added on top aside. @returns The changes, unless they are not known. */
  changesSince(older: RecordingSnapshot): Change[] | undefined {
    const from = this.#logLength - (this.version - older.version);
    return from >= 0 ? this.#log.slice(from, this.#logLength) : undefined;
  }

  /** The shapes that meet a query, or all, in painting order and a page at a time. A page's list may be empty. */
  *search(query?: PageQuery, { from, to, except }: SerialRange = { from: 0, to: Infinity }): Generator<Slots> {
    const exceptions = [...(except ?? [])];
    for (const [at, page] of this.pages.entries()) {
      const { firstSerial, lastSerial, index } = page;
      if (lastSerial < from || firstSerial >= to) continue;
      const inPage = query?.forOrigin(page.extent);
      if (inPage && !index.mayMeet(inPage) && page.moves === this.#versions[at].moves) continue;
      const slots = index.search(inPage, this.#versions[at]);
      const isWanted = (serial: number): boolean => serial >= from && serial < to && !except?.has(serial);
      const takesAll =
        firstSerial >= from &&
        lastSerial < to &&
        !exceptions.some((serial) => serial >= firstSerial && serial <= lastSerial);
      yield { page, slots: takesAll ? slots : slots.filter((slot) => isWanted(page.serialOf(slot))) };
    }
  }

  /** Whether a page's extents have changed since this moment, and may not hold its shapes as they were. */
  hasMovedSince(page: Page): boolean {
    return page.moves > 0 && page.moves !== this.versionOf(page).moves;
  }

  versionOf(page: Page): PageVersion {
    return this.#versions[this.pages.findIndex((own) => own === page)];
  }

  /** Whether a slot, which may be one of another snapshot's, holds a shape in this one. */
  holds(page: Page, slot: number): boolean {
    return this.pages.some((own) => own === page) && page.holds(slot, this.versionOf(page));
  }

  /** Like `search`, in one page. */
  searchPage(page: IndexedPage, query?: PageQuery): Uint16Array {
    return page.index.search(query?.forOrigin(page.extent), this.versionOf(page));
  }

  shapesOfSerial(serial: number): Slots[] {
    const found = [];
    for (let at = 0; at < this.pages.length && this.pages[at].firstSerial <= serial; at++) {
      const page = this.pages[at];
      const slots = page.slotsOfSerial(serial).filter((slot) => page.holds(slot, this.#versions[at]));
      if (slots.length > 0) found.push({ page, slots });
    }
    return found;
  }

  hasShapesAbove(serial: number): boolean {
    for (const { slots } of this.search(undefined, { from: serial + 1, to: Infinity }))
      if (slots.length > 0) return true;
    return false;
  }

  /** The serial numbers of the shapes that erase or blend, in rising order. */
  blendingSerials(): number[] {
    if (this.#blendingSerials) return this.#blendingSerials;
    const serials = new Set<number>();
    for (const [at, page] of this.pages.entries()) {
      if (page.blendingCount === 0 && page.removals === this.#versions[at].removals) continue;
      for (let slot = 0; slot < page.length; slot++)
        if (page.blends(slot) && page.holds(slot, this.#versions[at])) serials.add(page.serialOf(slot));
    }
    return (this.#blendingSerials = [...serials].sort((a, b) => a - b));
  }
}
