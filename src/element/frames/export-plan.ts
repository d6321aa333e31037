import { type Camera, MAX_SCALE, MIN_SCALE, placing, scaleYOf, toWorld } from '../../camera/camera.js';
import { addSides, hasArea, mapSides, NO_SIDES, paddedScreen, type Sides, type Size } from '../../camera/screen.js';
import type { RectInit } from '../../camera/view.js';
import { MAX_SIDE, Viewport } from '../../context/internal.js';
import { refusal } from '../../errors/refusal.js';
import { add, exact } from '../../geometry/exact.js';
import { readPositive } from '../../geometry/number-text.js';
import { numberThat, padding, pixels, worldRect } from '../attributes/readers.js';

/** For `toCanvas`, `toBlob` and `toSVG`. */
export interface ExportOptions {
  /** The part of the world that fills the image, unrotated, or what its rulers leave of it. Without it, the view as it is. */
  readonly rect?: RectInit;
  /** Room round `rect`, in CSS pixels: one to four values, as in CSS. It counts in `width` and `height`. */
  readonly padding?: number | readonly (number | string)[] | string;
  /** Pixels. One that is left out follows from the other, or else from the present scale. */
  readonly width?: number;
  readonly height?: number;
  /** A CSS colour. By default there is none, but a JPEG gets the element's, or else white. */
  readonly background?: string;
  /** `false` leaves out the passes of the `screen` phase. */
  readonly screen?: boolean;
  /** Draws the rulers and the scale bar in too, in their colours and font. */
  readonly controls?: boolean;
  /**
   * Bitmap pixels for one CSS pixel of what is sized on screen: strokes, pinned shapes, labels and controls. With a
   * `rect` it is 1 by default; without one, the image is the element enlarged.
   */
  readonly pixelRatio?: number;
}

export interface BlobOptions extends ExportOptions {
  /** `image/png` by default. One that the browser cannot write warns, and gives a PNG. */
  readonly type?: string;
  /** From 0 to 1, for JPEG and WebP. */
  readonly quality?: number;
}

export const EXPORT_OPTIONS = [
  'rect',
  'padding',
  'width',
  'height',
  'background',
  'screen',
  'controls',
  'pixelRatio',
  'type',
  'quality',
];

export interface ExportPlan {
  readonly viewport: Viewport;
  /** Bitmap pixels. */
  readonly width: number;
  readonly height: number;
}

/** What an export starts from. */
export interface ExportSource {
  readonly camera: Camera;
  /** CSS pixels. */
  readonly size: Size;
  readonly pixelRatio: number;
  readonly controlsInset: Sides;
}

const readPixelRatio = numberThat((value) => value >= 0.01 && value <= 100, 'between 0.01 and 100');

/**
 * The size in whole pixels, and whether the drawing keeps the proportions of `natural`.
 * @param margin What the image has besides the drawing.
 */
function pixelSizeOf(
  options: ExportOptions,
  natural: Size,
  margin: Size = { width: 0, height: 0 },
): Size & { isInProportion: boolean } {
  const [across, down] = (['width', 'height'] as const).map((name) => {
    if (options[name] === undefined) return undefined;
    const length = readPositive(options[name], name) - margin[name];
    if (length > 0) return length;
    throw refusal(
      name,
      options[name],
      `leaves no room beside ${margin[name]} pixels of rulers and padding`,
      RangeError,
    );
  });
  const aspect = natural.width / natural.height;
  const exactWidth = across ?? (down ? down * aspect : natural.width);
  const whole = (length: number, extra: number): number => Math.max(Math.floor(extra) + 1, Math.round(length + extra));
  const [width, height] = [whole(exactWidth, margin.width), whole(down ?? exactWidth / aspect, margin.height)];
  if (!(Math.max(width, height) <= MAX_SIDE))
    throw new RangeError(`export: ${width} by ${height} pixels is past the limit of ${MAX_SIDE} along a side`);
  return { width, height, isInProportion: Math.abs((width - margin.width) / aspect - (height - margin.height)) < 1 };
}

/** What rulers and padding of these thicknesses take of an image, in bitmap pixels. */
function marginOf([top, right, bottom, left]: Sides, ratio: number): Size {
  return { width: (left + right) * ratio, height: (top + bottom) * ratio };
}

/** The part of the world that the element shows. With `controls`, what shows beside its rulers fills what the image's leave. */
function planView(options: ExportOptions, source: ExportSource, pixelRatio: number | undefined): ExportPlan {
  const { camera, size, controlsInset } = source;
  if (!hasArea(size)) throw new TypeError('export: the element has no size, so give a rect');
  if (options.padding) console.warn('far-canvas: an export without a rect ignores padding.');
  const natural = pixelRatio ?? source.pixelRatio;
  const inBitmap = ({ width, height }: Size): Size => ({ width: width * natural, height: height * natural });
  const isSized = !!(options.width || options.height);
  const ratio = pixelRatio ?? (isSized ? pixelSizeOf(options, inBitmap(size)).width / size.width : natural);

  const inset = options.controls && hasArea(paddedScreen({ ...size, inset: controlsInset })) ? controlsInset : NO_SIDES;
  const [shown, margin] = [paddedScreen({ ...size, inset }), marginOf(inset, ratio)];
  const { width, height, isInProportion } = pixelSizeOf(options, inBitmap(shown), margin);
  // Bitmap pixels for one of the element's.
  const across = isSized ? (width - margin.width) / shown.width : natural;
  const down = isInProportion ? across : (height - margin.height) / shown.height;
  const scaleY = isInProportion && camera.scaleY === undefined ? undefined : scaleYOf(camera) * (down / ratio);
  const lens = { ...camera, scale: camera.scale * (across / ratio), scaleY };
  const corner = { x: shown.left, y: shown.top };
  return { viewport: new Viewport(placing(toWorld(camera, corner), corner, lens), ratio), width, height };
}

function planRect(options: ExportOptions, { camera, controlsInset }: ExportSource, ratio = 1): ExportPlan {
  const rect = worldRect(options.rect, 'rect');
  if (!hasArea(rect)) throw refusal('rect', options.rect, 'has no area', RangeError);
  const room = mapSides(padding(options.padding ?? 0, 'padding'), (length) => pixels(length, 'padding'));
  const inset = addSides(options.controls ? controlsInset : NO_SIDES, room);
  const [[top, , , left], margin] = [inset, marginOf(inset, ratio)];
  const natural = { width: rect.width * camera.scale * ratio, height: rect.height * scaleYOf(camera) * ratio };
  const { width, height, isInProportion } = pixelSizeOf(options, natural, margin);
  const [scale, scaleY] = [(width - margin.width) / ratio / rect.width, (height - margin.height) / ratio / rect.height];
  if (Math.min(scale, scaleY) < MIN_SCALE || Math.max(scale, scaleY) > MAX_SCALE)
    throw refusal('rect', options.rect, 'needs a scale past the limits of 1e-30 and 1e30', RangeError);
  const { yUp } = camera;
  const isUniform = isInProportion && camera.scaleY === undefined;
  const corner = { x: rect.x, y: yUp ? add(rect.y, exact(rect.height)) : rect.y };
  const lens = { scale, scaleY: isUniform ? undefined : scaleY, rotation: 0, yUp };
  return { viewport: new Viewport(placing(corner, { x: left, y: top }, lens), ratio), width, height };
}

/** @throws TypeError or RangeError, naming the option or the limit. */
export function planExport(options: ExportOptions, source: ExportSource): ExportPlan {
  const pixelRatio = options.pixelRatio === undefined ? undefined : readPixelRatio(options.pixelRatio, 'pixelRatio');
  return (options.rect === undefined ? planView : planRect)(options, source, pixelRatio);
}
