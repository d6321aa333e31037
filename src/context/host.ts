import { describe } from '../errors/refusal.js';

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

/** Browsers differ in what they say of a canvas that is tainted, and none says what to do. */
function explainTaint(error: Error): never {
  if (error.name !== 'SecurityError') throw error;
  throw new DOMException(
    'toBlob: the canvas is tainted by an image from another origin. Load that with crossOrigin, from a server that sends CORS headers.',
    error.name,
  );
}

/** Warns if the browser cannot write `type`, in which case it writes a PNG. */
export async function encode(canvas: HTMLCanvasElement, type?: string, quality?: number): Promise<Blob> {
  const blob = await (
    canvas.toBlob
      ? new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, type, quality))
      : (canvas as unknown as OffscreenCanvas).convertToBlob({ type, quality })
  ).catch(explainTaint);
  if (!blob) throw new Error('toBlob: the browser could not encode the canvas');
  if (type && blob.type !== `${type}`.toLowerCase())
    console.warn(`toBlob: this browser cannot write ${describe(type)}, so the file is a PNG (${blob.type}).`);
  return blob;
}
