import type { Box } from '../box.js';

/**
 * Pixels. A shape no larger than this goes to the browser as it is, which rounds it by under a
 * thousandth of a pixel. The choice depends on size and never on position, so panning changes nothing.
 */
export const NEAR = 4096;

/** Pixels. How far a flattened curve may stray from the true one. */
export const FLATNESS = 0.03;

/** The part of a coordinate space that can be seen. */
export class Region {
  /** What the browser may be handed: `visible` and a band of `NEAR` pixels round it. */
  readonly guard: Box;

  /**
   * @param visible Outside this box nothing shows.
   * @param unitX Pixels per unit along x, at most about 1; likewise `unitY`.
   */
  constructor(
    readonly visible: Box,
    readonly unitX = 1,
    readonly unitY = 1,
  ) {
    this.guard = visible.grown(NEAR / unitX, NEAR / unitY);
  }

  grown(margin: number): Region {
    return new Region(this.visible.grown(margin), this.unitX, this.unitY);
  }

  /** The larger side of a box of this width and height, in pixels. */
  pixels(width: number, height: number): number {
    return Math.max(Math.abs(width) * this.unitX, Math.abs(height) * this.unitY);
  }

  isSmall({ width, height }: Box): boolean {
    return this.pixels(width, height) <= NEAR;
  }
}
