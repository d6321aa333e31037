import { heightOf, mayLackSize, widthOf } from '../image-size.js';
import { LARGEST_UNCROPPED } from '../paint/texels.js';
import { drawCropped, type SourceRect } from './image-crop.js';
import type { Renderer } from './renderer.js';

/** Images that the browser has taken before, and will again while they have a size. */
const accepted = new WeakSet<object>();

/** Throws what the browser would throw for this image, without drawing it. */
export function checkImage({ context }: Renderer, image: CanvasImageSource): void {
  if (accepted.has(image) && widthOf(image) > 0 && heightOf(image) > 0) return;
  context.drawImage(image, 0, 0, 0, 0);
  accepted.add(image);
}

/** Draws at the natural size, where only the browser knows what that is. */
function drawUnsizedImage(renderer: Renderer, image: CanvasImageSource, x: number, y: number): void {
  renderer.space.useUserSpaceAt(1, x, y);
  renderer.commit();
  renderer.context.drawImage(image, 0, 0);
}

/** `width` and `height` are NaN for the image's own size. */
export function drawImage(
  renderer: Renderer,
  image: CanvasImageSource,
  source: SourceRect | undefined,
  x: number,
  y: number,
  width: number,
  height: number,
): void {
  const { space, context, isUpsideDown } = renderer;
  const isUnsized = Number.isNaN(width);
  if (isUnsized) {
    width = image ? widthOf(image) : 0;
    height = image ? heightOf(image) : 0;
  }
  const size = space.sizeInView(x, y, width, height, 0);
  if (size >= 0 || width === 0) renderer.awaitImage(image);
  if (isUnsized && (width === 0 || (mayLackSize(image) && size <= LARGEST_UNCROPPED && !isUpsideDown)))
    return drawUnsizedImage(renderer, image, x, y);
  if (size < 0) {
    checkImage(renderer, image);
    return renderer.paintNothing();
  }
  const { a, b, c, d } = space.toBitmap;
  if (a > 0 && d < 0 === isUpsideDown && b === 0 && c === 0) space.useBitmapSpace();
  else {
    space.useBalancedUserSpace();
    // A negative height does not turn an image over.
    if (isUpsideDown) space.mirror();
  }
  renderer.commit();

  const { toPaint } = space;
  const left = toPaint.x(x, y);
  const top = toPaint.y(x, y);
  const across = toPaint.a * width;
  const down = toPaint.d * height;
  if (size > LARGEST_UNCROPPED) {
    checkImage(renderer, image);
    if (drawCropped(renderer, image, source, [left, top, across, down])) return;
  }
  if (source) context.drawImage(image, source[0], source[1], source[2], source[3], left, top, across, down);
  else context.drawImage(image, left, top, across, down);
}
