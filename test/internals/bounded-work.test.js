// Work is counted, not timed: the calls that reach the native context, and the points worked out on curves.
import { expect } from '@open-wc/testing';
import { far } from '../../src/context/index.ts';
import { Arc, Cubic } from '../../src/geometry/path/curve.ts';
import { Picture } from '../../src/layers/index.ts';
import { COSTLY_CALLS, extremeProgram, nestClips, runProgram } from '../support/extreme-calls.js';
import { blankCanvas } from '../support/pixels.js';

const NATIVE = CanvasRenderingContext2D.prototype;
const COUNTED = {
  segments: ['moveTo', 'lineTo', 'bezierCurveTo', 'rect'].map((name) => [NATIVE, name]),
  clips: [[NATIVE, 'clip']],
  samples: [Arc, Cubic].map(({ prototype }) => [prototype, 'at']),
};

function workOf(draw) {
  const ctx = far(blankCanvas(800, 600)).getContext('2d');
  const work = {};
  const restorers = Object.entries(COUNTED).flatMap(([kind, methods]) =>
    methods.map(([owner, name]) => {
      const original = owner[name];
      work[kind] = 0;
      owner[name] = function (...values) {
        work[kind]++;
        return original.apply(this, values);
      };
      return () => (owner[name] = original);
    }),
  );
  try {
    draw(ctx);
  } finally {
    for (const restore of restorers) restore();
  }
  return work;
}

describe('the work of a small input', () => {
  for (const [name, draw] of Object.entries(COSTLY_CALLS)) {
    it(`is small for ${name}`, () => {
      const { segments, samples } = workOf(draw);
      expect(segments).to.be.within(1, 30_000);
      expect(samples).to.be.below(1e6);
    });
  }

  it('is bounded for numbers from 1e-300 to 1e300', () => {
    for (let seed = 0; seed < 700; seed++) {
      const { segments, samples } = workOf((ctx) => runProgram(extremeProgram(seed), ctx));
      expect(segments, `seed ${seed}`).to.be.below(400_000);
      expect(samples, `seed ${seed}`).to.be.below(1e7);
    }
  });

  it('applies each nested clip once on the way out', () => {
    expect(workOf((ctx) => nestClips(ctx, 300, true)).clips).to.be.within(1, 600);
  });

  it('applies each nested clip of a picture once', () => {
    const picture = new Picture();
    nestClips(picture.context, 1000, false);
    expect(workOf((ctx) => picture.draw(ctx)).clips).to.be.within(1, 2000);
  });
});
