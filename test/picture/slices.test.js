import { expect, nextFrame } from '@open-wc/testing';
import { far } from '../../src/context/index.ts';
import { Picture } from '../../src/layers/index.ts';
import { lowerPictureBudgets } from '../support/budgets.js';
import { frames, HEIGHT, WIDTH } from '../support/element.js';
import { confetti, inkShare, natively, recorded, showing, slowClock } from '../support/pictures.js';
import { blankCanvas, difference, expectSamePicture, pixelAt, pixelsOf } from '../support/pixels.js';
import { seeded } from '../support/random.js';
import { largestSquareDifference } from '../support/squares.js';

describe('a costly picture', () => {
  const draw = confetti({ count: 40_000, side: 6 });
  beforeEach(lowerPictureBudgets);

  it('is finished over several frames, in painting order', async () => {
    const el = await showing(recorded(draw));
    let count = 0;
    el.addEventListener('draw', () => count++);
    slowClock();
    await frames();
    expect(el.matches(':state(busy)')).to.be.true;
    await el.whenSettled();
    expect([count > 2, el.matches(':state(busy)')]).to.deep.equal([true, false]);
    expectSamePicture(el.context, natively(draw), { stray: 20 });
  });

  for (const [name, creep] of Object.entries({
    pans: (el) => el.panBy(-0.01, 0),
    zooms: (el) => el.zoomBy(1.0001, { axis: 'y' }),
  })) {
    it(`is drawn to its last shape, though the view ${name} a little every few frames`, async () => {
      const el = await showing(
        recorded((ctx) => [draw(ctx), Object.assign(ctx, { fillStyle: '#f0f' }).fillRect(20, 20, 40, 40)]),
      );
      slowClock();
      const isWhole = () => pixelAt(el.context, 40, 40).join() === '255,0,255,255';
      for (let step = 0; step < 300 && !isWhole(); step++) {
        creep(el);
        await nextFrame();
        el.requestDraw();
        await nextFrame();
      }
      expect(isWhole()).to.equal(true);
    });
  }

  it('is whole after drawNow, on a plain surface, and when it is not progressive', async () => {
    const expected = natively(draw);
    const el = await showing(recorded(draw));
    slowClock();
    el.drawNow();
    expectSamePicture(el.context, expected, { stray: 20 });

    const ctx = far(blankCanvas(WIDTH, HEIGHT)).getContext('2d');
    recorded(draw).draw(ctx);
    expectSamePicture(ctx, expected, { stray: 20 });

    const other = await showing(recorded(draw, { progressive: false }));
    await frames(1);
    expectSamePicture(other.context, expected, { stray: 20 });
  });

  it('never goes blank while a new view is drawn', async () => {
    const el = await showing(recorded(draw));
    await el.whenSettled();
    slowClock();
    el.zoomBy(1.5);
    for (let frame = 0; frame < 4; frame++) {
      await nextFrame();
      expect(inkShare(el)).to.be.above(0.99);
    }
    expect(el.matches(':state(busy)')).to.be.true;
  });

  for (const [name, options] of Object.entries({
    'a third of a pixel': { count: 400_000, side: 0.3 },
    'a tenth of a pixel': { count: 300_000, side: 0.1, width: 60, height: 60 },
    'nearly a pixel': { count: 100_000, side: 0.9 },
  })) {
    it(`blends shapes of ${name} by their area`, async () => {
      const el = await showing(recorded(confetti({ ...options, at: 1e12 })), { x: 1e12, y: 1e12 });
      await el.whenSettled();
      // Browsers round the coverage of each speck, so the oracle is drawn ten times as large.
      const large = blankCanvas(10 * WIDTH, 10 * HEIGHT).getContext('2d', { willReadFrequently: true });
      large.scale(10, 10);
      confetti(options)(large);
      const { data } = pixelsOf(large);
      const mean = new ImageData(WIDTH, HEIGHT);
      const sums = new Float32Array(mean.data.length);
      for (let at = 0; at < data.length / 4; at++) {
        const to = 4 * (Math.floor(at / (100 * WIDTH)) * WIDTH + Math.floor((at % (10 * WIDTH)) / 10));
        for (let channel = 0; channel < 3; channel++) sums[to + channel] += data[4 * at + channel] * data[4 * at + 3];
        sums[to + 3] += data[4 * at + 3];
      }
      sums.forEach((sum, at) => (mean.data[at] = at % 4 === 3 ? sum / 100 : sum / sums[at | 3]));
      expect(largestSquareDifference(pixelsOf(el.context), mean)).to.be.below(40);
      expect(inkShare(el)).to.be.above(0.02);
    });
  }
});

describe('a cheap picture', () => {
  it('is whole in every frame, however busy the machine', async () => {
    const draw = confetti({ count: 3000 });
    const el = await showing(recorded(draw));
    slowClock();
    for (const scale of [1, 2, 0.7]) {
      el.setView({ scale });
      await frames(1);
      expectSamePicture(
        el.context,
        natively((ctx) => [ctx.scale(scale, scale), draw(ctx)]),
      );
    }
  });
});

describe('a picture that was edited', () => {
  function partOf(random) {
    const { between, pick, integer } = random;
    const [x, y, size] = [between(0, WIDTH), between(0, HEIGHT), pick([0.4, 0.4, 3, 3, 12])];
    const [kind, color] = [integer(0, 5), pick(['#d22', '#282', 'rgb(0 0 255 / 0.5)'])];
    return (ctx) => {
      ctx.fillStyle = ctx.strokeStyle = color;
      ctx.beginPath();
      ctx.arc(x, y, size, 0, 5);
      if (kind === 0) ctx.fill();
      if (kind === 1) ctx.stroke();
      if (kind > 1) ctx.fillRect(x, y, size, size);
      if (kind === 5) ctx.fillRect(x + 9, y, size, size);
    };
  }

  for (const seed of [1, 2, 3]) {
    it(`settles on the pixels and picks of one recorded afresh, seed ${seed}`, async () => {
      lowerPictureBudgets();
      const random = seeded(seed);
      const { between, integer, pick } = random;
      const parts = new Map(Array.from({ length: 5000 }, (_, tag) => [tag, partOf(random)]));
      const afresh = () =>
        recorded((ctx) => {
          for (const [tag, draw] of parts) draw(Object.assign(ctx, { tag }));
        });
      const picture = afresh();
      const el = await showing(picture);
      const edit = () => {
        const tag = integer(0, 5200);
        parts.set(tag, partOf(random));
        picture.replace(tag, parts.get(tag));
      };
      const remove = () => {
        const tag = integer(0, 5000);
        expect(picture.remove(tag)).to.equal(parts.delete(tag));
      };
      const steps = [
        ...[edit, edit, edit, remove, nextFrame, nextFrame],
        () => void el.panBy(between(-9, 9), between(-9, 9)),
        () => void el.zoomBy(between(0.9, 1.1), { animate: true, duration: 60 }),
      ];
      for (let round = 0; round < 3; round++) {
        for (let step = 0; step < 60; step++) await pick(steps)();
        await el.whenSettled();
        for (let step = 0; step < 20; step++) await pick(steps.slice(0, 6))();
        await el.whenSettled();

        const fresh = afresh();
        const other = await showing(fresh);
        other.setView(el.view);
        await other.whenSettled();
        const found = difference(pixelsOf(el.context), pixelsOf(other.context));
        expect([found.visible, found.mean < 0.05], JSON.stringify(found)).to.deep.equal([0, true]);
        for (let probe = 0; probe < 60; probe++) {
          const rect = { x: between(0, WIDTH), y: between(0, HEIGHT), width: 9, height: 9 };
          expect(picture.pick(rect)).to.equal(fresh.pick(rect));
          expect(picture.pickAll(rect)).to.deep.equal(fresh.pickAll(rect));
        }
        expect(picture.length).to.equal(fresh.length);
        other.remove();
      }
    });
  }

  it('asks the elements that show it for a frame', async () => {
    const picture = new Picture();
    const [one, other] = [await showing(picture), await showing(picture)];
    await other.whenSettled();
    picture.replace('a', (ctx) => ctx.fillRect(0, 0, WIDTH, HEIGHT));
    await frames();
    expect([inkShare(one), inkShare(other)]).to.deep.equal([1, 1]);
  });
});
