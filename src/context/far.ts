import { readCamera, type View, type ViewInit, viewOf } from '../camera/view.js';
import { readPositive } from '../geometry/number-text.js';
import { refusal } from '../errors/refusal.js';
import { createContext, type FarContext } from './api/far-context.js';
import type { CanvasLike, NativeContext } from './host.js';
import { Raster } from './render/raster.js';
import { Renderer } from './render/renderer.js';
import { Viewport } from './viewport.js';

export interface SurfaceOptions extends ViewInit {
  /** Bitmap pixels per CSS pixel; 1 at first. */
  readonly pixelRatio?: number;
  /** Whether world y grows upward; off at first. */
  readonly yUp?: boolean;
}

/** A view on a canvas. */
export interface Surface {
  readonly view: View;
  /** Changes what is given and keeps the rest. What is already drawn stays as it is. */
  setView(options: SurfaceOptions): void;
  /** The same object each time. */
  getContext(type: '2d', attributes?: CanvasRenderingContext2DSettings): FarContext;
}

function changed({ camera, pixelRatio }: Viewport, options: SurfaceOptions): Viewport {
  const read = { ...readCamera(options, camera), yUp: !!(options.yUp ?? camera.yUp) };
  return new Viewport(read, readPositive(options.pixelRatio ?? pixelRatio, 'pixelRatio'));
}

/**
 * Gives a canvas a view, and a 2D context that draws in world coordinates.
 * Surfaces on one canvas each have their own view and share the drawing state, as native calls would.
 * @throws TypeError or RangeError, naming the option at fault.
 * @example
 * const surface = far(canvas, { x: 1e12, scale: 2 });
 * surface.getContext('2d').fillRect(1e12 + 20, 20, 50, 30);
 */
export function far(canvas: CanvasLike, options: SurfaceOptions = {}): Surface {
  if (typeof canvas?.getContext !== 'function') throw refusal('far', canvas, 'is not a canvas');
  let viewport = changed(new Viewport(), options);
  let raster: Raster | undefined;
  let context: FarContext | undefined;
  return {
    get view() {
      return viewOf(viewport.camera);
    },
    setView(partial) {
      viewport = changed(viewport, partial);
      if (raster) raster.viewport = viewport;
    },
    getContext(type, attributes) {
      if (type !== '2d') throw refusal('getContext', type, 'is not "2d", the only kind of far context');
      if (context) return context;
      const native = canvas.getContext(type, attributes as never) as NativeContext | null;
      if (!native) throw new TypeError('getContext: the canvas already has a context of another kind');
      raster = new Raster(Renderer.of(native), viewport);
      context = createContext(raster);
      return context;
    },
  };
}
