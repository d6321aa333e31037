import type { Position } from '../../camera/camera.js';
import {
  type Backend,
  checkImage,
  CurrentPath,
  DEFAULT_EFFECTS,
  DEFAULTS,
  heightOf,
  isShape,
  type Paint,
  RASTERIZE,
  type Shape,
  type SourceRect,
  StateStack,
  textBoundsOf,
  Viewport,
  watchResets,
  widthOf,
} from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { isInvertible, Mapping } from '../../geometry/mapping.js';
import { INDEXED_FROM, PathIndex } from '../../geometry/path/path-index.js';
import { hypot } from '../../geometry/scalar.js';
import { Transform } from '../../geometry/transform.js';
import { createCanvas, sharedRenderer } from '../host.js';
import type { PictureContent, Recordings } from './content.js';
import { DrawOp, type Label, OpKind } from './draw-op.js';
import { LONG_PATH } from './forms.js';
import { isCopied, placeImage } from './image-copies.js';
import { StyleInterner } from './style-interner.js';

/** Segments. From here a path's arrays are shared with the recording, and not copied. */
const SHARED_FROM = 2 ** 17;

export interface RecorderHost {
  readonly content: PictureContent;
  /** Whether the picture is a canvas with a size. */
  readonly isSized: boolean;
  /** Shapes have come or gone. */
  changed(): void;
  /** An `<img>` has been recorded, and may load later. */
  watch(image: HTMLImageElement): void;
  /** The pixels of a picture with a size. */
  rasterize(): CanvasRenderingContext2D;
}

/** The back end that keeps painting calls, to be replayed in any view. */
export class Recorder implements Backend {
  readonly stateStack = new StateStack();
  readonly state = this.stateStack.current;
  path = new CurrentPath(this.stateStack, true);
  readonly viewport = new Viewport();
  readonly renderer = sharedRenderer();
  /** It has the picture's size, and never any pixels. */
  readonly canvas: HTMLCanvasElement;

  readonly #host: RecorderHost;
  readonly #styles = new StyleInterner();
  readonly #op = new DrawOp();
  readonly #anchored = new Transform();
  #target: Recordings;
  /** The last long path that was kept, and what it was a copy of. */
  #kept: { shape: Shape; source: Shape['data']; generation: number } | undefined;

  constructor(host: RecorderHost, width: number, height: number) {
    this.#host = host;
    this.#target = host.content;
    this.#op.transform = this.state.transform;
    this.canvas = createCanvas(width, height);
    const noteSize = (): void => {
      if (host.isSized) host.content.size = { width: this.canvas.width, height: this.canvas.height };
    };
    noteSize();
    watchResets(this.canvas, () => {
      noteSize();
      this.reset();
    });
    if (host.isSized) Object.defineProperty(this.canvas, RASTERIZE, { value: () => host.rasterize().canvas });
  }

  /** What `draw` paints, from the default state, as recordings of its own. The state and the path are kept. */
  recordSeparately(tag: unknown, draw: () => void): Recordings {
    const [target, path, leave] = [this.#target, this.path, this.stateStack.checkpoint()];
    const apart = this.#host.content.createRecordings();
    this.#target = apart;
    this.path = new CurrentPath(this.stateStack, true);
    this.stateStack.reset();
    this.state.tagging = { ...DEFAULTS.tagging, tag };
    try {
      draw();
      return apart;
    } finally {
      leave();
      this.#target = target;
      this.path = path;
    }
  }

  canSkip(): boolean {
    return false;
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    if (this.#coversAll(x, y, width, height) && this.#isOpaque()) this.clearCanvas();
    this.#addRect(OpKind.FillRect, x, y, width, height);
  }

  strokeRect(x: number, y: number, width: number, height: number): void {
    this.#addRect(OpKind.StrokeRect, x, y, width, height);
  }

  clearRect(x: number, y: number, width: number, height: number): void {
    if (this.#coversAll(x, y, width, height)) this.clearCanvas();
    else if (this.#target.shapes.length > 0 || !this.#host.isSized || this.isSeparate)
      this.#addRect(OpKind.ClearRect, x, y, width, height);
  }

  fill(path: Shape | Path2D, rule: CanvasFillRule): void {
    this.#addPath(rule === 'evenodd' ? OpKind.FillEvenOdd : OpKind.Fill, path);
  }

  stroke(path: Shape | Path2D): void {
    this.#addPath(OpKind.Stroke, path);
  }

  text(isStroke: boolean, text: string, x: number, y: number, maxWidth = NaN): void {
    this.#op.text = text;
    this.#addRect(isStroke ? OpKind.StrokeText : OpKind.FillText, x, y, maxWidth, NaN);
  }

  image(
    image: CanvasImageSource,
    source: SourceRect | undefined,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void {
    checkImage(this.renderer, image);
    if ('complete' in image) this.#host.watch(image);
    this.#op.image = placeImage(image, source);
    // Asking a copy for its size would read it back too soon.
    if (Number.isNaN(width) && isCopied(image)) [width, height] = [widthOf(image), heightOf(image)];
    this.#addRect(OpKind.Image, x, y, width, height);
    this.#op.image = undefined;
  }

  /** Records a reference to another picture. */
  place(inner: PictureContent): void {
    this.#host.content.checkCanHold(inner);
    this.#op.placed = inner;
    this.#addRect(OpKind.Placement, 0, 0, 0, 0);
    this.#op.placed = undefined;
  }

  label(label: Omit<Label, 'nextSerial'>, { x, y }: Position): void {
    const { content } = this.#host;
    const { left, top, right, bottom } = textBoundsOf(this.state.text, label.text);
    const reach = Math.max(-left, -top, right, bottom) + hypot(label.offsetX, label.offsetY);
    content.labelReach = Math.max(content.labelReach, reach);
    const op = this.#op;
    op.label = { ...label, nextSerial: content.shapes.endSerial };
    op.transform = this.#anchored.copy(this.state.transform).translateExactly(x, y);
    try {
      this.#addRect(OpKind.Label, 0, 0, 0, 0);
    } finally {
      op.transform = this.state.transform;
    }
  }

  focusRing(): void {
    if (!this.#host.isSized) throw unrecordable('drawFocusIfNeeded');
  }

  getImageData(values: Parameters<CanvasImageData['getImageData']>): ImageData {
    if (!this.#host.isSized) throw unrecordable('getImageData');
    return this.#host.rasterize().getImageData(...values);
  }

  putImageData([pixels, x, y, ...dirty]: Parameters<CanvasImageData['putImageData']>): void {
    if (!this.#host.isSized) throw unrecordable('putImageData');
    const copy = createCanvas(pixels.width, pixels.height);
    copy.getContext('2d', { willReadFrequently: true })!.putImageData(pixels, 0, 0, ...dirty);
    const [left = 0, top = 0, across = pixels.width, down = pixels.height] = dirty;
    const put = new Box()
      .include(left, top)
      .include(left + across, top + down)
      .within(new Box(0, 0, pixels.width, pixels.height))
      .moved(x | 0, y | 0);
    if (!put.hasArea) return;
    const { tagging } = this.state;
    const leave = this.stateStack.checkpoint();
    this.state.copy(DEFAULTS);
    this.state.tagging = tagging;
    this.clearRect(put.left, put.top, put.width, put.height);
    this.image(copy, undefined, x | 0, y | 0, NaN, NaN);
    leave();
  }

  clearCanvas(): void {
    this.#target.shapes.clear();
    this.#target.labels.clear();
    this.#kept = undefined;
    if (!this.isSeparate) this.#host.changed();
  }

  reset(): void {
    this.clearCanvas();
    this.stateStack.reset();
    this.path.clear();
  }

  /** Whether `recordSeparately` is running. */
  get isSeparate(): boolean {
    return this.#target !== this.#host.content;
  }

  /** Whether a rectangle takes in all of a picture with a size, so that what it hides can be freed. */
  #coversAll(x: number, y: number, width: number, height: number): boolean {
    if (!this.#host.isSized || this.state.clip || this.state.transform.pin || this.isSeparate) return false;
    if (!isInvertible(this.state.transform)) return false;
    const { a, b, c, d, e, f } = this.state.transform;
    const all = new Box(0, 0, this.canvas.width, this.canvas.height).grown(-1e-6);
    return new Box()
      .include(x, y)
      .include(x + width, y + height)
      .holds(new Mapping().set(a, b, c, d, e, f).sourceBox(all));
  }

  #isOpaque(): boolean {
    const { fillStyle, globalAlpha, effects } = this.state;
    const isPlain =
      effects.globalCompositeOperation === DEFAULT_EFFECTS.globalCompositeOperation && effects.filter === 'none';
    return isPlain && globalAlpha === 1 && typeof fillStyle === 'string' && /^#\w{6}$/.test(fillStyle);
  }

  #addRect(kind: OpKind, x: number, y: number, width: number, height: number): void {
    const op = this.#op;
    op.x = x;
    op.y = y;
    op.width = width;
    op.height = height;
    this.#add(kind);
  }

  #addPath(kind: OpKind, path: Shape | Path2D): void {
    if (isShape(path) && path.data.verbCount === 0) return;
    this.#op.path = isShape(path) ? this.#keep(path) : new (path.constructor as typeof Path2D)(path);
    this.#add(kind);
    this.#op.path = undefined;
  }

  /** A form of the path that no later call changes. The page copies a short one by itself. */
  #keep(shape: Shape): Shape {
    const { data, frame, index, runs } = shape;
    if (runs) return { data: data.compactCopy(), runs: [...runs] };
    if (data.verbCount < LONG_PATH) return shape;
    const kept = this.#kept;
    if (kept?.source === data && kept.generation === data.generation && kept.shape.data.verbCount === data.verbCount)
      return kept.shape;
    const copy = {
      // Only the current path has a frame, and only it reuses its arrays.
      data: frame && data.verbCount < SHARED_FROM ? data.compactCopy() : data.snapshot(),
      frame: frame && new Transform().copy(frame),
      index: index ?? (data.verbCount >= INDEXED_FROM ? new PathIndex() : undefined),
    };
    this.#kept = { shape: copy, source: data, generation: data.generation };
    return copy;
  }

  #add(kind: OpKind): void {
    const { state } = this;
    const op = this.#op;
    if (!isInvertible(state.transform)) return;
    op.kind = kind;
    const paint: string | Paint = op.isStroke ? state.strokeStyle : state.fillStyle;
    op.paint = typeof paint === 'string' ? paint : (paint.frozen?.() ?? paint);
    op.style = this.#styles.of(state, op);
    op.tag = state.tagging.tag;
    (kind === OpKind.Label ? this.#target.labels : this.#target.shapes).add(op);
    if (!this.isSeparate) this.#host.changed();
  }
}

function unrecordable(method: string): TypeError {
  return new TypeError(`${method} cannot be recorded: a Picture without a size has no pixels of its own`);
}
