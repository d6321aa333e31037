import {
  type Clip,
  DEFAULTS,
  type Effects,
  type LineSettings,
  type Paint,
  type Shape,
  type SourceRect,
  type TextSettings,
} from '../../context/internal.js';
import { Transform } from '../../geometry/transform.js';

export const enum OpKind {
  FillRect,
  StrokeRect,
  ClearRect,
  FillText,
  StrokeText,
  Image,
  // Those with a path come last.
  Fill,
  FillEvenOdd,
  Stroke,
}

/** The settings that shapes share, paint and transform aside. It never changes. */
export interface OpStyle {
  readonly globalAlpha: number;
  readonly lineWidth: number;
  readonly line: LineSettings;
  readonly text: TextSettings;
  readonly effects: Effects;
  readonly clip: Clip | undefined;
  readonly pickable: boolean;
  /** How far effects reach past a shape: in CSS pixels, which may be Infinity, and in world units. */
  readonly screenReach: number;
  readonly worldReach: number;
  /** Whether it does anything but paint over what is below. */
  readonly blends: boolean;
  /** Whether it blends, or has a shadow or a filter. */
  readonly hasEffects: boolean;
}

export const DEFAULT_STYLE: OpStyle = {
  ...DEFAULTS,
  pickable: true,
  screenReach: 0,
  worldReach: 0,
  blends: false,
  hasEffects: false,
};

export interface PlacedImage {
  readonly image: CanvasImageSource;
  readonly source: SourceRect | undefined;
}

/** One painting call on its way into a page or out of one. The object is reused. */
export class DrawOp {
  kind = OpKind.FillRect;
  transform = new Transform();
  style = DEFAULT_STYLE;
  paint: string | Paint = '';
  tag: unknown = undefined;
  /** A rectangle; an image's place, with NaN for its own size; or text's anchor, and its `maxWidth` or NaN. */
  x = NaN;
  y = NaN;
  width = NaN;
  height = NaN;
  text = '';
  image: PlacedImage | undefined = undefined;
  path: Shape | Path2D | undefined = undefined;

  get isStroke(): boolean {
    return this.kind === OpKind.Stroke || this.kind === OpKind.StrokeRect || this.kind === OpKind.StrokeText;
  }

  get isText(): boolean {
    return this.kind === OpKind.FillText || this.kind === OpKind.StrokeText;
  }

  get erases(): boolean {
    return this.kind === OpKind.ClearRect || this.style.effects.globalCompositeOperation === 'destination-out';
  }

  /** The rule by which its area is tested; none for a stroke along a path. */
  get rule(): CanvasFillRule | undefined {
    if (this.kind === OpKind.Stroke || this.kind === OpKind.StrokeRect) return undefined;
    return this.kind === OpKind.FillEvenOdd ? 'evenodd' : 'nonzero';
  }
}
