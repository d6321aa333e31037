import { parentOf } from '../../input/listen.js';

const PAGE_COLOR = '--far-page-color';

/** The nearest opaque background behind an element. A computed colour has an alpha only if that is below 1. */
function colorBehind(element: Element): string | undefined {
  for (let parent = parentOf(element); parent; parent = parentOf(parent)) {
    const { backgroundColor } = getComputedStyle(parent);
    if (!/rgba|\//.test(backgroundColor)) return backgroundColor;
  }
  return undefined;
}

/** In full screen an element leaves its page behind, so it takes along the colour that it was drawn for. */
export function carryPageColor(canvas: HTMLElement): void {
  canvas.style.setProperty(PAGE_COLOR, (canvas.matches(':fullscreen') && colorBehind(canvas)) || null);
}
