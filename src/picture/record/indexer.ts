import { INDEXING_STEP } from '../../geometry/path/path-index.js';
import { Job } from '../../scheduler/job.js';
import { schedule, type Task } from '../../scheduler/scheduler.js';
import type { IndexedPage } from './indexed-page.js';
import type { Recording } from './recording.js';

/** How many segments of the pages' long paths have yet to be indexed. */
export function unindexedSegmentsIn(pages: readonly IndexedPage[]): number {
  return pages.flatMap((page) => page.indexedPaths).reduce((sum, { data, index }) => sum + index!.missing(data), 0);
}

export function* indexPaths(pages: readonly IndexedPage[]): Generator<number, void> {
  for (const { data, index } of pages.flatMap((page) => page.indexedPaths)) {
    while (index!.missing(data)) {
      index!.extend(data, INDEXING_STEP);
      yield 0;
    }
  }
}

function* indexAll(pages: readonly IndexedPage[]): Generator<number, void> {
  yield* indexPaths(pages);
  for (const page of pages) {
    if (!page.index.isBehind) continue;
    page.trim();
    page.index.build();
    yield 0;
  }
}

/** Indexes a recording's pages and long paths while the browser is idle, so that frames, picks and edits need not. */
export class Indexer implements Task {
  readonly isIdle = true;
  /** Weak, so that a picture that has been dropped is not kept for this. */
  readonly #recording: WeakRef<Recording>;
  #isScheduled = false;

  constructor(recording: Recording) {
    this.#recording = new WeakRef(recording);
  }

  /** Call when the recording has changed. */
  wake(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    schedule(this);
  }

  run(deadline: number): boolean {
    // Each slice starts from the pages as they are now, and passes over what is done.
    const job = new Job(indexAll(this.#recording.deref()?.pages ?? []));
    job.runUntil(deadline);
    this.#isScheduled = !job.isDone;
    return job.isDone;
  }
}
