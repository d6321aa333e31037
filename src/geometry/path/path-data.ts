import { Box } from '../box.js';
import { capacityFor, forReuse, grown } from './growth.js';
import { EllipticArc, type PathSink } from './sink.js';

export const MAX_PATH_SEGMENTS = 20_000_000;

export const enum Verb {
  Move,
  Line,
  Quadratic,
  Cubic,
  Close,
  Rect,
  /** A base point, then an `EllipticArc` relative to it. */
  Arc,
  MoveArc,
}

/** How many numbers each verb has. */
const NUMBER_COUNTS = [2, 2, 4, 6, 0, 4, 10, 10];
/** How many points each verb has: a curve its end, a rectangle its corners, and an arc both its ends. */
export const POINT_COUNTS = [1, 1, 1, 1, 0, 4, 2, 2];

const NO_VERBS = new Uint8Array(0);
const NO_NUMBERS = new Float64Array(0);
const lastArc = new EllipticArc();

/**
 * A path in doubles, exactly as it was given. Points that are derived, such as the corners of a
 * rectangle or the centre of a fillet, are stored as offsets, since a far sum would round.
 */
export class PathData implements PathSink {
  verbs = NO_VERBS;
  numbers = NO_NUMBERS;
  verbCount = 0;
  numberCount = 0;
  /** Holds every control point, and the whole ellipse of every arc. */
  readonly bounds = new Box();
  /** No curve is wider or higher than this. */
  largestCurve = 0;
  /** Changes whenever the path is cleared; with `verbCount` it identifies the contents. */
  generation = 0;

  /** Where in `numbers` the record that began the present subpath is, and its verb. */
  #startOffset = 0;
  #startVerb = Verb.Move;
  #isShared = false;
  /** False for a snapshot, which must not grow into the array of the path that it was taken from. */
  #ownsNumbers = true;

  clear(): void {
    if (this.#isShared) {
      this.verbs = NO_VERBS;
      this.numbers = NO_NUMBERS;
      this.#isShared = false;
    } else this.numbers = forReuse(this.numbers);
    this.verbCount = this.numberCount = this.largestCurve = 0;
    this.bounds.clear();
    this.generation++;
  }

  /** The path as it is now. Nothing is copied until the snapshot grows: paths only append, and `clear` lets go. */
  snapshot(): PathData {
    const copy = new PathData();
    copy.verbs = this.verbs.subarray(0, this.verbCount);
    copy.numbers = this.numbers.subarray(0, this.numberCount);
    copy.verbCount = this.verbCount;
    copy.numberCount = this.numberCount;
    copy.largestCurve = this.largestCurve;
    copy.bounds.includeBox(this.bounds);
    copy.#ownsNumbers = false;
    copy.#startOffset = this.#startOffset;
    copy.#startVerb = this.#startVerb;
    copy.#isShared = this.#isShared = true;
    return copy;
  }

  /** A snapshot with arrays of its own, of just the size needed, so that this path can reuse its. */
  compactCopy(): PathData {
    const wasShared = this.#isShared;
    const copy = this.snapshot();
    copy.verbs = copy.verbs.slice();
    copy.numbers = copy.numbers.slice();
    this.#isShared = wasShared;
    return copy;
  }

  /** Appends verbs `from` up to `to` of stored arrays, digit for digit. Their numbers start at `at`. */
  append(verbs: Uint8Array, from: number, to: number, n: Float64Array, at: number): void {
    for (let index = from; index < to; index++) {
      const verb: Verb = verbs[index];
      if (verb === Verb.Line) this.lineTo(n[at], n[at + 1]);
      else if (verb === Verb.Move) this.moveTo(n[at], n[at + 1]);
      else if (verb === Verb.Close) this.closePath();
      else if (verb === Verb.Rect) this.rect(n[at], n[at + 1], n[at + 2], n[at + 3]);
      else if (verb === Verb.Quadratic) this.quadraticCurveTo(n[at], n[at + 1], n[at + 2], n[at + 3]);
      else if (verb === Verb.Cubic) this.bezierCurveTo(n[at], n[at + 1], n[at + 2], n[at + 3], n[at + 4], n[at + 5]);
      else {
        lastArc.set(n[at + 2], n[at + 3], n[at + 4], n[at + 5], n[at + 6], n[at + 7], n[at + 8], n[at + 9]);
        this.arc(lastArc, verb === Verb.MoveArc, n[at], n[at + 1]);
      }
      at += NUMBER_COUNTS[verb];
    }
  }

  /** The bounds without the first point, which must be that of a `moveTo`. */
  boundsAfterStart(): Box {
    const rest = new PathData();
    rest.append(this.verbs, 1, this.verbCount, this.numbers, 2);
    return rest.bounds;
  }

  /** Where the next segment starts, relative to (x, y). The path must not be empty. */
  currentPointFrom(x: number, y: number): [x: number, y: number] {
    const verb: Verb = this.verbs[this.verbCount - 1];
    if (verb === Verb.Close || verb === Verb.Rect) return this.#pointFrom(x, y, this.#startVerb, this.#startOffset, 0);
    return this.#pointFrom(x, y, verb, this.numberCount - (verb >= Verb.Arc ? 10 : 2), 1);
  }

  moveTo(x: number, y: number): void {
    this.#begin(Verb.Move);
    this.#point(this.#push(Verb.Move, 2), x, y);
  }

  lineTo(x: number, y: number): void {
    if (this.verbCount === 0) this.moveTo(x, y);
    else this.#point(this.#push(Verb.Line, 2), x, y);
  }

  quadraticCurveTo(x1: number, y1: number, x: number, y: number): void {
    this.#noteCurve(x1, y1, x1, y1, x, y);
    const at = this.#push(Verb.Quadratic, 4);
    this.#point(at, x1, y1);
    this.#point(at + 2, x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.#noteCurve(x1, y1, x2, y2, x, y);
    const at = this.#push(Verb.Cubic, 6);
    this.#point(at, x1, y1);
    this.#point(at + 2, x2, y2);
    this.#point(at + 4, x, y);
  }

  arc(arc: EllipticArc, beginsSubpath: boolean, baseX = 0, baseY = 0): void {
    const verb = beginsSubpath || this.verbCount === 0 ? Verb.MoveArc : Verb.Arc;
    if (verb === Verb.MoveArc) this.#begin(verb);
    const at = this.#push(verb, 10);
    const { numbers } = this;
    numbers[at] = baseX;
    numbers[at + 1] = baseY;
    numbers[at + 2] = arc.x;
    numbers[at + 3] = arc.y;
    numbers[at + 4] = arc.ux;
    numbers[at + 5] = arc.uy;
    numbers[at + 6] = arc.vx;
    numbers[at + 7] = arc.vy;
    numbers[at + 8] = arc.start;
    numbers[at + 9] = arc.sweep;
    const reachX = Math.abs(arc.ux) + Math.abs(arc.vx);
    const reachY = Math.abs(arc.uy) + Math.abs(arc.vy);
    this.bounds.include(baseX + (arc.x - reachX), baseY + (arc.y - reachY));
    this.bounds.include(baseX + (arc.x + reachX), baseY + (arc.y + reachY));
    this.largestCurve = Math.max(this.largestCurve, 2 * reachX, 2 * reachY);
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.#begin(Verb.Rect);
    const at = this.#push(Verb.Rect, 4);
    this.#point(at, x, y);
    this.numbers[at + 2] = width;
    this.numbers[at + 3] = height;
    this.bounds.include(x + width, y + height);
  }

  closePath(): void {
    const last: Verb = this.verbCount ? this.verbs[this.verbCount - 1] : Verb.Close;
    if (last !== Verb.Close && last !== Verb.Rect) this.#push(Verb.Close, 0);
  }

  /** @throws RangeError if the path cannot take that many more segments. */
  checkRoomFor(segments: number): void {
    if (this.verbCount + segments > MAX_PATH_SEGMENTS) {
      throw new RangeError(`A path holds at most ${MAX_PATH_SEGMENTS} segments`);
    }
  }

  #begin(verb: Verb): void {
    this.#startVerb = verb;
    this.#startOffset = this.numberCount;
  }

  #pointFrom(x: number, y: number, verb: Verb, at: number, along: number): [number, number] {
    const n = this.numbers;
    if (verb < Verb.Arc) return [n[at] - x, n[at + 1] - y];
    const angle = n[at + 8] + along * n[at + 9];
    lastArc.set(n[at + 2], n[at + 3], n[at + 4], n[at + 5], n[at + 6], n[at + 7], 0, 0);
    return [n[at] - x + lastArc.xAt(angle), n[at + 1] - y + lastArc.yAt(angle)];
  }

  #noteCurve(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    if (this.verbCount === 0) this.moveTo(x1, y1);
    const [x0, y0] = this.currentPointFrom(0, 0);
    const width = Math.max(x0, x1, x2, x) - Math.min(x0, x1, x2, x);
    const height = Math.max(y0, y1, y2, y) - Math.min(y0, y1, y2, y);
    this.largestCurve = Math.max(this.largestCurve, width, height);
  }

  #point(at: number, x: number, y: number): void {
    this.numbers[at] = x;
    this.numbers[at + 1] = y;
    this.bounds.include(x, y);
  }

  /** Adds a verb and returns where its `size` numbers go. */
  #push(verb: Verb, size: number): number {
    const at = this.numberCount;
    if (this.verbCount === this.verbs.length || at + size > this.numbers.length) this.#grow(size);
    this.verbs[this.verbCount++] = verb;
    this.numberCount = at + size;
    return at;
  }

  #grow(size: number): void {
    this.checkRoomFor(1);
    const { verbs, numbers } = this;
    if (this.verbCount === verbs.length) {
      this.verbs = new Uint8Array(Math.min(2 * this.verbCount + 32, MAX_PATH_SEGMENTS));
      this.verbs.set(verbs);
    }
    if (this.numberCount + size > numbers.length) {
      this.numbers = grown(numbers, capacityFor(this.numberCount + size), this.#ownsNumbers);
      this.#ownsNumbers = true;
    }
  }
}
