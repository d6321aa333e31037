import { type Axes, BOTH, changedAxes, difference, isSeparable, overlaps, union, withAxes } from '../../camera/axes.js';
import { type Camera, HOME, isSameCamera, isSameLens } from '../../camera/camera.js';
import { fitted } from '../../camera/fit.js';
import { constrain } from '../../camera/limits.js';
import type { Area, WorldRect } from '../../camera/screen.js';
import type { Source } from '../events.js';
import { defaultOptions } from '../options.js';
import { EventQueue } from './event-queue.js';
import { axesNamedBy, WriteBackFilter, type Write } from './write-back-filter.js';
import type { Motion } from './motion.js';

export interface ViewHost {
  readonly element: EventTarget;
  /** The camera has changed. */
  changed(before: Camera): void;
  /** Stops the motions of linked elements along some axes, and the moves that wait for a size. */
  stopOtherMotions(axes: Axes, byInput: boolean): void;
  /** Nothing moves the view any more. */
  rested(): void;
  /** Whether a linked element is moving, and this view with it. */
  isLed(): boolean;
  /** Asks for a frame, in which `tick` will be called. */
  wake(): void;
  /** False while there are no frames, and for users who prefer reduced motion. */
  canAnimate(): boolean;
  /** Device pixels per CSS pixel. */
  pixelRatio(): number;
}

/** Milliseconds. */
const FRAME_TIME = 1000 / 60;

/**
 * The camera, and whatever is moving it. Each axis has its own writer, so a write of one leaves the other running.
 *
 * A writer first clears the way. It can _stop_ motions, and leave a gesture in progress as it is. Or it can _interrupt_, which
 * also makes that gesture start afresh from the written view.
 */
export class ViewModel {
  camera = HOME;
  size: Area = { width: 0, height: 0 };
  readonly options = defaultOptions();
  readonly events: EventQueue;
  readonly writeBacks = new WriteBackFilter();
  /** The first view shown. */
  home: Camera | undefined;
  /** The axes that anything but `fit` has moved. */
  movedAxes: Axes = [];
  /** The axes that something else has written since the gesture in progress last did. It starts afresh along them. */
  overwrittenAxes: Axes = [];
  /** The axes along which input has left the view where it may need to snap or spring back. */
  unsettledAxes: Axes = [];
  /** Whether a pointer or the wheel has hold of the view. */
  isHeld = false;

  readonly #host: ViewHost;
  /** Each with the time at which it began. */
  readonly #motions = new Map<Motion, number>();
  #interruptions = 0;
  #isProposing = false;
  /** Whether a drag has pulled the view past its bounds, and it has not yet sprung back. */
  #isStretched = false;

  constructor(host: ViewHost) {
    this.#host = host;
    this.events = new EventQueue(host.element, this.camera, () => host.wake());
  }

  get motions(): Motion[] {
    return [...this.#motions.keys()];
  }

  /** Where the motions will leave the view, if any of them knows. */
  get destination(): Camera | undefined {
    const aimed = this.motions.filter(({ destination }) => destination);
    if (aimed.length === 0) return undefined;
    return aimed.reduce((camera, { destination, axes }) => withAxes(camera, destination!, axes), this.camera);
  }

  /** Whether a gesture or a motion of its own is in progress. */
  get isActive(): boolean {
    return this.isHeld || this.#motions.size > 0;
  }

  /** Whether this element is active, or a linked one that it follows. */
  get isMoving(): boolean {
    return this.isActive || this.#host.isLed();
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

  /** What `fit` makes of a camera, to show a rectangle. */
  fitted(camera: Camera, rect: WorldRect): Camera {
    return fitted(camera, rect, { mode: 'contain', padding: this.options.boundsPadding }, this.options, this.size);
  }

  /** Makes the present view the first one, which nothing has moved yet. */
  restart(): void {
    this.movedAxes = [];
    this.home &&= this.camera;
  }

  /**
   * Makes `camera` the view, within the limits.
   * @param source If left out, listeners hear of it at the next `announce`.
   */
  show(camera: Camera, source?: Source): void {
    const limited = this.constrain(camera);
    // An axis that a drag has stretched past the bounds stays so through a write of the other.
    this.#isStretched &&= this.isActive && isSameLens(limited, camera);
    this.#store(this.#isStretched ? withAxes(camera, limited, changedAxes(this.camera, camera)) : limited, source);
  }

  /**
   * Like `show`, for input, which listeners may veto.
   * @param isElastic Lets the view lie past its bounds.
   */
  propose(camera: Camera, source: Source, isPan = false, isElastic = false): void {
    if (!isElastic) camera = this.constrain(camera);
    if (isSameCamera(camera, this.camera)) return;
    const { events, camera: before } = this;
    const interruptions = this.#interruptions;
    this.home ??= before;
    this.markMoved(BOTH);
    events.flush();
    // The user is panning, also if a listener sets the view instead; but not if one has just ended the gesture.
    if (isPan && this.isHeld) events.start('pan', source);
    this.#isProposing = true;
    const isAllowed = events.dispatchNow(events.createCancelable('beforeviewchange', camera, source));
    this.#isProposing = false;
    if (!isAllowed || interruptions !== this.#interruptions || before !== this.camera)
      return this.writeBacks.note(camera, 'proposed');
    this.#isStretched = isElastic && this.constrain(camera) !== camera;
    this.#store(camera, source, isPan);
  }

  markMoved(axes: Axes): void {
    this.movedAxes = union(this.movedAxes, axes);
  }

  markOverwritten(axes: Axes): void {
    this.overwrittenAxes = union(this.overwrittenAxes, axes);
  }

  /**
   * Interrupts along the axes that the app writes, unless the write only echoes a view that the app was told of.
   * @returns The axes along which the write is to take effect.
   */
  interruptUnlessEcho(write: Write): Axes {
    const named = axesNamedBy(write);
    const echoes = this.writeBacks.recognise(write, this);
    if (this.#isProposing) return named;
    const fresh = named.filter((axis) => !echoes[axis]);
    if (fresh.length > 0 && !isSeparable(this.camera, write.camera)) {
      this.interrupt();
      return BOTH;
    }
    if (fresh.length > 0) this.interrupt(fresh);
    return named.filter((axis) => echoes[axis] !== 'shown');
  }

  /** Stops all motions along some axes, and makes a gesture in progress start afresh along them. */
  interrupt(axes = BOTH, byInput = false): void {
    this.#interruptions++;
    this.markOverwritten(axes);
    this.unsettledAxes = difference(this.unsettledAxes, axes);
    this.writeBacks.forget(axes);
    if (axes.length === 2) this.events.forgetSource();
    this.stopAllMotions(axes, byInput);
  }

  /** Stops the motions along some axes, here and in linked elements, and the moves that wait for a size. */
  stopAllMotions(axes: Axes, byInput: boolean, isSpared?: (motion: Motion) => boolean): void {
    this.stopOwnMotions(axes, isSpared);
    this.#host.stopOtherMotions(axes, byInput);
  }

  /** Stops this element's motions along some axes. One that also moves the other axis goes on along that, if it can. */
  stopOwnMotions(axes = BOTH, isSpared?: (motion: Motion) => boolean): void {
    for (const motion of this.motions) {
      if (!overlaps(motion.axes, axes) || isSpared?.(motion)) continue;
      motion.axes = motion.isSeparable ? difference(motion.axes, axes) : [];
      if (motion.axes.length > 0) continue;
      this.#finish(motion, false);
      if (this.isActive) continue;
      this.events.end('zoom', 'rotate');
      this.events.forgetSource();
    }
  }

  /** Tells listeners of changes that they have not heard of, and of rest if nothing moves. */
  announce(): void {
    this.events.change(this.camera, 'api');
    if (this.isMoving) return;
    this.events.rest();
    this.#host.rested();
  }

  play(motion: Motion): void {
    this.stopOwnMotions(motion.axes);
    this.#motions.set(motion, performance.now());
    if (this.canAnimate) this.#host.wake();
    else this.#step(motion, Infinity);
  }

  tick(time: number): void {
    this.events.batch(() => {
      for (const [motion, start] of [...this.#motions]) {
        if (!this.#motions.has(motion)) continue;
        // A frame's time can be earlier than the input handled in it. A motion that is restarted
        // by input in every frame would then never advance.
        if (time <= start) this.#motions.set(motion, time - FRAME_TIME);
        this.#step(motion, time - this.#motions.get(motion)!);
      }
    });
  }

  #store(camera: Camera, source?: Source, isPan = false): void {
    const before = this.camera;
    // A sum past the largest double must not poison the view.
    if (isSameCamera(camera, before) || !(Math.abs(camera.x.hi) <= 1e300 && Math.abs(camera.y.hi) <= 1e300)) return;
    if (source) this.events.change(before, 'api');
    this.camera = camera;
    if (this.isMoving) this.writeBacks.note(camera, 'shown');
    if (source) this.events.change(camera, source, isPan);
    this.#host.changed(before);
  }

  #step(motion: Motion, elapsed: number): void {
    try {
      if (motion.step(elapsed)) this.#finish(motion, true);
    } catch (error) {
      // An easing function is the user's code.
      reportError(error);
      this.#finish(motion, false);
    }
    if (this.#motions.size > 0) return this.#host.wake();
    // The bounds may have changed while it sprang back.
    if (this.#isStretched && !this.isHeld) this.show(this.camera, 'api');
    this.announce();
  }

  #finish(motion: Motion, hasArrived: boolean): void {
    if (this.#motions.delete(motion)) motion.done?.(hasArrived);
  }
}
