// dist/cdn in a browser, with no bundler and no import map.
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { colorAt } from '../support/pyramid-image.js';
import { launchChromium } from '../tools/browsers.mjs';
import { writePyramid } from '../tools/pyramids.mjs';
import { atRest, openFolder } from '../tools/serve.mjs';

const [WIDTH, HEIGHT] = [600, 400];
const [CONTROLS, LAYERS] = ['controls', 'layers'].map((kind) =>
  readdirSync(`dist/cdn/${kind}`).flatMap((file) => `${kind}/${file}`.match(/.*(?=\.js$)/) ?? []),
);

const folder = mkdtempSync(join(tmpdir(), 'far-canvas-cdn-'));
cpSync('dist/cdn', join(folder, 'cdn'), { recursive: true });
const browser = await launchChromium();
after(() => browser.close().then(() => rmSync(folder, { recursive: true })));

/** Opens a page with a script tag for each entry. `chunks` fills with the name of each shared file that it fetches. */
async function open(t, entries, markup = '', prepare) {
  const scripts = entries.map((entry) => `<script type="module" src="cdn/${entry}.js"></script>`);
  writeFileSync(join(folder, 'index.html'), `<!doctype html>${markup}${scripts.join('')}`);
  const { page, problems } = await openFolder(t, browser, folder);
  const chunks = [];
  page.on('request', (request) => chunks.push(...(/chunks\/(.*)-.{8}\.js/.exec(request.url())?.slice(1) ?? [])));
  await prepare?.(page);
  await page.goto('/');
  return { page, problems, chunks };
}

const pixelAt = (page, x, y) =>
  page.locator('far-canvas').evaluate((el, at) => [...el.context.getImageData(...at, 1, 1).data], [x, y]);

for (const entry of ['far-canvas', 'context', 'layers', 'svg', 'controls', ...CONTROLS, ...LAYERS]) {
  test(`${entry}.js loads by itself, and exports what a bundler gets`, async (t) => {
    const { page, problems } = await open(t, [entry]);
    const names = await page.evaluate(async (path) => Object.keys(await import(path)), `/cdn/${entry}.js`);
    assert.deepEqual(names, Object.keys(await import(entry === 'far-canvas' ? entry : `far-canvas/${entry}`)));
    assert.deepEqual(problems, []);
  });
}

test('every control has a file of its own', async () => {
  assert.equal(CONTROLS.length, Object.keys(await import('far-canvas/controls')).length);
});

test('every layer is in one file of its own, as the same class', async (t) => {
  const { page } = await open(t, []);
  const names = await page.evaluate(async (entries) => {
    const [all, ...singles] = await Promise.all(['layers', ...entries].map((entry) => import(`/cdn/${entry}.js`)));
    return singles.flatMap((single) => Object.keys(single).filter((name) => single[name] === all[name]));
  }, LAYERS);
  assert.deepEqual(names.sort(), Object.keys(await import('far-canvas/layers')));
});

test('a picture draws without the code of any other layer', async (t) => {
  const { page, problems, chunks } = await open(t, ['far-canvas'], '<far-canvas x="1e12"></far-canvas>');
  await page.locator('far-canvas').evaluate(async (el) => {
    const picture = new (await import('/cdn/layers/picture.js')).Picture();
    picture.context.fillRect(1e12 + 20, 50, 10, 10);
    el.addEventListener('draw', () => picture.draw(el.context));
  });
  await atRest(page);
  assert.deepEqual([(await pixelAt(page, 19, 55))[3], (await pixelAt(page, 20, 55))[3]], [0, 255]);
  const ofPictures = ['channels', 'layer', 'picture', 'player', 'replay-state', 'tag-search'];
  assert.deepEqual(chunks.toSorted(), ['context', 'element', 'path', ...ofPictures].sort());
  assert.deepEqual(problems, []);
});

test('each entry names all its chunks, so that none waits for another', async (t) => {
  const { chunks } = await open(t, ['controls/selection']);
  const named = readFileSync('dist/cdn/controls/selection.js', 'utf8').matchAll(/chunks\/([^"]*)-.{8}\.js/g);
  assert.deepEqual(chunks.toSorted(), [...named].map(([, name]) => name).sort());
});

test('the element fetches no layer and no control, and needs no Trusted Types policy', async (t) => {
  const policy = "default-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'";
  const markup = `<meta http-equiv="Content-Security-Policy" content="${policy}">
    <far-canvas x="1e12"><far-anchor x="1e12">An anchor</far-anchor></far-canvas>`;
  const { page, problems, chunks } = await open(t, ['far-canvas'], markup);
  await page
    .locator('far-canvas')
    .evaluate((el) => el.addEventListener('draw', () => el.context.fillRect(1e12 + 20, 50, 10, 10)));
  await atRest(page);
  assert.deepEqual([(await pixelAt(page, 19, 55))[3], (await pixelAt(page, 20, 55))[3]], [0, 255]);
  assert.deepEqual(chunks.toSorted(), ['context', 'element', 'path']);
  assert.deepEqual(problems, []);
});

test('files that are loaded one after another share one library', async (t) => {
  const markup = '<far-canvas x="1e12"><far-selection></far-selection></far-canvas>';
  const { page, problems, chunks } = await open(t, ['controls/selection'], markup);
  await page.evaluate(async () => {
    const { Picture } = await import('/cdn/layers.js');
    const { FarPath2D } = await import('/cdn/far-canvas.js');
    const [el, selection] = document.querySelectorAll('far-canvas, far-selection');
    const picture = new Picture();
    picture.replace('box', (ctx) => ctx.fill(new FarPath2D('M1000000000020 20 h40 v40 h-40 z')));
    el.addEventListener('draw', () => picture.draw(el.context));
    selection.picture = picture;
  });
  await atRest(page);
  await page.locator('far-canvas').click({ position: { x: 40, y: 40 } });
  assert.deepEqual(await page.locator('far-selection').evaluate(({ selected }) => selected), ['box']);
  const svg = await page.locator('far-canvas').evaluate(async (el) => (await import('/cdn/svg.js')).toSVG(el));
  assert.match(svg, /<path d="M20 20/);
  assert.deepEqual(chunks, [...new Set(chunks)]);
  assert.deepEqual(problems, []);
});

test('a picture draws in a worker', async (t) => {
  const { page } = await open(t, []);
  writeFileSync(
    join(folder, 'worker.js'),
    `import { far } from './cdn/context.js';
    import { Picture } from './cdn/layers.js';
    const [picture, ctx] = [new Picture(), far(new OffscreenCanvas(9, 9), { x: 1e15 }).getContext('2d')];
    picture.context.fillRect(1e15 + 1, 0, 1, 1);
    picture.draw(ctx);
    postMessage([...ctx.getImageData(0, 0, 3, 1).data].filter((_, at) => at % 4 === 3));`,
  );
  const alphas = await page.evaluate(
    () =>
      new Promise((resolve, reject) =>
        Object.assign(new Worker('worker.js', { type: 'module' }), {
          onmessage: ({ data }) => resolve(data),
          onerror: reject,
        }),
      ),
  );
  assert.deepEqual(alphas, [0, 255, 0]);
});

async function openViewer(t, layout, descriptor, prepare) {
  cpSync(await writePyramid(layout, WIDTH, HEIGHT), join(folder, layout), { recursive: true });
  const markup = `<far-canvas width="${WIDTH}" height="${HEIGHT}">
    <far-tiles src="${layout}/${descriptor}"></far-tiles><far-buttons></far-buttons></far-canvas>`;
  return open(t, ['controls/tiles', 'controls/buttons'], markup, prepare);
}

async function assertShowsImage(page) {
  await page.waitForFunction(() => document.querySelector('far-tiles').layer);
  await atRest(page);
  const pixel = await pixelAt(page, 310, 270);
  assert.ok(
    [...colorAt(310, 270), 255].every((channel, at) => Math.abs(channel - pixel[at]) <= 4),
    `${pixel}`,
  );
}

test('a Deep Zoom viewer fetches no other format, and its buttons work', async (t) => {
  const { page, problems, chunks } = await openViewer(t, 'dz', 'image.dzi');
  await assertShowsImage(page);
  await page.getByRole('button', { name: 'Zoom in' }).click();
  await atRest(page);
  assert.equal(await page.locator('far-canvas').evaluate(({ scale }) => scale), 2);
  assert.deepEqual(chunks.toSorted(), 'buttons context control element images layer tile-layer tiles'.split(' '));
  assert.deepEqual(problems, []);
});

for (const [layout, descriptor] of [
  ['iiif1', 'image/info.json'],
  ['zoomify', 'image/ImageProperties.xml'],
  ['tms', 'tilemapresource.xml'],
]) {
  test(`a viewer fetches the code for ${layout} when it needs it`, async (t) => {
    const { page, chunks } = await openViewer(t, layout, descriptor);
    await assertShowsImage(page);
    assert.equal(chunks.at(-1), 'tile-formats');
  });
}

test('if that code cannot be fetched, the viewer says so, and a reload mends it', async (t) => {
  const { page } = await openViewer(t, 'zoomify', 'image/ImageProperties.xml', (opened) =>
    opened.route(/tile-formats/, (route) => route.abort(), { times: 1 }),
  );
  assert.match(await page.locator('[part=error]').textContent(), /ImageProperties\.xml: .*tile-formats/);
  await page.locator('far-tiles').evaluate((tiles) => tiles.reload());
  await assertShowsImage(page);
});
