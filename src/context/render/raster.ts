import { Box } from '../../geometry/box.js';
import type { Backend } from '../backend.js';
import type { CurrentPath } from '../current-path.js';
import type { DrawingState, Shape, StateStack } from '../state.js';
import type { Viewport } from '../viewport.js';
import type { SourceRect } from './image-crop.js';
import { checkImage, drawImage } from './images.js';
import { clearRect, fillRect, strokeRect } from './rects.js';
import type { Renderer } from './renderer.js';
import { drawFocusRing, fillNativePath, fillShape, strokeNativePath, strokeShape } from './shapes.js';
import { drawText } from './text.js';
import { isShape } from './trace.js';

export interface GroupOptions {
  /** Whole pixels of the bitmap, and the view that has their corner at its own. */
  readonly area: Box;
  readonly viewport: Viewport;
  readonly alpha: number;
  readonly mode?: GlobalCompositeOperation;
  /** A CSS filter. Such a group is always a bitmap, which must have just the size of `area`. */
  readonly filter?: string;
  /** Whether its shapes blend with what the target holds. Otherwise they blend only with each other. */
  readonly blendsWithTarget?: boolean;
}

/** What pictures and layers would do with bitmaps, they ask of a back end that writes vectors. */
export interface VectorOutput {
  /** Draws apart from the rest, and then fades or blends that as a whole. */
  drawGroup(options: GroupOptions, draw: (raster: Raster) => void): void;
  /** Embeds what `draw` paints over the rest as an image. It may be called more than once. */
  drawPixels(draw: (raster: Raster) => void): void;
}

/** The back end that makes pixels: one view on one canvas. Its owner may bind it elsewhere between calls. */
export class Raster implements Backend {
  renderer!: Renderer;
  viewport!: Viewport;
  // These are copied from the renderer, since every drawing call reads them.
  stateStack!: StateStack;
  state!: DrawingState;
  path!: CurrentPath;

  constructor(renderer: Renderer, viewport: Viewport) {
    this.bind(renderer, viewport);
  }

  get canvas(): HTMLCanvasElement {
    return this.renderer.context.canvas;
  }

  /** All the pixels of its canvas. */
  get area(): Box {
    return new Box(0, 0, this.canvas.width, this.canvas.height);
  }

  /** Only a back end that also writes vectors has this. */
  get vectorOutput(): VectorOutput | undefined {
    return undefined;
  }

  bind(renderer: Renderer, viewport: Viewport): void {
    this.renderer = renderer;
    this.stateStack = renderer.stateStack;
    this.state = renderer.state;
    this.path = renderer.path;
    this.viewport = viewport;
  }

  canSkip(x: number, y: number, reach: number): boolean {
    return this.renderer.canSkip(this.viewport, x, y, reach);
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    const { renderer } = this;
    if (!renderer.beginPainting(this.viewport)) return;
    do fillRect(renderer, x, y, width, height);
    while (renderer.again());
  }

  strokeRect(x: number, y: number, width: number, height: number): void {
    const { renderer } = this;
    if (!renderer.beginPainting(this.viewport)) return;
    do strokeRect(renderer, x, y, width, height);
    while (renderer.again());
  }

  clearRect(x: number, y: number, width: number, height: number): void {
    if (this.renderer.begin(this.viewport)) clearRect(this.renderer, x, y, width, height);
  }

  fill(path: Shape | Path2D, rule: CanvasFillRule): void {
    const { renderer } = this;
    if (!renderer.beginPainting(this.viewport)) return;
    do {
      if (isShape(path)) fillShape(renderer, path, rule);
      else fillNativePath(renderer, path, rule);
    } while (renderer.again());
  }

  stroke(path: Shape | Path2D): void {
    const { renderer } = this;
    if (!renderer.beginPainting(this.viewport)) return;
    do {
      if (isShape(path)) strokeShape(renderer, path);
      else strokeNativePath(renderer, path);
    } while (renderer.again());
  }

  text(isStroke: boolean, text: string, x: number, y: number, maxWidth: number | undefined): void {
    const { renderer } = this;
    if (!renderer.beginPainting(this.viewport)) return;
    do drawText(renderer, isStroke, text, x, y, maxWidth);
    while (renderer.again());
  }

  image(
    image: CanvasImageSource,
    source: SourceRect | undefined,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void {
    const { renderer } = this;
    if (!renderer.beginPainting(this.viewport)) return checkImage(renderer, image);
    do drawImage(renderer, image, source, x, y, width, height);
    while (renderer.again());
  }

  focusRing(path: Shape | Path2D, element: Element): void {
    if (this.renderer.begin(this.viewport)) drawFocusRing(this.renderer, path, element);
  }

  getImageData(values: Parameters<CanvasImageData['getImageData']>): ImageData {
    return this.renderer.context.getImageData(...values);
  }

  putImageData(values: Parameters<CanvasImageData['putImageData']>): void {
    this.renderer.hasDrawn = true;
    this.renderer.context.putImageData(...values);
  }

  clearCanvas(): void {
    this.renderer.clearBitmap();
  }

  reset(): void {
    this.renderer.reset();
  }

  /** Runs `draw`, and then puts the state back as it was, whatever it saved, restored or threw. */
  isolate(draw: () => void): void {
    const leave = this.stateStack.checkpoint();
    try {
      draw();
    } finally {
      leave();
    }
  }
}
