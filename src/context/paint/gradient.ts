import type { Mapping } from '../../geometry/mapping.js';
import { clamp } from '../../geometry/scalar.js';
import type { NativeContext } from '../host.js';
import { toDouble } from '../api/arguments.js';
import type { Colors } from './colors.js';
import { localConic, type GradientKind, localLinear, localRadial } from './gradient-geometry.js';
import { type GradientSpec, type Paint, type PaintSite, register } from './paint.js';

type Stop = readonly [offset: number, color: string];

/** What each argument of `create…Gradient` is: a coordinate, a radius or an angle. */
const ARGUMENTS: Record<GradientKind, string> = { Linear: 'xyxy', Radial: 'xyrxyr', Conic: 'axy' };
const LOCALIZERS = { Linear: localLinear, Radial: localRadial, Conic: localConic };

function createNative(context: NativeContext, kind: GradientKind, values: unknown[]): CanvasGradient {
  return Reflect.apply(context[`create${kind}Gradient`], context, values);
}

/** The stops that lie within `half` of `middle`, spread over 0 to 1, with the colours at both ends. */
function stopsWithin(stops: Stop[], middle: number, half: number, colors: Colors): Stop[] {
  const spread = stops.map(([offset, color]): Stop => [(offset - middle) / half / 2 + 0.5, color]);
  const colorAt = (end: number, nextIndex: number): Stop => {
    const next = nextIndex < 0 ? spread.length : nextIndex;
    const [[from, before], [to, after]] = [spread[Math.max(0, next - 1)], spread[next] ?? spread[next - 1]];
    return [end, before === after ? before : colors.mix(before, after, clamp((end - from) / (to - from) || 0, 0, 1))];
  };
  const isInside = ([offset]: Stop): boolean => offset >= 0 && offset <= 1;
  const first = spread.findIndex(([offset]) => offset >= 0);
  const beyond = spread.findIndex(([offset]) => offset > 1);
  return [colorAt(0, first), ...spread.filter(isInside), colorAt(1, beyond)];
}

/** Three turns of a conic gradient's stops, so that a range may cross its seam. */
function repeated(stops: Stop[]): Stop[] {
  const turn: Stop[] = [[0, stops[0][1]], ...stops, [1, stops.at(-1)![1]]];
  return [-1, 0, 1].flatMap((turns) => turn.map(([offset, color]): Stop => [offset + turns, color]));
}

/** The ends of a linear gradient under any mapping. Its lines of equal colour follow the mapping, and need not stay square to it. */
function skewedEnds([x0, y0, x1, y1]: number[], toPaint: Mapping): number[] {
  const { a, b, c, d } = toPaint;
  const [dx, dy] = [x1 - x0, y1 - y0];
  const [normalX, normalY] = [d * dx - b * dy, a * dy - c * dx];
  const length = ((a * d - b * c) * (dx * dx + dy * dy)) / (normalX * normalX + normalY * normalY) || 0;
  const [x, y] = [toPaint.x(x0, y0), toPaint.y(x0, y0)];
  return [x, y, x + normalX * length, y + normalY * length];
}

class Gradient implements Paint {
  #stops: Stop[] = [];
  #frozen: Gradient | undefined;
  /** The last native gradient, and the numbers that it depended on. */
  #resolved: CanvasGradient | undefined;
  #key: number[] = [];

  constructor(
    readonly source: CanvasGradient,
    readonly kind: GradientKind,
    readonly values: number[],
  ) {}

  addStop(offset: number, color: string): void {
    let at = this.#stops.length;
    while (at > 0 && this.#stops[at - 1][0] > offset) at--;
    this.#stops.splice(at, 0, [offset, color]);
    this.#resolved = this.#frozen = undefined;
  }

  get suitsAnySpace(): boolean {
    return this.kind === 'Linear';
  }

  frozen(): Paint {
    if (!this.#frozen) {
      this.#frozen = new Gradient(this.source, this.kind, this.values);
      this.#frozen.#stops = [...this.#stops];
    }
    return this.#frozen;
  }

  resolve(site: PaintSite): CanvasGradient | string {
    const { a, b, c, d, e, f, anchorX, anchorY } = site.space.toPaint;
    const key = [a, b, c, d, e, f, anchorX, anchorY];
    if (this.#resolved && key.every((value, index) => value === this.#key[index])) return this.#resolved;

    const spec = this.specFor(site);
    if (!spec) return 'transparent';
    const gradient = createNative(site.context, spec.kind, spec.values);
    for (const [offset, color] of spec.stops) gradient.addColorStop(offset, color);

    // A gradient for a range holds only for the region that it was made for.
    this.#resolved = spec.range ? undefined : gradient;
    this.#key = key;
    return gradient;
  }

  specFor({ space, colors }: PaintSite): GradientSpec | undefined {
    const { toPaint } = space;
    const { a, b, c, d, anchorX, anchorY } = toPaint;
    const isMirrored = d < 0;
    const inPaintSpace = (value: number, index: number): number => {
      const role = ARGUMENTS[this.kind][index];
      if (role === 'x') return toPaint.x(value, anchorY);
      if (role === 'y') return toPaint.y(anchorX, value);
      return role === 'r' ? value * a : isMirrored ? -value : value;
    };
    const isSkewed = this.kind === 'Linear' && !(a === d && b === 0 && c === 0);
    const values = isSkewed ? skewedEnds(this.values, toPaint) : this.values.map(inPaintSpace);
    let stops = this.#stops;
    if (isMirrored && this.kind === 'Conic')
      stops = stops.map(([offset, color]): Stop => [1 - offset, color]).reverse();
    const local = LOCALIZERS[this.kind](
      values,
      space.region(),
      stops.map(([offset]) => offset),
    );
    // Past 32 bits the browser would throw.
    if (!local.values.every((value) => Math.abs(value) < 1e38)) return undefined;
    if (local.range && stops.length > 0)
      stops = stopsWithin(this.kind === 'Conic' ? repeated(stops) : stops, ...local.range, colors);
    return { kind: local.kind, values: local.values, range: local.range, stops };
  }
}

/** A real `CanvasGradient`, whose numbers are also kept in doubles. The browser checks all arguments. */
export function createGradient(context: NativeContext, kind: GradientKind, given: number[]): CanvasGradient {
  const values = given.slice(0, ARGUMENTS[kind].length).map(toDouble);
  const source = createNative(
    context,
    kind,
    values.map((value) => (Number.isFinite(value) ? clamp(value, -1e38, 1e38) : value)),
  );
  const gradient = new Gradient(source, kind, values);
  const { addColorStop } = source;
  return register(gradient, 'addColorStop', (...stop: [number, string]) => {
    addColorStop.apply(source, stop);
    // A gradient belongs to no element, so the standard makes its `currentColor` black.
    gradient.addStop(+stop[0], `${stop[1]}`.replace(/currentcolor/gi, 'black'));
  });
}
