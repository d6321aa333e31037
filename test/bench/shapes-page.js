// Runs in the browser: many small shapes, all in view, on a plain canvas and as a picture.
import '../../src/index.ts';
import { Picture } from '../../src/layers/index.ts';
import { largestSquareDifference } from '../support/squares.js';
import { DRAWINGS } from './large-drawings.js';
import { createCanvas, median, mountElement, timeOf, timeToSharp, timeZooms } from './page.js';
import { SMALL_SHAPES } from './small-shapes.js';
import { HEIGHT, WIDTH } from './workloads.js';

const FAR = 1e9;
const drawingOf = (name, offset) => (SMALL_SHAPES[name] ?? DRAWINGS[name])(offset);
let el, picture, plainPixels;

Object.assign(globalThis, {
  /** Milliseconds for one frame of a native canvas. */
  plain(name) {
    const [{ draw }, canvas] = [drawingOf(name, 0), createCanvas()];
    Object.assign(canvas, { width: WIDTH * devicePixelRatio, height: HEIGHT * devicePixelRatio });
    const ctx = canvas.getContext('2d');
    const frame = () => [
      ctx.reset(),
      ctx.scale(devicePixelRatio, devicePixelRatio),
      draw(ctx),
      ctx.getImageData(0, 0, 1, 1),
    ];
    const time = median(Array.from({ length: 3 }, () => timeOf(frame)));
    plainPixels = ctx.getImageData(0, 0, canvas.width, canvas.height);
    canvas.remove();
    return time;
  },

  async record(name) {
    el = await mountElement({ x: FAR, y: FAR });
    picture = new Picture();
    const { count, draw } = drawingOf(name, FAR);
    draw(picture.context);
    return count;
  },

  show: () => timeToSharp(el, () => el.addEventListener('draw', () => picture.draw(el.context))),

  zooms: () => timeZooms(el, 1),

  async difference() {
    el.setView({ x: FAR, y: FAR, scale: 1 });
    await el.whenSettled();
    return largestSquareDifference(el.context.getImageData(0, 0, plainPixels.width, plainPixels.height), plainPixels);
  },
});
