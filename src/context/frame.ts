import type { Camera } from '../camera/camera.js';

/** What shows frames: an element, a minimap or an export. */
export interface Viewer {
  /** Something that it shows has changed. @returns `false` if it took no notice, as during its own frame. */
  changed(): boolean | void;
}

/** What those who draw are told of the frame in progress. A plain `far()` surface has no frames. */
export interface Frame {
  readonly viewer: Viewer;
  /** Whoever reads `true` here gets another frame once the view rests. */
  readonly isMoving: boolean;
  /** Where an animation is taking the view. */
  readonly destination: Camera | undefined;
  /** The time, by `performance.now()`, at which work that can wait should stop; Infinity if all must be drawn. */
  readonly deadline: number;
  /** The frame is unfinished, and another is wanted when the promise settles. */
  waitUntil(promise: PromiseLike<unknown>): void;
  /**
   * What `key` keeps from frame to frame in this viewer; a new object for each further call within
   * one frame. It is let go after the first frame that does not ask for it.
   */
  keep<Kept extends FrameResource>(key: object, create: () => Kept): Kept;
}

export interface FrameResource {
  release(): void;
}
