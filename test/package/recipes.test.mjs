// The manual's recipes, run as they are written, under methods, fits, bounds and input.
import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { launchChromium } from '../tools/browsers.mjs';
import { atRest } from '../tools/serve.mjs';

const browser = await launchChromium();
after(() => browser.close());

async function run(t, heading, file = 'docs/recipes.md') {
  const [, code] = /```ts\n(.*?)```/s.exec(readFileSync(file, 'utf8').split(`## ${heading}\n`)[1]);
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.setContent('<body style="margin: 0"><far-canvas id="el" width="400" height="300"></far-canvas>');
  const stdin = { contents: `import 'far-canvas';\n${code}`, loader: 'ts', resolveDir: '.' };
  await page.addScriptTag({ content: buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text });

  /** Where ink starts and ends along a row or a column, after a script has run. */
  async function inkAlong(line, script = '') {
    await page.evaluate(script);
    await atRest(page);
    return page.evaluate(({ row, column }) => {
      const area = row === undefined ? [column, 0, 1, 300] : [0, row, 400, 1];
      const inked = [...globalThis.el.context.getImageData(...area).data]
        .filter((_, at) => at % 4 === 3)
        .map((alpha) => alpha > 127);
      return [inked.indexOf(true), inked.lastIndexOf(true) + 1];
    }, line);
  }
  async function drag([x, y], ...to) {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 3 });
    // Held still, so that it does not glide.
    await page.waitForTimeout(120);
    await page.mouse.up();
  }
  return { page, inkAlong, drag };
}

test('lines of constant size keep their width', async (t) => {
  const { inkAlong } = await run(t, 'Lines and labels of constant size');
  for (const move of [
    'el.setView({ center: { x: 1e9, y: 1e9 + 150 }, scale: 1e4 })',
    'el.zoomOut()',
    'el.fitRect({ x: 1e9 - 1, y: 1e9 + 9, width: 2, height: 90 }, { mode: "stretch" })',
  ]) {
    assert.deepEqual(await inkAlong({ row: 150 }, move), [199, 201], move);
  }
});

test('y up stands on its floor', async (t) => {
  const { inkAlong, drag } = await run(t, 'Y up');
  assert.deepEqual(await inkAlong({ column: 145 }), [0, 300]);
  assert.deepEqual(await inkAlong({ column: 5 }, 'el.fitRect({ x: 0, y: 0, width: 400, height: 300 })'), [50, 300]);
  await drag([200, 200], 200, 170);
  assert.deepEqual(await inkAlong({ column: 5 }), [20, 270]);
  assert.deepEqual(await inkAlong({ column: 5 }, 'void (el.bounds = "0 0 1000 1000")'), [50, 300]);
});

test('a row of timestamps stays in place', async (t) => {
  const { page, inkAlong, drag } = await run(t, 'Timestamps');
  assert.deepEqual(await inkAlong({ row: 28 }), [50, 261]);
  for (const move of [
    'el.zoomIn()',
    'el.fitRect({ x: 1766188800123456789n, y: 20, width: 211, height: 16 })',
    'void (el.bounds = "1766188800123456000 0 2000 300")',
    'el.fitBounds()',
    'el.flyTo({ center: { x: 1766188800123456900n, y: 150 }, scale: 3 }, { duration: 50 })',
  ]) {
    assert.deepEqual(await inkAlong({ column: 170 }, move), [20, 36], move);
  }
  await drag([200, 200], 190, 100);
  await page.mouse.wheel(0, -120);
  assert.deepEqual(await inkAlong({ column: 170 }), [20, 36]);
});

test('a shape is dragged, and the rest pans', async (t) => {
  const { page, inkAlong, drag } = await run(t, 'Dragging a shape');
  await drag([40, 40], 140, 40);
  assert.deepEqual(await inkAlong({ row: 40 }), [120, 170]);
  await drag([300, 200], 290, 200);
  assert.deepEqual(await inkAlong({ row: 40 }), [110, 160]);
  await page.mouse.move(130, 40);
  await page.mouse.down({ button: 'middle' });
  await page.mouse.move(150, 40, { steps: 2 });
  assert.equal(await page.evaluate('el.x'), -10, 'the middle button pans');
});

test('a chart that stays vector shows far out', async (t) => {
  const { inkAlong } = await run(t, 'A canvas that stays vector', 'docs/pictures.md');
  const [from, to] = await inkAlong(
    { column: 300 },
    // The bar grows over a second.
    `el.setView({ x: 1e12, y: 1e12 });
 new Promise(function look(done) { el.context.getImageData(300, 100, 1, 1).data[3] > 127 ? done() : requestAnimationFrame(() => look(done)); })`,
  );
  assert.ok(to - from > 150, `${from} to ${to}`);
});

test('the WebGL layer draws its dot in the world', async (t) => {
  const { inkAlong } = await run(t, 'WebGL', 'docs/layers.md');
  assert.deepEqual(await inkAlong({ row: 40 }, 'el.setView({ x: -60.5 })'), [96, 105]);
});

test('the shape under the pointer is outlined and named', async (t) => {
  const { page, inkAlong } = await run(t, 'A highlight and a tooltip');
  await page.mouse.move(40, 40);
  await page.getByTitle('Kitchen').waitFor();
  assert.deepEqual(await inkAlong({ row: 40 }), [15, 75]);
  await page.mouse.move(200, 40);
  await page.waitForFunction('!el.title');
  assert.deepEqual(await inkAlong({ row: 40 }), [20, 70]);
});

test('a double click adds a shape, and undo takes it back', async (t) => {
  const { page, inkAlong } = await run(t, 'Adding shapes with undo');
  await page.mouse.dblclick(100, 30);
  assert.deepEqual(await inkAlong({ row: 40 }), [100, 150]);
  await page.keyboard.press('Control+z');
  assert.deepEqual(await inkAlong({ row: 40 }), [-1, 0]);
});
