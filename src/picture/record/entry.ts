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

export const enum Kind {
  Removed,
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
export interface Style {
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
}

export const DEFAULT_STYLE: Style = { ...DEFAULTS, pickable: true, screenReach: 0, worldReach: 0, blends: false };

export interface PlacedImage {
  readonly image: CanvasImageSource;
  readonly source: SourceRect | undefined;
}

/** One painting call on its way into a page or out of one. The object is reused. */
export class Entry {
  kind = Kind.Removed;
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
    return this.kind === Kind.Stroke || this.kind === Kind.StrokeRect || this.kind === Kind.StrokeText;
  }

  get isText(): boolean {
    return this.kind === Kind.FillText || this.kind === Kind.StrokeText;
  }

  get erases(): boolean {
    return this.kind === Kind.ClearRect || this.style.effects.globalCompositeOperation === 'destination-out';
  }

  /** The rule by which its area is tested; none for a stroke along a path. */
  get rule(): CanvasFillRule | undefined {
    if (this.kind === Kind.Stroke || this.kind === Kind.StrokeRect) return undefined;
    return this.kind === Kind.FillEvenOdd ? 'evenodd' : 'nonzero';
  }
}
