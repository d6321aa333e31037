// Where shapes lie in a picture's own space.
import type { Rect } from '../../context/index.js';
import { Box } from '../../geometry/box.js';
import { reachFactor } from '../../geometry/clip/pen.js';
import { hypot } from '../../geometry/scalar.js';
import type { Matrix } from '../../geometry/transform.js';

export function boxOf({ a, b, c, d, e, f }: Matrix, { x, y, width, height }: Rect, out = new Box()): Box {
  const left = a * x + c * y + e + Math.min(0, a * width) + Math.min(0, c * height);
  const top = b * x + d * y + f + Math.min(0, b * width) + Math.min(0, d * height);
  return out.set(
    left,
    top,
    left + Math.abs(a * width) + Math.abs(c * height),
    top + Math.abs(b * width) + Math.abs(d * height),
  );
}

/** How far rounding may have moved what `boxOf` gives. */
export function slackOf({ a, b, c, d, e, f }: Matrix, { x, y, width, height }: Rect): number {
  const magnitude = Math.abs(x) + Math.abs(y) + Math.abs(width) + Math.abs(height);
  return 2 * Number.EPSILON * ((hypot(a, b) + hypot(c, d)) * magnitude + Math.abs(e) + Math.abs(f));
}

/** Grows `box` by what a pen adds. Only `withCorners` allows for miters and square caps. */
export function addPen(
  box: Box,
  { a, b, c, d }: Matrix,
  settings: Readonly<Record<string, unknown>>,
  withCorners: boolean,
): void {
  const { lineWidth, lineJoin, miterLimit } = settings as unknown as CanvasPathDrawingStyles;
  const reach = (lineWidth / 2) * (withCorners ? reachFactor(lineJoin, miterLimit) : 1);
  box.includeBox(box.grown(reach * hypot(a, c), reach * hypot(b, d)));
}
