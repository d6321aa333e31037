// Exported files in sharp, whose renderer is not a browser's. The oracle is the browser's bitmap export.
import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import sharp from 'sharp';
import { launchChromium } from '../tools/browsers.mjs';

const { outputFiles } = buildSync({
  stdin: {
    contents: `
      import { FarPath2D } from 'far-canvas';
      import { Picture } from 'far-canvas/layers';
      import { toSVG } from 'far-canvas/svg';
      import { enter, SCENES } from './test/support/scenes.js';
      Object.assign(globalThis, { FarPath2D, Picture, toSVG, enter, SCENES });`,
    resolveDir: '.',
  },
  bundle: true,
  write: false,
});
const browser = await launchChromium();
after(() => browser.close());
const page = await browser.newPage();
await page.addScriptTag({ content: outputFiles[0].text });

/** Runs in the page. @param isPlaced Whether the scene is a picture that is placed four times. */
async function exportsOf([name, isPlaced]) {
  const { FarPath2D, Picture, toSVG, enter, SCENES } = globalThis;
  const view = { x: 1e12, y: 1e12, scale: 1 };
  const el = Object.assign(document.createElement('far-canvas'), { ...view, width: 120, height: 120 });
  let draw = (ctx) => SCENES[name](ctx, enter(ctx, view, FarPath2D));
  if (isPlaced) {
    const [inner, outer] = [new Picture(), new Picture()];
    SCENES[name](inner.context, enter(inner.context, { ...view, x: 0, y: 0 }, FarPath2D));
    outer.context.setTransform(0.5, 0, 0, 0.5, 1e12 + 60, 1e12 + 60);
    for (let turn = 0; turn < 4; turn++) {
      inner.draw(outer.context);
      outer.context.transform(0, 1, -1, 0, 0, 0);
    }
    draw = (ctx) => outer.draw(ctx);
  }
  el.addEventListener('draw', () => draw(el.context));
  document.body.replaceChildren(el);
  const options = { width: 240, background: 'white' };
  return [await toSVG(el, options), (await el.toCanvas(options)).toDataURL().split(',')[1]];
}

const levelsOf = (input) => sharp(input).removeAlpha().raw().toBuffer();
const CASES = [
  ...(await page.evaluate('Object.keys(SCENES)')).map((name) => [name, false]),
  ['curves', true],
  ['linear gradient', true],
];

for (const [name, isPlaced] of CASES) {
  test(`sharp shows ${name}${isPlaced ? ' in a nested picture' : ''} at 1e12 as the bitmap does`, async () => {
    const [text, png] = await page.evaluate(exportsOf, [name, isPlaced]);
    const [found, expected] = [await levelsOf(Buffer.from(text)), await levelsOf(Buffer.from(png, 'base64'))];
    const inked = expected.filter((level) => level < 200).length;
    const wrong = expected.filter((level, at) => Math.abs(level - found[at]) > 100).length;
    assert.equal(found.length, expected.length);
    assert.ok(inked > 1000 && wrong < 0.02 * inked, `${wrong} of ${inked} levels differ`);
  });
}
