// Adds up the ink of a pass from the areas of its shapes, and from the ink of the pictures that it holds. Nothing is drawn.
import { Mapping } from '../../geometry/mapping.js';
import { hypot } from '../../geometry/scalar.js';
import { areaOf } from '../../rasterizer/areas.js';
import { Segment } from '../../rasterizer/segment.js';
import type { Steps } from '../../scheduler/job.js';
import { Clipper } from '../paint/clipper.js';
import type { Color } from '../paint/palette.js';
import type { PagePass, Pass } from '../paint/pass.js';
import type { PaintTools } from '../paint/shape-painter.js';
import type { Site } from '../paint/site.js';
import { boxOfSlot, contours, findIfCrossed, traceSlot } from '../paint/trace-slot.js';
import { isStrokeKind, OpKind } from '../record/draw-op.js';
import { Form } from '../record/forms.js';
import type { Page } from '../record/page.js';
import { BUDGETS, RASTER_COSTS } from '../replay/cost.js';
import { dashShareOf } from '../replay/dither.js';
import { mapCorner, moveToCorner } from './corners.js';
import { type Ink, type InkGrid, InkSums, Patch } from './ink.js';

/** What measuring needs of the job that asks for it. */
export interface InkHost extends PaintTools {
  /** A picture by itself, with its box scaled by this much along each axis. */
  siteFor(pass: Pass, scaleX: number, scaleY: number, isUpsideDown: boolean): Site;
  /** @returns Nothing if it can't be measured. */
  inkOf(pass: Pass, grid: InkGrid, isUpsideDown: boolean): Steps<Ink | undefined>;
  substituteFor(pass: PagePass, slot: number): Color | undefined;
}

const [mapping, corner, shape, line] = [new Mapping(), new Mapping(), new Patch(), new Segment()];
const { box } = shape;

/** The least power of two that is no less than a length, or 1. */
export const cellsFor = (length: number): number => (length > 1 + 1e-9 ? 2 ** Math.ceil(Math.log2(length) - 1e-9) : 1);

/** Takes patches, in a space in which each of its sums is one unit square. */
export type InkSink = Pick<InkSums, 'columns' | 'rows' | 'isSmeared' | 'add'>;

export class InkGauge<Sink extends InkSink> {
  readonly sums: Sink;
  readonly #site: Site;
  readonly #host: InkHost;
  #clipper: Clipper | undefined;
  /** Whether the site lies among other pictures, whose clips count too. */
  readonly #isOnSurface: boolean;

  constructor(site: Site, sums: Sink, host: InkHost, isOnSurface = false) {
    this.#isOnSurface = isOnSurface;
    this.sums = sums;
    this.#site = site;
    this.#host = host;
  }

  /** @returns Whether it could be measured. */
  addShape(pass: PagePass, slot: number): boolean {
    const { page, cascade } = pass;
    const kind: OpKind = page.kinds[slot];
    const [own, style] = [cascade.styleOf(page, slot), page.styleOf(slot)];
    if (own && !own.isShown) return true;
    const { palette } = this.#host;
    const paint = isStrokeKind(kind) ? own?.strokeStyle : own?.fillStyle;
    let color: Color | undefined;
    if (!style.hasEffects && kind !== OpKind.Image && kind !== OpKind.ClearRect) {
      if (paint === undefined) color = palette.read(pass, page.paintIds[slot]);
      else if (typeof paint === 'string') color = palette.colorOf(paint);
    }
    color ??= this.#host.substituteFor(pass, slot);
    if (!color) return false;
    this.#site.mapSlot(page, slot, mapping);
    const area = this.#measure(page, slot, isStrokeKind(kind) ? (own?.lineWidth ?? style.lineWidth) : 0);
    const alpha = kind === OpKind.ClearRect ? 1 : color.alpha * style.globalAlpha * (own?.opacity ?? 1);
    shape.area = shape.amount = area;
    shape.color = color.value;
    shape.overlap = 0;
    return area >= 0 && this.#add(pass, slot, shape, alpha);
  }

  /** @returns Whether it could be measured. */
  *addPlacement(pass: PagePass, slot: number): Steps<boolean> {
    const [site, { page }] = [this.#site, pass];
    const inner = pass.recall(slot) ?? (yield* pass.enter(slot));
    if (!inner) return true;
    if (inner.layers) return false;
    const place = (): Mapping => {
      const isPlain = !inner.hasSize && !page.styledTags?.[slot] && site.mapFrame(page, slot, mapping);
      return isPlain && moveToCorner(mapping, inner, corner)
        ? corner
        : mapCorner(site.scope.enter(page, slot, inner.cascade), inner);
    };
    const { a, b, c, d } = place();
    // Along an axis with one sum, nothing tells where the ink lies.
    const [x, y] = [+(this.sums.columns > 1), +(this.sums.rows > 1)];
    const grid = {
      columns: cellsFor(inner.box.width * hypot(x * a, y * b)),
      rows: cellsFor(inner.box.height * hypot(x * c, y * d)),
    };
    if (grid.columns * grid.rows > 4 * this.sums.columns * this.sums.rows) return false;
    const ink = yield* this.#host.inkOf(inner, grid, site.isUpsideDown && !inner.hasSize);
    const { globalAlpha } = page.styleOf(slot);
    if (!ink) return false;
    // Sums fade each shape by itself, which shows once a group has more than one of them.
    this.sums.isSmeared ||= ink.traits.isSmeared || (inner.hasSize && globalAlpha < 1 && grid.columns * grid.rows > 1);
    let canAdd = true;
    // Measuring the inner picture has used the mapping.
    ink.forEachPatch(place(), (patch) => (canAdd &&= this.#add(pass, slot, patch, globalAlpha)));
    return canAdd;
  }

  #add({ page, cascade }: PagePass, slot: number, patch: Patch, alpha: number): boolean {
    patch.amount *= alpha;
    this.sums.isSmeared ||= patch.amount > 0 && patch.hasForm;
    if (patch.amount > 0 && (page.styleOf(slot).clip || cascade.snapshot.size || this.#isOnSurface)) {
      const { scope } = this.#site;
      const [clipper, clip] = [(this.#clipper ??= new Clipper(scope.projection)), scope.clipOf(page, slot)];
      if (clipper.isNative(clip)) return false;
      if (!patch.hasForm) patch.shrinkToArea();
      const share = clipper.cut(clip, patch.box);
      patch.amount *= share;
      patch.area *= share;
      this.sums.isSmeared ||= patch.amount > 0 && patch.hasForm;
    }
    this.sums.add(patch);
    return true;
  }

  /** Sets `box` to where a shape lies. @param lineWidth That of a stroke, and else 0. @returns Its area; -1 if that is not known. */
  #measure(page: Page, slot: number, lineWidth: number): number {
    const kind: OpKind = page.kinds[slot];
    const { a, b, c, d } = mapping;
    const areaScale = Math.abs(a * d - b * c);
    if (kind === OpKind.FillText || kind === OpKind.StrokeText) {
      const [x, y, width] = page.numbers.subarray(page.starts[slot]);
      const { isUpsideDown } = this.#site;
      const text = page.objectOf(slot) as string;
      const ink = this.#host.tinyText.inkOf({ text, x, y, width, style: page.styleOf(slot), lineWidth, isUpsideDown });
      const [left, top] = [x + ink.left, y + ink.middle - ink.height / 2];
      mapping.mapBox(box.set(left, top, left + ink.width, top + ink.height), box);
      return ink.area * areaScale;
    }
    if (page.forms[slot] <= Form.OwnBox && lineWidth === 0) {
      const rect = boxOfSlot(page, slot, mapping);
      mapping.anchorX = mapping.anchorY = 0;
      mapping.mapBox(rect, box);
      return rect.width * rect.height * areaScale;
    }
    if (!traceSlot(this.#site, page, slot, mapping)) return -1;
    const { left, top, right, bottom } = contours.bounds;
    const [reachX, reachY] = [(lineWidth * hypot(a, c)) / 2, (lineWidth * hypot(b, d)) / 2];
    box.set(left - reachX, top - reachY, right + reachX, bottom + reachY);
    if (contours.length === 0) return 0;
    if (lineWidth === 0 && !findIfCrossed(page, slot)) return contours.area;
    if (lineWidth === 0) return areaOf(contours, kind === OpKind.FillEvenOdd ? 'evenodd' : 'nonzero');
    const settings = page.styleOf(slot).line;
    // Each length is in user units, times the area scale.
    let length = settings.lineCap === 'butt' ? 0 : lineWidth * areaScale;
    contours.forEachLine(false, line, ({ x0, y0, x1, y1 }) => {
      length += hypot(d * (x1 - x0) - c * (y1 - y0), a * (y1 - y0) - b * (x1 - x0));
    });
    return Math.min(box.width * box.height, length * lineWidth * dashShareOf(settings, lineWidth));
  }
}

/** @returns Nothing if it has a native path, or a paint whose colour is not known. */
export function* measureInk(pass: Pass, grid: InkGrid, isUpsideDown: boolean, host: InkHost): Steps<Ink | undefined> {
  const [width, height] = [(pass.box.width || 1) / grid.columns, (pass.box.height || 1) / grid.rows];
  const gauge = new InkGauge(
    host.siteFor(pass, 1 / width, 1 / height, isUpsideDown),
    new InkSums(grid, pass.hasSize),
    host,
  );
  let cost = 0;
  for (const inPage of pass.pages) {
    const { page, slots } = inPage;
    for (let at = 0; at < slots.length; at++) {
      const slot = slots[at];
      const isPlacement = page.kinds[slot] === OpKind.Placement;
      if (!(isPlacement ? yield* gauge.addPlacement(inPage, slot) : gauge.addShape(inPage, slot))) return undefined;
      cost +=
        (page.isPlain && !isPlacement ? RASTER_COSTS.shape : RASTER_COSTS.scope) +
        RASTER_COSTS.point * page.segmentsOf(slot);
      if (cost < BUDGETS.step) continue;
      yield cost;
      cost = 0;
    }
  }
  return gauge.sums.toInk(width, height, 64 * pass.id);
}
