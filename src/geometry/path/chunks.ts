// A path cut into chunks of equal length: the box round each, and where a walk stands between them.
import { Box } from '../box.js';
import { IDENTITY } from '../mapping.js';
import type { Curve } from './curve.js';
import { Table } from './growth.js';
import { type PathData, POINT_COUNTS, Verb } from './path-data.js';
import { SegmentSink } from './segment-sink.js';
import { walk } from './walk.js';

/** Verbs in a chunk, and chunks or groups in a group. The index then costs under two bytes a point. */
export const CHUNK_SIZE = 64;
export const GROUP_SIZE = 4;

/** Where a walk stands between two chunks, in the path's own coordinates. */
export interface Checkpoint {
  /** Where in the path's numbers. */
  readonly offset: number;
  readonly x: number;
  readonly y: number;
  readonly startX: number;
  readonly startY: number;
  /** How many points have gone before. */
  readonly points: number;
}

/** Grows a box to hold the points whose numbers run from `from` up to `to`. */
export function includePoints(box: Box, numbers: Float64Array, from: number, to: number): Box {
  let { left, top, right, bottom } = box;
  for (let at = from; at < to; at += 2) {
    const x = numbers[at];
    const y = numbers[at + 1];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < top) top = y;
    if (y > bottom) bottom = y;
  }
  return box.set(left, top, right, bottom);
}

class BoundsRecorder extends SegmentSink {
  readonly bounds = new Box();
  subpaths = 0;
  points = 0;
  isFirst = true;

  /** Like `walk` into this sink, and several times quicker over runs of lines. */
  record(path: PathData, from: number, to: number, offset: number): number {
    const { verbs } = path;
    for (let index = from; index < to;) {
      let end = index;
      while (end < to && verbs[end] === Verb.Line) end++;
      this.points += end > index ? end - index : POINT_COUNTS[verbs[index]];
      offset =
        end > index
          ? this.#recordLines(path.numbers, offset, end - index)
          : walk(path, IDENTITY, this, index, ++end, offset);
      index = end;
    }
    return offset;
  }

  #recordLines(numbers: Float64Array, offset: number, count: number): number {
    const end = offset + 2 * count;
    includePoints(this.bounds, numbers, offset, end);
    this.x = numbers[end - 2];
    this.y = numbers[end - 1];
    return end;
  }

  override moveTo(x: number, y: number): void {
    super.moveTo(x, y);
    this.bounds.include(x, y);
  }

  protected endSubpath(): void {
    // A fill draws a line back to the start, from the chunk in which the subpath ends.
    if (!this.isFirst) this.bounds.include(this.startX, this.startY);
    this.isFirst = false;
    this.subpaths++;
  }

  protected line(x: number, y: number): void {
    this.bounds.include(x, y);
  }

  protected curve(curve: Curve): void {
    this.bounds.includeBox(curve.bounds);
  }
}

/** The columns of a table of checkpoints: their members, and then how many subpaths have ended. */
const [OFFSET, X, Y, START_X, START_Y, POINTS, SUBPATHS] = [0, 1, 2, 3, 4, 5, 6];

/** The whole chunks of a growing path, as far as they have been recorded. */
export class Chunks {
  /** Boxes. Level 0 holds those of chunks; each later level those of the complete groups of the one before. */
  readonly #levels = [new Table(4)];
  readonly #checkpoints = new Table(SUBPATHS + 1);
  readonly #recorder = new BoundsRecorder();
  readonly #box = new Box();

  constructor() {
    this.#checkpoints.addRow();
  }

  get count(): number {
    return this.#levels[0].length;
  }

  get levelCount(): number {
    return this.#levels.length;
  }

  /** The box round a chunk or a group. The next call reuses it. */
  boxOf(level: number, index: number): Box {
    const { numbers } = this.#levels[level];
    return this.#box.set(numbers[4 * index], numbers[4 * index + 1], numbers[4 * index + 2], numbers[4 * index + 3]);
  }

  checkpointBefore(chunk: number): Checkpoint {
    const { numbers: n, width } = this.#checkpoints;
    const at = width * chunk;
    return {
      offset: n[at + OFFSET] | 0,
      x: n[at + X],
      y: n[at + Y],
      startX: n[at + START_X],
      startY: n[at + START_Y],
      points: n[at + POINTS],
    };
  }

  /** Whether a subpath ends in the chunks from `first` up to `last`. */
  endsSubpathIn(first: number, last: number): boolean {
    return this.#growthOf(SUBPATHS, first, last) > 0;
  }

  /** Whether each verb in those chunks is one point. */
  areAllLines(first: number, last: number): boolean {
    return this.#growthOf(OFFSET, first, last) === 2 * CHUNK_SIZE * (last - first);
  }

  /** Records chunks until there are `count`. */
  extendTo(path: PathData, count: number): void {
    if (count <= this.count) return;
    const recorder = this.#recorder;
    this.#levels[0].reserve(count);
    this.#checkpoints.reserve(count + 1);
    let { offset } = this.checkpointBefore(this.count);
    for (let chunk = this.count; chunk < count; chunk++) {
      if (chunk > 0) recorder.bounds.clear().include(recorder.x, recorder.y);
      offset = recorder.record(path, chunk * CHUNK_SIZE, (chunk + 1) * CHUNK_SIZE, offset);
      this.#addCheckpoint(offset, recorder);
      this.#addBox(0, recorder.bounds);
    }
  }

  #growthOf(column: number, first: number, last: number): number {
    const { numbers, width } = this.#checkpoints;
    return numbers[width * last + column] - numbers[width * first + column];
  }

  #addCheckpoint(offset: number, { x, y, startX, startY, subpaths, points }: BoundsRecorder): void {
    const at = this.#checkpoints.addRow();
    const { numbers: n } = this.#checkpoints;
    n[at + OFFSET] = offset;
    n[at + X] = x;
    n[at + Y] = y;
    n[at + START_X] = startX;
    n[at + START_Y] = startY;
    n[at + POINTS] = points;
    n[at + SUBPATHS] = subpaths;
  }

  #addBox(level: number, { left, top, right, bottom }: Box): void {
    const boxes = (this.#levels[level] ??= new Table(4));
    const at = boxes.addRow();
    const { numbers: n, length } = boxes;
    n[at] = left;
    n[at + 1] = top;
    n[at + 2] = right;
    n[at + 3] = bottom;
    if (length % GROUP_SIZE !== 0) return;
    const group = new Box();
    for (let index = length - GROUP_SIZE; index < length; index++) group.includeBox(this.boxOf(level, index));
    this.#addBox(level + 1, group);
  }
}
