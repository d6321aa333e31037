import { type NativeContext, scratchContext } from '../host.js';
import { heightOf, widthOf } from '../image-size.js';

/** Pixels to a texel in the probe, and the most texels along its side. */
const MAGNIFICATION = 8;
const PROBED_TEXELS = 64;

/** The address at which each image was found to be a vector. */
const vectors = new WeakMap<object, string>();

/** An area of an image, magnified. */
function magnified(host: NativeContext, image: HTMLImageElement, area: number[], isSmooth: boolean): Uint32Array {
  const [left, top, across, down] = area;
  const [width, height] = [across * MAGNIFICATION, down * MAGNIFICATION];
  const probe = scratchContext(host, width, height, true);
  probe.imageSmoothingEnabled = isSmooth;
  probe.scale(MAGNIFICATION, MAGNIFICATION);
  probe.drawImage(image, -left, -top, widthOf(image), heightOf(image));
  return new Uint32Array(probe.getImageData(0, 0, width, height).data.buffer);
}

/** Whether an area has detail within a texel, or else an edge between texels that smoothing leaves sharp. */
function isSharperThanTexels(host: NativeContext, image: HTMLImageElement, area: number[]): boolean {
  const width = area[2] * MAGNIFICATION;
  const pixels = magnified(host, image, area, false);
  const corner = (at: number): number => at - (at % MAGNIFICATION);
  if (pixels.some((pixel, at) => pixel !== pixels[corner(Math.floor(at / width)) * width + corner(at % width)]))
    return true;
  const hasEdge = pixels.some((pixel) => pixel !== pixels[0]);
  return hasEdge && magnified(host, image, area, true).every((pixel, at) => pixel === pixels[at]);
}

/**
 * Whether an image has more detail in an area than its texels. An address need not tell: that of a Blob never does.
 * @param area In texels: left, top, width and height.
 */
export function isVector(host: NativeContext, source: CanvasImageSource, area: number[]): boolean {
  const image = source as HTMLImageElement;
  const address = image.currentSrc;
  if (!address) return false;
  if (vectors.get(image) === address || /^data:image\/svg|\.svg([?#]|$)/i.test(address.slice(0, 2048))) return true;
  const [, , across, down] = area;
  // Texels this small on screen are placed well enough without a copy, whatever the image is.
  if (Math.max(across, down) > PROBED_TEXELS) return true;
  try {
    if (!(across > 0 && down > 0 && isSharperThanTexels(host, image, area))) return false;
  } catch {
    // Its pixels are another origin's.
    return false;
  }
  vectors.set(image, address);
  return true;
}
