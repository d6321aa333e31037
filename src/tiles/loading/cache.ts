import { heightOf, widthOf } from '../../context/internal.js';
import type { Level, TileAddress } from '../sources/source.js';

/** One tile of a source. */
export interface Tile {
  readonly key: string;
  readonly level: Level;
  readonly column: bigint;
  readonly row: bigint;
}

export interface LoadedTile extends Tile {
  readonly image: CanvasImageSource;
  readonly bytes: number;
  /** Greater for a tile that was used later. */
  lastUse: number;
}

export function tileAt(level: Level, column: bigint, row: bigint): Tile {
  return { key: `${level.number}/${column}/${row}${level.isDense ? '@2x' : ''}`, level, column, row };
}

export const addressOf = ({ level, column, row }: Tile): TileAddress => ({ level: level.number, column, row });

/** A cap on what the tiles of some caches take together. */
export class TileBudget {
  /** Weak, so that a layer that has been dropped is not kept for this. */
  readonly #caches = new Set<WeakRef<TileCache>>();

  constructor(readonly maxBytes: number) {}

  add(cache: TileCache): void {
    this.#caches.add(new WeakRef(cache));
  }

  /** Drops the tiles that are not wanted and were used longest ago, of whichever cache, until the rest fit. */
  trim(): void {
    for (const reference of this.#caches) if (!reference.deref()) this.#caches.delete(reference);
    const caches = [...this.#caches].map((reference) => reference.deref()!);
    const isOver = (): boolean => caches.reduce((sum, { bytes }) => sum + bytes, 0) > this.maxBytes;
    while (isOver()) {
      const spare = caches.flatMap((cache) => {
        const tile = cache.oldestSpare();
        return tile ? { cache, tile } : [];
      });
      const [oldest] = spare.sort((one, other) => one.tile.lastUse - other.tile.lastUse);
      if (!oldest) return;
      oldest.cache.set(oldest.tile, undefined);
    }
  }
}

/** Counts the uses of all tiles. */
let useCount = 0;

/** Decoded tiles, from the least lately used. */
export class TileCache {
  bytes = 0;
  /** What the largest tile so far took. */
  largest = 0;
  readonly #tiles = new Map<string, LoadedTile>();
  #outdated = new Set<string>();
  /** A `getTile` may give one bitmap for many tiles. */
  readonly #uses = new Map<CanvasImageSource, number>();

  /** These tiles are never dropped to meet the budget. */
  wanted: { has(key: string): boolean } = new Set();
  /** These are on screen, if only to stand in. They are never dropped for another cache's sake. */
  shown = new Set<string>();

  constructor(readonly budget: TileBudget) {
    budget.add(this);
  }

  get tiles(): Iterable<LoadedTile> {
    return this.#tiles.values();
  }

  get(key: string): LoadedTile | undefined {
    return this.#tiles.get(key);
  }

  /** Notes that a tile is on screen. */
  touch(tile: LoadedTile): void {
    tile.lastUse = useCount++;
    if (this.#tiles.delete(tile.key)) this.#tiles.set(tile.key, tile);
  }

  /** Whether it has a tile, and has not been outdated since that came. */
  isFresh(key: string): boolean {
    return this.#tiles.has(key) && !this.#outdated.has(key);
  }

  outdate(): void {
    this.#outdated = new Set(this.#tiles.keys());
  }

  /** Gives a tile an image in place of any that it had, or takes that away. */
  set(tile: Tile, image: CanvasImageSource | undefined): void {
    // The new image may be the old one, which must not be closed.
    if (image) this.#uses.set(image, (this.#uses.get(image) ?? 0) + 1);
    const before = this.#tiles.get(tile.key);
    if (before) this.#drop(before);
    if (!image) return;
    const bytes = 4 * widthOf(image) * heightOf(image);
    this.#tiles.set(tile.key, { ...tile, image, bytes, lastUse: useCount++ });
    this.bytes += bytes;
    this.largest = Math.max(this.largest, bytes);
  }

  /** The tile that it would give up first. */
  oldestSpare(): LoadedTile | undefined {
    const isOverByItself = this.bytes > this.budget.maxBytes;
    for (const tile of this.#tiles.values())
      if (!this.wanted.has(tile.key) && (isOverByItself || !this.shown.has(tile.key))) return tile;
    return undefined;
  }

  dropUnwanted(): void {
    for (const tile of this.#tiles.values()) if (!this.wanted.has(tile.key)) this.#drop(tile);
  }

  /** Closes an image that came too late, unless a tile has it too. */
  discard(image: CanvasImageSource | undefined): void {
    if (image && !this.#uses.has(image)) close(image);
  }

  #drop({ key, image, bytes }: LoadedTile): void {
    const uses = this.#uses.get(image)! - 1;
    this.#tiles.delete(key);
    this.#outdated.delete(key);
    this.bytes -= bytes;
    if (uses > 0) this.#uses.set(image, uses);
    else {
      this.#uses.delete(image);
      close(image);
    }
  }
}

function close(image: CanvasImageSource): void {
  if ('close' in image) image.close();
}
