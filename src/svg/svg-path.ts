import { Box } from '../geometry/box.js';
import { IDENTITY, type Mapping, stretch } from '../geometry/mapping.js';
import { TURN, type Vertex } from '../geometry/scalar.js';
import type { Linear } from '../geometry/transform.js';
import { pixelText } from './markup.js';
import { placedAt, product } from './matrices.js';

type Command = 'M' | 'L' | 'Q' | 'C' | 'Z';

const POINT_COUNTS: Record<Command, number> = { M: 1, L: 1, Q: 2, C: 3, Z: 0 };
/** How much longer than wide an ellipse may be for SVG's own arcs, in which rounding counts that many times. */
const MAX_ASPECT = 20;

/**
 * The numbers of an `A` command that come before its end, for at most a quarter turn. Nothing if rounding would spoil it.
 * @param axes From the unit circle, whose arc runs from x towards y.
 */
function arcText(axes: Linear): string | undefined {
  const { a, b, c, d } = axes;
  const [major, determinant] = [stretch(axes), a * d - b * c];
  const minor = Math.abs(determinant) / major;
  if (!(minor >= Math.max(0.1, major / MAX_ASPECT))) return undefined;
  const radians = Math.atan2(2 * (a * b + c * d), a * a + c * c - b * b - d * d) / 2;
  const degrees = major - minor < 1e-4 ? 0 : +((radians * 360) / TURN).toFixed(5);
  return `${pixelText(major)} ${pixelText(minor)} ${degrees} 0 ${determinant > 0 ? 1 : 0}`;
}

/** A path as a canvas keeps it: in bitmap pixels, by the matrix under which each part was added. */
export class SvgPath {
  /** It takes in the control points. */
  readonly bounds = new Box();
  readonly #commands: Command[] = [];
  readonly #numbers: number[] = [];
  /** For each cubic that stands for an arc, by its index, the mapping from the unit circle. */
  readonly #arcs = new Map<number, Mapping>();

  add(command: Command, matrix: Mapping, ...points: number[]): void {
    const last = this.#commands.at(-1);
    if (command === 'Z' && (!last || last === 'M' || last === 'Z')) return;
    if (!last && command !== 'M') this.add('M', matrix, points[0], points[1]);
    this.#commands.push(command);
    for (let at = 0; at < points.length; at += 2) {
      const [x, y] = [matrix.x(points[at], points[at + 1]), matrix.y(points[at], points[at + 1])];
      this.#numbers.push(x, y);
      this.bounds.include(x, y);
    }
  }

  rect(matrix: Mapping, x: number, y: number, width: number, height: number): this {
    this.add('M', matrix, x, y);
    this.add('L', matrix, x + width, y);
    this.add('L', matrix, x + width, y + height);
    this.add('L', matrix, x, y + height);
    this.add('Z', matrix);
    return this;
  }

  /**
   * An arc of the unit circle, in quarter turns.
   * @param matrix From that circle to the bitmap.
   */
  arc(matrix: Mapping, start: number, turn: number): void {
    const [sign, sweep] = [Math.sign(turn), Math.min(TURN, Math.abs(turn))];
    const axes = product(matrix, placedAt(0, 0, 1, sign));
    const pointAt = (swept: number): Vertex => [Math.cos(start + sign * swept), Math.sin(start + sign * swept)];
    this.add(this.#commands.length > 0 ? 'L' : 'M', matrix, ...pointAt(0));
    for (let from = 0; from < sweep - 1e-9; from += TURN / 4) {
      const to = Math.min(sweep, from + TURN / 4);
      const [[x0, y0], [x, y], lever] = [pointAt(from), pointAt(to), sign * (4 / 3) * Math.tan((to - from) / 4)];
      this.#arcs.set(this.#commands.length, axes);
      this.add('C', matrix, x0 - lever * y0, y0 + lever * x0, x + lever * y, y - lever * x, x, y);
    }
  }

  /** @param mapping From the bitmap to the space of the element. */
  toText(mapping = IDENTITY): string {
    const [numbers, parts] = [this.#numbers, [] as string[]];
    let [at, lastX, lastY] = [0, '', ''];
    for (const [index, command] of this.#commands.entries()) {
      const texts = [];
      for (const end = at + 2 * POINT_COUNTS[command]; at < end; at += 2)
        texts.push(
          pixelText(mapping.x(numbers[at], numbers[at + 1])),
          pixelText(mapping.y(numbers[at], numbers[at + 1])),
        );
      const [x = '', y = ''] = texts.slice(-2);
      const arc = this.#arcs.has(index) && arcText(product(mapping, this.#arcs.get(index)!));
      if (arc) parts.push(`A${arc} ${x} ${y}`);
      else if (command === 'L' && (x === lastX || y === lastY)) parts.push(y === lastY ? `H${x}` : `V${y}`);
      else parts.push(command + texts.join(' '));
      [lastX, lastY] = [x, y];
    }
    return parts.join('');
  }
}
