// An impostor stands for all the shapes of a small placement: as ink if it is tiny or thin, and as a stamp if it is dense
// and appears many times. Both are made from those of the pictures below, so the work follows the screen, and not the shapes.
import { HOME } from '../../camera/camera.js';
import { colorSpaceOf, getOrInsert, remember } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { Mapping, stretch } from '../../geometry/mapping.js';
import { hypot } from '../../geometry/scalar.js';
import type { Surface } from '../../rasterizer/surface.js';
import type { Steps } from '../../scheduler/job.js';
import type { BitmapView } from '../bitmap-view.js';
import { Color, type Palette } from '../paint/palette.js';
import type { PagePass, Pass } from '../paint/pass.js';
import type { PaintTools } from '../paint/shape-painter.js';
import { Site } from '../paint/site.js';
import type { TinyText } from '../paint/tiny-text.js';
import { erases, OpKind } from '../record/draw-op.js';
import { OpReader } from '../record/op-reader.js';
import type { Snapshot } from '../record/snapshot.js';
import type { Scope } from '../replay/scope.js';
import { keyOf } from '../style/style.js';
import { scratchScope } from './corners.js';
import type { Ink, InkGrid } from './ink.js';
import { meanColorOf } from './mean-colors.js';
import { cellsFor, type InkHost, measureInk } from './measure-ink.js';
import { keepStamp } from './stamp-cache.js';
import { Stamp, type StampPlan } from './stamp.js';

/** Pixels. A placement no larger is always ink, and so is one no thicker, up to a length. */
const TINY = 0.5;
const THIN = 0.25;
const MAX_LENGTH = 2048;
/** Pixels. A placement no larger along its shorter and its longer side has sums of ink that are up to `COARSE_SUM` wide. */
const SMALL = { shorter: 3, longer: 24 };
const COARSE_SUM = 1.5;
/** Pixels along a side of the sums of a larger one, at most. */
const FINE_SUM = 0.5;
/** Shapes for each sum, from which a grid of ink is worth making for a picture that has no stamp. */
const SHAPES_PER_SUM = { coarse: 1, fine: 4 };
const MAX_SUMS = 2 ** 14;

/** Times that a picture must appear, at all depths together, to get a stamp. */
const MIN_REPEATS = 32;
/** Stamps by their most pixels. */
const STAMP_SIZES = [
  { pixels: 128 ** 2, phases: 4 },
  { pixels: 384 ** 2, phases: 2 },
];
/** Shapes. A picture with more has two phases at any size, since it is drawn once for each pair. */
const HEAVY = 20_000;
/** The small shapes that a stamp must stand for: in all, and more for each of its pixels. */
const STAMP_WORK = { least: 16, perPixel: 1 / 3 };
const MAX_STAMP_SIDE = 2048;
/** Pixels round a stamp's shapes, for antialiasing and the phases. */
const BORDER = 2;
/** Placements share a stamp within one of these steps: of scale in each doubling, and of alpha. */
const SCALE_STEPS = 8;
const ALPHA_STEPS = 8;
/**
 * Where placements all differ, in colour say, making stamps would cost more than it saves. So a job may draw a picture
 * only this many times to make them, and this many more for each placement that asks for one.
 */
const CREDIT = { atFirst: 4096, perPlacement: 1 / 4 };
/** Pixels. In a stamp, text with a smaller em is a line, and a smaller shape may have a mean colour. */
const LEAST_TELLING = 2;
/** Shapes, flattened. With more than this, shapes that blend or cast shadows are drawn as plain ones. */
const VAST = 1e7;

export type Impostor = Ink | Stamp;

/** Makes a painter without a browser. */
export type StampPainterFactory = (
  surface: Surface,
  view: BitmapView,
  options: { substituteFor(site: Site, pass: PagePass, slot: number): Color | undefined; textLimit: number },
) => { paintPass(scope: Scope, pass: Pass): Steps; readonly hasFailed: boolean };

/** Grids of ink that are kept for one pass. */
const MAX_INKS = 24;
const NO_INKS = [] as const;

/** The impostors of one pass. `null` stands for one that can't be made. */
class PassImpostors {
  /** The last placement's job, the squares of its two scales, its alpha, and what it got. */
  job = 0;
  across = 0.5;
  down = 0.5;
  alpha = 0.5;
  isUpsideDown = false;
  last: Impostor | null = null;
  /** A chip has a hundred thousand passes, most with one grid of ink and no stamp. So these are made on demand. */
  inks: readonly { readonly key: number; readonly ink: Ink | undefined }[] = NO_INKS;
  stamps: Map<string, Stamp | null> | undefined = undefined;

  constructor(readonly environment: string) {}
}

const ERASER = Object.assign(new Color(), { value: 0, alpha: 1 });
const repeatsByRoot = new WeakMap<Snapshot, Map<Snapshot, number>>();
let jobCount = 0;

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

/** Serves one job, and the impostors that it makes on the way. */
export class Impostors implements InkHost {
  readonly palette: Palette;
  readonly tinyText: TinyText;
  readonly #job = ++jobCount & 0xfffffff;
  readonly #root: Snapshot;
  readonly #view: BitmapView;
  /** A view whose world is its pixels, which is y-up if the job's is. */
  readonly #plainView: BitmapView;
  readonly #createPainter: StampPainterFactory;
  /** What pixels depend on, beside a pass and its size. */
  readonly #environment: string;
  readonly #reader = new OpReader();
  #credit = CREDIT.atFirst;

  constructor(root: Snapshot, view: BitmapView, tools: PaintTools, createPainter: StampPainterFactory) {
    const { call, viewport } = view;
    ({ palette: this.palette, tinyText: this.tinyText } = tools);
    this.#root = root;
    this.#view = view;
    this.#plainView = view.scratch({ ...HOME, yUp: viewport.camera.yUp }, 1, 1);
    this.#createPainter = createPainter;
    // An export makes its own, so that it meets the images that it must wait for.
    const exporter = call.frame?.target.kind === 'export' && keyOf(call.frame.target);
    this.#environment = `${[call.styleKey, colorSpaceOf(call.host), viewport.pixelRatio, exporter, root.shapeCount > VAST]}`;
  }

  /** What `find` would give, if the last placement of the pass had the same size and alpha. Most do. */
  recall(pass: Pass, { a, b, c, d }: Mapping, site: Site): Impostor | null | undefined {
    const known = pass.impostors as PassImpostors | undefined;
    if (known?.job !== this.#job || known.alpha !== site.alpha || known.isUpsideDown !== site.isUpsideDown)
      return undefined;
    const [across, down] = [a * a + b * b, c * c + d * d];
    const isSame = Math.abs(across - known.across) <= 1e-9 * across && Math.abs(down - known.down) <= 1e-9 * down;
    return isSame && (a * c + b * d) ** 2 < 1e-9 * across * down && !known.last?.isReleased ? known.last : undefined;
  }

  /**
   * @param corner From the pass's box to the surface.
   * @param site Its alpha is that of the whole placement.
   * @param isNeeded Whether to make a stamp even if that saves no time.
   * @returns `null` if the placement must be drawn shape by shape.
   */
  *find(pass: Pass, corner: Mapping, site: Site, isNeeded = false): Steps<Impostor | null> {
    const { snapshot } = pass.cascade;
    const { a, b, c, d } = corner;
    const [across, down] = [pass.box.width * hypot(a, b), pass.box.height * hypot(c, d)];
    const [shorter, longer] = [Math.min(across, down), Math.max(across, down)];
    const reach = this.#reachOf(pass);
    const { isUpsideDown, alpha } = site;
    const isSmall = shorter <= SMALL.shorter && longer <= SMALL.longer;
    const side = isSmall ? COARSE_SUM : FINE_SUM;
    const grid = { columns: cellsFor(across / side), rows: cellsFor(down / side) };
    const mayBeInk = reach === 0 && !snapshot.hasScreenSizes && !pass.layers;
    const isFormless = longer <= TINY || (shorter <= THIN && longer <= MAX_LENGTH);
    const mayBeImpostor = !snapshot.blendsWithBackdrop || this.#root.shapeCount > VAST;
    let impostor: Impostor | undefined;
    let plan: StampPlan | undefined;
    if (mayBeImpostor && mayBeInk && (isFormless || isSmall))
      impostor = yield* this.#inkFor(pass, grid, isUpsideDown, isFormless ? 0 : SHAPES_PER_SUM.coarse);
    if (mayBeImpostor && !impostor && (plan = this.#planStamp(pass, corner, reach, alpha, isNeeded)))
      impostor = yield* this.#stampOf(pass, plan, isUpsideDown);
    if (mayBeImpostor && mayBeInk && !impostor && !isSmall && grid.columns * grid.rows <= MAX_SUMS)
      impostor = yield* this.#inkFor(pass, grid, isUpsideDown, SHAPES_PER_SUM.fine);
    const known = this.#knownOf(pass);
    const mayBeRecalled =
      !plan || (!snapshot.isViewDependent && plan.linear.b === 0 && plan.linear.c === 0 && !!impostor);
    known.job = mayBeRecalled ? this.#job : 0;
    known.across = a * a + b * b;
    known.down = c * c + d * d;
    known.alpha = alpha;
    known.isUpsideDown = isUpsideDown;
    return (known.last = impostor ?? null);
  }

  /** @param shapesPerSum From how many it is worth making. With 0, it is wanted whatever its colours. */
  *#inkFor(pass: Pass, grid: InkGrid, isUpsideDown: boolean, shapesPerSum: number): Steps<Ink | undefined> {
    if (pass.work.own < shapesPerSum * grid.columns * grid.rows) return undefined;
    const ink = yield* this.inkOf(pass, grid, isUpsideDown);
    if (!ink || shapesPerSum === 0) return ink;
    // Where colours pile up, the topmost shows, and not their mean.
    const { isInOrder, isSmeared } = ink.traits;
    return !isSmeared && (isInOrder || pass.cascade.snapshot.shapeCount > VAST) ? ink : undefined;
  }

  *inkOf(pass: Pass, grid: InkGrid, isUpsideDown: boolean): Steps<Ink | undefined> {
    const known = this.#knownOf(pass);
    const key = 2 * (grid.columns * 2 ** 14 + grid.rows) + +(isUpsideDown && pass.cascade.snapshot.hasText);
    for (const made of known.inks) if (made.key === key) return made.ink;
    const ink = yield* measureInk(pass, grid, isUpsideDown, this);
    known.inks = known.inks.length > 0 ? [{ key, ink }, ...known.inks.slice(0, MAX_INKS - 1)] : [{ key, ink }];
    return ink;
  }

  siteFor(pass: Pass, scaleX: number, scaleY: number, isUpsideDown: boolean): Site {
    const view = this.#plainView;
    const matrix = { a: scaleX, b: 0, c: 0, d: scaleY, e: 0, f: 0 };
    const site = new Site(view.viewport.pixelRatio, () => scratchScope(pass, view, matrix, { isUpsideDown }));
    const { left, top } = pass.box;
    if (!pass.isAtOrigin) return Site.of(site.scope);
    site.mapping.set(scaleX, 0, 0, scaleY, 0, 0, left, top);
    site.isUpsideDown = isUpsideDown;
    return site;
  }

  /** The colour that stands for a shape's paint and effects. */
  substituteFor({ cascade, page }: PagePass, slot: number): Color | undefined {
    const op = this.#reader.read(page, slot);
    const own = cascade.styleOf(page, slot);
    const paint = (op.isStroke ? own?.strokeStyle : own?.fillStyle) ?? op.paint;
    const isErasing = erases(op.kind, op.style);
    if (op.kind === OpKind.ClearRect) return ERASER;
    if (
      (op.style.hasEffects && !isErasing && this.#root.shapeCount <= VAST) ||
      (op.kind === OpKind.Image && Number.isNaN(op.width))
    )
      return undefined;
    const isColor = typeof paint === 'string' && op.kind !== OpKind.Image;
    const environment = `${this.#environment} ${cascade.snapshot.version}`;
    const color = isColor ? this.palette.colorOf(paint) : meanColorOf(page, slot, op, paint, this.#view, environment);
    return color && isErasing ? Object.assign(new Color(), color, { value: 0 }) : color;
  }

  #knownOf(pass: Pass): PassImpostors {
    const known = pass.impostors as PassImpostors | undefined;
    return known?.environment === this.#environment ? known : (pass.impostors = new PassImpostors(this.#environment));
  }

  /** Pixels by which what is of screen size, and shadows, reach past a picture's box. */
  #reachOf({ cascade: { snapshot, outerLineWidth } }: Pass): number {
    const { extent, size } = snapshot;
    const { viewport } = this.#view;
    if (size) return 0;
    const screenReach = extent.screenReach + outerLineWidth * extent.screenPenReach;
    return screenReach * viewport.pixelRatio + (extent.worldReach && 2 * extent.worldReach * stretch(viewport));
  }

  #planStamp(
    pass: Pass,
    { a, b, c, d }: Mapping,
    reach: number,
    alpha: number,
    isNeeded: boolean,
  ): StampPlan | undefined {
    const { snapshot } = pass.cascade;
    const { width, height } = pass.box;
    const [across, down] = [hypot(a, b), hypot(c, d)];
    const pixels = (width * across + 2 * reach + 1) * (height * down + 2 * reach + 1);
    const size = STAMP_SIZES.find((one) => pixels <= one.pixels);
    if (!size || alpha === 0) return undefined;
    const root = this.#root;
    if (!isNeeded && getOrInsert(repeatsByRoot, root, () => countRepeats(root)).get(snapshot)! < MIN_REPEATS) return;
    const { own, nested } = pass.work;
    if (!isNeeded && own + nested < STAMP_WORK.least + STAMP_WORK.perPixel * pixels) return undefined;
    // Steps are counted from the view's own scale, at which most placements are.
    const { toBitmap } = this.#view;
    const rounded = (scale: number, usual: number): number =>
      usual * 2 ** (Math.round(SCALE_STEPS * Math.log2(scale / usual)) / SCALE_STEPS);
    const usual = hypot(toBitmap.a, toBitmap.b);
    const isSkewed = Math.abs(a * d - b * c) < 0.95 * across * down;
    const linear =
      snapshot.isViewDependent || isSkewed
        ? { a, b, c, d }
        : { a: rounded(across, usual), b: 0, c: 0, d: rounded(down, usual) };
    const box = new Box(0, 0, width, height);
    const area = new Mapping()
      .set(linear.a, linear.b, linear.c, linear.d, 0, 0)
      .mapBox(box, box)
      .grown(reach + BORDER)
      .roundedOut();
    if (!(Math.max(area.width, area.height) <= MAX_STAMP_SIDE && area.width * area.height <= 4 * size.pixels))
      return undefined;
    // A picture with a size fades as a whole.
    return {
      linear,
      area,
      phases: own > HEAVY ? 2 : size.phases,
      alpha: snapshot.size ? 1 : Math.ceil(alpha * ALPHA_STEPS) / ALPHA_STEPS,
    };
  }

  *#stampOf(pass: Pass, plan: StampPlan, isUpsideDown: boolean): Steps<Stamp | undefined> {
    const { linear, area, alpha } = plan;
    const { viewport } = this.#view;
    const { isViewDependent } = pass.cascade.snapshot;
    const lens = isViewDependent ? [viewport.a, viewport.b, viewport.c, viewport.d] : [];
    const key = `${[linear.a, linear.b, linear.c, linear.d, plan.phases, alpha, isUpsideDown, lens]}`;
    const stamps = (this.#knownOf(pass).stamps ??= new Map<string, Stamp | null>());
    let stamp = stamps.get(key);
    this.#credit += CREDIT.perPlacement;
    if (stamp === undefined || stamp?.isReleased) {
      if (this.#credit < 0) return undefined;
      this.#credit -= plan.phases ** 2;
      // Pins and shadows follow the camera's own axes.
      const { camera } = isViewDependent ? viewport : this.#plainView.viewport;
      const view = this.#view.scratch({ ...camera, x: HOME.x, y: HOME.y }, area.width, area.height);
      const options = { substituteFor: this.#substituteIfFormless, textLimit: LEAST_TELLING };
      const created = yield* Stamp.create(plan, (surface) => {
        const painter = this.#createPainter(surface, view, options);
        return function* (e, f, seed) {
          yield* painter.paintPass(
            scratchScope(pass, view, { ...linear, e, f }, { alpha, isUpsideDown, seed: 4099 * seed }),
            pass,
          );
          return !painter.hasFailed;
        };
      });
      stamp = remember(stamps, key, created ?? null);
    }
    if (stamp) keepStamp(stamp);
    return stamp ?? undefined;
  }

  /** A larger shape shows how its paint varies. One in a colour has nothing to lose. */
  readonly #substituteIfFormless = (site: Site, pass: PagePass, slot: number): Color | undefined => {
    const { page } = pass;
    const { a, b, c, d } = site.mapping;
    const [width, height] = [page.boxes[4 * slot + 2], page.boxes[4 * slot + 3]];
    const reach = 2 * site.pixelRatio * page.screenReachOf(slot);
    const isFormless = Math.max(width * hypot(a, b), height * hypot(c, d)) + reach <= LEAST_TELLING;
    const isPlainEraser =
      erases(page.kinds[slot], page.styleOf(slot)) &&
      page.kinds[slot] !== OpKind.Image &&
      typeof page.paints.values[page.paintIds[slot]] === 'string';
    return isFormless || isPlainEraser ? this.substituteFor(pass, slot) : undefined;
  };
}
