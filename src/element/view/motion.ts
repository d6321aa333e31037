import type { Camera } from '../../camera/camera.js';
import type { Easing } from '../../camera/easing.js';
import type { Route } from '../../camera/routes.js';

/** Something that moves the view frame by frame. */
export interface Motion {
  /** Where it will end, if that is known. */
  readonly destination?: Camera;
  /** @param elapsed Milliseconds since it began. @returns Whether it has finished. */
  step(elapsed: number): boolean;
  /** Called once, when it finishes or is interrupted. */
  done?(hasArrived: boolean): void;
}

export interface Timing {
  /** Milliseconds. */
  readonly duration: number;
  readonly easing: Easing;
}

/** The step of a motion along a route, whose last view is exactly `target`. */
export function along(
  route: Route,
  target: Camera,
  { duration, easing }: Timing,
  show: (camera: Camera) => void,
): Motion['step'] {
  return (elapsed) => {
    const hasArrived = elapsed >= duration;
    if (hasArrived) show(target);
    else {
      const progress = easing(elapsed / duration);
      show(route(Math.abs(progress) < 10 ? progress : elapsed / duration));
    }
    return hasArrived;
  };
}
