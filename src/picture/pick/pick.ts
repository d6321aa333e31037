import { Box } from '../../geometry/box.js';
import type { Projection } from '../../geometry/mapping.js';
import { hypot } from '../../geometry/scalar.js';
import { erases, OpKind } from '../record/draw-op.js';
import type { TextEnvironment } from '../record/extent.js';
import type { Page } from '../record/page.js';
import type { Snapshot } from '../record/snapshot.js';
import { FRINGE } from '../replay/cull-query.js';
import { type Occurrence, ownScope, type Scope } from '../replay/scope.js';
import { HitTester } from './hit-tester.js';

const POINT = new Box(0, 0, 0, 0);

/** Goes through a picture's shapes from the top, and into its placements. */
class PointSearch {
  readonly #at: Projection;
  readonly #tolerance: number;
  readonly #tester: HitTester;

  constructor(at: Projection, tolerance: number, environment: TextEnvironment) {
    this.#at = at;
    this.#tolerance = tolerance;
    this.#tester = new HitTester(environment);
  }

  /** @param only The one order that counts. */
  topmostIn(scope: Scope, only?: number): Occurrence | 'erased' | undefined {
    const [at, tolerance, tester] = [this.#at, this.#tolerance, this.#tester];
    const query = scope.query(at, POINT, tolerance);
    query.indexOnePage(scope.snapshot);
    for (const { page, slots, order } of [...scope.search(query, only)].reverse()) {
      for (let index = slots.length - 1; index >= 0; index--) {
        const slot = slots[index];
        // Searches are for a square. In its corners may lie more shapes than could ever be tested.
        const { left, top, right, bottom } = query.areaOfSlot(page, slot).grown(1e-6 - FRINGE);
        if (hypot(Math.max(0, left, -right), Math.max(0, top, -bottom)) > tolerance) continue;
        const op = tester.enter(scope, page, slot);
        if (op.kind === OpKind.Placement) {
          const found = this.#inPlacement(scope, page, slot, order);
          if (found) return found;
        } else if (erases(op.kind, op.style)) {
          if (tester.reaches(at, 0)) return 'erased';
        } else if (scope.cascade.isPickable(page, slot)) {
          // Browsers cannot test a shape that is a speck beside the tolerance.
          const isAllNear = hypot(Math.max(-left, right), Math.max(-top, bottom)) < tolerance && !tester.state.clip;
          if (isAllNear || tester.reaches(at, tolerance)) return { scope, page, slot };
        }
      }
    }
    return undefined;
  }

  #inPlacement(scope: Scope, page: Page, slot: number, order: number): Occurrence | 'erased' | undefined {
    const inner = scope.enter(page, slot);
    const mayErase = inner.snapshot.blendsWithBackdrop;
    if (
      !(inner.cascade.orders.get(order)?.isPickable || mayErase) ||
      !this.#tester.clipsReach(this.#at, this.#tolerance)
    )
      return undefined;
    const found = this.topmostIn(inner, order);
    return found === 'erased' && !mayErase ? undefined : found;
  }
}

/**
 * The topmost pickable shape near a point, unless something has erased it there.
 * @param at From the picture's space to CSS pixels, with the point at its corner.
 */
export function shapeAt(
  snapshot: Snapshot,
  at: Projection,
  tolerance: number,
  environment: TextEnvironment,
): Occurrence | undefined {
  const found = new PointSearch(at, tolerance, environment).topmostIn(ownScope(snapshot, at, environment.isUpsideDown));
  return found === 'erased' ? undefined : found;
}

/** An occurrence, after the placements that it lies in, from the outermost. */
export function pathTo(found: Occurrence): Occurrence[] {
  const { placement } = found.scope;
  return placement ? [...pathTo(placement), found] : [found];
}
