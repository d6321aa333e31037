// Fills contours by the exact area that they cover of each pixel.
import { cells } from './cells.js';
import type { Contours } from './contours.js';
import type { Surface } from './surface.js';

/** Adds the edge between two points to the cells. What lies to their left counts as lying on their left side. */
function addEdge(points: Float64Array, from: number, to: number): void {
  const { values, spans, left, top, width, height } = cells;
  const isDown = points[from + 1] < points[to + 1];
  const upper = isDown ? from : to;
  const lower = isDown ? to : from;
  const upperY = points[upper + 1] - top;
  const lowerY = points[lower + 1] - top;
  const slope = (points[lower] - points[upper]) / (lowerY - upperY);
  const endY = lowerY < height ? lowerY : height;
  let y = upperY > 0 ? upperY : 0;
  let x = points[upper] - left + slope * (y - upperY);
  for (let row = y < height ? y | 0 : height; y < endY; row++) {
    const nextY = row + 1 < endY ? row + 1 : endY;
    const nextX = x + slope * (nextY - y);
    const rise = isDown ? nextY - y : y - nextY;
    const low = slope < 0 ? nextX : x;
    const high = slope < 0 ? x : nextX;
    const start = row * (width + 1);
    x = nextX;
    y = nextY;
    if (low < spans[2 * row]) spans[2 * row] = low > 0 ? low : 0;
    if (high >= spans[2 * row + 1]) spans[2 * row + 1] = high < width - 1 ? high + 1 : width;
    if (low >= width) continue;
    if (high <= 0) values[start] += rise;
    else if (low >= 0 && high <= (low | 0) + 1) {
      const column = low | 0;
      const beyond = rise * ((low + high) / 2 - column);
      values[start + column] += rise - beyond;
      values[start + column + 1] += beyond;
    } else {
      const risePerPixel = rise / (high - low);
      const endX = high < width ? high : width;
      let pieceX = low > 0 ? low : 0;
      values[start] += risePerPixel * (pieceX - low);
      for (let column = pieceX | 0; pieceX < endX; column++) {
        const pieceEnd = column + 1 < endX ? column + 1 : endX;
        const pieceRise = risePerPixel * (pieceEnd - pieceX);
        const beyond = pieceRise * ((pieceX + pieceEnd) / 2 - column);
        values[start + column] += pieceRise - beyond;
        values[start + column + 1] += beyond;
        pieceX = pieceEnd;
      }
    }
  }
}

/** The contours must not cross, and holes must run the other way round. */
export function fillByArea(surface: Surface, contours: Contours): void {
  const { points, ends, count, bounds } = contours;
  if (!cells.cover(surface, bounds, contours.coverage)) return;
  const { width, height } = cells;
  cells.reserve(height);
  const { spans } = cells;
  for (let contour = 0, at = 0; contour < count; contour++)
    for (let last = ends[contour] - 2; at < ends[contour]; last = at, at += 2)
      if (points[last + 1] !== points[at + 1]) addEdge(points, last, at);
  for (let row = 0; row < height; row++)
    cells.sweep(surface, row, row * (width + 1), spans[2 * row], spans[2 * row + 1]);
}
