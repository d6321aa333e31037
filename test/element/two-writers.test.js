import { expect } from '@open-wc/testing';
import { FarPath2D } from '../../src/index.ts';
import {
  expectAt,
  fakeFrames,
  fire,
  firePointer,
  frames,
  keyboard,
  mount,
  mouse,
  onCleanup,
  record,
} from '../support/element.js';

/** Ways to set y alone, each to values that depend on x. */
const WRITERS = {
  setView: (el, y, scaleY) => el.setView({ y, scaleY }),
  'a whole view': (el, y, scaleY) => el.setView({ ...el.view, y, scaleY }),
  properties: (el, y, scaleY) => Object.assign(el, { y, scaleY }),
  fitRect: (el, y, scaleY) => el.fitRect({ x: -1e9, y, width: 1, height: 300 / scaleY }, { axis: 'y' }),
  'an animated fitRect': (el, y, scaleY) => el.fitRect({ y, height: 300 / scaleY }, { axis: 'y', animate: true }),
};

/** A drag of 1 px a millisecond along each axis, on the test's own clock. */
function fling(el) {
  const start = performance.now();
  firePointer(el, 'down', 100, 100, { timeStamp: start });
  for (let time = 10; time <= 50; time += 10)
    firePointer(el, 'move', 100 + time, 100 + time, { timeStamp: start + time });
  firePointer(el, 'up', 150, 150, { timeStamp: start + 50 });
}

for (const [name, write] of Object.entries(WRITERS)) {
  describe(`a listener that sets y by ${name}`, () => {
    const wantedY = (el) => Math.round(el.x / 8);
    async function chart(attributes) {
      const el = await mount({ 'zoom-axis': 'x', ...attributes });
      el.addEventListener('viewchange', () => write(el, wantedY(el), 2));
      return el;
    }
    async function expectFitted(el) {
      await el.whenSettled();
      expect(el.y, 'y').to.be.closeTo(wantedY(el), 1e-6);
      expect(el.scaleY, 'scale-y').to.be.closeTo(2, 1e-9);
    }

    it('lets a wheel zoom finish', async () => {
      const el = await chart();
      await mouse.wheel(100, 100, -300);
      await expectFitted(el);
      expect(el.scale).to.be.closeTo(2, 1e-9);
      expect(el.x).to.be.closeTo(50, 1e-6);
    });

    it('lets a slanted fling glide as far as it would', async () => {
      const [plain, el] = [await mount(), await chart()];
      [plain, el].forEach(fling);
      await Promise.all([plain.whenSettled(), expectFitted(el)]);
      expect(plain.x).to.be.below(-200);
      expect(el.x).to.be.closeTo(plain.x, 1e-6);
    });

    it('lets animations arrive', async () => {
      const el = await chart();
      expect([await el.zoomTo(4, { animate: true }), el.scale]).to.eql([true, 4]);
      expect(await el.flyTo({ center: { x: 900, y: 77 }, scale: 2 }, { duration: 100 })).to.equal(true);
      await expectFitted(el);
      expect([el.x, el.scale]).to.eql([800, 2]);
    });

    it('lets the wheel snap, and a drag stretch and spring back', async () => {
      const el = await chart({ 'snap-scales': '1 4', bounds: '0 -1e6 1000 2e6', 'bounds-mode': 'bounce' });
      await mouse.wheel(0, 100, -100);
      await el.whenSettled();
      expect(el.scale).to.equal(4);
      await mouse.down(100, 100);
      await mouse.move(300, 100, 4);
      expect(el.toScreen({ x: 0, y: 0 }).x).to.be.closeTo(60, 0.01);
      await mouse.up();
      await expectFitted(el);
      expect(el.x).to.equal(0);
    });
  });
}

describe('a write of one axis', () => {
  it('leaves the user as the source of viewchangeend', async () => {
    const el = await mount({ 'zoom-axis': 'x' });
    el.addEventListener('viewchange', () => el.setView({ y: el.x }));
    const ends = record(el, ['viewchangeend']);
    await mouse.drag([100, 100], [150, 100]);
    expect(ends.map(({ detail }) => detail.source)).to.eql(['mouse']);
  });

  it('takes effect though it repeats a recent value', async () => {
    const el = await mount();
    void el.panBy(900, 0, { animate: true, duration: 9000 });
    for (const y of [1, 2, 1]) {
      el.y = y;
      await frames();
      expect([el.y, el.isAnimating]).to.eql([y, true]);
    }
  });

  it('runs beside an animation of the other, each to its end', async () => {
    const el = await mount();
    const step = fakeFrames();
    const arrivals = [el.panBy(-100, 0, { animate: true }), el.zoomTo(4, { axis: 'y', animate: true, duration: 100 })];
    for (let frame = 0; frame < 7; frame++) step(50);
    expect([await Promise.all(arrivals), el.x, el.scale, el.scaleY]).to.eql([[true, true], 100, 1, 4]);
  });

  it('takes its axis from an animation of both, which goes on and does not count as arrived', async () => {
    const el = await mount();
    const arrival = el.panBy(-100, -100, { animate: true });
    await frames();
    el.y = 7;
    expect([await arrival, el.x, el.y]).to.eql([false, 100, 7]);
  });

  it('waits for a size beside a fit of the other', async () => {
    const el = await mount({ hidden: '' });
    const fits = [el.fitRect({ x: 5, width: 4 }, { axis: 'x' }), el.fitRect({ y: 1, height: 30 }, { axis: 'y' })];
    el.hidden = false;
    expect(await Promise.all(fits)).to.eql([true, true]);
    expect(el.visibleRect).to.include({ x: 5, width: 4, y: 1, height: 30 });
  });

  it('leaves `fit` at work on the axis that zooms', async () => {
    const el = await mount({ fit: '', 'zoom-axis': 'x', extent: '0 0 800 10' });
    el.setView({ y: 500 });
    el.extent = '0 0 1600 10';
    expect([el.scale, el.y]).to.eql([0.25, 500]);
  });

  it('still brings a rectangle into view along the other, when nothing is using that', async () => {
    const el = await mount();
    el.addEventListener('tap', () => el.fitRect({ x: 1000, y: 0, width: 10, height: 30 }, { axis: 'y' }));
    await mouse.click(9, 9);
    expectAt(el, { x: 1005, y: 15 }, 200, 150);
  });

  it('fits y to a path in one line, far out, turned and with y up', async () => {
    const line = new FarPath2D();
    for (let at = 0; at <= 2000; at++) line.lineTo(1e15 + at, at);
    const el = await mount({ x: 1e15, 'zoom-axis': 'x', 'y-up': '', rotation: 180 });
    el.addEventListener('viewchange', () => {
      const { x, width } = el.visibleRect;
      el.fitRect(line.boundsWithin({ x, width }), { axis: 'y' });
    });
    el.x = 1e15 + 1000;
    await frames();
    expect(el.visibleRect).to.include({ x: 1e15 + 600, y: 600, height: 400 });
  });
});

describe('a write that is no echo', () => {
  it('is taken whole, though half of it was shown a moment ago', async () => {
    const el = await mount();
    for (const [type, x, y] of [
      ['down', 100, 100],
      ['move', 100, 120],
      ['move', 130, 120],
    ])
      firePointer(el, type, x, y);
    el.setView({ x: 0, y: 0 });
    expect([el.x, el.y]).to.eql([0, 0]);
  });

  it('is taken after one that changes nothing', async () => {
    const el = await mount();
    for (const key of ['ArrowRight', 'ArrowLeft', 'ArrowRight']) fire(el, KeyboardEvent, 'keydown', { key });
    Object.assign(el, { scale: 1, x: 0 });
    expect(el.x).to.equal(0);
  });
});

describe('a gesture that is over', () => {
  it('is not begun again after a listener to panstart has stopped it', async () => {
    const el = await mount();
    const events = record(el);
    el.addEventListener('panstart', () => el.stop());
    await mouse.drag([100, 100], [150, 100]);
    expect(events.map(({ type }) => type)).to.eql(['panstart', 'panend']);
  });

  it('leaves the view no licence to lie past new bounds', async () => {
    const el = await mount({ y: 1000, bounds: '0 0 5000 5000', 'bounds-mode': 'bounce' });
    await mouse.drag([150, 100], [100, 100]);
    const arrival = el.panBy(-100, 0, { animate: true });
    el.bounds = '0 0 5000 500';
    await arrival;
    expect(el.y).to.equal(200);
  });
});

describe('panBy', () => {
  it('adds to a wheel zoom', async () => {
    const el = await mount({ 'zoom-axis': 'x' });
    const timer = setInterval(() => el.panBy(-1, 0), 5);
    onCleanup(() => clearInterval(timer));
    await mouse.wheel(0, 100, -300);
    await el.whenSettled();
    expect(el.scale).to.be.closeTo(2, 1e-9);
    expect(el.x).to.be.above(1);
  });

  it('adds to a drag', async () => {
    const el = await mount();
    await mouse.down(100, 100);
    await mouse.move(120, 100);
    el.panBy(5, 0);
    await mouse.move(130, 100);
    expect(el.x).to.equal(-35);
    await mouse.up();
  });
});

describe('in controlled mode', () => {
  it('an arrow key starts and ends a pan', async () => {
    const el = await mount();
    el.addEventListener('beforeviewchange', (event) => {
      event.preventDefault();
      el.setView(event.detail.view);
    });
    const events = record(el);
    el.focus();
    await keyboard.press('ArrowRight');
    expect([el.x, events.types()]).to.eql([50, ['panstart', 'viewchange', 'panend', 'viewchangeend']]);
  });
});
