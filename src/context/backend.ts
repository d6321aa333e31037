import type { CurrentPath } from './current-path.js';
import type { SourceRect } from './render/image-crop.js';
import type { Renderer } from './render/renderer.js';
import type { DrawingState, Shape, StateStack } from './state.js';
import type { Viewport } from './viewport.js';

/**
 * Where a context's painting calls go once their arguments have been read: to pixels, into a
 * recording, or into an SVG file. All numbers are finite, and the rest of the call is in `state`.
 */
export interface Backend {
  readonly stateStack: StateStack;
  readonly state: DrawingState;
  readonly path: CurrentPath;
  readonly viewport: Viewport;
  readonly canvas: HTMLCanvasElement;
  /** Parses colours and fonts, makes paints, measures text and tests points. */
  readonly renderer: Renderer;

  /** Whether a call that stays within `reach` of a user point can be dropped here and now. */
  canSkip(x: number, y: number, reach: number): boolean;
  fillRect(x: number, y: number, width: number, height: number): void;
  strokeRect(x: number, y: number, width: number, height: number): void;
  clearRect(x: number, y: number, width: number, height: number): void;
  fill(path: Shape | Path2D, rule: CanvasFillRule): void;
  stroke(path: Shape | Path2D): void;
  text(isStroke: boolean, text: string, x: number, y: number, maxWidth: number | undefined): void;
  /** `width` and `height` are NaN for the image's own size. */
  image(
    image: CanvasImageSource,
    source: SourceRect | undefined,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void;
  focusRing(path: Shape | Path2D, element: Element): void;
  getImageData(values: Parameters<CanvasImageData['getImageData']>): ImageData;
  putImageData(values: Parameters<CanvasImageData['putImageData']>): void;
  clearCanvas(): void;
  reset(): void;
}

/** The key of a context's back end. It is registered, so that two copies of the library can work together. */
export const BACKEND: unique symbol = Symbol.for('far-canvas.backend');
