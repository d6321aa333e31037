// What the grid and the crosshair know of a canvas's rulers. They need not import the ruler for it.
import type { Axis } from '../camera/axes.js';
import type { Point } from '../context/index.js';
import type { DrawDetail, FarCanvasElement } from '../element/index.js';
import type { TickScale } from './ticks/ticks.js';

export type Edge = 'top' | 'right' | 'bottom' | 'left';

/** In the order of CSS. */
export const EDGES = ['top', 'right', 'bottom', 'left'] as const;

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
  /** Where a point's value lies on it, in CSS pixels, and its text. */
  mark(point: Point): { at: number; label: string };
}

type Ruler = (framing: Framing) => RulerReading;

const rulers = new WeakMap<FarCanvasElement, Set<Ruler>>();

/** Lists a ruler until `signal` aborts. */
export function addRuler(canvas: FarCanvasElement, ruler: Ruler, signal: AbortSignal): void {
  rulers.set(canvas, (rulers.get(canvas) ?? new Set()).add(ruler));
  signal.addEventListener('abort', () => rulers.get(canvas)!.delete(ruler));
}

export function readRulers(
  canvas: FarCanvasElement,
  framing: Framing = { view: canvas.view, ...canvas.size },
): RulerReading[] {
  return Array.from(rulers.get(canvas) ?? [], (ruler) => ruler(framing));
}
