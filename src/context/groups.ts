// Settings that change together, and seldom, are grouped. A group is replaced and never changed,
// so saving it copies one reference and seeing that it is in effect takes one comparison.
import type { Pen } from '../geometry/clip/pen.js';

export interface Font {
  /** The shorthand as given, with relative sizes resolved. */
  readonly source: string;
  /** The shorthand as given, if its size depends on the canvas's style, as `2em` does. */
  readonly relative?: string;
  /** In user units. */
  readonly size: number;
  /** What the browser is given: the same font at a size that it shapes well. */
  readonly shaped: string;
  /** User units per pixel of `shaped`. */
  readonly unit: number;
}

/** What the line width and dashes are measured in: the units of the current transform, or CSS pixels. */
export type StrokeUnits = 'user' | 'screen';

export const DEFAULT_LINE = {
  lineCap: 'butt' as Pen['cap'],
  lineJoin: 'miter' as Pen['join'],
  miterLimit: 10,
  dashes: [] as readonly number[],
  lineDashOffset: 0,
  strokeUnits: 'user' as StrokeUnits,
};

export const DEFAULT_TEXT = {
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

export const DEFAULT_EFFECTS = {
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

/** What a picture notes with each shape, for picking, editing and restyling. */
export interface Tagging {
  readonly tag: unknown;
  readonly group: unknown;
  readonly pickable: boolean;
}

export const DEFAULT_TAGGING: Tagging = { tag: undefined, group: undefined, pickable: true };
