// A stand-in for a native 2D context. A `Renderer` drives it as it would a browser's, so shapes arrive here as they do
// there: cut to the view, decimated, and in small numbers. Each painting call becomes a mark.
import type { Size } from '../camera/screen.js';
import { DEFAULT_EFFECTS } from '../context/internal.js';
import { Box } from '../geometry/box.js';
import { reachFactor } from '../geometry/clip/pen.js';
import { NEAR } from '../geometry/clip/region.js';
import { IDENTITY, isEven, Mapping, stretch } from '../geometry/mapping.js';
import { imageElement } from './images.js';
import { type Attributes, element, factorText, matrixText } from './markup.js';
import { inverse, product } from './matrices.js';
import { Paints, type SvgPaint } from './paints.js';
import { withShadow } from './shadows.js';
import type { SvgFile } from './svg-file.js';
import { SvgPath } from './svg-path.js';
import { layOutText, measureWith, NativeText } from './text.js';

/** Viewers nest about 50 groups that clip or mask. */
const MAX_CLIP_DEPTH = 16;

export interface SvgClip {
  /** The attributes of its path; nothing if SVG can't express it, or one round it. */
  readonly path: Attributes | undefined;
  readonly parent: SvgClip | undefined;
  readonly depth: number;
  /** The id of the clip's definition, once a mark has used it. */
  id?: string;
}

/** What one painting call adds. */
export interface Mark {
  /** What SVG can't express has no markup. */
  readonly markup: string | undefined;
  /** The pixels that it can change; nothing if that is not known. */
  readonly box: Box | undefined;
  readonly clip: SvgClip | undefined;
}

/** The members that `save` saves, named as a native context has them. */
class NativeMembers extends NativeText {
  matrix = IDENTITY;
  activeClip: SvgClip | undefined = undefined;
  fillStyle: string | SvgPaint = '#000000';
  strokeStyle: string | SvgPaint = '#000000';
  globalAlpha = 1;
  lineWidth = 1;
  lineCap = 'butt';
  lineJoin: CanvasLineJoin = 'miter';
  miterLimit = 10;
  dashes: number[] = [];
  lineDashOffset = 0;
  filter = DEFAULT_EFFECTS.filter;
  imageSmoothingEnabled = true;
  shadowColor = DEFAULT_EFFECTS.shadowColor;
  shadowBlur = 0;
  shadowOffsetX = 0;
  shadowOffsetY = 0;
}

export class SvgContext extends NativeMembers {
  /** Enough of a canvas to make scratch ones from. */
  readonly canvas: Size & { ownerDocument: Document };
  /** Whether fills cover whole pixels. */
  hasHardEdges = false;
  readonly #file: SvgFile;
  readonly #area: Box;
  readonly #paints: Paints;
  readonly #saved: NativeMembers[] = [];
  #marks: Mark[] = [];
  #path = new SvgPath();

  constructor(file: SvgFile, { width, height }: Size) {
    super();
    this.canvas = { width, height, ownerDocument: file.probe.canvas.ownerDocument };
    this.#file = file;
    this.#area = new Box(0, 0, width, height);
    this.#paints = new Paints(file, this.#area);
  }

  /** The marks since the last call. */
  takeMarks(): Mark[] {
    const marks = this.#marks;
    this.#marks = [];
    return marks;
  }

  /**
   * Adds a mark under the present clip and shadow.
   * @param write Gives its markup, if SVG can express it.
   */
  mark(box: Box | undefined, write: () => string | undefined): void {
    const { activeClip: clip, shadowBlur, shadowOffsetX: x, shadowOffsetY: y } = this;
    const isPlain = this.filter === 'none' && Math.max(Math.abs(x), Math.abs(y), shadowBlur) <= NEAR;
    const reach = isPlain && box ? this.#shadowed(box, 1) : undefined;
    if (reach && !reach.touches(this.#area, 1)) return;
    let markup = isPlain && (!clip || clip.path) ? write() : undefined;
    if (markup && this.#hasShadow) markup = withShadow(this.#file, markup, this, box, this.#area);
    this.#marks.push({ markup, box: reach, clip });
  }

  // State

  save(): void {
    const saved = new NativeMembers();
    for (const name in saved) Reflect.set(saved, name, Reflect.get(this, name));
    this.#saved.push(saved);
  }

  restore(): void {
    Object.assign(this, this.#saved.pop());
  }

  setTransform(a: number, b: number, c: number, d: number, e: number, f: number): void {
    this.matrix = new Mapping().set(a, b, c, d, e, f);
  }

  setLineDash(dashes: number[]): void {
    this.dashes = dashes;
  }

  // Paths

  beginPath(): void {
    this.#path = new SvgPath();
  }

  moveTo(x: number, y: number): void {
    this.#path.add('M', this.matrix, x, y);
  }

  lineTo(x: number, y: number): void {
    this.#path.add('L', this.matrix, x, y);
  }

  quadraticCurveTo(...points: number[]): void {
    this.#path.add('Q', this.matrix, ...points);
  }

  bezierCurveTo(...points: number[]): void {
    this.#path.add('C', this.matrix, ...points);
  }

  closePath(): void {
    this.#path.add('Z', this.matrix);
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.#path.rect(this.matrix, x, y, width, height);
  }

  arc(x: number, y: number, radius: number, start: number, end: number): void {
    this.ellipse(x, y, radius, radius, 0, start, end);
  }

  /** `Tracer` gives angles whose difference is the sweep, with its sign. */
  ellipse(e: number, f: number, radiusX: number, radiusY: number, rotation: number, start: number, end: number): void {
    const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
    const axes = { a: cos * radiusX, b: sin * radiusX, c: -sin * radiusY, d: cos * radiusY, e, f };
    this.#path.arc(product(this.matrix, axes), start, end - start);
  }

  // Painting. A native `Path2D` hides its points, so SVG can't express it.

  clip(ruleOrPath: CanvasFillRule | Path2D): void {
    const parent = this.activeClip;
    const depth = (parent?.depth ?? 0) + 1;
    const isKnown = typeof ruleOrPath === 'string' && depth <= MAX_CLIP_DEPTH && (!parent || parent.path);
    const path = isKnown ? { d: this.#path.toText(), 'clip-rule': ruleOrPath === 'evenodd' && ruleOrPath } : undefined;
    this.activeClip = { path, parent, depth };
  }

  fill(ruleOrPath: CanvasFillRule | Path2D = 'nonzero'): void {
    if (typeof ruleOrPath === 'string') this.#fill(this.#path, ruleOrPath);
    else this.mark(undefined, () => undefined);
  }

  stroke(path?: Path2D): void {
    if (path) this.mark(undefined, () => undefined);
    else this.#stroke(this.#path);
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    if (width && height) this.#fill(new SvgPath().rect(this.matrix, x, y, width, height), 'nonzero');
  }

  strokeRect(x: number, y: number, width: number, height: number): void {
    if (width || height) this.#stroke(new SvgPath().rect(this.matrix, x, y, width, height));
  }

  fillText(text: string, x: number, y: number, maxWidth?: number): void {
    this.#text('fill', text, x, y, maxWidth);
  }

  strokeText(text: string, x: number, y: number, maxWidth?: number): void {
    this.#text('stroke', text, x, y, maxWidth);
  }

  measureText(text: string): TextMetrics {
    return measureWith(this.#file.probe, this, text);
  }

  drawImage(image: CanvasImageSource, ...numbers: number[]): void {
    // A part that is out of sight may cast its shadow into view.
    const placed = imageElement(this.#file, image, numbers, this, this.#shadowed(this.#area, -1));
    if (placed) this.mark(placed.box, placed.write);
  }

  #fill(path: SvgPath, rule: CanvasFillRule): void {
    const { bounds } = path;
    this.mark(bounds, () =>
      element('path', {
        d: path.toText(),
        'fill-rule': rule === 'evenodd' && rule,
        'shape-rendering': this.hasHardEdges && 'crispEdges',
        ...this.#paint('fill', IDENTITY, bounds),
      }),
    );
  }

  /** A pen that is round on the bitmap needs no transform. */
  #stroke(path: SvgPath): void {
    // Viewers would give a single point its caps.
    if (!path.bounds.width && !path.bounds.height) return;
    const { matrix } = this;
    const [toBitmap, scale] = isEven(matrix) ? [IDENTITY, stretch(matrix)] : [matrix, 1];
    const box = path.bounds.grown(this.#penReach);
    this.mark(box, () =>
      element('path', {
        d: path.toText(inverse(toBitmap)),
        transform: matrixText(toBitmap),
        ...this.#paint('stroke', toBitmap, box),
        ...this.#pen(scale),
      }),
    );
  }

  #text(kind: 'fill' | 'stroke', text: string, x: number, y: number, maxWidth: number | undefined): void {
    const laid = layOutText(this.#file.probe, this, text, { x, y, maxWidth });
    if (!laid) return;
    const toBitmap = product(this.matrix, laid.matrix);
    const box = toBitmap.mapBox(laid.box, new Box()).grown(kind === 'stroke' ? this.#penReach : 0);
    this.mark(box, () =>
      laid.write(toBitmap, (space) => ({ ...this.#paint(kind, space, box), ...(kind === 'stroke' && this.#pen(1)) })),
    );
  }

  get #hasShadow(): boolean {
    return (
      !!(this.shadowBlur || this.shadowOffsetX || this.shadowOffsetY) && this.#file.channelsOf(this.shadowColor)[3] > 0
    );
  }

  /** A box with where its shadow falls, or for a direction of -1, with all whose shadow falls on it. */
  #shadowed(box: Box, direction: 1 | -1): Box {
    if (!this.#hasShadow) return box;
    const shadow = box.moved(direction * this.shadowOffsetX, direction * this.shadowOffsetY);
    return shadow.grown(2 * this.shadowBlur).includeBox(box);
  }

  /** Bitmap pixels. */
  get #penReach(): number {
    return (this.lineWidth / 2) * reachFactor(this.lineJoin, this.miterLimit) * stretch(this.matrix);
  }

  /** @param toBitmap From the element's space. */
  #paint(kind: 'fill' | 'stroke', toBitmap: Mapping, box: Box): Attributes {
    const site = { paintToBitmap: this.matrix, elementToBitmap: toBitmap, box, alpha: this.globalAlpha };
    const [paint, opacity] = this.#paints.write(this[`${kind}Style`], site);
    return { fill: 'none', [kind]: paint, [`${kind}-opacity`]: opacity };
  }

  #pen(scale: number): Attributes {
    const { lineCap, lineJoin, miterLimit, dashes, lineDashOffset } = this;
    const isDashed = dashes.some((length) => length > 0);
    return {
      'stroke-width': factorText(this.lineWidth * scale),
      'stroke-linecap': lineCap !== 'butt' && lineCap,
      'stroke-linejoin': lineJoin !== 'miter' && lineJoin,
      'stroke-miterlimit': lineJoin === 'miter' && Math.max(1, miterLimit),
      'stroke-dasharray': isDashed && dashes.map((length) => factorText(length * scale)).join(' '),
      'stroke-dashoffset': isDashed && lineDashOffset !== 0 && lineDashOffset * scale,
    };
  }
}
