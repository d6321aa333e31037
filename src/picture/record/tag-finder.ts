import type { Page } from './page.js';

/** Searches of a page that find nothing, after which a set of its tags is worth its memory. */
const MAX_MISSES = 8;

/** Finds the slots of one page that have a tag. Most pages are ruled out without a look. */
export class TagFinder {
  readonly #page: Page;
  /** How many slots the range and the set cover. */
  #known = 0;
  #least = Infinity;
  #most = -Infinity;
  #set: Set<unknown> | undefined;
  #misses = 0;

  constructor(page: Page) {
    this.#page = page;
  }

  /** Builds the set of its tags, if searches have missed often enough to pay for that. @returns Whether it did. */
  buildSetIfDue(): boolean {
    if (this.#set || this.#misses < MAX_MISSES) return false;
    this.#set = new Set(this.#page.tags);
    return true;
  }

  slotsOf(tag: unknown): number[] | undefined {
    const { tags, length } = this.#page;
    if (this.#misses > 0) this.#catchUp();
    const isKnown = this.#known === length;
    if (isKnown && typeof tag === 'number' && (tag < this.#least || tag > this.#most)) return undefined;
    if (isKnown && this.#set?.has(tag) === false) return undefined;
    const slots = [];
    for (let slot = tags.indexOf(tag); slot >= 0; slot = tags.indexOf(tag, slot + 1)) slots.push(slot);
    if (slots.length > 0) return slots;
    this.#misses++;
    return undefined;
  }

  #catchUp(): void {
    const { tags, length } = this.#page;
    for (; this.#known < length; this.#known++) {
      const tag = tags[this.#known];
      this.#set?.add(tag);
      if (typeof tag !== 'number') continue;
      if (tag < this.#least) this.#least = tag;
      if (tag > this.#most) this.#most = tag;
    }
  }
}
