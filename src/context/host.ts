/** A 2D context of any host: a page, a worker, or a Node canvas. */
export type NativeContext = CanvasRenderingContext2D;

/** An `HTMLCanvasElement`, an `OffscreenCanvas`, or a Node canvas. */
export interface CanvasLike {
  width: number;
  height: number;
  getContext(type: '2d', attributes?: never): unknown;
}

/** A blank canvas of the same host and colour space as `native`. */
export function scratchContext(
  native: NativeContext,
  width: number,
  height: number,
  willReadFrequently = false,
): NativeContext {
  const { canvas } = native;
  const Kind = canvas.constructor as new (width: number, height: number) => HTMLCanvasElement;
  const scratch = canvas.ownerDocument?.createElement('canvas') ?? new Kind(width, height);
  scratch.width = width;
  scratch.height = height;
  const { colorSpace } = native.getContextAttributes?.() ?? {};
  return scratch.getContext('2d', { colorSpace, willReadFrequently })!;
}

export function encode(canvas: HTMLCanvasElement, type?: string, quality?: number): Promise<Blob> {
  if (!canvas.toBlob) return (canvas as unknown as OffscreenCanvas).convertToBlob({ type, quality });
  return new Promise((resolve, reject) => {
    const settle = (blob: Blob | null): void =>
      blob ? resolve(blob) : reject(new Error('toBlob: the browser could not encode the canvas'));
    canvas.toBlob(settle, type, quality);
  });
}
