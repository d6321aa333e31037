import { Box } from '../../geometry/box.js';
import { distanceToSegment, hypot } from '../../geometry/scalar.js';
import { createCanvas } from '../../picture/host.js';
import { type UndoBlock, BLOCK_SIZE, UndoBlocks } from './undo-blocks.js';

/** The pen's disc at one moment, in bitmap pixels. */
export interface Dab {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/**
 * Paints one stroke onto a bitmap. Each square that it touches has a mask, in which the stroke's shape
 * builds up, and is made afresh from what it held before, so a translucent stroke is even where it crosses itself.
 */
export class StrokePainter {
  readonly before: UndoBlocks;
  readonly #ctx: CanvasRenderingContext2D;
  readonly #color: string;
  readonly #masks = new Map<UndoBlock, ImageData>();
  /** Where one square's mask is worked on. */
  readonly #mask = createCanvas(BLOCK_SIZE, BLOCK_SIZE).getContext('2d', { willReadFrequently: true })!;
  readonly #blend: Pick<CanvasCompositing, 'globalAlpha' | 'globalCompositeOperation'>;
  #last: Dab | undefined;

  constructor(ctx: CanvasRenderingContext2D, color: readonly number[], opacity: number, erases: boolean) {
    const [red, green, blue, alpha] = color;
    this.#ctx = ctx;
    this.before = new UndoBlocks(ctx);
    this.#color = `rgb(${red}, ${green}, ${blue})`;
    this.#blend = {
      globalAlpha: opacity * (erases ? 1 : alpha),
      globalCompositeOperation: erases ? 'destination-out' : 'source-over',
    };
  }

  /** @returns The box that it may have changed. */
  add(dab: Dab): Box {
    const [ctx, mask] = [this.#ctx, this.#mask];
    const last = this.#last ?? dab;
    const hull = hullOf(last, dab);
    const reach = Math.max(last.radius, dab.radius) + 1;
    const box = new Box().include(last.x, last.y).include(dab.x, dab.y).grown(reach);
    const isNear = (x: number, y: number, margin: number): boolean =>
      distanceToSegment([x, y], [last.x, last.y], [dab.x, dab.y]) < reach + margin;
    this.#last = dab;
    mask.fillStyle = this.#color;
    ctx.save();
    ctx.globalAlpha = this.#blend.globalAlpha;
    ctx.globalCompositeOperation = this.#blend.globalCompositeOperation;
    for (const block of this.before.keep(box, isNear)) {
      const { x, y, pixels } = block;
      mask.putImageData(this.#masks.get(block) ?? mask.createImageData(BLOCK_SIZE, BLOCK_SIZE), 0, 0);
      mask.setTransform(1, 0, 0, 1, -x, -y);
      mask.fill(hull);
      this.#masks.set(block, mask.getImageData(0, 0, BLOCK_SIZE, BLOCK_SIZE));
      ctx.putImageData(pixels, x, y);
      ctx.drawImage(mask.canvas, x, y);
    }
    ctx.restore();
    return box;
  }
}

/** Two discs and the tangents between them. */
function hullOf(from: Dab, to: Dab): Path2D {
  const hull = new Path2D();
  const direction = Math.atan2(to.y - from.y, to.x - from.x);
  const spread = Math.acos((from.radius - to.radius) / hypot(to.x - from.x, to.y - from.y));
  if (Number.isNaN(spread)) {
    const { x, y, radius } = from.radius > to.radius ? from : to;
    hull.arc(x, y, radius, 0, 2 * Math.PI);
  } else {
    hull.arc(from.x, from.y, from.radius, direction + spread, direction - spread + 2 * Math.PI);
    hull.arc(to.x, to.y, to.radius, direction - spread, direction + spread);
  }
  return hull;
}
