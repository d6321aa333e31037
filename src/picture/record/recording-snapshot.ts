import type { Extent } from './extent.js';
import type { Query } from './page-index.js';
import type { Page, PageVersion } from './page.js';
import type { IndexedPage, Slots } from './indexed-page.js';

/** Where shapes came, went or changed their look. */
export interface Change {
  /** The lowest serial number among them. */
  readonly serial: number;
  readonly extent: Extent;
}

/** The serial numbers from `from`, up to but not including `to`. */
export interface SerialRange {
  readonly from: number;
  readonly to: number;
}

export interface PageQuery {
  /** The query in the space of the page that has this extent. */
  forOrigin(extent: Extent): Query;
}

export interface RecordingState {
  /** In painting order. */
  readonly pages: readonly IndexedPage[];
  /** How many shapes they hold. */
  readonly length: number;
  /** The serial number that the next shape on top will get. */
  readonly endSerial: number;
  /** Counts the changes, of which `log` holds the latest. */
  readonly version: number;
  readonly log: readonly Change[];
}

/** A recording at one moment, which later edits leave as it is. It shares the pages, and copies only their counts. */
export class RecordingSnapshot {
  readonly pages: readonly IndexedPage[];
  readonly length: number;
  readonly endSerial: number;
  readonly version: number;
  readonly #versions: PageVersion[];
  readonly #log: readonly Change[];
  readonly #logLength: number;

  constructor({ pages, length, endSerial, version, log }: RecordingState) {
    this.pages = pages;
    this.length = length;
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
  *search(query?: PageQuery, { from, to }: SerialRange = { from: 0, to: Infinity }): Generator<Slots> {
    for (const [at, page] of this.pages.entries()) {
      const { firstSerial, lastSerial, index } = page;
      if (lastSerial < from || firstSerial >= to) continue;
      const inPage = query?.forOrigin(page.extent);
      if (inPage && !index.mayMeet(inPage) && page.moves === this.#versions[at].moves) continue;
      const slots = index.search(inPage, this.#versions[at]);
      const isWanted = (serial: number): boolean => serial >= from && serial < to;
      const takesAll = firstSerial >= from && lastSerial < to;
      yield { page, slots: takesAll ? slots : slots.filter((slot) => isWanted(page.serialOf(slot))) };
    }
  }

  /** All its shapes, in painting order. The arrays are shared, and must not be changed. */
  all(): { page: IndexedPage; slots: Uint16Array }[] {
    return this.pages.map((page, at) => ({ page, slots: page.index.all(this.#versions[at]) }));
  }

  /** Whether a page's extents have changed since this moment, and may not hold its shapes as they were. */
  hasMovedSince(page: Page): boolean {
    return page.moves > 0 && page.moves !== this.versionOf(page).moves;
  }

  versionOf(page: Page): PageVersion {
    return this.#versions[this.pages.indexOf(page as IndexedPage)];
  }

  /** Whether a slot, which may be one of another snapshot's, holds a shape in this one. */
  holds(page: Page, slot: number): boolean {
    return this.pages.some((own) => own === page) && page.holds(slot, this.versionOf(page));
  }

  /** Like `search`, in one page. */
  searchPage(page: IndexedPage, query?: PageQuery): Uint16Array {
    return page.index.search(query?.forOrigin(page.extent), this.versionOf(page));
  }
}
