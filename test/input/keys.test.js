import { expect } from '@open-wc/testing';
import { expectAt, fire, h, keyboard, mount, place, record } from '../support/element.js';

describe('the keyboard', () => {
  it('pans, zooms, rotates and resets', async () => {
    const el = await mount({ x: 1e9, rotatable: '' });
    const [first, events] = [el.view, record(el)];
    el.focus();
    await keyboard.press('ArrowRight');
    expect(events.map(({ type, detail }) => `${type} ${detail.source}`)).to.eql(
      ['panstart', 'pan', 'viewchange', 'panend', 'viewchangeend'].map((type) => `${type} keyboard`),
    );
    await keyboard.press('ArrowDown', 'ArrowDown', 'ArrowUp', 'ArrowLeft', 'ArrowRight');
    expect([el.x, el.y]).to.eql([1e9 + 50, 50]);
    const middle = el.toWorld({ x: 200, y: 150 });
    await keyboard.press('+', '=', '-', ']', ']', '[');
    expect([el.scale, el.rotation]).to.eql([2, 15]);
    expectAt(el, middle, 200, 150);
    await keyboard.press('0');
    expect(el.view).to.eql(first);
  });

  it('acts only with focus, and not with no-keyboard', async () => {
    const el = await mount();
    await keyboard.press('+');
    el.focus();
    el.noKeyboard = true;
    await keyboard.press('+');
    expect(el.scale).to.equal(1);
  });

  it('goes by what a key types, and passes Tab and shortcuts on', async () => {
    const el = await mount({ rotatable: '' });
    const isTaken = (init) => fire(el, KeyboardEvent, 'keydown', init);
    for (const init of [
      { key: 'Tab' },
      { key: 'Escape' },
      { key: '+', ctrlKey: true },
      { key: '0', metaKey: true },
      { key: 'ArrowLeft', altKey: true },
      { key: 'ß', code: 'Minus' },
    ]) {
      expect(isTaken(init), JSON.stringify(init)).to.equal(false);
    }
    expect([
      isTaken({ key: '+', code: 'BracketRight' }),
      isTaken({ key: ']', code: 'Digit9', ctrlKey: true, altKey: true }),
    ]).to.eql([true, true]);
    expect([el.scale, el.rotation]).to.eql([2, 15]);
  });

  it('reaches the element by Tab, with a ring, a role and a name', async () => {
    place(h('button', {}, 'Before')).focus();
    const [el, named] = [await mount(), await mount({ 'aria-label': 'Floor plan', role: 'img' })];
    await keyboard.press('Tab');
    expect(document.activeElement).to.equal(el);
    expect(getComputedStyle(el).outlineStyle).to.equal('solid');
    expect([el, named].map(({ role, ariaLabel }) => [role, ariaLabel])).to.eql([
      ['application', 'Zoomable canvas'],
      ['img', 'Floor plan'],
    ]);
    await expect(el).to.be.accessible();
  });
});
