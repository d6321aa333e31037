import { OpKind } from './draw-op.js';
import { EITHER_WAY, Extent } from './extent.js';
import { OpReader } from './op-reader.js';
import { PageIndex } from './page-index.js';
import { Page } from './page.js';
import { TagFinder } from './tag-finder.js';

/** A page, and the ways to find things in it. */
export class IndexedPage extends Page {
  readonly index = new PageIndex(this);
  readonly finder = new TagFinder(this);

  /** What some slots can change. Text has a box for any font, so a single one is measured, to spare a repair most of that. */
  extentOf(slots: ArrayLike<number> & Iterable<number>): Extent {
    const extent = new Extent(this.extent.originX, this.extent.originY);
    const kind: OpKind = this.kinds[slots[0]];
    if (
      slots.length === 1 &&
      !this.hasOverrides &&
      (kind === OpKind.FillText || kind === OpKind.StrokeText) &&
      !this.styleOf(slots[0]).text.font.relative
    )
      return extent.of(new OpReader().read(this, slots[0]), EITHER_WAY, true);
    for (const slot of slots) this.includeSlot(slot, extent);
    return extent;
  }
}

/** Some of the shapes of one page. */
export interface Slots {
  readonly page: IndexedPage;
  readonly slots: Uint16Array | number[];
}

export function countOf(found: readonly Slots[]): number {
  return found.reduce((count, { slots }) => count + slots.length, 0);
}
