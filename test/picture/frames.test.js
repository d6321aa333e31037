// What frames, exports and the minimap show of a costly picture that changes.
import { expect, nextFrame } from '@open-wc/testing';
import '../../src/controls/minimap/index.ts';
import { far } from '../../src/context/index.ts';
import { LayerStack, Picture, PictureLayer } from '../../src/layers/index.ts';
import { countShapes, drawChangesAtOnce, lowerPictureBudgets } from '../support/budgets.js';
import { captureWarnings, frames, h, mount, mountForPixels, onCleanup, replace, until } from '../support/element.js';
import { confetti, coverageOf, recorded, showing, slowClock } from '../support/pictures.js';
import { alphaAt, blankCanvas, pixelAt } from '../support/pixels.js';

beforeEach(lowerPictureBudgets);

const squares = (count) => confetti({ count, side: 6 });
const box =
  (color, x, y, width, height = width) =>
  (ctx) =>
    Object.assign(ctx, { fillStyle: color }).fillRect(x, y, width, height);
const [MAGENTA, CYAN] = ['255,0,255,255', '0,255,255,255'];
const colorAt = (el, x, y) => pixelAt(el.context, x, y).join();

async function settledOn(picture, draw = (ctx) => picture.draw(ctx)) {
  const el = await mountForPixels();
  el.addEventListener('draw', ({ detail }) => draw(detail.context));
  await el.whenSettled();
  return el;
}

function countFrames(el) {
  const counts = { screen: 0, other: 0 };
  el.addEventListener('draw', ({ detail }) => counts[detail.isExport ? 'other' : 'screen']++);
  return counts;
}

describe('an edit to a costly picture', () => {
  beforeEach(drawChangesAtOnce);

  for (const side of [8, 60, 100]) {
    it(`shows in the next frame, in its place in the order, as a square of ${side} px is dragged`, async () => {
      const picture = recorded(squares(20_000));
      picture.replace('dragged', box('#f0f', 10, 100, side));
      picture.replace('above', box('#0ff', 0, 104, 400, 2));
      const el = await settledOn(picture);
      for (let x = 15; x < 260; x += 5) {
        picture.replace('dragged', box('#f0f', x, 100, side));
        await nextFrame();
        expect(colorAt(el, x + side - 2, 102), 'the square').to.equal(MAGENTA);
        expect(colorAt(el, x + side - 2, 105), 'the bar above it').to.equal(CYAN);
        expect(colorAt(el, x - 3, 102), 'where it was').not.to.equal(MAGENTA);
      }
    });
  }

  function dragFive(picture, y) {
    for (let tag = 0; tag < 5; tag++) picture.replace(tag, box('#0ff', 80 * tag, y, 40));
  }

  it('stays under its cover while five shapes are dragged elsewhere', async () => {
    const picture = recorded(squares(20_000));
    dragFive(picture, 100);
    picture.replace('covered', box('#000', 12, 12, 4));
    picture.replace('cover', box('#f0f', 10, 10, 8));
    const el = await settledOn(picture);
    for (let step = 1; step < 8; step++) {
      dragFive(picture, 100 + step);
      if (step > 3) picture.replace('covered', box(`#00${step}`, 12, 12, 4));
      await nextFrame();
      expect(colorAt(el, 14, 14), `step ${step}`).to.equal(MAGENTA);
    }
  });

  it('is not hidden by five lower shapes that are dragged under it', async () => {
    const picture = recorded(squares(20_000));
    dragFive(picture, 100);
    picture.replace('top', box('#f0f', 10, 10, 4));
    const el = await settledOn(picture);
    for (let step = 1; step < 8; step++) {
      dragFive(picture, 100 + step);
      if (step > 3) picture.replace('top', box('#f0f', 5 * step, 130, 4));
      await nextFrame();
      expect(colorAt(el, 5 * step + 2, 132), `step ${step}`).to.equal(step > 3 ? MAGENTA : CYAN);
    }
  });

  const hasMagenta = (el, ...area) =>
    new Uint32Array(el.context.getImageData(...area).data.buffer).includes(0xffff00ff);

  for (const [name, draw] of Object.entries({
    'a clipped shape': (ctx, x) => [ctx.rect(x, 100, 40, 40), ctx.clip(), ctx.fillRect(-500, -500, 2000, 2000)],
    text: (ctx, x) => Object.assign(ctx, { font: 'bold 50px sans-serif' }).fillText('HW', x, 140),
  })) {
    it(`leaves no ghost of ${name}`, async () => {
      const picture = recorded(squares(8000));
      const put = (x) => picture.replace('a', (ctx) => draw(Object.assign(ctx, { fillStyle: '#f0f' }), x));
      put(20);
      const el = await settledOn(picture);
      put(220);
      await nextFrame();
      expect([hasMagenta(el, 0, 0, 200, 300), hasMagenta(el, 200, 0, 200, 300)]).to.deep.equal([false, true]);
    });
  }

  it('leaves no ghost where a topmost shape first went, though only its old place was costly', async () => {
    const picture = recorded((ctx) => [
      ctx.translate(200, 150),
      confetti({ count: 2000, width: 100, height: 100 })(ctx),
    ]);
    picture.replace('a', box('#f0f', 200, 150, 100));
    const el = await settledOn(picture);
    for (const x of [10, 60]) {
      picture.replace('a', box('#f0f', x, 10, 20));
      await nextFrame();
    }
    await el.whenSettled();
    expect([hasMagenta(el, 0, 0, 50, 50), hasMagenta(el, 50, 0, 50, 50)]).to.deep.equal([false, true]);
  });

  it('leaves no ghost while a turned view pans', async () => {
    const picture = recorded(confetti({ count: 20_000, side: 6, width: 900, height: 700, at: -200 }));
    const el = await settledOn(picture);
    el.rotation = -20;
    await el.whenSettled();
    for (let x = 20; x < 380; x += 45) {
      el.panBy(-7, 4);
      const centre = el.toWorld({ x, y: 150 });
      picture.replace('a', box('#f0f', centre.x - 10, centre.y - 10, 20));
      await nextFrame();
      expect(colorAt(el, x, 150)).to.equal(MAGENTA);
      if (x > 20) expect(hasMagenta(el, 0, 0, x - 20, 300), `left of ${x}`).to.equal(false);
    }
  });

  it('moves an eraser in the frame in which another shape grows costly', async () => {
    const picture = recorded(squares(10_000));
    picture.replace('a', box('#f0f', 0, 0, 200));
    picture.replace('hole', (ctx) => ctx.clearRect(300, 20, 20, 20));
    const el = await settledOn(picture);
    picture.replace('a', box('#f0f', 5, 5, 200));
    await nextFrame();
    picture.replace('a', squares(1000));
    picture.replace('hole', (ctx) => ctx.clearRect(300, 200, 20, 20));
    await el.whenSettled();
    expect(coverageOf(el.context, 300, 20, 20, 20)).to.be.above(0.8);
    expect(coverageOf(el.context, 300, 200, 20, 20)).to.equal(0);
  });

  it('does not bring back what was cleared', async () => {
    const picture = recorded((ctx) => [squares(2000)(ctx), box('#f0f', 0, 0, 400)(ctx)]);
    const el = await settledOn(picture);
    picture.clear();
    await el.whenSettled();
    squares(10_000)(picture.context);
    await nextFrame();
    expect(hasMagenta(el, 0, 0, 400, 300)).to.equal(false);
  });

  it('keeps currentColor in a layer that no longer fades', async () => {
    const el = await mountForPixels({ style: 'color: #f0f' });
    const layer = el.use(new LayerStack()).add(new PictureLayer({ opacity: 0.5 }));
    for (let count = 0; count < 2000; count++) box('currentColor', count % 400, 100, 4)(layer.context);
    layer.picture.replace('a', box('currentColor', 10, 10, 9));
    await el.whenSettled();
    layer.opacity = 1;
    await el.whenSettled();
    layer.picture.replace('a', box('currentColor', 30, 10, 9));
    await el.whenSettled();
    expect(colorAt(el, 34, 14)).to.equal(MAGENTA);
  });

  it('draws again only the two corners that a tag is in', async () => {
    const picture = recorded(squares(10_000));
    const corners = (color) => (ctx) => [box(color, 2, 2, 9)(ctx), box(color, 388, 288, 9)(ctx)];
    picture.replace('corners', corners('#0ff'));
    const el = await settledOn(picture);
    picture.replace('corners', corners('#f0f'));
    expect(countShapes(() => el.drawNow())).to.be.within(10, 300);
    expect([colorAt(el, 5, 5), colorAt(el, 392, 292)]).to.deep.equal([MAGENTA, MAGENTA]);
  });

  for (const [name, edit] of Object.entries({
    'replaces a large outline': (picture) => picture.replace('outline', (ctx) => ctx.strokeRect(5, 5, 390, 290)),
    'records it all anew': (picture) => [picture.clear(), squares(3000)(picture.context)],
  })) {
    it(`settles when the listener ${name} in every frame`, async () => {
      const picture = recorded(squares(10_000));
      const el = await settledOn(picture, (ctx) => [edit(picture), picture.draw(ctx)]);
      const counts = countFrames(el);
      await el.whenSettled();
      const before = counts.screen;
      await frames(20);
      expect(counts.screen).to.equal(before);
      expect(coverageOf(el.context)).to.be.above(0.5);
    });
  }
});

describe('what is round a costly picture', () => {
  beforeEach(drawChangesAtOnce);

  it('fades it in the next frame', async () => {
    const picture = recorded((ctx) => [box('#000', 0, 0, 400)(ctx), squares(20_000)(ctx)]);
    let globalAlpha = 1;
    const el = await settledOn(picture, (ctx) => picture.draw(Object.assign(ctx, { globalAlpha })));
    globalAlpha = 0.2;
    el.requestDraw();
    await nextFrame();
    expect(alphaAt(el.context, 200, 150)).to.equal(51);
  });

  for (const count of [1, 1000]) {
    it(`leaves no ghost under ${count} shapes that blend with it`, async () => {
      const picture = recorded(confetti({ count: 20_000, side: 6, height: 200 }));
      picture.context.globalCompositeOperation = 'multiply';
      for (let index = 0; index < count; index++) box('#ff0', 200, 250, 9)(picture.context);
      let x = 20;
      const el = await settledOn(picture, (ctx) => [box('#0ff', x, 240, 40)(ctx), picture.draw(ctx)]);
      x = 190;
      el.requestDraw();
      await nextFrame();
      expect(alphaAt(el.context, 30, 255), 'where it was').to.equal(0);
      expect(colorAt(el, 195, 255), 'where it is').to.equal(CYAN);
      expect(colorAt(el, 204, 255), 'the blend').to.equal('0,255,0,255');
    });
  }
});

describe('an export', () => {
  it('ends while shapes stream in, and has one time', async () => {
    const picture = recorded(squares(10_000));
    const el = await showing(picture);
    slowClock();
    const stream = setInterval(() => squares(20)(picture.context), 10);
    onCleanup(() => clearInterval(stream));
    const times = [];
    el.addEventListener('draw', ({ detail }) => detail.isExport && times.push(detail.time));
    const canvas = await el.toCanvas({});
    expect(coverageOf(canvas.getContext('2d'))).to.be.above(0.9);
    expect(times.length).to.be.above(1);
    expect(new Set(times).size).to.equal(1);
  });

  it('leaves picks as they were', async () => {
    const picture = new Picture();
    picture.replace('box', box('#000', 0, 0, 10));
    picture.replace('pin', (ctx) => [ctx.pin(100, 100), ctx.fillRect(-5, -5, 10, 10)]);
    const el = await settledOn(picture);
    await el.toCanvas({ rect: { x: 0, y: 0, width: 10_000, height: 10_000 }, width: 100 });
    expect(picture.pick({ x: 50, y: 5 }, { tolerance: 5 })).to.equal(undefined);
    expect(picture.pick({ x: 140, y: 100 })).to.equal(undefined);
    expect(picture.pick({ x: 13, y: 5 }, { tolerance: 5 })).to.equal('box');
  });

  it('can be A3 at 300 dpi', async () => {
    const el = await settledOn(recorded(box('#000', 0, 0, 400)));
    const canvas = await el.toCanvas({ width: 3508, height: 4961 });
    expect([canvas.width, canvas.height]).to.deep.equal([3508, 4961]);
    expect(alphaAt(canvas.getContext('2d'), 3500, 4950)).to.equal(255);
  });

  it('warns that a type which the browser cannot write gives a PNG', async () => {
    const [el, warnings] = [await mount(), captureWarnings()];
    await el.toBlob({ type: 'image/png' });
    expect(warnings).to.deep.equal([]);
    expect((await el.toBlob({ type: 'image/svg+xml' })).type).to.equal('image/png');
    expect(warnings.join()).to.contain('image/svg+xml').and.contain('PNG');
  });
});

describe('a minimap of a picture', () => {
  const withMinimap = async (draw) => {
    const el = await mount({ bounds: '0 0 400 300' }, h('far-minimap'));
    el.addEventListener('draw', ({ detail }) => draw(detail.context));
    return [el, countFrames(el), el.firstChild.shadowRoot.querySelector('canvas').getContext('2d')];
  };

  it('brings no frames while idle, though the listener edits the picture', async () => {
    const picture = new Picture();
    const [, counts] = await withMinimap((ctx) => [picture.replace('a', box('#000', 0, 0, 50)), picture.draw(ctx)]);
    await until(() => counts.other > 0);
    await frames(30);
    const before = { ...counts };
    await frames(30);
    expect(counts).to.deep.equal(before);
  });

  it('comes to rest, though the listener records all anew', async () => {
    const picture = new Picture();
    const [, counts] = await withMinimap((ctx) => [picture.clear(), squares(3000)(picture.context), picture.draw(ctx)]);
    for (let before = -1; before !== counts.other; await frames(45)) {
      before = counts.other;
      expect(before).to.be.below(25);
    }
  });

  it('fills in while shapes stream in, at a few frames a second', async () => {
    const picture = recorded(squares(10_000));
    slowClock();
    const [, counts, minimap] = await withMinimap((ctx) => picture.draw(ctx));
    const start = performance.now();
    await until(() => squares(1)(picture.context) ?? (counts.screen > 60 && coverageOf(minimap) > 0.5));
    expect(counts.other).to.be.at.most(1 + (performance.now() - start) / 250);
  });
});

describe('a frame', () => {
  it('stops working when no one draws any more', async () => {
    const [el, picture] = [await mount(), recorded(squares(10_000))];
    slowClock();
    el.addEventListener('draw', () => picture.draw(el.context), { once: true });
    await nextFrame();
    el.context.fillRect(0, 0, 9, 9);
    await el.whenSettled();
    expect(el.matches(':state(busy)')).to.equal(false);
  });

  it("is cached at the limit of the camera's digits", () => {
    const [at, scale] = ['1000000000000000.3', 1.3e12];
    const ctx = far(blankCanvas(400, 300), { x: at, y: at, scale }).getContext('2d');
    ctx.translate(at, at);
    ctx.scale(1 / scale, 1 / scale);
    const picture = recorded(confetti({ count: 9000, at: 40, width: 100, height: 100 }));
    picture.draw(ctx);
    expect(coverageOf(ctx, 50, 50, 80, 80)).to.be.above(0.9);
    expect(countShapes(() => picture.draw(ctx))).to.equal(0);
  });
});

describe('a hidden tab', () => {
  it('settles, and finishes a costly picture', async () => {
    const el = await showing(recorded(squares(10_000)));
    slowClock();
    replace(window, 'requestAnimationFrame', () => 0);
    replace(document, 'hidden', true);
    el.requestDraw();
    await el.whenSettled();
    expect(coverageOf(el.context)).to.be.above(0.9);
  });
});

describe('the bitmaps of a picture', () => {
  /** The bytes of the canvases that are made from now on. */
  function watchBitmaps() {
    const [canvases, { createElement }] = [[], document];
    replace(document, 'createElement', (tag) => canvases[canvases.push(createElement.call(document, tag)) - 1]);
    return () => canvases.reduce((bytes, { width = 0, height = 0 }) => bytes + 4 * width * height, 0);
  }

  it('are the size of a thumbnail', async () => {
    const el = await mountForPixels({ width: 1280, height: 720 });
    const pictures = Array.from({ length: 24 }, () =>
      recorded(confetti({ count: 2000, side: 6, width: 94, height: 69 })),
    );
    const bytes = watchBitmaps();
    el.addEventListener('draw', ({ detail: { context } }) =>
      pictures.forEach((picture, at) => {
        context.setTransform(1, 0, 0, 1, 200 * (at % 6), 150 * Math.floor(at / 6));
        picture.draw(context);
      }),
    );
    await el.whenSettled();
    expect(coverageOf(el.context, 1000, 450, 100, 75)).to.be.above(0.9);
    expect(bytes()).to.be.within(1, 3e6);
  });

  it('are the size of a small picture that fades', async () => {
    const el = await mountForPixels({ width: 1920, height: 1080 });
    const picture = recorded(box('#000', 0, 0, 40), { width: 40, height: 30 });
    const bytes = watchBitmaps();
    el.addEventListener('draw', () => picture.draw(Object.assign(el.context, { globalAlpha: 0.5 })));
    await el.whenSettled();
    expect(alphaAt(el.context, 5, 5)).to.be.closeTo(128, 1);
    expect(bytes()).to.be.below(1e5);
  });
});
