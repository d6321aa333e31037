import { checkImage, type Raster, usesCurrentColor } from '../../context/internal.js';
import { OpKind } from '../record/draw-op.js';
import type { Slots } from '../record/indexed-page.js';
import type { OpReader } from '../record/op-reader.js';
import type { Page } from '../record/page.js';
import type { Snapshot } from '../record/snapshot.js';
import type { Batch } from '../style/cascade.js';
import type { BitmapView } from '../bitmap-view.js';
import { scopeOf } from './picture-view.js';
import { ReplayState } from './replay-state.js';
import type { Scope } from './scope.js';

type RectPainter = Pick<CanvasRect, 'fillRect'>;

export interface PlayOptions {
  /** Multiplies that of each shape. */
  readonly alpha?: number;
  /** Where filled rectangles go: a context drops those just out of sight soonest. */
  readonly rects?: RectPainter;
}

/** Hands recorded shapes to a raster. It changes the raster's state. */
export class Player extends ReplayState {
  protected readonly raster: Raster;
  readonly #rects: RectPainter;
  #paint: unknown;

  constructor(raster: Raster, rects: RectPainter = raster) {
    super(raster.stateStack, raster.renderer.fonts);
    this.raster = raster;
    this.#rects = rects;
  }

  /** Draws some of a snapshot's shapes at once, within the raster's clip, and leaves the raster's state as it was. */
  static play(
    snapshot: Snapshot,
    shapes: readonly Slots[],
    raster: Raster,
    view: BitmapView,
    { alpha, rects }: PlayOptions = {},
  ): void {
    const scope = scopeOf(view, snapshot, raster.state.clip, alpha);
    try {
      raster.isolate(() => new this(raster, rects).playBatches(scope, scope.cascade.arrange(shapes), view));
    } finally {
      raster.renderer.ignoresYUp = false;
    }
  }

  override enter(scope: Scope, page: Page, slot: number): OpReader {
    this.raster.renderer.ignoresYUp = !scope.isUpsideDown;
    return super.enter(scope, page, slot);
  }

  protected playBatches(scope: Scope, batches: Iterable<Batch>, view: BitmapView): void {
    for (const { page, slots, order } of batches) {
      for (let at = 0; at < slots.length; at++) {
        const { kind } = this.enter(scope, page, slots[at]);
        if (kind === OpKind.Placement) this.playNested(scope.enter(page, slots[at]), order, view);
        else this.playShape(scope.seed + slots[at], view);
      }
    }
  }

  /** Draws the shape last entered. @param _seed It differs from shape to shape, for a player that dithers. */
  protected playShape(_seed: number, _view: BitmapView): void {
    this.paint();
  }

  protected playNested(scope: Scope, order: number, view: BitmapView): void {
    if (!scope.cascade.orders.has(order)) return;
    const query = scope.query(view.viewport, view.area);
    if (!scope.isIsolated) return this.playBatches(scope, scope.search(query, order), view);
    const part = view.within(query.areaOf(scope.snapshot.extent));
    if (!part.area.hasArea) return;
    part.drawGroup(this.raster, { alpha: scope.wholeAlpha }, (bitmap, within) =>
      new (this.constructor as typeof Player)(bitmap).playBatches(scope, scope.search(query, order), within),
    );
  }

  /** Makes the paint of the shape last entered the raster's. */
  applyPaint(): void {
    const { paint } = this.op;
    if (paint === this.#paint) return;
    const { state, renderer } = this.raster;
    const isInherited = typeof paint === 'string' && usesCurrentColor(paint);
    this.#paint = paint;
    state.fillStyle = state.strokeStyle = isInherited ? renderer.colors.normalise(paint) : paint;
  }

  /** Paints the shape last entered. */
  paint(): void {
    const raster = this.raster;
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
  paintImage(x: number, y: number, width: number, height: number, source = this.op.image!.source): void {
    const { image } = this.op.image!;
    try {
      checkImage(this.raster.renderer, image);
    } catch {
      return;
    }
    this.raster.image(image, source, x, y, width, height);
  }
}
