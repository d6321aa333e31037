import type { ScreenPoint } from '../camera/camera.js';
import { hypot } from '../geometry/scalar.js';
import type { Claim, Track } from './intents.js';

/** One pointer whose drag has been claimed. */
export class Grab implements Track {
  readonly isOurs = true;
  hasMoved = false;
  isActive = false;
  readonly #claim: Claim;
  readonly #start: ScreenPoint;
  readonly #threshold: number;

  constructor(claim: Claim, point: ScreenPoint, event: PointerEvent, threshold: number) {
    this.#claim = claim;
    this.#start = point;
    this.#threshold = threshold;
    if (claim.threshold === 0) this.#begin(point, event);
  }

  get allowsTapAction(): boolean {
    return this.#claim.allowsTapAction;
  }

  move(point: ScreenPoint, event: PointerEvent): void {
    const distance = hypot(point.x - this.#start.x, point.y - this.#start.y);
    const reaches = (threshold: number): boolean => distance > 0 && distance >= threshold;
    this.hasMoved ||= reaches(Math.max(this.#threshold, this.#claim.threshold ?? 0));
    if (!this.isActive && reaches(this.#claim.threshold ?? this.#threshold)) this.#begin(point, event);
    if (this.isActive) this.#claim.move(point, event);
  }

  end(release?: PointerEvent): undefined {
    if (this.isActive) this.#claim.end(!release, release);
    this.isActive = false;
  }

  #begin(point: ScreenPoint, event: PointerEvent): void {
    this.isActive = true;
    this.#claim.begin(point, event);
  }
}
