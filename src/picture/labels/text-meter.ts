import { measureText, type Renderer, styleOf, type TextSettings } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { shareBeforeAnchor } from '../text-align.js';

/** Widths that are remembered for one font. */
const MAX_WIDTHS = 2 ** 15;

/** One font and alignment, as it works out on a canvas. */
export class TextMeter {
  readonly settings: TextSettings;
  /** What any text covers, from its anchor: a line of the font's height. */
  readonly least: Box;
  readonly #renderer: Renderer;
  readonly #before: number;
  readonly #widths = new Map<string, number>();

  constructor(renderer: Renderer, recorded: TextSettings) {
    this.#renderer = renderer;
    this.settings = renderer.fonts.resolve(recorded);
    this.#before = shareBeforeAnchor(recorded, styleOf(renderer.native.origin)?.direction ?? 'ltr');
    const { fontBoundingBoxAscent, fontBoundingBoxDescent } = measureText(renderer, this.settings, 'x');
    this.least = new Box(0, -fontBoundingBoxAscent, 0, fontBoundingBoxDescent);
  }

  /** From its anchor. */
  boxOf(text: string): Box {
    let width = this.#widths.get(text);
    if (width === undefined) {
      if (this.#widths.size === MAX_WIDTHS) this.#widths.clear();
      this.#widths.set(text, (width = measureText(this.#renderer, this.settings, text).width));
    }
    return new Box(-this.#before * width, this.least.top, (1 - this.#before) * width, this.least.bottom);
  }
}

/** Gives the meter for each recorded font. */
export function metersOn(renderer: Renderer): (settings: TextSettings) => TextMeter {
  const meters = new WeakMap<TextSettings, TextMeter>();
  return (settings) => {
    if (!meters.has(settings)) meters.set(settings, new TextMeter(renderer, settings));
    return meters.get(settings)!;
  };
}

export type Meters = ReturnType<typeof metersOn>;
