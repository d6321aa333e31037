import { MAX_SAVE_DEPTH } from '../geometry/canvas-limits.js';
import type { Pen } from '../geometry/clip/pen.js';
import type { PathData } from '../geometry/path/path-data.js';
import type { PathIndex } from '../geometry/path/path-index.js';
import { Transform } from '../geometry/transform.js';
import type { Paint } from './paint/paint.js';

/** A path, and the space that its numbers are in: `frame`, or else the user space of the moment. */
export interface Shape {
  readonly data: PathData;
  readonly frame?: Transform;
  readonly index?: PathIndex;
}

/** One `clip` call, in world terms so that it follows the view. */
export interface Clip {
  readonly path: Shape | Path2D;
  readonly transform: Transform;
  readonly rule: CanvasFillRule;
  readonly parent: Clip | undefined;
}

export interface Font {
  /** The shorthand as given, with relative sizes resolved. */
  readonly source: string;
  /** In user units. */
  readonly size: number;
  /** What the browser is given: the same font at a size that it shapes well. */
  readonly shaped: string;
  /** User units per pixel of `shaped`. */
  readonly unit: number;
}

// Settings that change together, and seldom, are grouped. A group is replaced and never changed,
// so saving it copies one reference and seeing that it is in effect takes one comparison.

const DEFAULT_LINE = {
  lineCap: 'butt' as Pen['cap'],
  lineJoin: 'miter' as Pen['join'],
  miterLimit: 10,
  dashes: [] as readonly number[],
  lineDashOffset: 0,
};

const DEFAULT_TEXT = {
  font: { source: '10px sans-serif', size: 10, shaped: '10px sans-serif', unit: 1 } as Font,
  fontStretch: 'normal',
  fontVariantCaps: 'normal',
  fontKerning: 'auto',
  textRendering: 'auto',
  letterSpacing: '0px',
  wordSpacing: '0px',
  textAlign: 'start',
  textBaseline: 'alphabetic',
  direction: 'inherit',
  lang: 'inherit',
};

const DEFAULT_EFFECTS = {
  globalCompositeOperation: 'source-over',
  filter: 'none',
  imageSmoothingEnabled: true,
  imageSmoothingQuality: 'low',
  shadowColor: 'rgba(0, 0, 0, 0)',
  shadowBlur: 0,
  shadowOffsetX: 0,
  shadowOffsetY: 0,
};

export type LineSettings = Readonly<typeof DEFAULT_LINE>;
export type TextSettings = Readonly<typeof DEFAULT_TEXT>;
export type Effects = Readonly<typeof DEFAULT_EFFECTS>;

/** All that `save` saves, in the user's own units. */
export class Settings {
  readonly transform = new Transform();
  fillStyle: string | Paint = '#000000';
  strokeStyle: string | Paint = '#000000';
  globalAlpha = 1;
  lineWidth = 1;
  line: LineSettings = DEFAULT_LINE;
  text: TextSettings = DEFAULT_TEXT;
  effects: Effects = DEFAULT_EFFECTS;
  clip: Clip | undefined = undefined;

  copy(other: Settings): void {
    this.transform.copy(other.transform);
    this.fillStyle = other.fillStyle;
    this.strokeStyle = other.strokeStyle;
    this.globalAlpha = other.globalAlpha;
    this.lineWidth = other.lineWidth;
    this.line = other.line;
    this.text = other.text;
    this.effects = other.effects;
    this.clip = other.clip;
  }
}

export const DEFAULTS = new Settings();

/** The current settings and the saved ones. The browser hears of none until something is painted. */
export class State {
  readonly now = new Settings();
  /** Changes whenever the transform may have. */
  transformVersion = 0;
  /** Entries past `#depth` are kept for reuse. */
  readonly #saved: Settings[] = [];
  #depth = 0;

  /** The transform, for a caller that is about to change it. */
  editTransform(): Transform {
    // Wraps round, to stay a small integer.
    this.transformVersion = (this.transformVersion + 1) & 0x3fffffff;
    return this.now.transform;
  }

  save(): void {
    if (this.#depth === this.#saved.length) {
      if (this.#depth === MAX_SAVE_DEPTH) {
        throw new RangeError(`save: at most ${MAX_SAVE_DEPTH} states can be saved; is a restore() missing?`);
      }
      this.#saved.push(new Settings());
    }
    this.#saved[this.#depth++].copy(this.now);
  }

  restore(): void {
    if (this.#depth === 0) return;
    this.editTransform();
    this.now.copy(this.#saved[--this.#depth]);
  }

  reset(): void {
    this.editTransform();
    this.now.copy(DEFAULTS);
    this.#saved.length = this.#depth = 0;
  }
}
