import { Job, type Steps } from '../../scheduler/job.js';
import { schedule, type Task, unschedule } from '../../scheduler/scheduler.js';

/** The cost, in about microseconds, up to which work is done at once. */
const AT_ONCE = 4000;

/** The result of steps that cost little; nothing if they turn out to cost more. */
export function ifCheap<Result>(steps: Steps<Result>): Result | undefined {
  const job = new Job(steps);
  job.runFor(AT_ONCE);
  return job.result;
}

/** One piece of work at a time, which is done at once if it is small, and else between frames. */
export class SlicedWork implements Task {
  #current: { job: Job<unknown>; deliver: () => void } | undefined;

  get isBusy(): boolean {
    return !!this.#current;
  }

  /** Drops the work in progress, if any. */
  start<Result>(steps: Steps<Result>, onDone: (result: Result) => void): void {
    const job = new Job(steps);
    this.#current = { job, deliver: () => onDone(job.result!) };
    if (!this.#advance(() => job.runFor(AT_ONCE))) schedule(this);
  }

  finish(): void {
    this.run(Infinity);
  }

  cancel(): void {
    this.#current = undefined;
    unschedule(this);
  }

  run(deadline: number): boolean {
    return this.#advance((job) => job.runUntil(deadline));
  }

  /** @returns Whether nothing is left, not even work that `onDone` has started. */
  #advance(work: (job: Job<unknown>) => void): boolean {
    const current = this.#current;
    if (!current) return true;
    work(current.job);
    if (!current.job.isDone) return false;
    this.cancel();
    current.deliver();
    return !this.#current;
  }
}
