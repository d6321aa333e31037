import { isInvertible } from '../../geometry/mapping.js';
import { hypot } from '../../geometry/scalar.js';
import { type Matrix, Transform } from '../../geometry/transform.js';
import { readMatrix } from '../api/arguments.js';
import { type NativeContext, scratchContext } from '../host.js';
import { heightOf, widthOf } from '../image-size.js';
import { lossCount } from '../losses.js';
import { type Paint, type PaintSite, register } from './paint.js';
import { LARGEST_CROP, LARGEST_UNCROPPED, texelWindow } from './texels.js';

/** The matrix with this linear part that takes the texel point (u, v) to (x, y). */
function through(a: number, b: number, c: number, d: number, [u, v]: number[], x: number, y: number): Matrix {
  return { a, b, c, d, e: x - a * u - c * v, f: y - b * u - d * v };
}

/** Some Node canvases take only a `DOMMatrix` of their own. */
function hostMatrix(context: NativeContext, { a, b, c, d, e, f }: Matrix): DOMMatrix {
  return Object.assign(context.getTransform(), { a, b, c, d, e, f });
}

/** A canvas with some of a pattern's texels, from a corner. It changes the pattern's matrix. */
function copyTexels(
  context: NativeContext,
  pattern: CanvasPattern,
  corner: number[],
  width: number,
  height: number,
  isSoftware?: boolean,
): HTMLCanvasElement {
  const copy = scratchContext(context, width, height, isSoftware);
  pattern.setTransform(hostMatrix(context, through(1, 0, 0, 1, corner, 0, 0)));
  copy.fillStyle = pattern;
  copy.fillRect(0, 0, width, height);
  return copy.canvas;
}

/** Gives the native pattern to paint with on a target. */
type NativePatternFor = (target: NativeContext) => CanvasPattern;

class Pattern implements Paint {
  readonly suitsAnySpace = true;
  matrix: Matrix = new Transform();
  #frozen: Pattern | undefined;

  /**
   * @param nativeFor Gives a copy of `source` to paint with, so that `source` keeps the user's matrix for plain contexts.
   * @param periods The tile's width and height along the axes on which it repeats, else Infinity.
   * @param makeLasting Copies the texels off the GPU, and gives the `nativeFor` of a recorded pattern.
   */
  constructor(
    readonly source: CanvasPattern,
    readonly nativeFor: NativePatternFor,
    readonly size: [number, number],
    readonly periods: [number, number],
    readonly makeLasting: () => NativePatternFor,
  ) {}

  frozen(): Paint {
    if (this.#frozen?.matrix !== this.matrix) {
      this.#frozen = new Pattern(this.source, this.makeLasting(), this.size, this.periods, this.makeLasting);
      this.#frozen.matrix = this.matrix;
    }
    return this.#frozen;
  }

  resolve({ space, context, native, isSmooth }: PaintSite): CanvasPattern | string {
    const { matrix, periods, size } = this;
    const own = this.nativeFor(context);
    const frame = new Transform().copy(space.transform).translate(matrix.e, matrix.f);
    const toPaint = space.toPaintFrom(frame.multiply(matrix.a, matrix.b, matrix.c, matrix.d));
    if (!isInvertible(toPaint)) return 'transparent';
    const { a, b, c, d, anchorX, anchorY } = toPaint;
    const region = space.region();
    const { centerX, centerY } = region.visible;
    const { width, height } = toPaint.sourceBox(region.visible);
    const center = toPaint.sourceFromAnchor(centerX, centerY).map((offset, axis) => {
      const [anchor, period, span] = [[anchorX, anchorY][axis], periods[axis], [width, height][axis]];
      if (period === Infinity) return anchor + offset;
      // The remainder of a double is exact, so the phase is too. Chromium streaks at negative texels.
      const phase = ((anchor % period) + (offset % period)) % period;
      return phase + Math.ceil((span / 2 - phase) / period) * period;
    });
    // Some engines read a pattern's matrix only when it is assigned.
    native.applied.fillStyle = native.applied.strokeStyle = undefined;

    if (region.pixels(hypot(a, b) * size[0], hypot(c, d) * size[1]) > LARGEST_UNCROPPED) {
      const [x, y] = [width, height].map((span, axis) => texelWindow(center[axis], span / 2, isSmooth));
      if (x.count * y.count <= LARGEST_CROP && x.count * y.count > 0) {
        const cropped = context.createPattern(
          copyTexels(context, own, [x.first, y.first], x.count, y.count),
          'repeat',
        )!;
        cropped.setTransform(
          hostMatrix(
            context,
            through(a * x.shrink, b * x.shrink, c * y.shrink, d * y.shrink, [x.center, y.center], centerX, centerY),
          ),
        );
        return cropped;
      }
    }
    own.setTransform(hostMatrix(context, through(a, b, c, d, center, centerX, centerY)));
    return own;
  }
}

/** A real `CanvasPattern`, whose matrix is kept in doubles. The browser checks all arguments. */
export function createPattern(
  context: NativeContext,
  image: CanvasImageSource,
  repetition: string | null,
): CanvasPattern | null {
  const source = context.createPattern(image, repetition);
  if (!source) return null;
  const [width, height] = [widthOf(image), heightOf(image)];
  const period = (length: number, otherAxis: string): number =>
    length && repetition !== 'no-repeat' && repetition !== `repeat-${otherAxis}` ? length : Infinity;
  const { setTransform } = source;
  const own = context.createPattern(image, repetition)!;
  const periods: [number, number] = [period(width, 'y'), period(height, 'x')];
  const losses = lossCount();
  // An `<img>` has its file to go by, and may be a vector. Any other image may live on the GPU, which can lose it, and
  // which a software canvas would wait for. But Chromium takes a canvas off the GPU for a pattern that is not on it.
  let inSoftware = 'complete' in image || !(width && height) ? own : undefined;
  const makeLasting = (): NativePatternFor => {
    inSoftware ??= context.createPattern(copyTexels(context, own, [0, 0], width, height, true), repetition)!;
    return (target) =>
      losses !== lossCount() || target.getContextAttributes?.().willReadFrequently ? inSoftware! : own;
  };
  const pattern = new Pattern(source, () => own, [width, height], periods, makeLasting);
  return register(pattern, 'setTransform', (init?: DOMMatrix2DInit) => {
    pattern.matrix = readMatrix('setTransform', init) ?? pattern.matrix;
    setTransform.call(source, hostMatrix(context, pattern.matrix));
  });
}
