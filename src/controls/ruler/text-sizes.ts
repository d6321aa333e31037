import { fontOf, lineHeightOf } from '../styles.js';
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
