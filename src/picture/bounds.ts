// The boxes round a picture's visible shapes and their strokes. What is of screen size counts as the point that it hangs from.
import type { Size } from '../camera/screen.js';
import { readRect, type RectInit } from '../camera/view.js';
import { requireObject, warnOfUnknown } from '../errors/refusal.js';
import { Box } from '../geometry/box.js';
import { ExactBox } from '../geometry/exact-box.js';
import { add, exact } from '../geometry/exact.js';
import { MAX_MAGNITUDE } from '../geometry/number-text.js';
import { Transform } from '../geometry/transform.js';
import { fontsVersion } from './host.js';
import { DrawOp, OpKind, restyledOp } from './record/draw-op.js';
import { Extent, FAR, originFor, type TextEnvironment } from './record/extent.js';
import type { Slots } from './record/indexed-page.js';
import { OpReader } from './record/op-reader.js';
import type { Page } from './record/page.js';
import type { Snapshot } from './record/snapshot.js';
import { turnOver } from './replay/space.js';
import { Cascade } from './style/cascade.js';

const cornered = new DrawOp();

/** The same rectangle, image or text, with its corner in its transform, where it keeps its digits. */
function fromCorner(op: DrawOp): DrawOp {
  if (op.kind >= OpKind.Fill) return op;
  const { transform } = cornered;
  Object.assign(cornered, op);
  cornered.transform = transform.copy(op.transform).translate(op.x, op.y);
  cornered.x = cornered.y = 0;
  return cornered;
}

/** How many times its size a box may lie from where it is measured. It then keeps seven digits. */
const MAX_REMOTENESS = 2 ** 29;

function measure(op: DrawOp, extent: Extent, environment: TextEnvironment): Box {
  return extent.of(extent.originX || extent.originY ? fromCorner(op) : op, environment).box;
}

/** Adds up boxes, from an origin that follows the shapes when they lie far from it. */
class BoxSum {
  readonly #environment: TextEnvironment;
  #extent = new Extent();
  #near = new Box();
  /** The box round all that has been measured from the present origin, roughly. */
  readonly #hull = new Box();
  #earlier = ExactBox.EMPTY;
  readonly #range: ExactBox | undefined;
  /** The range, measured from the present origin. */
  #nearRange: Box | undefined;

  /** @param range Boxes that do not touch it are left out. */
  constructor(environment: TextEnvironment, range?: ExactBox) {
    this.#environment = environment;
    this.#range = range;
    this.#nearRange = range?.measuredFrom(0, 0);
  }

  get total(): ExactBox {
    return this.#earlier.union(ExactBox.of(this.#near, this.#extent.originX, this.#extent.originY));
  }

  add(op: DrawOp): void {
    let box = measure(op, this.#extent, this.#environment);
    if (!(box.left <= box.right)) return;
    if (Math.max(Math.abs(box.left), Math.abs(box.top)) >= FAR) {
      const { originX, originY } = this.#extent;
      this.#earlier = this.total;
      this.#near = new Box();
      this.#hull.clear();
      this.#extent = new Extent(originFor(originX + box.left), originFor(originY + box.top));
      this.#nearRange = this.#range?.measuredFrom(this.#extent.originX, this.#extent.originY);
      box = measure(op, this.#extent, this.#environment);
    }
    if (this.#nearRange?.touches(box) === false) return;
    const { width, height } = this.#hull.includeBox(box);
    const offsetFor = (start: number, size: number): number => (Math.abs(start) > MAX_REMOTENESS * size ? start : 0);
    const [dx, dy] = [offsetFor(box.left, width), offsetFor(box.top, height)];
    if (!dx && !dy) return void this.#near.includeBox(box);
    // So far the sum is tiny for its distance, as deep in a zoom, so this shape gets an origin of its own.
    const own = new Extent(this.#extent.originX + dx, this.#extent.originY + dy);
    this.#earlier = this.#earlier.union(ExactBox.of(measure(op, own, this.#environment), own.originX, own.originY));
  }
}

/** A placement counts as a rectangle: the box round its picture. @param upright The size of one that is turned over. */
function rectOf(op: DrawOp, { x, y, width, height }: ExactBox, upright: Size | undefined): DrawOp {
  const transform = new Transform().copy(op.transform);
  if (upright && !transform.pin) turnOver(transform, upright);
  return Object.assign(new DrawOp(), { x: 0, y: 0, width, height, transform: transform.translateExactly(x, y) });
}

function* slotsBetween(from: number, to: number): Generator<number> {
  for (let slot = from; slot < to; slot++) yield slot;
}

/** The slots that may touch a range. A stored box is too small only where a clip has cut it. */
function slotsNear(page: Page, range: ExactBox): number[] {
  const [near, box] = [range.measuredFrom(page.extent.originX, page.extent.originY), new Box()];
  const slots = [];
  for (let slot = 0; slot < page.length; slot++)
    if (near.touches(page.boxOf(slot, box)) || page.styleOf(slot).clip) slots.push(slot);
  return slots;
}

const pagesOf = ({ pages, labels }: Snapshot): Page[] => [...pages, ...labels.pages];

interface SumOptions {
  /** Whether shapes are moved by the transforms of their own tags. */
  readonly appliesTransforms?: boolean;
  readonly range?: ExactBox;
}

/** Works out boxes when they are asked for, and again only for the pages that have changed. Scale limits don't count. */
export class Bounds {
  #pages = new WeakMap<Page, { box: ExactBox; length: number; look: string }>();
  readonly #nested = new WeakMap<Cascade, { box: ExactBox; look: string }>();

  /** Call when an image has changed its size. */
  forget(): void {
    this.#pages = new WeakMap();
  }

  ofAll(snapshot: Snapshot, environment: TextEnvironment): ExactBox {
    const cascade = Cascade.of(snapshot, NaN);
    return pagesOf(snapshot).reduce((all, page) => all.union(this.#ofPage(cascade, page, environment)), ExactBox.EMPTY);
  }

  /** Of the shapes whose boxes touch a range, cut to it. Only a page that lies partly in it is read again. */
  within(snapshot: Snapshot, range: ExactBox, environment: TextEnvironment): ExactBox {
    const cascade = Cascade.of(snapshot, NaN);
    const partOf = (page: Page): ExactBox => {
      const whole = this.#ofPage(cascade, page, environment);
      if (range.holds(whole)) return whole;
      if (whole.within(range).isEmpty) return ExactBox.EMPTY;
      return this.#ofSlots(cascade, page, slotsNear(page, range), environment, { range });
    };
    return pagesOf(snapshot)
      .reduce((all, page) => all.union(partOf(page)), ExactBox.EMPTY)
      .within(range);
  }

  of(snapshot: Snapshot, found: Slots[], environment: TextEnvironment): ExactBox {
    return this.#ofFound(Cascade.of(snapshot, NaN), found, environment);
  }

  /** The box round some shapes, before the transforms of their own tags. */
  ofUnmoved(snapshot: Snapshot, found: Slots[], environment: TextEnvironment): ExactBox {
    return this.#ofFound(Cascade.of(snapshot, NaN), found, environment, { appliesTransforms: false });
  }

  #ofPage(cascade: Cascade, page: Page, environment: TextEnvironment): ExactBox {
    const { length, removals, lookChanges } = page;
    const look = `${removals} ${lookChanges} ${(page.hasText || page.placed.size > 0) && lookOf(environment)}`;
    const known = this.#pages.get(page);
    const start = known?.look === look ? known : { box: ExactBox.EMPTY, length: 0 };
    const box = start.box.union(this.#ofSlots(cascade, page, slotsBetween(start.length, length), environment));
    this.#pages.set(page, { box, length, look });
    return box;
  }

  #ofFound(cascade: Cascade, found: Slots[], environment: TextEnvironment, options?: SumOptions): ExactBox {
    return found.reduce(
      (all, { page, slots }) => all.union(this.#ofSlots(cascade, page, slots, environment, options)),
      ExactBox.EMPTY,
    );
  }

  #ofSlots(
    cascade: Cascade,
    page: Page,
    slots: Iterable<number>,
    environment: TextEnvironment,
    { appliesTransforms = true, range }: SumOptions = {},
  ): ExactBox {
    const [reader, sum, look] = [new OpReader(), new BoxSum(environment, range), lookOf(environment)];
    for (const slot of slots) {
      if (!page.holds(slot) || page.kinds[slot] === OpKind.ClearRect) continue;
      let op: DrawOp = reader.read(page, slot);
      const style = op.kind === OpKind.Placement ? undefined : cascade.styleOf(page, slot);
      if (style?.isShown === false) continue;
      if (op.kind === OpKind.Placement) {
        const box = this.#ofNested(cascade.enter(page, slot), environment, look);
        if (box.isEmpty) continue;
        const { size } = cascade.snapshot.placedAt(page, slot).snapshot;
        op = rectOf(op, box, environment.isUpsideDown ? size : undefined);
      }
      const transform = appliesTransforms ? cascade.snapshot.styles.get(reader.tag)?.transform : undefined;
      sum.add(transform || style?.lineWidth ? restyledOp(op, style?.lineWidth, transform) : op);
    }
    return sum.total;
  }

  #ofNested(cascade: Cascade, environment: TextEnvironment, look: string): ExactBox {
    const known = this.#nested.get(cascade);
    if (known?.look === look) return known.box;
    const { snapshot } = cascade;
    const within = snapshot.size ? { ...environment, isUpsideDown: false } : environment;
    const box = cutTo(snapshot, this.#ofFound(cascade, [...snapshot.search(), ...snapshot.labels.search()], within));
    this.#nested.set(cascade, { box, look });
    return box;
  }
}

const lookOf = (environment: TextEnvironment): string => `${fontsVersion()} ${JSON.stringify(environment)}`;

/** What lies within a picture's size, if it has one. */
export function cutTo({ size }: Pick<Snapshot, 'size'>, box: ExactBox): ExactBox {
  return size ? box.within(ExactBox.of(new Box(0, 0, size.width, size.height))) : box;
}

/** An axis that a rectangle leaves out has no limit. */
export function readPartialRect(rect: Partial<RectInit>): ExactBox {
  const { x, y, exactX, exactY, width, height } = requireObject(rect, 'rect');
  warnOfUnknown(rect, ['x', 'y', 'exactX', 'exactY', 'width', 'height']);
  const whole = readRect(
    {
      ...((x ?? exactX ?? width) === undefined
        ? { x: -MAX_MAGNITUDE / 2, width: MAX_MAGNITUDE }
        : { x, exactX, width }),
      ...((y ?? exactY ?? height) === undefined
        ? { y: -MAX_MAGNITUDE / 2, height: MAX_MAGNITUDE }
        : { y, exactY, height }),
    } as RectInit,
    'rect',
  );
  return new ExactBox(whole.x, whole.y, add(whole.x, exact(whole.width)), add(whole.y, exact(whole.height)));
}
