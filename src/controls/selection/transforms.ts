// What a move, a resize and a turn do to the world, and so to a tag's transform.
import type { Position } from '../../camera/camera.js';
import { toDecimal } from '../../geometry/decimal.js';
import { add, type Exact, exact, subtract } from '../../geometry/exact.js';
import { IDENTITY, isInvertible, Mapping } from '../../geometry/mapping.js';
import { cosSin, hypot, type Vertex } from '../../geometry/scalar.js';
import { type Linear, Transform } from '../../geometry/transform.js';
import type { StyleMatrix } from '../../picture/style/style.js';
import { CENTER, type OrientedBox, pointIn, toLocal } from './oriented-box.js';

/** Either a shift of the world, or a linear map that leaves one point where it is. */
export type WorldChange = { readonly shift: Position } | { readonly linear: Linear; readonly pivot: Position };

export interface ResizeOptions {
  readonly keepsProportions?: boolean;
  /** World units; 0 for none. */
  readonly snap?: number;
  /** The least length of each side, in the box's own units. */
  readonly leastSize: Vertex;
}

const ORIGIN: Position = { x: exact(0), y: exact(0) };

const sum = (one: Position, other: Position): Position => ({ x: add(one.x, other.x), y: add(one.y, other.y) });

export const between = (from: Position, to: Position): Position => ({
  x: subtract(to.x, from.x),
  y: subtract(to.y, from.y),
});

/** The nearest multiple of `step`, unless that is 0. */
function snapped(value: Exact, step: number): Exact {
  if (step === 0) return value;
  // The double nearest to 0.1 is too coarse to be multiplied up to 1e12, so such steps count from a whole number.
  const period = Number.isInteger(1 / step) ? 1 : step;
  const rest = exact(value.hi % period, value.lo % period);
  return add(subtract(value, rest), exact(Math.round(rest.hi / step) * step));
}

const snappedPoint = ({ x, y }: Position, step: number): Position => ({ x: snapped(x, step), y: snapped(y, step) });

/** @param corner The point that snaps. */
export function move(corner: Position, drag: Position, snap = 0): WorldChange {
  return { shift: snap ? between(corner, snappedPoint(sum(corner, drag), snap)) : drag };
}

/**
 * Drags a point on a box's outline, while the opposite one stays. Past that one, the box is mirrored.
 * @param grip The point, as shares of the sides.
 */
export function resize(box: OrientedBox, grip: Vertex, drag: Position, options: ResizeOptions): WorldChange {
  const { a, b, c, d } = box.toWorld;
  // A slanted edge has no one coordinate to snap.
  const snap = Math.abs(a * b) + Math.abs(c * d) < 1e-12 * Math.abs(a * d - b * c) ? (options.snap ?? 0) : 0;
  const reached = toLocal(box, snappedPoint(sum(pointIn(box, grip), drag), snap));
  const [sizes, units] = [
    [box.width, box.height],
    [hypot(a, b), hypot(c, d)],
  ];
  const factors = grip.map((share, axis) => {
    if (share === 0.5 || sizes[axis] === 0) return undefined;
    const length = share === 1 ? reached[axis] : sizes[axis] - reached[axis];
    const least = Math.min(options.leastSize[axis], sizes[axis]);
    if (Math.abs(length) >= least * (1 - 1e-9)) return length / sizes[axis];
    return (snap / units[axis] || least) / sizes[axis];
  });
  const largest = Math.max(...factors.map((factor = 0) => Math.abs(factor))) || 1;
  const [across, down] = factors.map((factor = 1) => (options.keepsProportions ? Math.sign(factor) * largest : factor));
  const inverse = new Mapping().undo({ a, b, c, d, e: 0, f: 0 });
  // Written as a difference, so that what is not resized stays exactly as it is.
  const growth = new Transform()
    .multiply(a, b, c, d)
    .multiply(across - 1, 0, 0, down - 1)
    .multiply(inverse.a, inverse.b, inverse.c, inverse.d);
  const linear = { a: 1 + growth.a, b: growth.b, c: growth.c, d: 1 + growth.d };
  return { linear, pivot: pointIn(box, [1 - grip[0], 1 - grip[1]]) };
}

/** About the box's centre, from the world's x towards its y. */
export function turn(box: OrientedBox, degrees: number): WorldChange {
  const [cos, sin] = cosSin(degrees);
  return { linear: { a: cos, b: sin, c: -sin, d: cos }, pivot: pointIn(box, CENTER) };
}

/** The degrees that a drag sweeps about a box's centre. With a `step`, they bring the box's own angle to a multiple of it. */
export function sweptAngle(box: OrientedBox, from: Position, to: Position, step = 0): number {
  const degreesOf = (x: number, y: number): number => (Math.atan2(y, x) * 180) / Math.PI;
  const [start, end] = [from, to]
    .map((point) => between(pointIn(box, CENTER), point))
    .map(({ x, y }) => degreesOf(x.hi, y.hi));
  if (step === 0) return end - start;
  const own = degreesOf(box.toWorld.a, box.toWorld.b);
  const angle = Math.round((own + end - start) / step) * step - own;
  return Math.abs(angle) < 1e-9 ? 0 : angle;
}

/** The point that a transform takes to `point`. The first pass gives a double, and the second the digits that it lacks. */
function preimage(transform: Transform, point: Position): Position {
  let found = ORIGIN;
  for (let step = 0; step < 2 && isInvertible(transform); step++) {
    const toWorld = new Transform().copy(transform).translateExactly(found.x, found.y);
    const [x, y] = toLocal({ toWorld, width: 0, height: 0 }, point);
    found = sum(found, { x: exact(x), y: exact(y) });
  }
  return found;
}

/**
 * A transform followed by a change. Rounding the product's factors would move a shape that was recorded at 1e20 by
 * thousands of units. So the translation is worked out last, to put the point under the pivot exactly where it belongs.
 */
export function applyChange(transform: Transform, change: WorldChange): Transform {
  if ('shift' in change) {
    const { x, y } = between(change.shift, ORIGIN);
    return new Transform().copy(transform).measureFrom(x, y);
  }
  const {
    linear: { a, b, c, d },
    pivot: { x, y },
  } = change;
  if (isIdentity(change)) return transform;
  const source = preimage(transform, change.pivot);
  const fromPivot = new Transform().copy(transform).translateExactly(source.x, source.y).measureFrom(x, y);
  const back = between(source, ORIGIN);
  return new Transform()
    .compose(new Transform().set(a, b, c, d, x.hi, y.hi, x.lo, y.lo), fromPivot)
    .translateExactly(back.x, back.y);
}

export function isIdentity(change: WorldChange): boolean {
  if ('shift' in change) return change.shift.x.hi === 0 && change.shift.y.hi === 0;
  return (['a', 'b', 'c', 'd'] as const).every((name) => Math.abs(change.linear[name] - IDENTITY[name]) < 1e-12);
}

export const changedBox = (box: OrientedBox, change: WorldChange): OrientedBox => ({
  ...box,
  toWorld: applyChange(box.toWorld, change),
});

/** A transform as a style holds it. Its translation is text where a double would be off by more than `tolerance`. */
export function styleMatrixOf({ a, b, c, d, e, f, eLow, fLow }: Transform, tolerance: number): StyleMatrix {
  const offset = (hi: number, lo: number): number | string =>
    Math.abs(lo) <= tolerance ? hi + 0 : toDecimal({ hi, lo }, tolerance);
  // JSON has no negative zero.
  return { a: a + 0, b: b + 0, c: c + 0, d: d + 0, e: offset(e, eLow), f: offset(f, fLow) };
}
