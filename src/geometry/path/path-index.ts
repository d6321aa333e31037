import { Box } from '../box.js';
import { IDENTITY, type Mapping } from '../mapping.js';
import { hypot } from '../scalar.js';
import { arcLength } from './arc-length.js';
import type { Curve } from './curve.js';
import type { PathData } from './path-data.js';
import { SegmentSink } from './segment-sink.js';
import { walk } from './walk.js';

/** Verbs in a chunk, and chunks or groups in a group. The index then costs about a byte a point. */
const CHUNK_SIZE = 128;
const GROUP_SIZE = 8;

/** Where a walk stands between two chunks, in the path's own coordinates. */
interface Checkpoint {
  offset: number;
  x: number;
  y: number;
  startX: number;
  startY: number;
  /** How many subpaths have ended. */
  subpaths: number;
}

/** A sink that can be told to pass over a stretch that lies wholly out of sight. */
export interface SkippingSink extends SegmentSink {
  /** Set if the sink needs to know how far along its subpath it is; the index then writes it. */
  travelled?: number;
}

class BoundsRecorder extends SegmentSink {
  bounds = new Box();
  subpaths = 0;
  isFirst = true;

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

class Odometer extends SegmentSink {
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
  readonly #checkpoints: Checkpoint[] = [{ offset: 0, x: 0, y: 0, startX: 0, startY: 0, subpaths: 0 }];
  readonly #recorder = new BoundsRecorder();
  /** The distance along the subpath at each checkpoint. Only dashes need it. */
  readonly #distances = [0];
  readonly #odometer = new Odometer();

  /** Like `walk`, but stretches whose image misses `visible` shrink to a line. Dashes need an even scale. */
  walk(path: PathData, mapping: Mapping, sink: SkippingSink, visible: Box): void {
    const chunkCount = Math.floor(path.verbCount / CHUNK_SIZE);
    this.#extend(path, chunkCount, sink.travelled !== undefined);
    const image = new Box();
    const visit = (level: number, index: number): void => {
      const first = index * GROUP_SIZE ** level;
      const last = first + GROUP_SIZE ** level;
      if (first >= chunkCount) return;
      if (last <= chunkCount && !visible.touches(mapping.mapBox(this.#levels[level][index], image))) {
        this.#skip(first, last, mapping, sink);
      } else if (level === 0) {
        walk(path, mapping, sink, first * CHUNK_SIZE, last * CHUNK_SIZE, this.#checkpoints[first].offset);
      } else {
        for (let child = 0; child < GROUP_SIZE; child++) visit(level - 1, index * GROUP_SIZE + child);
      }
    };
    visit(this.#levels.length, 0);
    walk(path, mapping, sink, chunkCount * CHUNK_SIZE, path.verbCount, this.#checkpoints[chunkCount].offset);
  }

  #skip(first: number, last: number, mapping: Mapping, sink: SkippingSink): void {
    const { x, y, startX, startY, subpaths } = this.#checkpoints[last];
    if (subpaths !== this.#checkpoints[first].subpaths)
      sink.moveTo(mapping.x(startX, startY), mapping.y(startX, startY));
    sink.lineTo(mapping.x(x, y), mapping.y(x, y));
    if (sink.travelled !== undefined) sink.travelled = this.#distances[last] * hypot(mapping.a, mapping.b);
  }

  #extend(path: PathData, chunkCount: number, needsDistances: boolean): void {
    const recorder = this.#recorder;
    const walkChunk = (chunk: number, sink: SegmentSink): number =>
      walk(path, IDENTITY, sink, chunk * CHUNK_SIZE, (chunk + 1) * CHUNK_SIZE, this.#checkpoints[chunk].offset);

    for (let chunk = this.#levels[0].length; chunk < chunkCount; chunk++) {
      recorder.bounds = chunk === 0 ? new Box() : new Box().include(recorder.x, recorder.y);
      const offset = walkChunk(chunk, recorder);
      const { x, y, startX, startY, subpaths } = recorder;
      this.#checkpoints.push({ offset, x, y, startX, startY, subpaths });
      this.#add(0, recorder.bounds);
    }
    for (let chunk = this.#distances.length - 1; needsDistances && chunk < chunkCount; chunk++) {
      walkChunk(chunk, this.#odometer);
      this.#distances.push(this.#odometer.travelled);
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
