type Sized = Partial<Record<`${'natural' | 'video' | 'display'}${'Width' | 'Height'}` | 'width' | 'height', unknown>>;

// Each kind of image names its size differently. These give 0 where it is not known: for what is no
// image, is broken or still loading, or is an SVG element.

export function widthOf(image: Sized): number {
  const width = image.naturalWidth ?? image.videoWidth ?? image.displayWidth ?? image.width;
  return typeof width === 'number' ? width : 0;
}

export function heightOf(image: Sized): number {
  const height = image.naturalHeight ?? image.videoHeight ?? image.displayHeight ?? image.height;
  return typeof height === 'number' ? height : 0;
}
