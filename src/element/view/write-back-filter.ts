import { type Axes, type Axis, BOTH, difference, overlaps } from '../../camera/axes.js';
import { type Camera, zoomOf } from '../../camera/camera.js';
import { subtract } from '../../geometry/exact.js';

export const VIEW_KEYS = ['x', 'y', 'scale', 'scaleY', 'rotation'] as const;
export type ViewKey = (typeof VIEW_KEYS)[number];

/** What was written: each member as given, and the camera with those members read into it. */
export interface Write {
  readonly given: Partial<Record<ViewKey, unknown>>;
  readonly camera: Camera;
}

/** Milliseconds that a framework may take to write a view back. The last few are kept however old. */
const MEMORY = 300;
const ALWAYS_KEPT = 4;
/** Pixels within which written text names a view. */
const SAME_PLACE = 1e-5;

/** `shown` for a view that the element has been through, `proposed` for one that a listener vetoed. */
export type Echo = 'shown' | 'proposed';

/** What the filter must know of the view. */
interface ViewState {
  readonly camera: Camera;
  readonly isMoving: boolean;
  readonly events: { readonly delivering: Camera | undefined };
}

interface ReportedView {
  readonly camera: Camera;
  readonly echo: Echo;
  readonly time: number;
  /** Whether `follow` showed it. That moves a view which is at rest. */
  readonly isFollowed: boolean;
  /** The axes that have not been written since the view was reported. */
  axes: Axes;
}

type PossibleEcho = Pick<ReportedView, 'camera' | 'echo' | 'axes'>;

/** The members of a write that bear on an axis. */
function keysAlong({ given, camera }: Write, axis: Axis): ViewKey[] {
  const uniform: ViewKey[] = camera.scaleY === undefined ? ['scale'] : [];
  const keys: ViewKey[] = axis === 'x' ? ['x', 'scale', 'rotation'] : ['y', 'scaleY', 'rotation', ...uniform];
  return keys.filter((key) => key in given);
}

export function axesNamedBy(write: Write): Axes {
  return BOTH.filter((axis) => keysAlong(write, axis).length > 0);
}

function isWriteOf(write: Write, other: Camera, axis: Axis): boolean {
  const { given, camera } = write;
  return keysAlong(write, axis).every((key) => {
    if (key !== 'x' && key !== 'y') return camera[key] === other[key];
    const isNear = Math.abs(subtract(camera[key], other[key]).hi) * zoomOf(other, key) < SAME_PLACE;
    return isNear || String(given[key]) === String(other[key].hi);
  });
}

/** Remembers the views that a moving element has lately reported, to recognise them when a two-way binding writes them back. */
export class WriteBackFilter {
  /** Whether the element has ever had a `viewchange` listener, as a binding needs. */
  isListenedTo = false;
  #reported: ReportedView[] = [];
  /** Whether anything was written back during this movement, so that more may follow once it is over. */
  #isBound = false;

  note(camera: Camera, echo: Echo, isFollowed = false): void {
    const time = performance.now();
    this.#reported = this.#reported.filter(
      (entry, index, all) => index >= all.length - ALWAYS_KEPT || time - entry.time < MEMORY,
    );
    this.#reported.push({ camera, echo, time, isFollowed, axes: BOTH });
  }

  forget(axes: Axes): void {
    for (const entry of this.#reported) entry.axes = difference(entry.axes, axes);
    this.#reported = this.#reported.filter((entry) => entry.axes.length > 0);
    this.#isBound &&= this.#reported.length > 0;
  }

  /** What kind of echo a write is along each axis, if any. */
  recognise(write: Write, view: ViewState): Partial<Record<Axis, Echo>> {
    const entries = this.#candidates(view);
    const named = axesNamedBy(write);
    const find = (axes: Axes, among: PossibleEcho[]): Echo | undefined =>
      among.findLast(
        (entry) => overlaps(entry.axes, axes) && axes.every((axis) => isWriteOf(write, entry.camera, axis)),
      )?.echo;
    const whole = find(named, entries);
    this.#isBound ||= !!whole;
    // Half of a new view may match a recent one by chance. It counts only if there is a binding, or it changes nothing.
    const halves = this.#isBound ? entries : entries.filter(({ camera }) => camera === view.camera);
    return Object.fromEntries(named.map((axis) => [axis, whole ?? find([axis], halves)]));
  }

  /** The views that may be written back now. */
  #candidates({ camera, isMoving, events: { delivering } }: ViewState): PossibleEcho[] {
    const isRecent = (entry: ReportedView | undefined): boolean => !!entry && performance.now() - entry.time < MEMORY;
    if (this.#reported.length === 0 || !(isMoving || (this.#isBound && isRecent(this.#reported.at(-1)))))
      return this.#reported.filter((entry) => entry.isFollowed && this.isListenedTo && !delivering && isRecent(entry));
    if (!delivering) return this.#reported;
    // A listener writes back the view that it is being told of, or the present one. An older value is its own choice.
    const told = [delivering, camera].map((view) => ({ camera: view, echo: 'shown' as const, axes: BOTH }));
    return [...this.#reported.filter(({ echo }) => echo === 'proposed'), ...told];
  }
}
