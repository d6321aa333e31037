import type { FrameResource, Viewport } from '../../context/internal.js';
import type { Tile } from '../../tiles/loading/cache.js';
import type { Demand, TileLoader } from '../../tiles/loading/loader.js';
import { TileCompositor } from './tile-compositor.js';

/** Milliseconds for which tiles gather before a frame shows them, unless they are the last. Frames slow their loading. */
const GATHERING = 200;

/** What one render target wants of a layer, and draws it with. */
export class TileViewState implements Demand, FrameResource {
  tiles: readonly Tile[] = [];
  shown: readonly Tile[] = [];
  /** The tiles that it would want in another view; unset if it does not follow the view. */
  tilesFor: ((viewport: Viewport) => Tile[]) | undefined;
  readonly compositor = new TileCompositor();
  readonly #loader: TileLoader;
  #progress: Promise<void> | undefined;
  #resolve = (): void => {};
  #timer: number | undefined;

  constructor(loader: TileLoader) {
    this.#loader = loader;
  }

  /** @returns While a tile is still to come, a promise of the next. */
  want(tiles: readonly Tile[]): Promise<void> | undefined {
    this.tiles = tiles;
    this.#loader.want(this);
    if (this.#isWaiting) this.#progress ??= new Promise((resolve) => (this.#resolve = resolve));
    else this.#announce();
    return this.#progress;
  }

  anticipate(viewport: Viewport): void {
    if (this.tilesFor) void this.want(this.tilesFor(viewport));
  }

  progressed(): void {
    if (this.#isWaiting) this.#timer ??= setTimeout(() => this.#announce(), GATHERING);
    else this.#announce();
  }

  release(): void {
    this.#loader.forget(this);
    this.compositor.release();
    this.#announce();
  }

  get #isWaiting(): boolean {
    return this.tiles.some((tile) => this.#loader.isPending(tile));
  }

  #announce(): void {
    clearTimeout(this.#timer);
    this.#progress = this.#timer = undefined;
    this.#resolve();
  }
}
