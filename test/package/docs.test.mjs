// The manual's examples: HTML runs, TypeScript type-checks against the built package, and framework code is the tested apps'.
import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { after, test } from 'node:test';
import sharp from 'sharp';
import { launchChromium } from '../tools/browsers.mjs';
import { pmtilesOf } from '../tools/pmtiles-writer.mjs';
import { atRest, openFolder } from '../tools/serve.mjs';

const FOLDER = 'dist/examples';
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
await sharp({ create: { width: 1000, height: 600, channels: 3, background: 'teal' } })
  .png()
  .tile()
  .toFile(`${FOLDER}/slide`);

/** Red and blue halves, side by side. */
const halves = (width, height) =>
  sharp({ create: { width: width >> 1, height, channels: 3, background: 'red' } }).extend({
    right: width - (width >> 1),
    background: 'blue',
  });
await halves(2049, 1100).tiff({ tile: true, pyramid: true, compression: 'deflate' }).toFile(`${FOLDER}/scan.tif`);
const mapTiles = [0, 1, 2, 3].map(async (at) => {
  const image = sharp({ create: { width: 256, height: 256, channels: 3, background: at % 2 ? 'blue' : 'red' } });
  return { z: 1, x: at % 2, y: at >> 1, data: await image.png().toBuffer() };
});
writeFileSync(`${FOLDER}/map.pmtiles`, pmtilesOf(await Promise.all(mapTiles)));

const browser = await launchChromium();
after(() => browser.close().then(() => rmSync(FOLDER, { recursive: true })));

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const examples = pages.flatMap((page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, code], index) => ({
    page,
    language,
    code,
    name: `${page.replace(/\W/g, '-')}-${index}`,
  })),
);
const isFromApp = ({ page, language }) => page === 'docs/frameworks.md' && language !== 'sh';
const inLanguage = (language) => examples.filter((example) => example.language === language && !isFromApp(example));

test('the TypeScript examples type-check', () => {
  const given =
    "import 'far-canvas';\ndeclare global { const el: HTMLElementTagNameMap['far-canvas']; const canvas: HTMLCanvasElement; }\n";
  const files = [{ name: 'given', code: given }, ...inLanguage('ts')].map(({ name, code }) => {
    writeFileSync(`${FOLDER}/${name}.ts`, `${code}\nexport {};\n`);
    return `${FOLDER}/${name}.ts`;
  });
  assert.ok(files.length > 10);
  const options = ['--ignoreConfig', '--noEmit', '--strict', '--target', 'es2022', '--module', 'nodenext'];
  const { status, stdout } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', ...options, ...files], {
    encoding: 'utf8',
  });
  assert.equal(status, 0, stdout);
});

for (const { page: source, name, code } of inLanguage('html')) {
  test(`the page in ${source} runs and shows something (${name})`, async (t) => {
    const html = code.replace(/<script type="module">(.*?)<\/script>/s, (_, contents) => {
      buildSync({ stdin: { contents, resolveDir: '.' }, bundle: true, format: 'esm', outfile: `${FOLDER}/${name}.js` });
      return `<script type="module" src="${name}.js"></script>`;
    });
    writeFileSync(`${FOLDER}/${name}.html`, `<!doctype html><meta charset="utf-8">${html}`);
    const { page, problems } = await openFolder(t, browser, FOLDER);
    await page.goto(`${name}.html`);
    await atRest(page);
    const isShowing = (el) =>
      el.context.getImageData(0, 0, 500, 150).data.some(Boolean) || !!el.querySelector('far-anchor[style*=matrix]');
    // Live data takes a moment to arrive.
    await page.waitForFunction(isShowing, await page.locator('far-canvas').first().elementHandle());
    assert.deepEqual(problems, []);
  });
}

for (const [file, width, height] of [
  ['map.pmtiles', 256, 256],
  ['scan.tif', 2049, 1100],
]) {
  test(`the recipe for ${file} shows it in place, up to its corners`, async (t) => {
    const { name } = examples.find(({ code }) => code.includes(file));
    const { page, problems } = await openFolder(t, browser, FOLDER);
    await page.goto(`${name}.html`, { waitUntil: 'networkidle' });
    const colorAt = (view) =>
      page.locator('far-canvas').evaluate(async (el, given) => {
        await el.setView(given);
        await el.whenSettled();
        return [...el.context.getImageData(el.size.width / 2, el.size.height / 2, 1, 1).data];
      }, view);
    for (const scale of [0.2, 0.5, 2]) {
      const inset = 3 / scale;
      for (const [x, y, color] of [
        [inset, inset, [255, 0, 0, 255]],
        [width / 2 - inset, height - inset, [255, 0, 0, 255]],
        [width / 2 + inset, inset, [0, 0, 255, 255]],
        [width - inset, height - inset, [0, 0, 255, 255]],
        [width + inset, height - inset, [0, 0, 0, 0]],
      ])
        assert.deepEqual(await colorAt({ center: { x, y }, scale }), color, `${x}, ${y} at a scale of ${scale}`);
    }
    assert.deepEqual(problems, []);
  });
}

test('the chart is built in 30 lines', () => {
  const { code } = examples.find(({ page }) => page === 'docs/start.md');
  assert.match(code, /follow="x"/);
  assert.ok(code.trimEnd().split('\n').length <= 30);
});

test('the editor is built in 20 lines, and has handles and undo', async (t) => {
  const { code, name } = examples.find(({ page, code }) => page === 'docs/start.md' && code.includes('far-selection'));
  assert.ok(code.trimEnd().split('\n').length <= 20);
  const { page } = await openFolder(t, browser, FOLDER);
  await page.goto(`${name}.html`);
  const width = () => page.locator('far-selection').evaluate(({ picture }) => Math.round(picture.boundsOf(101).width));
  await page.locator('far-canvas').click({ position: { x: 80, y: 65 } });
  const { x, y } = await page.locator('[part~=bottom-right]').boundingBox();
  await page.mouse.move(x + 12, y + 12);
  await page.mouse.down();
  await page.mouse.move(x + 43, y + 12, { steps: 3 });
  await page.mouse.up();
  assert.equal(await width(), 70);
  await page.getByRole('button').click();
  assert.equal(await width(), 40);
});

test('the framework examples are excerpts from the consumer apps', () => {
  const squeezed = (text) => text.replace(/\s+/g, '');
  const files = readdirSync('test/consumers', { recursive: true }).filter((path) => /\/.*\./.test(path));
  const apps = files.map((path) => squeezed(readFileSync(`test/consumers/${path}`, 'utf8')));
  const excerpts = examples.filter(isFromApp);
  assert.ok(excerpts.length >= 5);
  for (const { code } of excerpts)
    assert.ok(
      apps.some((app) => app.includes(squeezed(code))),
      code,
    );
});
