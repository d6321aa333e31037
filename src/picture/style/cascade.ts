import { getOrInsert, remember } from '../../context/internal.js';
import { runToEnd, type Steps } from '../../scheduler/job.js';
import { OpKind } from '../record/draw-op.js';
import type { IndexedPage, Slots } from '../record/indexed-page.js';
import type { Page } from '../record/page.js';
import type { Snapshot } from '../record/snapshot.js';
import { OuterStyles } from './outer-styles.js';
import { bandOf } from './scale-band.js';
import { sortByOrder, type SortedPage } from './sort-by-order.js';
import { keyOf, merged, type Style } from './style.js';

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

type Sorted = Map<number, { page: IndexedPage; slots: Uint16Array; order: number }[]>;

/** What cascades have found in one version of a page: its orders under each, and its slots under the last. */
interface PageFindings {
  readonly version: string;
  readonly orders: Map<string, Orders>;
  sorted?: { key: string; slots: SortedPage };
}

/** Cascades of all pictures. With more, all are forgotten, since each new style makes new ones. */
const MAX_CASCADES = 200_000;
/** Slots. What is found in a shorter page is not worth keeping. */
const KEPT_FROM = 256;
/** The cost of sorting a slot. */
const SORT_COST = 0.01;

let cascades = new WeakMap<Snapshot, Map<string, Cascade>>();
let cascadeCount = 0;

/** Each page remembers its orders, so that an edit costs a look through one page, and not all. */
const findingsByPage = new WeakMap<Page, PageFindings>();

/**
 * A snapshot under its own styles, in which a tag's wins over a group's, and under those from outside, which win over
 * both. Placements that look alike share one.
 */
export class Cascade {
  /** The widest `lineWidth` that outer pictures give its strokes, or 0. Its pages' extents don't allow for that. */
  readonly outerLineWidth: number;
  /** Whether no style applies, at any depth. */
  readonly isUnstyled: boolean;
  /** Whether any shape, at any depth, may have an order but 0. */
  readonly hasOrders: boolean;
  readonly #outer: OuterStyles;
  readonly #scale: number;
  readonly #isPickable: boolean;
  /** Whether any style is its own, or from outside. */
  readonly #hasStyles: boolean;
  /** For each group, its style from outer pictures, and from this one. */
  readonly #groupStyles = new Map<unknown, [outer: Style | undefined, own: Style | undefined]>();
  /** For each nested picture and group, its last placement. The next is most often alike. */
  #lastPlacements: Map<Snapshot, Map<unknown, PlacementCascade>> | undefined;
  #orders: Orders | undefined;
  /** It is as large as the picture. So for a large one it is weak, and put together again from the pages' findings. */
  #sorted: Pick<WeakRef<Sorted>, 'deref'> | undefined;

  private constructor(
    readonly snapshot: Snapshot,
    scale: number,
    outer: OuterStyles,
    isPickable: boolean,
  ) {
    this.outerLineWidth = outer.lineWidth;
    this.isUnstyled = !outer.key && !snapshot.hasStyles;
    this.#outer = outer;
    this.#scale = scale;
    this.#isPickable = isPickable;
    this.#hasStyles = !!outer.key || snapshot.styles.counts.styles > 0;
    this.hasOrders = snapshot.hasOrders || outer.hasOrders;
  }

  /** @param scale CSS pixels per unit; NaN to show shapes whatever their scale limits. */
  static of(snapshot: Snapshot, scale: number, outer = OuterStyles.NONE, isPickable = true): Cascade {
    const key = `${bandOf(snapshot, scale)} ${isPickable} ${outer.key}`;
    const known = getOrInsert(cascades, snapshot, () => new Map());
    if (known.has(key)) return known.get(key)!;
    if (++cascadeCount % MAX_CASCADES === 0) cascades = new WeakMap();
    return remember(known, key, new Cascade(snapshot, scale, outer, isPickable));
  }

  get orders(): Readonly<Orders> {
    if (this.#orders) return this.#orders;
    const orders: Orders = new Map();
    const groups = runToEnd(this.#findGroups());
    for (const [group, isPickable] of groups ?? []) {
      const style = this.#outer.styleOf(group);
      if (style?.isShown !== false)
        note(orders, style?.order ?? 0, style?.pickable ?? (this.#isPickable && isPickable));
    }
    for (const page of groups ? [] : this.snapshot.pages)
      for (const [order, { isPickable }] of this.#ordersIn(page)) note(orders, order, isPickable);
    return (this.#orders = orders);
  }

  /** The orders that it has, as keys, in steps. */
  *findOrders(): Steps<ReadonlyMap<number, unknown>> {
    return (yield* this.#findGroups()) ? this.orders : yield* this.sort();
  }

  /** All its visible shapes, by their order. A placement is under each order that its picture has. */
  *sort(): Steps<Sorted> {
    let sorted = this.#sorted?.deref();
    if (sorted) return sorted;
    // Sorting a placement needs these, and can't pause for them.
    for (const { snapshot } of this.snapshot.inner.values()) if (!snapshot.hasStyles) yield* snapshot.findShapeGroups();
    sorted = new Map();
    for (const { page, slots } of this.snapshot.all()) {
      addTo(sorted, page, this.#sortPage(page, slots));
      if (slots.length >= KEPT_FROM) yield SORT_COST * slots.length;
    }
    this.#sorted = this.snapshot.length < KEPT_FROM ? { deref: () => sorted } : new WeakRef(sorted);
    return sorted;
  }

  /** Text that is equal for cascades in which one order of the picture looks the same, and empty if it has none. Nothing if that is not known. */
  *lookOf(order: number): Steps<string | undefined> {
    const groups = yield* this.#findGroups();
    if (!groups) return undefined;
    let look = '';
    for (const [index, group] of [...groups.keys()].entries()) {
      const style = this.#outer.styleOf(group);
      if (style?.isShown === false || (style?.order ?? 0) !== order) continue;
      look += JSON.stringify([
        index,
        keyOf(style?.fillStyle),
        keyOf(style?.strokeStyle),
        style?.lineWidth,
        style?.opacity,
      ]);
    }
    return look;
  }

  /** The style of a shape or a label. */
  styleOf(page: Page, slot: number): Style | undefined {
    if (!this.#hasStyles) return undefined;
    const [outer, own] = this.#stylesOfGroup(page.styleOf(slot).group);
    return merged(outer, merged(this.#styleOfTag(page, slot)?.atScale(this.#scale), own));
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
    const ofTag = this.#styleOfTag(page, slot);
    const isPickable = this.#isPickable && pickable;
    const scale = snapshot.hasScaleLimits ? this.#scaleIn(page, slot, ofTag) : NaN;
    const band = bandOf(snapshot, scale);
    let byGroup = (this.#lastPlacements ??= new Map()).get(snapshot);
    if (!byGroup) this.#lastPlacements.set(snapshot, (byGroup = new Map()));
    const last = byGroup.get(group);
    if (last && last.ofTag === ofTag && last.isPickable === isPickable && Object.is(last.band, band))
      return last.cascade;
    const addsNothing = this.snapshot.styles.counts.styles === 0 && (group === undefined || !this.#hasStyles);
    const outer = addsNothing
      ? this.#outer
      : this.#outer.enter(ofTag?.atScale(this.#scale), group, (key) => this.#stylesOfGroup(key)[1], snapshot.groups);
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
    const mustSort = this.hasOrders && only === undefined;
    const sorted: Sorted = new Map();
    for (const { page, slots } of found) {
      if (mustSort) {
        addTo(sorted, page, this.#sortSlots(page, slots));
        yield { page, slots: [], order };
      } else if (this.isUnstyled) yield { page, slots, order };
      else yield { page, slots: this.#withOrder(page, slots, order), order };
    }
    for (const at of Float64Array.from(sorted.keys()).sort()) yield* sorted.get(at)!;
  }

  #styleOfTag(page: Page, slot: number): Style | undefined {
    return page.styledTags?.[slot] ? this.snapshot.styles.get(page.tagOf(slot)) : undefined;
  }

  /** The groups of its shapes, if all styles come from outside and so depend on those alone. */
  *#findGroups(): Steps<ReadonlyMap<unknown, boolean> | null> {
    return this.#outer.key && !this.snapshot.hasStyles ? yield* this.snapshot.findShapeGroups() : null;
  }

  #sortSlots(page: Page, slots: Slots['slots']): SortedPage {
    const { hasScaleLimits } = this.snapshot;
    return sortByOrder(page, slots, hasScaleLimits, (slot, visit) => this.#forEachOrder(page, slot, visit));
  }

  #sortPage(page: Page, slots: Uint16Array): SortedPage {
    if (slots.length < KEPT_FROM) return this.#sortSlots(page, slots);
    const [findings, key] = [this.#findingsIn(page), this.#findingsKey];
    if (findings.sorted?.key !== key) findings.sorted = { key, slots: this.#sortSlots(page, slots) };
    return findings.sorted.slots;
  }

  #findingsIn(page: Page): PageFindings {
    const { length, removals, lookChanges } = this.snapshot.versionOf(page);
    const version = `${length} ${removals} ${lookChanges}`;
    if (findingsByPage.get(page)?.version !== version) findingsByPage.set(page, { version, orders: new Map() });
    return findingsByPage.get(page)!;
  }

  /** What findings depend on, beside the page. */
  get #findingsKey(): string {
    return `${this.snapshot.hasScaleLimits && this.#scale} ${this.#isPickable} ${this.#outer.key}`;
  }

  #scaleIn(page: Page, slot: number, ofTag: Style | undefined): number {
    // A pinned placement's units are CSS pixels, at any zoom.
    if (page.isPinned(slot) && !Number.isNaN(this.#scale)) return page.scaleOf(slot);
    return this.#scale * page.scaleOf(slot, ofTag?.transform);
  }

  #withOrder(page: Page, slots: Slots['slots'], order: number): number[] {
    const kept = [];
    for (let at = 0; at < slots.length; at++) if (this.hasOrder(page, slots[at], order)) kept.push(slots[at]);
    return kept;
  }

  /** Whether a shape, or any shape in a placement, shows and has an order. */
  hasOrder(page: Page, slot: number, order: number): boolean {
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
    const { length, removals } = this.snapshot.versionOf(page);
    const [byStyles, key] = [this.#findingsIn(page).orders, this.#findingsKey];
    if (byStyles.has(key)) return byStyles.get(key)!;

    const orders: Orders = new Map();
    let last: Cascade | undefined;
    let lastStyle = -1;
    for (let slot = 0; slot < length && !(this.isUnstyled && orders.get(0)?.isPickable); slot++) {
      if (!page.holds(slot, { length, removals })) continue;
      const inner = page.kinds[slot] === OpKind.Placement ? this.enter(page, slot) : undefined;
      const style = inner || page.styledTags?.[slot] ? -1 : page.styleIds[slot];
      if (style >= 0 && style === lastStyle) continue;
      lastStyle = style;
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

function addTo(sorted: Sorted, page: IndexedPage, inPage: SortedPage): void {
  for (const [order, slots] of inPage) getOrInsert(sorted, order, () => []).push({ page, slots, order });
}
