// How an edit reaches the screen. In each frame, a cache compares the picture's snapshot with the one before:
// 1. Shapes added on top are drawn on top.
// 2. Tiles where shapes came or went are dirty. If repairing them is quick, that is done within the frame.
// 3. If not, the edited shapes are lifted out of the cache (see `PlaneStack`), and further edits to them cost nothing.
// What is left is a job. It draws one snapshot, and runs between frames until it is done.
import { type Bitmap, composite, type Frame, type Raster } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { Job, type Steps } from '../../scheduler/job.js';
import type { Slots } from '../record/indexed-page.js';
import type { Change, SerialRange } from '../record/recording-snapshot.js';
import type { Snapshot } from '../record/snapshot.js';
import { BUDGETS, collectIfCheap } from '../replay/cost.js';
import type { PictureView } from '../replay/picture-view.js';
import { Player } from '../replay/player.js';
import { Rasterizer } from '../replay/rasterizer.js';
import { MAX_LIFTED, PlaneStack, REST } from './plane-stack.js';
import { TILE } from './tile-set.js';

/** Pixels round a repair. Browsers antialias a shape slightly differently where the bitmap's edge cuts it. */
const MARGIN = 32;
/** The cost of a repair beside that of its shapes. */
const PATCH_COST = 150;
/** The share of the view from which a change counts as being all over it. */
const WIDESPREAD = 1 / 4;
/** Past this many edited serial numbers, repairing where they were may take about as long as drawing the view anew. */
const MANY_SERIALS = 256;

/** What all caches have spent on repairs within a frame. */
const spentInFrame = new WeakMap<Frame, number>();

export interface CacheOptions {
  /**
   * The serial numbers of the shapes that blend with the canvas below, which stay lifted. Without a list, such shapes are in the
   * cache, and blend only with what it holds.
   */
  readonly blendingSerials?: readonly number[];
  /** Serial numbers that are being edited. */
  readonly editedSerials?: readonly number[];
  /** What the picture is drawn onto. */
  readonly backdrop?: Bitmap;
}

/** The pixels of a costly picture in one view, kept up to date with its edits. */
export class PictureCache {
  readonly stack: PlaneStack;
  readonly options: CacheOptions;
  snapshot: Snapshot;
  /** Whether the picture has changed too much to be followed. */
  isOutdated = false;
  /** Whether it is shown in another view than its own. Edits may then lie beyond its area, and are all drawn directly. */
  isPlaceholder = false;

  /** Shapes from this serial number on are not in the cache yet. */
  #endSerial = 0;
  readonly #firstJob: Job;
  #job: Job;
  /** What the last job has yet to repair; nothing if it adds shapes on top. */
  #repairs: Box[] | undefined;

  constructor(view: PictureView, snapshot: Snapshot, options: CacheOptions) {
    const { blendingSerials, editedSerials = [] } = (this.options = options);
    this.snapshot = snapshot;
    this.stack = new PlaneStack(view.cropped(view.area.roundedOut(TILE)), snapshot, blendingSerials);
    this.stack.lift(editedSerials, snapshot);
    this.stack.split(snapshot);
    this.#firstJob = this.#job = this.#startAppend();
  }

  get view(): PictureView {
    return this.stack.view;
  }

  /** Whether it has been drawn whole once. */
  get isFilled(): boolean {
    return this.#firstJob.isDone;
  }

  /** Whether it shows its snapshot just as drawing that afresh would. */
  get isCurrent(): boolean {
    const { dirty, isInOrder } = this.stack;
    return this.#job.isDone && dirty.isEmpty && isInOrder && this.#endSerial === this.snapshot.endSerial;
  }

  /** Takes in the area of a view that differs from its own by a pan, unless a job is in progress. @returns Whether it moved. */
  cover(view: PictureView): boolean {
    const area = view.areaIn(this.view);
    const mustMove = this.#job.isDone && !this.view.area.holds(area);
    if (mustMove) this.stack.crop(area.roundedOut(TILE));
    return mustMove;
  }

  /** Goes over to a newer snapshot, and does at once what it takes for this frame to show the difference. */
  applyEdits(snapshot: Snapshot, frame: Frame | undefined): void {
    // Planes are split by serial number, which orders override.
    const isLost = this.isOutdated || (snapshot.hasOrders && this.stack.planes.length > 1);
    const changes = isLost ? undefined : snapshot.changesSince(this.snapshot);
    this.isOutdated = !changes;
    if (!changes || snapshot === this.snapshot) return;
    const wasRepaired = this.#job.isDone && this.stack.dirty.isEmpty;
    this.snapshot = snapshot;
    const editedSerials = this.#markDirty(changes);
    if (snapshot.hasOrders) this.#markTailDirty();
    if (!frame || frame.target.kind === 'export') return;
    if (this.#job.isDone && !this.isPlaceholder && this.#cheapTail(this.view)?.length)
      this.#startAppend().runUntil(Infinity);
    if (frame.target.kind === 'screen') this.#repairOrLift(editedSerials, frame, wasRepaired);
  }

  /**
   * Does what is left: within the frame's budget and then between frames, or without `frame` all now.
   * @param isEdited Whether the snapshot is new in this frame.
   */
  work(frame: Frame | undefined, isEdited = false): void {
    while (!this.#job.isDone || this.#startJob(frame ? performance.now() : Infinity)) {
      if (frame) frame.run(this.#job);
      else this.#job.runUntil(Infinity);
      if (!this.#job.isDone) return;
    }
    // Drawing code that makes its own edit in every frame would never let that shape rest.
    const isSelfEdited = isEdited && !frame?.isRequested && this.isCurrent;
    if (this.stack.editedSerials.length > 0 && !isSelfEdited) frame?.redrawAfter(REST);
  }

  /** Draws the cache, moved to a view, and the shapes that it does not hold. */
  show(target: Raster, view: PictureView, alpha: number): void {
    const { stack } = this;
    const { blendingSerials } = this.options;
    const tail = this.#cheapTail(view) ?? [];
    const draw = (raster: Raster, within: PictureView, partAlpha: number): void => {
      stack.show(this.snapshot, raster, within, partAlpha);
      if (tail.length > 0) Player.play(this.snapshot, tail, raster, within, { alpha: partAlpha });
    };
    // Its parts must fade as one bitmap would, and blend only with what that would.
    const isGroup = stack.lifted.size + tail.length > 0 && (alpha < 1 || !blendingSerials);
    const blendsWithTarget = !!blendingSerials?.length;
    if (isGroup) view.drawGroup(target, { alpha, blendsWithTarget }, (raster, within) => draw(raster, within, 1));
    else draw(target, view, alpha);
  }

  release(): void {
    this.#job.cancel();
    this.stack.release();
    this.options.backdrop?.release();
  }

  /** The shapes above all that the cache holds, if they are cheap. */
  #cheapTail(view: PictureView): Slots[] | undefined {
    const { snapshot } = this;
    return collectIfCheap(snapshot, snapshot.search(view.query(), { from: this.#endSerial, to: Infinity }), view);
  }

  /** Where styles set the order, a new shape may lie below old ones, and cannot be drawn on top. */
  #markTailDirty(): void {
    const query = this.view.query();
    for (const { page, slots } of this.snapshot.search(query, { from: this.#endSerial, to: Infinity }))
      for (const slot of slots) this.stack.dirty.add(query.areaOfSlot(page, slot));
    this.#endSerial = this.snapshot.endSerial;
  }

  /** Marks where the bitmaps no longer show the snapshot. @returns The serial numbers of the shapes that changed there. */
  #markDirty(changes: Change[]): number[] {
    const { stack } = this;
    const cached = changes.filter(({ serial }) => serial === undefined || serial < this.#endSerial);
    const isLifted = ({ serial }: Change): boolean => serial !== undefined && stack.lifted.has(serial);
    const serialsOf = (list: Change[]): number[] => list.flatMap(({ serial }) => serial ?? []);
    const stayLifted = cached.length === 0 || stack.lift(serialsOf(cached.filter(isLifted)), this.snapshot);
    const inBitmaps = stayLifted ? cached.filter((change) => !isLifted(change)) : cached;
    const query = this.view.query();
    for (const { extent } of inBitmaps) stack.dirty.add(query.areaOf(extent));
    return serialsOf(inBitmaps);
  }

  /** @param wasRepaired Whether no repair was left over from earlier frames. */
  #repairOrLift(editedSerials: number[], frame: Frame, wasRepaired: boolean): void {
    const { stack } = this;
    const triesRepair = this.#job.isDone && !this.isPlaceholder;
    // A change of look all over the view, as when a layer is switched, leaves no ghost and may take its time.
    if ((editedSerials.length === 0 || editedSerials.length > MAX_LIFTED) && stack.dirty.share > WIDESPREAD) return;
    stack.liftIfHidden(editedSerials, this.snapshot);
    const tried = triesRepair ? stack.dirty.boxes() : [];
    if (triesRepair && this.#repairFor(BUDGETS.repair, frame)) return;

    const beginsDrag = stack.editedSerials.length === 0;
    const isLifted = editedSerials.length > 0 && !this.options.backdrop && stack.lift(editedSerials, this.snapshot);
    // A repair in progress has the lifted shapes in it. One from an earlier frame is dropped only once, so that it ends.
    if (isLifted && (triesRepair || beginsDrag)) this.#cancelRepair();
    // So do the boxes that it has finished.
    if (isLifted) for (const box of tried) stack.dirty.add(box);
    if (isLifted && editedSerials.length > MANY_SERIALS) return;
    // One long frame is better than a ghost of the old shape, but a run of them is not.
    if (wasRepaired || (isLifted && beginsDrag && this.#job.isDone)) this.#repairFor(BUDGETS.urgent, frame);
  }

  /** Repairs now, up to a cost. @returns Whether nothing is left to repair. */
  #repairFor(budget: number, frame: Frame): boolean {
    if (this.#job.isDone) {
      this.stack.putBackDue(this.snapshot, this.isPlaceholder ? 0 : performance.now());
      this.stack.split(this.snapshot);
      if (this.stack.dirty.isEmpty) return true;
      this.#startRepair();
    }
    const spent = spentInFrame.get(frame) ?? 0;
    // An urgent repair follows an ordinary one that was given up, and must not be cut short by what that spent.
    const left = BUDGETS.repair + BUDGETS.urgent - spent;
    spentInFrame.set(frame, spent + this.#job.runFor(Math.min(budget, left)));
    return this.#job.isDone;
  }

  #cancelRepair(): void {
    if (!this.#repairs) return;
    for (const box of this.#repairs.splice(0)) this.stack.dirty.add(box);
    this.#job.cancel();
  }

  /** Repairs and additions take turns, so that a stream of one cannot hold up the other. @returns Whether there is either. */
  #startJob(time: number): boolean {
    this.stack.putBackDue(this.snapshot, time);
    this.stack.split(this.snapshot);
    const [isDirty, hasTail] = [!this.stack.dirty.isEmpty, this.#endSerial < this.snapshot.endSerial];
    if (hasTail && (!isDirty || this.#repairs)) this.#startAppend();
    else if (isDirty) this.#startRepair();
    return isDirty || hasTail;
  }

  #startAppend(): Job {
    const from = this.#endSerial;
    this.#endSerial = this.snapshot.endSerial;
    this.#repairs = undefined;
    return (this.#job = new Job(this.#append(this.snapshot, this.#rangesFrom(from)), from === 0));
  }

  #startRepair(): void {
    this.#repairs = this.stack.dirty.boxes();
    this.stack.dirty.delete(this.view.area);
    this.#job = new Job(this.#repair(this.snapshot, this.#rangesFrom(0), this.#repairs));
  }

  /** For each plane, the serial numbers that a job draws on it. */
  #rangesFrom(first: number): SerialRange[] {
    const except = new Set(this.stack.lifted.keys());
    return this.stack.planes.map(({ from, to }) => ({
      from: Math.max(from, first),
      to: Math.min(to, this.#endSerial),
      except,
    }));
  }

  *#append(snapshot: Snapshot, ranges: SerialRange[]): Steps {
    const { view } = this;
    for (const [at, plane] of this.stack.planes.entries()) {
      if (ranges[at].from >= ranges[at].to) continue;
      plane.bitmap ??= this.#borrowBitmap(view, view.area);
      yield* Rasterizer.draw(snapshot, ranges[at], plane.bitmap, view, view.area);
    }
  }

  /** Draws each box on scratch bitmaps first, so that no frame shows it half done. */
  *#repair(snapshot: Snapshot, ranges: SerialRange[], boxes: Box[]): Steps {
    for (; boxes.length > 0; boxes.shift()) {
      const source = boxes[0].grown(MARGIN).within(this.view.area);
      const [view, area] = [this.view.cropped(source), boxes[0].moved(-source.left, -source.top)];
      const patches = ranges.map(({ from, to }) => (from < to ? this.#borrowBitmap(view, source) : undefined));
      try {
        for (const [at, patch] of patches.entries())
          if (patch) yield* Rasterizer.draw(snapshot, ranges[at], patch, view, area);
        this.stack.patch(boxes[0], source, patches);
      } finally {
        for (const patch of patches) patch?.release();
      }
      if (boxes.length > 1) yield PATCH_COST;
    }
  }

  /** A bitmap for a box of the cache, in the view of that box. It is blank but for the backdrop. */
  #borrowBitmap(view: PictureView, { left, top }: Box): Bitmap {
    const bitmap = view.borrowBitmap();
    const { backdrop } = this.options;
    if (backdrop) composite(bitmap, backdrop.canvas, this.view.area.moved(-left, -top));
    return bitmap;
  }
}
