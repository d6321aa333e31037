// Browsers give a shape under a pixel thick too little ink, or on a GPU too much. So where the browser has to draw one, it
// gets boxes a whole pixel thick with as much ink, in the shape's own paint and effects.
import {
  heightOf,
  isShape,
  penPixels,
  type Raster,
  type Shape,
  type SourceRect,
  widthOf,
} from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { NEAR } from '../../geometry/clip/region.js';
import type { Mapping } from '../../geometry/mapping.js';
import { areaOf } from '../../rasterizer/areas.js';
import { Segment } from '../../rasterizer/segment.js';
import type { BitmapView } from '../bitmap-view.js';
import type { TinyText } from '../paint/tiny-text.js';
import { contours } from '../paint/trace-slot.js';
import { type DrawOp, OpKind } from '../record/draw-op.js';
import { dashShareOf, FAINT, samplePointOf, thicken } from './dither.js';
import type { ReplayState } from './replay-state.js';
import { rectPath } from './space.js';

/** Pixels. A shape is one box if its own is no larger; a turned rectangle's may be, by its diagonal. */
const TINY = 1;
const TINY_TURNED = 1.5;
/** Pixels. A smaller shape takes a gradient, a pattern or an image from one point of it, and lies in one pixel. */
const SPECK = 0.5;
/** Segments. A longer fill is never taken for a sliver, and a longer stroke is left to the browser. */
const MAX_SLIVER = 6;
const MAX_TRACED = 512;
/** For each box. */
const COST = 2;

const line = new Segment();

/** What a `Player` can do with the shape that it has entered. */
interface ShapeInHand extends Pick<ReplayState, 'op' | 'path'> {
  applyPaint(): void;
  paintImage(x: number, y: number, width: number, height: number, source?: SourceRect): void;
}

export class FaintPainter {
  /** Of the work that has yet to be counted towards a step. */
  cost = 0;
  readonly #player: ShapeInHand;
  readonly #raster: Raster;
  readonly #view: BitmapView;
  readonly #tinyText: TinyText | undefined;
  readonly #box = new Box();
  #seed = 0;

  /** @param tinyText Without it, only shapes that make one box are drawn, which takes no longer than the shape would. */
  constructor(player: ShapeInHand, raster: Raster, view: BitmapView, tinyText?: TinyText) {
    this.#player = player;
    this.#raster = raster;
    this.#view = view;
    this.#tinyText = tinyText;
  }

  /**
   * Draws the shape that the player has entered, if it is faint.
   * @param seed Where its dithering starts.
   * @returns Whether it was.
   */
  paint(seed: number): boolean {
    const { op } = this.#player;
    const { renderer, viewport } = this.#raster;
    if (op.kind === OpKind.ClearRect || op.style.screenReach === Infinity || !renderer.begin(viewport)) return false;
    this.#seed = seed;
    const { toBitmap } = renderer.space;
    if (op.kind === OpKind.FillRect || op.kind === OpKind.Image) return this.#paintRect(op, toBitmap);
    if (op.isText) return this.#paintText(op, toBitmap);
    const pen = op.isStroke ? op.style.lineWidth * penPixels(renderer.space, op.style) : 0;
    if (pen > TINY) return false;
    if (op.kind === OpKind.StrokeRect && pen >= FAINT && !fits(this.#placeRect(op, toBitmap), TINY)) return false;
    const path = op.kind === OpKind.StrokeRect ? outlineOf(op) : this.#player.path();
    return isShape(path) && this.#paintPath(path, op, pen);
  }

  #paintRect(op: DrawOp, toBitmap: Mapping): boolean {
    const { a, b, c, d } = toBitmap;
    const box = this.#placeRect(op, toBitmap);
    const { width, height } = box;
    if ((b === 0 && c === 0) || (a === 0 && d === 0)) {
      // Thickening would change how a gradient or an image lies across the shape.
      const limit = op.kind === OpKind.FillRect && typeof op.paint === 'string' ? TINY : 0;
      const isFaint = Math.min(1, width) * Math.min(1, height) < Math.max(limit, FAINT);
      return (isFaint || fits(box, SPECK)) && this.#paintBox(box, 1);
    }
    const area = Math.abs((a * d - b * c) * op.width * op.height);
    if (fits(box, TINY_TURNED)) return this.#paintBox(box, area / (width * height));
    return op.kind === OpKind.FillRect && area < FAINT * (width + height) && this.#paintPath(outlineOf(op), op, 0);
  }

  /** A tiny path is one box. A faint stroke, or a sliver, is a row of them along its outline. */
  #paintPath({ data, frame }: Shape, op: DrawOp, pen: number): boolean {
    const { space } = this.#raster.renderer;
    const { left, top, right, bottom } = space.bitmapBounds(data.bounds, frame);
    const box = this.#box.set(left - pen / 2, top - pen / 2, right + pen / 2, bottom + pen / 2);
    const isTiny = fits(box, TINY);
    const mayBeThin = op.isStroke ? pen < FAINT : data.verbCount <= MAX_SLIVER && data.largestCurve === 0;
    if (data.verbCount > MAX_TRACED || !(isTiny || (this.#tinyText && mayBeThin && fits(box, NEAR)))) return false;

    const trace = (): void => contours.trace(data, space.toPaintFrom(frame), 0, data.verbCount, 0);
    space.useBitmapSpace();
    trace();
    let length = 0;
    contours.forEachLine(!op.isStroke, line, () => (length += line.length));
    // Browsers differ on the caps of a line that has no length.
    if (length === 0) return false;
    const inked = (length + (op.style.line.lineCap === 'butt' ? 0 : pen)) * pen;
    const area = op.isStroke ? inked * dashShareOf(op.style.line, op.style.lineWidth) : areaOf(contours, op.rule!);
    if (isTiny) return this.#paintBox(box, Math.min(1, area / (box.width * box.height)) || 0);
    if (!op.isStroke && !(2 * area < FAINT * length)) return false;
    trace();
    contours.forEachLine(!op.isStroke, line, () => {
      line.ink = (line.slant * area) / length;
      this.#paintLine(line);
    });
    return true;
  }

  #paintText({ text, x, y, width, style, isStroke }: DrawOp, toBitmap: Mapping): boolean {
    const { isUpsideDown } = this.#raster.renderer;
    const call = { text, x, y, width, style, lineWidth: isStroke ? style.lineWidth : 0, isUpsideDown };
    if (!this.#tinyText?.isTiny(call, toBitmap)) return false;
    // Painting a box may change the mapping, which belongs to the raster.
    const lines: Segment[] = [];
    this.#tinyText.forEachLine(call, toBitmap, (one) => lines.push(Object.assign(new Segment(), one)));
    for (const one of lines) this.#paintLine(one);
    return true;
  }

  #placeRect({ x, y, width, height }: DrawOp, toBitmap: Mapping): Box {
    const { a, b, c, d } = toBitmap;
    // From the corner, since a far sum with the size would round.
    const left = toBitmap.x(x, y) + Math.min(0, a * width) + Math.min(0, c * height);
    const top = toBitmap.y(x, y) + Math.min(0, b * width) + Math.min(0, d * height);
    const [across, down] = [Math.abs(a * width) + Math.abs(c * height), Math.abs(b * width) + Math.abs(d * height)];
    return this.#box.set(left, top, left + across, top + down);
  }

  /** One box for each pixel along the longer axis; or one for all, if the line runs along it. */
  #paintLine({ x0, y0, x1, y1, ink }: Segment): void {
    const { area } = this.#view;
    const isSteep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    const [u0, u1, v0, v1] = isSteep ? [y0, y1, x0, x1] : [x0, x1, y0, y1];
    const slope = (v1 - v0) / (u1 - u0);
    const end = Math.min(Math.max(u0, u1), isSteep ? area.bottom : area.right);
    for (let from = Math.max(Math.min(u0, u1), isSteep ? area.top : area.left), to; from < end; from = to) {
      to = slope === 0 ? end : Math.min(end, Math.floor(from) + 1);
      const v = v0 + slope * ((from + to) / 2 - u0);
      const [low, high] = [v - ink / 2, v + ink / 2];
      this.#paintBox(isSteep ? this.#box.set(low, from, high, to) : this.#box.set(from, low, to, high), 1);
    }
  }

  /** @param coverage The share of the box that the shape covers. */
  #paintBox(box: Box, coverage: number): true {
    const { left, top, right, bottom, width, height } = box;
    const { op } = this.#player;
    // The paint must be set outside the state that a speck saves.
    this.#player.applyPaint();
    if ((op.kind === OpKind.Image || typeof op.paint !== 'string') && fits(box, SPECK))
      return this.#paintSpeck(box, coverage);
    const edge = Math.floor(top) + 1;
    // A GPU gives a box too much ink at a corner that lies within a pixel, so a tiny one is drawn a row at a time.
    if (width < 1 && height < 1 && bottom > edge && right > Math.floor(left) + 1) {
      this.#paintThickened(box.set(left, top, right, edge), coverage);
      box.set(left, edge, right, bottom);
    }
    this.#paintThickened(box, coverage);
    return true;
  }

  /**
   * A browser would take the paint at the middle of the pixel, which may lie outside the shape. Taken at a point of the shape
   * that varies, its mean over many is right.
   */
  #paintSpeck(box: Box, coverage: number): true {
    const { op } = this.#player;
    const { u, v } = samplePointOf(this.#seed);
    const { left, top, width, height } = box;
    const [x, y] = [Math.floor(box.centerX), Math.floor(box.centerY)];
    const { a, b, c, d } = this.#raster.renderer.space.toBitmap;
    const [dx, dy, scale] = [x + 0.5 - left - u * width, y + 0.5 - top - v * height, 1 / (a * d - b * c)];
    box.set(x, y, x + width, y + height);
    if (op.kind === OpKind.Image) this.#paintThickened(box, coverage, texelOf(op, u, v));
    else
      this.#raster.isolate(() => {
        this.#raster.stateStack.editTransform().translate((d * dx - c * dy) * scale, (a * dy - b * dx) * scale);
        this.#paintThickened(box, coverage);
      });
    return true;
  }

  /** @param source The part of an image, if not the recorded one. */
  #paintThickened(box: Box, coverage: number, source?: SourceRect): void {
    const raster = this.#raster;
    const { state, stateStack, renderer } = raster;
    const { op } = this.#player;
    const { globalAlpha } = state;
    if (!fits(box, NEAR)) Object.assign(box, box.within(this.#view.area.grown(NEAR)));
    state.globalAlpha = box.hasArea ? thicken(box, coverage * globalAlpha, this.#seed++) : 0;
    this.cost += COST;
    if (state.globalAlpha > 0) {
      if (op.kind === OpKind.Image)
        raster.isolate(() => {
          stateStack.editTransform().copy(this.#view.pixelTransform());
          this.#player.paintImage(box.left, box.top, box.width, box.height, source);
        });
      else if (typeof op.paint !== 'string' || op.style.hasEffects)
        raster.fill({ data: rectPath(box), frame: this.#view.pixelTransform() }, 'nonzero');
      else {
        renderer.space.useBitmapSpace();
        renderer.commitFill();
        renderer.context.fillRect(box.left, box.top, box.width, box.height);
      }
    }
    state.globalAlpha = globalAlpha;
  }
}

const fits = ({ width, height }: Box, size: number): boolean => width <= size && height <= size;

const outlineOf = ({ x, y, width, height }: DrawOp): Shape => ({ data: rectPath({ left: x, top: y, width, height }) });

/** The texel of an image's source that lies at a point of it, from 0 to 1 along each axis. */
function texelOf({ image: recorded }: DrawOp, u: number, v: number): SourceRect {
  const { image, source } = recorded!;
  const [x, y, width, height] = source ?? [0, 0, widthOf(image), heightOf(image)];
  return [Math.floor(x + u * width), Math.floor(y + v * height), 1, 1];
}
