// Where placements lie side by side, it cannot show whether each is drawn whole, or all of them one `order` at a time.
// Drawn whole, each is one stamp, and not one for each order.
import { getOrInsert } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { type Mapping, stretch } from '../../geometry/mapping.js';
import { OpKind } from '../record/draw-op.js';
import type { Snapshot } from '../record/snapshot.js';

/** Shapes, flattened. A smaller picture gains nothing, since it is drawn shape by shape at this size. */
const LEAST_SHAPES = 128;
/** Pixels. Neighbours share the pixels along their seam, in which the order does show. That must be a small part of them. */
const LEAST_SIDE = 16;
const MOST_OVERLAP = 0.25;
/** Pairs that are compared for each placement, on average, before it is taken for granted that some overlap. */
const MOST_PAIRS = 256;

/** In the picture's units: the shortest side of any placement, and how far any reaches into another. */
interface Tiling {
  readonly side: number;
  readonly overlap: number;
}

const tilings = new WeakMap<Snapshot, Tiling | undefined>();

function measure(snapshot: Snapshot): Tiling | undefined {
  const { pages, extent, inner } = snapshot;
  if (pages.length !== 1 || extent.screenReach || extent.worldReach || snapshot.hasMovedSince(pages[0])) return;
  const [{ page, slots }] = snapshot.all();
  if (slots.some((slot) => page.kinds[slot] !== OpKind.Placement)) return;
  if ([...inner.values()].some((placed) => placed.snapshot.shapeCount < LEAST_SHAPES)) return;
  const boxes = Array.from(slots, (slot) => page.boxOf(slot, new Box())).sort((one, other) => one.left - other.left);
  let [side, overlap, pairs] = [Infinity, 0, 0];
  for (const [at, { right, top, bottom, width, height }] of boxes.entries()) {
    side = Math.min(side, width, height);
    for (let next = at + 1; next < boxes.length && right - boxes[next].left > overlap; next++) {
      const other = boxes[next];
      overlap = Math.max(overlap, Math.min(right - other.left, bottom - other.top, other.bottom - top));
      if (++pairs > MOST_PAIRS * boxes.length) return;
    }
  }
  return { side, overlap };
}

/** Whether a picture has nothing but large placements, which lie side by side under a mapping to pixels. */
export function isTiled(snapshot: Snapshot, mapping: Mapping): boolean {
  const tiling = getOrInsert(tilings, snapshot, () => measure(snapshot));
  const most = stretch(mapping);
  const least = Math.abs(mapping.a * mapping.d - mapping.b * mapping.c) / most;
  return !!tiling && tiling.side * least >= LEAST_SIDE && tiling.overlap * most <= MOST_OVERLAP;
}
