import { NEAR } from '../../geometry/clip/region.js';
import { PathData } from '../../geometry/path/path-data.js';
import { clamp } from '../../geometry/scalar.js';
import { isPlainStroke, needsRoundSpace, penPixels, reachOfPen } from './pens.js';
import type { Renderer } from './renderer.js';
import { strokeShape } from './shapes.js';
import type { Stage } from './stage.js';

/** What shows of a large rectangle, in a paint space in which it is upright. */
function clippedRect(
  stage: Stage,
  x: number,
  y: number,
  width: number,
  height: number,
): [number, number, number, number] {
  const { a, d, e, f, anchorX, anchorY } = stage.toPaint;
  const { left, top, right, bottom } = stage.region().guard;
  const [x0, x1] = [0, width].map((along) => clamp(a * (x - anchorX + along) + e, left, right));
  const [y0, y1] = [0, height].map((along) => clamp(d * (y - anchorY + along) + f, top, bottom));
  return [x0, y0, x1 - x0, y1 - y0];
}

export function fillRect(renderer: Renderer, x: number, y: number, width: number, height: number): void {
  const { stage, context } = renderer;
  const size = stage.sizeInView(x, y, width, height, 0);
  if (size < 0) return renderer.paintNothing();
  const paint = renderer.now.fillStyle;
  if (typeof paint === 'string' && stage.toBitmap.b === 0 && stage.toBitmap.c === 0) stage.useBitmapSpace();
  else renderer.useUserSpace(paint);
  renderer.commitFill();
  const { toPaint } = stage;
  if (size <= NEAR) context.fillRect(toPaint.x(x, y), toPaint.y(x, y), toPaint.a * width, toPaint.d * height);
  else context.fillRect(...clippedRect(stage, x, y, width, height));
}

export function clearRect(renderer: Renderer, x: number, y: number, width: number, height: number): void {
  const { stage } = renderer;
  if (stage.sizeInView(x, y, width, height, 0) < 0) return;
  stage.useTemperedUserSpace();
  renderer.commit();
  renderer.context.clearRect(...clippedRect(stage, x, y, width, height));
}

export function strokeRect(renderer: Renderer, x: number, y: number, width: number, height: number): void {
  const { stage, now } = renderer;
  const pixels = penPixels(stage, now);
  const size = stage.sizeInView(x, y, width, height, reachOfPen(now) * pixels);
  if (size < 0) return renderer.paintNothing();
  if (size <= NEAR && isPlainStroke(now, pixels) && !needsRoundSpace(stage, now) && !stage.isVeryUneven) {
    renderer.useUserSpace(now.strokeStyle);
    renderer.commitStroke();
    const { toPaint } = stage;
    renderer.context.strokeRect(toPaint.x(x, y), toPaint.y(x, y), toPaint.a * width, toPaint.d * height);
  } else {
    const data = new PathData();
    data.rect(x, y, width, height);
    strokeShape(renderer, { data });
  }
}
