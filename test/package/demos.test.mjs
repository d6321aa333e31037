import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { build } from 'vite';
import { launchChromium } from '../tools/browsers.mjs';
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
    await page.waitForTimeout(200);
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
