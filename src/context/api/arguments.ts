// Argument handling as Web IDL and the HTML standard lay it down.
import type { Radius } from '../../geometry/path/arcs.js';
import { describe, refusal } from '../../errors/refusal.js';
import { allFinite } from '../../geometry/scalar.js';
import type { Matrix } from '../../geometry/transform.js';

/** A number as Web IDL converts it. */
export function toDouble(value: number): number {
  return typeof value === 'number' ? value : converted(value);
}

function converted(value: unknown): number {
  if (typeof value !== 'bigint') return +(value as number);
  throw new TypeError(
    `${describe(value)} is a bigint: give it to translate() or pin(), and draw with numbers from there`,
  );
}

export function tooFew(method: string, needed: number, given: number): TypeError {
  return new TypeError(`${method}: ${needed} argument${needed > 1 ? 's' : ''} required, but only ${given} present`);
}

export function negativeRadius(method: string, radius: number): DOMException {
  return new DOMException(`${method}: the radius ${radius} is negative`, 'IndexSizeError');
}

export function readFillRule(method: string, value: unknown): CanvasFillRule {
  const rule = value === undefined ? 'nonzero' : `${value}`;
  if (rule === 'nonzero' || rule === 'evenodd') return rule;
  throw refusal(method, value, 'is neither a path nor a fill rule');
}

const ALIASES = { a: 'm11', b: 'm12', c: 'm21', d: 'm22', e: 'm41', f: 'm42' } as const;

/** @returns The matrix, or nothing if an entry is not finite. */
export function readMatrix(method: string, init: DOMMatrix2DInit | null | undefined): Matrix | undefined {
  init ??= {};
  if (Object(init) !== init) throw refusal(method, init, 'is not a matrix');
  const matrix = { a: 1, b: 0, c: 0, d: 1, e: 0, f: 0 };
  for (const name of Object.keys(ALIASES) as (keyof Matrix)[]) {
    const given = [init[name], init[ALIASES[name]]].filter((value) => value !== undefined).map((value) => +value);
    if (new Set(given).size > 1) throw new TypeError(`${method}: ${name} and ${ALIASES[name]} differ`);
    matrix[name] = given[0] ?? matrix[name];
  }
  return Object.values(matrix).every(Number.isFinite) ? matrix : undefined;
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return Object(value) === value && (value as Iterable<unknown>)[Symbol.iterator] !== undefined;
}

export function toRadii(given: unknown): Radius[] {
  return Array.from(isIterable(given) ? given : [given], (radius): Radius => {
    if (radius !== undefined && radius !== null && Object(radius) !== radius)
      return [toDouble(radius as number), toDouble(radius as number)];
    const { x = 0, y = 0 } = (radius ?? {}) as DOMPointInit;
    return [toDouble(x), toDouble(y)];
  });
}

/** @returns The radius of each of the four corners, or nothing if one is not finite. */
export function cornerRadii(radii: Radius[]): Radius[] | undefined {
  if (radii.length < 1 || radii.length > 4) throw new RangeError(`roundRect: ${radii.length} radii given, not 1 to 4`);
  for (const [x, y] of radii) {
    if (!allFinite(x, y)) return undefined;
    if (x < 0 || y < 0) throw new RangeError(`roundRect: the radius ${Math.min(x, y)} is negative`);
  }
  const [first, second = first, third = first, fourth = second] = radii;
  return [first, second, third, fourth];
}
