import type { Mapping } from '../mapping.js';
import type { PathData } from '../path/path-data.js';

/** Pixels. Decimation moves no point farther than this along either axis. */
export const TOLERANCE = 0.25;

/** Segments. A shorter path is never decimated. */
export const DECIMATED_FROM = 128;

const SAMPLES = 32;
/** Pixels along the axis from point to point, below which a signal is drawn by columns. */
const SIGNAL_STEP = 0.5;

/**
 * How a path is dense: `points` lie close together, as on a coast seen from afar, or it is a signal
 * that creeps along `x` or `y` and may swing widely across it.
 */
export type Density = 'points' | 'x' | 'y';

/** What the samples tell of one axis. */
class AxisSamples {
  creeping = 0;
  swinging = 0;
  rising = 0;
  falling = 0;

  /** @param along, across Two steps in a row, in pixels. @param leap From the sample before. */
  count(along: number, nextAlong: number, across: number, nextAcross: number, leap: number): void {
    if (leap > 0) this.rising++;
    if (leap < 0) this.falling++;
    if (Math.abs(along) >= SIGNAL_STEP || Math.abs(nextAlong) >= SIGNAL_STEP) return;
    this.creeping++;
    if (across * nextAcross < 0 && Math.abs(across) > 4 * TOLERANCE) this.swinging++;
  }

  get isSignal(): boolean {
    return this.creeping > 0.6 * SAMPLES && (this.swinging > SAMPLES / 8 || Math.min(this.rising, this.falling) <= 1);
  }
}

/**
 * Judges from a few samples, so that it costs nothing. Decimation is safe whatever the verdict.
 * @param mapping From the path to pixels.
 */
export function densityOf(path: PathData, mapping: Mapping): Density | undefined {
  const { numbers: n, verbCount, bounds } = path;
  const points = path.numberCount / 2;
  if (points < DECIMATED_FROM || verbCount < DECIMATED_FROM) return undefined;
  const { a, b, c, d } = mapping;
  const stepX = (from: number, to: number): number => a * (n[to] - n[from]) + c * (n[to + 1] - n[from + 1]);
  const stepY = (from: number, to: number): number => b * (n[to] - n[from]) + d * (n[to + 1] - n[from + 1]);

  const [alongX, alongY] = [new AxisSamples(), new AxisSamples()];
  let close = 0;
  for (let sample = 0, before = 0; sample < SAMPLES; sample++) {
    // Uneven strides, which no period of the data follows.
    const at = 2 * Math.floor(((sample + ((sample * Math.SQRT2) % 1)) / SAMPLES) * (points - 3));
    const [dx, dy, nextX, nextY] = [stepX(at, at + 2), stepY(at, at + 2), stepX(at + 2, at + 4), stepY(at + 2, at + 4)];
    if (Math.abs(dx) < TOLERANCE && Math.abs(dy) < TOLERANCE && (dx || dy)) close++;
    alongX.count(dx, nextX, dy, nextY, stepX(before, at));
    alongY.count(dy, nextY, dx, nextX, stepY(before, at));
    before = at;
  }

  const width = Math.abs(a) * bounds.width + Math.abs(c) * bounds.height;
  const height = Math.abs(b) * bounds.width + Math.abs(d) * bounds.height;
  // A steep or level line has few columns, and yet no more points than pixels.
  const isCrowded = verbCount > 2 * Math.max(width, height);
  if (alongX.isSignal && (isCrowded || alongX.swinging > 0)) return 'x';
  if (alongY.isSignal && (isCrowded || alongY.swinging > 0)) return 'y';
  return close > SAMPLES / 5 ? 'points' : undefined;
}
