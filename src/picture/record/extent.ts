// Where shapes lie in a picture's own space.
import {
  type Clip,
  type Fonts,
  heightOf,
  isShape,
  measureText,
  reachOfPen,
  textBoundsOf,
  widthOf,
} from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { Mapping, stretch } from '../../geometry/mapping.js';
import { Verb } from '../../geometry/path/path-data.js';
import { clamp, hypot } from '../../geometry/scalar.js';
import { Transform } from '../../geometry/transform.js';
import { sharedRenderer } from '../host.js';
import { type DrawOp, OpKind } from './draw-op.js';

/** How text stands where a picture is shown. */
export interface TextEnvironment {
  readonly isUpsideDown: boolean;
  readonly direction: string;
  /** What sizes such as `2em` are relative to, and who works them out. */
  readonly fontSize?: string;
  readonly fonts?: WeakRef<Fonts>;
}

/** Stands for every environment: text may run either way from its anchor, and stand either way up. */
export const EITHER_WAY: TextEnvironment = { isUpsideDown: false, direction: 'ltr' };

/** Further than this from where it is measured, a double has too few digits for a shape's size. */
export const FAR = 2 ** 32;

/** Only an origin that is far out has digits to save. */
export const originFor = (value: number): number => (Math.abs(value) < FAR ? 0 : value);

/** The innermost clips that are looked at. */
const MAX_CLIPS = 8;

const local = new Box();
const mapped = new Box();
const mapping = new Mapping();
const shifted = new Transform();
const POINT = new Box(0, 0, 0, 0);

/** The box that text takes in the fonts of the moment, in its user space. */
function measuredText(
  { style, text, x, y, width: maxWidth, transform }: DrawOp,
  environment: TextEnvironment,
  out: Box,
): Box {
  const given = environment.fonts?.deref()?.resolve(style.text) ?? style.text;
  const settings = given.direction === 'inherit' ? { ...given, direction: environment.direction } : given;
  const metrics = measureText(sharedRenderer(), settings, text);
  const squeeze = Math.min(1, maxWidth / metrics.width) || 1;
  // Browsers round these to pixels of the font, and a glyph may stray a little.
  const pad = (metrics.fontBoundingBoxAscent + metrics.fontBoundingBoxDescent) / 8;
  const [above, below] = [metrics.actualBoundingBoxAscent + pad, metrics.actualBoundingBoxDescent + pad];
  const [up, down] = environment.isUpsideDown && !transform.pin ? [below, above] : [above, below];
  const [before, after] = [
    metrics.actualBoundingBoxLeft * squeeze + pad,
    metrics.actualBoundingBoxRight * squeeze + pad,
  ];
  out.set(x - before, y - up, x + after, y + down);
  if (environment !== EITHER_WAY) return out;
  const mayRunBack = given.direction === 'inherit' && /start|end/.test(given.textAlign);
  return out.include(mayRunBack ? x - after - pad : x, y - down).include(mayRunBack ? x + before + pad : x, y + up);
}

/** The box of a rectangle, an image or text, in its user space. Without an `environment`, text gets room for any font. */
export function localBoxOf(op: DrawOp, environment: TextEnvironment | undefined, out: Box): Box {
  const { x, y, width, height } = op;
  if (op.isText) {
    if (environment) return measuredText(op, environment, out);
    const { left, top, right, bottom } = textBoundsOf(op.style.text, op.text, out);
    return out.set(x + left, y + top, x + right, y + bottom);
  }
  if (Number.isNaN(width)) return out.set(x, y, x + widthOf(op.image!.image), y + heightOf(op.image!.image));
  return out.set(x, y, x, y).include(x + width, y + height);
}

/** How far a stroke can reach from its path. One line has no corner to mitre, and only a square cap passes half the pen. */
function reachOfStroke({ kind, path, style }: DrawOp): number {
  const data = kind === OpKind.Stroke && isShape(path!) && !path.runs ? path.data : undefined;
  const isOneLine = data?.verbCount === 2 && data.verbs[0] === Verb.Move && data.verbs[1] === Verb.Line;
  return isOneLine ? style.lineWidth * (style.line.lineCap === 'square' ? Math.SQRT1_2 : 1 / 2) : reachOfPen(style);
}

/** A box measured from an origin, and how far past it things of screen size, and shadows, reach. */
export class Extent {
  readonly box = new Box();
  /** CSS pixels. */
  screenReach = 0;
  worldReach = 0;
  /** How much further its strokes would reach for each unit of `lineWidth`: in its own units, and in CSS pixels. */
  penReach = 0;
  screenPenReach = 0;
  #clip: Clip | undefined;
  #clipBox: Box | undefined;

  /** Measuring from near the shapes keeps the boxes tight where a translation has more digits than a double. */
  constructor(
    readonly originX = 0,
    readonly originY = 0,
  ) {}

  /**
   * Becomes the extent of a shape: if generous, all that it can change in any view, and else just the shape and its pen.
   * @param environment Given one, text is measured.
   */
  of(op: DrawOp, environment?: TextEnvironment, isGenerous = !environment): this {
    const { path, transform, style } = op;
    this.clear();
    if (op.kind === OpKind.Label) this.#addLabel(op, isGenerous);
    else if (op.kind < OpKind.Fill) this.#add(localBoxOf(op, environment, local), transform, isGenerous);
    else if (!isShape(path!)) this.screenReach = Infinity;
    else if (!path.runs) this.#add(path.data.bounds, path.frame ?? transform, isGenerous);
    else
      for (const { data, frame, continues } of path.runs)
        this.#add(continues ? data.boundsAfterStart() : data.bounds, frame, isGenerous);
    if (op.isStroke) this.#addPen(op, isGenerous ? reachOfStroke(op) : style.lineWidth / 2);
    // An image whose size is not known yet may turn out any size.
    if (op.kind === OpKind.Image && Number.isNaN(op.width) && local.width === 0) this.screenReach = Infinity;
    this.#checkFinite(isGenerous);
    this.screenReach += style.screenReach;
    this.worldReach = style.worldReach;
    if (isGenerous && style.clip && op.kind !== OpKind.Label) this.#keepWithin(this.boxOfClip(style.clip));
    return this;
  }

  /**
   * Becomes the generous extent of a placement.
   * @param part What counts of the placed picture, whose own extent is `whole`.
   * @param lineWidth The widest that a style gives to its strokes, or 0.
   */
  ofPlacement({ transform, style }: DrawOp, whole: Extent, part: Extent, lineWidth: number): this {
    const box = part.box.left <= part.box.right ? part.box : POINT;
    const scale = stretch(transform);
    this.clear();
    shifted.copy(transform).translate(part.originX, part.originY);
    this.#add(lineWidth ? box.grown(lineWidth * whole.penReach) : box, shifted, true);
    this.#checkFinite(true);
    this.screenReach += part.screenReach + lineWidth * whole.screenPenReach;
    this.worldReach = part.worldReach;
    this.penReach = transform.pin ? 0 : scale * whole.penReach;
    this.screenPenReach = whole.screenPenReach + (transform.pin ? scale * whole.penReach : 0);
    if (style.clip) this.#keepWithin(this.boxOfClip(style.clip));
    return this;
  }

  clear(): void {
    this.box.clear();
    this.screenReach = this.worldReach = this.penReach = this.screenPenReach = 0;
  }

  /** Grows to hold another, which may have another origin. */
  include(other: Extent): this {
    if (other.originX === this.originX && other.originY === this.originY) this.box.includeBox(other.box);
    else this.#add(other.box, shifted.set(1, 0, 0, 1, other.originX, other.originY), true);
    this.screenReach = Math.max(this.screenReach, other.screenReach);
    this.worldReach = Math.max(this.worldReach, other.worldReach);
    this.penReach = Math.max(this.penReach, other.penReach);
    this.screenPenReach = Math.max(this.screenPenReach, other.screenPenReach);
    return this;
  }

  equals(other: Extent): boolean {
    return JSON.stringify(this) === JSON.stringify(other);
  }

  /** A box, from this origin, that holds all that a clip lets through. It may be endless. */
  boxOfClip(innermost: Clip): Box {
    if (innermost === this.#clip) return this.#clipBox!;
    const own = new Extent(this.originX, this.originY);
    let box = new Box(-Infinity, -Infinity, Infinity, Infinity);
    for (let clip: Clip | undefined = innermost, depth = 0; clip && depth < MAX_CLIPS; clip = clip.parent, depth++) {
      const { path, transform } = clip;
      if (!isShape(path) || path.runs || (path.frame ?? transform).pin) continue;
      own.box.clear();
      own.#add(path.data.bounds, path.frame ?? transform, true);
      if (own.box.within(box).hasArea) box = own.box.within(box);
    }
    this.#clip = innermost;
    return (this.#clipBox = box);
  }

  /** A box that overflows stands for everything. */
  #checkFinite(isGenerous: boolean): void {
    if (Number.isFinite(this.box.width + this.box.height)) return;
    this.screenReach = Infinity;
    if (isGenerous) this.box.set(0, 0, 0, 0);
    else this.box.clear();
  }

  /** A label is found by its anchor, and by the rectangle in which it slides. Searches add room for its text. */
  #addLabel({ label, transform }: DrawOp, isGenerous: boolean): void {
    this.#add((isGenerous && label!.within) || POINT, transform, isGenerous);
  }

  /** Sides are moved onto the clip's, and not cut off, since a shadow or a pen may reach in from outside. */
  #keepWithin({ left, top, right, bottom, width, height }: Box): void {
    const { box } = this;
    if (!Number.isFinite(width + height)) return;
    if (this.screenReach === Infinity) {
      box.set(left, top, right, bottom);
      this.screenReach = 0;
    }
    box.set(
      clamp(box.left, left, right),
      clamp(box.top, top, bottom),
      clamp(box.right, left, right),
      clamp(box.bottom, top, bottom),
    );
  }

  #add(box: Box, { a, b, c, d, e, f, eLow, fLow, pin }: Transform, isGenerous: boolean): void {
    if (box.left > box.right) return;
    if (pin) {
      const { left, top, right, bottom } = mapping.set(a, b, c, d, e, f).mapBox(box, mapped);
      this.screenReach = Math.max(this.screenReach, hypot(Math.max(-left, right), Math.max(-top, bottom)));
      mapped.clear().include(pin.x.hi - this.originX + pin.x.lo, pin.y.hi - this.originY + pin.y.lo);
    } else mapping.set(a, b, c, d, e - this.originX + eLow, f - this.originY + fLow).mapBox(box, mapped);

    // What rounding may have taken off the products and the sums.
    const across = pin ? 0 : Math.max(-box.left, box.right);
    const down = pin ? 0 : Math.max(-box.top, box.bottom);
    const rounding = isGenerous ? 2 * Number.EPSILON : 0;
    const slackX = rounding * (Math.abs(a * across) + Math.abs(c * down) + Math.abs(mapped.left));
    const slackY = rounding * (Math.abs(b * across) + Math.abs(d * down) + Math.abs(mapped.top));
    this.box.include(mapped.left - slackX, mapped.top - slackY).include(mapped.right + slackX, mapped.bottom + slackY);
  }

  #addPen({ style, transform }: DrawOp, reach: number): void {
    const { a, b, c, d, pin } = transform;
    const { box } = this;
    const isScreenPen = style.line.strokeUnits === 'screen';
    if (isScreenPen || pin) {
      const pixels = isScreenPen ? reach : reach * stretch(transform);
      this.screenReach += pixels;
      this.screenPenReach = pixels / style.lineWidth;
    } else {
      const across = reach * hypot(a, c);
      const down = reach * hypot(b, d);
      box.set(box.left - across, box.top - down, box.right + across, box.bottom + down);
      this.penReach = Math.max(across, down) / style.lineWidth;
    }
  }
}
