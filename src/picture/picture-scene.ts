import type { Bitmap } from '../context/internal.js';
import { Box } from '../geometry/box.js';
import type { Steps } from '../scheduler/job.js';
import type { BitmapView } from './bitmap-view.js';
import type { Region } from './cache/region.js';
import type { Addition, Scene } from './cache/scene.js';
import { paintSnapshot } from './paint/paint-snapshot.js';
import type { IndexedPage, Slots } from './record/indexed-page.js';
import type { SerialRange } from './record/recording-snapshot.js';
import type { Snapshot } from './record/snapshot.js';
import { type CullQuery, spareFringeOf } from './replay/cull-query.js';
import { queryOf } from './replay/picture-view.js';

/** Of more shapes than this in one page, the box round them all is marked. */
const MAX_MARKED_SINGLY = 1024;
/** The work for a segment of a path, as a share of that for a small shape. */
const SEGMENT_WORK = 1 / 3;

/** The shapes of a snapshot, or those of some serial numbers, as a cache sees them. */
export class PictureScene implements Scene {
  constructor(
    readonly snapshot: Snapshot,
    readonly serials: SerialRange = { from: 0, to: snapshot.endSerial },
  ) {}

  /** What lies below the first shape that blends with the backdrop. Such a scene needs no backdrop itself. */
  static belowBlending(snapshot: Snapshot): PictureScene {
    if (!snapshot.blendsWithBackdrop) return new PictureScene(snapshot);
    // An order may put any shape above that one.
    return new PictureScene(snapshot, { from: 0, to: snapshot.hasOrders ? 0 : snapshot.firstBlendingSerial });
  }

  /** The snapshot's shapes that lie above these, in a view. */
  shapesAbove(view: BitmapView): Iterable<Slots> {
    const { snapshot, serials } = this;
    return serials.to < snapshot.endSerial ? snapshot.search(queryOf(view), { from: serials.to, to: Infinity }) : [];
  }

  equals(other: PictureScene): boolean {
    return this.snapshot === other.snapshot && this.serials.to === other.serials.to;
  }

  markChanges(older: PictureScene, view: BitmapView, changed: Region): Addition | undefined {
    const { snapshot } = this;
    const [before, after] = [older.serials.to, this.serials.to];
    const changes = snapshot.changesSince(older.snapshot);
    if (!changes) return void changed.add(view.area);
    const query = queryOf(view);
    const spare = spareFringeOf([...older.snapshot.pages, ...snapshot.pages]);
    for (const { serial, extent } of changes) if (serial < before) changed.add(query.areaOf(extent).grown(-spare));
    if (before === after) return undefined;

    const serials = { from: Math.min(before, after), to: Math.max(before, after) };
    const liesOnTop = after > before && !snapshot.hasOrders && after <= snapshot.firstBlendingSerial;
    if (!liesOnTop) return void this.#mark(snapshot.search(undefined, serials), query, view, changed);
    const area = new Box();
    for (const { page, slots } of snapshot.search(undefined, serials))
      if (slots.length > 0) area.includeBox(this.#areaOf(page, slots, query, view));
    return { scene: new PictureScene(snapshot, serials), area };
  }

  markBlending(view: BitmapView, blending: Region): void {
    this.#mark(this.snapshot.blendingShapes(), queryOf(view), view, blending);
  }

  /** It takes the shapes of each page to be spread evenly over its extent. */
  workIn(view: BitmapView, region: Region): number {
    const { snapshot, serials } = this;
    const query = queryOf(view);
    let work = 0;
    for (const page of snapshot.pages) {
      const end = page.lastSerial + 1;
      const inRange = (Math.min(end, serials.to) - Math.max(page.firstSerial, serials.from)) / (end - page.firstSerial);
      if (inRange <= 0) continue;
      let shapes = page.length - page.removals + SEGMENT_WORK * page.segmentCount;
      for (const [content, count] of page.placed)
        shapes += count * (snapshot.inner.get(content)?.snapshot.shapeCount ?? 0);
      const area = query.areaOf(page.extent);
      const seen = area.within(view.area);
      const inView = (seen.width * seen.height) / (area.width * area.height) || 1;
      work += shapes * inRange * region.shareOf(area) * inView;
    }
    return work;
  }

  draw(bitmap: Bitmap, view: BitmapView, region: Region, showsProgress: boolean): Steps {
    return paintSnapshot(this.snapshot, this.serials, bitmap, view, region, showsProgress);
  }

  #mark(found: Iterable<Slots>, query: CullQuery, view: BitmapView, region: Region): void {
    for (const { page, slots } of found) {
      if (slots.length > MAX_MARKED_SINGLY) region.add(this.#areaOf(page, slots, query, view));
      else for (const slot of slots) region.add(this.#areaOf(page, [slot], query, view));
    }
  }

  /** What some shapes can change. Where they were before a later move is not known. */
  #areaOf(page: IndexedPage, slots: Slots['slots'], query: CullQuery, view: BitmapView): Box {
    const area = query.areaOf(page.extentOf(slots));
    return this.snapshot.hasMovedSince(page) || Number.isNaN(area.width + area.height) ? view.area : area;
  }
}
