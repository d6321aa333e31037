import { readPositive } from '../geometry/number-text.js';
import { refusal, requireObject } from '../errors/refusal.js';

/** A change that can be taken back. */
export interface Command {
  undo(): void;
  redo(): void;
  /** The memory that it holds on to. */
  readonly bytes?: number;
  /** @internal Commands in a row that share this object become one step. */
  readonly mergeKey?: object;
}

export interface HistoryOptions {
  /** The default is 100. */
  readonly maxSteps?: number;
  /** The default is 64 MiB. */
  readonly maxBytes?: number;
}

interface Step {
  /** The commands that it begins and ends with. */
  readonly first: Command;
  last: Command;
  readonly bytes: number;
}

/** Undo and redo. Past its limits it forgets the oldest steps, but never the newest. It sends `change` after each change. */
export class History extends EventTarget {
  readonly #maxSteps: number;
  readonly #maxBytes: number;
  /** @internal Called before an undo or redo, to record what is in progress. */
  readonly finishers = new Set<() => void>();
  #done: Step[] = [];
  #undone: Step[] = [];
  #bytes = 0;
  /** The one step that is kept although it alone is past `maxBytes`. It pushes no others out. */
  #oversized: Step | undefined;
  #isApplying = false;

  constructor(options: HistoryOptions = {}) {
    super();
    const { maxSteps = 100, maxBytes = 64 * 2 ** 20 } = requireObject(options, 'options');
    this.#maxSteps = readPositive(maxSteps, 'maxSteps');
    this.#maxBytes = readPositive(maxBytes, 'maxBytes');
  }

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  /** What all steps hold on to. */
  get bytes(): number {
    return this.#bytes;
  }

  /**
   * Does a command, by calling its `redo`, and records it. What it does to layers is part of it.
   * @example
   * const pins: string[] = [];
   * const history = new History();
   * history.run({ redo: () => pins.push('A'), undo: () => pins.pop(), bytes: 16 });
   * history.undo();
   */
  run(command: Command): void {
    this.#apply(check(command), 'redo');
    this.push(command);
  }

  /** Records a command that has been done. */
  push(command: Command): void {
    check(command);
    if (this.#isApplying) return;
    const newest = this.#done.at(-1);
    const joins = command.mergeKey && newest?.last.mergeKey === command.mergeKey && this.#undone.length === 0;
    if (joins) newest.last = command;
    else this.#add({ first: command, last: command, bytes: command.bytes ?? 0 });
    this.#announce();
  }

  /**
   * Takes back the last step.
   * @returns Whether there was a step. One that throws stays where it was.
   */
  undo(): boolean {
    return this.#move('undo');
  }

  redo(): boolean {
    return this.#move('redo');
  }

  /** Forgets every step. */
  clear(): void {
    this.#done = [];
    this.#undone = [];
    this.#bytes = 0;
    this.#oversized = undefined;
    this.#announce();
  }

  get [Symbol.toStringTag](): string {
    return 'History';
  }

  #add(step: Step): void {
    for (const undone of this.#undone.splice(0)) this.#forget(undone);
    if (step.bytes > this.#maxBytes) {
      while (this.#oversized) this.#forget(this.#done.shift()!);
      this.#oversized = step;
    }
    this.#done.push(step);
    this.#bytes += step.bytes;
    const isTooMuch = (): boolean =>
      this.#done.length > this.#maxSteps || this.#bytes - (this.#oversized?.bytes ?? 0) > this.#maxBytes;
    while (this.#done.length > 1 && isTooMuch()) this.#forget(this.#done.shift()!);
  }

  #forget(step: Step): void {
    this.#bytes -= step.bytes;
    if (step === this.#oversized) this.#oversized = undefined;
  }

  #move(method: 'undo' | 'redo'): boolean {
    if (this.#isApplying) return false;
    for (const finish of this.finishers) finish();
    const [from, to] = method === 'undo' ? [this.#done, this.#undone] : [this.#undone, this.#done];
    const step = from.at(-1);
    if (!step) return false;
    this.#apply(method === 'undo' ? step.first : step.last, method);
    to.push(from.pop()!);
    this.#announce();
    return true;
  }

  #apply(command: Command, method: 'undo' | 'redo'): void {
    const wasApplying = this.#isApplying;
    this.#isApplying = true;
    try {
      command[method]();
    } finally {
      this.#isApplying = wasApplying;
    }
  }

  #announce(): void {
    this.dispatchEvent(new Event('change'));
  }
}

function check(command: Command): Command {
  const { undo, redo, bytes = 0 } = requireObject(command, 'command');
  if (typeof undo !== 'function' || typeof redo !== 'function')
    throw new TypeError('command: undo and redo must be functions');
  if (!(bytes >= 0)) throw refusal('bytes', bytes, 'must be 0 or more', RangeError);
  return command;
}
