import '../../register.js';
import { define } from '../../define.js';
import { FarScaleBarElement } from './far-scale-bar-element.js';

export { FarScaleBarElement };

define('far-scale-bar', FarScaleBarElement);

declare global {
  interface HTMLElementTagNameMap {
    'far-scale-bar': FarScaleBarElement;
  }
}
