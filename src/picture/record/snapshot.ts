import type { Size } from '../../camera/screen.js';
import type { Steps } from '../../scheduler/job.js';
import type { StyleSheet } from '../style/style-sheet.js';
import { OpKind } from './draw-op.js';
import { Extent } from './extent.js';
import type { Slots } from './indexed-page.js';
import type { Page } from './page.js';
import { RecordingSnapshot, type RecordingState } from './recording-snapshot.js';

/** What a picture consists of. */
export interface SnapshotSource {
  readonly shapes: RecordingState;
  readonly labels: RecordingState | RecordingSnapshot;
  /** Only a picture that is a canvas has a size. */
  readonly size: Size | undefined;
  /** CSS pixels. No label of its own reaches further from its anchor. */
  readonly labelReach: number;
}

/** A picture that another holds, and how many placements of it. */
export interface NestedPicture {
  readonly snapshot: Snapshot;
  readonly count: number;
}

/** A picture at one moment: its shapes, its labels, its styles, and the snapshots of the pictures that it holds. */
export class Snapshot extends RecordingSnapshot {
  readonly labels: RecordingSnapshot;
  readonly size: Size | undefined;
  /** Holds its shapes, and the anchors of its labels. */
  readonly extent: Extent;

  // Each of these takes in the nested pictures. Counts are as if those were flattened.
  readonly shapeCount: number;
  readonly labelCount: number;
  readonly labelReach: number;
  /** Shapes that erase or blend. Those of a nested picture with a size stay within it, and don't count. */
  readonly blendingCount: number;
  readonly hasText: boolean;
  readonly usesCurrentColor: boolean;
  readonly isViewDependent: boolean;
  /** Whether any shape has a size in CSS pixels, or no bounds. The extent of a picture with a size does not tell. */
  readonly hasScreenSizes: boolean;
  readonly hasStyles: boolean;
  readonly hasOrders: boolean;
  readonly hasScaleLimits: boolean;
  #groups: Set<unknown> | undefined;
  #shapeGroups: Map<unknown, boolean> | null | undefined;
  #firstBlendingSerial: number | undefined;

  /** @param inner The pictures that it holds, by their `PictureContent`. */
  constructor(
    { shapes, labels, size, labelReach }: SnapshotSource,
    readonly styles: StyleSheet,
    readonly inner: ReadonlyMap<object, NestedPicture>,
  ) {
    super(shapes);
    this.labels = labels instanceof RecordingSnapshot ? labels : new RecordingSnapshot(labels);
    this.size = size;
    const pages = [...shapes.pages, ...labels.pages];
    const placed = [...inner.values()];
    const inAny = (has: (snapshot: Snapshot) => boolean): boolean => placed.some(({ snapshot }) => has(snapshot));
    const inAll = (countIn: (snapshot: Snapshot) => number): number =>
      placed.reduce((sum, { snapshot, count }) => sum + count * countIn(snapshot), 0);

    this.extent = extentOf(pages, size);
    this.shapeCount = shapes.length + inAll(({ shapeCount }) => shapeCount - 1);
    this.labelCount = labels.length + inAll(({ labelCount }) => labelCount);
    this.labelReach = placed.reduce((most, { snapshot }) => Math.max(most, snapshot.labelReach), labelReach);
    this.blendingCount =
      pages.reduce((sum, page) => sum + page.blendingCount, 0) + inAll((one) => (one.size ? 0 : one.blendingCount));
    this.hasText = pages.some((page) => page.hasText) || inAny((one) => one.hasText);
    this.usesCurrentColor =
      styles.counts.currentColor > 0 ||
      pages.some((page) => page.usesCurrentColor) ||
      inAny((one) => one.usesCurrentColor);
    this.isViewDependent = shapes.pages.some((page) => page.isViewDependent) || inAny((one) => one.isViewDependent);
    this.hasScreenSizes =
      shapes.pages.some((page) => page.extent.screenReach > 0) || inAny((one) => one.hasScreenSizes);
    this.hasStyles = styles.counts.styles > 0 || inAny((one) => one.hasStyles);
    this.hasOrders = styles.counts.orders > 0 || inAny((one) => one.hasOrders);
    this.hasScaleLimits = styles.counts.scaleLimits > 0 || inAny((one) => one.hasScaleLimits);
  }

  /** Every group in it, at any depth, and perhaps some that no shape has any longer. */
  get groups(): ReadonlySet<unknown> {
    const holders = (): { groups: ReadonlySet<unknown> }[] => [
      ...this.pages,
      ...this.labels.pages,
      ...[...this.inner.values()].map(({ snapshot }) => snapshot),
    ];
    return (this.#groups ??= new Set(holders().flatMap(({ groups }) => [...groups])));
  }

  /**
   * The groups of its shapes, at any depth and `undefined` among them, each with whether any of those can be picked.
   * @returns `null` if a placement has a group or can't be picked, since a shape's group then does not tell all.
   */
  *findShapeGroups(): Steps<ReadonlyMap<unknown, boolean> | null> {
    if (this.#shapeGroups !== undefined) return this.#shapeGroups;
    const groups = new Map<unknown, boolean>();
    for (const { page, slots } of this.all()) {
      if (!noteGroups(page, slots, groups)) return (this.#shapeGroups = null);
      if (slots.length > 1000) yield slots.length / 500;
    }
    for (const { snapshot } of this.inner.values()) {
      const inner = yield* snapshot.findShapeGroups();
      if (!inner) return (this.#shapeGroups = null);
      for (const [group, isPickable] of inner) if (!groups.get(group)) groups.set(group, isPickable);
    }
    return (this.#shapeGroups = groups);
  }

  /** Whether any of its shapes erase or blend with what lies below the picture. */
  get blendsWithBackdrop(): boolean {
    return this.blendingCount > 0 && !this.size;
  }

  /** That of the first of `blendingShapes`, or Infinity. */
  get firstBlendingSerial(): number {
    if (this.#firstBlendingSerial !== undefined) return this.#firstBlendingSerial;
    const [first] = this.blendingShapes();
    const serials = first ? Array.from(first.slots, (slot) => first.page.serialOf(slot)) : [];
    return (this.#firstBlendingSerial = Math.min(...serials));
  }

  get hasNestedLabels(): boolean {
    return this.labelCount > this.labels.length;
  }

  /** As much of it as its labels need. Their layout outlasts edits to the shapes, and must not keep what those took out. */
  forLabels(): Snapshot {
    if (this.hasNestedLabels) return this;
    const { labels, size, labelReach } = this;
    const shapes = { pages: [], length: 0, endSerial: 0, version: 0, log: [] };
    return new Snapshot({ shapes, labels, size, labelReach }, this.styles, new Map());
  }

  /** The shapes that erase or blend, and the placements that let such shapes reach what is below, a page at a time. */
  *blendingShapes(): Generator<Slots> {
    for (const page of this.blendingCount > 0 ? this.pages : []) {
      const version = this.versionOf(page);
      if (page.blendingCount + page.placed.size === 0 && page.removals === version.removals) continue;
      const slots = [];
      for (let slot = 0; slot < version.length; slot++) {
        if (!page.holds(slot, version)) continue;
        const isPlacement = page.kinds[slot] === OpKind.Placement;
        if (isPlacement ? this.placedAt(page, slot).snapshot.blendsWithBackdrop : page.blends(slot)) slots.push(slot);
      }
      if (slots.length > 0) yield { page, slots };
    }
  }

  /** The picture that a placement stands for. */
  placedAt(page: Page, slot: number): NestedPicture {
    return this.inner.get(page.objectOf(slot) as object)!;
  }
}

/** @returns `false` if a placement has a group or can't be picked. */
function noteGroups(page: Page, slots: Uint16Array, groups: Map<unknown, boolean>): boolean {
  const { kinds, styleIds } = page;
  for (let at = 0, last = -1; at < slots.length; at++) {
    const isPlacement = kinds[slots[at]] === OpKind.Placement;
    if (2 * styleIds[slots[at]] + +isPlacement === last) continue;
    last = 2 * styleIds[slots[at]] + +isPlacement;
    const { group, pickable } = page.styleOf(slots[at]);
    if (isPlacement && (group !== undefined || !pickable)) return false;
    if (!isPlacement && !groups.get(group)) groups.set(group, pickable);
  }
  return true;
}

/** A picture with a size fills it, whichever way up it stands, and reaches no further. */
function extentOf(pages: readonly Page[], size: Size | undefined): Extent {
  const first = size ? undefined : pages[0]?.extent;
  const extent = new Extent(first?.originX, first?.originY);
  for (const page of pages) extent.include(page.extent);
  if (size) {
    extent.box.set(0, 0, size.width, size.height);
    extent.screenReach = extent.worldReach = 0;
  }
  return extent;
}
