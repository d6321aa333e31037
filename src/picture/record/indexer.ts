import { schedule, type Task } from '../../scheduler/scheduler.js';
import type { Recording } from './recording.js';

/** Shapes. Fewer are as quick to look through one by one. */
const INDEXED_FROM = 2048;

/** Indexes a recording's pages while the page is idle, so that frames, picks and edits need not. */
export class Indexer implements Task {
  readonly priority = 'idle';
  /** Weak, so that a picture that has been dropped is not kept for this. */
  readonly #recording: WeakRef<Recording>;
  #isScheduled = false;

  constructor(recording: Recording) {
    this.#recording = new WeakRef(recording);
  }

  /** Call when the recording has changed, with the number of its shapes. */
  wake(length: number): void {
    if (this.#isScheduled || length < INDEXED_FROM) return;
    this.#isScheduled = true;
    schedule(this);
  }

  run(deadline: number): boolean {
    for (const page of this.#recording.deref()?.pages ?? []) {
      if (!page.index.isBehind) continue;
      page.trim();
      page.index.build();
      if (performance.now() > deadline) return false;
    }
    this.#isScheduled = false;
    return true;
  }
}
