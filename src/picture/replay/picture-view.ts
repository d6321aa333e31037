import { panned } from '../../camera/camera.js';
import type { Size } from '../../camera/screen.js';
import { type Clip, type Raster, Viewport } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { Mapping } from '../../geometry/mapping.js';
import { PathData } from '../../geometry/path/path-data.js';
import { Transform } from '../../geometry/transform.js';
import { CullQuery } from './cull-query.js';

export function rectClip({ left, top, width, height }: Box, transform: Transform, parent: Clip | undefined): Clip {
  const data = new PathData();
  data.rect(left, top, width, height);
  return { path: { data }, transform, rule: 'nonzero', parent };
}

/** How a picture lies on a bitmap. Two placements that are the same give the same pixels. */
export class PictureView {
  readonly toBitmap: Mapping;
  /** What else the pixels depend on: alpha, fonts, what the canvas inherits, what is below. */
  look = '';
  /** Whether the picture is drawn onto a copy of what is below it, since it blends with that. */
  hasBackdrop = false;

  /**
   * @param base The picture's space to the world.
   * @param alpha Multiplies that of each shape.
   * @param size That of a picture that is a canvas.
   */
  constructor(
    readonly viewport: Viewport,
    readonly bitmap: Box,
    readonly base: Transform,
    readonly alpha: number,
    readonly size: Size | undefined,
  ) {
    this.toBitmap = new Mapping().project(viewport, base);
  }

  /** Under a raster's present transform. A canvas stays upright, as an image does, and fades as a whole. */
  static on({ viewport, now, canvas }: Raster, size: Size | undefined): PictureView {
    const base = new Transform().copy(now.transform);
    if (size && viewport.camera.yUp && !base.pin) base.translate(0, size.height).multiply(1, 0, 0, -1);
    return new PictureView(
      viewport,
      new Box(0, 0, canvas.width, canvas.height),
      base,
      size ? 1 : now.globalAlpha,
      size,
    );
  }

  /** The part of the bitmap that the picture can change. */
  get area(): Box {
    if (!this.size) return this.bitmap;
    const own = this.toBitmap.mapBox(new Box(0, 0, this.size.width, this.size.height), new Box());
    return own.roundedOut().within(this.bitmap);
  }

  query(area = this.area): CullQuery {
    return new CullQuery(this.viewport, this.base, area);
  }

  /** The picture's own clip, within another. */
  clipWithin(parent: Clip | undefined): Clip | undefined {
    return this.size ? rectClip(new Box(0, 0, this.size.width, this.size.height), this.base, parent) : parent;
  }

  /** The same, with the content moved right and down by bitmap pixels. */
  scrolled(dx: number, dy: number): PictureView {
    const { camera, pixelRatio } = this.viewport;
    const viewport = new Viewport(panned(camera, dx / pixelRatio, dy / pixelRatio), pixelRatio);
    const scrolled = new PictureView(viewport, this.bitmap, this.base, this.alpha, this.size);
    scrolled.look = this.look;
    return scrolled;
  }

  /** Whether the two differ by a pan at most. */
  isPanOf(other: PictureView): boolean {
    const isSameLinear = (one: Mapping | Viewport, two: Mapping | Viewport): boolean =>
      one.a === two.a && one.b === two.b && one.c === two.c && one.d === two.d;
    return (
      isSameLinear(this.toBitmap, other.toBitmap) &&
      isSameLinear(this.viewport, other.viewport) &&
      this.viewport.pixelRatio === other.viewport.pixelRatio &&
      this.bitmap.width === other.bitmap.width &&
      this.bitmap.height === other.bitmap.height &&
      this.look === other.look
    );
  }

  equals(other: PictureView): boolean {
    const [one, two] = [this.toBitmap, other.toBitmap];
    return (
      this.isPanOf(other) &&
      one.e === two.e &&
      one.f === two.f &&
      one.anchorX === two.anchorX &&
      one.anchorY === two.anchorY
    );
  }

  /** From this view's bitmap to another's. */
  mappingTo({ toBitmap: to }: PictureView): Mapping {
    const from = this.toBitmap;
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
}
