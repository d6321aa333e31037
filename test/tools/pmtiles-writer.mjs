// Writes a small archive in version 3 of PMTiles: a header, one uncompressed directory, and the tiles.
import { zxyToTileId } from 'pmtiles';

const HEADER_BYTES = 127;

const varint = (value) => (value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))]);

/** @param tiles Each has `z`, `x`, `y`, and a PNG file as `data`. */
export function pmtilesOf(tiles) {
  const entries = tiles.map(({ z, x, y, data }) => ({ id: zxyToTileId(z, x, y), data })).sort((a, b) => a.id - b.id);
  const directory = Buffer.from(
    [
      entries.length,
      ...entries.map(({ id }, at) => id - (entries[at - 1]?.id ?? 0)),
      ...entries.map(() => 1),
      ...entries.map(({ data }) => data.length),
      // An offset is written plus one, or as 0 for a tile that follows the one before.
      ...entries.map((_, at) => (at === 0 ? 1 : 0)),
    ].flatMap(varint),
  );
  const sections = [directory, Buffer.from('{}'), Buffer.alloc(0), Buffer.concat(entries.map(({ data }) => data))];

  const header = Buffer.alloc(HEADER_BYTES);
  header.write('PMTiles\x03');
  let offset = HEADER_BYTES;
  sections.forEach(({ length }, at) => {
    header.writeBigUInt64LE(BigInt(offset), 8 + 16 * at);
    header.writeBigUInt64LE(BigInt(length), 16 + 16 * at);
    offset += length;
  });
  const [clustered, uncompressed, png] = [1, 1, 2];
  const zooms = tiles.map(({ z }) => z);
  header.set([clustered, uncompressed, uncompressed, png, Math.min(...zooms), Math.max(...zooms)], 96);
  return Buffer.concat([header, ...sections]);
}
