// A picture, or a layer drawn apart, looks as drawing directly does, with all that the element inherits.
import { expect } from '@open-wc/testing';
import { LayerStack, Picture, PictureLayer } from '../../src/layers/index.ts';
import { h, place } from '../support/element.js';
import { recorded, showing } from '../support/pictures.js';
import { farContext, inkBox, pixelAt, solid } from '../support/pixels.js';

const create = (attributes, contextAttributes) =>
  place(Object.assign(h('far-canvas', { width: 400, height: 300, ...attributes }), { contextAttributes }));

async function faded(draw, ...settings) {
  const el = create(...settings);
  const layer = el.use(new LayerStack()).add(new PictureLayer({ opacity: 0.99 }));
  draw(layer.picture.context);
  await el.whenSettled();
  return el;
}

async function direct(draw, ...settings) {
  const el = create(...settings);
  el.addEventListener('draw', ({ detail }) => draw(detail.context));
  await el.whenSettled();
  return el;
}

/** Fading rounds a channel by one level. */
const expectColor = (el, color) =>
  pixelAt(el.context, 5, 5)
    .slice(0, 3)
    .forEach((value, channel) => expect(value).to.be.closeTo(color[channel], 1));

describe('what the element inherits', () => {
  it('gives text its direction, in a faded layer and where a picture culls', async () => {
    const draw = (ctx) => Object.assign(ctx, { font: '30px serif' }).fillText('M'.repeat(20), 700, 50);
    const expected = inkBox((await direct(draw, { dir: 'rtl' })).context);
    expect(expected[0]).to.be.below(300);
    inkBox((await faded(draw, { dir: 'rtl' })).context).forEach((side, at) =>
      expect(side).to.be.closeTo(expected[at], 1),
    );
  });

  it('gives currentColor', async () => {
    const draw = (ctx) => Object.assign(ctx, { fillStyle: 'currentColor' }).fillRect(0, 0, 9, 9);
    for (const make of [direct, faded]) {
      expectColor(await make(draw, { style: 'color: lime' }), [0, 255, 0]);
    }
  });

  it('gives a relative font its size, where a picture draws, culls and picks', async () => {
    const draw = (ctx) => Object.assign(ctx, { font: '2em serif', tag: 'text' }).fillText('MMMMMMMM', -350, 100);
    const picture = recorded(draw);
    const attributes = { style: 'font-size: 40px' };
    const [expected, el] = [await direct(draw, attributes), await direct((ctx) => picture.draw(ctx), attributes)];
    expect(inkBox(el.context)).to.deep.equal(inkBox(expected.context));
    expect(picture.pick({ x: 150, y: 70 })).to.equal('text');
  });

  it("does not give currentColor to a gradient's stop", async () => {
    const draw = (ctx) => {
      ctx.fillStyle = ctx.createLinearGradient(0, 0, 9, 0);
      ctx.fillStyle.addColorStop(0, 'currentColor');
      ctx.fillRect(0, 0, 9, 9);
    };
    for (const make of [direct, faded]) expectColor(await make(draw, { style: 'color: lime' }), [0, 0, 0]);
  });

  it('keeps Display-P3 green in a faded layer', async () => {
    const draw = (ctx) => Object.assign(ctx, { fillStyle: 'color(display-p3 0 1 0)' }).fillRect(0, 0, 9, 9);
    const attributes = { colorSpace: 'display-p3' };
    const expected = pixelAt((await direct(draw, {}, attributes)).context, 5, 5);
    expectColor(await faded(draw, {}, attributes), expected);
  });
});

describe('an image that can change', () => {
  it('is recorded as it was then', () => {
    const scratch = solid('red');
    const picture = recorded((ctx) => {
      ctx.drawImage(scratch, 0, 0);
      scratch.getContext('2d').drawImage(solid('blue'), 0, 0);
      ctx.drawImage(scratch, 20, 0);
      scratch.width = 0;
      ctx.fillRect(40, 0, 8, 8);
    });
    const ctx = farContext();
    picture.draw(ctx);
    expect([4, 24, 44].map((x) => pixelAt(ctx, x, 4).join())).to.deep.equal([
      '255,0,0,255',
      '0,0,255,255',
      '0,0,0,255',
    ]);
  });

  it('is kept once if it was drawn a thousand times unchanged', () => {
    const sprite = solid('red');
    const picture = recorded((ctx) => {
      for (let x = 0; x < 1000; x++) ctx.drawImage(sprite, x / 10, 0);
    });
    const ctx = farContext();
    const native = ctx.canvas.getContext('2d');
    const sources = new Set();
    native.drawImage = (source) => sources.add(source);
    picture.draw(ctx);
    expect(sources.size).to.equal(1);
  });
});

describe('what arrives late', () => {
  /** A face that starts to load when it is first used, and is wider than its fallback. */
  function lateFont(name) {
    const source = `url(/node_modules/pdfjs-dist/standard_fonts/LiberationSans-Regular.ttf?${name})`;
    place(h('style', {}, `@font-face { font-family: ${name}; src: ${source} }`), document.head);
    return `40px ${name}, monospace`;
  }
  const widthOf = (el) => inkBox(el.context)[2];

  it('is drawn when it is a font that a listener used', async () => {
    // One after another, since WebKit tells of later ones differently.
    for (let count = 0; count < 8; count++) {
      const font = lateFont(`Late${count}`);
      const el = await direct((ctx) => Object.assign(ctx, { font }).fillText('WWWWWWWW', 0, 50));
      await el.whenSettled();
      expect(widthOf(el)).to.be.closeTo(302, 4);
    }
  });

  it('is drawn and picked by its real width when it is a font in a picture', async () => {
    const font = lateFont('Later');
    const picture = recorded((ctx) => Object.assign(ctx, { font, tag: 'text' }).fillText('WWWWWWWW', 0, 50));
    const el = await showing(picture, { x: 250 });
    await el.whenSettled();
    expect(widthOf(el)).to.be.closeTo(52, 4);
    expect(picture.pick({ x: 290, y: 40 })).to.equal('text');
  });

  it('is drawn when it is an image in a picture', async () => {
    const image = Object.assign(new Image(), { src: '/pyramids/slow/dz-200x77/image_files/8/0_0.png' });
    const el = await showing(recorded((ctx) => ctx.drawImage(image, 10, 10)));
    await el.whenSettled();
    expect(inkBox(el.context)).to.deep.equal([10, 10, 210, 87]);
  });
});

describe('a picture with a size', () => {
  const onRed = (picture) => {
    const ctx = farContext();
    ctx.drawImage(solid('red', 120), 0, 0);
    picture.draw(ctx);
    return ctx;
  };

  it('has a canvas that gives its context', () => {
    const { context } = new Picture({ width: 50, height: 40 });
    expect([context.canvas.width, context.canvas.height]).to.deep.equal([50, 40]);
    expect(context.canvas.getContext('2d')).to.equal(context);
  });

  it('is clipped to its size, and erases only itself', () => {
    const picture = recorded((ctx) => [ctx.fillRect(-9, -9, 99, 99), ctx.clearRect(0, 0, 10, 10)], {
      width: 50,
      height: 40,
    });
    const ctx = onRed(picture);
    expect([5, 30, 55].map((x) => pixelAt(ctx, x, 5).join())).to.deep.equal([
      '255,0,0,255',
      '0,0,0,255',
      '255,0,0,255',
    ]);
  });

  it('blends only with itself', () => {
    const draw = (ctx) =>
      Object.assign(ctx, { globalCompositeOperation: 'multiply', fillStyle: 'lime' }).fillRect(0, 0, 9, 9);
    expect(pixelAt(onRed(recorded(draw, { width: 50, height: 40 })), 5, 5)).to.deep.equal([0, 255, 0, 255]);
  });

  for (const options of [undefined, { width: 50, height: 40 }]) {
    it(`is reset with its state when a size is set, ${options ? 'with' : 'and without'} one before`, () => {
      const picture = recorded((ctx) => [ctx.translate(50, 0), ctx.fillRect(-50, 0, 9, 9)], options);
      picture.context.canvas.width = 100;
      picture.context.fillRect(20, 20, 9, 9);
      const ctx = farContext();
      picture.draw(ctx);
      expect(inkBox(ctx)).to.deep.equal([20, 20, 29, 29]);
    });
  }

  it('is left as it is by a rectangle under a transform that has collapsed', () => {
    const picture = recorded((ctx) => ctx.fillRect(0, 0, 9, 9), { width: 50, height: 40 });
    picture.context.scale(0, 0);
    picture.context.fillRect(0, 0, 5, 5);
    picture.context.clearRect(0, 0, 5, 5);
    expect(pixelAt(onRed(picture), 5, 5)).to.deep.equal([0, 0, 0, 255]);
  });

  it('has a canvas that a far context can draw, or repeat', () => {
    const { context } = recorded((ctx) => ctx.fillRect(2, 3, 9, 9), { width: 50, height: 40 });
    const [drawn, repeated] = [farContext(), farContext()];
    drawn.drawImage(context.canvas, 10, 0);
    expect(inkBox(drawn)).to.deep.equal([12, 3, 21, 12]);
    context.fillRect(20, 20, 9, 9);
    Object.assign(repeated, { fillStyle: repeated.createPattern(context.canvas, 'repeat') }).fillRect(0, 0, 100, 40);
    expect(inkBox(repeated)).to.deep.equal([2, 3, 79, 29]);
  });

  it('frees what a clear of all of it hides', () => {
    const picture = recorded((ctx) => [ctx.fillRect(0, 0, 9, 9), ctx.clearRect(0, 0, 50, 40)], {
      width: 50,
      height: 40,
    });
    expect(picture.length).to.equal(0);
  });
});
