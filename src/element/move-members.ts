import { panned } from '../camera/camera.js';
import { centerOf } from '../camera/limits.js';
import { snapped } from '../camera/snap.js';
import { type PointInit, readScale, type ViewInit } from '../camera/view.js';
import { readNumber, readPositive } from '../geometry/number-text.js';
import { refusal, requireObject } from '../geometry/refusal.js';
import { AttributeMembers, core } from './attribute-members.js';
import { worldRectOf } from './child-rect.js';
import { type RectInit, worldRect } from './readers.js';
import {
  type FitOptions,
  type FlightTarget,
  type MoveOptions,
  readFit,
  type ZoomOptions,
} from './view/move-options.js';
import type { Moves } from './view/moves.js';

/**
 * The methods that move the camera. Each promises `true` on arrival and `false` if interrupted,
 * and throws a `TypeError` or `RangeError` for a bad argument before it changes anything.
 */
export abstract class MoveMembers extends AttributeMembers {
  /** Changes the members that are given, and keeps the rest. */
  setView(view: ViewInit, options: MoveOptions = {}): Promise<boolean> {
    this[core].ensureMeasured();
    return this[core].moves.setView(view, options);
  }

  /** Returns to the first view shown. */
  resetView(options: MoveOptions = {}): Promise<boolean> {
    const { model } = this[core];
    return this.#measured().go({ target: () => model.home ?? model.camera }, options);
  }

  /** Centres a world point. */
  panTo(point: PointInit, options: MoveOptions = {}): Promise<boolean> {
    return this.#measured().turn(this.scale, this.rotation, {
      ...requireObject(options, 'options'),
      center: requireObject(point, 'point'),
    });
  }

  /** Moves the content right and down by screen pixels. */
  panBy(dx: number, dy: number, options: MoveOptions = {}): Promise<boolean> {
    const { model, moves } = this[core];
    const [x, y] = [readNumber(dx, 'dx'), readNumber(dy, 'dy')];
    this[core].ensureMeasured();
    return moves.go({ target: () => panned(model.camera, x, y) }, options);
  }

  /** Zooms to a scale. */
  zoomTo(scale: number, options: ZoomOptions = {}): Promise<boolean> {
    return this.#measured().turn(readScale(scale, 'scale'), this.rotation, options);
  }

  /** Multiplies the scale. */
  zoomBy(factor: number, options: ZoomOptions = {}): Promise<boolean> {
    return this.#measured().turn(this.scale * readPositive(factor, 'factor'), this.rotation, options);
  }

  /** Zooms in by `zoom-step`. */
  zoomIn(options: ZoomOptions = {}): Promise<boolean> {
    return this.zoomBy(this.zoomStep, options);
  }

  /** Zooms out by `zoom-step`. */
  zoomOut(options: ZoomOptions = {}): Promise<boolean> {
    return this.zoomBy(1 / this.zoomStep, options);
  }

  /** Turns to an angle, in degrees clockwise. */
  rotateTo(degrees: number, options: ZoomOptions = {}): Promise<boolean> {
    return this.#measured().turn(this.scale, readNumber(degrees, 'degrees'), options);
  }

  /** Turns by an angle, in degrees clockwise. */
  rotateBy(degrees: number, options: ZoomOptions = {}): Promise<boolean> {
    return this.rotateTo(this.rotation + readNumber(degrees, 'degrees'), options);
  }

  /** Shows a world rectangle. If the element has no size yet, this waits for one. */
  fitRect(rect: RectInit, options: FitOptions = {}): Promise<boolean> {
    return this.#measured().fit(worldRect(rect, 'rect'), readFit(options, 0), options);
  }

  /** Shows `bounds`, by default with `bounds-padding` round it. */
  fitBounds(options: FitOptions = {}): Promise<boolean> {
    const { bounds, boundsPadding } = this[core].model.options;
    if (!bounds) throw new TypeError('fitBounds: the element has no bounds');
    return this.#measured().fit(bounds, readFit(options, boundsPadding), options);
  }

  /** Shows a `<far-anchor>`, or something in one. */
  fitElement(child: Element, options: FitOptions = {}): Promise<boolean> {
    const { model, anchors, sizing } = this[core];
    if (!child?.nodeType || child === this || !this.contains(child)) {
      throw refusal('fitElement', child, 'is not a child of this element');
    }
    return this.#measured().fit(() => worldRectOf(child, model.camera, anchors, sizing), readFit(options, 0), options);
  }

  /** Goes to the nearest of `snap-scales` and `snap-rotations`, and onto `snap-grid`. */
  snap(options: MoveOptions = {}): Promise<boolean> {
    const { model } = this[core];
    return this.#measured().go({ target: () => snapped(model.camera, centerOf(model.size), model.options) }, options);
  }

  /** Flies out and in again. It always animates, by default for longer the farther it goes. */
  flyTo(target: FlightTarget, options: MoveOptions = {}): Promise<boolean> {
    const moves = this.#measured();
    const { center, scale = this.scale, rotation = this.rotation } = requireObject(target, 'target');
    const flight = { ...requireObject(options, 'options'), center, animate: true };
    return moves.turn(readScale(scale, 'scale'), readNumber(rotation, 'rotation'), flight, true);
  }

  /** Ends every animation, glide and gesture, where it is. */
  stop(): void {
    this[core].moves.cancel();
    this[core].input.stop();
  }

  /** These moves depend on the size, which may have changed since the last frame. */
  #measured(): Moves {
    this[core].measure();
    return this[core].moves;
  }
}
