import '../../register.js';
import { define } from '../../define.js';
import { FarButtonsElement } from './far-buttons-element.js';

export { FarButtonsElement };

define('far-buttons', FarButtonsElement);

declare global {
  interface HTMLElementTagNameMap {
    'far-buttons': FarButtonsElement;
  }
}
