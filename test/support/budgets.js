// Lets a test cross a budget with few shapes. No other support file may import the library's insides.
import { TIME_LIMITS } from '../../src/picture/cache/pace.ts';
import { BUDGETS } from '../../src/picture/replay/cost.ts';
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

/** A picture is then costly from about 800 small squares. */
export const lowerPictureBudgets = () => setPictureBudgets({ direct: 2500 });

/** Every change is then drawn within its frame, however busy the machine is. */
export const drawChangesAtOnce = () => setTimeLimits({ quick: Infinity, frame: Infinity });

/** No change then holds up a frame. */
export const drawChangesLate = () => setTimeLimits({ quick: 0, frame: 0, frozen: Infinity });
