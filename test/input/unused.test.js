import { expect } from '@open-wc/testing';
import { fire, frames, h, inChromium, keyboard, mount, mouse, record } from '../support/element.js';

describe('input that the element has no use for', () => {
  const wheel = (el, init) => fire(el, WheelEvent, 'wheel', { clientX: 9, clientY: 9, ...init });

  it('is a drag on the grip of a resizable box', async () => {
    const box = h('div', { style: 'resize: both; overflow: hidden; width: 100px; height: 100px' });
    const el = await mount({}, h('far-anchor', {}, box));
    await mouse.drag([96, 96], [146, 126]);
    expect([el.x, box.offsetWidth]).to.eql([0, 150]);
    await mouse.drag([50, 50], [70, 50]);
    expect(el.x).to.equal(-20);
  });

  for (const [axis, used, unused] of [
    ['x', 'deltaX', 'deltaY'],
    ['y', 'deltaY', 'deltaX'],
  ]) {
    it(`is a scroll or an arrow across axis="${axis}"`, async () => {
      const el = await mount({ wheel: 'pan', axis });
      expect(wheel(el, { [unused]: 30, [used]: 2, timeStamp: 1000 })).to.equal(false);
      expect(fire(el, KeyboardEvent, 'keydown', { key: axis === 'x' ? 'ArrowDown' : 'ArrowLeft' })).to.equal(false);
      expect([el.x, el.y, getComputedStyle(el).touchAction]).to.eql([0, 0, axis === 'x' ? 'pan-y' : 'pan-x']);
      expect([wheel(el, { [used]: 30, timeStamp: 2000 }), el[axis]]).to.eql([true, 30]);
    });
  }

  inChromium('is the Menu key, though the right button pans', async () => {
    const el = await mount({ 'pan-button': 'left right' });
    const menus = record(el, ['contextmenu']);
    await mouse.drag([100, 100], [150, 100], 'right');
    el.focus();
    await keyboard.press('ContextMenu');
    await frames();
    expect([el.x, menus.map(({ defaultPrevented }) => defaultPrevented)]).to.eql([-50, [true, false]]);
  });

  it('is a right click without the key that panning needs', async () => {
    const el = await mount({ 'pan-button': 'right', 'pan-key': 'shift' });
    fire(el, PointerEvent, 'pointerdown', { button: 2, buttons: 2, clientX: 9, clientY: 9 });
    expect(fire(el, MouseEvent, 'contextmenu', { button: 2 })).to.equal(false);
  });
});
