import { Box } from '../geometry/box.js';
import { IDENTITY, type Mapping } from '../geometry/mapping.js';
import { TURN } from '../geometry/scalar.js';
import { pixelText } from './markup.js';

type Command = 'M' | 'L' | 'Q' | 'C' | 'Z';

const POINT_COUNTS: Record<Command, number> = { M: 1, L: 1, Q: 2, C: 3, Z: 0 };

/** A path as a canvas keeps it: in bitmap pixels, by the matrix under which each part was added. */
export class SvgPath {
  /** It takes in the control points. */
  readonly bounds = new Box();
  readonly #commands: Command[] = [];
  readonly #numbers: number[] = [];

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
   * An arc of the unit circle, as a cubic for each quarter turn. Unlike SVG's own arcs, those survive rounding and any matrix.
   * @param matrix From that circle to the bitmap.
   */
  arc(matrix: Mapping, start: number, turn: number): void {
    const sweep = Math.sign(turn) * Math.min(TURN, Math.abs(turn));
    const parts = Math.ceil(Math.abs(sweep) / (TURN / 4) - 1e-9);
    const lever = (4 / 3) * Math.tan(sweep / parts / 4);
    this.add(this.#commands.length > 0 ? 'L' : 'M', matrix, Math.cos(start), Math.sin(start));
    for (let part = 0; part < parts; part++) {
      const [[x0, y0], [x, y]] = [part, part + 1]
        .map((at) => start + (sweep * at) / parts)
        .map((angle) => [Math.cos(angle), Math.sin(angle)]);
      this.add('C', matrix, x0 - lever * y0, y0 + lever * x0, x + lever * y, y - lever * x, x, y);
    }
  }

  /** @param mapping From the bitmap to the space of the element. */
  toText(mapping = IDENTITY): string {
    const [numbers, parts] = [this.#numbers, [] as string[]];
    let [at, lastX, lastY] = [0, '', ''];
    for (const command of this.#commands) {
      const texts = [];
      for (const end = at + 2 * POINT_COUNTS[command]; at < end; at += 2)
        texts.push(
          pixelText(mapping.x(numbers[at], numbers[at + 1])),
          pixelText(mapping.y(numbers[at], numbers[at + 1])),
        );
      const [x = '', y = ''] = texts.slice(-2);
      if (command === 'L' && (x === lastX || y === lastY)) parts.push(y === lastY ? `H${x}` : `V${y}`);
      else parts.push(command + texts.join(' '));
      [lastX, lastY] = [x, y];
    }
    return parts.join('');
  }
}
