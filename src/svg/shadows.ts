import type { Box } from '../geometry/box.js';
import { element, matrixText, urlOf } from './markup.js';
import { placedAt } from './matrices.js';
import type { SvgFile } from './svg-file.js';

type Shadow = Pick<CanvasShadowStyles, 'shadowColor' | 'shadowBlur' | 'shadowOffsetX' | 'shadowOffsetY'>;

/** Pixels. A filter costs by its region, and shapes that lie close together can share one on this grid. */
const REGION_STEP = 128;

/**
 * Puts a canvas's shadow under an element. Only a copy is filtered, since viewers turn what they filter into pixels.
 * @param box The element's, if that is known.
 * @param area The bitmap.
 */
export function withShadow(file: SvgFile, markup: string, shadow: Shadow, box: Box | undefined, area: Box): string {
  const { shadowBlur: blur, shadowOffsetX: dx, shadowOffsetY: dy } = shadow;
  const inSight = (box?.moved(dx, dy) ?? area).grown(2 * blur + 1).within(area.grown(2 * blur));
  if (!inSight.hasArea) return markup;
  const { left: x, top: y, width, height } = inSight.roundedOut(REGION_STEP);
  const [color, opacity] = file.colorOf(shadow.shadowColor);
  const steps = [
    element('feFlood', { 'flood-color': color, 'flood-opacity': opacity }),
    element('feComposite', { in2: 'SourceAlpha', operator: 'in' }),
    blur > 0 ? element('feGaussianBlur', { stdDeviation: blur / 2 }) : '',
  ];
  const settings = { filterUnits: 'userSpaceOnUse', x, y, width, height, 'color-interpolation-filters': 'sRGB' };
  const filter = urlOf(file.define('filter', settings, steps.join('')));
  const copy = element('g', { transform: matrixText(placedAt(dx, dy)) }, markup);
  return element('g', { filter, 'aria-hidden': 'true' }, copy) + markup;
}
