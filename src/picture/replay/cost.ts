// What drawing will cost, in about microseconds. It is worked out from the shapes and the view, and never
// timed, so that a busy machine does not turn a cheap picture into a costly one.
import { isShape, opacityOf, type Shape } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { Mapping } from '../../geometry/mapping.js';
import { TOLERANCE } from '../../geometry/decimate/density.js';
import { Transform } from '../../geometry/transform.js';
import { type DrawOp, OpKind } from '../record/draw-op.js';
import type { Page } from '../record/page.js';
import { OpReader } from '../record/op-reader.js';
import type { Slots } from '../record/indexed-page.js';
import type { PictureView } from './picture-view.js';

/** What a frame may spend. Tests lower these, to reach the caches with few shapes. */
export const BUDGETS = {
  /** On drawing a picture directly: 8,000 small rectangles. */
  direct: 25_000,
  /** On repairing a cache, frame after frame. */
  repair: 12_000,
  /** On repairing caches once, so that an edit is never shown wrongly. */
  urgent: 100_000,
};

/** Segments of a long path that may be indexed in passing. */
export const MAX_INDEXED = 2 ** 20;

const PER_CALL: Record<OpKind, number> = {
  [OpKind.FillRect]: 3,
  [OpKind.StrokeRect]: 4,
  [OpKind.ClearRect]: 3,
  [OpKind.FillText]: 8,
  [OpKind.StrokeText]: 20,
  [OpKind.Image]: 6,
  [OpKind.Fill]: 4,
  [OpKind.FillEvenOdd]: 4,
  [OpKind.Stroke]: 6,
};
const PER_SEGMENT = 1;
const PER_PIXEL = 1 / 2500;
/** A blur is drawn apart and gone over several times. */
const BLUR = { perCall: 20, perPixel: 1 / 100 };

/** @param area What the slot can change, in pixels. */
export function costOf(page: Page, slot: number, area: Box, bitmap: Box): number {
  const kind: OpKind = page.kinds[slot];
  const width = Math.min(area.right, bitmap.right) - Math.max(area.left, bitmap.left);
  const height = Math.min(area.bottom, bitmap.bottom) - Math.max(area.top, bitmap.top);
  const pixels = width > 0 && height > 0 ? width * height : 0;
  const { screenReach } = page.styleOf(slot);
  let cost = PER_CALL[kind];
  if (screenReach > 0) cost += BLUR.perCall + pixels * BLUR.perPixel;
  // The boxes of text, of strokes and of native paths are mostly empty.
  if (kind === OpKind.FillText || kind === OpKind.StrokeText) return cost;
  if (kind === OpKind.Stroke || kind === OpKind.StrokeRect) cost += Math.sqrt(pixels) / 16;
  else if (area.width < Infinity) cost += pixels * PER_PIXEL;
  if (kind < OpKind.Fill) return cost;
  const path = page.objectPathOf(slot);
  if (!path) return cost + PER_SEGMENT * page.numbers[page.starts[slot] + 1];
  return isShape(path) && !path.index ? cost + PER_SEGMENT * path.data.verbCount : cost;
}

/** What drawing the part of an indexed path that lies in `area` costs. @param op The shape that has this path. */
export function costOfLongPath(path: Shape, op: DrawOp, { viewport, call }: PictureView, area: Box): number {
  const mapping = new Mapping().project(viewport, new Transform().compose(call.base, path.frame ?? op.transform));
  // Decimation's columns are narrower for a fainter stroke.
  const column = op.isStroke ? TOLERANCE * opacityOf(op.paint, op.style, call.host.colors) : TOLERANCE;
  return PER_SEGMENT * path.index!.countIn(path.data, mapping, area, column);
}

export function indexedPathOf(page: Page, slot: number): Shape | undefined {
  const path = page.objectPathOf(slot);
  return path && isShape(path) && path.index ? path : undefined;
}

/** The shapes as a list, if they are cheap enough to draw directly. It reads no more of them than it takes to tell. */
export function collectIfCheap(shapes: Iterable<Slots>, view: PictureView): Slots[] | undefined {
  const [query, reader, list] = [view.query(), new OpReader(), [] as Slots[]];
  let cost = 0;
  for (const { page, slots } of shapes) {
    if (cost + slots.length * PER_CALL[OpKind.FillRect] > BUDGETS.direct) return undefined;
    if (slots.length > 0) list.push({ page, slots });
    for (const slot of slots) {
      cost += costOf(page, slot, query.areaOfSlot(page, slot), view.area);
      const path = indexedPathOf(page, slot);
      if (path && path.index!.missing(path.data) > MAX_INDEXED) return undefined;
      if (path) cost += costOfLongPath(path, reader.read(page, slot), view, view.area);
      if (cost > BUDGETS.direct) return undefined;
    }
  }
  return list;
}
