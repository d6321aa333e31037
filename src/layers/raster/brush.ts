import type { PointInit } from '../../context/index.js';
import type { FarCanvasElement, Plugin } from '../../element/index.js';
import type { BrushOptions, RasterLayer, Stroke } from './raster-layer.js';

/** By element, what ends the stroke in progress. A private field would not work in a framework's proxy of a brush. */
const enders = new WeakMap<FarCanvasElement, () => void>();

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
    const finish = (method: 'end' | 'cancel'): void => {
      current?.stroke[method]();
      current = undefined;
    };
    const finishWith = (method: 'end' | 'cancel') => (event: PointerEvent) => {
      if (event.pointerId === current?.pointerId) finish(method);
    };
    enders.set(element, () => finish('end'));

    element.addEventListener('pointerdown', (event) => {
      const { layer } = this;
      const isEraserEnd = event.button === 5;
      const paints = event.pointerType !== 'touch' && (event.button === 0 || isEraserEnd);
      if (!paints || !layer?.visible || element.disabled || event.composedPath()[0] !== element.canvas) return;
      finish('end');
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

  /** A stroke in progress is kept. */
  uninstall(element: FarCanvasElement): void {
    enders.get(element)?.();
  }
}
