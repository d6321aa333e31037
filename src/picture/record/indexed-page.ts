import { type DrawOp, OpKind } from './draw-op.js';
import { EITHER_WAY, Extent } from './extent.js';
import { MemoryUse } from './memory-use.js';
import { OpReader } from './op-reader.js';
import { PageIndex } from './page-index.js';
import { type Measure, Page } from './page.js';
import { TagFinder } from './tag-finder.js';

const BYTES_PER_SLOT = 64;
/** What a page may keep for removed slots, however small it is. */
const SPARE = { slots: 64, bytes: 2 ** 16 };

/** A page, the ways to find things in it, and what it takes of memory. */
export class IndexedPage extends Page {
  readonly index = new PageIndex(this);
  readonly finder = new TagFinder(this);
  readonly #memory = new MemoryUse();

  /** Roughly, with all that it refers to. */
  get bytes(): number {
    return BYTES_PER_SLOT * this.length + this.#memory.bytes;
  }

  /** Whether it keeps enough for removed slots to be worth compacting, which takes time for each slot. */
  get isWasteful(): boolean {
    return (
      this.removals > SPARE.slots + this.length / 8 ||
      this.#memory.unusedBytes > SPARE.bytes + BYTES_PER_SLOT * this.length
    );
  }

  override add(op: DrawOp, serial: number, measure: Measure): void {
    super.add(op, serial, measure);
    this.#memory.count(this, this.length - 1, 1);
  }

  override remove(slot: number): void {
    super.remove(slot);
    this.#memory.count(this, slot, -1);
  }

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
