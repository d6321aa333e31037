import { expect } from '@open-wc/testing';
import { frames, h, holdStill, inChromium, keyboard, mount, mouse, record, touch } from '../support/element.js';

const TYPES = ['press', 'grabstart', 'grab', 'grabend', 'tap', 'panstart', 'pinchstart'];

async function claiming(attributes) {
  const el = await mount({ x: 10n ** 24n, scale: 2, 'no-inertia': '', ...attributes });
  el.addEventListener('press', (event) => event.preventDefault());
  return { el, events: record(el, TYPES) };
}

describe('a claimed press', () => {
  it('sends the grab events with exact points, and does not pan', async () => {
    const { el, events } = await claiming();
    await mouse.drag([200, 100], [100, 160]);
    expect(events.types()).to.eql(['press', 'grabstart', 'grab', 'grabend']);
    const { start, point, screen, rect, cancelled } = events.at(-1).detail;
    expect([start.exactX, point.exactX, rect.exactX]).to.eql([100n, 50n, 50n].map((x) => String(10n ** 24n + x)));
    expect([screen, rect.y, rect.width, rect.height, cancelled]).to.eql([{ x: 100, y: 160 }, 50, 50, 30, false]);
    expect(el.view.y).to.equal(0);
  });

  it('that does not move is a tap', async () => {
    const { events } = await claiming();
    await mouse.click(100, 100);
    expect(events.types()).to.eql(['press', 'tap']);
  });

  it('is cancelled by Escape', async () => {
    const { events } = await claiming();
    await mouse.down(100, 100);
    await mouse.move(150, 100);
    await keyboard.press('Escape');
    await mouse.move(180, 100);
    await mouse.up();
    expect([events.count('grabend'), events.at(-1).detail.cancelled]).to.eql([1, true]);
  });

  inChromium('is cancelled by a second finger, which then pinches', async () => {
    const { el, events } = await claiming();
    await touch.start({ 0: [100, 100] });
    await touch.move({ 0: [150, 100] });
    await touch.start({ 0: [150, 100], 1: [250, 100] });
    await touch.move({ 0: [100, 100], 1: [300, 100] });
    await touch.end();
    expect(events.find(({ type }) => type === 'grabend').detail.cancelled).to.be.true;
    expect(el.scale).to.be.closeTo(4, 1e-6);
  });

  it('lets the wheel zoom', async () => {
    const { el, events } = await claiming();
    await mouse.down(100, 100);
    await mouse.wheel(150, 100, -120);
    await el.whenSettled();
    await mouse.up();
    expect([el.scale > 2, events.at(-1).detail.cancelled]).to.eql([true, false]);
  });

  for (const attribute of [undefined, 'no-pan', 'no-edge-scroll']) {
    it(attribute ? `stays still at the edge with ${attribute}` : 'scrolls the view at the edge', async () => {
      const { el, events } = await claiming(attribute && { [attribute]: '' });
      await mouse.down(200, 100);
      await mouse.move(200, 298, 2);
      await frames(12);
      await mouse.up();
      const { y } = el;
      await frames(3);
      expect([y > 5, el.y]).to.eql([!attribute, y]);
      expect(events.findLast(({ type }) => type === 'grab').detail.point.y).to.be.closeTo(y + 149, 1e-6);
    });
  }
});

describe('hover', () => {
  it('follows a free pointer and the view under it, and tells of leaving', async () => {
    const el = await mount();
    await mouse.move(600, 400);
    const events = record(el, ['hover']);
    for (const step of [() => mouse.move(100, 50), () => el.panBy(-7, 0), () => {}, () => mouse.move(600, 400)]) {
      await step();
      await frames(3);
    }
    expect(events.map(({ detail }) => [detail.point?.x, detail.screen?.x])).to.eql([
      [100, 100],
      [107, 100],
      [undefined, undefined],
    ]);
  });
});

describe('box-zoom', () => {
  it('draws a box while its key is held, and fits it', async () => {
    const el = await mount({ 'box-zoom': 'shift' });
    await keyboard.holding('Shift', async () => {
      await mouse.down(100, 100);
      await mouse.move(200, 175, 2);
      await frames();
      const { width, height } = el.shadowRoot.querySelector('[part=box]').getBoundingClientRect();
      await mouse.up();
      expect([width, height]).to.eql([100, 75]);
    });
    await el.whenSettled();
    expect(el.view).to.include({ x: 100, y: 100, scale: 4 });
  });

  it('heeds zoom-axis', async () => {
    const el = await mount({ 'box-zoom': 'always', 'zoom-axis': 'x', y: 5 });
    await mouse.drag([100, 100], [150, 110]);
    await el.whenSettled();
    expect(el.view).to.include({ x: 100, y: 5, scale: 8, scaleY: 1 });
  });
});

describe('settings for one kind of input', () => {
  it('let a key make the wheel pan, at a speed of its own', async () => {
    const el = await mount({ 'wheel-pan-key': 'alt', 'wheel-pan-speed': 0.5, 'pan-speed': 3 });
    el.dispatchEvent(new WheelEvent('wheel', { deltaY: 40, altKey: true, clientX: 9, clientY: 9, cancelable: true }));
    await el.whenSettled();
    expect([el.scale, el.y]).to.eql([1, 20]);
  });

  inChromium('give touch its own threshold and taps', async () => {
    const el = await mount({ 'touch-drag-threshold': 40, 'touch-single-tap': 'zoom', 'double-tap': 'none' }, h('i'));
    await mouse.click(100, 100);
    await holdStill(400);
    expect(el.scale).to.equal(1);
    await touch.start({ 0: [0, 0] });
    await touch.move({ 0: [30, 0] });
    expect(el.x).to.equal(0);
    await touch.end();
    await el.whenSettled();
    expect(el.scale).to.equal(2);
  });
});
