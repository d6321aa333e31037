// Installs the packed package into real apps outside the checkout, builds them and drives them.
import assert from 'node:assert/strict';
import { exec } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { pacePointerEvents } from '../support/pace.js';
import { launchChromium } from '../tools/browsers.mjs';
import { atRest, openFolder } from '../tools/serve.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'far-canvas-'));
const browser = await launchChromium();
after(() => browser.close().then(() => rmSync(scratch, { recursive: true })));

async function run(command, cwd) {
  try {
    return (await promisify(exec)(command, { cwd, env: { ...process.env, NODE_TEST_CONTEXT: undefined } })).stdout;
  } catch (error) {
    throw new Error(`${command}\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

await run(`npm pack --pack-destination "${scratch}"`);
const tarball = join(scratch, readdirSync(scratch)[0]);

async function drive(page) {
  const state = async () => (await page.textContent('output')).split(' ').map(Number);
  const inElement = (work) => page.evaluate(`(${work})(document.querySelector('far-canvas'))`);
  /** Where the rectangle starts and ends, along a row that crosses it. */
  const ink = () =>
    inElement((el) => {
      const row = el.context.getImageData(0, 45, 900, 1).data.filter((_, at) => at % 4 === 3);
      return [row.indexOf(255), row.lastIndexOf(255) + 1];
    });

  await page.waitForFunction(() => !!document.querySelector('far-canvas'));
  await atRest(page);
  assert.deepEqual(await ink(), [20, 70], 'it draws at 1e12');
  assert.equal(await inElement((el) => el.maxScale), 8);

  await inElement((el) => {
    globalThis.trail = [];
    el.addEventListener('draw', () => globalThis.trail.push(el.x));
  });
  await page.mouse.move(100, 100);
  await page.mouse.down();
  await page.mouse.move(137, 100, { steps: 5 });
  await page.waitForTimeout(120);
  await page.mouse.up();
  await atRest(page);
  assert.deepEqual(
    [await ink(), await state()],
    [
      [57, 107],
      [1e12 - 37, 0],
    ],
    "a drag updates the app's state",
  );

  await page.evaluate(pacePointerEvents, 16);
  await page.mouse.down();
  for (let step = 1; step <= 8; step++) await page.mouse.move(137 + 25 * step, 100);
  await page.mouse.up();
  await atRest(page);
  const trail = await page.evaluate(() => globalThis.trail);
  assert.ok(trail.at(-1) < 1e12 - 237 - 20, 'the binding lets a fling glide');
  assert.deepEqual(
    [trail, (await state())[0]],
    [trail.toSorted((a, b) => b - a), trail.at(-1)],
    'the binding never pulls back',
  );

  await page.mouse.wheel(0, -120);
  await page.waitForFunction(() => document.querySelector('output').textContent.endsWith(' 1'));

  await page.getByText('Go').click();
  await atRest(page);
  assert.deepEqual(await ink(), [20, 120], "the app's state moves the view");

  await inElement((el) => void (globalThis.reference = new WeakRef(el)));
  await page.getByText('Close').click();
  // React holds on to the render before the last.
  await page.getByText('Go').click({ clickCount: 3 });
  await atRest(page);
  await page.requestGC();
  assert.equal(await page.evaluate(() => !!globalThis.reference.deref()), false, 'unmounting leaves nothing behind');
}

async function checkCharts(page) {
  const found = await page.locator('.chart').evaluateAll(([first, second]) => {
    first.setView({ x: 7, y: 9 });
    return [second.x, second.y, second.follow, second.resizeMode, second.viewInset];
  });
  assert.deepEqual(found, [7, 0, 'x', 'range', [1, 2, 1, 2]]);
}

// Most of the time goes to installing, which leaves a core free.
describe('an installed package', { concurrency: 2 }, () => {
  test('from a git URL', async () => {
    const folder = join(scratch, 'git');
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{}');
    await run(`npm install --no-audit --no-fund --no-ignore-scripts "git+${pathToFileURL(process.cwd())}"`, folder);
    assert.equal(
      (await run(`node -e "import('far-canvas').then(({ far }) => console.log(typeof far))"`, folder)).trim(),
      'function',
    );
  });

  for (const name of ['angular', 'plain', 'vue', 'svelte', 'react']) {
    test(`in an app: ${name}`, async (t) => {
      const folder = join(scratch, name);
      cpSync(join(import.meta.dirname, name), folder, { recursive: true });
      await run(`npm install --no-audit --no-fund --ignore-scripts "${tarball}"`, folder);
      await run('npm run build', folder);
      if (readdirSync(folder).includes('server'))
        assert.match(await run('node server/server.js', folder), /<far-canvas[^>]* x="1000000000000"/);

      const { page, problems } = await openFolder(t, browser, join(folder, 'dist'));
      await page.goto('/');
      if (name === 'vue') {
        await page.getByRole('button', { name: 'Nearer' }).waitFor();
        await page.getByRole('img', { name: 'Scale: 200 m' }).waitFor();
      }
      await drive(page);
      await checkCharts(page);
      assert.deepEqual(problems, []);
    });
  }
});
