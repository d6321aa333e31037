import { FarAnchorElement, FarCanvasElement } from './element/index.js';

export * from './context/index.js';
export * from './element/index.js';

/** A second copy of the script leaves the first in place, and a server has nothing to register with. */
function define(name: string, element: CustomElementConstructor): void {
  if (globalThis.customElements && !customElements.get(name)) customElements.define(name, element);
}

define('far-canvas', FarCanvasElement);
define('far-anchor', FarAnchorElement);

declare global {
  interface HTMLElementTagNameMap {
    'far-canvas': FarCanvasElement;
    'far-anchor': FarAnchorElement;
  }
}
