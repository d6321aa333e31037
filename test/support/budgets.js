// Lets a test cross a budget with few shapes, and count what is drawn. No other support file may import the library's insides.
import { TIME_LIMITS } from '../../src/picture/cache/pace.ts';
import { BUDGETS } from '../../src/picture/replay/cost.ts';
import { Surface } from '../../src/rasterizer/surface.ts';
import { SVG_LIMITS } from '../../src/svg/svg-file.ts';
import { replace } from './element.js';

const setterOf = (budgets) => (values) => {
  for (const [name, value] of Object.entries(values)) {
    if (!(name in budgets)) throw new Error(`There is no budget named ${name}.`);
    replace(budgets, name, value);
  }
};

/** Each sets some budgets until the test ends. */
export const setPictureBudgets = setterOf(BUDGETS);
export const setTimeLimits = setterOf(TIME_LIMITS);
export const setSvgLimits = setterOf(SVG_LIMITS);

/** A picture is then costly from about 800 small squares, and a job can pause after about 500. */
export const lowerPictureBudgets = () => setPictureBudgets({ direct: 2500, step: 50 });

/** Until the test ends, calls `listener` before the rasterizer draws a shape of over a pixel, or a native context a rectangle. */
export function onEachShape(listener) {
  for (const [prototype, name] of [
    [Surface.prototype, 'begin'],
    [CanvasRenderingContext2D.prototype, 'fillRect'],
  ]) {
    const original = prototype[name];
    replace(prototype, name, function (...values) {
      listener();
      original.apply(this, values);
    });
  }
}

/** How many of those shapes `work` draws. */
export function countShapes(work) {
  let count = 0;
  onEachShape(() => count++);
  work();
  return count;
}

/** Every change is then drawn within its frame, however busy the machine is. */
export const drawChangesAtOnce = () => setTimeLimits({ quick: Infinity, frame: Infinity });

/** No change then holds up a frame. */
export const drawChangesLate = () => setTimeLimits({ quick: 0, frame: 0, frozen: Infinity });
