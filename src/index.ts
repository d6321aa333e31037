import { define } from './define.js';
import { FarAnchorElement, FarCanvasElement } from './element/index.js';

export * from './context/index.js';
export * from './element/index.js';

define('far-canvas', FarCanvasElement);
define('far-anchor', FarAnchorElement);

declare global {
  interface HTMLElementTagNameMap {
    'far-canvas': FarCanvasElement;
    'far-anchor': FarAnchorElement;
  }
}
