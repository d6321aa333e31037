import { Box } from '../box.js';
import { IDENTITY, Mapping } from '../mapping.js';
import { hypot } from '../scalar.js';
import { arcLength } from './arc-length.js';
import { type Checkpoint, CHUNK_SIZE, Chunks, GROUP_SIZE, includePoints } from './chunks.js';
import type { Curve } from './curve.js';
import type { PathData } from './path-data.js';
import { SegmentSink } from './segment-sink.js';
import type { PathSink } from './sink.js';
import { walk } from './walk.js';

/** Segments from which a path is worth indexing. */
export const INDEXED_FROM = 512;
/** Segments that take about a millisecond to index. */
export const INDEXING_STEP = 2 ** 17;

/** The most runs into which a chunk is cut. Shorter ones are quicker to send than to offer. */
const MAX_RUNS = 8;
/** Runs are this much shorter than a sink needs on average, since they cannot all be of one length. */
const RUN_MARGIN = 1.1;

/** A range of verbs, and where a walk stands at its start. */
export interface VerbRange extends Checkpoint {
  readonly from: number;
  readonly to: number;
}

/** A search for the part of a path at which some measure is least. */
export interface PathSearch {
  /** The least that has been found so far. */
  best(): number;
  /** Nothing in the box measures less than this. */
  bound(box: Box): number;
  examine(range: VerbRange): void;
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

const [runBox, runImage] = [new Box(), new Box()];

/** Sends the lines that a sink wants of a run that it has absorbed, all but the last. @param end Where the run's numbers end. */
function sendSample({ numbers }: PathData, mapping: Mapping, sink: PathSink, end: number): void {
  for (let at = end - 2 - 2 * (sink.sampledLines ?? 0); at < end - 2; at += 2)
    sink.lineTo(mapping.x(numbers[at], numbers[at + 1]), mapping.y(numbers[at], numbers[at + 1]));
}

/** Like `walk` for a chunk of lines that is too large for the sink to absorb, but offers it in that many runs. */
function offerRuns(
  path: PathData,
  mapping: Mapping,
  sink: PathSink,
  from: number,
  start: Checkpoint,
  runs: number,
): void {
  const { numbers } = path;
  let { x, y, offset } = start;
  for (let left = CHUNK_SIZE; runs > 0; runs--) {
    const count = Math.ceil(left / runs);
    const end = offset + 2 * count;
    mapping.mapBox(includePoints(runBox.set(x, y, x, y), numbers, offset, end), runImage);
    x = numbers[end - 2];
    y = numbers[end - 1];
    if (sink.absorb!(runImage, count)) {
      sendSample(path, mapping, sink, end);
      sink.lineTo(mapping.x(x, y), mapping.y(x, y));
    } else walk(path, mapping, sink, from, from + count, offset);
    from += count;
    left -= count;
    offset = end;
  }
}

/**
 * Bounds of a growing path's chunks, and of groups of them, so that a walk costs what is in view.
 * It is extended when it is used, if not before; it serves the path's snapshots too.
 */
export class PathIndex {
  readonly #chunks = new Chunks();
  /** The distance along the subpath at each checkpoint, as `#metric` measures it. Only dashes need it. */
  #distances = [0];
  #lengthMeter = new LengthMeter();
  #metric = IDENTITY;

  /** Like `walk`, but stretches whose image misses `visible` shrink to a line, and the sink may absorb others. */
  walk(path: PathData, mapping: Mapping, sink: PathSink, visible: Box): void {
    const chunkCount = Math.floor(path.verbCount / CHUNK_SIZE);
    const chunks = this.#chunks;
    const mayAbsorb = path.largestCurve === 0 && !!sink.absorb;
    this.extend(path);
    if (sink.travelled !== undefined) this.#measure(path, chunkCount, mapping);
    this.#descend(chunkCount, mapping, (first, last, image) => {
      const isOneRun = mayAbsorb && !chunks.endsSubpathIn(first, last);
      const isVisible = visible.touches(image);
      if (!isVisible || (isOneRun && sink.absorb!(image, (last - first) * CHUNK_SIZE))) {
        if (isVisible && sink.sampledLines && chunks.areAllLines(first, last))
          sendSample(path, mapping, sink, chunks.checkpointBefore(last).offset);
        this.#skip(first, last, mapping, sink);
        return true;
      }
      if (last - first > 1) return false;
      const start = chunks.checkpointBefore(first);
      const isAllLines = isOneRun && chunks.areAllLines(first, last);
      const runs = isAllLines && sink.oversize ? Math.ceil(RUN_MARGIN * sink.oversize(image)) : Infinity;
      if (runs <= MAX_RUNS) offerRuns(path, mapping, sink, first * CHUNK_SIZE, start, runs);
      else walk(path, mapping, sink, first * CHUNK_SIZE, last * CHUNK_SIZE, start.offset);
      return true;
    });
    walk(path, mapping, sink, chunkCount * CHUNK_SIZE, path.verbCount, chunks.checkpointBefore(chunkCount).offset);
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
      search.examine({
        ...this.#chunks.checkpointBefore(chunk),
        from,
        to: Math.min(from + CHUNK_SIZE, path.verbCount),
      });
    };
    const enter = (nodes: [level: number, index: number][]): void => {
      const ranked = nodes.map(([level, index]) => ({
        level,
        index,
        bound: search.bound(this.#chunks.boxOf(level, index)),
      }));
      for (const { level, index, bound } of ranked.sort((a, b) => a.bound - b.bound || 0)) {
        if (!(bound < search.best())) return;
        if (level === 0) examine(index);
        else enter(Array.from({ length: GROUP_SIZE }, (_, child) => [level - 1, index * GROUP_SIZE + child]));
      }
    };
    // The complete groups, from the largest down, that together hold all the chunks.
    const roots: [level: number, index: number][] = [];
    for (let level = this.#chunks.levelCount - 1, chunk = 0; level >= 0; level--) {
      for (const size = GROUP_SIZE ** level; chunk + size <= chunkCount; chunk += size)
        roots.push([level, chunk / size]);
    }
    enter(roots);
    examine(chunkCount);
  }

  /** How many of the path's segments have yet to be indexed. */
  missing(path: PathData): number {
    return Math.max(0, Math.floor(path.verbCount / CHUNK_SIZE) - this.#chunks.count) * CHUNK_SIZE;
  }

  /** Indexes what is missing, or up to `most` segments of it. */
  extend(path: PathData, most = Infinity): void {
    this.#chunks.extendTo(path, this.#chunks.count + Math.ceil(Math.min(this.missing(path), most) / CHUNK_SIZE));
  }

  /** Offers `visit` ranges of chunks in order, and goes into those for which it returns false. */
  #descend(chunkCount: number, mapping: Mapping, visit: (first: number, last: number, image: Box) => boolean): void {
    const image = new Box();
    const enter = (level: number, index: number, size: number): void => {
      const first = index * size;
      const last = first + size;
      if (first >= chunkCount) return;
      if (last <= chunkCount && visit(first, last, mapping.mapBox(this.#chunks.boxOf(level, index), image))) return;
      for (let child = 0; child < GROUP_SIZE; child++) enter(level - 1, index * GROUP_SIZE + child, size / GROUP_SIZE);
    };
    enter(this.#chunks.levelCount, 0, GROUP_SIZE ** this.#chunks.levelCount);
  }

  #skip(first: number, last: number, mapping: Mapping, sink: PathSink): void {
    const { x, y, startX, startY } = this.#chunks.checkpointBefore(last);
    if (this.#chunks.endsSubpathIn(first, last)) sink.moveTo(mapping.x(startX, startY), mapping.y(startX, startY));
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
      const { offset } = this.#chunks.checkpointBefore(chunk);
      walk(path, this.#metric, this.#lengthMeter, chunk * CHUNK_SIZE, (chunk + 1) * CHUNK_SIZE, offset);
      this.#distances.push(this.#lengthMeter.travelled);
    }
  }
}
