import type { PointInit } from '../../context/index.js';
import type { FarCanvasElement, Plugin } from '../../element/index.js';
import type { BrushOptions, RasterLayer, Stroke } from './raster-layer.js';

/**
 * A plugin with which mouse and pen paint on a raster layer, while touch still navigates.
 * Give the element `pan-button="none"` or `"middle"`. The settings may change between strokes.
 */
export class Brush implements Plugin, BrushOptions {
  readonly name = 'brush';
  /** Without one, nothing is painted. */
  layer: RasterLayer | undefined;
  color = 'black';
  size = 8;
  opacity = 1;
  /** The eraser end of a pen erases whatever this says. */
  erase = false;

  constructor(options: BrushOptions & { readonly layer?: RasterLayer } = {}) {
    Object.assign(this, options);
  }

  install(element: FarCanvasElement): void {
    let current: { stroke: Stroke; layer: RasterLayer; pointerId: number } | undefined;
    const pointOf = (event: PointerEvent): PointInit => {
      const point = element.eventToWorld(event);
      return current?.layer.space === 'screen' ? element.toScreen(point) : point;
    };
    const add = (event: PointerEvent): void =>
      current?.stroke.add(pointOf(event), event.pointerType === 'pen' ? event.pressure : 1);
    const finishWith = (method: 'end' | 'cancel') => (event: PointerEvent) => {
      if (event.pointerId !== current?.pointerId) return;
      current.stroke[method]();
      current = undefined;
    };

    element.addEventListener('pointerdown', (event) => {
      const { layer } = this;
      const isEraserEnd = event.button === 5;
      const paints = event.pointerType !== 'touch' && (event.button === 0 || isEraserEnd);
      if (!paints || !layer?.visible || element.disabled || event.composedPath()[0] !== element.canvas) return;
      current = {
        stroke: layer.beginStroke({ ...this, erase: this.erase || isEraserEnd }),
        layer,
        pointerId: event.pointerId,
      };
      if (event.isTrusted) element.canvas.setPointerCapture(event.pointerId);
      add(event);
    });
    element.addEventListener('pointermove', (event) => {
      if (event.pointerId !== current?.pointerId) return;
      // A pen reports more often than frames are drawn.
      const events = event.getCoalescedEvents?.();
      (events?.length ? events : [event]).forEach(add);
    });
    element.addEventListener('pointerup', finishWith('end'));
    element.addEventListener('lostpointercapture', finishWith('end'));
    element.addEventListener('pointercancel', finishWith('cancel'));
  }
}
