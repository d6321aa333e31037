import { type Bitmap, penPixels, reachOfPen, type Shape } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { INDEXING_STEP } from '../../geometry/path/path-index.js';
import { OpKind } from '../record/draw-op.js';
import type { Page } from '../record/page.js';
import type { Slots } from '../record/indexed-page.js';
import { SplatBuffer } from '../splats/splat-buffer.js';
import { Splatter } from '../splats/splatter.js';
import { costOf, costOfLongPath, indexedPathOf } from './cost.js';
import type { CullQuery } from './cull-query.js';
import { type PictureView, rectClip } from './picture-view.js';
import { Player } from './player.js';

/** The cost of one step. */
const STEP = 1000;
const CULL_COST = 0.05;
/** The cost, for each pixel of the area, after which splats first go onto the bitmap to show progress. It doubles each time. */
const FIRST_PROGRESS = 0.4;
/** The most that one part of a long path may cost, and how many times more a pen over a pixel wide costs. */
const PART = 16_000;
const WIDE_PEN_FACTOR = 8;
/** Pixels. Smaller parts would mostly repeat each other's work. */
const SMALLEST_PART = 48;

/** Draws shapes on a bitmap in painting order, in steps for a `Job`. Those under a pixel thick become splats. */
export class Rasterizer {
  readonly #bitmap: Bitmap;
  readonly #view: PictureView;
  readonly #area: Box;
  readonly #query: CullQuery;
  readonly #player: Player;
  readonly #splats: SplatBuffer;
  readonly #splatter: Splatter;
  /** The cost of the step in progress, and of those before it. */
  #cost = 0;
  #costBefore = 0;

  /** @param area The pixels that are wanted. Others are left in any state. */
  constructor(bitmap: Bitmap, view: PictureView, area: Box) {
    bitmap.viewport = view.viewport;
    bitmap.renderer.resetState();
    this.#bitmap = bitmap;
    this.#view = view;
    this.#area = area;
    this.#query = view.query(area);
    this.#player = new Player(bitmap, view);
    this.#splats = new SplatBuffer(bitmap, area);
    this.#splatter = new Splatter(this.#splats, this.#player, bitmap, view);
  }

  *draw(shapes: Iterable<Slots>): Generator<number, void> {
    let nextProgress = FIRST_PROGRESS * this.#area.width * this.#area.height;
    for (const { page, slots } of shapes) {
      this.#cost += page.length / 256;
      for (let at = 0; at < slots.length;) {
        const path = indexedPathOf(page, slots[at]);
        if (path) yield* this.#drawLongPath(page, slots[at++], path);
        else at = this.#drawRun(page, slots, at);
        if (this.#cost >= STEP) yield this.#endStep();
      }
      if (this.#cost >= STEP) yield this.#endStep();
      if (this.#costBefore < nextProgress) continue;
      nextProgress *= 2;
      yield* this.#splats.flushAll();
    }
    yield* this.#splats.flushAll();
    this.#splats.release();
    this.#bitmap.renderer.resetState();
    yield this.#endStep();
  }

  /** Makes the browser do what it has queued, so that the time is spent within the step. @returns The step's cost. */
  #endStep(): number {
    const cost = this.#cost;
    this.#bitmap.flush();
    this.#costBefore += cost;
    this.#cost = 0;
    return cost;
  }

  /** Draws from `from` on, until the step is full or a long path comes. @returns Where it stopped. */
  #drawRun(page: Page, slots: ArrayLike<number>, from: number): number {
    // A search is for a box in the picture's space, which in a turned view holds much more than the area.
    const isTurned = this.#view.toBitmap.b !== 0 && this.#view.toBitmap.a !== 0;
    let at = from;
    for (; at < slots.length && this.#cost < STEP; at++) {
      const slot = slots[at];
      if (page.kinds[slot] >= OpKind.Fill && indexedPathOf(page, slot)) break;
      if (isTurned && this.#misses(page, slot)) continue;
      this.#player.enter(page, slot);
      if (this.#splatter.splat(page, slot)) this.#cost += this.#splats.takeCost();
      else {
        const area = this.#query.areaOfSlot(page, slot);
        this.#splats.flushUnder(area);
        this.#player.paint();
        this.#cost += costOf(page, slot, area, this.#view.area);
      }
    }
    return at;
  }

  #misses(page: Page, slot: number): boolean {
    const area = this.#query.areaOfSlot(page, slot);
    this.#cost += CULL_COST;
    return !this.#area.touches(area) && !Number.isNaN(area.width + area.height);
  }

  /** One path can exceed any budget, so it is drawn in parts of the bitmap, each clipped at whole pixels. */
  *#drawLongPath(page: Page, slot: number, path: Shape): Generator<number, void> {
    const { renderer, viewport, now } = this.#bitmap;
    while (path.index!.missing(path.data)) {
      path.index!.extend(path.data, INDEXING_STEP);
      if (path.index!.missing(path.data)) yield STEP;
    }
    const op = this.#player.enter(page, slot);
    const area = this.#query.areaOfSlot(page, slot).roundedOut().within(this.#view.area);
    if (!area.hasArea || !renderer.begin(viewport)) return;
    this.#splats.flushUnder(area);

    const pixels = penPixels(renderer.space, now);
    const factor = op.isStroke && now.lineWidth * pixels > 1 ? WIDE_PEN_FACTOR : 1;
    const reach = op.isStroke ? reachOfPen(now) * pixels : 0;
    const { clip } = now;
    for (const parts = [area]; parts.length > 0;) {
      const part = parts.pop()!;
      if (!part.within(this.#area).hasArea) continue;
      const cost = factor * costOfLongPath(path, op, this.#view, part.grown(reach));
      const halves = cost > PART && halvesOf(part);
      if (halves) {
        parts.push(...halves);
        continue;
      }
      if (part !== area) {
        now.clip = rectClip(part, this.#view.pixelTransform(), clip);
        renderer.focusOn(part);
      }
      this.#player.paint();
      now.clip = clip;
      renderer.focusOn(undefined);
      this.#cost += cost;
      if (this.#cost >= STEP) yield this.#endStep();
    }
  }
}

/** Upright strips while they are wide enough, since most long paths run across. */
function halvesOf({ left, top, right, bottom, width, height }: Box): Box[] | undefined {
  if (width < 2 * SMALLEST_PART && height < 8 * SMALLEST_PART) return undefined;
  const [x, y] = [Math.round(left + width / 2), Math.round(top + height / 2)];
  return width >= 2 * SMALLEST_PART && 4 * width >= height
    ? [new Box(x, top, right, bottom), new Box(left, top, x, bottom)]
    : [new Box(left, y, right, bottom), new Box(left, top, right, y)];
}
