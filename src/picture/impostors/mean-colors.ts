// In an impostor, a tiny shape with a gradient, a pattern or an image is drawn in its mean colour. Only the browser knows
// that, so the paint is drawn on a small canvas and read back, once.
import { HOME } from '../../camera/camera.js';
import { canReadPixels, getOrInsert, type Paint } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import type { BitmapView } from '../bitmap-view.js';
import { Color } from '../paint/palette.js';
import { type DrawOp, OpKind } from '../record/draw-op.js';
import { localBoxOf } from '../record/extent.js';
import type { Page } from '../record/page.js';

/** Pixels along each side of the canvas. */
const SIDE = 8;

interface Measured {
  readonly paint: unknown;
  readonly color: Color | undefined;
}

const byPage = new WeakMap<Page, { environment: string; bySlot: Map<number, Measured> }>();

function meanOf({ data }: ImageData): Color {
  const sums = [0, 0, 0, 0];
  for (let at = 0; at < data.length; at += 4) {
    for (let channel = 0; channel < 3; channel++) sums[channel] += data[at + channel] * data[at + 3];
    sums[3] += data[at + 3];
  }
  return new Color().set([...sums.slice(0, 3).map((sum) => sum / sums[3] || 0), sums[3] / 255 / SIDE ** 2]);
}

function measure(op: DrawOp, paint: string | Paint, view: BitmapView): Color | undefined {
  const hasPath = op.kind >= OpKind.Fill;
  if (!canReadPixels(view.call.host.context) || (hasPath && !('data' in op.path!))) return undefined;
  const box = hasPath ? (op.path as { data: { bounds: Box } }).data.bounds : localBoxOf(op, undefined, new Box());
  const { left, top, width, height } = op.isStroke ? box.grown(op.style.lineWidth / 2) : box;
  const bitmap = view.scratch(HOME, SIDE, SIDE, 1).borrowBitmap();
  try {
    bitmap.stateStack
      .editTransform()
      .set(SIDE / width, 0, 0, SIDE / height, 0, 0)
      .translate(-left, -top);
    bitmap.state.fillStyle = paint;
    if (op.kind === OpKind.Image) bitmap.image(op.image!.image, op.image!.source, left, top, width, height);
    else bitmap.fillRect(left, top, width, height);
    return bitmap.flush() ? meanOf(bitmap.renderer.context.getImageData(0, 0, SIDE, SIDE)) : undefined;
  } catch {
    // The image has failed to load, which is the browser's to deal with.
    return undefined;
  } finally {
    bitmap.release();
  }
}

/**
 * @param environment What else the colour depends on.
 * @returns Nothing if the pixels are another origin's, or would be noise.
 */
export function meanColorOf(
  page: Page,
  slot: number,
  op: DrawOp,
  paint: string | Paint,
  view: BitmapView,
  environment: string,
): Color | undefined {
  if (byPage.get(page)?.environment !== environment) byPage.set(page, { environment, bySlot: new Map() });
  const { bySlot } = byPage.get(page)!;
  if (bySlot.get(slot)?.paint !== paint) bySlot.delete(slot);
  return getOrInsert(bySlot, slot, () => ({ paint, color: measure(op, paint, view) })).color;
}
