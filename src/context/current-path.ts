import { Box } from '../geometry/box.js';
import { isInvertible, Mapping, type Projection } from '../geometry/mapping.js';
import { addEllipse } from '../geometry/path/arcs.js';
import { PathData } from '../geometry/path/path-data.js';
import { walk } from '../geometry/path/walk.js';
import { type Pin, Transform } from '../geometry/transform.js';
import type { Run, Shape, StateStack } from './state.js';

/** A mapping decides by size whether to anchor; at this scale it always does. A power of two is exact. */
const ALWAYS_ANCHORED = 2 ** 100;

/** From the space of `frame` to world units, measured from the translation of `origin`. */
function toWorldFrom(origin: Transform, frame: Transform, viewport: Projection): Mapping {
  const zoom = ALWAYS_ANCHORED;
  const { a, b, c, d, pixelRatio } = frame.pin ? viewport : { a: zoom, b: 0, c: 0, d: zoom, pixelRatio: 1 };
  const [x, y] = [
    { hi: origin.e, lo: origin.eLow },
    { hi: origin.f, lo: origin.fLow },
  ];
  return new Mapping().project({ x, y, a, b, c, d, pixelRatio }, frame).undo({ a, b, c, d, e: 0, f: 0 });
}

function cornerOf({ x, y }: Pin, out: Transform): Transform {
  return out.set(1, 0, 0, 1, x.hi, y.hi, x.lo, y.lo);
}

function appendRun({ data, continues }: Run, mapping: Mapping, out: PathData): void {
  out.checkRoomFor(data.verbCount);
  walk(data, mapping, out, continues ? 1 : 0, data.verbCount, continues ? 2 : 0);
}

/** The one path that runs make in a view, with each of their frames acting within `outer`. */
export function joinRuns(runs: readonly Run[], outer: Transform, viewport: Projection): Shape {
  const joined = { data: new PathData(), frame: cornerOf(viewport, new Transform()) };
  const frame = new Transform();
  for (const run of runs) {
    appendRun(run, toWorldFrom(joined.frame, frame.compose(outer, run.frame), viewport), joined.data);
    if (run.closes) joined.data.closePath();
  }
  return joined;
}

/**
 * The context's own path. While one transform lasts, its points are kept just as given. If the
 * transform changes midway, they move to a second path, in world units from the view's corner.
 */
export class CurrentPath {
  readonly #stateStack: StateStack;
  readonly #latest = { data: new PathData(), frame: new Transform() };
  readonly #earlier: { data: PathData; frame: Transform; runs: Run[] | undefined };
  /** The version of the transform for which `#latest` is ready to take points. */
  #version = -1;
  /** Whether `#latest` opens with a copy of the point at which `#earlier` ends. */
  #continues = false;
  #isEmpty = true;
  /** A path of one circular arc waits here, since most dots of a large drawing are dropped unseen. */
  readonly #held = { x: 0.5, y: 0.5, radius: 0.5, start: 0.5, end: 0.5, counterclockwise: false };
  readonly #heldBounds = new Box();
  #isHolding = false;

  /** @param keepsRuns Whether a path of several transforms must also be kept in a form that suits any view. */
  constructor(stateStack: StateStack, keepsRuns = false) {
    this.#stateStack = stateStack;
    this.#earlier = { data: new PathData(), frame: new Transform(), runs: keepsRuns ? [] : undefined };
  }

  clear(): void {
    this.#isHolding = false;
    if (this.#isEmpty) return;
    this.#isEmpty = true;
    this.#latest.data.clear();
    if (this.#earlier.data.verbCount > 0) {
      this.#earlier.data.clear();
      this.#earlier.runs &&= [];
      this.#continues = false;
    }
  }

  /** Takes an `arc` call as it is, if it is plainly valid and the first of its path. @returns Whether it did. */
  holdArc(x: number, y: number, radius: number, start: number, end: number, counterclockwise: boolean): boolean {
    const isReady = this.#isEmpty && !this.#isHolding && this.#version === this.#stateStack.transformVersion;
    const areNumbers =
      typeof x === 'number' &&
      typeof y === 'number' &&
      typeof radius === 'number' &&
      typeof start === 'number' &&
      typeof end === 'number';
    if (!isReady || !areNumbers || !(radius >= 0) || (x + y + radius + start + end) * 0 !== 0) return false;
    const held = this.#held;
    held.x = x;
    held.y = y;
    held.radius = radius;
    held.start = start;
    held.end = end;
    held.counterclockwise = counterclockwise;
    this.#heldBounds.set(x - radius, y - radius, x + radius, y + radius);
    this.#isHolding = true;
    return true;
  }

  /** Where points in the present user space go. */
  writable(viewport: Projection): PathData {
    if (this.#isHolding) this.#addHeld();
    if (this.#version !== this.#stateStack.transformVersion) this.#follow(viewport);
    this.#isEmpty = false;
    return this.#latest.data;
  }

  close(viewport: Projection): void {
    const { data, runs } = this.shape(viewport);
    data.closePath();
    if (runs) runs.push({ ...runs.pop()!, closes: true });
  }

  /** The path's bounds, if it is all in the present user space. */
  userBounds(): Box | undefined {
    if (this.#version !== this.#stateStack.transformVersion || this.#continues) return undefined;
    return this.#isHolding ? this.#heldBounds : this.#latest.data.bounds;
  }

  shape(viewport: Projection): Shape & { runs?: Run[] } {
    if (this.#isHolding) this.#addHeld();
    if (this.#earlier.data.verbCount === 0) return this.#latest;
    this.#moveToEarlier(viewport);
    return this.#earlier;
  }

  #addHeld(): void {
    const { x, y, radius, start, end, counterclockwise } = this.#held;
    this.#isHolding = this.#isEmpty = false;
    addEllipse(this.#latest.data, x, y, radius, radius, 0, start, end, counterclockwise);
  }

  #follow(viewport: Projection): void {
    const { transform } = this.#stateStack.current;
    const { data, frame } = this.#latest;
    if (data.verbCount > 0 && !frame.equals(transform)) this.#moveToEarlier(viewport);
    frame.copy(transform);
    this.#version = this.#stateStack.transformVersion;
    if (data.verbCount > 0 || this.#earlier.data.verbCount === 0) return;

    const toEarlier = toWorldFrom(this.#earlier.frame, frame, viewport);
    const [x, y] = isInvertible(toEarlier)
      ? toEarlier.sourceFromAnchor(...this.#earlier.data.currentPointFrom(0, 0))
      : [0, 0];
    data.moveTo(toEarlier.anchorX + x, toEarlier.anchorY + y);
    this.#continues = true;
  }

  #moveToEarlier(viewport: Projection): void {
    const { data, frame } = this.#latest;
    const earlier = this.#earlier;
    const continues = this.#continues;
    if (earlier.data.verbCount === 0) {
      // A recording has no view to measure from.
      if (earlier.runs && !frame.pin) earlier.frame.set(1, 0, 0, 1, frame.e, frame.f, frame.eLow, frame.fLow);
      else cornerOf(earlier.runs && frame.pin ? frame.pin : viewport, earlier.frame);
    }
    appendRun({ data, frame, continues }, toWorldFrom(earlier.frame, frame, viewport), earlier.data);
    if (data.verbCount > 0)
      earlier.runs?.push({ data: data.compactCopy(), frame: new Transform().copy(frame), continues });
    data.clear();
    this.#continues = false;
    this.#version = -1;
  }
}
