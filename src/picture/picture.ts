import { MAX_SCALE } from '../camera/camera.js';
import { rectOf, type RectInit } from '../camera/view.js';
import { far, type FarContext, type Point, type PointInit, type Rect } from '../context/index.js';
import { BACKEND, type Frame, getOrInsert, lossCount, rasterOf, styleOf } from '../context/internal.js';
import { refusal, requireFunction, requireObject } from '../errors/refusal.js';
import type { ExactBox } from '../geometry/exact-box.js';
import { readPositive } from '../geometry/number-text.js';
import { clamp } from '../geometry/scalar.js';
import { Bounds, cutTo, readPartialRect } from './bounds.js';
import { ChangeNotifier } from './change-notifier.js';
import { createCanvas, fontsVersion } from './host.js';
import { type PickAllOptions, Picker, type PickOptions, type PictureHit } from './pick/picker.js';
import { createPictureContext, type PictureContext } from './picture-context.js';
import { INTERNALS, type PictureInternals } from './picture-internals.js';
import { PictureRenderer } from './picture-renderer.js';
import { PictureContent } from './record/content.js';
import { Indexer } from './record/indexer.js';
import { Recorder } from './record/recorder.js';
import type { Snapshot } from './record/snapshot.js';
import { type PictureStyle, type PictureStyleInit, readStyle } from './style/style.js';

export interface PictureOptions {
  /** With a size, the picture is a canvas that stays vector: `context.canvas` can be given to any library. */
  readonly width?: number;
  readonly height?: number;
  /** `false` draws all that is in view in every frame, however long that takes. Animation does not need it. */
  readonly progressive?: boolean;
}

function requireTag(tag: unknown, method: string, kind = 'a tag'): void {
  if (tag === undefined || Number.isNaN(tag)) throw refusal(method, tag, `is not ${kind}`);
}

/** Drawing that is recorded once and replayed in any view, at the cost of what is in view. */
export class Picture<Tag = unknown> {
  /** Draw here, in world coordinates. */
  readonly context: PictureContext<Tag>;
  readonly #content = new PictureContent();
  readonly #recorder: Recorder;
  readonly #indexer = new Indexer(this.#content);
  readonly #isProgressive: boolean;
  /** Frames keep their own renderers. These serve canvases that have no frames. */
  #renderers = new WeakMap<object, PictureRenderer>();
  readonly #bounds = new Bounds();
  readonly #picker = new Picker(this.#content);
  readonly #notifier = new ChangeNotifier(this.#content);
  /** What a picture with a size last looked like at that size. */
  #pixels: { context: CanvasRenderingContext2D; snapshot: Snapshot; key: string } | undefined;

  constructor(options: PictureOptions = {}) {
    const { width, height, progressive = true } = requireObject(options, 'options');
    const isSized = width !== undefined || height !== undefined;
    const [across, down] = isSized ? [readSide(width, 'width'), readSide(height, 'height')] : [1, 1];
    const host = {
      content: this.#content,
      isSized,
      changed: () => this.#changed(),
      watch: (image: HTMLImageElement) => this.#notifier.watchImage(image, this.#onImage),
      rasterize: () => this.#rasterize(),
    };
    this.#recorder = new Recorder(host, across, down);
    this.#isProgressive = progressive;
    this.context = createPictureContext(this.#recorder);
  }

  /**
   * The box round all visible shapes and their strokes, or nothing while the picture is empty. Clips and shadows do not
   * count.
   */
  get bounds(): (Point & Rect) | undefined {
    return this.#publicRect(this.#bounds.ofAll(this.#content.snapshot(), this.#picker.environment));
  }

  /** How many shapes and labels it holds. A placement of another picture counts as one. */
  get length(): number {
    return this.#content.shapes.length + this.#content.labels.length;
  }

  /** @internal */
  get [INTERNALS](): PictureInternals {
    return { content: this.#content, picker: this.#picker, bounds: this.#bounds, notifier: this.#notifier };
  }

  /** Forgets every shape and style, and returns the context to its default state. */
  clear(): void {
    if (!this.#recorder.isSeparate) this.#content.forget();
    this.context.reset();
    this.#renderers = new WeakMap();
  }

  /**
   * Puts what `draw` paints in the place of the shapes with this tag, or on top if there are none.
   * It starts from the default state, with the tag set. If it throws, nothing changes.
   * @example
   * picture.replace('door', (ctx) => ctx.fillRect(20, 20, 50, 30));
   */
  replace(tag: Tag, draw: (context: PictureContext<Tag>) => void): void {
    requireTag(tag, 'replace');
    requireFunction(draw, 'replace');
    this.#content.replace(
      tag,
      this.#recorder.recordSeparately(tag, () => {
        if ((draw(this.context) as unknown) instanceof Promise)
          console.warn('far-canvas: replace does not wait for a promise. What is drawn after an await gets no tag.');
      }),
    );
    this.#changed();
  }

  /** Takes out the shapes with this tag, and its style, and tells whether there were any. */
  remove(tag: Tag): boolean {
    requireTag(tag, 'remove');
    const content = this.#content;
    const hadShapes = content.replace(tag, content.createRecordings());
    if (hadShapes) this.#changed();
    // A group of the same name keeps its style.
    if (content.styles.get(tag) && !content.hasGroup(tag)) content.restyle(tag, undefined);
    return hadShapes;
  }

  /**
   * Changes how the shapes with this tag or group look, without recording them again. Members add to the key's style,
   * and `null` takes away a member, or the whole style. A bad style throws, and changes nothing.
   * @example
   * picture.restyle('roads', { strokeStyle: 'red', order: 1, minScale: null });
   */
  restyle(key: unknown, style: PictureStyleInit | null): void {
    requireTag(key, 'restyle', 'a tag or a group');
    const before = this.#content.styles.get(key);
    const after = style === null ? undefined : readStyle(style, before);
    if (!before && !after) return;
    this.#content.restyle(key, after);
    this.#changed();
  }

  /**
   * The style of a tag or a group, as plain data, with a transform's bigints as text. It survives JSON while its fill
   * and stroke are colours.
   */
  styleOf(key: unknown): PictureStyle | undefined {
    requireTag(key, 'styleOf', 'a tag or a group');
    const style = this.#content.styles.get(key);
    return style && { ...style.data };
  }

  /**
   * Every tag and group that has a style, with that style.
   * @example
   * const saved = JSON.stringify(picture.styles);
   * for (const [key, style] of JSON.parse(saved)) picture.restyle(key, style);
   */
  get styles(): [key: unknown, style: PictureStyle][] {
    return Array.from(this.#content.styles.toMap(), ([key, { data }]) => [key, { ...data }]);
  }

  /** The box round the visible shapes with this tag and their strokes, or nothing if there are none. */
  boundsOf(tag: Tag): (Point & Rect) | undefined {
    requireTag(tag, 'boundsOf');
    const content = this.#content;
    const found = [...content.shapes.find(tag), ...content.labels.find(tag)];
    return this.#publicRect(this.#bounds.of(content.snapshot(), found, this.#picker.environment));
  }

  /**
   * The box round what lies in a rectangle, or nothing if no shape does. An axis that is left out has no limit. A shape or
   * a placement counts as its whole box, clips aside. It is quickest when shapes that are near each other were recorded together.
   * @example
   * const box = picture.boundsWithin({ x: el.visibleRect.x, width: el.visibleRect.width });
   * if (box) el.fitRect(box, { axis: 'y' });
   */
  boundsWithin(rect: Partial<RectInit> = {}): (Point & Rect) | undefined {
    const range = cutTo(this.#content, readPartialRect(rect));
    return this.#publicRect(this.#bounds.within(this.#content.snapshot(), range, this.#picker.environment));
  }

  /**
   * The tag of the topmost shape at a point of the picture's own space, though a lower one may be nearer. Text and
   * images count as their boxes.
   * @example
   * el.addEventListener('tap', ({ detail }) => console.log(picture.pick(detail.point, { tolerance: 5 })));
   */
  pick(point: PointInit, options: PickOptions = {}): Tag | undefined {
    return this.#picker.tagAt(point, options)?.tag as Tag | undefined;
  }

  /**
   * What `pick` finds, with the way to it through nested pictures, and how near it is. A shape without a tag counts too.
   * @example
   * picture.hit({ x: 30, y: 30 }, { tolerance: 5 })?.path.join(' / ');
   */
  hit(point: PointInit, options: PickOptions = {}): PictureHit<Tag> | undefined {
    return this.#picker.hitAt(point, options) as PictureHit<Tag> | undefined;
  }

  /**
   * The tags in a rectangle or a polygon of the picture's own space: topmost first, and each once. A polygon is up to
   * 10,000 points, filled by the even-odd rule. Shapes without a tag are skipped.
   * @example
   * el.addEventListener('grabend', ({ detail }) => console.log(picture.pickAll(detail.corners, { mode: 'contain' })));
   */
  pickAll(region: RectInit | readonly PointInit[], options: PickAllOptions = {}): Tag[] {
    return this.#picker.tagsIn(region, options) as Tag[];
  }

  /**
   * Replays what is in view, under the context's transform, clip and `globalAlpha`. It keeps the context's state, and
   * replaces its current path. In a frame of a `<far-canvas>`, what does not fit in the time is finished over the next
   * frames. On another picture's context, it is placed by reference, and its later changes show there too.
   * @example
   * const plan = new Picture();
   * plan.context.translate(200, 0);
   * picture.draw(plan.context);
   * el.addEventListener('draw', () => plan.draw(el.context));
   */
  draw(ctx: FarContext | PictureContext): void {
    // eslint-disable-next-line prefer-rest-params -- It is no part of the signature.
    if (typeof arguments[1] === 'number')
      console.warn('far-canvas: draw takes no position. Translate the context first.');
    const backend = (ctx as { [BACKEND]?: unknown })?.[BACKEND];
    if (backend instanceof Recorder) return backend.place(this.#content);
    if (backend && 'view' in ctx) return this.#show(ctx);
    const advice = (ctx as { context?: { canvas?: unknown } })?.context?.canvas
      ? 'pass its context'
      : 'pass one from far() or <far-canvas>';
    throw refusal('draw', ctx, `is not a far context: ${advice}`);
  }

  // Reactive frameworks leave objects with a tag of their own unwrapped.
  get [Symbol.toStringTag](): string {
    return 'Picture';
  }

  #show(ctx: FarContext): void {
    const { renderer, viewport, state } = rasterOf(ctx);
    const { frame } = renderer;
    this.#notifier.noteShown(frame?.target);
    const own = this.#rendererFor(ctx.canvas, frame);
    const view = own.draw(ctx);
    // Picks count in what the user sees, and so not in an export or a minimap.
    if (!view || (frame && frame.target.kind !== 'screen')) return;
    const style = this.#content.snapshot().hasText ? styleOf(renderer.native.origin) : undefined;
    const { a, b, c, d } = view.toBitmap;
    const { pixelRatio } = viewport;
    this.#picker.linear = { a: a / pixelRatio, b: b / pixelRatio, c: c / pixelRatio, d: d / pixelRatio };
    this.#picker.labels = own.labels.shown;
    this.#picker.environment = {
      isUpsideDown: ctx.yUp && !this.#content.size && !state.transform.pin,
      direction: style?.direction ?? 'ltr',
      fontSize: style?.fontSize,
      fonts: style && new WeakRef(renderer.fonts.parser),
    };
  }

  #rendererFor(canvas: object, frame: Frame | undefined): PictureRenderer {
    const create = (): PictureRenderer => new PictureRenderer(this.#content, this.#isProgressive);
    return frame ? frame.resource(this, create) : getOrInsert(this.#renderers, canvas, create);
  }

  #changed(): void {
    this.#content.touch();
    this.#indexer.wake();
    this.#notifier.announce();
  }

  readonly #onImage = (): void => {
    this.#content.shapes.changeAll();
    this.#bounds.forget();
    this.#changed();
  };

  /** A box, cut to the picture's size, as the API gives it. */
  #publicRect(whole: ExactBox): (Point & Rect) | undefined {
    const box = cutTo(this.#content, whole);
    // Its digits serve a view that it fills, and any view at a scale of 1.
    const scaleFor = (side: number): number => clamp(1000 / (side || 1), 1, MAX_SCALE);
    return box.isEmpty ? undefined : rectOf(box, { scale: scaleFor(box.width), scaleY: scaleFor(box.height) });
  }

  #rasterize(): CanvasRenderingContext2D {
    const [snapshot, key] = [this.#content.snapshot(), `${fontsVersion()} ${lossCount()}`];
    if (this.#pixels?.snapshot !== snapshot || this.#pixels.key !== key) {
      const { width, height } = this.#recorder.canvas;
      const context = far(createCanvas(width, height)).getContext('2d', { willReadFrequently: true });
      const renderer = new PictureRenderer(this.#content, false);
      renderer.draw(context);
      renderer.release();
      this.#pixels = { context, snapshot, key };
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
