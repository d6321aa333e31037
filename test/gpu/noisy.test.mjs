// In Firefox with `privacy.resistFingerprinting`, which answers every readback with noise. Screenshots show the truth.
/* global Picture, LayerStack, RasterLayer, canvasOf, colorAt, show, spriteOf, toSVG */
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import puppeteer from 'puppeteer-core';
import sharp from 'sharp';
import { firefoxOptions } from '../tools/browsers.mjs';
import { SCRIPT } from './script.mjs';

const browser = await puppeteer.launch(firefoxOptions({ 'privacy.resistFingerprinting': true }));
after(() => browser.close());

async function openPage(t) {
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.setContent('<body style="margin: 0; background: white">');
  await page.addScriptTag({ content: SCRIPT });
  return page;
}

/** The colours in a rectangle of the page. */
async function colorsIn(page, left, top, width, height) {
  const pixels = await sharp(await page.screenshot())
    .extract({ left, top, width, height })
    .removeAlpha()
    .raw()
    .toBuffer();
  return [...new Set(Array.from({ length: width * height }, (_, at) => pixels.subarray(3 * at, 3 * at + 3).join()))];
}

test('readbacks are noise here', async (t) => {
  const read = () => colorAt(spriteOf(8).getContext('2d'), 0, 0);
  assert.notEqual(await (await openPage(t)).evaluate(read), '255,0,0,255');
});

test('a brush stroke is a line, which can be read and undone', async (t) => {
  const page = await openPage(t);
  const color = await page.evaluate(async () => {
    const el = await show();
    const layer = el.use(new LayerStack()).add(new RasterLayer({ width: 400, height: 300 }));
    const paint = (color, y) => {
      const stroke = layer.beginStroke({ color, size: 10 });
      for (const x of [20, 100, 180]) stroke.add({ x, y });
      return stroke;
    };
    paint('crimson', 50).end();
    paint('black', 60).cancel();
    await el.whenSettled();
    return layer.colorAt({ x: 100, y: 50 });
  });
  assert.equal(color, '#dc143c');
  assert.deepEqual(await colorsIn(page, 20, 47, 160, 6), ['220,20,60']);
  assert.deepEqual(await colorsIn(page, 0, 56, 200, 40), ['255,255,255']);
});

test('recorded canvases, and small placements, look right', async (t) => {
  const page = await openPage(t);
  await page.evaluate(async () => {
    const [picture, cell, sheet] = [new Picture(), new Picture(), canvasOf(20).getContext('2d')];
    for (const [at, fillStyle] of ['red', 'blue'].entries()) {
      Object.assign(sheet, { fillStyle }).fillRect(0, 0, 20, 20);
      picture.context.drawImage(sheet.canvas, 20 * at, 0);
    }
    cell.context.fillStyle = 'teal';
    for (let at = 0; at < 100; at++) cell.context.fillRect(2 * (at % 10), 2 * Math.floor(at / 10), 2, 2);
    for (let at = 0; at < 200; at++) {
      picture.context.setTransform(1, 0, 0, 1, 20 * (at % 20), 20 + 20 * Math.floor(at / 20));
      cell.draw(picture.context);
    }
    await show((ctx) => picture.draw(ctx));
  });
  assert.deepEqual(await colorsIn(page, 0, 0, 40, 20), ['255,0,0', '0,0,255']);
  assert.deepEqual(await colorsIn(page, 0, 20, 400, 200), ['0,128,128']);
});

test('placements of a pixel or so have their colour', async (t) => {
  const page = await openPage(t);
  await page.evaluate(async () => {
    const [picture, cell] = [new Picture(), new Picture()];
    cell.context.fillStyle = 'rgb(0 128 128 / 0.2)';
    for (let at = 0; at < 25; at++) cell.context.fillRect((at % 5) / 5, Math.floor(at / 5) / 5, 0.2, 0.2);
    for (let at = 0; at < 10_000; at++) {
      picture.context.setTransform(1, 0, 0, 1, at % 100, Math.floor(at / 100));
      cell.draw(picture.context);
    }
    await show((ctx) => picture.draw(ctx));
  });
  // Squares in one pixel count as lying at random, which makes an alpha of about 0.19, over white.
  for (const color of await colorsIn(page, 0, 0, 100, 100)) {
    const [red, green, blue] = color.split(',').map(Number);
    assert.ok(Math.abs(red - 207) < 4 && Math.abs(green - 231) < 4 && green === blue, color);
  }
});

test('a sprite that is recorded a thousand times takes only a few canvases', async (t) => {
  const count = await (
    await openPage(t)
  ).evaluate(async () => {
    const [picture, sprite, { createElement }] = [new Picture(), spriteOf(16), document];
    let made = 0;
    document.createElement = (tag) => ++made && createElement.call(document, tag);
    for (let at = 0; at < 1000; at++) picture.context.drawImage(sprite, at % 380, 0);
    await show((ctx) => picture.draw(ctx));
    return made;
  });
  assert.ok(count > 0 && count < 30, `${count} canvases`);
});

test('an export that needs pixels says why it cannot have them, and one that does not works', async (t) => {
  const outcomes = await (
    await openPage(t)
  ).evaluate(async () => {
    const [plain, withImage] = [
      await show((ctx) => ctx.fillRect(0, 0, 9, 9)),
      await show((ctx) => ctx.drawImage(spriteOf(8), 0, 0)),
    ];
    const exports = [
      plain.toBlob(),
      plain.toBlob({ type: 'image/jpeg' }),
      new RasterLayer({ width: 9, height: 9 }).toBlob(),
      toSVG(withImage),
      toSVG(plain),
      plain.toCanvas(),
    ];
    return Promise.all(
      exports.map((result) =>
        result.then(
          () => 'works',
          ({ message }) => message,
        ),
      ),
    );
  });
  for (const message of outcomes.slice(0, 4)) assert.match(message, /noise.*fingerprinting/);
  assert.deepEqual(outcomes.slice(4), ['works', 'works']);
});
