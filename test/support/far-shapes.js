// Shapes far larger than the screen, each with a point on it whose tangent and arc length have closed forms.
import { farContext, SIZE } from './pixels.js';

/** The quarter perimeter of an ellipse, by the arithmetic-geometric mean. */
function quarterEllipse(a, b) {
  let [high, low, sum, weight] = [a, b, (a * a + b * b) / 2, 1];
  for (let step = 0; step < 6; step++, weight *= 2) {
    sum -= weight * ((high - low) / 2) ** 2;
    [high, low] = [(high + low) / 2, Math.sqrt(high * low)];
  }
  return (Math.PI * sum) / high / 2;
}

/** All run clockwise, so the inside is on the side to which positive angles turn. */
export const FAR_CURVES = {
  'a slanted polygon edge': (R) => ({
    trace(path) {
      path.moveTo(-4 * R, -3 * R);
      path.lineTo(4 * R, 3 * R);
      path.lineTo(-4 * R, 9 * R);
      path.closePath();
    },
    at: [0.4 * R, 0.3 * R],
    angle: Math.atan2(3, 4),
    travelled: 5.5 * R,
  }),
  'the third side of a rectangle': (R) => ({
    trace: (path) => path.rect(0, 0, 3 * R, 2 * R),
    at: [2 * R, 2 * R],
    angle: Math.PI,
    travelled: 6 * R,
  }),
  'a circle': (R) => ({
    trace: (path) => path.arc(0, 0, R, 0, 2 * Math.PI),
    at: [R * Math.cos(4), R * Math.sin(4)],
    angle: 4 + Math.PI / 2,
    travelled: 4 * R,
  }),
  'an ellipse': (R) => ({
    trace: (path) => path.ellipse(0, 0, 2 * R, R, 0.3, 0, 2 * Math.PI),
    at: [-R * Math.sin(0.3), R * Math.cos(0.3)],
    angle: Math.PI + 0.3,
    travelled: quarterEllipse(2 * R, R),
  }),
  'an arcTo': (R) => ({
    trace(path) {
      path.moveTo(-2 * R, -R);
      path.arcTo(R, -R, R, 2 * R, R);
      path.lineTo(R, 2 * R);
    },
    at: [R * Math.sin(0.6), -R * Math.cos(0.6)],
    angle: 0.6,
    travelled: 2.6 * R,
  }),
  'a roundRect': (R) => ({
    trace: (path) => path.roundRect(-3 * R, -R, 4 * R, 3 * R, R),
    at: [R * Math.sin(0.9), -R * Math.cos(0.9)],
    angle: 0.9,
    travelled: 2.9 * R,
  }),
  // The parabola y = x * x / R.
  'a quadratic curve': (R) => {
    const length = (u) => (R * (2 * u * Math.hypot(1, 2 * u) + Math.asinh(2 * u))) / 4;
    return {
      trace(path) {
        path.moveTo(-R, R);
        path.quadraticCurveTo(0, -R, R, R);
      },
      at: [0.3 * R, 0.09 * R],
      angle: Math.atan(0.6),
      travelled: length(0.3) - length(-1),
    };
  },
  // Tschirnhausen's cubic (3t - t^3, 3t^2), whose speed is the polynomial 3 + 3t^2.
  'a cubic curve': (R) => ({
    trace(path) {
      path.moveTo(0, 0);
      path.bezierCurveTo(R, 0, 2 * R, R, 2 * R, 3 * R);
    },
    at: [(1.2 - 0.064) * R, 0.48 * R],
    angle: Math.atan2(2.4, 3 - 0.48),
    travelled: (1.2 + 0.064) * R,
  }),
};

export const SETUPS = [
  { name: '1e8 px', size: 1e8, rotation: 0, matrix: [1, 0, 0, 1] },
  { name: '1e12 px', size: 1e12, rotation: 0, matrix: [1, 0, 0, 1], usesPathObject: true },
  { name: '1e10 px, rotated', size: 1e10, rotation: 33, matrix: [1, 0, 0, 1], usesPathObject: true },
  { name: '1e11 px, rotated and skewed', size: 1e11, rotation: -70, matrix: [1.1, 0.2, 0.5, 0.8] },
];

/**
 * A context that shows the user point `focus` near its middle, at about a pixel per user unit.
 * `toUser` gives a bitmap point's offset from the focus; `inPixels` turns a distance field over
 * such offsets into one over the bitmap.
 */
export function focusOn([focusX, focusY], { rotation, matrix: [a, b, c, d] } = SETUPS[0]) {
  const [middleX, middleY] = [SIZE / 2 + 0.3, SIZE / 2 - 0.2];
  const corner = new DOMMatrix().rotate(-rotation).transformPoint({ x: middleX, y: middleY });
  const world = (x, y) => [a * x + c * y, b * x + d * y];
  const [x, y] = world(focusX, focusY);
  const ctx = farContext({ x: x - corner.x, y: y - corner.y, rotation });
  ctx.transform(a, b, c, d, 0, 0);

  const back = new DOMMatrix()
    .translate(middleX, middleY)
    .rotate(rotation)
    .multiply(new DOMMatrix([a, b, c, d, 0, 0]))
    .inverse();
  const { a: p, b: q, c: r, d: s, e, f } = back;
  const toUser = (px, py) => [p * px + r * py + e, q * px + s * py + f];
  const inPixels = (distance) => (px, py) => {
    const at = (dx, dy) => distance(...toUser(px + dx, py + dy));
    const here = at(0, 0);
    if (c === 0 || Math.abs(here) > 3) return here;
    return here / Math.max(0.5, Math.hypot(at(0.01, 0) - here, at(0, 0.01) - here) / 0.01);
  };
  return { ctx, toUser, inPixels, toWorld: (dx, dy) => world(focusX + dx, focusY + dy) };
}

/** Turns a function of the distances along and across a direction into one of x and y. */
export const along = (angle, field) => (x, y) =>
  field(x * Math.cos(angle) + y * Math.sin(angle), y * Math.cos(angle) - x * Math.sin(angle));

export const beside = ([x, y], angle, across, ahead = 0) => [
  x + ahead * Math.cos(angle) - across * Math.sin(angle),
  y + ahead * Math.sin(angle) + across * Math.cos(angle),
];

/** The distance to the nearest dash, along a line. */
export function toDash(travelled, on, off) {
  const phase = (((travelled + off / 2) % (on + off)) + on + off) % (on + off);
  return Math.abs(phase - (on + off) / 2) - on / 2;
}
