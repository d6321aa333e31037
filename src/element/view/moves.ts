import {
  type Axes,
  axesOf,
  BOTH,
  changedAxes,
  intersection,
  isSeparable,
  otherAxis,
  overlaps,
  union,
  withAxes,
} from '../../camera/axes.js';
import {
  type Camera,
  isSameCamera,
  type Lens,
  panned,
  placing,
  type ScreenPoint,
  toWorld,
  turnedAbout,
  type ZoomAxis,
  zoomOf,
} from '../../camera/camera.js';
import { easeInOut, easeOut } from '../../camera/easing.js';
import { axisOfFit, fitted } from '../../camera/fit.js';
import { limitRotation, limitZoom } from '../../camera/limits.js';
import { directRoute, flightRoute } from '../../camera/routes.js';
import { centerOf, hasArea, type Padding, type WorldRect } from '../../camera/screen.js';
import { snapped } from '../../camera/snap.js';
import { readCamera, readPosition, readScale, viewOf } from '../../camera/view.js';
import { requireObject } from '../../errors/refusal.js';
import { readNumber } from '../../geometry/number-text.js';
import type { InputSource } from '../../input/intents.js';
import { screenPoint, warnOfUnknown } from '../attributes/readers.js';
import { axesNamedBy, type Write } from './write-back-filter.js';
import { type Motion, Transition } from './motion.js';
import {
  type FitOptions,
  type FlightTarget,
  KNOWN,
  type MoveOptions,
  type Pace,
  readAxis,
  readFit,
  readPace,
  type ViewTarget,
  type ZoomOptions,
} from './move-options.js';
import type { ViewModel } from './view-model.js';

/** Milliseconds. */
const MOVE_TIME = 300;

/** Half a second for a few screens, and under six for twenty orders of magnitude out and in. */
function flightTime(screens: number): number {
  return MOVE_TIME * Math.max(1, screens) ** 0.7;
}

interface Trip {
  /** Worked out once the size is known. A relative move starts from where the last one was going. */
  readonly target: (from: Camera) => Camera;
  /** The axes that it writes, even if it leaves them as they are. Both by default. */
  readonly axes?: Axes;
  readonly anchor?: ScreenPoint;
  /** Set for a flight: the axes along which it zooms out. */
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
  /** Set if a control asked, for the user. */
  readonly source: InputSource | undefined;
  resolve(hasArrived: boolean): void;
}

/** An animated move, flights aside. */
interface Underway {
  readonly isRelative: boolean;
  /** Those that wait for it to arrive. */
  readonly requests: MoveRequest[];
}

/** To a zoom or by a factor, and to a rotation or by an angle. */
interface Turn {
  readonly zoom?: number;
  readonly factor?: number;
  readonly scaleY?: number;
  readonly rotation?: number;
  readonly angle?: number;
  readonly isFlight?: boolean;
}

/** The moves that methods ask for. Arguments are read before anything changes. */
export class Moves {
  readonly #model: ViewModel;
  /** The moves that wait for the element to have a size. */
  #waiting: MoveRequest[] = [];
  readonly #underway = new WeakMap<Motion, Underway>();
  #source: InputSource | undefined;

  constructor(model: ViewModel) {
    this.#model = model;
  }

  canZoomBy(factor: number): boolean {
    const { camera, options, size } = this.#model;
    const { zoomAxis } = options;
    const zoom = zoomOf(camera, zoomAxis);
    const lens = limitZoom(camera, zoom * factor, zoomAxis, toWorld(camera, centerOf(size)), options, size);
    return Math.abs(zoomOf(lens, zoomAxis) / zoom - 1) > 1e-9;
  }

  setView(view: ViewTarget, options: MoveOptions): Promise<boolean> {
    const model = this.#model;
    const current = model.camera;
    const read = readCamera(view, current);
    warnOfUnknown(view, KNOWN.view);
    if (view.center !== undefined) {
      const center = readPosition(view.center, undefined, 'center ');
      const target = (): Camera => placing(center, centerOf(model.size), model.constrain(read));
      return this.#go({ target, needsSize: true }, options);
    }
    // Text names a view to within what is visible. Given back, it must not nudge the view by the rest.
    const keeps = (key: 'exactX' | 'exactY'): boolean => viewOf(read)[key] === viewOf(current)[key];
    const camera = { ...read, x: keeps('exactX') ? current.x : read.x, y: keeps('exactY') ? current.y : read.y };
    const { x, y, exactX, exactY, scale, scaleY, rotation } = view;
    const members = {
      x: Number(exactX) === x ? exactX : (x ?? exactX),
      y: Number(exactY) === y ? exactY : (y ?? exactY),
      scale,
      scaleY,
      rotation,
    };
    const given = Object.fromEntries(Object.entries(members).filter(([, value]) => value !== undefined));
    const write = { given, camera };
    return this.#go({ target: () => camera, axes: axesNamedBy(write), write }, options);
  }

  reset(options: MoveOptions): Promise<boolean> {
    return this.#go({ target: (from) => this.#model.home ?? from }, options);
  }

  panBy(dx: number, dy: number, options: MoveOptions): Promise<boolean> {
    const target = (from: Camera): Camera => panned(from, dx, dy);
    const axes = dx || dy ? changedAxes(this.#model.camera, target(this.#model.camera)) : BOTH;
    return this.#go({ target, axes, isRelative: true, addsToGesture: true }, options);
  }

  snap(options: MoveOptions): Promise<boolean> {
    const model = this.#model;
    return this.#go({ target: (from) => snapped(from, centerOf(model.size), model.options, model.size) }, options);
  }

  fly(target: FlightTarget, options: MoveOptions): Promise<boolean> {
    const { center, scale, scaleY, rotation } = requireObject(target, 'target');
    warnOfUnknown(target, KNOWN.flight);
    const turn = {
      zoom: scale === undefined ? undefined : readScale(scale, 'scale'),
      scaleY: scaleY === undefined ? undefined : readScale(scaleY, 'scaleY'),
      rotation: rotation === undefined ? undefined : readNumber(rotation, 'rotation'),
      isFlight: true,
    };
    return this.turn(turn, { ...requireObject(options, 'options'), center, animate: true });
  }

  /** Zooms and turns about an anchor, or onto a centre. */
  turn(turn: Turn, options: ZoomOptions): Promise<boolean> {
    const model = this.#model;
    const { anchor: givenAnchor, center: givenCenter } = requireObject(options, 'options');
    if (givenAnchor && givenCenter) throw new TypeError('options: give an anchor or a center, not both');
    const anchor = givenAnchor === undefined ? undefined : screenPoint(givenAnchor, 'anchor');
    const center = givenCenter === undefined ? undefined : readPosition(givenCenter, undefined, 'center ');
    const axis = readAxis(options) ?? model.options.zoomAxis;
    const target = (from: Camera): Camera => {
      const { options: limits, size } = model;
      const point = anchor ?? centerOf(size);
      const focus = center ?? toWorld(from, point);
      let lens: Lens = { ...from, rotation: limitRotation(turn.rotation ?? from.rotation + (turn.angle ?? 0), limits) };
      lens = limitZoom(lens, turn.zoom ?? zoomOf(from, axis) * (turn.factor ?? 1), axis, focus, limits, size);
      if (turn.scaleY) lens = limitZoom(lens, turn.scaleY, 'y', focus, limits, size);
      return center ? placing(center, point, lens) : turnedAbout(from, point, lens);
    };
    const isRelative = (turn.factor ?? turn.angle) !== undefined;
    const axes = !center && (turn.zoom ?? turn.factor) ? axesOf(axis) : BOTH;
    const flight = turn.isFlight ? axis : undefined;
    return this.#go({ target, axes, anchor, isRelative, flight, needsSize: !!center }, options, KNOWN.zoom);
  }

  /** @param hasOneAxis Whether the rectangle was given along the fit's axis only. */
  fit(
    rect: () => WorldRect,
    options: FitOptions,
    defaultPadding: Padding | 0 = 0,
    hasOneAxis = false,
  ): Promise<boolean> {
    const model = this.#model;
    const read = readFit(options, defaultPadding);
    const fit = { ...read, leavesOtherAxis: hasOneAxis || this.#isOtherAxisInUse(read.axis) };
    const target = (from: Camera): Camera => fitted(from, rect(), fit, model.options, model.size);
    return this.#go({ target, axes: axesOf(axisOfFit(fit, model.options)), needsSize: true }, options, KNOWN.fit);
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
  cancel(axes = BOTH): void {
    const cancelled = this.#waiting.filter(({ trip }) => overlaps(trip.axes ?? BOTH, axes));
    this.#waiting = this.#waiting.filter((request) => !cancelled.includes(request));
    for (const { resolve } of cancelled) resolve(false);
  }

  /** Whether something else is writing the axis that a fit does not name. A listener is answering such a write. */
  #isOtherAxisInUse(axis: ZoomAxis | undefined): boolean {
    if (!axis || axis === 'both') return false;
    const { isMoving, events, options } = this.#model;
    const other = otherAxis(axis);
    return (
      isMoving || !!events.delivering || options.follow === other || (!!options.link && options.linkAxis === other)
    );
  }

  #go(trip: Trip, options: MoveOptions, known = KNOWN.move): Promise<boolean> {
    const model = this.#model;
    const [pace, source] = [readPace(options), this.#source];
    warnOfUnknown(options, known);
    this.#source = undefined;
    return new Promise((resolve) =>
      model.events.batch(() => {
        const request = { trip, pace, source, resolve };
        if (hasArea(model.size) || !trip.needsSize) return this.#start(request);
        model.intervene(trip.axes);
        this.#waiting.push(request);
        model.announce();
      }),
    );
  }

  #start(request: MoveRequest): void {
    const model = this.#model;
    const { trip, pace, source, resolve } = request;
    let target = trip.target(this.#baseOf(request));
    let axes = union(trip.axes ?? BOTH, changedAxes(model.camera, target));
    const isInstant = !pace.animate || pace.duration === 0;
    // A listener that asks for an animated move at each of that move's steps would never let it arrive.
    const same = !isInstant && model.events.delivering && this.#underwayTo(target, axes);
    if (same) return void same.requests.push(request);

    if (trip.write && !pace.animate) {
      axes = model.admit(trip.write);
      if (axes.length === 0) return resolve(true);
      if (axes.length < trip.axes!.length) target = withAxes(model.camera, target, axes);
    } else if (trip.addsToGesture && isInstant && model.isHeld) {
      model.markOverwritten(axes);
      model.take(axes, false, ({ isInput }) => isInput);
    } else model.intervene(axes, !!source);

    model.movedAxes = union(model.movedAxes, axes);
    if (!isInstant && !isSameCamera(model.camera, model.constrain(target))) return this.#animate(request, target, axes);
    this.#show(target, source);
    model.announce();
    resolve(true);
  }

  /** A relative move starts from where the one that it interrupts was going. */
  #baseOf({ trip: { isRelative, axes = BOTH }, pace }: MoveRequest): Camera {
    let base = this.#model.camera;
    for (const motion of isRelative ? this.#model.motions : []) {
      const underway = this.#underway.get(motion);
      if (!underway || !overlaps(motion.axes, axes) || !(pace.animate || underway.isRelative)) continue;
      base = withAxes(base, motion.destination!, motion.isSeparable ? intersection(motion.axes, axes) : motion.axes);
    }
    return base;
  }

  #underwayTo(target: Camera, axes: Axes): Underway | undefined {
    const limited = this.#model.constrain(target);
    const motion = this.#model.motions.find(
      ({ axes: own, destination }) =>
        destination && String(own) === String(axes) && !overlaps(changedAxes(destination, limited), axes),
    );
    return motion && this.#underway.get(motion);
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
    if (!flight) this.#underway.set(transition, { isRelative: !!trip.isRelative, requests });
    model.markMoved(axes);
    model.play(transition);
  }

  #show(camera: Camera, source: InputSource | undefined): void {
    if (source) this.#model.propose(camera, source);
    else this.#model.show(camera, 'api');
  }
}
