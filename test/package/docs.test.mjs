// The manual's examples, against the built package. Pages run, with a bundler and without. TypeScript type-checks and
// runs, the reference's included. Framework code is the tested apps'.
import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after, test } from 'node:test';
import sharp from 'sharp';
import { launchChromium } from '../tools/browsers.mjs';
import { pmtilesOf } from '../tools/pmtiles-writer.mjs';
import { atRest, openFolder } from '../tools/serve.mjs';
import { assertTypeChecks } from '../tools/type-check.mjs';

const FOLDER = 'dist/examples';
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
for (const path of ['dist/cdn', 'dist/far-canvas.min.js']) cpSync(path, `${FOLDER}/${path}`, { recursive: true });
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
await halves(400, 300).png().toFile(`${FOLDER}/plan.png`);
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

const importsOf = async (entry) => `import { ${Object.keys(await import(entry))} } from '${entry}';\n`;
const EVERY_IMPORT = (await Promise.all(['far-canvas', 'far-canvas/layers', 'far-canvas/svg'].map(importsOf))).join('');

/** The reference's examples leave out their imports. */
const scripts = inLanguage('ts').map((example) => ({
  ...example,
  code: `${example.page === 'docs/reference.md' ? EVERY_IMPORT : ''}${example.code}\nexport {};\n`,
}));

const withBundler = (html, name) =>
  html.replace(/<script type="module">(.*?)<\/script>/s, (_, contents) => {
    buildSync({
      stdin: { contents, loader: 'ts', resolveDir: '.' },
      bundle: true,
      format: 'esm',
      outfile: `${FOLDER}/${name}.js`,
    });
    return `<script type="module" src="${name}.js"></script>`;
  });

async function openPage(t, name, html) {
  writeFileSync(
    `${FOLDER}/${name}.html`,
    html.startsWith('<!doctype') ? html : `<!doctype html><meta charset="utf-8">${html}`,
  );
  const { page, problems } = await openFolder(t, browser, FOLDER);
  await page.goto(`${name}.html`);
  await atRest(page);
  return { page, problems };
}

test('the TypeScript examples type-check', () => {
  const given = `import 'far-canvas/controls';
    declare global {
      const el: HTMLElementTagNameMap['far-canvas'], ctx: typeof el.context, canvas: HTMLCanvasElement;
      const picture: import('far-canvas/layers').Picture;
    }`;
  const files = [{ name: 'given', code: given }, ...scripts].map(({ name, code }) => {
    writeFileSync(`${FOLDER}/${name}.ts`, code);
    return `${FOLDER}/${name}.ts`;
  });
  assert.ok(files.length > 10);
  assertTypeChecks(files);
});

/** What the manual says that its short examples are given. */
const GIVEN = `import 'far-canvas/controls';
  import * as layers from 'far-canvas/layers';
  [globalThis.el, globalThis.canvas] = document.querySelectorAll('far-canvas, canvas');
  Object.assign(globalThis, { ctx: el.context, picture: new layers.Picture() });
  el.addEventListener('draw', () => {});
`;
writeFileSync(`${FOLDER}/script.html`, '<!doctype html><far-canvas></far-canvas><canvas></canvas>');

for (const { name, code } of scripts) writeFileSync(`${FOLDER}/${name}.given.ts`, GIVEN + code);
buildSync({
  entryPoints: scripts.map(({ name }) => ({ in: `${FOLDER}/${name}.given.ts`, out: name })),
  outdir: FOLDER,
  bundle: true,
  splitting: true,
  format: 'esm',
});

for (const { page: source, name } of scripts) {
  test(`the script in ${source} runs without an error or a warning (${name})`, async (t) => {
    const { page, problems } = await openFolder(t, browser, FOLDER);
    await page.goto('script.html');
    await page.evaluate(async (path) => void (await import(path)), `/${name}.js`);
    await page.locator('far-canvas').click();
    await atRest(page);
    assert.deepEqual(problems, []);
  });
}

test('every @example in the source is in the reference, and so is tested', () => {
  const sources = readdirSync('src', { recursive: true }).filter((path) => path.endsWith('.ts'));
  const written = sources.flatMap((path) => readFileSync(`src/${path}`, 'utf8').match(/\* @example\b/g) ?? []);
  assert.equal(scripts.filter(({ page }) => page === 'docs/reference.md').length, written.length);
});

const importMap = inLanguage('html').find(({ code }) => code.includes('type="importmap"'));

/** The ways in which a page is said to run. */
function formsOf({ code, name }) {
  if (code.includes('./dist/')) return { 'as it is': () => code };
  const needsPackages = /from '(?!far-canvas)/.test(code);
  return {
    ...(!needsPackages && { 'with the import map': () => importMap.code + code }),
    'with a bundler': () => withBundler(code, name),
  };
}

for (const example of inLanguage('html').filter((it) => it !== importMap)) {
  for (const [form, htmlOf] of Object.entries(formsOf(example))) {
    test(`the page in ${example.page} runs ${form}, and shows something (${example.name})`, async (t) => {
      const { page, problems } = await openPage(t, example.name, htmlOf());
      const isShowing = (el) =>
        (el.context ?? el.getContext('2d')).getImageData(0, 0, 1280, 150).data.some(Boolean) ||
        !!el.querySelector('far-anchor[style*=matrix]');
      // Live data takes a moment to arrive.
      await page.waitForFunction(isShowing, await page.locator('far-canvas, canvas').first().elementHandle());
      // A tap on the drawing, one beside it, and each button of the page.
      for (const [x, y] of [
        [18, 18],
        [333, 123],
      ])
        await page.mouse.click(x, y);
      for (const button of await page.locator('body > button').all()) await button.click();
      await atRest(page);
      assert.deepEqual(problems, []);
    });
  }
}

test("the README's first page has one script tag, and needs no bundler", () => {
  const [{ code }] = inLanguage('html');
  assert.deepEqual(code.match(/<script|(?<=import ').*(?=')/g), ['<script', './dist/cdn/far-canvas.js']);
});

test('each step of the tutorial does what it says', async (t) => {
  const [first, ...steps] = examples.filter(({ page }) => page === 'docs/tutorial.md').map(({ code }) => code);
  const el = (page) => page.locator('far-canvas');
  const colorAt = (page, x, y) =>
    el(page).evaluate(
      (it, point) => [...it.context.getImageData(it.toScreen(point).x, it.toScreen(point).y, 1, 1).data].join(),
      { x, y },
    );
  const inkIn = (page, ...area) =>
    el(page).evaluate((it, given) => it.context.getImageData(...given).data.some(Boolean), area);
  const zoomToFirstSeat = async (page) => {
    await el(page).evaluate((it) => it.setView({ x: -10, y: 90, scale: 5 }));
    await atRest(page);
  };
  const checks = [
    async (page) => assert.equal(await el(page).evaluate((it) => it.toScreen({ x: 0, y: 1100 }).y), 370),
    async (page) => assert.ok(await inkIn(page, 0, 0, 1280, 28)),
    async (page) => {
      await zoomToFirstSeat(page);
      assert.equal(await colorAt(page, 4, 104), '70,130,180,255');
    },
    async (page) => {
      await zoomToFirstSeat(page);
      await el(page).click({ position: { x: 70, y: 70 } });
      await atRest(page);
      assert.equal(await colorAt(page, 4, 104), '220,20,60,255');
    },
    (page) => page.getByRole('button', { name: 'Zoom in' }).click(),
    async (page) => {
      await el(page).press('f');
      await atRest(page);
      assert.ok((await el(page).evaluate(({ x }) => x)) > 9e11);
      assert.ok(await inkIn(page, 630, 120, 300, 80));
    },
  ];
  assert.equal(steps.length, checks.length);
  for (const [index, check] of checks.entries()) {
    const html = first.replace('</script>', `${steps.slice(0, index + 1).join('')}</script>`);
    const { page, problems } = await openPage(t, 'tutorial', importMap.code + html);
    await check(page);
    assert.deepEqual(problems, []);
  }
});

test('the hierarchy names the path to a shape among a billion', async (t) => {
  const { code } = examples.find(({ page, code }) => page === 'docs/start.md' && code.includes('.hit('));
  const { page } = await openPage(t, 'hierarchy', importMap.code + code);
  await page.locator('far-canvas').evaluate((el) => el.setView({ x: 31 * 10_890 + 2 * 330, y: 0, scale: 10 }));
  await atRest(page);
  await page.locator('far-canvas').hover({ position: { x: 140, y: 140 } });
  await page.getByText('31 › 2 › 33').waitFor();
});

test('every link within the manual leads to a page and a heading', () => {
  const anchorsOf = (path) =>
    [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = [...pages, 'CHANGELOG.md'].flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].map(([link, file, anchor]) => ({
      link: `${page}: ${link}`,
      path: file ? join(dirname(page), file) : page,
      anchor,
    })),
  );
  assert.ok(links.length > 50);
  const broken = links.filter(({ path, anchor }) => !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor)));
  assert.deepEqual(
    broken.map(({ link }) => link),
    [],
  );
});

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
