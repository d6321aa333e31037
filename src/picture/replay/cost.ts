// What drawing will cost, in about microseconds. It is worked out from the shapes and the view, and never
// timed, so that a busy machine does not turn a cheap picture into a costly one.
import { isShape, opacityOf, type Shape } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { Mapping } from '../../geometry/mapping.js';
import { TOLERANCE } from '../../geometry/decimate/density.js';
import { clamp } from '../../geometry/scalar.js';
import { Transform } from '../../geometry/transform.js';
import { type DrawOp, OpKind } from '../record/draw-op.js';
import { Form } from '../record/forms.js';
import type { Page } from '../record/page.js';
import { OpReader } from '../record/op-reader.js';
import type { Slots } from '../record/indexed-page.js';
import type { Snapshot } from '../record/snapshot.js';
import type { CullQuery } from './cull-query.js';
import type { BitmapView } from '../bitmap-view.js';
import { queryOf, scopeOf } from './picture-view.js';
import type { Scope } from './scope.js';
import type { Space } from './space.js';

/** What a frame may spend. Tests lower this, to reach the cache with few shapes. */
export const BUDGETS = {
  /** On drawing a picture directly: 8,000 small rectangles. */
  direct: 25_000,
  /** On one step of a job, which cannot pause. */
  step: 1000,
};

/** The cache takes longer on a bitmap of more pixels than this, so a frame may spend more there, up to a factor. */
const LARGE_BITMAP = { pixels: 2 ** 20, factor: 1.5 };

/** What the rasterizer, and the walk that feeds it, take for each of these. */
export const RASTER_COSTS = {
  shape: 0.03,
  pixel: 1 / 700,
  /** A number of a traced path, and a pixel along its edges. */
  point: 0.01,
  edge: 0.005,
  text: 0.3,
  /** Reading a colour for the first time. */
  color: 1,
  /** A pixel of an impostor. */
  texel: 0.005,
  maskRow: 0.1,
  page: 1,
  /** A slot that is tested against the view. */
  search: 0.002,
  placement: 0.05,
  /** A placement that needs a `Scope`. */
  scope: 2,
  /** Moving a few tiles onto the canvas, and each of their pixels. */
  handOver: 15,
  flushedPixel: 1 / 300,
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
  [OpKind.Placement]: 5,
  [OpKind.Label]: 8,
  [OpKind.Fill]: 4,
  [OpKind.FillEvenOdd]: 4,
  [OpKind.Stroke]: 6,
};
/** Looking at a shape that turns out to be hidden. */
const PER_HIDDEN = 0.3;
/** A nested picture that needs a bitmap of its own. */
export const PER_GROUP = 100;
const PER_SEGMENT = 1;
const PER_CIRCLE = 3;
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
  const form: Form = page.forms[slot];
  let cost = PER_CALL[kind] + (form === Form.Disc || form === Form.Dot ? PER_CIRCLE : 0);
  if (screenReach > 0) cost += BLUR.perCall + pixels * BLUR.perPixel;
  // The boxes of text, of strokes and of native paths are mostly empty.
  if (kind === OpKind.FillText || kind === OpKind.StrokeText) return cost;
  if (kind === OpKind.Stroke || kind === OpKind.StrokeRect) cost += Math.sqrt(pixels) / 16;
  else if (area.width < Infinity) cost += pixels * PER_PIXEL;
  return indexedPathOf(page, slot) ? cost : cost + PER_SEGMENT * page.segmentsOf(slot);
}

/** What drawing the part of an indexed path that lies in `area` costs. @param op The shape that has this path. */
export function costOfLongPath(
  path: Shape,
  op: DrawOp,
  space: Space,
  { viewport, call }: BitmapView,
  area: Box,
): number {
  const mapping = new Mapping().project(viewport, new Transform().compose(space.base, path.frame ?? op.transform));
  // Decimation's columns are narrower for a fainter stroke.
  const column = op.isStroke ? TOLERANCE * opacityOf(op.paint, op.style, call.host.colors) : TOLERANCE;
  return PER_SEGMENT * path.index!.countIn(path.data, mapping, area, column);
}

export function indexedPathOf(page: Page, slot: number): Shape | undefined {
  const path = page.objectPathOf(slot);
  return path && isShape(path) && path.index ? path : undefined;
}

/** Adds up what drawing directly would cost, until that passes the budget. */
class CostEstimate {
  #cost = 0;
  readonly #view: BitmapView;
  readonly #budget: number;
  readonly #reader = new OpReader();

  constructor(view: BitmapView) {
    const { width, height } = view.area;
    this.#view = view;
    this.#budget = BUDGETS.direct * clamp(Math.sqrt((width * height) / LARGE_BITMAP.pixels), 1, LARGE_BITMAP.factor);
  }

  /** @returns Whether all so far is still cheap. */
  add(scope: Scope, query: CullQuery, { page, slots }: Slots): boolean {
    const { cascade } = scope;
    const least = cascade.isUnstyled ? PER_CALL[OpKind.FillRect] : PER_HIDDEN;
    if (this.#cost + slots.length * least > this.#budget) return false;
    for (const slot of slots) {
      const isPlacement = page.kinds[slot] === OpKind.Placement;
      if ((isPlacement || !cascade.isUnstyled) && !cascade.isShown(page, slot)) this.#cost += PER_HIDDEN;
      else if (isPlacement) this.#addNested(scope.enter(page, slot));
      else this.#addShape(scope, query, page, slot);
      if (this.#cost > this.#budget) return false;
    }
    return true;
  }

  #addNested(scope: Scope): void {
    const query = scope.query(this.#view.viewport, this.#view.area);
    // It is entered once for each order.
    this.#cost += scope.cascade.orders.size * (PER_CALL[OpKind.Placement] + (scope.isIsolated ? PER_GROUP : 0));
    for (const found of scope.snapshot.search(query))
      if (!this.add(scope, query, found)) return void (this.#cost = Infinity);
  }

  #addShape(scope: Scope, query: CullQuery, page: Page, slot: number): void {
    const view = this.#view;
    this.#cost += costOf(page, slot, query.areaOfSlot(page, slot), view.area);
    const path = indexedPathOf(page, slot);
    if (!path) return;
    if (path.index!.missing(path.data) > MAX_INDEXED) this.#cost = Infinity;
    else this.#cost += costOfLongPath(path, this.#reader.read(page, slot), scope.spaceOf(page, slot), view, view.area);
  }
}

/** The shapes as a list, if they are cheap enough to draw directly. It reads no more of them than it takes to tell. */
export function collectIfCheap(snapshot: Snapshot, shapes: Iterable<Slots>, view: BitmapView): Slots[] | undefined {
  const [scope, query, estimate, list] = [
    scopeOf(view, snapshot),
    queryOf(view),
    new CostEstimate(view),
    [] as Slots[],
  ];
  for (const found of shapes) {
    if (!estimate.add(scope, query, found)) return undefined;
    if (found.slots.length > 0) list.push(found);
  }
  return list;
}
