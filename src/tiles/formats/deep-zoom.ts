// Deep Zoom: `NAME_files/{level}/{column}_{row}.{format}`, from a level of one pixel on.
import { folderAt, folderByPathAlone, type Locations, resolveAddress } from '../sources/addresses.js';
import {
  type Fields,
  fieldsOf,
  MAX_IMAGE_SIDE,
  oneOrMore,
  readExtension,
  readImageSide,
  readList,
  readTileSide,
  readWhole,
} from '../sources/fields.js';
import { halvings, levelPixels, type TileSource, wholeFile, withWholePixels } from '../sources/source.js';
import { elementNamed, type XmlElement } from '../syntax/xml.js';

const MAX_DISPLAY_RECTS = 10_000;

/** The `Image` of an XML descriptor, as the JSON form has it. */
export function deepZoomFields(xml: readonly XmlElement[]): Fields {
  const DisplayRect = xml.flatMap(({ name, attributes }, at) =>
    name === 'DisplayRect' ? { ...attributes, Rect: xml[at + 1]?.attributes } : [],
  );
  return { ...elementNamed(xml, 'Image')?.attributes, Size: elementNamed(xml, 'Size')?.attributes, DisplayRect };
}

/** A sparse image has tiles only in some rectangles, each for a range of levels. */
function sparseness(image: Fields): TileSource['has'] {
  const listed = image.DisplayRect ?? fieldsOf(image.DisplayRects).DisplayRect ?? image.DisplayRects;
  const rects = readList(oneOrMore(listed), 'DisplayRects', MAX_DISPLAY_RECTS).map((item) => {
    const fields: Fields = { MinLevel: 0, MaxLevel: 100, ...fieldsOf(item), ...fieldsOf(fieldsOf(item).Rect) };
    return ['MinLevel', 'MaxLevel', 'X', 'Y', 'Width', 'Height'].map((name) =>
      readWhole(fields[name], `DisplayRect ${name}`, -MAX_IMAGE_SIDE, MAX_IMAGE_SIDE),
    );
  });
  if (rects.length === 0) return undefined;
  return ({ number, spanX, spanY }, column, row) => {
    const [left, right] = [Number(column * spanX), Number((column + 1n) * spanX)];
    const [top, bottom] = [Number(row * spanY), Number((row + 1n) * spanY)];
    return rects.some(
      ([minLevel, maxLevel, x, y, width, height]) =>
        number >= minLevel && number <= maxLevel && x < right && x + width > left && y < bottom && y + height > top,
    );
  };
}

export function deepZoomSource(image: Fields, locations: Locations): TileSource {
  const across = readImageSide(fieldsOf(image.Size).Width, 'Size Width');
  const down = readImageSide(fieldsOf(image.Size).Height, 'Size Height');
  const [width, height] = [BigInt(across), BigInt(down)];
  const tileSize = readTileSide(image.TileSize, 'TileSize');
  const overlap = readWhole(image.Overlap ?? 0, 'Overlap', 0, tileSize);
  const format = readExtension(image.Format, 'Format');
  const folders = locations.flatMap((url) =>
    typeof image.Url === 'string' && image.Url
      ? folderAt(resolveAddress(image.Url, 'Url', url))
      : [folderAt(url, /(\.(dzi|xml|json|js))?$/i, '_files/'), ...folderByPathAlone(url, '_files/')],
  );
  const usualContent = levelPixels(width, height, overlap);
  const longest = Math.max(across, down);
  return {
    width,
    height,
    levels: halvings(0, longest === 1 ? 0 : (longest - 1).toString(2).length, tileSize, tileSize),
    // IIPImage rounds down, against the specification.
    has: /[?&]DeepZoom=/i.test(locations[0].search) ? withWholePixels(width, height) : sparseness(image),
    urlsOf: (level, column, row) => folders.map((folder) => folder(`${level.number}/${column}_${row}.${format}`)),
    contentOf(level, column, row, fileWidth, fileHeight) {
      const { spanX, spanY, step } = level;
      // For a level coarser than any that it has, IIPImage sends the whole image at a larger size.
      const isOversized = spanX >= width && spanY >= height && Math.max(fileWidth, fileHeight) > 1 + longest / step;
      const hasImageShape = Math.abs(fileWidth * down - fileHeight * across) <= across + down;
      return (isOversized && hasImageShape ? wholeFile : usualContent)(level, column, row, fileWidth, fileHeight);
    },
  };
}
