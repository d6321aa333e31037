import { INDEXING_STEP } from '../../geometry/path/path-index.js';
import { Job, type Steps } from '../../scheduler/job.js';
import { schedule, type Task } from '../../scheduler/scheduler.js';
import type { PictureContent } from './content.js';
import type { IndexedPage } from './indexed-page.js';

/** How many segments of the pages' long paths have yet to be indexed. */
export function unindexedSegmentsIn(pages: readonly IndexedPage[]): number {
  return pages.flatMap((page) => page.indexedPaths).reduce((sum, { data, index }) => sum + index!.missing(data), 0);
}

export function* indexPaths(pages: readonly IndexedPage[]): Steps {
  for (const { data, index } of pages.flatMap((page) => page.indexedPaths)) {
    while (index!.missing(data)) {
      index!.extend(data, INDEXING_STEP);
      yield 0;
    }
  }
}

function* indexAll(pages: readonly IndexedPage[]): Steps {
  yield* indexPaths(pages);
  for (const page of pages) {
    if (!page.index.isBehind) continue;
    page.trim();
    page.index.build();
    yield 0;
  }
}

/** Indexes a picture's pages and long paths while the browser is idle, so that frames, picks and edits need not. */
export class Indexer implements Task {
  readonly isIdle = true;
  /** Weak, so that a picture that has been dropped is not kept for this. */
  readonly #content: WeakRef<PictureContent>;
  #isScheduled = false;

  constructor(content: PictureContent) {
    this.#content = new WeakRef(content);
  }

  /** Call when the picture has changed. */
  wake(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    schedule(this);
  }

  run(deadline: number): boolean {
    // Each slice starts from the pages as they are now, and passes over what is done.
    const content = this.#content.deref();
    const job = new Job(indexAll(content ? [...content.shapes.pages, ...content.labels.pages] : []));
    job.runUntil(deadline);
    this.#isScheduled = !job.isDone;
    return job.isDone;
  }
}
