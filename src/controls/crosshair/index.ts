import '../../register.js';
import { define } from '../../define.js';
import { FarCrosshairElement } from './far-crosshair-element.js';

export { FarCrosshairElement };
export type { CrosshairDetail, FarCrosshairEventMap } from './far-crosshair-element.js';

define('far-crosshair', FarCrosshairElement);

declare global {
  interface HTMLElementTagNameMap {
    'far-crosshair': FarCrosshairElement;
  }
}
