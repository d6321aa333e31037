import { readPositive } from '../geometry/number-text.js';
import { refusal, requireObject } from '../geometry/refusal.js';

/** A change that can be taken back. */
export interface Command {
  undo(): void;
  redo(): void;
  /** The memory that it holds on to. */
  readonly bytes?: number;
}

export interface HistoryOptions {
  /** The default is 100. */
  readonly maxSteps?: number;
  /** The default is 64 MiB. */
  readonly maxBytes?: number;
}

/** Undo and redo. Past its limits it forgets the oldest steps. It sends `change` after each change. */
export class History extends EventTarget {
  readonly #maxSteps: number;
  readonly #maxBytes: number;
  #done: Command[] = [];
  #undone: Command[] = [];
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
    return [...this.#done, ...this.#undone].reduce((sum, { bytes = 0 }) => sum + bytes, 0);
  }

  /** Does a command, by calling its `redo`, and records it. What it does to layers is part of it. */
  run(command: Command): void {
    this.#apply(check(command), 'redo');
    this.push(command);
  }

  /** Records a command that has been done. */
  push(command: Command): void {
    check(command);
    if (this.#isApplying) return;
    this.#done.push(command);
    this.#undone = [];
    while (this.#done.length > this.#maxSteps || this.bytes > this.#maxBytes) this.#done.shift();
    this.#announce();
  }

  /** @returns Whether there was a step. One that throws stays where it was. */
  undo(): boolean {
    return this.#move(this.#done, this.#undone, 'undo');
  }

  redo(): boolean {
    return this.#move(this.#undone, this.#done, 'redo');
  }

  clear(): void {
    this.#done = [];
    this.#undone = [];
    this.#announce();
  }

  get [Symbol.toStringTag](): string {
    return 'History';
  }

  #move(from: Command[], to: Command[], method: 'undo' | 'redo'): boolean {
    if (from.length === 0 || this.#isApplying) return false;
    this.#apply(from.at(-1)!, method);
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
