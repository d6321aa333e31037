import { Box } from '../../geometry/box.js';
import { NEAR, Region } from '../../geometry/clip/region.js';
import { IDENTITY, isInvertible, Mapping, type Projection, stretch } from '../../geometry/mapping.js';
import { hypot } from '../../geometry/scalar.js';
import { Transform } from '../../geometry/transform.js';
import { Viewport } from '../viewport.js';

/** A paint space whose axes differ more than this is balanced; browsers give up on a matrix far more uneven. */
const MAX_UNEVEN = 2 ** 13;

/**
 * The spaces of one drawing call. The browser is given coordinates in *paint space* and a `matrix`
 * from there to the bitmap. Paint space is the bitmap's own where that will do. Else it is user
 * space, moved and evenly scaled so that its numbers are screen-sized; pens and paints keep their
 * shape in it, and the browser does the turning and skewing.
 */
export class PaintSpace {
  projection: Projection = new Viewport();
  transform = new Transform();
  /** User space to bitmap pixels. */
  readonly toBitmap = new Mapping();
  isDrawable = true;
  /** Bitmap pixels. Nothing drawn outside this box can show. */
  readonly visible = new Box();

  matrix = IDENTITY;
  /** User space to paint space. */
  toPaint = this.toBitmap;

  /** At least the pixels that a user unit spans. */
  #spread = 0.5;
  readonly #ownMatrix = new Mapping();
  readonly #ownToPaint = new Mapping();
  readonly #framed = new Mapping();
  readonly #bounds = new Box();

  update(projection: Projection, transform: Transform): this {
    this.projection = projection;
    this.transform = transform;
    const toBitmap = this.toBitmap.project(projection, transform);
    this.isDrawable = isInvertible(toBitmap);
    this.#spread = Math.abs(toBitmap.a) + Math.abs(toBitmap.b) + Math.abs(toBitmap.c) + Math.abs(toBitmap.d);
    return this;
  }

  /** A quick test that nothing within `reach` of a user point, along each axis, can show. */
  misses(x: number, y: number, reach: number): boolean {
    const { toBitmap, visible } = this;
    const margin = reach * this.#spread;
    const bitmapX = toBitmap.x(x, y);
    if (bitmapX - margin > visible.right || bitmapX + margin < visible.left) return true;
    const bitmapY = toBitmap.y(x, y);
    return bitmapY - margin > visible.bottom || bitmapY + margin < visible.top;
  }

  /** A rectangle's larger side on the bitmap, or -1 if it comes no nearer to what is visible than `margin`. */
  sizeInView(x: number, y: number, width: number, height: number, margin: number): number {
    const { toBitmap, visible } = this;
    const { a, b, c, d } = toBitmap;
    const spanX = Math.abs(a * width) + Math.abs(c * height);
    const spanY = Math.abs(b * width) + Math.abs(d * height);
    const left = toBitmap.x(x, y) + (a * width < 0 ? a * width : 0) + (c * height < 0 ? c * height : 0);
    const top = toBitmap.y(x, y) + (b * width < 0 ? b * width : 0) + (d * height < 0 ? d * height : 0);
    const isHidden =
      left - margin > visible.right ||
      top - margin > visible.bottom ||
      left + spanX + margin < visible.left ||
      top + spanY + margin < visible.top;
    return isHidden ? -1 : spanX > spanY ? spanX : spanY;
  }

  /** Paint units per user unit, where paint space keeps shapes. */
  get scale(): number {
    return stretch(this.toPaint);
  }

  useBitmapSpace(): void {
    this.matrix = IDENTITY;
    this.toPaint = this.toBitmap;
  }

  /** The matrix gets no translation, so calls that differ only in position share it. */
  useUserSpace(scale: number, scaleY = scale): void {
    const { a, b, c, d, e, f, anchorX, anchorY } = this.toBitmap;
    if (a === scale && d === scaleY && b === 0 && c === 0) return this.useBitmapSpace();
    const matrix = this.#ownMatrix.set(a / scale, b / scale, c / scaleY, d / scaleY, 0, 0);
    const determinant = matrix.a * matrix.d - matrix.b * matrix.c;
    const x = (matrix.d * e - matrix.c * f) / determinant;
    const y = (matrix.a * f - matrix.b * e) / determinant;
    this.matrix = matrix;
    this.toPaint = this.#ownToPaint.set(scale, 0, 0, scaleY, x, y, anchorX, anchorY);
  }

  /** Whether one axis of user space is vastly longer on the bitmap than the other. */
  get isVeryUneven(): boolean {
    const { a, b, c, d } = this.toBitmap;
    const ratio = (Math.abs(a) + Math.abs(b)) / (Math.abs(c) + Math.abs(d));
    return ratio > MAX_UNEVEN || ratio < 1 / MAX_UNEVEN;
  }

  /**
   * User space at about a pixel to the unit. If allowed, a very short axis is shrunk less than evenly,
   * which leaves shapes as they are and widens a pen along it to a few thousandths of its length.
   */
  useBalancedUserSpace(mayBalance = true): void {
    const { a, b, c, d } = this.toBitmap;
    const scale = stretch(this.toBitmap);
    if (!mayBalance || !this.isVeryUneven) return this.useUserSpace(scale);
    this.useUserSpace(Math.min(scale, hypot(a, b) * MAX_UNEVEN), Math.min(scale, hypot(c, d) * MAX_UNEVEN));
  }

  /** The bitmap, turned so that its x axis is that of user space. Circles in it are circles on the bitmap. */
  useRoundSpace(): void {
    const { a, b, c, d, e, f, anchorX, anchorY } = this.toBitmap;
    if (b === 0) return this.useBitmapSpace();
    const length = hypot(a, b);
    const [cos, sin] = [a / length, b / length];
    this.matrix = this.#ownMatrix.set(cos, sin, -sin, cos, 0, 0);
    this.toPaint = this.#ownToPaint.set(a, b, c, d, e, f, anchorX, anchorY).undo(this.matrix);
  }

  /** Turns paint space upside down, and with it what the browser draws upright there. */
  mirror(): void {
    const { a, b, c, d, e, f, anchorX, anchorY } = this.toPaint;
    const { matrix } = this;
    this.matrix = this.#ownMatrix.set(matrix.a, matrix.b, -matrix.c, -matrix.d, matrix.e, matrix.f);
    this.toPaint = this.#ownToPaint.set(a, -b, c, -d, e, -f, anchorX, anchorY);
  }

  /** Puts the origin of paint space at the user point (x, y). */
  useUserSpaceAt(scale: number, x: number, y: number): void {
    const { toBitmap } = this;
    const { a, b, c, d } = toBitmap;
    this.matrix = this.#ownMatrix.set(a / scale, b / scale, c / scale, d / scale, toBitmap.x(x, y), toBitmap.y(x, y));
    this.toPaint = this.#ownToPaint.set(scale, 0, 0, scale, 0, 0, x, y);
  }

  /** Like `useUserSpace`, but sprites that share a gradient get the same coordinates for it. */
  useStableUserSpace(scale: number): void {
    const { e, f, anchorX, anchorY } = this.toBitmap;
    if (Math.abs(e) < NEAR && Math.abs(f) < NEAR) this.useUserSpaceAt(scale, anchorX, anchorY);
    else this.useUserSpace(scale);
  }

  /** From the space of `frame`, or user space, to paint space. Valid until the next call. */
  toPaintFrom(frame: Transform | undefined): Mapping {
    if (!frame || frame.equals(this.transform)) return this.toPaint;
    return this.#framed.project(this.projection, frame).undo(this.matrix);
  }

  /** Where a box in the space of `frame`, or user space, lies on the bitmap. Valid until the next call. */
  bitmapBounds(box: Box, frame?: Transform): Box {
    const mapping =
      !frame || frame.equals(this.transform) ? this.toBitmap : this.#framed.project(this.projection, frame);
    return mapping.mapBox(box, this.#bounds);
  }

  /** What can be seen of paint space. */
  region(): Region {
    const { a, b, c, d } = this.matrix;
    return new Region(this.matrix.sourceBox(this.visible), hypot(a, b), hypot(c, d));
  }
}

export function isNear({ width, height }: Box): boolean {
  return width <= NEAR && height <= NEAR;
}
