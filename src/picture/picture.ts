import { HOME, linearOf } from '../camera/camera.js';
import type { Size } from '../camera/screen.js';
import { readCamera, readPosition, readRect, type RectInit } from '../camera/view.js';
import { far, type FarContext, type PointInit, type Rect, type ViewInit } from '../context/index.js';
import { BACKEND, type Frame, rasterOf, styleOf, type ChangeListener } from '../context/internal.js';
import { refusal, requireFunction, requireObject } from '../errors/refusal.js';
import { Box } from '../geometry/box.js';
import { readNumber, readPositive } from '../geometry/number-text.js';
import type { Linear } from '../geometry/transform.js';
import { ChangeNotifier } from './change-notifier.js';
import { createCanvas } from './host.js';
import { tagsIn } from './pick/marquee.js';
import { shapeAt } from './pick/pick.js';
import { createPictureContext, type PictureContext } from './picture-context.js';
import { PictureRenderer } from './picture-renderer.js';
import { Bounds, includeSlots } from './record/bounds.js';
import type { TextEnvironment } from './record/extent.js';
import { Indexer } from './record/indexer.js';
import { Recorder } from './record/recorder.js';
import { Recording } from './record/recording.js';

export interface PictureOptions {
  /** With a size, the picture is a canvas that stays vector: `context.canvas` can be given to any library. */
  readonly width?: number;
  readonly height?: number;
  /** `false` draws all that is in view in every frame, however long that takes. */
  readonly progressive?: boolean;
}

export interface PickOptions {
  /** CSS pixels by which the point may miss. */
  readonly tolerance?: number;
  /** The view whose CSS pixels count; by default, that in which the picture was last drawn. */
  readonly view?: ViewInit;
}

export interface PickAllOptions extends Pick<PickOptions, 'view'> {
  /** `touch` finds tags with a shape that reaches into the rectangle, and `contain` those with all their shapes inside. */
  readonly mode?: 'touch' | 'contain';
}

function rectOf({ left: x, top: y, width, height }: Box): Rect | undefined {
  return x < Infinity ? Object.freeze({ x, y, width, height }) : undefined;
}

function requireTag(tag: unknown, method: string): void {
  if (tag === undefined || Number.isNaN(tag)) throw refusal(method, tag, 'is not a tag');
}

/** Drawing that is recorded once and replayed in any view, at the cost of what is in view. */
export class Picture<Tag = unknown> {
  /** Draw here, in world coordinates. */
  readonly context: PictureContext<Tag>;
  readonly #recording = new Recording();
  readonly #recorder: Recorder;
  readonly #indexer = new Indexer(this.#recording);
  readonly #isProgressive: boolean;
  /** For canvases that have no frames to keep them. */
  #renderers = new WeakMap<object, PictureRenderer>();
  readonly #bounds = new Bounds();
  readonly #notifier = new ChangeNotifier();
  readonly #isSized: boolean;
  /** How it was last drawn: from its own space to CSS pixels, and how its text stood. */
  #linear: Linear = linearOf(HOME);
  #environment: TextEnvironment = { isUpsideDown: false, direction: 'ltr' };

  constructor(options: PictureOptions = {}) {
    const { width, height, progressive = true } = requireObject(options, 'options');
    this.#isSized = width !== undefined || height !== undefined;
    const [across, down] = this.#isSized ? [readSide(width, 'width'), readSide(height, 'height')] : [1, 1];
    const host = {
      recording: this.#recording,
      isSized: this.#isSized,
      changed: () => this.#changed(),
      watch: (image: HTMLImageElement) => this.#notifier.watchImage(image, this.#onImage),
      rasterize: () => this.#rasterize(),
    };
    this.#recorder = new Recorder(host, across, down);
    this.#isProgressive = progressive;
    this.context = createPictureContext(this.#recorder);
  }

  /** The box round all shapes and their pens, shadows aside; nothing while the picture is empty. */
  get bounds(): Rect | undefined {
    return rectOf(this.#withinSize(this.#bounds.of(this.#recording, this.#environment)));
  }

  /** How many shapes it holds. */
  get length(): number {
    return this.#recording.length;
  }

  /** @internal Whether it only paints over what is below. */
  get isPlain(): boolean {
    return this.#isSized || this.#recording.snapshot().blending === 0;
  }

  /** @internal Tells `watcher`, for as long as it lives, when shapes come or go. */
  watch(watcher: ChangeListener): void {
    this.#notifier.add(watcher);
  }

  /** Forgets every shape, and returns the context to its default state. */
  clear(): void {
    this.context.reset();
    this.#renderers = new WeakMap();
  }

  /**
   * Puts what `draw` paints in the place of the shapes with this tag, or on top if there are none.
   * It starts from the default state, with the tag set. If it throws, nothing changes.
   */
  replace(tag: Tag, draw: (context: PictureContext<Tag>) => void): void {
    requireTag(tag, 'replace');
    requireFunction(draw, 'replace');
    this.#recording.replace(
      tag,
      this.#recorder.recordSeparately(tag, () => draw(this.context)),
    );
    this.#changed();
  }

  /** Takes out the shapes with this tag, and tells whether there were any. */
  remove(tag: Tag): boolean {
    requireTag(tag, 'remove');
    const hadShapes = this.#recording.replace(tag, new Recording());
    if (hadShapes) this.#changed();
    return hadShapes;
  }

  /** The box round the shapes with this tag and their pens; nothing if there are none. */
  boundsOf(tag: Tag): Rect | undefined {
    requireTag(tag, 'boundsOf');
    const box = new Box();
    for (const { page, slots } of this.#recording.find(tag)) includeSlots(page, slots, this.#environment, box);
    return rectOf(this.#withinSize(box));
  }

  /** The tag of the topmost shape at a point of the picture's own space. Text and images count as their boxes. */
  pick(point: PointInit, options: PickOptions = {}): Tag | undefined {
    return this.hit(point, options)?.tag as Tag | undefined;
  }

  /** The tags in a rectangle of the picture's own space: topmost first, and each once. */
  pickAll(rect: RectInit, options: PickAllOptions = {}): Tag[] {
    const { mode = 'touch' } = requireObject(options, 'options');
    if (mode !== 'touch' && mode !== 'contain') throw refusal('mode', mode, 'is not touch or contain');
    return tagsIn(this.#recording, readRect(rect, 'rect'), mode, this.#linearFor(options), this.#environment) as Tag[];
  }

  /** @internal Tells a shape without a tag from no shape. */
  hit(point: PointInit, options: PickOptions = {}): { tag: unknown } | undefined {
    const tolerance = readNumber(requireObject(options, 'options').tolerance ?? 0, 'tolerance');
    if (tolerance < 0) throw refusal('tolerance', options.tolerance, 'must be 0 or more', RangeError);
    const { x, y } = readPosition(point);
    if (this.#withinSize(new Box(x.hi, y.hi, x.hi, y.hi)).left === Infinity) return undefined;
    return shapeAt(this.#recording, { x, y, ...this.#linearFor(options), pixelRatio: 1 }, tolerance, this.#environment);
  }

  /**
   * Replays what is in view, under the context's transform, clip and `globalAlpha`, and keeps its state.
   * In a frame of a `<far-canvas>`, what does not fit in the time is finished over the next frames.
   */
  draw(ctx: FarContext): void {
    if (!ctx?.view || !(BACKEND in ctx)) {
      const advice = (ctx as { context?: FarContext })?.context?.view
        ? 'pass its context'
        : 'pass one from far() or <far-canvas>';
      throw refusal('draw', ctx, `is not a far context: ${advice}`);
    }
    const { renderer, viewport, now } = rasterOf(ctx);
    const { frame } = renderer;
    this.#notifier.noteShown(frame?.target);
    const view = this.#rendererFor(ctx.canvas, frame).draw(ctx, this.#size);
    // Picks count in what the user sees, and so not in an export or a minimap.
    if (!view || (frame && frame.target.kind !== 'screen')) return;
    const hasText = this.#recording.pages.some((page) => page.hasText);
    const { a, b, c, d } = view.toBitmap;
    const { pixelRatio } = viewport;
    this.#linear = { a: a / pixelRatio, b: b / pixelRatio, c: c / pixelRatio, d: d / pixelRatio };
    this.#environment = {
      isUpsideDown: ctx.yUp && !this.#isSized && !now.transform.pin,
      direction: (hasText && styleOf(renderer.native.origin)?.direction) || 'ltr',
    };
  }

  // Reactive frameworks leave objects with a tag of their own unwrapped.
  get [Symbol.toStringTag](): string {
    return 'Picture';
  }

  get #size(): Size | undefined {
    const { width, height } = this.#recorder.canvas;
    return this.#isSized ? { width, height } : undefined;
  }

  #rendererFor(canvas: object, frame: Frame | undefined): PictureRenderer {
    const create = (): PictureRenderer => new PictureRenderer(this.#recording, this.#isProgressive);
    if (frame) return frame.resource(this, create);
    if (!this.#renderers.has(canvas)) this.#renderers.set(canvas, create());
    return this.#renderers.get(canvas)!;
  }

  #changed(): void {
    this.#indexer.wake(this.#recording.length);
    this.#notifier.announce();
  }

  readonly #onImage = (): void => {
    this.#recording.changeAll();
    this.#bounds.forget();
    this.#notifier.announce();
  };

  #withinSize(box: Box): Box {
    const size = this.#size;
    const cut = size ? box.within(new Box(0, 0, size.width, size.height)) : box;
    return cut.width >= 0 && cut.height >= 0 ? cut : new Box();
  }

  #linearFor({ view }: PickOptions): Linear {
    return view === undefined
      ? this.#linear
      : linearOf({ ...readCamera(view, HOME), yUp: this.#environment.isUpsideDown });
  }

  #rasterize(): CanvasRenderingContext2D {
    const { width, height } = this.#recorder.canvas;
    const ctx = far(createCanvas(width, height)).getContext('2d', { willReadFrequently: true });
    new PictureRenderer(this.#recording, false).draw(ctx, this.#size);
    return ctx;
  }
}

/** A canvas takes its size as a 31-bit whole number. */
function readSide(value: unknown, name: string): number {
  const side = Math.floor(readPositive(value, name));
  if (side >= 1 && side < 2 ** 31) return side;
  throw refusal(name, value, 'must lie between 1 and 2147483647', RangeError);
}
