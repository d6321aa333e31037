import { expect } from '@open-wc/testing';
import { LayerStack, Picture, PictureLayer } from '../../src/layers/index.ts';
import { countShapes, setPictureBudgets } from '../support/budgets.js';
import { frames, HEIGHT, mountForPixels, replace, WIDTH } from '../support/element.js';
import { isWebKit } from '../support/engine.js';
import { coverageOf, natively, recorded, showing } from '../support/pictures.js';
import {
  alphaAt,
  checkerImage,
  difference,
  expectSamePicture,
  farContext,
  inkBox,
  nativeContext,
  pixelAt,
  pixelsOf,
  solid,
} from '../support/pixels.js';
import { cellOf, gridOf, Plan } from '../support/plan.js';
import { seeded } from '../support/random.js';
import { largestSquareDifference } from '../support/squares.js';

function drawn(picture, view) {
  const ctx = farContext(view);
  picture.draw(ctx);
  return ctx;
}

function flat(plan) {
  const ctx = nativeContext();
  plan.drawFlat(ctx);
  return ctx;
}

/** Pictures of which each holds the one before. */
function chainOf(count, place = (inner, ctx) => inner.draw(ctx)) {
  const chain = [recorded((ctx) => ctx.fillRect(10, 10, 20, 20))];
  while (chain.length < count) chain.push(recorded((ctx) => place(chain.at(-1), ctx)));
  return chain;
}

describe('a nested picture', () => {
  it('is drawn under the transform, clip and alpha of its placement, and counts as one shape', () => {
    const block = gridOf(cellOf(12, 25), 2, 2, 100, (at) => ({
      angle: 20 * at,
      scaleY: 1 - at / 5,
      alpha: 1 - at / 6,
    }));
    const top = new Plan().add({ x: 0, y: 0, size: 60, color: 'gray' });
    top.add({ plan: block, x: 30, y: 5, scale: 0.4, clip: [20, 20, 150, 140], alpha: 0.8 });
    top.add({ x: 50, y: 50, size: 10, color: 'black' });
    expectSamePicture(drawn(top.picture), flat(top));
    expect(top.picture.length).to.equal(3);
  });

  it('is exact past 2^53, inside and outside, through 64 levels of transforms', () => {
    const [inside, outside] = [10n ** 20n + 7n, 10n ** 24n + 3n];
    const leaf = recorded((ctx) => [ctx.translate(inside, inside), ctx.fillRect(10, 20, 30, 40)]);
    let picture = recorded((ctx) => [ctx.translate(-inside, -inside), leaf.draw(ctx)]);
    for (let level = 0; level < 62; level++) {
      const [inner, scale] = [picture, level % 2 ? 1 / 4 : 4];
      picture = recorded((ctx) => [ctx.transform(0, scale, scale, 0, 0, 0), inner.draw(ctx)]);
    }
    const top = recorded((ctx) => [ctx.translate(outside, outside), picture.draw(Object.assign(ctx, { tag: 'far' }))]);
    expect(inkBox(drawn(top, { x: outside, y: outside }))).to.deep.equal([10, 20, 40, 60]);
    expect(top.pick({ x: outside + 11n, y: outside + 21n })).to.equal('far');
    expect(top.pick({ x: outside + 9n, y: outside + 21n })).to.equal(undefined);
    expect(top.bounds).to.include({ exactX: `${outside + 10n}`, width: 30, height: 40 });
  });

  it('keeps text upright and pins in CSS pixels, as drawing flat does', () => {
    const draw = (ctx) => {
      Object.assign(ctx, { font: '20px sans-serif' }).fillText('Fg', 5, 10);
      ctx.drawImage(checkerImage(), 40, 10, 16, 16);
      ctx.pin(20, 40);
      ctx.fillRect(0, 0, 12, 5);
    };
    const place = (inner) => (ctx) => [ctx.translate(10, 10), ctx.scale(1.5, 1.5), inner(ctx)];
    const [cell, view] = [recorded(draw), { y: 120, yUp: true }];
    const direct = farContext(view);
    place(draw)(direct);
    expect(coverageOf(direct)).to.be.above(0.02);
    expectSamePicture(drawn(recorded(place((ctx) => cell.draw(ctx))), view), direct);
  });

  for (const [how, direct] of [
    ['directly', 25_000],
    ['through a cache', 0],
  ]) {
    it(`erases what is below it, but with a size is clipped, fades as a whole and erases only itself, ${how}`, () => {
      setPictureBudgets({ direct });
      const draw = (ctx) => [ctx.fillRect(0, 0, 30, 50), ctx.fillRect(10, 0, 30, 50), ctx.clearRect(5, 5, 10, 10)];
      const top = recorded((ctx) => {
        Object.assign(ctx, { fillStyle: '#f00', tag: 'ground' }).fillRect(0, 0, 120, 120);
        recorded(draw).draw(Object.assign(ctx, { globalAlpha: 0.6, tag: 'cell' }));
        ctx.translate(60, 0);
        recorded(draw, { width: 35, height: 40 }).draw(ctx);
      });
      const ctx = drawn(top);
      expect(alphaAt(ctx, 10, 10), 'erased').to.equal(0);
      expect(pixelAt(ctx, 20, 30)[0], 'faded shape by shape').to.be.closeTo(41, 2);
      expect(pixelAt(ctx, 70, 10), 'the hole').to.deep.equal([255, 0, 0, 255]);
      expect(pixelAt(ctx, 80, 30)[0], 'faded as a whole').to.be.closeTo(102, 2);
      expect(pixelAt(ctx, 97, 30), 'past its size').to.deep.equal([255, 0, 0, 255]);
      expect([10, 70].map((x) => top.pick({ x, y: 10 }))).to.deep.equal([undefined, 'ground']);
    });
  }

  it('is drawn by drawImage as it was then', () => {
    const sheet = recorded((ctx) => ctx.fillRect(0, 0, 10, 10), { width: 40, height: 40 });
    const top = recorded((ctx) => ctx.drawImage(sheet.context.canvas, 0, 0));
    sheet.context.fillRect(20, 20, 10, 10);
    expect(inkBox(drawn(top))).to.deep.equal([0, 0, 10, 10]);
  });

  it('refuses a cycle, and changes nothing', () => {
    const [inner, , outer] = chainOf(3);
    expect(() => inner.draw(inner.context)).to.throw(RangeError, /cannot hold itself/);
    expect(() => outer.draw(inner.context)).to.throw(RangeError, /cannot hold itself/);
    expect(() => inner.replace('tag', (ctx) => outer.draw(ctx))).to.throw(RangeError, /cannot hold itself/);
    const other = new Picture();
    expect(() => inner.replace('tag', (ctx) => [other.draw(ctx), inner.draw(other.context)])).to.throw(/itself/);
    expect(inner.length).to.equal(1);
    expect(inkBox(drawn(outer))).to.deep.equal([10, 10, 30, 30]);
    outer.clear();
    outer.draw(inner.context);
    expect(inner.length, 'once the outer one no longer holds it').to.equal(2);
  });

  it('refuses a depth past 64, from above or from below', () => {
    const chain = chainOf(65);
    const above = new Picture();
    expect(() => chain[64].draw(above.context)).to.throw(RangeError, /at most 64.*65/);
    expect(() => new Picture().draw(chain[0].context)).to.throw(RangeError, /at most 64.*65/);
    expect([above.length, chain[0].length]).to.deep.equal([0, 1]);
    expect(inkBox(drawn(chain[64]))).to.deep.equal([10, 10, 30, 30]);
  });
});

describe('an edit of a nested picture', () => {
  it('shows in every place, also where it grows, and brings a frame', async () => {
    const cell = new Plan();
    const top = gridOf(gridOf(cell, 2, 2, 40), 3, 2, 100);
    const el = await showing(top.picture);
    for (const edit of [
      () => cell.add({ x: 0, y: 0, size: 10, color: 'red' }),
      () => cell.add({ x: 60, y: 70, size: 10, color: 'blue' }),
      () => cell.put(0, { x: 15, y: 5, size: 20, color: 'green' }),
      () => cell.restyle(1, { fillStyle: 'black', transform: { e: 30 } }),
      () => cell.remove(0),
      () => cell.clear(),
    ]) {
      await el.whenSettled();
      edit();
      await frames(1);
      expectSamePicture(
        el.context,
        natively((ctx) => top.drawFlat(ctx)),
        { message: `${edit}` },
      );
    }
  });

  it('redraws a layer that shows the outer one, until that no longer holds it', async () => {
    const [el, cell, layer] = [await mountForPixels(), new Picture(), new PictureLayer()];
    const stack = new LayerStack();
    stack.add(layer);
    el.use(stack);
    layer.picture.replace('cell', (ctx) => cell.draw(ctx));
    await el.whenSettled();
    cell.context.fillRect(0, 0, 10, 10);
    await el.whenSettled();
    expect(alphaAt(el.context, 5, 5)).to.equal(255);
    layer.picture.remove('cell');
    let count = 0;
    el.addEventListener('draw', () => count++);
    await el.whenSettled();
    count = 0;
    cell.clear();
    await frames();
    expect(count).to.equal(0);
  });

  it('draws again only what it touched, in a costly picture', async () => {
    const [top, cell] = [cellOf(30_000, 0.7), cellOf(5, 1)];
    for (const x of [0, 60]) top.add({ plan: cell, x, y: 10, scale: 0.3 });
    const el = await showing(top.picture, { scale: 3 });
    await el.whenSettled();
    cell.put(2, { x: 50, y: 50, size: 10, color: '#f0f', group: 'inside' });
    expect(countShapes(() => el.drawNow())).to.be.within(2, 5000);
    for (const x of [49, 229]) expect(pixelAt(el.context, x, 79)).to.deep.equal([255, 0, 255, 255]);
    top.restyle('inside', { fillStyle: '#0ff' });
    expect(
      countShapes(() => el.drawNow()),
      'for a group',
    ).to.be.within(2, 12_000);
    for (const x of [49, 229]) expect(pixelAt(el.context, x, 79)).to.deep.equal([0, 255, 255, 255]);
  });

  it('is followed when it is undone, or made within a replace, before any drawing', () => {
    setPictureBudgets({ direct: 0 });
    const [cell, ctx] = [new Plan().add({ x: 0, y: 0, size: 10, color: 'red' }), farContext()];
    const top = new Plan().add({ plan: cell });
    cell.put(0, { x: 500, y: 0, size: 10, color: 'red' });
    cell.restyle(0, { transform: { e: 900 } });
    top.add({ plan: cell, y: 30 });
    cell.clear();
    cell.add({ x: 0, y: 0, size: 10, color: 'red' }).add({ x: 0, y: 0, size: 5, color: 'red' }).remove(1);
    top.picture.draw(ctx);
    expect(alphaAt(ctx, 5, 35)).to.equal(255);
    const other = recorded((inner) => inner.fillRect(20, 0, 5, 5));
    top.picture.replace(1, (outer) => [other.draw(outer), other.context.fillRect(0, 100, 10, 10)]);
    ctx.clearCanvas();
    top.picture.draw(ctx);
    expect(alphaAt(ctx, 5, 105)).to.equal(255);
  });

  it('leaves an export that has begun as it was', async () => {
    const cell = cellOf(20_000, 2);
    const top = gridOf(cell, 3, 2, 110);
    const el = await showing(top.picture);
    await el.whenSettled();
    const before = (await el.toCanvas({})).getContext('2d');
    const exported = el.toCanvas({});
    top.restyle(5, { transform: { e: 5000 } });
    cell.restyle('layer 1', { visible: false });
    cell.clear();
    expect(top.picture.bounds).to.equal(undefined);
    expect(coverageOf(before)).to.be.above(0.3);
    expectSamePicture((await exported).getContext('2d'), before);
  });
});

describe('many small placements', function () {
  this.timeout(60_000);
  const gradient = (ctx) => {
    const paint = ctx.createLinearGradient(0, 0, 100, 0);
    ['red', 'blue'].forEach((color, at) => paint.addColorStop(at, color));
    return paint;
  };
  const image = checkerImage(1);
  const CELLS = {
    squares: () => cellOf(100, 6),
    strokes: () => cellOf(40, 20, () => ({ kind: 'stroke' })),
    'screen pens': () =>
      cellOf(12, 60, (_, x, y) => ({
        draw: (ctx) => Object.assign(ctx, { strokeUnits: 'screen', lineWidth: 0.5 }).strokeRect(x, y, 40, 40),
      })),
    gradients: () =>
      cellOf(30, 12, (_, x, y) => ({
        draw: (ctx) => Object.assign(ctx, { fillStyle: gradient(ctx) }).fillRect(x, y, 12, 12),
      })),
    images: () => cellOf(30, 12, (_, x, y) => ({ draw: (ctx) => ctx.drawImage(image, x, y, 12, 12) })),
    'one on a ground': () => cellOf(20, 10, (at) => at === 0 && { x: 0, y: 0, size: 90 }),
  };

  async function settled(picture, attributes) {
    const el = await showing(picture, attributes);
    await el.whenSettled();
    el.remove();
    return pixelsOf(el.context);
  }

  /** Against the same shapes in one picture, which the other tests hold to a native context. */
  async function expectAsFlat(top, attributes, { squares = 7, mean = 8, ink = 0.05 } = {}) {
    const offset = top.offset;
    const one = recorded((ctx) => [ctx.translate(offset, offset), top.drawFlat(ctx, attributes.scale)]);
    const [nested, expected] = [await settled(top.picture, attributes), await settled(one, attributes)];
    const inkOf = ({ data }) => data.reduce((sum, value, at) => (at % 4 === 3 ? sum + value / 255 : sum), 0);
    const message = JSON.stringify(attributes);
    expect(inkOf(expected), `${message}: there is ink`).to.be.above(3);
    expect(inkOf(nested) / inkOf(expected), `${message}: ink`).to.be.closeTo(1, ink);
    expect(largestSquareDifference(nested, expected), `${message}: tone of 8 px squares`).to.be.at.most(squares);
    expect(difference(nested, expected).mean, `${message}: mean difference`).to.be.at.most(mean);
  }

  beforeEach(() => setPictureBudgets({ direct: 0 }));

  for (const [name, create] of Object.entries(CELLS)) {
    it(`look as flat ones do at every zoom: ${name}`, async () => {
      // Browsers dither tiny gradients, and snap small images to whole pixels, so there the flat drawing is noisy itself.
      const levels = { gradients: { squares: 10, mean: 15 }, images: { mean: 15 }, 'screen pens': { squares: 15 } }[
        name
      ];
      const top = gridOf(create(), 24, 24, 100, undefined, 1e12);
      for (const scale of [0.004, 0.014, 0.016, 0.05, 0.125, 0.3, 1.1])
        await expectAsFlat(top, { x: 1e12 - 7, y: 1e12 - 3, scale }, levels);
    });
  }

  it('make an export wait for their image, though the screen has drawn them without it', async () => {
    const loading = new Image();
    const cell = cellOf(30, 12, (_, x, y) => ({ draw: (ctx) => ctx.drawImage(loading, x, y, 12, 12) }));
    const el = await showing(gridOf(cell, 24, 24, 100).picture, { scale: 0.1 });
    await el.whenSettled();
    loading.src = URL.createObjectURL(await new Promise((resolve) => solid('red', 2000).toBlob(resolve)));
    expect(coverageOf((await el.toCanvas({})).getContext('2d'))).to.be.above(0.05);
  });

  it('look so when turned, mirrored, scaled, faded and clipped', async () => {
    const { between, pick } = seeded(3);
    const more = () => ({
      angle: between(0, 360),
      scale: between(0.5, 1),
      scaleY: pick([-1, 0.7]),
      alpha: between(0.2, 1),
      clip: pick([undefined, [0, 0, 70, 100]]),
    });
    const top = gridOf(CELLS.squares(), 24, 24, 100, more);
    for (const scale of [0.01, 0.04, 0.15])
      await expectAsFlat(top, { scale, x: -200, y: -200 }, { mean: 10, ink: 0.08 });
  });

  it('look so under rotation, two scales, y-up and a pixel ratio of 2', async () => {
    replace(window, 'devicePixelRatio', 2);
    // WebKit gives tiny text much more ink upright, as a stamp has it, than turned.
    const texts = isWebKit ? 0 : 3;
    const text = (_, x, y) => ({ draw: (ctx) => Object.assign(ctx, { font: '50px sans-serif' }).fillText('L', x, y) });
    const top = gridOf(
      cellOf(60, 6, (at, x, y) => at < texts && text(at, x, y)),
      20,
      20,
      100,
      (at) => ({ angle: 90 * at }),
    );
    await expectAsFlat(top, { scale: 0.2, 'y-up': '', y: 1500 });
    await expectAsFlat(top, { scale: 0.07, rotation: 25 }, { mean: 13 });
    await expectAsFlat(top, { scale: 0.15, 'scale-y': 0.03, rotation: 25 }, { mean: 13 });
    await expectAsFlat(top, { scale: 0.001, 'scale-y': 0.14 });
  });

  it('look so through several levels, with orders and styles from each', async () => {
    const cell = cellOf(12, 30);
    const block = gridOf(cell, 6, 6, 70);
    const top = gridOf(gridOf(block, 5, 5, 450), 4, 4, 2300);
    cell.restyle('layer 0', { order: 2, fillStyle: 'orange' });
    block.restyle(7, { visible: false });
    block.restyle('layer 2', { minScale: 0.01 });
    top.restyle('layer 1', { order: -1, opacity: 0.5 });
    top.restyle(5, { fillStyle: 'black' });
    for (const scale of [0.0005, 0.003, 0.012, 0.03, 0.1]) await expectAsFlat(top, { scale });
  });

  it('look so where layers in order lie side by side, and where they then overlap', async () => {
    const top = gridOf(cellOf(1500, 5), 8, 6, 100);
    for (const order of [0, 1, 2]) top.restyle(`layer ${order}`, { order: -order, opacity: 0.7 });
    for (const scale of [0.1, 0.2, 0.45]) await expectAsFlat(top, { scale });
    top.restyle(9, { transform: { e: 50 } });
    top.restyle(10, { fillStyle: 'black' });
    await expectAsFlat(top, { scale: 0.45 });
  });

  it('keep the form of a detailed shape', () => {
    for (const [count, radius] of [
      [5000, 7],
      [20_000, 15],
    ]) {
      const trefoil = recorded((ctx) => {
        for (let angle = 0; angle < 2 * Math.PI; angle += (2 * Math.PI) / count) {
          const reach = radius * (0.6 + 0.4 * Math.cos(3 * angle));
          ctx.lineTo(40 + reach * Math.cos(angle), 40 + reach * Math.sin(angle));
        }
        ctx.fill();
      });
      expectSamePicture(drawn(recorded((ctx) => trefoil.draw(ctx))), drawn(trefoil));
    }
  });

  it('fade as a whole, and keep their screen pens, if they have a size', () => {
    const size = { width: 100, height: 100 };
    const pile = recorded((ctx) => Array.from({ length: 6 }, () => ctx.fillRect(0, 0, 99, 99)), size);
    const ruled = recorded((ctx) => {
      for (let y = 0; y < 100; y += 4) ctx.rect(0, y, 100, 0);
      for (let round = 0; round < 9; round++) Object.assign(ctx, { strokeUnits: 'screen' }).stroke();
    }, size);
    for (const side of [2, 3, 6]) {
      const placed = (sheet, globalAlpha) =>
        drawn(
          recorded((ctx) => [
            ctx.setTransform(side / 100, 0, 0, side / 100, 10, 10),
            sheet.draw(Object.assign(ctx, { globalAlpha })),
          ]),
        );
      expect(alphaAt(placed(pile, 0.3), 10, 10), `faded, at ${side} px`).to.be.closeTo(77, 3);
      expect(alphaAt(placed(ruled, 1), 10, 10), `ruled, at ${side} px`).to.be.above(245);
    }
  });

  it('keep their tone through many levels when they are thin and long, as on a timeline', async () => {
    let span = new Picture();
    for (let level = 0; level < 14; level++) {
      const below = span;
      span = recorded((ctx) => {
        ctx.fillRect(0, 0, 7 * 8 ** level, 20);
        for (let step = 0; step < 7; step++) [ctx.setTransform(1, 0, 0, 1, step * 8 ** level, 20), below.draw(ctx)];
      });
    }
    for (const rotation of [0, 90]) {
      const el = await showing(span, { scale: 280 / 7 / 8 ** 13, 'scale-y': 1, rotation, y: rotation ? 400 : 0 });
      await el.whenSettled();
      for (let row = 4; row < 14; row++) {
        const area = rotation ? [385 - 20 * row, 0, 10, 280] : [0, 20 * row + 5, 280, 10];
        // Shapes within a pixel count as independent, and there the spans of the second row have left a gap of an eighth.
        const expected = (7 / 8) * (1 - Math.exp(-((7 / 8) ** (row - 1))));
        expect(coverageOf(el.context, ...area) / expected, `row ${row}`).to.be.closeTo(1, 0.1);
      }
    }
  });

  it('keep the tone of a million million shapes at every zoom, with work that follows the screen', async () => {
    const tile = (inner, size) =>
      recorded((ctx) => {
        for (let tag = 0; tag < 1024; tag++) {
          Object.assign(ctx, { tag }).setTransform(1, 0, 0, 1, (tag % 32) * size, (tag >> 5) * size);
          inner(ctx);
        }
      });
    let top = tile((ctx) => ctx.fillRect(0, 0, 0.3, 0.4), 1);
    for (const size of [32, 32 ** 2, 32 ** 3]) top = tile(top.draw.bind(top), size);
    const el = await showing(top);
    for (let scale = WIDTH / 32 ** 4; scale < 2; scale *= 3.7) {
      el.setView({ scale, x: 0, y: 0 });
      expect(
        countShapes(() => el.drawNow()),
        `calls at ${scale}`,
      ).to.be.below(WIDTH * HEIGHT);
      expect(coverageOf(el.context), `tone at ${scale}`).to.be.closeTo(0.115, 0.012);
    }
    const corner = 32 ** 4 - 0.9;
    expect(top.hit({ x: corner, y: corner }).path).to.deep.equal([1023, 1023, 1023, 1023]);
    expect(top.bounds.width).to.be.closeTo(32 ** 4 - 0.7, 1e-6);
    const view = { scale: 1e-4 };
    expect(top.pick({ x: -4e4, y: -4e4 }, { tolerance: 5, view }), 'in the corner of the search').to.equal(undefined);
    expect(top.pick({ x: -3e4, y: -3e4 }, { tolerance: 5, view })).to.equal(0);
  });
});
