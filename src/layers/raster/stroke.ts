// Strokes are worked out in arrays, with no canvas, since some browsers answer a readback with noise.
import { Box } from '../../geometry/box.js';
import { clamp, hypot } from '../../geometry/scalar.js';
import { BLOCK_SIZE, type UndoBlock, UndoBlocks } from './undo-blocks.js';

/** The pen's disc at one moment, in bitmap pixels. */
export interface Dab {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/** Two discs and the tangents between them. */
class Hull {
  readonly #from: Dab;
  readonly #to: Dab;
  readonly #length: number;
  /** How much the radius grows for each pixel along the way. */
  readonly #slope: number;

  constructor(from: Dab, to: Dab) {
    this.#from = from;
    this.#to = to;
    this.#length = hypot(to.x - from.x, to.y - from.y);
    this.#slope = (to.radius - from.radius) / this.#length;
  }

  /** From a point to its outline: negative inside. */
  distanceTo(x: number, y: number): number {
    const share = this.#shareAt(x, y);
    return this.#distanceToCenter(x, y, share) - this.#radiusAt(share);
  }

  /** The share that it covers of the pixel round a point. Both of its sides may cross that pixel. */
  coverageAt(x: number, y: number): number {
    const share = this.#shareAt(x, y);
    const radius = this.#radiusAt(share);
    const distance = this.#distanceToCenter(x, y, share) - radius;
    if (distance >= 0.5) return 0;
    const farSide = distance + 2 * radius;
    return Math.min(1, 0.5 - distance) - Math.max(0, 0.5 - farSide);
  }

  #distanceToCenter(x: number, y: number, share: number): number {
    const [from, to] = [this.#from, this.#to];
    return hypot(x - from.x - share * (to.x - from.x), y - from.y - share * (to.y - from.y));
  }

  #radiusAt(share: number): number {
    return this.#from.radius + share * (this.#to.radius - this.#from.radius);
  }

  /** How far along the way, from 0 to 1, lies the disc that reaches nearest to a point. */
  #shareAt(x: number, y: number): number {
    const [from, to, length, slope] = [this.#from, this.#to, this.#length, this.#slope];
    // One disc holds the other.
    if (!(Math.abs(slope) < 1)) return slope > 0 ? 1 : 0;
    const along = ((x - from.x) * (to.x - from.x) + (y - from.y) * (to.y - from.y)) / length;
    const aside = Math.abs((x - from.x) * (to.y - from.y) - (y - from.y) * (to.x - from.x)) / length;
    return clamp((along + (aside * slope) / Math.sqrt(1 - slope * slope)) / length, 0, 1);
  }
}

/**
 * Paints one stroke. Each square that it touches has a mask, in which the stroke's shape builds up, and is made afresh
 * from what it held before, so a translucent stroke is even where it crosses itself.
 */
export class StrokePainter {
  readonly before: UndoBlocks;
  readonly #pixels: ImageData;
  readonly #color: readonly number[];
  readonly #alpha: number;
  readonly #erases: boolean;
  readonly #masks = new Map<UndoBlock, Uint8Array>();
  #last: Dab | undefined;

  /** @param color Red, green and blue from 0 to 255, and alpha from 0 to 1. */
  constructor(pixels: ImageData, color: readonly number[], opacity: number, erases: boolean) {
    this.before = new UndoBlocks(pixels);
    this.#pixels = pixels;
    this.#color = color;
    this.#alpha = opacity * (erases ? 1 : color[3]);
    this.#erases = erases;
  }

  /** @returns The box that it may have changed. */
  add(dab: Dab): Box {
    const last = this.#last ?? dab;
    const hull = new Hull(last, dab);
    const reach = Math.max(last.radius, dab.radius) + 1;
    const box = new Box().include(last.x, last.y).include(dab.x, dab.y).grown(reach);
    this.#last = dab;
    for (const block of this.before.keep(box, (x, y, margin) => hull.distanceTo(x, y) < margin + 1))
      this.#paintBlock(block, hull);
    return box;
  }

  #paintBlock(block: UndoBlock, hull: Hull): void {
    const { left, top, width, height } = block.box;
    const mask = this.#masks.get(block) ?? new Uint8Array(BLOCK_SIZE ** 2);
    this.#masks.set(block, mask);
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++, at++) {
        if (mask[at] === 255) continue;
        const coverage = Math.round(255 * hull.coverageAt(left + x + 0.5, top + y + 0.5));
        if (coverage <= mask[at]) continue;
        mask[at] = coverage;
        this.#blend(
          block.data,
          4 * at,
          4 * ((top + y) * this.#pixels.width + left + x),
          (this.#alpha * coverage) / 255,
        );
      }
    }
  }

  /** Sets a pixel to the paint over what `below` has at `from`. Neither is premultiplied. */
  #blend(below: Uint8ClampedArray, from: number, to: number, alpha: number): void {
    const { data } = this.#pixels;
    const kept = (below[from + 3] / 255) * (1 - alpha);
    const added = this.#erases ? 0 : alpha;
    data[to + 3] = 255 * (kept + added);
    for (let channel = 0; channel < 3; channel++)
      data[to + channel] =
        data[to + 3] && (below[from + channel] * kept + this.#color[channel] * added) / (kept + added);
  }
}
