import { isShape, type Paint, type Shape, usesCurrentColor } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { sumError } from '../../geometry/exact.js';
import { IDENTITY } from '../../geometry/mapping.js';
import { hypot } from '../../geometry/scalar.js';
import type { Linear } from '../../geometry/transform.js';
import { codeOfReach, REACHES, resized, Table } from './columns.js';
import { type DrawOp, OpKind, type OpStyle } from './draw-op.js';
import { Extent, originFor } from './extent.js';
import { DOT_UNIT, Form, formNumbers, formOf } from './forms.js';
import { GeometryStore, PINNED, PINNED_AT_BOX } from './geometry-store.js';

/** Shapes that a page takes as they are drawn. Edits may add half as many again, and slots fit in 16 bits. */
export const PAGE_SIZE = 2 ** 14;
/** Slots that a full page keeps free, so that its first edits move nothing. */
const SPARE_SLOTS = 256;

/** A page at one moment: how many slots had been added, removed and given a new extent, and how often looks had changed. */
export interface PageVersion {
  readonly length: number;
  readonly removals: number;
  readonly moves: number;
  readonly lookChanges: number;
}

/** Sets `out` to the extent of an op, if that takes more than the op to tell. @returns Whether it did. */
export type Measure = (op: DrawOp, out: Extent) => boolean;

/**
 * A run of shapes in typed arrays, one slot each. Slots are only ever added, and a removed one is only marked, so a
 * few counts are enough to read the page as it once was. A plain rectangle takes 50 bytes here, and a pinned dot 51.
 */
export class Page extends GeometryStore implements PageVersion {
  length = 0;
  removals = 0;
  moves = 0;
  /** Counts the times that its shapes came to look different by no edit of theirs. */
  lookChanges = 0;
  /** How many of its shapes erase or blend. */
  blendingCount = 0;
  /** How many segments the paths of its shapes have. */
  segmentCount = 0;
  lastSerial = -1;
  hasText = false;
  /** Whether all its shapes are placements, or short fills or single lines in a colour, with no clip or effect. */
  isPlain = true;
  /** Whether all that it has ever held are fills. */
  hasOnlyFills = true;
  usesCurrentColor = false;
  /** Whether it has pins, shadows or filters, which don't turn with the shapes. */
  isViewDependent = false;
  /** Whether any extent is not that of its op as recorded. */
  hasOverrides = false;
  /** How many placements it holds of each picture. */
  readonly placed = new Map<object, number>();
  readonly groups = new Set<unknown>();
  kinds = new Uint8Array(0);
  /** Each slot's `Form`, where its numbers start, and its frame. */
  forms = new Uint8Array(0);
  starts = new Uint32Array(0);
  frames = new Uint32Array(0);
  styleIds = new Uint16Array(0);
  paintIds = new Uint16Array(0);
  /**
   * The generous extent of each slot: its box as x, y, width and height, and each reach once any slot has one. The box of a
   * frame that is `PINNED_AT_BOX` is its pin, and in place of a size has the low parts of that.
   */
  boxes = new Float64Array(0);
  screenReaches: Uint8Array | undefined;
  worldReaches: Float32Array | undefined;
  readonly tags: unknown[];
  /** 1 for each slot whose tag has ever had a style, once any has. It spares drawing a look at the others' tags. */
  styledTags: Uint8Array | undefined;

  readonly styles = new Table<OpStyle>();
  readonly paints = new Table<string | Paint>();
  /** Holds every slot's extent. */
  readonly extent: Extent;

  /** Each slot's serial number, once they no longer count up from `firstSerial`. */
  #serials: Float64Array | undefined;
  /** For each removed slot, the count of `removals` that it made. */
  #removedAt: Uint16Array | undefined;
  /** Older snapshots still style removed slots by their tags. */
  #removedTags: Map<number, unknown> | undefined;
  /** For each slot whose extent has changed, the count of `moves` that it made. */
  #movedAt: Uint32Array | undefined;
  readonly #scratch: Extent;

  /**
   * @param first The shape that it will begin with, from which its boxes are measured.
   * @param before The page that has just been filled, whose needs are the best guess at this one's.
   */
  constructor(
    { transform }: DrawOp,
    readonly firstSerial: number,
    before?: Page,
  ) {
    super(before);
    const [x, y] = transform.pin ? [transform.pin.x.hi, transform.pin.y.hi] : [transform.e, transform.f];
    this.extent = new Extent(originFor(x), originFor(y));
    this.#scratch = new Extent(originFor(x), originFor(y));
    // Filled, or V8 would hold numeric tags in a kind of array that the first edit converts, for every page at once.
    this.tags = before ? Array(PAGE_SIZE + SPARE_SLOTS).fill(undefined) : [];
    this.#resize(before ? PAGE_SIZE + SPARE_SLOTS : 8);
  }

  add(op: DrawOp, serial: number, measure: Measure): void {
    const slot = this.length;
    if (slot === this.kinds.length) this.#resize(Math.ceil(slot * this.growth) + 8);
    if (serial !== this.firstSerial + slot)
      this.#serials ??= new Float64Array(this.kinds.length).map((_, index) => this.firstSerial + index);
    if (this.#serials) this.#serials[slot] = serial;
    if (serial > this.lastSerial) this.lastSerial = serial;
    this.#store(slot, op, measure(op, this.#scratch));
    const styleCount = this.styles.values.length;
    this.styleIds[slot] = this.styles.idOf(op.style);
    if (this.styles.values.length > styleCount) this.#noteStyle(op.style);
    const { paint } = op;
    const paintCount = this.paints.values.length;
    this.paintIds[slot] = this.paints.idOf(paint);
    if (this.paints.values.length > paintCount) {
      if (typeof paint === 'string') this.usesCurrentColor ||= usesCurrentColor(paint);
      else this.isPlain = false;
    }
    this.tags[slot] = op.tag;
    this.includeSlot(slot, this.extent);
    this.length++;
    if (op.kind === OpKind.Placement) this.#countPlacement(slot, 1);
    if (this.blends(slot)) this.blendingCount++;
    if (op.kind >= OpKind.Fill) this.segmentCount += this.segmentsOf(slot);
  }

  remove(slot: number): void {
    if (this.blends(slot)) this.blendingCount--;
    this.segmentCount -= this.segmentsOf(slot);
    (this.#removedAt ??= new Uint16Array(this.kinds.length))[slot] = ++this.removals;
    if (this.kinds[slot] === OpKind.Placement) this.#countPlacement(slot, -1);
    (this.#removedTags ??= new Map()).set(slot, this.tags[slot]);
    this.tags[slot] = undefined;
  }

  /** Measures a slot anew. @param op What it holds. */
  move(slot: number, op: DrawOp, measure: Measure): void {
    const isMeasured = measure(op, this.#scratch);
    const needsBox = this.forms[slot] === Form.OwnBox || this.frames[slot] & PINNED_AT_BOX;
    if (needsBox) this.#store(slot, op, isMeasured);
    else this.#setExtent(slot, op, isMeasured);
    this.includeSlot(slot, this.extent);
    (this.#movedAt ??= new Uint32Array(this.kinds.length))[slot] = ++this.moves;
  }

  /** Whether a slot's extent has changed since an earlier version. */
  hasMoved(slot: number, { moves }: PageVersion): boolean {
    return !!this.#movedAt && this.#movedAt[slot] > moves;
  }

  /** Makes `extent` forget where slots were before they moved. */
  tighten(): void {
    this.extent.box.clear();
    this.extent.screenReach = this.extent.worldReach = 0;
    for (let slot = 0; slot < this.length; slot++) this.includeSlot(slot, this.extent);
  }

  markStyled(slot: number): void {
    (this.styledTags ??= new Uint8Array(this.kinds.length))[slot] = 1;
  }

  tagOf(slot: number): unknown {
    const tag = this.tags[slot];
    return tag === undefined ? this.#removedTags?.get(slot) : tag;
  }

  /** The length of a unit along a slot's own x, in the picture's units, under a transform from its style. */
  scaleOf(slot: number, outer: Linear = IDENTITY): number {
    const at = this.frames[slot] >>> 2;
    const [a, b] = [this.numbers[at], this.numbers[at + 1]];
    return hypot(outer.a * a + outer.c * b, outer.b * a + outer.d * b);
  }

  isPinned(slot: number): boolean {
    return (this.frames[slot] & PINNED) !== 0;
  }

  /** The object of text, an image, a placement or a label. */
  objectOf(slot: number): unknown {
    return this.objects[this.numbers[this.starts[slot] + 4]];
  }

  /** Whether a slot holds a shape, now or in an earlier version. */
  holds(slot: number, { length, removals }: Pick<PageVersion, 'length' | 'removals'> = this): boolean {
    const removedAt = this.#removedAt?.[slot];
    return slot < length && !(removedAt && removedAt <= removals);
  }

  serialOf(slot: number): number {
    return this.#serials ? this.#serials[slot] : this.firstSerial + slot;
  }

  /** The slots that have a serial number, removed ones too. */
  slotsOfSerial(serial: number): number[] {
    const serials = this.#serials;
    if (serial < this.firstSerial || serial > this.lastSerial) return [];
    if (!serials) return [serial - this.firstSerial];
    const slots = [];
    for (let slot = serials.indexOf(serial); slot >= 0 && slot < this.length; slot = serials.indexOf(serial, slot + 1))
      slots.push(slot);
    return slots;
  }

  /** Call when it has been filled. */
  seal(): void {
    // A page that has been filled grows only by edits, and so by little.
    this.growth = 1.05;
    this.styles.seal();
    this.paints.seal();
    this.trim();
  }

  /** Gives back the room that was kept for more. */
  trim(): void {
    this.#resize(Math.min(this.kinds.length, this.length + SPARE_SLOTS));
    this.trimGeometry();
  }

  styleOf(slot: number): OpStyle {
    return this.styles.values[this.styleIds[slot]];
  }

  /** The path of a slot, if it is stored as an object. */
  objectPathOf(slot: number): Shape | Path2D | undefined {
    if (this.forms[slot] !== Form.ObjectPath) return undefined;
    return this.objects[this.numbers[this.starts[slot]]] as Shape | Path2D;
  }

  /** How many segments a slot's path has; 0 if it has none, a native one, or a simpler form. */
  segmentsOf(slot: number): number {
    if (this.forms[slot] >= Form.Path) return this.numbers[this.starts[slot] + 1];
    const path = this.objectPathOf(slot);
    return path && isShape(path) ? path.data.verbCount : 0;
  }

  boxOf(slot: number, out: Box): Box {
    const { boxes } = this;
    const x = boxes[4 * slot];
    const y = boxes[4 * slot + 1];
    return out.set(x, y, x + boxes[4 * slot + 2], y + boxes[4 * slot + 3]);
  }

  /** CSS pixels by which a slot may reach past its box. */
  screenReachOf(slot: number): number {
    return this.screenReaches ? REACHES[this.screenReaches[slot]] : 0;
  }

  /** Grows `out`, which has this page's origin, to hold a slot. */
  includeSlot(slot: number, out: Extent): void {
    const { boxes, screenReaches, worldReaches } = this;
    const x = boxes[4 * slot];
    const y = boxes[4 * slot + 1];
    out.box.include(x, y).include(x + boxes[4 * slot + 2], y + boxes[4 * slot + 3]);
    if (screenReaches) out.screenReach = Math.max(out.screenReach, REACHES[screenReaches[slot]]);
    if (worldReaches) out.worldReach = Math.max(out.worldReach, worldReaches[slot]);
  }

  /** Whether its slots lie in painting order. */
  get isInOrder(): boolean {
    return !this.#serials;
  }

  /** Sorts slots into painting order, in place. @param isAscending Whether their numbers are known to rise. */
  inOrder(slots: Uint16Array, isAscending = false): Uint16Array {
    const serials = this.#serials;
    if (!serials) return isAscending ? slots : slots.sort();
    const keys = new Float64Array(slots.length);
    for (let at = 0; at < slots.length; at++) keys[at] = (serials[slots[at]] - this.firstSerial) * 2 ** 16 + slots[at];
    // Storing a key keeps its low 16 bits, which are the slot.
    slots.set(keys.sort());
    return slots;
  }

  blends(slot: number): boolean {
    return this.kinds[slot] === OpKind.ClearRect || this.styleOf(slot).blends;
  }

  #resize(capacity: number): void {
    this.kinds = resized(this.kinds, capacity);
    this.starts = resized(this.starts, capacity);
    this.frames = resized(this.frames, capacity);
    this.styleIds = resized(this.styleIds, capacity);
    this.paintIds = resized(this.paintIds, capacity);
    this.boxes = resized(this.boxes, 4 * capacity);
    this.forms = resized(this.forms, capacity);
    this.screenReaches &&= resized(this.screenReaches, capacity);
    this.worldReaches &&= resized(this.worldReaches, capacity);
    this.styledTags &&= resized(this.styledTags, capacity);
    this.#serials &&= resized(this.#serials, capacity);
    this.#removedAt &&= resized(this.#removedAt, capacity);
    this.#movedAt &&= resized(this.#movedAt, capacity);
  }

  #noteStyle({ group, hasEffects, clip, line }: OpStyle): void {
    if (group !== undefined) this.groups.add(group);
    this.isViewDependent ||= hasEffects;
    if (hasEffects || clip || line.dashes.length > 0) this.isPlain = false;
  }

  #countPlacement(slot: number, step: number): void {
    const picture = this.objectOf(slot) as object;
    const count = (this.placed.get(picture) ?? 0) + step;
    if (count > 0) this.placed.set(picture, count);
    else this.placed.delete(picture);
  }

  /** Stores a shape's kind, frame, geometry and extent. @param isMeasured Whether `#scratch` already holds that extent. */
  #store(slot: number, op: DrawOp, isMeasured: boolean): void {
    let form = formOf(op);
    const kind = form === Form.Box && op.rule && op.kind >= OpKind.Fill ? OpKind.FillRect : op.kind;
    const isAtBox = !isMeasured && this.#canPinAtBox(op, form);
    const frame = (this.frames[slot] = this.addFrame(op.transform, isAtBox));
    if (kind === OpKind.FillRect && !isMeasured && this.#isOwnBox(op)) {
      form = Form.OwnBox;
      this.#setBox(slot, formNumbers[0], formNumbers[1], formNumbers[2], formNumbers[3]);
    } else {
      if (form === Form.Disc && isAtBox && isDot(op)) form = Form.Dot;
      this.starts[slot] = form === Form.Dot ? Math.round(formNumbers[2] / DOT_UNIT) : this.addGeometry(op, form, frame);
      this.#setExtent(slot, op, isMeasured);
      if (isAtBox) this.#setPin(slot, op);
    }
    this.kinds[slot] = kind;
    this.forms[slot] = form;
    this.isViewDependent ||= !!op.transform.pin;
    this.hasText ||= op.isText || kind === OpKind.Label;
    const isFill = kind === OpKind.FillRect || kind === OpKind.Fill || kind === OpKind.FillEvenOdd;
    this.hasOnlyFills &&= isFill;
    this.isPlain &&= form !== Form.ObjectPath && (isFill || form === Form.Segment || kind === OpKind.Placement);
  }

  /** Whether the rectangle in `formNumbers` reaches just as far as those say. */
  #isOwnBox({ style, transform }: DrawOp): boolean {
    const { originX, originY } = this.extent;
    const { a, b, c, d, e, f, eLow, fLow, pin } = transform;
    const isAtOrigin = a === 1 && d === 1 && e === originX && f === originY && !(b || c || eLow || fLow || pin);
    if (!isAtOrigin || formNumbers[2] < 0 || formNumbers[3] < 0 || style.screenReach || style.worldReach) return false;
    if (!style.clip) return true;
    const [x, y, width, height] = formNumbers;
    const clipBox = this.#scratch.boxOfClip(style.clip);
    return !(clipBox.outcode(x, y) | clipBox.outcode(x + width, y + height));
  }

  /** Whether a shape's box is just its pin, and lies so near the origin that the difference is exact. */
  #canPinAtBox({ kind, path, style, transform }: DrawOp, form: Form): boolean {
    const { pin } = transform;
    if (!pin || form === Form.ObjectPath || kind === OpKind.Placement || kind === OpKind.Label) return false;
    if (form === Form.Path && (path as Shape).frame?.equals(transform) === false) return false;
    const { originX, originY } = this.extent;
    const isNear = (value: number, origin: number): boolean => !origin || Math.abs(value / origin - 1) < 1 / 4;
    const isCut = style.clip && this.#scratch.boxOfClip(style.clip).outcode(pin.x.hi - originX, pin.y.hi - originY);
    return !isCut && isNear(pin.x.hi, originX) && isNear(pin.y.hi, originY);
  }

  #setPin(slot: number, { transform }: DrawOp): void {
    const { x, y } = transform.pin!;
    const [left, top] = [x.hi - this.extent.originX, y.hi - this.extent.originY];
    this.#setBox(slot, left + x.lo, top + y.lo, sumError(left, x.lo, left + x.lo), sumError(top, y.lo, top + y.lo));
  }

  #setBox(slot: number, x: number, y: number, width: number, height: number): void {
    const { boxes } = this;
    boxes[4 * slot] = x;
    boxes[4 * slot + 1] = y;
    boxes[4 * slot + 2] = width;
    boxes[4 * slot + 3] = height;
  }

  /** @param isMeasured Whether `#scratch` already holds the op's extent. */
  #setExtent(slot: number, op: DrawOp, isMeasured: boolean): void {
    const { box, screenReach, worldReach, penReach, screenPenReach } = isMeasured
      ? this.#scratch
      : this.#scratch.of(op);
    const { extent } = this;
    this.hasOverrides ||= isMeasured;
    if (penReach > extent.penReach) extent.penReach = penReach;
    if (screenPenReach > extent.screenPenReach) extent.screenPenReach = screenPenReach;
    // Each a little more, since the sum with a width, and 32 bits, may round down.
    this.#setBox(slot, box.left, box.top, box.width * (1 + Number.EPSILON), box.height * (1 + Number.EPSILON));
    if (screenReach) this.screenReaches ??= new Uint8Array(this.kinds.length);
    if (worldReach) this.worldReaches ??= new Float32Array(this.kinds.length);
    if (this.screenReaches) this.screenReaches[slot] = codeOfReach(screenReach);
    if (this.worldReaches) this.worldReaches[slot] = worldReach && Math.max(1e-37, worldReach * (1 + 1e-6));
  }
}

/** Whether the disc in `formNumbers` lies round its origin, in CSS pixels, with a radius that suits `DOT_UNIT`. */
function isDot({ transform: { a, b, c, d } }: DrawOp): boolean {
  const isUnscaled = a === 1 && d === 1 && b === 0 && c === 0;
  return (
    isUnscaled && formNumbers[0] === 0 && formNumbers[1] === 0 && formNumbers[2] > 2 ** -8 && formNumbers[2] < 2 ** 9
  );
}
