// Which tiles a view asks for, and which it shows meanwhile.
import { type LoadedTile, type Tile, tileAt, type TileCache } from './loading/cache.js';
import { overlapOf, type Patch, type Sight, tilesOver } from './sight.js';
import type { Level } from './sources/source.js';

/** Tiles that one view asks for at most: this many, or as many as cover the bitmap `SCREENS` times. */
const MOST_TILES = 400;
const SCREENS = 8;
const NEVER_MORE_THAN = 1500;
/** Finer tiles stand in while a side of theirs spans at least this share of a wanted one's. */
const SMALLEST_STAND_IN = 1 / 16;

export interface Choice {
  readonly level: Level;
  /** From the middle outward; none if the view would need too many. */
  readonly tiles: Tile[];
}

/** The coarsest level that is sharp, or the finest of those whose tiles in view are few enough. */
export function chooseLevel(sight: Sight, cache: TileCache): Choice {
  const { levels, width, height } = sight.source;
  for (let index = levels.indexOf(sight.sharpLevel); ; index--) {
    const level = levels[index];
    const pixels =
      (Math.min(Number(level.spanX), Number(width)) * Math.min(Number(level.spanY), Number(height))) / level.step ** 2;
    const affordable = Math.max(
      1,
      Math.floor(cache.maxBytes / Math.max(4 * pixels, Math.min(cache.largest, 16 * pixels))),
    );
    const most = Math.min(
      NEVER_MORE_THAN,
      Math.max(MOST_TILES, (SCREENS * sight.bitmap.width * sight.bitmap.height) / pixels),
    );
    const tiles = sight.countAt(level) <= most ? sight.tilesAt(level) : undefined;
    if (tiles && tiles.length <= affordable) return { level, tiles };
    if (index === 0) return { level, tiles: tiles?.slice(0, affordable) ?? [] };
  }
}

/**
 * The tiles of the level, then coarser ones in the place of those that are not to be had, and last
 * the whole image in one tile, so that no pan or zoom out meets a blank.
 */
export function wantedTiles(
  sight: Sight,
  { level, tiles }: Choice,
  cache: TileCache,
  isAbsent: (tile: Tile) => boolean,
): Tile[] {
  const { levels, width, height } = sight.source;
  const wanted = new Map(tiles.map((tile) => [tile.key, tile]));
  // A map's iteration reaches what is added during it.
  for (const tile of wanted.values()) {
    const coarser = isAbsent(tile) && levels[levels.indexOf(tile.level) - 1];
    if (coarser) for (const parent of tilesOver(sight.patchOf(tile), coarser)) wanted.set(parent.key, parent);
  }
  const whole = levels.findLast(({ spanX, spanY, step }) => spanX >= width && spanY >= height && step > level.step);
  const isSmall = whole && (Number(width) * Number(height)) / whole.step ** 2 <= 2 ** 20;
  const hasRoom = (wanted.size + 1) * cache.largest <= cache.maxBytes;
  if (whole && isSmall && hasRoom && !(level.spanX >= width && level.spanY >= height)) {
    const overview = tileAt(whole, 0n, 0n);
    wanted.set(overview.key, overview);
  }
  return [...wanted.values()];
}

/** A part of the image, and the tile that shows it. */
export interface Piece {
  readonly patch: Patch;
  readonly tile: LoadedTile;
  /** Whether it lies over an earlier piece, which must be erased there. */
  readonly isOnTop: boolean;
}

/** What to draw, in order: each tile of the level, or else the nearest coarser ones, with any finer ones on top. */
export function piecesOf(sight: Sight, { level, tiles }: Choice, cache: TileCache): Piece[] {
  const pieces: Piece[] = [];
  const gaps: Patch[] = tiles.length > 0 ? [] : [sight.patch];
  for (const tile of tiles) {
    const loaded = cache.get(tile.key);
    if (loaded) pieces.push({ patch: sight.patchOf(tile), tile: loaded, isOnTop: false });
    else gaps.push(sight.patchOf(tile));
  }
  if (gaps.length === 0) return pieces;

  const inView = [...cache.tiles]
    .filter((tile) => overlapOf(sight.patchOf(tile), sight.patch))
    .sort((a, b) => b.level.step - a.level.step);
  const coarser = [...new Set(inView.map((tile) => tile.level))].filter(({ step }) => step > level.step).reverse();
  const cover = (patch: Patch, depth: number): void => {
    if (depth === coarser.length) return;
    for (const tile of tilesOver(patch, coarser[depth])) {
      const [part, loaded] = [overlapOf(patch, sight.patchOf(tile))!, cache.get(tile.key)];
      if (loaded) pieces.push({ patch: part, tile: loaded, isOnTop: false });
      else cover(part, depth + 1);
    }
  };
  for (const gap of gaps) cover(gap, 0);

  const isFiner = ({ step }: Level): boolean =>
    (step < level.step || tiles.length === 0) && step >= SMALLEST_STAND_IN * level.step;
  for (const tile of inView.filter((other) => isFiner(other.level))) {
    const own = sight.patchOf(tile);
    for (const gap of gaps) {
      const patch = overlapOf(own, gap);
      if (patch) pieces.push({ patch, tile, isOnTop: true });
    }
  }
  return pieces;
}
