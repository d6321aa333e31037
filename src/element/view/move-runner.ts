import {
  type Axes,
  BOTH,
  changedAxes,
  intersection,
  isSeparable,
  overlaps,
  union,
  withAxes,
} from '../../camera/axes.js';
import { type Camera, isSameCamera, type ScreenPoint, type ZoomAxis } from '../../camera/camera.js';
import { easeInOut, easeOut } from '../../camera/easing.js';
import { directRoute, flightRoute } from '../../camera/routes.js';
import { centerOf, hasArea } from '../../camera/screen.js';
import { warnOfUnknown } from '../../errors/refusal.js';
import type { InputSource } from '../../input/intents.js';
import { type Motion, Transition } from './motion.js';
import { KNOWN, type MoveOptions, type Pace, readPace } from './move-options.js';
import type { ViewModel } from './view-model.js';
import type { Write } from './write-back-filter.js';

/** Milliseconds. */
const MOVE_TIME = 300;

/** Half a second for a few screens, and under six for twenty orders of magnitude out and in. */
function flightTime(screens: number): number {
  return MOVE_TIME * Math.max(1, screens) ** 0.7;
}

export interface Trip {
  /** Worked out once the size is known. A relative move starts from where the last one was going. */
  readonly target: (from: Camera) => Camera;
  /** The axes that it writes, even if it leaves them as they are. Both by default. */
  readonly axes?: Axes;
  readonly anchor?: ScreenPoint;
  /** A flight names the axes along which it zooms out. */
  readonly flight?: ZoomAxis;
  readonly isRelative?: boolean;
  /** Whether the target depends on the size, and must wait for there to be one. */
  readonly needsSize?: boolean;
  /** Whether it adds to a drag or a wheel zoom in progress. */
  readonly addsToGesture?: boolean;
  readonly write?: Write;
}

/** A trip as it was asked for. */
interface MoveRequest {
  readonly trip: Trip;
  readonly pace: Pace;
  /** The user's device, if a control asked for the move. */
  readonly source: InputSource | undefined;
  resolve(hasArrived: boolean): void;
}

/** An animated move, flights aside. */
interface RunningMove {
  readonly isRelative: boolean;
  /** The requests that wait for it to arrive. */
  readonly requests: MoveRequest[];
}

/** Carries out the moves that methods ask for: at once, as animations, or when there is a size. */
export class MoveRunner {
  readonly #model: ViewModel;
  /** The moves that wait for the element to have a size. */
  #waiting: MoveRequest[] = [];
  readonly #running = new WeakMap<Motion, RunningMove>();
  #source: InputSource | undefined;

  constructor(model: ViewModel) {
    this.#model = model;
  }

  /** @param known The options that the method has. */
  run(trip: Trip, options: MoveOptions, known = KNOWN.move): Promise<boolean> {
    const model = this.#model;
    const [pace, source] = [readPace(options), this.#source];
    warnOfUnknown(options, known);
    this.#source = undefined;
    return new Promise((resolve) =>
      model.events.batch(() => {
        const request = { trip, pace, source, resolve };
        if (hasArea(model.size) || !trip.needsSize) return this.#start(request);
        model.interrupt(trip.axes);
        this.#waiting.push(request);
        model.announce();
      }),
    );
  }

  /** The move that `work` asks for is the user's: it has that source, and listeners may veto it. */
  asInput(source: InputSource, work: () => unknown): void {
    this.#source = source;
    try {
      work();
    } finally {
      this.#source = undefined;
    }
  }

  /** Call when the element has a size. */
  resume(): void {
    for (const request of this.#waiting.splice(0))
      this.#start({ ...request, pace: { ...request.pace, animate: false } });
  }

  /** Gives up the moves along some axes that are waiting for a size. */
  cancel(axes: Axes): void {
    const cancelled = this.#waiting.filter(({ trip }) => overlaps(trip.axes ?? BOTH, axes));
    this.#waiting = this.#waiting.filter((request) => !cancelled.includes(request));
    for (const { resolve } of cancelled) resolve(false);
  }

  #start(request: MoveRequest): void {
    const model = this.#model;
    const { trip, pace, source, resolve } = request;
    let target = trip.target(this.#baseOf(request));
    let axes = union(trip.axes ?? BOTH, changedAxes(model.camera, target));
    const isInstant = !pace.animate || pace.duration === 0;
    // A listener that asks for an animated move at each of that move's steps would never let it arrive.
    const same = !isInstant && model.events.delivering && this.#runningTo(target, axes);
    if (same) return void same.requests.push(request);

    if (trip.write && !pace.animate) {
      axes = model.interruptUnlessEcho(trip.write);
      if (axes.length === 0) return resolve(true);
      if (axes.length < trip.axes!.length) target = withAxes(model.camera, target, axes);
    } else if (trip.addsToGesture && isInstant && model.isHeld) {
      model.markOverwritten(axes);
      model.stopAllMotions(axes, false, ({ isInput }) => isInput);
    } else model.interrupt(axes, !!source);

    model.markMoved(axes);
    if (!isInstant && !isSameCamera(model.camera, model.constrain(target))) return this.#animate(request, target, axes);
    this.#show(target, source);
    model.announce();
    resolve(true);
  }

  /** A relative move starts from where the one that it interrupts was going. */
  #baseOf({ trip: { isRelative, axes = BOTH }, pace }: MoveRequest): Camera {
    let base = this.#model.camera;
    for (const motion of isRelative ? this.#model.motions : []) {
      const running = this.#running.get(motion);
      if (!running || !overlaps(motion.axes, axes) || !(pace.animate || running.isRelative)) continue;
      base = withAxes(base, motion.destination!, motion.isSeparable ? intersection(motion.axes, axes) : motion.axes);
    }
    return base;
  }

  #runningTo(target: Camera, axes: Axes): RunningMove | undefined {
    const limited = this.#model.constrain(target);
    const motion = this.#model.motions.find(
      ({ axes: own, destination }) =>
        destination && String(own) === String(axes) && !overlaps(changedAxes(destination, limited), axes),
    );
    return motion && this.#running.get(motion);
  }

  #animate(request: MoveRequest, target: Camera, axes: Axes): void {
    const model = this.#model;
    const { trip, pace, source } = request;
    const [from, destination] = [model.camera, model.constrain(target)];
    const flightTo = (to: Camera) => trip.flight && flightRoute(from, to, model.size, trip.flight);
    const flight = flightTo(destination);
    // It has arrived if it kept all its axes, or the one that zooms, as in a chart whose other axis is fitted on the way.
    const isWhole = (): boolean =>
      transition.axes.length === axes.length || transition.axes[0] === model.options.zoomAxis;
    const requests = [request];
    const transition = new Transition({
      axes,
      isSeparable: isSeparable(from, destination) && (trip.flight !== 'both' || from.scaleY !== undefined),
      isInput: !!source,
      destination,
      routeTo: (to) => flightTo(to)?.route ?? directRoute(from, to, trip.anchor ?? centerOf(model.size)),
      duration: pace.duration ?? (flight ? flightTime(flight.length) : MOVE_TIME),
      easing: pace.easing ?? (flight ? easeInOut : easeOut),
      current: () => model.camera,
      show: (camera) => {
        model.markOverwritten(transition.axes);
        this.#show(camera, source);
      },
      done: (hasArrived) => requests.forEach(({ resolve }) => resolve(hasArrived && isWhole())),
    });
    if (!flight) this.#running.set(transition, { isRelative: !!trip.isRelative, requests });
    model.home ??= from;
    model.play(transition);
  }

  #show(camera: Camera, source: InputSource | undefined): void {
    if (source) this.#model.propose(camera, source);
    else this.#model.show(camera, 'api');
  }
}
