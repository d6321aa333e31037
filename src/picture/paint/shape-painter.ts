// Draws runs of recorded shapes with the rasterizer. It loops over a page's columns, and works out a style, a colour or a
// transform only where that differs from the shape before.
import { isShape } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { periodOf } from '../../geometry/clip/pen.js';
import { densityOf } from '../../geometry/decimate/density.js';
import { isEven, Mapping, stretch } from '../../geometry/mapping.js';
import { clamp, hypot } from '../../geometry/scalar.js';
import { fillByArea } from '../../rasterizer/area-fill.js';
import { drawBand, WIDEST_BAND } from '../../rasterizer/bands.js';
import { fillBox, fillFrame } from '../../rasterizer/boxes.js';
import { Disc, fillDisc } from '../../rasterizer/discs.js';
import { drawHairline, hairScaleOf, strokeHairlines, strokeSegment } from '../../rasterizer/hairlines.js';
import { circleMasks, MOST_MASKED } from '../../rasterizer/masks.js';
import { Segment } from '../../rasterizer/segment.js';
import { outlineBox, outlineSegment } from '../../rasterizer/strokes.js';
import type { Surface } from '../../rasterizer/surface.js';
import { fillByWinding } from '../../rasterizer/winding-fill.js';
import { DEFAULT_STYLE, isStrokeKind, OpKind } from '../record/draw-op.js';
import { DOT_UNIT, Form } from '../record/forms.js';
import { PINNED_AT_BOX } from '../record/geometry-store.js';
import type { Page } from '../record/page.js';
import { BUDGETS, RASTER_COSTS } from '../replay/cost.js';
import { dashShareOf, FAINT } from '../replay/dither.js';
import type { Color, Palette } from './palette.js';
import type { PagePass } from './pass.js';
import type { Site } from './site.js';
import type { TinyText } from './tiny-text.js';
import { boxOfSlot, contours, findIfCrossed, traceSlot } from './trace-slot.js';

/** Pixels. The browser keeps a path that is larger, or whose lines are longer in all, since the context cuts and thins those. */
const MAX_SIDE = 2 ** 13;
const MAX_LENGTH = 2 ** 17;
const MAX_SEGMENTS = 2 ** 17;
/** Pixels. A fill whose box is no larger has no form, and is drawn as that box with its area. */
const FORMLESS = 0.5;
/** Pixels. Down to this width, a hairline has the ink that browsers give it. By `FAINT` it has come to have its true area. */
const THIN_PEN = 0.25;
/** Pixels. Dashes that repeat more often are drawn as a fainter line. */
const FINE_DASHES = 2;

const box = new Box();
const hole = new Box();
const disc = new Disc();
const segment = new Segment();
const nib = new Mapping();

export interface PaintTools {
  readonly palette: Palette;
  readonly tinyText: TinyText;
}

export class ShapePainter {
  /** Of the work that has yet to be counted towards a step. */
  cost = 0.5;
  /** If set, shapes are drawn in this, whatever their paint and effects. */
  substitute: Color | undefined = undefined;
  /** Whether the last hairline was one that a browser would lose. */
  wasFaint = false;
  readonly #surface: Surface;
  readonly #tools: PaintTools;
  readonly #textLimit: number;

  // The state of the shape in hand.
  #style = DEFAULT_STYLE;
  #isShown = true;
  #alpha = 0.5;
  #lineWidth = 0.5;
  /** The colour that its style gives it. */
  #override: Color | undefined = undefined;
  readonly #mapping = new Mapping();
  /** Its scale, if it keeps circles round; 0 if not; and -1 until that is needed. */
  #evenScale = 0.5;
  readonly #pen = { width: 0.5, capLength: 0.5, trueness: 0.5 };

  /** @param textLimit Pixels of an em, from which the browser keeps text. */
  constructor(surface: Surface, tools: PaintTools, textLimit = 1) {
    this.#surface = surface;
    this.#tools = tools;
    this.#textLimit = textLimit;
  }

  /**
   * Draws `slots` from `from` on, until the step is full, or a slot comes that is a placement, has another clip than the
   * site's, or needs the browser.
   * @returns Where it stopped.
   */
  paint(site: Site, pass: PagePass, slots: Uint16Array, from: number, to: number): number {
    const { page } = pass;
    const { kinds, forms, starts, frames, styleIds, paintIds, styledTags, boxes, numbers } = page;
    const { palette } = this.#tools;
    const surface = this.#surface;
    const mapping = this.#mapping;
    const seed = (site.seed + page.firstSerial) & 0xfffffff;
    // What the state was last worked out for, or -1.
    let look = -1;
    let paintId = -1;
    let frame = -1;
    let pixels = 0;
    let at = from;
    for (; at < to; at++) {
      const slot = slots[at];
      const kind: OpKind = kinds[slot];
      const isStyled = styledTags !== undefined && styledTags[slot] === 1;
      if (16 * styleIds[slot] + kind !== look || isStyled) {
        if (!this.#takeStyle(site, pass, slot, kind)) break;
        look = isStyled ? -1 : 16 * styleIds[slot] + kind;
        paintId = -1;
      }
      if (!this.#isShown) {
        // The surface has the clip of the first slot, which its tag may have moved.
        if (isStyled && site.clip && at === from) to = at + 1;
        continue;
      }
      if (paintIds[slot] !== paintId) {
        const color = this.#override ?? palette.read(pass, paintIds[slot]);
        if (color === undefined) break;
        paintId = paintIds[slot];
        surface.color = color.value;
        surface.alpha = color.alpha * this.#alpha;
      }
      if (frames[slot] === frame && !isStyled) {
        if (frame & PINNED_AT_BOX && !site.mapFrame(page, slot, mapping)) site.mapSlot(page, slot, mapping);
      } else {
        const isMoved = isStyled && !!pass.cascade.snapshot.styles.get(page.tagOf(slot))?.transform;
        // A tag's transform moves its clip too, so the surface's is right for no neighbour.
        if (isMoved && site.clip) {
          if (at > from) break;
          to = at + 1;
        }
        if (isMoved || !site.mapFrame(page, slot, mapping)) site.mapSlot(page, slot, mapping);
        frame = isMoved ? -1 : frames[slot];
        this.#evenScale = -1;
      }
      surface.seed = seed + slot;

      if (kind === OpKind.FillRect && mapping.b === 0 && mapping.c === 0) {
        const isOwnBox = forms[slot] === Form.OwnBox;
        const n = isOwnBox ? boxes : numbers;
        const start = isOwnBox ? 4 * slot : starts[slot];
        const x = n[start] - mapping.anchorX;
        const y = n[start + 1] - mapping.anchorY;
        const x0 = mapping.a * x + mapping.e;
        const y0 = mapping.d * y + mapping.f;
        const x1 = mapping.a * (x + n[start + 2]) + mapping.e;
        const y1 = mapping.d * (y + n[start + 3]) + mapping.f;
        fillBox(surface, box.set(x0 < x1 ? x0 : x1, y0 < y1 ? y0 : y1, x0 < x1 ? x1 : x0, y0 < y1 ? y1 : y0));
        pixels += (box.width + 1) * (box.height + 1);
      } else if ((kind === OpKind.Fill || kind === OpKind.FillEvenOdd) && this.#placeDisc(page, slot)) {
        fillDisc(surface, disc);
        pixels += 4 * (disc.radius + 1) * (disc.radius + 1);
      } else if (!this.#paintShape(site, page, slot, kind)) break;
      if (pixels * RASTER_COSTS.pixel + this.cost + palette.cost > BUDGETS.step) to = at + 1;
    }
    this.cost += (at - from) * RASTER_COSTS.shape + Math.min(BUDGETS.step, pixels * RASTER_COSTS.pixel || 0);
    return at;
  }

  /** @returns Whether the rasterizer can go on with such a shape. */
  #takeStyle(site: Site, { cascade, page }: PagePass, slot: number, kind: OpKind): boolean {
    if (kind === OpKind.Placement) return false;
    const own = cascade.styleOf(page, slot);
    const style = (this.#style = page.styleOf(slot));
    this.#isShown = own === undefined || own.isShown;
    if (!this.#isShown) return true;
    if (style.clip !== site.clip) return false;
    this.#alpha = style.globalAlpha * site.alpha * (own?.opacity ?? 1);
    this.#lineWidth = own?.lineWidth ?? style.lineWidth;
    this.#override = this.substitute;
    if (this.substitute) return true;
    if (style.hasEffects || kind === OpKind.Image || kind === OpKind.ClearRect) return false;
    const paint = isStrokeKind(kind) ? own?.strokeStyle : own?.fillStyle;
    if (typeof paint === 'string') this.#override = this.#tools.palette.colorOf(paint);
    return paint === undefined || typeof paint === 'string';
  }

  /** @returns Whether the rasterizer can draw it. */
  #paintShape(site: Site, page: Page, slot: number, kind: OpKind): boolean {
    const form: Form = page.forms[slot];
    if (form === Form.ObjectPath && !this.#suitsRasterizer(page, slot)) return false;
    if (kind === OpKind.Stroke || kind === OpKind.StrokeRect) return this.#stroke(site, page, slot, form);
    if (kind === OpKind.FillText || kind === OpKind.StrokeText) return this.#write(site, page, slot, kind);
    if (kind === OpKind.ClearRect) this.#surface.alpha = 1;
    if (!this.#trace(site, page, slot)) return false;
    const { width, height } = contours.bounds;
    if (findIfCrossed(page, slot))
      fillByWinding(this.#surface, contours, kind === OpKind.FillEvenOdd ? 'evenodd' : 'nonzero');
    else if (width > FORMLESS || height > FORMLESS) fillByArea(this.#surface, contours);
    else {
      const { alpha } = this.#surface;
      this.#surface.alpha *= contours.area / (width * height);
      fillBox(this.#surface, contours.bounds);
      this.#surface.alpha = alpha;
    }
    this.#count(contours.bounds);
    return true;
  }

  /** Whether a long path is worth tracing. */
  #suitsRasterizer(page: Page, slot: number): boolean {
    const path = page.objectPathOf(slot)!;
    if (!isShape(path) || path.data.verbCount > MAX_SEGMENTS) return false;
    if (path.runs) return true;
    const { width, height } = this.#mapping.mapBox(path.data.bounds, box);
    const density = densityOf(path.data, this.#mapping);
    return (
      width < MAX_SIDE && height < MAX_SIDE && (density === undefined || density === 'points' || width + height < 4)
    );
  }

  #trace(site: Site, page: Page, slot: number): boolean {
    if (!traceSlot(site, page, slot, this.#mapping)) return false;
    this.cost += RASTER_COSTS.point * contours.size + RASTER_COSTS.edge * Math.min(MAX_LENGTH, contours.length || 0);
    return !(contours.bounds.width > MAX_SIDE || contours.bounds.height > MAX_SIDE) && contours.length < MAX_LENGTH;
  }

  #count({ width, height }: Box): void {
    if (width * height > 16) this.cost += Math.min(BUDGETS.step, RASTER_COSTS.pixel * width * height);
  }

  /** Sets `disc` to a slot's. @returns Whether it is one on the surface too, and not too large. */
  #placeDisc({ forms, starts, numbers: n }: Page, slot: number): boolean {
    const isDot = forms[slot] === Form.Dot;
    if (!isDot && forms[slot] !== Form.Disc) return false;
    const mapping = this.#mapping;
    if (this.#evenScale < 0) this.#evenScale = isEven(mapping) ? hypot(mapping.a, mapping.b) : 0;
    const at = starts[slot];
    const x = (isDot ? 0 : n[at]) - mapping.anchorX;
    const y = (isDot ? 0 : n[at + 1]) - mapping.anchorY;
    disc.x = mapping.a * x + mapping.c * y + mapping.e;
    disc.y = mapping.b * x + mapping.d * y + mapping.f;
    disc.radius = (isDot ? at * DOT_UNIT : n[at + 2]) * this.#evenScale;
    disc.hole = 0;
    return disc.radius > 0 && disc.radius < MAX_SIDE;
  }

  /** Strokes `disc` with a pen of over a pixel. */
  #strokeDisc(width: number): true {
    disc.hole = Math.max(0, disc.radius - width / 2);
    disc.radius += width / 2;
    fillDisc(this.#surface, disc);
    this.cost += Math.min(BUDGETS.step, 4 * RASTER_COSTS.pixel * disc.radius * disc.radius);
    return true;
  }

  #stroke(site: Site, page: Page, slot: number, form: Form): boolean {
    const mapping = this.#mapping;
    const { strokeUnits, dashes, lineCap, lineJoin, miterLimit } = this.#style.line;
    const isScreenPen = strokeUnits === 'screen';
    const lineWidth = this.#lineWidth;
    const width = lineWidth * (isScreenPen ? site.pixelRatio : stretch(mapping));
    const isSolid = dashes.length === 0;
    if (form === Form.Box && isSolid && lineJoin === 'miter' && miterLimit >= Math.SQRT2) {
      const isExact = width > 1 || page.kinds[slot] === OpKind.StrokeRect;
      if (isExact && this.#strokeBox(page, slot, isScreenPen ? width : 0)) return true;
    }
    if (width <= 1 + 1e-9) return this.#strokeHairline(site, page, slot, width);
    if (!isSolid || !(width < MAX_SIDE)) return false;
    if (this.#placeDisc(page, slot)) return this.#strokeDisc(width);
    if (form !== Form.Segment || !this.#placeSegment(page, slot)) return false;
    if (width <= WIDEST_BAND && (isScreenPen || isEven(mapping))) {
      drawBand(this.#surface, segment, width, lineCap);
      this.cost += RASTER_COSTS.edge * width * segment.length;
      return true;
    }
    const { a, b, c, d } = mapping;
    const half = lineWidth / 2;
    if (isScreenPen) nib.set(width / 2, 0, 0, width / 2, 0, 0);
    else nib.set(a * half, b * half, c * half, d * half, 0, 0);
    outlineSegment(segment, nib, lineCap, contours);
    fillByArea(this.#surface, contours);
    this.#count(contours.bounds);
    return true;
  }

  /** @param screenWidth That of a pen of screen size, in pixels, and else 0. */
  #strokeBox(page: Page, slot: number, screenWidth: number): boolean {
    const mapping = this.#mapping;
    const { a, b, c, d } = mapping;
    const [across, down] = [hypot(a, b), hypot(c, d)];
    const rect = boxOfSlot(page, slot, mapping);
    if (!rect.hasArea || (screenWidth > 0 && Math.abs(a * c + b * d) > 1e-9 * across * down)) return false;
    const reachX = (screenWidth > 0 ? screenWidth / across : this.#lineWidth) / 2;
    const reachY = (screenWidth > 0 ? screenWidth / down : this.#lineWidth) / 2;
    if (b === 0 && c === 0) {
      const [x, y] = [reachX * across, reachY * down];
      const { left, top, right, bottom } = hole
        .set(a * rect.left, d * rect.top, a * rect.left, d * rect.top)
        .include(a * rect.right, d * rect.bottom);
      const { e, f } = mapping;
      hole.set(left + e + x, top + f + y, right + e - x, bottom + f - y);
      box.set(left + e - x, top + f - y, right + e + x, bottom + f + y);
      if (hole.hasArea) fillFrame(this.#surface, box, hole);
      else fillBox(this.#surface, box);
      this.cost += Math.min(BUDGETS.step, 4 * RASTER_COSTS.pixel * (box.width + box.height) * (x + y + 1));
      return true;
    }
    outlineBox(rect, reachX, reachY, mapping, contours);
    if (!(contours.bounds.width < MAX_SIDE && contours.bounds.height < MAX_SIDE)) return false;
    fillByArea(this.#surface, contours);
    this.#count(contours.bounds);
    return true;
  }

  /** @param width The most pixels that the pen is wide. */
  #strokeHairline(site: Site, page: Page, slot: number, width: number): boolean {
    const { strokeUnits, dashes, lineCap } = this.#style.line;
    const { a, b, c, d } = this.#mapping;
    const pen = this.#pen;
    // Browsers take a turned pen of about a pixel for a wider one, and so give it its true area.
    const isWide = strokeUnits !== 'screen' && this.#lineWidth * hairScaleOf(a, b, 0) > 1 + 1e-9;
    if (isWide && dashes.length === 0 && this.#placeDisc(page, slot)) return this.#strokeDisc(width);
    pen.trueness = isWide ? 1 : clamp((THIN_PEN - width) / (THIN_PEN - FAINT), 0, 1);
    const scale = (hairScaleOf(a, b, pen.trueness) + hairScaleOf(c, d, pen.trueness)) / 2;
    pen.width = strokeUnits === 'screen' ? width : this.#lineWidth * scale;
    pen.capLength = lineCap === 'butt' ? 0 : pen.width * (lineCap === 'round' ? Math.PI / 8 : 1 / 2);
    this.wasFaint = width < FAINT;
    if (dashes.length > 0) {
      if (width >= FAINT && (periodOf(dashes) * width) / this.#lineWidth >= FINE_DASHES) return false;
      pen.width *= dashShareOf(this.#style.line, this.#lineWidth);
    }
    if (page.forms[slot] === Form.Segment) {
      if (!this.#placeSegment(page, slot)) return false;
      strokeSegment(this.#surface, segment, pen);
    } else if (pen.trueness === 0 && this.#placeDisc(page, slot) && disc.radius <= MOST_MASKED) {
      const { alpha } = this.#surface;
      this.#surface.alpha = Math.min(1, alpha * pen.width);
      circleMasks.draw(this.#surface, disc);
      this.#surface.alpha = alpha;
    } else if (this.#trace(site, page, slot) && contours.length > 0) strokeHairlines(this.#surface, contours, pen);
    else return false;
    return true;
  }

  /** @returns Whether it is short enough, and has a length. Browsers differ on the caps of one that has none. */
  #placeSegment({ numbers: n, starts }: Page, slot: number): boolean {
    const mapping = this.#mapping;
    const at = starts[slot];
    segment.set(
      mapping.x(n[at], n[at + 1]),
      mapping.y(n[at], n[at + 1]),
      mapping.x(n[at + 2], n[at + 3]),
      mapping.y(n[at + 2], n[at + 3]),
    );
    const length = Math.abs(segment.x1 - segment.x0) + Math.abs(segment.y1 - segment.y0);
    if (!(length < MAX_LENGTH) || (n[at] === n[at + 2] && n[at + 1] === n[at + 3])) return false;
    this.cost += RASTER_COSTS.edge * length;
    return true;
  }

  #write(site: Site, page: Page, slot: number, kind: OpKind): boolean {
    const { tinyText } = this.#tools;
    const at = page.starts[slot];
    const call = {
      text: page.objectOf(slot) as string,
      x: page.numbers[at],
      y: page.numbers[at + 1],
      width: page.numbers[at + 2],
      style: this.#style,
      lineWidth: kind === OpKind.StrokeText ? this.#lineWidth : 0,
      isUpsideDown: site.isUpsideDown && !page.isPinned(slot),
    };
    if (!tinyText.isTiny(call, this.#mapping, this.#textLimit)) return false;
    tinyText.forEachLine(call, this.#mapping, this.#drawLine);
    this.cost += RASTER_COSTS.text;
    return true;
  }

  readonly #drawLine = (line: Segment): void => drawHairline(this.#surface, line);
}
