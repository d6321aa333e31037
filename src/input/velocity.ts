import type { ScreenPoint } from '../camera/camera.js';
import { hypot } from '../geometry/scalar.js';

/** Milliseconds of movement that count. */
const WINDOW = 100;
/** Milliseconds. A pointer that has been still this long has stopped; a briefer movement tells nothing. */
const PAUSE = 70;
const BRIEFEST = 8;
/** Pixels per millisecond. */
const SLOWEST = 0.1;
const FASTEST = 8;

/** The recent velocity of a pointer, in pixels per millisecond. */
export class VelocityMeter {
  #samples: (ScreenPoint & { time: number })[] = [];

  add({ x, y }: ScreenPoint, time: number): void {
    this.#samples = [...this.#samples.filter((sample) => time - sample.time <= WINDOW), { x, y, time }];
  }

  at(time: number): ScreenPoint {
    const [first, last] = [this.#samples[0], this.#samples.at(-1)];
    if (!last || time - last.time > PAUSE || last.time - first.time < BRIEFEST) return { x: 0, y: 0 };
    const x = (last.x - first.x) / (last.time - first.time);
    const y = (last.y - first.y) / (last.time - first.time);
    const speed = hypot(x, y);
    const factor = speed < SLOWEST ? 0 : Math.min(1, FASTEST / speed);
    return { x: x * factor, y: y * factor };
  }
}
