// Safari's canvas has no `filter`. The functions that treat each channel alone are applied to its pixels by a table.
import type { NativeContext } from '../context/internal.js';
import { clamp } from '../geometry/scalar.js';

/** From a channel's value, between 0 and 1, and the function's amount. */
const TRANSFERS = new Map<string, (value: number, amount: number) => number>([
  ['brightness', (value, amount) => value * amount],
  ['contrast', (value, amount) => (value - 0.5) * amount + 0.5],
  ['invert', (value, amount) => value + Math.min(1, amount) * (1 - 2 * value)],
]);

const warnings = new Set<string>();

function warnOnce(problem: string): void {
  if (!warnings.has(problem)) console.warn(`far-canvas: a layer's filter ${problem} in this browser.`);
  warnings.add(problem);
}

export const canFilter = (): boolean => 'filter' in CanvasRenderingContext2D.prototype;

function tableOf(filter: string): Uint8ClampedArray {
  let values = Array.from({ length: 256 }, (_, value) => value / 255);
  for (const [, name, text] of filter.toLowerCase().matchAll(/([\w-]+)\(([^)]*)\)/g)) {
    const transfer = TRANSFERS.get(name);
    const amount = text.trim() ? parseFloat(text) / (text.includes('%') ? 100 : 1) : 1;
    if (transfer && amount >= 0) values = values.map((value) => clamp(transfer(value, amount), 0, 1));
    else warnOnce(`goes without ${name}()`);
  }
  return Uint8ClampedArray.from(values, (value) => 255 * value);
}

export function filterPixels(context: NativeContext, filter: string): void {
  let image;
  try {
    image = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  } catch {
    return warnOnce('cannot change an image that came from another origin without CORS headers');
  }
  const [table, { data }] = [tableOf(filter), image];
  for (let at = 0; at < data.length; at += 4) {
    data[at] = table[data[at]];
    data[at + 1] = table[data[at + 1]];
    data[at + 2] = table[data[at + 2]];
  }
  context.putImageData(image, 0, 0);
}
