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
import { fitted } from '../../camera/fit.js';
import { limitRotation, limitZoom } from '../../camera/limits.js';
import { directRoute, flightRoute } from '../../camera/routes.js';
import { centerOf, hasArea, type Padding, type WorldRect } from '../../camera/screen.js';
import { snapped } from '../../camera/snap.js';
import { readCamera, readPosition, readScale, viewOf } from '../../camera/view.js';
import { requireObject } from '../../errors/refusal.js';
import { readNumber } from '../../geometry/number-text.js';
import { screenPoint, warnOfUnknown } from '../attributes/readers.js';
import type { Write } from './write-back-filter.js';
import { along } from './motion.js';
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
  readonly anchor?: ScreenPoint;
  /** Set for a flight: the axes along which it zooms out. */
  readonly flight?: ZoomAxis;
  readonly isRelative?: boolean;
  /** Whether the target depends on the size, and must wait for there to be one. */
  readonly needsSize?: boolean;
  readonly write?: Write;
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
  #waiting: { start(): void; resolve(hasArrived: boolean): void; interventions: number } | undefined;
  /** The animated move in progress, flights aside. */
  #underway: { target: Camera; isRelative: boolean } | undefined;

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
    return this.#go({ target: () => camera, write: { given, camera } }, options);
  }

  reset(options: MoveOptions): Promise<boolean> {
    return this.#go({ target: (from) => this.#model.home ?? from }, options);
  }

  panBy(dx: number, dy: number, options: MoveOptions): Promise<boolean> {
    return this.#go({ target: (from) => panned(from, dx, dy), isRelative: true }, options);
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
    const trip = { target, anchor, isRelative, flight: turn.isFlight ? axis : undefined, needsSize: !!center };
    return this.#go(trip, options, KNOWN.zoom);
  }

  fit(rect: WorldRect | (() => WorldRect), options: FitOptions, defaultPadding: Padding | 0 = 0): Promise<boolean> {
    const model = this.#model;
    const fit = readFit(options, defaultPadding);
    const target = (from: Camera): Camera =>
      fitted(from, typeof rect === 'function' ? rect() : rect, fit, model.options, model.size);
    return this.#go({ target, needsSize: true }, options, KNOWN.fit);
  }

  /** Call when the element has a size. */
  resume(): void {
    const waiting = this.#waiting;
    if (waiting?.interventions === this.#model.interventions) waiting.start();
    this.cancel();
  }

  /** Gives up a move that is waiting for a size. */
  cancel(): void {
    this.#waiting?.resolve(false);
    this.#waiting = undefined;
  }

  #go(trip: Trip, options: MoveOptions, known = KNOWN.move): Promise<boolean> {
    const model = this.#model;
    const pace = readPace(options);
    warnOfUnknown(options, known);
    const underway = this.#underway;
    const from = trip.isRelative && (pace.animate || underway?.isRelative) ? underway?.target : undefined;
    return new Promise((resolve) =>
      model.events.batch(() => {
        if (!trip.write || pace.animate) model.intervene();
        else if (!model.admit(trip.write)) return resolve(true);
        this.cancel();
        if (hasArea(model.size) || !trip.needsSize) return this.#start(trip, from ?? model.camera, pace, resolve);
        const start = (): void => this.#start(trip, model.camera, { ...pace, animate: false }, resolve);
        this.#waiting = { start, resolve, interventions: model.interventions };
        model.announce();
      }),
    );
  }

  #start(trip: Trip, base: Camera, pace: Pace, resolve: (hasArrived: boolean) => void): void {
    const model = this.#model;
    const from = model.camera;
    const target = model.constrain(trip.target(base));
    model.hasMoved = true;
    if (!pace.animate || pace.duration === 0 || isSameCamera(from, target)) {
      model.show(target, 'api');
      model.announce();
      return resolve(true);
    }
    model.markMoved();
    const flight = trip.flight && flightRoute(from, target, model.size, trip.flight);
    const route = flight?.route ?? directRoute(from, target, trip.anchor ?? centerOf(model.size));
    const duration = pace.duration ?? (flight ? flightTime(flight.length) : MOVE_TIME);
    const easing = pace.easing ?? (flight ? easeInOut : easeOut);
    this.#underway = flight ? undefined : { target, isRelative: !!trip.isRelative };
    model.play({
      destination: target,
      step: along(route, target, { duration, easing }, (camera) => model.show(camera, 'api')),
      done: (hasArrived) => {
        this.#underway = undefined;
        resolve(hasArrived);
      },
    });
  }
}
