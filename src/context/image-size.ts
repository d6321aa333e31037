type Sized = Partial<Record<`${'natural' | 'video' | 'display'}${'Width' | 'Height'}` | 'width' | 'height', unknown>>;

/** The key of the function by which a picture's canvas, which has no pixels, gives one that has. */
export const RASTERIZE: unique symbol = Symbol.for('far-canvas.rasterize');

/** The image itself, unless it is a picture's canvas. */
export function withPixels(image: CanvasImageSource): CanvasImageSource {
  return (image as { [RASTERIZE]?: () => HTMLCanvasElement } | undefined)?.[RASTERIZE]?.() ?? image;
}

const plainCopies = new WeakMap<object, HTMLImageElement>();

/** An `<img>` from a `srcset` reports its size in CSS pixels, while a canvas draws it by the pixels of its file. */
function withoutDensity(image: Sized): Sized {
  const { srcset, parentElement, currentSrc, ownerDocument, crossOrigin } = image as HTMLImageElement;
  if (!currentSrc || !(srcset || parentElement?.localName === 'picture')) return image;
  let copy = plainCopies.get(image);
  if (copy?.src !== currentSrc) {
    // A file that the document has loaded is there at once.
    copy = Object.assign(ownerDocument.createElement('img'), { crossOrigin, src: currentSrc });
    plainCopies.set(image, copy);
  }
  return copy.naturalWidth ? copy : image;
}

// Each kind of image names its size differently. These give 0 where it is not known: for what is no
// image, is broken or still loading, or is an SVG element.

export function widthOf(image: Sized): number {
  const width = image.naturalWidth
    ? withoutDensity(image).naturalWidth
    : (image.naturalWidth ?? image.videoWidth ?? image.displayWidth ?? image.width);
  return typeof width === 'number' ? width : 0;
}

export function heightOf(image: Sized): number {
  const height = image.naturalHeight
    ? withoutDensity(image).naturalHeight
    : (image.naturalHeight ?? image.videoHeight ?? image.displayHeight ?? image.height);
  return typeof height === 'number' ? height : 0;
}

/** Whether the image may be an SVG without a size, which reports a part of CSS's default, 300 by 150. */
export function mayLackSize({ naturalWidth, naturalHeight }: Sized): boolean {
  return naturalWidth === 300 || naturalHeight === 150;
}

export function isLoading(image: unknown): image is HTMLImageElement {
  return (image as HTMLImageElement | undefined)?.complete === false;
}

const arrivals = new WeakMap<object, Promise<void>>();

/** Resolves when an image that is loading has arrived or failed. */
export function whenLoaded(image: HTMLImageElement): Promise<void> {
  let arrival = arrivals.get(image);
  if (!arrival) {
    arrival = new Promise<void>((resolve) => {
      for (const type of ['load', 'error']) image.addEventListener(type, () => resolve(), { once: true });
    }).then(() => void arrivals.delete(image));
    arrivals.set(image, arrival);
  }
  return arrival;
}
