import type { WorldRect } from '../../camera/screen.js';
import { isShape, type Shape } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { cutLine } from '../../geometry/clip/cut-line.js';
import { subdivide } from '../../geometry/clip/subdivide.js';
import { add, exact } from '../../geometry/exact.js';
import { Mapping, type Projection } from '../../geometry/mapping.js';
import type { Curve } from '../../geometry/path/curve.js';
import { SegmentSink } from '../../geometry/path/segment-sink.js';
import { walk } from '../../geometry/path/walk.js';
import { hypot } from '../../geometry/scalar.js';
import { type Linear, Transform } from '../../geometry/transform.js';
import { OpKind } from '../record/draw-op.js';
import type { TextEnvironment } from '../record/extent.js';
import type { Page } from '../record/page.js';
import type { Recording } from '../record/recording.js';
import { CullQuery } from '../replay/cull-query.js';
import { HitTester } from './hit-tester.js';

/** The share of a curve's size, or of the box's if that is smaller, to which it is followed. */
const PRECISION = 1e-4;
/** Points along each side of the grid at which a native path, whose outline cannot be read, is tested. */
const GRID = 8;
/** Tags from which one look through all shapes is quicker than a search for each. */
const MANY_TAGS = 256;

/** Notes whether a path enters a box, and whether it leaves it. */
class Crossings extends SegmentSink {
  enters = false;
  leaves = false;
  #hasBegun = false;

  /** @param isFilled Whether each subpath is closed by a line. */
  constructor(
    readonly box: Box,
    readonly isFilled: boolean,
  ) {
    super();
  }

  protected endSubpath(): void {
    if (this.isFilled && this.#hasBegun) this.line(this.startX, this.startY);
    this.#hasBegun = false;
  }

  protected line(x: number, y: number): void {
    const { box } = this;
    const [from, to] = [box.outcode(this.x, this.y), box.outcode(x, y)];
    this.#hasBegun = true;
    if (from | to) this.leaves = true;
    if (!from || !to) this.enters = true;
    if (this.enters || from & to) return;
    cutLine(
      box,
      this.x,
      this.y,
      x,
      y,
      (x0, y0, x1, y1) => (this.enters ||= !box.outcode(x0 / 2 + x1 / 2, y0 / 2 + y1 / 2)),
    );
  }

  protected curve(curve: Curve): void {
    const { box } = this;
    const finest = PRECISION * Math.min(curve.bounds.width + curve.bounds.height, box.width + box.height);
    subdivide(curve, 0, 1, ({ bounds, end, isLast }) => {
      const isPlain = box.holds(bounds) || !box.touches(bounds) || (this.enters && this.leaves);
      if (!isPlain && !isLast && bounds.width + bounds.height > finest) return false;
      this.lineTo(end.x, end.y);
      return true;
    });
  }
}

/** Tests shapes against a rectangle, in the picture's own units measured from its corner. */
class Marquee {
  readonly box: Box;
  readonly tester: HitTester;
  readonly #rect: WorldRect;
  readonly #linear: Linear;
  readonly #fromCorner: Projection;

  constructor(rect: WorldRect, linear: Linear, environment: TextEnvironment) {
    this.box = new Box(0, 0, rect.width, rect.height);
    this.#rect = rect;
    this.#linear = linear;
    this.#fromCorner = this.#at(0, 0);
    this.tester = new HitTester(this.#fromCorner, environment);
  }

  /** On screen, for finding candidates. */
  query(): CullQuery {
    const { a, b, c, d } = this.#linear;
    return new CullQuery(
      this.#fromCorner,
      new Transform(),
      new Mapping().set(a, b, c, d, 0, 0).mapBox(this.box, new Box()),
      0,
    );
  }

  /** Whether the shape last entered reaches into the rectangle. */
  touches(): boolean {
    const { tester } = this;
    if (!this.#touchesPath(tester.now.transform, tester.outline(), tester.op.rule)) return false;
    for (let { clip } = tester.now; clip; clip = clip.parent)
      if (!this.#touchesPath(clip.transform, clip.path, clip.rule)) return false;
    return true;
  }

  /** Whether the shape last entered lies inside the rectangle. It does if one of its clips does. */
  holds(): boolean {
    const { tester } = this;
    if (this.#holdsPath(tester.now.transform, tester.outline(), tester.op.rule)) return true;
    for (let { clip } = tester.now; clip; clip = clip.parent)
      if (this.#holdsPath(clip.transform, clip.path, clip.rule)) return true;
    return false;
  }

  #touchesPath(transform: Transform, path: Shape | Path2D, rule: CanvasFillRule | undefined): boolean {
    const covers = (across: number, down: number): boolean =>
      this.tester.isNear(this.#at(across, down), transform, path, rule, 0);
    if (isShape(path)) return this.#cross(transform, path, rule, 1).enters || (!!rule && covers(0.5, 0.5));
    for (let cell = 0; cell < GRID * GRID; cell++)
      if (covers((cell % GRID) / (GRID - 1), Math.floor(cell / GRID) / (GRID - 1))) return true;
    return false;
  }

  #holdsPath(transform: Transform, path: Shape | Path2D, rule: CanvasFillRule | undefined): boolean {
    return isShape(path) && !this.#cross(transform, path, rule, -1).leaves;
  }

  /** @param sign 1 grows the box by the pen of a stroke, and -1 shrinks it. */
  #cross(transform: Transform, { data, frame }: Shape, rule: CanvasFillRule | undefined, sign: number): Crossings {
    const { lineWidth, line } = this.tester.now;
    const pen = line.strokeUnits === 'screen' ? this.#fromScreen(new Mapping()) : this.#mappingOf(transform);
    const radius = rule ? 0 : (sign * lineWidth) / 2;
    const box = this.box.grown(radius * hypot(pen.a, pen.c), radius * hypot(pen.b, pen.d));
    const crossings = new Crossings(box, !!rule);
    walk(data, this.#mappingOf(frame ?? transform), crossings);
    crossings.finish();
    return crossings;
  }

  #mappingOf(transform: Transform): Mapping {
    return this.#fromScreen(new Mapping().project(this.#fromCorner, transform));
  }

  #fromScreen(toScreen: Mapping): Mapping {
    return toScreen.undo({ ...this.#linear, e: 0, f: 0 });
  }

  /** The view with a point of the rectangle, given in shares of its size, at its corner. */
  #at(across: number, down: number): Projection {
    const { x, y, width, height } = this.#rect;
    return { x: add(x, exact(width * across)), y: add(y, exact(height * down)), ...this.#linear, pixelRatio: 1 };
  }
}

function isPickable(page: Page, slot: number): boolean {
  const { pickable, effects } = page.styleOf(slot);
  const erases = page.kinds[slot] === OpKind.ClearRect || effects.globalCompositeOperation === 'destination-out';
  return page.tags[slot] !== undefined && pickable && !erases;
}

/** Drops from `counts` the tags that have more pickable shapes than it says. */
function dropIncomplete(recording: Recording, counts: Map<unknown, number>): void {
  const discount = (page: Page, slot: number): void => {
    const count = counts.get(page.tags[slot]);
    if (count === undefined || !isPickable(page, slot)) return;
    if (count === 0) counts.delete(page.tags[slot]);
    else counts.set(page.tags[slot], count - 1);
  };
  if (counts.size >= MANY_TAGS) {
    for (const page of recording.pages) for (let slot = 0; slot < page.length; slot++) discount(page, slot);
  } else {
    for (const tag of [...counts.keys()])
      for (const { page, slots } of recording.find(tag)) for (const slot of slots) discount(page, slot);
  }
}

/**
 * The tags with a shape that touches a rectangle, or with all their shapes inside it; topmost first.
 * @param linear From the picture's space to CSS pixels.
 */
export function tagsIn(
  recording: Recording,
  rect: WorldRect,
  mode: 'touch' | 'contain',
  linear: Linear,
  environment: TextEnvironment,
): unknown[] {
  const marquee = new Marquee(rect, linear, environment);
  const counts = new Map<unknown, number>();
  for (const { page, slots } of marquee.query().searchAll(recording.snapshot()).reverse()) {
    const { originX, originY } = page.extent;
    const inside = marquee.box.moved(rect.x.hi - originX + rect.x.lo, rect.y.hi - originY + rect.y.lo);
    const box = new Box();
    for (const slot of slots.reverse()) {
      const tag = page.tags[slot];
      if (!isPickable(page, slot) || (mode === 'touch' && counts.has(tag))) continue;
      const isPlainlyInside =
        !page.reaches?.[2 * slot] && !page.styleOf(slot).clip && inside.holds(page.boxOf(slot, box));
      if (!isPlainlyInside) {
        marquee.tester.enter(page, slot);
        if (!(mode === 'touch' ? marquee.touches() : marquee.holds())) continue;
      }
      counts.set(tag, (counts.get(tag) ?? 0) + 1);
    }
  }
  if (mode === 'contain') dropIncomplete(recording, counts);
  return [...counts.keys()];
}
