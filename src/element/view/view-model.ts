import { type Camera, HOME, isSameCamera } from '../../camera/camera.js';
import { constrain } from '../../camera/limits.js';
import type { Size } from '../../camera/screen.js';
import type { Source } from '../events.js';
import { defaultOptions } from '../options.js';
import { EventQueue } from './event-queue.js';
import { WriteBackFilter, type Write } from './write-back-filter.js';
import type { Motion } from './motion.js';

export interface ViewHost {
  readonly element: EventTarget;
  /** The camera has changed. */
  changed(): void;
  /** Nothing moves the view any more. */
  rested(): void;
  /** Asks for a frame, in which `tick` will be called. */
  wake(): void;
  /** False while there are no frames, and for users who prefer reduced motion. */
  canAnimate(): boolean;
  /** Device pixels per CSS pixel. */
  pixelRatio(): number;
}

/** Milliseconds. */
const FRAME_TIME = 1000 / 60;

/** The camera, and whatever is moving it. Every change goes through `show`. */
export class ViewModel {
  camera = HOME;
  size: Size = { width: 0, height: 0 };
  readonly options = defaultOptions();
  readonly events: EventQueue;
  readonly writeBacks = new WriteBackFilter();
  /** The first view shown. */
  home: Camera | undefined;
  /** Whether anything but `fit` has moved the view. */
  hasMoved = false;
  /** Counts the changes that a gesture in progress must start afresh from. */
  interventions = 0;
  /** Whether a pointer or the wheel has hold of the view. */
  isHeld = false;
  /** Whether input has left the view where it may need to snap or spring back. */
  needsSettling = false;

  readonly #host: ViewHost;
  #motion: Motion | undefined;
  #motionStart = 0;
  #isProposing = false;

  constructor(host: ViewHost) {
    this.#host = host;
    this.events = new EventQueue(host.element, this.camera, () => host.wake());
  }

  get motion(): Motion | undefined {
    return this.#motion;
  }

  get isMoving(): boolean {
    return this.isHeld || !!this.#motion;
  }

  get canAnimate(): boolean {
    return this.#host.canAnimate();
  }

  get pixelRatio(): number {
    return this.#host.pixelRatio();
  }

  constrain(camera: Camera): Camera {
    return constrain(camera, this.options, this.size);
  }

  /**
   * Makes `camera` the view, within the limits.
   * @param source If left out, listeners hear of it at the next `announce`.
   * @param isElastic Lets the view lie past its bounds.
   */
  show(camera: Camera, source?: Source, isPan = false, isElastic = false): void {
    if (!isElastic) camera = this.constrain(camera);
    // A sum past the largest double must not poison the view.
    if (isSameCamera(camera, this.camera) || !(Math.abs(camera.x.hi) <= 1e300 && Math.abs(camera.y.hi) <= 1e300))
      return;
    if (source) this.events.change(this.camera, 'api');
    this.camera = camera;
    this.#host.changed();
    if (this.isMoving) this.writeBacks.note(camera, true);
    if (source) this.events.change(camera, source, isPan);
  }

  /** Like `show`, for input, which listeners may veto. */
  propose(camera: Camera, source: Source, isPan = false, isElastic = false): void {
    if (!isElastic) camera = this.constrain(camera);
    if (isSameCamera(camera, this.camera)) return;
    const { interventions, camera: before } = this;
    this.markMoved();
    this.#isProposing = true;
    const isAllowed = this.events.dispatchNow(this.events.createCancelable('beforeviewchange', camera, source));
    this.#isProposing = false;
    if (isAllowed && interventions === this.interventions && before === this.camera)
      this.show(camera, source, isPan, true);
    else this.writeBacks.note(camera, false);
  }

  markMoved(): void {
    this.home ??= this.camera;
    this.hasMoved = true;
  }

  /**
   * Prepares for a write of the view from outside: stops what is moving, unless the write is the
   * host's answer to what it was told.
   * @returns Whether the write is to take effect.
   */
  admit(write: Write): boolean {
    const echo = this.writeBacks.recognise(write, this.isMoving);
    if (!echo && !this.#isProposing) this.intervene();
    return echo !== 'shown' || this.#isProposing;
  }

  /** Stops what is moving, in favour of a move from outside. */
  intervene(): void {
    this.interventions++;
    this.needsSettling = false;
    this.writeBacks.clear();
    this.halt();
  }

  /** Tells listeners of changes that they have not heard of, and of rest if nothing moves. */
  announce(): void {
    this.events.change(this.camera, 'api');
    if (this.isMoving) return;
    this.events.rest();
    this.#host.rested();
  }

  play(motion: Motion): void {
    this.#finish(false);
    this.#motion = motion;
    this.#motionStart = performance.now();
    if (this.canAnimate) this.#host.wake();
    else this.#step(Infinity);
  }

  /** Interrupts the motion, if there is one. */
  halt(): void {
    if (!this.#motion) return;
    this.#finish(false);
    if (!this.isHeld) this.events.end('zoom', 'rotate');
  }

  tick(time: number): void {
    // A frame's time can be earlier than the input handled in it. A motion that is restarted
    // by input in every frame would then never advance.
    if (time <= this.#motionStart) this.#motionStart = time - FRAME_TIME;
    this.events.batch(() => this.#step(time - this.#motionStart));
  }

  #step(elapsed: number): void {
    const motion = this.#motion;
    if (!motion) return;
    let hasArrived = false;
    try {
      hasArrived = motion.step(elapsed);
    } catch (error) {
      // An easing function is the user's code.
      reportError(error);
      this.halt();
    }
    if (hasArrived && motion === this.#motion) this.#finish(true);
    if (this.#motion) this.#host.wake();
    else this.announce();
  }

  #finish(hasArrived: boolean): void {
    const motion = this.#motion;
    this.#motion = undefined;
    motion?.done?.(hasArrived);
  }
}
