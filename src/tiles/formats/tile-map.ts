// The Tile Map Service's `tilemapresource.xml`: `{href}/{column}/{row}.{extension}`, with rows counted up from an origin.
import { refusal } from '../../errors/refusal.js';
import { type Folder, folderAt, type Locations, resolveAddress } from '../sources/addresses.js';
import { contentWithin, withoutSlivers } from '../sources/edge-tiles.js';
import { MAX_IMAGE_SIDE, MAX_LEVELS, readExtension, readFinite, readTileSide, readWhole } from '../sources/fields.js';
import { HALF_WORLD, type MapBounds, mercatorGrid, toMercator } from '../sources/mercator.js';
import { extentOf, type Level, levelOf, tileCount, type TileSource } from '../sources/source.js';
import { elementNamed, elementsNamed, type XmlElement } from '../syntax/xml.js';

interface TileSet {
  readonly order: number;
  readonly unitsPerPixel: number;
  readonly folders: readonly Folder[];
}

interface TileMap {
  /** From coarse to fine. */
  readonly sets: readonly TileSet[];
  readonly bounds: MapBounds;
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly extension: string;
}

function numbersOf(xml: readonly XmlElement[], name: string, ...attributes: string[]): number[] {
  return attributes.map((attribute) =>
    readFinite(elementNamed(xml, name)?.attributes[attribute], `${name} ${attribute}`),
  );
}

function readTileMap(xml: readonly XmlElement[], locations: Locations): TileMap {
  const [west, south, east, north] = numbersOf(xml, 'BoundingBox', 'minx', 'miny', 'maxx', 'maxy');
  if (west >= east || south >= north) throw new RangeError('its BoundingBox is empty');
  const format = elementNamed(xml, 'TileFormat')?.attributes ?? {};
  const [tileWidth, tileHeight] = ['width', 'height'].map((name) => readTileSide(format[name], `TileFormat ${name}`));
  const extension = readExtension(format.extension, 'TileFormat extension');
  const listed = elementsNamed(xml, 'TileSet');
  if (listed.length === 0) throw new TypeError('TileSet is missing');
  if (listed.length > MAX_LEVELS) throw new RangeError(`it has more than ${MAX_LEVELS} levels`);
  const sets = listed.map(({ attributes }, index): TileSet => {
    const unitsPerPixel = readFinite(attributes['units-per-pixel'], 'TileSet units-per-pixel');
    if (unitsPerPixel <= 0) throw refusal('TileSet units-per-pixel', unitsPerPixel, 'is not above 0', RangeError);
    const folders = locations.map((url) => folderAt(resolveAddress(attributes.href, 'TileSet href', url)));
    return { order: readWhole(attributes.order ?? index, 'TileSet order', 0, MAX_LEVELS), unitsPerPixel, folders };
  });
  sets.sort((a, b) => b.unitsPerPixel - a.unitsPerPixel);
  return { sets, bounds: [west, south, east, north], tileWidth, tileHeight, extension };
}

/** The tile sets whose pixels are a power of two times the finest's, since only those share its grid. */
function levelsOf({ sets, tileWidth, tileHeight }: TileMap, finestNumber: number): Map<Level, TileSet> {
  const levels = new Map<Level, TileSet>();
  let previous = Infinity;
  for (const set of sets) {
    const power = Math.log2(set.unitsPerPixel / sets.at(-1)!.unitsPerPixel);
    const whole = Math.round(power);
    if (Math.abs(power - whole) > 1e-3 || whole >= previous || whole > finestNumber) continue;
    levels.set(levelOf(finestNumber - whole, 2 ** whole, tileWidth, tileHeight), set);
    previous = whole;
  }
  return levels;
}

/** `urlsOf` for a map whose origin is this many full-size pixels from the corner of the first tile. */
function addressing(map: TileMap, levels: Map<Level, TileSet>, originX: bigint, originY: bigint): TileSource['urlsOf'] {
  return (level, column, row) => {
    const file = `${column - originX / level.spanX}/${originY / level.spanY - 1n - row}.${map.extension}`;
    return levels.get(level)!.folders.map((folder) => folder(file));
  };
}

/** @param zoom The number of the finest level, where 0 has the world in one tile. */
function mercatorSource(map: TileMap, zoom: number): TileSource {
  const levels = levelsOf(map, readWhole(zoom, 'the finest level', 0, MAX_LEVELS));
  const isInDegrees = map.bounds.every((value) => Math.abs(value) <= 181);
  const grid = mercatorGrid([...levels.keys()], isInDegrees ? toMercator(map.bounds) : map.bounds);
  return { ...grid, urlsOf: addressing(map, levels, 0n, grid.height) };
}

/** Any other map, as an image of what its bounds hold. @param unit Of the map, to a pixel of the finest level. */
function planeSource(map: TileMap, [x, y]: readonly number[], unit: number): TileSource {
  const { order } = map.sets.at(-1)!;
  const levels = levelsOf(map, Math.max(order, map.sets.length - 1));
  const [{ spanX, spanY }] = levels.keys();
  const [west, south, east, north] = map.bounds.map((value, at) => {
    const pixels = Math.round((value - (at % 2 ? y : x)) / unit);
    return BigInt(readWhole(pixels, 'BoundingBox in pixels', -MAX_IMAGE_SIDE, MAX_IMAGE_SIDE));
  });
  // Tiles are counted from the top left of the coarsest one that the bounds touch.
  const originX = west < 0n ? tileCount(-west, spanX) * spanX : 0n;
  const originY = north > 0n ? tileCount(north, spanY) * spanY : 0n;
  const [left, top, width, height] = [originX + west, originY - north, east - west || 1n, north - south || 1n];
  const extent = { left, top, right: left + width, bottom: top + height };
  return {
    left,
    top,
    width,
    height,
    isPadded: true,
    levels: [...levels.keys()],
    has: withoutSlivers(extent),
    urlsOf: addressing(map, levels, originX, originY),
    contentOf: contentWithin(extent),
  };
}

/** gdal2tiles writes the same descriptor for a world of two tiles at level 0 and of one. A tile in the east of the map tells which. */
function geodeticSource(map: TileMap): TileSource {
  const unit = 180 / map.tileHeight / 2 ** map.sets.at(-1)!.order;
  const [source, other] = [unit, 2 * unit].map((size) => planeSource(map, [-180, -90], size));
  const { left, right, top, bottom } = extentOf(source);
  const level = source.levels.at(-1)!;
  const [url] = source.urlsOf(level, (left + 3n * right) / 4n / level.spanX, (top + bottom) / 2n / level.spanY);
  return { ...source, fallback: { url, source: other } };
}

export function tileMapSource(xml: readonly XmlElement[], locations: Locations): TileSource {
  const map = readTileMap(xml, locations);
  const { order, unitsPerPixel } = map.sets.at(-1)!;
  const profile = elementNamed(xml, 'TileSets')?.attributes.profile;
  // These two are gdal2tiles's own. Its Origin and units-per-pixel are wrong for them.
  if (profile === 'mercator') return mercatorSource(map, order);
  if (profile === 'geodetic') return geodeticSource(map);
  if (profile === 'global-mercator')
    return mercatorSource(map, Math.round(Math.log2((2 * HALF_WORLD) / map.tileWidth / unitsPerPixel)));
  return planeSource(map, numbersOf(xml, 'Origin', 'x', 'y'), unitsPerPixel);
}
