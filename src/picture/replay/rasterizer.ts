import { type Bitmap, CompositingGroup, penPixels, reachOfPen, type Shape } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { INDEXING_STEP } from '../../geometry/path/path-index.js';
import type { Steps } from '../../scheduler/job.js';
import type { Region } from '../cache/region.js';
import { type DrawOp, OpKind, restyledOp } from '../record/draw-op.js';
import { Extent } from '../record/extent.js';
import type { Page } from '../record/page.js';
import type { SerialRange } from '../record/recording-snapshot.js';
import type { Snapshot } from '../record/snapshot.js';
import { SplatBuffer } from '../splats/splat-buffer.js';
import { Splatter } from '../splats/splatter.js';
import type { Part } from '../stamps/scratch.js';
import { Stamper } from '../stamps/stamper.js';
import type { Batch } from '../style/cascade.js';
import { costOf, costOfLongPath, indexedPathOf, PER_GROUP } from './cost.js';
import type { CullQuery } from './cull-query.js';
import type { BitmapView } from '../bitmap-view.js';
import { scopeOf } from './picture-view.js';
import { Player } from './player.js';
import type { Scope } from './scope.js';
import { rectClip } from './space.js';

/** The cost of one step. */
const STEP = 1000;
const CULL_COST = 0.05;
const PLACEMENT_COST = 1;
/** For each shape of a page that is searched, and for each whose style is looked up too. */
const SEARCH_COST = 1 / 256;
const STYLED_SEARCH_COST = 1 / 32;
/** Milliseconds after which splats go onto a bitmap that shows progress. It is less than the time between such frames. */
const PROGRESS_INTERVAL = 360;
/** The most that one part of a long path may cost, and how many times more a pen over a pixel wide costs. */
const PART = 16_000;
const WIDE_PEN_FACTOR = 8;
/** Pixels. Smaller parts would mostly repeat each other's work. */
const SMALLEST_PART = 48;

export interface RasterizerOptions {
  /** The pixels that are wanted, if not all. Others are left in any state. */
  readonly region?: Region;
  readonly showsProgress?: boolean;
  readonly isStamp?: boolean;
}

/** A scope, as one area of the bitmap shows it. */
interface VisibleScope {
  readonly scope: Scope;
  readonly query: CullQuery;
  readonly area: Box;
}

/**
 * Draws shapes on a bitmap in painting order, in steps for a `Job`. Those under a pixel thick become splats, and small
 * placements are stamped.
 */
export class Rasterizer {
  readonly #bitmap: Bitmap;
  readonly #view: BitmapView;
  readonly #area: Box;
  /** Set if only some of the area is wanted. */
  readonly #region: Region | undefined;
  readonly #player: Player;
  readonly #splats: SplatBuffer;
  readonly #splatter: Splatter;
  readonly #stamper: Stamper;
  /** The cost of the step in progress. */
  #cost = 0;
  /** By `performance.now()`. */
  #progressDue: number;

  private constructor(bitmap: Bitmap, view: BitmapView, stamper: Stamper, options: RasterizerOptions = {}) {
    const { region, showsProgress, isStamp } = options;
    const area = region?.bounds ?? view.area;
    bitmap.viewport = view.viewport;
    bitmap.renderer.resetState();
    this.#bitmap = bitmap;
    this.#view = view;
    this.#area = area;
    this.#region = region && region.shareOf(area) < 1 ? region : undefined;
    this.#player = new Player(bitmap);
    this.#splats = new SplatBuffer(bitmap, area, isStamp);
    this.#splatter = new Splatter(this.#splats, this.#player, bitmap, view);
    this.#stamper = stamper;
    this.#progressDue = showsProgress ? performance.now() + PROGRESS_INTERVAL : Infinity;
  }

  /** Draws the shapes of a snapshot that have some serial numbers. */
  static draw(
    snapshot: Snapshot,
    serials: SerialRange,
    bitmap: Bitmap,
    view: BitmapView,
    options: RasterizerOptions,
  ): Steps {
    const stamper: Stamper = new Stamper(snapshot, view, (parts, scratch, within) =>
      new Rasterizer(scratch, within, stamper, { isStamp: true }).#drawAll(parts),
    );
    const scope = scopeOf(view, snapshot);
    const rasterizer = new Rasterizer(bitmap, view, stamper, options);
    const found = snapshot.search(rasterizer.#queryOf(scope, rasterizer.#area), serials);
    return rasterizer.#drawAll([[scope, scope.cascade.arrange(found)]]);
  }

  #queryOf(scope: Scope, area: Box): CullQuery {
    return scope.query(this.#view.viewport, area).limitTo(this.#region);
  }

  *#drawAll(parts: Iterable<Part>): Steps {
    const area = this.#area;
    for (const [scope, batches] of parts)
      yield* this.#drawBatches({ scope, query: this.#queryOf(scope, area), area }, batches);
    yield* this.#splats.flushAll();
    this.#splats.release();
    this.#bitmap.renderer.resetState();
    yield this.#endStep();
  }

  *#drawBatches(visible: VisibleScope, batches: Iterable<Batch>): Steps {
    for (const { page, slots, order } of batches) {
      this.#cost += page.length * (visible.scope.cascade.isUnstyled ? SEARCH_COST : STYLED_SEARCH_COST);
      for (let at = 0; at < slots.length;) {
        const path = indexedPathOf(page, slots[at]);
        if (path) yield* this.#drawLongPath(visible, page, slots[at++], path);
        else if (page.kinds[slots[at]] === OpKind.Placement)
          yield* this.#drawPlacement(visible, page, slots[at++], order);
        else at = this.#drawRun(visible, page, slots, at);
        if (this.#cost >= STEP) yield* this.#pause();
      }
      if (this.#cost >= STEP) yield* this.#pause();
    }
  }

  *#pause(): Steps {
    yield this.#endStep();
    if (this.#progressDue === Infinity || performance.now() < this.#progressDue) return;
    this.#progressDue = performance.now() + PROGRESS_INTERVAL;
    yield* this.#splats.flushAll();
  }

  /** Makes the browser do what it has queued, so that the time is spent within the step. @returns The step's cost. */
  #endStep(): number {
    const cost = this.#cost;
    this.#bitmap.flush();
    this.#cost = 0;
    return cost;
  }

  /** Draws from `from` on, until the step is full, or a long path or a placement comes. @returns Where it stopped. */
  #drawRun({ scope, query }: VisibleScope, page: Page, slots: ArrayLike<number>, from: number): number {
    const hasMoved = scope.snapshot.hasMovedSince(page);
    const mayCull = query.isTurned && !hasMoved;
    let at = from;
    for (; at < slots.length && this.#cost < STEP; at++) {
      const slot = slots[at];
      const kind: OpKind = page.kinds[slot];
      if (kind === OpKind.Placement || (kind >= OpKind.Fill && indexedPathOf(page, slot))) break;
      if (mayCull) {
        this.#cost += CULL_COST;
        if (query.misses(page, slot)) continue;
      }
      const op = this.#player.enter(scope, page, slot);
      if (this.#splatter.splat(scope.seed + slot)) this.#cost += this.#splats.takeCost();
      else {
        const area =
          hasMoved && !this.#splats.isEmpty
            ? query.areaOf(extentAsDrawn(op, scope, page))
            : query.areaOfSlot(page, slot);
        this.#splats.flushUnder(area);
        this.#player.paint();
        this.#cost += costOf(page, slot, area, this.#view.area);
      }
    }
    return at;
  }

  /** What can be seen of a slot. */
  #areaOf({ scope, query, area }: VisibleScope, page: Page, slot: number): Box {
    const seen = area.within(query.areaOfSlot(page, slot));
    return scope.snapshot.hasMovedSince(page) || Number.isNaN(seen.width + seen.height) ? area : seen;
  }

  *#drawPlacement(outer: VisibleScope, page: Page, slot: number, order: number): Steps {
    const area = this.#areaOf(outer, page, slot);
    this.#cost += PLACEMENT_COST;
    if (!area.hasArea) return;
    const scope = outer.scope.enter(page, slot);
    if (!scope.cascade.orders.has(order)) return;
    // That sets the clip for a stamp.
    this.#player.enter(outer.scope, page, slot);
    const isStamped = yield* this.#stamper.draw(scope, order, this.#bitmap, this.#splats);
    if (isStamped) return void (this.#cost += this.#splats.takeCost());
    const query = this.#queryOf(scope, area);
    this.#cost += PLACEMENT_COST;
    if (scope.isIsolated) yield* this.#drawGroup(scope, scope.search(query, order), area.roundedOut());
    else yield* this.#drawBatches({ scope, query, area }, scope.search(query, order));
  }

  *#drawGroup(scope: Scope, batches: Iterable<Batch>, area: Box): Steps {
    const [group, view] = [new CompositingGroup(), this.#view.cropped(area)];
    const options = { area, viewport: view.viewport, alpha: scope.wholeAlpha };
    try {
      const bitmap = group.begin(this.#bitmap, options);
      yield* new Rasterizer(bitmap, view, this.#stamper).#drawAll([[scope, batches]]);
      this.#splats.flushUnder(area);
      group.end(this.#bitmap, options);
      this.#cost += PER_GROUP;
    } finally {
      group.release();
    }
  }

  /** One path can exceed any budget, so it is drawn in parts of the bitmap, each clipped at whole pixels. */
  *#drawLongPath(visible: VisibleScope, page: Page, slot: number, path: Shape): Steps {
    const { renderer, viewport, state } = this.#bitmap;
    while (path.index!.missing(path.data)) {
      path.index!.extend(path.data, INDEXING_STEP);
      if (path.index!.missing(path.data)) yield STEP;
    }
    const op = this.#player.enter(visible.scope, page, slot);
    const space = visible.scope.spaceOf(page, slot);
    const area = this.#areaOf({ ...visible, area: this.#view.area }, page, slot).roundedOut();
    if (!area.hasArea || !renderer.begin(viewport)) return;
    this.#splats.flushUnder(area);

    const pixels = penPixels(renderer.space, state);
    const factor = op.isStroke && state.lineWidth * pixels > 1 ? WIDE_PEN_FACTOR : 1;
    const reach = op.isStroke ? reachOfPen(state) * pixels : 0;
    const { clip } = state;
    for (const parts = [area]; parts.length > 0;) {
      const part = parts.pop()!;
      if (!part.within(this.#area).hasArea || this.#region?.shareOf(part) === 0) continue;
      const cost = factor * costOfLongPath(path, op, space, this.#view, part.grown(reach));
      const halves = cost > PART && halvesOf(part);
      if (halves) {
        parts.push(...halves);
        continue;
      }
      if (part !== area) {
        state.clip = rectClip(part, this.#view.pixelTransform(), clip);
        renderer.focusOn(part);
      }
      this.#player.paint();
      state.clip = clip;
      renderer.focusOn(undefined);
      this.#cost += cost;
      if (this.#cost >= STEP) yield this.#endStep();
    }
  }
}

/** A page has only the newest extent of each shape, and a late snapshot's may lie elsewhere. */
function extentAsDrawn(op: DrawOp, { snapshot }: Scope, { extent }: Page): Extent {
  return new Extent(extent.originX, extent.originY).of(
    restyledOp(op, undefined, snapshot.styles.get(op.tag)?.transform),
  );
}

/** Upright strips while they are wide enough, since most long paths run across. */
function halvesOf({ left, top, right, bottom, width, height }: Box): Box[] | undefined {
  if (width < 2 * SMALLEST_PART && height < 8 * SMALLEST_PART) return undefined;
  const [x, y] = [Math.round(left + width / 2), Math.round(top + height / 2)];
  return width >= 2 * SMALLEST_PART && 4 * width >= height
    ? [new Box(x, top, right, bottom), new Box(left, top, x, bottom)]
    : [new Box(left, y, right, bottom), new Box(left, top, right, y)];
}
