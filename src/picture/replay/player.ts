import { checkImage, type Raster, usesCurrentColor } from '../../context/internal.js';
import { OpKind } from '../record/draw-op.js';
import type { Slots } from '../record/recording.js';
import { ReplayState, type OuterState } from './replay-state.js';

type RectPainter = Pick<CanvasRect, 'fillRect'>;

/** Hands recorded shapes to a raster. It changes the raster's state. */
export class Player extends ReplayState {
  readonly #raster: Raster;
  readonly #rects: RectPainter;
  #paint: unknown;

  /** @param rects Where filled rectangles go: a context drops those just out of sight soonest. */
  constructor(raster: Raster, outer: OuterState, rects: RectPainter = raster) {
    super(raster.state, raster.viewport, outer);
    this.#raster = raster;
    this.#rects = rects;
  }

  playAll(found: readonly Slots[]): void {
    for (const { page, slots } of found) {
      for (let at = 0; at < slots.length; at++) {
        this.enter(page, slots[at]);
        this.paint();
      }
    }
  }

  /** Paints the shape last entered. */
  paint(): void {
    const raster = this.#raster;
    const { kind, x, y, width, height, text, image, paint } = this.op;
    if (paint !== this.#paint) {
      // The length spares most colours the test.
      const isInherited = typeof paint === 'string' && paint.length > 11 && usesCurrentColor(paint);
      this.#paint = paint;
      raster.now.fillStyle = raster.now.strokeStyle = isInherited ? raster.renderer.colors.normalise(paint) : paint;
    }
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
        // The browser throws for an `<img>` that has failed since it was recorded.
        if (!isBroken(raster, image!.image)) raster.image(image!.image, image!.source, x, y, width, height);
    }
  }
}

function isBroken({ renderer }: Raster, image: CanvasImageSource): boolean {
  try {
    checkImage(renderer, image);
    return false;
  } catch {
    return true;
  }
}
