import { getOrInsert, remember } from '../../context/internal.js';
import { OpKind } from '../record/draw-op.js';
import type { Slots } from '../record/indexed-page.js';
import type { Page } from '../record/page.js';
import type { Snapshot } from '../record/snapshot.js';
import { OuterStyles } from './outer-styles.js';
import { bandOf } from './scale-band.js';
import { merged, type Style } from './style.js';

/** Shapes that paint together. Of a placement among them, only what has that `order` counts. */
export interface Batch extends Slots {
  readonly order: number;
}

/** The orders of some visible shapes, each with whether any of its shapes can be picked. */
type Orders = Map<number, { isPickable: boolean }>;

/** A placement's cascade, and what that followed from. */
interface PlacementCascade {
  readonly cascade: Cascade;
  readonly ofTag: Style | undefined;
  readonly isPickable: boolean;
  readonly band: number;
}

const cascades = new WeakMap<Snapshot, Map<string, Cascade>>();

/** Each page remembers its orders, so that an edit costs a look through one page, and not all. */
const ordersByPage = new WeakMap<Page, { version: string; byStyles: Map<string, Orders> }>();

/**
 * A snapshot under its own styles, in which a tag's wins over a group's, and under those from outside, which win over
 * both. Placements that look alike share one.
 */
export class Cascade {
  /** The widest `lineWidth` that outer pictures give its strokes, or 0. Its pages' extents don't allow for that. */
  readonly outerLineWidth: number;
  /** Whether no style applies, at any depth. */
  readonly isUnstyled: boolean;
  readonly #outer: OuterStyles;
  readonly #scale: number;
  readonly #isPickable: boolean;
  /** Whether any style is its own, or from outside. */
  readonly #hasStyles: boolean;
  readonly #hasOrders: boolean;
  /** For each group, its style from outer pictures, and from this one. */
  readonly #groupStyles = new Map<unknown, [outer: Style | undefined, own: Style | undefined]>();
  /** For each nested picture and group, its last placement. The next is most often alike. */
  readonly #lastPlacements = new Map<Snapshot, Map<unknown, PlacementCascade>>();
  #orders: Orders | undefined;
  #byOrder: Map<number, Batch[]> | undefined;

  private constructor(
    readonly snapshot: Snapshot,
    scale: number,
    outer: OuterStyles,
    isPickable: boolean,
  ) {
    this.outerLineWidth = outer.styles.reduce((widest, { lineWidth = 0 }) => Math.max(widest, lineWidth), 0);
    this.isUnstyled = !outer.key && !snapshot.hasStyles;
    this.#outer = outer;
    this.#scale = scale;
    this.#isPickable = isPickable;
    this.#hasStyles = !!outer.key || snapshot.styles.counts.styles > 0;
    this.#hasOrders = snapshot.hasOrders || outer.styles.some(({ order }) => order);
  }

  /** @param scale CSS pixels per unit; NaN to show shapes whatever their scale limits. */
  static of(snapshot: Snapshot, scale: number, outer = OuterStyles.NONE, isPickable = true): Cascade {
    const key = `${bandOf(snapshot, scale)} ${isPickable} ${outer.key}`;
    const known = getOrInsert(cascades, snapshot, () => new Map());
    return known.get(key) ?? remember(known, key, new Cascade(snapshot, scale, outer, isPickable));
  }

  get orders(): Readonly<Orders> {
    if (this.#orders) return this.#orders;
    const orders: Orders = new Map();
    for (const page of this.snapshot.pages)
      for (const [order, { isPickable }] of this.#ordersIn(page)) note(orders, order, isPickable);
    return (this.#orders = orders);
  }

  /** All its visible shapes that have an order. */
  batchesOf(order: number): Batch[] {
    if (!this.#byOrder) {
      this.#byOrder = new Map();
      for (const batch of this.arrange(this.snapshot.search())) if (batch.slots.length > 0) addTo(this.#byOrder, batch);
    }
    return this.#byOrder.get(order) ?? [];
  }

  /** The style of a shape or a label. */
  styleOf(page: Page, slot: number): Style | undefined {
    if (!this.#hasStyles) return undefined;
    const [outer, own] = this.#stylesOfGroup(page.styleOf(slot).group);
    return merged(outer, merged(this.snapshot.styles.get(page.tagOf(slot))?.atScale(this.#scale), own));
  }

  /** Whether a shape, or any shape in a placement, shows. */
  isShown(page: Page, slot: number): boolean {
    if (page.kinds[slot] === OpKind.Placement) return this.enter(page, slot).orders.size > 0;
    return this.styleOf(page, slot)?.isShown !== false;
  }

  /** Whether a shape, or anything in a placement, shows and can be picked. */
  isPickable(page: Page, slot: number): boolean {
    if (page.kinds[slot] === OpKind.Placement)
      return [...this.enter(page, slot).orders.values()].some(({ isPickable }) => isPickable);
    const style = this.styleOf(page, slot);
    return style?.isShown !== false && (style?.pickable ?? (this.#isPickable && page.styleOf(slot).pickable));
  }

  /** The cascade of a placement's picture. */
  enter(page: Page, slot: number): Cascade {
    const { snapshot } = this.snapshot.placedAt(page, slot);
    const { group, pickable } = page.styleOf(slot);
    const ofTag = this.snapshot.styles.get(page.tagOf(slot));
    const isPickable = this.#isPickable && pickable;
    const scale = snapshot.hasScaleLimits ? this.#scaleIn(page, slot, ofTag) : NaN;
    const band = bandOf(snapshot, scale);
    let byGroup = this.#lastPlacements.get(snapshot);
    if (!byGroup) this.#lastPlacements.set(snapshot, (byGroup = new Map()));
    const last = byGroup.get(group);
    if (last && last.ofTag === ofTag && last.isPickable === isPickable && Object.is(last.band, band))
      return last.cascade;
    const outer = this.#hasStyles
      ? this.#outer.enter(ofTag?.atScale(this.#scale), group, (key) => this.#stylesOfGroup(key)[1], snapshot.groups)
      : OuterStyles.NONE;
    const cascade = Cascade.of(snapshot, scale, outer, isPickable);
    byGroup.set(group, { cascade, ofTag, isPickable, band });
    return cascade;
  }

  /**
   * Leaves out the hidden shapes, and puts the rest in painting order. Sorting yields an empty batch for each page, so
   * that a job can pause.
   * @param only The one order that is wanted.
   */
  *arrange(found: Iterable<Slots>, only?: number): Generator<Batch> {
    const order = only ?? 0;
    const mustSort = this.#hasOrders && only === undefined;
    const sorted = new Map<number, Batch[]>();
    for (const { page, slots } of found) {
      if (mustSort) {
        for (const slot of slots)
          this.#forEachOrder(page, slot, (at) => addTo(sorted, { page, slots: [slot], order: at }));
        yield { page, slots: [], order };
      } else if (this.isUnstyled) yield { page, slots, order };
      else yield { page, slots: this.#withOrder(page, slots, order), order };
    }
    for (const at of Float64Array.from(sorted.keys()).sort()) yield* sorted.get(at)!;
  }

  #scaleIn(page: Page, slot: number, ofTag: Style | undefined): number {
    // A pinned placement's units are CSS pixels, at any zoom.
    if (page.isPinned(slot) && !Number.isNaN(this.#scale)) return page.scaleOf(slot);
    return this.#scale * page.scaleOf(slot, ofTag?.transform);
  }

  #withOrder(page: Page, slots: Slots['slots'], order: number): number[] {
    const kept = [];
    for (let at = 0; at < slots.length; at++) if (this.#hasOrder(page, slots[at], order)) kept.push(slots[at]);
    return kept;
  }

  #hasOrder(page: Page, slot: number, order: number): boolean {
    if (page.kinds[slot] === OpKind.Placement) return this.enter(page, slot).orders.has(order);
    const style = this.styleOf(page, slot);
    return style?.isShown !== false && (style?.order ?? 0) === order;
  }

  #forEachOrder(page: Page, slot: number, visit: (order: number) => void): void {
    if (page.kinds[slot] === OpKind.Placement) return this.enter(page, slot).orders.forEach((_, order) => visit(order));
    const style = this.styleOf(page, slot);
    if (style?.isShown !== false) visit(style?.order ?? 0);
  }

  #ordersIn(page: Page): Orders {
    const { snapshot } = this;
    const { length, removals, lookChanges } = snapshot.versionOf(page);
    const version = `${length} ${removals} ${lookChanges}`;
    if (ordersByPage.get(page)?.version !== version) ordersByPage.set(page, { version, byStyles: new Map() });
    const { byStyles } = ordersByPage.get(page)!;
    const key = `${snapshot.hasScaleLimits && this.#scale} ${this.#isPickable} ${this.#outer.key}`;
    if (byStyles.has(key)) return byStyles.get(key)!;

    const orders: Orders = new Map();
    let last: Cascade | undefined;
    for (let slot = 0; slot < length && !(this.isUnstyled && orders.get(0)?.isPickable); slot++) {
      if (!page.holds(slot, { length, removals })) continue;
      const inner = page.kinds[slot] === OpKind.Placement ? this.enter(page, slot) : undefined;
      if (!inner) this.#forEachOrder(page, slot, (order) => note(orders, order, this.isPickable(page, slot)));
      else if (inner !== last) inner.orders.forEach(({ isPickable }, order) => note(orders, order, isPickable));
      last = inner;
    }
    return remember(byStyles, key, orders);
  }

  #stylesOfGroup(group: unknown): [outer: Style | undefined, own: Style | undefined] {
    let styles = this.#groupStyles.get(group);
    if (styles) return styles;
    styles = [this.#outer.styleOf(group), this.snapshot.styles.get(group)?.atScale(this.#scale)];
    this.#groupStyles.set(group, styles);
    return styles;
  }
}

function note(orders: Orders, order: number, isPickable: boolean): void {
  if (!orders.has(order)) orders.set(order, { isPickable });
  else orders.get(order)!.isPickable ||= isPickable;
}

/** Adds a batch to those of its order, and joins it to the last if they share a page. */
function addTo(sorted: Map<number, Batch[]>, batch: Batch): void {
  const batches = sorted.get(batch.order);
  const last = batches?.at(-1);
  if (!batches) sorted.set(batch.order, [batch]);
  else if (last!.page !== batch.page) batches.push(batch);
  else (last!.slots as number[]).push(...batch.slots);
}
