import { type Coordinate, readOffset } from '../../geometry/number-text.js';
import type { PathData } from '../../geometry/path/path-data.js';
import { allFinite, clamp } from '../../geometry/scalar.js';
import type { Renderer } from '../render/renderer.js';
import type { Viewport } from '../viewport.js';
import { readMatrix, tooFew } from './arguments.js';
import { PathMembers, writablePath } from './path-members.js';

/** The context's state stack, transform and current path. */
export abstract class TransformMembers extends PathMembers {
  /** @param lens Holds the present view of the surface that this context belongs to. */
  constructor(
    protected readonly renderer: Renderer,
    protected readonly lens: { readonly viewport: Viewport },
  ) {
    super();
  }

  [writablePath](): PathData {
    return this.renderer.path.writable(this.lens.viewport);
  }

  beginPath(): void {
    this.renderer.path.clear();
  }

  override closePath(): void {
    this.renderer.path.close(this.lens.viewport);
  }

  save(): void {
    this.renderer.state.save();
  }

  restore(): void {
    this.renderer.state.restore();
  }

  reset(): void {
    this.renderer.reset();
  }

  translate(x: Coordinate, y: Coordinate): void {
    if (arguments.length < 2) throw tooFew('translate', 2, arguments.length);
    if (typeof x === 'number' && typeof y === 'number') {
      if (allFinite(x, y)) this.renderer.state.editTransform().translate(x, y);
      return;
    }
    const exactX = readOffset(x);
    const exactY = readOffset(y);
    if (allFinite(exactX.hi, exactY.hi)) this.renderer.state.editTransform().translateExactly(exactX, exactY);
  }

  scale(x: number, y: number): void {
    if (arguments.length < 2) throw tooFew('scale', 2, arguments.length);
    if (!allFinite((x = +x), (y = +y))) return;
    // Browsers cap these too. Past this the determinant overflows, and nothing could be drawn.
    this.renderer.state.editTransform().multiply(clamp(x, -1e150, 1e150), 0, 0, clamp(y, -1e150, 1e150));
  }

  rotate(angle: number): void {
    if (arguments.length < 1) throw tooFew('rotate', 1, 0);
    if (!Number.isFinite((angle = +angle))) return;
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    this.renderer.state.editTransform().multiply(cos, sin, -sin, cos);
  }

  transform(a: number, b: number, c: number, d: number, e: number, f: number): void {
    if (arguments.length < 6) throw tooFew('transform', 6, arguments.length);
    if (!allFinite((a = +a), (b = +b), (c = +c), (d = +d), (e = +e), (f = +f))) return;
    this.renderer.state.editTransform().translate(e, f).multiply(a, b, c, d);
  }

  setTransform(a?: number | DOMMatrix2DInit, b = NaN, c = NaN, d = NaN, e = NaN, f = NaN): void {
    const { state } = this.renderer;
    if (arguments.length <= 1) {
      const matrix = readMatrix('setTransform', a as DOMMatrix2DInit);
      if (!matrix) return;
      const { eLow, fLow } = exactParts(a, matrix);
      state.editTransform().set(matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f, eLow, fLow);
    } else if (arguments.length < 6) throw tooFew('setTransform', 6, arguments.length);
    else if (allFinite((a = +a!), (b = +b), (c = +c), (d = +d), (e = +e), (f = +f)))
      state.editTransform().set(a, b, c, d, e, f);
  }

  resetTransform(): void {
    this.renderer.state.editTransform().set(1, 0, 0, 1, 0, 0);
  }

  getTransform(): DOMMatrix {
    const { a, b, c, d, e, f, eLow, fLow } = this.renderer.now.transform;
    const matrix = Object.assign(this.renderer.context.getTransform(), { a, b, c, d, e, f });
    if (eLow !== 0 || fLow !== 0) handedOut.set(matrix, { e, f, eLow, fLow });
    return matrix;
  }
}

/** The digits that did not fit in matrices from `getTransform`, so that setting one again loses nothing. */
const handedOut = new WeakMap<object, { e: number; f: number; eLow: number; fLow: number }>();

function exactParts(given: unknown, { e, f }: { e: number; f: number }): { eLow: number; fLow: number } {
  const known = handedOut.get(given as object);
  return { eLow: known?.e === e ? known.eLow : 0, fLow: known?.f === f ? known.fLow : 0 };
}
