// The back end that writes SVG. Each painting call goes to an `SvgContext`, and what comes of it there decides whether
// it is written as an element, or falls back to an image. The call is drawn on the export's bitmap too, for the app to
// read and for patches to be cut from.
import type { Size } from '../camera/screen.js';
import {
  Bitmap,
  checkImage,
  CLEARING_MODES,
  composite,
  DEFAULT_EFFECTS,
  type GroupOptions,
  Raster,
  type Renderer,
  type Shape,
  type SourceRect,
  type Viewport,
} from '../context/internal.js';
import { Box } from '../geometry/box.js';
import type { PictureOutput } from '../picture/picture-renderer.js';
import type { Snapshot } from '../picture/record/snapshot.js';
import type { BitmapView } from '../picture/bitmap-view.js';
import { Fallback } from './fallback.js';
import { element, factorText, matrixText } from './markup.js';
import { placedAt } from './matrices.js';
import { SvgRenderer } from './paints.js';
import { fadesIntoBackdrop, type MarkupRaster, writeShapes } from './picture-writer.js';
import { ElementStack } from './element-stack.js';
import { type Mark, SvgContext } from './svg-context.js';
import type { SvgFile } from './svg-file.js';

type Call = (raster: Raster) => void;

/** The grey in which each mode that a mask can express is drawn there. */
const MASK_LEVELS: Record<string, number | undefined> = { 'destination-out': 0, 'destination-in': 255 };

function boxOf(marks: Mark[]): Box | undefined {
  return marks.every(({ box }) => box) ? marks.reduce((all, { box }) => all.includeBox(box!), new Box()) : undefined;
}

export class SvgBackend extends Raster implements PictureOutput, MarkupRaster {
  readonly #area: Box;
  readonly #context: SvgContext;
  /** Rasters on that context and on the export's bitmap. */
  readonly #vectors: Raster;
  readonly #pixels: Raster;
  readonly #stack: ElementStack;
  readonly #fallback: Fallback;
  /** A picture that holds others is first only written, each of those once, and then only drawn, from its caches. */
  #task: 'write' | 'draw' | 'both' = 'both';

  /** @param renderer The bitmap's renderer, which has the drawing state. */
  constructor(
    renderer: Renderer,
    viewport: Viewport,
    { width, height }: Size,
    readonly file: SvgFile,
  ) {
    super(renderer, viewport);
    this.#area = new Box(0, 0, width, height);
    this.#context = new SvgContext(file, this.#area);
    this.#vectors = new Raster(new SvgRenderer(this.#context, file), viewport);
    this.#vectors.renderer.inheritFrom(renderer);
    this.#pixels = new Raster(renderer, viewport);
    this.#stack = new ElementStack(file, this.#area);
    this.#fallback = new Fallback(file, this.#stack, this.#area, this.#pixels);
  }

  override get vectorOutput(): PictureOutput | undefined {
    return this.#task === 'draw' ? undefined : this;
  }

  get needsBitmap(): boolean {
    return this.#fallback.lastPatch.hasArea;
  }

  override canSkip(x: number, y: number, reach: number): boolean {
    return !!this.file.failure || super.canSkip(x, y, reach);
  }

  override fillRect(x: number, y: number, width: number, height: number): void {
    this.#paint('fillStyle', (raster) => raster.fillRect(x, y, width, height));
  }

  override strokeRect(x: number, y: number, width: number, height: number): void {
    this.#paint('strokeStyle', (raster) => raster.strokeRect(x, y, width, height));
  }

  override clearRect(x: number, y: number, width: number, height: number): void {
    const effects = { ...DEFAULT_EFFECTS, globalCompositeOperation: 'destination-out' };
    this.isolate(() => {
      Object.assign(this.state, { effects, fillStyle: '#000000', globalAlpha: 1 });
      this.#context.hasHardEdges = this.file.traits.clearsWholePixels;
      this.#paint('fillStyle', (raster) =>
        raster[raster === this.#pixels ? 'clearRect' : 'fillRect'](x, y, width, height),
      );
      this.#context.hasHardEdges = false;
    });
  }

  override fill(path: Shape | Path2D, rule: CanvasFillRule): void {
    this.#paint('fillStyle', (raster) => raster.fill(path, rule));
  }

  override stroke(path: Shape | Path2D): void {
    this.#paint('strokeStyle', (raster) => raster.stroke(path));
  }

  override text(isStroke: boolean, text: string, x: number, y: number, maxWidth: number | undefined): void {
    this.#paint(isStroke ? 'strokeStyle' : 'fillStyle', (raster) => raster.text(isStroke, text, x, y, maxWidth));
  }

  override image(
    image: CanvasImageSource,
    source: SourceRect | undefined,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void {
    checkImage(this.renderer, image);
    this.#paint(undefined, (raster) => raster.image(image, source, x, y, width, height));
  }

  override putImageData(values: Parameters<CanvasImageData['putImageData']>): void {
    const [{ width, height }, x, y] = values;
    this.#fallback.patch(new Box(0, 0, width, height).moved(x | 0, y | 0), true);
    super.putImageData(values);
  }

  override clearCanvas(): void {
    this.#forget();
    super.clearCanvas();
  }

  override reset(): void {
    this.#forget();
    super.reset();
  }

  drawPixels(draw: Call): void {
    if (this.file.failure) return;
    this.#fallBack(draw, undefined, 'source-over');
    this.#draw(draw);
  }

  drawGroup({ area, viewport, alpha, mode = 'source-over' }: GroupOptions, draw: Call): void {
    const hasBitmap = this.#task === 'both';
    this.writeApart(viewport, area, hasBitmap, (group) => {
      draw(group);
      const markup = group.close();
      const attributes = {
        transform: matrixText(placedAt(area.left, area.top)),
        opacity: alpha < 1 && factorText(alpha),
      };
      const isolated = element('g', { ...attributes, style: 'isolation:isolate' }, `\n${markup}`);
      const paint: Call = (raster) => composite(raster, group.canvas, area, alpha, mode);
      // Without a bitmap of its own, a group leaves its patches to this one.
      this.#fallback.lastPatch.includeBox(group.#fallback.lastPatch.moved(area.left, area.top));
      if (!this.#stack.takes(mode) || !this.place(isolated, area, mode))
        this.#fallback.patch(CLEARING_MODES.test(mode) ? undefined : area, hasBitmap);
      this.#draw(paint);
    });
  }

  writePicture(snapshot: Snapshot, view: BitmapView, rasterize: () => void): void {
    if (this.file.failure || !view.area.hasArea) return;
    const isPatched = fadesIntoBackdrop(this, snapshot, view);
    if (snapshot.inner.size === 0 && !isPatched) return writeShapes(this, snapshot, view);
    this.#fallback.flush();
    try {
      this.#task = 'write';
      if (isPatched) this.#fallback.patch(view.area, true);
      else writeShapes(this, snapshot, view);
      this.#task = 'draw';
      if (!this.file.failure) rasterize();
    } finally {
      this.#task = 'both';
    }
  }

  writeApart<Result>(viewport: Viewport, size: Size, hasBitmap: boolean, use: (backend: SvgBackend) => Result): Result {
    const bitmap = Bitmap.borrow(this.renderer, hasBitmap ? size : { width: 1, height: 1 }, { isExact: true });
    const backend = new SvgBackend(bitmap.renderer, viewport, size, this.file);
    if (!hasBitmap) backend.#task = 'write';
    try {
      return use(backend);
    } finally {
      backend.release();
      bitmap.release();
    }
  }

  place(markup: string, box: Box, mode = 'source-over'): boolean {
    const vectors = this.#withState(this.#vectors);
    vectors.state.effects = DEFAULT_EFFECTS;
    vectors.renderer.inBitmapSpace(this.viewport);
    this.#context.mark(box, () => markup);
    return this.#write(this.#context.takeMarks(), mode);
  }

  close(): string {
    if (this.#task === 'both') this.#fallback.writeLastPatch();
    else this.#fallback.flush();
    return this.#stack.toMarkup();
  }

  release(): void {
    this.#fallback.release();
  }

  #forget(): void {
    this.#stack.clear();
    this.#fallback.clear();
  }

  /** @param style The paint that the call uses, if any. */
  #paint(style: 'fillStyle' | 'strokeStyle' | undefined, call: Call): void {
    if (this.file.failure) return;
    if (this.#task !== 'draw') {
      const mode = this.state.effects.globalCompositeOperation;
      const vectors = this.#withState(this.#vectors);
      const canExpress = this.#preparePaint(style, mode);
      call(vectors);
      const marks = this.#context.takeMarks();
      if (!canExpress || !this.#write(marks, mode)) this.#fallBack(call, boxOf(marks), mode);
    }
    this.#draw(call);
  }

  /** Gives the vectors' raster the colour to write. @returns Whether SVG can express this mode with this paint. */
  #preparePaint(style: 'fillStyle' | 'strokeStyle' | undefined, mode: string): boolean {
    const { state } = this.#vectors;
    const paint = style && state[style];
    const level = MASK_LEVELS[mode];
    if (typeof paint === 'string') {
      const [red, green, blue, alpha] = this.file.channelsOf(paint);
      state[style!] = `rgba(${level ?? red}, ${level ?? green}, ${level ?? blue}, ${alpha.toFixed(6)})`;
    }
    // A canvas combines a shape and its shadow with the pixels below one after the other.
    if (mode !== 'source-over' && state.effects.shadowColor !== DEFAULT_EFFECTS.shadowColor) return false;
    return this.#stack.takes(mode) || (level !== undefined && typeof paint === 'string' && this.#stack.canWrap);
  }

  /** @returns Whether SVG can express all the marks. If not, none are written. */
  #write(marks: Mark[], mode: string): boolean {
    // A shape that is out of sight may still clear the rest.
    if (marks.length === 0) return !CLEARING_MODES.test(mode);
    if (marks.some(({ markup }) => markup === undefined)) return false;
    this.#fallback.flush();
    for (const { markup, clip } of marks) {
      if (mode === 'destination-out') this.#stack.erase(markup!, clip);
      else if (mode === 'destination-in') this.#stack.keepOnly(markup!, clip);
      else this.#stack.add(markup!, clip, mode);
    }
    return true;
  }

  #fallBack(call: Call, box: Box | undefined, mode: string): void {
    const fallback = this.#fallback;
    this.file.count(0);
    if (mode === 'source-over' && (box || fallback.canScan)) call(this.#withState(fallback.overlay(box)));
    else fallback.patch(CLEARING_MODES.test(mode) ? undefined : box, this.#task === 'both');
  }

  #draw(call: Call): void {
    this.#pixels.viewport = this.viewport;
    if (this.#task !== 'write') call(this.#pixels);
  }

  /** Gives another raster this one's state and view. */
  #withState(raster: Raster): Raster {
    raster.viewport = this.viewport;
    raster.stateStack.editTransform();
    raster.state.copy(this.state);
    raster.renderer.ignoresYUp = this.renderer.ignoresYUp;
    raster.renderer.frame = this.renderer.frame;
    return raster;
  }
}
