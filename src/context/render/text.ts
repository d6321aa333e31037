import { Box } from '../../geometry/box.js';
import { stretch } from '../../geometry/mapping.js';
import type { TextSettings } from '../groups.js';
import { penPixels, reachOfPen } from './pens.js';
import type { Renderer } from './renderer.js';

/** Pixels. Taller text is not drawn: in 32 bits, no part of it would be near its place. */
const TALLEST = 2 ** 30;

/** An upper bound on what letter and word spacing add to one character, in user units. */
function spacingOf({ letterSpacing, wordSpacing, font }: TextSettings): number {
  if (letterSpacing === '0px' && wordSpacing === '0px') return 0;
  const bound = (length: string): number =>
    Math.abs(parseFloat(length)) * (length.endsWith('px') ? 1 : Math.max(100, 2 * font.size));
  return bound(letterSpacing) + bound(wordSpacing);
}

/** How many times larger a relative font may turn out on another canvas: its em is 10 px on one outside a page. */
const RELATIVE_ROOM = 8;

/** Letters that are neither wide ligatures nor stacked accents. */
const ORDINARY = /^[ -\u02ff\u0370-\u0482\u2010-\u2027\u3041-\u9fff]*$/;

/**
 * A box round text in any font, from its anchor and either way up. Measuring costs as much as
 * drawing, and a font may arrive later, so it is generous.
 */
export function textBoundsOf(settings: TextSettings, text: string, out = new Box()): Box {
  const { font, textAlign } = settings;
  const size = font.relative ? RELATIVE_ROOM * font.size : font.size;
  const spacing = spacingOf(settings) * text.length;
  const isOrdinary = ORDINARY.test(text);
  const overhang = size * (isOrdinary ? 2 : 10) + spacing;
  const length = 2 * size * text.length;
  const upward = size * (isOrdinary ? 2.5 : 4 + text.length / 2);
  const before = textAlign === 'left' ? 0 : textAlign === 'center' ? length / 2 : length;
  const after = textAlign === 'right' ? 0 : textAlign === 'center' ? length / 2 : length;
  return out.set(-before - overhang, -upward, after + overhang, upward);
}

export function drawText(
  renderer: Renderer,
  isStroke: boolean,
  text: string,
  x: number,
  y: number,
  maxWidth?: number,
): void {
  const { space, state, context } = renderer;
  const { size, unit } = state.text.font;
  const pixels = stretch(space.toBitmap);
  // Measuring costs as much as drawing, so these bounds are generous: wide ligatures, stacked accents.
  const across = (2 * size + spacingOf(state.text)) * text.length + 10 * size;
  const upward = size * (4 + text.length / 2);
  const margin = isStroke ? reachOfPen(state) * penPixels(space, state) : 0;
  // Where doubles are coarser than the text, x - across is x again; the margin makes up for it.
  const slack = (Math.abs(x) + Math.abs(y)) * Number.EPSILON * pixels;
  if (size * pixels > TALLEST || space.sizeInView(x - across, y - upward, 2 * across, 2 * upward, margin + slack) < 0) {
    return renderer.paintNothing();
  }

  // Paint units must be the pixels of the shaped font, whatever the paint.
  const paint = isStroke ? state.strokeStyle : state.fillStyle;
  if (typeof paint === 'string') space.useUserSpace(1 / unit);
  else if (paint.resolve) space.useStableUserSpace(1 / unit);
  else space.useUserSpaceAt(1 / unit, 0, 0);
  if (renderer.isUpsideDown) space.mirror();
  if (isStroke) renderer.commitStroke();
  else renderer.commitFill();
  renderer.fonts.apply(state.text);
  const paintX = space.toPaint.x(x, y);
  const paintY = space.toPaint.y(x, y);
  if (maxWidth !== undefined) context[isStroke ? 'strokeText' : 'fillText'](text, paintX, paintY, maxWidth / unit);
  else if (isStroke) context.strokeText(text, paintX, paintY);
  else context.fillText(text, paintX, paintY);
}

export function measureText({ fonts, context }: Renderer, settings: TextSettings, text: string): TextMetrics {
  fonts.apply(settings);
  const metrics = context.measureText(text);
  const { unit } = settings.font;
  if (unit === 1) return metrics;
  const scaled = Object.create(Object.getPrototypeOf(metrics));
  for (const name in metrics) {
    const value = metrics[name as keyof TextMetrics];
    if (typeof value === 'number') Object.defineProperty(scaled, name, { value: value * unit, enumerable: true });
  }
  return scaled;
}
