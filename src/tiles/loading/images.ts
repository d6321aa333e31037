// From files, and from what a `getTile` gives, to images that are ready to draw.
import type { Size } from '../../camera/screen.js';
import { widthOf } from '../../context/internal.js';
import { refusal } from '../../errors/refusal.js';
import { elementNamed, parseXml } from '../syntax/xml.js';
import { loadImageElement } from './image-element.js';

/** What `getTile` gives. */
export type TileImage = CanvasImageSource | ImageData | Blob | null | undefined;

/** Bytes at the start of a file in which its `<svg>` is looked for. */
const SVG_START = 16_384;

/** Only an `<img>` reads SVG. One that has no size of its own gets that of a tile. */
async function rasterizeSvg(blob: Blob, tileSize: Size): Promise<CanvasImageSource> {
  const root = elementNamed(parseXml(await blob.slice(0, SVG_START).text()), 'svg');
  if (!root) throw new TypeError('it has no svg element');
  const image = await loadImageElement(blob.slice(0, blob.size, 'image/svg+xml'));
  const hasSize = ['width', 'height'].every((name) => /^[^%]+$/.test(root.attributes[name] ?? ''));
  const { width, height } = hasSize ? image : tileSize;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  // A bitmap from an accelerated canvas would not outlast a context loss.
  canvas.getContext('2d', { willReadFrequently: true })!.drawImage(image, 0, 0, width, height);
  return createImageBitmap(canvas);
}

/** Off the main thread, unless it is SVG. */
export function decodeImage(blob: Blob, tileSize: Size): Promise<CanvasImageSource> {
  return createImageBitmap(blob).catch((cause) =>
    rasterizeSvg(blob, tileSize).catch(() => {
      throw new TypeError('it is not an image', { cause });
    }),
  );
}

export async function drawable(given: TileImage, tileSize: Size): Promise<CanvasImageSource | undefined> {
  if (given instanceof Blob) return decodeImage(given, tileSize);
  if (given === null || given === undefined) return undefined;
  if (given instanceof ImageData) return createImageBitmap(given);
  if (typeof given === 'object' && 'decode' in given) await given.decode();
  if (widthOf(given) > 0) return given;
  throw refusal('getTile', given, 'is not an image');
}
