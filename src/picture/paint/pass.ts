import { getOrInsert } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import type { Steps } from '../../scheduler/job.js';
import { OpKind } from '../record/draw-op.js';
import type { IndexedPage } from '../record/indexed-page.js';
import type { PageVersion } from '../record/page.js';
import type { Snapshot } from '../record/snapshot.js';
import type { Cascade } from '../style/cascade.js';

/** Shapes, flattened. A smaller picture's passes are quicker to make again than to look up. */
const SHARED_FROM = 1000;
/** For each picture and order, the looks that are kept. */
const MAX_SHARED = 4;
/** What entering a placement takes, and a segment of a path, as the small shapes that take as long. */
const PLACEMENT_WORK = 4;
const SEGMENT_WORK = 1;
/** Slots of a page from which its work is estimated. */
const SAMPLES = 32;

/** The `order` of a pass that has them all. No style can have it. */
export const ALL_ORDERS = Infinity;

const byCascade = new WeakMap<Cascade, Map<number, Pass | null>>();
const shared = new WeakMap<Snapshot, Map<number, { look: string; pass: Pass }[]>>();
let passCount = 0;

/** The slots that one page has in a pass, in painting order, and what painting has found out about them. */
export class PagePass {
  /** The colours of the page's paints, and the palette that they are from. */
  colors: Float32Array | undefined = undefined;
  paletteId = -1;
  /** Whether the browser draws it more quickly, and the scales and the pixel ratio for which that was last estimated. */
  suitsBrowser = false;
  estimatedFor: readonly number[] | undefined = undefined;
  /** For each placed picture, by the index of its object: its pass or `null`, and the style of the placement that led there. */
  #inner: (Pass | null)[] | undefined = undefined;
  #innerStyles: number[] | undefined = undefined;

  constructor(
    readonly cascade: Cascade,
    readonly order: number,
    readonly page: IndexedPage,
    readonly slots: Uint16Array,
    readonly version: PageVersion,
  ) {}

  /** What `enter` would give, if a like placement has been entered. */
  recall(slot: number): Pass | null | undefined {
    const { page } = this;
    const object = page.numbers[page.starts[slot] + 4] | 0;
    return this.#innerStyles?.[object] === page.styleIds[slot] && !page.styledTags?.[slot]
      ? this.#inner![object]
      : undefined;
  }

  /** The pass of a placement; `null` if it has nothing of this order. */
  *enter(slot: number): Steps<Pass | null> {
    const { page } = this;
    const cascade = this.cascade.enter(page, slot);
    const pass = yield* Pass.of(cascade, this.order);
    // With scale limits, what shows depends on the placement's own scale.
    if (page.styledTags?.[slot] || cascade.snapshot.hasScaleLimits) return pass;
    const object = page.numbers[page.starts[slot] + 4];
    (this.#inner ??= [])[object] = pass;
    (this.#innerStyles ??= [])[object] = page.styleIds[slot];
    return pass;
  }
}

/**
 * What a picture has of one `order`, at any depth. Cascades in which that looks the same share one, so switching a layer
 * leaves the passes of the others as they are, with all that is cached on them. It may hold hidden shapes.
 */
export class Pass {
  readonly id = ++passCount & 0xffff;
  readonly pages: readonly PagePass[];
  /** Holds the picture, from the origin of its extent. */
  readonly box: Box;
  /** Whether that origin is (0, 0). */
  readonly isAtOrigin: boolean;
  readonly hasSize: boolean;
  /** Its only page, if that has no placements. */
  readonly leaf: PagePass | undefined;
  /** If it has all orders, the pass of each, from the bottom up. Its own `pages` may be drawn only if `isTiled`. */
  readonly layers: readonly Pass[] | undefined;
  /** For `Impostors`. */
  impostors: unknown = undefined;
  #work: { own: number; nested: number } | undefined;

  /** @param cascade Any of those that share it. */
  private constructor(
    readonly cascade: Cascade,
    readonly order: number,
    found: readonly { page: IndexedPage; slots: Uint16Array }[],
    layers?: readonly Pass[],
  ) {
    const { snapshot } = cascade;
    const pages = found.map(({ page, slots }) => new PagePass(cascade, order, page, slots, snapshot.versionOf(page)));
    this.pages = pages;
    this.layers = layers;
    const { extent, size, inner } = snapshot;
    const { outerLineWidth } = cascade;
    this.box = outerLineWidth && !size ? extent.box.grown(outerLineWidth * extent.penReach) : extent.box;
    this.isAtOrigin = extent.originX === 0 && extent.originY === 0;
    this.hasSize = !!size;
    this.leaf = pages.length === 1 && inner.size === 0 && !layers ? pages[0] : undefined;
  }

  /** @returns `null` if the picture has nothing of that order. */
  static *of(cascade: Cascade, order: number): Steps<Pass | null> {
    const { snapshot } = cascade;
    if (!cascade.hasOrders && order !== 0) return order === ALL_ORDERS ? yield* Pass.of(cascade, 0) : null;
    const known = getOrInsert(byCascade, cascade, () => new Map());
    if (known.has(order)) return known.get(order)!;
    if (order === ALL_ORDERS) return known.set(order, yield* Pass.#layered(cascade)).get(order)!;
    const look = snapshot.shapeCount >= SHARED_FROM ? yield* cascade.lookOf(order) : undefined;
    if (look === '') return null;
    const variants = look
      ? getOrInsert(
          getOrInsert(shared, snapshot, () => new Map()),
          order,
          () => [],
        )
      : undefined;
    let pass = variants?.find((variant) => variant.look === look)?.pass;
    if (!pass) {
      const found = cascade.hasOrders ? ((yield* cascade.sort()).get(order) ?? []) : snapshot.all();
      if (found.length === 0) return null;
      pass = new Pass(cascade, order, found);
      if (variants && variants.unshift({ look: look!, pass }) > MAX_SHARED) variants.pop();
    }
    known.set(order, pass);
    return pass;
  }

  static *#layered(cascade: Cascade): Steps<Pass | null> {
    const layers = [];
    for (const order of Float64Array.from((yield* cascade.findOrders()).keys()).sort()) {
      const layer = yield* Pass.of(cascade, order);
      if (layer) layers.push(layer);
    }
    return layers.length > 1 ? new Pass(cascade, ALL_ORDERS, cascade.snapshot.all(), layers) : (layers[0] ?? null);
  }

  /** About how many small shapes' worth of drawing it is: its own slots, and what its placements hold. */
  get work(): { own: number; nested: number } {
    if (this.#work) return this.#work;
    const { cascade } = this;
    const work = (this.#work = { own: 0, nested: 0 });
    for (const layer of this.layers ?? []) {
      work.own += layer.work.own;
      work.nested += layer.work.nested;
    }
    for (const { page, slots } of this.layers ? [] : this.pages) {
      const stride = Math.ceil(slots.length / SAMPLES);
      for (let at = 0; at < slots.length; at += stride) {
        const count = Math.min(stride, slots.length - at);
        if (page.kinds[slots[at]] !== OpKind.Placement)
          work.own += count * (1 + SEGMENT_WORK * page.segmentsOf(slots[at]));
        else {
          const inner = cascade.enter(page, slots[at]);
          work.own += count * PLACEMENT_WORK;
          work.nested += (count * inner.snapshot.shapeCount) / (cascade.hasOrders ? inner.orders.size || 1 : 1);
        }
      }
    }
    return work;
  }
}
