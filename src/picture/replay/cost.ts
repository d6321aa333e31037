// What drawing will cost, in about microseconds. It is worked out from the shapes and the view alone,
// so that the choice between drawing at once and in slices never depends on how busy the machine is.
import { isShape, type Shape } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { Mapping } from '../../geometry/mapping.js';
import { GRAIN } from '../../geometry/thin/density.js';
import { Transform } from '../../geometry/transform.js';
import { Kind } from '../record/entry.js';
import type { Page } from '../record/page.js';
import { Reader } from '../record/reader.js';
import type { IndexedPage, Slots } from '../record/recording.js';
import type { Lookout } from './lookout.js';
import type { Placement } from './placement.js';

/** A drawing that costs no more is drawn whole in every frame: 8,000 small rectangles. */
const CHEAP = 25_000;
/** Segments that may be indexed in passing. */
export const INDEXING_STEP = 2 ** 17;

/** Pages without an index that one frame looks through. */
const MOST_SCANNED = 64;

const PER_CALL: Record<Kind, number> = {
  [Kind.Removed]: 0,
  [Kind.FillRect]: 3,
  [Kind.StrokeRect]: 4,
  [Kind.ClearRect]: 3,
  [Kind.FillText]: 8,
  [Kind.StrokeText]: 20,
  [Kind.Image]: 6,
  [Kind.Fill]: 4,
  [Kind.FillEvenOdd]: 4,
  [Kind.Stroke]: 6,
};
const PER_SEGMENT = 1;
const PER_PIXEL = 1 / 2500;
/** A blur is drawn apart and gone over several times. */
const BLUR = { perCall: 20, perPixel: 1 / 100 };

/** @param area What the slot can change, in pixels. */
export function costOf(page: Page, slot: number, area: Box, bitmap: Box): number {
  const kind: Kind = page.kinds[slot];
  const width = Math.min(area.right, bitmap.right) - Math.max(area.left, bitmap.left);
  const height = Math.min(area.bottom, bitmap.bottom) - Math.max(area.top, bitmap.top);
  const pixels = width > 0 && height > 0 ? width * height : 0;
  const { screenReach } = page.styleOf(slot);
  let cost = PER_CALL[kind];
  if (screenReach > 0) cost += BLUR.perCall + pixels * BLUR.perPixel;
  // The boxes of text, of strokes and of native paths are mostly empty.
  if (kind === Kind.FillText || kind === Kind.StrokeText) return cost;
  if (kind === Kind.Stroke || kind === Kind.StrokeRect) cost += Math.sqrt(pixels) / 16;
  else if (area.width < Infinity) cost += pixels * PER_PIXEL;
  if (kind < Kind.Fill) return cost;
  const path = page.objectPathOf(slot);
  if (!path) return cost + PER_SEGMENT * page.numbers[page.starts[slot] + 1];
  return isShape(path) && !path.index ? cost + PER_SEGMENT * path.data.verbCount : cost;
}

/** From a long path's own numbers to the bitmap. */
export function mappingOf(path: Shape, transform: Transform, { viewport, base }: Placement): Mapping {
  return new Mapping().project(viewport, new Transform().compose(base, path.frame ?? transform));
}

/** What drawing the part of an indexed path that lies in `area` costs. */
export function costOfLongPath({ data, index }: Shape, mapping: Mapping, area: Box): number {
  return PER_SEGMENT * index!.countIn(data, mapping, area, GRAIN);
}

export function indexedPathOf(page: Page, slot: number): Shape | undefined {
  const path = page.objectPathOf(slot);
  return path && isShape(path) && path.index ? path : undefined;
}

/**
 * All that is in view, if it is cheap to draw.
 * @returns `costly` if it is not, and `unknown` if that cannot be told by the deadline.
 */
export function cheapShapes(
  pages: readonly IndexedPage[],
  lookout: Lookout,
  placement: Placement,
  deadline: number,
): Slots[] | 'costly' | 'unknown' {
  const found = [];
  const reader = new Reader();
  let cost = 0;
  let scanned = 0;
  for (const page of pages) {
    if (page.index.isSlowFor(lookout.aim(page.extent)) && ++scanned > MOST_SCANNED) {
      if (performance.now() > deadline) return 'unknown';
      page.index.build();
    }
    const slots = lookout.search(page);
    if (!slots?.length) continue;
    if (cost + slots.length * PER_CALL[Kind.FillRect] > CHEAP) return 'costly';
    found.push({ page, slots });
    for (const slot of slots) {
      cost += costOf(page, slot, lookout.areaOfSlot(page, slot), placement.bitmap);
      const path = indexedPathOf(page, slot);
      while (path?.index!.missing(path.data)) {
        path.index!.extend(path.data, INDEXING_STEP);
        if (path.index!.missing(path.data) && performance.now() > deadline) return 'unknown';
      }
      if (path)
        cost += costOfLongPath(path, mappingOf(path, reader.read(page, slot).transform, placement), placement.bitmap);
      if (cost > CHEAP) return 'costly';
    }
  }
  // A page at a time, so that no frame waits for them all.
  if (scanned > 0) lookout.slowPages(pages)[0]?.index.build();
  return found;
}
