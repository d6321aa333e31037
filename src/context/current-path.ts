import type { Box } from '../geometry/box.js';
import { isInvertible, Mapping } from '../geometry/mapping.js';
import { PathData } from '../geometry/path/path-data.js';
import { walk } from '../geometry/path/walk.js';
import type { Position } from '../camera/camera.js';
import { Transform } from '../geometry/transform.js';
import type { Shape, State } from './state.js';

/**
 * The context's own path. While one transform lasts, its points are kept just as given. If the
 * transform changes midway, they move to a second path, in world units from the view's corner.
 */
export class CurrentPath {
  readonly #state: State;
  readonly #latest = { data: new PathData(), frame: new Transform() };
  readonly #earlier = { data: new PathData(), frame: new Transform() };
  /** The version of the transform for which `#latest` is ready to take points. */
  #version = -1;
  /** Whether `#latest` opens with a copy of the point at which `#earlier` ends. */
  #continues = false;

  constructor(state: State) {
    this.#state = state;
  }

  clear(): void {
    this.#latest.data.clear();
    if (this.#earlier.data.verbCount > 0) {
      this.#earlier.data.clear();
      this.#continues = false;
    }
  }

  /** Where points in the present user space go. */
  writable(corner: Position): PathData {
    if (this.#version !== this.#state.transformVersion) this.#follow(corner);
    return this.#latest.data;
  }

  close(corner: Position): void {
    this.shape(corner).data.closePath();
  }

  /** The path's bounds, if it is all in the present user space. */
  userBounds(): Box | undefined {
    const isCurrent = this.#version === this.#state.transformVersion && !this.#continues;
    return isCurrent ? this.#latest.data.bounds : undefined;
  }

  shape(corner: Position): Shape {
    if (this.#earlier.data.verbCount === 0) return this.#latest;
    this.#moveToEarlier(corner);
    return this.#earlier;
  }

  #follow(corner: Position): void {
    const { transform } = this.#state.now;
    const { data, frame } = this.#latest;
    if (data.verbCount > 0 && !frame.equals(transform)) this.#moveToEarlier(corner);
    frame.copy(transform);
    this.#version = this.#state.transformVersion;
    if (data.verbCount > 0 || this.#earlier.data.verbCount === 0) return;

    const toEarlier = this.#toEarlier();
    const [x, y] = isInvertible(toEarlier)
      ? toEarlier.sourceFromAnchor(...this.#earlier.data.currentPointFrom(0, 0))
      : [0, 0];
    data.moveTo(toEarlier.anchorX + x, toEarlier.anchorY + y);
    this.#continues = true;
  }

  #moveToEarlier({ x, y }: Position): void {
    const { data } = this.#latest;
    const earlier = this.#earlier;
    earlier.data.checkRoomFor(data.verbCount);
    if (earlier.data.verbCount === 0) earlier.frame.set(1, 0, 0, 1, x.hi, y.hi, x.lo, y.lo);
    const skipped = this.#continues ? 1 : 0;
    walk(data, this.#toEarlier(), earlier.data, skipped, data.verbCount, 2 * skipped);
    data.clear();
    this.#continues = false;
    this.#version = -1;
  }

  #toEarlier(): Mapping {
    const { e, f, eLow, fLow } = this.#earlier.frame;
    // The mapping decides by size whether to anchor; at this scale it always does. A power of two is exact.
    const zoom = 2 ** 100;
    const origin = { x: { hi: e, lo: eLow }, y: { hi: f, lo: fLow }, cos: zoom, sin: 0 };
    return new Mapping().project(origin, this.#latest.frame).undo({ a: zoom, b: 0, c: 0, d: zoom, e: 0, f: 0 });
  }
}
