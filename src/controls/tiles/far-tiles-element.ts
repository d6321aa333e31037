import { type CSSResultGroup, html, type LitElement, nothing, type TemplateResult } from 'lit';
import { declareProperty } from '../../element/attributes/declare-property.js';
import { type AttributeReader, flag, listOf, numberThat, readOrWarn } from '../../element/attributes/readers.js';
import { hostOf } from '../../element/control-host.js';
import type { DrawDetail, FarCanvasElement } from '../../element/index.js';
import { type Coordinate, readExact, readNumber, readOpacity, readPositive } from '../../geometry/number-text.js';
import type { ImageLayer } from '../../layers/image-layer.js';
import { readBlendMode, readFilter } from '../../layers/layer.js';
import { type TileError, TileLayer } from '../../layers/tiles/tile-layer.js';
import { Control, declareSettings, text } from '../control.js';
import { ImageSwitcher } from './image-switcher.js';
import type { Opening, ShownLayer } from './opening.js';
import { addressList, PageList } from './page-list.js';
import { Pager } from './pager.js';
import { SharedExtent } from './shared-extent.js';
import { joinPass } from './shared-pass.js';
import { TILES_STYLES } from './styles.js';

const PLACEMENT = ['x', 'y', 'width', 'height', 'noSmoothing'] as const;
const LOOK = ['opacity', 'blendMode', 'filter'] as const;

const coordinate: AttributeReader<Coordinate> = (value, name) => {
  readExact(value, name);
  return value as Coordinate;
};

/** As in HTML, any other text means `anonymous`. */
const corsSetting: AttributeReader<string> = (value) =>
  /^use-credentials$/i.test(String(value)) ? 'use-credentials' : 'anonymous';

export interface FarTilesEventMap {
  /** The layer of `src`, or of a page, is ready, and `layer.bounds` is known. Its tiles come after. */
  load: Event;
  /** `src` or a page could not be opened; or a tile was given up, and then `detail.error` has a `tile`. */
  error: CustomEvent<{ error: Error | TileError }>;
}

/**
 * A tiled image in markup, under the rest of the drawing. It gives the canvas its `extent`.
 *
 * @csspart error - The message that shows when `src` cannot be opened.
 */
export class FarTilesElement extends Control<FarTilesEventMap> {
  /** @internal */
  static override styles: CSSResultGroup = TILES_STYLES;

  static {
    declareSettings(this, {
      src: [text, ''],
      page: [numberThat((page) => Number.isInteger(page) && page >= 0, 'a whole number from 0 on'), 0],
      crossOrigin: [corsSetting, undefined],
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
      opacity: [readOpacity, 1],
      blendMode: [(value, name) => readBlendMode(String(value).trim().toLowerCase(), name), 'source-over'],
      filter: [readFilter, 'none'],
    });
    declareProperty(this, 'pages');
  }

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'hidden'];
  }

  /** A descriptor of tiles, an IIIF manifest, a `{z}/{x}/{y}` template, or a plain image. */
  declare src: string;
  /** The index in `pages` of the one that is shown. */
  declare page: number;
  /** As on `<img>`. Without it, a plain image from another origin, or tiles from a host without CORS headers, cannot be exported. */
  declare crossOrigin: 'anonymous' | 'use-credentials' | undefined;
  /** The world x of its left edge. */
  declare x: Coordinate;
  /** The world y of its top edge, or with `y-up` of its bottom edge. */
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
  /** From 0 to 1. */
  declare opacity: number;
  /** How it blends with what is under it, as `globalCompositeOperation` names that. */
  declare blendMode: GlobalCompositeOperation;
  /** A CSS filter, such as `brightness(1.2) contrast(1.5)`. */
  declare filter: string;

  readonly #switcher = new ImageSwitcher({
    isYUp: () => this.canvas?.yUp,
    changed: () => this.canvas?.requestDraw(),
  });
  readonly #pager = new Pager({
    options: () => {
      const { crossOrigin, minLevel, maxLevel, columns, rows } = this;
      return {
        crossOrigin,
        tileSize: this.tileSize as [number, number] | undefined,
        minLevel,
        maxLevel,
        columns,
        rows,
      };
    },
    changed: () => this.requestUpdate(),
  });
  /** The properties that were assigned since the last update, in that order, even to the values that they had. */
  #assigned = new Set<PropertyKey>();
  #givenPages: readonly string[] | undefined;
  #lastGoodPage = 0;
  /** What `layer` came from, where it was placed, and as which page. */
  #shown: Opening | undefined;
  #placement = '';
  #shownPage = 0;
  #hasShown = false;
  #mustReload = false;

  /** What it shows, once that has loaded. */
  get layer(): TileLayer | ImageLayer | undefined {
    return this.#switcher.current;
  }

  /**
   * The addresses of its pages: those of a manifest in `src`, or a list that takes the place of `src`.
   * @example
   * Object.assign(el.appendChild(document.createElement('far-tiles')), { pages: ['slide.dzi', 'plan.png'], page: 1 });
   */
  get pages(): readonly string[] {
    return this.#givenPages ?? this.#pager.list.addresses;
  }

  set pages(pages: readonly (string | URL)[] | string | null | undefined) {
    const read = readOrWarn(this, () => addressList(pages ?? [], 'pages'));
    if (!read) return;
    this.#givenPages = read.value.length > 0 ? read.value : undefined;
    this.requestUpdate('pages');
  }

  /** Asks again for what failed or may have changed. What is on screen stays until that comes. */
  reload(): void {
    this.#mustReload = true;
    this.requestUpdate();
    this.canvas?.requestDraw();
  }

  /** @internal */
  override attributeChangedCallback(name: string, before: string | null, value: string | null): void {
    super.attributeChangedCallback(name, before, value);
    if (name === 'hidden') this.requestUpdate('hidden');
  }

  /** @internal A frame is asked for at once, so that a page that is ready shows in the very next one. */
  override requestUpdate(...[name, ...rest]: Parameters<LitElement['requestUpdate']>): void {
    super.requestUpdate(name, ...rest);
    if (!name) return;
    this.#assigned.delete(name);
    this.#assigned.add(name);
    this.canvas?.requestDraw();
  }

  /** @internal */
  protected override serve(canvas: FarCanvasElement, signal: AbortSignal): void {
    joinPass(canvas, this, (detail) => this.#draw(canvas, detail), signal);
    addEventListener('online', () => this.#pager.wanted?.error && this.reload(), { signal });
    signal.addEventListener('abort', () => SharedExtent.of(canvas).share(this, undefined));
    this.#shareExtent();
  }

  /** @internal The bounds of a map depend on `y-up`. */
  protected override canvasChanged(): void {
    this.#shareExtent();
  }

  /** @internal */
  protected override render(): TemplateResult | typeof nothing {
    const { error, layer } = this.#pager.wanted ?? {};
    return error && !layer ? html`<p part="error" role="alert">${error.message}</p>` : nothing;
  }

  /** @internal It works here and not before the update, since a listener may set properties again. */
  protected override updated(): void {
    const assigned = this.#assigned;
    this.#assigned = new Set();
    this.#takeSource(assigned);
    for (const name of LOOK.filter((other) => assigned.has(other)))
      for (const layer of this.#switcher.layers) Object.assign(layer, { [name]: this[name] });
    if (this.hidden) this.#switcher.dropOutgoing();
    else this.#turnToPage();
    this.#shareExtent();
  }

  #draw(canvas: FarCanvasElement, { context, waitUntil }: DrawDetail): void {
    const { wanted } = this.#pager;
    const change = this.isUpdatePending ? this.updateComplete : !this.hidden && !wanted?.isDone && wanted?.done;
    if (change) waitUntil(change);
    if (this.hidden) return;
    this.#switcher.draw(context, !!change, (layer) => SharedExtent.of(canvas).cameraFor(this, layer.bounds));
  }

  /** The later of `src` and `pages` counts. Another source starts at its first page, unless it has the one that is shown. */
  #takeSource(assigned: Set<PropertyKey>): void {
    const later = [...assigned].findLast((name) => name === 'pages' || (name === 'src' && this.src));
    if (later === 'src') this.#givenPages = undefined;
    const [pager, source] = [this.#pager, this.#givenPages ?? this.src.trim()];
    if (pager.list.isOf(source)) return pager.readManifest();
    const hadSource = !pager.list.isOf('');
    pager.list = new PageList(source);
    const hasSamePage = pager.list.addressOf(this.page) === pager.wanted?.request.address;
    if (hadSource && !hasSamePage && !assigned.has('page')) this.page = 0;
  }

  #checkPage(): void {
    const { length } = this.#pager.list;
    if (length === 0) return;
    if (this.page >= length) {
      console.warn(
        `<${this.localName}> page: ${this.page} is past the last, ${length - 1}. The last good value stays.`,
      );
      this.page = this.#lastGoodPage < length ? this.#lastGoodPage : 0;
    }
    this.#lastGoodPage = this.page;
  }

  #turnToPage(): void {
    this.#checkPage();
    const { page } = this;
    if (this.#mustReload) this.#pager.reload();
    this.#mustReload = false;
    const opening = this.#pager.turnTo(page, this.#shown);
    if (!opening.isDone) return;
    const placement = PLACEMENT.map((name) => String(this[name])).join();
    const [isMoved, isTurned] = [placement !== this.#placement, page !== this.#shownPage];
    [this.#placement, this.#shownPage] = [placement, page];
    if (opening !== this.#shown || ((isMoved || isTurned) && opening.layer)) this.#present(opening);
    const next = this.#pager.openAfter(page);
    if (next) this.#place(next);
    this.#switcher.makeReady(next);
  }

  /** Shows an opening that is done, or moves its layer, and tells of that. */
  #present(opening: Opening): void {
    const [canvas, { layer, error }] = [this.canvas, opening];
    const cameraBefore = canvas && hostOf(canvas).camera;
    const isSameImage = this.#shown?.layer && this.#shown.isFor(opening.request);
    if (layer) this.#place(layer);
    if (opening !== this.#shown) this.#show(opening);
    this.#shareExtent();
    if (layer && this.#hasShown && !isSameImage && canvas) SharedExtent.of(canvas).refit();
    this.#hasShown ||= !!layer;
    if (error) this.#report(error);
    else if (layer) this.dispatchEvent(new Event('load'));
    if (cameraBefore && cameraBefore !== hostOf(canvas).camera) this.#switcher.keepOutgoingAt(cameraBefore);
  }

  #show(opening: Opening): void {
    const { layer } = opening;
    if (this.layer instanceof TileLayer) this.layer.onerror = null;
    if (layer) for (const name of LOOK) Object.assign(layer, { [name]: this[name] });
    if (layer instanceof TileLayer) layer.onerror = (error) => this.#report(error);
    this.#shown = opening;
    this.#switcher.show(layer);
  }

  #place(layer: ShownLayer): void {
    const { x, y, width, height } = this;
    layer.placeImage({ x, y, width, height, smoothing: !this.noSmoothing });
  }

  #shareExtent(): void {
    const { canvas } = this;
    if (canvas) SharedExtent.of(canvas).share(this, this.hidden ? undefined : this.layer?.bounds);
  }

  #report(error: Error): void {
    this.dispatchEvent(new CustomEvent('error', { detail: { error } }));
  }
}
