import type { Box } from '../geometry/box.js';
import { element, urlOf } from './markup.js';
import type { SvgFile } from './svg-file.js';

type Shadow = Pick<CanvasShadowStyles, 'shadowColor' | 'shadowBlur' | 'shadowOffsetX' | 'shadowOffsetY'>;

/** A reference to a filter that casts a canvas's shadow. It is spelt out, since some editors lack `feDropShadow`. */
export function shadowFilter(file: SvgFile, shadow: Shadow, area: Box): string {
  const { shadowBlur, shadowOffsetX: dx, shadowOffsetY: dy } = shadow;
  const [color, opacity] = file.colorOf(shadow.shadowColor);
  const {
    left: x,
    top: y,
    width,
    height,
  } = area
    .moved(-dx, -dy)
    .includeBox(area)
    .grown(2 * shadowBlur)
    .roundedOut();
  const steps = [
    shadowBlur > 0 ? element('feGaussianBlur', { stdDeviation: shadowBlur / 2 }) : '',
    element('feOffset', { dx, dy, result: 'shape' }),
    element('feFlood', { 'flood-color': color, 'flood-opacity': opacity }),
    element('feComposite', { in2: 'shape', operator: 'in' }),
    element('feComposite', { in: 'SourceGraphic' }),
  ];
  const region = { filterUnits: 'userSpaceOnUse', x, y, width, height };
  return urlOf(file.define('filter', { ...region, 'color-interpolation-filters': 'sRGB' }, steps.join('')));
}
