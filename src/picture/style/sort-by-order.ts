import { OpKind } from '../record/draw-op.js';
import type { Slots } from '../record/indexed-page.js';
import type { Page } from '../record/page.js';

/** For each order, the visible slots of a page that have it, in painting order. */
export type SortedPage = Map<number, Uint16Array>;

interface List {
  slots: Uint16Array;
  length: number;
}

/** Neighbours that are alike, and the lists that they go in. */
interface Run {
  readonly from: number;
  readonly lists: readonly List[];
}

const NONE = new Uint16Array(0);

/**
 * A counting sort. It asks once for the orders of all shapes that share a style, or placements that also share a picture.
 * @param hasScaleLimits Whether each placement's own scale may have a say.
 */
export function sortByOrder(
  { kinds, styleIds, styledTags, starts }: Page,
  slots: Slots['slots'],
  hasScaleLimits: boolean,
  forEachOrder: (slot: number, visit: (order: number) => void) => void,
): SortedPage {
  const byOrder = new Map<number, List>();
  const byKey = new Map<number, List[]>();
  const runs: Run[] = [];
  const listsOf = (slot: number, key: number): List[] => {
    const lists: List[] = [];
    forEachOrder(slot, (order) => {
      if (!byOrder.has(order)) byOrder.set(order, { slots: NONE, length: 0 });
      lists.push(byOrder.get(order)!);
    });
    if (key >= 0) byKey.set(key, lists);
    return lists;
  };
  for (let at = 0, lastKey = -1; at < slots.length; at++) {
    const slot = slots[at];
    const isPlacement = kinds[slot] === OpKind.Placement;
    const isUnlike = (styledTags !== undefined && styledTags[slot] === 1) || (isPlacement && hasScaleLimits);
    const key = isUnlike ? -1 : styleIds[slot] + (isPlacement ? (starts[slot] + 1) * 2 ** 16 : 0);
    if (isUnlike || key !== lastKey) runs.push({ from: at, lists: byKey.get(key) ?? listsOf(slot, key) });
    lastKey = key;
  }
  runs.push({ from: slots.length, lists: [] });

  for (let run = 1; run < runs.length; run++)
    for (const list of runs[run - 1].lists) list.length += runs[run].from - runs[run - 1].from;
  const sorted: SortedPage = new Map();
  byOrder.forEach((list, order) => {
    sorted.set(order, (list.slots = new Uint16Array(list.length)));
    list.length = 0;
  });
  for (let run = 1; run < runs.length; run++)
    for (const list of runs[run - 1].lists) append(list, slots, runs[run - 1].from, runs[run].from);
  return sorted;
}

function append(list: List, slots: Slots['slots'], from: number, to: number): void {
  const shift = list.length - from;
  for (let at = from; at < to; at++) list.slots[at + shift] = slots[at];
  list.length += to - from;
}
