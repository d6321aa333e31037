import { type NativeContext, scratchContext } from '../host.js';
import { heightOf, widthOf } from '../image-size.js';

/** Pixels to a texel in the probe, and the most texels along its side. */
const MAGNIFICATION = 8;
const PROBED_TEXELS = 64;

/** The address at which each image was found to be a vector. */
const vectors = new WeakMap<object, string>();

/** Whether some texel of an area, magnified without smoothing, is not all one colour. */
function hasDetailWithinTexels(
  host: NativeContext,
  image: HTMLImageElement,
  [left, top, across, down]: number[],
): boolean {
  const [width, height] = [across * MAGNIFICATION, down * MAGNIFICATION];
  const probe = scratchContext(host, width, height, true);
  probe.imageSmoothingEnabled = false;
  probe.scale(MAGNIFICATION, MAGNIFICATION);
  probe.drawImage(image, -left, -top, widthOf(image), heightOf(image));
  const pixels = new Uint32Array(probe.getImageData(0, 0, width, height).data.buffer);
  const corner = (at: number): number => at - (at % MAGNIFICATION);
  return pixels.some((pixel, at) => pixel !== pixels[corner(Math.floor(at / width)) * width + corner(at % width)]);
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
    if (!(across > 0 && down > 0 && hasDetailWithinTexels(host, image, area))) return false;
  } catch {
    // Its pixels are another origin's.
    return false;
  }
  vectors.set(image, address);
  return true;
}
