import type { Frame } from '../../context/internal.js';
import type { Job } from '../../scheduler/job.js';

/** Milliseconds. Tests change these, to put a change within its frame or past it. */
export const TIME_LIMITS = {
  /** A change that is estimated to take less is drawn within its frame. */
  quick: 50,
  /** What all changes together may take of one frame, however wrong the estimates were. In an animation, any that fits is quick. */
  frame: 80,
  /** An app that takes this long over each frame gains nothing from that limit, and would lose most of its frames by it. */
  frozen: 250,
};

/** How many times an animation's own work a frame gives to a job that will not end in it. */
const CATCHING_UP = 3;
/** Milliseconds for a small shape, until that has been measured. */
const FIRST_GUESS = 0.0015;
/** A first drawing also pays for new bitmaps, and for code that has not yet run. */
const COLD_FACTOR = 3;
/** Milliseconds. A shorter job is mostly overhead. */
const LEAST_TELLING = 4;
const REMEMBERED = 3;

const spentInFrame = new WeakMap<Frame, number>();

/** Decides how long a change may hold up its frame, from what the last jobs took. */
export class Pace {
  /** Milliseconds for a unit of work. The least counts, since a busy machine only ever adds time. */
  #rates: number[] = [];

  /**
   * Works on a job as far as a frame allows, and leaves the rest with that. Without a frame, it does all.
   * @param isChange Whether the frame lacks a change until the job is done, and so may be held up for it.
   * @returns Whether the job is done.
   */
  advance(job: Job<unknown>, work: number, frame?: Frame, isChange = false): boolean {
    if (frame && isChange && !this.runIfQuick(job, work, frame)) runWithin(job, catchUpTime(frame), frame);
    if (!frame) job.runUntil(Infinity);
    else if (!job.isDone) frame.run(job, (spentInFrame.get(frame) ?? 0) > TIME_LIMITS.quick);
    if (job.isDone) this.#learn(job, work);
    return job.isDone;
  }

  #learn(job: Job<unknown>, work: number): void {
    if (job.timeSpent < LEAST_TELLING || !(work > 0)) return;
    const rate = job.timeSpent / work / (this.#rates.length > 0 ? 1 : COLD_FACTOR);
    this.#rates = [...this.#rates, rate].slice(-REMEMBERED);
  }

  /** Runs a job now, if it is likely to end in time. @returns Whether it was. */
  runIfQuick(job: Job<unknown>, work: number, frame: Frame): boolean {
    const estimate = Math.max(job.timeSpent, work * (this.#rates.length > 0 ? Math.min(...this.#rates) : FIRST_GUESS));
    const left = TIME_LIMITS.frame - (spentInFrame.get(frame) ?? 0);
    const isQuick = estimate < (frame.animationTime() ? left : Math.min(TIME_LIMITS.quick, left));
    if (isQuick) runWithin(job, TIME_LIMITS.frame, frame);
    return isQuick;
  }
}

/** An animation's own work leaves few slices between its frames. So its frames work on a slow job too. */
function catchUpTime(frame: Frame): number {
  const own = frame.animationTime() ?? 0;
  return own > TIME_LIMITS.frozen ? CATCHING_UP * own : Math.min(CATCHING_UP * own, TIME_LIMITS.frame);
}

/** @param limit Milliseconds, of which what has been spent in this frame is gone. Only the screen is worth a long frame. */
function runWithin(job: Job<unknown>, limit: number, frame: Frame): void {
  const [spent, before] = [spentInFrame.get(frame) ?? 0, job.timeSpent];
  if (spent < limit && frame.target.kind === 'screen') job.runUntil(performance.now() + limit - spent);
  spentInFrame.set(frame, spent + job.timeSpent - before);
}
