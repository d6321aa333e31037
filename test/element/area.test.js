import { expect } from '@open-wc/testing';
import { twoRulers } from '../support/controls.js';
import { expectAt, frames, h, keyboard, mount, mouse, place, record } from '../support/element.js';

const DATA = { x: 0, y: 0, width: 600, height: 300 };

describe('resize-mode="range"', () => {
  async function resized(attributes, ...sizes) {
    const el = await mount({ 'resize-mode': 'range', x: 1e15, y: 7, ...attributes });
    for (const [width, height] of sizes) {
      Object.assign(el, { width, height });
      await frames();
    }
    return el;
  }

  it('keeps the range along the axis that zooms, and the other scale', async () => {
    const el = await resized({ 'zoom-axis': 'x' }, [800, 100]);
    expect(el.view).to.include({ x: 1e15, y: 7, scale: 2, scaleY: 1 });
  });

  it('keeps both ranges of two scales, also when turned', async () => {
    const el = await resized({ 'scale-y': 2, rotation: 90 }, [800, 100]);
    expect(el.visibleRect.width).to.be.closeTo(300, 1e-9);
    expect(el.visibleRect.height).to.be.closeTo(200, 1e-9);
  });

  it('keeps all that showed with one scale, and comes back with the size', async () => {
    expect((await resized({}, [200, 300])).visibleRect).to.include({ x: 1e15, width: 400, y: -143, height: 600 });
    expect((await resized({}, [200, 300], [400, 300])).view).to.include({ x: 1e15, y: 7, scale: 1 });
  });

  it('tells of a resize along the other axis, so that a listener fits that again', async () => {
    const el = await resized({ 'zoom-axis': 'x' }, [400, 300]);
    const events = record(el, ['viewchangeend']);
    el.addEventListener('viewchange', () => el.fitRect({ y: 0, height: 50 }, { axis: 'y' }));
    el.height = 100;
    await frames();
    expect([el.y, el.scaleY, events.length]).to.eql([0, 2, 1]);
  });

  it('keeps the range that the inset leaves', async () => {
    const el = await resized({ 'zoom-axis': 'x', 'view-inset': '0 0 0 100' }, [700, 300]);
    expectAt(el, { x: 1e15 + 100, y: 7 }, 100, 0);
    expectAt(el, { x: 1e15 + 400, y: 7 }, 700, 0);
  });
});

describe('view-inset', () => {
  const INSET = { 'view-inset': '10 25% 90 0' };

  it('is kept clear of by fits, with their padding added', async () => {
    const el = await mount(INSET);
    el.fitRect(DATA, { mode: 'stretch', padding: 5 });
    expectAt(el, { x: 0, y: 0 }, 5, 15);
    expectAt(el, { x: 600, y: 300 }, 295, 205);
  });

  it('is kept clear of by bounds and by the least scale', async () => {
    const el = await mount({ ...INSET, bounds: '0 0 600 600', 'min-scale': 'fit' });
    el.panBy(-1e4, -1e4);
    expectAt(el, { x: 600, y: 600 }, 300, 210);
    el.zoomTo(1e-9);
    expect(el.scale).to.be.closeTo(1 / 3, 1e-9);
  });

  it('is kept clear of by a box zoom', async () => {
    const el = await mount({ ...INSET, 'box-zoom': 'shift' });
    await keyboard.holding('Shift', () => mouse.drag([100, 100], [175, 150]));
    await el.whenSettled();
    expectAt(el, { x: 100, y: 100 }, 0, 10);
    expectAt(el, { x: 175, y: 150 }, 300, 210);
  });

  it('is kept clear of by what takes the focus', async () => {
    const button = h('button', { style: 'display: block; width: 40px; height: 20px' });
    const el = await mount(INSET, h('far-anchor', { x: 340, y: 250 }, button));
    el.focus();
    await keyboard.press('Tab');
    await el.whenSettled();
    const { right, bottom } = button.getBoundingClientRect();
    expect([right, bottom]).to.eql([292, 202]);
  });

  it('moves the middle, at once', async () => {
    const el = await mount();
    el.viewInset = INSET['view-inset'];
    el.panTo({ x: 0, y: 0 });
    el.zoomIn();
    el.rotateBy(30);
    expectAt(el, { x: 0, y: 0 }, 150, 110);
    expect(el.size).to.eql({ width: 400, height: 300 });
  });
});

describe('rulers', () => {
  function expectBeside(el, left, bottom) {
    expectAt(el, { x: 0, y: 150 }, left, (300 - bottom) / 2);
    expectAt(el, { x: 600, y: 150 }, 400, (300 - bottom) / 2);
  }

  it('add their size for `fit`, as they come, change and go', async () => {
    const [bottom, left] = twoRulers();
    const el = await mount({ fit: '', bounds: '0 0 600 300', 'view-inset': '0 0 0 6' }, bottom, left);
    expectBeside(el, 60, 26);
    left.style.setProperty('--far-ruler-width', '8em');
    bottom.hidden = true;
    await frames();
    expectBeside(el, 102, 0);
    left.remove();
    await frames();
    expectBeside(el, 6, 0);
  });

  it('leave a fit of new bounds in place, though `fit` had made the same view', async () => {
    const [bottom] = twoRulers();
    const el = await mount({ fit: '', bounds: '0 0 6e6 3e6', 'bounds-mode': 'visible' });
    el.bounds = { x: 0, y: 0, width: 60, height: 30 };
    el.fitBounds();
    const { scale } = el;
    el.append(bottom);
    await frames();
    expect(el.scale).to.equal(scale);
  });

  it('count in a fit that comes at once, and in one that waits', async () => {
    const [now, later] = [0, 1].map(() => h('far-canvas', { width: 400, height: 300 }, ...twoRulers()));
    const waiting = later.fitRect(DATA);
    place(now).fitRect(DATA);
    expectBeside(now, 54, 26);
    place(later);
    await waiting;
    expectBeside(later, 54, 26);
  });
});

describe('padding in per cent', () => {
  it('is of the parent, as the element has it, and follows the parent', async () => {
    const parent = place(h('div', { style: 'width: 600px' }));
    const el = place(h('far-canvas', { width: 400, height: 300, style: 'padding: 10%' }), parent);
    for (const padding of [60, 70]) {
      parent.style.width = `${10 * padding}px`;
      await frames();
      expect([el.canvas.width, el.canvas.height, el.canvas.getBoundingClientRect().x]).to.eql([400, 300, padding]);
    }
    el.style.padding = '3px';
    await frames();
    expect([el.canvas.width, el.canvas.getBoundingClientRect().x]).to.eql([400, 3]);
  });
});
