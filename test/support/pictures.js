import { Picture } from '../../src/layers/index.ts';
import { HEIGHT, mountForPixels, replace, WIDTH } from './element.js';
import { ATTRIBUTES } from './engine.js';
import { blankCanvas } from './pixels.js';
import { seeded } from './random.js';

export function recorded(draw, options) {
  const picture = new Picture(options);
  draw(picture.context);
  return picture;
}

/** An element that draws a picture in every frame. */
export async function showing(picture, attributes) {
  const el = await mountForPixels(attributes);
  el.addEventListener('draw', ({ detail }) => picture.draw(detail.context));
  el.requestDraw();
  return el;
}

/** Makes every look at the clock cost some milliseconds, as on a machine that is very busy. */
export function slowClock(cost = 1) {
  const now = performance.now.bind(performance);
  let lost = 0;
  replace(performance, 'now', () => now() + (lost += cost));
}

/** The mean alpha of a rectangle, from 0 to 1. */
export function coverageOf(ctx, x = 0, y = 0, width = ctx.canvas.width, height = ctx.canvas.height) {
  const { data } = ctx.getImageData(x, y, width, height);
  let sum = 0;
  for (let at = 3; at < data.length; at += 4) sum += data[at];
  return sum / 255 / width / height;
}

/** A native context of the size of a mounted element, on which `draw` has drawn. */
export function natively(draw) {
  const ctx = blankCanvas(WIDTH, HEIGHT).getContext('2d', ATTRIBUTES);
  draw(ctx);
  return ctx;
}

/** Draws squares of three colours in random order, too many for one frame. */
export const confetti =
  ({ count = 60_000, side = 3, width = WIDTH, height = HEIGHT, at = 0 } = {}) =>
  (ctx) => {
    const { between, pick } = seeded(count);
    for (let index = 0; index < count; index++) {
      ctx.fillStyle = pick(['#d22', '#282', '#22d']);
      ctx.fillRect(at + between(0, width), at + between(0, height), side, side);
    }
  };

/** How often `work` calls these methods of any native context. */
export function countCalls(names, work) {
  const { prototype } = CanvasRenderingContext2D;
  const originals = names.map((name) => prototype[name]);
  let count = 0;
  names.forEach((name, index) => {
    prototype[name] = function (...values) {
      count++;
      return originals[index].apply(this, values);
    };
  });
  try {
    work();
  } finally {
    names.forEach((name, index) => (prototype[name] = originals[index]));
  }
  return count;
}

/** The share of an element's pixels that are not blank, in some of its columns. */
export function inkShare(el, left = 0, width = WIDTH) {
  const { data } = el.context.getImageData(left, 0, width, HEIGHT);
  return data.filter((value, at) => at % 4 === 3 && value > 0).length / (width * HEIGHT);
}
