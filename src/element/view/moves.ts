import { type Camera, isSameCamera, placing, type Position, type ScreenPoint, toWorld } from '../../camera/camera.js';
import { easeInOut, easeOut } from '../../camera/easing.js';
import { type Fit, fitted } from '../../camera/fit.js';
import { centerOf, hasArea, limitRotation, limitZoom, type WorldRect } from '../../camera/limits.js';
import { directRoute, flightRoute } from '../../camera/routes.js';
import { readCamera, readPosition, type ViewInit, viewOf } from '../../camera/view.js';
import { requireObject } from '../../geometry/refusal.js';
import { screenPoint } from '../readers.js';
import type { ViewKey, Write } from './echoes.js';
import { along } from './motion.js';
import { type MoveOptions, type Pace, readPace, type ZoomOptions } from './move-options.js';
import type { ViewModel } from './view-model.js';

/** Milliseconds. */
const MOVE_TIME = 300;

/** Half a second for a few screens, and under six for twenty orders of magnitude out and in. */
function flightTime(screens: number): number {
  return MOVE_TIME * Math.max(1, screens) ** 0.7;
}

interface Trip {
  /** Worked out once the size is known. */
  readonly target: () => Camera;
  readonly anchor?: ScreenPoint;
  readonly isFlight?: boolean;
  /** Whether the target depends on the size, and must wait for there to be one. */
  readonly needsSize?: boolean;
  readonly write?: Write;
}

/** The moves that methods ask for. Arguments are read before anything changes. */
export class Moves {
  readonly #model: ViewModel;
  #waiting: { start(): void; resolve(hasArrived: boolean): void; interventions: number } | undefined;

  constructor(model: ViewModel) {
    this.#model = model;
  }

  setView(view: ViewInit, options: MoveOptions): Promise<boolean> {
    const current = this.#model.camera;
    const read = readCamera(view, current);
    // Text names a view to within what is visible. Given back, it must not nudge the view by the rest.
    const keeps = (key: 'exactX' | 'exactY'): boolean => viewOf(read)[key] === viewOf(current)[key];
    const camera = { ...read, x: keeps('exactX') ? current.x : read.x, y: keeps('exactY') ? current.y : read.y };
    const { x, y, exactX, exactY, scale, rotation } = view;
    const members = {
      x: Number(exactX) === x ? exactX : (x ?? exactX),
      y: Number(exactY) === y ? exactY : (y ?? exactY),
      scale,
      rotation,
    };
    const given = Object.fromEntries(Object.entries(members).filter(([, value]) => value !== undefined)) as Record<
      ViewKey,
      unknown
    >;
    return this.go({ target: () => camera, write: { given, camera } }, options);
  }

  /** Zooms and turns about an anchor, or onto a centre. */
  turn(scale: number, rotation: number, options: ZoomOptions, isFlight = false): Promise<boolean> {
    const model = this.#model;
    const { anchor: givenAnchor, center: givenCenter } = requireObject(options, 'options');
    if (givenAnchor && givenCenter) throw new TypeError('options: give an anchor or a center, not both');
    const anchor = givenAnchor === undefined ? undefined : screenPoint(givenAnchor, 'anchor');
    const center: Position | undefined =
      givenCenter === undefined ? undefined : readPosition(givenCenter, undefined, 'center ');
    const target = (): Camera => {
      const { camera, options: limits } = model;
      const point = anchor ?? centerOf(model.size);
      const focus = center ?? toWorld(camera, point);
      const limited = [limitZoom(scale, camera.scale, focus, limits), limitRotation(rotation, limits)] as const;
      return center || limited[0] !== camera.scale || limited[1] !== camera.rotation
        ? placing(focus, point, ...limited)
        : camera;
    };
    return this.go({ target, anchor, isFlight, needsSize: !!center }, options);
  }

  fit(rect: WorldRect | (() => WorldRect), fit: Fit, options: MoveOptions): Promise<boolean> {
    const model = this.#model;
    const target = (): Camera =>
      fitted(model.camera, typeof rect === 'function' ? rect() : rect, fit, model.options, model.size);
    return this.go({ target, needsSize: true }, options);
  }

  go(trip: Trip, options: MoveOptions): Promise<boolean> {
    const model = this.#model;
    const pace = readPace(options);
    return new Promise((resolve) =>
      model.announcer.batch(() => {
        if (!trip.write || pace.animate) model.intervene();
        else if (!model.admit(trip.write)) return resolve(true);
        this.cancel();
        if (hasArea(model.size) || !trip.needsSize) return this.#start(trip, pace, resolve);
        const start = (): void => this.#start(trip, { ...pace, animate: false }, resolve);
        this.#waiting = { start, resolve, interventions: model.interventions };
        model.announce();
      }),
    );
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

  #start(trip: Trip, pace: Pace, resolve: (hasArrived: boolean) => void): void {
    const model = this.#model;
    const from = model.camera;
    const target = model.constrain(trip.target());
    model.hasMoved = true;
    if (!pace.animate || pace.duration === 0 || isSameCamera(from, target)) {
      model.show(target, 'api');
      model.announce();
      return resolve(true);
    }
    model.markMoved();
    const flight = trip.isFlight ? flightRoute(from, target, model.size) : undefined;
    const route = flight?.route ?? directRoute(from, target, trip.anchor ?? centerOf(model.size));
    const duration = pace.duration ?? (flight ? flightTime(flight.length) : MOVE_TIME);
    const easing = pace.easing ?? (flight ? easeInOut : easeOut);
    model.play({
      step: along(route, target, { duration, easing }, (camera) => model.show(camera, 'api')),
      done: resolve,
    });
  }
}
