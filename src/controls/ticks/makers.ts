import { numberTicks } from './numbers.js';
import type { TickMaker } from './ticks.js';
import { TIME_UNITS, timeTicks } from './times.js';

export type Edge = 'top' | 'right' | 'bottom' | 'left';

/** What decides a ruler's ticks. */
export interface RulerLike {
  readonly edge: Edge;
  readonly time: boolean;
  readonly unit: string;
  readonly timeZone: string;
}

export const isLevel = (edge: Edge): boolean => edge === 'top' || edge === 'bottom';

/** The world axis that runs most nearly along an edge. */
export function axisAlong(edge: Edge, rotation: number): 'x' | 'y' {
  return isLevel(edge) === (Math.round(rotation / 90) % 2 === 0) ? 'x' : 'y';
}

export function isTimeUnit(unit: string): boolean {
  return unit === '' || Object.hasOwn(TIME_UNITS, unit.replace('μ', 'µ'));
}

export function tickMakerFor(ruler: RulerLike | undefined): TickMaker {
  if (!ruler?.time || !isTimeUnit(ruler.unit)) return numberTicks;
  return timeTicks((ruler.unit.replace('μ', 'µ') || 'ms') as keyof typeof TIME_UNITS, ruler.timeZone);
}
