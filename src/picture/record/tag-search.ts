import type { Steps } from '../../scheduler/job.js';
import type { IndexedPage, Slots } from './indexed-page.js';
import type { Recording } from './recording.js';

/** Tags from which one look through all shapes is quicker than a search for each. */
const MANY_TAGS = 16;
/** The cost of looking at one shape's tag. */
const LOOK_COST = 0.02;

/** Finds the shapes that have any of some tags. Asked again, it looks only at the shapes that have been added since. */
export class TagSearch {
  readonly #known = new WeakMap<IndexedPage, { length: number; slots: number[] }>();

  constructor(readonly tags: ReadonlySet<unknown>) {}

  isFor(tags: ReadonlySet<unknown>): boolean {
    return tags.size === this.tags.size && [...tags].every((tag) => this.tags.has(tag));
  }

  *findIn(recording: Recording): Steps<Slots[]> {
    const { tags } = this;
    if (tags.size < MANY_TAGS) return [...tags].flatMap((tag) => recording.find(tag));
    const found = [];
    for (const page of recording.pages) {
      const { length: from, slots: before } = this.#known.get(page) ?? { length: 0, slots: [] };
      const slots = before.filter((slot) => page.holds(slot));
      for (let slot = from; slot < page.length; slot++) if (tags.has(page.tags[slot])) slots.push(slot);
      this.#known.set(page, { length: page.length, slots });
      if (slots.length > 0) found.push({ page, slots });
      yield (page.length - from) * LOOK_COST;
    }
    return found;
  }
}
