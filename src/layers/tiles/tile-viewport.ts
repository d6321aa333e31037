// Which pixels of a tiled image a view shows. At level 80 a tile's place has more digits than two doubles, so it is a bigint.
import type { WorldRect } from '../../camera/screen.js';
import { Box } from '../../geometry/box.js';
import type { Exact } from '../../geometry/exact.js';
import { isInvertible, Mapping } from '../../geometry/mapping.js';
import { hypot } from '../../geometry/scalar.js';
import { type Tile, tileAt } from '../../tiles/loading/cache.js';
import { extentOf, least, type Level, most, type Patch, patchIn, type TileSource } from '../../tiles/sources/source.js';

/** Binary places kept of a full-size pixel. */
const FRACTION = 192n;
const PER_PIXEL = 2 ** Number(FRACTION);

/** A double times 2^1074, which makes every one a whole number. */
function wholeOf(value: number): bigint {
  let doublings = 0;
  for (; !Number.isInteger(value); doublings++) value *= 2;
  return BigInt(value) << BigInt(1074 - doublings);
}

/**
 * Where a world coordinate lies along an axis of the image, in full-size pixels with `FRACTION` binary places.
 * @param first The pixel edge that lies at `start`. @param count The pixels in `length`; negative if they run backward.
 */
function pixelAt(coordinate: number, start: Exact, length: number, first: bigint, count: bigint): bigint {
  const offset = wholeOf(coordinate) - wholeOf(start.hi) - wholeOf(start.lo);
  return (first << FRACTION) + ((offset * count) << FRACTION) / wholeOf(length);
}

/** Full-size pixels along one axis of the image, measured from a reference near the view. */
export class TileAxis {
  /** The pixels in view: from this one, and up to that. */
  from = 0n;
  to = 0n;
  readonly #reference: bigint;

  /** The image lies from `start` up to `end`. */
  constructor(
    readonly start: bigint,
    readonly end: bigint,
    reference: bigint,
  ) {
    this.#reference = reference;
  }

  offsetOf(edge: bigint): number {
    return Number((edge << FRACTION) - this.#reference) / PER_PIXEL;
  }

  /** Sets what is in view, from offsets. */
  see(low: number, high: number): void {
    const { start, end } = this;
    const edgeAt = (offset: number): bigint => {
      if (!(offset > this.offsetOf(start))) return start;
      if (offset >= this.offsetOf(end)) return end;
      return (this.#reference + BigInt(Math.round(offset * PER_PIXEL))) >> FRACTION;
    };
    const isOutside = high <= this.offsetOf(start) || low >= this.offsetOf(end);
    this.from = most(start, edgeAt(low));
    this.to = isOutside ? this.from : least(end, edgeAt(high) + 1n);
  }

  /** The first and the last tile of this span in view. */
  range(span: bigint): [first: bigint, last: bigint] {
    return [this.from / span, (this.to - 1n) / span];
  }
}

/** Device pixels that a level's pixel may span before the next level is taken. */
const MAX_MAGNIFIED = 1.2;

export function overlapOf(one: Patch, other: Patch): Patch | undefined {
  const [left, top, right, bottom] = [
    most(one.left, other.left),
    most(one.top, other.top),
    least(one.right, other.right),
    least(one.bottom, other.bottom),
  ];
  return left < right && top < bottom ? { left, top, right, bottom } : undefined;
}

/** A tiled image as one bitmap shows it. */
export class TileViewport {
  readonly extent: Patch;
  readonly x: TileAxis;
  readonly y: TileAxis;
  /** From offsets along the two axes to the bitmap. */
  readonly toBitmap: Mapping;

  /** @param world From the space of `rect` to the bitmap. */
  constructor(
    readonly source: TileSource,
    rect: WorldRect,
    world: Mapping,
    isUpsideDown: boolean,
    readonly bitmap: Box,
  ) {
    const pixelX = rect.width / Number(source.width);
    const pixelY = ((isUpsideDown ? -1 : 1) * rect.height) / Number(source.height);
    const { left: x = 0n, top: y = 0n, width, height } = source;
    const [firstRow, rowCount] = isUpsideDown ? [y + height, -height] : [y, height];
    const extent = (this.extent = extentOf(source));
    this.x = new TileAxis(extent.left, extent.right, pixelAt(world.anchorX, rect.x, rect.width, x, width));
    this.y = new TileAxis(extent.top, extent.bottom, pixelAt(world.anchorY, rect.y, rect.height, firstRow, rowCount));
    this.toBitmap = new Mapping().set(
      world.a * pixelX,
      world.b * pixelX,
      world.c * pixelY,
      world.d * pixelY,
      world.e,
      world.f,
    );
    if (!isInvertible(this.toBitmap)) return;
    const { left, top, right, bottom } = this.toBitmap.sourceBox(bitmap.grown(this.#margin));
    this.x.see(left, right);
    this.y.see(top, bottom);
  }

  get isEmpty(): boolean {
    return this.x.from >= this.x.to || this.y.from >= this.y.to;
  }

  get patch(): Patch {
    return { left: this.x.from, top: this.y.from, right: this.x.to, bottom: this.y.to };
  }

  /** Bitmap pixels to a full-size pixel, along each of the image's axes. */
  get scales(): [x: number, y: number] {
    const { a, b, c, d } = this.toBitmap;
    return [hypot(a, b), hypot(c, d)];
  }

  /** The coarsest level that is sharp, or else the finest. */
  get sharpLevel(): Level {
    const { levels } = this.source;
    const scale = Math.max(...this.scales);
    return levels.find(({ step }) => step * scale <= MAX_MAGNIFIED) ?? levels.at(-1)!;
  }

  /** Whether a pixel of the level spans more than one of the bitmap. */
  magnifies({ step }: Level): boolean {
    return Math.max(...this.scales) * step > 1 + 1e-9;
  }

  /** Pixels round the bitmap whose tiles count. Turning and magnifying read a little past the edge. */
  get #margin(): number {
    const { b, c } = this.toBitmap;
    if (b === 0 && c === 0 && !this.magnifies(this.sharpLevel)) return -0.01;
    return 1 + Math.min(Math.max(...this.scales), this.bitmap.width + this.bitmap.height);
  }

  patchOf({ level, column, row }: Tile): Patch {
    return patchIn(this.extent, level, column, row);
  }

  /** At least how many tiles of a level are in view. */
  countAt({ spanX, spanY }: Level): number {
    const [[left, right], [top, bottom]] = [this.x.range(spanX), this.y.range(spanY)];
    return Number(right - left + 1n) * Number(bottom - top + 1n);
  }

  /** The tiles of a level in view, from the middle of the bitmap outward. */
  tilesAt(level: Level): Tile[] {
    const found: [distance: number, tile: Tile][] = [];
    const bitmap = this.bitmap.grown(this.#margin);
    for (const tile of tilesOver(this.patch, level)) {
      const { left, top, right, bottom } = this.patchOf(tile);
      const offsets = new Box(
        this.x.offsetOf(left),
        this.y.offsetOf(top),
        this.x.offsetOf(right),
        this.y.offsetOf(bottom),
      );
      const shown = this.toBitmap.mapBox(offsets, new Box());
      if (bitmap.touches(shown))
        found.push([hypot(shown.centerX - bitmap.centerX, shown.centerY - bitmap.centerY), tile]);
    }
    return found.sort(([one], [other]) => one - other).map(([, tile]) => tile);
  }
}

export function* tilesOver({ left, top, right, bottom }: Patch, level: Level): Generator<Tile> {
  for (let row = top / level.spanY; row * level.spanY < bottom; row++)
    for (let column = left / level.spanX; column * level.spanX < right; column++) yield tileAt(level, column, row);
}
