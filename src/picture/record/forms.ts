// Most paths in large drawings are one box, one disc or one segment. Those are stored, and drawn, as just that.
import { isShape } from '../../context/internal.js';
import { type PathData, Verb } from '../../geometry/path/path-data.js';
import { TURN } from '../../geometry/scalar.js';
import { type DrawOp, OpKind } from './draw-op.js';

/** How a slot's geometry is stored. Each comment lists the numbers from its start. */
export const enum Form {
  /** x, y, width and height; and for text, an image, a placement or a label, the index of its object. */
  Box,
  /** A rectangle with no numbers but those of its box. */
  OwnBox,
  /** x, y and radius. */
  Disc,
  /** A pinned disc round its pin. Its start is no index, but the radius in `DOT_UNIT`. */
  Dot,
  /** x and y of both ends. */
  Segment,
  /** The index of a path that is long, native, or made under several transforms. */
  ObjectPath,
  /** First verb, verb count, frame, and then its points. */
  Path,
  /** The same two, once drawing has found out whether a polygon crosses itself. */
  SimplePath,
  CrossedPath,
}

/** Segments. A shorter path is stored among the page's numbers, and a longer one as an object. */
export const LONG_PATH = 128;
/** CSS pixels. */
export const DOT_UNIT = 2 ** -20;

/** The numbers of the form that was last found. */
export const formNumbers = new Float64Array(4);

function found(form: Form, first: number, second: number, third: number, fourth: number): Form {
  formNumbers[0] = first;
  formNumbers[1] = second;
  formNumbers[2] = third;
  formNumbers[3] = fourth;
  return form;
}

/** A whole circle, perhaps after a move to its start. */
function findDisc({ verbs, verbCount, numbers: n }: PathData): Form {
  const hasMove = verbs[0] === Verb.Move;
  const arc = hasMove ? 1 : 0;
  const at = 2 * arc;
  if (verbs[arc] < Verb.Arc || verbCount > arc + (verbs[arc + 1] === Verb.Close ? 2 : 1)) return Form.Path;
  const radius = n[at + 4];
  const isCircle = radius > 0 && radius === n[at + 7] && !(n[at + 2] || n[at + 3] || n[at + 5] || n[at + 6]);
  const startsThere = !hasMove || (n[0] === n[at] + radius && n[1] === n[at + 1] && n[at + 8] === 0);
  return isCircle && startsThere && Math.abs(n[at + 9]) >= TURN
    ? found(Form.Disc, n[at], n[at + 1], radius, 0)
    : Form.Path;
}

/** Four corners of an upright box, perhaps with the first once more. */
function findCorners({ verbs, verbCount, numbers: n }: PathData, mustBeClosed: boolean): Form {
  const isClosed = verbs[verbCount - 1] === Verb.Close;
  const points = isClosed ? verbCount - 1 : verbCount;
  if ((mustBeClosed && !isClosed) || points < 4 || points > 5) return Form.Path;
  for (let at = 1; at < points; at++) if (verbs[at] !== Verb.Line) return Form.Path;
  const isUpright =
    (n[1] === n[3] && n[2] === n[4] && n[5] === n[7] && n[6] === n[0]) ||
    (n[0] === n[2] && n[3] === n[5] && n[4] === n[6] && n[7] === n[1]);
  if (!isUpright || (points === 5 && (n[8] !== n[0] || n[9] !== n[1]))) return Form.Path;
  const [x, y] = [Math.min(n[0], n[4]), Math.min(n[1], n[5])];
  const [width, height] = [Math.abs(n[4] - n[0]), Math.abs(n[5] - n[1])];
  const [right, bottom] = [Math.max(n[0], n[4]), Math.max(n[1], n[5])];
  // A size that has been rounded would move the far sides, which a deep zoom shows.
  const isExact = x + width === right && right - width === x && y + height === bottom && bottom - height === y;
  return isExact && width > 0 && height > 0 ? found(Form.Box, x, y, width, height) : Form.Path;
}

/** The simplest form of an op. Unless that is `Path` or `ObjectPath`, its numbers are in `formNumbers`. */
export function formOf(op: DrawOp): Form {
  return op.kind < OpKind.Fill ? found(Form.Box, op.x, op.y, op.width, op.height) : formOfPath(op);
}

function formOfPath({ kind, path, transform, style }: DrawOp): Form {
  if (!isShape(path!) || path.runs || path.data.verbCount >= LONG_PATH) return Form.ObjectPath;
  const { data, frame } = path;
  const { verbs, verbCount, numbers: n } = data;
  const isStroke = kind === OpKind.Stroke;
  if (verbCount > 6 || (frame && !frame.equals(transform))) return Form.Path;
  if (verbCount === 2 && verbs[0] === Verb.Move && verbs[1] === Verb.Line)
    return isStroke ? found(Form.Segment, n[0], n[1], n[2], n[3]) : Form.Path;
  // Dashes and square caps show where an outline begins.
  if (isStroke && (style.line.dashes.length > 0 || style.line.lineCap === 'square')) return Form.Path;
  if (verbs[0] === Verb.Rect)
    return verbCount === 1 && n[2] && n[3] ? found(Form.Box, n[0], n[1], n[2], n[3]) : Form.Path;
  if (verbCount === 1 && verbs[0] === Verb.Move) return Form.Path;
  return verbCount > 3 ? (verbs[0] === Verb.Move ? findCorners(data, isStroke) : Form.Path) : findDisc(data);
}
