import type { Steps } from './job.js';

/** Items that are sorted, or merged, in one step. */
const STEP = 4096;

/** A stable merge sort that a job can pause. */
export function* sortedInSteps<Item>(items: Item[], compare: (a: Item, b: Item) => number): Steps<Item[]> {
  if (items.length <= STEP) {
    yield items.length / 4;
    return items.sort(compare);
  }
  const first = yield* sortedInSteps(items.slice(0, items.length >> 1), compare);
  const second = yield* sortedInSteps(items.slice(items.length >> 1), compare);
  for (let at = 0, one = 0, two = 0; at < items.length; at++) {
    const takesFirst = two === second.length || (one < first.length && compare(first[one], second[two]) <= 0);
    items[at] = takesFirst ? first[one++] : second[two++];
    if (at % STEP === 0) yield STEP / 16;
  }
  return items;
}
