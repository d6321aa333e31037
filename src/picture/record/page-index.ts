import type { Box } from '../../geometry/box.js';
import { Extent } from './extent.js';
import { type Page, PAGE_SIZE, type PageVersion } from './page.js';

/** Slots in a leaf. The tree then takes 5 bytes a shape. */
const LEAF_SIZE = 32;
/** Slots that are as quick to test one by one. */
const MAX_UNINDEXED = 256;

/** A box in a page's space, and the size there, along each axis, of a CSS pixel and of a world unit. */
export interface Query {
  readonly box: Box;
  readonly pixelX: number;
  readonly pixelY: number;
  readonly worldX: number;
  readonly worldY: number;
  /** Set if only some of the box is wanted. It tells whether another box meets that. */
  readonly mask?: (left: number, top: number, right: number, bottom: number) => boolean;
}

/** Whether a box with these reaches comes into the query's. */
function meets(
  query: Query,
  left: number,
  top: number,
  right: number,
  bottom: number,
  screenReach: number,
  worldReach: number,
): boolean {
  const { box } = query;
  const across = screenReach * query.pixelX + worldReach * query.worldX;
  const down = screenReach * query.pixelY + worldReach * query.worldY;
  // So worded that a reach that is not a number counts as endless.
  if (left - across > box.right || right + across < box.left || top - down > box.bottom || bottom + down < box.top)
    return false;
  return !query.mask || query.mask(left - across, top - down, right + across, bottom + down);
}

/** Quickselect: reorders a range of `slots` so that the one at `middle` has no larger key before it, nor a smaller after. */
function select(slots: Uint16Array, keys: Float64Array, from: number, to: number, middle: number): void {
  let low = from;
  let high = to - 1;
  while (low < high) {
    const pivot = keys[slots[middle]];
    let left = low;
    let right = high;
    while (left <= right) {
      while (keys[slots[left]] < pivot) left++;
      while (keys[slots[right]] > pivot) right--;
      if (left > right) break;
      const slot = slots[left];
      slots[left++] = slots[right];
      slots[right--] = slot;
    }
    if (right < middle) low = left;
    if (left > middle) high = right;
  }
}

/** An extent as a node holds it. */
function sidesOf({ box, screenReach, worldReach }: Extent): number[] {
  return [box.left, box.top, box.right, box.bottom, screenReach, worldReach];
}

const outermost = (side: number, a: number, b: number): number => (side < 2 ? Math.min(a, b) : Math.max(a, b));

const moved = new Extent();
const found = new Uint16Array(2 * PAGE_SIZE);
const ALL_SLOTS = /* @__PURE__ */ found.map((_, slot) => slot);
let centers: Float64Array[] | undefined;

/**
 * Finds the slots of a page that reach into a box. Its k-d tree halves the shapes by count, along x and y
 * in turn, so that neither the units nor a shape far from the rest can unbalance it.
 */
export class PageIndex {
  readonly #page: Page;
  #slots = new Uint16Array(0);
  /** For each node, four sides and two reaches. The children of node n are 2n and 2n + 1. */
  #nodes = new Float64Array(0);
  /** Where each slot is in `#slots`, once any has moved. */
  #positions: Uint16Array | undefined;
  #count = 0;
  /** What `all` last gave. */
  #all: { length: number; removals: number; slots: Uint16Array } | undefined;

  constructor(page: Page) {
    this.#page = page;
  }

  get isBehind(): boolean {
    return this.#page.length - this.#slots.length > MAX_UNINDEXED;
  }

  /** Whether this query would have to test many slots one by one. */
  isSlowFor(query: Query): boolean {
    return this.isBehind && this.mayMeet(query) && !query.box.holds(this.#page.extent.box);
  }

  mayMeet(query: Query): boolean {
    const { box, screenReach, worldReach } = this.#page.extent;
    return meets(query, box.left, box.top, box.right, box.bottom, screenReach, worldReach);
  }

  /** Takes a few milliseconds. */
  build(): void {
    const { length, boxes } = this.#page;
    centers ??= [new Float64Array(2 * PAGE_SIZE), new Float64Array(2 * PAGE_SIZE)];
    const keys = centers;
    const slots = new Uint16Array(length);
    for (let slot = 0; slot < length; slot++) {
      slots[slot] = slot;
      keys[0][slot] = boxes[4 * slot] + boxes[4 * slot + 2] / 2;
      keys[1][slot] = boxes[4 * slot + 1] + boxes[4 * slot + 3] / 2;
    }
    const nodes = new Float64Array(6 * 2 ** (Math.ceil(Math.log2(Math.max(1, length / LEAF_SIZE))) + 1));
    const leaf = new Extent();
    const split = (node: number, from: number, to: number, axis: number): void => {
      const at = 6 * node;
      if (to - from <= LEAF_SIZE) {
        leaf.clear();
        for (let index = from; index < to; index++) this.#page.includeSlot(slots[index], leaf);
        nodes.set(sidesOf(leaf), at);
        return;
      }
      const middle = (from + to) >> 1;
      select(slots, keys[axis], from, to, middle);
      split(2 * node, from, middle, 1 - axis);
      split(2 * node + 1, middle, to, 1 - axis);
      for (let side = 0; side < 6; side++)
        nodes[at + side] = outermost(side, nodes[2 * at + side], nodes[2 * at + 6 + side]);
    };
    split(1, 0, length, 0);
    this.#slots = slots;
    this.#nodes = nodes;
    this.#positions = undefined;
  }

  /** Grows the nodes above a slot that has moved, so that they hold it again. */
  follow(slot: number): void {
    const [slots, nodes] = [this.#slots, this.#nodes];
    if (slot >= slots.length) return;
    if (!this.#positions) {
      this.#positions = new Uint16Array(slots.length);
      for (let at = 0; at < slots.length; at++) this.#positions[slots[at]] = at;
    }
    moved.clear();
    this.#page.includeSlot(slot, moved);
    const sides = sidesOf(moved);
    for (let node = 1, from = 0, to = slots.length; ;) {
      for (let side = 0; side < 6; side++)
        nodes[6 * node + side] = outermost(side, nodes[6 * node + side], sides[side]);
      if (to - from <= LEAF_SIZE) return;
      const middle = (from + to) >> 1;
      node *= 2;
      if (this.#positions[slot] < middle) to = middle;
      else [node, from] = [node + 1, middle];
    }
  }

  /** The slots whose shapes meet the query, in painting order. Without a query, all of them. */
  search(query?: Query, version: PageVersion = this.#page): Uint16Array {
    const page = this.#page;
    const takesAll = !query || (!query.mask && query.box.holds(page.extent.box));
    const usesTree = !takesAll && this.#slots.length > 0;
    this.#count = 0;
    if (usesTree) this.#visit(query, 1, 0, this.#slots.length);
    if (!takesAll) this.#scan(query, this.#slots.length);
    if (!takesAll && version.moves < page.moves) this.#addMoved(version);
    let slots = takesAll ? ALL_SLOTS.slice(0, version.length) : found.slice(0, this.#count);
    if (version.removals > 0 || version.length < page.length) {
      let count = 0;
      for (let at = 0; at < slots.length; at++) if (page.holds(slots[at], version)) slots[count++] = slots[at];
      slots = slots.subarray(0, count);
    }
    return page.inOrder(slots, takesAll || (!usesTree && version.moves === page.moves));
  }

  /** All the slots of a version, in painting order. The array is shared, and must not be changed. */
  all(version: PageVersion): Uint16Array {
    const { length, removals } = version;
    if (this.#all?.length !== length || this.#all.removals !== removals) {
      const slots =
        removals === 0 && this.#page.isInOrder ? ALL_SLOTS.subarray(0, length) : this.search(undefined, version);
      this.#all = { length, removals, slots };
    }
    return this.#all.slots;
  }

  /** Whether the tree holds nearly all slots. */
  get isBuilt(): boolean {
    return this.#slots.length > 0 && !this.isBehind;
  }

  /** Those of some slots that meet a query's box, in their order. Where many do, this is quicker than `search`. */
  filter(slots: Uint16Array, { box, pixelX, pixelY, worldX, worldY }: Query, version: PageVersion): Uint16Array {
    const page = this.#page;
    const { boxes, extent } = page;
    // The longest reach stands for all, so one that is not a number keeps every slot.
    const across = extent.screenReach * pixelX + extent.worldReach * worldX;
    const { left, top, right, bottom } = box.grown(across, extent.screenReach * pixelY + extent.worldReach * worldY);
    const hasMoved = version.moves < page.moves;
    let count = 0;
    for (let at = 0; at < slots.length; at++) {
      const slot = slots[at];
      const x = boxes[4 * slot];
      const y = boxes[4 * slot + 1];
      // Shapes lie in any order, so branches here would mostly be mispredicted.
      const misses =
        +(x > right) | +(y > bottom) | +(x + boxes[4 * slot + 2] < left) | +(y + boxes[4 * slot + 3] < top);
      found[count] = slot;
      count += hasMoved && page.hasMoved(slot, version) ? 1 : 1 - misses;
    }
    return found.slice(0, count);
  }

  /** Where a slot was before it moved is not known, so every search of an older version finds it. */
  #addMoved(version: PageVersion): void {
    const page = this.#page;
    const still = found.subarray(0, this.#count).filter((slot) => !page.hasMoved(slot, version));
    found.set(still);
    this.#count = still.length;
    for (let slot = 0; slot < version.length; slot++) if (page.hasMoved(slot, version)) found[this.#count++] = slot;
  }

  #visit(query: Query, node: number, from: number, to: number): void {
    const nodes = this.#nodes;
    const at = 6 * node;
    if (!meets(query, nodes[at], nodes[at + 1], nodes[at + 2], nodes[at + 3], nodes[at + 4], nodes[at + 5])) return;
    if (to - from <= LEAF_SIZE) {
      for (let index = from; index < to; index++) this.#test(query, this.#slots[index]);
      return;
    }
    const middle = (from + to) >> 1;
    this.#visit(query, 2 * node, from, middle);
    this.#visit(query, 2 * node + 1, middle, to);
  }

  /** Tests the slots from `from` on, and rules out most by x alone. */
  #scan(query: Query, from: number): void {
    const { boxes, screenReaches, worldReaches, length } = this.#page;
    const { left, right } = query.box;
    for (let slot = from; slot < length; slot++) {
      const x = boxes[4 * slot];
      if (screenReaches || worldReaches || (x <= right && x + boxes[4 * slot + 2] >= left)) this.#test(query, slot);
    }
  }

  #test(query: Query, slot: number): void {
    const { boxes, worldReaches } = this.#page;
    const x = boxes[4 * slot];
    const y = boxes[4 * slot + 1];
    const isMet = meets(
      query,
      x,
      y,
      x + boxes[4 * slot + 2],
      y + boxes[4 * slot + 3],
      this.#page.screenReachOf(slot),
      worldReaches ? worldReaches[slot] : 0,
    );
    if (isMet) found[this.#count++] = slot;
  }
}
