import type { FarContext } from '../../context/index.js';
import type { FarCanvasElement } from '../../element/index.js';
import { finalCanvasOf } from '../bitmap.js';

/** Whether an element's view is moving, and the promise of a sharp frame once it rests. */
export interface MotionWatch {
  isMoving: boolean;
  needsSharpening: boolean;
}

const watches = new WeakMap<Element, MotionWatch>();

/** @returns Nothing unless the context draws, in the end, on a `<far-canvas>`. */
export function watchMotion(ctx: FarContext): MotionWatch | undefined {
  const element = (finalCanvasOf(ctx).getRootNode?.() as ShadowRoot | undefined)?.host as FarCanvasElement | undefined;
  if (!element?.requestDraw) return undefined;
  if (!watches.has(element)) {
    const watch = { isMoving: element.isAnimating || element.isDragging, needsSharpening: false };
    watches.set(element, watch);
    // The events of a canvas inside this one bubble through it.
    element.addEventListener('viewchange', ({ target }) => (watch.isMoving ||= target === element));
    element.addEventListener('viewchangeend', ({ target }) => {
      if (target !== element) return;
      if (watch.needsSharpening) element.requestDraw();
      watch.isMoving = watch.needsSharpening = false;
    });
  }
  return watches.get(element);
}
