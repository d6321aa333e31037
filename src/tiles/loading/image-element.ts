/** An `<img>` of a URL or a file, once that is decoded. It rejects with the browser's error. `signal` ends the request. */
export async function loadImageElement(
  source: string | Blob,
  { crossOrigin, signal }: { crossOrigin?: string; signal?: AbortSignal } = {},
): Promise<HTMLImageElement> {
  const src = source instanceof Blob ? URL.createObjectURL(source) : source;
  const image = Object.assign(new Image(), { crossOrigin: crossOrigin ?? null, src });
  const cancel = (): void => image.removeAttribute('src');
  signal?.addEventListener('abort', cancel);
  try {
    await image.decode();
    return image;
  } finally {
    signal?.removeEventListener('abort', cancel);
    if (source instanceof Blob) URL.revokeObjectURL(src);
  }
}
