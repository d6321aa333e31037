// Zoomify: `TileGroup{g}/{level}-{column}-{row}.jpg`, from a level of one tile on. A group holds 256 tiles, counted
// through the levels and along their rows.
import { folderOfFile, type Locations } from '../sources/addresses.js';
import { type Fields, readImageSide, readTileSide } from '../sources/fields.js';
import { halvings, levelPixels, tileCount, type TileSource } from '../sources/source.js';

const GROUP = 256n;
/** The descriptor does not say which. */
const EXTENSIONS = ['jpg', 'png', 'webp'];

interface TileCounts {
  readonly columns: bigint;
  readonly rows: bigint;
}

const roundedUp = (side: bigint): bigint => (side + 1n) / 2n;
const roundedDown = (side: bigint): bigint => side / 2n || 1n;

/** For each level, from the coarsest. */
function countTiles(width: bigint, height: bigint, tile: bigint, half: (side: bigint) => bigint): TileCounts[] {
  const coarser = width > tile || height > tile ? countTiles(half(width), half(height), tile, half) : [];
  return [...coarser, { columns: tileCount(width, tile), rows: tileCount(height, tile) }];
}

const totalOf = (levels: TileCounts[]): bigint => levels.reduce((sum, { columns, rows }) => sum + columns * rows, 0n);

export function zoomifySource(properties: Fields, locations: Locations): TileSource {
  const [width, height] = ['WIDTH', 'HEIGHT'].map((name) => BigInt(readImageSide(properties[name], name)));
  const tileSize = readTileSide(properties.TILESIZE ?? 256, 'TILESIZE');
  // libvips rounds halves up, and counts every tile. Zoomify's converter and IIPImage round down.
  const [up, down] = [roundedUp, roundedDown].map((half) => countTiles(width, height, BigInt(tileSize), half));
  const counts = Number(totalOf(up)) === Number(properties.NUMTILES) ? up : down;
  const folders = locations.map(folderOfFile);
  return {
    width,
    height,
    levels: halvings(0, counts.length - 1, tileSize, tileSize),
    has: ({ number }, column, row) => column < counts[number].columns && row < counts[number].rows,
    urlsOf({ number }, column, row) {
      const group = (totalOf(counts.slice(0, number)) + row * counts[number].columns + column) / GROUP;
      return EXTENSIONS.flatMap((extension) =>
        folders.map((folder) => folder(`TileGroup${group}/${number}-${column}-${row}.${extension}`)),
      );
    },
    contentOf: levelPixels(width, height),
  };
}
