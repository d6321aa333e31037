import { expect } from '@open-wc/testing';
import { captureErrors, frames, h, mount, mouse, place, record } from '../support/element.js';
import { confetti, natively, recorded, showing } from '../support/pictures.js';
import { expectSamePicture, inkBox, pixelAt } from '../support/pixels.js';

async function decoded(blob) {
  const bitmap = await createImageBitmap(blob);
  const ctx = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
  ctx.drawImage(bitmap, 0, 0);
  return ctx;
}

describe('an unfinished frame', () => {
  async function waitingFor(promise) {
    const el = await mount();
    const draws = record(el, ['draw']);
    el.addEventListener('draw', ({ detail }) => draws.length === 1 && detail.waitUntil(promise));
    await frames();
    return { el, draws };
  }

  it('keeps the element busy, and brings another frame', async () => {
    let finish;
    const { el, draws } = await waitingFor(new Promise((resolve) => (finish = resolve)));
    const first = await Promise.race([el.whenSettled().then(() => 'settled'), frames(4)]);
    expect([first, el.matches(':state(busy)')]).to.eql([undefined, true]);
    finish();
    await el.whenSettled();
    expect([draws.length, el.matches(':state(busy)')]).to.eql([2, false]);
  });

  it('settles when what it waits for fails, and on removal', async () => {
    captureErrors();
    const failing = await waitingFor(frames(5).then(() => Promise.reject(new Error('lost'))));
    await failing.el.whenSettled();
    expect(failing.draws).to.have.length(2);
    const { el } = await waitingFor(new Promise(() => {}));
    const settled = el.whenSettled();
    el.remove();
    await settled;
  });

  it('is told its size and whether the view moves, and the last is at rest', async () => {
    const el = await mount();
    const seen = [];
    el.addEventListener('draw', ({ detail }) => seen.push(`${detail.width} ${detail.height} ${detail.isMoving}`));
    void el.zoomIn({ animate: true });
    await el.whenSettled();
    expect([seen[1], seen.at(-1), el.scale]).to.eql(['400 300 true', '400 300 false', 2]);
  });

  const ENDINGS = {
    'the release': () => {},
    'stop()': (el) => el.stop(),
    'being disabled': (el) => (el.disabled = true),
  };
  for (const [name, end] of Object.entries(ENDINGS)) {
    it(`that was drawn while moving is followed by one at rest, unasked, after ${name}`, async () => {
      const [el, linked] = [await mount({ link: 'rest', 'no-inertia': '' }), await mount({ link: 'rest' })];
      const [own, linkedOwn] = [el, linked].map((each) => record(each, ['draw']));
      await mouse.down(50, 50);
      await mouse.move(90, 50, 2);
      await frames();
      const counts = [own.length, linkedOwn.length];
      end(el);
      await mouse.up();
      await frames(4);
      [own, linkedOwn].forEach((events, at) =>
        expect(events.slice(counts[at] - 1).map(({ detail }) => detail.isMoving)).to.eql([true, false]),
      );
    });
  }
});

describe('an export', () => {
  const RECT = { x: 1e12, y: 1e12, width: 100, height: 50 };

  it('shows any rectangle at any size through el.context, and leaves the screen alone', async () => {
    const el = await mount({ rotation: 30 });
    el.addEventListener('draw', () => [
      el.context.fillRect(1e12 + 10, 1e12 + 10, 20, 20),
      el.context.fillRect(90, 9, 9, 9),
    ]);
    await frames();
    const [before, events] = [inkBox(el.context), record(el)];
    const ctx = await decoded(await el.toBlob({ rect: RECT, width: 1000 }));
    expect([ctx.canvas.height, ...inkBox(ctx)]).to.eql([500, 100, 100, 300, 300]);
    expect([inkBox(el.context), events.length]).to.eql([before, 0]);
  });

  it('has a costly picture in full', async () => {
    const draw = confetti({ count: 100_000 });
    const el = await showing(recorded(draw), { x: 9000 });
    const canvas = await el.toCanvas({ rect: { x: 0, y: 0, width: 400, height: 300 } });
    expectSamePicture(canvas.getContext('2d'), natively(draw), { stray: 20 });
  });

  it('waits for what a listener waits for', async () => {
    const el = await mount();
    let isReady = false;
    const ready = frames(6).then(() => (isReady = true));
    el.addEventListener('draw', ({ detail }) => (isReady ? el.context.fillRect(0, 0, 9, 9) : detail.waitUntil(ready)));
    expect(inkBox(await decoded(await el.toBlob({})))).to.eql([0, 0, 9, 9]);
  });

  it("as a JPEG has the element's background, or else white", async () => {
    for (const [style, red] of [
      ['', 255],
      ['background: black', 0],
    ]) {
      const el = await mount({ style });
      expect(pixelAt(await decoded(await el.toBlob({ type: 'image/jpeg' })), 5, 5)).to.eql([red, red, red, 255]);
    }
  });

  it('past the limit of a bitmap is refused, by name', async () => {
    const el = place(h('far-canvas'));
    const error = await el.toBlob({ rect: RECT, width: 20_000 }).catch((thrown) => thrown);
    expect(error).to.be.instanceOf(RangeError).with.property('message').that.contains('16384');
  });
});
