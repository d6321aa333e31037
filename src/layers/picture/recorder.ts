import { far, type FarContext, FarPath2D, type Rect } from '../../context/index.js';
import { heightOf, widthOf } from '../../geometry/image-size.js';
import { readOffset } from '../../geometry/number-text.js';
import { allFinite } from '../../geometry/scalar.js';
import { Transform } from '../../geometry/transform.js';
import { createCanvas } from '../bitmap.js';
import { frozen } from './paints.js';
import { PathLog } from './path-log.js';
import { Recording } from './recording.js';
import { type Action, type Clip, type Outline, type Scope, type Settings, type Style } from './shape.js';

/** The properties that a scope holds, in the order in which they must be set. */
export const SETTINGS = (
  'font fontStretch fontVariantCaps fontKerning textRendering letterSpacing wordSpacing textAlign textBaseline direction ' +
  'lang lineWidth lineCap lineJoin miterLimit lineDashOffset globalAlpha globalCompositeOperation filter ' +
  'imageSmoothingEnabled imageSmoothingQuality shadowColor shadowBlur shadowOffsetX shadowOffsetY'
).split(' ');

/** Distinct settings remembered for reuse. */
const MOST_REMEMBERED = 4096;
const NOWHERE: Rect = { x: NaN, y: NaN, width: NaN, height: NaN };

interface State extends Scope {
  readonly tag: unknown;
}

/**
 * Turns painting calls into shapes. A real context of one pixel, the probe, takes every other
 * call first, so exceptions, ignored values and getters are exactly the context's own.
 */
export class Recorder {
  readonly probe: FarContext = far(createCanvas(1, 1)).getContext('2d');
  recording = new Recording();
  /** Told when shapes come or go. */
  readonly watchers = new Set<WeakRef<{ changed(): void }>>();
  path = new PathLog();
  tag: unknown = undefined;
  /** The transform, with all its digits, behind each matrix that `getTransform` gave. */
  readonly #handedOut = new WeakMap<object, Transform>();
  readonly #remembered = new Map<string, Settings>();
  readonly #defaults: Scope = {
    transform: new Transform(),
    settings: Object.fromEntries([
      ...SETTINGS.filter((name) => name in this.probe).map((name) => [name, Reflect.get(this.probe, name)]),
      ['lineDash', []],
    ]),
    clip: undefined,
  };
  scope = this.#defaults;
  #saved: State[] = [];

  save(): void {
    this.#saved.push({ ...this.scope, tag: this.tag });
  }

  restore(): void {
    const state = this.#saved.pop();
    if (state) ({ tag: this.tag, ...this.scope } = state);
  }

  clear(): void {
    this.recording = new Recording();
    this.#announce();
  }

  reset(): void {
    this.clear();
    this.path = new PathLog();
    this.scope = this.#defaults;
    this.tag = undefined;
    this.#saved = [];
  }

  /** Call after the probe has been given these settings. */
  noteSettings(...names: string[]): void {
    const read = (name: string): unknown =>
      name === 'lineDash' ? this.probe.getLineDash() : Reflect.get(this.probe, name);
    const changes = names.filter((name) => name in this.scope.settings).map((name) => [name, read(name)] as const);
    if (changes.every(([name, value]) => this.scope.settings[name] === value)) return;
    const settings = { ...this.scope.settings, ...Object.fromEntries(changes) };
    const key = Object.values(settings).join('|');
    if (this.#remembered.size === MOST_REMEMBERED) this.#remembered.clear();
    if (!this.#remembered.has(key)) this.#remembered.set(key, settings);
    this.scope = { ...this.scope, settings: this.#remembered.get(key)! };
  }

  getTransform(): DOMMatrix {
    const matrix = this.probe.getTransform();
    this.#handedOut.set(matrix, this.scope.transform);
    return matrix;
  }

  /** Call after the probe has taken this call. */
  noteTransform(method: string, values: unknown[]): void {
    const { a, b, c, d, e, f } = this.probe.getTransform();
    // A DOMMatrix cannot hold all the digits of a translation, so they are followed here.
    const given = method === 'setTransform' ? this.#handedOut.get(values[0] as object) : undefined;
    const transform = new Transform().copy(given ?? this.scope.transform);
    if (method === 'translate' || method === 'transform') {
      const [x, y] = values.slice(method === 'translate' ? 0 : 4).map((value) => readOffset(value));
      if (allFinite(x.hi, y.hi)) transform.translateExactly(x, y);
    }
    const isExplicit = method === 'setTransform' && values.length >= 6;
    const eLow = !isExplicit && transform.e === e ? transform.eLow : 0;
    const fLow = !isExplicit && transform.f === f ? transform.fLow : 0;
    transform.set(a, b, c, d, e, f, eLow, fLow);
    this.scope = { ...this.scope, transform };
  }

  rectangle(
    method: 'fillRect' | 'strokeRect' | 'clearRect',
    x: number,
    y: number,
    width: number,
    height: number,
  ): void {
    if (allFinite(x, y, width, height)) this.#add(method, method === 'strokeRect', { x, y, width, height }, true);
  }

  outline(method: 'fill' | 'stroke' | 'clip', values: unknown[]): void {
    const given = typeof values[0] === 'object' && values[0] ? (values.shift() as Path2D) : undefined;
    const rule = method === 'stroke' ? undefined : (values[0] as CanvasFillRule | undefined);
    const outline: Outline = given ? new (given.constructor as typeof Path2D)(given) : this.path.outline();
    if (method === 'clip') {
      const clip: Clip = { outline, rule, transform: this.scope.transform, parent: this.scope.clip };
      this.scope = { ...this.scope, clip };
    } else if (given) {
      const bounds = given instanceof FarPath2D ? given.bounds : NOWHERE;
      if (bounds) this.#add({ method, outline, rule }, method === 'stroke', bounds, true);
    } else {
      const { left: x, top: y, width, height } = this.path.box();
      if (x < Infinity)
        this.#add({ method, outline, rule }, method === 'stroke', { x, y, width, height }, this.path.isBounded);
    }
  }

  text(method: 'fillText' | 'strokeText', [given, ...rest]: unknown[]): void {
    const text = `${given}`;
    const [x, y, maxWidth] = (rest as number[]).map((value, index) =>
      index === 2 && value === undefined ? value : +value,
    );
    const metrics = this.probe.measureText(text);
    const squeeze = Math.min(1, (maxWidth ?? Infinity) / metrics.width) || 1;
    // Browsers round these to pixels of the font, and a glyph may stray a little.
    const pad = (metrics.fontBoundingBoxAscent + metrics.fontBoundingBoxDescent) / 8;
    const [left, right] = [metrics.actualBoundingBoxLeft, metrics.actualBoundingBoxRight].map(
      (side) => side * squeeze + pad,
    );
    const [above, below] = [metrics.actualBoundingBoxAscent + pad, metrics.actualBoundingBoxDescent + pad];
    const box = { x: x - left, y: y - above, width: left + right, height: above + below };
    if (allFinite(x, y)) this.#add({ method, values: [text, x, y, maxWidth] }, method === 'strokeText', box, true);
  }

  image([image, ...rest]: unknown[]): void {
    const numbers = (rest as number[]).slice(0, 8).map((value) => +value);
    const [x, y, width = widthOf(image as object) || NaN, height = heightOf(image as object)] = numbers.slice(-4);
    if (numbers.every(Number.isFinite))
      this.#add({ method: 'drawImage', values: [image, ...numbers] }, false, { x, y, width, height }, true);
  }

  #add(action: Action, isStroke: boolean, { x, y, width, height }: Rect, isBounded: boolean): void {
    const style: Style = frozen(isStroke ? this.probe.strokeStyle : this.probe.fillStyle);
    this.recording.add({ action, scope: this.scope, style, tag: this.tag, x, y, width, height }, isBounded);
    if (this.watchers.size > 0) this.#announce();
  }

  #announce(): void {
    for (const reference of this.watchers) {
      const watcher = reference.deref();
      if (watcher) watcher.changed();
      else this.watchers.delete(reference);
    }
  }
}
