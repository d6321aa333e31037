// Two tiles that each cover half a pixel leave a quarter of it bare, and that is a seam. So tiles are only
// ever laid edge to edge at whole pixels: of the bitmap itself, or of an upright scratch bitmap that is then drawn as one image.
import {
  Bitmap,
  DEFAULT_EFFECTS,
  drawOnBitmap,
  heightOf,
  type NativeContext,
  type Raster,
  widthOf,
} from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { clamp } from '../../geometry/scalar.js';
import type { TileFragment } from './tile-selection.js';
import type { TileAxis, TileViewport } from './tile-viewport.js';
import type { Level } from '../../tiles/sources/source.js';

/** Pixels round the view that smoothing reads. */
const BORDER = 2;
/** Texels. Browsers draw nothing for a source rectangle much smaller than this. */
const LEAST_SOURCE = 1 / 64;

/** One axis of a grid of pixels that tiles are laid on. */
interface Grid {
  /** Where a full-size pixel's edge lies on it. */
  at(edge: bigint): number;
  readonly length: number;
}

/** The start and length of a fragment in its file, and on the grid, where it is cut to the grid and ends at whole pixels. */
function spanOf(
  grid: Grid,
  from: bigint,
  to: bigint,
  tileFrom: bigint,
  tileTo: bigint,
  start: number,
  length: number,
): number[] {
  const [near, far] = [Math.round(grid.at(from)), Math.round(grid.at(to))];
  const [first, last] = [clamp(near, -BORDER, grid.length + BORDER), clamp(far, -BORDER, grid.length + BORDER)];
  const perPixel = length / Number(tileTo - tileFrom);
  const perCell = (Number(to - from) * perPixel) / (far - near);
  const size = Math.min(length, Math.max(LEAST_SOURCE, (last - first) * perCell));
  return [
    Math.min(start + Number(from - tileFrom) * perPixel + (first - near) * perCell, start + length - size),
    size,
    first,
    last - first,
  ];
}

function lay(context: NativeContext, view: TileViewport, fragments: TileFragment[], across: Grid, down: Grid): void {
  for (const { patch, tile, isOnTop } of fragments) {
    const { image, level, column, row } = tile;
    const own = view.patchOf(tile);
    const [fileWidth, fileHeight] = [widthOf(image), heightOf(image)];
    const [left, top, width, height] = view.source.contentOf(level, column, row, fileWidth, fileHeight);
    const [sx, sw, dx, dw] = spanOf(
      across,
      patch.left,
      patch.right,
      own.left,
      own.right,
      left,
      Math.min(width, fileWidth - left),
    );
    const [sy, sh, dy, dh] = spanOf(
      down,
      patch.top,
      patch.bottom,
      own.top,
      own.bottom,
      top,
      Math.min(height, fileHeight - top),
    );
    if (!(dw > 0 && dh > 0 && sw > 0 && sh > 0)) continue;
    if (isOnTop) context.clearRect(dx, dy, dw, dh);
    context.imageSmoothingQuality = sw > 2 * dw || sh > 2 * dh ? 'high' : 'low';
    context.drawImage(image, sx, sy, sw, sh, dx, dy, dw, dh);
  }
}

/** A grid over what is in view: in the level's own pixels where they are magnified, and else in the bitmap's. */
function gridFor(
  axis: TileAxis,
  span: bigint,
  step: number,
  scale: number,
): Grid & { perPixel: number; offset: number } {
  const perPixel = Math.min(1 / step, scale);
  const base = (axis.from / span) * span;
  const from = (edge: bigint): number => Number(edge - base) * perPixel;
  const first = Math.max(Math.round(from(axis.start)), Math.floor(from(axis.from)) - BORDER);
  const last = Math.min(Math.round(from(axis.end)), Math.ceil(from(axis.to)) + BORDER);
  return {
    at: (edge) => from(edge) - first,
    length: last - first,
    perPixel,
    offset: axis.offsetOf(base) + first / perPixel,
  };
}

/** Draws tiles without seams. */
export class TileCompositor {
  #scratch: Bitmap | undefined;

  draw(target: Raster, view: TileViewport, level: Level, fragments: TileFragment[], isSmooth: boolean): void {
    const { a, b, c, d, e, f } = view.toBitmap;
    const [scaleX, scaleY] = view.scales;
    const isMagnified = view.magnifies(level);
    if (a > 0 && d > 0 && b === 0 && c === 0 && !isMagnified && !fragments.some(({ isOnTop }) => isOnTop)) {
      const { globalAlpha } = target.state;
      return drawOnBitmap(target, (native) => {
        native.globalAlpha = globalAlpha;
        const across = { at: (edge: bigint) => a * view.x.offsetOf(edge) + e, length: view.bitmap.width };
        lay(native, view, fragments, across, {
          at: (edge) => d * view.y.offsetOf(edge) + f,
          length: view.bitmap.height,
        });
      });
    }

    const across = gridFor(view.x, level.spanX, level.step, scaleX);
    const down = gridFor(view.y, level.spanY, level.step, scaleY);
    const area = new Box(0, 0, across.length, down.length);
    if (!area.hasArea) return;
    const context = this.#blank(target, area, isMagnified);
    context.imageSmoothingEnabled = isSmooth || !isMagnified;
    lay(context, view, fragments, across, down);

    const { state, viewport, stateStack } = target;
    const [perX, perY] = [across.perPixel * viewport.pixelRatio, down.perPixel * viewport.pixelRatio];
    const [x, y] = [view.toBitmap.x(across.offset, down.offset), view.toBitmap.y(across.offset, down.offset)];
    target.isolate(() => {
      // Pinned at the view's corner, the transform leads straight to the screen.
      stateStack
        .editTransform()
        .set(a / perX, b / perX, c / perY, d / perY, x / viewport.pixelRatio, y / viewport.pixelRatio, 0, 0, viewport);
      state.effects = { ...DEFAULT_EFFECTS, imageSmoothingEnabled: context.imageSmoothingEnabled };
      target.image(context.canvas, [0, 0, area.width, area.height], 0, 0, area.width, area.height);
    });
  }

  release(): void {
    this.#scratch?.release();
    this.#scratch = undefined;
  }

  /** @param isExact Whether it must have just that size: when magnified, spare pixels would fade the image's edge. */
  #blank({ renderer }: Raster, area: Box, isExact: boolean): NativeContext {
    this.#scratch ??= Bitmap.borrow(renderer, area, { isExact });
    // Its size changes in every frame of a zoom, which would fill the pool with bitmaps that nothing else fits.
    const { canvas } = this.#scratch;
    const sideFor = (has: number, needs: number): number =>
      isExact ? needs : has >= needs && has <= 2 * needs + 256 ? has : needs + 128;
    const [width, height] = [sideFor(canvas.width, area.width), sideFor(canvas.height, area.height)];
    if (width !== canvas.width) canvas.width = width;
    if (height !== canvas.height) canvas.height = height;
    this.#scratch.clearCanvas();
    return this.#scratch.renderer.context;
  }
}
