// All that a picture holds: shapes, labels, styles, and references to other pictures. A restyle, or an edit of a nested
// picture, is only noted when it is made. Which shapes it touches is worked out when a snapshot is next needed.
import type { Size } from '../../camera/screen.js';
import { runToEnd } from '../../scheduler/job.js';
import { StyleSheet } from '../style/style-sheet.js';
import type { Style } from '../style/style.js';
import { type DrawOp, type Label, OpKind, restyledOp } from './draw-op.js';
import { Extent } from './extent.js';
import { countOf, type IndexedPage, type Slots } from './indexed-page.js';
import { checkNesting, type NestingNode } from './nesting.js';
import { forEachOp, Recording } from './recording.js';
import { type SnapshotSource, type NestedPicture, Snapshot } from './snapshot.js';
import { TagSearch } from './tag-search.js';

/** Up to this many areas, an edit of a nested picture marks just what it touched in each placement, and not all of it. */
const MAX_INNER_AREAS = 1024;
/** Pages. Stamps need a picture's extent to be tight, but in a larger one, that would slow every step of a drag. */
const MAX_TIGHTENED = 4;

/** Restyled keys that may wait for the next snapshot. More would hold up the frame that takes it. */
const MAX_RESTYLED = 2 ** 15;

/** Where a context's calls are kept. */
export type Recordings = Record<'shapes' | 'labels', Recording>;

function slotsWhere(pages: readonly IndexedPage[], test: (page: IndexedPage, slot: number) => boolean): Slots[] {
  return pages.flatMap((page) => {
    const slots = [];
    for (let slot = 0; slot < page.length; slot++) if (test(page, slot) && page.holds(slot)) slots.push(slot);
    return slots.length > 0 ? { page, slots } : [];
  });
}

/** Where each of the pictures that are wanted is placed. */
function placementsOf(
  { pages }: Recording,
  isWanted: (content: PictureContent) => boolean,
): Map<PictureContent, Slots[]> {
  const found = new Map<PictureContent, Slots[]>();
  for (const page of pages) {
    const wanted = [...page.placed.keys()].filter((content) => isWanted(content as PictureContent)) as PictureContent[];
    const inPage = new Map<unknown, number[]>(wanted.map((content) => [content, []]));
    for (let slot = 0; slot < page.length && wanted.length > 0; slot++)
      if (page.kinds[slot] === OpKind.Placement && page.holds(slot)) inPage.get(page.objectOf(slot))?.push(slot);
    for (const content of wanted)
      found.set(content, [...(found.get(content) ?? []), { page, slots: inPage.get(content)! }]);
  }
  return found;
}

function tighten(found: Slots[]): void {
  for (const page of new Set(found.map(({ page }) => page))) page.tighten();
}

/** The extents of what differs between two snapshots of a picture; nothing if that is not known. */
function areasChanged(before: Snapshot, after: Snapshot): Extent[] | undefined {
  const changes = after.size ? undefined : after.changesSince(before);
  const added = [...after.search(undefined, { from: before.endSerial, to: Infinity })];
  return changes
    ?.map(({ extent }) => extent)
    .concat(added.flatMap(({ page, slots }) => (slots.length > 0 ? page.extentOf(slots) : [])));
}

export class PictureContent implements SnapshotSource, NestingNode {
  readonly shapes: Recording;
  readonly labels: Recording;
  styles = new StyleSheet();
  size: Size | undefined;
  labelReach = 0;
  /** The search for the keys that were restyled last, since a drag restyles the same in every frame. Whoever has one may set it. */
  restyledSearch: TagSearch | undefined;

  /** The last snapshot is kept until the next change. */
  #snapshot: Snapshot | undefined;
  /** A copy of `styles`, for as long as they stay the same. */
  #stylesCopy: StyleSheet | undefined;
  /** Keys whose shapes have yet to be marked, and whether any of those may have moved. */
  #restyled = new Set<unknown>();
  #haveMoved = false;
  /** The nested pictures as they were when their placements were last marked, and whether any were measured in a later state. */
  readonly #watched = new Map<PictureContent, { snapshot: Snapshot; isMixed: boolean }>();
  readonly #changedInner = new Set<PictureContent>();
  /** Weak, so that an inner picture keeps no outer one alive. */
  readonly #holders = new Set<WeakRef<PictureContent>>();
  readonly #self = new WeakRef(this);

  constructor() {
    ({ shapes: this.shapes, labels: this.labels } = this.createRecordings());
  }

  /** The memory that its shapes take, roughly. */
  get bytes(): number {
    return this.shapes.pages.reduce((sum, page) => sum + page.bytes, 0);
  }

  /** Empty ones, whose shapes can later replace some of this picture's. */
  createRecordings(): Recordings {
    const measure = (op: DrawOp, out: Extent): boolean => this.#measure(op, out);
    const hasStyle = (tag: unknown): boolean => !!this.styles.get(tag);
    return { shapes: new Recording(measure, hasStyle), labels: new Recording(measure, hasStyle) };
  }

  inner(): PictureContent[] {
    return this.shapes.pages.flatMap(({ placed }) => [...placed.keys()] as PictureContent[]);
  }

  holders(): PictureContent[] {
    const holders = [];
    for (const reference of this.#holders) {
      const holder = reference.deref();
      if (!holder) this.#holders.delete(reference);
      else if (holder.#holds(this)) holders.push(holder);
    }
    return holders;
  }

  hasGroup(group: unknown): boolean {
    const pages = [...this.shapes.pages, ...this.labels.pages];
    return [...pages, ...this.inner().map((inner) => inner.snapshot())].some(({ groups }) => groups.has(group));
  }

  /** @throws RangeError for a cycle, or for too deep a nesting. */
  checkCanHold(inner: PictureContent): void {
    if (!this.#holds(inner)) checkNesting(this, inner);
  }

  /** Call after any change of the recordings. */
  touch(): void {
    if (!this.#snapshot) return;
    this.#snapshot = undefined;
    for (const reference of this.#holders) {
      const holder = reference.deref();
      if (holder) holder.#changedInner.add(this);
      holder?.touch();
    }
  }

  /** Whether it has not changed since a snapshot. */
  isAt(snapshot: Snapshot | undefined): boolean {
    return this.#snapshot === snapshot;
  }

  snapshot(): Snapshot {
    if (this.#snapshot) return this.#snapshot;
    this.#catchUp();
    const inner = new Map<object, NestedPicture>();
    for (const [content, count] of this.shapes.pages.flatMap(({ placed }) => [...placed]))
      inner.set(content, {
        snapshot: (content as PictureContent).snapshot(),
        count: count + (inner.get(content)?.count ?? 0),
      });
    for (const content of this.#watched.keys()) if (!inner.has(content)) this.#unwatch(content);
    return (this.#snapshot = new Snapshot(this, (this.#stylesCopy ??= this.styles.copy()), inner));
  }

  /** Puts new shapes and labels in the place of those with a tag. @returns Whether there were any. */
  replace(tag: unknown, fresh: Recordings): boolean {
    for (const { placed } of fresh.shapes.pages)
      for (const inner of placed.keys()) this.checkCanHold(inner as PictureContent);
    // Pages that are rewritten are measured anew, and would forget where their shapes were last drawn.
    this.#catchUp();
    // Styles and nested pictures may have changed while these were recorded.
    if (this.styles.counts.geometry > 0 || fresh.shapes.pages.some((page) => page.hasOverrides))
      fresh.shapes.remeasure();
    const [old] = fresh.labels.length > 0 ? this.labels.find(tag) : [];
    for (const { objects } of old ? fresh.labels.pages : [])
      for (const label of objects as Label[]) label.nextSerial = (old.page.objectOf(old.slots[0]) as Label).nextSerial;
    const hadShapes = this.shapes.replace(tag, fresh.shapes);
    return this.labels.replace(tag, fresh.labels) || hadShapes;
  }

  restyle(key: unknown, style: Style | undefined): void {
    const before = this.styles.get(key);
    this.#haveMoved ||= before?.transform !== style?.transform || before?.lineWidth !== style?.lineWidth;
    this.#restyled.add(key);
    this.#stylesCopy = undefined;
    this.styles.set(key, style);
    this.touch();
    // Each time costs a look through all shapes, so a larger picture lets more wait.
    if (this.#restyled.size >= Math.max(MAX_RESTYLED, this.shapes.length / 16)) this.#catchUp();
  }

  /** Forgets all but the recordings, which the caller clears. */
  forget(): void {
    this.labelReach = 0;
    this.styles = new StyleSheet();
    this.#stylesCopy = this.restyledSearch = undefined;
  }

  #holds(inner: PictureContent): boolean {
    return this.shapes.pages.some(({ placed }) => placed.has(inner));
  }

  /** @param part Of a placement, only this much of its picture counts. */
  #measure(op: DrawOp, out: Extent, part?: Extent): boolean {
    const { styles } = this;
    const isPlacement = op.kind === OpKind.Placement;
    if (!isPlacement && styles.counts.geometry === 0) return false;
    const own = styles.get(op.tag);
    const ofGroup = styles.get(op.style.group)?.lineWidth;
    if (!isPlacement) {
      const lineWidth = op.isStroke ? (own?.lineWidth ?? ofGroup) : undefined;
      if (lineWidth || own?.transform) out.of(restyledOp(op, lineWidth, own?.transform));
      return !!(lineWidth || own?.transform);
    }
    const inner = this.#watch(op.placed as PictureContent);
    let widest = Math.max(own?.lineWidth ?? 0, ofGroup ?? 0);
    if (styles.counts.geometry > 0)
      for (const group of inner.groups) widest = Math.max(widest, styles.get(group)?.lineWidth ?? 0);
    const placed = own?.transform ? restyledOp(op, undefined, own.transform) : op;
    out.ofPlacement(placed, inner.extent, part ?? inner.extent, widest);
    return true;
  }

  /** Asks a nested picture to tell of its changes. @returns Its snapshot. */
  #watch(inner: PictureContent): Snapshot {
    const snapshot = inner.snapshot();
    const watched = this.#watched.get(inner);
    if (watched) watched.isMixed ||= watched.snapshot !== snapshot;
    else {
      this.#watched.set(inner, { snapshot, isMixed: false });
      inner.#holders.add(this.#self);
    }
    return snapshot;
  }

  #unwatch(inner: PictureContent): void {
    this.#watched.delete(inner);
    inner.#holders.delete(this.#self);
  }

  /** Marks the shapes that restyles and edits of nested pictures have touched, and measures them anew. */
  #catchUp(): void {
    if (this.#restyled.size > 0) {
      const search = this.restyledSearch?.isFor(this.#restyled) ? this.restyledSearch : new TagSearch(this.#restyled);
      for (const recording of [this.shapes, this.labels]) this.#markRestyled(recording, search);
      this.restyledSearch = search;
      this.#restyled = new Set();
      this.#haveMoved = false;
    }
    if (this.#changedInner.size === 0) return;
    const found = placementsOf(this.shapes, (inner) => this.#changedInner.has(inner));
    const moved = [...found].filter(([inner, slots]) => this.#markPlacements(inner, slots));
    tighten(moved.flatMap(([, slots]) => slots));
    for (const inner of this.#changedInner) if (!found.has(inner)) this.#unwatch(inner);
    this.#changedInner.clear();
  }

  #markRestyled(recording: Recording, search: TagSearch): void {
    const keys = search.tags;
    const hasKey = ({ groups }: { groups: ReadonlySet<unknown> }): boolean => [...groups].some((one) => keys.has(one));
    const tagged = runToEnd(search.findIn(recording));
    for (const { page, slots } of tagged) for (const slot of slots) page.markStyled(slot);
    const grouped = slotsWhere(recording.pages.filter(hasKey), (page, slot) => keys.has(page.styleOf(slot).group));
    const holding = placementsOf(recording, (inner) => hasKey(inner.snapshot()));
    const found = [...tagged, ...grouped, ...[...holding.values()].flat()];
    recording.markChanged(found, this.#haveMoved);
    if (this.#haveMoved && recording.pages.length <= MAX_TIGHTENED) tighten(found);
  }

  /** @returns Whether they were measured anew. */
  #markPlacements(inner: PictureContent, found: Slots[]): boolean {
    const { snapshot: before, isMixed } = this.#watched.get(inner)!;
    const after = inner.snapshot();
    this.#watched.set(inner, { snapshot: after, isMixed: false });
    const areas = areasChanged(before, after);
    const isPartial = !!areas && areas.length * countOf(found) <= MAX_INNER_AREAS;
    // A new group may bring its strokes under a wider style.
    const mayBeWider = this.styles.counts.geometry > 0 && [...after.groups].some((group) => !before.groups.has(group));
    const haveMoved = isMixed || mayBeWider || !after.extent.equals(before.extent);
    this.shapes.markChanged(found, haveMoved, !isPartial);
    forEachOp(isPartial ? found : [], (op, page, slot) => {
      for (const area of areas!) {
        const extent = new Extent(page.extent.originX, page.extent.originY);
        this.#measure(op, extent, area);
        this.shapes.logArea(extent, page.serialOf(slot));
      }
    });
    return haveMoved;
  }
}
