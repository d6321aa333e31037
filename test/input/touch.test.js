import { expect } from '@open-wc/testing';
import { expectAt, h, holdStill, inChromium, mount, onCleanup, place, record, touch } from '../support/element.js';

describe('touch', () => {
  inChromium('goes from one finger to two and back without a jump, and a pinch also pans', async () => {
    const el = await mount({ x: '1e24', 'no-inertia': '' });
    const events = record(el);
    const first = el.toWorld({ x: 100, y: 100 });
    await touch.start({ 0: [100, 100] });
    await touch.move({ 0: [130, 100] });
    expectAt(el, first, 130, 100);
    const second = el.toWorld({ x: 230, y: 100 });
    await touch.start({ 0: [130, 100], 1: [230, 100] });
    await touch.move({ 0: [100, 200], 1: [300, 200] });
    expectAt(el, first, 100, 200, 0.01);
    expectAt(el, second, 300, 200, 0.01);
    await touch.end({ 0: [100, 200] });
    await touch.move({ 1: [280, 150] });
    expectAt(el, second, 280, 150, 0.01);
    await touch.end();
    expect(events.map(({ type }) => type).filter((type) => /start|end/.test(type))).to.eql([
      'panstart',
      'pinchstart',
      'zoomstart',
      'pinchend',
      'zoomend',
      'panend',
      'viewchangeend',
    ]);
    expect(new Set(events.map(({ detail }) => detail.source))).to.eql(new Set(['touch']));
  });

  inChromium('twists only if rotatable, and settles on a snap', async () => {
    const el = await mount();
    const twist = async () => {
      await touch.start({ 0: [150, 150], 1: [250, 150] });
      await touch.move({ 0: [160, 90], 1: [240, 210] });
      const { rotation } = el;
      await touch.end();
      await el.whenSettled();
      return rotation;
    };
    expect(await twist()).to.equal(0);
    Object.assign(el, { rotatable: true, scale: 1, snapRotations: '0 90', snapScales: [1, 4] });
    expect(await twist()).to.be.closeTo(56.31, 0.01);
    expect([el.rotation, el.scale]).to.eql([90, 1]);
  });

  inChromium('taps under 10 px, zooms on a double tap, and pans where the mouse does not', async () => {
    const el = await mount({ 'pan-button': 'none', 'no-inertia': '' });
    const events = record(el, ['tap']);
    for (const x of [100, 106]) {
      await touch.start({ 0: [x, 100] });
      await touch.end();
    }
    await el.whenSettled();
    expect([events.length, el.scale]).to.eql([2, 2]);
    const { x } = el;
    await touch.start({ 0: [100, 100] });
    await touch.move({ 0: [160, 100] });
    await touch.cancel();
    expect([el.x, el.isDragging]).to.eql([x - 30, false]);
  });

  inChromium('in cooperative mode leaves one finger to the page, and takes two', async () => {
    const el = await mount({ cooperative: '' });
    place(h('div', { style: 'height: 3000px' }));
    onCleanup(() => scrollTo(0, 0));
    await touch.start({ 0: [150, 200], 1: [250, 200] });
    for (const y of [180, 160]) await touch.move({ 0: [150, y], 1: [250, y] });
    await holdStill();
    await touch.end();
    expect([Math.round(el.y), scrollY]).to.eql([40, 0]);
    const { view } = el;
    await touch.start({ 0: [100, 250] });
    for (const y of [220, 190, 160]) await touch.move({ 0: [100, y] });
    await holdStill();
    await touch.end();
    expect([el.view, scrollY > 0]).to.eql([view, true]);
    expect(el.shadowRoot.querySelector('[part=hint]:not([hidden])').textContent).to.match(/two fingers/);
  });
});
