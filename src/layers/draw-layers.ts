// Draws layers with their opacity, blend mode and filter.
import type { FarContext } from '../context/index.js';
import { CompositingGroup, createContext, getOrInsert, type Raster, rasterOf } from '../context/internal.js';
import { canFilter, filterPixels } from './filter-fallback.js';
import { type Layer, readFilter } from './layer.js';

/** A layer gets the same context in each frame, for as long as its group keeps its bitmap. */
const contexts = new WeakMap<Raster, FarContext>();

/** Call within a frame. What a layer throws is reported. @param owner The key under which the frames keep a group. */
export function drawLayers(ctx: FarContext, layers: readonly Layer[], owner: object): void {
  const target = rasterOf(ctx);
  const { area } = target;
  let group: CompositingGroup | undefined;
  for (const layer of layers) {
    try {
      const { opacity: alpha, blendMode: mode } = layer;
      // A subclass's field of that name hides the accessor, and so has not been checked.
      const filter = layer.filter === 'none' ? undefined : readFilter(layer.filter, `${layer.constructor.name}.filter`);
      if (alpha === 1 && mode === 'source-over' && !filter && !layer.isIsolated) target.isolate(() => layer.draw(ctx));
      else {
        group ??= target.renderer.frame!.resource(owner, () => new CompositingGroup({ isExact: true }));
        group.draw(target, { area, viewport: target.viewport, alpha, mode, filter }, (raster) => {
          layer.draw(getOrInsert(contexts, raster, () => createContext(raster)));
          if (filter && !canFilter()) filterPixels(raster.renderer.context, filter);
        });
      }
    } catch (error) {
      reportError(error);
    }
    ctx.beginPath();
  }
}
