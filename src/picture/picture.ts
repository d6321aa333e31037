import { HOME, linearOf, MAX_SCALE } from '../camera/camera.js';
import type { Size } from '../camera/screen.js';
import { plainRectOf, readCamera, readPosition, readRect, type RectInit } from '../camera/view.js';
import { far, type FarContext, type Point, type PointInit, type Rect, type ViewInit } from '../context/index.js';
import { BACKEND, type Frame, rasterOf, styleOf, type ChangeListener } from '../context/internal.js';
import { refusal, requireFunction, requireObject } from '../errors/refusal.js';
import { Box } from '../geometry/box.js';
import { ExactBox } from '../geometry/exact-box.js';
import { readNumber, readPositive } from '../geometry/number-text.js';
import { clamp } from '../geometry/scalar.js';
import type { Linear } from '../geometry/transform.js';
import { ChangeNotifier } from './change-notifier.js';
import { createCanvas, fontsVersion } from './host.js';
import { tagsIn } from './pick/marquee.js';
import { shapeAt } from './pick/pick.js';
import { createPictureContext, type PictureContext } from './picture-context.js';
import { PictureRenderer } from './picture-renderer.js';
import { Bounds, boundsOfSlots } from './record/bounds.js';
import type { TextEnvironment } from './record/extent.js';
import { Indexer } from './record/indexer.js';
import { Recorder } from './record/recorder.js';
import { Recording } from './record/recording.js';
import type { Snapshot } from './record/snapshot.js';

// What layers use of a picture. Symbols leave the names free for subclasses.
export const IS_PLAIN: unique symbol = Symbol.for('far-canvas.isPlain');
export const WATCH: unique symbol = Symbol.for('far-canvas.watch');
export const HIT: unique symbol = Symbol.for('far-canvas.hit');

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
  /** What a picture with a size last looked like at that size. */
  #pixels: { context: CanvasRenderingContext2D; snapshot: Snapshot; fonts: string } | undefined;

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
  get bounds(): (Point & Rect) | undefined {
    return this.#rectOf(this.#bounds.of(this.#recording, this.#environment));
  }

  /** How many shapes it holds. */
  get length(): number {
    return this.#recording.length;
  }

  /** @internal Whether it only paints over what is below. */
  get [IS_PLAIN](): boolean {
    return this.#isSized || this.#recording.snapshot().blendingCount === 0;
  }

  /** @internal Tells `watcher`, for as long as it lives, when shapes come or go. */
  [WATCH](watcher: ChangeListener): void {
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
  boundsOf(tag: Tag): (Point & Rect) | undefined {
    requireTag(tag, 'boundsOf');
    const boxes = this.#recording.find(tag).map(({ page, slots }) => boundsOfSlots(page, slots, this.#environment));
    return this.#rectOf(boxes.reduce((all, box) => all.union(box), ExactBox.EMPTY));
  }

  /** The tag of the topmost shape at a point of the picture's own space. Text and images count as their boxes. */
  pick(point: PointInit, options: PickOptions = {}): Tag | undefined {
    return this[HIT](point, options)?.tag as Tag | undefined;
  }

  /** The tags in a rectangle of the picture's own space: topmost first, and each once. */
  pickAll(rect: RectInit, options: PickAllOptions = {}): Tag[] {
    const { mode = 'touch' } = requireObject(options, 'options');
    if (mode !== 'touch' && mode !== 'contain') throw refusal('mode', mode, 'is not touch or contain');
    return tagsIn(this.#recording, readRect(rect, 'rect'), mode, this.#linearFor(options), this.#environment) as Tag[];
  }

  /** @internal Tells a shape without a tag from no shape. */
  [HIT](point: PointInit, options: PickOptions = {}): { tag: unknown } | undefined {
    const tolerance = readNumber(requireObject(options, 'options').tolerance ?? 0, 'tolerance');
    if (tolerance < 0) throw refusal('tolerance', options.tolerance, 'must be 0 or more', RangeError);
    const { x, y } = readPosition(point);
    const size = this.#size;
    if (size && new Box(0, 0, size.width, size.height).outcode(x.hi, y.hi)) return undefined;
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
    const style = this.#recording.pages.some((page) => page.hasText) ? styleOf(renderer.native.origin) : undefined;
    const { a, b, c, d } = view.toBitmap;
    const { pixelRatio } = viewport;
    this.#linear = { a: a / pixelRatio, b: b / pixelRatio, c: c / pixelRatio, d: d / pixelRatio };
    this.#environment = {
      isUpsideDown: ctx.yUp && !this.#isSized && !now.transform.pin,
      direction: style?.direction ?? 'ltr',
      fontSize: style?.fontSize,
      fonts: style && new WeakRef(renderer.fonts.parser),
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
    this.#indexer.wake();
    this.#notifier.announce();
  }

  readonly #onImage = (): void => {
    this.#recording.changeAll();
    this.#bounds.forget();
    this.#notifier.announce();
  };

  /** A box, cut to the picture's size, as the API gives it. */
  #rectOf(whole: ExactBox): (Point & Rect) | undefined {
    const size = this.#size;
    const box = size ? whole.within(ExactBox.of(new Box(0, 0, size.width, size.height))) : whole;
    // Its digits serve a view that it fills, and any view at a scale of 1.
    const scaleFor = (side: number): number => clamp(1000 / (side || 1), 1, MAX_SCALE);
    return box.isEmpty ? undefined : plainRectOf(box, { scale: scaleFor(box.width), scaleY: scaleFor(box.height) });
  }

  #linearFor({ view }: PickOptions): Linear {
    return view === undefined
      ? this.#linear
      : linearOf({ ...readCamera(view, HOME), yUp: this.#environment.isUpsideDown });
  }

  #rasterize(): CanvasRenderingContext2D {
    const [snapshot, fonts] = [this.#recording.snapshot(), fontsVersion()];
    if (this.#pixels?.snapshot !== snapshot || this.#pixels.fonts !== fonts) {
      const { width, height } = this.#recorder.canvas;
      const context = far(createCanvas(width, height)).getContext('2d', { willReadFrequently: true });
      const renderer = new PictureRenderer(this.#recording, false);
      renderer.draw(context, this.#size);
      renderer.release();
      this.#pixels = { context, snapshot, fonts };
    }
    return this.#pixels.context;
  }
}

/** A canvas takes its size as a 31-bit whole number. */
function readSide(value: unknown, name: string): number {
  const side = Math.floor(readPositive(value, name));
  if (side >= 1 && side < 2 ** 31) return side;
  throw refusal(name, value, 'must lie between 1 and 2147483647', RangeError);
}
