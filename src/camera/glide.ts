/** Pixels per millisecond at which a glide ends. */
const STOPPING_SPEED = 0.01;

export interface Glide {
  /** Milliseconds. */
  readonly duration: number;
  /** Times the starting velocity, this is the distance covered after `elapsed` milliseconds. */
  travel(elapsed: number): number;
}

/**
 * A closed form, so that the frame rate changes nothing.
 * @param speed Pixels per millisecond.
 * @param friction The share of the speed that is left after 1/60 s.
 */
export function glide(speed: number, friction: number): Glide {
  const decayTime = -1000 / 60 / Math.log(friction);
  const duration = Math.max(0, decayTime * Math.log(speed / STOPPING_SPEED)) || 0;
  return { duration, travel: (elapsed) => -decayTime * Math.expm1(-Math.min(elapsed, duration) / decayTime) || 0 };
}
