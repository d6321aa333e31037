import { heightOf, widthOf } from '../../geometry/image-size.js';
import { isInvertible } from '../../geometry/mapping.js';
import { allFinite } from '../../geometry/scalar.js';
import { Transform } from '../../geometry/transform.js';
import { hitTest } from '../render/hit-test.js';
import type { SourceRect } from '../render/image-crop.js';
import { checkImage, drawImage, drawUnsizedImage } from '../render/images.js';
import { reachOfPen } from '../render/pens.js';
import { clearRect, fillRect, strokeRect } from '../render/rects.js';
import { drawFocusRing, fillNativePath, fillShape, strokeNativePath, strokeShape } from '../render/shapes.js';
import { drawText, measureText } from '../render/text.js';
import { isShape } from '../render/trace.js';
import type { Shape } from '../state.js';
import { readFillRule, tooFew } from './arguments.js';
import { asPath, requirePath } from './far-path.js';
import { StyleMembers } from './style-members.js';

/** The context's painting calls and hit tests. */
export abstract class DrawingMembers extends StyleMembers {
  fillRect(x: number, y: number, width: number, height: number): void {
    if (arguments.length < 4) throw tooFew('fillRect', 4, arguments.length);
    const reach = Math.abs((width = +width)) + Math.abs((height = +height));
    if (!this.renderer.canSkip(this.lens.viewport, (x = +x), (y = +y), reach)) this.#fillRect(x, y, width, height);
  }

  strokeRect(x: number, y: number, width: number, height: number): void {
    if (arguments.length < 4) throw tooFew('strokeRect', 4, arguments.length);
    const { renderer } = this;
    if (!allFinite((x = +x), (y = +y), (width = +width), (height = +height)) || !this.#begin()) return;
    do strokeRect(renderer, x, y, width, height);
    while (renderer.again());
  }

  clearRect(x: number, y: number, width: number, height: number): void {
    if (arguments.length < 4) throw tooFew('clearRect', 4, arguments.length);
    const { renderer } = this;
    if (!allFinite((x = +x), (y = +y), (width = +width), (height = +height))) return;
    if (renderer.begin(this.lens.viewport)) clearRect(renderer, x, y, width, height);
  }

  fill(first?: unknown, second?: unknown): void {
    if (arguments.length === 0 && this.#canSkipPath(0)) return;
    const path = this.#pathIn('fill', arguments.length, first);
    this.#fill(path ?? this.#currentShape(), readFillRule('fill', path ? second : first));
  }

  stroke(path?: unknown): void {
    if (arguments.length === 0 && this.#canSkipPath(reachOfPen(this.renderer.now))) return;
    const shape = arguments.length > 0 ? requirePath('stroke', path) : this.#currentShape();
    if (!this.#begin()) return;
    const { renderer } = this;
    do {
      if (isShape(shape)) strokeShape(renderer, shape);
      else strokeNativePath(renderer, shape);
    } while (renderer.again());
  }

  clip(first?: unknown, second?: unknown): void {
    const given = this.#pathIn('clip', arguments.length, first);
    const rule = readFillRule('clip', given ? second : first);
    const { now } = this.renderer;
    if (!isInvertible(now.transform)) return;
    const live = given ?? this.#currentShape();
    const path = isShape(live)
      ? { data: live.data.snapshot(), frame: live.frame && new Transform().copy(live.frame), index: live.index }
      : new (live.constructor as typeof Path2D)(live);
    now.clip = { path, rule, transform: new Transform().copy(now.transform), parent: now.clip };
  }

  isPointInPath(...values: unknown[]): boolean {
    if (values.length < 2) throw tooFew('isPointInPath', 2, values.length);
    const hasPath = values.length > 3 || (values.length === 3 && asPath(values[0]));
    const path = hasPath ? requirePath('isPointInPath', values.shift()) : this.#currentShape();
    return this.#hits(path, values, readFillRule('isPointInPath', values[2]));
  }

  isPointInStroke(...values: unknown[]): boolean {
    if (values.length < 2) throw tooFew('isPointInStroke', 2, values.length);
    return this.#hits(
      values.length > 2 ? requirePath('isPointInStroke', values.shift()) : this.#currentShape(),
      values,
    );
  }

  drawFocusIfNeeded(...values: unknown[]): void {
    const path = values.length > 1 ? requirePath('drawFocusIfNeeded', values.shift()) : this.#currentShape();
    if (this.renderer.begin(this.lens.viewport)) drawFocusRing(this.renderer, path, values[0] as Element);
  }

  fillText(text: string, x: number, y: number, maxWidth?: number): void {
    if (arguments.length < 3) throw tooFew('fillText', 3, arguments.length);
    this.#drawText(false, `${text}`, +x, +y, maxWidth);
  }

  strokeText(text: string, x: number, y: number, maxWidth?: number): void {
    if (arguments.length < 3) throw tooFew('strokeText', 3, arguments.length);
    this.#drawText(true, `${text}`, +x, +y, maxWidth);
  }

  measureText(text: string): TextMetrics {
    if (arguments.length < 1) throw tooFew('measureText', 1, 0);
    return measureText(this.renderer, `${text}`);
  }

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
    if (count === 5) this.#drawImage(image, undefined, +a, +b, +c, +d);
    else if (count >= 9) this.#drawImage(image, [+a, +b, +c, +d], +e, +f, +g, +h);
    else if (count !== 3) throw new TypeError(`drawImage: 3, 5 or 9 arguments required, but ${count} present`);
    else if (image && widthOf(image) > 0) this.#drawImage(image, undefined, +a, +b, widthOf(image), heightOf(image));
    else if (!allFinite((a = +a), (b = +b)) || !this.#begin()) this.renderer.context.drawImage(image, NaN, NaN);
    else {
      do drawUnsizedImage(this.renderer, image, a, b);
      while (this.renderer.again());
    }
  }

  #begin(): boolean {
    return this.renderer.beginPainting(this.lens.viewport);
  }

  #canSkipPath(margin: number): boolean {
    const { renderer } = this;
    const bounds = renderer.path.userBounds();
    if (!bounds) return false;
    // The bounds of an arc are rounded sums.
    const slack = (Math.abs(bounds.left) + Math.abs(bounds.top)) * Number.EPSILON;
    return renderer.canSkip(this.lens.viewport, bounds.left, bounds.top, bounds.width + bounds.height + margin + slack);
  }

  #fillRect(x: number, y: number, width: number, height: number): void {
    if (!allFinite(x, y, width, height) || !this.#begin()) return;
    do fillRect(this.renderer, x, y, width, height);
    while (this.renderer.again());
  }

  #fill(shape: Shape | Path2D, rule: CanvasFillRule): void {
    if (!this.#begin()) return;
    const { renderer } = this;
    do {
      if (isShape(shape)) fillShape(renderer, shape, rule);
      else fillNativePath(renderer, shape, rule);
    } while (renderer.again());
  }

  #currentShape(): Shape {
    return this.renderer.path.shape(this.lens.viewport);
  }

  /** The path among the arguments `(rule?)` or `(path, rule?)`. */
  #pathIn(method: string, count: number, first: unknown): Shape | Path2D | undefined {
    return count === 0 ? undefined : count === 1 ? asPath(first) : requirePath(method, first);
  }

  #hits(path: Shape | Path2D, point: unknown[], rule?: CanvasFillRule): boolean {
    const [x, y] = (point as number[]).slice(0, 2).map((value) => +value);
    return allFinite(x, y) && hitTest(this.renderer, this.lens.viewport, path, x, y, rule);
  }

  #drawText(isStroke: boolean, text: string, x: number, y: number, maxWidth: number | undefined): void {
    if (maxWidth !== undefined && !((maxWidth = +maxWidth) > 0 && maxWidth < Infinity)) return;
    if (!allFinite(x, y) || !this.#begin()) return;
    do drawText(this.renderer, isStroke, text, x, y, maxWidth);
    while (this.renderer.again());
  }

  #drawImage(
    image: CanvasImageSource,
    source: SourceRect | undefined,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void {
    const { renderer } = this;
    const isFinite = allFinite(x, y, width, height) && (!source || allFinite(...source));
    if (!isFinite) return renderer.context.drawImage(image, NaN, NaN);
    if (!this.#begin()) return checkImage(renderer, image);
    do drawImage(renderer, image, source, x, y, width, height);
    while (renderer.again());
  }
}
