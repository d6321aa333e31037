// IIIF Image 2 and 3. A static server has only the exact URL, so these follow the canonical forms.
import { refusal } from '../../errors/refusal.js';
import { MAX_IMAGE_SIDE, MAX_TILE_SIDE, readWhole } from './fields.js';
import { coveredBy, type Level, type TileSource } from './source.js';

type Fields = Readonly<Record<string, unknown>>;

const MAX_LEVELS = 256;

function listOf(value: unknown, name: string): Fields[] {
  if (value === undefined || value === null) return [];
  if (!Array.isArray(value)) throw refusal(name, value, 'is not a list');
  if (value.length > MAX_LEVELS) throw refusal(name, value, `has more than ${MAX_LEVELS} items`, RangeError);
  return value;
}

function tiledLevels(info: Fields): Omit<Level, 'number'>[] {
  return listOf(info.tiles, 'tiles').flatMap((tiles) => {
    const width = readWhole(tiles?.width, 'tiles width', 1, MAX_TILE_SIDE);
    const height = readWhole(tiles.height ?? width, 'tiles height', 1, MAX_TILE_SIDE);
    if (tiles.scaleFactors === undefined) throw new TypeError('tiles scaleFactors is missing');
    return listOf(tiles.scaleFactors, 'scaleFactors').map((factor) => {
      const step = readWhole(factor, 'scaleFactors', 1, MAX_IMAGE_SIDE);
      return { step, spanX: BigInt(width) * BigInt(step), spanY: BigInt(height) * BigInt(step) };
    });
  });
}

/** Where the tiles are. Tools write a made-up host unless they are told the real one. */
function serviceOf(info: Fields, descriptor: URL): string {
  const id = info.id ?? info['@id'];
  if (id === undefined) throw new TypeError('id is missing');
  if (typeof id !== 'string' || !URL.canParse(id, descriptor)) throw refusal('id', id, 'is not a URL');
  const service = new URL(id, descriptor);
  return (/(^|\.)example\.(com|org)$/.test(service.hostname) ? new URL('.', descriptor) : service).href.replace(
    /\/$/,
    '',
  );
}

export function iiifSource(info: Fields, descriptor: URL): TileSource {
  const [across, down] = ['width', 'height'].map((name) => readWhole(info[name], name, 1, MAX_IMAGE_SIDE));
  const [width, height] = [BigInt(across), BigInt(down)];
  const service = serviceOf(info, descriptor);
  const contexts = [info['@context']]
    .flat()
    .filter((context) => typeof context === 'string')
    .join();
  const isVersion3 = /image\/3/.test(contexts) || (!/image\/2/.test(contexts) && info.id !== undefined);
  const [preferred] = listOf(info.preferredFormats, 'preferredFormats') as unknown[];
  const format = typeof preferred === 'string' && /^(png|webp)$/.test(preferred) ? preferred : 'jpg';
  const wholeSize = isVersion3 ? 'max' : 'full';
  const sizeText = (w: number, h: number): string => (isVersion3 ? `${w},${h}` : `${w},`);

  /** By step, for a server without tiles. */
  const sizes = new Map<number, string>();
  let found = tiledLevels(info);
  if (found.length === 0) {
    if (Math.max(across, down) <= MAX_TILE_SIDE) sizes.set(1, wholeSize);
    for (const size of listOf(info.sizes, 'sizes')) {
      const [w, h] = ['width', 'height'].map((name) => readWhole(size?.[name], `sizes ${name}`, 1, MAX_IMAGE_SIDE));
      if (Math.max(w, h) <= MAX_TILE_SIDE) sizes.set(across / w, sizeText(w, h));
    }
    if (sizes.size === 0)
      throw new RangeError(`it has no tiles, and no size of at most ${MAX_TILE_SIDE} pixels along a side`);
    found = [...sizes.keys()].map((step) => ({ step, spanX: width, spanY: height }));
  }
  const byStep = new Map(found.map((level) => [level.step, level]));
  if (byStep.size > MAX_LEVELS) throw new RangeError(`it has more than ${MAX_LEVELS} levels`);

  return {
    width,
    height,
    levels: [...byStep.values()].sort((a, b) => b.step - a.step).map((level, number) => ({ ...level, number })),
    urlsOf({ step, spanX, spanY }, column, row) {
      const [w, h] = [coveredBy(column, spanX, width), coveredBy(row, spanY, height)];
      const isWhole = w === across && h === down;
      const region = isWhole ? 'full' : `${column * spanX},${row * spanY},${w},${h}`;
      const size = sizes.get(step) ?? sizeText(Math.ceil(w / step), Math.ceil(h / step));
      // Tools differ in what they call the whole image at its full size.
      const names = new Set(isWhole && step === 1 ? [size, wholeSize] : [size]);
      return [...names].map((name) => `${service}/${region}/${name}/0/default.${format}${descriptor.search}`);
    },
    contentOf: (_level, _column, _row, fileWidth, fileHeight) => [0, 0, fileWidth, fileHeight],
  };
}
