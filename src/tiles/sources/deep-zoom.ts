import { refusal } from '../../errors/refusal.js';
import { MAX_IMAGE_SIDE, MAX_TILE_SIDE, readWhole } from './fields.js';
import { coveredBy, halvings, type TileSource } from './source.js';

/** The `Image` of a descriptor, from XML or JSON. */
export interface DeepZoomImage {
  readonly Format?: unknown;
  readonly Overlap?: unknown;
  readonly TileSize?: unknown;
  readonly Url?: unknown;
  readonly Size?: { readonly Width?: unknown; readonly Height?: unknown } | null;
}

/** The folder of the tiles, with its last slash. */
function folderOf(named: unknown, descriptor: URL): string {
  if (typeof named === 'string' && named) return new URL(named.replace(/\/?(\?.*)?$/s, '/'), descriptor).href;
  return `${descriptor.href.replace(/[?#].*/s, '').replace(/\.(dzi|xml|json|js)$/i, '')}_files/`;
}

export function deepZoomSource(image: DeepZoomImage, descriptor: URL): TileSource {
  const width = BigInt(readWhole(image.Size?.Width, 'Size Width', 1, MAX_IMAGE_SIDE));
  const height = BigInt(readWhole(image.Size?.Height, 'Size Height', 1, MAX_IMAGE_SIDE));
  const tileSize = readWhole(image.TileSize, 'TileSize', 1, MAX_TILE_SIDE);
  const overlap = readWhole(image.Overlap ?? 0, 'Overlap', 0, tileSize);
  if (image.Format === undefined) throw new TypeError('Format is missing');
  const format = typeof image.Format === 'string' && /^\.?(\w{1,8})$/.exec(image.Format.trim())?.[1];
  if (!format) throw refusal('Format', image.Format, 'is not a file extension');
  const folder = folderOf(image.Url, descriptor);
  const longest = width > height ? width : height;
  const top = longest === 1n ? 0 : (longest - 1n).toString(2).length;
  return {
    width,
    height,
    levels: halvings(0, top, tileSize, tileSize),
    urlsOf: (level, column, row) => [`${folder}${level.number}/${column}_${row}.${format}${descriptor.search}`],
    contentOf: ({ spanX, spanY, step }, column, row) => [
      column > 0n ? overlap : 0,
      row > 0n ? overlap : 0,
      coveredBy(column, spanX, width) / step,
      coveredBy(row, spanY, height) / step,
    ],
  };
}
