// Takes the pictures of the demos, for the gallery and the README. Run `npm run build:demo` first.
import { mkdirSync } from 'node:fs';
import sharp from 'sharp';
import { DEMOS } from '../demo/shared/demos.js';
import { launchChromium } from '../test/tools/browsers.mjs';
import { atRest, openFolder } from '../test/tools/serve.mjs';

const [WIDTH, HEIGHT, GAP] = [480, 270, 8];
const closers = [];
const browser = await launchChromium();
const { page } = await openFolder({ after: (close) => closers.push(close) }, browser, 'site', {
  viewport: { width: 960, height: 660 },
});

mkdirSync('demo/thumbnails', { recursive: true });
const pictures = [];
for (const name of Object.keys(DEMOS)) {
  await page.goto(`${name}/`, { waitUntil: 'networkidle' });
  await atRest(page);
  await page.waitForTimeout(1500);
  const picture = sharp(await page.locator('.charts, far-canvas').first().screenshot()).resize(WIDTH, HEIGHT, {
    fit: 'fill',
  });
  await picture.clone().webp().toFile(`demo/thumbnails/${name}.webp`);
  pictures.push(await picture.toBuffer());
}

const placed = pictures
  .slice(0, 6)
  .map((input, index) => ({ input, left: (index % 3) * (WIDTH + GAP), top: Math.floor(index / 3) * (HEIGHT + GAP) }));
await sharp({ create: { width: 3 * WIDTH + 2 * GAP, height: 2 * HEIGHT + GAP, channels: 3, background: 'white' } })
  .composite(placed)
  .webp()
  .toFile('docs/demos.webp');
for (const close of closers) await close();
await browser.close();
