import { css, type CSSResultGroup, html, nothing, type TemplateResult } from 'lit';
import { offsetFrom, type Point, type Rect } from '../../context/index.js';
import { flag, listOf, type AttributeReader } from '../../element/attributes/readers.js';
import type { FarCanvasElement } from '../../element/index.js';
import { type Coordinate, readExact, readNumber, readPositive } from '../../geometry/number-text.js';
import { ImageLayer } from '../../layers/image-layer.js';
import { LayerStack } from '../../layers/layer-stack.js';
import { type TileError, TileLayer } from '../../layers/tiles/tile-layer.js';
import { CANVAS_CHANGED, canvasOf, Control, declareSettings, SERVE, SETTINGS, text } from '../control.js';
import { CONTROL_STYLES } from '../styles.js';

const IMAGE = /^(data:image\/|blob:)|\.(png|jpe?g|webp|avif|gif|bmp|svg)([?#]|$)/i;
const DESCRIPTOR = /\.(dzi|xml|json)([?#]|$)/i;

const coordinate: AttributeReader<Coordinate> = (value, name) => {
  readExact(value, name);
  return value as Coordinate;
};

export interface FarTilesEventMap {
  /** The layer is ready, and `layer.bounds` is known. Its tiles come after. */
  load: Event;
  /** `src` could not be opened; or a tile was given up, and then `detail.error` has a `tile`. */
  error: CustomEvent<{ error: Error | TileError }>;
}

/** By canvas, the extent that its `<far-tiles>` have given it, to tell that from the author's own. */
const givenExtents = new WeakMap<FarCanvasElement, unknown>();
let stackCount = 0;

function unionOf([first, ...rest]: (Point & Rect)[]): (Point & Rect) | undefined {
  return rest.reduce((all, rect) => {
    const { x, y } = offsetFrom(all, rect);
    const [left, top] = [x < 0 ? rect : all, y < 0 ? rect : all];
    const width = Math.max(all.width, x + rect.width) - Math.min(0, x);
    return {
      x: left.x,
      exactX: left.exactX,
      y: top.y,
      exactY: top.exactY,
      width,
      height: Math.max(all.height, y + rect.height) - Math.min(0, y),
    };
  }, first);
}

/**
 * A tiled image in markup, under the rest of the drawing. It gives the canvas its `extent`.
 *
 * @csspart error - The message that shows when `src` cannot be opened.
 */
export class FarTilesElement extends Control {
  /** @internal */
  static override styles: CSSResultGroup = [
    CONTROL_STYLES,
    css`
      :host {
        inset: 0;
        display: grid;
        place-items: center;
        pointer-events: none;
      }
      p {
        max-width: 80%;
        padding: 1em;
        border: 1px solid var(--line);
        border-radius: var(--radius);
        background: var(--background);
        overflow-wrap: anywhere;
      }
    `,
  ];

  static {
    declareSettings(this, {
      src: [text, ''],
      x: [coordinate, 0],
      y: [coordinate, 0],
      width: [readPositive, undefined],
      height: [readPositive, undefined],
      tileSize: [listOf(readPositive, 'one or two sizes', 1, 2), undefined],
      minLevel: [readNumber, undefined],
      maxLevel: [readNumber, undefined],
      columns: [readPositive, undefined],
      rows: [readPositive, undefined],
      noSmoothing: [flag, false],
    });
  }

  /** A Deep Zoom descriptor, a IIIF `info.json`, a `{z}/{x}/{y}` template, or a plain image. */
  declare src: string;
  /** The world x of its least corner. */
  declare x: Coordinate;
  /** The world y of its least corner. */
  declare y: Coordinate;
  /** In world units; by default a pixel is a unit. */
  declare width: number | undefined;
  /** In world units; by default it keeps its proportions. */
  declare height: number | undefined;
  /** For a template: pixels, as one number or two. */
  declare tileSize: readonly number[] | undefined;
  /** For a template: the coarsest level. */
  declare minLevel: number | undefined;
  /** For a template: the finest level. */
  declare maxLevel: number | undefined;
  /** For a template: the columns of level 0. */
  declare columns: number | undefined;
  /** For a template: the rows of level 0. */
  declare rows: number | undefined;
  /** Shows pixels as squares. */
  declare noSmoothing: boolean;

  readonly #stack = new LayerStack({ name: `far-tiles-${++stackCount}`, order: -1 });
  #layer: TileLayer | ImageLayer | undefined;
  #opening: Promise<void> | undefined;
  /** The settings that it last opened with. */
  #opened = '';
  #problem = '';
  #hasShown = false;

  /** What it shows, once that has loaded. */
  get layer(): TileLayer | ImageLayer | undefined {
    return this.#layer;
  }

  /** @internal */
  protected override [SERVE](canvas: FarCanvasElement, signal: AbortSignal): void {
    const name = `${this.#stack.name}-opening`;
    canvas.use(this.#stack);
    canvas.addPass({ name, draw: (_, { waitUntil }) => this.#opening && waitUntil(this.#opening) });
    this.#shareExtent(canvas);
    signal.addEventListener('abort', () => {
      canvas.unuse(this.#stack.name);
      canvas.removePass(name);
      this.#shareExtent(canvas);
    });
  }

  /** @internal It has nothing to update for a change of view. */
  protected override [CANVAS_CHANGED](): void {}

  /** @internal */
  protected override willUpdate(): void {
    const settings = Object.keys(FarTilesElement[SETTINGS])
      .map((name) => String(Reflect.get(this, name)))
      .join('\n');
    if (settings === this.#opened) return;
    this.#opened = settings;
    this.#problem = '';
    this.#opening = this.#open(settings);
    canvasOf(this)?.requestDraw();
  }

  /** @internal */
  protected override render(): TemplateResult | typeof nothing {
    return this.#problem ? html`<p part="error" role="alert">${this.#problem}</p>` : nothing;
  }

  async #open(settings: string): Promise<void> {
    const src = this.src.trim();
    try {
      const layer = await (src ? this.#load(src) : undefined);
      if (settings !== this.#opened) return;
      this.#show(layer);
      if (layer) this.dispatchEvent(new Event('load'));
    } catch (error) {
      if (settings !== this.#opened) return;
      this.#show(undefined);
      this.#problem = (error as Error).message;
      this.requestUpdate();
      this.#report(error as Error);
    }
  }

  async #load(src: string): Promise<TileLayer | ImageLayer> {
    const { x, y, width, height, minLevel, maxLevel, columns, rows } = this;
    const options = { x, y, width, height, smoothing: !this.noSmoothing };
    const tileSize = this.tileSize as [number, number] | undefined;
    if (/\{(z|x|-?y)\}/.test(src))
      return new TileLayer({ ...options, url: src, tileSize, minLevel, maxLevel, columns, rows });
    if (IMAGE.test(src)) return ImageLayer.load(src, options);
    return TileLayer.load(src, options).catch((error: unknown) => {
      // An address need not tell what it is.
      if (DESCRIPTOR.test(src)) throw error;
      return ImageLayer.load(src, options).catch(() => Promise.reject(error));
    });
  }

  #show(layer: TileLayer | ImageLayer | undefined): void {
    const canvas = canvasOf(this);
    if (this.#layer) this.#stack.remove(this.#layer);
    const isAnother = this.#hasShown;
    this.#layer = layer && this.#stack.add(layer);
    this.#hasShown ||= !!layer;
    if (layer instanceof TileLayer) layer.onerror = (error) => this.#report(error);
    if (!canvas) return;
    this.#shareExtent(canvas);
    // By itself, `fit` holds only until the view has been moved.
    if (layer && isAnother && canvas.fit && !canvas.bounds) void canvas.fitBounds();
  }

  #shareExtent(canvas: FarCanvasElement): void {
    if (canvas.extent && canvas.extent !== givenExtents.get(canvas)) return;
    const siblings = Array.from(canvas.querySelectorAll('*')).filter(
      (other) => other instanceof FarTilesElement && canvasOf(other) === canvas && other.isConnected,
    );
    canvas.extent = unionOf(siblings.flatMap((other) => (other as FarTilesElement).layer?.bounds ?? []));
    givenExtents.set(canvas, canvas.extent);
  }

  #report(error: Error): void {
    this.dispatchEvent(new CustomEvent('error', { detail: { error } }));
  }
}
