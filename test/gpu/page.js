// Runs in the browser, and gives the tests what they draw with.
import '../../src/index.ts';
import * as layers from '../../src/layers/index.ts';
import { toSVG } from '../../src/svg/index.ts';
import '../../src/controls/minimap/index.ts';
import { seeded } from '../support/random.js';

const canvasOf = (width, height = width) => Object.assign(document.createElement('canvas'), { width, height });

Object.assign(globalThis, layers, {
  toSVG,
  canvasOf,

  /** A canvas that is red on its left and blue on its right. */
  spriteOf(side) {
    const ctx = canvasOf(side).getContext('2d', { willReadFrequently: false });
    Object.assign(ctx, { fillStyle: 'red' }).fillRect(0, 0, side / 2, side);
    Object.assign(ctx, { fillStyle: 'blue' }).fillRect(side / 2, 0, side / 2, side);
    return ctx.canvas;
  },

  /** Enough small squares to make a picture costly. */
  scatter(ctx, { count = 20_000, width = 400, height = 200 } = {}) {
    const { between } = seeded(count);
    ctx.fillStyle = 'green';
    for (let index = 0; index < count; index++) ctx.fillRect(between(0, width), between(0, height), 3, 3);
  },

  /** An element that stays on the GPU, however often a test reads it. */
  async show(draw, properties) {
    const el = document.createElement('far-canvas');
    Object.assign(el, { width: 400, height: 300, contextAttributes: { willReadFrequently: false } }, properties);
    if (draw) el.addEventListener('draw', ({ detail }) => draw(detail.context));
    await document.body.appendChild(el).whenSettled();
    return el;
  },

  colorAt: (ctx, x, y) => ctx.getImageData(x, y, 1, 1).data.join(),
});
