/** Modes in which even a shape that covers nothing clears what it does not cover. */
const CLEARING_MODES = /^(copy|source-(in|out)|destination-(in|atop))$/;

/** Whether a call changes pixels however far away its shape is. An SVG filter can paint where nothing was drawn. */
export function isUnbounded(compositeOperation: string, filter: string): boolean {
  return CLEARING_MODES.test(compositeOperation) || filter.includes('url(');
}
