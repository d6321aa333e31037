// The element takes only the input that it uses, and HTML in it behaves as HTML.
import { expect } from '@open-wc/testing';
import {
  devtools,
  frames,
  h,
  holdStill,
  inChromium,
  keyboard,
  mount,
  mouse,
  onCleanup,
  place,
  touch,
  until,
  withFullMouse,
} from '../support/element.js';

function tallPage() {
  place(h('div', { style: 'height: 3000px' }));
  onCleanup(() => scrollTo(0, 0));
}

async function swipe([x, y], distance) {
  await touch.start({ 0: [x, y] });
  for (let step = 1; step <= 5; step++) await touch.move({ 0: [x, y - (distance * step) / 5] });
  await holdStill(150);
  await touch.end();
}

const anchored = (content, x = 50, y = 50) => h('far-anchor', { x, y }, content);
const list = (inner) => h('div', { style: 'width: 150px; height: 150px; overflow: auto' }, h('div', { style: inner }));

describe('input that the element has no use for', () => {
  withFullMouse('is not a middle click, which would paste on Linux', async () => {
    const el = await mount();
    const input = place(h('input', { value: 'pasted' }));
    await mouse.doubleClick(20, 310);
    input.value = '';
    await mouse.drag([100, 100], [150, 100], 'middle');
    await frames();
    expect([el.x, input.value]).to.eql([-50, '']);
  });

  inChromium('scrolls the page, with no-pan and no-zoom', async () => {
    await mount({ 'no-pan': '', 'no-zoom': '' });
    tallPage();
    await swipe([200, 250], 150);
    expect(scrollY).to.be.above(100);
  });

  it('is not a sideways scroll with axis="x"', async () => {
    const el = await mount({ axis: 'x' });
    await mouse.wheel(100, 100, 0, 30);
    await el.whenSettled();
    expect([el.x, el.scale]).to.eql([30, 1]);
  });

  it('is not the space that pans, though a button has the focus', async () => {
    const el = await mount({ 'pan-key': 'space' });
    const button = place(h('button', {}, 'Tool'));
    let clicks = 0;
    button.onclick = () => clicks++;
    await mouse.click(15, 310);
    await mouse.move(100, 100);
    await keyboard.holding(' ', () => mouse.drag([100, 100], [150, 100]));
    expect([el.x, clicks]).to.eql([-50, 1]);
  });
});

describe('HTML in an anchor', () => {
  inChromium('scrolls under a finger', async () => {
    const scroller = list('height: 900px');
    const el = await mount({}, anchored(scroller));
    tallPage();
    await swipe([100, 190], 100);
    expect([scroller.scrollTop > 50, el.y, scrollY]).to.eql([true, 0, 0]);
  });

  it('scrolls sideways under the wheel', async () => {
    const scroller = list('width: 900px; height: 50px');
    const el = await mount({}, anchored(scroller));
    await mouse.wheel(100, 100, 0, 60);
    await until(() => scroller.scrollLeft > 0);
    expect([el.x, el.scale]).to.eql([0, 1]);
  });

  inChromium('does not take over a wheel pan that carries it under the cursor', async () => {
    const scroller = list('height: 900px');
    const el = await mount({ wheel: 'pan' }, anchored(scroller, 50, 130));
    for (let count = 0; count < 10; count++) {
      await devtools('Input.dispatchMouseEvent', { type: 'mouseWheel', x: 100, y: 100, deltaX: 0, deltaY: 25 });
    }
    await el.whenSettled();
    expect([el.y, scroller.scrollTop]).to.eql([250, 0]);
  });

  const selectedIn = async (text) => {
    getSelection().empty();
    const { left, top } = text.getBoundingClientRect();
    await mouse.drag([Math.round(left + 2), Math.round(top + 8)], [Math.round(left + 90), Math.round(top + 8)]);
    onCleanup(() => getSelection().empty());
    return String(getSelection());
  };

  it('has its text selected in a modal dialog', async () => {
    const text = h('span', {}, 'Some words to be selected');
    const el = await mount({}, anchored(h('dialog', {}, text)));
    text.parentElement.showModal();
    expect([(await selectedIn(text)).length > 5, el.x]).to.eql([true, 0]);
  });

  it('has its text selected under pan-button="none"', async () => {
    const text = h('span', { style: 'white-space: nowrap' }, 'Some words to be selected');
    await mount({ 'pan-button': 'none' }, anchored(text));
    expect((await selectedIn(text)).length).to.be.above(5);
  });

  inChromium('lets a finger on a button join a pinch', async () => {
    const el = await mount({}, anchored(h('button', { style: 'width: 80px; height: 80px' })));
    await touch.start({ 0: [100, 100] });
    await touch.start({ 0: [100, 100], 1: [200, 100] });
    await touch.move({ 0: [100, 100], 1: [300, 100] });
    await touch.end();
    expect(el.scale).to.be.closeTo(2, 1e-6);
  });

  for (const [x, y] of [
    [50, 800],
    [5000, 50],
  ]) {
    it(`is brought into view by Tab, from ${x}, ${y}`, async () => {
      const button = h('button', {}, 'Far');
      const el = await mount({}, anchored(button, x, y));
      tallPage();
      el.focus();
      await keyboard.press('Tab');
      await frames();
      await el.whenSettled();
      const { left, top, right, bottom } = button.getBoundingClientRect();
      expect([document.activeElement === button, scrollY, scrollX]).to.eql([true, 0, 0]);
      expect(left >= 0 && top >= 0 && right <= 400 && bottom <= 300).to.be.true;
    });
  }

  it('shows where it overflows its box', async () => {
    const line = h('div', { style: 'width: 2000px; height: 20px; background: red' });
    const el = await mount({}, anchored(h('div', { style: 'width: 1px; height: 1px' }, line)));
    for (const x of [750, 1800]) {
      el.x = x;
      await frames(3);
      expect(document.elementFromPoint(100, 60) === line, `at ${x}`).to.be.true;
    }
  });

  it('stays in place when a framework rewrites its style', async () => {
    const anchor = anchored(h('b', {}, 'Here'));
    const el = await mount({}, anchor);
    anchor.setAttribute('style', 'visibility: hidden');
    await frames();
    expect(anchor.getBoundingClientRect().left).to.equal(50);
    el.x = 10;
    await frames();
    expect([anchor.getBoundingClientRect().left, getComputedStyle(anchor).visibility]).to.eql([40, 'hidden']);
  });
});
