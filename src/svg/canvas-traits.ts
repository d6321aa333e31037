import { type NativeContext, scratchContext } from '../context/internal.js';

/** Where canvases differ. A file follows the canvas of the browser that writes it. */
export interface CanvasTraits {
  /** Whether `clearRect` has no antialiasing. */
  readonly clearsWholePixels: boolean;
  /** Whether smoothing reads the texels round the source rectangle of `drawImage`, as the standard says. */
  readonly readsPastSource: boolean;
}

export function traitsOf(host: NativeContext): CanvasTraits {
  const [source, target] = [scratchContext(host, 2, 1, true), scratchContext(host, 8, 1, true)];
  const alphaAt = (x: number): number => target.getImageData(x, 0, 1, 1).data[3];
  source.fillRect(0, 0, 1, 1);
  target.drawImage(source.canvas, 0, 0, 1, 1, 0, 0, 8, 1);
  target.clearRect(0, 0, 0.75, 1);
  return { clearsWholePixels: alphaAt(0) === 0, readsPastSource: alphaAt(7) < 250 };
}
