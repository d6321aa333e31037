// Runs in the browser: single calls with extreme numbers.
import { far } from '../../src/context/index.ts';
import { Picture } from '../../src/layers/index.ts';
import { COSTLY_CALLS, extremeProgram, nestClips, runProgram } from '../support/extreme-calls.js';
import { createCanvas, timeOf } from './page.js';

const ctx = far(createCanvas()).getContext('2d');
const timeOn = (target, draw) => timeOf(() => [target.reset(), draw(target), target.getImageData(0, 0, 1, 1)]);

Object.assign(globalThis, {
  timeKnown() {
    const picture = new Picture();
    nestClips(picture.context, 1000, false);
    const calls = {
      ...COSTLY_CALLS,
      'restoring out of 300 nested clips': (target) => nestClips(target, 300, true),
      '1,000 nested clips in a picture': (target) => picture.draw(target),
    };
    return Object.entries(calls).map(([name, draw]) => [name, timeOn(ctx, draw)]);
  },
  timeRandom: (seed) => timeOn(ctx, (target) => runProgram(extremeProgram(seed), target)),
});
