// Runs in the browser: a zoom of one picture, drawn directly and through the cache.
import '../../src/index.ts';
import { Picture } from '../../src/layers/index.ts';
import { BUDGETS } from '../../src/picture/replay/cost.ts';
import { mountElement, timeZooms } from './page.js';
import { dot, scattered, square } from './small-shapes.js';

const SHAPES = { squares: square(4), dots: dot(3) };

/** Milliseconds for a frame. */
globalThis.timeZoom = async (shape, count, direct) => {
  const [el, picture] = [await mountElement(), new Picture()];
  scattered(count, SHAPES[shape])(0).draw(picture.context);
  BUDGETS.direct = direct;
  el.addEventListener('draw', () => picture.draw(el.context));
  await timeZooms(el, 1);
  const { atOnce } = await timeZooms(el, 1);
  el.remove();
  return atOnce;
};
