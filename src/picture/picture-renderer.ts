// Draws one picture on one render target. If what is in view is cheap, it is replayed directly in every frame. If it is
// costly, it goes through the caches in `cache/`.
import type { FarContext } from '../context/index.js';
import { type Frame, type FrameResource, type Raster, rasterOf, type VectorOutput } from '../context/internal.js';
import { isInvertible } from '../geometry/mapping.js';
import { Job } from '../scheduler/job.js';
import { BackdropCache } from './cache/backdrop-cache.js';
import { MAX_SPLITS } from './cache/plane-stack.js';
import { ProgressiveRenderer } from './cache/progressive-renderer.js';
import { LabelRenderer } from './labels/label-renderer.js';
import type { PictureContent } from './record/content.js';
import type { Slots } from './record/indexed-page.js';
import { indexPaths, unindexedSegmentsIn } from './record/indexer.js';
import type { Snapshot } from './record/snapshot.js';
import { collectIfCheap, MAX_INDEXED } from './replay/cost.js';
import { PictureView } from './replay/picture-view.js';
import { Player } from './replay/player.js';

/** Pages without an index that one frame may look through, shape by shape. */
const MAX_SCANNED = 64;
/** Shapes that erase or blend, of which each can be drawn directly over a cache of the rest. */
const MAX_BLENDING = 256;

/** Vectors can't come from a cache, so a back end that writes them replays pictures by itself. */
export interface PictureOutput extends VectorOutput {
  /** @param rasterize Draws the picture's shapes in the usual way. */
  writePicture(snapshot: Snapshot, view: PictureView, rasterize: () => void): void;
}

export class PictureRenderer implements FrameResource {
  readonly #content: PictureContent;
  readonly #isProgressive: boolean;
  readonly labels = new LabelRenderer();
  readonly #progressive = new ProgressiveRenderer();
  readonly #overBackdrop = new BackdropCache();
  #indexing: Job | undefined;
  #last: { view: PictureView; snapshot: Snapshot; wasDirect: boolean } | undefined;

  constructor(content: PictureContent, isProgressive: boolean) {
    this.#content = content;
    this.#isProgressive = isProgressive;
  }

  /** @returns Where the picture was put, unless it has collapsed. */
  draw(ctx: FarContext): PictureView | undefined {
    const target = rasterOf(ctx);
    const { frame } = target.renderer;
    const snapshot = (frame?.isSameMoment && this.#last?.snapshot) || this.#content.snapshot();
    const view = PictureView.on(target, snapshot);
    if (!isInvertible(view.toBitmap)) return undefined;

    // Without a frame to leave work with, all is drawn now.
    const progressiveFrame = this.#isProgressive && !frame?.isInFull ? frame : undefined;
    if (progressiveFrame && !this.#last && !this.#indexLongPaths(snapshot, progressiveFrame)) return view;
    const writer = target.vectorOutput as PictureOutput | undefined;
    let wasDirect = false;
    if (writer) writer.writePicture(snapshot, view, () => this.#drawShapes(ctx, view, snapshot, undefined));
    else wasDirect = this.#drawShapes(ctx, view, snapshot, progressiveFrame);
    this.#last = { view, snapshot, wasDirect };
    if (frame?.hasLabels ?? true) this.labels.draw(target, view, snapshot, progressiveFrame);
    return view;
  }

  release(): void {
    this.#progressive.release();
    this.#overBackdrop.release();
  }

  /** @returns Whether any were drawn directly. */
  #drawShapes(ctx: FarContext, view: PictureView, snapshot: Snapshot, frame: Frame | undefined): boolean {
    const shapes = view.area.hasArea ? findCheapShapes(view, snapshot, !!frame) : [];
    if (shapes) {
      this.#progressive.standBy(snapshot);
      this.#overBackdrop.release();
      if (shapes.length > 0) drawDirectly(shapes, ctx, view, snapshot);
    } else this.#drawCached(rasterOf(ctx), view, snapshot, frame);
    return !!shapes?.length;
  }

  /** A very long path may turn out cheap, but only its index can tell. So the first drawing waits. @returns Whether it is ready. */
  #indexLongPaths({ pages }: Snapshot, frame: Frame): boolean {
    if (!this.#indexing && unindexedSegmentsIn(pages) > MAX_INDEXED) this.#indexing = new Job(indexPaths(pages));
    if (this.#indexing) frame.run(this.#indexing);
    return this.#indexing?.isDone ?? true;
  }

  /** @param frame What does not fit in its time is left for later. Without a frame, all is drawn now. */
  #drawCached(target: Raster, view: PictureView, snapshot: Snapshot, frame: Frame | undefined): void {
    const last = this.#last;
    // The last frame was cheap, and so is drawing it once more, as a placeholder.
    if (frame && last?.wasDirect) {
      const blendingSerials = liftableBlendingSerials(last.view, last.snapshot);
      this.#progressive.update({ ...last, blendingSerials, frame: undefined, isMoving: false });
    }
    // A view that is set anew in every frame is moving too, though no gesture says so.
    const isMoving = !!frame && (frame.isMoving || (!!last && !last.view.equals(view)));
    const blendingSerials = liftableBlendingSerials(view, snapshot);
    const alpha = target.state.globalAlpha;
    // Only a frame is known to start blank.
    const isTargetBlank = !!target.renderer.frame && !target.renderer.hasDrawn;
    const needsBackdrop = !blendingSerials && !view.call.size && !isTargetBlank;
    const needsPlaceholder = !!frame && frame.target.kind !== 'export';
    if (needsBackdrop && !needsPlaceholder) return void this.#overBackdrop.draw(target, view, snapshot, frame, alpha);

    const isCurrent = this.#progressive.update({ view, snapshot, blendingSerials, frame, isMoving });
    if (!needsBackdrop) this.#overBackdrop.release();
    else if (!isMoving && isCurrent && this.#overBackdrop.draw(target, view, snapshot, frame, alpha)) return;
    // Only a gesture or an animation is sure to bring a frame at rest.
    else if (isMoving && !frame.isMoving) frame.redrawAfter(0);
    this.#progressive.show(target, view, alpha);
  }
}

function findCheapShapes(view: PictureView, snapshot: Snapshot, isProgressive: boolean): Slots[] | undefined {
  const query = view.query();
  const slowPages = query.slowPages(snapshot);
  if (isProgressive && slowPages.length > MAX_SCANNED) return undefined;
  const shapes = collectIfCheap(snapshot, snapshot.search(query), view);
  // A page that is never idle gets its index this way, a little in each frame.
  if (shapes) slowPages[0]?.index.build();
  return shapes;
}

/** A picture with a size is a canvas of its own: it fades as a whole, and blends only with itself. */
function drawDirectly(shapes: Slots[], ctx: FarContext, view: PictureView, snapshot: Snapshot): void {
  const target = rasterOf(ctx);
  const alpha = target.state.globalAlpha;
  if (!view.call.size || (alpha === 1 && !snapshot.blendingCount))
    Player.play(snapshot, shapes, target, view, { alpha, rects: ctx });
  else view.drawGroup(target, { alpha }, (raster, within) => Player.play(snapshot, shapes, raster, within));
}

/** The serial numbers of the shapes that blend with the canvas, if they are few enough to be kept out of the cache. */
function liftableBlendingSerials(view: PictureView, snapshot: Snapshot): number[] | undefined {
  if (snapshot.blendingCount === 0) return [];
  if (view.call.size || snapshot.blendingCount > MAX_BLENDING || snapshot.hasOrders) return undefined;
  if ([...snapshot.inner.values()].some((nested) => nested.snapshot.blendsWithBackdrop)) return undefined;
  const serials = snapshot.blendingSerials();
  const runs = serials.filter((serial, at) => serial !== serials[at - 1] + 1).length;
  return runs <= MAX_SPLITS &&
    collectIfCheap(
      snapshot,
      serials.flatMap((serial) => snapshot.shapesOfSerial(serial)),
      view,
    )
    ? serials
    : undefined;
}
