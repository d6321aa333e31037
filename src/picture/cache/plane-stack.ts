// A cache is mostly one bitmap. But a shape that keeps changing is *lifted*: left out of the bitmap, and drawn anew in
// each frame. To keep its place in the painting order, the bitmap is split there into a plane below and a plane above.
import { type Bitmap, composite, drawOnBitmap, type Raster } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { stretch } from '../../geometry/mapping.js';
import type { Slots } from '../record/indexed-page.js';
import type { Snapshot } from '../record/snapshot.js';
import { collectIfCheap } from '../replay/cost.js';
import type { PictureView } from '../replay/picture-view.js';
import { Player } from '../replay/player.js';
import { TileSet } from './tile-set.js';

/** Each split costs a bitmap. With more edited serial numbers than this, they lie on top until they rest. */
export const MAX_SPLITS = 3;
export const MAX_LIFTED = 4096;
/** Milliseconds without an edit, after which a lifted shape goes back into the bitmap. */
export const REST = 150;
/** Magnified more than this, a bitmap tells nothing, and 32 bits misplace it. */
const MAX_MAGNIFIED = 4096;

/** The shapes from one serial number up to another, which is that of a lifted shape. It has a bitmap once any are drawn. */
export interface Plane {
  readonly from: number;
  to: number;
  bitmap?: Bitmap;
}

/** A lifted placement that was cheap may hold a billion shapes after a zoom or an edit. It then waits for a job. */
function playIfCheap(snapshot: Snapshot, shapes: Slots[], target: Raster, view: PictureView, alpha = 1): void {
  const isCheap = shapes.length > 0 && (snapshot.inner.size === 0 || collectIfCheap(snapshot, shapes, view));
  if (isCheap) Player.play(snapshot, shapes, target, view, { alpha });
}

/** The pixels of a cache, and the shapes that are lifted out of them. */
export class PlaneStack {
  readonly planes: Plane[] = [{ from: 0, to: Infinity }];
  /** The lifted shapes, by serial number. Those that blend with the canvas stay for good. */
  readonly lifted = new Map<number, Slots[]>();
  /** For the serial numbers that are lifted because they are being edited, the time at which each may go back. */
  readonly #dueTimes = new Map<number, number>();
  /** Tiles that must be drawn again. */
  dirty: TileSet;
  /** Tiles last drawn before a split, in which a lower plane still holds shapes of a higher one. */
  #unsplit: TileSet;

  readonly #maySplit: boolean;

  /** @param blendingSerials See `CacheOptions`. Without them, shapes blend with each other and must share one bitmap. */
  constructor(
    public view: PictureView,
    snapshot: Snapshot,
    blendingSerials: readonly number[] | undefined,
  ) {
    this.dirty = new TileSet(view.area);
    this.#unsplit = new TileSet(view.area);
    this.#maySplit = !!blendingSerials;
    for (const serial of blendingSerials ?? []) this.lifted.set(serial, snapshot.shapesOfSerial(serial));
  }

  get editedSerials(): number[] {
    return [...this.#dueTimes.keys()];
  }

  /** Whether every lifted shape is drawn in its true place in the order. */
  get isInOrder(): boolean {
    return this.#serialsOnTop.length === 0;
  }

  /** The lifted serial numbers at which no plane is split, and which therefore cover shapes that should cover them. */
  get #serialsOnTop(): number[] {
    return [...this.lifted.keys()].filter((serial) => this.#planeOf(serial).to !== serial);
  }

  /**
   * Lifts serial numbers that have just been edited, and reads all lifted shapes anew. The caller marks where they were.
   * @returns `false` if they would be too costly to draw in each frame. Any of them that were lifted are then due back.
   */
  lift(edited: readonly number[], snapshot: Snapshot): boolean {
    const { lifted } = this;
    const isBlending = (serial: number): boolean => lifted.has(serial) && !this.#dueTimes.has(serial);
    for (const serial of lifted.keys()) if (isBlending(serial)) lifted.set(serial, snapshot.shapesOfSerial(serial));
    const serials = [...new Set([...this.#dueTimes.keys(), ...edited])].filter((serial) => !isBlending(serial));
    const shapes = serials.length <= MAX_LIFTED && serials.map((serial) => snapshot.shapesOfSerial(serial));
    const isCheap = !!shapes && !!collectIfCheap(snapshot, shapes.flat(), this.view);
    const dueTime = isCheap ? performance.now() + REST : 0;
    if (isCheap) {
      serials.forEach((serial, at) => {
        if (!lifted.has(serial) && shapes[at].length > 0) this.#dueTimes.set(serial, dueTime);
        if (this.#dueTimes.has(serial)) lifted.set(serial, shapes[at]);
      });
    }
    for (const serial of edited) if (this.#dueTimes.has(serial)) this.#dueTimes.set(serial, dueTime);
    return isCheap;
  }

  /** Lifts those of some edited serial numbers that, left in the bitmap, would be hidden by lifted shapes that lie on top. */
  liftIfHidden(edited: readonly number[], snapshot: Snapshot): void {
    const onTop = this.#serialsOnTop;
    if (onTop.length === 0 || edited.length === 0 || edited.length > MAX_LIFTED) return;
    const covered = new TileSet(this.view.area);
    for (const serial of onTop) this.#forEachArea(this.lifted.get(serial)!, (area) => covered.add(area));
    const lowest = snapshot.hasOrders ? -Infinity : Math.min(...onTop);
    const hidden = new Set<number>();
    for (const serial of edited.filter((serial) => serial > lowest))
      this.#forEachArea(snapshot.shapesOfSerial(serial), (area) => covered.touches(area) && hidden.add(serial));
    if (hidden.size > 0) this.lift([...hidden], snapshot);
  }

  // No job may be drawing on the planes during the next four.

  /** Puts back the edited shapes that are due by a time. */
  putBackDue(snapshot: Snapshot, time: number): void {
    const due = this.editedSerials.filter((serial) => this.#dueTimes.get(serial)! <= time).sort((a, b) => a - b);
    for (const plane of [...this.planes].reverse()) {
      const serials = due.filter((serial) => serial >= plane.from && this.lifted.has(serial));
      if (serials.length > 0) this.#putBack(snapshot, plane, serials);
    }
  }

  /** Splits the planes at the lifted shapes, and marks the tiles under those that have yet to be drawn split. */
  split(snapshot: Snapshot): void {
    const splitsForEdits = this.#maySplit && !snapshot.hasOrders && this.#dueTimes.size <= MAX_SPLITS;
    for (const [serial, shapes] of this.lifted) {
      const plane = this.#planeOf(serial);
      if (plane.to !== serial && (splitsForEdits || !this.#dueTimes.has(serial))) {
        this.planes.splice(this.planes.indexOf(plane) + 1, 0, { from: serial + 1, to: plane.to });
        plane.to = serial;
        if (plane.bitmap && snapshot.hasShapesAbove(serial)) this.#unsplit.add(this.view.area);
      }
      if (plane.to === serial) this.#forEachArea(shapes, (area) => this.dirty.takeFrom(this.#unsplit, area));
    }
  }

  /** Takes a repair: for each plane, a bitmap that holds `box` and has its corner at that of `source`, if it has any shapes. */
  patch(box: Box, source: Box, patches: (Bitmap | undefined)[]): void {
    const { left, top, width, height } = box;
    this.planes.forEach((plane, at) => {
      const patch = patches[at]?.canvas;
      if (!patch && !plane.bitmap) return;
      drawOnBitmap((plane.bitmap ??= this.view.borrowBitmap()), (native) => {
        native.clearRect(left, top, width, height);
        if (patch)
          native.drawImage(patch, left - source.left, top - source.top, width, height, left, top, width, height);
      });
    });
    this.#unsplit.delete(box);
  }

  /** Makes the bitmaps hold another box of their view, on the same grid of tiles. What they lacked is dirty. */
  crop(box: Box): void {
    const kept = this.view.area.moved(-box.left, -box.top);
    this.view = this.view.cropped(box);
    this.#unsplit = this.#unsplit.cropped(box);
    this.dirty = this.dirty.cropped(box);
    this.dirty.takeFrom(new TileSet(this.view.area).add(this.view.area).delete(kept), this.view.area);
    for (const plane of this.planes) {
      const old = plane.bitmap;
      if (!old) continue;
      plane.bitmap = this.view.borrowBitmap();
      composite(plane.bitmap, old.canvas, kept);
      old.release();
    }
  }

  /** Draws the planes, moved to a view, and between them the lifted shapes. */
  show(snapshot: Snapshot, target: Raster, view: PictureView, alpha: number): void {
    const serials = [...this.lifted.keys()].sort((a, b) => a - b);
    for (const plane of this.planes) {
      this.showPlane(plane, target, view, alpha);
      const above = serials.filter((serial) => serial >= plane.from && serial <= plane.to);
      playIfCheap(
        snapshot,
        above.flatMap((serial) => this.lifted.get(serial)!),
        target,
        view,
        alpha,
      );
    }
  }

  /** @param holes The views of other caches, whose areas are left out. */
  showPlane({ bitmap }: Plane, target: Raster, view: PictureView, alpha: number, holes: PictureView[] = []): void {
    const toTarget = this.view.mappingTo(view);
    if (!bitmap || !(stretch(toTarget) < MAX_MAGNIFIED) || !view.area.touches(this.view.areaIn(view))) return;
    drawOnBitmap(target, (native) => {
      for (const hole of holes) {
        native.beginPath();
        native.setTransform(hole.mappingTo(view));
        native.rect(0, 0, hole.area.width, hole.area.height);
        native.resetTransform();
        native.rect(0, 0, target.canvas.width, target.canvas.height);
        native.clip('evenodd');
      }
      const { width, height } = this.view.area;
      native.setTransform(toTarget);
      native.globalAlpha = alpha;
      native.drawImage(bitmap.canvas, 0, 0, width, height, 0, 0, width, height);
    });
  }

  release(): void {
    for (const { bitmap } of this.planes.splice(0)) bitmap?.release();
  }

  #planeOf(serial: number): Plane {
    return this.planes.find(({ to }) => serial <= to)!;
  }

  /** Draws lifted shapes on their plane, just as they were shown. If it was split at one of them, the plane above joins it. */
  #putBack(snapshot: Snapshot, plane: Plane, serials: number[]): void {
    const { view } = this;
    const shapes = serials.flatMap((serial) => this.lifted.get(serial)!);
    const bitmap = (plane.bitmap ??= view.borrowBitmap());
    for (const serial of serials) {
      this.lifted.delete(serial);
      this.#dueTimes.delete(serial);
    }
    playIfCheap(snapshot, shapes, bitmap, view);
    this.#forEachArea(shapes, (area) => this.dirty.add(area));
    if (!serials.includes(plane.to)) return;
    const [above] = this.planes.splice(this.planes.indexOf(plane) + 1, 1);
    plane.to = above.to;
    if (above.bitmap) composite(bitmap, above.bitmap.canvas, view.area);
    above.bitmap?.release();
  }

  #forEachArea(shapes: Slots[], visit: (area: Box) => void): void {
    const query = this.view.query();
    for (const { page, slots } of shapes) for (const slot of slots) visit(query.areaOf(page.extentOf([slot])));
  }
}
