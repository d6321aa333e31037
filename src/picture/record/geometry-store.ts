import { isShape, type Shape } from '../../context/internal.js';
import type { PathData } from '../../geometry/path/path-data.js';
import { Transform } from '../../geometry/transform.js';
import { resized } from './columns.js';
import { type DrawOp, OpKind } from './draw-op.js';
import { Form, formNumbers } from './forms.js';

/**
 * A frame is a stored transform: four times where its numbers start, plus these. The numbers are a, b, c, d, e and f, and
 * then the low parts of e and f; or its pin, as x and y and their low parts; or no more, if that lies in its slot's box.
 */
export const PINNED = 1;
export const PINNED_AT_BOX = 2;

/** The transforms, points and objects of a page's shapes. What equals the one before is stored once. */
export class GeometryStore {
  numbers: Float64Array<ArrayBuffer>;
  verbs = new Uint8Array(0);
  readonly objects: unknown[] = [];
  /** The paths among them that are long enough to have an index. */
  readonly indexedPaths: Shape[] = [];
  /** By how much arrays grow. */
  protected growth = 2;
  #numberCount = 0;
  #verbCount = 0;
  readonly #lastTransform = new Transform();
  #lastFrame = -1;
  #lastPath = -1;
  #lastForm = -1;
  /** Where the numbers are that all placements of a picture share. */
  #placementStarts: Map<unknown, number> | undefined;

  /** @param before A full one, whose needs are the best guess at this one's. */
  constructor(before: GeometryStore | undefined) {
    this.numbers = new Float64Array(Math.ceil(1.02 * (before ? before.#numberCount : 0)) + 32);
  }

  protected trimGeometry(): void {
    if (this.numbers.length > 1.05 * this.#numberCount) this.numbers = resized(this.numbers, this.#numberCount);
    this.verbs = resized(this.verbs, this.#verbCount);
  }

  /** @param isAtBox Whether to leave out its pin. */
  protected addFrame(transform: Transform, isAtBox = false): number {
    const last = this.#lastTransform;
    const flags = transform.pin ? PINNED | (isAtBox ? PINNED_AT_BOX : 0) : 0;
    if (isAtBox) last.pin = transform.pin;
    if (this.#lastFrame >= 0 && (this.#lastFrame & 3) === flags && transform.equals(last)) return this.#lastFrame;
    const { a, b, c, d, e, f, eLow, fLow, pin } = last.copy(transform);
    const at = this.#reserve(isAtBox ? 6 : pin ? 10 : 8);
    const n = this.numbers;
    n[at] = a;
    n[at + 1] = b;
    n[at + 2] = c;
    n[at + 3] = d;
    n[at + 4] = e;
    n[at + 5] = f;
    if (!isAtBox) {
      n[at + 6] = pin ? pin.x.hi : eLow;
      n[at + 7] = pin ? pin.y.hi : fLow;
      if (pin) n.set([pin.x.lo, pin.y.lo], at + 8);
    }
    return (this.#lastFrame = 4 * at + flags);
  }

  /** Stores `formNumbers`, unless the form is that of a whole path or has an object. @returns Its start. */
  protected addGeometry(op: DrawOp, form: Form, frame: number): number {
    if (form === Form.Path) {
      const { data, frame: own } = op.path as Shape;
      return this.#addPath(data, own && !own.equals(op.transform) ? this.addFrame(own) : frame);
    }
    if (form === Form.ObjectPath) return this.#addObjectPath(op.path!);
    if (op.kind < OpKind.FillText || op.kind >= OpKind.Fill) return this.#addForm();
    if (op.kind !== OpKind.Placement) return this.#addObject(op);
    const starts = (this.#placementStarts ??= new Map());
    if (!starts.has(op.placed)) starts.set(op.placed, this.#addObject(op));
    return starts.get(op.placed);
  }

  /** @returns Where `count` more numbers go. */
  #reserve(count: number): number {
    const at = this.#numberCount;
    this.#numberCount += count;
    if (this.#numberCount > this.numbers.length)
      this.numbers = resized(this.numbers, Math.ceil(this.#numberCount * this.growth));
    return at;
  }

  #addForm(): number {
    let isSame = this.#lastForm >= 0;
    for (let index = 0; index < 4 && isSame; index++)
      isSame = this.numbers[this.#lastForm + index] === formNumbers[index];
    if (isSame) return this.#lastForm;
    const at = (this.#lastForm = this.#reserve(4));
    for (let index = 0; index < 4; index++) this.numbers[at + index] = formNumbers[index];
    return at;
  }

  #addObject(op: DrawOp): number {
    const at = this.#reserve(5);
    for (let index = 0; index < 4; index++) this.numbers[at + index] = formNumbers[index];
    this.numbers[at + 4] = this.objects.push(op.object) - 1;
    return at;
  }

  #addObjectPath(path: Shape | Path2D): number {
    const at = this.#reserve(1);
    this.numbers[at] = this.objects.push(path) - 1;
    if (isShape(path) && path.index) this.indexedPaths.push(path);
    return at;
  }

  #addPath(data: PathData, frame: number): number {
    // An outline usually follows its fill.
    if (this.#holdsPath(this.#lastPath, data, frame)) return this.#lastPath;
    const at = this.#reserve(3 + data.numberCount);
    const firstVerb = this.#verbCount;
    this.#verbCount += data.verbCount;
    if (this.#verbCount > this.verbs.length) this.verbs = resized(this.verbs, Math.ceil(this.#verbCount * this.growth));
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
