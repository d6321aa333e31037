import { addEndpointArc } from './arcs.js';
import type { PathData } from './path-data.js';

const MAX_PATH_TEXT_LENGTH = 50_000_000;

const COMMAND = /[ \t\n\f\r]*([mlhvcsqtaz])/iy;
const NUMBER = /[ \t\n\f\r]*([+-]?(?:\d*\.\d+|\d+)(?:e[+-]?\d+)?)[ \t\n\f\r]*,?/iy;
const FLAG = /[ \t\n\f\r]*([01])[ \t\n\f\r]*,?/y;

/** The arguments of each command: coordinates, plain numbers and flags. */
const ARGUMENTS: Record<string, string> = {
  m: 'xy',
  l: 'xy',
  h: 'x',
  v: 'y',
  c: 'xyxyxy',
  s: 'xyxy',
  q: 'xyxy',
  t: 'xy',
  a: 'nnnffxy',
  z: '',
};

/** Yields each command in lower case with its arguments made absolute, up to the first error. */
function* commands(text: string): Generator<[name: string, values: number[], x: number, y: number]> {
  let position = 0;
  const read = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const token = pattern.exec(text)?.[1];
    if (token) position = pattern.lastIndex;
    return token;
  };

  let point = { x: 0, y: 0 };
  let start = point;
  let letter = read(COMMAND);
  if (letter?.toLowerCase() !== 'm') return;
  while (letter) {
    const name = letter.toLowerCase();
    const end = { ...(name === 'z' ? start : point) };
    const values = [];
    for (const kind of ARGUMENTS[name]) {
      let value = Number(read(kind === 'f' ? FLAG : NUMBER));
      if (kind === 'x' || kind === 'y') end[kind] = value += letter === name ? point[kind] : 0;
      if (!Number.isFinite(value)) return;
      values.push(value);
    }
    yield [name, values, (point = end).x, end.y];
    if (name === 'm') {
      start = point;
      letter = letter === name ? 'l' : 'L';
    }
    letter = read(COMMAND) ?? (name === 'z' ? undefined : letter);
  }
}

/**
 * Appends SVG path text. As in browsers, text with an error gives the path up to the error.
 * @throws RangeError if the text is too long.
 */
export function addSvgText(path: PathData, text: string): void {
  if (text.length > MAX_PATH_TEXT_LENGTH) {
    throw new RangeError(`Path text holds at most ${MAX_PATH_TEXT_LENGTH} characters`);
  }
  let previous = '';
  let [lastX, lastY, controlX, controlY] = [0, 0, 0, 0];
  for (const [name, values, x, y] of commands(text)) {
    if (name === 's' || name === 't') {
      const mirrors = (name === 's' ? 'cs' : 'qt').includes(previous);
      values.unshift(mirrors ? lastX + (lastX - controlX) : lastX, mirrors ? lastY + (lastY - controlY) : lastY);
    }
    const [first, second, third, fourth, fifth] = values;
    if (name === 'm') path.moveTo(x, y);
    else if (name === 'z') path.closePath();
    else if (name === 'c' || name === 's')
      path.bezierCurveTo(first, second, (controlX = third), (controlY = fourth), x, y);
    else if (name === 'q' || name === 't') path.quadraticCurveTo((controlX = first), (controlY = second), x, y);
    else if (name === 'a' && first && second) {
      addEndpointArc(path, [Math.abs(first), Math.abs(second)], (third * Math.PI) / 180, !!fourth, !!fifth, x, y);
    } else path.lineTo(x, y);
    [previous, lastX, lastY] = [name, x, y];
  }
}
