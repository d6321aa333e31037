import { countJobTime } from './scheduler.js';

/** Work as a generator, which yields what each step cost. */
export type Steps<Result = void> = Generator<number, Result>;

export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

export interface JobOptions {
  /** Whether it is likely to outlast a frame. It then gets none of a frame's budget. */
  readonly isLong?: boolean;
  /** Whether frames show how far it has come. */
  readonly showsProgress?: boolean;
}

/** Work that can pause. */
export class Job<Result = void> {
  isDone = false;
  /** Whether a step has thrown, which ends it. */
  hasFailed = false;
  /** What the steps returned, once they have run to their end. */
  result: Result | undefined;
  /** The milliseconds that `runUntil` has taken. */
  timeSpent = 0;
  readonly #steps: Steps<Result | undefined>;

  constructor(
    steps: Steps<Result>,
    readonly options: JobOptions = {},
  ) {
    this.#steps = steps;
  }

  /** Takes one step, and more until the time, by `performance.now()`, is up. */
  runUntil(deadline: number): void {
    if (this.isDone) return;
    const start = performance.now();
    do this.#step();
    while (!this.isDone && (deadline === Infinity || performance.now() < deadline));
    const time = performance.now() - start;
    this.timeSpent += time;
    countJobTime(time);
  }

  /** Takes steps until they have cost `budget`. Unlike a deadline, this gives the same result on any machine. @returns Their cost. */
  runFor(budget: number): number {
    let spent = 0;
    while (!this.isDone && spent < budget) spent += this.#step();
    return spent;
  }

  /** Ends it where it is. The generator's `finally` blocks run. */
  cancel(): void {
    this.#steps.return(undefined);
    this.isDone = true;
  }

  #step(): number {
    // These stay set if the step throws.
    this.isDone = this.hasFailed = true;
    const step = this.#steps.next();
    this.isDone = !!step.done;
    this.hasFailed = false;
    if (!step.done) return step.value;
    this.result ??= step.value;
    return 0;
  }
}
