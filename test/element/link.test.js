import { expect } from '@open-wc/testing';
import {
  captureWarnings,
  firePointer,
  frames,
  h,
  holdStill,
  mount,
  mouse,
  place,
  record,
  replace,
  until,
} from '../support/element.js';

const FAR = 10n ** 24n;

/** One under the other, each 400 by 150. */
async function mountAll(...each) {
  const all = [];
  for (const attributes of each) all.push(await mount({ link: 'a', height: 150, ...attributes }));
  return all;
}

describe('link', () => {
  it('shares every digit at once, and gives the view to one that joins', async () => {
    const [a, b, other] = await mountAll({ x: FAR, scale: 3, rotation: 20 }, { x: 5 }, { link: 'b' });
    expect(b.view).to.eql(a.view);
    b.panBy(1, 2);
    a.scaleY = 7;
    expect([b.view, b.scaleY, other.x]).to.eql([a.view, 7, 0]);
    a.scaleY = null;
    expect(b.view).to.eql(a.view);
  });

  it('shares one axis, and leaves the other scale as it was', async () => {
    const [a, b] = await mountAll({ 'link-axis': 'x' }, { y: 9 });
    a.setView({ x: 3, y: 4, scale: 5 });
    expect(b.view).to.include({ x: 3, y: 9, scale: 5, scaleY: 1 });
    b.setView({ y: 1, scaleY: 2 });
    expect(a.view).to.include({ y: 4, scale: 5 });
  });

  it('does not distort one that its limits keep at another scale', async () => {
    const [a, b] = await mountAll({ scale: 4 }, { 'max-scale': 2 });
    a.panBy(0, -8);
    expect([b.y, b.scale, b.view.scaleY]).to.eql([2, 2, undefined]);
  });

  it('ends with removal or another name, and joins again', async () => {
    const [a, b, c] = await mountAll({}, {}, {});
    b.remove();
    c.link = null;
    a.x = 8;
    expect([b.x, c.x]).to.eql([0, 0]);
    document.body.append(b);
    c.link = ' a ';
    expect([a.x, b.x, c.x]).to.eql([8, 8, 8]);
  });

  it('does not reach into another document', async () => {
    const [a] = await mountAll({ x: 8 });
    const b = place(h('far-canvas', { link: 'a' }), place(h('iframe')).contentDocument.body);
    a.x = 9;
    expect(b.x).to.equal(0);
  });

  it("is not moved by a joiner's fit or limits", async () => {
    const [a, b] = await mountAll({ x: 5000 }, { fit: '', bounds: '0 0 800 300' });
    expect([a.x, a.scale, b.x, b.scale]).to.eql([5000, 1, 400, 1]);
  });

  it('paints an animation in the same frames, as moving, and comes to rest once', async () => {
    const [a, b] = await mountAll({}, {});
    const [shownA, shownB] = [a, b].map((el) => {
      const shown = [];
      el.addEventListener('draw', ({ detail: { time, view, isMoving } }) => shown.push([time, view.scale, isMoving]));
      return shown;
    });
    await frames();
    [shownA, shownB].forEach((shown) => shown.splice(0));
    const ends = record(b, ['viewchangeend']);
    await b.whenSettled();
    await a.zoomTo(8, { animate: true, duration: 150 });
    await Promise.all([a.whenSettled(), b.whenSettled()]);
    expect(shownA.length).to.be.above(1);
    expect([shownB, ends.length]).to.eql([shownA, 1]);
  });

  it("lets the user's zoom finish while the other is written", async () => {
    const [a, b] = await mountAll({ 'zoom-axis': 'x' }, { 'zoom-axis': 'x' });
    a.addEventListener('draw', () => a.scale > 1 && a.scale < 1.9 && b.panBy(-1, 0));
    await mouse.wheel(0, 50, -300);
    await a.whenSettled();
    expect(b.scale).to.be.closeTo(2, 1e-9);
    expect(a.x).to.equal(b.x).and.be.above(0);
  });

  it("gives way to the user on another, and to the app's next move", async () => {
    const [a, b] = await mountAll({}, {});
    const slowly = { animate: true, duration: 20_000 };
    const [first, second] = [a.panBy(900, 0, slowly), b.panBy(-900, 0, slowly)];
    expect([await first, b.isAnimating]).to.eql([false, true]);
    await mouse.click(9, 9);
    expect(await second).to.equal(false);
  });

  for (const [name, leave, comeBack] of [
    ['hidden', (el) => (el.hidden = true), (el) => (el.hidden = false)],
    ['removed', (el) => el.remove(), (el) => document.body.append(el)],
  ]) {
    it(`is not moved by one that was ${name} during a resize, or while the others stopped following`, async () => {
      const [a, b] = await mountAll(
        ...Array(2).fill({ 'resize-mode': 'range', 'zoom-axis': 'x', follow: 'x', extent: '0 0 9 9' }),
      );
      leave(b);
      await frames();
      for (const el of [a, b]) Object.assign(el, { width: 800, extent: '0 0 5000 9' });
      await frames();
      a.x = 1000;
      comeBack(b);
      await frames();
      expect([a.x, a.scale, b.x, b.scale]).to.eql([1000, 2, 1000, 2]);
    });
  }

  it("gives up a hidden one's fit for a later move", async () => {
    const [a, b] = await mountAll({}, { hidden: '' });
    const fit = b.fitRect({ x: 900, y: 0, width: 9, height: 9 });
    await mouse.drag([100, 100], [150, 100]);
    b.hidden = false;
    await frames();
    expect([await fit, a.x, b.x]).to.eql([false, -50, -50]);
  });

  it('fits the first data that any of them gets', async () => {
    const [a, b] = await mountAll({ fit: '' }, { fit: '' });
    b.extent = '0 0 800 10';
    expect(a.scale).to.equal(0.5);
  });

  it('snaps and springs back though a click on another cuts that short', async () => {
    const [a, b] = await mountAll(
      ...Array(2).fill({ bounds: '0 0 900 900', 'bounds-mode': 'bounce', 'snap-scales': '1 4' }),
    );
    const clickOnB = () => ['down', 'up'].forEach((type) => firePointer(b, type, 9, 200));
    for (const [type, x] of [
      ['down', 9],
      ['move', 300],
      ['up', 300],
    ])
      firePointer(a, type, x, 9, { timeStamp: 1000 * x });
    expect([a.x < -9, a.isAnimating]).to.eql([true, true]);
    clickOnB();
    expect([a.x, b.x]).to.eql([0, 0]);
    b.doubleTap = 'none';
    a.addEventListener('viewchange', () => a.scale > 1.5 && a.scale < 4 && a.isAnimating && clickOnB());
    await mouse.wheel(9, 9, -100);
    await Promise.all([a.whenSettled(), b.whenSettled()]);
    expect([a.scale, b.scale]).to.satisfy(([one, other]) => one === other && [1, 4].includes(one));
  });

  it('cannot hang the page with listeners that undo each other', async () => {
    const all = await mountAll({}, {});
    let calls = 0;
    all.forEach((el, y) => el.addEventListener('viewchange', () => ++calls < 5000 && el.setView({ y })));
    all[0].panBy(1, 0);
    await frames();
    expect(calls).to.be.within(4, 200);
  });

  it('settles in a hidden tab, whichever is awaited', async () => {
    const [a, b] = await mountAll({}, {});
    replace(document, 'hidden', true);
    replace(window, 'requestAnimationFrame', () => 0);
    void a.zoomTo(8, { animate: true, duration: 100 });
    await b.whenSettled();
    expect(b.scale).to.equal(8);
  });

  it('counts a resize of all only once', async () => {
    const all = await mountAll(...Array(3).fill({ 'resize-mode': 'range', 'zoom-axis': 'x', 'link-axis': 'x' }));
    for (const el of all) el.width = 800;
    await frames();
    expect(all.map((el) => el.scale)).to.eql([2, 2, 2]);
  });
});

describe('follow', () => {
  const LIVE = { follow: 'x', extent: '0 0 300 10' };
  const isFollowing = (el) => el.matches(':state(following)');
  const grow = (el, width) => (el.extent = [0, 0, width, 10]);

  it('moves just enough, and only while the end is in view', async () => {
    const el = await mount(LIVE);
    grow(el, 390);
    expect([el.x, isFollowing(el)]).to.eql([0, true]);
    grow(el, 5000);
    expect([el.x, isFollowing(el)]).to.eql([4600, true]);
    await mouse.drag([100, 100], [130, 100]);
    grow(el, 6000);
    expect([el.x, isFollowing(el)]).to.eql([4570, false]);
    el.x = 5700;
    grow(el, 6200);
    expect([el.x, isFollowing(el)]).to.eql([5800, true]);
  });

  it('follows data that first ends under the inset', async () => {
    const el = await mount({ ...LIVE, extent: '0 0 10 10', 'view-inset': '0 0 0 54' });
    grow(el, 900);
    expect([el.x, isFollowing(el)]).to.eql([500, true]);
  });

  it('follows bounds, far out, with y up and clear of the inset', async () => {
    const el = await mount({
      follow: 'y',
      'y-up': '',
      'view-inset': '20 0 0',
      y: FAR + 320n,
      bounds: `0 ${FAR} 400 300`,
    });
    el.bounds = [0, FAR, 400, 1001];
    expect([el.view.exactY, isFollowing(el)]).to.eql([String(FAR + 1021n), true]);
  });

  it('goes on through a resize, and while hidden', async () => {
    const el = await mount(LIVE);
    el.width = 200;
    await frames();
    expect(el.x).to.equal(100);
    el.hidden = true;
    await frames();
    grow(el, 900);
    el.hidden = false;
    await frames();
    expect([el.x, isFollowing(el)]).to.eql([700, true]);
  });

  it('adds to a wheel zoom and to a drag', async () => {
    const el = await mount({ ...LIVE, 'zoom-axis': 'x' });
    let width = 300;
    el.addEventListener('zoom', () => grow(el, (width += 500)));
    await mouse.wheel(399, 100, 300);
    await el.whenSettled();
    expect(el.scale).to.be.closeTo(0.5, 1e-9);
    expect(el.x).to.be.closeTo(width - 800, 1e-6);
    await mouse.down(200, 100);
    await mouse.move(190, 100);
    grow(el, (width += 1000));
    await mouse.move(180, 100);
    expect(el.toScreen({ x: width, y: 0 }).x).to.be.closeTo(390, 1e-6);
    await holdStill();
    await mouse.up();
  });

  it('takes along an animation that is heading for the end', async () => {
    const el = await mount({ follow: 'x', extent: '0 0 5000 10' });
    const arrival = el.setView({ x: 4600 }, { animate: true });
    await until(() => el.x > 0);
    grow(el, 7000);
    expect([await arrival, el.x, isFollowing(el)]).to.eql([true, 6600, true]);
  });

  it('is not undone by a binding that writes back late', async () => {
    const el = await mount(LIVE);
    record(el, ['viewchange']);
    for (const width of [500, 600, 700]) grow(el, width);
    el.x = 200;
    expect([el.x, isFollowing(el)]).to.eql([300, true]);
    el.x = 199;
    expect([el.x, isFollowing(el)]).to.eql([199, false]);
  });

  it('moves linked elements once, whichever grows first', async () => {
    const all = await mountAll(LIVE, LIVE, {});
    for (const width of [500, 600]) for (const el of all.slice(0, 2).reverse()) grow(el, width);
    expect(all.map((el) => [el.x, isFollowing(el)])).to.eql([
      [200, true],
      [200, true],
      [200, false],
    ]);
  });
});

describe('the attributes for charts', () => {
  for (const [name, good, bad] of [
    ['link-axis', 'x', 'z'],
    ['follow', 'y', 'both'],
    ['resize-mode', 'range', 'fit'],
    ['view-inset', '1 2', '-3'],
    ['link', 'a', {}],
  ]) {
    it(`${name} warns of a bad value, and keeps the last good one`, async () => {
      const [el, warnings] = [await mount({ [name]: good }), captureWarnings()];
      const property = name.replace(/-(.)/, (_, letter) => letter.toUpperCase());
      const before = el[property];
      el[property] = bad;
      expect([el[property], warnings.length]).to.eql([before, 1]);
      expect(String(before)).to.contain(good[0]);
      expect(warnings[0]).to.contain(name);
    });
  }
});
