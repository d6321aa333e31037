import { isShape, type Paint, type Shape, usesCurrentColor } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { IDENTITY } from '../../geometry/mapping.js';
import type { PathData } from '../../geometry/path/path-data.js';
import { hypot } from '../../geometry/scalar.js';
import { type Linear, Transform } from '../../geometry/transform.js';
import { resized, Table } from './columns.js';
import { type DrawOp, OpKind, type OpStyle } from './draw-op.js';
import { Extent, originFor } from './extent.js';

/** Shapes that a page takes as they are drawn. Edits may add half as many again, and slots fit in 16 bits. */
export const PAGE_SIZE = 2 ** 14;
/** Slots that a full page keeps free, so that its first edits move nothing. */
const SPARE_SLOTS = 256;
/** Segments. A shorter path is stored among the page's numbers, and a longer one as an object. */
export const LONG_PATH = 128;
/** Stands in the place of a path's first verb, for a path that is an object. */
export const AS_OBJECT = -1;

/** Stands in the place of a slot's start, for a rectangle whose numbers are those of its box. */
export const AS_BOX = 2 ** 32 - 1;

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
 * few counts are enough to read the page as it once was. A plain rectangle takes 49 bytes here.
 *
 * A slot's numbers, from `starts[slot]`:
 * - rectangle: x, y, width, height; or none, with `AS_BOX` for a start, if they are those of its box
 * - text, image, placement or label: the op's x, y, width and height, and its object
 * - path: first verb, verb count, frame, and then its points; or `AS_OBJECT`, object
 */
export class Page implements PageVersion {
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
  usesCurrentColor = false;
  /** Whether it has pins, shadows or filters, which don't turn with the shapes. */
  isViewDependent = false;
  /** Whether any extent is not that of its op as recorded. */
  hasOverrides = false;
  /** How many placements it holds of each picture. */
  readonly placed = new Map<object, number>();
  readonly groups = new Set<unknown>();
  kinds = new Uint8Array(0);
  starts = new Uint32Array(0);
  /** Twice where the transform's numbers start, and one more if it is pinned. */
  frames = new Uint32Array(0);
  styleIds = new Uint16Array(0);
  paintIds = new Uint16Array(0);
  /** The generous extent of each slot: its box as x, y, width and height, and its two reaches once any slot has one. */
  boxes = new Float64Array(0);
  reaches: Float32Array | undefined;
  readonly tags: unknown[];

  numbers = new Float64Array(0);
  verbs = new Uint8Array(0);
  readonly objects: unknown[] = [];
  /** The paths among them that are long enough to have an index. */
  readonly indexedPaths: Shape[] = [];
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
  #numberCount = 0;
  #verbCount = 0;
  /** A page that has been filled grows only by edits, and so by little. */
  #growth = 2;
  readonly #lastTransform = new Transform();
  #lastFrame = -1;
  #lastPath = -1;

  /**
   * @param first The shape that it will begin with, from which its boxes are measured.
   * @param before The page that has just been filled, whose needs are the best guess at this one's.
   */
  constructor(
    { transform }: DrawOp,
    readonly firstSerial: number,
    before?: Page,
  ) {
    const [x, y] = transform.pin ? [transform.pin.x.hi, transform.pin.y.hi] : [transform.e, transform.f];
    this.extent = new Extent(originFor(x), originFor(y));
    this.#scratch = new Extent(originFor(x), originFor(y));
    // Filled, or V8 would hold numeric tags in a kind of array that the first edit converts, for every page at once.
    this.tags = before ? Array(PAGE_SIZE + SPARE_SLOTS).fill(undefined) : [];
    this.#resize(before ? PAGE_SIZE + SPARE_SLOTS : 8);
    this.numbers = new Float64Array(Math.ceil(1.02 * (before ? before.#numberCount : 0)) + 32);
  }

  add(op: DrawOp, serial: number, measure: Measure): void {
    const slot = this.length;
    if (slot === this.kinds.length) this.#resize(Math.ceil(slot * this.#growth) + 8);
    if (serial !== this.firstSerial + slot)
      this.#serials ??= new Float64Array(this.kinds.length).map((_, index) => this.firstSerial + index);
    if (this.#serials) this.#serials[slot] = serial;
    if (serial > this.lastSerial) this.lastSerial = serial;
    this.kinds[slot] = op.kind;
    this.frames[slot] = this.#frameOf(op.transform);
    const isMeasured = measure(op, this.#scratch);
    const isOwnBox = !isMeasured && this.#isOwnBox(op);
    if (isOwnBox) this.starts[slot] = AS_BOX;
    else this.starts[slot] = op.kind >= OpKind.Fill ? this.#addPath(op) : this.#addNumbers(op);
    const styleCount = this.styles.values.length;
    this.styleIds[slot] = this.styles.idOf(op.style);
    if (this.styles.values.length > styleCount) this.#noteStyle(op.style);
    const { paint } = op;
    const paintCount = this.paints.values.length;
    this.paintIds[slot] = this.paints.idOf(paint);
    if (this.paints.values.length > paintCount)
      this.usesCurrentColor ||= typeof paint === 'string' && usesCurrentColor(paint);
    this.tags[slot] = op.tag;
    if (isOwnBox) this.#setBox(slot, op.x, op.y, op.width, op.height);
    else this.#setExtent(slot, op, isMeasured);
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
    if (this.starts[slot] === AS_BOX) this.starts[slot] = this.#addNumbers(op);
    this.#setExtent(slot, op, measure(op, this.#scratch));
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

  tagOf(slot: number): unknown {
    const tag = this.tags[slot];
    return tag === undefined ? this.#removedTags?.get(slot) : tag;
  }

  /** The length of a unit along a slot's own x, in the picture's units, under a transform from its style. */
  scaleOf(slot: number, outer: Linear = IDENTITY): number {
    const at = this.frames[slot] >>> 1;
    const [a, b] = [this.numbers[at], this.numbers[at + 1]];
    return hypot(outer.a * a + outer.c * b, outer.b * a + outer.d * b);
  }

  isPinned(slot: number): boolean {
    return (this.frames[slot] & 1) === 1;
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
    this.#growth = 1.05;
    this.styles.seal();
    this.paints.seal();
    this.trim();
  }

  /** Gives back the room that was kept for more. */
  trim(): void {
    this.#resize(Math.min(this.kinds.length, this.length + SPARE_SLOTS));
    if (this.numbers.length > 1.05 * this.#numberCount) this.numbers = resized(this.numbers, this.#numberCount);
    this.verbs = resized(this.verbs, this.#verbCount);
  }

  styleOf(slot: number): OpStyle {
    return this.styles.values[this.styleIds[slot]];
  }

  /** The path of a slot, if it is stored as an object. */
  objectPathOf(slot: number): Shape | Path2D | undefined {
    const at = this.starts[slot];
    if (this.kinds[slot] < OpKind.Fill || this.numbers[at] !== AS_OBJECT) return undefined;
    return this.objects[this.numbers[at + 1]] as Shape | Path2D;
  }

  /** How many segments a slot's path has; 0 if it has none, or a native one. */
  segmentsOf(slot: number): number {
    if (this.kinds[slot] < OpKind.Fill) return 0;
    const path = this.objectPathOf(slot);
    if (!path) return this.numbers[this.starts[slot] + 1];
    return isShape(path) ? path.data.verbCount : 0;
  }

  boxOf(slot: number, out: Box): Box {
    const { boxes } = this;
    const x = boxes[4 * slot];
    const y = boxes[4 * slot + 1];
    return out.set(x, y, x + boxes[4 * slot + 2], y + boxes[4 * slot + 3]);
  }

  /** Grows `out`, which has this page's origin, to hold a slot. */
  includeSlot(slot: number, out: Extent): void {
    const { boxes, reaches } = this;
    const x = boxes[4 * slot];
    const y = boxes[4 * slot + 1];
    out.box.include(x, y).include(x + boxes[4 * slot + 2], y + boxes[4 * slot + 3]);
    if (!reaches) return;
    out.screenReach = Math.max(out.screenReach, reaches[2 * slot]);
    out.worldReach = Math.max(out.worldReach, reaches[2 * slot + 1]);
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
    this.reaches &&= resized(this.reaches, 2 * capacity);
    this.#serials &&= resized(this.#serials, capacity);
    this.#removedAt &&= resized(this.#removedAt, capacity);
    this.#movedAt &&= resized(this.#movedAt, capacity);
  }

  #noteStyle({ group, hasEffects }: OpStyle): void {
    if (group !== undefined) this.groups.add(group);
    this.isViewDependent ||= hasEffects;
  }

  #countPlacement(slot: number, step: number): void {
    const picture = this.objectOf(slot) as object;
    const count = (this.placed.get(picture) ?? 0) + step;
    if (count > 0) this.placed.set(picture, count);
    else this.placed.delete(picture);
  }

  /** @returns Where `count` more numbers go. */
  #reserve(count: number): number {
    const at = this.#numberCount;
    this.#numberCount += count;
    if (this.#numberCount > this.numbers.length)
      this.numbers = resized(this.numbers, Math.ceil(this.#numberCount * this.#growth));
    return at;
  }

  /** Whether a shape is a rectangle that reaches just as far as its own numbers say. */
  #isOwnBox({ kind, x, y, width, height, style, transform }: DrawOp): boolean {
    const { originX, originY } = this.extent;
    const { a, b, c, d, e, f, eLow, fLow, pin } = transform;
    const isAtOrigin = a === 1 && d === 1 && e === originX && f === originY && !(b || c || eLow || fLow || pin);
    if (kind !== OpKind.FillRect || !isAtOrigin || width < 0 || height < 0 || style.screenReach || style.worldReach)
      return false;
    const clipBox = style.clip && this.#scratch.boxOfClip(style.clip);
    return !clipBox || !(clipBox.outcode(x, y) | clipBox.outcode(x + width, y + height));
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
    if (!screenReach && !worldReach && !this.reaches) return;
    this.reaches ??= new Float32Array(2 * this.kinds.length);
    this.reaches[2 * slot] = screenReach * (1 + 1e-6);
    this.reaches[2 * slot + 1] = worldReach && Math.max(1e-37, worldReach * (1 + 1e-6));
  }

  #frameOf(transform: Transform): number {
    if (this.#lastFrame >= 0 && transform.equals(this.#lastTransform)) return this.#lastFrame;
    const { a, b, c, d, e, f, eLow, fLow, pin } = this.#lastTransform.copy(transform);
    const at = this.#reserve(pin ? 10 : 8);
    const n = this.numbers;
    n[at] = a;
    n[at + 1] = b;
    n[at + 2] = c;
    n[at + 3] = d;
    n[at + 4] = e;
    n[at + 5] = f;
    n[at + 6] = pin ? pin.x.hi : eLow;
    n[at + 7] = pin ? pin.y.hi : fLow;
    if (pin) {
      this.isViewDependent = true;
      n[at + 8] = pin.x.lo;
      n[at + 9] = pin.y.lo;
    }
    this.#lastFrame = 2 * at + (pin ? 1 : 0);
    return this.#lastFrame;
  }

  #addNumbers(op: DrawOp): number {
    const hasObject = op.kind >= OpKind.FillText;
    const at = this.#reserve(hasObject ? 5 : 4);
    const n = this.numbers;
    n[at] = op.x;
    n[at + 1] = op.y;
    n[at + 2] = op.width;
    n[at + 3] = op.height;
    if (hasObject) n[at + 4] = this.objects.push(op.object) - 1;
    this.hasText ||= op.isText || op.kind === OpKind.Label;
    return at;
  }

  #addPath({ path, transform }: DrawOp): number {
    if (!isShape(path!) || path.runs || path.data.verbCount >= LONG_PATH) {
      const at = this.#reserve(2);
      this.numbers[at] = AS_OBJECT;
      this.numbers[at + 1] = this.objects.push(path) - 1;
      if (isShape(path!) && path.index) this.indexedPaths.push(path);
      return at;
    }
    const { data } = path;
    const frame = this.#frameOf(path.frame ?? transform);
    // An outline usually follows its fill.
    if (this.#holdsPath(this.#lastPath, data, frame)) return this.#lastPath;

    const at = this.#reserve(3 + data.numberCount);
    const firstVerb = this.#verbCount;
    this.#verbCount += data.verbCount;
    if (this.#verbCount > this.verbs.length)
      this.verbs = resized(this.verbs, Math.ceil(this.#verbCount * this.#growth));
    const { numbers, verbs } = this;
    numbers[at] = firstVerb;
    numbers[at + 1] = data.verbCount;
    numbers[at + 2] = frame;
    for (let index = 0; index < data.numberCount; index++) numbers[at + 3 + index] = data.numbers[index];
    for (let index = 0; index < data.verbCount; index++) verbs[firstVerb + index] = data.verbs[index];
    this.#lastPath = at;
    return at;
  }

  #holdsPath(at: number, data: PathData, frame: number): boolean {
    const { numbers, verbs } = this;
    if (at < 0 || numbers[at + 1] !== data.verbCount || numbers[at + 2] !== frame) return false;
    for (let index = 0; index < data.verbCount; index++)
      if (verbs[numbers[at] + index] !== data.verbs[index]) return false;
    for (let index = 0; index < data.numberCount; index++)
      if (numbers[at + 3 + index] !== data.numbers[index]) return false;
    return true;
  }
}
