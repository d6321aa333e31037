import { type Bitmap, composite, copyBackdrop, drawOnBitmap } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { Job, type Steps } from '../../scheduler/job.js';
import type { BitmapView } from '../bitmap-view.js';
import type { CachedImage } from './cached-image.js';
import { Region } from './region.js';
import type { Addition, Scene, SceneRequest } from './scene.js';

/** Pixels. An image's area is rounded out to this, so that a slow pan seldom moves it. */
const AREA_STEP = 16;
/** Pixels round a patch. Browsers antialias a shape slightly differently where the bitmap's edge cuts it. */
const MARGIN = 32;
/** What a further patch costs, as the pixels that would cost as much. */
const PATCH_COST = 200 ** 2;
/** From this share of an image, drawing all of it is quicker than sorting out what is dirty. */
const MOSTLY = 3 / 4;

export const pixelsIn = (box: Box): number => (box.hasArea ? box.width * box.height : 0);
const boundsOf = (boxes: Box[]): Box => boxes.reduce((bounds, box) => bounds.includeBox(box), new Box());

/** Boxes of an image, drawn anew on a bitmap that holds `source`. */
interface Patch {
  readonly boxes: Box[];
  readonly source: Box;
  readonly view: BitmapView;
  readonly bitmap: Bitmap;
  readonly scene: Scene;
  /** Whether it goes over what the image holds there, and not in its place. */
  readonly isAddition: boolean;
}

/** Draws what an image lacks to meet a request. It draws on patches, so the image stays as it is until the commit. */
export class Update<Shown extends Scene> {
  /** That of the image to come. */
  readonly view: BitmapView;
  readonly job: Job;
  /** In the scene's measure. */
  readonly work: number;
  readonly #patches: Patch[] = [];
  /** Where the image to come holds the backdrop too. */
  readonly #blended: Box[];
  readonly #isWhole: boolean;

  /** @param base An image whose view differs from the request's by no more than a pan. Without one, all is drawn. */
  constructor(
    readonly base: CachedImage<Shown> | undefined,
    readonly request: SceneRequest<Shown>,
    readonly showsProgress = false,
  ) {
    const { scene } = request;
    const view = (this.view = viewFor(base, request));
    const dirty = new Region(view.area);
    this.#blended = blendedBoxesOf(request, view);
    const addition = base && this.#markDirty(base, dirty);
    this.#isWhole = !base || dirty.shareOf(view.area) > MOSTLY;
    if (this.#isWhole) dirty.add(view.area);
    this.work = scene.workIn(view, dirty);
    if (addition?.area.within(view.area).hasArea && !this.#isWhole) {
      const added = new Region(view.area, [addition.area]);
      this.work += addition.scene.workIn(view, added);
      this.#addPatch(added.boxes(), addition.scene, true);
    }
    for (const boxes of this.#group(dirty.boxes())) this.#addPatch(boxes, scene, false);
    this.job = new Job(this.#draw(), { isLong: !base, showsProgress });
  }

  /** As much of an image without a base as has been drawn. */
  get progress(): CachedImage<Shown> {
    return this.#imageOn(this.#patches[0].bitmap);
  }

  /** Call when the job is done. It uses up the base. */
  commit(): CachedImage<Shown> {
    const bitmap = this.#moveBase();
    drawOnBitmap(bitmap, (native) => {
      for (const { boxes, source, bitmap: patch, isAddition } of this.#patches) {
        // One clip for all boxes would be quicker, but on a GPU it gives wrong pixels.
        for (const { left, top, width, height } of boxes) {
          if (!isAddition) native.clearRect(left, top, width, height);
          native.drawImage(patch.canvas, left - source.left, top - source.top, width, height, left, top, width, height);
        }
      }
    });
    bitmap.flush();
    this.cancel();
    return this.#imageOn(bitmap);
  }

  cancel(): void {
    this.job.cancel();
    for (const { bitmap } of this.#patches.splice(0)) bitmap.release();
  }

  #imageOn(bitmap: Bitmap): CachedImage<Shown> {
    return { request: this.request, bitmap, view: this.view, blended: this.#blended };
  }

  /** Marks what a pan has uncovered, what has been edited, and all that holds or needs the backdrop. */
  #markDirty(base: CachedImage<Shown>, dirty: Region): Addition | undefined {
    const { width, height } = this.view.area;
    const { left, top, right, bottom } = base.view.areaIn(this.view);
    dirty.add(new Box(0, 0, width, top));
    dirty.add(new Box(0, 0, left, height));
    dirty.add(new Box(right, 0, width, height));
    dirty.add(new Box(0, bottom, width, height));
    for (const box of base.blended) dirty.add(box.moved(left, top));
    for (const box of this.#blended) dirty.add(box);
    return this.request.scene.markChanges(base.request.scene, this.view, dirty);
  }

  /** A patch for each box, or one for all if that is cheaper. */
  #group(boxes: Box[]): Box[][] {
    const costOf = (box: Box): number => pixelsIn(box.grown(MARGIN)) + PATCH_COST;
    const apart = boxes.reduce((sum, box) => sum + costOf(box), 0);
    return apart <= costOf(boundsOf(boxes)) ? boxes.map((box) => [box]) : [boxes];
  }

  #addPatch(boxes: Box[], scene: Scene, isAddition: boolean): void {
    const source = boundsOf(boxes).grown(MARGIN).within(this.view.area);
    const view = this.view.cropped(source);
    const blended = isAddition ? [] : this.#blended.filter((box) => box.touches(source));
    // Copying the backdrop of an accelerated target onto a software bitmap would wait for the GPU.
    const bitmap = blended.length > 0 ? view.borrowBitmap({}) : view.borrowBitmap();
    const inPatch = blended.map((box) => box.moved(-source.left, -source.top));
    copyBackdrop(this.request.target, bitmap, inPatch, view.areaIn(this.request.view));
    this.#patches.push({ boxes, source, view, bitmap, scene, isAddition });
  }

  *#draw(): Steps {
    for (const { boxes, source, view, bitmap, scene } of this.#patches) {
      const region = new Region(
        view.area,
        boxes.map((box) => box.moved(-source.left, -source.top)),
      );
      yield* scene.draw(bitmap, view, region, this.showsProgress);
    }
  }

  /** A bitmap that holds what stays of the base, in its new place. It is accelerated if the target is, so only patches are uploaded. */
  #moveBase(): Bitmap {
    const { base, view } = this;
    const { width = 0, height = 0 } = base?.bitmap.canvas ?? {};
    const isRoomy = width >= view.area.width && height >= view.area.height;
    // The room to spare serves the areas that a pan rounds out further.
    const bitmap = isRoomy ? base!.bitmap : view.withArea(view.area.grown(AREA_STEP / 2)).borrowBitmap({});
    if (base && !this.#isWhole && !(isRoomy && base.view.equals(view)))
      composite(bitmap, base.bitmap.canvas, base.view.areaIn(view), 1, 'copy');
    if (!isRoomy) base?.bitmap.release();
    return bitmap;
  }
}

function blendedBoxesOf({ scene, backdropKey }: SceneRequest<Scene>, view: BitmapView): Box[] {
  if (backdropKey === undefined) return [];
  const blending = new Region(view.area);
  scene.markBlending(view, blending);
  return blending.boxes();
}

function viewFor(base: CachedImage<Scene> | undefined, { view, backdropKey }: SceneRequest<Scene>): BitmapView {
  const from = base?.view ?? view;
  const wanted = view.areaIn(from);
  // Past the target's edge there is no backdrop to blend with.
  if (backdropKey !== undefined) return from.cropped(wanted);
  return base && from.area.holds(wanted) ? from : from.cropped(wanted.roundedOut(AREA_STEP));
}
