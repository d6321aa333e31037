import { getOrInsert, measureText, type Renderer, styleOf, type TextSettings } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { shareBeforeAnchor } from '../text-align.js';

/** Widths that are remembered for one font. */
const MAX_WIDTHS = 2 ** 15;
/** Letters below this code point don't join or combine, and kerning leaves a text at least this share of their widths. */
const SIMPLE_LETTERS = 0x250;
const LEAST_KERNED = 0.8;

/** One font and alignment, as it works out on a canvas. */
export class TextMeter {
  readonly settings: TextSettings;
  readonly #renderer: Renderer;
  readonly #before: number;
  readonly #ascent: number;
  readonly #descent: number;
  readonly #widths = new Map<string, number>();
  readonly #letterWidths: number[] = [];

  constructor(renderer: Renderer, recorded: TextSettings) {
    this.#renderer = renderer;
    this.settings = renderer.fonts.resolve(recorded);
    this.#before = shareBeforeAnchor(recorded, styleOf(renderer.native.origin)?.direction ?? 'ltr');
    const metrics = measureText(renderer, this.settings, 'x');
    this.#ascent = metrics.fontBoundingBoxAscent;
    this.#descent = metrics.fontBoundingBoxDescent;
  }

  get lineHeight(): number {
    return this.#ascent + this.#descent;
  }

  /** From its anchor. */
  boxOf(text: string): Box {
    return this.#boxFor(this.#widthOf(text));
  }

  /** A box that the text's own holds. It is much quicker to find. */
  leastBoxOf(text: string): Box {
    let width = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < SIMPLE_LETTERS) width += this.#letterWidths[code] ??= this.#widthOf(text[at]);
    }
    return this.#boxFor(LEAST_KERNED * width);
  }

  #boxFor(width: number): Box {
    return new Box(-this.#before * width, -this.#ascent, (1 - this.#before) * width, this.#descent);
  }

  #widthOf(text: string): number {
    let width = this.#widths.get(text);
    if (width === undefined) {
      if (this.#widths.size === MAX_WIDTHS) this.#widths.clear();
      this.#widths.set(text, (width = measureText(this.#renderer, this.settings, text).width));
    }
    return width;
  }
}

/** Gives the meter for each recorded font. */
export function metersOn(renderer: Renderer): (settings: TextSettings) => TextMeter {
  const meters = new WeakMap<TextSettings, TextMeter>();
  return (settings) => getOrInsert(meters, settings, () => new TextMeter(renderer, settings));
}

export type Meters = ReturnType<typeof metersOn>;
