import type { Picture } from '../../picture/picture.js';
import { INTERNALS } from '../../picture/picture-internals.js';
import type { TagSearch } from '../../picture/record/tag-search.js';
import type { Style } from '../../picture/style/style.js';
import { runToEnd } from '../../scheduler/job.js';
import { shapesAndLabelsOf } from './measure.js';

/** About what a step of the history holds on to for each tag. */
const BYTES_PER_TAG = 300;

/** A change to one member of some tags' styles. It keeps the values from before and after, so undo and redo are exact. */
export class StyleEdit {
  readonly #picture: Picture;
  readonly #member: 'transform' | 'order' | 'visible';
  readonly #search: TagSearch;
  readonly #before: (Style | undefined)[];
  #after: unknown[] | undefined;
  /** The tags that have new values. */
  changedTags: readonly unknown[] = [];

  /** @param search Finds the shapes of the edited tags. */
  constructor(
    picture: Picture,
    readonly tags: readonly unknown[],
    search: TagSearch,
    member: 'transform' | 'order' | 'visible',
  ) {
    const { styles } = picture[INTERNALS].content;
    this.#picture = picture;
    this.#member = member;
    this.#search = search;
    this.#before = tags.map((tag) => styles.get(tag));
  }

  get bytes(): number {
    return BYTES_PER_TAG * this.tags.length;
  }

  /** @param valueFor Takes a tag's style from before the edit. */
  set(valueFor: (before: Style | undefined) => unknown): void {
    this.#after = this.#before.map(valueFor);
    this.changedTags = Object.freeze(this.redo());
  }

  /** Takes back what has been set, for good. */
  revert(): void {
    if (this.#after) this.undo();
    this.#after = undefined;
    this.changedTags = [];
  }

  /** @returns The tags that the picture still has. */
  undo(): unknown[] {
    return this.#write((at) => this.#before[at]?.data[this.#member] ?? null);
  }

  redo(): unknown[] {
    return this.#write((at) => this.#after![at]);
  }

  /** A tag that the app has removed is left out, or it would get a style that nothing takes away. */
  #write(valueAt: (at: number) => unknown): unknown[] {
    const { content } = this.#picture[INTERNALS];
    const present = new Set<unknown>();
    for (const { page, slots } of runToEnd(shapesAndLabelsOf(content, this.#search)))
      for (const slot of slots) present.add(page.tags[slot]);
    if (present.size === this.tags.length) content.restyledSearch = this.#search;
    this.tags.forEach((tag, at) => present.has(tag) && this.#picture.restyle(tag, { [this.#member]: valueAt(at) }));
    return this.tags.filter((tag) => present.has(tag));
  }
}
