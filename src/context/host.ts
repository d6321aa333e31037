import { watchForLoss } from './losses.js';

/** A 2D context of any host: a page, a worker, or a Node canvas. */
export type NativeContext = CanvasRenderingContext2D;

/** An `HTMLCanvasElement`, an `OffscreenCanvas`, or a Node canvas. */
export interface CanvasLike {
  width: number;
  height: number;
  getContext(type: '2d', attributes?: never): unknown;
}

/**
 * A blank canvas of the same host and colour space as `native`.
 * @param isSoftware Whether it stays off the GPU. By default it does if `native` does, since Chromium moves a canvas there
 * for good once it draws one that lives there.
 */
export function scratchContext(
  native: NativeContext,
  width: number,
  height: number,
  isSoftware?: boolean,
): NativeContext {
  const { canvas } = native;
  const Kind = canvas.constructor as new (width: number, height: number) => HTMLCanvasElement;
  const scratch = canvas.ownerDocument?.createElement('canvas') ?? new Kind(width, height);
  scratch.width = width;
  scratch.height = height;
  watchForLoss(scratch);
  const { colorSpace, willReadFrequently = false } = native.getContextAttributes?.() ?? {};
  return scratch.getContext('2d', { colorSpace, willReadFrequently: isSoftware ?? willReadFrequently })!;
}
