// Indexes and caches change no result, so these tests count the work that they spare.
import { expect } from '@open-wc/testing';
import { FarPath2D } from '../../src/context/index.ts';
import { Chunks } from '../../src/geometry/path/chunks.ts';
import { PageIndex } from '../../src/picture/record/page-index.ts';
import { Player } from '../../src/picture/replay/player.ts';
import { schedule } from '../../src/scheduler/scheduler.ts';
import { frames, replace } from '../support/element.js';
import { confetti, recorded, showing } from '../support/pictures.js';
import { farContext } from '../support/pixels.js';
import { cellOf, gridOf } from '../support/plan.js';

describe('the queries of a path', () => {
  it('look at about the logarithm of the length, also right after it has grown', () => {
    const { boxOf } = Chunks.prototype;
    let looks = 0;
    replace(Chunks.prototype, 'boxOf', function (...values) {
      looks++;
      return boxOf.apply(this, values);
    });
    const [short, long] = [1e4, 1e6].map((count) => {
      const path = new FarPath2D();
      const add = (from, to) => {
        for (let at = from; at < to; at++) path.lineTo(at, Math.sin(at / 700) + at / count);
      };
      add(0, count);
      looks = 0;
      add(count, count + 1000);
      path.boundsWithin({ x: 0.1234 * count, width: 0.77 * count });
      path.nearest({ x: 0.3 * count }, { axis: 'x' });
      return looks;
    });
    expect(long).to.be.within(short / 2, 3 * short);
  });
});

describe('a large picture', () => {
  it('gets its index while the page is idle, and not in a frame', async () => {
    const [{ build }, pages] = [PageIndex.prototype, []];
    replace(PageIndex.prototype, 'build', function () {
      pages.push(this);
      build.call(this);
    });
    const picture = recorded(confetti({ count: 40_000, width: 3000, height: 3000, at: 1e12 }));
    // Idle work goes in turns, so this comes after the picture's.
    await new Promise((resolve) => schedule({ isIdle: true, run: () => pages.splice(0).length === 0 && !resolve() }));
    for (let frame = 0; frame < 3; frame++) picture.draw(farContext({ x: 1e12 + 900, y: 1e12 + 900 }));
    expect(pages).to.deep.equal([]);
  });

  it('never has a frame draw all of a placement that was dragged, and then zoomed out of', async () => {
    const top = cellOf(30_000, 0.7).add({ plan: gridOf(cellOf(300, 3), 30, 30, 100) }, 'big');
    const el = await showing(top.picture, { scale: 3 });
    await el.whenSettled();
    top.restyle('big', { transform: { e: 5 } });
    await frames(1);
    const paint = Player.prototype.paint;
    let [count, most] = [0, 0];
    replace(Player.prototype, 'paint', function () {
      count++;
      paint.call(this);
    });
    el.addPass({ name: 'before', phase: 'beforeWorld', draw: () => (count = 0) });
    el.addEventListener('draw', () => (most = Math.max(most, count)));
    el.scale = 0.1;
    await el.whenSettled();
    expect(most).to.be.below(50_000);
  });
});
