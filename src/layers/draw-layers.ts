// Draws layers with their opacity, blend mode and filter.
import type { FarContext } from '../context/index.js';
import {
  Bitmap,
  composite,
  createContext,
  DEFAULT_EFFECTS,
  type FrameResource,
  type Raster,
  rasterOf,
} from '../context/internal.js';
import { Box } from '../geometry/box.js';
import { canFilter, filterPixels } from './filter-fallback.js';
import { type Layer } from './layer.js';

/** Where a layer is drawn by itself, to be composited over the rest as a whole. */
class GroupBuffer implements FrameResource {
  #held: { bitmap: Bitmap; context: FarContext } | undefined;

  /** A blank context like that of `target`. */
  begin({ renderer, viewport, canvas }: Raster): FarContext {
    const held = this.#held?.bitmap.canvas;
    if (held?.width !== canvas.width || held.height !== canvas.height) {
      this.release();
      const bitmap = Bitmap.borrow(renderer, canvas, { isExact: true });
      this.#held = { bitmap, context: createContext(bitmap) };
    }
    const { bitmap, context } = this.#held!;
    bitmap.renderer.reset();
    bitmap.renderer.inheritFrom(renderer);
    bitmap.renderer.hasDrawn = false;
    bitmap.viewport = viewport;
    return context;
  }

  release(): void {
    this.#held?.bitmap.release();
    this.#held = undefined;
  }
}

/** Goes through the raster's own effects, which scale a filter's lengths and find the page's SVG filters. */
function compositeFiltered(target: Raster, canvas: HTMLCanvasElement, { filter, opacity, blendMode }: Layer): void {
  const { state, stateStack, viewport } = target;
  const pixel = 1 / viewport.pixelRatio;
  target.isolate(() => {
    // Pinned at the view's corner, the transform leads straight to the screen.
    stateStack.editTransform().set(pixel, 0, 0, pixel, 0, 0, 0, 0, viewport);
    state.effects = { ...DEFAULT_EFFECTS, filter, globalCompositeOperation: blendMode, imageSmoothingEnabled: false };
    state.globalAlpha = opacity;
    target.image(canvas, undefined, 0, 0, canvas.width, canvas.height);
  });
}

/** Call within a frame. What a layer throws is reported. @param owner The key under which the frames keep a buffer. */
export function drawLayers(ctx: FarContext, layers: readonly Layer[], owner: object): void {
  const target = rasterOf(ctx);
  const { viewport, vectorOutput } = target;
  const area = new Box(0, 0, ctx.canvas.width, ctx.canvas.height);
  let buffer: GroupBuffer | undefined;
  for (const layer of layers) {
    const { opacity, blendMode, filter } = layer;
    const isFiltered = filter !== 'none';
    try {
      if (opacity === 1 && blendMode === 'source-over' && !isFiltered && !layer.isIsolated)
        target.isolate(() => layer.draw(ctx));
      else if (vectorOutput && !isFiltered) {
        const options = { area, viewport, alpha: opacity, mode: blendMode };
        vectorOutput.drawGroup(options, (raster) => layer.draw(createContext(raster)));
      } else {
        buffer ??= target.renderer.frame!.resource(owner, () => new GroupBuffer());
        const group = buffer.begin(target);
        layer.draw(group);
        if (isFiltered && canFilter()) compositeFiltered(target, group.canvas, layer);
        else {
          if (isFiltered) filterPixels(rasterOf(group).renderer.context, filter);
          composite(target, group.canvas, area, opacity, blendMode);
        }
      }
    } catch (error) {
      reportError(error);
    }
    ctx.beginPath();
  }
}
