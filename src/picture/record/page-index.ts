import type { Box } from '../../geometry/box.js';
import { Kind } from './entry.js';
import { Extent } from './extent.js';
import type { Page } from './page.js';

/** Slots in a leaf. The tree then takes 5 bytes a shape. */
const LEAF_SIZE = 32;
/** Slots that are as quick to test one by one. */
const MOST_UNINDEXED = 256;

/** A box in a page's space, and the size there, along each axis, of a CSS pixel and of a world unit. */
export interface Query {
  readonly box: Box;
  readonly pixelX: number;
  readonly pixelY: number;
  readonly worldX: number;
  readonly worldY: number;
}

/** Whether the extent with these four sides, from `at`, and these reaches comes into the query's box. */
function meets(query: Query, sides: Float64Array, at: number, screenReach: number, worldReach: number): boolean {
  const { box } = query;
  const across = screenReach * query.pixelX + worldReach * query.worldX;
  const down = screenReach * query.pixelY + worldReach * query.worldY;
  // So worded that a reach that is not a number counts as endless.
  return !(
    sides[at] - across > box.right ||
    sides[at + 2] + across < box.left ||
    sides[at + 1] - down > box.bottom ||
    sides[at + 3] + down < box.top
  );
}

/** Reorders `slots` from `from` up to `to` so that the one at `middle` has no larger key before it, nor a smaller after. */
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

const found = new Uint16Array(2 ** 16);

/**
 * Finds the slots of a page that reach into a box. Its tree halves the shapes by count, along x and y
 * in turn, so that neither the units nor a shape far from the rest can unbalance it.
 */
export class PageIndex {
  readonly #page: Page;
  #slots = new Uint16Array(0);
  /** For each node, four sides and two reaches. The children of node n are 2n and 2n + 1. */
  #nodes = new Float64Array(0);
  #count = 0;

  constructor(page: Page) {
    this.#page = page;
  }

  /** Whether this query would have to test many slots one by one. */
  isSlowFor(query: Query): boolean {
    const { length, extent } = this.#page;
    return length - this.#slots.length > MOST_UNINDEXED && this.mayMeet(query) && !query.box.holds(extent.box);
  }

  mayMeet({ box, pixelX, pixelY, worldX, worldY }: Query): boolean {
    const { box: all, screenReach, worldReach } = this.#page.extent;
    const across = screenReach * pixelX + worldReach * worldX;
    const down = screenReach * pixelY + worldReach * worldY;
    return !(
      all.left - across > box.right ||
      all.right + across < box.left ||
      all.top - down > box.bottom ||
      all.bottom + down < box.top
    );
  }

  /** Takes about two milliseconds. */
  build(): void {
    const { length, boxes } = this.#page;
    const keys = [new Float64Array(length), new Float64Array(length)];
    const slots = new Uint16Array(length);
    for (let slot = 0; slot < length; slot++) {
      slots[slot] = slot;
      keys[0][slot] = boxes[4 * slot] / 2 + boxes[4 * slot + 2] / 2;
      keys[1][slot] = boxes[4 * slot + 1] / 2 + boxes[4 * slot + 3] / 2;
    }
    const nodes = new Float64Array(6 * 2 ** (Math.ceil(Math.log2(Math.max(1, length / LEAF_SIZE))) + 1));
    const leaf = new Extent();
    const split = (node: number, from: number, to: number, axis: number): void => {
      const at = 6 * node;
      if (to - from <= LEAF_SIZE) {
        leaf.box.clear();
        leaf.screenReach = leaf.worldReach = 0;
        for (let index = from; index < to; index++) this.#page.includeSlot(slots[index], leaf);
        nodes.set(
          [leaf.box.left, leaf.box.top, leaf.box.right, leaf.box.bottom, leaf.screenReach, leaf.worldReach],
          at,
        );
        return;
      }
      const middle = (from + to) >> 1;
      select(slots, keys[axis], from, to, middle);
      split(2 * node, from, middle, 1 - axis);
      split(2 * node + 1, middle, to, 1 - axis);
      for (let side = 0; side < 6; side++)
        nodes[at + side] = (side < 2 ? Math.min : Math.max)(nodes[2 * at + side], nodes[2 * at + 6 + side]);
    };
    split(1, 0, length, 0);
    this.#slots = slots;
    this.#nodes = nodes;
  }

  /** The live slots that meet the query, in painting order. Without a query, all of them. */
  search(query?: Query): Uint16Array {
    const page = this.#page;
    const { kinds, length } = page;
    const takesAll = !query || query.box.holds(page.extent.box);
    this.#count = 0;
    if (takesAll) {
      for (let slot = 0; slot < length; slot++) if (kinds[slot] !== Kind.Removed) found[this.#count++] = slot;
    } else {
      if (this.#slots.length > 0) this.#visit(query, 1, 0, this.#slots.length);
      for (let slot = this.#slots.length; slot < length; slot++) this.#test(query, slot);
    }
    const slots = found.slice(0, this.#count);
    return page.places || (!takesAll && this.#slots.length > 0) ? page.inOrder(slots) : slots;
  }

  #visit(query: Query, node: number, from: number, to: number): void {
    const nodes = this.#nodes;
    if (!meets(query, nodes, 6 * node, nodes[6 * node + 4], nodes[6 * node + 5])) return;
    if (to - from <= LEAF_SIZE) {
      for (let index = from; index < to; index++) this.#test(query, this.#slots[index]);
      return;
    }
    const middle = (from + to) >> 1;
    this.#visit(query, 2 * node, from, middle);
    this.#visit(query, 2 * node + 1, middle, to);
  }

  #test(query: Query, slot: number): void {
    const { boxes, reaches, kinds } = this.#page;
    const isMet = meets(query, boxes, 4 * slot, reaches ? reaches[2 * slot] : 0, reaches ? reaches[2 * slot + 1] : 0);
    if (isMet && kinds[slot] !== Kind.Removed) found[this.#count++] = slot;
  }
}
