import { type Camera, HOME, panned } from '../../camera/camera.js';
import { fitted } from '../../camera/fit.js';
import { hasArea, type Size } from '../../camera/screen.js';
import { readCamera, readScale, viewOf } from '../../camera/view.js';
import type { ViewKey } from './write-back-filter.js';
import type { ViewModel } from './view-model.js';

/**
 * The view as attributes, properties and the size set it. Writes take effect at once, and listeners
 * hear of them together afterwards: a binding that heard of `x` alone would write the old `y` back.
 */
export class ViewProperties {
  readonly #model: ViewModel;
  /** What has been written since the last frame, before limits, so that the order of writes does not matter. */
  #wanted: Camera | undefined;
  /** The view that `#wanted` gave. Any other means that something else has moved it since. */
  #result: Camera | undefined;
  /** Until then, writes make up the initial view. */
  #hasStarted = false;
  #isQueued = false;
  /** The last size that had an area. */
  #size: Size | undefined;

  constructor(model: ViewModel) {
    this.#model = model;
  }

  start(): void {
    this.#hasStarted = true;
  }

  endFrame(): void {
    this.#wanted = undefined;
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
      model.writeBacks.recognise(write, model.isMoving);
      this.#wanted &&= { ...base, [key]: camera[key] };
      return;
    }
    model.events.batch(() => {
      if (!model.admit(write)) return;
      model.hasMoved ||= this.#hasStarted;
      this.#apply({ ...base, [key]: read[key] }, !this.#hasStarted);
    });
  }

  /** Call when the limits have changed. */
  refresh(): void {
    this.#apply(this.#base(), !this.#hasStarted);
  }

  /** Call when the size has changed, and has an area. */
  resize(): void {
    const { size, options, home, hasMoved } = this.#model;
    const before = home && this.#size ? this.#size : size;
    const [across, down] = options.resizeOrigin;
    const [dx, dy] = [(size.width - before.width) * across, (size.height - before.height) * down];
    this.#size = size;
    if (dx || dy) this.#model.interventions++;
    this.#apply(dx || dy ? panned(this.#base(), dx, dy) : this.#base(), !home && !hasMoved);
  }

  #base(): Camera {
    const { camera } = this.#model;
    return this.#wanted && this.#result === camera ? this.#wanted : camera;
  }

  #apply(wanted: Camera, isInitial: boolean): void {
    const model = this.#model;
    const { fit, extent, bounds = extent, boundsPadding: padding } = model.options;
    const fits = fit && bounds && !model.hasMoved && hasArea(model.size);
    const isAllTold = model.events.reported === model.camera;
    model.show(
      fits ? fitted(model.constrain(wanted), bounds, { mode: 'contain', padding }, model.options, model.size) : wanted,
    );
    if (fits) model.home &&= model.camera;
    this.#wanted = wanted;
    this.#result = model.camera;
    if (isInitial && isAllTold) model.events.reported = model.camera;
    if (this.#isQueued) return;
    this.#isQueued = true;
    queueMicrotask(() => {
      this.#isQueued = false;
      model.events.batch(() => model.announce());
    });
  }
}

/** Whether the value is what the property or the attribute gives now. */
function alreadyReads(camera: Camera, key: ViewKey, value: unknown, read: Camera): boolean {
  if (key !== 'x' && key !== 'y') return read[key] === camera[key];
  return value === camera[key].hi || value === viewOf(camera)[key === 'x' ? 'exactX' : 'exactY'];
}
