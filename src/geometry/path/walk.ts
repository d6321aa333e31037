import type { Box } from '../box.js';
import type { Mapping } from '../mapping.js';
import { type PathData, Verb } from './path-data.js';
import { EllipticArc, type PathSink } from './sink.js';

/** Verbs and their numbers, as `PathData` has them. */
export type PathArrays = Pick<PathData, 'verbs' | 'numbers'>;

const arc = new EllipticArc();

/**
 * Sends verbs `from` up to `to` of a path through `mapping` into `sink`.
 * @param offset Where the numbers of verb `from` start.
 * @returns Where the numbers of verb `to` start.
 */
export function walk(
  path: PathArrays,
  mapping: Mapping,
  sink: PathSink,
  from = 0,
  to = (path as PathData).verbCount,
  offset = 0,
): number {
  const { verbs, numbers: n } = path;
  const { a, b, c, d, e, f, anchorX, anchorY } = mapping;
  const { visible } = sink;
  let at = offset;
  for (let index = from; index < to; index++) {
    const verb: Verb = verbs[index];
    if (verb === Verb.Close) {
      sink.closePath();
      continue;
    }
    const dx = n[at] - anchorX;
    const dy = n[at + 1] - anchorY;
    const x = a * dx + c * dy + e;
    const y = b * dx + d * dy + f;
    if (verb === Verb.Line) {
      sink.lineTo(x, y);
      const dropped = visible ? droppable(path, mapping, visible, index, to, at) : 0;
      index += dropped;
      at += 2 + 2 * dropped;
    } else if (verb === Verb.Move) {
      sink.moveTo(x, y);
      at += 2;
    } else if (verb >= Verb.Arc) {
      sendArc(n, at, mapping, sink, verb === Verb.MoveArc);
      at += 10;
    } else if (verb === Verb.Rect) {
      sendRect(dx, dy, n[at + 2], n[at + 3], mapping, sink);
      at += 4;
    } else {
      const x2 = mapping.x(n[at + 2], n[at + 3]);
      const y2 = mapping.y(n[at + 2], n[at + 3]);
      if (verb === Verb.Quadratic) sink.quadraticCurveTo(x, y, x2, y2);
      else sink.bezierCurveTo(x, y, x2, y2, mapping.x(n[at + 4], n[at + 5]), mapping.y(n[at + 4], n[at + 5]));
      at += verb === Verb.Quadratic ? 4 : 6;
    }
  }
  return at;
}

/** How many points after the one at `index` lie within a run of lines that stays beyond one side of `visible`. */
function droppable(path: PathArrays, mapping: Mapping, visible: Box, index: number, to: number, at: number): number {
  const { verbs, numbers } = path;
  let shared = -1;
  let count = 0;
  for (; index + count < to && verbs[index + count] === Verb.Line; count++, at += 2) {
    shared &= visible.outcode(mapping.x(numbers[at], numbers[at + 1]), mapping.y(numbers[at], numbers[at + 1]));
    if (shared === 0) break;
  }
  return Math.max(0, count - 2);
}

function sendArc(n: Float64Array, at: number, mapping: Mapping, sink: PathSink, begins: boolean): void {
  const { a, b, c, d } = mapping;
  const dx = n[at] - mapping.anchorX + n[at + 2];
  const dy = n[at + 1] - mapping.anchorY + n[at + 3];
  const x = a * dx + c * dy + mapping.e;
  const y = b * dx + d * dy + mapping.f;
  const ux = n[at + 4];
  const uy = n[at + 5];
  const vx = n[at + 6];
  const vy = n[at + 7];
  if (ux !== 0 || uy !== 0 || vx !== 0 || vy !== 0) {
    arc.set(x, y, a * ux + c * uy, b * ux + d * uy, a * vx + c * vy, b * vx + d * vy, n[at + 8], n[at + 9]);
    sink.arc(arc, begins);
  } else if (begins) sink.moveTo(x, y);
  else sink.lineTo(x, y);
}

/** `left` and `top` are relative to the anchor. */
function sendRect(left: number, top: number, width: number, height: number, mapping: Mapping, sink: PathSink): void {
  const { a, b, c, d, e, f } = mapping;
  if (sink.rect && b === 0 && c === 0) {
    sink.rect(a * left + e, d * top + f, a * width, d * height);
    return;
  }
  const right = left + width;
  const bottom = top + height;
  sink.moveTo(a * left + c * top + e, b * left + d * top + f);
  if (width === 0 && height === 0) return;
  sink.lineTo(a * right + c * top + e, b * right + d * top + f);
  sink.lineTo(a * right + c * bottom + e, b * right + d * bottom + f);
  sink.lineTo(a * left + c * bottom + e, b * left + d * bottom + f);
  sink.closePath();
}
