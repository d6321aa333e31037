import type { Frame, Raster } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { stretch } from '../../geometry/mapping.js';
import type { Snapshot } from '../record/snapshot.js';
import type { PictureView } from '../replay/picture-view.js';
import { PictureCache } from './picture-cache.js';

/** A cache that was begun at more than this many times another zoom is given up. */
const MAX_ZOOM = 2.5;

const pixelsIn = (box: Box): number => (box.hasArea ? box.width * box.height : 0);
const showsMore = (one: PictureCache, other: PictureCache): boolean => stretch(one.view.mappingTo(other.view)) > 1.2;

/** Whether most of one's area lies in the other's. */
function mostlyOverlap(cached: PictureView, view: PictureView): boolean {
  const area = cached.areaIn(view);
  return 2 * pixelsIn(area.within(view.area)) >= Math.min(pixelsIn(area), pixelsIn(view.area));
}

/** What a frame wants of a costly picture. */
export interface CacheRequest {
  readonly view: PictureView;
  readonly snapshot: Snapshot;
  /** See `CacheOptions`. */
  readonly blendingSerials: readonly number[] | undefined;
  /** The frame whose budget counts; nothing if all must be drawn now. */
  readonly frame: Frame | undefined;
  readonly isMoving: boolean;
}

/**
 * Follows the view with caches. One cache serves for as long as the view only pans. For any other view a new one is
 * drawn, and meanwhile the old one is a placeholder.
 */
export class ProgressiveRenderer {
  #shown: PictureCache | undefined;
  #next: PictureCache | undefined;
  /** An older cache that takes in more, for the rim of a zoom out. */
  #wider: PictureCache | undefined;
  /** Whether a cache has been given up for a view near its own, and none has been finished since. */
  #hasRestarted = false;

  /** Brings the caches as far as the frame allows. @returns Whether they show the request just as it is. */
  update(request: CacheRequest): boolean {
    const { view, snapshot, blendingSerials, frame } = request;
    const isEdited = snapshot !== (this.#next ?? this.#shown)?.snapshot;
    if (this.#wider?.snapshot !== snapshot) this.#dropWider();
    if (this.#next?.isFilled) this.#promoteNext();
    if (this.#next && !(frame && this.#goesOnWith(this.#next, request))) this.#cancelNext();

    const shown = this.#shown;
    if (shown) {
      shown.isPlaceholder = !fits(shown, request);
      if (!shown.isPlaceholder) shown.cover(view);
      if (!shown.isPlaceholder || frame) shown.applyEdits(snapshot, frame);
    }
    let cache = shown;
    if (cache && !cache.isPlaceholder && !cache.isOutdated) {
      this.#cancelNext();
      cache.work(frame, isEdited);
      // A job that has now ended may have kept it from covering the view.
      if (cache.cover(view)) cache.work(frame, isEdited);
    } else {
      const editedSerials = frame && shown?.stack.editedSerials;
      cache = this.#next ??= new PictureCache(view, snapshot, { blendingSerials, editedSerials });
      cache.applyEdits(snapshot, frame);
      cache.work(frame, isEdited);
      if (cache.isFilled) this.#promoteNext();
    }
    const isAligned = cache.view.isAlignedWith(view);
    if (!isAligned && !frame?.isMoving) frame?.redrawAfter(0);
    return isAligned && cache.isCurrent;
  }

  /** Shows the best that there is: one cache, and others where that one ends. */
  show(target: Raster, view: PictureView, alpha: number): void {
    const [first, ...others] = [this.#shown, this.#wider, this.#next].filter((cache) => !!cache);
    const covered = [first.view];
    for (const { stack } of others) {
      if (covered.some((other) => other.area.grown(0.01).holds(view.areaIn(other)))) break;
      for (const plane of stack.planes) stack.showPlane(plane, target, view, alpha, covered);
      covered.push(stack.view);
    }
    first.show(target, view, alpha);
  }

  /** Call for a frame that needs no cache. What is cached stays for later, unless the picture has become another. */
  standBy(snapshot: Snapshot): void {
    this.#cancelNext();
    if (this.#shown && !snapshot.changesSince(this.#shown.snapshot)) this.release();
  }

  release(): void {
    this.#cancelNext();
    this.#dropWider();
    this.#shown?.release();
    this.#shown = undefined;
  }

  /**
   * While the view moves, a cache of nearly that view is better than starting again in every frame. At rest it is given
   * up for the exact view, but only once in a row: a view that creeps, as under `follow`, would never get a whole one.
   */
  #goesOnWith(next: PictureCache, request: CacheRequest): boolean {
    if (fits(next, request)) return true;
    if (!isNear(next.view, request.view)) return false;
    if (request.isMoving || this.#hasRestarted) return true;
    this.#hasRestarted = true;
    return false;
  }

  #cancelNext(): void {
    this.#next?.release();
    this.#next = undefined;
  }

  #promoteNext(): void {
    const [before, next] = [this.#shown, this.#next!];
    this.#shown = next;
    this.#hasRestarted = false;
    this.#next = undefined;
    if (this.#wider && !showsMore(this.#wider, next)) this.#dropWider();
    if (before && !this.#wider && before.stack.lifted.size === 0 && showsMore(before, next)) this.#wider = before;
    else before?.release();
  }

  #dropWider(): void {
    this.#wider?.release();
    this.#wider = undefined;
  }
}

/** Whether a cache can serve a request. While the view moves, it may lie a fraction of a pixel off. */
function fits(cache: PictureCache, { view, blendingSerials, isMoving }: CacheRequest): boolean {
  const isPan = isMoving ? cache.view.isPanOf(view) : cache.view.isAlignedWith(view);
  return isPan && mostlyOverlap(cache.view, view) && String(cache.options.blendingSerials) === String(blendingSerials);
}

function isNear(cached: PictureView, view: PictureView): boolean {
  const zoom = stretch(cached.mappingTo(view));
  return zoom < MAX_ZOOM && zoom > 1 / MAX_ZOOM && mostlyOverlap(cached, view);
}
