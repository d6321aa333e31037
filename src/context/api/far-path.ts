import type { Rect } from '../../camera/view.js';
import { Mapping } from '../../geometry/mapping.js';
import { PathData } from '../../geometry/path/path-data.js';
import { INDEXED_FROM, PathIndex } from '../../geometry/path/path-index.js';
import { addSvgText } from '../../geometry/path/svg-text.js';
import { walk } from '../../geometry/path/walk.js';
import { refusal } from '../../errors/refusal.js';
import type { Shape } from '../state.js';
import { readMatrix, tooFew } from './arguments.js';
import { PathBuilder, writablePath } from './path-builder.js';

const shapeOf = Symbol();

function isNativePath(value: unknown): value is Path2D {
  return typeof (value as Path2D | undefined)?.addPath === 'function' && !(value instanceof FarPath2D);
}

/** `Path2D` in doubles. Drawing a long one costs only what is in view. */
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

  /** @throws TypeError for a native `Path2D`, whose points cannot be read. */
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
    return this.#shape.data;
  }

  /** @internal */
  [shapeOf](): Shape {
    const { data, index } = this.#shape;
    if (!index && data.verbCount >= INDEXED_FROM) this.#shape = { data, index: new PathIndex() };
    return this.#shape;
  }
}

/** What a context draws for this argument, if it is a path at all. */
export function asPath(value: unknown): Shape | Path2D | undefined {
  return value instanceof FarPath2D ? value[shapeOf]() : isNativePath(value) ? value : undefined;
}

export function requirePath(method: string, value: unknown): Shape | Path2D {
  const path = asPath(value);
  if (!path) throw refusal(method, value, 'is not a path');
  return path;
}
