// Frames are painted on a render target: the screen, a minimap or an export. `Painter` runs the app's drawing code on
// one. What that code cannot finish at once, it leaves with the target, which asks its host for another frame when there
// is more to show. Targets share nothing, so an export leaves no trace on the screen.
import type { Size } from '../../camera/screen.js';
import {
  type Frame,
  type FrameResource,
  getOrInsert,
  type Raster,
  type Renderer,
  type TargetKind,
  type Viewport,
} from '../../context/internal.js';
import { refusal } from '../../errors/refusal.js';
import type { Job } from '../../scheduler/job.js';
import { schedule, type Task, timeOutsideJobs, unschedule, workInFrame } from '../../scheduler/scheduler.js';

/** Frames that show how far jobs have come delay them. So the time between two is this many times what one takes. */
const PROGRESS_RATIO = 8;
/** Milliseconds. However long they take, they come this often. */
const MAX_PROGRESS_INTERVAL = 400;
/** Milliseconds that the browser takes to show a pixel, without a GPU. */
const TIME_PER_PIXEL = 2.5e-5;
/**
 * A round ends when a target's jobs are done or given up, or its timer fires. Drawing code that makes new work in every
 * frame would go round for ever. So after this many rounds with no cause from outside, a frame is drawn in full.
 */
const MAX_ROUNDS = 8;

/** A canvas to paint on, and the view that it shows. */
export interface FrameOutput {
  readonly renderer: Renderer;
  readonly viewport: Viewport;
  /** CSS pixels. */
  readonly size: Size;
}

export interface FrameOptions extends Partial<
  Pick<Frame, 'isRequested' | 'isMoving' | 'destination' | 'isInFull' | 'hasLabels'>
> {
  readonly output: FrameOutput;
  /** The back end that the drawing calls go to, if not the usual one. */
  readonly raster?: Raster;
  readonly time: number;
}

export interface TargetHost {
  /** A picture that the target shows has been edited. @returns Whether a frame will follow. */
  changed(): boolean;
  /** Unfinished work has come further, and another frame would show it. */
  redraw(): void;
}

/** What lasts between the frames of one canvas: their unfinished work, and their resources. */
export class RenderTarget implements Task {
  /** Whether the last frame was drawn while the view moved, so that another must follow once it rests. */
  wasMoving = false;

  readonly #host: TargetHost;
  #resources = new Map<object, FrameResource[]>();
  #jobs: Job<unknown>[] = [];
  #timer: number | undefined;
  readonly #promises = new Set<PromiseLike<unknown>>();
  /** A listener may hand in the same promise at every frame, which must not ask for frames without end. */
  readonly #settled = new WeakSet<PromiseLike<unknown>>();
  /** The rounds since the last cause from outside: a request, a move, or a promise that settled. */
  #rounds = 0;
  #hasNewCause = false;
  /** Counts the frames that may look different though no job has come further. */
  #revision = 0;
  /** The last frame's camera, and whether it was moving, as text. */
  #camera = '';
  #delay = Infinity;
  #progressDue = 0;
  /** When the first edit since the last frame was made, by `timeOutsideJobs`. NaN if there has been none. */
  #editedAt = NaN;
  /** Milliseconds from the first edit for the last frame to that frame's end. */
  #lastEditTime = NaN;

  constructor(
    readonly kind: TargetKind,
    host: TargetHost,
  ) {
    this.#host = host;
  }

  /** Whether the last frame lacks something that is on its way. */
  get isBusy(): boolean {
    return this.#jobs.length > 0 || this.#promises.size > 0 || this.#timer !== undefined;
  }

  get isFinished(): boolean {
    return !this.isBusy && !this.wasMoving;
  }

  changed(): boolean {
    this.#editedAt ||= timeOutsideJobs();
    return this.#host.changed();
  }

  drawFrame(options: FrameOptions, draw: (frame: Frame) => void): void {
    const start = performance.now();
    const camera = JSON.stringify([options.output.viewport.camera, options.isMoving]);
    if (options.isRequested || camera !== this.#camera || this.#hasNewCause || !this.isBusy) {
      this.#rounds = 0;
      this.#revision++;
    }
    this.#hasNewCause = false;
    this.#camera = camera;
    const unused = this.#resources;
    this.#resources = new Map();
    const unfinished = this.#jobs.filter(({ isDone }) => !isDone);
    this.#dropWork();
    this.wasMoving = !!options.isMoving;
    draw(this.#createFrame(options, unused));
    releaseAll(unused);
    this.#lastEditTime = timeOutsideJobs() - this.#editedAt;
    this.#editedAt = NaN;

    if (unfinished.length > 0 && !this.#jobs.includes(unfinished[0])) this.#rounds++;
    // The oldest go first, or a picture that keeps changing would hold up those that are drawn after it.
    this.#jobs = [...new Set([...unfinished.filter((job) => this.#jobs.includes(job)), ...this.#jobs])];
    this.#followLateEdits();
    if (this.#delay < Infinity) this.#timer = setTimeout(() => this.#endRound(), this.#delay);
    const { width, height } = options.output.renderer.context.canvas;
    const frameTime = performance.now() - start + TIME_PER_PIXEL * width * height;
    this.#progressDue = start + Math.min(PROGRESS_RATIO * frameTime, MAX_PROGRESS_INTERVAL);
    if (this.#jobs.length > 0) schedule(this);
    else unschedule(this);
  }

  /** The scheduler's turn between frames. Jobs go one at a time, so that only one holds scratch memory. */
  run(deadline: number): boolean {
    const job = this.#jobs.find(({ isDone }) => !isDone);
    try {
      job?.runUntil(deadline);
    } catch (error) {
      reportError(error);
    }
    const isDone = this.#jobs.every((other) => other.isDone);
    if (isDone) this.#endRound();
    else if (this.kind !== 'export' && (job!.isDone || (job!.options.showsProgress && deadline > this.#progressDue)))
      this.#host.redraw();
    return isDone;
  }

  anticipate(viewport: Viewport): void {
    for (const resource of [...this.#resources.values()].flat()) resource.anticipate?.(viewport);
  }

  /** Stops its work, and frees its resources. It can be drawn on again. */
  release(): void {
    this.#dropWork();
    unschedule(this);
    releaseAll(this.#resources);
  }

  #createFrame(options: FrameOptions, unused: Map<object, FrameResource[]>): Frame {
    const { time, isRequested = false, isMoving = false, destination, isInFull = false, hasLabels = true } = options;
    return {
      target: this,
      isRequested,
      isMoving,
      destination,
      hasLabels,
      isInFull: isInFull || this.#rounds >= MAX_ROUNDS,
      isSameMoment: this.kind === 'export' && this.#rounds > 0,
      backdropKey: () => `${this.#revision} ${this.#jobs.length} ${this.#delay < Infinity}`,
      animationTime: () => Math.min(this.#lastEditTime, timeOutsideJobs() - this.#editedAt) || undefined,
      run: (job, isOverdue) => {
        if (!job.options.isLong && !isOverdue) workInFrame(time, (deadline) => job.runUntil(deadline));
        if (!job.isDone) this.#jobs.push(job);
      },
      waitUntil: (promise) => this.#waitUntil(promise),
      redrawAfter: (delay) => void (this.#delay = Math.min(this.#delay, delay)),
      resource: <Resource extends FrameResource>(key: object, create: () => Resource): Resource => {
        const resource = unused.get(key)?.shift() ?? create();
        getOrInsert(this.#resources, key, () => []).push(resource);
        return resource as Resource;
      },
    };
  }

  /**
   * Drawing code may edit a picture after drawing it, which takes another frame to show. Such frames count as
   * rounds, so they end even if each makes an edit.
   */
  #followLateEdits(): void {
    if (this.kind !== 'screen' || ![...this.#resources.values()].flat().some(({ isOutdated }) => isOutdated)) return;
    this.#revision++;
    if (this.#jobs.length === 0 && this.#rounds + 1 < MAX_ROUNDS) this.#delay = 0;
  }

  /** Each frame says anew what it is waiting for, promises aside. */
  #dropWork(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#delay = Infinity;
    this.#jobs = [];
    this.wasMoving = false;
  }

  #endRound(): void {
    this.#rounds++;
    this.#host.redraw();
  }

  #waitUntil(promise: PromiseLike<unknown>): void {
    if (typeof promise?.then !== 'function') throw refusal('waitUntil', promise, 'is not a promise');
    if (this.#promises.has(promise) || this.#settled.has(promise)) return;
    const settle = (): void => {
      this.#promises.delete(promise);
      this.#settled.add(promise);
      // What was waited for may have changed anything.
      this.#hasNewCause = true;
      this.#host.redraw();
    };
    this.#promises.add(promise);
    promise.then(settle, settle);
  }
}

function releaseAll(resources: Map<object, FrameResource[]>): void {
  for (const resource of [...resources.values()].flat()) resource.release();
  resources.clear();
}
