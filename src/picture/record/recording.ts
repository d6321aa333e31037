// A recording holds the shapes of a picture. A shape's serial number is its position in the recording, and never changes.
// Shapes of one `order` paint by it. After `replace`, all the new shapes of a tag share the number of its first old shape.
import type { DrawOp } from './draw-op.js';
import type { Extent } from './extent.js';
import { countOf, IndexedPage, type Slots } from './indexed-page.js';
import { OpReader } from './op-reader.js';
import { type Measure, PAGE_SIZE } from './page.js';
import type { Change, RecordingState } from './recording-snapshot.js';

const MAX_SHAPES = 50_000_000;
/** The latest changes that are remembered. A cache that is further behind is drawn afresh. */
const LOGGED_CHANGES = 2 ** 14;
/** Past this many in one page, the shapes of an edit are logged in groups. */
const MAX_LOGGED_SINGLY = 1024;
/** Past this many shapes, a change of their look is not logged, and all is drawn afresh. */
const MAX_CHANGED_SINGLY = 2 ** 14;

const allSlotsOf = (page: IndexedPage): Slots => ({ page, slots: page.index.search() });

export class Recording implements RecordingState {
  /** Replaced, and never changed, when a page comes or goes. */
  pages: readonly IndexedPage[] = [];
  length = 0;
  endSerial = 0;
  /** Shapes added on top are known by their serial number, and not logged. */
  log: Change[] = [];
  version = 0;
  readonly #measure: Measure;
  readonly #hasStyle: (tag: unknown) => boolean;
  /** Whether a replacement has brought in other tags than its own, which then share one serial number. */
  #sharesSerials = false;

  constructor(measure: Measure, hasStyle: (tag: unknown) => boolean) {
    this.#hasStyle = hasStyle;
    this.#measure = measure;
  }

  /** Call when any shape may look different. */
  changeAll(): void {
    this.log = [];
    this.version++;
  }

  /** Call when part of a shape looks different. */
  logArea(extent: Extent, serial: number): void {
    this.log.push({ extent, serial });
    this.version++;
    if (this.log.length > LOGGED_CHANGES) this.log = this.log.slice(-LOGGED_CHANGES / 2);
  }

  /**
   * Call when shapes look different by no edit of their own.
   * @param haveMoved Whether they may reach elsewhere.
   * @param isLogged `false` if the caller logs just the parts of them that have changed.
   */
  markChanged(found: Slots[], haveMoved: boolean, isLogged = true): void {
    const isMany = countOf(found) > MAX_CHANGED_SINGLY;
    const log = (slots: Slots): void => {
      if (!isMany && isLogged) this.#logChange(slots);
    };
    if (isMany) this.changeAll();
    for (const slots of found) {
      slots.page.lookChanges++;
      log(slots);
      if (!haveMoved) continue;
      this.remeasure([slots]);
      log(slots);
    }
  }

  remeasure(found = this.pages.map(allSlotsOf)): void {
    forEachOp(found, (op, page, slot) => {
      page.move(slot, op, this.#measure);
      page.index.follow(slot);
    });
  }

  clear(): void {
    this.pages = [];
    this.length = 0;
    this.changeAll();
  }

  add(op: DrawOp, serial = this.endSerial): void {
    this.#checkRoomFor(1);
    let page = this.pages[this.pages.length - 1];
    if (!page || page.length >= PAGE_SIZE) {
      page?.seal();
      page = new IndexedPage(op, serial, page);
      this.pages = [...this.pages, page];
    }
    this.#addTo(page, op, serial);
    this.length++;
    this.endSerial = serial + 1;
  }

  /** Where the shapes with a tag are, in the order of the pages. */
  find(tag: unknown): Slots[] {
    this.pages.some(({ finder }) => finder.buildMapIfDue());
    const found = [];
    for (const page of this.pages) {
      const slots = page.finder.slotsOf(tag);
      if (slots) found.push({ page, slots });
    }
    return found;
  }

  /** Takes out the shapes with a tag, and puts those of `fresh` where the first was, or on top. @returns Whether there were any. */
  replace(tag: unknown, fresh: Recording): boolean {
    const old = this.find(tag);
    const added = fresh.pages.map(allSlotsOf);
    this.#checkRoomFor(fresh.length - countOf(old));
    if (old.length === 0) {
      forEachOp(added, (op) => this.add(op));
      return false;
    }
    const [{ page, slots }] = old;
    const [first] = page.inOrder(Uint16Array.from(slots));
    for (const found of old) {
      this.#logChange(found);
      for (const slot of found.slots) found.page.remove(slot);
      this.length -= found.slots.length;
    }
    if (fresh.length > 0) this.#insert(added, fresh.length, page, first);
    this.#sharesSerials ||= fresh.pages.some(({ tags, length }) => tags.some((own, at) => at < length && own !== tag));
    for (const { page } of old) if (page.isWasteful) this.#compact(page);
    return true;
  }

  #addTo(page: IndexedPage, op: DrawOp, serial: number): void {
    page.add(op, serial, this.#measure);
    if (this.#hasStyle(op.tag)) page.markStyled(page.length - 1);
  }

  #checkRoomFor(count: number): void {
    if (this.length + count > MAX_SHAPES) throw new RangeError(`A picture holds at most ${MAX_SHAPES} shapes`);
  }

  /** Puts `count` shapes in the place of a slot that has been removed. */
  #insert(added: Slots[], count: number, page: IndexedPage, slot: number): void {
    const serial = page.serialOf(slot);
    this.length += count;
    for (const slots of added) this.#logChange(slots, serial);
    // Shapes of other tags that have the same serial number, and lie above, must stay above.
    const isOvertaken =
      this.#sharesSerials && page.slotsOfSerial(serial).some((other) => other > slot && page.holds(other));
    if (!isOvertaken && page.length + count <= 1.5 * PAGE_SIZE)
      return forEachOp(added, (op) => this.#addTo(page, op, serial));
    const order = page.index.search();
    const isBelow = (other: number): boolean => (page.serialOf(other) - serial || other - slot) < 0;
    const [below, above] = [order.filter(isBelow), order.filter((other) => !isBelow(other))];
    this.#rewrite([page], [{ page, slots: below }, ...added, { page, slots: above }], serial);
  }

  /** Drops what has been removed from a page, and joins it to the one before if both have dwindled. */
  #compact(page: IndexedPage): void {
    const at = this.pages.indexOf(page);
    if (at < 0) return;
    const pair = this.pages.slice(Math.max(0, at - 1), at + 1);
    const count = pair.reduce((sum, { length, removals }) => sum + length - removals, 0);
    const pages = count <= PAGE_SIZE / 2 ? pair : [page];
    this.#rewrite(pages, pages.map(allSlotsOf));
  }

  /**
   * Puts new pages with these contents in the place of a run of pages, which stay as they are for older snapshots.
   * @param serial The serial number of the contents that come from elsewhere.
   */
  #rewrite(old: readonly IndexedPage[], contents: Slots[], serial?: number): void {
    const copy = new Recording(this.#measure, this.#hasStyle);
    forEachOp(contents, (op, page, slot) => copy.add(op, old.includes(page) ? page.serialOf(slot) : serial));
    if (old.at(-1) !== this.pages.at(-1)) copy.pages.at(-1)?.seal();
    const at = this.pages.indexOf(old[0]);
    this.pages = [...this.pages.slice(0, at), ...copy.pages, ...this.pages.slice(at + old.length)];
  }

  /** @param serial The serial number of all the shapes, if they come from another recording. */
  #logChange({ page, slots }: Slots, serial?: number): void {
    const step = Math.ceil(slots.length / MAX_LOGGED_SINGLY);
    for (let at = 0; at < slots.length; at += step) {
      const group = [...slots.slice(at, at + step)];
      this.logArea(page.extentOf(group), serial ?? Math.min(...group.map((slot) => page.serialOf(slot))));
    }
  }
}

export function forEachOp(found: Slots[], visit: (op: DrawOp, page: IndexedPage, slot: number) => void): void {
  const reader = new OpReader();
  for (const { page, slots } of found) for (const slot of slots) visit(reader.read(page, slot), page, slot);
}
