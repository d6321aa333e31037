import { type Camera, HOME } from '../../camera/camera.js';
import { fitted } from '../../camera/fit.js';
import { hasArea } from '../../camera/limits.js';
import { readCamera, viewOf } from '../../camera/view.js';
import type { ViewKey } from './echoes.js';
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
    const read = value === null || value === undefined ? HOME : readCamera({ [key]: value }, camera);
    const write = { given: { [key]: value }, camera: { ...camera, [key]: read[key] } };
    if (alreadyReads(camera, key, value, read)) {
      model.echoes.recognise(write, model.isMoving);
      this.#wanted &&= { ...base, [key]: camera[key] };
      return;
    }
    model.announcer.batch(() => {
      if (!model.admit(write)) return;
      model.hasMoved ||= this.#hasStarted;
      this.#apply({ ...base, [key]: read[key] }, !this.#hasStarted);
    });
  }

  /** Call when the limits or the size have changed. */
  refresh(isInitial = !this.#hasStarted): void {
    this.#apply(this.#base(), isInitial);
  }

  #base(): Camera {
    const { camera } = this.#model;
    return this.#wanted && this.#result === camera ? this.#wanted : camera;
  }

  #apply(wanted: Camera, isInitial: boolean): void {
    const model = this.#model;
    const { fit, bounds, boundsPadding: padding } = model.options;
    const fits = fit && bounds && !model.hasMoved && hasArea(model.size);
    const isAllTold = model.announcer.told === model.camera;
    model.show(fits ? fitted(wanted, bounds, { mode: 'contain', padding }, model.options, model.size) : wanted);
    if (fits) model.home &&= model.camera;
    this.#wanted = wanted;
    this.#result = model.camera;
    if (isInitial && isAllTold) model.announcer.told = model.camera;
    if (this.#isQueued) return;
    this.#isQueued = true;
    queueMicrotask(() => {
      this.#isQueued = false;
      model.announcer.batch(() => model.announce());
    });
  }
}

/** Whether the value is what the property or the attribute gives now. */
function alreadyReads(camera: Camera, key: ViewKey, value: unknown, read: Camera): boolean {
  if (key === 'scale' || key === 'rotation') return read[key] === camera[key];
  return value === camera[key].hi || value === viewOf(camera)[key === 'x' ? 'exactX' : 'exactY'];
}
