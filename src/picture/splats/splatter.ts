// Which shapes are too small or too thin to have a form, and the splats that stand for them.
import {
  canReadPixels,
  channelsOf,
  colorSpaceOf,
  isShape,
  penPixels,
  type Raster,
  remember,
  type Shape,
  styleOf,
} from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { periodOf } from '../../geometry/clip/pen.js';
import { NEAR } from '../../geometry/clip/region.js';
import { isEven, type Mapping, stretch } from '../../geometry/mapping.js';
import type { Curve } from '../../geometry/path/curve.js';
import { OutlineSink } from '../../geometry/path/outline-sink.js';
import { isCircle } from '../../geometry/path/path-data.js';
import { walk } from '../../geometry/path/walk.js';
import { hypot } from '../../geometry/scalar.js';
import { type DrawOp, OpKind } from '../record/draw-op.js';
import type { BitmapView } from '../bitmap-view.js';
import type { Player } from '../replay/player.js';
import { rectPath } from '../replay/space.js';
import { shareBeforeAnchor } from '../text-align.js';
import { FAINT, roundFaint } from './dither.js';
import { InkMeter } from './ink-meter.js';
import type { SplatColor, SplatSink } from './splat-buffer.js';

/** Pixels. A shape is one splat if its box is no larger; a turned rectangle's may be, by its diagonal. */
const TINY = 1;
const TINY_TURNED = 1.5;
/** Pixels that an upright rectangle under a pixel thick may touch, and still be quicker to blend than to draw. */
const MAX_TOUCHED = 100;
/** Pixels. Browsers give a thinner line too little ink. Down to `FAINT`, only simple ones are worth the time to mend. */
const THIN_PEN = 0.25;
/** Segments of a simple path. */
const MAX_SIMPLE = 6;
/** Ems that the ink of a line of text is high. */
const INK_HEIGHT = 0.7;
/** Ems from each baseline down to the middle of the ink. */
const INK_BELOW: Record<string, number> = { top: 0.5, hanging: 0.4, middle: 0, alphabetic: -0.3 };

/** Hands on a path as straight lines. */
class Flattener extends OutlineSink {
  constructor(
    isFilled: boolean,
    readonly visit: (x0: number, y0: number, x1: number, y1: number, from: Flattener) => void,
  ) {
    super(isFilled);
  }

  /** Twice the signed area of the triangle from the subpath's start to a line. */
  areaTo(x0: number, y0: number, x1: number, y1: number): number {
    return (x0 - this.startX) * (y1 - this.startY) - (x1 - this.startX) * (y0 - this.startY);
  }

  protected side(x: number, y: number): void {
    this.visit(this.x, this.y, x, y, this);
  }

  protected curve(curve: Curve): void {
    const steps = 8 + Math.ceil(3 * Math.sqrt(curve.bounds.width + curve.bounds.height));
    for (let step = 1; step <= steps; step++) {
      const { x, y } = curve.at(step / steps);
      this.lineTo(x, y);
    }
  }
}

export class Splatter {
  readonly #buffer: SplatSink;
  readonly #player: Player;
  readonly #raster: Raster;
  readonly #view: BitmapView;
  readonly #colorSpace: PredefinedColorSpace;
  readonly #box = new Box();
  readonly #dither = { index: 0 };
  readonly #colors = new Map<string, SplatColor>();
  readonly #inkMeters = new Map<object, InkMeter>();
  #direction: string | undefined;
  #canMeasureInk: boolean | undefined;

  constructor(buffer: SplatSink, player: Player, raster: Raster, view: BitmapView) {
    this.#buffer = buffer;
    this.#player = player;
    this.#raster = raster;
    this.#view = view;
    this.#colorSpace = colorSpaceOf(raster.renderer);
  }

  /**
   * Draws the shape that the player has entered, if it is one for splats.
   * @param seed Where its dithering starts.
   * @returns Whether it was.
   */
  splat(seed: number): boolean {
    const { op } = this.#player;
    const { renderer, viewport } = this.#raster;
    if (op.kind === OpKind.ClearRect || op.style.screenReach === Infinity || !renderer.begin(viewport)) return false;
    this.#dither.index = seed;
    const { toBitmap } = renderer.space;
    if (op.kind === OpKind.FillRect || op.kind === OpKind.Image) return this.#splatRect(op, toBitmap);
    if (op.isText) return this.#splatText(op, toBitmap);
    const pen = op.isStroke ? op.style.lineWidth * penPixels(renderer.space, op.style) : 0;
    if (pen > TINY) return false;
    if (op.kind === OpKind.StrokeRect && pen >= THIN_PEN && !fits(this.#placeRect(op, toBitmap), TINY)) return false;
    const path = op.kind === OpKind.StrokeRect ? outlineOf(op) : this.#player.path();
    return isShape(path) && this.#splatPath(path, op, pen);
  }

  #splatRect(op: DrawOp, toBitmap: Mapping): boolean {
    const { a, b, c, d } = toBitmap;
    const box = this.#placeRect(op, toBitmap);
    const { width, height } = box;
    if ((b === 0 && c === 0) || (a === 0 && d === 0)) {
      const thickness = width < height ? width : height;
      const isSmall = thickness < TINY && (width + 1) * (height + 1) < MAX_TOUCHED;
      return (isSmall || thickness < FAINT) && this.#addBox(box, 1);
    }
    const area = Math.abs((a * d - b * c) * op.width * op.height);
    if (fits(box, TINY_TURNED)) return this.#addBox(box, area / (width * height));
    return op.kind === OpKind.FillRect && area < FAINT * (width + height) && this.#splatPath(outlineOf(op), op, 0);
  }

  /** A tiny path is one splat. A faint stroke, or a sliver, is a row of them along its outline. */
  #splatPath({ data, frame }: Shape, op: DrawOp, pen: number): boolean {
    const { space } = this.#raster.renderer;
    const { left, top, right, bottom } = space.bitmapBounds(data.bounds, frame);
    const box = this.#box.set(left - pen / 2, top - pen / 2, right + pen / 2, bottom + pen / 2);
    const isTiny = fits(box, TINY);
    const { lineCap, dashes } = op.style.line;
    const isSimple = data.verbCount <= MAX_SIMPLE;
    const isThinLine =
      isSimple && pen < THIN_PEN && data.largestCurve === 0 && (periodOf(dashes) * pen) / op.style.lineWidth < 2 * TINY;
    const isDisc = !frame && isCircle(data) && isEven(space.toBitmap);
    const mayBeFaint = op.isStroke ? pen < FAINT || isThinLine : isSimple && !isDisc;
    if (!isTiny && !(mayBeFaint && fits(box, NEAR))) return false;

    const flatten = (visit: Flattener['visit']): void => {
      const flattener = new Flattener(!op.isStroke, visit);
      space.useBitmapSpace();
      walk(data, space.toPaintFrom(frame), flattener);
      flattener.finish();
    };
    let [length, signedArea, areaBound] = [0, 0, 0];
    flatten((x0, y0, x1, y1, from) => {
      const area = from.areaTo(x0, y0, x1, y1) / 2;
      length += hypot(x1 - x0, y1 - y0);
      signedArea += area;
      areaBound += Math.abs(area);
    });
    this.#buffer.cost += 1 + data.verbCount / 8;
    const inked = pen * dashShareOf(dashes);
    const area = op.isStroke ? (length + (lineCap === 'butt' ? 0 : pen)) * inked : Math.abs(signedArea);
    if (isTiny) return this.#addBox(box, Math.min(1, area / (box.width * box.height)) || 0);
    if (!op.isStroke && !(2 * areaBound < FAINT * length)) return false;
    flatten((x0, y0, x1, y1) => this.#addLine(x0, y0, x1, y1, area / length));
    return true;
  }

  /** Text under a pixel high is a line with as much ink. Text that two scales squeeze thin is a row of upright lines. */
  #splatText({ x, y, text, width: maxWidth, style, isStroke }: DrawOp, toBitmap: Mapping): boolean {
    const { renderer, state } = this.#raster;
    const { font, textBaseline, letterSpacing } = state.text;
    const isPenWide = isStroke && (style.lineWidth > font.size || style.line.strokeUnits === 'screen');
    const { a, b, c, d } = toBitmap;
    const [across, down] = [font.size * hypot(a, b), font.size * hypot(c, d)];
    const isSqueezed = Math.min(across, down) < THIN_PEN;
    if (!(font.size > 0 && (isSqueezed || font.size * stretch(toBitmap) < TINY)) || isPenWide) return false;
    if (!(this.#canMeasureInk ??= canReadPixels(renderer.root.context))) return false;
    const key = isStroke ? style : state.text;
    if (!this.#inkMeters.has(key)) this.#inkMeters.set(key, new InkMeter(state.text, isStroke ? style.lineWidth : 0));
    const { advance, ink } = this.#inkMeters.get(key)!.measure(text);
    const spacing = parseFloat(letterSpacing) * (letterSpacing.endsWith('px') ? 1 : font.size);
    const natural = advance * font.size + spacing * text.length;
    const width = natural > maxWidth ? maxWidth : natural;

    this.#direction ??= styleOf(renderer.native.origin)?.direction ?? 'ltr';
    const start = -width * shareBeforeAnchor(state.text, this.#direction);
    const below = font.size * (INK_BELOW[textBaseline] ?? -0.5) * (renderer.isUpsideDown ? -1 : 1);
    const [x0, y0] = [toBitmap.x(x, y) + a * start + c * below, toBitmap.y(x, y) + b * start + d * below];
    const inkPerUnit = (Math.abs(a * d - b * c) * ink * font.size ** 2) / natural;
    this.#buffer.cost += 1;
    if (down < TINY) this.#addLine(x0, y0, x0 + a * width, y0 + b * width, inkPerUnit / hypot(a, b));
    else {
      const count = Math.ceil(width * hypot(a, b));
      const half = (font.size * INK_HEIGHT) / 2;
      for (let at = 0.5; at < count; at++) {
        const [x, y] = [x0 + (a * width * at) / count, y0 + (b * width * at) / count];
        const thickness = (inkPerUnit * width) / count / (INK_HEIGHT * down);
        this.#addLine(x - c * half, y - d * half, x + c * half, y + d * half, thickness);
      }
    }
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

  /** One splat for each pixel along the longer axis; or one for all, if the line runs along it. */
  #addLine(x0: number, y0: number, x1: number, y1: number, thickness: number): void {
    const { area } = this.#buffer;
    const isSteep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    const [u0, u1, v0, v1] = isSteep ? [y0, y1, x0, x1] : [x0, x1, y0, y1];
    const slope = (v1 - v0) / (u1 - u0);
    const half = (thickness * hypot(1, slope)) / 2;
    const end = Math.min(Math.max(u0, u1), isSteep ? area.bottom : area.right);
    for (let from = Math.max(Math.min(u0, u1), isSteep ? area.top : area.left), to; from < end; from = to) {
      to = slope === 0 ? end : Math.min(end, Math.floor(from) + 1);
      const v = v0 + slope * ((from + to) / 2 - u0);
      const box = isSteep ? this.#box.set(v - half, from, v + half, to) : this.#box.set(from, v - half, to, v + half);
      this.#buffer.cost += 0.05;
      this.#addBox(box, 1, true);
    }
  }

  /** @param coverage The share of the box that the shape covers. @returns `false` if the browser draws the shape as well. */
  #addBox(box: Box, coverage: number, isPart = false): boolean {
    const alpha = coverage * this.#raster.state.globalAlpha;
    const color = this.#color();
    if (color) this.#buffer.add(box, color, alpha, this.#dither);
    else if (isPart || Math.min(1, box.width) * Math.min(1, box.height) * coverage < FAINT) this.#paintBox(box, alpha);
    else return false;
    return true;
  }

  /** Draws a faint box natively, with the shape's own gradient, pattern, image and effects. */
  #paintBox(given: Box, alpha: number): void {
    const raster = this.#raster;
    const { state, stateStack } = raster;
    const { op } = this.#player;
    const box = given.within(this.#view.area.grown(NEAR));
    const rounded = box.hasArea ? roundFaint(box, alpha, 1, this.#dither) : 0;
    if (rounded === 0) return;
    this.#buffer.flushUnder(op.style.screenReach || op.style.worldReach ? this.#buffer.area : box);
    this.#buffer.cost += 6;
    this.#player.applyPaint();
    raster.isolate(() => {
      const frame = this.#view.pixelTransform();
      state.globalAlpha = rounded;
      if (op.kind !== OpKind.Image) return raster.fill({ data: rectPath(box), frame }, 'nonzero');
      stateStack.editTransform().copy(frame);
      this.#player.paintImage(box.left, box.top, box.width, box.height);
    });
  }

  /** The colour of the shape in hand, if it is simply painted over what is below. */
  #color(): SplatColor | undefined {
    const { kind, paint, style } = this.#player.op;
    if (kind === OpKind.Image || style.hasEffects || typeof paint !== 'string') return undefined;
    let color = this.#colors.get(paint);
    if (color) return color;
    const { renderer } = this.#raster;
    const css = renderer.colors.accept(paint);
    color = { css, channels: Float64Array.from(channelsOf(css, renderer, this.#colorSpace)) };
    this.#buffer.cost += 2;
    return remember(this.#colors, paint, color);
  }
}

const fits = ({ width, height }: Box, size: number): boolean => width <= size && height <= size;

const outlineOf = ({ x, y, width, height }: DrawOp): Shape => ({ data: rectPath({ left: x, top: y, width, height }) });

function dashShareOf(dashes: readonly number[]): number {
  return periodOf(dashes) > 0 ? periodOf(dashes.filter((_, at) => at % 2 === 0)) / periodOf(dashes) : 1;
}
