// Whose a gesture is. It is decided here, at its first event, and it keeps that owner to its end.
import type { InputHost } from './intents.js';
import { windowOf } from './listen.js';

/**
 * - `page`: the element leaves it alone.
 * - `child`: something in the element has its own use for it.
 * - `control`: the same, but a finger on it may still join a pinch.
 * - `world`: it is the view's, unless a listener claims it.
 */
export type GestureOwner = 'page' | 'child' | 'control' | 'world';

/** Elements that take typing. */
export const TEXT_FIELDS =
  'input:not([type=button],[type=submit],[type=reset],[type=checkbox],[type=radio],[type=range],[type=color]),' +
  'select,textarea,[contenteditable]:not([contenteditable=false])';

/** Elements that have their own use for a press or a key. */
export const CONTROLS =
  `${TEXT_FIELDS},input,button,label,summary,a[href],[controls],` +
  '[draggable=true],[role=button],[role=link],[role=slider],[role=checkbox],[role=switch]';

/** The elements from an event's target up to, and not including, the host; none for the host's own parts. */
function childrenUnder(event: Event, { element }: InputHost): Element[] {
  const path = event.composedPath() as Node[];
  return path
    .slice(0, path.indexOf(element))
    .filter((node): node is Element => node.nodeType === 1 && node.getRootNode() !== element.shadowRoot);
}

/** Dialogs and popovers are drawn over the page, and not in the world. */
function isOverPage(node: Element): boolean {
  return node.hasAttribute('popover') || (node.localName === 'dialog' && node.matches(':modal'));
}

function scrollsAlong(node: Element, axis: 'X' | 'Y'): boolean {
  const overflows = axis === 'X' ? node.scrollWidth > node.clientWidth : node.scrollHeight > node.clientHeight;
  return overflows && /auto|scroll/.test(windowOf(node).getComputedStyle(node)[`overflow${axis}`]);
}

const scrolls = (node: Element): boolean => scrollsAlong(node, 'Y') || scrollsAlong(node, 'X');

function isOnScrollbar({ offsetX, offsetY }: MouseEvent, node: Element): boolean {
  return scrolls(node) && (offsetX < 0 || offsetX >= node.clientWidth || offsetY >= node.clientHeight);
}

/** CSS pixels. Browsers make the grip of a resizable box about this large. */
const GRIP_SIZE = 16;

function isOnResizeGrip({ offsetX, offsetY }: MouseEvent, node: Element): boolean {
  const { resize, overflowX, direction } = windowOf(node).getComputedStyle(node);
  if (resize === 'none' || overflowX === 'visible' || overflowX === 'clip') return false;
  const fromSide = direction === 'rtl' ? offsetX : node.clientWidth - offsetX;
  return Math.max(fromSide, node.clientHeight - offsetY) <= GRIP_SIZE;
}

/** Whose a pointer is by where it is, whatever the filter would say. */
export function ownerByPlace(event: MouseEvent, host: InputHost): GestureOwner {
  const path = childrenUnder(event, host);
  if (path.length === 0) return 'world';
  if (!path.some((node) => host.isAnchor(node))) return 'child';
  if (path.some((node) => isOverPage(node) || host.isActiveCanvas(node))) return 'child';
  const isFinger = (event as PointerEvent).pointerType === 'touch';
  if (isOnResizeGrip(event, path[0]) || (isFinger ? path.some(scrolls) : isOnScrollbar(event, path[0]))) return 'child';
  return path.some((node) => node.matches(CONTROLS)) ? 'control' : 'world';
}

export function ownerOfPress(event: MouseEvent, host: InputHost): GestureOwner {
  const owner = host.regionOf(event) ? 'world' : ownerByPlace(event, host);
  return owner === 'child' || host.accepts(event) ? owner : 'page';
}

/** Whose the burst is that begins with this event. No child scrolls with ctrl or cmd. */
export function ownerOfWheel(event: WheelEvent, host: InputHost): GestureOwner {
  const path = childrenUnder(event, host);
  const isSideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
  const hasCommand = event.ctrlKey || event.metaKey;
  if (path.some((node) => isOverPage(node) || (!hasCommand && scrollsAlong(node, isSideways ? 'X' : 'Y'))))
    return 'child';
  return 'world';
}
