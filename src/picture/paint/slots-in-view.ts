import type { SerialRange } from '../record/recording-snapshot.js';
import type { CullQuery } from '../replay/cull-query.js';
import { ALL_ORDERS, type PagePass } from './pass.js';

/** Shares of a page's extent. Below the first its tree finds what is in view soonest, and from the second no search pays. */
const TREE_SHARE = 1 / 16;
const WHOLE_SHARE = 0.9;
/** Slots that are as quick to test one by one. */
const FEW = 512;
/** What the tree takes for each slot that it finds, as slots that are tested one by one. A pass may have few of a page's. */
const SEARCH_COST = 12;

const NONE = new Uint16Array(0);

function cull({ cascade, order, page, slots, version }: PagePass, query: CullQuery): Uint16Array {
  const { index } = page;
  const hasMoved = version.moves < page.moves;
  const share = query.shareOf(page.extent);
  if (share === 0 && !hasMoved) return NONE;
  if (share >= WHOLE_SHARE) return slots;
  const isFew = slots.length <= Math.max(FEW, SEARCH_COST * share * page.length);
  if (!(share < TREE_SHARE) || isFew || query.isScattered || !index.isBuilt) {
    if (query.isSparse && !hasMoved) return query.inRegion(page, slots);
    return index.filter(slots, query.forOrigin(page.extent), version);
  }
  const found = index.search(query.forOrigin(page.extent), version);
  const hasAll = !cascade.hasOrders || order === ALL_ORDERS;
  return hasAll ? found : found.filter((slot) => cascade.hasOrder(page, slot, order));
}

/** The slots of a page's pass that a query may find, in painting order. */
export function slotsInView(pass: PagePass, query: CullQuery, serials?: SerialRange): Uint16Array {
  const { page } = pass;
  if (!serials || (page.firstSerial >= serials.from && page.lastSerial < serials.to)) return cull(pass, query);
  if (page.lastSerial < serials.from || page.firstSerial >= serials.to) return NONE;
  return cull(pass, query).filter((slot) => page.serialOf(slot) >= serials.from && page.serialOf(slot) < serials.to);
}
