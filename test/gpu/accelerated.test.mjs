// On an accelerated canvas: what waits for the GPU, what is sent to it, and what outlasts the end of its process.
/* global Picture, LayerStack, RasterLayer, ImageLayer, TileLayer, colorAt, scatter, show, spriteOf, el, picture, layer */
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import sharp from 'sharp';
import { ACCELERATED, launchChromium } from '../tools/browsers.mjs';
import { SCRIPT } from './script.mjs';

const browser = await launchChromium({ args: ACCELERATED });
after(() => browser.close());

async function openPage(t, setUp, ...values) {
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  t.after(() => page.close().then(() => assert.deepEqual(errors, [])));
  await page.addScriptTag({ content: SCRIPT });
  if (setUp) await page.evaluate(setUp, ...values);
  return page;
}

/** How many times `work`, in the page, waits for pixels from the GPU. */
async function readbacksOf(page, work, ...values) {
  await browser.startTracing(page, { categories: ['gpu'] });
  await page.evaluate(work, ...values);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  return traceEvents.filter(({ name }) => name === 'RasterImplementation::ReadbackImagePixels').length;
}

/** Runs in the page. From now on, it sums the bytes of what is put on an accelerated canvas from memory. */
function watchUploads() {
  const { prototype } = CanvasRenderingContext2D;
  const { drawImage, putImageData } = prototype;
  const isSoftware = (ctx) => ctx.getContextAttributes().willReadFrequently;
  globalThis.uploaded = 0;
  prototype.drawImage = function (image, ...numbers) {
    // All of a source is sent, however little of it is drawn.
    if (!isSoftware(this) && isSoftware(image.getContext('2d'))) globalThis.uploaded += 4 * image.width * image.height;
    drawImage.call(this, image, ...numbers);
  };
  prototype.putImageData = function (pixels, ...numbers) {
    const [, , , , width = pixels.width, height = pixels.height] = numbers;
    if (!isSoftware(this)) globalThis.uploaded += 4 * width * height;
    putImageData.call(this, pixels, ...numbers);
  };
}

test('the count sees a readback, so the canvas is accelerated', async (t) => {
  const page = await openPage(t);
  assert.equal(
    await readbacksOf(page, async () => void colorAt((await show((ctx) => ctx.fillRect(0, 0, 9, 9))).context, 0, 0)),
    1,
  );
});

test('squares under a pixel have their ink, in a cheap picture and in a large one', async (t) => {
  const inkOf = async (others) => {
    const picture = new Picture();
    for (let at = 0; at < 1000; at++)
      picture.context.fillRect(3.13 * (at % 100), 3.17 * Math.floor(at / 100), 0.7, 0.7);
    picture.context.translate(0, 100);
    scatter(picture.context, { count: others });
    const { data } = (await show((ctx) => picture.draw(ctx))).context.getImageData(0, 0, 400, 50);
    return data.reduce((sum, value, at) => (at % 4 === 3 ? sum + value / 255 : sum), 0);
  };
  for (const others of [0, 20_000]) {
    const ink = await (await openPage(t)).evaluate(inkOf, others);
    assert.ok(Math.abs(ink - 490) < 10, `${ink} with ${others} other shapes`);
  }
});

test('a sprite costs one readback, however often it is recorded', async (t) => {
  const page = await openPage(t);
  const record = () => {
    const [sprite, { context }] = [spriteOf(64), new Picture()];
    for (let index = 0; index < 100; index++) context.drawImage(sprite, index, 0);
  };
  assert.equal(await readbacksOf(page, record), 1);
});

for (const kind of ['sprite', 'pattern', "pattern of the element's"]) {
  test(`drawing a costly picture with a ${kind} reads nothing back, nor does a later one`, async (t) => {
    const page = await openPage(
      t,
      async (kind) => {
        const { context } = (globalThis.picture = new Picture());
        if (kind === 'sprite') context.drawImage(spriteOf(64), 0, 0);
        else {
          context.fillStyle = (kind === 'pattern' ? context : (await show()).context).createPattern(
            spriteOf(64),
            'repeat',
          );
          context.fillRect(0, 0, 400, 300);
        }
        scatter(context);
      },
      kind,
    );
    const draw = async () => {
      const el = await show((ctx) => picture.draw(ctx));
      for (const scale of [1.2, 20]) await el.zoomTo(scale).then(() => el.whenSettled());
      el.remove();
      const later = new Picture();
      scatter(later.context);
      await show((ctx) => later.draw(ctx));
    };
    assert.equal(await readbacksOf(page, draw), 0);
  });
}

for (const [isLow, alpha] of [false, true].flatMap((isLow) => [1, 0.5].map((alpha) => [isLow, alpha]))) {
  test(`frames of a picture that blends ${isLow ? 'low' : 'on top'}, at alpha ${alpha}, read nothing back`, async (t) => {
    const page = await openPage(t);
    const draw = async ([isLow, globalAlpha]) => {
      const picture = new Picture();
      if (!isLow) scatter(picture.context);
      Object.assign(picture.context, { globalCompositeOperation: 'multiply', fillStyle: 'yellow' });
      for (let x = 0; x < 300; x++) picture.context.fillRect(x, 250, 1, 9);
      picture.context.globalCompositeOperation = 'source-over';
      if (isLow) scatter(picture.context);
      globalThis.el = await show((ctx) => {
        Object.assign(ctx, { fillStyle: 'cyan' }).fillRect(0, 220, 400, 80);
        picture.draw(Object.assign(ctx, { globalAlpha }));
      });
      for (const step of [() => el.requestDraw(), () => el.panBy(7, 0), () => picture.context.fillRect(5, 5, 5, 5)]) {
        step();
        await el.whenSettled();
      }
    };
    assert.equal(await readbacksOf(page, draw, [isLow, alpha]), 0);
    assert.match(
      await page.evaluate(() => colorAt(el.context, 100, 255)),
      alpha < 1 ? /^0,255,12[78],255$/ : /^0,255,0,255$/,
    );
  });
}

test('a picture that is cached with a plain backdrop never gets an old frame for that', async (t) => {
  const page = await openPage(t, async () => {
    const picture = new Picture();
    Object.assign(picture.context, { globalCompositeOperation: 'multiply', fillStyle: '#808080' }).fillRect(
      0,
      220,
      50,
      50,
    );
    scatter(Object.assign(picture.context, { globalCompositeOperation: 'source-over' }));
    document.body.style.margin = 0;
    globalThis.el = await show((ctx) => {
      Object.assign(ctx, { fillStyle: 'white' }).fillRect(0, 0, 400, 300);
      picture.draw(ctx);
      ctx.bezierCurveTo(300, 250, 400, 250, 300, 290);
      ctx.fill();
    });
    el.use(new LayerStack()).add(new RasterLayer({ width: 400, height: 300 }));
  });
  for (let frame = 0; frame < 6; frame++) {
    await page.evaluate(() => el.whenSettled(el.requestDraw()));
    // A readback would change what is tested.
    const screenshot = await page.screenshot({ clip: { x: 25, y: 245, width: 1, height: 1 } });
    assert.equal((await sharp(screenshot).removeAlpha().raw().toBuffer()).join(), '128,128,128');
  }
});

test('a dab of the brush uploads its own area, and neither it nor a layer that fades reads anything back', async (t) => {
  const page = await openPage(t, async () => {
    globalThis.el = await show(undefined, { scale: 0.3 });
    globalThis.layer = el.use(new LayerStack()).add(new RasterLayer({ width: 2048, height: 2048, opacity: 0.9 }));
    await el.whenSettled();
  });
  await page.evaluate(watchUploads);
  const dab = async () => {
    layer.beginStroke({ size: 20 }).add({ x: 500, y: 500 });
    await el.whenSettled();
    layer.opacity = 1;
    await el.whenSettled();
  };
  assert.equal(await readbacksOf(page, dab), 0);
  const [uploaded, color] = await page.evaluate(() => [globalThis.uploaded, colorAt(el.context, 150, 150)]);
  assert.ok(uploaded > 0 && uploaded < 4 * 32 ** 2, `${uploaded} bytes`);
  assert.equal(color, '0,0,0,255');
});

test('at 3,840 by 2,160, a pan reuses its bitmaps, and neither it nor an edit uploads more than a little', async (t) => {
  const page = await openPage(t, async () => {
    globalThis.picture = new Picture();
    scatter(picture.context, { count: 40_000, width: 5000, height: 3000 });
    globalThis.el = await show((ctx) => picture.draw(ctx), { width: 3840, height: 2160, x: 300, y: 300 });
  });
  await page.evaluate(watchUploads);
  const { large, uploaded } = await page.evaluate(async () => {
    const [made, { createElement }] = [[], document];
    document.createElement = (tag) => made[made.push(createElement.call(document, tag)) - 1];
    for (let step = 0; step < 10; step++) {
      el.panBy(-21, -13);
      picture.replace('a', (ctx) => ctx.fillRect(900 + step, 900, 9, 9));
      await el.whenSettled();
    }
    return { large: made.filter(({ width, height }) => width * height > 2e6).length, uploaded: globalThis.uploaded };
  });
  assert.equal(large, 0);
  assert.ok(uploaded > 0 && uploaded < 4 * 3840 * 2160, `${uploaded} bytes`);
});

test('after a context loss, all is as before', async (t) => {
  const page = await openPage(t, async () => {
    const [cheap, costly] = [new Picture(), new Picture()];
    scatter(costly.context, { width: 90, height: 90 });
    for (const [{ context }, x] of [
      [cheap, 100],
      [costly, 200],
    ]) {
      context.drawImage(spriteOf(40), x, 0);
      Object.assign(context, { fillStyle: context.createPattern(spriteOf(40), 'repeat') }).fillRect(x, 50, 80, 40);
    }
    globalThis.el = await show((ctx) => [cheap, costly].forEach((picture) => picture.draw(ctx)), {
      bounds: '0 0 400 300',
    });
    el.append(document.createElement('far-minimap'));
    const stack = el.use(new LayerStack());
    stack.add(await ImageLayer.load(spriteOf(1024).toDataURL(), { y: 100, width: 90 }));
    stack.add(new ImageLayer(await createImageBitmap(spriteOf(40)), { x: 300, y: 0, width: 90, height: 90 }));
    stack.add(new TileLayer({ getTile: () => spriteOf(256), maxLevel: 0, x: 100, y: 100, width: 90, height: 90 }));
    for (const [x, resolution] of [
      [200, 1],
      [300, 8],
    ]) {
      const stroke = stack
        .add(new RasterLayer({ x, y: 100, width: 90, height: 90, resolution, opacity: 0.8 }))
        .beginStroke({ size: 60 });
      stroke.add({ x: x + 45, y: 145 });
      stroke.end();
    }
    await el.whenSettled();
    // This canvas shows that the loss was real.
    globalThis.witness = spriteOf(40);
    globalThis.minimapColor = () => {
      const canvas = el.firstChild.shadowRoot.querySelector('canvas');
      return canvas && colorAt(canvas.getContext('2d'), (canvas.width * 210) / 400, (canvas.height * 70) / 300);
    };
  });
  const PLACES = [45, 110, 210, 310].flatMap((x) => [10, 70, 145].map((y) => [x === 310 ? 345 : x, y]));
  const painted = () =>
    page.evaluate((places) => places.filter((at) => colorAt(el.context, ...at) !== '0,0,0,0').length, PLACES);
  assert.equal(await painted(), 11);
  const isMinimapDrawn = () => globalThis.minimapColor() === '255,0,0,255';
  await page.waitForFunction(isMinimapDrawn);
  const before = await page.evaluate(() => el.canvas.toDataURL());
  const restored = page.evaluate(
    () => new Promise((resolve) => globalThis.witness.addEventListener('contextrestored', () => resolve())),
  );
  await page.evaluate(() => {});
  await (await browser.newBrowserCDPSession()).send('Browser.crashGpuProcess');
  await restored;
  assert.equal(await page.evaluate(() => colorAt(globalThis.witness.getContext('2d'), 5, 5)), '0,0,0,0');
  await page.waitForFunction((expected) => el.canvas.toDataURL() === expected, before, { polling: 300 });
  await page.waitForFunction(isMinimapDrawn);
  assert.equal(await painted(), 11);
});
