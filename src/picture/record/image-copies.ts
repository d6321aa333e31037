// An image that can change or be closed is recorded as it is at the time.
import { heightOf, type NativeContext, type SourceRect, widthOf } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { createCanvas } from '../host.js';

/** Texels round a source rectangle that smoothing reads. */
const BORDER = 2;

const lastCopies = new WeakMap<object, NativeContext>();
let scratch: WeakRef<NativeContext> | undefined;

const isImageElement = (image: object): boolean => 'complete' in image || 'href' in image;
/** Bitmaps and video frames never change, but they can be closed. */
const isImmutable = (image: object): boolean => 'close' in image;

function copyOf(image: CanvasImageSource, { left, top, width, height }: Box): NativeContext {
  const copy = createCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
  copy.drawImage(image, -left, -top);
  return copy;
}

/** Like `copyOf`, until the next call. A canvas for each of many thousands of calls would crash Firefox. */
function scratchOf(image: CanvasImageSource, area: Box): NativeContext {
  const last = scratch?.deref();
  if (!last || last.canvas.width < area.width || last.canvas.height < area.height) {
    const copy = copyOf(image, area);
    scratch = new WeakRef(copy);
    return copy;
  }
  last.clearRect(0, 0, area.width, area.height);
  last.drawImage(image, area.left, area.top, area.width, area.height, 0, 0, area.width, area.height);
  return last;
}

function looksAs(copy: NativeContext, image: CanvasImageSource, area: Box): boolean {
  try {
    const { left, top, width, height } = area;
    const then = new Uint32Array(copy.getImageData(left, top, width, height).data.buffer);
    const current = new Uint32Array(scratchOf(image, area).getImageData(0, 0, width, height).data.buffer);
    for (let at = 0; at < current.length; at++) if (current[at] !== then[at]) return false;
    return true;
  } catch {
    // Another origin's pixels cannot be compared, and taint the canvas that they are drawn on.
    scratch = undefined;
    return false;
  }
}

/**
 * An image that will stay as this one is now, within `source`. The last copy serves again while
 * that part is unchanged. An `<img>` is kept itself, since it may be a vector, or still loading.
 */
export function frozenImageOf(image: CanvasImageSource, source: SourceRect | undefined): CanvasImageSource {
  const whole = new Box(0, 0, widthOf(image), heightOf(image));
  if (isImageElement(image) || !whole.hasArea) return image;
  const [x, y, width, height] = source ?? [0, 0, whole.width, whole.height];
  const area = new Box()
    .include(x, y)
    .include(x + width, y + height)
    .grown(BORDER)
    .roundedOut()
    .within(whole);
  let copy = lastCopies.get(image);
  const isSameSize = copy?.canvas.width === whole.width && copy.canvas.height === whole.height;
  if (!copy || !isSameSize || !(isImmutable(image) || !area.hasArea || looksAs(copy, image, area))) {
    copy = copyOf(image, whole);
    lastCopies.set(image, copy);
  }
  return copy.canvas;
}
