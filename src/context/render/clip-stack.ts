import type { Clip } from '../state.js';
import type { Viewport } from '../viewport.js';
import { placeNativePath } from './native-path.js';
import type { NativeState } from './native-state.js';
import { isNear, PaintSpace } from './paint-space.js';
import { isShape, traceClipped, traceWhole } from './trace.js';
import type { Tracer } from './tracer.js';

/** Native saves to hold at most; Firefox ignores those past 1,024. Deeper clips share the last one. */
const MAX_SAVES = 1000;
/** Past this many saves, clips share one in groups, so that restoring out of a deep nest redoes only a few. */
const SINGLE_SAVES = 512;
const GROUP_SIZE = 16;

/** Keeps the native clip equal to the user's. Only clips need a native `save`. */
export class ClipStack {
  /** The clip in effect. */
  top: Clip | undefined = undefined;
  /** The clip that was in effect at each native save. */
  readonly #saves: (Clip | undefined)[] = [];
  /** The saved clips are also a set, so that one is found quickly. */
  readonly #saved = new Set<Clip | undefined>();
  /** Clips added since the last save. */
  #sharing = 0;
  readonly #space = new PaintSpace();
  readonly #native: NativeState;
  readonly #tracer: Tracer;

  constructor(native: NativeState, tracer: Tracer) {
    this.#native = native;
    this.#tracer = tracer;
  }

  /** The host has dropped its saves. */
  forget(): void {
    this.top = undefined;
    this.#saves.length = 0;
    this.#saved.clear();
  }

  clear(): void {
    while (this.top) this.#pop();
  }

  apply(wanted: Clip | undefined, viewport: Viewport): void {
    const missing = [];
    let clip = wanted;
    for (; clip && clip !== this.top && !this.#saved.has(clip); clip = clip.parent) missing.push(clip);
    while (this.top !== clip) this.#pop();
    if (missing.length === 0) return;

    const { width, height } = this.#native.context.canvas;
    this.#space.visible.set(-1, -1, width + 1, height + 1);
    for (const next of missing.reverse()) {
      const saves = this.#saves.length;
      if (saves < SINGLE_SAVES || (saves < MAX_SAVES && this.#sharing >= GROUP_SIZE)) {
        this.#saves.push(this.top);
        this.#saved.add(this.top);
        this.#sharing = 0;
        this.#native.context.save();
      }
      this.#sharing++;
      this.top = next;
      this.#add(next, viewport);
    }
  }

  #pop(): void {
    this.top = this.#saves.pop();
    this.#saved.delete(this.top);
    this.#sharing = GROUP_SIZE;
    this.#native.context.restore();
    this.#native.forget();
    this.#tracer.release();
  }

  #add({ path, transform, rule }: Clip, viewport: Viewport): void {
    const space = this.#space.update(viewport, transform);
    const { context } = this.#native;
    if (!isShape(path)) {
      const placed = placeNativePath(space, path);
      this.#native.setMatrix(space.matrix, 0);
      return context.clip(placed, rule);
    }
    space.useBitmapSpace();
    this.#native.setMatrix(space.matrix, 0);
    const bounds = space.bitmapBounds(path.data.bounds, path.frame);
    (isNear(bounds) && space.visible.touches(bounds) ? traceWhole : traceClipped)(space, path, this.#tracer);
    // Some engines take an empty path for no clip at all.
    if (this.#tracer.isEmpty) this.#tracer.rect(-2, -2, 1, 1);
    context.clip(rule);
  }
}
