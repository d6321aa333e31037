// Which tiles a view asks for, and which it shows meanwhile.
import type { Absence } from '../../tiles/loading/absent-tiles.js';
import { type LoadedTile, type Tile, tileAt, type TileCache } from '../../tiles/loading/cache.js';
import { overlapOf, type TileViewport, tilesOver } from './tile-viewport.js';
import type { Level, Patch } from '../../tiles/sources/source.js';

/** Tiles that one view asks for at most: this many, or as many as cover the bitmap `SCREENS` times. */
const MAX_TILES = 400;
const SCREENS = 8;
const NEVER_MORE_THAN = 1500;
/** Finer tiles serve as placeholders while a side of theirs spans at least this share of a wanted one's. */
const SMALLEST_PLACEHOLDER = 1 / 16;
const MAX_OVERVIEW_PIXELS = 2 ** 20;

export interface LevelChoice {
  readonly level: Level;
  /** From the middle outward; none if the view would need too many. */
  readonly tiles: Tile[];
}

/** The coarsest level that is sharp, or the finest of those whose tiles in view are few enough. */
export function chooseLevel(view: TileViewport, cache: TileCache): LevelChoice {
  const { levels, width, height } = view.source;
  for (let index = levels.indexOf(view.sharpLevel); ; index--) {
    const level = levels[index];
    const pixels =
      (Math.min(Number(level.spanX), Number(width)) * Math.min(Number(level.spanY), Number(height))) / level.step ** 2;
    const affordable = Math.max(
      1,
      Math.floor(cache.budget.maxBytes / Math.max(4 * pixels, Math.min(cache.largest, 16 * pixels))),
    );
    const limit = Math.min(
      NEVER_MORE_THAN,
      Math.max(MAX_TILES, (SCREENS * view.bitmap.width * view.bitmap.height) / pixels),
    );
    const tiles = view.countAt(level) <= limit ? view.tilesAt(level) : undefined;
    if (tiles && tiles.length <= affordable) return { level, tiles };
    if (index === 0) return { level, tiles: tiles?.slice(0, affordable) ?? [] };
  }
}

/** The finest tile that holds the whole image, if it is small, and coarser than `level`. */
function overviewOf(view: TileViewport, level: Level): Tile | undefined {
  const { left, top, right, bottom } = view.extent;
  const isOneTile = ({ spanX, spanY }: Level): boolean =>
    left / spanX === (right - 1n) / spanX && top / spanY === (bottom - 1n) / spanY;
  const whole = isOneTile(level)
    ? undefined
    : view.source.levels.findLast((other) => other.step > level.step && isOneTile(other));
  if (!whole || (Number(right - left) * Number(bottom - top)) / whole.step ** 2 > MAX_OVERVIEW_PIXELS) return undefined;
  return tileAt(whole, left / whole.spanX, top / whole.spanY);
}

/**
 * The tiles of the level, then coarser ones in the place of those that are not to be had, and last
 * the whole image in one tile, so that no pan or zoom out meets a blank.
 */
export function wantedTiles(
  view: TileViewport,
  { level, tiles }: LevelChoice,
  cache: TileCache,
  absenceOf: (tile: Tile) => Absence | undefined,
): Tile[] {
  const { levels, has } = view.source;
  const exists = (tile: Tile): boolean => has?.(tile.level, tile.column, tile.row) ?? true;
  const wanted = new Map(tiles.map((tile) => [tile.key, tile]));
  // A map's iteration reaches what is added during it.
  for (const tile of wanted.values()) {
    const absence = exists(tile) ? absenceOf(tile) : 'missing';
    // A server that has failed for two levels would only make the view wait for each of the others.
    const needsStandIn = absence === 'transient' ? tile.level === level : absence;
    const coarser = needsStandIn && levels[levels.indexOf(tile.level) - 1];
    if (coarser) for (const parent of tilesOver(view.patchOf(tile), coarser)) wanted.set(parent.key, parent);
  }
  const overview = overviewOf(view, level);
  if (overview && (wanted.size + 1) * cache.largest <= cache.budget.maxBytes) wanted.set(overview.key, overview);
  return [...wanted.values()].filter(exists);
}

/** A part of the image, and the tile that shows it. */
export interface TileFragment {
  readonly patch: Patch;
  readonly tile: LoadedTile;
  /** Whether it lies over an earlier fragment, which must be erased there. */
  readonly isOnTop: boolean;
}

/** What to draw, in order: each tile of the level, or else the nearest coarser ones, with any finer ones on top. */
export function fragmentsOf(view: TileViewport, { level, tiles }: LevelChoice, cache: TileCache): TileFragment[] {
  const fragments: TileFragment[] = [];
  const gaps: Patch[] = tiles.length > 0 ? [] : [view.patch];
  for (const tile of tiles) {
    const loaded = cache.get(tile.key);
    if (loaded) fragments.push({ patch: view.patchOf(tile), tile: loaded, isOnTop: false });
    else gaps.push(view.patchOf(tile));
  }
  if (gaps.length === 0) return fragments;

  const inView = [...cache.tiles]
    .filter((tile) => overlapOf(view.patchOf(tile), view.patch))
    .sort((a, b) => b.level.step - a.level.step);
  const coarser = [...new Set(inView.map((tile) => tile.level))]
    .filter((other) => other !== level && other.step >= level.step)
    .reverse();
  const cover = (patch: Patch, depth: number): void => {
    if (depth === coarser.length) return;
    for (const tile of tilesOver(patch, coarser[depth])) {
      const [part, loaded] = [overlapOf(patch, view.patchOf(tile))!, cache.get(tile.key)];
      if (loaded) fragments.push({ patch: part, tile: loaded, isOnTop: false });
      else cover(part, depth + 1);
    }
  };
  for (const gap of gaps) cover(gap, 0);

  const isFiner = ({ step }: Level): boolean =>
    (step < level.step || tiles.length === 0) && step >= SMALLEST_PLACEHOLDER * level.step;
  for (const tile of inView.filter((other) => isFiner(other.level))) {
    const own = view.patchOf(tile);
    for (const gap of gaps) {
      const patch = overlapOf(own, gap);
      if (patch) fragments.push({ patch, tile, isOnTop: true });
    }
  }
  return fragments;
}

/** Whether the fragments leave no part of the chosen tiles bare. */
export function coverAll(fragments: TileFragment[], view: TileViewport, { tiles }: LevelChoice): boolean {
  const areaOf = (patches: Patch[]): bigint =>
    patches.reduce((sum, { left, top, right, bottom }) => sum + (right - left) * (bottom - top), 0n);
  const covered = fragments.filter(({ isOnTop }) => !isOnTop).map(({ patch }) => patch);
  return areaOf(covered) >= areaOf(tiles.map((tile) => view.patchOf(tile)));
}
