import type { Frame, FrameResource, Viewer } from '../../context/internal.js';
import { refusal } from '../../errors/refusal.js';

/** Milliseconds of a frame for work that can wait, rasterizing included: less while input wants answers. */
const BUDGET = { moving: 8, resting: 12 };

type Motion = Pick<Frame, 'isMoving' | 'destination'>;

export const AT_REST: Motion = { isMoving: false, destination: undefined };

export interface PresenterHost {
  /** Something that was shown has changed. */
  changed(): void;
  /** Something that a frame waited for has settled. */
  resumed(): void;
}

/** What lasts between the frames of one bitmap: what they wait for, and what those who draw keep. */
export class Presenter implements Viewer {
  /** Whether the last frame was drawn in the knowledge that the view was moving. */
  wantsRestFrame = false;
  readonly #host: PresenterHost;
  readonly #pending = new Set<PromiseLike<unknown>>();
  /** A listener may hand in the same promise at every frame, which must not ask for frames without end. */
  readonly #settled = new WeakSet<PromiseLike<unknown>>();
  #kept = new Map<object, FrameResource[]>();
  #isPresenting = false;

  constructor(host: PresenterHost) {
    this.#host = host;
  }

  get isBusy(): boolean {
    return this.#pending.size > 0;
  }

  /** A listener that records a picture anew in every frame must not ask for frames without end. */
  changed(): boolean {
    if (!this.#isPresenting) this.#host.changed();
    return !this.#isPresenting;
  }

  /** @param isInFull Whether nothing may be left for later that could be drawn now. */
  present({ isMoving, destination }: Motion, isInFull: boolean, draw: (frame: Frame) => void): void {
    const before = this.#kept;
    const kept = new Map<object, FrameResource[]>();
    const noteMotion = (): boolean => {
      this.wantsRestFrame ||= isMoving;
      return isMoving;
    };
    let deadline = isInFull ? Infinity : undefined;
    this.#kept = kept;
    this.#isPresenting = true;
    this.wantsRestFrame = false;
    draw({
      viewer: this,
      destination,
      get isMoving() {
        return noteMotion();
      },
      get deadline() {
        deadline ??= performance.now() + (isMoving ? BUDGET.moving : BUDGET.resting);
        return deadline;
      },
      waitUntil: (promise) => this.#waitUntil(promise),
      keep<Kept extends FrameResource>(key: object, create: () => Kept): Kept {
        const resource = before.get(key)?.shift() ?? create();
        if (!kept.get(key)?.push(resource)) kept.set(key, [resource]);
        return resource as Kept;
      },
    });
    this.#isPresenting = false;
    releaseAll(before);
  }

  /** Lets go of all that was kept. */
  release(): void {
    releaseAll(this.#kept);
  }

  #waitUntil(promise: PromiseLike<unknown>): void {
    if (typeof promise?.then !== 'function') throw refusal('waitUntil', promise, 'is not a promise');
    if (this.#pending.has(promise) || this.#settled.has(promise)) return;
    const settle = (): void => {
      this.#pending.delete(promise);
      this.#settled.add(promise);
      this.#host.resumed();
    };
    this.#pending.add(promise);
    promise.then(settle, settle);
  }
}

function releaseAll(kept: Map<object, FrameResource[]>): void {
  for (const resources of kept.values()) for (const resource of resources) resource.release();
  kept.clear();
}
