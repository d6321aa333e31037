import type { Camera } from '../../camera/camera.js';
import { caughtUp, type DataEnd, endOf, showsEnd } from '../../camera/follow.js';
import { type Area, hasArea } from '../../camera/screen.js';
import { Transition } from './motion.js';
import type { ViewModel } from './view-model.js';

/** Carries out `follow`: while the end of the data is in view, it keeps it there. */
export class Follower {
  readonly #model: ViewModel;
  readonly #onChange: (isFollowing: boolean) => void;
  /** The end as it was when the view was last looked at. */
  #end: DataEnd | undefined;
  #isFollowing = false;
  #lastArea: Area | undefined;

  constructor(model: ViewModel, onChange: (isFollowing: boolean) => void) {
    this.#model = model;
    this.#onChange = onChange;
  }

  /** Call when the view has changed. */
  update(): void {
    const [{ camera }, size] = [this.#model, this.#area()];
    if (!size) return;
    this.#end = this.#currentEnd;
    const isFollowing = !!this.#end && showsEnd(camera, this.#end, size);
    if (isFollowing !== this.#isFollowing) this.#onChange(isFollowing);
    this.#isFollowing = isFollowing;
  }

  /**
   * Call when the end or the size has changed, before `update`. An animation that is heading for the end follows it too.
   * @returns `camera`, moved as far as following takes it.
   */
  catchUp(camera: Camera): Camera {
    const [{ motions }, size] = [this.#model, this.#area()];
    const [before, end] = [this.#end, this.#currentEnd];
    if (!before || before.axis !== end?.axis || !size) return camera;
    const motion = motions.find(({ axes }) => axes.includes(end.axis));
    if (!(motion instanceof Transition)) return this.#isFollowing ? caughtUp(camera, end, size) : camera;
    if (showsEnd(motion.destination, before, size)) motion.redirect(caughtUp(motion.destination, end, size));
    return camera;
  }

  /** A hidden element goes on following as if it had its last size. */
  #area(): Area | undefined {
    if (hasArea(this.#model.size)) this.#lastArea = this.#model.size;
    return this.#lastArea;
  }

  get #currentEnd(): DataEnd | undefined {
    const { follow, bounds, extent = bounds } = this.#model.options;
    return follow === 'none' || !extent ? undefined : endOf(extent, follow);
  }
}
