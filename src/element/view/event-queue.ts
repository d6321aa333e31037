import { type Camera, isSameCamera, isSameZoom } from '../../camera/camera.js';
import { viewOf } from '../../camera/view.js';
import type { FarCanvasEventMap, Source } from '../events.js';

type Activity = 'pan' | 'zoom' | 'rotate' | 'pinch';

/** Listeners may answer each other this many times at once. After that they wait for the next frame. */
const MAX_ROUNDS = 8;

/**
 * Sends the view's events. They wait until the work that caused them is done, and go out one at
 * a time, so that a listener may do anything, and is never entered twice.
 */
export class EventQueue {
  /** The view that listeners last heard of. */
  reported: Camera;
  /** The view in the event about the view whose listeners are running. */
  delivering: Camera | undefined;
  readonly #target: EventTarget;
  readonly #wake: () => void;
  readonly #open = new Map<Activity, Source>();
  #queue: { event: CustomEvent; camera?: Camera }[] = [];
  #depth = 0;
  /** The source of the coming `viewchangeend`. */
  #lastSource: Source | undefined;
  #isSourceStale = false;

  /** @param wake Asks for a frame, in which `batch` will be called. */
  constructor(target: EventTarget, camera: Camera, wake: () => void) {
    this.#target = target;
    this.reported = camera;
    this.#wake = wake;
  }

  batch<Result>(work: () => Result): Result {
    this.#depth++;
    try {
      return work();
    } finally {
      this.flush();
      this.#depth--;
    }
  }

  isOpen(activity: Activity): boolean {
    return this.#open.has(activity);
  }

  /** Queues an event that is about a pointer, and not about the view. @param extra The rest of its detail. */
  emit(type: keyof FarCanvasEventMap, source: Source, extra: object): void {
    this.#queue.push({ event: createEvent(type, this.reported, source, extra) });
  }

  /** An event that listeners may cancel, for `dispatchNow`. */
  createCancelable(type: 'beforeviewchange' | 'press', camera: Camera, source: Source, extra?: object): CustomEvent {
    return createEvent(type, camera, source, extra, true);
  }

  /** Sends what is queued, unless a listener is running. */
  flush(): void {
    if (this.#depth === 1) this.#deliver();
  }

  /** Sends an event ahead of those that are queued. @returns `false` if a listener cancelled it. */
  dispatchNow(event: CustomEvent): boolean {
    return this.#target.dispatchEvent(event);
  }

  start(activity: Activity, source: Source): void {
    if (this.#open.has(activity)) return;
    this.#open.set(activity, source);
    this.#emitViewEvent(`${activity}start`, source);
  }

  end(...activities: Activity[]): void {
    for (const activity of activities) {
      const source = this.#open.get(activity);
      if (this.#open.delete(activity)) this.#emitViewEvent(`${activity}end`, source!);
    }
  }

  /** @param isPan Whether the user panned; a zoom moves the corner too. */
  change(camera: Camera, source: Source, isPan = false): void {
    if (isSameCamera(camera, this.reported)) return;
    const changes = {
      pan: isPan,
      zoom: !isSameZoom(camera, this.reported),
      rotate: camera.rotation !== this.reported.rotation,
    };
    const activities = (['pan', 'zoom', 'rotate'] as const).filter((activity) => changes[activity]);
    for (const activity of activities) this.start(activity, source);
    this.reported = camera;
    // A write beside a gesture, such as a fit of the other axis, leaves the gesture as the cause.
    if (source !== 'api' || !this.#lastSource || this.#isSourceStale) this.#lastSource = source;
    this.#isSourceStale = false;
    for (const type of [...activities, 'viewchange'] as const) this.#emitViewEvent(type, source);
  }

  /** Tells of a change in what is visible that has left the camera as it was. */
  changeInPlace(): void {
    this.#lastSource ??= 'api';
    this.#emitViewEvent('viewchange', 'api');
  }

  /** Call when something takes over, which is then the cause of `viewchangeend` if it changes the view. */
  forgetSource(): void {
    this.#isSourceStale = true;
  }

  rest(): void {
    this.end('pinch', 'pan', 'zoom', 'rotate');
    if (this.#lastSource) this.#emitViewEvent('viewchangeend', this.#lastSource);
    this.#lastSource = undefined;
  }

  #emitViewEvent(type: keyof FarCanvasEventMap, source: Source): void {
    this.#queue.push({ event: createEvent(type, this.reported, source), camera: this.reported });
  }

  #deliver(): void {
    for (let round = 0; round < MAX_ROUNDS && this.#queue.length > 0; round++) {
      const events = this.#queue;
      this.#queue = [];
      for (const { event, camera } of events) {
        this.delivering = camera;
        this.#target.dispatchEvent(event);
      }
    }
    this.delivering = undefined;
    if (this.#queue.length > 0) this.#wake();
  }
}

function createEvent(type: string, camera: Camera, source: Source, extra?: object, cancelable = false): CustomEvent {
  const detail = { view: viewOf(camera), source, ...extra };
  return new CustomEvent(type, { detail, bubbles: true, composed: true, cancelable });
}
