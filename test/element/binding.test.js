import { expect } from '@open-wc/testing';
import { expectAt, frames, mount, mouse, record } from '../support/element.js';

const later = (count, work) => (count === 0 ? work() : requestAnimationFrame(() => later(count - 1, work)));

describe('controlled mode', () => {
  it('lets a listener veto input, and never a method', async () => {
    const el = await mount();
    const events = record(el);
    el.addEventListener('beforeviewchange', (event) => event.preventDefault());
    await mouse.drag([100, 100], [150, 100]);
    await mouse.wheel(9, 9, -120);
    await el.whenSettled();
    expect([el.x, el.scale, events.types()]).to.eql([0, 1, ['panstart', 'panend']]);
    el.panBy(5, 0);
    expect(el.x).to.equal(-5);
  });

  for (const lag of [0, 2]) {
    it(`lets a listener set the view itself, ${lag} frames late`, async () => {
      const el = await mount({ x: '1e24' });
      const grabbed = el.toWorld({ x: 100, y: 100 });
      el.addEventListener('beforeviewchange', (event) => {
        event.preventDefault();
        later(lag, () => el.setView(lag ? event.detail.view : { ...event.detail.view, y: 0 }));
      });
      await mouse.drag([100, 100], [190, 130]);
      await el.whenSettled();
      expectAt(el, grabbed, 190, lag ? 130 : 100);
    });
  }
});

describe('a two-way binding', () => {
  const WRITERS = {
    numbers: (el, { x, y, scale }) => Object.assign(el, { x, y, scale }),
    attributes: (el, { exactX, exactY, scale }) =>
      Object.entries({ x: exactX, y: exactY, scale }).forEach((entry) => el.setAttribute(...entry)),
    views: (el, view) => el.setView(JSON.parse(JSON.stringify(view))),
  };
  for (const [name, write] of Object.entries(WRITERS)) {
    for (const lag of [0, 2]) {
      it(`of ${name}, ${lag} frames late, fights no drag, glide or animation`, async () => {
        const el = await mount({ x: 1e15, scale: 100, friction: 0.7 });
        const mark = el.view;
        const places = [];
        el.addEventListener('viewchange', ({ detail }) => {
          places.push(el.toScreen(mark).x);
          later(lag, () => write(el, detail.view));
        });
        await mouse.fling([50, 100], [350, 100]);
        await el.whenSettled();
        // The last writes are still on their way.
        await frames(lag + 1);
        expect(places.at(-1)).to.be.above(310);
        const before = places.at(-1);
        expect(await el.panBy(33, 0, { animate: true, duration: 150 })).to.equal(true);
        await frames(4);
        expect(places).to.eql(places.toSorted((a, b) => a - b));
        expect(el.toScreen(mark).x).to.be.closeTo(before + 33, 1e-6);
      });
    }
  }
});

describe('two linked views', () => {
  it('follow each other, and come to rest together', async () => {
    const pair = [await mount({ x: 1e15, scale: 3 }), await mount()];
    pair.forEach((el, index) => el.addEventListener('viewchange', () => pair[1 - index].setView(el.view)));
    const ends = record(pair[0], ['viewchangeend']);
    expect(await pair[0].zoomBy(7, { animate: true, duration: 100 })).to.equal(true);
    pair[0].panBy(1, 1);
    await frames();
    expect([pair[1].view, ends.length]).to.eql([pair[0].view, 2]);
  });
});

describe('a listener that sets the view', () => {
  it('is not entered again, and cannot hang the page', async () => {
    const el = await mount();
    let [depth, deepest] = [0, 0];
    el.addEventListener('viewchange', () => {
      deepest = Math.max(deepest, ++depth);
      if (el.x < 30) el.setView({ x: el.x + 1 });
      depth--;
    });
    el.setView({ x: 1 });
    expect(el.x).to.be.within(2, 29);
    await frames(8);
    expect([deepest, el.x]).to.eql([1, 30]);
  });
});
