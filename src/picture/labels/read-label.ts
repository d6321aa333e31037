import type { Position, ScreenPoint } from '../../camera/camera.js';
import { readRect, type RectInit } from '../../camera/view.js';
import { refusal, requireObject } from '../../errors/refusal.js';
import { Box } from '../../geometry/box.js';
import { add, exact, subtract } from '../../geometry/exact.js';
import { readNumber } from '../../geometry/number-text.js';
import { readColor } from '../host.js';
import type { Label } from '../record/draw-op.js';

export interface LabelOptions {
  /** Of two labels that would overlap, the one with less is left out. It is 0 by default. */
  readonly priority?: number;
  /**
   * A rectangle under the current transform. The label slides to stay in the visible part of it, is cut with an
   * ellipsis, and is left out where it has no room for an upright box.
   */
  readonly within?: RectInit;
  /** The colour of an outline. */
  readonly halo?: string;
  /** CSS pixels by which it is moved. */
  readonly offset?: Partial<ScreenPoint>;
}

function boxFrom(anchor: Position, rect: RectInit): Box {
  const { x, y, width, height } = readRect(rect, 'within');
  const [left, top] = [subtract(x, anchor.x), subtract(y, anchor.y)];
  return new Box(left.hi, top.hi, add(left, exact(width)).hi, add(top, exact(height)).hi);
}

/** @throws TypeError or RangeError, naming the option at fault. */
export function readLabel(text: string, anchor: Position, options: LabelOptions): Omit<Label, 'nextSerial'> {
  const { priority = 0, within, halo, offset = {}, ...others } = requireObject(options, 'options');
  for (const name in others) throw refusal('options', name, 'is not one of priority, within, halo, offset');
  if (Array.isArray(offset)) throw refusal('offset', offset, 'is not { x, y }');
  const { x = 0, y = 0 } = requireObject(offset, 'offset');
  return {
    text,
    priority: Math.abs(priority) === Infinity ? +priority : readNumber(priority, 'priority'),
    within: within === undefined ? undefined : boxFrom(anchor, within),
    halo: halo === undefined ? undefined : readColor(halo, 'halo'),
    offsetX: readNumber(x, 'offset.x'),
    offsetY: readNumber(y, 'offset.y'),
  };
}
