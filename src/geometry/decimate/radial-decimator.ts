import type { Box } from '../box.js';
import type { PathSink } from '../path/sink.js';
import { LineFilter } from './line-filter.js';

/** In multiples of the tolerance. A run that stays this near its first point is an island, which would lose its area to decimation. */
const ISLAND_REACH = 3;
/** The points that an island keeps. */
const ISLAND_POINTS = 6;

/** In multiples of the tolerance. */
const LONG = 8;

/** Radial-distance decimation: drops each point that lies within the tolerance of the last one kept. */
export class RadialDecimator extends LineFilter {
  readonly #toleranceX: number;
  readonly #toleranceY: number;
  /** The run so far, while it may be an island. */
  readonly #island: number[] = [];
  #isIsland = true;
  #keptX = NaN;
  #keptY = NaN;
  #lastX = NaN;
  #lastY = NaN;

  constructor(out: PathSink, toleranceX: number, toleranceY: number) {
    super(out);
    this.#toleranceX = toleranceX;
    this.#toleranceY = toleranceY;
  }

  absorb({ width, height }: Box): boolean {
    return !this.#isIsland && width < this.#toleranceX && height < this.#toleranceY;
  }

  lineTo(x: number, y: number): void {
    if (this.#isIsland) return this.#extendIsland(x, y);
    const lastX = this.#lastX;
    const lastY = this.#lastY;
    this.#lastX = x;
    this.#lastY = y;
    if (Math.abs(x - this.#keptX) < this.#toleranceX && Math.abs(y - this.#keptY) < this.#toleranceY) return;
    // Moving the start of a long segment would sweep a long sliver of area.
    const isLong = Math.abs(x - lastX) > LONG * this.#toleranceX || Math.abs(y - lastY) > LONG * this.#toleranceY;
    if (isLong && (lastX !== this.#keptX || lastY !== this.#keptY)) this.out.lineTo(lastX, lastY);
    this.#keptX = x;
    this.#keptY = y;
    this.out.lineTo(x, y);
  }

  protected flush(): void {
    const island = this.#island;
    if (this.#isIsland) {
      const count = island.length / 2;
      const kept = Math.min(count, ISLAND_POINTS);
      for (let point = 1; point <= kept; point++) {
        const at = 2 * (Math.round((point * count) / kept) - 1);
        this.out.lineTo(island[at], island[at + 1]);
      }
    } else if (this.#lastX !== this.#keptX || this.#lastY !== this.#keptY) this.out.lineTo(this.#lastX, this.#lastY);
    island.length = 0;
    this.#isIsland = true;
    this.#keptX = this.#lastX = this.#lastY = NaN;
  }

  #extendIsland(x: number, y: number): void {
    const island = this.#island;
    island.push(x, y);
    const isNear =
      Math.abs(x - island[0]) < ISLAND_REACH * this.#toleranceX &&
      Math.abs(y - island[1]) < ISLAND_REACH * this.#toleranceY;
    if (isNear) return;
    this.#isIsland = false;
    for (let at = 0; at < island.length; at += 2) this.lineTo(island[at], island[at + 1]);
  }
}
