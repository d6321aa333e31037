import { type Camera, panned } from '../../camera/camera.js';
import type { Size } from '../../camera/screen.js';
import {
  Bitmap,
  type Clip,
  CompositingGroup,
  type Frame,
  type GroupOptions,
  languageOf,
  type Raster,
  type Renderer,
  styleOf,
  Viewport,
} from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { Mapping } from '../../geometry/mapping.js';
import { hypot } from '../../geometry/scalar.js';
import { Transform } from '../../geometry/transform.js';
import { fontsVersion } from '../host.js';
import type { Snapshot } from '../record/snapshot.js';
import { Cascade } from '../style/cascade.js';
import { CullQuery } from './cull-query.js';
import { Scope } from './scope.js';
import { clippedArea, turnOver } from './space.js';

/** What a view takes from the call that drew the picture, whatever part of the canvas it is for. */
interface DrawCall {
  readonly host: Renderer;
  readonly frame: Frame | undefined;
  /** The picture's space to the world. */
  readonly base: Transform;
  /** Only a picture that is a canvas has a size. */
  readonly size: Size | undefined;
  /** What else the pixels depend on, as text: the fonts, and what the canvas inherits from the page. */
  readonly styleKey: string;
}

/** How a picture lies on a bitmap. */
export class PictureView {
  /**
   * @param area The whole pixels that the picture can change.
   * @param toBitmap The picture's space to the bitmap.
   */
  private constructor(
    readonly call: DrawCall,
    readonly viewport: Viewport,
    readonly area: Box,
    readonly toBitmap = new Mapping().project(viewport, call.base),
  ) {}

  /** Under a raster's present transform and clip. */
  static on({ renderer, viewport, state, canvas }: Raster, snapshot: Snapshot): PictureView {
    const { size } = snapshot;
    const base = new Transform().copy(state.transform);
    if (size && viewport.camera.yUp && !base.pin) turnOver(base, size);
    const call = { host: renderer.root, frame: renderer.frame, base, size, styleKey: styleKeyOf(renderer, snapshot) };
    const whole = new PictureView(call, viewport, new Box(0, 0, canvas.width, canvas.height));

    const query = whole.query();
    const content = new Box();
    for (const page of snapshot.pages)
      content.includeBox(snapshot.hasMovedSince(page) ? whole.area : query.areaOf(page.extent));
    return whole.within(clippedArea(content, whole.scopeOf(snapshot, state.clip).clip, viewport));
  }

  /** CSS pixels per unit along the picture's x. */
  get scale(): number {
    return hypot(this.toBitmap.a, this.toBitmap.b) / this.viewport.pixelRatio;
  }

  /** The scope of the outermost picture. */
  scopeOf(snapshot: Snapshot, clip?: Clip, alpha?: number): Scope {
    const { viewport, call } = this;
    const options = { projection: viewport, base: call.base, clip, alpha, isUpsideDown: !!viewport.camera.yUp };
    return new Scope(Cascade.of(snapshot, this.scale), options);
  }

  query(area = this.area): CullQuery {
    return new CullQuery(this.viewport, this.call.base, area);
  }

  /** The same view, for no more of its area than a box touches. A box whose sides are not numbers touches all. */
  within(box: Box): PictureView {
    const area = this.area.within(box);
    if (Number.isNaN(area.width + area.height)) return this;
    return new PictureView(this.call, this.viewport, area.roundedOut(), this.toBitmap);
  }

  /** The view of a bitmap that shows only nested pictures, wherever their scopes put them. */
  scratch(camera: Camera, width: number, height: number, pixelRatio = this.viewport.pixelRatio): PictureView {
    return new PictureView(this.call, new Viewport(camera, pixelRatio), new Box(0, 0, width, height));
  }

  /** The transform under which user units are the bitmap's pixels. */
  pixelTransform(): Transform {
    const unit = 1 / this.viewport.pixelRatio;
    return new Transform().set(unit, 0, 0, unit, 0, 0, 0, 0, this.viewport);
  }

  /** The view of another bitmap, which holds just a box of this one. */
  cropped({ left, top, width, height }: Box): PictureView {
    const { camera, pixelRatio } = this.viewport;
    const moved = left || top ? panned(camera, -left / pixelRatio, -top / pixelRatio) : camera;
    // Not projected anew: at the limit of the camera's digits, that would no longer lie whole pixels from this view.
    const { a, b, c, d, e, f, anchorX, anchorY } = this.toBitmap;
    const toBitmap = new Mapping().set(a, b, c, d, e - left, f - top, anchorX, anchorY);
    return new PictureView(this.call, new Viewport(moved, pixelRatio), new Box(0, 0, width, height), toBitmap);
  }

  /** A blank bitmap in this view. The caller releases it. */
  borrowBitmap(): Bitmap {
    const bitmap = Bitmap.borrow(this.call.host, this.area, { isSoftware: true });
    bitmap.viewport = this.viewport;
    // A job that meets a loading image between frames must still make its target wait.
    bitmap.renderer.frame = this.call.frame;
    return bitmap;
  }

  /** Draws the view's area of a target as a group. `draw` gets the group's own raster and view. */
  drawGroup(
    target: Raster,
    options: Pick<GroupOptions, 'alpha' | 'blendsWithTarget'>,
    draw: (raster: Raster, view: PictureView) => void,
  ): void {
    const [group, view] = [new CompositingGroup({ isSoftware: true }), this.cropped(this.area)];
    try {
      group.draw(target, { ...options, area: this.area, viewport: view.viewport }, (raster) => draw(raster, view));
    } finally {
      group.release();
    }
  }

  /** Whether the two give the same pixels, but for a pan. */
  isPanOf(other: PictureView): boolean {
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
  isAlignedWith(other: PictureView): boolean {
    const { e, f } = mappingBetween(this.toBitmap, other.toBitmap);
    return this.isPanOf(other) && Math.abs(e - Math.round(e)) + Math.abs(f - Math.round(f)) < 1e-6;
  }

  equals(other: PictureView): boolean {
    const { e, f } = this.mappingTo(other);
    return this.isAlignedWith(other) && e === 0 && f === 0;
  }

  /** From this view's bitmap to another's. A pan is rounded to whole pixels, which keeps a bitmap sharp. */
  mappingTo(other: PictureView): Mapping {
    const mapping = mappingBetween(this.toBitmap, other.toBitmap);
    return this.isPanOf(other) ? mapping.set(1, 0, 0, 1, Math.round(mapping.e), Math.round(mapping.f)) : mapping;
  }

  /** Where this view's area lies on another's bitmap. */
  areaIn(other: PictureView): Box {
    return this.mappingTo(other).mapBox(this.area, new Box());
  }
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

function styleKeyOf({ native: { origin } }: Renderer, { hasText, usesCurrentColor, size }: Snapshot): string {
  const style = hasText || usesCurrentColor ? styleOf(origin) : undefined;
  const text = hasText && [fontsVersion(), style?.direction, style?.fontSize, languageOf(origin)];
  return String([size?.width, size?.height, usesCurrentColor && style?.color, text]);
}
