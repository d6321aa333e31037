// Spherical Mercator, which web maps use.
import { clamp } from '../../geometry/scalar.js';
import { contentWithin, withoutSlivers } from './edge-tiles.js';
import { least, type Level, most, type TileSource } from './source.js';

/** Metres from the middle of the map to its edge. */
export const HALF_WORLD = 20037508.342789244;

export type MapBounds = readonly [west: number, south: number, east: number, north: number];

/** From degrees to metres. The map ends at a latitude of about 85 degrees. */
export function toMercator([west, south, east, north]: MapBounds): MapBounds {
  const x = (longitude: number): number => HALF_WORLD * clamp(longitude / 180, -1, 1);
  const y = (latitude: number): number =>
    HALF_WORLD * clamp(Math.atanh(Math.sin((clamp(latitude, -90, 90) * Math.PI) / 180)) / Math.PI, -1, 1);
  return [x(west), y(south), x(east), y(north)];
}

/**
 * A source's arithmetic for a map that has tiles only within some bounds, in metres. Its rectangle holds the whole
 * world, as a template's does, so that maps with different bounds line up.
 */
export function mercatorGrid(levels: readonly Level[], bounds: MapBounds): Omit<TileSource, 'urlsOf'> {
  const { number, spanX, spanY } = levels.at(-1)!;
  const [width, height] = [spanX << BigInt(number), spanY << BigInt(number)];
  const pixelAt = (metres: number, length: bigint): bigint =>
    BigInt(Math.round(Number(length) * clamp((1 + metres / HALF_WORLD) / 2, 0, 1)));
  const [west, south, east, north] = bounds;
  const [left, top] = [least(pixelAt(west, width), width - 1n), least(pixelAt(-north, height), height - 1n)];
  const [right, bottom] = [most(left + 1n, pixelAt(east, width)), most(top + 1n, pixelAt(-south, height))];
  const extent = { left, top, right, bottom };
  return {
    width,
    height,
    extent,
    naturalWidth: 256,
    isPadded: true,
    levels,
    has: withoutSlivers(extent),
    contentOf: contentWithin(extent),
  };
}
