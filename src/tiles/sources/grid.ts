// XYZ and TMS: a root of some columns and rows, which each level doubles.
import { refusal } from '../../errors/refusal.js';
import { readPositive } from '../../geometry/number-text.js';
import { contentWithin } from './edge-tiles.js';
import { DEEPEST_LEVEL, readTileSide, readWhole } from './fields.js';
import { halvings, tileCount, type TileSource } from './source.js';
import { checkTemplate, fillTemplate, firstLevelOf } from './template.js';

/** The levels, rows and columns of tiles that have no descriptor. */
export interface TileGridOptions {
  /**
   * With `{z}`, `{x}`, and `{y}` or `{-y}`; WMTS's `{TileMatrix}`, `{TileCol}` and `{TileRow}`; `{quadkey}`; or
   * `{bbox-epsg-3857}`. Perhaps `{s}` for a subdomain and `{r}` for `@2x` on dense screens.
   */
  readonly url?: string;
  /** For `{s}`; a, b and c by default. */
  readonly subdomains?: string | readonly string[];
  /** Pixels: one number, or width and height. The default is 256. */
  readonly tileSize?: number | readonly [width: number, height: number];
  /** The default is 0, or 1 with `{quadkey}`. */
  readonly minLevel?: number;
  /** The default is 22, and the limit 200. */
  readonly maxLevel?: number;
  /**
   * Of level 0; 1 by default. A fraction leaves the last tiles partly filled, whether their files are padded or cut.
   * With `{-y}` those are at the top.
   */
  readonly columns?: number;
  readonly rows?: number;
}

const MAX_ROOT_TILES = 1e15;

function fullLength(count: unknown, name: string, span: bigint): bigint {
  const tiles = readPositive(count, name);
  if (tiles > MAX_ROOT_TILES) throw refusal(name, count, `must be at most ${MAX_ROOT_TILES}`, RangeError);
  return BigInt(Math.floor(tiles)) * span + BigInt(Math.round((tiles % 1) * Number(span))) || 1n;
}

export function gridSource(options: TileGridOptions): TileSource {
  const { url, subdomains = 'abc', tileSize = 256, columns = 1, rows = 1 } = options;
  if (url !== undefined) checkTemplate(url, 'url', '; for a descriptor, use TileLayer.load');
  if (!subdomains?.length) throw refusal('subdomains', subdomains, 'is empty');
  const maxLevel = readWhole(options.maxLevel ?? 22, 'maxLevel', 0, DEEPEST_LEVEL);
  const minLevel = readWhole(options.minLevel ?? Math.min(firstLevelOf(url), maxLevel), 'minLevel', 0, maxLevel);
  // With `{r}`, the full size is that of the dense tiles.
  const density = url?.includes('{r}') ? 2 : 1;
  const [across, down = across] = Array.isArray(tileSize) ? tileSize : [tileSize];
  const [tileWidth, tileHeight] = [across, down].map((side) => density * readTileSide(side, 'tileSize'));
  const levels = halvings(minLevel, maxLevel, tileWidth, tileHeight);

  const [rootX, rootY] = [tileWidth, tileHeight].map((side) => BigInt(side) << BigInt(maxLevel));
  const [width, height] = [fullLength(columns, 'columns', rootX), fullLength(rows, 'rows', rootY)];
  const bottom = url?.includes('{-y}') ? tileCount(height, rootY) * rootY : height;
  const top = bottom - height;
  return {
    width,
    height,
    top,
    isPadded: true,
    naturalWidth: Number(width) / 2 ** maxLevel / density,
    levels: levels.map((level) => ({ ...level, step: density * level.step })),
    denseLevels: density > 1 ? levels.map((level) => ({ ...level, isDense: true })) : undefined,
    urlsOf(level, column, row) {
      const rowFromBottom = bottom / level.spanY - 1n - row;
      return url ? [fillTemplate(url, { level, column, row, rowFromBottom, subdomains })] : [];
    },
    contentOf: contentWithin({ left: 0n, top, right: width, bottom }),
  };
}
