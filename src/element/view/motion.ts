import { type Axes, withAxes } from '../../camera/axes.js';
import type { Camera } from '../../camera/camera.js';
import type { Easing } from '../../camera/easing.js';
import type { Route } from '../../camera/routes.js';

/** Something that moves the view frame by frame. Each axis has at most one. */
export interface Motion {
  /** The axes that it moves. It loses one when something else writes that. */
  axes: Axes;
  /** Whether it can go on with one axis after it has lost the other. */
  readonly isSeparable: boolean;
  /** Whether input began it. */
  readonly isInput: boolean;
  /** Where it will end, if that is known. */
  readonly destination?: Camera;
  /** @param elapsed Milliseconds since it began. @returns Whether it has finished. */
  step(elapsed: number): boolean;
  /** Called once, when it finishes or is interrupted. */
  done?(hasArrived: boolean): void;
}

export interface TransitionOptions extends Pick<Motion, 'axes' | 'isSeparable' | 'isInput' | 'done'> {
  readonly destination: Camera;
  routeTo(destination: Camera): Route;
  /** Milliseconds. */
  readonly duration: number;
  readonly easing: Easing;
  /** The view now, of which the transition changes its own axes. */
  current(): Camera;
  show(camera: Camera): void;
}

/** A motion along a route, whose last view is exactly its destination. */
export class Transition implements Motion {
  axes: Axes;
  readonly isSeparable: boolean;
  readonly isInput: boolean;
  destination: Camera;
  readonly #options: TransitionOptions;
  #route: Route;

  constructor(options: TransitionOptions) {
    this.#options = options;
    this.axes = options.axes;
    this.isSeparable = options.isSeparable;
    this.isInput = options.isInput;
    this.destination = options.destination;
    this.#route = options.routeTo(options.destination);
  }

  /** Moves the destination, and keeps the start and the timing. */
  redirect(destination: Camera): void {
    this.destination = destination;
    this.#route = this.#options.routeTo(destination);
  }

  step(elapsed: number): boolean {
    const { duration, easing, current, show } = this.#options;
    const hasArrived = elapsed >= duration;
    let camera = this.destination;
    if (!hasArrived) {
      const progress = easing(elapsed / duration);
      camera = this.#route(Math.abs(progress) < 10 ? progress : elapsed / duration);
    }
    show(withAxes(current(), camera, this.axes));
    return hasArrived;
  }

  done(hasArrived: boolean): void {
    this.#options.done?.(hasArrived);
  }
}
