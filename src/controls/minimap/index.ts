import '../../register.js';
import { define } from '../../define.js';
import { FarMinimapElement } from './far-minimap-element.js';

export { FarMinimapElement };

define('far-minimap', FarMinimapElement);

declare global {
  interface HTMLElementTagNameMap {
    'far-minimap': FarMinimapElement;
  }
}
