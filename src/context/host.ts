/** A 2D context of any host: a page, a worker, or a Node canvas. */
export type NativeContext = CanvasRenderingContext2D;

/** An `HTMLCanvasElement`, an `OffscreenCanvas`, or a Node canvas. */
export interface CanvasLike {
  width: number;
  height: number;
  getContext(type: '2d', attributes?: never): unknown;
}

/** A blank canvas of the same host as `native`. */
export function scratchContext(native: NativeContext, width: number, height: number): NativeContext {
  const { canvas } = native;
  const Kind = canvas.constructor as new (width: number, height: number) => HTMLCanvasElement;
  const scratch = canvas.ownerDocument?.createElement('canvas') ?? new Kind(width, height);
  return Object.assign(scratch, { width, height }).getContext('2d')!;
}
