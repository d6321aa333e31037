import {
  type Backend,
  checkImage,
  CurrentPath,
  DEFAULT_EFFECTS,
  DEFAULTS,
  isShape,
  type Paint,
  type Shape,
  type SourceRect,
  State,
  Viewport,
  watchResets,
} from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { isInvertible, Mapping } from '../../geometry/mapping.js';
import { INDEXED_FROM, PathIndex } from '../../geometry/path/path-index.js';
import { Transform } from '../../geometry/transform.js';
import { createCanvas, sharedRenderer } from '../host.js';
import { Entry, Kind } from './entry.js';
import { LONG_PATH } from './page.js';
import { Recording } from './recording.js';
import { snapshotOf } from './snapshots.js';
import { Styles } from './styles.js';

/** Segments. From here a path's arrays are shared with the recording, and not copied. */
const SHARED_FROM = 2 ** 17;

export interface RecorderOwner {
  readonly recording: Recording;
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
  readonly state = new State();
  readonly now = this.state.now;
  path = new CurrentPath(this.state, true);
  readonly viewport = new Viewport();
  readonly renderer = sharedRenderer();
  /** It has the picture's size, and never any pixels. */
  readonly canvas: HTMLCanvasElement;

  readonly #owner: RecorderOwner;
  readonly #styles = new Styles();
  readonly #entry = new Entry();
  #target: Recording;
  /** The last long path that was kept, and what it was a copy of. */
  #kept: { shape: Shape; source: Shape['data']; generation: number } | undefined;

  constructor(owner: RecorderOwner, width: number, height: number) {
    this.#owner = owner;
    this.#target = owner.recording;
    this.#entry.transform = this.now.transform;
    this.canvas = createCanvas(width, height);
    watchResets(this.canvas, () => this.reset());
  }

  /** What `draw` paints, from the default state, as a recording of its own. The state and the path are kept. */
  recordApart(tag: unknown, draw: () => void): Recording {
    const [target, path, leave] = [this.#target, this.path, this.state.fence()];
    const apart = new Recording();
    this.#target = apart;
    this.path = new CurrentPath(this.state, true);
    this.state.reset();
    this.now.label = { tag, pickable: true };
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
    this.#addRect(Kind.FillRect, x, y, width, height);
  }

  strokeRect(x: number, y: number, width: number, height: number): void {
    this.#addRect(Kind.StrokeRect, x, y, width, height);
  }

  clearRect(x: number, y: number, width: number, height: number): void {
    if (this.#coversAll(x, y, width, height)) this.clearCanvas();
    else if (this.#target.length > 0 || !this.#owner.isSized || this.#isApart)
      this.#addRect(Kind.ClearRect, x, y, width, height);
  }

  fill(path: Shape | Path2D, rule: CanvasFillRule): void {
    this.#addPath(rule === 'evenodd' ? Kind.FillEvenOdd : Kind.Fill, path);
  }

  stroke(path: Shape | Path2D): void {
    this.#addPath(Kind.Stroke, path);
  }

  text(isStroke: boolean, text: string, x: number, y: number, maxWidth = NaN): void {
    this.#entry.text = text;
    this.#addRect(isStroke ? Kind.StrokeText : Kind.FillText, x, y, maxWidth, NaN);
  }

  image(
    given: CanvasImageSource,
    source: SourceRect | undefined,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void {
    const image = given === this.canvas && this.#owner.isSized ? this.#owner.rasterize().canvas : given;
    checkImage(this.renderer, image);
    if ('complete' in image) this.#owner.watch(image);
    this.#entry.image = { image: snapshotOf(image, source), source };
    this.#addRect(Kind.Image, x, y, width, height);
  }

  focusRing(): void {
    if (!this.#owner.isSized) throw unrecordable('drawFocusIfNeeded');
  }

  getImageData(values: Parameters<CanvasImageData['getImageData']>): ImageData {
    if (!this.#owner.isSized) throw unrecordable('getImageData');
    return this.#owner.rasterize().getImageData(...values);
  }

  putImageData([pixels, x, y, ...dirty]: Parameters<CanvasImageData['putImageData']>): void {
    if (!this.#owner.isSized) throw unrecordable('putImageData');
    const copy = createCanvas(pixels.width, pixels.height);
    copy.getContext('2d')!.putImageData(pixels, 0, 0, ...dirty);
    const [left = 0, top = 0, across = pixels.width, down = pixels.height] = dirty;
    const put = new Box()
      .include(left, top)
      .include(left + across, top + down)
      .within(new Box(0, 0, pixels.width, pixels.height))
      .moved(x | 0, y | 0);
    if (!put.hasArea) return;
    const { label } = this.now;
    const leave = this.state.fence();
    this.now.copy(DEFAULTS);
    this.now.label = label;
    this.clearRect(put.left, put.top, put.width, put.height);
    this.image(copy, undefined, x | 0, y | 0, NaN, NaN);
    leave();
  }

  clearCanvas(): void {
    this.#target.clear();
    this.#kept = undefined;
    if (!this.#isApart) this.#owner.changed();
  }

  reset(): void {
    this.clearCanvas();
    this.state.reset();
    this.path.clear();
  }

  get #isApart(): boolean {
    return this.#target !== this.#owner.recording;
  }

  /** Whether a rectangle takes in all of a picture with a size, so that what it hides can be freed. */
  #coversAll(x: number, y: number, width: number, height: number): boolean {
    if (!this.#owner.isSized || this.now.clip || this.now.transform.pin || this.#isApart) return false;
    const { a, b, c, d, e, f } = this.now.transform;
    const all = new Box(0, 0, this.canvas.width, this.canvas.height).grown(-1e-6);
    return new Box()
      .include(x, y)
      .include(x + width, y + height)
      .holds(new Mapping().set(a, b, c, d, e, f).sourceBox(all));
  }

  #isOpaque(): boolean {
    const { fillStyle, globalAlpha, effects } = this.now;
    const isPlain =
      effects.globalCompositeOperation === DEFAULT_EFFECTS.globalCompositeOperation && effects.filter === 'none';
    return isPlain && globalAlpha === 1 && typeof fillStyle === 'string' && /^#\w{6}$/.test(fillStyle);
  }

  #addRect(kind: Kind, x: number, y: number, width: number, height: number): void {
    const entry = this.#entry;
    entry.x = x;
    entry.y = y;
    entry.width = width;
    entry.height = height;
    this.#add(kind);
  }

  #addPath(kind: Kind, path: Shape | Path2D): void {
    if (isShape(path) && path.data.verbCount === 0) return;
    this.#entry.path = isShape(path) ? this.#keep(path) : new (path.constructor as typeof Path2D)(path);
    this.#add(kind);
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

  #add(kind: Kind): void {
    const { now } = this;
    const entry = this.#entry;
    if (!isInvertible(now.transform)) return;
    entry.kind = kind;
    const paint: string | Paint = entry.isStroke ? now.strokeStyle : now.fillStyle;
    entry.paint = typeof paint === 'string' ? paint : (paint.frozen?.() ?? paint);
    entry.style = this.#styles.of(now, entry.isStroke, entry.isText);
    entry.tag = now.label.tag;
    this.#target.add(entry);
    if (!this.#isApart) this.#owner.changed();
  }
}

function unrecordable(method: string): TypeError {
  return new TypeError(`${method} cannot be recorded: a Picture without a size has no pixels of its own`);
}
