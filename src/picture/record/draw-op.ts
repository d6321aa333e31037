import {
  type Clip,
  DEFAULTS,
  type Effects,
  isShape,
  type LineSettings,
  type Paint,
  type Shape,
  type SourceRect,
  type TextSettings,
} from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import { Transform } from '../../geometry/transform.js';

export const enum OpKind {
  FillRect,
  StrokeRect,
  ClearRect,
  FillText,
  StrokeText,
  Image,
  /** Another picture, by reference. */
  Placement,
  Label,
  // The kinds that have a path come last.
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
  readonly group: unknown;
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
  group: undefined,
  pickable: true,
  screenReach: 0,
  worldReach: 0,
  blends: false,
  hasEffects: false,
};

export interface PlacedImage {
  readonly image: CanvasImageSource;
  readonly source: SourceRect | undefined;
  /** The image or its copy, and the memory that this takes. Calls that have the same one count it once. */
  readonly held: object;
  readonly bytes: number;
}

/** A `fillLabel` call. Its anchor is the origin of its op's transform. */
export interface Label {
  readonly text: string;
  readonly priority: number;
  /** In user units, from the anchor. */
  readonly within: Box | undefined;
  readonly halo: string | undefined;
  /** CSS pixels. */
  readonly offsetX: number;
  readonly offsetY: number;
  /** The serial number of the next shape, which tells whether it came before the labels of a placement. */
  nextSerial: number;
}

export function isStrokeKind(kind: OpKind): boolean {
  return kind === OpKind.Stroke || kind === OpKind.StrokeRect || kind === OpKind.StrokeText;
}

export function erases(kind: OpKind, { effects }: OpStyle): boolean {
  return kind === OpKind.ClearRect || effects.globalCompositeOperation === 'destination-out';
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
  /** The `PictureContent` of a placement. */
  placed: object | undefined = undefined;
  label: Label | undefined = undefined;

  /** What a page keeps of a call without a path, beside its numbers. */
  get object(): unknown {
    if (this.isText) return this.text;
    return this.kind === OpKind.Image ? this.image : this.kind === OpKind.Label ? this.label : this.placed;
  }

  get isStroke(): boolean {
    return isStrokeKind(this.kind);
  }

  get isText(): boolean {
    return this.kind === OpKind.FillText || this.kind === OpKind.StrokeText;
  }

  /** The rule by which its area is tested; none for a stroke along a path. */
  get rule(): CanvasFillRule | undefined {
    if (this.kind === OpKind.Stroke || this.kind === OpKind.StrokeRect) return undefined;
    return this.kind === OpKind.FillEvenOdd ? 'evenodd' : 'nonzero';
  }
}

/** A copy of an op with another line width, or under a transform. The copy has no clip. */
export function restyledOp(op: DrawOp, lineWidth: number | undefined, outer: Transform | undefined): DrawOp {
  const copy = Object.assign(new DrawOp(), op);
  copy.style = { ...op.style, lineWidth: lineWidth ?? op.style.lineWidth, clip: undefined };
  if (!outer) return copy;
  const moved = (inner: Transform): Transform => new Transform().compose(outer, inner);
  const { path } = op;
  copy.transform = moved(op.transform);
  if (op.kind >= OpKind.Fill && isShape(path!)) {
    const runs = path.runs?.map((run) => ({ ...run, frame: moved(run.frame) }));
    copy.path = { data: path.data, frame: path.frame && moved(path.frame), runs };
  }
  return copy;
}
