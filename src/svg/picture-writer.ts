// Replays pictures into an SVG file. A nested picture is written once as a definition, and each placement as a `<use>`.
import { panned } from '../camera/camera.js';
import type { Size } from '../camera/screen.js';
import { getOrInsert, type Raster, type Viewport } from '../context/internal.js';
import type { Box } from '../geometry/box.js';
import { isEven, isInvertible, Mapping, stretch } from '../geometry/mapping.js';
import { OpKind } from '../picture/record/draw-op.js';
import type { Snapshot } from '../picture/record/snapshot.js';
import { collectIfCheap } from '../picture/replay/cost.js';
import { FRINGE } from '../picture/replay/cull-query.js';
import { mappingBetween, type BitmapView } from '../picture/bitmap-view.js';
import { queryOf } from '../picture/replay/picture-view.js';
import { Player } from '../picture/replay/player.js';
import { Scope } from '../picture/replay/scope.js';
import type { Batch, Cascade } from '../picture/style/cascade.js';
import { element, factorText, matrixText } from './markup.js';
import type { SvgFile } from './svg-file.js';

/** Pixels. A smaller picture is defined at this size, so that its numbers serve larger placements too. */
const DEFINED_SIZE = 1024;
/** How much a placement may enlarge a definition, whose dense paths are decimated. */
const MAX_ENLARGED = 4;
/** The latest definitions of one picture that are tried for a placement. */
const MAX_TRIED = 64;
const NOISE = 1e-9;

/** A raster that writes SVG. */
export interface MarkupRaster extends Raster {
  readonly file: SvgFile;
  /** Whether something that it was given can only be cut from a bitmap, which it lacks. */
  readonly needsBitmap: boolean;
  /** Adds finished markup within the present clip. @returns Whether SVG can express that clip. */
  place(markup: string, box: Box): boolean;
  /** Lends `use` a blank one for the same file. @param hasBitmap Whether it draws pixels too. */
  writeApart<Result>(viewport: Viewport, size: Size, hasBitmap: boolean, use: (raster: MarkupRaster) => Result): Result;
  /** @returns The markup of all that has been painted. */
  close(): string;
}

interface Definition {
  /** A picture that must be written in place has no id. */
  readonly id: string | undefined;
  /** What else its look depends on. */
  readonly key: string;
  /** From the picture's space to the definition's. */
  readonly mapping: Mapping;
  /** How much larger it is than the placement that it was made for. */
  readonly enlargement: number;
}

const definitions = new WeakMap<SvgFile, Map<Cascade, Definition[]>>();
/** For each file, the nested pictures of which some placement lies wholly in view. */
const seenWhole = new WeakMap<SvgFile, Set<Snapshot>>();
const blending = new WeakMap<Snapshot, boolean>();

/** Whether any shape erases or blends, also within a nested picture that has a size. */
function blendsAnywhere(snapshot: Snapshot): boolean {
  return getOrInsert(
    blending,
    snapshot,
    () => snapshot.blendingCount > 0 || [...snapshot.inner.values()].some((nested) => blendsAnywhere(nested.snapshot)),
  );
}

/** Whether a definition looks right under a mapping. Pins and shadows keep their size and direction, and screen pens their size. */
function serves({ enlargement }: Definition, mapping: Mapping, { isViewDependent, extent }: Snapshot): boolean {
  const { a, b, c, d } = mapping;
  if (isViewDependent) return Math.abs(a - 1) + Math.abs(b) + Math.abs(c) + Math.abs(d - 1) < NOISE;
  if (extent.screenPenReach > 0) return isEven(mapping) && Math.abs(stretch(mapping) * enlargement - 1) < NOISE;
  return stretch(mapping) <= MAX_ENLARGED;
}

class SvgPlayer extends Player {
  readonly #backend: MarkupRaster;

  constructor(raster: Raster) {
    super(raster);
    this.#backend = raster as MarkupRaster;
  }

  /** It counts first, so that too many shapes are refused before any is written. */
  protected override playBatches(scope: Scope, batches: Iterable<Batch>, view: BitmapView): void {
    const { file } = this.#backend;
    const query = scope.query(view.viewport, view.area);
    const whole = getOrInsert(seenWhole, file, () => new Set());
    const [inView, reach] = [[] as Batch[], view.area.grown(2 * FRINGE)];
    let count = 0;
    for (const { page, slots, order } of batches) {
      if (file.failure) return;
      const isFound = (slot: number): boolean => !query.misses(page, slot) || scope.snapshot.hasMovedSince(page);
      inView.push({ page, slots: query.isTurned ? slots.filter(isFound) : slots, order });
      for (const slot of page.placed.size > 0 ? slots : [])
        if (page.kinds[slot] === OpKind.Placement && reach.holds(query.areaOfSlot(page, slot)))
          whole.add(scope.snapshot.placedAt(page, slot).snapshot);
      file.checkRoomFor((count += inView.at(-1)!.slots.length));
    }
    if (!file.failure) super.playBatches(scope, inView, view);
  }

  protected override playNested(scope: Scope, order: number, view: BitmapView): void {
    if (this.#backend.file.failure || !scope.cascade.orders.has(order)) return;
    if (this.#placeByReference(scope, order, view)) return;
    // It counts even if it adds no element, since a picture may stand for a million million placements.
    this.#backend.file.count(0);
    super.playNested(scope, order, view);
  }

  /**
   * A placement is written in place, where it is cut, if it reaches far out of view, or if a definition would hold what the
   * export shows nowhere.
   * @returns Whether it was placed.
   */
  #placeByReference(scope: Scope, order: number, view: BitmapView): boolean {
    const { snapshot, wholeAlpha } = scope;
    const area = scope.query(view.viewport, view.area).areaOf(snapshot.extent);
    const isNear =
      Math.max(area.width, area.height) <= Math.max(DEFINED_SIZE, 2 * view.area.width, 2 * view.area.height);
    const toBitmap = new Mapping().project(view.viewport, scope.base);
    const isWorthIt =
      view.area.grown(2 * FRINGE).holds(area) || (isNear && seenWhole.get(this.#backend.file)!.has(snapshot));
    if (!isWorthIt || blendsAnywhere(snapshot) || !isInvertible(toBitmap)) return false;

    const { id, mapping } = this.#definitionFor(scope, order, view, area, toBitmap);
    if (!id) return false;
    const transform = matrixText(mappingBetween(mapping, toBitmap));
    return this.#backend.place(
      element('use', { href: `#${id}`, transform, opacity: wholeAlpha < 1 && factorText(wholeAlpha) }),
      area,
    );
  }

  #definitionFor(scope: Scope, order: number, view: BitmapView, area: Box, toBitmap: Mapping): Definition {
    const { file } = this.#backend;
    const { cascade, snapshot } = scope;
    const ofFile = getOrInsert(definitions, file, () => new Map());
    const known = getOrInsert(ofFile, cascade, () => []);
    const key = `${order} ${scope.alpha} ${scope.isUpsideDown}`;
    const fits = (one: Definition): boolean =>
      one.key === key && serves(one, mappingBetween(one.mapping, toBitmap), snapshot);
    const found = known.slice(-MAX_TRIED).find(fits);
    if (found) return found;
    const definition = { key, ...this.#define(scope, order, view, area.grown(-FRINGE)) };
    known.push(definition);
    return definition;
  }

  /** Writes a placement as a view with more pixels would show it, without the clips round it. @param box Its own pixels. */
  #define(placed: Scope, order: number, outer: BitmapView, box: Box): Omit<Definition, 'key'> {
    const { cascade, snapshot, base, alpha, isUpsideDown } = placed;
    const { camera, pixelRatio } = outer.viewport;
    const enlargement = snapshot.isViewDependent
      ? 1
      : Math.max(1, DEFINED_SIZE / Math.max(box.width, box.height, NOISE));
    const { left, top, width, height } = box.grown(FRINGE / enlargement);
    const [across, down] = [width, height].map((side) => Math.ceil(side * enlargement));
    const view = outer.scratch(
      panned(camera, -left / pixelRatio, -top / pixelRatio),
      across,
      down,
      pixelRatio * enlargement,
    );
    const scope = new Scope(cascade, { projection: view.viewport, base, alpha, isUpsideDown });
    const markup = this.#backend.writeApart(view.viewport, view.area, false, (backend) => {
      new SvgPlayer(backend).playBatches(scope, scope.search(undefined, order), view);
      return backend.needsBitmap ? undefined : backend.close();
    });
    const id = markup === undefined ? undefined : this.#backend.file.define('g', {}, `\n${markup}`);
    return { id, mapping: new Mapping().project(view.viewport, base), enlargement };
  }
}

/** Whether a bitmap would blend the picture with what is below, and then fade from that to the result. SVG has no such group. */
export function fadesIntoBackdrop({ state }: Raster, snapshot: Snapshot, view: BitmapView): boolean {
  const blends = !snapshot.size && snapshot.blendingCount > 0;
  return state.globalAlpha < 1 && blends && !collectIfCheap(snapshot, snapshot.search(queryOf(view)), view);
}

/** Writes what a view shows of a picture, its labels aside. */
export function writeShapes(backend: MarkupRaster, snapshot: Snapshot, view: BitmapView): void {
  const alpha = backend.state.globalAlpha;
  const shapes = [...snapshot.search(queryOf(view))];
  // As on a bitmap, a picture fades as a whole if it has a size or is costly.
  const isGroup = snapshot.size
    ? alpha < 1 || snapshot.blendingCount > 0
    : alpha < 1 && !collectIfCheap(snapshot, shapes, view);
  if (isGroup) view.drawGroup(backend, { alpha }, (group, within) => SvgPlayer.play(snapshot, shapes, group, within));
  else SvgPlayer.play(snapshot, shapes, backend, view, { alpha });
}
