// The oracle is the bitmap export of the same rectangle.
import { expect } from '@open-wc/testing';
import { FarPath2D } from '../../src/context/index.ts';
import { toSVG } from '../../src/svg/index.ts';
import { isChromium, isWebKit } from '../support/engine.js';
import { difference, pixelsOf } from '../support/pixels.js';
import { randomProgram, run } from '../support/programs.js';
import { SCENES, VIEWS } from '../support/scenes.js';
import {
  countOf,
  countStrays,
  drawing,
  drawScene,
  expectSameExports,
  largestNumberIn,
  rendered,
} from '../support/svg.js';

const PLACES = {
  'the origin': { x: 0, y: 0, scale: 1 },
  '1e12': { x: 1e12, y: 1e12, scale: 1 },
  'tiny units': VIEWS['tiny units'],
  '26-digit text': VIEWS['26-digit text'],
};
const WITH_IMAGES = ['conic gradient', 'pattern', 'images', 'compositing'];
if ('filter' in CanvasRenderingContext2D.prototype) WITH_IMAGES.push('filter');

for (const [place, view] of Object.entries(PLACES)) {
  describe(`an SVG at ${place}`, () => {
    for (const [name, scene] of Object.entries(SCENES)) {
      it(`shows ${name} as the bitmap does, in small numbers`, async () => {
        const el = await drawing((ctx) => drawScene(scene, ctx, view), view);
        const text = await expectSameExports(el);
        expect(largestNumberIn(text)).to.be.below(1e4);
        expect(countOf(text, 'image') > 0, 'has an image').to.equal(WITH_IMAGES.includes(name));
      });
    }
  });
}

describe('an SVG of an unusual view', () => {
  const LOOKS = {
    turned: [{ rotation: 20 }],
    'with two scales': [{ 'scale-y': 0.6 }],
    'with y up': [{ 'y-up': '', y: 1e12 + 120 }],
    'of a rectangle at pixel ratio 2': [{}, { rect: { x: 1e12, y: 1e12, width: 100, height: 80 }, pixelRatio: 2 }],
    'on a background': [{}, { background: 'rgb(200 220 255 / 0.5)' }],
  };
  for (const [look, [attributes, options]] of Object.entries(LOOKS)) {
    it(`shows every scene ${look}`, async () => {
      const view = PLACES['1e12'];
      let scene;
      const el = await drawing((ctx) => scene && drawScene(scene, ctx, view), { ...view, ...attributes });
      for (const message in SCENES) {
        scene = SCENES[message];
        await expectSameExports(el, options, { message });
      }
    });
  }
});

describe('an SVG of a random program', () => {
  // WebKit's canvas departs from the standard, and so from the file, in miters and in spaced text.
  if (isWebKit) return;
  const PROGRAMS = 100;
  [
    { x: 0, y: 0, scale: 1 },
    { x: 1e12, y: 1e12, scale: 1.5, rotation: 25 },
  ].forEach((view, index) => {
    it(`looks as the bitmap does at ${view.x}`, async () => {
      let [program, Path, painting] = [[], FarPath2D, 0];
      const el = await drawing((ctx) => {
        ctx.translate(view.x, view.y);
        run(program, ctx, { Path, shadowOffset: (x, y) => [x, y], userTransform() {} });
      }, view);
      async function differenceOf(steps) {
        program = steps;
        const [file, bitmap] = [await rendered(await toSVG(el)), (await el.toCanvas()).getContext('2d')];
        const found = difference(pixelsOf(file), pixelsOf(bitmap));
        // A canvas may put an image's edge on whole pixels, where a viewer antialiases it.
        const hasImage = steps.some(({ label }) => label.startsWith('drawImage'));
        const isWrong =
          hasImage || !isChromium
            ? countStrays(pixelsOf(file), pixelsOf(bitmap)) > 8
            : found.visible > 8 || found.mean > 6;
        return { ...found, isWrong };
      }
      const faults = [];
      for (let seed = index * PROGRAMS; seed < (index + 1) * PROGRAMS && faults.length < 8; seed++) {
        let steps = randomProgram(seed);
        // Browsers squeeze a gradient along with text that has a `maxWidth`, against the standard and each in its own way.
        if (steps.some(({ label }) => /^strokeStyle = \w+\(\S+\)$/.test(label)))
          steps = steps.filter(({ label }) => !label.includes('strokeText'));
        Path = seed % 5 ? FarPath2D : Path2D;
        const { isWrong, painted } = await differenceOf(steps);
        if (painted > 0) painting++;
        if (!isWrong) continue;
        for (let at = steps.length - 1; at > 0; at--)
          if ((await differenceOf(steps.toSpliced(at, 1))).isWrong) steps = steps.toSpliced(at, 1);
        const { visible, mean } = await differenceOf(steps);
        faults.push(`seed ${seed}, ${visible} pixels, mean ${mean}: ${steps.map(({ label }) => label).join('; ')}`);
      }
      expect(faults.length, faults.join('\n').replace(/(\.\d)\d+/g, '$1')).to.equal(0);
      expect(painting).to.be.above(PROGRAMS / 2);
    });
  });
});
