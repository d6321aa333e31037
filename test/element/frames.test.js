import { expect } from '@open-wc/testing';
import {
  captureErrors,
  captureWarnings,
  devtools,
  frames,
  h,
  inChromium,
  mount,
  mouse,
  onCleanup,
  place,
  record,
  replace,
} from '../support/element.js';
import { alphaAt, isBlank, pixelAt } from '../support/pixels.js';

const cover = (el) => el.addEventListener('draw', () => el.context.fillRect(-1e9, -1e9, 2e9, 2e9));

async function setPixelRatio(deviceScaleFactor) {
  await devtools('Emulation.setDeviceMetricsOverride', {
    width: 800 + deviceScaleFactor * 4,
    height: 600,
    deviceScaleFactor,
    mobile: false,
  });
  await frames(4);
}

describe('frames', () => {
  it('come on demand, one at most for each animation frame', async () => {
    const el = await mount({ x: 1e9 });
    const draws = record(el, ['draw']);
    await frames(3);
    expect(draws.length).to.equal(1);
    expect(draws[0].detail).to.deep.include({
      view: el.view,
      visibleRect: { x: 1e9, y: 0, exactX: '1000000000', exactY: '0', width: 400, height: 300 },
    });
    expect([draws[0].detail.context === el.context, draws[0].detail.time > 0]).to.eql([true, true]);
    el.requestDraw();
    el.panBy(1, 1);
    Object.assign(el, { scale: 2, width: 300 });
    await frames(3);
    expect(draws.length).to.equal(2);
    el.drawNow();
    await frames(3);
    expect(draws.length).to.equal(3);
  });

  it('start cleared and in the default state, whatever the last one left', async () => {
    const [el, errors] = [await mount(), captureErrors()];
    const ctx = el.context;
    el.addEventListener(
      'draw',
      () => {
        ctx.fillRect(50, 50, 5, 5);
        ctx.save();
        ctx.translate(9, 9);
        ctx.clip();
        ctx.fillStyle = 'red';
        throw new Error('A broken listener');
      },
      { once: true },
    );
    el.drawNow();
    el.addEventListener('draw', () => ctx.fillRect(0, 0, 5, 5));
    el.drawNow();
    expect([errors.length, pixelAt(ctx, 1, 1), alphaAt(ctx, 51, 51)]).to.eql([1, [0, 0, 0, 255], 0]);
  });

  for (const isConnected of [true, false]) {
    it(`spare what was drawn ${isConnected ? 'after' : 'before'} connecting, until the view moves; then warn once`, async () => {
      const [el, warnings] = [h('far-canvas', { x: 1e9, height: 200 }), captureWarnings()];
      if (isConnected) place(el);
      el.context.fillRect(1e9, 0, 9, 9);
      if (!isConnected) place(el);
      await frames(3);
      expect([alphaAt(el.context, 4, 4), warnings.length]).to.eql([255, 0]);
      for (const round of [1, 2]) {
        el.context.fillRect(1e9, 0, 9, 9);
        el.panBy(round, 0);
        await frames();
      }
      expect([isBlank(el.context), warnings.length]).to.eql([true, 1]);
      expect(warnings[0]).to.match(/"draw".*Picture/);
    });
  }

  it('spare pixels that were put, as they spare drawing', async () => {
    const el = place(h('far-canvas'));
    el.context.putImageData(new ImageData(Uint8ClampedArray.of(255, 0, 0, 255), 1), 4, 4);
    await frames(3);
    expect(pixelAt(el.context, 4, 4)).to.eql([255, 0, 0, 255]);
  });

  it('redraw when the context is restored, and export as a blob', async () => {
    const el = await mount();
    cover(el);
    const bitmap = await createImageBitmap(await el.toBlob());
    expect([bitmap.width, bitmap.height]).to.eql([400, 300]);
    el.context.clearCanvas();
    el.canvas.dispatchEvent(new Event('contextrestored'));
    await frames();
    expect(alphaAt(el.context, 5, 5)).to.equal(255);
  });
});

describe('size', () => {
  it("is the parent's width by 150 px, until attributes or CSS say otherwise", async () => {
    const el = h('far-canvas');
    place(h('div', { style: 'width: 333px' }, el));
    const size = async () => [await frames(), [el.canvas.width, el.canvas.height]].pop();
    expect(await size()).to.eql([333, 150]);
    Object.assign(el, { width: 200, height: 100 });
    expect(await size()).to.eql([200, 100]);
    place(h('style', {}, 'far-canvas { height: 77px }'));
    expect(await size()).to.eql([200, 77]);
  });

  it('does not grow in flex, grid or auto-height parents, and twenty raise no observer error', async () => {
    const errors = captureErrors();
    const parents = [
      'display: flex',
      'display: flex; flex-direction: column',
      'display: grid',
      'display: inline-block',
      '',
    ];
    const all = parents.flatMap((style) =>
      ['', 'height: 100%', 'flex: 1', 'width: 100%; padding: 3px'].map(
        (own) => place(h('div', { style }, h('far-canvas', { style: own }))).firstChild,
      ),
    );
    all.forEach(cover);
    const sizes = async () =>
      [await frames(4), all.map(({ offsetWidth, offsetHeight }) => [offsetWidth, offsetHeight])].pop();
    const first = await sizes();
    expect(await sizes()).to.eql(first);
    expect(
      first.every(([width, height]) => width >= 300 && height >= 150 && height <= 156),
      JSON.stringify(first),
    ).to.equal(true);
    expect(errors).to.eql([]);
  });

  it('shows no blank frame on resize', async () => {
    const el = await mount();
    cover(el);
    await frames();
    el.width = 500;
    // Observers run in the order of their creation, and all before the browser paints.
    const seen = await new Promise((resolve) => {
      const observer = new ResizeObserver(() => resolve([observer.disconnect(), alphaAt(el.context, 450, 5)].pop()));
      observer.observe(el);
    });
    expect(seen).to.equal(255);
  });

  inChromium('follows every change of pixel ratio, and keeps a hairline sharp at a fractional width', async () => {
    onCleanup(() => setPixelRatio(1));
    const el = await mount({ width: 300.3, x: 1e9 });
    el.addEventListener('draw', () => el.context.fillRect(1e9 + 200 / devicePixelRatio, 0, 1 / devicePixelRatio, 50));
    for (const ratio of [1.25, 1.5, 2]) {
      await setPixelRatio(ratio);
      expect(el.canvas.width).to.equal(Math.round(300.3 * ratio));
      expect(el.canvas.getBoundingClientRect().width * ratio).to.be.closeTo(el.canvas.width, 0.05);
      expect([199, 200, 201].map((x) => alphaAt(el.context, x, 5))).to.eql([0, 255, 0]);
    }
  });

  it('drops resolution past the bitmap cap, and still draws in the right place', async () => {
    const el = await mount({ width: 8000, height: 4000 });
    el.addEventListener('draw', () => el.context.fillRect(4000, 2000, 4000, 2000));
    el.drawNow();
    const { width, height } = el.canvas;
    expect(width * height).to.be.within(16e6, 4096 * 4096);
    expect([-3, 3].map((shift) => alphaAt(el.context, width / 2 + shift, height / 2 + shift))).to.eql([0, 255]);
  });
});

describe('the life cycle', () => {
  it('keeps the view while hidden, and when removed and put back', async () => {
    const el = await mount({ bounds: '0 0 1000 1000', x: 77 });
    cover(el);
    el.hidden = true;
    await frames();
    el.hidden = false;
    await frames();
    el.remove();
    document.body.append(el);
    await mouse.drag([100, 100], [110, 100]);
    await frames();
    expect([el.x, alphaAt(el.context, 5, 5)]).to.eql([67, 255]);
  });

  it('runs no frame or timer when idle, and has no move listener on the window or document', async () => {
    const listening = [];
    for (const target of [window, document]) {
      replace(target, 'addEventListener', (type, listener, options) => {
        if (type.endsWith('move')) listening.push(options.signal);
        EventTarget.prototype.addEventListener.call(target, type, listener, options);
      });
    }
    const el = await mount();
    await mouse.drag([50, 50], [90, 90]);
    await mouse.wheel(50, 50, 120);
    await el.whenSettled();
    expect(listening.map(({ aborted }) => aborted)).to.eql([true]);
    const [wait, calls] = [setTimeout.bind(window), []];
    for (const name of ['requestAnimationFrame', 'setTimeout', 'setInterval'])
      replace(window, name, () => calls.push(name));
    await new Promise((resolve) => wait(resolve, 200));
    expect(calls).to.eql([]);
  });

  inChromium('can be collected once removed, even in mid-flight', async () => {
    const reference = await (async () => {
      const el = document.body.appendChild(h('far-canvas', {}, h('far-anchor', {}, 'A')));
      cover(el);
      el.flyTo({ scale: 1e9 });
      await frames(3);
      el.remove();
      return new WeakRef(el);
    })();
    for (let round = 0; round < 3; round++) await frames().then(() => devtools('HeapProfiler.collectGarbage'));
    expect(reference.deref()).to.equal(undefined);
  });

  it('tolerates a second copy of the script', async () => {
    const { FarGridElement } = await import('../../src/controls/grid/index.ts');
    await import('../../src/controls/grid/index.ts?again');
    expect(customElements.get('far-grid')).to.equal(FarGridElement);
  });
});

describe('the visible rectangle', () => {
  it('keeps all its digits', async () => {
    const el = await mount({ x: '1766188800123456789', y: 5 });
    for (const rect of [el.visibleRect, el.context.canvasDimensions])
      expect({ ...rect }).to.include({ exactX: '1766188800123456789', exactY: '5', width: 400 });
  });

  it('has its texts near the origin too, as a copy and in JSON', async () => {
    const el = await mount({ x: 1.5 });
    const draws = record(el, ['draw']);
    el.drawNow();
    for (const rect of [el.visibleRect, el.context.canvasDimensions, draws[0].detail.visibleRect])
      expect(JSON.parse(JSON.stringify(rect))).to.eql({
        x: 1.5,
        y: 0,
        exactX: '1.5',
        exactY: '0',
        width: 400,
        height: 300,
      });
  });
});
