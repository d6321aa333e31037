/** A second copy of the script leaves the first in place, and a server has nothing to register with. */
export function define(name: string, element: CustomElementConstructor): void {
  if (globalThis.customElements && !customElements.get(name)) customElements.define(name, element);
}
