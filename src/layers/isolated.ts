import type { FarContext } from '../context/index.js';
import { MAX_SAVE_DEPTH } from '../geometry/canvas-limits.js';

/** A dash offset that no one sets and that moves no pixel. It marks our own entry among the saved states. */
const MARK = Number.MIN_VALUE;

/** Runs a user's drawing and reports what it throws. Its state, saves that it left open and its path are dropped. */
export function isolated(ctx: FarContext, draw: () => void): void {
  const { lineDashOffset } = ctx;
  ctx.save();
  ctx.lineDashOffset = MARK;
  ctx.save();
  ctx.lineDashOffset = lineDashOffset;
  try {
    draw();
  } catch (error) {
    reportError(error);
  }
  for (let count = 0; count < MAX_SAVE_DEPTH && ctx.lineDashOffset !== MARK; count++) ctx.restore();
  ctx.restore();
  ctx.beginPath();
}
