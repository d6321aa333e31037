import { fontOf, lineHeightOf } from '../styles.js';
import type { Ticks } from '../ticks/ticks.js';
import type { RulerSpec } from './layout.js';
import { HEADING_PADDING, HEADING_WEIGHT } from './styles.js';

/** CSS pixels kept free on each side of a label on a level ruler, since words that are close read as one. */
const LABEL_MARGIN = 2;

let measurer: CanvasRenderingContext2D | undefined;

function widthOf(text: string, font: string): number {
  measurer ??= document.createElement('canvas').getContext('2d')!;
  measurer.font = font;
  // Digits are all as wide as a zero here.
  return measurer.measureText(text.replace(/\d/g, '0')).width;
}

/** The same ticks, with exponents if their labels are wider than `width` and that makes them narrower. */
export function narrowedTo(width: number, made: Ticks, locale: string | undefined, style: CSSStyleDeclaration): Ticks {
  const font = fontOf(style);
  const widest = ({ describe }: Ticks): number =>
    Math.max(0, ...describe(locale).labels.map((label) => widthOf(label, font)));
  const narrow: Ticks = { ...made, describe: (language, ticks) => made.describe(language, ticks, true) };
  const plain = widest(made);
  return plain > width && widest(narrow) < plain ? narrow : made;
}

/** How much of a ruler's length its texts take. */
export function textSizes(
  style: CSSStyleDeclaration,
  isLevel: boolean,
): Pick<RulerSpec, 'sizeOfLabel' | 'sizeOfHeading'> {
  const [plain, bold] = [fontOf(style), fontOf(style, HEADING_WEIGHT)];
  const lineHeight = lineHeightOf(style);
  return {
    sizeOfLabel: (text) => (isLevel ? widthOf(text, plain) + 2 * LABEL_MARGIN : lineHeight),
    sizeOfHeading: (text) => (isLevel ? widthOf(text, bold) + 2 * HEADING_PADDING : lineHeight + HEADING_PADDING),
  };
}
