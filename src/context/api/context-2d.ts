import { refusal } from '../../errors/refusal.js';
import { isInvertible } from '../../geometry/mapping.js';
import { type Coordinate, readOffset } from '../../geometry/number-text.js';
import type { PathData } from '../../geometry/path/path-data.js';
import { allFinite, clamp } from '../../geometry/scalar.js';
import { Transform } from '../../geometry/transform.js';
import { BACKEND, type Backend } from '../backend.js';
import type { StrokeUnits } from '../groups.js';
import type { NativeContext } from '../host.js';
import { createGradient } from '../paint/gradient.js';
import { type Paint, paintFor } from '../paint/paint.js';
import { withPixels } from '../image-size.js';
import { createPattern } from '../paint/pattern.js';
import { hitTest, projectionAt } from '../render/hit-test.js';
import type { SourceRect } from '../render/image-crop.js';
import { reachOfPen } from '../render/pens.js';
import { measureText } from '../render/text.js';
import { isShape } from '../render/trace.js';
import type { Shape } from '../state.js';
import { isIterable, readFillRule, readMatrix, toDouble, tooFew } from './arguments.js';
import { defineGroupedSettings } from './grouped-settings.js';
import { exportMatrix, importMatrix } from './exported-matrices.js';
import { asPath, requirePath } from './path-argument.js';
import { PathBuilder, writablePath } from './path-builder.js';

type PaintStyle = string | CanvasGradient | CanvasPattern;

/** Past this scale the determinant overflows, and nothing could be drawn. Browsers cap it too. */
const LARGEST_FACTOR = 1e150;

/** Members that only some engines have, and that need nothing of ours. */
const PASSED_ON = ['createImageData', 'getContextAttributes', 'isContextLost'] as const;

const adopted = new WeakSet<object>();

/**
 * The Canvas 2D API, written once. It reads arguments as Web IDL does, keeps the state and the
 * current path in doubles, and hands each painting call to its back end.
 */
export class Context2D extends PathBuilder {
  #backend: Backend;

  constructor(backend: Backend) {
    super();
    this.#backend = backend;
    adopt(backend.renderer.context);
  }

  get [BACKEND](): Backend {
    return this.#backend;
  }

  set [BACKEND](backend: Backend) {
    this.#backend = backend;
  }

  get canvas(): HTMLCanvasElement {
    return this.#backend.canvas;
  }

  // State

  save(): void {
    this.#backend.stateStack.save();
  }

  restore(): void {
    this.#backend.stateStack.restore();
  }

  reset(): void {
    this.#backend.reset();
  }

  // Transform

  translate(x: Coordinate, y: Coordinate): void {
    if (arguments.length < 2) throw tooFew('translate', 2, arguments.length);
    if (typeof x === 'number' && typeof y === 'number') {
      if (allFinite(x, y)) this.#backend.stateStack.editTransform().translate(x, y);
      return;
    }
    const [exactX, exactY] = [readOffset(x), readOffset(y)];
    if (allFinite(exactX.hi, exactY.hi)) this.#backend.stateStack.editTransform().translateExactly(exactX, exactY);
  }

  pin(x: Coordinate, y: Coordinate): void {
    if (arguments.length < 2) throw tooFew('pin', 2, arguments.length);
    const [exactX, exactY] = [readOffset(x), readOffset(y)];
    if (allFinite(exactX.hi, exactY.hi)) this.#backend.stateStack.editTransform().pinAt(exactX, exactY);
  }

  scale(x: number, y: number): void {
    if (arguments.length < 2) throw tooFew('scale', 2, arguments.length);
    x = toDouble(x);
    y = toDouble(y);
    if (!allFinite(x, y)) return;
    this.#backend.stateStack
      .editTransform()
      .multiply(clamp(x, -LARGEST_FACTOR, LARGEST_FACTOR), 0, 0, clamp(y, -LARGEST_FACTOR, LARGEST_FACTOR));
  }

  rotate(angle: number): void {
    if (arguments.length < 1) throw tooFew('rotate', 1, 0);
    angle = toDouble(angle);
    if (!Number.isFinite(angle)) return;
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    this.#backend.stateStack.editTransform().multiply(cos, sin, -sin, cos);
  }

  transform(a: number, b: number, c: number, d: number, e: number, f: number): void {
    if (arguments.length < 6) throw tooFew('transform', 6, arguments.length);
    this.#multiply(false, toDouble(a), toDouble(b), toDouble(c), toDouble(d), toDouble(e), toDouble(f));
  }

  setTransform(a?: number | DOMMatrix2DInit, b = NaN, c = NaN, d = NaN, e = NaN, f = NaN): void {
    if (arguments.length >= 6)
      return this.#multiply(
        true,
        toDouble(a as number),
        toDouble(b),
        toDouble(c),
        toDouble(d),
        toDouble(e),
        toDouble(f),
      );
    if (arguments.length > 1) throw tooFew('setTransform', 6, arguments.length);
    const matrix = readMatrix('setTransform', a as DOMMatrix2DInit);
    if (matrix) importMatrix(a, matrix, this.#backend.stateStack.editTransform());
  }

  resetTransform(): void {
    this.#backend.stateStack.editTransform().set(1, 0, 0, 1, 0, 0);
  }

  getTransform(): DOMMatrix {
    const { state, viewport, renderer } = this.#backend;
    return exportMatrix(state.transform, viewport, renderer.context.getTransform());
  }

  // Colours, pen and font. The settings that programs seldom change are in `grouped-settings.ts`.

  get fillStyle(): PaintStyle {
    return this.#describe(this.#backend.state.fillStyle);
  }

  set fillStyle(style: PaintStyle) {
    const { state } = this.#backend;
    if (style !== state.fillStyle) state.fillStyle = this.#accept(style) || state.fillStyle;
  }

  get strokeStyle(): PaintStyle {
    return this.#describe(this.#backend.state.strokeStyle);
  }

  set strokeStyle(style: PaintStyle) {
    const { state } = this.#backend;
    if (style !== state.strokeStyle) state.strokeStyle = this.#accept(style) || state.strokeStyle;
  }

  get globalAlpha(): number {
    return this.#backend.state.globalAlpha;
  }

  set globalAlpha(given: number) {
    const alpha = toDouble(given);
    if (alpha >= 0 && alpha <= 1) this.#backend.state.globalAlpha = alpha;
  }

  get lineWidth(): number {
    return this.#backend.state.lineWidth;
  }

  set lineWidth(given: number) {
    const width = toDouble(given);
    if (width > 0 && width < Infinity) this.#backend.state.lineWidth = width;
  }

  get strokeUnits(): StrokeUnits {
    return this.#backend.state.line.strokeUnits;
  }

  set strokeUnits(strokeUnits: StrokeUnits) {
    const { state } = this.#backend;
    const isValid = strokeUnits === 'user' || strokeUnits === 'screen';
    if (isValid && strokeUnits !== state.line.strokeUnits) state.line = { ...state.line, strokeUnits };
  }

  get font(): string {
    const { state, renderer } = this.#backend;
    return renderer.fonts.describe(state.text);
  }

  set font(text: string) {
    const { state, renderer } = this.#backend;
    state.text = renderer.fonts.withFont(state.text, `${text}`);
  }

  getLineDash(): number[] {
    return [...this.#backend.state.line.dashes];
  }

  setLineDash(segments: Iterable<number>): void {
    if (!isIterable(segments)) throw refusal('setLineDash', segments, 'is not a sequence');
    const dashes = Array.from(segments, toDouble);
    if (!dashes.every((length) => length >= 0 && length < Infinity)) return;
    const { state } = this.#backend;
    state.line = { ...state.line, dashes: dashes.length % 2 ? dashes.concat(dashes) : dashes };
  }

  createLinearGradient(...values: number[]): CanvasGradient {
    return createGradient(this.#backend.renderer.context, 'Linear', values);
  }

  createRadialGradient(...values: number[]): CanvasGradient {
    return createGradient(this.#backend.renderer.context, 'Radial', values);
  }

  createConicGradient(...values: number[]): CanvasGradient {
    return createGradient(this.#backend.renderer.context, 'Conic', values);
  }

  createPattern(image: CanvasImageSource, repetition: string | null): CanvasPattern | null {
    if (arguments.length < 2) throw tooFew('createPattern', 2, arguments.length);
    const { renderer } = this.#backend;
    renderer.awaitImage(image);
    return createPattern(renderer.context, withPixels(image), repetition);
  }

  // The current path. The methods that it shares with `FarPath2D` are in `PathBuilder`.

  [writablePath](): PathData {
    const backend = this.#backend;
    return backend.path.writable(backend.viewport);
  }

  beginPath(): void {
    this.#backend.path.clear();
  }

  override closePath(): void {
    this.#backend.path.close(this.#backend.viewport);
  }

  override arc(x: number, y: number, radius: number, start: number, end: number, counterclockwise = false): void {
    if (arguments.length < 5) throw tooFew('arc', 5, arguments.length);
    if (!this.#backend.path.holdArc(x, y, radius, start, end, counterclockwise))
      super.arc(x, y, radius, start, end, counterclockwise);
  }

  fill(first?: unknown, second?: unknown): void {
    if (arguments.length === 0 && this.#canSkipPath(0)) return;
    const path = pathIn('fill', arguments.length, first);
    this.#backend.fill(path ?? this.#currentShape(), readFillRule('fill', path ? second : first));
  }

  stroke(path?: unknown): void {
    const { state } = this.#backend;
    if (arguments.length === 0 && state.line.strokeUnits === 'user' && this.#canSkipPath(reachOfPen(state))) return;
    this.#backend.stroke(arguments.length > 0 ? requirePath('stroke', path) : this.#currentShape());
  }

  clip(first?: unknown, second?: unknown): void {
    const given = pathIn('clip', arguments.length, first);
    const rule = readFillRule('clip', given ? second : first);
    const { state } = this.#backend;
    if (!isInvertible(state.transform)) return;
    const path = copyOf(given ?? this.#currentShape());
    state.clip = { path, rule, transform: new Transform().copy(state.transform), parent: state.clip };
  }

  isPointInPath(...values: unknown[]): boolean {
    if (values.length < 2) throw tooFew('isPointInPath', 2, values.length);
    const hasPath = values.length > 3 || (values.length === 3 && asPath(values[0]));
    const path = hasPath ? requirePath('isPointInPath', values.shift()) : this.#currentShape();
    return this.#hits(path, values, readFillRule('isPointInPath', values[2]));
  }

  isPointInStroke(...values: unknown[]): boolean {
    if (values.length < 2) throw tooFew('isPointInStroke', 2, values.length);
    const path = values.length > 2 ? requirePath('isPointInStroke', values.shift()) : this.#currentShape();
    return this.#hits(path, values);
  }

  drawFocusIfNeeded(...values: unknown[]): void {
    const path = values.length > 1 ? requirePath('drawFocusIfNeeded', values.shift()) : this.#currentShape();
    this.#backend.focusRing(path, values[0] as Element);
  }

  // Rectangles

  fillRect(x: number, y: number, width: number, height: number): void {
    if (arguments.length < 4) throw tooFew('fillRect', 4, arguments.length);
    x = toDouble(x);
    y = toDouble(y);
    width = toDouble(width);
    height = toDouble(height);
    const backend = this.#backend;
    if (backend.canSkip(x, y, Math.abs(width) + Math.abs(height))) return;
    if (allFinite(x, y, width, height)) backend.fillRect(x, y, width, height);
  }

  strokeRect(x: number, y: number, width: number, height: number): void {
    if (arguments.length < 4) throw tooFew('strokeRect', 4, arguments.length);
    x = toDouble(x);
    y = toDouble(y);
    width = toDouble(width);
    height = toDouble(height);
    if (allFinite(x, y, width, height)) this.#backend.strokeRect(x, y, width, height);
  }

  clearRect(x: number, y: number, width: number, height: number): void {
    if (arguments.length < 4) throw tooFew('clearRect', 4, arguments.length);
    [x, y, width, height] = [x, y, width, height].map(toDouble);
    if (allFinite(x, y, width, height)) this.#backend.clearRect(x, y, width, height);
  }

  clearCanvas(): void {
    this.#backend.clearCanvas();
  }

  // Text

  fillText(text: string, x: number, y: number, maxWidth?: number): void {
    if (arguments.length < 3) throw tooFew('fillText', 3, arguments.length);
    this.#text(false, `${text}`, toDouble(x), toDouble(y), maxWidth);
  }

  strokeText(text: string, x: number, y: number, maxWidth?: number): void {
    if (arguments.length < 3) throw tooFew('strokeText', 3, arguments.length);
    this.#text(true, `${text}`, toDouble(x), toDouble(y), maxWidth);
  }

  measureText(text: string): TextMetrics {
    if (arguments.length < 1) throw tooFew('measureText', 1, 0);
    const { state, renderer } = this.#backend;
    return measureText(renderer, state.text, `${text}`);
  }

  // Images and pixels

  drawImage(
    image: CanvasImageSource,
    a: number,
    b: number,
    c = NaN,
    d = NaN,
    e = NaN,
    f = NaN,
    g = NaN,
    h = NaN,
  ): void {
    const count = arguments.length;
    if (count !== 3 && count !== 5 && count < 9)
      throw new TypeError(`drawImage: 3, 5 or 9 arguments required, but ${count} present`);
    if (count === 3) return this.#image(image, undefined, false, toDouble(a), toDouble(b), 0, 0);
    if (count === 5) return this.#image(image, undefined, true, toDouble(a), toDouble(b), toDouble(c), toDouble(d));
    const source: SourceRect = [toDouble(a), toDouble(b), toDouble(c), toDouble(d)];
    this.#image(image, source, true, toDouble(e), toDouble(f), toDouble(g), toDouble(h));
  }

  getImageData(...values: Parameters<CanvasImageData['getImageData']>): ImageData {
    return this.#backend.getImageData(values);
  }

  putImageData(...values: Parameters<CanvasImageData['putImageData']>): void {
    this.#backend.putImageData(values);
  }

  #multiply(resets: boolean, a: number, b: number, c: number, d: number, e: number, f: number): void {
    if (!allFinite(a, b, c, d, e, f)) return;
    const transform = this.#backend.stateStack.editTransform();
    if (resets) transform.set(a, b, c, d, e, f);
    else transform.translate(e, f).multiply(a, b, c, d);
  }

  #accept(style: PaintStyle): string | Paint {
    const { colors } = this.#backend.renderer;
    return typeof style === 'string' ? colors.accept(style) : (paintFor(style) ?? colors.accept(`${style}`));
  }

  #describe(style: string | Paint): PaintStyle {
    return typeof style === 'string' ? this.#backend.renderer.colors.normalise(style) : style.source;
  }

  #currentShape(): Shape {
    return this.#backend.path.shape(this.#backend.viewport);
  }

  #canSkipPath(margin: number): boolean {
    const backend = this.#backend;
    const bounds = backend.path.userBounds();
    if (!bounds) return false;
    // The bounds of an arc are rounded sums.
    const slack = (Math.abs(bounds.left) + Math.abs(bounds.top)) * Number.EPSILON;
    return backend.canSkip(bounds.left, bounds.top, bounds.width + bounds.height + margin + slack);
  }

  #hits(path: Shape | Path2D, point: unknown[], rule?: CanvasFillRule): boolean {
    const [x, y] = (point as number[]).slice(0, 2).map(toDouble);
    const { renderer, state, viewport } = this.#backend;
    return allFinite(x, y) && hitTest(renderer, state, projectionAt(viewport.camera, state, x, y), path, rule);
  }

  #text(isStroke: boolean, text: string, x: number, y: number, givenWidth: number | undefined): void {
    const maxWidth = givenWidth === undefined ? undefined : toDouble(givenWidth);
    if (maxWidth !== undefined && !(maxWidth > 0 && maxWidth < Infinity)) return;
    if (allFinite(x, y)) this.#backend.text(isStroke, text, x, y, maxWidth);
  }

  #image(
    image: CanvasImageSource,
    source: SourceRect | undefined,
    isSized: boolean,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void {
    const backend = this.#backend;
    const isFinite = allFinite(x, y, width, height) && (!source || allFinite(...source));
    // The browser draws nothing for these numbers, but still throws for what is no image.
    if (!isFinite) backend.renderer.context.drawImage(image, NaN, NaN);
    else backend.image(withPixels(image), source, x, y, isSized ? width : NaN, isSized ? height : NaN);
  }
}

/** The path among the arguments `(rule?)` or `(path, rule?)`. */
function pathIn(method: string, count: number, first: unknown): Shape | Path2D | undefined {
  return count === 0 ? undefined : count === 1 ? asPath(first) : requirePath(method, first);
}

/** A path that later calls will not change. */
function copyOf(path: Shape | Path2D): Shape | Path2D {
  if (!isShape(path)) return new (path.constructor as typeof Path2D)(path);
  const { data, frame, index, runs } = path;
  return { data: data.snapshot(), frame: frame && new Transform().copy(frame), index, runs: runs?.slice() };
}

// Apart from `adopt`, where the closure would keep the first canvas alive for ever.
function passOn(name: (typeof PASSED_ON)[number]): void {
  Object.defineProperty(Context2D.prototype, name, {
    configurable: true,
    writable: true,
    value(this: Context2D, ...values: unknown[]): unknown {
      const { context } = this[BACKEND].renderer;
      return Reflect.apply(context[name], context, values);
    },
  });
}

/** Gives contexts the optional members of this engine, and lets `for…in` list what it lists natively. */
function adopt(native: NativeContext): void {
  if (adopted.has(native.constructor)) return;
  adopted.add(native.constructor);
  const { prototype } = Context2D;
  defineGroupedSettings(prototype, native);
  for (const name of PASSED_ON) if (name in native && !(name in prototype)) passOn(name);
  for (const name in native) {
    const descriptor =
      Object.getOwnPropertyDescriptor(prototype, name) ?? Object.getOwnPropertyDescriptor(PathBuilder.prototype, name);
    if (descriptor) Object.defineProperty(prototype, name, { ...descriptor, enumerable: true });
  }
}
