// Fills contours that may cross or overlap. Several scanlines run through each row of pixels. Along each, the crossings are
// sorted, and the fill rule tells which of them begin or end a span.
import { cells } from './cells.js';
import type { Contours } from './contours.js';
import type { Surface } from './surface.js';

/** Scanlines: at least this many in a pixel, as in browsers, and this many through a shape, however small it is. */
const LEAST_PER_PIXEL = 4;
const LEAST_PER_SHAPE = 24;
const MOST_PER_PIXEL = 2 ** 16;
/** And this many through each of its parts, if those are thin, but no more than so many in a pixel for that. */
const THIN_PARTS = { least: 2, mostPerPixel: 64 };
/** Crossings. No scanlines are added that could make more, and room for more is given back. */
const MOST_CROSSINGS = 2 ** 18;
/** The steps of x across a shape. A crossing's key is twice its step, and one more if its edge runs down. */
const STEPS = 2 ** 29;
/** Crossings. More than this are sorted by the engine, and not by insertion. */
const FEW = 48;

/** Each crossing's key, and the crossing before it on its scanline, or -1. */
let keys: Int32Array = new Int32Array(1024);
let links: Int32Array = new Int32Array(1024);
/** The last crossing of each scanline, or -1. */
let heads = new Int32Array(256);
let sorted: Int32Array = new Int32Array(1024);

function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}

/** The scanlines through one shape. The object is reused. */
class Scanlines {
  perPixel = 0;
  /** The number of the first, counted from the top of the cells, and how many there are. */
  first = 0;
  count = 0;
  /** The x of the first step, in the cells, and the pixels in a step. */
  left = 0.5;
  step = 0.5;

  layOver({ bounds, length, fanArea }: Contours): void {
    let perPixel = LEAST_PER_PIXEL;
    const forParts = Math.min(THIN_PARTS.mostPerPixel, (THIN_PARTS.least * length) / (2 * fanArea));
    const wanted = Math.min(MOST_PER_PIXEL, Math.max(LEAST_PER_SHAPE / bounds.height, forParts));
    while (perPixel < wanted && 2 * perPixel * length < MOST_CROSSINGS) perPixel *= 2;
    this.perPixel = perPixel;
    this.first = Math.floor(Math.max(0, bounds.top - cells.top) * perPixel) | 0;
    this.count = (Math.ceil(Math.min(cells.height, bounds.bottom - cells.top) * perPixel) - this.first) | 0;
    this.left = Math.max(0, bounds.left - cells.left);
    this.step = (Math.min(cells.width, bounds.right - cells.left) - this.left) / STEPS;
  }
}

const scanlines = new Scanlines();

function findCrossings({ points, ends, count }: Contours): void {
  const { perPixel, count: lines } = scanlines;
  // In these units, scanline n lies at y = n, and x is in steps.
  const originY = cells.top + (scanlines.first + 0.5) / perPixel;
  const originX = cells.left + scanlines.left;
  const stepsPerPixel = 1 / scanlines.step;
  if (heads.length < lines) heads = new Int32Array(2 * lines);
  for (let line = 0; line < lines; line++) heads[line] = -1;
  let total = 0;
  for (let contour = 0, at = 0; contour < count; contour++) {
    const end = ends[contour];
    let lastY = (points[end - 1] - originY) * perPixel;
    let lastLine = lastY <= 0 ? 0 : lastY < lines ? Math.ceil(lastY) | 0 : lines;
    for (let last = end - 2; at < end; last = at, at += 2) {
      const y = (points[at + 1] - originY) * perPixel;
      const nextLine = y <= 0 ? 0 : y < lines ? Math.ceil(y) | 0 : lines;
      if (nextLine !== lastLine) {
        const down = nextLine > lastLine ? 1 : 0;
        const x = (points[at] - originX) * stepsPerPixel;
        const slope = ((points[at] - points[last]) * stepsPerPixel) / (y - lastY);
        for (let line = down ? lastLine : nextLine, stop = down ? nextLine : lastLine; line < stop; line++) {
          if (total === keys.length) [keys, links, sorted] = [doubled(keys), doubled(links), doubled(sorted)];
          const crossing = x + slope * (line - y);
          keys[total] = ((crossing > 0 ? (crossing < STEPS ? crossing : STEPS - 1) : 0) << 1) | down;
          links[total] = heads[line];
          heads[line] = total++;
        }
      }
      lastY = y;
      lastLine = nextLine;
    }
  }
}

/** Puts the keys of a scanline in `sorted`. @returns How many there are. */
function sortCrossings(line: number): number {
  let count = 0;
  for (let crossing = heads[line]; crossing >= 0; crossing = links[crossing]) {
    const key = keys[crossing];
    let at = count++;
    if (count <= FEW) for (; at > 0 && sorted[at - 1] > key; at--) sorted[at] = sorted[at - 1];
    sorted[at] = key;
  }
  if (count > FEW) sorted.subarray(0, count).sort();
  return count;
}

export function fillByWinding(surface: Surface, contours: Contours, rule: 'nonzero' | 'evenodd'): void {
  if (!cells.cover(surface, contours.bounds, contours.coverage)) return;
  scanlines.layOver(contours);
  findCrossings(contours);
  const { perPixel, first, count, left, step } = scanlines;
  const values = cells.reserve(1);
  const windingBits = rule === 'evenodd' ? 1 : -1;
  for (let row = 0, line = 0; line < count; row++) {
    let [fromColumn, lastColumn] = [cells.width, -1];
    for (const end = Math.min(count, (row + 1) * perPixel - first); line < end; line++) {
      let rise = 1 / perPixel;
      for (let at = 0, crossings = sortCrossings(line), winding = 0; at < crossings; at++) {
        const wasOutside = (winding & windingBits) === 0;
        winding += 2 * (sorted[at] & 1) - 1;
        if (!wasOutside && (winding & windingBits) !== 0) continue;
        const x = left + step * (sorted[at] >> 1);
        const column = x | 0;
        values[column] += rise * (column + 1 - x);
        values[column + 1] += rise * (x - column);
        rise = -rise;
        if (column < fromColumn) fromColumn = column;
        if (column > lastColumn) lastColumn = column;
      }
    }
    if (lastColumn >= 0) cells.sweep(surface, row, 0, fromColumn, Math.min(cells.width, lastColumn + 1));
  }
  if (keys.length > MOST_CROSSINGS)
    [keys, links, sorted] = [keys.slice(0, 1024), links.slice(0, 1024), sorted.slice(0, 1024)];
}
