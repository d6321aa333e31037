// Pictures, layers, tiles and controls in a file. The oracle is the bitmap export.
import { expect } from '@open-wc/testing';
import { FarPath2D } from '../../src/context/index.ts';
import { LayerStack, Picture, PictureLayer, RasterLayer, TileLayer } from '../../src/layers/index.ts';
import { toSVG } from '../../src/svg/index.ts';
import { lowerPictureBudgets, setSvgLimits } from '../support/budgets.js';
import { twoRulers } from '../support/controls.js';
import { frames, h, mount, mountForPixels } from '../support/element.js';
import { FAR_CURVES } from '../support/far-shapes.js';
import { recorded, showing } from '../support/pictures.js';
import { checkerImage, pixelAt, pixelsOf } from '../support/pixels.js';
import { gridOf, Plan } from '../support/plan.js';
import { SCENES } from '../support/scenes.js';
import { countOf, drawing, drawScene, expectSameExports, largestNumberIn, parse, rendered } from '../support/svg.js';
import { show, tileMaker } from '../support/tiles.js';

const FAR = { x: 1e12, y: 1e12, scale: 1 };
const textsIn = (text) => [...parse(text).querySelectorAll('text')].map((node) => node.textContent);

describe('shapes in an SVG', () => {
  for (const [name, curveOf] of Object.entries(FAR_CURVES)) {
    it(`are cut to the rectangle: ${name} of 1e12 pixels`, async () => {
      const { trace, at } = curveOf(1e12);
      const draw = (ctx) => {
        trace(ctx);
        Object.assign(ctx, { fillStyle: 'orange', lineWidth: 5 }).setLineDash([20, 9]);
        ctx.fill();
        ctx.stroke();
      };
      const text = await expectSameExports(await drawing(draw, { x: at[0] - 60, y: at[1] - 60 }));
      expect([countOf(text, 'image'), largestNumberIn(text) < 1e5]).to.eql([0, true]);
    });
  }

  it('are left out when they are out of sight', async () => {
    const el = await drawing((ctx) => {
      for (let at = 0; at < 10_000; at++) ctx.fillRect(50 * at, 10, 10, 10);
    });
    expect(countOf(await expectSameExports(el), 'path')).to.equal(3);
  });

  for (const lineWidth of [1, 2]) {
    it(`are decimated to the export's size, at a line width of ${lineWidth}`, async () => {
      const path = new FarPath2D();
      for (let at = 0; at < 500_000; at++) path.lineTo(at / 4000, 60 + 30 * Math.sin(at / 3e4) + 15 * Math.sin(at));
      const el = await drawing((ctx) => Object.assign(ctx, { lineWidth, strokeUnits: 'screen' }).stroke(path));
      const [small, large] = [await expectSameExports(el), await toSVG(el, { width: 1200 })];
      expect(countOf(small, 'image')).to.equal(0);
      expect(small.length).to.be.below(30_000);
      expect(large.length / small.length).to.be.within(3, 20);
    });
  }

  it('stay vectors under what becomes an image', async () => {
    const el = await drawing((ctx) => {
      ctx.fillRect(5, 5, 50, 50);
      ctx.fillStyle = 'red';
      ctx.fill(new Path2D('M40 40h40v40z'));
      ctx.fillText('after', 10, 100);
    });
    const text = await expectSameExports(el);
    expect(['path', 'image', 'text'].map((name) => countOf(text, name))).to.eql([1, 1, 1]);
  });

  it('look right after any number of erasures and clips', async () => {
    const el = await drawing((ctx) => {
      for (let at = 0; at < 60; at++) {
        ctx.beginPath();
        ctx.rect(0, at, 120, 120);
        ctx.clip();
        ctx.fillStyle = `hsl(${6 * at} 80% 50%)`;
        ctx.fillRect(2 * at, 0, 30, 120);
        ctx.clearRect(2 * at, at + 30, 4, 4);
      }
    });
    await expectSameExports(el);
  });

  it('go under blended ones without blending with them', async () => {
    const el = await drawing((ctx) => {
      for (let at = 0; at < 24; at++) {
        Object.assign(ctx, { globalCompositeOperation: 'multiply', fillStyle: 'red' }).fillRect(5 * at, 10, 8, 60);
        Object.assign(ctx, { globalCompositeOperation: 'destination-over', fillStyle: 'cyan' }).fillRect(
          5 * at,
          40,
          9,
          60,
        );
      }
    });
    await expectSameExports(el);
  });

  it('include the shadow of an image that is out of sight', async () => {
    const image = checkerImage();
    const el = await drawing((ctx) => {
      Object.assign(ctx, { shadowColor: 'black', shadowOffsetX: 40 }).drawImage(image, -50, 20, 45, 45);
    });
    await expectSameExports(el);
  });

  it('let the app read and write pixels', async () => {
    const el = await drawing((ctx) => {
      ctx.fillStyle = 'color(display-p3 0 0.5 0 / 0.5)';
      ctx.fillRect(0, 0, 40, 40);
      ctx.putImageData(ctx.getImageData(20, 20, 40, 40), 60, 60);
    });
    expect(pixelAt(await rendered(await expectSameExports(el)), 70, 70)[3]).to.be.closeTo(128, 1);
  });
});

describe('a picture in an SVG', () => {
  it('shows every scene', async () => {
    let picture;
    const el = await drawing((ctx) => picture?.draw(ctx), FAR);
    for (const [message, scene] of Object.entries(SCENES)) {
      picture = recorded((ctx) => drawScene(scene, ctx, FAR));
      await expectSameExports(el, {}, { message });
    }
  });

  it('is vectors however costly it is, with its styles', async () => {
    const plan = new Plan(1e12);
    for (let at = 0; at < 30_000; at++)
      plan.add({ x: 2 * (at % 200), y: 2 * Math.floor(at / 200), size: 1, color: 'teal', group: at % 3 });
    plan.restyle(2, { visible: false });
    plan.restyle(4, { fillStyle: 'red', order: 1, transform: { e: 11 } });
    const el = await showing(plan.picture, FAR);
    await el.whenSettled();
    const before = pixelsOf(el.context).data;
    const text = await expectSameExports(el);
    expect([countOf(text, 'path'), countOf(text, 'image')]).to.eql([20_000, 0]);
    await frames();
    expect(pixelsOf(el.context).data.every((level, at) => level === before[at])).to.equal(true);
  });

  const cell = () =>
    new Plan()
      .add({ x: 0, y: 0, size: 4, color: '#ff0000', group: 'red' })
      .add({ x: 4, y: 4, size: 2, color: '#0000ff' });

  it('is written once, however often it is placed', async () => {
    const block = gridOf(cell(), 4, 4, 8);
    const chip = gridOf(block, 8, 6, 44, (at) => ({ angle: 90 * at, scale: at % 5 ? 1 : -1 }), 1e12);
    const text = await expectSameExports(await showing(chip.picture, { x: 1e12 - 40, y: 1e12 - 40 }));
    expect(['path', 'image', 'use'].map((name) => countOf(text, name))).to.eql([2, 0, 16 + 48]);
    expect(largestNumberIn(text)).to.be.below(1e4);
  });

  it('keeps the styles, fading and clips of each placement', async () => {
    const more = (at) => [{}, { alpha: 0.5 }, { clip: [0, 0, 3, 5] }][at % 3];
    const grid = gridOf(cell(), 6, 4, 10, more);
    grid.restyle(0, { fillStyle: 'lime' });
    grid.restyle('red', { order: 1 });
    grid.restyle(3, { transform: { a: 2, d: 2 } });
    const el = await showing(grid.picture, { scale: 5, rotation: 10 });
    expect(countOf(await expectSameExports(el), 'image')).to.equal(0);
  });

  it('keeps screen pens and pins at their size in placements of any size', async () => {
    const inner = recorded((ctx) => {
      Object.assign(ctx, { strokeUnits: 'screen', lineWidth: 4 }).strokeRect(0, 0, 10, 10);
      ctx.pin(5, 5);
      ctx.fillRect(0, 0, 6, 3);
    });
    const outer = recorded((ctx) => {
      for (const scale of [2, 2, 4, 9]) {
        ctx.translate(70, 20);
        ctx.save();
        ctx.scale(scale, scale);
        inner.draw(ctx);
        ctx.restore();
      }
    });
    await expectSameExports(await showing(outer));
  });

  it('holds nothing that the rectangle shows nowhere', async () => {
    const inner = recorded((ctx) => ['in', 'out'].forEach((text, at) => ctx.fillText(text, 10 + 240 * at, 20)));
    const outer = recorded((ctx) => [0, 40].forEach((y) => [ctx.translate(0, y), inner.draw(ctx)]));
    const text = await toSVG(await showing(outer), { rect: { x: 0, y: 0, width: 100, height: 100 } });
    expect(textsIn(text)).to.eql(['in', 'in']);
  });

  it('is written once where the rectangle cuts some of its placements', async () => {
    const el = await showing(gridOf(cell(), 9, 9, 10).picture, { x: 2, y: 2, scale: 8 });
    expect(countOf(await expectSameExports(el), 'path')).to.equal(2);
  });

  it('loses none of a great many shapes that become images', async () => {
    setSvgLimits({ scannedPixels: 2 ** 23 });
    const inner = recorded((ctx) => {
      ctx.rect(0, 0, 100, 100);
      ctx.clip();
      for (let at = 0; at < 625; at++) {
        const [x, y] = [4 * (at % 25), 4 * Math.floor(at / 25)];
        Object.assign(ctx, { fillStyle: 'red' }).fill(new Path2D(`M${x} ${y}h3v3h-3z`));
        Object.assign(ctx, { fillStyle: 'blue' }).fillRect(x + 3, y + 3, 1, 1);
      }
    });
    const outer = recorded((ctx) => [ctx.translate(10, 10), inner.draw(ctx)]);
    await expectSameExports(await drawing((ctx) => outer.draw(ctx)));
  });

  it('fades into what it blends with, when it is costly', async () => {
    lowerPictureBudgets();
    const picture = recorded((ctx) => {
      for (let at = 0; at < 3000; at++) Object.assign(ctx, { fillStyle: 'red' }).fillRect(10 + (at % 50), 10, 5, 60);
      Object.assign(ctx, { globalCompositeOperation: 'multiply', fillStyle: 'cyan' }).fillRect(40, 40, 60, 60);
    });
    const el = await drawing((ctx) => {
      Object.assign(ctx, { fillStyle: 'yellow' }).fillRect(0, 0, 120, 60);
      picture.draw(Object.assign(ctx, { globalAlpha: 0.5 }));
    });
    await expectSameExports(el);
  });

  it('has its labels as text', async () => {
    const picture = recorded((ctx) => {
      ctx.font = '20px sans-serif';
      ctx.fillLabel('Oslo', 100, 80, { priority: 2 });
      ctx.fillLabel('Covered', 102, 82);
    });
    expect(textsIn(await expectSameExports(await showing(picture, { rotation: 15 })))).to.eql(['Oslo']);
  });
});

describe('layers and controls in an SVG', () => {
  it('fade and blend as a whole, and stay vectors', async () => {
    const layerOf = (color, x, options) => {
      const layer = new PictureLayer(options);
      layer.context.fillStyle = color;
      for (const y of [10, 40]) layer.context.fillRect(x, y, 80, 60);
      return layer;
    };
    const el = await mountForPixels();
    const stack = el.use(new LayerStack());
    stack.add(layerOf('cyan', 10));
    stack.add(layerOf('yellow', 50, { blendMode: 'multiply' }));
    stack.add(layerOf('red', 100, { opacity: 0.5 }));
    expect(countOf(await expectSameExports(el), 'image')).to.equal(0);
    stack.add(layerOf('navy', 150, { blendMode: 'xor' }));
    await expectSameExports(el);
  });

  it('embed tiles that have yet to arrive, without seams', async () => {
    const getTile = tileMaker({ colorOf: ({ column, row }) => ((column + row) % 2n ? '#00f' : '#f00') });
    const el = await show(new TileLayer({ ...FAR, width: 300, maxLevel: 4, getTile }), FAR);
    const text = await expectSameExports(el, {
      rect: { x: 1e12 + 9, y: 1e12 + 9, width: 280, height: 99 },
      width: 900,
    });
    expect(pixelsOf(await rendered(text)).data.every((level, at) => at % 4 < 3 || level === 255)).to.equal(true);
    for (const image of parse(text).querySelectorAll('image')) expect(image.getAttribute('href')).to.match(/^data:/);
  });

  it('embed a raster layer', async () => {
    const layer = new RasterLayer({ x: 1e12, y: 1e12, width: 200, height: 200 });
    const stroke = layer.beginStroke({ color: 'red', size: 20 });
    for (const at of [20, 90]) stroke.add({ x: 1e12 + at, y: 1e12 + at }, 0.5);
    stroke.end();
    await expectSameExports(await show(layer, FAR));
  });

  it('embed an image once, however often it is drawn', async () => {
    const image = checkerImage();
    const el = await drawing((ctx) => {
      for (let at = 0; at < 100; at++) ctx.drawImage(image, 10 * (at % 10), 10 * Math.floor(at / 10));
    });
    expect(countOf(await expectSameExports(el), 'image')).to.equal(1);
  });

  it('have the rulers as text, if asked', async () => {
    const el = await mount({ 'y-up': '', y: 300 }, h('far-grid'), ...twoRulers());
    await el.whenSettled();
    expect(textsIn(await toSVG(el))).to.eql([]);
    const text = await toSVG(el, { controls: true });
    expect([textsIn(text).includes('200'), countOf(text, 'image')]).to.eql([true, 0]);
  });

  it('run listeners and passes as for any export', async () => {
    const seen = [];
    const el = await drawing((_, { isExport }) => seen.push(isExport));
    el.addPass({ name: 'badge', phase: 'screen', draw: (ctx) => ctx.fillText('Badge', 5, 20) });
    await el.whenSettled();
    seen.length = 0;
    expect([textsIn(await toSVG(el)), textsIn(await toSVG(el, { screen: false })), seen]).to.eql([
      ['Badge'],
      [],
      [true, true],
    ]);
  });

  it('can be exported at the same time', async () => {
    const picture = new Picture();
    picture.context.fillRect(10, 10, 20, 20);
    const el = await showing(picture);
    const [one, , other] = await Promise.all([toSVG(el), el.toCanvas(), toSVG(el)]);
    expect([countOf(one, 'path'), other]).to.eql([1, one]);
  });
});
