import { expect } from '@open-wc/testing';
import { FarPath2D } from '../../src/context/index.ts';
import { replace } from '../support/element.js';
import { isWebKit } from '../support/engine.js';
import { alphaAt, expectSamePicture, farContext, inkBox, nativeContext, pixelsOf } from '../support/pixels.js';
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

/** The sum of the alphas, in pixels. */
const inkOf = (ctx) => pixelsOf(ctx).data.reduce((sum, value, at) => (at % 4 === 3 ? sum + value / 255 : sum), 0);

/** The share of one drawing's solid pixels that have no ink within a pixel in the other. */
function strayShare(one, other) {
  const [{ data, width }, { data: near }] = [pixelsOf(one), pixelsOf(other)];
  const peak = data.reduce((most, value, at) => (at % 4 === 3 ? Math.max(most, value) : most), 0);
  const around = [-1, 0, 1].flatMap((row) => [-1, 0, 1].map((column) => 4 * (row * width + column)));
  let [solid, stray] = [0, 0];
  for (let at = 3; at < data.length; at += 4) {
    if (data[at] <= peak / 2) continue;
    solid++;
    if (!around.some((step) => near[at + step] > peak / 8)) stray++;
  }
  return stray / solid;
}

const COMPARISONS = {
  ink: (actual, expected) => expect(inkOf(actual) / inkOf(expected), 'ink').to.be.closeTo(1, 0.12),
  outline: (actual, expected) => {
    expect(strayShare(actual, expected), 'ink outside the outline').to.be.below(0.01);
    expect(strayShare(expected, actual), 'gaps inside the outline').to.be.below(0.01);
  },
  tone: (actual, expected) =>
    expect(largestSquareDifference(pixelsOf(actual), pixelsOf(expected)), 'tone').to.be.below(40),
};

/** Draws subpaths as the current path and as a `FarPath2D`, far out, and compares both with a native context. */
function expectAsNative(subpaths, method, settings, { rotation = 0, stride = 1 } = {}) {
  const [current, kept] = [0, 1].map(() => farContext({ x: FAR, y: FAR, rotation }));
  const [expected, path] = [nativeContext(), new FarPath2D()];
  expected.rotate((rotation * Math.PI) / 180);
  for (const ctx of [current, kept, expected]) Object.assign(ctx, settings);
  for (const points of subpaths) {
    for (const [target, offset] of [
      [expected, 0],
      [current, FAR],
      [path, FAR],
    ]) {
      target.moveTo(offset + points[0][0], offset + points[0][1]);
      const isKept = (_, at) => target !== expected || at % stride === 0 || at === points.length - 1;
      trace(target, points.filter(isKept).slice(1), offset);
    }
  }
  expected[method]();
  current[method]();
  kept[method](path);
  for (const ctx of [current, kept]) for (const compare of Object.values(COMPARISONS)) compare(ctx, expected);
}

describe('the comparison of dense paths', () => {
  const band = (top, bottom, globalAlpha = 1) => {
    const ctx = Object.assign(nativeContext(), { globalAlpha });
    ctx.fillRect(10, top, 100, bottom - top);
    return ctx;
  };

  it('tells a fainter, a shifted and a blank drawing from the right one', () => {
    expect(() => COMPARISONS.ink(band(40, 60, 0.8), band(40, 60))).to.throw('ink');
    expect(() => COMPARISONS.outline(band(42, 62), band(40, 60))).to.throw('outside the outline');
    expect(() => COMPARISONS.outline(band(42, 60), band(40, 60))).to.throw('inside the outline');
    expect(() => COMPARISONS.tone(band(40, 60, 0), band(40, 60))).to.throw('tone');
  });
});

describe('a dense path', () => {
  for (const [name, points] of Object.entries(SHAPES)) {
    for (const [method, settings] of [
      ['stroke', { lineWidth: 1 }],
      ['stroke', { lineWidth: 1, globalAlpha: 0.1 }],
      ['stroke', { lineWidth: 3, lineJoin: 'round' }],
      ['stroke', { lineWidth: 12, lineJoin: 'round', lineCap: 'round' }],
      ['stroke', { lineWidth: 12, lineJoin: 'bevel', lineCap: 'square' }],
      ['fill', {}],
    ]) {
      it(`looks as it does natively: ${name}, ${method} with ${JSON.stringify(settings)}`, () => {
        // Browsers misdraw segments of a hundredth of a pixel, so the oracle's are about a quarter.
        const stride = { 'a smooth signal': 25, 'a coast': 5 }[name];
        for (const rotation of [0, 30]) expectAsNative([points], method, settings, { rotation, stride });
      });
    }
  }

  // Each density takes another way through a kept path's index: whole chunks, runs of a chunk, or single points.
  for (const count of [6000, 12_000, 40_000]) {
    for (const settings of [
      { lineWidth: 1 },
      { lineWidth: 1, globalAlpha: 0.1 },
      { lineWidth: 3, lineJoin: 'bevel' },
    ]) {
      it(`looks as it does natively: ${count} noisy points, with ${JSON.stringify(settings)}`, () =>
        expectAsNative([signal(count)], 'stroke', settings));
    }
  }

  // Its level steps, which a pen covers above and below, are lost if a run of lines is told only by its box.
  for (const count of [9000, 60_000]) {
    for (const lineJoin of isWebKit ? ['bevel'] : ['bevel', 'miter']) {
      it(`is as thick as it is natively: ${count} points on three levels, with ${lineJoin} joins`, () => {
        const { integer } = seeded(count);
        const points = Array.from({ length: count }, (_, at) => [10 + (100 * at) / count, 60 + 2 * integer(0, 2)]);
        expectAsNative([points], 'stroke', { lineWidth: 4, lineJoin });
      });
    }
  }

  it('has no miters where the index has only chords', () => {
    const { integer } = seeded(1);
    const ctx = Object.assign(farContext({}), { lineWidth: 3 });
    const points = Array.from({ length: 60_000 }, (_, at) => [10 + at / 600, 60 + integer(0, 1) / 2]);
    ctx.stroke(trace(new FarPath2D(), points));
    expect([inkBox(ctx)[1], inkBox(ctx)[3]]).to.eql([58, 62]);
  });

  it('leaves a gap empty, wherever in the index it falls', () => {
    for (let before = 20_480 - 3; before <= 20_480 + 1; before++) {
      const [ctx, path] = [farContext({}), new FarPath2D()];
      for (let at = 0; at < before; at++) path.lineTo(10 + at / 700, 50 + (at % 20));
      path.moveTo(80, 50);
      for (let at = 0; at < 20_000; at++) path.lineTo(80 + at / 700, 50 + (at % 20));
      ctx.stroke(path);
      expect([alphaAt(ctx, 20, 60) > 0, ctx.getImageData(45, 40, 30, 40).data.some(Boolean)], String(before)).to.eql([
        true,
        false,
      ]);
    }
  });

  const series = (length, point) => Array.from({ length }, (_, index) => point(index));
  const zigzag = series(700, (index) => [25 + index / 10, index % 2 ? 56 : 64]);
  const stems = series(700, (index) => [30, 90].map((y) => [25 + index / 10, y]));
  const scatter = series(5000, (index) => [10 + index / 50, 10 + ((index * 37) % 101)]);
  const pulses = series(1000, (index) =>
    [
      [0, 100],
      [0, 20],
      [0.01, 20],
      [0.01, 100],
    ].map(([x, y]) => [10 + index / 10 + x, y]),
  ).flat();

  for (const lineCap of ['butt', 'square', 'round']) {
    it(`has ${lineCap} caps on stems`, () => expectAsNative(stems, 'stroke', { lineWidth: 10, lineCap }));
  }

  for (const lineJoin of ['miter', 'round']) {
    it(`has ${lineJoin} joins on a zigzag`, () => expectAsNative([zigzag], 'stroke', { lineWidth: 20, lineJoin }));
  }

  // WebKit's own stroke loses most of these overlapping miters, so it is no oracle for them.
  const withMiters = isWebKit ? () => {} : it;

  withMiters('has the rare miters of a noisy signal', () =>
    expectAsNative([signal(4000, 8)], 'stroke', { lineWidth: 8 }),
  );

  withMiters('has them at 300 points to the pixel', () =>
    expectAsNative([signal(30_000, 3)], 'stroke', { lineWidth: 4 }),
  );

  withMiters('has the tips of miters that are within their limit', () =>
    expectAsNative([zigzag.map(([x, y]) => [x, 60 + (y - 60) / 20])], 'stroke', { lineWidth: 8 }),
  );

  for (const settings of [
    { globalAlpha: 0.05 },
    { strokeStyle: 'rgb(0 0 0 / 0.05)' },
    { strokeStyle: 'oklch(0 0 0 / 0.05)' },
    { lineWidth: 0.05 },
  ]) {
    it(`has the tone of a hairline with ${JSON.stringify(settings)}`, () =>
      expectAsNative([scatter], 'stroke', settings));
  }

  it('fills narrow pulses by their area', () => {
    for (const step of [1, 5]) {
      const ctx = trace(
        farContext({}),
        pulses.map(([x, y]) => [10 + (x - 10) / step, y]),
      );
      ctx.fill();
      expect(inkOf(ctx) / 80 / (100 / step)).to.be.at.most(0.115);
    }
  });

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

  it('is not decimated for dashes or hit tests', () => {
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

describe('a hit test on fine dashes', () => {
  const dashed = (dashes, build) => {
    const ctx = Object.assign(farContext({}), { lineWidth: 4 });
    build(ctx);
    ctx.setLineDash(dashes);
    return ctx;
  };

  it('makes only the dashes near the point', () => {
    const [ctx, lines] = [
      dashed([0.001, 0.001], (path) =>
        trace(path, [
          [0, 50],
          [3000, 50],
          [3000, 900],
        ]),
      ),
      countLines(),
    ];
    expect([1000.0005, 1000.0015].map((x) => ctx.isPointInStroke(x, 51))).to.deep.equal([true, false]);
    expect(lines.count).to.be.below(40);
  });

  it('follows them round a curve', () => {
    const ctx = dashed([0.25, 0.25], (path) => path.arc(0, 0, 400, 0, 6));
    const hits = (length, radius) =>
      ctx.isPointInStroke(radius * Math.cos(length / 400), radius * Math.sin(length / 400));
    expect([hits(1500.12, 401.5), hits(1500.37, 401.5), hits(1500.12, 402.5)]).to.deep.equal([true, false, false]);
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
