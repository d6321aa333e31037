// Runs in the browser: pictures in pictures, restyles and labels.
import '../../src/index.ts';
import { Picture } from '../../src/layers/index.ts';
import { seeded } from '../support/random.js';
import { largestSquareDifference } from '../support/squares.js';
import { createCanvas, mountElement, timeOf, timeToSharp } from './page.js';
import { HEIGHT, WIDTH } from './workloads.js';

const FAR = 1e9;
const COLORS = ['#2fa36b', '#e5534b', '#4c8dff', '#c98bff', '#ffe08a'];
/** Units along a side of a cell. */
const CELL = 100;
const [COLUMNS, ROWS, SCALE] = [125, 80, 0.09];
let el, picture, plainPixels;

/** Draws `count` rectangles, a layer at a time. */
function cellOf(count) {
  const { between } = seeded(count);
  const rects = Array.from({ length: count }, () => [between(0, 94), between(0, 94), between(1, 6), between(1, 6)]);
  return (ctx) => {
    for (let at = 0; at < count; at++) {
      if (at % Math.ceil(count / 5) === 0) ctx.fillStyle = COLORS[Math.floor((5 * at) / count)];
      ctx.fillRect(rects[at][0], rects[at][1], rects[at][2], rects[at][3]);
    }
  };
}

function tile(ctx, columns, rows, pitch, draw) {
  for (let at = 0; at < columns * rows; at++) {
    ctx.save();
    ctx.tag = at;
    ctx.translate((at % columns) * pitch, Math.floor(at / columns) * pitch);
    draw(ctx);
    ctx.restore();
  }
}

function recorded(draw) {
  const result = new Picture();
  draw(result.context);
  return result;
}

function timePlain(draw) {
  const ctx = createCanvas().getContext('2d');
  const time = timeOf(() => [draw(ctx), ctx.getImageData(0, 0, 1, 1)]);
  plainPixels = ctx.getImageData(0, 0, WIDTH, HEIGHT);
  ctx.canvas.remove();
  return time;
}

const untilSharp = (change) => timeToSharp(el, change);

const show = (next, scale) =>
  untilSharp(() => {
    picture = next;
    el.setView({ x: FAR, y: FAR, scale });
  });

Object.assign(globalThis, {
  async mount() {
    el = await mountElement({ minScale: 1e-9 });
    el.addEventListener('draw', () => picture?.draw(el.context));
  },

  /** Milliseconds for a native canvas to draw this many rows of the placements, shape by shape. */
  plainRows: (rows) => timePlain((ctx) => [ctx.scale(SCALE, SCALE), tile(ctx, COLUMNS, rows, CELL, cellOf(1000))]),

  showPlacements() {
    const cell = recorded(cellOf(1000));
    return show(
      recorded((ctx) => [ctx.translate(FAR, FAR), tile(ctx, COLUMNS, ROWS, CELL, () => cell.draw(ctx))]),
      SCALE,
    );
  },

  zoom: (scale) => show(picture, scale),
  difference: () => largestSquareDifference(el.context.getImageData(0, 0, WIDTH, HEIGHT), plainPixels),

  /** From all of it in view down to a few shapes. */
  async showLevels() {
    let top = recorded(cellOf(1024));
    for (const level of [0, 1, 2]) {
      const inner = top;
      top = recorded((ctx) => [
        level === 2 && ctx.translate(FAR, FAR),
        tile(ctx, 32, 32, CELL * 32 ** level, () => inner.draw(ctx)),
      ]);
    }
    const { between } = seeded(1);
    const steps = [];
    for (let scale = HEIGHT / CELL / 32 ** 3; scale < 20; scale *= Math.SQRT2) {
      const step = await show(top, scale);
      const pickOne = (tolerance) =>
        top.hit(el.toWorld({ x: between(0, HEIGHT), y: between(0, HEIGHT) }), { tolerance });
      steps.push({
        ...step,
        pick: timeOf(() => Array.from({ length: 100 }, (_, at) => pickOne(at % 2 ? 5 : 0))) / 100,
      });
    }
    return steps;
  },

  /** 100,000 outlines of 12 points in four groups, each with a tag. */
  async timeRestyles() {
    const { between } = seeded(2);
    const outlines = recorded((ctx) => {
      for (let tag = 0; tag < 1e5; tag++) {
        const [x, y] = [FAR + between(0, WIDTH), FAR + between(0, HEIGHT)];
        Object.assign(ctx, { tag, group: `layer ${tag % 4}`, fillStyle: COLORS[tag % 5] }).beginPath();
        for (let at = 0; at < 12; at++)
          ctx.lineTo(x + between(1, 3) * Math.cos(at / 1.91), y + between(1, 3) * Math.sin(at / 1.91));
        ctx.fill();
      }
    });
    const drawing = await show(outlines, 1);
    const hiding = await untilSharp(() => outlines.restyle('layer 1', { visible: false }));
    await untilSharp(() => outlines.restyle('layer 1', null));
    const recoloring = await untilSharp(() => {
      for (let tag = 0; tag < 1e5; tag++) outlines.restyle(tag, { fillStyle: COLORS[(tag >> 2) % 5] });
    });
    return { drawing, hiding, recoloring };
  },

  showLabels() {
    const { between } = seeded(3);
    const labels = recorded((ctx) => {
      ctx.font = '12px sans-serif';
      for (let at = 0; at < 1e5; at++)
        ctx.fillLabel(`Place ${at}`, FAR + between(0, WIDTH), FAR + between(0, HEIGHT), {
          priority: between(0, 1),
          halo: 'white',
        });
    });
    return show(labels, 1);
  },
});
