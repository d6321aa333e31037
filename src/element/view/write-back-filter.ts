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

function isWriteOf({ given, camera }: Write, other: Camera): boolean {
  return (Object.keys(given) as ViewKey[]).every((key) => {
    if (key !== 'x' && key !== 'y') return camera[key] === other[key];
    const isNear = Math.abs(subtract(camera[key], other[key]).hi) * zoomOf(other, key) < SAME_PLACE;
    return isNear || String(given[key]) === String(other[key].hi);
  });
}

/** Remembers the views that a moving element has lately reported, to recognise them when a two-way binding writes them back. */
export class WriteBackFilter {
  #entries: { camera: Camera; isShown: boolean; time: number }[] = [];
  /** Whether anything was written back during this movement, so that more may follow once it is over. */
  #isBound = false;

  note(camera: Camera, isShown: boolean): void {
    const time = performance.now();
    this.#entries = this.#entries.filter(
      (entry, index, all) => index >= all.length - ALWAYS_KEPT || time - entry.time < MEMORY,
    );
    this.#entries.push({ camera, isShown, time });
  }

  clear(): void {
    this.#entries = [];
    this.#isBound = false;
  }

  /** `shown` for a view that the element has been through, `proposed` for one that a listener vetoed. */
  recognise(write: Write, isMoving: boolean): 'shown' | 'proposed' | undefined {
    const last = this.#entries.at(-1);
    if (!last || !(isMoving || (this.#isBound && performance.now() - last.time < MEMORY))) return undefined;
    const entry = this.#entries.findLast(({ camera }) => isWriteOf(write, camera));
    this.#isBound ||= !!entry;
    return entry && (entry.isShown ? 'shown' : 'proposed');
  }
}
