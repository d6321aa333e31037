// Walks the passes of a picture, and of those in it, in painting order and in steps for a `Job`. It gives each shape to the
// rasterizer if it can, and else to the browser. Small placements are drawn as impostors.
import { type Clip, CompositingGroup } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { Mapping } from '../../geometry/mapping.js';
import type { Surface } from '../../rasterizer/surface.js';
import type { Steps } from '../../scheduler/job.js';
import type { BitmapView } from '../bitmap-view.js';
import type { Region } from '../cache/region.js';
import { mapCorner, moveToCorner } from '../impostors/corners.js';
import type { Impostors } from '../impostors/impostors.js';
import { OpKind } from '../record/draw-op.js';
import type { SerialRange } from '../record/recording-snapshot.js';
import { BUDGETS, indexedPathOf, PER_GROUP, RASTER_COSTS } from '../replay/cost.js';
import type { CullQuery } from '../replay/cull-query.js';
import { type Scope, seedOf } from '../replay/scope.js';
import { BrowserPainter } from './browser-painter.js';
import { Clipper } from './clipper.js';
import type { HandOvers } from './hand-overs.js';
import type { Color } from './palette.js';
import type { PagePass, Pass } from './pass.js';
import { type PaintTools, ShapePainter } from './shape-painter.js';
import { Site } from './site.js';
import { slotsInView } from './slots-in-view.js';
import { paintAsInk } from './thin-clips.js';
import { isTiled } from './tiling.js';

/** Slots of a nested picture that are drawn with no search, if it is placed in view. */
const MAX_UNSEARCHED = 256;
/** Slots that go to the rasterizer in one call. */
const MAX_RUN = 16_384;
/** Milliseconds after which the surface goes onto a bitmap that shows progress. It is less than the time between such frames. */
const PROGRESS_INTERVAL = 360;

/** What the painters of one job share. */
export interface PainterTools extends PaintTools {
  readonly handOvers: HandOvers;
  readonly impostors: Impostors;
}

export interface PainterOptions {
  /** The pixels that are wanted, if not all. Others are left in any state. */
  readonly region?: Region;
  readonly showsProgress?: boolean;
  /** Without one, the painter fails at a shape that needs it, unless `substituteFor` gives that a colour. */
  readonly browser?: BrowserPainter;
  readonly substituteFor?: (site: Site, pass: PagePass, slot: number) => Color | undefined;
  readonly textLimit?: number;
}

export class Painter {
  /** Whether it has met what it cannot draw, and stopped. */
  hasFailed = false;
  readonly #surface: Surface;
  readonly #view: BitmapView;
  readonly #tools: PainterTools;
  readonly #options: PainterOptions;
  readonly #browser: BrowserPainter | undefined;
  readonly #shapes: ShapePainter;
  readonly #clipper: Clipper;
  /** By `performance.now()`. */
  #progressDue: number;

  constructor(surface: Surface, view: BitmapView, tools: PainterTools, options: PainterOptions) {
    this.#surface = surface;
    this.#view = view;
    this.#tools = tools;
    this.#options = options;
    this.#browser = options.browser;
    this.#shapes = new ShapePainter(surface, tools, options.textLimit);
    this.#clipper = new Clipper(view.viewport);
    this.#progressDue = options.showsProgress ? performance.now() + PROGRESS_INTERVAL : Infinity;
  }

  /** @param serials If given, only shapes with these serial numbers are drawn. */
  *paintPass(scope: Scope, pass: Pass, serials?: SerialRange): Steps {
    const [site, query] = [Site.of(scope), this.#queryOf(scope)];
    if (pass.layers && (scope.cascade.outerLineWidth > 0 || !isTiled(scope.snapshot, site.mapping))) {
      for (const layer of pass.layers) if (!this.hasFailed) yield* this.paintPass(scope, layer, serials);
      return;
    }
    for (const inPage of pass.pages) {
      const slots = slotsInView(inPage, query, serials);
      this.#shapes.cost += RASTER_COSTS.page + RASTER_COSTS.search * inPage.slots.length;
      if (slots.length > 0) yield* this.#paintSlots(site, query, inPage, slots, 0);
      if (this.hasFailed) return;
      if (this.#isStepFull) yield* this.#pause();
    }
  }

  #queryOf(scope: Scope): CullQuery {
    const { region } = this.#options;
    return scope.query(this.#view.viewport, region?.bounds ?? this.#view.area).limitTo(region);
  }

  get #ownCost(): number {
    return this.#shapes.cost + this.#clipper.cost + this.#tools.palette.cost;
  }

  get #isStepFull(): boolean {
    return !(this.#ownCost + (this.#browser?.cost ?? 0) < BUDGETS.step);
  }

  *#pause(): Steps {
    const cost = this.#ownCost + (this.#browser?.endStep() ?? 0);
    this.#shapes.cost = this.#clipper.cost = this.#tools.palette.cost = 0;
    yield cost;
    if (this.#progressDue === Infinity || performance.now() < this.#progressDue) return;
    this.#progressDue = performance.now() + PROGRESS_INTERVAL;
    yield* this.#browser!.overlay.flushAll();
  }

  *#paintSlots(site: Site, query: CullQuery, pass: PagePass, slots: Uint16Array, from: number): Steps {
    const { page } = pass;
    const suitsBrowser = this.#suitsBrowser(site, pass);
    for (let at = from; at < slots.length && !this.hasFailed;) {
      const slot = slots[at];
      const hasThinClip = this.#clipper.isThin(site.scope.clipOf(page, slot));
      if (hasThinClip && (yield* this.#paintAsInk(site, pass, slot))) at++;
      else if (page.kinds[slot] === OpKind.Placement) at = yield* this.#paintPlacements(site, query, pass, slots, at);
      else {
        const isOurs = !suitsBrowser && this.#useClipOf(site, pass, slot);
        const end = isOurs ? this.#shapes.paint(site, pass, slots, at, Math.min(slots.length, at + MAX_RUN)) : at;
        const rest = end > at ? undefined : this.#paintOtherwise(site, query, pass, slots, at);
        if (rest) yield* rest;
        at = Math.max(end, at + 1);
      }
      if (this.#isStepFull) yield* this.#pause();
    }
  }

  *#paintAsInk(site: Site, pass: PagePass, slot: number): Steps<boolean> {
    this.#useClip(undefined);
    this.#shapes.cost += RASTER_COSTS.scope;
    return yield* paintAsInk(this.#surface, site, pass, slot, this.#tools.impostors);
  }

  #suitsBrowser(site: Site, pass: PagePass): boolean {
    return !!this.#browser && this.#tools.handOvers.suitsBrowser(site, pass);
  }

  #useClipOf(site: Site, { page }: PagePass, slot: number): boolean {
    site.clip = page.styleOf(slot).clip;
    return this.#useClip(site.scope.clipOf(page, slot));
  }

  /** @returns Whether the surface can be drawn on. */
  #useClip(clip: Clip | undefined): boolean {
    const isNative = this.#clipper.isNative(clip);
    this.#clipper.apply(isNative ? undefined : clip, this.#surface);
    this.#browser?.overlay.useNativeClip(isNative ? clip : undefined);
    this.hasFailed ||= isNative && !this.#browser;
    return !this.hasFailed;
  }

  /** Draws a shape that the rasterizer has left. @returns The steps, if it takes more than one. */
  #paintOtherwise(site: Site, query: CullQuery, pass: PagePass, slots: Uint16Array, at: number): Steps | undefined {
    const { page, cascade } = pass;
    const slot = slots[at];
    this.#shapes.cost += RASTER_COSTS.shape;
    if (!cascade.isShown(page, slot) || (query.misses(page, slot) && !cascade.snapshot.hasMovedSince(page))) return;
    const path = indexedPathOf(page, slot);
    if (path && this.#browser)
      return this.#browser.paintLongPath(site.scope, page, slot, path, this.#areaOf(query, pass, slot));
    if (this.#browser) return void this.#browser.paint(site.scope, query, page, slot);
    const shapes = this.#shapes;
    shapes.substitute = this.#options.substituteFor?.(site, pass, slot);
    this.hasFailed ||= !shapes.substitute || shapes.paint(site, pass, slots, at, at + 1) === at;
    shapes.substitute = undefined;
  }

  /** The whole pixels that a slot can change. */
  #areaOf(query: CullQuery, { cascade, page }: PagePass, slot: number): Box {
    const { area } = this.#view;
    const seen = area.within(query.areaOfSlot(page, slot));
    return cascade.snapshot.hasMovedSince(page) || Number.isNaN(seen.width + seen.height) ? area : seen.roundedOut();
  }

  /**
   * Draws the placements from `from` on that share a clip. Most are small and plain, and get no scope.
   * @returns Where it stopped.
   */
  *#paintPlacements(outer: Site, query: CullQuery, pass: PagePass, slots: Uint16Array, from: number): Steps<number> {
    const { page } = pass;
    const { impostors } = this.#tools;
    const [surface, shapes, corner] = [this.#surface, this.#shapes, new Mapping()];
    const placed = { slot: 0, pass: undefined as Pass | undefined };
    const site = new Site(outer.pixelRatio, () => outer.scope.enter(page, placed.slot, placed.pass!.cascade));
    const { clip } = page.styleOf(slots[from]);
    let hasClip = false;
    for (let at = from; at < slots.length; at++) {
      const slot = slots[at];
      const style = page.styleOf(slot);
      if (page.kinds[slot] !== OpKind.Placement || style.clip !== clip || this.hasFailed) return at;
      if (shapes.cost >= BUDGETS.step && at > from) return at;
      shapes.cost += RASTER_COSTS.placement;
      let inner = pass.recall(slot);
      if (inner === undefined) {
        inner = yield* pass.enter(slot);
        shapes.cost += RASTER_COSTS.scope;
      }
      if (inner === null) continue;
      site.isUpsideDown = outer.isUpsideDown && !page.isPinned(slot);
      const isPlain =
        !inner.hasSize &&
        !(page.styledTags?.[slot] && outer.scope.spaceOf(page, slot) !== outer.scope) &&
        outer.mapFrame(page, slot, site.mapping) &&
        moveToCorner(site.mapping, inner, corner);
      if (!isPlain) {
        yield* this.#paintPlacement(outer.scope.enter(page, slot, inner.cascade), inner, query, pass, slot);
        hasClip = false;
        continue;
      }
      hasClip ||= this.#useClipOf(outer, pass, slot);
      site.alpha = outer.alpha * style.globalAlpha;
      site.seed = seedOf(outer.seed, slot);
      let impostor = impostors.recall(inner, corner, site);
      if (impostor === undefined) impostor = yield* impostors.find(inner, corner, site);
      if (impostor) {
        shapes.cost += impostor.draw(surface, corner, site);
        continue;
      }
      placed.slot = slot;
      placed.pass = inner;
      site.forgetScope();
      site.clip = undefined;
      const { leaf } = inner;
      if (leaf && leaf.slots.length <= MAX_UNSEARCHED) {
        const end = this.#suitsBrowser(site, leaf) ? 0 : shapes.paint(site, leaf, leaf.slots, 0, leaf.slots.length);
        if (end === leaf.slots.length) continue;
        yield* this.#paintSlots(site, this.#queryOf(site.scope), leaf, leaf.slots, end);
      } else yield* this.paintPass(site.scope, inner);
      shapes.cost += RASTER_COSTS.scope;
      hasClip = false;
    }
    return slots.length;
  }

  /** Draws any placement, exactly, however far out it lies. */
  *#paintPlacement(scope: Scope, inner: Pass, query: CullQuery, outer: PagePass, slot: number): Steps {
    const area = this.#areaOf(query, outer, slot);
    this.#shapes.cost += RASTER_COSTS.scope;
    if (!area.hasArea) return;
    const [corner, look] = [mapCorner(scope, inner), Site.of(scope)];
    look.alpha *= scope.wholeAlpha;
    const impostor = yield* this.#tools.impostors.find(inner, corner, look, scope.isIsolated && !this.#browser);
    if (impostor) {
      if (this.#useClip(scope.placement!.scope.clipOf(outer.page, slot)))
        this.#shapes.cost += impostor.draw(this.#surface, corner, look);
    } else if (!scope.isIsolated) yield* this.paintPass(scope, inner);
    else if (this.#browser) yield* this.#paintGroup(scope, inner, area, this.#browser);
    else this.hasFailed = true;
  }

  *#paintGroup(scope: Scope, pass: Pass, area: Box, target: BrowserPainter): Steps {
    const [group, view] = [new CompositingGroup(), this.#view.cropped(area)];
    const options = { area, viewport: view.viewport, alpha: scope.wholeAlpha };
    try {
      const browser = new BrowserPainter(group.begin(target.bitmap, options), view, this.#tools.tinyText);
      const painter = new Painter(browser.overlay.surface, view, this.#tools, { browser });
      yield* painter.paintPass(scope.through(view.viewport), pass);
      yield* browser.finish();
      target.putGroup(area, () => group.end(target.bitmap, options));
      this.#shapes.cost += PER_GROUP;
    } finally {
      group.release();
    }
  }
}
