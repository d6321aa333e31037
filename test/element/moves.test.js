import { expect } from '@open-wc/testing';
import { linear } from '../../src/index.ts';
import {
  captureErrors,
  expectAt,
  fakeFrames,
  frames,
  h,
  holdStill,
  keyboard,
  mount,
  mouse,
  place,
  record,
  firePointer,
} from '../support/element.js';

const FAR = { x: '1e24', y: '-1e24' };
const offset = (x, y) => ({ x: 10n ** 24n + BigInt(x), y: -(10n ** 24n) + BigInt(y) });

describe('methods', () => {
  // Where each leaves the points 100 and 200 px along the diagonal.
  for (const [name, call, first, second] of [
    ['setView', (el, options) => el.setView({ ...offset(50, 0), scale: 2 }, options), [100, 200], [300, 400]],
    ['panTo', (el, options) => el.panTo(offset(100, 100), options), [200, 150], [300, 250]],
    ['panBy', (el, options) => el.panBy(10, -20, options), [110, 80], [210, 180]],
    ['zoomTo', (el, options) => el.zoomTo(3, { ...options, anchor: { x: 100, y: 100 } }), [100, 100], [400, 400]],
    ['zoomBy', (el, options) => el.zoomBy(0.5, { ...options, center: offset(100, 100) }), [200, 150], [250, 200]],
    ['zoomIn', (el, options) => el.zoomIn(options), [0, 50], [200, 250]],
    ['zoomOut', (el, options) => el.zoomOut(options), [150, 125], [200, 175]],
    ['rotateTo', (el, options) => el.rotateTo(90, options), [250, 50], [150, 150]],
    ['rotateBy', (el, options) => el.rotateBy(180, { ...options, anchor: { x: 100, y: 100 } }), [100, 100], [0, 0]],
    [
      'fitRect',
      (el, options) => el.fitRect({ ...offset(100, 100), width: 100, height: 100 }, { ...options, padding: 50 }),
      [100, 50],
      [300, 250],
    ],
  ]) {
    for (const animate of [false, true]) {
      it(`${name} arrives ${animate ? 'in time' : 'at once'}`, async () => {
        const el = await mount(FAR);
        const [home, events] = [el.view, record(el)];
        const promise = call(el, { animate, duration: 80 });
        expect([el.isAnimating, el.view === home]).to.eql([animate, animate]);
        expect(await promise).to.equal(true);
        expectAt(el, offset(100, 100), ...first);
        expectAt(el, offset(200, 200), ...second);
        expect([events.count('viewchangeend'), events.count('panstart'), events.count('zoomend')]).to.eql([
          1,
          0,
          el.scale === 1 ? 0 : 1,
        ]);
        await el.resetView();
        expect(el.view).to.eql(home);
      });
    }
  }

  it('fit in each mode, up to maxScale, and at any rotation', async () => {
    const el = await mount();
    const scale = (options) => el.fitRect({ x: 0, y: 0, width: 100, height: 50 }, options) && el.scale;
    expect(['contain', 'cover', 'width', 'height'].map((mode) => scale({ mode }))).to.eql([4, 6, 4, 6]);
    expect(scale({ maxScale: 2 })).to.equal(2);
    el.rotation = 90;
    expect(scale()).to.equal(3);
  });

  it('throw for bad arguments and change nothing, not even an animation', async () => {
    const el = await mount();
    const promise = el.zoomTo(2, { animate: true, duration: 50 });
    for (const [call, Kind, cause] of [
      [() => el.setView({ x: 1, y: 'far' }), TypeError, /y: "far"/],
      [() => el.setView(null), TypeError, /not an object/],
      [() => el.zoomTo(0), RangeError, /scale: 0/],
      [() => el.zoomBy(-1), RangeError, /factor: -1/],
      [() => el.panBy(1, NaN), TypeError, /dy: NaN/],
      [() => el.panTo({ x: 1 }), TypeError, /y: undefined/],
      [() => el.rotateBy(1, { duration: -1 }), RangeError, /duration/],
      [() => el.zoomIn({ easing: 'bouncy' }), TypeError, /easing: "bouncy"/],
      [() => el.fitRect({ x: 0, y: 0, width: -1, height: 1 }), RangeError, /width/],
      [() => el.fitRect({ x: 0, y: 0, width: 1, height: 1 }, { mode: 'fill' }), TypeError, /mode: "fill"/],
      [() => el.fitBounds(), TypeError, /no bounds/],
      [() => el.fitElement(document.body), TypeError, /not a child/],
      [() => el.flyTo({ scale: 1e31 }), RangeError, /1e30/],
      [() => el.toWorld({ x: 1 }), TypeError, /point y/],
    ]) {
      expect(call).to.throw(Kind, cause);
    }
    expect([await promise, el.scale]).to.eql([true, 2]);
  });

  for (const [name, interrupt] of Object.entries({
    'another method': (el) => el.panBy(1, 0),
    'stop()': (el) => el.stop(),
    'a write': (el) => (el.y = 999),
    'a press': () => mouse.click(9, 9),
    'the wheel': () => mouse.wheel(9, 9, 10),
    'a key': (el) => [el.focus(), keyboard.press('ArrowUp')].pop(),
    removal: (el) => el.remove(),
  })) {
    it(`resolve false when interrupted by ${name}, and end what they started`, async () => {
      const el = await mount();
      const events = record(el);
      const promise = el.zoomTo(100, { animate: true, duration: 20_000 });
      await frames(3);
      await interrupt(el);
      expect(await promise).to.equal(false);
      await el.whenSettled();
      expect(events.count('zoomend')).to.equal(events.count('zoomstart')).and.be.above(0);
      expect(events.findLast(({ type }) => type !== 'tap').type).to.equal('viewchangeend');
    });
  }

  it('follow their easing, hold their anchor on the way, and survive an easing that throws', async () => {
    const el = await mount(FAR);
    const [step, errors] = [fakeFrames(), captureErrors()];
    el.zoomTo(16, { animate: true, duration: 400, easing: linear, anchor: { x: 100, y: 100 } });
    for (const scale of [2, 4, 8]) {
      step(100);
      expect(el.scale).to.be.closeTo(scale, 1e-9);
      expectAt(el, offset(100, 100), 100, 100);
    }
    const promise = el.zoomTo(1, { animate: true, easing: () => null.broken });
    step(100);
    expect([await promise, errors.length]).to.eql([false, 1]);
  });

  it('fly out and in across 20 orders of magnitude, steadily, and land exactly', async () => {
    const el = await mount({ scale: 1e10 });
    const step = fakeFrames();
    const center = { x: '1000000000000.0000000123', y: -5e11 };
    const promise = el.flyTo({ center, scale: 1e10 });
    const trail = [];
    while (el.isAnimating) {
      step(1000 / 60);
      const { x, y } = el.toScreen(center);
      trail.push({ scale: el.scale, distance: Math.hypot(x - 200, y - 150) });
    }
    expect([await promise, el.scale]).to.eql([true, 1e10]);
    expectAt(el, center, 200, 150, 1e-6);
    const top = trail.findIndex(({ scale }) => scale === Math.min(...trail.map((frame) => frame.scale)));
    expect(trail[top].scale).to.be.below(1e-9);
    expect(trail.length / 60).to.be.within(2, 8);
    trail.slice(top + 1).forEach(({ scale, distance }, index) => {
      expect(scale / trail[top + index].scale).to.be.within(1, 2);
      expect(distance).to.be.at.most(Math.min(400, trail[top + index].distance + 1e-6));
    });
  });

  it('take views and points inside a proxy', async () => {
    const el = await mount(FAR);
    const [view, point] = [new Proxy(el.view, {}), new Proxy(el.toWorld({ x: 3, y: 4 }), {})];
    el.panBy(50, 50);
    el.setView(view);
    expectAt(el, point, 3, 4);
  });
});

describe('limits', () => {
  it('hold for scale and rotation', async () => {
    const el = await mount({ 'min-scale': 0.5, 'max-scale': 2, 'min-rotation': -10, 'max-rotation': 20 });
    el.zoomTo(9);
    el.rotateTo(90);
    expect([el.scale, el.rotation]).to.eql([2, 20]);
    expectAt(el, { x: 200, y: 150 }, 200, 150);
    el.setView({ scale: 0.1, rotation: -50 });
    expect([el.scale, el.rotation]).to.eql([0.5, -10]);
  });

  it('contain a drag, with padding, far away', async () => {
    const el = await mount({ ...FAR, bounds: '1e24 -1e24 1000 100', 'bounds-padding': '0 0 0 25' });
    await mouse.drag([100, 100], [300, 200]);
    expectAt(el, FAR, 25, 100);
  });

  it('keep some of the bounds visible', async () => {
    const el = await mount({ bounds: '0 0 1000 1000', 'bounds-mode': 'visible' });
    el.panBy(300, 0);
    expect(el.x).to.equal(-300);
    el.panBy(300, -5000);
    expect([el.x, el.y]).to.eql([-368, 968]);
  });

  it('stretch and spring back in bounce mode', async () => {
    const el = await mount({ bounds: '0 0 1000 1000', 'bounds-mode': 'bounce' });
    const events = record(el, ['viewchangeend']);
    await mouse.down(100, 100);
    await mouse.move(300, 100, 4);
    expect(el.x).to.be.within(-100, -30);
    await mouse.up();
    await el.whenSettled();
    expect([el.x, events.length]).to.eql([0, 1]);
  });

  it('spring back after a claimed press has caught the view on its way', async () => {
    const el = await mount({ bounds: '0 0 1000 1000', 'bounds-mode': 'bounce' });
    firePointer(el, 'down', 100, 100);
    firePointer(el, 'move', 300, 100);
    firePointer(el, 'up', 300, 100);
    el.addEventListener('press', (event) => event.preventDefault());
    firePointer(el, 'down', 100, 100);
    expect([el.x < -30, el.isAnimating]).to.eql([true, false]);
    firePointer(el, 'up', 100, 100);
    await el.whenSettled();
    expect(el.x).to.equal(0);
  });

  it('fit at the start and on resize, until the view has been moved', async () => {
    const el = await mount({ bounds: '1e12 0 100 100', fit: '' });
    const scaleAt = async (height) => [(el.height = height), await frames(), el.scale].pop();
    expect([el.scale, await scaleAt(200)]).to.eql([3, 2]);
    el.zoomIn();
    expect(await scaleAt(100)).to.equal(4);
    await el.fitBounds();
    expect(el.scale).to.equal(1);
  });

  it('put off a fit at zero size until there is one', async () => {
    const el = h('far-canvas', { width: 400, height: 300 });
    const parent = place(h('div', { hidden: '' }, el));
    const [overtaken, promise] = [10, 100].map((width) => el.fitRect({ x: 0, y: 0, width, height: 10 }));
    await frames();
    parent.hidden = false;
    expect([await overtaken, await promise, el.scale]).to.eql([false, true, 4]);
  });

  it('snap when a gesture settles, while moving, or on request', async () => {
    const el = await mount({ ...FAR, 'snap-grid': 25 });
    await mouse.drag([200, 100], [140, 90]);
    await el.whenSettled();
    expectAt(el, offset(50, 0), 0, 0);
    el.snapLive = true;
    await mouse.down(200, 100);
    await mouse.move(160, 100, 8);
    expectAt(el, offset(100, 0), 0, 0);
    await holdStill();
    await mouse.up();
    Object.assign(el, { snapGrid: null, snapScales: '1 4 16', snapRotations: '0 90' });
    await mouse.wheel(50, 50, -120);
    await el.whenSettled();
    expect(el.scale).to.equal(4);
    Object.assign(el, { scale: 9, rotation: 350 });
    await el.snap();
    expect([el.scale, el.rotation]).to.eql([16, 360]);
  });
});
