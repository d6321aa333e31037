import { heightOf, widthOf } from '../image-size.js';
import { clamp } from '../../geometry/scalar.js';
import { scratchContext } from '../host.js';
import { LARGEST_CROP, texelWindow } from '../paint/texels.js';
import type { Renderer } from './renderer.js';
import { isVector } from './vector-image.js';

export type SourceRect = [x: number, y: number, width: number, height: number];

/** One axis of a drawn image, and of the view, in texels. */
class CropAxis {
  /** Paint units per texel. */
  readonly texel: number;
  readonly edges: [number, number];
  readonly center: number;
  readonly half: number;

  constructor(
    size: number,
    from: number,
    length: number,
    to: number,
    extent: number,
    readonly viewCenter: number,
    viewSize: number,
  ) {
    const start = Math.min(from, from + length);
    this.texel = Math.abs(extent / length);
    this.edges = [Math.max(0, start), Math.min(size, start + Math.abs(length))];
    this.center = start + (viewCenter - Math.min(to, to + extent)) / this.texel;
    this.half = viewSize / 2 / this.texel;
  }

  /** The start and length of the source range, and of its place in paint space, for just what is in view. */
  inView(): SourceRect {
    const [from, to] = this.edges.map((edge) => clamp(edge, this.center - this.half, this.center + this.half));
    return [from, to - from, this.viewCenter + (from - this.center) * this.texel, (to - from) * this.texel];
  }

  /** The ranges as they lie in a copy of `count` texels from `first`. */
  cropped(isSmooth: boolean): { first: number; count: number; ranges: SourceRect } {
    const { first, count, center, shrink } = texelWindow(this.center, this.half, isSmooth, this.edges);
    const [from, to] = this.edges.map((edge) => clamp(center + (edge - this.center) / shrink, 0, count));
    const texel = this.texel * shrink;
    return { first, count, ranges: [from, to - from, this.viewCenter + (from - center) * texel, (to - from) * texel] };
  }
}

/** Draws what is in view of a vastly magnified image. @returns false if that is better left to the browser. */
export function drawCropped(
  renderer: Renderer,
  image: CanvasImageSource,
  source: SourceRect | undefined,
  target: SourceRect,
): boolean {
  const { context } = renderer;
  const [width, height] = [widthOf(image), heightOf(image)];
  const [fromX, fromY, lengthX, lengthY] = source ?? [0, 0, width, height];
  if (!(width && height && lengthX && lengthY && target[2] && target[3])) return false;

  const { visible } = renderer.space.region();
  const axes = [
    new CropAxis(width, fromX, lengthX, target[0], target[2], visible.centerX, visible.width),
    new CropAxis(height, fromY, lengthY, target[1], target[3], visible.centerY, visible.height),
  ];
  const draw = (from: CanvasImageSource, [sx, sw, dx, dw]: SourceRect, [sy, sh, dy, dh]: SourceRect): void =>
    sw > 0 && sh > 0 ? context.drawImage(from, sx, sy, sw, sh, dx, dy, dw, dh) : renderer.paintNothing();
  const [x, y] = axes.map((axis) => axis.cropped(renderer.isSmooth));
  const isCopyable = x.count > 0 && y.count > 0 && x.count * y.count <= LARGEST_CROP;
  // A vector image is drawn afresh at any size, and a copy would blur it.
  if (isVector(context, image, [x.first, y.first, x.count, y.count])) {
    // Without a size of its own it has no texels for a source rectangle to count.
    if (!source) return false;
    draw(image, axes[0].inView(), axes[1].inView());
  } else if (!isCopyable) {
    draw(image, axes[0].inView(), axes[1].inView());
  } else {
    const crop = scratchContext(context, x.count, y.count);
    crop.drawImage(image, x.first, y.first, x.count, y.count, 0, 0, x.count, y.count);
    draw(crop.canvas, x.ranges, y.ranges);
  }
  return true;
}
