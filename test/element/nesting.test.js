import { expect } from '@open-wc/testing';
import { Picture } from '../../src/layers/index.ts';
import { fire, frames, h, mount, mouse } from '../support/element.js';
import { alphaAt } from '../support/pixels.js';

const inset = () => h('far-canvas', { width: 100, height: 100 });

describe('a canvas inside another', () => {
  it('keeps a drag to itself in an anchor, unless it is disabled', async () => {
    const inner = inset();
    const outer = await mount({}, h('far-anchor', {}, inner));
    await mouse.drag([20, 20], [50, 20]);
    expect([inner.x, outer.x]).to.eql([-30, 0]);
    inner.disabled = true;
    await mouse.drag([20, 20], [50, 20]);
    expect([inner.x, outer.x]).to.eql([-30, -30]);
  });

  it("keeps the wheel and Safari's pinch to itself", async () => {
    const inner = inset();
    const outer = await mount({}, inner);
    await mouse.wheel(50, 50, -100);
    await inner.whenSettled();
    const { scale } = inner;
    fire(inner, Event, 'gesturechange', { scale: 2, clientX: 50, clientY: 50 });
    expect([scale > 1, inner.scale, outer.scale]).to.eql([true, 2 * scale, 1]);
  });

  it("does not pass its motion off as the outer one's, whose picture would go stale", async () => {
    const [inner, picture] = [inset(), new Picture()];
    const outer = await mount({}, inner);
    for (let index = 0; index < 10_000; index++) picture.context.fillRect(index % 100, index / 100, 1, 1);
    outer.addEventListener('draw', () => picture.draw(outer.context));
    await frames();
    inner.panBy(500, 0, { animate: true, duration: 60_000 });
    await frames();
    picture.context.fillRect(200, 200, 10, 10);
    outer.drawNow();
    expect(alphaAt(outer.context, 205, 205)).to.equal(255);
  });
});
