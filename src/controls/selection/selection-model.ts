import type { ChangeListener } from '../../context/internal.js';
import type { Picture } from '../../picture/picture.js';
import { INTERNALS } from '../../picture/picture-internals.js';
import { TagSearch } from '../../picture/record/tag-search.js';
import { runToEnd, type Steps } from '../../scheduler/job.js';
import { measure, type Measurement } from './measure.js';
import { allTags } from './searches.js';
import { SlicedWork } from './sliced-work.js';

export interface SelectionHost {
  selectedChanged(): void;
  measured(): void;
}

/** The selected tags and the boxes round them, kept in step with the picture. */
export class SelectionModel implements ChangeListener {
  tags: readonly unknown[] = Object.freeze([]);
  /** After a change of the tags, there is no measurement until the new one is done. */
  measurement: Measurement | undefined;

  readonly #host: SelectionHost;
  #picture: Picture | undefined;
  #search = new TagSearch(new Set());
  readonly #searching = new SlicedWork();
  readonly #measuring = new SlicedWork();
  #isStale = false;
  #isMuted = false;

  constructor(host: SelectionHost) {
    this.#host = host;
  }

  get picture(): Picture | undefined {
    return this.#picture;
  }

  set picture(picture: Picture | undefined) {
    this.#picture = picture;
    this.#searching.cancel();
    this.remeasure();
  }

  /** It remembers where the selected tags are. */
  get search(): TagSearch {
    return this.#search;
  }

  get tagSet(): ReadonlySet<unknown> {
    return this.#search.tags;
  }

  /** Whether a list is the selection as it is. */
  equals(tags: readonly unknown[]): boolean {
    return tags.length === this.tags.length && tags.every((tag, at) => tag === this.tags[at]);
  }

  select(tags: Iterable<unknown>): void {
    this.#searching.cancel();
    if (!this.#store(tags)) return;
    this.remeasure();
    this.#host.selectedChanged();
  }

  /** Selects what a search finds, once it has ended, unless something else is selected first. */
  selectFound(search: Steps<unknown[]>, adds: boolean): void {
    this.#searching.start(search, (found) => this.select(adds ? this.tags.concat(found) : found));
  }

  /** @param scale Styles may hide shapes at some scales. With NaN, they don't. */
  selectAll(scale: number): void {
    if (this.#picture) this.selectFound(allTags(this.#picture[INTERNALS], scale), false);
  }

  /** Ends what goes on between frames, for an edit that needs its result now. */
  settle(): void {
    this.#searching.finish();
    while (this.#isStale || this.#measuring.isBusy) {
      this.#startMeasuring();
      this.#measuring.finish();
    }
  }

  /** Call when the boxes are known to be wrong, and must not show meanwhile. */
  remeasure(): void {
    this.measurement = undefined;
    this.#measuring.cancel();
    this.changed();
  }

  /** Runs a step of a gesture. That knows where the box goes, so nothing is measured. */
  withoutMeasuring(edit: () => void): void {
    this.#isMuted = true;
    try {
      edit();
    } finally {
      this.#isMuted = false;
      this.#picture?.[INTERNALS].notifier.add(this);
    }
  }

  /** It waits for the app's code to end, which may yet put back a tag that it has removed. */
  changed(): void {
    if (this.#isMuted || this.#isStale) return;
    this.#isStale = true;
    queueMicrotask(() => this.#startMeasuring());
  }

  /** @returns Whether they differ from those before. */
  #store(tags: Iterable<unknown>): boolean {
    const unique = new Set(tags);
    const list = [...unique];
    if (this.equals(list)) return false;
    this.tags = Object.freeze(list);
    this.#search = new TagSearch(unique);
    return true;
  }

  /** A measurement in progress is finished first, or under a stream of edits none ever would be. */
  #startMeasuring(): void {
    if (!this.#isStale || this.#measuring.isBusy) return;
    this.#isStale = false;
    const picture = this.#picture;
    if (!picture || this.tags.length === 0) return;
    // A picture tells of a change once, and again only when it has been drawn, or asked anew.
    picture[INTERNALS].notifier.add(this);
    this.#measuring.start(measure(picture[INTERNALS], this.#search), (measurement) => this.#take(measurement));
  }

  #take(measurement: Measurement): void {
    const { selectable } = measurement;
    this.measurement = measurement;
    let gone = selectable.size < this.tags.length ? this.tags.filter((tag) => !selectable.has(tag)) : [];
    // A tag that was replaced between two steps may have been missed.
    if (this.#isStale && gone.length > 0) {
      const again = runToEnd(measure(this.#picture![INTERNALS], new TagSearch(new Set(gone))));
      gone = gone.filter((tag) => !again.selectable.has(tag));
    }
    if (gone.length > 0) {
      const dropped = new Set(gone);
      this.#store(this.tags.filter((tag) => !dropped.has(tag)));
      // Fewer tags may have another kind of box.
      this.#isStale = true;
      if (this.tags.length === 0) this.measurement = undefined;
      this.#host.selectedChanged();
    }
    this.#host.measured();
    this.#startMeasuring();
  }
}
