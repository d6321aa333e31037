import type { Box } from '../box.js';
import type { PathSink } from '../path/sink.js';
import { LineFilter } from './line-filter.js';

/** Grains. A run that stays this near its first point is an island, which would lose its area to thinning. */
const ISLAND_REACH = 3;
/** The points that an island keeps. */
const ISLAND_POINTS = 6;

/** Drops each point that lies within a grain of the last one kept. */
export class PointThinner extends LineFilter {
  readonly #grainX: number;
  readonly #grainY: number;
  /** The run so far, while it may be an island. */
  readonly #island: number[] = [];
  #isIsland = true;
  #keptX = NaN;
  #keptY = NaN;
  #lastX = NaN;
  #lastY = NaN;

  constructor(out: PathSink, grainX: number, grainY: number) {
    super(out);
    this.#grainX = grainX;
    this.#grainY = grainY;
  }

  absorb({ width, height }: Box): boolean {
    return !this.#isIsland && width < this.#grainX && height < this.#grainY;
  }

  lineTo(x: number, y: number): void {
    if (this.#isIsland) return this.#extendIsland(x, y);
    this.#lastX = x;
    this.#lastY = y;
    if (Math.abs(x - this.#keptX) < this.#grainX && Math.abs(y - this.#keptY) < this.#grainY) return;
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
    this.#keptX = NaN;
  }

  #extendIsland(x: number, y: number): void {
    const island = this.#island;
    island.push(x, y);
    const isNear =
      Math.abs(x - island[0]) < ISLAND_REACH * this.#grainX && Math.abs(y - island[1]) < ISLAND_REACH * this.#grainY;
    if (isNear) return;
    this.#isIsland = false;
    for (let at = 0; at < island.length; at += 2) this.lineTo(island[at], island[at + 1]);
  }
}
