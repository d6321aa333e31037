import type { WorldRect } from '../../camera/screen.js';
import { rectOf } from '../../camera/view.js';
import type { FarContext, Point, PointInit, Rect } from '../../context/index.js';
import { rasterOf, Viewport, widthOf } from '../../context/internal.js';
import { refusal, requireFunction, requireObject } from '../../errors/refusal.js';
import { Box } from '../../geometry/box.js';
import { Mapping } from '../../geometry/mapping.js';
import { readPositive } from '../../geometry/number-text.js';
import { ATTACHED, Layer, type LayerOptions } from '../layer.js';
import { LayerOrigin } from '../layer-origin.js';
import { type Tile, TileCache } from '../../tiles/loading/cache.js';
import { TileLoader } from '../../tiles/loading/loader.js';
import {
  decodeBitmap,
  type Fetch,
  fetchBitmap,
  HttpError,
  readBytes,
  unanswered,
  within,
} from '../../tiles/loading/requests.js';
import { chooseLevel, fragmentsOf, wantedTiles } from './tile-selection.js';
import { TileViewport } from './tile-viewport.js';
import { parseDescriptor } from '../../tiles/sources/descriptor.js';
import { readWhole } from '../../tiles/sources/fields.js';
import { type GridOptions, gridSource } from '../../tiles/sources/grid.js';
import type { TileAddress, TileSource } from '../../tiles/sources/source.js';
import { TileViewState } from './tile-view-state.js';

const MAX_DESCRIPTOR_BYTES = 2 ** 20;
/** Milliseconds. */
const TIMEOUT = 15_000;

/** `x` and `y` place the least corner. */
export interface TileLoadOptions extends LayerOptions, Partial<PointInit> {
  /** In world units. One left out follows from the other, or else from the image's pixels. */
  readonly width?: number;
  readonly height?: number;
  /** `false` shows pixels as squares. */
  readonly smoothing?: boolean;
  /** Used in place of the global `fetch`, to add headers or credentials. */
  readonly fetch?: Fetch;
  /** For decoded tiles; 256 MiB by default. */
  readonly maxBytes?: number;
  /** Requests at a time; 16 by default. */
  readonly maxRequests?: number;
  /** Milliseconds for one request; 15,000 by default. */
  readonly timeout?: number;
}

type TileImage = CanvasImageSource | Blob | null | undefined;

export interface TileLayerOptions extends TileLoadOptions, GridOptions {
  /** In place of `url`. Give nothing for a tile that does not exist. The layer closes a bitmap when it drops it. */
  getTile?(address: TileAddress, signal: AbortSignal): TileImage | Promise<TileImage>;
}

/** Why a tile was given up. */
export interface TileError extends Error {
  readonly tile: TileAddress;
  readonly url: string | undefined;
}

/** The sources that `load` has read, by the options that it passes on. */
const described = new WeakMap<object, TileSource>();

const addressOf = ({ level, column, row }: Tile): TileAddress => ({ level: level.number, column, row });
const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

function fetchOf({ fetch = globalThis.fetch }: TileLoadOptions): Fetch {
  requireFunction(fetch, 'fetch');
  return async (url, init) => fetch(url, init);
}

/** An image in tiles, at any depth: from a URL template, a Deep Zoom or IIIF descriptor, or a function. */
export class TileLayer extends Layer {
  /** Its world rectangle. */
  readonly bounds: Point & Rect;
  /** Hears of each tile that was given up. A tile that does not exist is no error. */
  onerror: ((error: TileError) => void) | null = null;

  readonly #source: TileSource;
  readonly #origin: LayerOrigin;
  readonly #rect: WorldRect;
  readonly #isSmooth: boolean;
  readonly #cache: TileCache;
  readonly #loader: TileLoader;
  /** For a context that has no frames. */
  #unframed: TileViewState | undefined;

  /** Reads a Deep Zoom descriptor or a IIIF `info.json`. Rejects with an error that names the URL and the cause. */
  static async load(url: string | URL, options: TileLoadOptions = {}): Promise<TileLayer> {
    const fetch = fetchOf(requireObject(options, 'options'));
    const own = { ...options };
    const read = async (signal: AbortSignal): Promise<TileSource> => {
      const asked = new URL(url, globalThis.document?.baseURI ?? globalThis.location?.href);
      const response = await fetch(asked.href, { signal }).catch(unanswered);
      if (!response.ok) throw new HttpError(response);
      const found = new URL(response.url || asked);
      found.search ||= found.origin === asked.origin ? asked.search : '';
      return parseDescriptor(await readBytes(response, MAX_DESCRIPTOR_BYTES), found);
    };
    const source = await within(readPositive(options.timeout ?? TIMEOUT, 'timeout'), undefined, read).catch((cause) => {
      throw new Error(`TileLayer: ${String(url).slice(0, 500)}: ${messageOf(cause)}`, { cause });
    });
    described.set(own, source);
    return new TileLayer(own);
  }

  constructor(options: TileLayerOptions) {
    super(requireObject(options, 'options'));
    const { url, getTile } = options;
    if (!described.has(options) && (url === undefined) === (getTile === undefined))
      throw new TypeError('TileLayer: give either a url or getTile');
    if (getTile !== undefined) requireFunction(getTile, 'getTile');
    const source: TileSource & { naturalWidth?: number } =
      described.get(options) ?? gridSource(options, globalThis.devicePixelRatio > 1);
    const fetch = fetchOf(options);
    this.#source = source;
    this.#origin = new LayerOrigin(options);
    const across = source.naturalWidth ?? Number(source.width);
    this.#rect = this.#origin.rectFor(options, across, (across * Number(source.height)) / Number(source.width));
    this.bounds = rectOf(this.#rect, { scale: 1e6 * Math.max(1, Number(source.width) / this.#rect.width) });
    this.#isSmooth = options.smoothing ?? true;
    this.#cache = new TileCache(readPositive(options.maxBytes ?? 2 ** 28, 'maxBytes'));
    this.#loader = new TileLoader(this.#cache, {
      maxRequests: readWhole(options.maxRequests ?? 16, 'maxRequests', 1, 1000),
      timeout: readPositive(options.timeout ?? TIMEOUT, 'timeout'),
      load: async (tile, signal) =>
        getTile
          ? drawable(await getTile(addressOf(tile), signal))
          : fetchBitmap(source.urlsOf(tile.level, tile.column, tile.row), fetch, signal),
      giveUp: (tile, cause) => this.#report(tile, cause),
    });
  }

  override get bytes(): number {
    return this.#cache.bytes;
  }

  draw(context: FarContext): void {
    const target = rasterOf(context);
    const { viewport, now, canvas, renderer } = target;
    const { frame } = renderer;
    const cache = this.#cache;
    const viewIn = (view: Viewport): TileViewport =>
      new TileViewport(
        this.#source,
        this.#rect,
        new Mapping().project(view, now.transform),
        context.yUp && !now.transform.pin,
        new Box(0, 0, canvas.width, canvas.height),
      );
    const state = frame?.resource(this, () => new TileViewState(this.#loader)) ?? this.#stateWithoutFrames();

    const view = viewIn(viewport);
    const choice = view.isEmpty ? undefined : chooseLevel(view, cache);
    const fragments = choice ? fragmentsOf(view, choice, cache) : [];
    for (const { tile } of fragments) cache.touch(tile);
    if (choice && fragments.length > 0) state.compositor.draw(target, view, choice.level, fragments, this.#isSmooth);

    // An animation asks for what it will end on, and not for what it passes.
    const destination = this.space === 'world' ? frame?.destination : undefined;
    const goal = destination ? viewIn(new Viewport(destination, viewport.pixelRatio)) : view;
    const goalChoice = goal === view ? choice : !goal.isEmpty && chooseLevel(goal, cache);
    const progress = state.want(
      goalChoice ? wantedTiles(goal, goalChoice, cache, (tile) => this.#loader.isAbsent(tile)) : [],
    );
    if (progress) frame?.waitUntil(progress);
    // An animation that is cut short leaves a view that nothing has asked for.
    if (destination) frame!.redrawAtRest();
  }

  override hitTest(point: PointInit): object | undefined {
    return this.#origin.holds(point, this.#rect) ? {} : undefined;
  }

  /** @internal */
  override [ATTACHED](isAttached: boolean): void {
    if (!isAttached) this.#cache.trim(new Set(), 0);
  }

  #stateWithoutFrames(): TileViewState {
    this.#unframed ??= new TileViewState(this.#loader);
    return this.#unframed;
  }

  #report(tile: Tile, cause: unknown): void {
    const [url] = this.#source.urlsOf(tile.level, tile.column, tile.row) as (string | undefined)[];
    const error = new Error(`TileLayer: ${url ?? `tile ${tile.key}`}: ${messageOf(cause)}`, { cause });
    try {
      this.onerror?.(Object.assign(error, { tile: addressOf(tile), url }));
    } catch (thrown) {
      reportError(thrown);
    }
  }
}

async function drawable(given: TileImage): Promise<CanvasImageSource | undefined> {
  if (given instanceof Blob) return decodeBitmap(given);
  if (given === null || given === undefined) return undefined;
  if (given instanceof ImageData) return createImageBitmap(given);
  if (typeof given === 'object' && 'decode' in given) await given.decode();
  if (widthOf(given) > 0) return given;
  throw refusal('getTile', given, 'is not an image');
}
