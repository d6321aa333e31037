// Scale limits cut the zoom into bands, within each of which a picture shows the same shapes.
import { OpKind } from '../record/draw-op.js';
import type { Snapshot } from '../record/snapshot.js';
import type { StyleSheet } from './style-sheet.js';

/** Limits that placements at many scales may add. Past this, each scale is a band of its own. */
const MAX_NESTED_LIMITS = 1024;

const bySheet = new WeakMap<StyleSheet, Float64Array>();
const bySnapshot = new WeakMap<Snapshot, Float64Array | undefined>();

function ownLimitsOf(styles: StyleSheet): Float64Array {
  if (!bySheet.has(styles)) {
    const limited = styles.counts.scaleLimits > 0 ? [...styles.toMap().values()] : [];
    bySheet.set(styles, Float64Array.from(new Set(limited.flatMap((style) => style.scaleLimits))).sort());
  }
  return bySheet.get(styles)!;
}

/** The limits of the pictures that it holds, as scales of its own. */
function nestedLimitsOf(snapshot: Snapshot): Set<number> | undefined {
  const limits = new Set<number>();
  if (![...snapshot.inner.values()].some((placed) => placed.snapshot.hasScaleLimits)) return limits;
  for (const { page, slots } of snapshot.search()) {
    for (const slot of page.placed.size > 0 ? slots : []) {
      if (page.kinds[slot] !== OpKind.Placement || page.isPinned(slot)) continue;
      const inner = limitsOf(snapshot.placedAt(page, slot).snapshot);
      if (!inner || limits.size + inner.length > MAX_NESTED_LIMITS) return undefined;
      const scale = page.scaleOf(slot, snapshot.styles.get(page.tagOf(slot))?.transform);
      for (const limit of inner) limits.add(limit / scale);
    }
  }
  return limits;
}

/** The scales at which anything in a picture comes or goes, in rising order; nothing if they are too many. */
function limitsOf(snapshot: Snapshot): Float64Array | undefined {
  if (!bySnapshot.has(snapshot)) {
    const [own, nested] = [ownLimitsOf(snapshot.styles), nestedLimitsOf(snapshot)];
    bySnapshot.set(snapshot, nested && (nested.size > 0 ? Float64Array.from([...own, ...nested]).sort() : own));
  }
  return bySnapshot.get(snapshot);
}

/** A number that is the same for scales at which a picture shows the same shapes. */
export function bandOf(snapshot: Snapshot, scale: number): number {
  if (!snapshot.hasScaleLimits) return 0;
  const limits = Number.isNaN(scale) ? undefined : limitsOf(snapshot);
  if (!limits) return scale;
  let [low, high] = [0, limits.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (limits[middle] <= scale) low = middle + 1;
    else high = middle;
  }
  return low;
}
