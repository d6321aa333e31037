import { checkImage, type Raster, usesCurrentColor } from '../../context/internal.js';
import { OpKind } from '../record/draw-op.js';
import type { Slots } from '../record/indexed-page.js';
import type { PictureView } from './picture-view.js';
import { ReplayState } from './replay-state.js';

type RectPainter = Pick<CanvasRect, 'fillRect'>;

/** Hands recorded shapes to a raster, within its clip. It changes the raster's state. */
export class Player extends ReplayState {
  readonly #raster: Raster;
  readonly #rects: RectPainter;
  #paint: unknown;

  /**
   * @param alpha Multiplies that of each shape.
   * @param rects Where filled rectangles go: a context drops those just out of sight soonest.
   */
  constructor(raster: Raster, view: PictureView, alpha = 1, rects: RectPainter = raster) {
    const clip = view.clipWithin(raster.now.clip);
    super(raster.state, raster.viewport, { base: view.call.base, clip, alpha, fonts: raster.renderer.fonts });
    this.#raster = raster;
    this.#rects = rects;
    raster.renderer.ignoresYUp = !!view.call.size;
  }

  /** Draws shapes at once, and leaves the raster's state as it was. */
  static play(shapes: readonly Slots[], raster: Raster, view: PictureView, alpha = 1, rects?: RectPainter): void {
    const leave = raster.state.checkpoint();
    try {
      const player = new Player(raster, view, alpha, rects);
      for (const { page, slots } of shapes) {
        for (let at = 0; at < slots.length; at++) {
          player.enter(page, slots[at]);
          player.paint();
        }
      }
    } finally {
      raster.renderer.ignoresYUp = false;
      leave();
    }
  }

  /** Makes the paint of the shape last entered the raster's. */
  applyPaint(): void {
    const { paint } = this.op;
    if (paint === this.#paint) return;
    const { now, renderer } = this.#raster;
    // The length spares most colours the test.
    const isInherited = typeof paint === 'string' && paint.length > 11 && usesCurrentColor(paint);
    this.#paint = paint;
    now.fillStyle = now.strokeStyle = isInherited ? renderer.colors.normalise(paint) : paint;
  }

  /** Paints the shape last entered. */
  paint(): void {
    const raster = this.#raster;
    const { kind, x, y, width, height, text } = this.op;
    this.applyPaint();
    switch (kind) {
      case OpKind.FillRect:
        return this.#rects.fillRect(x, y, width, height);
      case OpKind.StrokeRect:
        return raster.strokeRect(x, y, width, height);
      case OpKind.ClearRect:
        return raster.clearRect(x, y, width, height);
      case OpKind.Fill:
      case OpKind.FillEvenOdd:
        return raster.fill(this.path(), this.op.rule!);
      case OpKind.Stroke:
        return raster.stroke(this.path());
      case OpKind.FillText:
      case OpKind.StrokeText:
        return raster.text(kind === OpKind.StrokeText, text, x, y, width || undefined);
      case OpKind.Image:
        return this.paintImage(x, y, width, height);
    }
  }

  /** Paints the image of the shape last entered, unless it is an `<img>` that has failed since, for which browsers throw. */
  paintImage(x: number, y: number, width: number, height: number): void {
    const { image, source } = this.op.image!;
    try {
      checkImage(this.#raster.renderer, image);
    } catch {
      return;
    }
    this.#raster.image(image, source, x, y, width, height);
  }
}
