import '../../register.js';
import { define } from '../../define.js';
import { FarRulerElement } from './far-ruler-element.js';

export { FarRulerElement };
export type { Edge } from '../rulers.js';

define('far-ruler', FarRulerElement);

declare global {
  interface HTMLElementTagNameMap {
    'far-ruler': FarRulerElement;
  }
}
