import { type Camera, panned } from '../camera/camera.js';
import {
  Bitmap,
  type BitmapOptions,
  CompositingGroup,
  type Frame,
  type GroupOptions,
  type Raster,
  type Renderer,
  Viewport,
} from '../context/internal.js';
import { Box } from '../geometry/box.js';
import { Mapping } from '../geometry/mapping.js';
import { hypot } from '../geometry/scalar.js';
import { Transform } from '../geometry/transform.js';

/** What a view takes from the call that drew it, whatever part of the canvas it is for. */
interface DrawCall {
  readonly host: Renderer;
  readonly frame: Frame | undefined;
  /** The drawing's space to the world. */
  readonly base: Transform;
  /** What else the pixels depend on, as text, such as the fonts and what the canvas inherits from the page. */
  readonly styleKey: string;
}

/** How a drawing lies on a bitmap. */
export class BitmapView {
  /**
   * @param area The whole pixels that the drawing can change.
   * @param toBitmap The drawing's space to the bitmap.
   */
  constructor(
    readonly call: DrawCall,
    readonly viewport: Viewport,
    readonly area: Box,
    readonly toBitmap = new Mapping().project(viewport, call.base),
  ) {}

  /** CSS pixels per unit along the drawing's x. */
  get scale(): number {
    return hypot(this.toBitmap.a, this.toBitmap.b) / this.viewport.pixelRatio;
  }

  /** The same view, for no more of its area than a box touches. A box whose sides are not numbers touches all. */
  within(box: Box): BitmapView {
    const area = this.area.within(box);
    if (Number.isNaN(area.width + area.height)) return this;
    return this.withArea(area.roundedOut());
  }

  /** The same view, for any other box of whole pixels. */
  withArea(area: Box): BitmapView {
    return new BitmapView(this.call, this.viewport, area, this.toBitmap);
  }

  /** The view of a bitmap that shows only nested pictures, wherever their scopes put them. */
  scratch(camera: Camera, width: number, height: number, pixelRatio = this.viewport.pixelRatio): BitmapView {
    return new BitmapView(this.call, new Viewport(camera, pixelRatio), new Box(0, 0, width, height));
  }

  /** The transform under which user units are the bitmap's pixels. */
  pixelTransform(): Transform {
    const unit = 1 / this.viewport.pixelRatio;
    return new Transform().set(unit, 0, 0, unit, 0, 0, 0, 0, this.viewport);
  }

  /** The view of another bitmap, which holds just a box of this one. */
  cropped({ left, top, width, height }: Box): BitmapView {
    const { camera, pixelRatio } = this.viewport;
    const moved = left || top ? panned(camera, -left / pixelRatio, -top / pixelRatio) : camera;
    // Not projected anew: at the limit of the camera's digits, that would no longer lie whole pixels from this view.
    const { a, b, c, d, e, f, anchorX, anchorY } = this.toBitmap;
    const toBitmap = new Mapping().set(a, b, c, d, e - left, f - top, anchorX, anchorY);
    return new BitmapView(this.call, new Viewport(moved, pixelRatio), new Box(0, 0, width, height), toBitmap);
  }

  /** A blank bitmap in this view. The caller releases it. */
  borrowBitmap(options: BitmapOptions = { isSoftware: true }): Bitmap {
    const bitmap = Bitmap.borrow(this.call.host, this.area, options);
    bitmap.viewport = this.viewport;
    // A job that meets a loading image between frames must still make its target wait.
    bitmap.renderer.frame = this.call.frame;
    return bitmap;
  }

  /** Draws the view's area of a target as a group. `draw` gets the group's own raster and view. */
  drawGroup(
    target: Raster,
    options: Pick<GroupOptions, 'alpha' | 'blendsWithTarget'>,
    draw: (raster: Raster, view: BitmapView) => void,
  ): void {
    const [group, view] = [new CompositingGroup(), this.cropped(this.area)];
    try {
      group.draw(target, { ...options, area: this.area, viewport: view.viewport }, (raster) => draw(raster, view));
    } finally {
      group.release();
    }
  }

  /** Whether the two give the same pixels, but for a pan. */
  isPanOf(other: BitmapView): boolean {
    const isSameLinear = (one: Mapping | Viewport, two: Mapping | Viewport): boolean =>
      one.a === two.a && one.b === two.b && one.c === two.c && one.d === two.d;
    return (
      isSameLinear(this.toBitmap, other.toBitmap) &&
      isSameLinear(this.viewport, other.viewport) &&
      this.viewport.pixelRatio === other.viewport.pixelRatio &&
      this.call.styleKey === other.call.styleKey
    );
  }

  /** Whether the two give the same pixels, but for a pan by whole pixels. */
  isAlignedWith(other: BitmapView): boolean {
    const { e, f } = shiftBetween(this.toBitmap, other.toBitmap);
    return this.isPanOf(other) && Math.abs(e - Math.round(e)) + Math.abs(f - Math.round(f)) < 1e-6;
  }

  equals(other: BitmapView): boolean {
    const { e, f } = this.mappingTo(other);
    return this.isAlignedWith(other) && e === 0 && f === 0;
  }

  /** From this view's bitmap to another's. A pan is rounded to whole pixels, which keeps a bitmap sharp. */
  mappingTo(other: BitmapView): Mapping {
    if (!this.isPanOf(other)) return mappingBetween(this.toBitmap, other.toBitmap);
    const { e, f } = shiftBetween(this.toBitmap, other.toBitmap);
    return new Mapping().set(1, 0, 0, 1, Math.round(e), Math.round(f));
  }

  /** Where this view's area lies on another's bitmap. */
  areaIn(other: BitmapView): Box {
    return this.mappingTo(other).mapBox(this.area, new Box());
  }
}

/** The same as `mappingBetween` for a pan. It inverts nothing, so it holds for a transform that has nearly collapsed too. */
function shiftBetween(from: Mapping, to: Mapping): { e: number; f: number } {
  const [dx, dy] = [from.anchorX - to.anchorX, from.anchorY - to.anchorY];
  return { e: to.a * dx + to.c * dy + (to.e - from.e), f: to.b * dx + to.d * dy + (to.f - from.f) };
}

/** From one bitmap to another, given how the same space lies on each. */
export function mappingBetween(from: Mapping, to: Mapping): Mapping {
  const [x, y] = from.sourceFromAnchor(0, 0);
  const [dx, dy] = [from.anchorX - to.anchorX + x, from.anchorY - to.anchorY + y];
  const { a, b, c, d } = new Mapping().undo(from);
  return new Mapping().set(
    to.a * a + to.c * b,
    to.b * a + to.d * b,
    to.a * c + to.c * d,
    to.b * c + to.d * d,
    to.a * dx + to.c * dy + to.e,
    to.b * dx + to.d * dy + to.f,
  );
}
