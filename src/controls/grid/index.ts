import '../../register.js';
import { define } from '../../define.js';
import { FarGridElement } from './far-grid-element.js';

export { FarGridElement };

define('far-grid', FarGridElement);

declare global {
  interface HTMLElementTagNameMap {
    'far-grid': FarGridElement;
  }
}
