import { type Bitmap, penPixels, reachOfPen, type Shape } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { INDEXING_STEP } from '../../geometry/path/path-index.js';
import type { Steps } from '../../scheduler/job.js';
import type { BitmapView } from '../bitmap-view.js';
import type { Region } from '../cache/region.js';
import { type DrawOp, restyledOp } from '../record/draw-op.js';
import { Extent } from '../record/extent.js';
import type { Page } from '../record/page.js';
import { BUDGETS, costOf, costOfLongPath } from '../replay/cost.js';
import type { CullQuery } from '../replay/cull-query.js';
import { FaintPainter } from '../replay/faint-painter.js';
import { Player } from '../replay/player.js';
import type { Scope } from '../replay/scope.js';
import { rectClip } from '../replay/space.js';
import { Overlay } from './overlay.js';
import type { TinyText } from './tiny-text.js';

/** The most that one part of a long path may cost, and how many times more a pen over a pixel wide costs. */
const PART = 16_000;
const WIDE_PEN_FACTOR = 8;
/** Pixels. Smaller parts would mostly repeat each other's work. */
const SMALLEST_PART = 48;

/** Has the browser draw the shapes that the rasterizer leaves, in their place among the rest. */
export class BrowserPainter {
  readonly overlay: Overlay;
  readonly #view: BitmapView;
  readonly #region: Region | undefined;
  readonly #player: Player;
  readonly #faint: FaintPainter;
  #cost = 0;

  /** @param region The pixels that are wanted, if not all. */
  constructor(
    readonly bitmap: Bitmap,
    view: BitmapView,
    tinyText: TinyText,
    region?: Region,
  ) {
    bitmap.viewport = view.viewport;
    bitmap.renderer.resetState();
    this.overlay = new Overlay(bitmap, view.area);
    this.#view = view;
    this.#region = region;
    this.#player = new Player(bitmap);
    this.#faint = new FaintPainter(this.#player, bitmap, view, tinyText);
  }

  /** Of the step in progress. */
  get cost(): number {
    return this.#cost + this.overlay.cost + this.#faint.cost;
  }

  /** Makes the browser do what it has queued, so that the time is spent within the step. @returns The step's cost. */
  endStep(): number {
    const { cost } = this;
    if (cost > 0) this.bitmap.flush();
    this.#cost = this.overlay.cost = this.#faint.cost = 0;
    return cost;
  }

  paint(scope: Scope, query: CullQuery, page: Page, slot: number): void {
    const op = this.#player.enter(scope, page, slot);
    const area = scope.snapshot.hasMovedSince(page)
      ? query.areaOf(extentAsDrawn(op, scope, page))
      : query.areaOfSlot(page, slot);
    this.overlay.flushUnder(area);
    this.#cost += costOf(page, slot, area, this.#view.area);
    if (!this.#faint.paint(scope.seed + slot)) this.#player.paint();
  }

  /** One path can exceed any budget, so it is drawn in parts of the bitmap, each clipped at whole pixels. */
  *paintLongPath(scope: Scope, page: Page, slot: number, path: Shape, area: Box): Steps {
    const { renderer, viewport, state } = this.bitmap;
    while (path.index!.missing(path.data)) {
      path.index!.extend(path.data, INDEXING_STEP);
      if (path.index!.missing(path.data)) yield BUDGETS.step;
    }
    const op = this.#player.enter(scope, page, slot);
    const space = scope.spaceOf(page, slot);
    this.overlay.flushUnder(area);
    if (!area.hasArea || !renderer.begin(viewport)) return;

    const pixels = penPixels(renderer.space, state);
    const factor = op.isStroke && state.lineWidth * pixels > 1 ? WIDE_PEN_FACTOR : 1;
    const reach = op.isStroke ? reachOfPen(state) * pixels : 0;
    const { clip } = state;
    for (const parts = [area]; parts.length > 0;) {
      const part = parts.pop()!;
      if (this.#region?.shareOf(part) === 0) continue;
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
      if (this.#cost >= BUDGETS.step) yield this.endStep();
    }
  }

  /** Lets `put` draw a group in an area. The group has been clipped already. */
  putGroup(area: Box, put: () => void): void {
    const { state } = this.bitmap;
    const { clip } = state;
    this.overlay.flushUnder(area);
    state.clip = undefined;
    put();
    state.clip = clip;
  }

  /** Puts all on the bitmap. */
  *finish(): Steps {
    yield* this.overlay.flushAll();
    this.overlay.release();
    this.bitmap.renderer.resetState();
    this.bitmap.flush();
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
