import { type Axes, axesOf, changedAxes, difference, overlaps, union, withAxes } from '../../camera/axes.js';
import { type Camera, HOME } from '../../camera/camera.js';
import { resized } from '../../camera/resize.js';
import { hasArea, type Size } from '../../camera/screen.js';
import { readCamera, readScale, viewOf } from '../../camera/view.js';
import type { Follower } from './follower.js';
import type { ViewKey } from './write-back-filter.js';
import type { ViewModel } from './view-model.js';

/** Listeners of linked elements may answer each other this many times in a row. After that they wait for the next frame. */
const MAX_ANSWERS = 8;

/** How many announcements in a row, of any elements, have led to the one in progress. */
let answers = 0;

/**
 * The view as attributes, properties, the size and links set it. Writes take effect at once, and listeners
 * hear of them together afterwards: a binding that heard of `x` alone would write the old `y` back.
 */
export class ViewProperties {
  readonly #model: ViewModel;
  readonly #follower: Follower;
  /** What has been written since the last frame, before limits, so that the order of writes does not matter. */
  #wanted: Camera | undefined;
  /** The view that `#wanted` gave. Any other means that something else has moved it since. */
  #result: Camera | undefined;
  /** How many axes had been moved by then. A move that leaves the view as it was still ends `fit`, and so counts. */
  #movedCount = 0;
  /** Until `start` is called, writes make up the initial view. */
  #hasStarted = false;
  #isQueued = false;
  /** The last size that had an area. */
  #size: Size | undefined;
  /** The axes that a link has set for another size than that, so that the coming resize must leave them alone. */
  #presizedAxes: Axes = [];
  /** Where the resizes began that nothing else has come between, and the view that they gave. So one can undo another. */
  #resizing: { camera: Camera; size: Size; result: Camera } | undefined;

  constructor(model: ViewModel, follower: Follower) {
    this.#model = model;
    this.#follower = follower;
  }

  start(): void {
    this.#hasStarted = true;
  }

  /** Call in each frame before it is painted, so that it shows what listeners make of the writes so far. */
  endFrame(): void {
    this.#announce(0);
    this.#wanted = undefined;
    if (hasArea(this.#model.size)) this.#presizedAxes = [];
  }

  /** @throws If the value is bad; nothing changes. */
  write(key: ViewKey, value: unknown): void {
    const model = this.#model;
    const { camera } = model;
    const base = this.#base();
    const read =
      value === null || value === undefined
        ? HOME
        : readCamera({ [key]: key === 'scaleY' ? readScale(value, 'scale-y') : value }, camera);
    const write = { given: { [key]: value }, camera: { ...camera, [key]: read[key] } };
    if (alreadyReads(camera, key, value, read)) {
      model.writeBacks.recognise(write, model);
      this.#wanted &&= { ...base, [key]: camera[key] };
      return;
    }
    model.events.batch(() => {
      const axes = model.interruptUnlessEcho(write);
      if (axes.length === 0) return;
      if (this.#hasStarted) model.markMoved(axes);
      this.#apply({ ...base, [key]: read[key] });
    });
  }

  /** Takes some axes of a linked element's view. A gesture in progress goes on from there. */
  adopt(camera: Camera, axes: Axes, { endsFit, isJoining }: { endsFit: boolean; isJoining: boolean }): void {
    const model = this.#model;
    const wanted = withAxes(this.#base(), camera, axes);
    if (endsFit) model.markMoved(axes);
    if (isJoining || !hasArea(model.size)) this.#presizedAxes = union(this.#presizedAxes, axes);
    model.markOverwritten(axes);
    this.#show(wanted, wanted, !this.#hasStarted);
  }

  /** Call when the limits, or what is followed, have changed. */
  refresh(): void {
    this.#adjust(this.#base(), !this.#hasStarted);
  }

  /**
   * Call when the drawing area has changed, and has a size. Linked elements that are resized together must all do so before
   * any takes the result, or the change would count twice.
   * @returns What carries it out.
   */
  planResize(): () => void {
    const model = this.#model;
    const { size, options, home, movedAxes } = model;
    const base = this.#base();
    const last = { camera: base, size: (home && this.#size) ?? size };
    const start = options.resizeMode === 'range' && this.#resizing?.result === model.camera ? this.#resizing : last;
    const camera = resized(start.camera, start.size, size, options);
    const axes = difference(changedAxes(base, camera), this.#presizedAxes);
    const from = this.#presizedAxes.length > 0 ? undefined : start;
    this.#size = size;
    this.#presizedAxes = [];
    return () => {
      this.#adjust(withAxes(this.#base(), camera, axes), !home && movedAxes.length === 0);
      // A chart fits its other axis in a `viewchange` listener, and must do so again when only that side has changed.
      if (options.resizeMode === 'range' && last.size !== size && model.camera === model.events.reported)
        model.events.changeInPlace();
      this.#resizing = from && { ...from, result: model.camera };
    };
  }

  /** Tells listeners of the changes so far, in a microtask. */
  announceSoon(): void {
    const count = answers + 1;
    if (!this.#isQueued && count <= MAX_ANSWERS) queueMicrotask(() => this.#announce(count));
    this.#isQueued = true;
  }

  #announce(count: number): void {
    if (!this.#isQueued) return;
    this.#isQueued = false;
    answers = count;
    this.#model.events.batch(() => this.#model.announce());
    answers = 0;
  }

  #base(): Camera {
    const { camera, movedAxes } = this.#model;
    return this.#wanted && this.#result === camera && this.#movedCount === movedAxes.length ? this.#wanted : camera;
  }

  /** Applies a change that the element makes by itself. A gesture in progress goes on from there. */
  #adjust(wanted: Camera, isInitial: boolean): void {
    const model = this.#model;
    const [before, followed] = [model.camera, this.#follower.catchUp(wanted)];
    this.#apply(followed, isInitial);
    model.markOverwritten(changedAxes(before, model.camera));
    if (followed !== wanted) model.writeBacks.note(model.camera, 'shown', true);
    this.#follower.update();
  }

  /** Shows `wanted`, or what `fit` makes of it. */
  #apply(wanted: Camera, isInitial = !this.#hasStarted): void {
    const model = this.#model;
    const { options, size, movedAxes } = model;
    const { fit, zoomAxis, extent, bounds = extent } = options;
    if (!fit || !bounds || overlaps(movedAxes, axesOf(zoomAxis)) || !hasArea(size))
      return this.#show(wanted, wanted, isInitial);
    const fitting = model.fitted(model.constrain(wanted), bounds);
    this.#show(withAxes(fitting, wanted, movedAxes), wanted, isInitial);
    model.home &&= model.camera;
  }

  #show(camera: Camera, wanted: Camera, isInitial: boolean): void {
    const model = this.#model;
    const isAllTold = model.events.reported === model.camera;
    model.show(camera);
    this.#wanted = wanted;
    this.#result = model.camera;
    this.#movedCount = model.movedAxes.length;
    if (isInitial && isAllTold) model.events.reported = model.camera;
    this.announceSoon();
  }
}

/** Whether the value is what the property or the attribute gives now. */
function alreadyReads(camera: Camera, key: ViewKey, value: unknown, read: Camera): boolean {
  if (key !== 'x' && key !== 'y') return read[key] === camera[key];
  return value === camera[key].hi || value === viewOf(camera)[key === 'x' ? 'exactX' : 'exactY'];
}
