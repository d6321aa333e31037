import { Box } from '../../geometry/box.js';
import { Mapping } from '../../geometry/mapping.js';
import { hypot } from '../../geometry/scalar.js';
import { type Linear, Transform } from '../../geometry/transform.js';
import type { Steps } from '../../scheduler/job.js';
import type { PictureContent } from '../record/content.js';
import { erases, OpKind } from '../record/draw-op.js';
import type { TextEnvironment } from '../record/extent.js';
import type { Slots } from '../record/indexed-page.js';
import type { Page } from '../record/page.js';
import type { Snapshot } from '../record/snapshot.js';
import { ownScope, type Scope } from '../replay/scope.js';
import type { Cascade } from '../style/cascade.js';
import { Marquee } from './marquee.js';
import type { Overlap, PickRegion } from './region.js';

/** Tags from which one look through all shapes is quicker than a search for each. */
const MANY_TAGS = 256;
/** A test of a shape costs 1. */
const TESTS_IN_STEP = 256;
const CANDIDATE_COST = 0.1;

const UNKNOWN: Overlap = { enters: true, leaves: true };

export function isPickable(cascade: Cascade, page: Page, slot: number): boolean {
  return !erases(page.kinds[slot], page.styleOf(slot)) && cascade.isPickable(page, slot);
}

/** Tests shapes and placements against a region, by their boxes where that is enough. */
class RegionSearch {
  readonly root: Scope;
  readonly #region: PickRegion;
  readonly #marquee: Marquee;
  /** The region's box on screen. */
  readonly #area: Box;
  /** How far a CSS pixel reaches along each of the region's axes. */
  readonly #pixel: { x: number; y: number };
  /** From the page in hand to the region. */
  #last: { scope: Scope; page: Page; mapping: Mapping } | undefined;
  readonly #box = new Box();

  constructor(snapshot: Snapshot, region: PickRegion, linear: Linear, environment: TextEnvironment) {
    const { a, b, c, d } = linear;
    this.#region = region;
    this.#marquee = new Marquee(region, linear, environment);
    this.#area = new Mapping().set(a, b, c, d, 0, 0).mapBox(region.box, new Box());
    this.#pixel = { x: hypot(c, d) / Math.abs(a * d - b * c), y: hypot(a, b) / Math.abs(a * d - b * c) };
    this.root = ownScope(snapshot, this.#marquee.projection, environment.isUpsideDown);
  }

  /** The shapes that may reach into the region. */
  candidates(scope: Scope): Iterable<Slots> {
    const query = scope.query(this.#marquee.projection, this.#area, 0);
    query.indexOnePage(scope.snapshot);
    return scope.snapshot.search(query);
  }

  touches(scope: Scope, page: Page, slot: number): boolean {
    const { enters, leaves } = this.#overlapOf(scope, page, slot);
    if (!enters || (!leaves && !scope.clip && !page.styleOf(slot).clip)) return enters;
    const marquee = this.#marquee;
    if (marquee.tester.enter(scope, page, slot).kind !== OpKind.Placement) return marquee.touches();
    if (!marquee.touchesClips()) return false;
    const inner = scope.enter(page, slot);
    return [...this.candidates(inner)].some(({ page, slots }) =>
      slots.some((slot) => isPickable(inner.cascade, page, slot) && this.touches(inner, page, slot)),
    );
  }

  holds(scope: Scope, page: Page, slot: number): boolean {
    const { enters, leaves } = this.#overlapOf(scope, page, slot);
    if (!enters || !leaves) return enters;
    const marquee = this.#marquee;
    if (marquee.tester.enter(scope, page, slot).kind !== OpKind.Placement) return marquee.holds();
    if (marquee.holdsAClip()) return true;
    const inner = scope.enter(page, slot);
    return [...inner.snapshot.search()].every(({ page, slots }) =>
      slots.every((slot) => !isPickable(inner.cascade, page, slot) || this.holds(inner, page, slot)),
    );
  }

  /** How a slot's extent overlaps the region. */
  #overlapOf(scope: Scope, page: Page, slot: number): Overlap {
    const { outerLineWidth } = scope.cascade;
    const { penReach, screenPenReach } = page.extent;
    const pixels = page.screenReachOf(slot) + outerLineWidth * screenPenReach;
    if (pixels === Infinity) return UNKNOWN;
    if (this.#last?.scope !== scope || this.#last.page !== page) {
      const origin = new Transform().copy(scope.base).translate(page.extent.originX, page.extent.originY);
      this.#last = { scope, page, mapping: this.#marquee.mappingOf(origin) };
    }
    const box = this.#last.mapping.mapBox(page.boxOf(slot, this.#box).grown(outerLineWidth * penReach), this.#box);
    return this.#region.ofBox(pixels > 0 ? box.grown(pixels * this.#pixel.x, pixels * this.#pixel.y) : box);
  }
}

/** Drops from `counts` the tags that have more pickable shapes than it says. */
function dropIncomplete(
  { cascade, snapshot }: Scope,
  counts: Map<unknown, number>,
  find: (tag: unknown) => Slots[],
): void {
  const discount = (page: Page, slot: number): void => {
    const count = counts.get(page.tags[slot]);
    if (count === undefined || !isPickable(cascade, page, slot)) return;
    if (count === 0) counts.delete(page.tags[slot]);
    else counts.set(page.tags[slot], count - 1);
  };
  if (counts.size >= MANY_TAGS) {
    for (const page of snapshot.pages) for (let slot = 0; slot < page.length; slot++) discount(page, slot);
  } else {
    for (const tag of [...counts.keys()])
      for (const { page, slots } of find(tag)) for (const slot of slots) discount(page, slot);
  }
}

export interface TagQuery {
  readonly region: PickRegion;
  readonly mode: 'touch' | 'contain';
  /** Tags that are not wanted. */
  readonly except?: ReadonlySet<unknown>;
  /** The search may end once it has this many. */
  readonly enough?: number;
}

/**
 * The tags with a shape that touches a region, or with all their shapes inside it; topmost first.
 * @param linear From the picture's space to CSS pixels.
 */
export function* tagsIn(
  content: PictureContent,
  { region, mode, except, enough = Infinity }: TagQuery,
  linear: Linear,
  environment: TextEnvironment,
): Steps<unknown[]> {
  const search = new RegionSearch(content.snapshot(), region, linear, environment);
  const { root } = search;
  const batches = [];
  for (const batch of root.cascade.arrange(search.candidates(root))) {
    batches.push(batch);
    yield batch.slots.length * CANDIDATE_COST;
  }
  const counts = new Map<unknown, number>();
  // A placement comes once for each order that it has.
  const seen = new Map<Page, Set<number>>();
  for (const { page, slots } of batches.reverse()) {
    for (let at = slots.length - 1; at >= 0 && counts.size < enough; at--) {
      if (at % TESTS_IN_STEP === 0) yield Math.min(slots.length - at, TESTS_IN_STEP);
      const slot = slots[at];
      const tag = page.tags[slot];
      if (tag === undefined || except?.has(tag) || (mode === 'touch' && counts.has(tag))) continue;
      if (!isPickable(root.cascade, page, slot)) continue;
      if (page.kinds[slot] === OpKind.Placement) {
        if (seen.get(page)?.has(slot)) continue;
        seen.set(page, (seen.get(page) ?? new Set<number>()).add(slot));
      }
      if (mode === 'touch' ? search.touches(root, page, slot) : search.holds(root, page, slot))
        counts.set(tag, (counts.get(tag) ?? 0) + 1);
    }
  }
  if (mode === 'contain') dropIncomplete(root, counts, (tag) => content.shapes.find(tag));
  return [...counts.keys()];
}
