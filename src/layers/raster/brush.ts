import type { PointInit } from '../../context/index.js';
import type { FarCanvasElement, GrabDetail, Plugin } from '../../element/index.js';
import type { BrushOptions, RasterLayer, Stroke } from './raster-layer.js';

/** The button that the eraser end of a pen reports. */
const ERASER_END = 5;
/** What a pen that reports no pressure counts as, as the Pointer Events standard has it for those that cannot. */
const UNKNOWN_PRESSURE = 0.5;

/** By element, what ends the stroke in progress. A private field would not work in a framework's proxy of a brush. */
const enders = new WeakMap<FarCanvasElement, () => void>();

/**
 * A plugin with which mouse and pen paint on a raster layer, while touch, the wheel and the middle
 * button still navigate. The settings may change between strokes.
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
    let current: { stroke: Stroke; layer: RasterLayer; pressure: number; last: PointerEvent } | undefined;
    const add = (event: PointerEvent): void => {
      if (!current) return;
      const world = element.eventToWorld(event);
      const point: PointInit = current.layer.space === 'screen' ? element.toScreen(world) : world;
      current.pressure = event.pointerType === 'pen' ? event.pressure || current.pressure : 1;
      current.stroke.add(point, current.pressure);
    };
    const follow = ({ originalEvent }: GrabDetail): void => {
      // A pen reports more often than frames are drawn. The same event comes again when the view moves under it.
      const events = originalEvent === current!.last ? undefined : originalEvent.getCoalescedEvents?.();
      current!.last = originalEvent;
      (events?.length ? events : [originalEvent]).forEach(add);
    };
    const finish = (method: 'end' | 'cancel'): void => {
      current?.stroke[method]();
      current = undefined;
    };
    enders.set(element, () => finish('end'));

    element.addEventListener('press', (event) => {
      const { layer } = this;
      const { originalEvent, source, claim } = event.detail;
      const isEraserEnd = originalEvent.button === ERASER_END;
      const paints = source !== 'touch' && (originalEvent.button === 0 || isEraserEnd);
      if (!paints || !layer?.visible || event.defaultPrevented || originalEvent.composedPath()[0] !== element.canvas)
        return;
      finish('end');
      const stroke = layer.beginStroke({ ...this, erase: this.erase || isEraserEnd });
      current = { stroke, layer, pressure: UNKNOWN_PRESSURE, last: originalEvent };
      claim({ threshold: 0, edgeScroll: false });
      add(originalEvent);
    });
    const isOwn = ({ detail }: CustomEvent<GrabDetail>): boolean =>
      detail.originalEvent.pointerId === current?.last.pointerId;
    element.addEventListener('grab', (event) => isOwn(event) && follow(event.detail));
    element.addEventListener('grabend', (event) => isOwn(event) && finish(event.detail.cancelled ? 'cancel' : 'end'));
  }

  /** A stroke in progress is kept. */
  uninstall(element: FarCanvasElement): void {
    enders.get(element)?.();
  }
}
