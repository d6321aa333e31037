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

/** The elements from an event's target up to, and not including, `ancestor`. */
export function pathWithin(event: Event, ancestor: Element): Element[] {
  const path = event.composedPath();
  return path.slice(0, path.indexOf(ancestor)).filter((node): node is Element => (node as Node).nodeType === 1);
}

/** Elements that have their own use for a press or a key. */
export const CONTROLS =
  'button,input,select,textarea,label,summary,a[href],[controls],[contenteditable]:not([contenteditable=false]),' +
  '[draggable=true],[role=button],[role=link],[role=slider],[role=checkbox],[role=switch]';
