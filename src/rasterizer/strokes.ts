// The outlines of wide strokes along one segment, or round one box. They never cross themselves.
import type { Box } from '../geometry/box.js';
import type { Mapping } from '../geometry/mapping.js';
import { EllipticArc } from '../geometry/path/sink.js';
import { hypot } from '../geometry/scalar.js';
import type { Linear } from '../geometry/transform.js';
import type { Contours } from './contours.js';
import type { Segment } from './segment.js';

const cap = new EllipticArc();

/** @param nib From a circle of radius 1 to the pen's shape in pixels. */
export function outlineSegment({ x0, y0, x1, y1 }: Segment, nib: Linear, lineCap: string, out: Contours): void {
  const { a, b, c, d } = nib;
  const handedness = a * d < b * c ? -1 : 1;
  const run = handedness * (d * (x1 - x0) - c * (y1 - y0));
  const rise = handedness * (a * (y1 - y0) - b * (x1 - x0));
  const length = hypot(run, rise);
  const cos = length > 0 ? run / length : 1;
  const sin = length > 0 ? rise / length : 0;
  // Half the pen, along the segment and across it.
  const alongX = a * cos + c * sin;
  const alongY = b * cos + d * sin;
  const acrossX = c * cos - a * sin;
  const acrossY = d * cos - b * sin;
  out.clear();
  if (lineCap === 'round') {
    out.arc(cap.set(x1, y1, acrossX, acrossY, alongX, alongY, 0, Math.PI), true);
    out.arc(cap.set(x0, y0, -acrossX, -acrossY, -alongX, -alongY, 0, Math.PI), false);
  } else {
    const beyond = lineCap === 'square' ? 1 : 0;
    out.lineTo(x1 + beyond * alongX + acrossX, y1 + beyond * alongY + acrossY);
    out.lineTo(x1 + beyond * alongX - acrossX, y1 + beyond * alongY - acrossY);
    out.lineTo(x0 - beyond * alongX - acrossX, y0 - beyond * alongY - acrossY);
    out.lineTo(x0 - beyond * alongX + acrossX, y0 - beyond * alongY + acrossY);
  }
  out.finish();
}

/** Adds a closed box, measured from the mapping's anchor. With its sides swapped along one axis, it is a hole. */
export function addBox({ left, top, right, bottom }: Box, { a, b, c, d, e, f }: Mapping, out: Contours): void {
  out.moveTo(a * left + c * top + e, b * left + d * top + f);
  out.lineTo(a * right + c * top + e, b * right + d * top + f);
  out.lineTo(a * right + c * bottom + e, b * right + d * bottom + f);
  out.lineTo(a * left + c * bottom + e, b * left + d * bottom + f);
  out.closePath();
}

/** A stroke with mitred corners. It changes the box. @param reachX Half the pen's width along x; likewise `reachY`. */
export function outlineBox(box: Box, reachX: number, reachY: number, mapping: Mapping, out: Contours): void {
  const { left, top, right, bottom } = box;
  addBox(box.set(left - reachX, top - reachY, right + reachX, bottom + reachY), mapping, out.clear());
  if (right - left > 2 * reachX && bottom - top > 2 * reachY)
    addBox(box.set(right - reachX, top + reachY, left + reachX, bottom - reachY), mapping, out);
  out.finish();
}
