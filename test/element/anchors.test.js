import { expect } from '@open-wc/testing';
import { expectAt, frames, h, mount, mouse, record } from '../support/element.js';

const X = 10n ** 24n;
const block = (tag = 'div') => h(tag, { style: 'display: block; box-sizing: border-box; width: 40px; height: 20px' });
const anchor = (x, y, child, attributes) => h('far-anchor', { x: X + BigInt(x), y, ...attributes }, child);

function boxOf(element) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [left, top, width, height].map((value) => Math.round(value * 100) / 100);
}

describe('an anchor', () => {
  it('scales and turns with the view, or stays upright at its size', async () => {
    const [scaled, fixed] = [block(), block()];
    const el = await mount({ x: X, scale: 2 }, anchor(30, 10, scaled), anchor(50, 40, fixed, { 'fixed-size': '' }));
    expect([boxOf(scaled), boxOf(fixed)]).to.eql([
      [60, 20, 80, 40],
      [100, 80, 40, 20],
    ]);
    el.setView({ y: 100, rotation: 90 });
    await frames();
    expect([boxOf(scaled), boxOf(fixed)]).to.eql([
      [140, 60, 40, 80],
      [120, 100, 40, 20],
    ]);
  });

  it('follows its own attributes, and can be added later inside a wrapper', async () => {
    const el = await mount({ x: X });
    const pinned = anchor(5, 5, block());
    el.append(h('div', { style: 'display: contents' }, pinned));
    await frames(1);
    pinned.x = X + 70n;
    pinned.setAttribute('y', '9');
    expect(boxOf(pinned)).to.eql([70, 9, 40, 20]);
  });

  it('pans when dragged, images too, unless the press is on a control', async () => {
    const [image, button] = [block('img'), block('button')];
    image.src = document.createElement('canvas').toDataURL();
    const el = await mount({ x: X }, anchor(0, 0, image), anchor(0, 100, button));
    const clicks = record(el, ['click']);
    await mouse.drag([5, 105], [30, 105]);
    await mouse.click(9, 9);
    await mouse.drag([10, 10], [60, 10]);
    expectAt(el, { x: X, y: 0 }, 50, 0);
    expect(clicks.map(({ target }) => target)).to.eql([button, image]);
  });

  it('can be fitted from out of sight, and so can a shape in its SVG', async () => {
    const circle = h('circle', { cx: 50, cy: 30, r: 10 });
    const far = anchor(1e9, 0, h('svg', { width: 100, height: 100, display: 'block' }, circle));
    const el = await mount({ x: X }, far);
    await el.fitElement(circle);
    await frames();
    expect(boxOf(circle)).to.eql([50, 0, 300, 300]);
    await el.fitElement(far, { padding: 50 });
    expect(el.scale).to.equal(2);
  });

  it('is not needed to fit an overlay, which counts as the world under it', async () => {
    const overlay = block();
    const el = await mount({ x: X, scale: 2 }, overlay);
    await el.fitElement(overlay);
    expect(el.scale).to.equal(20);
    expectAt(el, { x: X, y: 0 }, 0, 50);
  });

  it('costs no style change while out of sight, and is never handed a large number', async () => {
    const all = Array.from({ length: 1000 }, (_, index) => anchor(index * 1000, 0, block()));
    const el = await mount({ x: X }, ...all);
    const changed = new Set();
    new MutationObserver((records) => records.forEach(({ target }) => changed.add(target))).observe(el, {
      subtree: true,
      attributeFilter: ['style'],
    });
    await el.panBy(-500, 0, { animate: true, duration: 100 });
    await frames();
    expect(changed.size).to.equal(2);
    expect(all.filter(({ style }) => /\d{5}|e\+/.test(style.transform.replace(/\.\d+/g, '')))).to.eql([]);
  });
});
