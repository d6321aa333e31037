import { Buffer, type Frame, type FrameResource, layOver, type Raster } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { stretch } from '../../geometry/mapping.js';
import type { Recording, Slots } from '../record/recording.js';
import { Job } from './job.js';
import type { PictureView } from './picture-view.js';
import { Player } from './player.js';
import { Sheet } from './sheet.js';
import { covers, showStandIns, type StandIn } from './stand-ins.js';

/** A job that was begun at more than this many times another zoom is given up. */
const MOST_OUTDATED = 2.5;
/** Squares of waiting specks that one frame brings up to date on screen. */
const PREVIEWED_SQUARES = 96;

/** Whether a pan leaves most of a bitmap on screen. */
function isScrollable(from: PictureView, to: PictureView): boolean {
  const { e, f } = from.mappingTo(to);
  return Math.abs(e) / to.bitmap.width + Math.abs(f) / to.bitmap.height < 0.5;
}

/**
 * One costly picture in one viewer. It keeps a sheet of what was last finished, and shows that, moved
 * to the present view, while a job draws what is missing: a change, a strip that a pan has uncovered, or all.
 */
export class Rendition implements FrameResource {
  #sheet: Sheet | undefined;
  /** An older sheet that shows more, for the rim of a zoom out. */
  #overview: Sheet | undefined;
  #job: Job | undefined;
  #isRepair = false;
  #spare: Buffer | undefined;
  #preview: Buffer | undefined;
  /** What the last frame drew directly, if it did. */
  #direct: { view: PictureView; found: Slots[]; version: number } | undefined;
  #last: PictureView | undefined;
  #framesWithoutSheet = 0;

  release(): void {
    for (const buffer of [this.#sheet?.buffer, this.#overview?.buffer, this.#job?.buffer, this.#spare, this.#preview])
      buffer?.release();
    this.#spare = undefined;
  }

  /** Call when a frame was cheap enough to need none of this. */
  noteDirect(recording: Recording, view: PictureView, found: Slots[]): void {
    this.#direct = { view, found, version: recording.version };
    this.#last = view;
    this.#dropJob();
  }

  /**
   * Works until the frame's deadline, and shows the best that there is.
   * @param alpha For the picture as a whole.
   */
  draw(recording: Recording, target: Raster, view: PictureView, frame: Frame | undefined, alpha: number): void {
    const deadline = frame?.deadline ?? Infinity;
    const isInFull = deadline === Infinity;
    // A view that is set anew at every frame is moving too, though no gesture says so.
    const hasMoved = !!this.#last && !this.#last.equals(view);
    const isMoving = !isInFull && (frame!.isMoving || hasMoved);
    this.#last = view;
    if (this.#direct && !isInFull) this.#keepDirect(target);
    this.#direct = undefined;
    this.#sheet?.follow(recording);
    if (this.#overview && this.#overview.version !== recording.version) this.#dropOverview();
    if (this.#job && !this.#isWorthFinishing(this.#job, view, isMoving)) this.#dropJob();

    while (this.#job || this.#beginJob(recording, target, view, isMoving)) {
      const job = this.#job!;
      job.buffer.renderer.drawFor(target.renderer);
      if (job.run(deadline)) this.#finish(job, recording);
      if (performance.now() >= deadline) break;
    }
    // The browser takes most of a frame to make each bitmap: the job's, the target's own, and the preview's.
    const age = this.#job && !this.#sheet ? this.#framesWithoutSheet++ : Infinity;
    if (age > 0) this.#show(target, view, alpha, age > 1);
    if (frame && !this.#job && !this.#spare) this.#prepareSpare(target);
    // A pan that is still going on gets its last frame from the viewer, once it rests.
    const isWaitingForRest = frame?.isMoving && this.#isUpToDate(view) && !this.#job;
    if (!this.#isExact(view) && !isWaitingForRest) frame?.waitUntil(Promise.resolve());
  }

  #isExact(view: PictureView): boolean {
    const sheet = this.#sheet;
    return !this.#job && !!sheet?.isPristine && sheet.stale.length === 0 && sheet.view.equals(view);
  }

  /** Whether the sheet lacks nothing, though it may lie a fraction of a pixel off. */
  #isUpToDate(view: PictureView): boolean {
    const sheet = this.#sheet;
    return !!sheet && sheet.stale.length === 0 && sheet.view.isPanOf(view) && covers(sheet.view, view);
  }

  #isWorthFinishing(job: Job, view: PictureView, isMoving: boolean): boolean {
    const isPanning = !!this.#sheet?.view.isPanOf(view);
    if (this.#isRepair) return isPanning;
    if (job.view.equals(view)) return true;
    // A pan is better served by the strips that it uncovers, unless it has left the sheet behind.
    const mayScroll = isPanning && !this.#sheet!.isMostlyStale && isScrollable(this.#sheet!.view, view);
    if (!isMoving || mayScroll) return false;
    const mapping = job.view.mappingTo(view);
    const zoom = stretch(mapping);
    const { bitmap } = view;
    const isInView =
      bitmap.outcode(mapping.x(bitmap.centerX, bitmap.centerY), mapping.y(bitmap.centerX, bitmap.centerY)) === 0;
    return isInView && zoom < MOST_OUTDATED && zoom > 1 / MOST_OUTDATED;
  }

  /** @returns Whether there is anything to do. */
  #beginJob(recording: Recording, target: Raster, view: PictureView, isMoving: boolean): boolean {
    const sheet = this.#sheet;
    const isSame = !!sheet?.isPristine && sheet.view.equals(view);
    const mayScroll = isMoving && !view.hasBackdrop && !!sheet?.view.isPanOf(view);
    if (sheet && !isSame && mayScroll && sheet.stale.length === 0) {
      const { e, f } = sheet.view.mappingTo(view);
      if (!isScrollable(sheet.view, view)) return this.#start(recording, target, view, undefined);
      if (Math.round(e) || Math.round(f)) sheet.scroll(Math.round(e), Math.round(f));
    }
    if (!sheet || !(isSame || mayScroll) || sheet.isMostlyStale) return this.#start(recording, target, view, undefined);
    return sheet.stale.length > 0 && this.#start(recording, target, sheet.view, sheet.stale.shift());
  }

  /** @param area The part of the sheet to repair; nothing to draw a new one. */
  #start(recording: Recording, target: Raster, view: PictureView, area: Box | undefined): true {
    const buffer = this.#takeBuffer(target, view);
    if (view.hasBackdrop) layOver(buffer, target.canvas);
    this.#job = new Job(recording, view, buffer, area ?? view.bitmap);
    this.#isRepair = !!area;
    return true;
  }

  #finish(job: Job, recording: Recording): void {
    if (this.#isRepair) {
      this.#sheet!.patch(job);
      this.#isRepair = false;
      return this.#dropJob();
    }
    this.#job = undefined;
    this.#dropPreview();
    this.#adopt(new Sheet(job.buffer, job.view, job.version, true));
    this.#sheet!.follow(recording);
    recording.indexWhenIdle();
  }

  #dropJob(): void {
    const job = this.#job;
    if (!job) return;
    if (this.#isRepair) this.#sheet!.markStale(job.area);
    job.dust.release();
    this.#recycle(job.buffer);
    this.#dropPreview();
    this.#job = undefined;
  }

  #dropPreview(): void {
    this.#preview?.release();
    this.#preview = undefined;
  }

  /** The frame before was cheap, and so is drawing it once more, to stand in. */
  #keepDirect(target: Raster): void {
    const { view, found, version } = this.#direct!;
    const buffer = this.#takeBuffer(target, view);
    buffer.renderer.ignoresYUp = !!view.size;
    new Player(buffer, { ...view, clip: view.clipWithin(undefined) }).playAll(found);
    this.#adopt(new Sheet(buffer, view, version, false));
  }

  #adopt(sheet: Sheet): void {
    const showsMore = (one: Sheet, other: Sheet): boolean => stretch(one.view.mappingTo(other.view)) > 1.2;
    const [before, overview] = [this.#sheet, this.#overview];
    this.#sheet = sheet;
    if (overview && !showsMore(overview, sheet)) this.#dropOverview();
    if (before && !this.#overview && before.stale.length === 0 && showsMore(before, sheet)) this.#overview = before;
    else if (before) this.#recycle(before.buffer);
  }

  #dropOverview(): void {
    this.#recycle(this.#overview!.buffer);
    this.#overview = undefined;
  }

  #takeBuffer(target: Raster, { viewport }: PictureView): Buffer {
    const buffer = this.#spare ?? new Buffer(target, true);
    this.#spare = undefined;
    return buffer.begin(target, viewport);
  }

  /** A new bitmap takes most of a frame to come by, and the next move or edit will need one. */
  #prepareSpare(target: Raster): void {
    const spare = new Buffer(target, true);
    this.#spare = spare;
    globalThis.requestIdleCallback?.(() => {
      if (this.#spare !== spare) return;
      spare.begin(target).clearCanvas();
      spare.flush();
    });
  }

  #recycle(buffer: Buffer): void {
    this.#spare?.release();
    this.#spare = buffer;
  }

  #show(target: Raster, view: PictureView, alpha: number, mayPreview: boolean): void {
    const standIns: StandIn[] = [this.#sheet, this.#overview].flatMap((sheet) =>
      sheet ? { view: sheet.view, canvases: [sheet.buffer.canvas] } : [],
    );
    const job = this.#job;
    if (job && !this.#isRepair && !standIns.some((standIn) => covers(standIn.view, view))) {
      if (mayPreview && !job.dust.isEmpty) {
        this.#preview ??= new Buffer(target, true).begin(target);
        job.dust.preview(this.#preview.renderer.context, PREVIEWED_SQUARES);
      }
      standIns.push({
        view: job.view,
        canvases: [job.buffer, this.#preview].flatMap((buffer) => buffer?.canvas ?? []),
      });
    }
    showStandIns(target, view, standIns, alpha);
  }
}
