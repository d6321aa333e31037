// Four drawings that fill a 1280 by 720 screen. Each builds its data `offset` from the origin, and
// gives what draws it and how many points or shapes that is.
import { seeded } from '../support/random.js';
import { HEIGHT, WIDTH, WORKLOADS } from './workloads.js';

const COLORS = ['#2fa36b', '#e5534b', '#4c8dff', '#c98bff', '#d9a520'];

export function chipRects(count, offset) {
  const { between } = seeded(count);
  const size = Math.sqrt(1e6 / count);
  const rects = new Float64Array(4 * count);
  for (let at = 0; at < rects.length; at += 4)
    rects.set(
      [offset + between(0, WIDTH), offset + between(0, HEIGHT), between(0.2, 0.9) * size, between(0.2, 0.9) * size],
      at,
    );
  return rects;
}

export const chipColor = (id) => COLORS[id % COLORS.length];

const chip = (count) => (offset) => {
  const rects = chipRects(count, offset);
  const drawShape = (ctx, id, shift = 0) => {
    ctx.fillStyle = chipColor(id);
    ctx.fillRect(rects[4 * id] + shift, rects[4 * id + 1], rects[4 * id + 2], rects[4 * id + 3]);
  };
  const draw = (ctx) => {
    const isTagged = 'tag' in ctx;
    for (let id = 0; id < count; id++) {
      if (isTagged) ctx.tag = id;
      drawShape(ctx, id);
    }
  };
  return { count, draw, drawShape };
};

export function signalValues(count) {
  const { between, chance } = seeded(count);
  return Float64Array.from(
    { length: count },
    (_, index) =>
      HEIGHT / 2 +
      120 * Math.sin((index / count) * 19) +
      between(-20, 20) +
      between(-20, 20) +
      (chance(20 / count) ? -180 : 0),
  );
}

export const DRAWINGS = {
  map(offset) {
    const draw = WORKLOADS['world map']({ spread: 1, offset });
    let count = 0;
    const ignore = () => {};
    draw({
      beginPath: ignore,
      closePath: ignore,
      fill: ignore,
      stroke: ignore,
      moveTo: () => count++,
      lineTo: () => count++,
    });
    return { count, draw };
  },

  chip: chip(1e6),
  'ten times the chip': chip(1e7),

  board(offset) {
    const [columns, rows] = [250, 160];
    const [width, height] = [WIDTH / columns, HEIGHT / rows];
    const labels = Array.from({ length: columns * rows }, (_, id) => `Card ${id}`);
    const draw = (ctx) => {
      ctx.font = '0.8px sans-serif';
      ctx.lineWidth = 0.1;
      labels.forEach((label, id) => {
        const [x, y] = [offset + (id % columns) * width, offset + Math.floor(id / columns) * height];
        if ('tag' in ctx) ctx.tag = id;
        ctx.beginPath();
        ctx.roundRect(x, y, 0.9 * width, 0.8 * height, 0.4);
        ctx.fillStyle = chipColor(id);
        ctx.fill();
        ctx.stroke();
        ctx.beginPath();
        ctx.arc(x + 0.6, y + 0.6, 0.3, 0, 2 * Math.PI);
        ctx.fillStyle = '#fff';
        ctx.fill();
        ctx.beginPath();
        ctx.moveTo(x + 0.4, y + 3);
        ctx.bezierCurveTo(x + 1.5, y + 1, x + 3, y + 4, x + 4.2, y + 2.5);
        ctx.stroke();
        ctx.fillStyle = '#000';
        ctx.fillText(label, x + 0.4, y + 2);
      });
    };
    return { count: 5 * labels.length, draw };
  },

  signal(offset) {
    const values = signalValues(2e6);
    const draw = (ctx) => {
      ctx.beginPath();
      for (let index = 0; index < values.length; index++)
        ctx.lineTo(offset + (index * WIDTH) / values.length, offset + values[index]);
      ctx.stroke();
    };
    return { count: values.length, draw };
  },
};
