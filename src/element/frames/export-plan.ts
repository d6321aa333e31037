import { type Camera, MAX_SCALE, MIN_SCALE, scaleYOf } from '../../camera/camera.js';
import { hasArea, type Size } from '../../camera/screen.js';
import type { RectInit } from '../../camera/view.js';
import { MAX_SIDE, Viewport } from '../../context/internal.js';
import { refusal } from '../../errors/refusal.js';
import { add, exact } from '../../geometry/exact.js';
import { readPositive } from '../../geometry/number-text.js';
import { worldRect } from '../attributes/readers.js';

export interface ExportOptions {
  /** The part of the world that fills the image, unrotated. Without it, the view as it is. */
  readonly rect?: RectInit;
  /** Pixels. One that is left out follows from the other, or else from the present scale. */
  readonly width?: number;
  readonly height?: number;
  /** A CSS colour; none by default. */
  readonly background?: string;
  /** `false` leaves out the passes of the `screen` phase. */
  readonly screen?: boolean;
}

export interface BlobOptions extends ExportOptions {
  readonly type?: string;
  readonly quality?: number;
}

export const EXPORT_OPTIONS = ['rect', 'width', 'height', 'background', 'screen', 'type', 'quality'];

export interface ExportPlan {
  readonly viewport: Viewport;
  /** Bitmap pixels. */
  readonly width: number;
  readonly height: number;
}

/** The size in whole pixels, and whether it keeps the proportions of `natural`. */
function pixelSizeOf(options: ExportOptions, natural: Size): Size & { isInProportion: boolean } {
  const [across, down] = (['width', 'height'] as const).map((name) =>
    options[name] === undefined ? undefined : readPositive(options[name], name),
  );
  const aspect = natural.width / natural.height;
  const exactWidth = across ?? (down ? down * aspect : natural.width);
  const [width, height] = [exactWidth, down ?? exactWidth / aspect].map((length) => Math.max(1, Math.round(length)));
  if (!(Math.max(width, height) <= MAX_SIDE))
    throw new RangeError(`export: ${width} by ${height} pixels is past the limit of ${MAX_SIDE} along a side`);
  return { width, height, isInProportion: Math.abs(width / aspect - height) < 1 };
}

/** @throws TypeError or RangeError, naming the option or the limit. */
export function planExport(options: ExportOptions, camera: Camera, size: Size, pixelRatio: number): ExportPlan {
  if (options.rect === undefined) {
    if (!hasArea(size)) throw new TypeError('export: the element has no size, so give a rect');
    const { width, height, isInProportion } = pixelSizeOf(options, {
      width: size.width * pixelRatio,
      height: size.height * pixelRatio,
    });
    const ratio = options.width || options.height ? width / size.width : pixelRatio;
    const stretched = { ...camera, scaleY: (scaleYOf(camera) * height) / ratio / size.height };
    return { viewport: new Viewport(isInProportion ? camera : stretched, ratio), width, height };
  }

  const rect = worldRect(options.rect, 'rect');
  if (!hasArea(rect)) throw refusal('rect', options.rect, 'has no area', RangeError);
  const { width, height, isInProportion } = pixelSizeOf(options, {
    width: rect.width * camera.scale,
    height: rect.height * scaleYOf(camera),
  });
  const [scale, scaleY] = [width / rect.width, height / rect.height];
  if (Math.min(scale, scaleY) < MIN_SCALE || Math.max(scale, scaleY) > MAX_SCALE)
    throw refusal('rect', options.rect, 'needs a scale past the limits of 1e-30 and 1e30', RangeError);
  const { yUp } = camera;
  const isLinked = isInProportion && camera.scaleY === undefined;
  const y = yUp ? add(rect.y, exact(rect.height)) : rect.y;
  return {
    viewport: new Viewport({ x: rect.x, y, scale, scaleY: isLinked ? undefined : scaleY, rotation: 0, yUp }),
    width,
    height,
  };
}
