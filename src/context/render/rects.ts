import { NEAR } from '../../geometry/clip/region.js';
import { PathData } from '../../geometry/path/path-data.js';
import { clamp } from '../../geometry/scalar.js';
import { isPlainStroke, needsRoundSpace, penPixels, reachOfPen } from './pens.js';
import type { Renderer } from './renderer.js';
import { strokeShape } from './shapes.js';
import type { PaintSpace } from './paint-space.js';

/** What shows of a large rectangle, in a paint space in which it is upright. */
function clippedRect(
  space: PaintSpace,
  x: number,
  y: number,
  width: number,
  height: number,
): [number, number, number, number] {
  const { a, d, e, f, anchorX, anchorY } = space.toPaint;
  const { left, top, right, bottom } = space.region().guard;
  const [x0, x1] = [0, width].map((along) => clamp(a * (x - anchorX + along) + e, left, right));
  const [y0, y1] = [0, height].map((along) => clamp(d * (y - anchorY + along) + f, top, bottom));
  return [x0, y0, x1 - x0, y1 - y0];
}

export function fillRect(renderer: Renderer, x: number, y: number, width: number, height: number): void {
  const { space, context } = renderer;
  const size = space.sizeInView(x, y, width, height, 0);
  if (size < 0) return renderer.paintNothing();
  const paint = renderer.state.fillStyle;
  if (typeof paint === 'string' && space.toBitmap.b === 0 && space.toBitmap.c === 0) space.useBitmapSpace();
  else renderer.useUserSpace(paint);
  renderer.commitFill();
  const { toPaint } = space;
  if (size <= NEAR) context.fillRect(toPaint.x(x, y), toPaint.y(x, y), toPaint.a * width, toPaint.d * height);
  else context.fillRect(...clippedRect(space, x, y, width, height));
}

export function clearRect(renderer: Renderer, x: number, y: number, width: number, height: number): void {
  const { space } = renderer;
  if (space.sizeInView(x, y, width, height, 0) < 0) return;
  space.useBalancedUserSpace();
  renderer.commit();
  renderer.context.clearRect(...clippedRect(space, x, y, width, height));
}

export function strokeRect(renderer: Renderer, x: number, y: number, width: number, height: number): void {
  const { space, state } = renderer;
  const pixels = penPixels(space, state);
  const size = space.sizeInView(x, y, width, height, reachOfPen(state) * pixels);
  if (size < 0) return renderer.paintNothing();
  if (size <= NEAR && isPlainStroke(state, pixels) && !needsRoundSpace(space, state) && !space.isVeryUneven) {
    renderer.useUserSpace(state.strokeStyle);
    renderer.commitStroke();
    const { toPaint } = space;
    renderer.context.strokeRect(toPaint.x(x, y), toPaint.y(x, y), toPaint.a * width, toPaint.d * height);
  } else {
    const data = new PathData();
    data.rect(x, y, width, height);
    strokeShape(renderer, { data });
  }
}
