// Chooses how a placement of a picture that is placed many times is drawn: as ink if it is tiny or thin, as a stamp if
// it is small, and else not here, but shape by shape. Ink and stamps are made from those of the pictures below.
import { type Bitmap, colorSpaceOf, getOrInsert, type Raster, remember } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { Mapping, stretch } from '../../geometry/mapping.js';
import { hypot } from '../../geometry/scalar.js';
import type { Steps } from '../../scheduler/job.js';
import type { Snapshot } from '../record/snapshot.js';
import type { BitmapView } from '../bitmap-view.js';
import type { Scope } from '../replay/scope.js';
import type { SplatSink } from '../splats/splat-buffer.js';
import type { Cascade } from '../style/cascade.js';
import { keyOf } from '../style/style.js';
import { type Blot, gridFor, type InkGrid, splatBlot } from './ink.js';
import { type InkHost, measureInk } from './measure-ink.js';
import { boxOf, mappingOfBox, type Rasterize } from './scratch.js';
import { findStamp, keepStamp } from './stamp-cache.js';
import { Stamp, type StampPlan } from './stamp.js';

/** Times that a picture must appear, at all depths together. */
const MIN_REPEATS = 16;
/** Shapes. A stamp's shapes blend only with each other, so those that blend are drawn singly up to this many. */
const MAX_BLENDED_SINGLY = 1e7;
/** Along a placement that is drawn as a row of ink. */
const SUMS_PER_PIXEL = 2;
/** Stamps by their most pixels. Each must stand for enough shapes, in all and per pixel, to be worth it. */
const STAMP_SIZES = [
  { pixels: 128 ** 2, phases: 4, shapesPerPixel: 1 / 64 },
  { pixels: 256 ** 2, phases: 2, shapesPerPixel: 1 / 4 },
];
const MIN_SHAPES = 8;
const MAX_SIDE = 2048;
/** Pixels round a stamp's shapes, for antialiasing and the phases. */
const BORDER = 1.5;
/** Placements share a stamp within one of these steps: of scale in each doubling, and of alpha. */
const SCALE_STEPS = 8;
const ALPHA_STEPS = 8;
/**
 * Where placements all differ, in colour say, making stamps would cost more than it saves. So a job may draw a picture
 * only this many times to make them, and this many more for each placement that it meets.
 */
const CREDIT = { atFirst: 1024, perPlacement: 1 / 4 };

const inks = new WeakMap<Cascade, Map<string, Blot[] | undefined>>();
const repeatsByRoot = new WeakMap<Snapshot, Map<Snapshot, number>>();

/** How many times each picture appears in `root`. */
function countRepeats(root: Snapshot): Map<Snapshot, number> {
  const innerFirst = new Set<Snapshot>();
  const visit = (one: Snapshot): void => {
    for (const { snapshot } of one.inner.values()) if (!innerFirst.has(snapshot)) visit(snapshot);
    innerFirst.add(one);
  };
  visit(root);
  const repeats = new Map([[root, 1]]);
  for (const one of [...innerFirst].reverse())
    for (const { snapshot, count } of one.inner.values())
      repeats.set(snapshot, (repeats.get(snapshot) ?? 0) + count * repeats.get(one)!);
  return repeats;
}

const roundScale = (scale: number): number => 2 ** (Math.round(SCALE_STEPS * Math.log2(scale)) / SCALE_STEPS);

/** Pixels by which what is of screen size, and shadows, reach past a picture's box. */
function reachOf({ snapshot: { extent, size }, outerLineWidth }: Cascade, { viewport }: Raster): number {
  if (size) return 0;
  const screenReach = extent.screenReach + outerLineWidth * extent.screenPenReach;
  return screenReach * viewport.pixelRatio + (extent.worldReach && 2 * extent.worldReach * stretch(viewport));
}

function planStamp(scope: Scope, order: number, toBitmap: Mapping, reach: number): StampPlan | undefined {
  const { a, b, c, d } = toBitmap;
  const { shapeCount, isViewDependent } = scope.snapshot;
  const { width, height } = boxOf(scope.cascade);
  const [across, down] = [hypot(a, b), hypot(c, d)];
  const isSkewed = Math.abs(a * d - b * c) < 0.95 * across * down;
  const linear =
    isViewDependent || isSkewed ? { a, b, c, d } : { a: roundScale(across), b: 0, c: 0, d: roundScale(down) };
  const box = new Box(0, 0, width, height);
  const area = new Mapping()
    .set(linear.a, linear.b, linear.c, linear.d, 0, 0)
    .mapBox(box, box)
    .grown(reach + BORDER)
    .roundedOut();
  const pixels = area.width * area.height;
  const size = STAMP_SIZES.find((one) => pixels <= one.pixels);
  if (!size || Math.max(area.width, area.height) > MAX_SIDE) return undefined;
  if (shapeCount < Math.max(MIN_SHAPES, pixels * size.shapesPerPixel)) return undefined;
  return { linear, area, phases: size.phases, order, alpha: Math.ceil(scope.alpha * ALPHA_STEPS) / ALPHA_STEPS };
}

/** Serves one job, and the stamps that it makes on the way. */
export class Stamper implements InkHost {
  readonly #root: Snapshot;
  readonly view: BitmapView;
  readonly rasterize: Rasterize;
  readonly #environments = new Map<number, string>();
  #credit = CREDIT.atFirst;
  #last: { scope: Scope; toBitmap: Mapping; stamp: Stamp } | undefined;

  constructor(root: Snapshot, view: BitmapView, rasterize: Rasterize) {
    this.#root = root;
    this.view = view;
    this.rasterize = rasterize;
  }

  /** Draws one order of a placement, within the raster's clip. @returns `false` if it must be drawn shape by shape. */
  *draw(scope: Scope, order: number, raster: Bitmap, splats: SplatSink): Steps<boolean> {
    const { cascade, snapshot } = scope;
    if (scope.alpha * scope.wholeAlpha === 0 && snapshot.blendingCount === 0) return true;
    if (!this.#isRepeated(snapshot)) return false;
    this.#credit += CREDIT.perPlacement;
    const box = boxOf(cascade);
    const toBitmap = mappingOfBox(scope, raster);
    const reach = reachOf(cascade, raster);
    const grid = reach === 0 && gridFor(box, toBitmap, SUMS_PER_PIXEL);
    if (grid) {
      const blots = yield* this.inkOf(scope, order, grid);
      for (const blot of blots ?? []) splatBlot(blot, toBitmap, scope.alpha * scope.wholeAlpha, splats, scope.seed);
      return !!blots;
    }

    const stamp = this.#lastStampFor(scope, order, toBitmap) ?? (yield* this.#stampFor(scope, order, toBitmap, reach));
    if (!stamp?.bitmap) return false;
    const area = toBitmap.mapBox(new Box(0, 0, box.width, box.height), new Box()).grown(reach + BORDER);
    splats.flushUnder(area);
    stamp.draw(raster, toBitmap, (scope.wholeAlpha * scope.alpha) / stamp.plan.alpha);
    splats.cost += 5 + (area.width * area.height) / 100;
    return true;
  }

  #isRepeated(snapshot: Snapshot): boolean {
    const root = this.#root;
    const repeats = getOrInsert(repeatsByRoot, root, () => countRepeats(root)).get(snapshot)!;
    return (
      repeats >= MIN_REPEATS && (!snapshot.blendsWithBackdrop || repeats * snapshot.shapeCount > MAX_BLENDED_SINGLY)
    );
  }

  /** Placements mostly come in runs that differ only in their place. */
  #lastStampFor({ cascade, alpha, isUpsideDown }: Scope, order: number, { a, b, c, d }: Mapping): Stamp | undefined {
    if (!this.#last) return undefined;
    const { scope, toBitmap, stamp } = this.#last;
    const isAlike = cascade === scope.cascade && alpha === scope.alpha && isUpsideDown === scope.isUpsideDown;
    const liesAlike = a === toBitmap.a && b === toBitmap.b && c === toBitmap.c && d === toBitmap.d;
    return isAlike && liesAlike && order === stamp.plan.order && !stamp.isReleased ? stamp : undefined;
  }

  *#stampFor(scope: Scope, order: number, toBitmap: Mapping, reach: number): Steps<Stamp | undefined> {
    const plan = planStamp(scope, order, toBitmap, reach);
    const environment = this.#environmentOf(scope);
    let stamp = plan && findStamp(scope.cascade, plan, environment);
    if (plan && !stamp && this.#credit >= 0) {
      this.#credit -= plan.phases ** 2;
      stamp = yield* Stamp.create(scope, plan, this.view, this.rasterize);
      keepStamp(scope.cascade, stamp, environment);
    }
    this.#last = stamp && { scope, toBitmap, stamp };
    return stamp;
  }

  *inkOf(scope: Scope, order: number, grid: InkGrid): Steps<Blot[] | undefined> {
    const known = getOrInsert(inks, scope.cascade, () => new Map());
    const environment = this.#environmentOf(scope);
    // A key that is made anew is slow to look up, so the most common case does without.
    const key =
      order || grid.columns * grid.rows > 1 ? `${order} ${grid.columns} ${grid.rows} ${environment}` : environment;
    if (!known.has(key)) remember(known, key, yield* measureInk(scope, order, grid, this));
    return known.get(key);
  }

  /** What a picture's pixels depend on, beside its cascade and its size. */
  #environmentOf({ snapshot: { isViewDependent }, isUpsideDown }: Scope): string {
    const variant = 2 * +isViewDependent + +isUpsideDown;
    if (!this.#environments.has(variant)) {
      const { call, viewport } = this.view;
      const lens = isViewDependent ? [viewport.a, viewport.b, viewport.c, viewport.d] : [];
      // An export draws its own, so that it meets the images that it must wait for.
      const exporter = call.frame?.target.kind === 'export' && keyOf(call.frame.target);
      const parts = [call.styleKey, colorSpaceOf(call.host), viewport.pixelRatio, isUpsideDown, lens, exporter];
      this.#environments.set(variant, `${parts}`);
    }
    return this.#environments.get(variant)!;
  }
}
