// A browser may clear any canvas at any time, as when its GPU process ends. So whatever keeps pixels in a canvas notes
// the count here, and makes them anew when that has changed.

let count = 0;

/** Each is called whenever the count changes. They are weak, since an element may go with its window and never say so. */
export const lossListeners = new Set<WeakRef<() => void>>();

export const lossCount = (): number => count;

function noteLoss(): void {
  count++;
  for (const listener of lossListeners) listener.deref()?.();
}

/** The end of a loss counts too, since what was drawn during it is gone as well. */
export function watchForLoss(canvas: HTMLCanvasElement): void {
  for (const type of ['contextlost', 'contextrestored']) canvas.addEventListener?.(type, noteLoss);
}
