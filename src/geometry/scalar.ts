export const TURN = 2 * Math.PI;

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

/** The remainder that lies between 0 and `period`, also for negative values. */
export function wrap(value: number, period: number): number {
  const rest = value % period;
  return rest < 0 ? rest + period : rest;
}

/** Several times quicker than `Math.hypot`, which is only needed where squares leave a double's range. */
export function hypot(x: number, y: number): number {
  const square = x * x + y * y;
  return square > 1e-280 && square < 1e280 ? Math.sqrt(square) : Math.hypot(x, y);
}

export function allFinite(a: number, b: number, c = 0, d = 0, e = 0, f = 0): boolean {
  // Zero times infinity or NaN is NaN.
  return a * 0 + b * 0 + c * 0 + d * 0 + e * 0 + f * 0 === 0;
}

/** Cosine and sine, exact at right angles so that a quarter turn keeps pixels aligned. */
export function cosSin(degrees: number): [cos: number, sin: number] {
  const radians = ((degrees % 360) * Math.PI) / 180;
  const cos = Math.cos(radians);
  const sin = Math.sin(radians);
  return degrees % 90 === 0 ? [Math.round(cos) + 0, Math.round(sin) + 0] : [cos, sin];
}

export type Vertex = readonly [x: number, y: number];

export function distanceToSegment([x, y]: Vertex, [x0, y0]: Vertex, [x1, y1]: Vertex): number {
  const dx = x1 - x0;
  const dy = y1 - y0;
  const t = clamp(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0, 0, 1);
  return hypot(x - x0 - t * dx, y - y0 - t * dy);
}
