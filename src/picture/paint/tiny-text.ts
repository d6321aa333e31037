// Text that is too small to read is a line with as much ink. Text that two scales squeeze thin is a row of upright lines.
import { canReadPixels, getOrInsert, type Renderer, styleOf } from '../../context/internal.js';
import { type Mapping, stretch } from '../../geometry/mapping.js';
import { hypot } from '../../geometry/scalar.js';
import { Segment } from '../../rasterizer/segment.js';
import type { OpStyle } from '../record/draw-op.js';
import { shareBeforeAnchor } from '../text-align.js';
import { GlyphMeter } from './glyph-meter.js';

/** Pixels of an em, along its shorter axis, below which text counts as squeezed. */
const SQUEEZED = 0.25;
/** Ems that the ink of a line of text is high. */
const INK_HEIGHT = 0.7;
/** Ems from each baseline down to the middle of the ink. */
const INK_BELOW: Record<string, number> = { top: 0.5, hanging: 0.4, middle: 0, alphabetic: -0.3 };

/** A call that draws text. */
export interface TextCall {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  /** Its `maxWidth`, or NaN. */
  readonly width: number;
  readonly style: OpStyle;
  /** That of a stroke, and else 0. */
  readonly lineWidth: number;
  readonly isUpsideDown: boolean;
}

/** Where the ink of text lies, in user units from its anchor. */
interface TextInk {
  readonly left: number;
  readonly width: number;
  readonly middle: number;
  readonly height: number;
  readonly area: number;
}

const line = new Segment();

export class TinyText {
  readonly #host: Renderer;
  readonly #meters = new Map<OpStyle['text'], Map<number, GlyphMeter>>();
  #direction: string | undefined;
  #canReadPixels: boolean | undefined;

  constructor(host: Renderer) {
    this.#host = host;
  }

  /** @param limit Pixels of an em, from which text has a form. */
  isTiny({ style, lineWidth }: TextCall, mapping: Mapping, limit = 1): boolean {
    const { size } = this.#meterFor(style, 0).settings.font;
    const { a, b, c, d } = mapping;
    const isPenWide = lineWidth > size || (lineWidth > 0 && style.line.strokeUnits === 'screen');
    return (
      size > 0 &&
      !isPenWide &&
      (size * stretch(mapping) < limit || size * Math.min(hypot(a, b), hypot(c, d)) < SQUEEZED)
    );
  }

  inkOf({ text, width: maxWidth, style, lineWidth, isUpsideDown }: TextCall): TextInk {
    const meter = this.#meterFor(style, lineWidth);
    const { font, textBaseline } = meter.settings;
    const { advance, ink } = meter.measure(text);
    const width = advance > maxWidth ? maxWidth : advance;
    this.#direction ??= styleOf(this.#host.native.origin)?.direction ?? 'ltr';
    return {
      left: -width * shareBeforeAnchor(meter.settings, this.#direction),
      width,
      middle: font.size * (INK_BELOW[textBaseline] ?? -0.5) * (isUpsideDown ? -1 : 1),
      height: font.size * INK_HEIGHT,
      area: (ink * width) / advance || 0,
    };
  }

  /** Gives the lines that stand for tiny text, in pixels. */
  forEachLine(call: TextCall, mapping: Mapping, visit: (line: Segment) => void): void {
    const { left, width, middle, height, area } = this.inkOf(call);
    const { a, b, c, d } = mapping;
    const x = mapping.x(call.x, call.y) + a * left + c * middle;
    const y = mapping.y(call.x, call.y) + b * left + d * middle;
    const isUpright = height * hypot(c, d) > 1.5;
    const count = isUpright ? Math.ceil(width * hypot(a, b)) : 1;
    for (let at = 0.5; at < count; at++) {
      const middleX = x + (a * width * at) / count;
      const middleY = y + (b * width * at) / count;
      const halfX = (isUpright ? c * height : a * width) / 2;
      const halfY = (isUpright ? d * height : b * width) / 2;
      line.set(middleX - halfX, middleY - halfY, middleX + halfX, middleY + halfY);
      line.ink = (Math.abs(a * d - b * c) * area) / count / (2 * Math.max(Math.abs(halfX), Math.abs(halfY)));
      visit(line);
    }
  }

  #meterFor({ text }: OpStyle, lineWidth: number): GlyphMeter {
    const host = this.#host;
    const byPen = this.#meters.get(text) ?? getOrInsert(this.#meters, text, () => new Map());
    return (
      byPen.get(lineWidth) ??
      getOrInsert(byPen, lineWidth, () => {
        const settings = text.font.relative ? host.fonts.resolve(text) : text;
        return new GlyphMeter(settings, lineWidth, () => (this.#canReadPixels ??= canReadPixels(host.root.context)));
      })
    );
  }
}
