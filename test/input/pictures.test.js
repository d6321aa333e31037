import { expect } from '@open-wc/testing';
import { lowerPictureBudgets } from '../support/budgets.js';
import { mouse, until } from '../support/element.js';
import { confetti, inkShare, recorded, showing } from '../support/pictures.js';

const FAR = 10n ** 20n;

describe('a picture', () => {
  it('picks by the corners of a grab, which are those of the box on screen', async () => {
    const dots = recorded(() => {});
    const el = await showing(dots, { x: `${FAR}`, y: `${FAR}`, rotation: 40, 'y-up': '', scale: 2 });
    for (const [tag, x, y] of [
      ['in', 110, 110],
      ['beside', 90, 130],
    ]) {
      const { exactX, exactY } = el.toWorld({ x, y });
      dots.replace(tag, (ctx) => [ctx.translate(exactX, exactY), ctx.fillRect(0, 0, 1, 1)]);
    }
    let corners;
    el.addEventListener('press', (event) => event.preventDefault());
    el.addEventListener('grabend', ({ detail }) => (corners = detail.corners));
    await mouse.drag([100, 100], [200, 160]);
    const onScreen = corners.map((corner) => Object.values(el.toScreen(corner)).map(Math.round));
    expect(onScreen).to.deep.equal([
      [100, 100],
      [200, 100],
      [200, 160],
      [100, 160],
    ]);
    expect(dots.pickAll(corners)).to.deep.equal(['in']);
  });

  it('fills in what a drag uncovers, while the drag goes on', async () => {
    lowerPictureBudgets();
    const el = await showing(recorded(confetti({ count: 20_000, side: 10, width: 800 })));
    await el.whenSettled();
    await mouse.down(300, 150);
    await mouse.move(180, 150, 3);
    let frameCount = 0;
    await until(() => ++frameCount > 200 || inkShare(el, 300, 100) > 0.99);
    const [share, { x }] = [inkShare(el, 300, 100), el.view];
    await mouse.up();
    expect([x, share > 0.99]).to.deep.equal([120, true]);
  });
});
