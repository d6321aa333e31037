// Which shapes are too small to have a form, and how much of its box each covers.
import { DEFAULT_EFFECTS, isShape, penPixels, type Renderer } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import type { Mapping } from '../../geometry/mapping.js';
import type { Curve } from '../../geometry/path/curve.js';
import { SegmentSink } from '../../geometry/path/segment-sink.js';
import { walk } from '../../geometry/path/walk.js';
import { hypot } from '../../geometry/scalar.js';
import { type DrawOp, OpKind } from '../record/draw-op.js';
import type { ReplayState } from './replay-state.js';

/** Pixels. A speck is no larger; a turned rectangle's box may be, by its diagonal. */
const SPECK = 1;
const TURNED_SPECK = 1.5;
/** Pixels that an upright rectangle under a pixel thick may touch, and still be quicker to blend than to draw. */
const MOST_TOUCHED = 100;
/** Of ordinary text: the mean advance in ems, and the share of an em-high band that is ink. */
const ADVANCE = 0.55;
const INK = 0.2;
const CURVE_STEPS = 8;

/** The area that a path encloses, and its length. */
class PathMeter extends SegmentSink {
  area = 0;
  length = 0;

  protected endSubpath(): void {}

  protected line(x: number, y: number): void {
    this.area += ((this.x - this.startX) * (y - this.startY) - (x - this.startX) * (this.y - this.startY)) / 2;
    this.length += hypot(x - this.x, y - this.y);
  }

  protected curve(curve: Curve): void {
    for (let step = 1; step <= CURVE_STEPS; step++) {
      const { x, y } = curve.at(step / CURVE_STEPS);
      this.lineTo(x, y);
    }
  }
}

/** A shape reduced to a box on the bitmap, and the share of it that it covers. */
export class Speck {
  readonly box = new Box();
  coverage = 1;
  readonly #local = new Box();
  readonly #gauge = new PathMeter();

  /** Becomes the shape that a replay has entered, on a renderer that has begun. @returns Whether it is a speck. */
  of(replay: ReplayState, renderer: Renderer): boolean {
    const { op } = replay;
    const { toBitmap } = renderer.space;
    if (op.style.effects !== DEFAULT_EFFECTS) return false;
    if (op.kind === OpKind.FillRect) return this.#ofRect(op, toBitmap);
    if (op.kind === OpKind.FillText) return this.#ofText(op, toBitmap);
    if (op.kind !== OpKind.StrokeRect && op.kind < OpKind.Fill) return false;

    const { lineWidth, line } = op.style;
    const pen = op.isStroke ? lineWidth * penPixels(renderer.space, op.style) : 0;
    if (pen > SPECK || line.dashes.length > 0) return false;
    const gauge = this.#gauge;
    gauge.area = gauge.length = 0;
    if (op.kind === OpKind.StrokeRect) {
      this.#placeRect(op, toBitmap);
      gauge.length = 2 * (this.box.width + this.box.height);
      return this.#fits(SPECK - pen) && this.#cover(gauge.length * pen, pen);
    }
    const path = replay.path();
    if (!isShape(path)) return false;
    const { left, top, right, bottom } = renderer.space.bitmapBounds(path.data.bounds, path.frame);
    this.box.set(left, top, right, bottom);
    if (!this.#fits(SPECK - pen)) return false;
    renderer.space.useBitmapSpace();
    walk(path.data, renderer.space.toPaintFrom(path.frame), gauge);
    const caps = line.lineCap === 'butt' ? 0 : pen;
    return this.#cover(op.isStroke ? (gauge.length + caps) * pen : Math.abs(gauge.area), pen);
  }

  #ofRect(op: DrawOp, toBitmap: Mapping): boolean {
    const { a, b, c, d } = toBitmap;
    const { width, height } = this.#placeRect(op, toBitmap);
    if (b !== 0 || c !== 0)
      return this.#fits(TURNED_SPECK) && this.#cover(Math.abs((a * d - b * c) * op.width * op.height), 0);
    this.coverage = 1;
    return (width < SPECK || height < SPECK) && (width + 1) * (height + 1) < MOST_TOUCHED;
  }

  #ofText({ x, y, text, style }: DrawOp, toBitmap: Mapping): boolean {
    const { a, b, c, d } = toBitmap;
    const { size } = style.text.font;
    const half = (ADVANCE * size * text.length) / 2;
    // At this size, which side of its anchor it lies on does not show.
    toBitmap.mapBox(this.#local.set(x - half, y - size / 2, x + half, y + size / 2), this.box);
    return this.#fits(SPECK) && this.#cover(INK * Math.abs(a * d - b * c) * 2 * half * size, 0);
  }

  #placeRect({ x, y, width, height }: DrawOp, toBitmap: Mapping): Box {
    const { a, b, c, d } = toBitmap;
    // From the corner, since a far sum with the size would round.
    const left = toBitmap.x(x, y) + Math.min(0, a * width) + Math.min(0, c * height);
    const top = toBitmap.y(x, y) + Math.min(0, b * width) + Math.min(0, d * height);
    return this.box.set(
      left,
      top,
      left + Math.abs(a * width) + Math.abs(c * height),
      top + Math.abs(b * width) + Math.abs(d * height),
    );
  }

  #fits(size: number): boolean {
    return this.box.width <= size && this.box.height <= size;
  }

  #cover(area: number, pen: number): true {
    const { left, top, right, bottom } = this.box;
    const { width, height } = this.box.set(left - pen / 2, top - pen / 2, right + pen / 2, bottom + pen / 2);
    this.coverage = Math.min(1, area / (width * height)) || 0;
    return true;
  }
}
