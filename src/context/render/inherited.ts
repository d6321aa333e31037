// What drawing takes from the page round a canvas. A canvas outside a page has none of it.

const SVG = 'http://www.w3.org/2000/svg';

export function styleOf(canvas: HTMLCanvasElement): CSSStyleDeclaration | undefined {
  return canvas.isConnected ? canvas.ownerDocument.defaultView?.getComputedStyle(canvas) : undefined;
}

function shadowHostOf(node: Node): Element | undefined {
  return (node.getRootNode() as ShadowRoot).host;
}

export function languageOf(canvas: Element): string | undefined {
  for (let node: Element | undefined = canvas; node?.closest; node = shadowHostOf(node)) {
    const language = node.closest('[lang]')?.getAttribute('lang');
    if (language) return language;
  }
  return undefined;
}

/** The copies that `borrowFilters` has made for each canvas, by id. */
const borrowed = new WeakMap<Element, Map<string, Element>>();

/**
 * A canvas in a shadow root finds only the SVG filters of that root, so it gets copies of those in the page.
 * @returns Whether there is a new copy.
 */
export function borrowFilters(canvas: HTMLCanvasElement, filter: string): boolean {
  if (!canvas.isConnected || !shadowHostOf(canvas)) return false;
  let hasCopied = false;
  const root = canvas.getRootNode() as ShadowRoot;
  const copies = borrowed.get(canvas) ?? new Map<string, Element>();
  borrowed.set(canvas, copies);
  for (const [, id] of filter.matchAll(/url\(\s*["']?#([^"')\s]+)/g)) {
    const copy = copies.get(id);
    if (!copy && root.getElementById(id)) continue;
    let original: Element | null = null;
    for (let host = shadowHostOf(canvas); host && !original; host = shadowHostOf(host))
      original = (host.getRootNode() as Document).getElementById(id);
    if (original?.localName !== 'filter' || original.isEqualNode(copy?.firstChild ?? null)) continue;
    const holder = canvas.ownerDocument.createElementNS(SVG, 'svg');
    holder.style.cssText = 'position: absolute; width: 0; height: 0';
    holder.append(original.cloneNode(true));
    copy?.remove();
    copies.set(id, root.appendChild(holder));
    hasCopied = true;
  }
  return hasCopied;
}
