// Whether a fill can be drawn by signed areas, in which overlaps would count twice and opposite windings would cancel.
import type { Contours } from './contours.js';

/** Points. For more, testing each pair of lines takes longer than drawing by windings does. */
const MOST_PAIRED = 64;

/** Whether the contour goes once round the mean of its points, and never turns back. All that are convex do. */
function isStarShaped({ points, size, bounds }: Contours): boolean {
  let [middleX, middleY] = [0, 0];
  for (let at = 0; at < size; at += 2) {
    middleX += points[at];
    middleY += points[at + 1];
  }
  middleX /= size / 2;
  middleY /= size / 2;
  // An arc's end may lie a hair behind the start of what follows it.
  const noise = 1e-7 * bounds.width * bounds.height;
  let turnsLeft = false;
  let turnsRight = false;
  let winding = 0;
  let lastX = points[size - 2] - middleX;
  let lastY = points[size - 1] - middleY;
  for (let at = 0; at < size; at += 2) {
    const x = points[at] - middleX;
    const y = points[at + 1] - middleY;
    const cross = lastX * y - lastY * x;
    if (cross > noise) turnsRight = true;
    else if (cross < -noise) turnsLeft = true;
    else if (lastX * x + lastY * y <= 0) return false;
    // A whole turn crosses the x axis twice: down on one side, and up on the other.
    if (lastY < 0 !== y < 0) winding += Math.abs(cross) > noise ? Math.sign(cross) : Math.sign(x * (y - lastY));
    lastX = x;
    lastY = y;
  }
  return turnsLeft !== turnsRight && Math.abs(winding) === 2;
}

/** Which side of the line from `from` to `to` the point at `at` lies on. */
function sideOf(points: Float64Array, from: number, to: number, at: number): number {
  return (
    (points[to] - points[from]) * (points[at + 1] - points[from + 1]) -
    (points[to + 1] - points[from + 1]) * (points[at] - points[from])
  );
}

/** Whether two lines, each given by where its ends are, lie apart along x (0) or y (1). */
function areApart(points: Float64Array, p: number, q: number, r: number, s: number, axis: number): boolean {
  const [a, b, c, d] = [points[p + axis], points[q + axis], points[r + axis], points[s + axis]];
  return (a < c && a < d && b < c && b < d) || (a > c && a > d && b > c && b > d);
}

function touchesItself({ points, size }: Contours): boolean {
  const end = points[0] === points[size - 2] && points[1] === points[size - 1] ? size - 2 : size;
  for (let p = 0; p + 4 < end; p += 2) {
    for (let r = p + 4; r < (p > 0 ? end : end - 2); r += 2) {
      const [q, s] = [p + 2, r + 2 < end ? r + 2 : 0];
      if (areApart(points, p, q, r, s, 0) || areApart(points, p, q, r, s, 1)) continue;
      const straddles = sideOf(points, p, q, r) * sideOf(points, p, q, s) <= 0;
      if (straddles && sideOf(points, r, s, p) * sideOf(points, r, s, q) <= 0) return true;
    }
  }
  return false;
}

/** Whether it is one contour that surely does not cross itself. */
export function isSimple(contours: Contours): boolean {
  const { count, size } = contours;
  return count === 1 && (size <= 6 || isStarShaped(contours) || (size <= 2 * MOST_PAIRED && !touchesItself(contours)));
}
