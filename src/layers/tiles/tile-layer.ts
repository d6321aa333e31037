import type { FarContext, Point, PointInit, Rect } from '../../context/index.js';
import { lossCount, rasterOf, Viewport } from '../../context/internal.js';
import { requireFunction, requireObject } from '../../errors/refusal.js';
import { Mapping } from '../../geometry/mapping.js';
import { readPositive } from '../../geometry/number-text.js';
import { Transform } from '../../geometry/transform.js';
import { addressOf, type Tile, TileBudget, TileCache } from '../../tiles/loading/cache.js';
import type { TileImage } from '../../tiles/loading/images.js';
import { TileLoader } from '../../tiles/loading/loader.js';
import { Network, type NetworkOptions } from '../../tiles/loading/network.js';
import { failureAt, openSource } from '../../tiles/loading/open.js';
import { functionSupplier, type TileSupplier, UrlSupplier } from '../../tiles/loading/suppliers.js';
import { readWhole } from '../../tiles/sources/fields.js';
import { type TileGridOptions, gridSource } from '../../tiles/sources/grid.js';
import type { TileAddress, TileSource } from '../../tiles/sources/source.js';
import { ATTACHED, hosts, Layer, type LayerOptions } from '../layer.js';
import { LayerOrigin, type PlaceOptions } from '../layer-origin.js';
import { TilePlacement } from './tile-placement.js';
import { chooseLevel, coverAll, fragmentsOf, type LevelChoice, wantedTiles } from './tile-selection.js';
import { TileViewState } from './tile-view-state.js';
import { TileViewport } from './tile-viewport.js';

export interface TileLoadOptions extends LayerOptions, PlaceOptions, NetworkOptions {
  /** A cap of its own on decoded tiles. Layers without one share 256 MiB in the page. */
  readonly maxBytes?: number;
  /** Requests at a time; 16 by default. */
  readonly maxRequests?: number;
}

export interface TileLayerOptions extends TileLoadOptions, TileGridOptions {
  /**
   * In place of `url`. Give nothing for a tile that does not exist. The layer closes a bitmap when it drops it.
   * @example
   * const getTile = ({ level }: { level: number }) => new ImageData(new Uint8ClampedArray([20 * level, 0, 0, 255]), 1);
   * el.use(new LayerStack()).add(new TileLayer({ getTile, maxLevel: 80 }));
   */
  getTile?(address: TileAddress, signal: AbortSignal): TileImage | Promise<TileImage>;
}

/** Why a tile was given up. */
export interface TileError extends Error {
  readonly tile: TileAddress;
  readonly url: string | undefined;
}

/** How far the tiles of a view have come. */
export interface Readiness {
  /** While some are still to come, a promise of the next. */
  readonly progress: Promise<void> | undefined;
  /** How much of the view could be drawn now, if only coarsely. */
  readonly coverage: 'none' | 'some' | 'all';
}

const PAGE_BUDGET = /* @__PURE__ */ new TileBudget(2 ** 28);

/** An image in tiles, at any depth: from a URL template, a descriptor, or a function. */
export class TileLayer extends Layer {
  /** Hears of each tile that was given up. A tile that does not exist is no error, unless none does. */
  onerror: ((error: TileError) => void) | null = null;

  readonly #source: TileSource;
  #placement: TilePlacement;
  readonly #supplier: TileSupplier;
  readonly #cache: TileCache;
  readonly #loader: TileLoader;
  /** A frame keeps the state of its view. This serves a context that has no frames. */
  #unframed: TileViewState | undefined;
  #lossCount = lossCount();

  /**
   * Reads a descriptor: Deep Zoom, IIIF, Zoomify, TileJSON or `tilemapresource.xml`. Of an IIIF manifest it opens the
   * first page. Rejects with an error that names the URL and the cause.
   * @example
   * el.use(new LayerStack()).add(await TileLayer.load('slide.dzi', { width: 500, filter: 'contrast(1.3)' }));
   */
  static async load(url: string | URL, options: TileLoadOptions = {}): Promise<TileLayer> {
    const own = { ...requireObject(options, 'options') };
    return new TileLayer(own, await openSource(String(url), new Network(own)));
  }

  constructor(options: TileLayerOptions);
  /** @internal For a source that was read from a descriptor. */
  constructor(options: TileLoadOptions, described: TileSource);
  constructor(options: TileLayerOptions, described?: TileSource) {
    super(requireObject(options, 'options'));
    const { url, getTile } = described ? {} : options;
    if (!described && (url === undefined) === (getTile === undefined))
      throw new TypeError('TileLayer: give either a url or getTile');
    if (getTile !== undefined) requireFunction(getTile, 'getTile');
    const source = (this.#source = described ?? gridSource(options));
    this.#placement = new TilePlacement(source, options);
    const network = new Network(options);
    this.#supplier = getTile ? functionSupplier(source, getTile) : new UrlSupplier(source, network);
    const maxBytes = options.maxBytes ?? undefined;
    this.#cache = new TileCache(
      maxBytes === undefined ? PAGE_BUDGET : new TileBudget(readPositive(maxBytes, 'maxBytes')),
    );
    this.#loader = new TileLoader(this.#cache, this.#supplier, {
      maxRequests: readWhole(options.maxRequests ?? 16, 'maxRequests', 1, 1000),
      timeout: network.timeout,
      giveUp: (tile, cause) => this.#report(tile, cause),
      recovered: () => this.changed(),
    });
  }

  /** Its world rectangle. Of a map with bounds of its own, it is the part that has tiles. */
  get bounds(): Point & Rect {
    return this.#placement.boundsIn(this.space === 'world' && !!hosts.get(this)?.isYUp());
  }

  override get bytes(): number {
    return this.#cache.bytes;
  }

  /** Asks again for the tiles that failed or may have changed. Those on screen stay until their new images come. */
  reload(): void {
    this.#loader.reload();
    this.changed();
  }

  draw(context: FarContext): void {
    const target = rasterOf(context);
    const { frame } = target.renderer;
    // What `getTile` gave may have lived on the GPU. Files are decoded into memory, and outlast a context loss.
    if (this.#lossCount !== lossCount() && !this.#supplier.urlOf) this.#loader.reload();
    this.#lossCount = lossCount();
    const state = this.#stateFor(context);
    const viewIn = this.#viewsFor(context);
    const view = viewIn(target.viewport);
    const choice = this.#choose(view);
    const fragments = choice ? fragmentsOf(view, choice, this.#cache) : [];
    for (const { tile } of fragments) this.#cache.touch(tile);
    state.shown = fragments.map(({ tile }) => tile);
    if (choice && fragments.length > 0)
      state.compositor.draw(target, view, choice.level, fragments, this.#placement.isSmooth);

    // An animation asks for what it will end on, and not for what it passes.
    state.tilesFor = this.space === 'world' ? (viewport) => this.#tilesFor(viewIn(viewport)) : undefined;
    const destination = state.tilesFor && frame?.destination;
    const progress = state.want(
      destination
        ? state.tilesFor!(new Viewport(destination, target.viewport.pixelRatio))
        : this.#tilesFor(view, choice),
    );
    if (progress) frame?.waitUntil(progress);
  }

  override hitTest(point: PointInit): object | undefined {
    return new LayerOrigin(this.bounds).holds(point, this.bounds) ? {} : undefined;
  }

  /** @internal Asks for the tiles of a view until the next frame, and draws nothing. */
  prepareView(context: FarContext, viewport: Viewport): Readiness {
    const view = this.#viewsFor(context)(viewport);
    const choice = this.#choose(view);
    const progress = this.#stateFor(context).want(this.#tilesFor(view, choice));
    const fragments = choice ? fragmentsOf(view, choice, this.#cache) : [];
    return {
      progress,
      coverage: fragments.length === 0 ? 'none' : coverAll(fragments, view, choice!) ? 'all' : 'some',
    };
  }

  /** @internal It keeps the tiles that it has loaded. */
  placeImage(options: PlaceOptions): void {
    this.#placement = new TilePlacement(this.#source, options);
  }

  /** @internal */
  override [ATTACHED](isAttached: boolean): void {
    if (!isAttached) this.#loader.clear();
  }

  #stateFor(context: FarContext): TileViewState {
    const create = (): TileViewState => new TileViewState(this.#loader);
    return rasterOf(context).renderer.frame?.resource(this, create) ?? (this.#unframed ??= create());
  }

  /** How the image lies in any view, with the canvas and the transform that a context has now. */
  #viewsFor(context: FarContext): (viewport: Viewport) => TileViewport {
    const { state, area: bitmap } = rasterOf(context);
    const transform = new Transform().copy(state.transform);
    const isUpsideDown = context.yUp && !transform.pin;
    return (viewport) => {
      const { denseLevels } = this.#source;
      // An export at a ratio of 1 shares a dense screen's tiles.
      const isDense = denseLevels && (viewport.pixelRatio > 1 || globalThis.devicePixelRatio > 1);
      const source = isDense ? { ...this.#source, levels: denseLevels } : this.#source;
      return new TileViewport(
        source,
        this.#placement.rect,
        new Mapping().project(viewport, transform),
        isUpsideDown,
        bitmap,
      );
    };
  }

  #choose(view: TileViewport): LevelChoice | undefined {
    return view.isEmpty ? undefined : chooseLevel(view, this.#cache);
  }

  #tilesFor(view: TileViewport, choice = this.#choose(view)): Tile[] {
    return choice ? wantedTiles(view, choice, this.#cache, (tile) => this.#loader.absenceOf(tile)) : [];
  }

  #report(tile: Tile, cause: unknown): void {
    const url = this.#supplier.urlOf?.(tile);
    try {
      this.onerror?.(Object.assign(failureAt(url ?? `tile ${tile.key}`, cause), { tile: addressOf(tile), url }));
    } catch (thrown) {
      reportError(thrown);
    }
  }
}
