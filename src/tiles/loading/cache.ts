import { heightOf, widthOf } from '../../context/internal.js';
import type { Level } from '../sources/source.js';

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
}

export function tileAt(level: Level, column: bigint, row: bigint): Tile {
  return { key: `${level.number}/${column}/${row}`, level, column, row };
}

/** Decoded tiles, from the least lately used. */
export class TileCache {
  bytes = 0;
  /** What the largest tile so far took. */
  largest = 0;
  readonly #tiles = new Map<string, LoadedTile>();
  /** A `getTile` may give one bitmap for many tiles. */
  readonly #uses = new Map<CanvasImageSource, number>();

  constructor(readonly maxBytes: number) {}

  get tiles(): Iterable<LoadedTile> {
    return this.#tiles.values();
  }

  get(key: string): LoadedTile | undefined {
    return this.#tiles.get(key);
  }

  /** Notes that a tile is on screen. */
  touch(tile: LoadedTile): void {
    if (this.#tiles.delete(tile.key)) this.#tiles.set(tile.key, tile);
  }

  add(tile: Tile, image: CanvasImageSource): void {
    const bytes = 4 * widthOf(image) * heightOf(image);
    this.#tiles.set(tile.key, { ...tile, image, bytes });
    this.#uses.set(image, (this.#uses.get(image) ?? 0) + 1);
    this.bytes += bytes;
    this.largest = Math.max(this.largest, bytes);
  }

  /** Drops tiles that are not wanted until the rest take no more than `limit`. */
  trim(wanted: { has(key: string): boolean }, limit = this.maxBytes): void {
    for (const { key, image, bytes } of this.#tiles.values()) {
      if (this.bytes <= limit) return;
      if (wanted.has(key)) continue;
      const uses = this.#uses.get(image)! - 1;
      this.#tiles.delete(key);
      this.bytes -= bytes;
      if (uses > 0) this.#uses.set(image, uses);
      else {
        this.#uses.delete(image);
        close(image);
      }
    }
  }

  /** Closes an image that came too late, unless a tile has it too. */
  discard(image: CanvasImageSource | undefined): void {
    if (image && !this.#uses.has(image)) close(image);
  }
}

function close(image: CanvasImageSource): void {
  if ('close' in image) image.close();
}
