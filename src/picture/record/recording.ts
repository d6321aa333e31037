import { type DrawOp, OpKind } from './draw-op.js';
import { Extent } from './extent.js';
import { PageIndex } from './page-index.js';
import { Page, PAGE_SIZE } from './page.js';
import { OpReader } from './op-reader.js';
import { TagFinder } from './tag-finder.js';

const MAX_SHAPES = 50_000_000;
/** The latest changes that are remembered by place. Whoever is further behind draws everything again. */
const LOGGED_CHANGES = 2048;

/** Milliseconds that indexing a page may take. */
const INDEXING_TIME = 6;

/** A page, and the ways to find things in it. */
export class IndexedPage extends Page {
  readonly index = new PageIndex(this);
  readonly finder = new TagFinder(this);
}

export interface Slots {
  readonly page: IndexedPage;
  readonly slots: Uint16Array | number[];
}

/** The shapes of a picture in painting order, and where they have lately changed. */
export class Recording {
  /** Replaced, and never changed, when a page comes or goes. */
  pages: readonly IndexedPage[] = [];
  length = 0;
  /** The extents that changed, up to `#version`. */
  #changes: Extent[] = [];
  #version = 0;
  /** Shapes at the end of the last page that are not in the log yet. */
  #unlogged = 0;
  #isIndexing = false;

  /** Whether every shape is just painted over what is below, so that the picture can be drawn apart. */
  get isPlain(): boolean {
    return this.pages.every(({ blending }) => blending === 0);
  }

  get hasText(): boolean {
    return this.pages.some(({ hasText }) => hasText);
  }

  get usesCurrentColor(): boolean {
    return this.pages.some(({ usesCurrentColor }) => usesCurrentColor);
  }

  /** Grows with every change. */
  get version(): number {
    this.#logAdded();
    return this.#version;
  }

  /** @returns Nothing if anything may have changed. */
  changesSince(version: number): Extent[] | undefined {
    const count = this.version - version;
    return count <= this.#changes.length ? this.#changes.slice(this.#changes.length - count) : undefined;
  }

  /** Call when shapes look different by no change of their own. */
  changeAll(): void {
    this.#changes = [];
    this.#unlogged = 0;
    this.#version++;
  }

  clear(): void {
    this.pages = [];
    this.length = 0;
    this.changeAll();
  }

  add(op: DrawOp): void {
    this.#checkRoomFor(1);
    let page = this.pages[this.pages.length - 1];
    if (!page || page.length >= PAGE_SIZE) {
      this.#logAdded();
      page?.seal();
      page = new IndexedPage(op, page);
      this.pages = [...this.pages, page];
    }
    page.add(op);
    this.length++;
    this.#unlogged++;
  }

  /** Trims and indexes the pages while the browser has nothing to do, where it tells of that. Picks and edits then need not. */
  indexWhenIdle(): void {
    const nextPage = (): IndexedPage | undefined => this.pages.find(({ index }) => index.isBehind);
    if (this.#isIndexing || !globalThis.requestIdleCallback || !nextPage()) return;
    this.#isIndexing = true;
    requestIdleCallback((idle) => {
      const page = idle.timeRemaining() > INDEXING_TIME ? nextPage() : undefined;
      page?.trim();
      page?.index.build();
      this.#isIndexing = false;
      this.indexWhenIdle();
    });
  }

  /** Where the shapes with a tag are, in the order of the pages. */
  find(tag: unknown): Slots[] {
    this.pages.find(({ finder }) => finder.needsSet)?.finder.buildSet();
    const found = [];
    for (const page of this.pages) {
      const slots = page.finder.slotsOf(tag);
      if (slots) found.push({ page, slots });
    }
    return found;
  }

  /** Takes out the shapes with a tag, and puts those of `fresh` where the first was, or on top. @returns Whether there were any. */
  replace(tag: unknown, fresh: Recording): boolean {
    const old = this.find(tag);
    this.#checkRoomFor(fresh.length - old.reduce((count, { slots }) => count + slots.length, 0));
    if (old.length === 0) {
      fresh.#forEach((op) => this.add(op));
      return false;
    }
    this.#logAdded();
    const [{ page, slots }] = old;
    const [first] = page.inOrder(Uint16Array.from(slots));
    for (const found of old) {
      this.#log(found);
      for (const slot of found.slots) found.page.remove(slot);
      this.length -= found.slots.length;
    }
    if (fresh.length > 0) this.#insert(fresh, page, first);
    for (const { page } of old) if (page.length - page.live > 64 + page.length / 8) this.#compact(page);
    return true;
  }

  #checkRoomFor(count: number): void {
    if (this.length + count > MAX_SHAPES) throw new RangeError(`A picture holds at most ${MAX_SHAPES} shapes`);
  }

  #forEach(visit: (op: DrawOp) => void): void {
    const reader = new OpReader();
    for (const page of this.pages) for (const slot of page.index.search()) visit(reader.read(page, slot));
  }

  /** Puts shapes in the place of a slot that has been removed. */
  #insert(fresh: Recording, page: IndexedPage, slot: number): void {
    const { places, length } = page;
    const place = places?.[slot] ?? slot;
    // Shapes that came in together under several tags share a place, and those above must stay above.
    let isOvertaken = false;
    if (place !== slot)
      for (let other = slot + 1; other < length; other++)
        isOvertaken ||= places![other] === place && page.kinds[other] !== OpKind.Removed;
    this.length += fresh.length;
    if (!isOvertaken && length + fresh.length <= 1.5 * PAGE_SIZE) {
      fresh.#forEach((op) => page.add(op, place));
      return this.#log({ page, slots: Array.from({ length: fresh.length }, (_, index) => length + index) });
    }
    const order = page.index.search();
    const isBelow = (other: number): boolean => ((places?.[other] ?? other) - place || other - slot) < 0;
    const added = fresh.pages.map((page) => ({ page, slots: page.index.search() }));
    this.#rewrite(
      [page],
      [{ page, slots: order.filter(isBelow) }, ...added, { page, slots: order.filter((other) => !isBelow(other)) }],
    );
    for (const slots of added) this.#log(slots);
  }

  /** Drops what has been removed from a page, and joins it to the one before if both have dwindled. */
  #compact(page: IndexedPage): void {
    const at = this.pages.indexOf(page);
    if (at < 0) return;
    const pages =
      at > 0 && this.pages[at - 1].live + page.live <= PAGE_SIZE / 2 ? this.pages.slice(at - 1, at + 1) : [page];
    this.#rewrite(
      pages,
      pages.map((page) => ({ page, slots: page.index.search() })),
    );
  }

  /** Puts new pages with these slots in the place of a run of pages, which stay as they are for whoever is replaying them. */
  #rewrite(old: readonly IndexedPage[], contents: Slots[]): void {
    const [copy, reader] = [new Recording(), new OpReader()];
    for (const { page, slots } of contents) for (const slot of slots) copy.add(reader.read(page, slot));
    if (old.at(-1) !== this.pages.at(-1)) copy.pages.at(-1)?.seal();
    const at = this.pages.indexOf(old[0]);
    this.pages = [...this.pages.slice(0, at), ...copy.pages, ...this.pages.slice(at + old.length)];
  }

  #logAdded(): void {
    const count = this.#unlogged;
    if (count === 0) return;
    const page = this.pages.at(-1)!;
    this.#unlogged = 0;
    if (count > LOGGED_CHANGES) this.changeAll();
    else this.#log({ page, slots: Array.from({ length: count }, (_, index) => page.length - count + index) });
  }

  #log({ page, slots }: Slots): void {
    const extent = new Extent(page.extent.originX, page.extent.originY);
    for (const slot of slots) page.includeSlot(slot, extent);
    if (this.#changes.push(extent) > LOGGED_CHANGES) this.#changes = this.#changes.slice(LOGGED_CHANGES / 2);
    this.#version++;
  }
}
