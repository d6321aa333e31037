// A tile source is only arithmetic and URLs. Lengths are pixels of the image at its full size.

export interface TileAddress {
  readonly level: number;
  readonly column: bigint;
  readonly row: bigint;
}

export interface Level {
  readonly number: number;
  /** Full-size pixels to one of this level's. */
  readonly step: number;
  /** What one tile covers; those at the right and bottom edges are cut to the image. */
  readonly spanX: bigint;
  readonly spanY: bigint;
}

/** The part of a tile's file that shows what it covers, in the file's pixels. */
export type Content = [left: number, top: number, width: number, height: number];

export interface TileSource {
  readonly width: bigint;
  readonly height: bigint;
  /** From coarse to fine. */
  readonly levels: readonly Level[];
  /** Where a tile may be, in the order to try. */
  urlsOf(level: Level, column: bigint, row: bigint): string[];
  /** For a file of this size. */
  contentOf(level: Level, column: bigint, row: bigint, width: number, height: number): Content;
}

export const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const most = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/** How many tiles of `span` it takes to cover `length`. */
export const tileCount = (length: bigint, span: bigint): bigint => (length + span - 1n) / span;

/** How much of the image the tile at `index` covers along one axis. */
export const coveredBy = (index: bigint, span: bigint, length: bigint): number =>
  Number(least(span, length - index * span));

/** Levels `first` to `last`, each half the size of the next, of which the last is the full size. */
export function halvings(first: number, last: number, tileWidth: number, tileHeight: number): Level[] {
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const shift = BigInt(last - first - index);
    return {
      number: first + index,
      step: 2 ** Number(shift),
      spanX: BigInt(tileWidth) << shift,
      spanY: BigInt(tileHeight) << shift,
    };
  });
}
