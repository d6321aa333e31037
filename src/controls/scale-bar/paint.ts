import type { Size } from '../../camera/screen.js';
import type { FarContext } from '../../context/index.js';
import { fontOf, lineHeightOf } from '../styles.js';
import { BAR_HEIGHT } from './styles.js';

/** Where a box starts, at the same distance as on the page from the edge that holds it. */
function startOf(isHeldAtStart: boolean, before: string, after: string, size: number, room: number): number {
  return Math.round(isHeldAtStart ? parseFloat(before) || 0 : room - (parseFloat(after) || 0) - size);
}

/**
 * Draws a scale bar into an export, as its styles draw it on the page.
 * @param place The control's computed style. @param style The computed style of its box.
 */
export function paintScaleBar(
  ctx: FarContext,
  image: Size,
  bar: { shown: string; width: number },
  place: CSSStyleDeclaration,
  style: CSSStyleDeclaration,
): void {
  const [top, side, bottom] = [style.paddingTop, style.paddingLeft, style.paddingBottom].map(parseFloat);
  const lineHeight = lineHeightOf(style);
  Object.assign(ctx, { font: fontOf(style), textBaseline: 'middle', textAlign: 'left' });
  const width = Math.max(bar.width, ctx.measureText(bar.shown).width) + 2 * side;
  const height = top + lineHeight + BAR_HEIGHT + bottom;
  ctx.translate(
    startOf(style.left !== 'auto' || style.right === 'auto', place.left, place.right, width, image.width),
    startOf(style.top !== 'auto' || style.bottom === 'auto', place.top, place.bottom, height, image.height),
  );

  ctx.roundRect(0, 0, width, height, parseFloat(style.borderTopLeftRadius) || 0);
  Object.assign(ctx, { fillStyle: style.backgroundColor, strokeStyle: style.borderTopColor, lineWidth: 2 });
  ctx.stroke();
  ctx.fill();
  ctx.fillStyle = style.color;
  ctx.fillText(bar.shown, side, top + lineHeight / 2);
  const barTop = top + lineHeight;
  for (const end of [0, bar.width - 1]) ctx.fillRect(side + end, barTop, 1, BAR_HEIGHT);
  ctx.fillRect(side, barTop + BAR_HEIGHT - 2, bar.width, 2);
}
