import type { Camera } from '../camera/camera.js';
import type { Job } from '../scheduler/job.js';
import type { Viewport } from './viewport.js';

export type TargetKind = 'screen' | 'minimap' | 'export';

export interface ChangeListener {
  /** Something that it shows has changed. @returns `false` if it took no notice, and must be told of the next change too. */
  changed(): boolean | void;
}

/** Something that lasts from one frame of a render target to the next, such as a cached bitmap. */
export interface FrameResource {
  release(): void;
  /** The view has jumped, and the next frame will draw the same things in it. What takes time can start now. */
  anticipate?(viewport: Viewport): void;
  /** Whether what it drew has been edited since, so that the frame which has just ended lacks that. */
  readonly isOutdated?: boolean;
}

/** The frame in progress, as pictures and layers see it. A plain `far()` surface has no frames. */
export interface Frame {
  /** What it is drawn on. */
  readonly target: ChangeListener & { readonly kind: TargetKind };
  /** Whether the app asked for it, by `requestDraw` or by an edit. */
  readonly isRequested: boolean;
  /** Whether a gesture or an animation is in progress. If so, another frame follows once the view rests. */
  readonly isMoving: boolean;
  /** Where an animation in progress will end. */
  readonly destination: Camera | undefined;
  /** Whether nothing may be left for later that could be drawn now. */
  readonly isInFull: boolean;
  /** Whether pictures draw their labels. */
  readonly hasLabels: boolean;
  /** Whether it only completes the export frame before, and so must show pictures as they were then. */
  readonly isSameMoment: boolean;
  /** Differs from what the same call gave in the frame before, if there is a known cause for what has been drawn so far to differ. */
  backdropKey(): string;
  /**
   * In an animation, which is two frames in a row that follow edits: the milliseconds that the app takes from its first
   * edit to the frame, the less of the two.
   */
  animationTime(): number | undefined;

  // Each of these three leaves the frame unfinished, and brings another.

  /**
   * Works on a job within the frame's budget, and on the rest between frames, until a frame no longer asks for it.
   * @param isOverdue Whether the frame has been held up already, and so has no budget.
   */
  run(job: Job<unknown>, isOverdue?: boolean): void;
  waitUntil(promise: PromiseLike<unknown>): void;
  redrawAfter(milliseconds: number): void;

  /**
   * The resource that `key` had in the frame before, or else a new one; and another for each further call within one
   * frame. It is released after the first frame that does not ask for it.
   */
  resource<Resource extends FrameResource>(key: object, create: () => Resource): Resource;
}
