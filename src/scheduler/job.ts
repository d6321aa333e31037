/** Work as a generator, which yields what each step cost. */
export type Steps<Result = void> = Generator<number, Result>;

export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** Work that can pause. */
export class Job<Result = void> {
  isDone = false;
  /** What the steps returned, once they have run to their end. */
  result: Result | undefined;
  readonly #steps: Steps<Result | undefined>;

  /** @param isLong Whether it is likely to outlast a frame. It then runs only between frames, and holds none up. */
  constructor(
    steps: Steps<Result>,
    readonly isLong = false,
  ) {
    this.#steps = steps;
  }

  /** Takes one step, and more until the time, by `performance.now()`, is up. */
  runUntil(deadline: number): void {
    do this.#step();
    while (!this.isDone && (deadline === Infinity || performance.now() < deadline));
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
    const step = this.#steps.next();
    if (!step.done) return step.value;
    this.isDone = true;
    this.result ??= step.value;
    return 0;
  }
}
