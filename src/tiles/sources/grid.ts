// XYZ and TMS: a root of some columns and rows, which each level doubles.
import { refusal } from '../../errors/refusal.js';
import { readPositive } from '../../geometry/number-text.js';
import { MAX_TILE_SIDE, readWhole } from './fields.js';
import { coveredBy, halvings, tileCount, type TileSource } from './source.js';

export interface GridOptions {
  /** With `{z}`, `{x}`, and `{y}` or `{-y}`; perhaps `{s}` for a subdomain and `{r}` for `@2x` on dense screens. */
  readonly url?: string;
  /** For `{s}`; a, b and c by default. */
  readonly subdomains?: string | readonly string[];
  /** Pixels: one number, or width and height. The default is 256. */
  readonly tileSize?: number | readonly [width: number, height: number];
  readonly minLevel?: number;
  /** The default is 22. */
  readonly maxLevel?: number;
  /** Of level 0; 1 by default. A fraction cuts off the padding of the last tiles. */
  readonly columns?: number;
  readonly rows?: number;
}

const DEEPEST_LEVEL = 200;
const MAX_ROOT_TILES = 1e15;

function fullLength(count: unknown, name: string, tile: number, maxLevel: number): bigint {
  const tiles = readPositive(count, name);
  if (tiles > MAX_ROOT_TILES) throw refusal(name, count, `must be at most ${MAX_ROOT_TILES}`, RangeError);
  const span = BigInt(tile) << BigInt(maxLevel);
  return BigInt(Math.floor(tiles)) * span + BigInt(Math.round((tiles % 1) * Number(span))) || 1n;
}

function checkTemplate(url: unknown): void {
  if (typeof url !== 'string') throw refusal('url', url, 'is not text');
  const unknown = /\{(?!(?:[zxysr]|-y)\})[^{}]*\}/.exec(url)?.[0];
  if (unknown) throw refusal('url', unknown, 'is not one of {z}, {x}, {y}, {-y}, {s} and {r}');
  if (!/\{(x|-?y)\}/.test(url)) throw refusal('url', url, 'has no {x} or {y}; for a descriptor, use TileLayer.load');
}

/** @param isDense Whether the screen has more than one pixel to a CSS pixel. @returns The source, and its width at level 0. */
export function gridSource(options: GridOptions, isDense: boolean): TileSource & { naturalWidth: number } {
  const { url, subdomains = 'abc', tileSize = 256, columns = 1, rows = 1 } = options;
  if (url !== undefined) checkTemplate(url);
  if (!subdomains?.length) throw refusal('subdomains', subdomains, 'is empty');
  const maxLevel = readWhole(options.maxLevel ?? 22, 'maxLevel', 0, DEEPEST_LEVEL);
  const minLevel = readWhole(options.minLevel ?? 0, 'minLevel', 0, maxLevel);
  const density = isDense && url?.includes('{r}') ? 2 : 1;
  const [across, down = across] = Array.isArray(tileSize) ? tileSize : [tileSize];
  const [tileWidth, tileHeight] = [across, down].map((side) => density * readWhole(side, 'tileSize', 1, MAX_TILE_SIDE));
  const width = fullLength(columns, 'columns', tileWidth, maxLevel);
  const height = fullLength(rows, 'rows', tileHeight, maxLevel);
  return {
    width,
    height,
    naturalWidth: Number(width) / 2 ** maxLevel / density,
    levels: halvings(minLevel, maxLevel, tileWidth, tileHeight),
    urlsOf(level, column, row) {
      const parts: Record<string, unknown> = {
        z: level.number,
        x: column,
        y: row,
        '-y': tileCount(height, level.spanY) - 1n - row,
        s: subdomains[Number((column + row) % BigInt(subdomains.length))],
        r: density > 1 ? '@2x' : '',
      };
      return url ? [url.replace(/\{(-?\w)\}/g, (_, name: string) => String(parts[name]))] : [];
    },
    contentOf({ spanX, spanY }, column, row, fileWidth, fileHeight) {
      const [shareX, shareY] = [
        coveredBy(column, spanX, width) / Number(spanX),
        coveredBy(row, spanY, height) / Number(spanY),
      ];
      return [0, 0, fileWidth * shareX, fileHeight * shareY];
    },
  };
}
