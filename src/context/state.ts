import { MAX_SAVE_DEPTH } from './canvas-limits.js';
import type { PathData } from '../geometry/path/path-data.js';
import type { PathIndex } from '../geometry/path/path-index.js';
import { Transform } from '../geometry/transform.js';
import {
  DEFAULT_EFFECTS,
  DEFAULT_TAGGING,
  DEFAULT_LINE,
  DEFAULT_TEXT,
  type Effects,
  type Tagging,
  type LineSettings,
  type TextSettings,
} from './groups.js';
import type { Paint } from './paint/paint.js';

/** A path, and the space that its numbers are in: `frame`, or else the user space of the moment. */
export interface Shape {
  readonly data: PathData;
  readonly frame?: Transform;
  readonly index?: PathIndex;
  /** What a recording keeps of a path that was built under several transforms. */
  readonly runs?: readonly Run[];
}

/** The part of a path that was built under one transform. */
export interface Run {
  readonly data: PathData;
  readonly frame: Transform;
  /** Whether its first point is only a copy of where the run before ends. */
  readonly continues: boolean;
  readonly closes?: boolean;
}

/** One `clip` call, in world terms so that it follows the view. */
export interface Clip {
  readonly path: Shape | Path2D;
  readonly transform: Transform;
  readonly rule: CanvasFillRule;
  readonly parent: Clip | undefined;
}

/** The drawing state is all that `save` saves, in the user's own units. */
export class DrawingState {
  readonly transform = new Transform();
  fillStyle: string | Paint = '#000000';
  strokeStyle: string | Paint = '#000000';
  globalAlpha = 1;
  lineWidth = 1;
  line: LineSettings = DEFAULT_LINE;
  text: TextSettings = DEFAULT_TEXT;
  effects: Effects = DEFAULT_EFFECTS;
  clip: Clip | undefined = undefined;
  tagging: Tagging = DEFAULT_TAGGING;

  copy(other: DrawingState): void {
    this.transform.copy(other.transform);
    this.fillStyle = other.fillStyle;
    this.strokeStyle = other.strokeStyle;
    this.globalAlpha = other.globalAlpha;
    this.lineWidth = other.lineWidth;
    this.line = other.line;
    this.text = other.text;
    this.effects = other.effects;
    this.clip = other.clip;
    this.tagging = other.tagging;
  }
}

export const DEFAULTS = new DrawingState();

/** The current drawing state and the saved ones. The browser hears of none until something is painted. */
export class StateStack {
  readonly current = new DrawingState();
  /** Changes whenever the transform may have. */
  transformVersion = 0;
  /** Entries past `#depth` are kept for reuse. */
  readonly #saved: DrawingState[] = [];
  #depth = 0;
  /** The depth below which `restore` does not go. */
  #floor = 0;

  /** The transform, for a caller that is about to change it. */
  editTransform(): Transform {
    // Wraps round, to stay a small integer.
    this.transformVersion = (this.transformVersion + 1) & 0x3fffffff;
    return this.current.transform;
  }

  save(): void {
    if (this.#depth === this.#saved.length) {
      if (this.#depth === MAX_SAVE_DEPTH) {
        throw new RangeError(`save: at most ${MAX_SAVE_DEPTH} states can be saved; is a restore() missing?`);
      }
      this.#saved.push(new DrawingState());
    }
    this.#saved[this.#depth++].copy(this.current);
  }

  restore(): void {
    if (this.#depth === this.#floor) return;
    this.editTransform();
    this.current.copy(this.#saved[--this.#depth]);
  }

  reset(): void {
    this.editTransform();
    this.current.copy(DEFAULTS);
    this.#saved.length = this.#depth = this.#floor;
  }

  /** Keeps `restore` from reaching the states saved so far. @returns The function that puts all back as it is now. */
  checkpoint(): () => void {
    const [floor, depth, before] = [this.#floor, this.#depth, new DrawingState()];
    before.copy(this.current);
    this.#floor = depth;
    return () => {
      this.editTransform();
      this.current.copy(before);
      this.#floor = floor;
      this.#depth = depth;
    };
  }
}
