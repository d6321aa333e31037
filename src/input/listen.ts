import type { InputHost } from './intents.js';

/** Listens until `signal` aborts. The view's own events go out after the handler has finished. */
export function listen<E extends Event>(
  host: InputHost,
  target: EventTarget,
  type: string,
  handler: (event: E) => void,
  options: AddEventListenerOptions & { signal: AbortSignal },
): void {
  target.addEventListener(type, (event) => host.batch(() => handler(event as E)), { passive: false, ...options });
}

export function windowOf(node: Node): Window & typeof globalThis {
  return node.ownerDocument?.defaultView ?? window;
}

/** The parent as the page is rendered: through slots, and out of shadow roots. */
export function parentOf(element: Element): Element | undefined {
  return element.assignedSlot ?? element.parentElement ?? (element.getRootNode() as ShadowRoot).host;
}
