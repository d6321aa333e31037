// A frame shows one scene, whole and in order, and never an older one than the frame before did. That scene may be late,
// or moved from another view, with a blank rim where that view ended. Only the very first drawing shows in parts. After a
// context loss, a frame shows nothing until the scene is whole again.
//
// An `Update` draws what the shown image lacks on patches, and commits them together. Only then is a newer scene taken up.
// `Pace` runs the update for a change within its frame if that is quick. All else goes on between frames.
import { lossCount, type Raster } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { stretch } from '../../geometry/mapping.js';
import type { BitmapView } from '../bitmap-view.js';
import { type CachedImage, showImage } from './cached-image.js';
import { Pace } from './pace.js';
import type { Scene, SceneRequest } from './scene.js';
import { pixelsIn, Update } from './update.js';

/** An update that was begun at more than this many times another zoom is given up. */
const MAX_ZOOM = 2.5;

const showsMore = (one: BitmapView, other: BitmapView): boolean => stretch(one.mappingTo(other)) > 1.2;

/** Shows a costly drawing on one render target, from frame to frame. */
export class SceneCache<Shown extends Scene> {
  #shown: CachedImage<Shown> | undefined;
  /** An image of the same scene that takes in more, for the rim of a zoom out. */
  #wider: CachedImage<Shown> | undefined;
  #pending: Update<Shown> | undefined;
  /** Whether the shown image has taken up a newer scene than that of the pending update. */
  #isPendingOlder = false;
  /** Whether an update has been given up for a view near its own, and none has been committed since. */
  #hasRestarted = false;
  #hasShownShapes = false;
  #last: { request: SceneRequest<Shown>; wasDirect: boolean } | undefined;
  #lossCount = lossCount();
  readonly #pace = new Pace();

  /** The images to show, the sharpest first. */
  get images(): CachedImage<Shown>[] {
    const first = this.#shown ?? (this.#pending?.showsProgress ? this.#pending.progress : undefined);
    return [first, this.#wider].filter((image) => !!image);
  }

  /** Call for a frame that is drawn without the cache. An image of the same scene stays for later. */
  bypass(request: SceneRequest<Shown>): void {
    this.#cancel();
    if (!this.#shown?.request.scene.equals(request.scene)) this.release();
    this.#hasShownShapes ||= request.view.area.hasArea;
    this.#last = { request, wasDirect: true };
  }

  /** Brings the images as near to a request as its frame allows. Its view must have an area. */
  update(request: SceneRequest<Shown>): void {
    const { scene, view, frame, backdropKey } = request;
    const last = this.#last;
    this.#last = { request, wasDirect: false };
    if (this.#lossCount !== lossCount()) this.release();
    // A view that is set anew in every frame is moving too, though no gesture says so.
    const isMoving = !!frame && (frame.isMoving || (!!last && !last.request.view.equals(view)));
    const seen = last?.wasDirect ? last.request : (this.#shown ?? this.#pending)?.request;
    // Whether the frame would lack an edit, or blend with an old backdrop. Another view alone never holds it up.
    const isBehind =
      !!frame && !!seen && (!seen.scene.equals(scene) || (!isMoving && seen.backdropKey !== backdropKey));

    // The last frame was cheap, and so is drawing it once more, for an image to start from or to stand in.
    if (last?.wasDirect && last.request.view.area.hasArea && !this.#covers(view, isMoving)) this.#drawNow(last.request);
    if (this.#pending && !this.#goesOn(this.#pending, request, isMoving)) this.#cancel();
    while ((this.#pending ??= this.#plan(request, isMoving))) {
      const { job, work } = this.#pending;
      if (!this.#pace.advance(job, work, frame, isBehind)) break;
      this.#commit(request);
    }
    if (isBehind && this.#pending && !this.#pending.base) this.#repairStandIn(request);
    // Only a gesture or an animation is sure to bring a frame at rest.
    if (isMoving && !frame.isMoving && !(this.#pending ?? this.#shown)?.view.isAlignedWith(view)) frame.redrawAfter(0);
  }

  /** @param drawn Where the scene of the images reaches now. A wider image, being magnified, reaches further. */
  show(target: Raster, view: BitmapView, drawn: BitmapView, alpha: number): void {
    const [first, wider] = this.images;
    if (wider && drawn.area.hasArea && !first.view.area.holds(drawn.areaIn(first.view)))
      showImage(wider, target, view, alpha, { outer: drawn, hole: first.view });
    if (first) showImage(first, target, view, alpha);
  }

  release(): void {
    this.#cancel();
    this.#shown?.bitmap.release();
    this.#wider?.bitmap.release();
    this.#shown = this.#wider = undefined;
    this.#lossCount = lossCount();
  }

  /** @returns Nothing if the shown image meets the request. */
  #plan(request: SceneRequest<Shown>, isMoving: boolean): Update<Shown> | undefined {
    const { scene, view, frame, backdropKey } = request;
    const shown = this.#shown;
    if (shown?.request === request) return undefined;
    if (!shown || !fits(shown.view, view, isMoving))
      return new Update(undefined, request, !this.#hasShownShapes && !!frame && frame.target.kind !== 'export');
    const isSame = shown.request.scene.equals(scene) && shown.request.backdropKey === backdropKey;
    return isSame && this.#covers(view, isMoving) ? undefined : new Update(shown, request);
  }

  #covers(view: BitmapView, isMoving: boolean): boolean {
    const own = this.#shown?.view;
    return !!own && fits(own, view, isMoving) && own.area.holds(view.areaIn(own));
  }

  /**
   * While the view moves, an image of nearly that view is better than starting again in every frame. At rest it is given
   * up for the exact view, but only once in a row: a view that creeps, as under `follow`, would never get a whole one.
   */
  #goesOn({ job, request: begun }: Update<Shown>, request: SceneRequest<Shown>, isMoving: boolean): boolean {
    const { view, target, frame, backdropKey } = request;
    if (this.#isPendingOlder && backdropKey !== undefined) return false;
    // A job that has thrown leaves its patches half drawn.
    if (job.isDone) return !job.hasFailed;
    const [toView, canvas] = [begun.view.mappingTo(view), target.area];
    const [zoom, moved] = [stretch(toView), toView.mapBox(canvas, new Box())];
    const overlaps = 2 * pixelsIn(moved.within(canvas)) >= Math.min(pixelsIn(moved), pixelsIn(canvas));
    if (!(overlaps && zoom < MAX_ZOOM && zoom > 1 / MAX_ZOOM)) return false;
    if (fits(begun.view, view, isMoving)) return true;
    if (!frame) return false;
    if (isMoving || this.#hasRestarted) return true;
    this.#hasRestarted = true;
    return false;
  }

  #commit(request: SceneRequest<Shown>): void {
    const update = this.#pending!;
    this.#pending = undefined;
    this.#hasRestarted = false;
    // Showing it now would go back in time.
    if (this.#isPendingOlder) this.#pending = updateInOwnView(update.commit(), request);
    else this.#promote(update);
    this.#isPendingOlder = false;
  }

  #promote(update: Update<Shown>): void {
    const image = update.commit();
    const older = [this.#wider, this.#shown].filter((one) => !!one).filter((one) => one !== update.base);
    this.#wider = older.find(
      ({ request, view }) => request.scene.equals(image.request.scene) && showsMore(view, image.view),
    );
    for (const one of older) if (one !== this.#wider) one.bitmap.release();
    this.#shown = image;
    this.#hasShownShapes = true;
  }

  #drawNow(request: SceneRequest<Shown>): void {
    const update = new Update(undefined, request);
    this.#pace.advance(update.job, update.work);
    this.#promote(update);
  }

  /** While another view is being drawn, a quick change shows in the image that stands in. */
  #repairStandIn(request: SceneRequest<Shown>): void {
    const shown = this.#shown;
    if (!shown || shown.request.scene.equals(request.scene) || request.backdropKey !== undefined) return;
    const update = updateInOwnView(shown, request);
    this.#pace.runIfQuick(update.job, update.work, request.frame!);
    if (!update.job.isDone) return update.cancel();
    this.#promote(update);
    this.#isPendingOlder = !this.#pending!.request.scene.equals(request.scene);
  }

  #cancel(): void {
    this.#pending?.cancel();
    if (this.#pending?.base !== this.#shown) this.#pending?.base?.bitmap.release();
    this.#pending = undefined;
    this.#isPendingOlder = false;
  }
}

/** Whether an image in one view serves another. While the view moves, it may lie a fraction of a pixel off. */
function fits(own: BitmapView, view: BitmapView, isMoving: boolean): boolean {
  return isMoving ? own.isPanOf(view) : own.isAlignedWith(view);
}

/** Brings an image to a request's scene, as far as the canvas showed that scene in the image's own view. */
function updateInOwnView<Shown extends Scene>(image: CachedImage<Shown>, request: SceneRequest<Shown>): Update<Shown> {
  const own = image.request.view;
  const area = request.view.areaIn(own).within(request.target.area).roundedOut();
  return new Update(image, { ...request, view: area.hasArea ? own.withArea(area) : own });
}
