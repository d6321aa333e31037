import { Box } from '../../geometry/box.js';
import { Mapping, type Projection } from '../../geometry/mapping.js';
import { hypot } from '../../geometry/scalar.js';
import { Transform } from '../../geometry/transform.js';
import type { Region } from '../cache/region.js';
import type { Extent } from '../record/extent.js';
import type { Query } from '../record/page-index.js';
import type { Page } from '../record/page.js';
import type { IndexedPage } from '../record/indexed-page.js';
import type { RecordingSnapshot } from '../record/recording-snapshot.js';

/** Pixels that antialiasing and hairlines may add to a shape. */
export const FRINGE = 2;
/** The same for plain fills, whose edges are only rounded. */
const FILL_FRINGE = 0.3;
/** The share of its box under which a region is sparse, and the boxes from which it is scattered. */
const SPARSE = 0.7;
const SCATTERED = 200;

/** Pixels of `FRINGE` that the shapes of some pages do not need. An edit among a million specks draws a third as many for it. */
export function spareFringeOf(pages: readonly Page[]): number {
  return pages.every((page) => page.isPlain && page.hasOnlyFills) ? FRINGE - FILL_FRINGE : 0;
}

/** Finds the recorded shapes that can change an area of the bitmap. */
export class CullQuery implements Query {
  box = new Box();
  mask: Query['mask'];
  readonly pixelX: number;
  readonly pixelY: number;
  readonly worldX: number;
  readonly worldY: number;
  /** From the space of the page last given to `forOrigin`, to the bitmap. */
  readonly #toBitmap = new Mapping();

  readonly #projection: Projection;
  readonly #base: Transform;
  readonly #area: Box;
  readonly #margin: number;
  readonly #image = new Box();
  #region: Region | undefined;
  /** The share of the area that the region has. */
  #density = 1;
  #originX = NaN;
  #originY = NaN;

  /**
   * @param base The picture's space to the world.
   * @param margin Pixels by which shapes may reach past their extents.
   */
  constructor(projection: Projection, base: Transform, area: Box, fringe = FRINGE, margin = 0) {
    this.#projection = projection;
    this.#base = base;
    this.#area = area.grown(fringe + margin);
    this.#margin = FRINGE + margin;
    const fromBitmap = new Mapping().undo(this.#toBitmap.project(projection, base));
    const { a, b, c, d } = projection;
    const { a: p, b: q, c: r, d: s } = fromBitmap;
    this.pixelX = projection.pixelRatio * hypot(p, r);
    this.pixelY = projection.pixelRatio * hypot(q, s);
    this.worldX = Math.abs(p * a + r * b) + Math.abs(p * c + r * d);
    this.worldY = Math.abs(q * a + s * b) + Math.abs(q * c + s * d);
  }

  /** Whether the picture lies aslant. A search is for a box in its space, which then holds much more than the area. */
  get isTurned(): boolean {
    return this.#toBitmap.a !== 0 && this.#toBitmap.b !== 0;
  }

  /** Makes it find only the shapes that can change a region of its area. */
  limitTo(region: Region | undefined): this {
    const box = new Box();
    const margin = this.#margin;
    this.#density = region?.shareOf(region.bounds) ?? 1;
    // A whole box needs no mask, unless it lies aslant.
    this.#region = region = this.#density < 1 || this.isTurned ? region : undefined;
    this.mask =
      region &&
      ((left, top, right, bottom) => {
        this.#toBitmap.mapBox(box.set(left, top, right, bottom), box);
        return (
          region.shareOf(box.set(box.left - margin, box.top - margin, box.right + margin, box.bottom + margin)) > 0
        );
      });
    return this;
  }

  forOrigin({ originX, originY }: Extent): this {
    if (originX === this.#originX && originY === this.#originY) return this;
    this.#originX = originX;
    this.#originY = originY;
    const toBitmap = this.#toBitmap.project(
      this.#projection,
      new Transform().copy(this.#base).translate(originX, originY),
    );
    const { anchorX, anchorY } = toBitmap;
    const seen = toBitmap.sourceBox(this.#area).moved(anchorX, anchorY);
    const slack = (low: number, high: number): number => 4 * Number.EPSILON * Math.max(-low, high);
    this.box = seen.grown(slack(seen.left, seen.right), slack(seen.top, seen.bottom));
    return this;
  }

  /** Indexes a page that would be slow to search. A caller does one at a time, so that no call waits for them all. */
  indexOnePage(snapshot: RecordingSnapshot): void {
    this.slowPages(snapshot)[0]?.index.build();
  }

  /** The pages in which it would have to test many shapes one by one. */
  slowPages({ pages }: RecordingSnapshot): IndexedPage[] {
    return pages.filter((page) => page.index.isSlowFor(this.forOrigin(page.extent)));
  }

  /** The part of the bitmap that an extent can change. */
  areaOf(extent: Extent): Box {
    return this.forOrigin(extent).#reached(extent.box, extent.screenReach, extent.worldReach, new Box());
  }

  /** About how much of an extent is wanted, from 0 to 1. It is 0 only if none is, and NaN if that is not known. */
  shareOf(extent: Extent): number {
    const reached = this.areaOf(extent);
    const { width, height } = reached.within(this.#area);
    if (width < 0 || height < 0) return 0;
    if (this.#region?.shareOf(reached) === 0) return 0;
    return Math.max(Number.MIN_VALUE, (this.#density * width * height) / (reached.width * reached.height));
  }

  /** The part of the bitmap that a slot can change. It is valid until the next call. */
  areaOfSlot(page: Page, slot: number): Box {
    const box = page.boxOf(slot, this.#image);
    return this.forOrigin(page.extent).#reached(box, page.screenReachOf(slot), page.worldReaches?.[slot] ?? 0, box);
  }

  /** Whether it wants so little of its box that testing each shape against its region pays. */
  get isSparse(): boolean {
    return this.#density < SPARSE;
  }

  /** Whether its region is in so many pieces that a tree would prune little. */
  get isScattered(): boolean {
    return (this.#region?.boxCount ?? 0) > SCATTERED;
  }

  /** Those of some slots that can change its region, which it must have. */
  inRegion(page: Page, slots: Uint16Array): Uint16Array {
    const { extent } = page;
    // The longest reach stands for all.
    const { right, bottom } = this.#grown(this.#image.set(0, 0, 0, 0), extent.screenReach, extent.worldReach);
    const spare = spareFringeOf([page]);
    return this.#region!.filter(slots, page.boxes, this.forOrigin(extent).#toBitmap, {
      x: right - spare,
      y: bottom - spare,
    });
  }

  misses(page: Page, slot: number): boolean {
    const area = this.areaOfSlot(page, slot);
    if (this.#region) return this.#region.shareOf(area) === 0;
    return !this.#area.touches(area) && !Number.isNaN(area.width + area.height);
  }

  #reached(box: Box, screenReach: number, worldReach: number, out: Box): Box {
    return this.#grown(this.#toBitmap.mapBox(box, out), screenReach, worldReach);
  }

  /** Grows a box of pixels, in place, by the margin and by these reaches. */
  #grown(box: Box, screenReach: number, worldReach: number): Box {
    const { a, b, c, d, pixelRatio } = this.#projection;
    const { left, top, right, bottom } = box;
    const across = this.#margin + screenReach * pixelRatio + worldReach * (Math.abs(a) + Math.abs(c));
    const down = this.#margin + screenReach * pixelRatio + worldReach * (Math.abs(b) + Math.abs(d));
    return box.set(left - across, top - down, right + across, bottom + down);
  }
}
