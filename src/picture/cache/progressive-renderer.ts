import type { Frame, Raster } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { stretch } from '../../geometry/mapping.js';
import type { Snapshot } from '../record/snapshot.js';
import type { PictureView } from '../replay/picture-view.js';
import { PictureCache } from './picture-cache.js';

/** A cache that was begun at more than this many times another zoom is given up. */
const MOST_ZOOM = 2.5;

const pixelsIn = (box: Box): number => (box.hasArea ? box.width * box.height : 0);
const showsMore = (one: PictureCache, other: PictureCache): boolean => stretch(one.view.mappingTo(other.view)) > 1.2;

/** Whether most of one's area lies in the other's. */
function mostlyOverlap(cached: PictureView, view: PictureView): boolean {
  const area = cached.areaIn(view);
  return 2 * pixelsIn(area.within(view.area)) >= Math.min(pixelsIn(area), pixelsIn(view.area));
}

/** What a frame wants of a costly picture. */
export interface Request {
  readonly view: PictureView;
  readonly snapshot: Snapshot;
  /** See `CacheOptions`. */
  readonly blendingRanks: readonly number[] | undefined;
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
  #overview: PictureCache | undefined;

  /** Brings the caches as far as the frame allows. @returns Whether they show the request just as it is. */
  update(request: Request): boolean {
    const { view, snapshot, blendingRanks, frame } = request;
    const isEdited = snapshot !== (this.#next ?? this.#shown)?.snapshot;
    if (this.#overview?.snapshot !== snapshot) this.#dropOverview();
    if (this.#next && !isWorthFinishing(this.#next, request)) this.pause();
    for (;;) {
      if (this.#next?.isFilled) this.#promoteNext();
      const shown = this.#shown;
      const isUsable = !!shown && fits(shown, request);
      if (shown) shown.isPlaceholder = !isUsable;
      if (isUsable) shown.cover(view);
      if (isUsable || frame) shown?.follow(snapshot, frame);
      if (isUsable && !shown.isOutdated) {
        this.pause();
        shown.work(frame, isEdited);
        // A job in progress may have kept it from taking in the view.
        if (shown.isCurrent && !shown.view.area.holds(view.areaIn(shown.view))) continue;
        if (!shown.view.isAlignedWith(view)) frame?.redrawAtRest();
        return shown.isCurrent && shown.view.isAlignedWith(view);
      }
      const editedRanks = frame && shown?.stack.editedRanks;
      const next = (this.#next ??= new PictureCache(view, snapshot, { blendingRanks, editedRanks }));
      next.follow(snapshot, frame);
      next.work(frame, isEdited);
      if (next.isFilled) continue;
      if (!next.view.isAlignedWith(view)) frame?.redrawAtRest();
      return false;
    }
  }

  /** Shows the best that there is: one cache, and others where that one ends. */
  show(target: Raster, view: PictureView, alpha: number): void {
    const [first, ...others] = [this.#shown, this.#overview, this.#next].filter((cache) => !!cache);
    const covered = [first.view];
    for (const { stack } of others) {
      if (covered.some((other) => other.area.grown(0.01).holds(view.areaIn(other)))) break;
      for (const plane of stack.planes) stack.showPlane(plane, target, view, alpha, covered);
      covered.push(stack.view);
    }
    first.show(target, view, alpha);
  }

  /** Gives up the cache that is being drawn. */
  pause(): void {
    this.#next?.release();
    this.#next = undefined;
  }

  release(): void {
    this.pause();
    this.#dropOverview();
    this.#shown?.release();
    this.#shown = undefined;
  }

  #promoteNext(): void {
    const [before, next] = [this.#shown, this.#next!];
    this.#shown = next;
    this.#next = undefined;
    if (this.#overview && !showsMore(this.#overview, next)) this.#dropOverview();
    if (before && !this.#overview && before.stack.lifted.size === 0 && showsMore(before, next)) this.#overview = before;
    else before?.release();
  }

  #dropOverview(): void {
    this.#overview?.release();
    this.#overview = undefined;
  }
}

/** Whether a cache can serve a request. While the view moves, it may lie a fraction of a pixel off. */
function fits(cache: PictureCache, { view, blendingRanks, isMoving }: Request): boolean {
  const isPan = isMoving ? cache.view.isPanOf(view) : cache.view.isAlignedWith(view);
  return isPan && mostlyOverlap(cache.view, view) && String(cache.options.blendingRanks) === String(blendingRanks);
}

/** While the view moves, a cache of nearly that view is better than starting again in every frame. */
function isWorthFinishing(cache: PictureCache, request: Request): boolean {
  const zoom = stretch(cache.view.mappingTo(request.view));
  const isNear = zoom < MOST_ZOOM && zoom > 1 / MOST_ZOOM && mostlyOverlap(cache.view, request.view);
  return fits(cache, request) || (request.isMoving && isNear);
}
