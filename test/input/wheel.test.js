import { expect } from '@open-wc/testing';
import {
  expectAt,
  fakeFrames,
  fire,
  firePointer,
  frames,
  h,
  keyboard,
  mount,
  mouse,
  onCleanup,
  place,
  record,
  until,
  withFullMouse,
} from '../support/element.js';

function makePageScroll() {
  place(h('div', { style: 'height: 3000px' }));
  onCleanup(() => scrollTo(0, 0));
}

describe('the wheel', () => {
  it('holds its anchor at x = 1e15 and scale 100', async () => {
    const el = await mount({ x: 1e15, scale: 100 });
    const anchor = el.toWorld({ x: 123, y: 77 });
    for (let notch = 0; notch < 3; notch++) await mouse.wheel(123, 77, -120);
    await el.whenSettled();
    expect(el.scale).to.be.above(200);
    expectAt(el, anchor, 123, 77);
  });

  it('spreads a notch over frames, and ends a burst once, 150 ms after its last event', async () => {
    const el = await mount();
    const events = record(el);
    for (let notch = 0; notch < 2; notch++) fire(el, WheelEvent, 'wheel', { deltaY: -120 });
    const sent = performance.now();
    expect(el.scale).to.equal(1);
    await new Promise((resolve) => el.addEventListener('zoomend', resolve));
    expect(performance.now() - sent).to.be.at.least(145);
    expect(el.scale).to.be.closeTo(2 ** 0.8, 1e-9);
    expect(events.types()).to.eql(['zoomstart', 'zoom', 'viewchange', 'zoomend', 'viewchangeend']);
    expect([events.count('zoomstart'), events.count('zoomend'), events[0].detail.source]).to.eql([1, 1, 'wheel']);
    expect(events.count('zoom')).to.be.above(1);
  });

  it('keeps zooming when a notch arrives in every frame', async () => {
    const el = await mount();
    const step = fakeFrames();
    for (let frame = 0; frame < 5; frame++) {
      const { scale } = el;
      fire(el, WheelEvent, 'wheel', { deltaY: -120 });
      step(0);
      expect(el.scale).to.be.above(scale * 1.05);
    }
  });

  it('obeys pinch-speed', async () => {
    const el = await mount({ 'pinch-speed': 2 });
    fire(el, WheelEvent, 'wheel', { deltaY: -100 * Math.log(1.1), ctrlKey: true });
    expect(el.scale).to.be.closeTo(1.21, 1e-6);
  });

  it('zooms alike for lines, pages and pixels', async () => {
    const el = await mount();
    const zooms = [];
    for (const [deltaMode, deltaY] of [
      [0, -100],
      [0, -120],
      [1, -3],
      [2, -1],
    ]) {
      el.scale = 1;
      fire(el, WheelEvent, 'wheel', { deltaMode, deltaY });
      await el.whenSettled();
      zooms.push(Math.log(el.scale));
    }
    expect(Math.min(...zooms)).to.be.above(0.1);
    expect(Math.max(...zooms) / Math.min(...zooms)).to.be.at.most(1.25);
  });

  it('is back where it was after as many notches out as in', async () => {
    const el = await mount({ x: '1e24' });
    const corner = el.view;
    for (const deltaY of [-120, -120, -120, 120, 120, 120]) await mouse.wheel(300, 100, deltaY);
    await el.whenSettled();
    expect(el.scale).to.be.closeTo(1, 1e-12);
    expectAt(el, corner, 0, 0);
  });

  withFullMouse('takes small ctrl deltas for a pinch, and a ctrl notch for a notch', async () => {
    const el = await mount({ wheel: 'pan' });
    fire(el, WheelEvent, 'wheel', { deltaY: -100 * Math.log(1.1), ctrlKey: true });
    expect(el.scale).to.be.closeTo(1.1, 1e-6);
    await el.whenSettled();
    el.scale = 1;
    await keyboard.holding('Control', () => mouse.wheel(50, 50, -120));
    await el.whenSettled();
    expect(el.scale).to.be.within(1.1, 1.5);
  });

  it('pans in pan mode, and sideways with shift whichever axis carries the delta', async () => {
    const el = await mount({ wheel: 'pan' });
    const events = record(el);
    await mouse.wheel(50, 50, 30, 20);
    await el.whenSettled();
    expect([el.x, el.y, el.scale]).to.eql([20, 30, 1]);
    expect(events.types()).to.eql(['panstart', 'pan', 'viewchange', 'panend', 'viewchangeend']);
    for (const delta of [{ deltaX: 10 }, { deltaY: 10 }]) fire(el, WheelEvent, 'wheel', { ...delta, shiftKey: true });
    expect([el.x, el.y]).to.eql([40, 30]);
  });

  it("follows Safari's gesture events about the cursor, unless fingers are down", async () => {
    const el = await mount();
    const gesture = (phase, scale) =>
      fire(el, Event, `gesture${phase}`, { scale, rotation: 0, clientX: 100, clientY: 50 });
    const pinch = () => [gesture('start', 1), gesture('change', 1.5), gesture('change', 2), gesture('end', 2)];
    pinch();
    expect(el.scale).to.be.closeTo(2, 1e-12);
    expectAt(el, { x: 100, y: 50 }, 100, 50);
    firePointer(el, 'down', 9, 9, { pointerType: 'touch' });
    pinch();
    expect(el.scale).to.be.closeTo(2, 1e-12);
  });

  it('keeps its anchor at a limit, moves nothing more and does not scroll the page', async () => {
    const el = await mount({ 'max-scale': 1.5 });
    makePageScroll();
    el.minScale = 0.8;
    for (let notch = 0; notch < 4; notch++) await mouse.wheel(100, 100, 120);
    await el.whenSettled();
    const { view } = el;
    await mouse.wheel(300, 200, 120);
    await el.whenSettled();
    expect([el.view, el.scale, scrollY]).to.eql([view, 0.8, 0]);
    expectAt(el, { x: 100, y: 100 }, 100, 100);
  });

  it('stops without a jump where the digits run out', async () => {
    const el = await mount({ x: '1e24', scale: 5e4 });
    const anchor = el.toWorld({ x: 200, y: 100 });
    for (let notch = 0; notch < 6; notch++) await mouse.wheel(200, 100, -120);
    await el.whenSettled();
    expect(el.scale).to.be.closeTo(1e5, 1);
    expectAt(el, anchor, 200, 100, 0.05);
  });

  for (const [attributes, touchAction] of [
    [{ disabled: '' }, 'auto'],
    [{ cooperative: '' }, 'pan-x pan-y'],
    [{ wheel: 'none' }, 'none'],
    [{ 'zoom-key': 'alt' }, 'none'],
    [{ 'no-zoom': '' }, 'none'],
  ]) {
    it(`leaves the page its scrolling with ${Object.keys(attributes)}`, async () => {
      const el = await mount(attributes);
      makePageScroll();
      await mouse.wheel(100, 100, 60);
      await until(() => scrollY > 0);
      expect([el.scale, getComputedStyle(el).touchAction]).to.eql([1, touchAction]);
    });
  }

  withFullMouse('shows a hint in cooperative mode, and zooms with ctrl', async () => {
    const hint = h('b', { slot: 'hint' }, 'Hold ctrl');
    const el = await mount({ cooperative: '' }, hint);
    expect(hint.checkVisibility()).to.equal(false);
    await mouse.wheel(100, 100, -120);
    expect(hint.checkVisibility()).to.equal(true);
    await keyboard.holding('Control', () => mouse.wheel(100, 100, -120));
    await el.whenSettled();
    expect([el.scale > 1, hint.checkVisibility()]).to.eql([true, false]);
  });

  it('obeys zoom-key, zoom-origin, zoom-speed and axis', async () => {
    const el = await mount({ 'zoom-key': 'shift', 'zoom-origin': '1 0.5', 'zoom-speed': 2.5 });
    fire(el, WheelEvent, 'wheel', { deltaY: -120, shiftKey: true });
    await el.whenSettled();
    expect(el.scale).to.be.closeTo(2, 1e-9);
    expectAt(el, { x: 400, y: 150 }, 400, 150);
    Object.assign(el, { zoomKey: null, zoomOrigin: null, axis: 'x', y: 5 });
    await mouse.wheel(100, 100, -120);
    await el.whenSettled();
    expect([el.y, el.scale > 3]).to.eql([5, true]);
  });

  it('leaves an overlay that scrolls its wheel', async () => {
    const list = h(
      'div',
      { style: 'width: 100px; height: 100px; overflow: auto' },
      h('div', { style: 'height: 900px' }),
    );
    const el = await mount({}, list);
    await mouse.wheel(30, 30, 120);
    await until(() => list.scrollTop > 0);
    expect(el.scale).to.equal(1);
  });

  it('leaves alone the events that filterEvent turns down', async () => {
    const el = await mount();
    el.filterEvent = (event) => event.type !== 'wheel';
    expect(fire(el, WheelEvent, 'wheel', { deltaY: -10 })).to.equal(false);
    await mouse.drag([50, 50], [80, 50]);
    expect([el.scale, el.x]).to.eql([1, -30]);
  });
});

describe('every input', () => {
  for (const view of [{ scale: 1e-9 }, { scale: 1 }, { scale: 1e9 }, { x: '1e24', y: '-1e24' }]) {
    it(`does the same on screen at ${JSON.stringify(view)}`, async () => {
      const el = await mount(view);
      const mark = el.toWorld({ x: 100, y: 100 });
      await mouse.drag([50, 50], [80, 30]);
      await keyboard.press('ArrowRight', '+');
      expectAt(el, mark, -40, 10);
      await mouse.doubleClick(0, 0);
      await el.whenSettled();
      fire(el, WheelEvent, 'wheel', { deltaY: 300, clientX: 20, clientY: 20 });
      await el.whenSettled();
      await frames();
      expectAt(el, mark, -30, 20);
    });
  }
});
