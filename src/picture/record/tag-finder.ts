import type { Page } from './page.js';

/** Searches through a page's tags, after which a map of them is worth its memory. */
const MAX_SCANS = 8;

/** Finds the slots of one page that have a tag. Most pages are ruled out without a look. */
export class TagFinder {
  readonly #page: Page;
  /** How many slots the range and the map cover. */
  #known = 0;
  #least = Infinity;
  #most = -Infinity;
  /** Each tag's slot, or its slots. Some may have been removed since. */
  #slotsByTag: Map<unknown, number | number[]> | undefined;
  #scans = 0;

  constructor(page: Page) {
    this.#page = page;
  }

  /** Builds the map, if there have been enough searches to pay for that. @returns Whether it did. */
  buildMapIfDue(): boolean {
    if (this.#slotsByTag || this.#scans < MAX_SCANS) return false;
    this.#slotsByTag = new Map();
    this.#known = 0;
    this.#catchUp();
    return true;
  }

  slotsOf(tag: unknown): number[] | undefined {
    const { tags, length } = this.#page;
    if (this.#scans > 0) this.#catchUp();
    if (this.#known === length && typeof tag === 'number' && (tag < this.#least || tag > this.#most)) return undefined;
    const slots = [];
    if (this.#slotsByTag) {
      const mapped = this.#slotsByTag.get(tag) ?? [];
      for (const slot of typeof mapped === 'number' ? [mapped] : mapped) if (tags[slot] === tag) slots.push(slot);
    } else {
      this.#scans++;
      for (let slot = tags.indexOf(tag); slot >= 0; slot = tags.indexOf(tag, slot + 1)) slots.push(slot);
    }
    return slots.length > 0 ? slots : undefined;
  }

  #catchUp(): void {
    const { tags, length } = this.#page;
    for (; this.#known < length; this.#known++) {
      const tag = tags[this.#known];
      if (tag !== undefined) this.#map(tag, this.#known);
      if (typeof tag !== 'number') continue;
      if (tag < this.#least) this.#least = tag;
      if (tag > this.#most) this.#most = tag;
    }
  }

  #map(tag: unknown, slot: number): void {
    const before = this.#slotsByTag?.get(tag);
    // A replacement removes all of a tag's slots at once.
    const isLive = before !== undefined && this.#page.holds(typeof before === 'number' ? before : before[0]);
    if (isLive && typeof before !== 'number') before.push(slot);
    else this.#slotsByTag?.set(tag, isLive ? [before as number, slot] : slot);
  }
}
