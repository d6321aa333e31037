// What `restyle` says about the shapes of one tag or group: how it is read, and how two styles combine.
import { getOrInsert, type Paint, paintFor } from '../../context/internal.js';
import { refusal, requireObject } from '../../errors/refusal.js';
import {
  type Coordinate,
  MAX_MAGNITUDE,
  readExact,
  readNumber,
  readOpacity,
  readPositive,
} from '../../geometry/number-text.js';
import { Transform } from '../../geometry/transform.js';
import { readColor } from '../host.js';

/** A matrix, named as in `DOMMatrix`, whose translation keeps all its digits. */
export interface StyleMatrix<Offset = number | string> {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly e: Offset;
  readonly f: Offset;
}

/** How the shapes of a tag or a group differ from their recording. */
export interface PictureStyle {
  /** What is hidden is not picked either. */
  readonly visible?: boolean;
  /** `false` lets picks pass through. */
  readonly pickable?: boolean;
  /** In place of the recorded one, as the next two are. */
  readonly fillStyle?: string | CanvasGradient | CanvasPattern;
  readonly strokeStyle?: string | CanvasGradient | CanvasPattern;
  readonly lineWidth?: number;
  /** From 0 to 1. It multiplies each shape's alpha. */
  readonly opacity?: number;
  /**
   * The shapes show only from `minScale` to `maxScale`, in CSS pixels per unit along the picture's x. Bounds ignore
   * both.
   */
  readonly minScale?: number;
  readonly maxScale?: number;
  /** Shapes paint by it, 0 by default, and then as recorded. It holds across nested pictures. */
  readonly order?: number;
  /**
   * For tags, and ignored for groups: a matrix that is applied to the recorded shapes and their clips. Setting it
   * replaces the whole matrix. `e` and `f` may be bigints or text.
   * @example
   * picture.restyle('door', { transform: { a: 2, d: 2, e: 10n ** 24n } });
   */
  readonly transform?: StyleMatrix;
}

/** Members to add to a style. `null` takes one away. */
export type PictureStyleInit = {
  readonly [Name in Exclude<keyof PictureStyle, 'transform'>]?: PictureStyle[Name] | null;
} & { readonly transform?: Partial<StyleMatrix<Coordinate>> | null };

/** A scale that has been through a rotation may be this much off. */
const SCALE_NOISE = 1e-9;

const ids = new WeakMap<object, number>();
let idCount = 0;

/** Text that tells values apart, objects by their identity. */
export function keyOf(value: unknown): string {
  if (Object(value) !== value) return value === undefined ? '' : `${(typeof value)[0]}${String(value)}`;
  return `#${getOrInsert(ids, value as object, () => idCount++)}`;
}

/** A style as drawing uses it. Once made, it never changes. */
export class Style {
  visible: boolean | undefined = undefined;
  pickable: boolean | undefined = undefined;
  fillStyle: string | Paint | undefined = undefined;
  strokeStyle: string | Paint | undefined = undefined;
  lineWidth: number | undefined = undefined;
  opacity: number | undefined = undefined;
  minScale: number | undefined = undefined;
  maxScale: number | undefined = undefined;
  order: number | undefined = undefined;
  transform: Transform | undefined = undefined;
  /** Set by `atScale`. */
  meetsMinScale: boolean | undefined = undefined;
  meetsMaxScale: boolean | undefined = undefined;

  #key: string | undefined;

  /** @param data What `styleOf` gives. Styles that are made from others have none. */
  constructor(readonly data: PictureStyle = {}) {}

  get hasScaleLimits(): boolean {
    return this.minScale !== undefined || this.maxScale !== undefined;
  }

  /** The scales at which `atScale` changes. */
  get scaleLimits(): number[] {
    return [this.minScale! * (1 - SCALE_NOISE), this.maxScale! * (1 + SCALE_NOISE)].filter((limit) => limit >= 0);
  }

  /** Whether it changes where shapes reach. */
  get hasGeometry(): boolean {
    return !!this.transform || this.lineWidth !== undefined;
  }

  get isShown(): boolean {
    return this.visible !== false && this.meetsMinScale !== false && this.meetsMaxScale !== false;
  }

  /** Equal for styles that look the same at their scale, transforms aside, and empty for one that says nothing. */
  get key(): string {
    if (this.#key !== undefined) return this.#key;
    const { visible, pickable, fillStyle, strokeStyle, lineWidth, opacity, meetsMinScale, meetsMaxScale, order } = this;
    const members = [
      visible,
      pickable,
      fillStyle,
      strokeStyle,
      lineWidth,
      opacity,
      meetsMinScale,
      meetsMaxScale,
      order,
    ];
    return (this.#key = members.map(keyOf).join(';').replace(/;+$/, ''));
  }

  /** The same style, knowing whether a scale meets its limits. NaN meets all. */
  atScale(scale: number): Style {
    if (!this.hasScaleLimits) return this;
    const { minScale, maxScale } = this;
    const style = Object.assign(new Style(), this);
    if (minScale !== undefined) style.meetsMinScale = !(scale < minScale * (1 - SCALE_NOISE));
    if (maxScale !== undefined) style.meetsMaxScale = !(scale > maxScale * (1 + SCALE_NOISE));
    return style;
  }
}

/** The members of `winner`, and those of `loser` that it lacks. Both have been through `atScale`. Transforms are left out. */
export function merged(winner: Style | undefined, loser: Style | undefined): Style | undefined {
  if (!winner || !loser) return winner ?? loser;
  const style = new Style();
  style.visible = winner.visible ?? loser.visible;
  style.pickable = winner.pickable ?? loser.pickable;
  style.fillStyle = winner.fillStyle ?? loser.fillStyle;
  style.strokeStyle = winner.strokeStyle ?? loser.strokeStyle;
  style.lineWidth = winner.lineWidth ?? loser.lineWidth;
  style.opacity = winner.opacity ?? loser.opacity;
  style.meetsMinScale = winner.meetsMinScale ?? loser.meetsMinScale;
  style.meetsMaxScale = winner.meetsMaxScale ?? loser.meetsMaxScale;
  style.order = winner.order ?? loser.order;
  return style;
}

function readBoolean(value: unknown, name: string): boolean {
  if (typeof value !== 'boolean') throw refusal(name, value, 'is not true or false');
  return value;
}

function readPaint(value: unknown, name: string): string | Paint {
  const paint = paintFor(value);
  return paint ? (paint.frozen?.() ?? paint) : readColor(value, name);
}

function readScaleLimit(value: unknown, name: string): number {
  // JSON has no Infinity.
  const limit = value === Infinity ? MAX_MAGNITUDE : readNumber(value, name);
  if (limit < 0) throw refusal(name, value, 'must be 0 or more', RangeError);
  return limit;
}

/** @returns The transform, and the matrix as plain data. */
function readTransform(value: unknown): [Transform, StyleMatrix] {
  const given = requireObject(value, 'transform') as Partial<StyleMatrix<Coordinate>>;
  if (![...'abcdef'].some((name) => name in given))
    throw refusal('transform', value, 'has none of a, b, c, d, e and f');
  const [a, b, c, d] = (['a', 'b', 'c', 'd'] as const).map((name) =>
    readNumber(given[name] ?? ('ad'.includes(name) ? 1 : 0), `transform.${name}`),
  );
  const [x, y] = [readExact(given.e ?? 0, 'transform.e'), readExact(given.f ?? 0, 'transform.f')];
  const [e, f] = [given.e ?? 0, given.f ?? 0].map((offset) => (typeof offset === 'bigint' ? `${offset}` : offset));
  return [new Transform().set(a, b, c, d, x.hi, y.hi, x.lo, y.lo), Object.freeze({ a, b, c, d, e, f })];
}

const READERS: Record<string, (value: unknown, name: string) => unknown> = {
  visible: readBoolean,
  pickable: readBoolean,
  fillStyle: readPaint,
  strokeStyle: readPaint,
  lineWidth: readPositive,
  opacity: readOpacity,
  minScale: readScaleLimit,
  maxScale: readScaleLimit,
  order: readNumber,
  transform: readTransform,
};

/**
 * @returns `before` with these members; nothing if that leaves none.
 * @throws TypeError or RangeError, naming the member at fault.
 */
export function readStyle(init: PictureStyleInit, before: Style | undefined): Style | undefined {
  if (Array.isArray(requireObject(init, 'style'))) throw refusal('style', init, 'is not a style');
  const data: Record<string, unknown> = { ...before?.data };
  const style = before ? Object.assign(new Style(), before, { data }) : new Style(data);
  const members = style as unknown as Record<string, unknown>;
  for (const name in init) {
    const value = init[name as keyof PictureStyleInit];
    if (!Object.hasOwn(READERS, name)) throw refusal('style', name, `is not one of ${Object.keys(READERS).join(', ')}`);
    if (value === undefined) continue;
    if (value === null) {
      members[name] = undefined;
      delete data[name];
    } else if (name === 'transform') [style.transform, data.transform] = readTransform(value);
    else {
      const read = (members[name] = READERS[name](value, name));
      data[name] = typeof read === 'number' ? read : value;
    }
  }
  if (style.minScale! > style.maxScale!)
    throw refusal('minScale', style.minScale, `is greater than maxScale, ${style.maxScale}`, RangeError);
  return Object.keys(data).length > 0 ? style : undefined;
}
