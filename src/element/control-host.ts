// The controls and `toSVG` are built on the element's public members, and on this interface for what those cannot say.
import type { Axes } from '../camera/axes.js';
import type { Camera } from '../camera/camera.js';
import type { Area, WorldRect } from '../camera/screen.js';
import type { Change, InputSource, PointerSource } from '../input/intents.js';
import type { Attachments } from './attachments.js';
import type { Exporter } from './frames/exporter.js';

export interface ControlHost {
  /** The view, with all its digits. */
  readonly camera: Camera;
  /** The drawing area and what the view keeps clear of, as last measured. Reading it forces no layout. */
  readonly area: Area;
  /** Device pixels per CSS pixel. */
  readonly pixelRatio: number;
  /** Each linked canvas, with the axes that it shares with this one. */
  readonly links: ReadonlyMap<Element, Axes>;
  readonly attachments: Attachments;
  readonly exporter: Exporter;

  /** Call before the browser paints a new size of a control that covers an edge. */
  onLayout(): void;
  /** Sets the CSS cursor over the drawing. Empty text leaves it to the canvas. */
  setCursor(cursor: string): void;

  /** Whether `disabled` and `filterEvent` let an event count. */
  accepts(event: Event): boolean;
  /** Runs `move` as the user's input: its view events name the device, and listeners may veto it. */
  moveAsUser(source: InputSource, move: () => unknown): void;
  /** Moves the view as a key does. */
  moveByKey(change: Change): void;
  /** Begins a drag, from the `track` of an attachment's region. @returns The function that moves the view in it. */
  beginDrag(source: PointerSource): (change: Change) => void;

  /** The view that `fitBounds` would give for this rectangle. */
  cameraFitting(rect: WorldRect): Camera;
  /** Makes the present view the first one again, so that `resetView` returns to it and `fit` may replace it. */
  restartView(): void;
}

/** The symbol is registered, so that a control from another copy of the library finds it. */
export const CONTROL_HOST: unique symbol = Symbol.for('far-canvas.controlHost');

export const hostOf = (canvas: Element): ControlHost =>
  (canvas as Element & { [CONTROL_HOST]: ControlHost })[CONTROL_HOST];
