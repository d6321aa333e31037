// Places images. Only as much of each is embedded as shows.
import { heightOf, isVector, widthOf } from '../context/internal.js';
import { Box } from '../geometry/box.js';
import { type Mapping, stretch } from '../geometry/mapping.js';
import { hypot } from '../geometry/scalar.js';
import { element, factorText, matrixText, urlOf } from './markup.js';
import { placedAt, product } from './matrices.js';
import type { SvgFile } from './svg-file.js';
import { SvgPath } from './svg-path.js';

/** Texels. A larger image is shrunk, if need be, to this many texels along a pixel of the export. */
const MAX_KEPT_WHOLE = 2 ** 20;
const TEXELS_PER_PIXEL = 2;
/** Texels along the side of the square in which an `<img>` is tested for being a vector. */
const PROBED_TEXELS = 64;

interface ImageState {
  readonly matrix: Mapping;
  readonly globalAlpha: number;
  readonly imageSmoothingEnabled: boolean;
}

const boxOf = ([x, y, width, height]: number[]): Box => new Box().include(x, y).include(x + width, y + height);

/** A copy of its texels would blur it. It is not embedded as it is, since it could hold a script. */
function isMagnifiedVector(file: SvgFile, image: CanvasImageSource, part: Box, toBitmap: Mapping): boolean {
  const [width, height] = [Math.min(PROBED_TEXELS, part.width), Math.min(PROBED_TEXELS, part.height)];
  const middle = [Math.floor(part.centerX - width / 2), Math.floor(part.centerY - height / 2), width, height];
  return stretch(toBitmap) > 1 && isVector(file.probe, image, middle);
}

/**
 * A `drawImage` call, as a mark takes it; nothing if it paints nothing.
 * @param numbers The arguments after the image.
 * @param area The pixels in which it counts.
 */
export function imageElement(
  file: SvgFile,
  image: CanvasImageSource,
  numbers: number[],
  { matrix, globalAlpha, imageSmoothingEnabled }: ImageState,
  area: Box,
): { box: Box | undefined; write(): string | undefined } | undefined {
  const whole = new Box(0, 0, widthOf(image), heightOf(image));
  const to = numbers.length > 2 ? boxOf(numbers.slice(-4)) : undefined;
  if (to && !to.hasArea) return undefined;
  // Only the browser knows the size of such an image.
  if (!to || !whole.hasArea) return { box: to && matrix.mapBox(to, new Box()), write: () => undefined };

  const from = numbers.length > 4 ? boxOf(numbers) : whole;
  const [across, down] = [to.width / from.width, to.height / from.height];
  const toBitmap = product(matrix, placedAt(to.left - from.left * across, to.top - from.top * down, across, down));
  const source = from.within(whole);
  const shown = toBitmap.sourceBox(area).grown(1).within(source);
  if (!source.hasArea || !shown.hasArea) return undefined;
  const part = shown
    .grown(imageSmoothingEnabled && file.traits.readsPastSource ? 1 : 0)
    .within(whole)
    .roundedOut();

  const write = (): string | undefined => {
    if (isMagnifiedVector(file, image, part, toBitmap)) return undefined;
    const shrunk = (texels: number, scale: number): number =>
      part.width * part.height > MAX_KEPT_WHOLE
        ? Math.min(texels, Math.ceil(texels * scale * TEXELS_PER_PIXEL))
        : texels;
    const [width, height] = [
      shrunk(part.width, hypot(toBitmap.a, toBitmap.b)),
      shrunk(part.height, hypot(toBitmap.c, toBitmap.d)),
    ];
    const use = element('use', {
      href: `#${file.images.definePart(image, part, width, height)}`,
      transform: matrixText(product(toBitmap, placedAt(part.left, part.top, part.width / width, part.height / height))),
      opacity: globalAlpha < 1 && factorText(globalAlpha),
      // Older viewers know only the attribute's word, and browsers only the style's.
      'image-rendering': !imageSmoothingEnabled && 'optimizeSpeed',
      style: !imageSmoothingEnabled && 'image-rendering:pixelated',
    });
    if (source.holds(part)) return use;
    const { left, top, width: long, height: high } = source.within(part);
    const outline = element('path', { d: new SvgPath().rect(toBitmap, left, top, long, high).toText() });
    return element('g', { 'clip-path': urlOf(file.define('clipPath', {}, outline)) }, use);
  };
  return { box: toBitmap.mapBox(source, new Box()), write };
}
