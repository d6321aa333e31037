import '../../register.js';
import { define } from '../../define.js';
import { FarTilesElement } from './far-tiles-element.js';

export { FarTilesElement };
export type { FarTilesEventMap } from './far-tiles-element.js';

define('far-tiles', FarTilesElement);

declare global {
  interface HTMLElementTagNameMap {
    'far-tiles': FarTilesElement;
  }
}
