import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import sharp from 'sharp';
import { build } from 'vite';
import { launchChromium } from '../tools/browsers.mjs';
import { writeGDS } from '../tools/gds-writer.mjs';
import { writePyramid } from '../tools/pyramids.mjs';
import { atRest, openFolder } from '../tools/serve.mjs';

await build({ logLevel: 'error' });
const browser = await launchChromium();
after(() => browser.close());

async function open(t, path, options) {
  const { page, problems } = await openFolder(t, browser, 'site', options);
  await page.goto(path, { waitUntil: 'networkidle' });
  await atRest(page);
  return { page, problems, picture: () => page.locator('far-canvas').last().screenshot() };
}

for (const path of [
  '',
  'map/',
  'solar/',
  'timeline/',
  'playground/',
  'viewer/',
  'painter/',
  'chip/',
  'chart/',
  'whiteboard/',
]) {
  test(`the demo at /${path} fits a phone, zooms, and loads nothing from the network`, async (t) => {
    const { page, problems, picture } = await open(t, path, {
      viewport: { width: 375, height: 740 },
      colorScheme: 'dark',
    });
    await page.locator('far-canvas').last().hover();
    const before = await picture();
    await page.mouse.wheel(0, -240);
    await atRest(page);
    assert.equal(before.equals(await picture()), false);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
    assert.deepEqual(problems, []);
  });
}

test('in the comparison, only the plain canvas changes with distance', async (t) => {
  const { page } = await open(t, '');
  const inks = [];
  for (const name of ['0', '1e15']) {
    await page.getByRole('button', { name, exact: true }).click();
    await atRest(page);
    inks.push(
      await page.evaluate(() =>
        [document.querySelector('#left canvas'), document.querySelector('#right').canvas].map(
          (canvas) =>
            canvas
              .getContext('2d')
              .getImageData(0, 0, canvas.width, canvas.height)
              .data.filter((value, at) => at % 4 === 3 && value > 127).length,
        ),
      ),
    );
  }
  const [[plainNear, farNear], [plainFar, farFar]] = inks;
  assert.ok(
    farNear > 5000 && Math.abs(plainNear / farNear - 1) < 0.01 && Math.abs(farFar / farNear - 1) < 0.01,
    String(inks),
  );
  assert.ok(plainFar < plainNear / 2, String(inks));
});

test('the chip names what is under the pointer, and its switches hide layers', async (t) => {
  const { page, problems } = await open(t, 'chip/');
  const layerUnderPointer = async () => {
    await page.locator('far-canvas').hover();
    await atRest(page);
    return /^(CORE|CACHE) \d+( › \w+ \d+){3} › (.+)$/.exec(await page.locator('.readout').textContent())?.[3];
  };
  await page.evaluate(() => document.querySelector('far-canvas').setView({ center: { x: 1e6, y: 1e6 }, scale: 5e-4 }));
  assert.equal(await layerUnderPointer(), 'via');
  await page.getByLabel('via').click();
  assert.equal(await layerUnderPointer(), 'metal 2');
  assert.deepEqual(problems, []);
});

test('the chip opens a GDSII file that is picked or dropped, and says why it cannot open another', async (t) => {
  const { page, problems } = await open(t, 'chip/');
  const XY = [0, 0, 1000, 0, 1000, 500, 0, 500, 0, 0];
  const cells = {
    TOP: [
      ['AREF', { SNAME: 'BOX', COLROW: [3, 2], XY: [0, 0, 6000, 0, 0, 4000] }],
      ['SREF', { SNAME: 'BOX', STRANS: -0x8000, MAG: 2, ANGLE: 90, XY: [8000, 0] }],
      [
        'PATH',
        { LAYER: 10, DATATYPE: 0, PATHTYPE: 4, WIDTH: 200, BGNEXTN: 500, ENDEXTN: 0, XY: [1000, 5000, 8000, 5000] },
      ],
      ['TEXT', { LAYER: 3, TEXTTYPE: 0, XY: [0, 0], STRING: 'pin' }],
    ],
    BOX: [['BOUNDARY', { LAYER: 2, DATATYPE: 20, XY }]],
  };
  const file = writeGDS(cells);
  const statusOf = async (name) => {
    const status = page.getByRole('status').filter({ hasText: new RegExp(`^${name}`) });
    return (await status.textContent()).slice(name.length);
  };
  const pick = (name, buffer) =>
    page
      .locator('[type=file]')
      .setInputFiles({ name, buffer, mimeType: '' })
      .then(() => statusOf(name));
  const foundAt = async (x, y) => {
    await atRest(page);
    const el = page.locator('far-canvas');
    await el.hover({ position: await el.evaluate((one, point) => one.toScreen(point), { x, y }) });
    await atRest(page);
    return page.locator('.readout').textContent();
  };

  assert.match(await pick('picked', file), /^: 2 cells and 2 layers/);
  assert.deepEqual(await page.locator('.tools label').allTextContents(), ['2/20', '10/0']);
  assert.equal(await foundAt(4500, 2250), 'TOP › BOX › 2/20');
  assert.equal(await foundAt(8500, 1800), 'TOP › BOX › 2/20');
  assert.equal(await foundAt(600, 5000), 'TOP › 10/0');
  assert.equal(await foundAt(8300, 5000), '');

  for (const [at, [bytes, cause]] of [
    [Buffer.alloc(0), /empty/],
    [Buffer.from('%SEMI-OASIS\r\n'), /OASIS/],
    [Buffer.from('<html>'), /does not begin as a GDSII file/],
    [file.subarray(0, 200), /cut short/],
    [gzipSync(file).subarray(0, 60), /gzip/],
    [writeGDS({ TOP: cells.TOP }), /does not define: BOX/],
    [writeGDS({ A: [['SREF', { SNAME: 'A', XY: [0, 0] }]] }), /itself/],
    [writeGDS({ A: [] }), /no shapes/],
  ].entries())
    assert.match(await pick(`bad ${at}`, bytes), cause);
  assert.equal(await foundAt(600, 5000), 'TOP › 10/0', 'the last file stays');

  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'dropped'));
      return transfer;
    },
    [...gzipSync(writeGDS({ BOX: cells.BOX }))],
  );
  await page.dispatchEvent('far-canvas', 'drop', { dataTransfer });
  assert.match(await statusOf('dropped'), /^: 1 cell and 1 layer/);
  assert.equal(await foundAt(500, 250), 'BOX › 2/20');
  assert.deepEqual(problems, []);
});

test('the map turns into a choropleth, and back', async (t) => {
  const { page } = await open(t, 'map/');
  const toggled = async () => {
    await page.getByLabel('Colour by area').click();
    await atRest(page);
    return page.evaluate(() => {
      const el = document.querySelector('far-canvas');
      const { x, y } = el.toScreen({ x: 1.3e10, y: -1.05e10 });
      return el.context.getImageData(x, y, 1, 1).data[2];
    });
  };
  assert.ok((await toggled()) < 100, 'Russia is dark orange');
  assert.ok((await toggled()) > 150, 'Russia is pale');
});

test('the whiteboard selects, drags, deletes, undoes, saves and exports', async (t) => {
  const { page, problems } = await open(t, 'whiteboard/', { hasTouch: true });
  const el = page.locator('far-canvas');
  const press = (name) => page.getByRole('button', { name }).click();
  const box = await el.boundingBox();
  const drag = async (from, to) => {
    await page.mouse.move(box.x + from[0], box.y + from[1]);
    await page.mouse.down();
    await page.mouse.move(box.x + to[0], box.y + to[1], { steps: 4 });
    await page.mouse.up();
  };
  const firstCards = async () => {
    const boxes = await page
      .locator('far-selection')
      .evaluate(({ picture }) => [0, 1, 2].map((id) => picture.boundsOf(id)));
    return boxes.map((box) => (box ? [box.x - 1e12, box.y - 1e12].join() : null));
  };

  await drag([60, 50], [90, 70]);
  await el.press('Shift+ArrowRight');
  await el.press('Escape');
  assert.deepEqual(await firstCards(), ['60,40', '195,20', '370,20']);

  await page.keyboard.down('Shift');
  await drag([188, 100], [400, 40]);
  await page.keyboard.up('Shift');
  await press('Delete');
  assert.deepEqual(await firstCards(), ['60,40', null, null]);
  await press('Undo');
  await press('Undo');
  assert.deepEqual(await firstCards(), ['50,40', '195,20', '370,20']);
  await press('Redo');

  await page.touchscreen.tap(box.x + 400, box.y + 50);
  await el.press('Delete');
  await press('Save');
  await page.reload();
  await atRest(page);
  assert.deepEqual(await firstCards(), ['60,40', '195,20', null]);

  const [download] = await Promise.all([page.waitForEvent('download'), press('PNG')]);
  assert.equal(readFileSync(await download.path()).readUInt32BE(16), 2400);
  const [vectors] = await Promise.all([page.waitForEvent('download'), press('SVG')]);
  const text = readFileSync(await vectors.path(), 'utf8');
  assert.deepEqual(
    [1, 2, 3].map((card) => text.includes(`>Card ${card}<`)),
    [true, true, false],
  );

  await page.evaluate(() => (localStorage.whiteboard = JSON.stringify({ cards: [null, { x: 1e12 + 7, y: 1e12 }] })));
  await page.reload();
  await atRest(page);
  assert.deepEqual(await firstCards(), [null, '7,0', '370,20']);
  assert.deepEqual(problems, []);
});

test('the charts follow their data together, share a crosshair, and save their axes', async (t) => {
  const { page, problems } = await open(t, 'chart/');
  const charts = page.locator('far-canvas');
  const read = () =>
    charts.evaluateAll((all) => all.map((el) => ({ ...el.view, isLive: el.matches(':state(following)') })));
  const [first] = await read();
  await page.waitForFunction((x) => document.querySelector('far-canvas').x > x, first.x);
  await charts.last().hover();
  await page.mouse.wheel(0, -300);
  await atRest(page);
  const zoomed = await read();
  assert.ok(Math.abs(zoomed[0].scale / first.scale - 4) < 1e-9);
  assert.deepEqual(
    zoomed.map(({ exactX, isLive }) => [exactX, isLive]),
    Array(3).fill([zoomed[0].exactX, false]),
  );
  const values = await page.locator('far-crosshair [part=value]').allTextContents();
  assert.deepEqual(
    values.map((text) => /^[\d.,]+ (\w+)$/.exec(text)?.[1] ?? text),
    ['V', 'A', 'Pa'].flatMap((unit) => [values[0], unit]),
  );

  await page.getByRole('button', { name: 'Go live' }).click();
  await atRest(page);
  assert.deepEqual(
    (await read()).map(({ isLive }) => isLive),
    [true, true, true],
  );

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Save as PNG' }).click(),
  ]);
  // The lower half of the last time ruler holds nothing but its labels.
  const image = sharp(await download.path());
  const { width, height } = await image.metadata();
  const strip = await image
    .extract({ left: 0, top: height - 30, width, height: 30 })
    .greyscale()
    .raw()
    .toBuffer();
  assert.ok(strip.filter((level) => level < 100).length > 500);
  assert.deepEqual(problems, []);
});

test('a demo links to its source', async (t) => {
  const { page } = await open(t, 'solar/');
  await page.getByRole('link', { name: 'Source' }).click();
  await page.getByText("addEventListener('draw'").waitFor();
  assert.match(page.url(), /source/);
});

test('the viewer opens each kind of descriptor by its address', async (t) => {
  const { page, problems } = await open(t, 'viewer/');
  const hasInk = (el) => el.context.getImageData(el.size.width / 2, el.size.height / 2, 1, 1).data[3] === 255;
  const addresses = await page.locator('option').evaluateAll((options) => options.map(({ value }) => value));
  for (const [layout, file] of [
    ['iiif1', 'image/info.json'],
    ['tilejson', 'tiles.json'],
    ['tms', 'tilemapresource.xml'],
    ['google', 'image/0/0/0.png'],
  ]) {
    const folder = await writePyramid(layout, 1100, 700);
    await page.route(`**/own/${layout}/**`, (route) =>
      route.fulfill({
        path: route
          .request()
          .url()
          .replace(RegExp(`.*/own/${layout}`), folder),
      }),
    );
    addresses.push(`own/${layout}/${file}`);
  }
  for (const address of addresses) {
    await page.getByLabel('Address').fill(address);
    await page.keyboard.press('Enter');
    await atRest(page);
    assert.equal(await page.locator('far-tiles').evaluate(({ src }) => src), address);
    assert.ok(await page.locator('far-canvas').evaluate(hasInk), address);
  }
  assert.deepEqual(problems, []);
});

test('the viewer turns the pages of a manifest, and has brightness and contrast', async (t) => {
  const { page, problems, picture } = await open(t, 'viewer/');
  const stats = async () => (await sharp(await atRest(page).then(picture)).stats()).channels[0];
  const width = () => page.locator('far-tiles').evaluate(({ layer }) => layer.bounds.width);
  await page.getByLabel('Sample').selectOption('IIIF manifest');
  await page.getByText('Page 1 of 3').waitFor();
  const first = await width();
  await page.getByRole('button', { name: 'Next' }).click();
  await page.getByText('Page 2 of 3').waitFor();
  assert.notEqual(await width(), first);

  const plain = await stats();
  await page.getByLabel('Brightness').fill('0.5');
  assert.ok((await stats()).mean < plain.mean - 20);
  await page.getByLabel('Brightness').fill('1');
  await page.getByLabel('Contrast').fill('0.2');
  assert.ok((await stats()).mean < plain.mean - 10);
  assert.deepEqual(problems, []);
});
