import { axesOf, BOTH, changedAxes, otherAxis } from '../../camera/axes.js';
import {
  type Camera,
  type Lens,
  panned,
  placing,
  toWorld,
  turnedAbout,
  type ZoomAxis,
  zoomOf,
} from '../../camera/camera.js';
import { axisOfFit, fitted } from '../../camera/fit.js';
import { limitRotation, limitZoom } from '../../camera/limits.js';
import { centerOf, type Padding, type WorldRect } from '../../camera/screen.js';
import { snapped } from '../../camera/snap.js';
import { readCamera, readPosition, readScale, viewOf } from '../../camera/view.js';
import { requireObject, warnOfUnknown } from '../../errors/refusal.js';
import { readNumber } from '../../geometry/number-text.js';
import { screenPoint } from '../attributes/readers.js';
import {
  type FitOptions,
  type FlightTarget,
  KNOWN,
  type MoveOptions,
  readAxis,
  readFit,
  type ViewTarget,
  type ZoomOptions,
} from './move-options.js';
import type { MoveRunner } from './move-runner.js';
import type { ViewModel } from './view-model.js';
import { axesNamedBy } from './write-back-filter.js';

/** To a zoom or by a factor, and to a rotation or by an angle. */
interface Turn {
  readonly zoom?: number;
  readonly factor?: number;
  readonly scaleY?: number;
  readonly rotation?: number;
  readonly angle?: number;
  readonly isFlight?: boolean;
}

/** Turns the arguments of methods into trips. Arguments are read before anything changes. */
export class Moves {
  readonly #model: ViewModel;
  readonly #runner: MoveRunner;

  constructor(model: ViewModel, runner: MoveRunner) {
    this.#model = model;
    this.#runner = runner;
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
      return this.#runner.run({ target, needsSize: true }, options);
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
    return this.#runner.run({ target: () => camera, axes: axesNamedBy(write), write }, options);
  }

  reset(options: MoveOptions): Promise<boolean> {
    return this.#runner.run({ target: (from) => this.#model.home ?? from }, options);
  }

  panBy(dx: number, dy: number, options: MoveOptions): Promise<boolean> {
    const target = (from: Camera): Camera => panned(from, dx, dy);
    const axes = dx || dy ? changedAxes(this.#model.camera, target(this.#model.camera)) : BOTH;
    return this.#runner.run({ target, axes, isRelative: true, addsToGesture: true }, options);
  }

  snap(options: MoveOptions): Promise<boolean> {
    const model = this.#model;
    return this.#runner.run(
      { target: (from) => snapped(from, centerOf(model.size), model.options, model.size) },
      options,
    );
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
    return this.#runner.run({ target, axes, anchor, isRelative, flight, needsSize: !!center }, options, KNOWN.zoom);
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
    return this.#runner.run(
      { target, axes: axesOf(axisOfFit(fit, model.options)), needsSize: true },
      options,
      KNOWN.fit,
    );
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
}
