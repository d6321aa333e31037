import type { Frame } from '../../context/internal.js';
import type { Job } from '../../scheduler/job.js';

/** Milliseconds. Tests change these, to put a change within its frame or past it. */
export const TIME_LIMITS = {
  /** A change that is estimated to take less is drawn within its frame. */
  quick: 50,
  /** What all changes together may take of one frame, however wrong the estimates were. */
  frame: 100,
  /** What a frame gives to a change that is not quick, while newer ones keep coming. */
  catchingUp: 70,
};

/** Milliseconds for a small shape, until that has been measured. */
const FIRST_GUESS = 0.0015;
/** A first drawing also pays for new bitmaps, and for code that has not yet run. */
const COLD_FACTOR = 2.5;
/** Milliseconds. A shorter job is mostly overhead. */
const LEAST_TELLING = 4;
const REMEMBERED = 3;

const spentInFrame = new WeakMap<Frame, number>();

/** Decides how long a change may hold up its frame, from what the last jobs took. */
export class Pace {
  /** Milliseconds for a unit of work. The least counts, since a busy machine only ever adds time. */
  #rates: number[] = [];
  #pausedAt = 0;

  /** Call when a job is done. */
  learn(job: Job<unknown>, work: number): void {
    this.#pausedAt = job.pausedAt;
    if (job.timeSpent < LEAST_TELLING || !(work > 0)) return;
    const rate = job.timeSpent / work / (this.#rates.length > 0 ? 1 : COLD_FACTOR);
    this.#rates = [...this.#rates, rate].slice(-REMEMBERED);
  }

  /** Runs a job now, if it is likely to end in time. @returns Whether it was run. */
  runIfQuick(job: Job<unknown>, work: number, frame: Frame): boolean {
    const estimate = Math.max(job.timeSpent, work * (this.#rates.length > 0 ? Math.min(...this.#rates) : FIRST_GUESS));
    if (estimate >= Math.min(TIME_LIMITS.quick, TIME_LIMITS.frame - (spentInFrame.get(frame) ?? 0))) return false;
    runWithin(job, TIME_LIMITS.frame, frame);
    return true;
  }

  /** An app that takes long over each of its frames would leave a job few slices. So the job gets twice as long as that took. */
  catchUp(job: Job<unknown>, frame: Frame): void {
    const paused = performance.now() - Math.max(job.pausedAt, this.#pausedAt);
    runWithin(job, Math.min(2 * paused, TIME_LIMITS.catchingUp), frame);
  }
}

/** @param limit Milliseconds, of which what has been spent in this frame is gone. Only the screen is worth a long frame. */
function runWithin(job: Job<unknown>, limit: number, frame: Frame): void {
  const [spent, before] = [spentInFrame.get(frame) ?? 0, job.timeSpent];
  if (spent < limit && frame.target.kind === 'screen') job.runUntil(performance.now() + limit - spent);
  spentInFrame.set(frame, spent + job.timeSpent - before);
}
