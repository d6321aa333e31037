import { expect } from '@open-wc/testing';
import { FarPath2D } from '../../src/context/index.ts';
import { replace } from '../support/element.js';
import { alphaAt, expectSamePicture, farContext, nativeContext, pixelsOf } from '../support/pixels.js';
import { seeded } from '../support/random.js';
import { largestSquareDifference } from '../support/squares.js';

const FAR = 1e9;

function signal(count, swing = 15) {
  const { between } = seeded(count);
  return Array.from({ length: count }, (_, index) => [
    10 + (100 * index) / count,
    60 + 20 * Math.sin((9 * index) / count) + between(-swing, swing),
  ]);
}

const coast = (count) => {
  const { between } = seeded(3);
  return Array.from({ length: count }, (_, index) => {
    const [angle, radius] = [(2 * Math.PI * index) / count, 40 + 9 * Math.sin(index / 130) + between(0, 0.1)];
    return [60 + radius * Math.cos(angle), 60 + radius * Math.sin(angle)];
  });
};

const SHAPES = {
  'a noisy signal': signal(3000),
  'a smooth signal': signal(20_000, 0),
  'a signal that runs backwards': signal(3000).reverse(),
  'an upright signal': signal(3000).map(([x, y]) => [y, x]),
  'a coast': coast(20_000),
};

function countLines() {
  const counter = { count: 0 };
  const { lineTo } = CanvasRenderingContext2D.prototype;
  replace(CanvasRenderingContext2D.prototype, 'lineTo', function (x, y) {
    counter.count++;
    lineTo.call(this, x, y);
  });
  return counter;
}

function trace(target, points, offset = 0) {
  for (const [x, y] of points) target.lineTo(offset + x, offset + y);
  return target;
}

describe('a dense path', () => {
  for (const [name, points] of Object.entries(SHAPES)) {
    for (const [method, lineWidth] of [
      ['stroke', 1],
      ['stroke', 3],
      ['fill', 1],
    ]) {
      it(`looks as it does natively: ${name}, ${method} ${lineWidth}`, () => {
        for (const rotation of [0, 30]) {
          const [current, kept] = [0, 1].map(() => farContext({ x: FAR, y: FAR, rotation }));
          const expected = nativeContext();
          expected.rotate((rotation * Math.PI) / 180);
          for (const ctx of [current, kept, expected]) Object.assign(ctx, { lineWidth, lineJoin: 'round' });
          trace(expected, points)[method]();
          trace(current, points, FAR)[method]();
          kept[method](trace(new FarPath2D(), points, FAR));
          for (const ctx of [current, kept])
            expect(largestSquareDifference(pixelsOf(ctx), pixelsOf(expected)), `at ${rotation}°`).to.be.below(40);
        }
      });
    }
  }

  for (const lineWidth of [1, 2]) {
    it(`costs by the pixel and keeps every spike, with a pen of ${lineWidth}`, () => {
      const points = signal(500_000, 5);
      const spikes = [50_001, 222_222, 499_000];
      for (const at of spikes) points[at][1] = 4;
      const [ctx, lines] = [farContext({ x: FAR, y: FAR }), countLines()];
      ctx.lineWidth = lineWidth;
      ctx.stroke(trace(new FarPath2D(), points, FAR));
      expect(lines.count).to.be.within(100, 2000);
      const inkNear = (x) => Math.max(...[-1, 0, 1].map((dx) => alphaAt(ctx, Math.floor(x) + dx, 6)));
      expect([...spikes.map((at) => inkNear(points[at][0]) > 100), inkNear(80)]).to.eql([true, true, true, 0]);
    });
  }

  it('keeps small islands', () => {
    const [ctx, path] = [farContext({}), new FarPath2D()];
    for (let island = 0; island < 50; island++) {
      path.moveTo(2 * island + 0.8, 5.5);
      for (let step = 1; step < 40; step++)
        path.lineTo(2 * island + 0.5 + 0.3 * Math.cos(step / 6.4), 5.5 + 0.3 * Math.sin(step / 6.4));
      path.closePath();
    }
    ctx.fill(path);
    for (let island = 0; island < 50; island++) expect(alphaAt(ctx, 2 * island, 5)).to.be.within(25, 110);
  });

  it('is not thinned for dashes or hit tests', () => {
    const points = signal(3000);
    const [ctx, lines] = [trace(farContext({}), points), countLines()];
    ctx.lineWidth = 0.002;
    expect(points.slice(1000, 1020).every(([x, y]) => ctx.isPointInStroke(x, y))).to.equal(true);
    lines.count = 0;
    ctx.setLineDash([30, 30]);
    ctx.stroke();
    expect(lines.count).to.equal(2999);
  });
});

describe('a long path that is not dense', () => {
  it('keeps every point, and its pixels', () => {
    const wave = Array.from({ length: 600 }, (_, x) => [x - 200, 60 + 2 * Math.sin(x / 30)]);
    for (const points of [wave, wave.map(([x, y]) => [y, x]), signal(130)]) {
      const [ctx, expected] = [farContext({}), nativeContext()];
      for (const target of [ctx, expected]) trace(Object.assign(target, { lineWidth: 2 }), points).stroke();
      expectSamePicture(ctx, expected, { stray: 0, mean: 0 });
    }
  });
});
