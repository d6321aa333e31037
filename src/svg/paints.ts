// Colours, gradients and patterns as SVG paints. A paint that SVG lacks, such as a conic gradient, is drawn into an
// image that then fills the shape, which so stays a vector.
import {
  getOrInsert,
  type GradientSpec,
  type NativeContext,
  type Paint,
  Renderer,
  scratchContext,
} from '../context/internal.js';
import type { Box } from '../geometry/box.js';
import type { Mapping } from '../geometry/mapping.js';
import { hypot } from '../geometry/scalar.js';
import { type Attributes, element, factorText, matrixText, urlOf } from './markup.js';
import { inverse, placedAt, product } from './matrices.js';
import type { SvgFile } from './svg-file.js';

/** Pixels round a shape that the image of its paint covers too, so that the image's edge never shows. */
const BORDER = 2;
/** Shapes that each get an image of their paint, before all with that paint share one of the whole view. */
const MAX_OWN_IMAGES = 8;

/** A gradient or a pattern, in paint space. */
export interface SvgPaint {
  readonly spec: GradientSpec | undefined;
  native(): string | CanvasGradient | CanvasPattern;
  readonly isSmooth: boolean;
  /** Paints with the same source and the same key give the same pixels. */
  readonly source: Paint;
  readonly key: string;
}

interface PaintedShape {
  readonly paintToBitmap: Mapping;
  readonly elementToBitmap: Mapping;
  readonly box: Box;
  readonly alpha: number;
}

/** A renderer for an `SvgContext`, to which it hands paints that can be read. */
export class SvgRenderer extends Renderer {
  readonly #file: SvgFile;

  constructor(context: object, file: SvgFile) {
    super(context as NativeContext);
    this.#file = file;
  }

  override resolve(paint: string | Paint): string | CanvasGradient | CanvasPattern {
    if (typeof paint === 'string') return paint;
    const { space, native, isSmooth } = this;
    const site = { space, native, isSmooth, context: this.#file.probe, colors: this.#file.host.colors };
    const resolved: SvgPaint = {
      spec: paint.specFor?.(site),
      native: () => paint.resolve?.(site) ?? paint.source,
      isSmooth,
      source: paint.frozen?.() ?? paint,
      key: JSON.stringify([space.toBitmap, isSmooth]),
    };
    return resolved as unknown as CanvasGradient;
  }
}

/** The element's name and geometry, and whether its stops run backwards; nothing if SVG has no such gradient. */
function geometryOf({ kind, values }: GradientSpec): [name: string, Attributes, isReversed: boolean] | undefined {
  const texts = values.map(factorText);
  if (kind === 'Linear') return ['linearGradient', { x1: texts[0], y1: texts[1], x2: texts[2], y2: texts[3] }, false];
  const [x0, y0, r0, x1, y1, r1] = values;
  // Viewers disagree on the cone that comes of two circles of which neither holds the other.
  if (kind === 'Conic' || hypot(x1 - x0, y1 - y0) >= 0.99 * Math.abs(r1 - r0)) return undefined;
  const [fx, fy, fr, cx, cy, r] = r0 < r1 ? texts : [...texts.slice(3), ...texts.slice(0, 3)];
  return ['radialGradient', { cx, cy, r, fx, fy, fr }, r0 > r1];
}

export class Paints {
  readonly #file: SvgFile;
  readonly #area: Box;
  /** For each paint and key, how many shapes have used it, and its image of the whole view once it has one. */
  readonly #uses = new Map<Paint, Map<string, { count: number; image?: string }>>();

  constructor(file: SvgFile, area: Box) {
    this.#file = file;
    this.#area = area;
  }

  /** @returns The values of `fill` and `fill-opacity`, or of those of a stroke. */
  write(paint: string | SvgPaint, shape: PaintedShape): [paint: string, opacity: string | undefined] {
    if (typeof paint === 'string') return this.#file.colorOf(paint, shape.alpha);
    const written = (paint.spec && this.#gradient(paint.spec, shape)) ?? this.#asImage(paint, shape);
    return [written, shape.alpha < 1 ? factorText(shape.alpha) : undefined];
  }

  #gradient(spec: GradientSpec, { paintToBitmap, elementToBitmap }: PaintedShape): string | undefined {
    const [x0, y0, x1, y1] = spec.values;
    if (spec.stops.length === 0 || (spec.kind === 'Linear' && x0 === x1 && y0 === y1)) return 'none';
    const [name, geometry, isReversed] = geometryOf(spec) ?? [];
    if (!name) return undefined;
    const stops = (isReversed ? [...spec.stops].reverse() : spec.stops).map(([offset, color]) => {
      const [hex, opacity] = this.#file.colorOf(color);
      return element('stop', {
        offset: factorText(isReversed ? 1 - offset : offset),
        'stop-color': hex,
        'stop-opacity': opacity,
      });
    });
    const gradientTransform = matrixText(product(inverse(elementToBitmap), paintToBitmap));
    return urlOf(
      this.#file.define(name, { gradientUnits: 'userSpaceOnUse', ...geometry, gradientTransform }, stops.join('')),
    );
  }

  #asImage(paint: SvgPaint, { paintToBitmap, elementToBitmap, box }: PaintedShape): string {
    const byKey = getOrInsert(this.#uses, paint.source, () => new Map());
    const uses = getOrInsert(byKey, paint.key, () => ({ count: 0 }));
    const isShared = ++uses.count > MAX_OWN_IMAGES;
    const area = (isShared ? this.#area : box.within(this.#area)).grown(BORDER).roundedOut();
    if (!area.hasArea) return 'none';
    const image = uses.image ?? this.#draw(paint, paintToBitmap, area);
    if (isShared) uses.image = image;
    const { left, top, width, height } = area;
    const patternTransform = matrixText(product(inverse(elementToBitmap), placedAt(left, top)));
    const tile = { patternUnits: 'userSpaceOnUse', width, height, patternTransform };
    return urlOf(this.#file.define('pattern', tile, element('use', { href: `#${image}` })));
  }

  /** @returns The id of an image of the paint, in an area of the bitmap. */
  #draw(paint: SvgPaint, { a, b, c, d, e, f }: Mapping, { left, top, width, height }: Box): string {
    const scratch = scratchContext(this.#file.probe, width, height, true);
    scratch.rect(0, 0, width, height);
    scratch.setTransform(a, b, c, d, e - left, f - top);
    scratch.imageSmoothingEnabled = paint.isSmooth;
    scratch.fillStyle = paint.native();
    scratch.fill();
    return this.#file.images.define(scratch.canvas);
  }
}
