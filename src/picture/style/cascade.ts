// Which style a shape has. From strongest to weakest: for each picture from the outermost in, the style of the tag that
// the shape has there, of its own group, and of the groups of the placements that it lies in.
import { remember } from '../../context/internal.js';
import { OpKind } from '../record/draw-op.js';
import type { Slots } from '../record/indexed-page.js';
import type { Page } from '../record/page.js';
import type { Snapshot } from '../record/snapshot.js';
import { bandOf } from './scale-band.js';
import { merged, type Style } from './style.js';

/** From this many orders, a nested picture keeps the shapes of each, and is not searched once for every order. */
const MANY_ORDERS = 32;

/** What one outer picture says about the shapes of a nested one. */
interface Level {
  readonly ofTag: Style | undefined;
  readonly ofGroups: ReadonlyMap<unknown, Style>;
  readonly ofPlacementGroups: Style | undefined;
}

/** Shapes that paint together. Of a placement among them, only what has that `order` counts. */
export interface Batch extends Slots {
  readonly order: number;
}

/** What a picture shows under its styles. */
interface Summary {
  /** The orders of its visible shapes, each with whether any of those can be picked. */
  readonly orders: ReadonlyMap<number, boolean>;
  readonly batches?: ReadonlyMap<number, Batch[]>;
}

/** A placement's cascade, and what that followed from. */
interface Entered {
  readonly cascade: Cascade;
  readonly ofTag: Style | undefined;
  readonly isPickable: boolean;
  readonly band: number;
}

const cascades = new WeakMap<Snapshot, Map<string, Cascade>>();

function keyOf({ ofTag, ofGroups, ofPlacementGroups }: Level, groups: ReadonlySet<unknown>): string {
  const keys = ofGroups.size > 0 ? [...groups].map((group) => ofGroups.get(group)?.key) : [];
  return [ofTag?.key, ofPlacementGroups?.key, ...keys].join('|').replace(/\|+$/, '');
}

/** A snapshot under its own styles and those of the pictures round it. Placements that look alike share one. */
export class Cascade {
  /** The widest `lineWidth` that outer pictures give its strokes, or 0. Its pages' extents don't allow for that. */
  readonly outerLineWidth: number;
  /** Whether no style applies, at any depth. */
  readonly isPlain: boolean;
  readonly #levels: readonly Level[];
  readonly #scale: number;
  readonly #isPickable: boolean;
  readonly #hasStyles: boolean;
  readonly #hasOrders: boolean;
  /** For each group, its style from outer pictures, and from this one. */
  readonly #groupStyles = new Map<unknown, [outer: Style | undefined, own: Style | undefined]>();
  /** For each nested picture and group, its last placement. The next is most often alike. */
  readonly #entered = new Map<Snapshot, Map<unknown, Entered>>();
  #summary: Summary | undefined;

  private constructor(
    readonly snapshot: Snapshot,
    scale: number,
    levels: readonly Level[],
    isPickable: boolean,
  ) {
    const outer = levels.flatMap((level) => [level.ofTag, level.ofPlacementGroups, ...level.ofGroups.values()]);
    this.outerLineWidth = outer.reduce((widest, style) => Math.max(widest, style?.lineWidth ?? 0), 0);
    this.isPlain = levels.length === 0 && !snapshot.hasStyles;
    this.#levels = levels;
    this.#scale = scale;
    this.#isPickable = isPickable;
    this.#hasStyles = levels.length > 0 || snapshot.styles.counts.styles > 0;
    this.#hasOrders = snapshot.hasOrders || outer.some((style) => style?.order);
  }

  /** @param scale CSS pixels per unit; NaN to show shapes whatever their scale limits. */
  static of(snapshot: Snapshot, scale: number, given: readonly Level[] = [], isPickable = true): Cascade {
    const keys = given.map((level) => keyOf(level, snapshot.groups));
    const levels = given.filter((_, at) => keys[at]);
    const key = [bandOf(snapshot, scale), isPickable, ...keys.filter(Boolean)].join('\n');
    if (!cascades.has(snapshot)) cascades.set(snapshot, new Map());
    const known = cascades.get(snapshot)!;
    return known.get(key) ?? remember(known, key, new Cascade(snapshot, scale, levels, isPickable));
  }

  /** The orders of its visible shapes, each with whether any of those can be picked. */
  get orders(): ReadonlyMap<number, boolean> {
    return (this.#summary ??= this.#summarize()).orders;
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
    if (page.kinds[slot] === OpKind.Placement) return [...this.enter(page, slot).orders.values()].includes(true);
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
    let byGroup = this.#entered.get(snapshot);
    if (!byGroup) this.#entered.set(snapshot, (byGroup = new Map()));
    const last = byGroup.get(group);
    if (last && last.ofTag === ofTag && last.isPickable === isPickable && Object.is(last.band, band))
      return last.cascade;
    const cascade = Cascade.of(snapshot, scale, this.#levelsFor(snapshot, ofTag, group), isPickable);
    byGroup.set(group, { cascade, ofTag, isPickable, band });
    return cascade;
  }

  /**
   * Leaves out the hidden shapes, and puts the rest in painting order. Sorting yields an empty batch for each page, so
   * that a job can pause.
   * @param only The one order that is wanted.
   */
  *arrange(found: Iterable<Slots>, only?: number): Generator<Batch> {
    if (only !== undefined && this.#summary?.batches) return yield* this.#summary.batches.get(only) ?? [];
    const order = only ?? 0;
    const mustSort = this.#hasOrders && only === undefined;
    const sorted = new Map<number, Batch[]>();
    for (const { page, slots } of found) {
      if (mustSort) {
        for (const slot of slots)
          this.#forEachOrder(page, slot, (at) => addTo(sorted, { page, slots: [slot], order: at }));
        yield { page, slots: [], order };
      } else if (this.isPlain) yield { page, slots, order };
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

  #summarize(): Summary {
    const orders = new Map<number, boolean>();
    const note = (isPickable: boolean, order: number): unknown => orders.get(order) || orders.set(order, isPickable);
    for (const { page, slots } of this.snapshot.search()) {
      let last: Cascade | undefined;
      for (const slot of slots) {
        if (page.kinds[slot] !== OpKind.Placement)
          this.#forEachOrder(page, slot, (order) => note(this.isPickable(page, slot), order));
        else if (last !== (last = this.enter(page, slot))) last.orders.forEach(note);
        if (this.isPlain && orders.get(0)) return { orders };
      }
    }
    if (orders.size < MANY_ORDERS) return { orders };
    const batches = new Map<number, Batch[]>();
    for (const batch of this.arrange(this.snapshot.search())) if (batch.slots.length > 0) addTo(batches, batch);
    return { orders, batches };
  }

  #stylesOfGroup(group: unknown): [outer: Style | undefined, own: Style | undefined] {
    let styles = this.#groupStyles.get(group);
    if (styles) return styles;
    const outer = this.#levels
      .flatMap((level) => [level.ofTag, level.ofGroups.get(group), level.ofPlacementGroups])
      .reduce(merged, undefined);
    styles = [outer, this.snapshot.styles.get(group)?.atScale(this.#scale)];
    this.#groupStyles.set(group, styles);
    return styles;
  }

  /** The levels round a placement with this style for its tag, and this group. */
  #levelsFor(inner: Snapshot, ofTag: Style | undefined, group: unknown): Level[] {
    if (!this.#hasStyles) return [];
    const within = (styleOf: (key: unknown) => Style | undefined, level: Omit<Level, 'ofGroups'>): Level => {
      const ofGroups = new Map<unknown, Style>();
      for (const key of inner.groups) {
        const style = styleOf(key);
        if (style) ofGroups.set(key, style);
      }
      return { ofTag: level.ofTag, ofGroups, ofPlacementGroups: merged(styleOf(group), level.ofPlacementGroups) };
    };
    const own = { ofTag: ofTag?.atScale(this.#scale), ofPlacementGroups: undefined };
    return [
      ...this.#levels.map((level) => within((key) => level.ofGroups.get(key), level)),
      within((key) => this.#stylesOfGroup(key)[1], own),
    ];
  }
}

/** Adds a batch to those of its order, and joins it to the last if they share a page. */
function addTo(sorted: Map<number, Batch[]>, batch: Batch): void {
  const batches = sorted.get(batch.order);
  const last = batches?.at(-1);
  if (!batches) sorted.set(batch.order, [batch]);
  else if (last!.page !== batch.page) batches.push(batch);
  else (last!.slots as number[]).push(...batch.slots);
}
