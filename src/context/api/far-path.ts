import { type PointInit, readPosition, type Rect, type RectInit } from '../../camera/view.js';
import { Box } from '../../geometry/box.js';
import { add, exact } from '../../geometry/exact.js';
import { Mapping } from '../../geometry/mapping.js';
import { readExact, readNonNegative } from '../../geometry/number-text.js';
import { boundsWithin } from '../../geometry/path/bounds-within.js';
import { nearestPoint, type PathPoint } from '../../geometry/path/nearest-point.js';
import { PathData } from '../../geometry/path/path-data.js';
import { INDEXED_FROM, PathIndex } from '../../geometry/path/path-index.js';
import { addSvgText } from '../../geometry/path/svg-text.js';
import { walk } from '../../geometry/path/walk.js';
import { refusal, requireObject } from '../../errors/refusal.js';
import type { Shape } from '../state.js';
import { readMatrix, tooFew } from './arguments.js';
import { isNativePath, shapeOf } from './path-argument.js';
import { PathBuilder, writablePath } from './path-builder.js';

/** Segments. Indexing them while they are in the processor's cache is quicker, and spares the first frame. */
const INDEXED_EVERY = 4096;

/** The range from `start` that has this length. Without either, it has no limit. */
function readRange(start: unknown, length: unknown, names: [string, string]): [low: number, high: number] {
  if (start === undefined && length === undefined) return [-Infinity, Infinity];
  const low = readExact(start, names[0]);
  return [low.hi, add(low, exact(readNonNegative(length, names[1]))).hi];
}

/**
 * `Path2D` in doubles. Drawing a long one costs only what is in view.
 * @example
 * ctx.stroke(new FarPath2D('M1e12 0 l40 25 a30 30 0 0 1 -40 25 z'));
 */
export class FarPath2D extends PathBuilder implements Path2D {
  #shape: Shape = { data: new PathData() };

  /** @param path A path to copy, or SVG path text. */
  constructor(path?: FarPath2D | string) {
    super();
    if (path instanceof FarPath2D) this.#shape = { data: path.#shape.data.snapshot() };
    else if (isNativePath(path)) this.addPath(path);
    else if (path !== undefined) addSvgText(this.#shape.data, `${path}`);
  }

  /** A box that holds the path, with the control points of its curves and the whole ellipse of each arc. */
  get bounds(): Rect | undefined {
    const { verbCount, bounds } = this.#shape.data;
    return verbCount > 0 ? { x: bounds.left, y: bounds.top, width: bounds.width, height: bounds.height } : undefined;
  }

  /**
   * The box round the parts of the path that lie in a rectangle, or nothing if none do. An axis that is left out has
   * no limit. For a line, it costs about the logarithm of the length.
   * @example
   * const box = new FarPath2D('M0 5 L10 9 L20 2').boundsWithin({ x: 0, width: 10 });
   * if (box) el.fitRect(box, { axis: 'y' });
   */
  boundsWithin(rect: Partial<RectInit> = {}): Rect | undefined {
    const { x, y, width, height } = requireObject(rect, 'rect');
    const [left, right] = readRange(x, width, ['rect x', 'rect width']);
    const [top, bottom] = readRange(y, height, ['rect y', 'rect height']);
    const { data, index = new PathIndex() } = this[shapeOf]();
    const box = boundsWithin(data, index, new Box(left, top, right, bottom));
    return box.width >= 0 ? { x: box.left, y: box.top, width: box.width, height: box.height } : undefined;
  }

  /**
   * The nearest of the points that the path was built from, or nothing if it is empty. With `axis`, only the distance
   * along that counts. For a line that advances along it, this costs about the logarithm of the length.
   * @example
   * new FarPath2D('M0 5 L10 9 L20 2').nearest({ x: 12 }, { axis: 'x' }); // { x: 10, y: 9, index: 1 }
   */
  nearest(point: Partial<PointInit>, options: { readonly axis?: 'both' | 'x' | 'y' } = {}): PathPoint | undefined {
    const { axis = 'both' } = requireObject(options, 'options');
    if (!['both', 'x', 'y'].includes(axis)) throw refusal('axis', axis, 'is not one of both, x, y');
    const { x, y } = readPosition(point, axis === 'both' ? undefined : { [axis === 'x' ? 'y' : 'x']: exact(0) });
    const { data, index = new PathIndex() } = this[shapeOf]();
    return nearestPoint(data, index, axis === 'x' ? { x } : axis === 'y' ? { y } : { x, y });
  }

  /** Empties the path. Libraries such as d3-geo ask for this of what they draw on. */
  beginPath(): void {
    this.#shape = { data: new PathData() };
  }

  /**
   * Adds another `FarPath2D`.
   * @throws TypeError for a native `Path2D`, whose points cannot be read.
   */
  addPath(path: FarPath2D | Path2D, transform?: DOMMatrix2DInit): void {
    if (arguments.length < 1) throw tooFew('addPath', 1, 0);
    if (isNativePath(path)) throw new TypeError('FarPath2D: a native Path2D hides its points; build it as a FarPath2D');
    const added: unknown = path;
    if (!(added instanceof FarPath2D)) throw refusal('addPath', added, 'is not a FarPath2D');
    const matrix = readMatrix('addPath', transform);
    if (!matrix) return;
    const source = added.#shape.data.snapshot();
    const { data } = this.#shape;
    data.checkRoomFor(source.verbCount);
    const { a, b, c, d, e, f } = matrix;
    walk(source, new Mapping().set(a, b, c, d, e, f), data);
  }

  // Reactive frameworks leave objects with a tag of their own unwrapped.
  get [Symbol.toStringTag](): string {
    return 'FarPath2D';
  }

  /** @internal */
  [writablePath](): PathData {
    const { data } = this.#shape;
    if (data.verbCount % INDEXED_EVERY === 0) this[shapeOf]().index?.extend(data);
    return data;
  }

  /** @internal */
  [shapeOf](): Shape {
    const { data, index } = this.#shape;
    if (!index && data.verbCount >= INDEXED_FROM) this.#shape = { data, index: new PathIndex() };
    return this.#shape;
  }
}
