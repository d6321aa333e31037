import { Box } from '../../geometry/box.js';
import { distanceToSegment, hypot } from '../../geometry/scalar.js';
import { createCanvas } from '../bitmap.js';
import { Tiles } from './tiles.js';

/** The pen's disc at one moment, in bitmap pixels. */
export interface Dab {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/**
 * Paints one stroke onto a bitmap. Its shape builds up in a mask, and each square that it touches
 * is made afresh from what it held before, so a translucent stroke is even where it crosses itself.
 */
export class StrokePainter {
  readonly before: Tiles;
  readonly #ctx: CanvasRenderingContext2D;
  readonly #mask: CanvasRenderingContext2D;
  readonly #blend: Pick<CanvasCompositing, 'globalAlpha' | 'globalCompositeOperation'>;
  #last: Dab | undefined;

  constructor(ctx: CanvasRenderingContext2D, color: readonly number[], opacity: number, erases: boolean) {
    const [red, green, blue, alpha] = color;
    this.#ctx = ctx;
    this.before = new Tiles(ctx);
    this.#mask = createCanvas(ctx.canvas.width, ctx.canvas.height).getContext('2d', { willReadFrequently: true })!;
    this.#mask.fillStyle = `rgb(${red}, ${green}, ${blue})`;
    this.#blend = {
      globalAlpha: opacity * (erases ? 1 : alpha / 255),
      globalCompositeOperation: erases ? 'destination-out' : 'source-over',
    };
  }

  add(dab: Dab): void {
    const ctx = this.#ctx;
    const last = this.#last ?? dab;
    this.#last = dab;
    this.#traceHull(last, dab);
    this.#mask.fill();

    const reach = Math.max(last.radius, dab.radius) + 1;
    const isNear = (x: number, y: number, margin: number): boolean =>
      distanceToSegment([x, y], [last.x, last.y], [dab.x, dab.y]) < reach + margin;
    ctx.save();
    Object.assign(ctx, this.#blend);
    for (const { x, y, pixels } of this.before.keep(
      new Box().include(last.x, last.y).include(dab.x, dab.y).grown(reach),
      isNear,
    )) {
      ctx.putImageData(pixels, x, y);
      ctx.drawImage(this.#mask.canvas, x, y, pixels.width, pixels.height, x, y, pixels.width, pixels.height);
    }
    ctx.restore();
  }

  /** Two discs and the tangents between them. */
  #traceHull(from: Dab, to: Dab): void {
    const mask = this.#mask;
    const direction = Math.atan2(to.y - from.y, to.x - from.x);
    const spread = Math.acos((from.radius - to.radius) / hypot(to.x - from.x, to.y - from.y));
    mask.beginPath();
    if (Number.isNaN(spread)) {
      const { x, y, radius } = from.radius > to.radius ? from : to;
      mask.arc(x, y, radius, 0, 2 * Math.PI);
    } else {
      mask.arc(from.x, from.y, from.radius, direction + spread, direction - spread + 2 * Math.PI);
      mask.arc(to.x, to.y, to.radius, direction - spread, direction + spread);
    }
  }
}
