// Registers the canvas and its anchor. Controls import this and not the main entry, whose other exports they don't need.
import { define } from './define.js';
import { FarAnchorElement, FarCanvasElement } from './element/index.js';

define('far-canvas', FarCanvasElement);
define('far-anchor', FarAnchorElement);

declare global {
  interface HTMLElementTagNameMap {
    'far-canvas': FarCanvasElement;
    'far-anchor': FarAnchorElement;
  }
}
