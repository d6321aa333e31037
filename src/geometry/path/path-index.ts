import { Box } from '../box.js';
import { IDENTITY, Mapping } from '../mapping.js';
import { hypot } from '../scalar.js';
import { arcLength } from './arc-length.js';
import type { Curve } from './curve.js';
import { type PathData, POINT_COUNTS, Verb } from './path-data.js';
import { SegmentSink } from './segment-sink.js';
import type { PathSink } from './sink.js';
import { walk } from './walk.js';

/** Verbs in a chunk, and chunks or groups in a group. The index then costs about a byte a point. */
const CHUNK_SIZE = 128;
const GROUP_SIZE = 8;

/** Segments from which a path is worth indexing. */
export const INDEXED_FROM = 512;
/** Segments that take about a millisecond to index. */
export const INDEXING_STEP = 2 ** 17;

/** Where a walk stands between two chunks, in the path's own coordinates. */
interface Checkpoint {
  offset: number;
  x: number;
  y: number;
  startX: number;
  startY: number;
  /** How many subpaths have ended. */
  subpaths: number;
  /** How many points have gone before. */
  points: number;
}

/** A range of verbs, and where a walk stands at its start. */
export interface Stretch extends Readonly<Checkpoint> {
  readonly from: number;
  readonly to: number;
}

/** A search for the part of a path at which some measure is least. */
export interface PathSearch {
  /** The least that has been found so far. */
  best(): number;
  /** Nothing in the box measures less than this. */
  bound(box: Box): number;
  examine(stretch: Stretch): void;
}

class BoundsRecorder extends SegmentSink {
  bounds = new Box();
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
    let { left, top, right, bottom } = this.bounds;
    for (let at = offset; at < end; at += 2) {
      const x = numbers[at];
      const y = numbers[at + 1];
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < top) top = y;
      if (y > bottom) bottom = y;
    }
    this.bounds.set(left, top, right, bottom);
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

class LengthMeter extends SegmentSink {
  travelled = 0;

  protected endSubpath(): void {
    this.travelled = 0;
  }

  protected line(x: number, y: number): void {
    this.travelled += hypot(x - this.x, y - this.y);
  }

  protected curve(curve: Curve): void {
    this.travelled += arcLength(curve, 0, 1);
  }
}

/**
 * Bounds of a growing path's chunks, and of groups of them, so that a walk costs what is in view.
 * It is built on first use and extended as the path grows; it serves the path's snapshots too.
 */
export class PathIndex {
  /** Level 0 holds chunks; each later level holds the complete groups of the one before. */
  readonly #levels: Box[][] = [[]];
  readonly #checkpoints: Checkpoint[] = [{ offset: 0, x: 0, y: 0, startX: 0, startY: 0, subpaths: 0, points: 0 }];
  readonly #recorder = new BoundsRecorder();
  /** The distance along the subpath at each checkpoint, as `#metric` measures it. Only dashes need it. */
  #distances = [0];
  #lengthMeter = new LengthMeter();
  #metric = IDENTITY;

  /** Like `walk`, but stretches whose image misses `visible` shrink to a line, and the sink may absorb others. */
  walk(path: PathData, mapping: Mapping, sink: PathSink, visible: Box): void {
    const chunkCount = Math.floor(path.verbCount / CHUNK_SIZE);
    const mayAbsorb = path.largestCurve === 0 && !!sink.absorb;
    this.extend(path);
    if (sink.travelled !== undefined) this.#measure(path, chunkCount, mapping);
    this.#descend(chunkCount, mapping, (first, last, image) => {
      const isOneRun = mayAbsorb && this.#checkpoints[first].subpaths === this.#checkpoints[last].subpaths;
      if (!visible.touches(image) || (isOneRun && sink.absorb!(image))) this.#skip(first, last, mapping, sink);
      else if (last - first > 1) return false;
      else walk(path, mapping, sink, first * CHUNK_SIZE, last * CHUNK_SIZE, this.#checkpoints[first].offset);
      return true;
    });
    walk(path, mapping, sink, chunkCount * CHUNK_SIZE, path.verbCount, this.#checkpoints[chunkCount].offset);
  }

  /** About how many segments lie in `visible`. A stretch whose image is no wider than `narrow` counts as one. */
  countIn(path: PathData, mapping: Mapping, visible: Box, narrow: number): number {
    let count = path.verbCount % CHUNK_SIZE;
    this.extend(path);
    this.#descend(Math.floor(path.verbCount / CHUNK_SIZE), mapping, (first, last, image) => {
      if (!visible.touches(image)) return true;
      const isNarrow = image.width <= narrow;
      if (!isNarrow && last - first > 1) return false;
      count += isNarrow ? 1 : CHUNK_SIZE;
      return true;
    });
    return count;
  }

  /** Branch and bound: examines the chunks that may hold something better, the most promising first. */
  search(path: PathData, search: PathSearch): void {
    this.extend(path);
    const chunkCount = Math.floor(path.verbCount / CHUNK_SIZE);
    const examine = (chunk: number): void => {
      const from = chunk * CHUNK_SIZE;
      search.examine({ ...this.#checkpoints[chunk], from, to: Math.min(from + CHUNK_SIZE, path.verbCount) });
    };
    const enter = (nodes: [level: number, index: number][]): void => {
      const ranked = nodes.map(([level, index]) => ({ level, index, bound: search.bound(this.#levels[level][index]) }));
      for (const { level, index, bound } of ranked.sort((a, b) => a.bound - b.bound || 0)) {
        if (!(bound < search.best())) return;
        if (level === 0) examine(index);
        else enter(Array.from({ length: GROUP_SIZE }, (_, child) => [level - 1, index * GROUP_SIZE + child]));
      }
    };
    // The complete groups, from the largest down, that together hold all the chunks.
    const roots: [level: number, index: number][] = [];
    for (let level = this.#levels.length - 1, chunk = 0; level >= 0; level--) {
      for (const size = GROUP_SIZE ** level; chunk + size <= chunkCount; chunk += size)
        roots.push([level, chunk / size]);
    }
    enter(roots);
    examine(chunkCount);
  }

  /** How many of the path's segments have yet to be indexed. */
  missing(path: PathData): number {
    return Math.max(0, Math.floor(path.verbCount / CHUNK_SIZE) - this.#levels[0].length) * CHUNK_SIZE;
  }

  /** Indexes what is missing, or up to `most` segments of it. */
  extend(path: PathData, most = Infinity): void {
    const recorder = this.#recorder;
    const end = this.#levels[0].length + Math.min(this.missing(path), most) / CHUNK_SIZE;
    for (let chunk = this.#levels[0].length; chunk < end; chunk++) {
      recorder.bounds = chunk === 0 ? new Box() : new Box().include(recorder.x, recorder.y);
      const offset = recorder.record(
        path,
        chunk * CHUNK_SIZE,
        (chunk + 1) * CHUNK_SIZE,
        this.#checkpoints[chunk].offset,
      );
      const { x, y, startX, startY, subpaths, points } = recorder;
      this.#checkpoints.push({ offset, x, y, startX, startY, subpaths, points });
      this.#add(0, recorder.bounds);
    }
  }

  /** Offers `visit` ranges of chunks in order, and goes into those for which it returns false. */
  #descend(chunkCount: number, mapping: Mapping, visit: (first: number, last: number, image: Box) => boolean): void {
    const image = new Box();
    const enter = (level: number, index: number, size: number): void => {
      const first = index * size;
      const last = first + size;
      if (first >= chunkCount) return;
      if (last <= chunkCount && visit(first, last, mapping.mapBox(this.#levels[level][index], image))) return;
      for (let child = 0; child < GROUP_SIZE; child++) enter(level - 1, index * GROUP_SIZE + child, size / GROUP_SIZE);
    };
    enter(this.#levels.length, 0, GROUP_SIZE ** this.#levels.length);
  }

  #skip(first: number, last: number, mapping: Mapping, sink: PathSink): void {
    const { x, y, startX, startY, subpaths } = this.#checkpoints[last];
    if (subpaths !== this.#checkpoints[first].subpaths)
      sink.moveTo(mapping.x(startX, startY), mapping.y(startX, startY));
    sink.lineTo(mapping.x(x, y), mapping.y(x, y));
    if (sink.travelled !== undefined) sink.travelled = this.#distances[last] * hypot(mapping.a, mapping.b);
  }

  /** Lengths scale with a mapping that only moves, turns and zooms. For any other change they are measured anew. */
  #measure(path: PathData, chunkCount: number, { a, b, c, d }: Mapping): void {
    const unit = a * a + b * b;
    const [shear, ratio] = [(a * c + b * d) / unit, Math.abs(a * d - b * c) / unit];
    if (Math.abs(shear - this.#metric.c) + Math.abs(ratio - this.#metric.d) > 1e-14 * ratio) {
      this.#metric = new Mapping().set(1, 0, shear, ratio, 0, 0, path.numbers[0], path.numbers[1]);
      this.#distances = [0];
      this.#lengthMeter = new LengthMeter();
    }
    for (let chunk = this.#distances.length - 1; chunk < chunkCount; chunk++) {
      const { offset } = this.#checkpoints[chunk];
      walk(path, this.#metric, this.#lengthMeter, chunk * CHUNK_SIZE, (chunk + 1) * CHUNK_SIZE, offset);
      this.#distances.push(this.#lengthMeter.travelled);
    }
  }

  #add(level: number, bounds: Box): void {
    const boxes = (this.#levels[level] ??= []);
    if (boxes.push(bounds) % GROUP_SIZE !== 0) return;
    this.#add(
      level + 1,
      boxes.slice(-GROUP_SIZE).reduce((group, box) => group.includeBox(box), new Box()),
    );
  }
}
