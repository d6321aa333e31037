// Drawings of many small shapes, in the form of those in large-drawings.js.
import { seeded } from '../support/random.js';
import { HEIGHT, WIDTH } from './workloads.js';

const TURN = 2 * Math.PI;

/** `drawShape` gets a place, which is denser towards the top, and a number from 0 to 1. */
export const scattered = (count, drawShape, settings) => (offset) => {
  const { between } = seeded(count);
  const column = (valueOf) => Float64Array.from({ length: count }, valueOf);
  const xs = column(() => offset + between(30, WIDTH - 30));
  const ys = column(() => offset + 30 + (HEIGHT - 60) * between(0, 1) ** 2);
  const shares = column(() => between(0, 1));
  const draw = (ctx) => {
    Object.assign(ctx, settings);
    for (let id = 0; id < count; id++) drawShape(ctx, xs[id], ys[id], shares[id]);
  };
  return { count, draw };
};

export const square = (side) => (ctx, x, y) => ctx.fillRect(x, y, side, side);

export const dot = (radius) => (ctx, x, y) => {
  ctx.beginPath();
  ctx.arc(x, y, radius, 0, TURN);
  ctx.fill();
};

const pinned = (drawShape) => (ctx, x, y) => {
  if (!ctx.pin) return drawShape(ctx, x, y);
  ctx.save();
  ctx.pin(x, y);
  drawShape(ctx, 0, 0);
  ctx.restore();
};

const colored = (drawShape, colorOf) => (ctx, x, y, share) => {
  ctx.fillStyle = colorOf(share);
  drawShape(ctx, x, y);
};

function line(ctx, x, y, share) {
  ctx.beginPath();
  ctx.moveTo(x, y);
  ctx.lineTo(x + 25 * Math.cos(TURN * share), y + 25 * Math.sin(TURN * share));
  ctx.stroke();
}

function polyline(ctx, x, y, share) {
  ctx.beginPath();
  for (let point = 0; point < 5; point++) ctx.lineTo(x + 4 * point, y + 6 * Math.sin(50 * share * point));
  ctx.stroke();
}

function triangle(ctx, x, y, share) {
  ctx.beginPath();
  for (let corner = 0; corner < 3; corner++)
    ctx.lineTo(x + 3 * Math.cos(TURN * (share + corner / 3)), y + 3 * Math.sin(TURN * (share + corner / 3)));
  ctx.fill();
}

function turnedSquare(ctx, x, y, share) {
  ctx.save();
  ctx.translate(x, y);
  ctx.rotate(share);
  ctx.fillRect(-2, -2, 4, 4);
  ctx.restore();
}

export const SMALL_SHAPES = {
  'squares of 4 px': scattered(1e6, square(4)),
  'dots of 2 px': scattered(1e6, dot(1)),
  'dots of 6 px': scattered(1e5, dot(3)),
  'hairlines of 25 px': scattered(2e5, line, { globalAlpha: 0.1 }),
  'pinned dots of 2 px': scattered(1e6, pinned(dot(1))),
  'squares in 256 colours': scattered(
    1e6,
    colored(square(4), (share) => `hsl(${Math.floor(256 * share)} 70% 50%)`),
  ),
  'dots each in its own colour': scattered(
    1e5,
    colored(dot(3), (share) => `rgb(${Math.floor(256 * share)}, ${Math.floor(2 ** 16 * share) % 256}, 128)`),
  ),
  'outlined dots of 6 px': scattered(1e5, (ctx, x, y) => [dot(3)(ctx, x, y), ctx.stroke()], { fillStyle: '#4c8dff' }),
  'outlined squares of 5 px': scattered(2e5, (ctx, x, y) => ctx.strokeRect(x, y, 5, 5)),
  'turned squares of 4 px': scattered(2e5, turnedSquare),
  'triangles of 5 px': scattered(2e5, triangle),
  'lines 2 px wide': scattered(1e5, line, { lineWidth: 2, globalAlpha: 0.3 }),
  'zigzags of 5 points': scattered(1e5, polyline, { globalAlpha: 0.3 }),
};
