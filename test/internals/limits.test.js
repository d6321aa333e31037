import { expect } from '@open-wc/testing';
import { panned, toScreen, toWorld } from '../../src/camera/camera.ts';
import { constrain, stretched, unstretched } from '../../src/camera/limits.ts';
import { add, exact, subtract } from '../../src/geometry/exact.ts';
import { seeded } from '../support/random.js';

const SIZE = { width: 400, height: 300 };

function* cases(boundsMode) {
  for (let seed = 0; seed < 600; seed++) {
    const { between, pick } = seeded(seed);
    const [origin, scale] = pick([
      [0, 1e-9],
      [0, 1e9],
      [1e24, 1],
      [-5, 3],
    ]);
    const near = (range) => add(exact(origin), exact(between(-range, range) / scale));
    const bounds = { x: near(100), y: near(100), width: between(1, 2000) / scale, height: between(1, 2000) / scale };
    const camera = { x: near(3000), y: near(3000), scale, rotation: pick([0, 90, between(0, 360)]) };
    const limits = { bounds, boundsMode, boundsPadding: Array(4).fill(pick([0, 0, 30])) };
    /** Pixels by which a screen point lies outside the bounds. */
    const outside = (view, x, y) => {
      const point = toWorld(view, { x, y });
      const [across, down] = [subtract(point.x, bounds.x).hi, subtract(point.y, bounds.y).hi];
      return scale * Math.max(-across, -down, across - bounds.width, down - bounds.height);
    };
    yield { seed, camera, limits, bounds, outside, held: constrain(camera, limits, SIZE) };
  }
}

describe('bounds', () => {
  for (const mode of ['contain', 'visible']) {
    it(`constrain twice as they do once, in ${mode} mode`, () => {
      for (const { seed, held, limits } of cases(mode))
        expect(constrain(held, limits, SIZE), `seed ${seed}`).to.equal(held);
    });
  }

  it('contain the padded screen where it fits, and are centred where it does not', () => {
    for (const { seed, held, limits, bounds, outside } of cases('contain')) {
      const [width, height, pad] = [bounds.width * held.scale, bounds.height * held.scale, limits.boundsPadding[0]];
      if (Math.min(width, height) > 500) {
        for (const x of [pad, 400 - pad])
          for (const y of [pad, 300 - pad]) expect(outside(held, x, y), `seed ${seed}`).to.be.below(1e-4);
      } else if (Math.max(width, height) < 240) {
        const { x, y } = toScreen(held, {
          x: add(bounds.x, exact(bounds.width / 2)),
          y: add(bounds.y, exact(bounds.height / 2)),
        });
        expect(Math.hypot(x - 200, y - 150), `seed ${seed}`).to.be.below(1e-4);
      }
    }
  });

  it('stay partly on screen in visible mode', () => {
    for (const { seed, held, outside } of cases('visible')) {
      let nearest = Infinity;
      for (let x = 0; x <= 400; x += 10)
        for (let y = 0; y <= 300; y += 10) nearest = Math.min(nearest, outside(held, x, y));
      expect(nearest, `seed ${seed}`).to.be.below(7.1);
    }
  });

  it('can be grabbed again while stretched, without a jump', () => {
    for (const { seed, held, limits } of cases('bounce')) {
      const shown = stretched(panned(held, 500, -500), limits, SIZE);
      const { x, y } = toScreen(shown, stretched(unstretched(shown, limits, SIZE), limits, SIZE));
      if (held.rotation % 90 === 0) expect(Math.hypot(x, y), `seed ${seed}`).to.be.below(1e-3);
    }
  });
});
