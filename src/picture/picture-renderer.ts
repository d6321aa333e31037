// Draws one picture on one render target. If what is in view is cheap, it is replayed directly in every frame. If it is
// costly, it goes through a `SceneCache`. Either way, the shapes and labels of a frame are those of one snapshot.
import type { FarContext } from '../context/index.js';
import { type Frame, type FrameResource, type Raster, rasterOf, type VectorOutput } from '../context/internal.js';
import { Box } from '../geometry/box.js';
import { isInvertible } from '../geometry/mapping.js';
import { Job } from '../scheduler/job.js';
import type { BitmapView } from './bitmap-view.js';
import { SceneCache } from './cache/scene-cache.js';
import { LabelRenderer } from './labels/label-renderer.js';
import { PictureScene } from './picture-scene.js';
import type { PictureContent } from './record/content.js';
import type { Slots } from './record/indexed-page.js';
import { indexPaths, unindexedSegmentsIn } from './record/indexer.js';
import type { Snapshot } from './record/snapshot.js';
import { collectIfCheap, MAX_INDEXED } from './replay/cost.js';
import { queryOf, viewOn } from './replay/picture-view.js';
import { BitmapPlayer } from './replay/bitmap-player.js';

/** Pages without an index that one frame may look through, shape by shape. */
const MAX_SCANNED = 64;

/** Vectors can't come from a cache, so a back end that writes them replays pictures by itself. */
export interface PictureOutput extends VectorOutput {
  /** @param rasterize Draws the picture's shapes in the usual way. */
  writePicture(snapshot: Snapshot, view: BitmapView, rasterize: () => void): void;
}

export class PictureRenderer implements FrameResource {
  readonly #content: PictureContent;
  readonly #isProgressive: boolean;
  readonly labels = new LabelRenderer();
  readonly #cache = new SceneCache<PictureScene>();
  #indexing: Job | undefined;
  /** The picture as it was at the last call. What that call showed may be older. */
  #newest: Snapshot | undefined;
  #hasDrawn = false;

  constructor(content: PictureContent, isProgressive: boolean) {
    this.#content = content;
    this.#isProgressive = isProgressive;
  }

  get isOutdated(): boolean {
    return !this.#content.isAt(this.#newest);
  }

  /** @returns Where the picture was put, unless it has collapsed. */
  draw(ctx: FarContext): BitmapView | undefined {
    const target = rasterOf(ctx);
    const { frame } = target.renderer;
    const newest = (this.#newest = (frame?.isSameMoment && this.#newest) || this.#content.snapshot());
    let view = viewOn(target, newest);
    if (!isInvertible(view.toBitmap)) return undefined;

    // Without a frame to leave work with, all is drawn now.
    const progressiveFrame = this.#isProgressive && !frame?.isInFull ? frame : undefined;
    if (progressiveFrame && !this.#hasDrawn && !this.#indexLongPaths(newest, progressiveFrame)) return view;
    this.#hasDrawn = true;
    const hasLabels = frame?.hasLabels ?? true;
    const snapshot = hasLabels ? this.labels.prepare(target, view, newest, progressiveFrame) : newest;
    if (snapshot !== newest) view = viewOn(target, snapshot);

    const writer = target.vectorOutput as PictureOutput | undefined;
    writer?.writePicture(snapshot, view, () => this.#drawShapes(ctx, view, snapshot, undefined));
    const shown = writer ? snapshot : this.#drawShapes(ctx, view, snapshot, progressiveFrame);
    if (hasLabels) this.labels.draw(target, view, shown, progressiveFrame);
    return view;
  }

  release(): void {
    this.#cache.release();
  }

  /** @returns The snapshot whose shapes it showed, if any. */
  #drawShapes(ctx: FarContext, view: BitmapView, snapshot: Snapshot, frame: Frame | undefined): Snapshot | undefined {
    const target = rasterOf(ctx);
    const below = PictureScene.belowBlending(snapshot);
    const request = { scene: below, view, target, frame };
    const shapes = view.area.hasArea ? findCheapShapes(view, snapshot, !!frame) : [];
    if (shapes) {
      this.#cache.bypass(request);
      if (shapes.length > 0) drawDirectly(shapes, ctx, view, snapshot);
      return snapshot;
    }
    const isRestCheap = collectIfCheap(snapshot, below.shapesAbove(view), view);
    this.#cache.update(
      isRestCheap
        ? request
        : { ...request, scene: new PictureScene(snapshot), backdropKey: backdropKeyOf(target, frame) },
    );
    return this.#showCached(target, view);
  }

  /** Shows the cached scene, and draws the rest of its snapshot over it. @returns That snapshot. */
  #showCached(target: Raster, newest: BitmapView): Snapshot | undefined {
    const { images } = this.#cache;
    if (images.length === 0) return undefined;
    const { scene } = images[0].request;
    // A late scene may lie elsewhere than the newest. Beyond its images, the rest of it may not be cheap.
    const covered = images.reduce((box, image) => box.includeBox(image.view.areaIn(newest)), new Box());
    const view = newest.withArea(target.area).within(covered);
    if (!view.area.hasArea) return scene.snapshot;
    const [above, drawn] = [[...scene.shapesAbove(view)], viewOn(target, scene.snapshot)];
    const alpha = target.state.globalAlpha;
    const draw = (raster: Raster, within: BitmapView, cacheAlpha: number): void => {
      this.#cache.show(raster, within, drawn, cacheAlpha);
      if (above.length > 0) BitmapPlayer.play(scene.snapshot, above, raster, within);
    };
    // The two parts must fade as one.
    if (alpha === 1 || above.length === 0) draw(target, view, alpha);
    else view.drawGroup(target, { alpha, blendsWithTarget: true }, (raster, within) => draw(raster, within, 1));
    return scene.snapshot;
  }

  /** A very long path may turn out cheap, but only its index can tell. So the first drawing waits. @returns Whether it is ready. */
  #indexLongPaths({ pages }: Snapshot, frame: Frame): boolean {
    if (!this.#indexing && unindexedSegmentsIn(pages) > MAX_INDEXED) this.#indexing = new Job(indexPaths(pages));
    if (this.#indexing) frame.run(this.#indexing);
    return this.#indexing?.isDone ?? true;
  }
}

/** Nothing if the target is blank, which only a frame is known to start as. */
function backdropKeyOf({ renderer }: Raster, frame: Frame | undefined): unknown {
  const isOpaque = renderer.context.getContextAttributes?.().alpha === false;
  if (renderer.frame && !renderer.hasDrawn && !isOpaque) return undefined;
  return frame?.backdropKey() ?? Symbol();
}

function findCheapShapes(view: BitmapView, snapshot: Snapshot, isProgressive: boolean): Slots[] | undefined {
  const query = queryOf(view);
  const slowPages = query.slowPages(snapshot);
  if (isProgressive && slowPages.length > MAX_SCANNED) return undefined;
  const shapes = collectIfCheap(snapshot, snapshot.search(query), view);
  // A page that is never idle gets its index this way, a little in each frame.
  if (shapes) slowPages[0]?.index.build();
  return shapes;
}

/** A picture with a size is a canvas of its own: it fades as a whole, and blends only with itself. */
function drawDirectly(shapes: Slots[], ctx: FarContext, view: BitmapView, snapshot: Snapshot): void {
  const target = rasterOf(ctx);
  const alpha = target.state.globalAlpha;
  if (!snapshot.size || (alpha === 1 && !snapshot.blendingCount))
    BitmapPlayer.play(snapshot, shapes, target, view, { alpha, rects: ctx });
  else view.drawGroup(target, { alpha }, (raster, within) => BitmapPlayer.play(snapshot, shapes, raster, within));
}
