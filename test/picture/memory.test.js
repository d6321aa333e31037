// What is taken out of a picture, or out of view, is freed.
import { expect, nextFrame } from '@open-wc/testing';
import { FarPath2D } from '../../src/context/index.ts';
import { LayerStack, Picture, TileLayer } from '../../src/layers/index.ts';
import { lowerPictureBudgets } from '../support/budgets.js';
import { frames, inChromium, mount, replace } from '../support/element.js';
import { confetti, recorded, showing } from '../support/pictures.js';
import { blankCanvas, checkerImage, expectSamePicture, farContext, pixelAt, solid } from '../support/pixels.js';

async function countAlive(references) {
  for (let pass = 0; pass < 3; pass++) {
    await frames(1);
    globalThis.gc();
  }
  return references.filter((reference) => reference.deref()).length;
}

/** Weak references to what a method gives from now on. */
function watchResults(object, name, isWanted = () => true) {
  const [references, method] = [[], object[name]];
  replace(object, name, function (...values) {
    const result = method.apply(this, values);
    if (isWanted(result)) references.push(new WeakRef(result));
    return result;
  });
  return references;
}

inChromium('a costly picture does not keep the surface that it was last drawn on', async () => {
  lowerPictureBudgets();
  const picture = recorded(confetti({ count: 4000, width: 100, height: 100 }));
  const drawnOn = (ctx) => [picture.draw(ctx), new WeakRef(ctx.canvas)].pop();
  expect(await countAlive([drawnOn(farContext())])).to.equal(0);
  expect(picture.length).to.equal(4000);
});

describe('what is replaced in each frame', () => {
  const SIDE = 512;
  const watchPixels = () =>
    watchResults(CanvasRenderingContext2D.prototype, 'getImageData', ({ width }) => width === SIDE);
  const kept = (thing, references) => references.push(new WeakRef(thing)) && thing;

  /** Each returns how to draw a step, and collects references to what that leaves in the picture. */
  const KINDS = {
    'a canvas': () => [watchPixels(), (ctx, image) => ctx.drawImage(image, 0, 0)],
    'a bitmap': () => [watchPixels(), (ctx, _, bitmap) => ctx.drawImage(bitmap, 0, 0)],
    'a pattern': (all = []) => [
      all,
      (ctx, image) =>
        Object.assign(ctx, { fillStyle: kept(ctx.createPattern(image, 'repeat'), all) }).fillRect(0, 0, 9, 9),
    ],
    'a picture with an image': () => [
      watchPixels(),
      (ctx, image) => recorded((inner) => inner.drawImage(image, 0, 0)).draw(ctx),
    ],
    'a long path, and its tag': (all = []) => [
      all,
      (ctx) => {
        const path = new FarPath2D();
        for (let x = 0; x < 30_000; x++) path.lineTo(x, x % 9);
        Object.assign(ctx, { group: kept({}, all) }).stroke(path);
      },
    ],
  };

  for (const [name, watch] of Object.entries(KINDS)) {
    for (const isCostly of [false, true]) {
      inChromium(`is freed: ${name}, in a ${isCostly ? 'costly' : 'cheap'} picture`, async () => {
        if (isCostly) lowerPictureBudgets();
        const picture = recorded(confetti({ count: 4000 }));
        const el = await showing(picture);
        const [references, draw] = watch();
        for (let step = 0; step < 40; step++) {
          const image = solid(`rgb(${step} 0 0)`, SIDE);
          const bitmap = await createImageBitmap(image);
          picture.replace('camera', (ctx) => draw(ctx, image, bitmap));
          bitmap.close();
          await nextFrame();
        }
        await el.whenSettled();
        expect(references.length).to.equal(40);
        // The context remembers its last 16 styles, and with them their groups.
        expect(await countAlive(references)).to.be.within(1, name.includes('path') ? 17 : 3);
      });
    }
  }
});

describe('what is removed', () => {
  inChromium('is freed, though a label was laid out while it was there', async () => {
    const picture = recorded((ctx) => ctx.fillLabel('Oslo', 20, 20));
    const references = watchResults(CanvasRenderingContext2D.prototype, 'getImageData', ({ width }) => width === 512);
    for (let tag = 0; tag < 8; tag++) picture.replace(tag, (ctx) => ctx.drawImage(solid('red', 512), 0, 0));
    const el = await showing(picture);
    await el.whenSettled();
    for (let tag = 0; tag < 8; tag++) picture.remove(tag);
    await el.whenSettled();
    expect([references.length, await countAlive(references)]).to.deep.equal([8, 0]);
  });
});

describe('a recorded canvas', () => {
  it('is as it was at each call, whole or in part, however many calls come together', () => {
    const sheet = checkerImage(40).getContext('2d');
    const [picture, direct] = [new Picture(), farContext({})];
    for (let step = 0; step < 144; step++) {
      if (step % 5 === 4)
        Object.assign(sheet, { fillStyle: `hsl(${37 * step} 80% 50%)` }).fillRect(step % 40, 0, 9, 40);
      if (step === 100) Object.assign(sheet.canvas, { width: 30 }).getContext('2d').fillRect(0, 0, 20, 20);
      const place = [10 * (step % 12), 10 * Math.floor(step / 12), 10, 10];
      const source = step % 7 ? [(3 * step) % 35, (11 * step) % 35, 10, 10] : [];
      for (const ctx of [picture.context, direct]) ctx.drawImage(sheet.canvas, ...source, ...place);
    }
    const replayed = farContext({});
    picture.draw(replayed);
    expectSamePicture(replayed, direct, { stray: 0, mean: 0.1 });
  });

  it('is as it was at each call, when they fill several atlases', () => {
    const [picture, sheet] = [new Picture(), blankCanvas(1500).getContext('2d')];
    for (let step = 0; step < 6; step++) {
      Object.assign(sheet, { fillStyle: `rgb(${step} 0 0)` }).fillRect(0, 0, 1500, 1500);
      picture.context.drawImage(sheet.canvas, 10 * step, 0, 10, 10);
    }
    const ctx = farContext({});
    picture.draw(ctx);
    expect([0, 1, 2, 3, 4, 5].map((step) => pixelAt(ctx, 10 * step + 5, 5)[0])).to.deep.equal([0, 1, 2, 3, 4, 5]);
  });
});

describe('the tiles of several layers', () => {
  const MIB = 2 ** 20;
  // One image serves every tile, and counts for each.
  const image = solid('teal', 1024);
  const options = { getTile: () => image, tileSize: 1024, width: 2 ** 20, height: 2 ** 20, maxLevel: 10 };

  async function afterPanning(layers) {
    const el = await mount();
    const stack = el.use(new LayerStack());
    for (const layer of layers) stack.add(layer);
    for (let step = 0; step < 12; step++) {
      el.setView({ x: 1024 * step + 100, y: 100 });
      await el.whenSettled();
    }
    return layers.map(({ bytes }) => bytes / MIB);
  }

  it('share one cap, and each keeps what it shows', async () => {
    const sizes = await afterPanning(Array.from({ length: 10 }, () => new TileLayer(options)));
    expect(sizes.reduce((sum, size) => sum + size)).to.be.within(200, 256);
    expect(Math.min(...sizes)).to.be.at.least(16);
  });

  it('keep the tiles that stand in, though those that are wanted fill the cap', async () => {
    const el = await mount();
    const stack = el.use(new LayerStack());
    const large = solid('transparent', 4096);
    for (let count = 0; count < 4; count++)
      stack.add(new TileLayer({ getTile: () => large, tileSize: 4096, width: 400, height: 300, maxLevel: 0 }));
    let isStalled = false;
    stack.add(new TileLayer({ ...options, getTile: () => (isStalled ? new Promise(() => {}) : image) }));
    await el.whenSettled();
    isStalled = true;
    el.scale = 0.5;
    await frames(3);
    el.requestDraw();
    await frames(1);
    expect(pixelAt(el.context, 50, 50)).to.deep.equal([0, 128, 128, 255]);
  });

  it('leave out a layer with a cap of its own', async () => {
    const layers = Array.from(
      { length: 10 },
      (_, at) => new TileLayer({ ...options, maxBytes: at ? undefined : 44 * MIB }),
    );
    expect((await afterPanning(layers))[0]).to.equal(44);
  });
});
