// A tile at the edge of a map or a template's grid is only partly filled. Some tools pad it to the full size, and others cut it.
import type { Size } from '../../camera/screen.js';
import { type Level, type Patch, patchIn, type TileSource } from './source.js';

/** In the level's pixels. */
function pixelsOf({ left, top, right, bottom }: Patch, { step }: Level): Size {
  return { width: Number(right - left) / step, height: Number(bottom - top) / step };
}

/** Whether a file holds only the filled part of its tile. Files may have any resolution, so this goes by their shape. */
function isCut(file: Size, tile: Size, filled: Size): boolean {
  const hasTileShape = file.width * tile.height === file.height * tile.width;
  if (hasTileShape && file.width >= tile.width) return false;
  const longer = filled.width > filled.height ? 'width' : 'height';
  const scale = hasTileShape ? 1 : file[longer] / filled[longer];
  const rounding = hasTileShape ? 1 : 1 + scale;
  return (
    Math.abs(file.width - scale * filled.width) < rounding && Math.abs(file.height - scale * filled.height) < rounding
  );
}

/** `contentOf` for an image that fills this extent of its tiles. */
export function contentWithin(extent: Patch): TileSource['contentOf'] {
  return (level, column, row, width, height) => {
    const { spanX, spanY, step } = level;
    const patch = patchIn(extent, level, column, row);
    const [tile, filled] = [{ width: Number(spanX) / step, height: Number(spanY) / step }, pixelsOf(patch, level)];
    if (isCut({ width, height }, tile, filled)) return [0, 0, width, height];
    return [
      (width * Number(patch.left - column * spanX)) / Number(spanX),
      (height * Number(patch.top - row * spanY)) / Number(spanY),
      (width * filled.width) / tile.width,
      (height * filled.height) / tile.height,
    ];
  };
}

/** `has` for an extent that comes from rounded coordinates, and so may reach a hair into tiles that were never written. */
export function withoutSlivers(extent: Patch): TileSource['has'] {
  return (level, column, row) => {
    const [part, whole] = [pixelsOf(patchIn(extent, level, column, row), level), pixelsOf(extent, level)];
    return part.width >= Math.min(1, whole.width) / 2 && part.height >= Math.min(1, whole.height) / 2;
  };
}
