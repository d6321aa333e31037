// Stroke settings: which ones the browser draws accurately, and how they are applied to the native context.
import { periodOf, reachFactor } from '../../geometry/clip/pen.js';
import { NEAR } from '../../geometry/clip/region.js';
import { isEven, stretch } from '../../geometry/mapping.js';
import { wrap } from '../../geometry/scalar.js';
import type { LineSettings } from '../groups.js';
import type { DrawingState } from '../state.js';
import type { NativeState } from './native-state.js';
import type { PaintSpace } from './paint-space.js';

/** Pixels. Half the widest line that the browser draws accurately. */
export const WIDE_PEN = NEAR / 4;
/** Pixels. The same on large curves, whose flat pieces browsers stroke as lines, tilting their caps. */
export const WIDE_PEN_ON_CURVES = 8;
/** Pixels. Past this, 32 bits no longer place a dash or the tip of a miter well. */
export const LONG = 2 ** 17;
/** A thinner line would round to no width, which browsers ignore. */
const THINNEST = 1e-12;
/** Pixels. Dashes that repeat more often than this cannot be told apart, and would take long to draw. */
const FINEST_DASH_PERIOD = 0.25;

/** The most bitmap pixels that a unit of the pen spans. */
export function penPixels({ projection, toBitmap }: PaintSpace, { line }: Pick<DrawingState, 'line'>): number {
  return line.strokeUnits === 'screen' ? projection.pixelRatio : stretch(toBitmap);
}

/** Paint units per unit of the pen. */
export function penScale(space: PaintSpace, { line }: DrawingState): number {
  return line.strokeUnits === 'screen' ? space.projection.pixelRatio / stretch(space.matrix) : space.scale;
}

/** Whether the pen must stay round in a user space that would distort it. */
export function needsRoundSpace({ toBitmap }: PaintSpace, { line }: DrawingState): boolean {
  return line.strokeUnits === 'screen' && !isEven(toBitmap);
}

/** Brings the native pen to `scale` times the user's, with or without its dashes. */
export function applyPen(
  native: NativeState,
  { lineWidth, line }: DrawingState,
  scale: number,
  isDashed: boolean,
): void {
  const { applied, context } = native;
  const width = Math.max(THINNEST, lineWidth * scale);
  const dashScale = isDashed && line.dashes.length > 0 ? scale : 0;
  if (applied.lineWidth !== width) context.lineWidth = applied.lineWidth = width;
  if (applied.line !== line || applied.dashScale !== dashScale) applyLine(native, line, dashScale);
}

function applyLine(native: NativeState, line: LineSettings, dashScale: number): void {
  const { applied, context } = native;
  native.set('lineCap', line.lineCap);
  native.set('lineJoin', line.lineJoin);
  native.set('miterLimit', line.miterLimit);
  if (dashScale || applied.dashScale !== 0) {
    context.setLineDash(dashScale ? line.dashes.map((length) => length * dashScale) : []);
    context.lineDashOffset = wrap(line.lineDashOffset, periodOf(line.dashes)) * dashScale || 0;
  }
  applied.line = line;
  applied.dashScale = dashScale;
}

/** How far from its path the stroke can reach, in the pen's units. */
export function reachOfPen({ lineWidth, line }: Pick<DrawingState, 'lineWidth' | 'line'>): number {
  return (lineWidth / 2) * reachFactor(line.lineJoin, line.miterLimit);
}

/** Whether the browser draws this pen well, along a small shape, at `scale` pixels per unit of it. */
export function isOrdinaryPen({ lineWidth, line }: DrawingState, scale: number): boolean {
  return lineWidth * scale <= 2 * WIDE_PEN && (line.dashes.length === 0 || periodOf(line.dashes) * scale <= LONG);
}

/** The share of a line that its dashes cover, if they are too fine to draw one by one. */
export function fineDashCoverage({ line, lineWidth }: DrawingState, pixels: number): number | undefined {
  const period = line.dashes.length && periodOf(line.dashes);
  if (period === 0 || period * pixels >= FINEST_DASH_PERIOD) return undefined;
  const caps = line.lineCap === 'butt' ? 0 : lineWidth;
  const gaps = periodOf(line.dashes.map((length, index) => (index % 2 ? Math.max(0, length - caps) : 0)));
  return 1 - gaps / period;
}

/** Whether the browser can stroke a small shape with the present pen just as it is. */
export function isPlainStroke(state: DrawingState, pixels: number): boolean {
  return isOrdinaryPen(state, pixels) && fineDashCoverage(state, pixels) === undefined;
}
