// What the grid and the crosshair know of a canvas's rulers. They need not import the ruler for it.
import type { Axis } from '../camera/axes.js';
import type { Point } from '../context/index.js';
import type { Attachment } from '../element/attachments.js';
import { hostOf } from '../element/control-host.js';
import type { DrawDetail, FarCanvasElement } from '../element/index.js';
import type { TickScale } from './ticks/ticks.js';

/** How the names of a grid's passes begin. */
export const GRID_PASS = 'far-grid-';

/** The side of the canvas that a ruler lies along. */
export type Edge = 'top' | 'right' | 'bottom' | 'left';

export const isLevel = (edge: Edge): boolean => edge === 'top' || edge === 'bottom';

/** A view and its size in CSS pixels: the screen's, or an export's. */
export type Framing = Pick<DrawDetail, 'view' | 'width' | 'height'>;

/** How one ruler reads a view. */
export interface RulerReading {
  readonly edge: Edge;
  readonly axis: Axis;
  readonly scale: TickScale;
  /** World units between its ticks at least, if it needs them closer than usual. */
  readonly least: number | undefined;
  /** Where a point's value lies on it, in CSS pixels, and its text. A sample's has more digits than a pixel tells apart. */
  mark(point: Point, isSample: boolean): { at: number; label: string };
}

export interface RulerAttachment extends Attachment {
  read(framing: Framing): RulerReading;
}

export function readRulers(
  canvas: FarCanvasElement,
  framing: Framing = { view: canvas.view, ...canvas.size },
): RulerReading[] {
  return hostOf(canvas).attachments.all.flatMap(
    (attachment) => (attachment as Partial<RulerAttachment>).read?.(framing) ?? [],
  );
}
