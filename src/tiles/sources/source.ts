// A tile source is only arithmetic and URLs. Lengths are pixels of the image at its full size.

/** Which tile is meant. Level 0 is the coarsest, and rows count from the top. */
export interface TileAddress {
  readonly level: number;
  readonly column: bigint;
  readonly row: bigint;
}

export interface Level {
  readonly number: number;
  /** Full-size pixels to one of this level's. */
  readonly step: number;
  /** What one tile covers; those at the edges are cut to the image. */
  readonly spanX: bigint;
  readonly spanY: bigint;
  /** Whether it is one of `denseLevels`. */
  readonly isDense?: boolean;
}

/** Full-size pixels, as a box with bigints. */
export interface Patch {
  readonly left: bigint;
  readonly top: bigint;
  readonly right: bigint;
  readonly bottom: bigint;
}

/** The part of a tile's file that shows what it covers, in the file's pixels. */
export type Content = [left: number, top: number, width: number, height: number];

export interface TileSource {
  /** The size of what a layer's rectangle holds. */
  readonly width: bigint;
  readonly height: bigint;
  /** Where that begins, if not at the corner of the first tile. */
  readonly left?: bigint;
  readonly top?: bigint;
  /** The part of it that has tiles, if not all. It does not go with `left` and `top`. */
  readonly extent?: Patch;
  /** Its width in the world by default, if a pixel is not a unit. */
  readonly naturalWidth?: number;
  /** Whether the files of edge tiles usually have the full size of a tile. */
  readonly isPadded?: boolean;
  /** From coarse to fine. */
  readonly levels: readonly Level[];
  /** The same levels with twice the pixels along a side, for dense screens. */
  readonly denseLevels?: readonly Level[];
  /** For a descriptor that can be read in two ways: the other way, which is right if this source lacks the tile at `url`. */
  readonly fallback?: { readonly url: string; readonly source: TileSource };
  /** `false` for a tile that is known not to exist. */
  has?(level: Level, column: bigint, row: bigint): boolean;
  /**
   * Where a tile may be, in the order to try. An index stands for the same guess in every tile's list, so that a
   * guess that was right can go first from then on. A list may have repeats.
   */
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

export function extentOf({ extent, left = 0n, top = 0n, width, height }: TileSource): Patch {
  return extent ?? { left, top, right: left + width, bottom: top + height };
}

/** What a tile covers of an extent. */
export function patchIn(extent: Patch, { spanX, spanY }: Level, column: bigint, row: bigint): Patch {
  return {
    left: most(column * spanX, extent.left),
    top: most(row * spanY, extent.top),
    right: least((column + 1n) * spanX, extent.right),
    bottom: least((row + 1n) * spanY, extent.bottom),
  };
}

/** `has` for a server that rounds the sizes of its levels down, and so lacks a last tile of less than a pixel. */
export function withWholePixels(width: bigint, height: bigint): TileSource['has'] {
  return ({ step, spanX, spanY }, column, row) =>
    (column === 0n || coveredBy(column, spanX, width) >= step) && (row === 0n || coveredBy(row, spanY, height) >= step);
}

/** `contentOf` for a format whose files have their level's own pixels, and repeat `overlap` of their neighbours'. */
export function levelPixels(width: bigint, height: bigint, overlap = 0): TileSource['contentOf'] {
  return ({ spanX, spanY, step }, column, row) => [
    column > 0n ? overlap : 0,
    row > 0n ? overlap : 0,
    coveredBy(column, spanX, width) / step,
    coveredBy(row, spanY, height) / step,
  ];
}

/** `contentOf` for a format whose files hold just what they cover. */
export const wholeFile: TileSource['contentOf'] = (_level, _column, _row, width, height) => [0, 0, width, height];

export function levelOf(number: number, step: number, tileWidth: number, tileHeight: number): Level {
  return { number, step, spanX: BigInt(tileWidth) * BigInt(step), spanY: BigInt(tileHeight) * BigInt(step) };
}

/** Levels `first` to `last`, each half the size of the next, of which the last is the full size. */
export function halvings(first: number, last: number, tileWidth: number, tileHeight: number): Level[] {
  return Array.from({ length: last - first + 1 }, (_, index) =>
    levelOf(first + index, 2 ** (last - first - index), tileWidth, tileHeight),
  );
}
