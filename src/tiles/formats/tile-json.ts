// TileJSON: URL templates on spherical Mercator, with bounds in degrees.
import { refusal } from '../../errors/refusal.js';
import { type Locations, resolveAddress } from '../sources/addresses.js';
import {
  DEEPEST_LEVEL,
  type Fields,
  readFinite,
  readList,
  readTileSide,
  readWhole,
  wordsOf,
} from '../sources/fields.js';
import { type MapBounds, mercatorGrid, toMercator } from '../sources/mercator.js';
import { halvings, type TileSource } from '../sources/source.js';
import { checkTemplate, fillTemplate, firstLevelOf } from '../sources/template.js';

/** MBTiles writes them as text. Bounds that cross the date line have tiles at both ends of the map. */
function readBounds(value: unknown): MapBounds {
  const items = readList(typeof value === 'string' ? value.split(',') : value, 'bounds');
  if (items.length !== 4) throw refusal('bounds', value, 'is not four numbers');
  const [west, south, east, north] = items.map((item) => readFinite(item, 'bounds'));
  if (south > north) throw refusal('bounds', value, 'is not west, south, east and north');
  return west > east ? [-180, south, 180, north] : [west, south, east, north];
}

export function tileJsonSource(fields: Fields, locations: Locations): TileSource {
  const templates = readList(fields.tiles, 'tiles').map((template) => {
    checkTemplate(template, 'tiles');
    return template;
  });
  if (templates.length === 0) throw new TypeError('tiles is missing');
  if (/\b(pbf|mvt)\b/.test(wordsOf(fields.format, /\.\w+(?=\?|$)/.exec(templates[0]))))
    throw new TypeError('its tiles are vectors, and not images');
  const scheme = fields.scheme ?? 'xyz';
  if (scheme !== 'xyz' && scheme !== 'tms') throw refusal('scheme', scheme, 'is not xyz or tms');
  const maxZoom = readWhole(fields.maxzoom ?? 30, 'maxzoom', 0, DEEPEST_LEVEL);
  const minZoom = readWhole(fields.minzoom ?? 0, 'minzoom', 0, maxZoom);
  const tileSize = readTileSide(fields.tileSize ?? 256, 'tileSize');
  const levels = halvings(
    Math.min(Math.max(minZoom, firstLevelOf(templates[0])), maxZoom),
    maxZoom,
    tileSize,
    tileSize,
  );

  const fill = (template: string, ...[level, column, row]: Parameters<TileSource['urlsOf']>): string[] => {
    const values = { level, column, row, rowFromBottom: (1n << BigInt(level.number)) - 1n - row, subdomains: 'abc' };
    const address = fillTemplate(scheme === 'tms' ? template.replaceAll('{y}', '{-y}') : template, values);
    return locations.map((url) => resolveAddress(address, 'tiles', url).href);
  };
  // A template that makes no URL is refused now, and not at its first tile.
  for (const template of templates) fill(template, levels[0], 0n, 0n);
  return {
    ...mercatorGrid(levels, toMercator(readBounds(fields.bounds ?? [-180, -90, 180, 90]))),
    urlsOf: (level, column, row) =>
      fill(templates[Number((column + row) % BigInt(templates.length))], level, column, row),
  };
}
