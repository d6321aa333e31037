import { expect } from '@open-wc/testing';
import { FarPath2D } from '../../src/context/index.ts';
import { toSVG } from '../../src/svg/index.ts';
import { mountForPixels } from './element.js';
import { isChromium } from './engine.js';
import { blankCanvas, expectSamePicture, isBlank, loadImage, pixelsOf, SIZE } from './pixels.js';
import { enter } from './scenes.js';

/** An element of the size of the scenes, with one listener. */
export async function drawing(draw, attributes) {
  const el = await mountForPixels({ width: SIZE, height: SIZE, ...attributes });
  el.addEventListener('draw', ({ detail }) => draw(detail.context, detail));
  return el;
}

export function parse(text) {
  const file = new DOMParser().parseFromString(text, 'image/svg+xml');
  expect(file.querySelector('parsererror')?.textContent).to.equal(undefined);
  return file;
}

export const countOf = (text, selector) => parse(text).querySelectorAll(selector).length;

/** The pixels that this browser makes of a file. */
export async function rendered(text) {
  const src = URL.createObjectURL(new Blob([text], { type: 'image/svg+xml' }));
  const image = await loadImage({ src });
  const ctx = blankCanvas(image.width, image.height).getContext('2d', { willReadFrequently: true });
  ctx.drawImage(image, 0, 0);
  URL.revokeObjectURL(src);
  return ctx;
}

/** How many pixels lie well outside the range of those round them in the other picture. */
export function countStrays({ data, width }, { data: other }) {
  const level = (pixels, at) => (at % 4 === 3 ? pixels[at] : (pixels[at] * pixels[at | 3]) / 255);
  const steps = [-width, 0, width].flatMap((row) => [row - 1, row, row + 1]);
  const strays = new Set();
  for (let at = 0; at < data.length; at++) {
    if (Math.abs(level(data, at) - level(other, at)) < 48) continue;
    const near = steps.map((step) => level(other, at + 4 * step) || 0);
    if (level(data, at) < Math.min(...near) - 48 || level(data, at) > Math.max(...near) + 48) strays.add(at >> 2);
  }
  return strays.size;
}

/** Draws a scene in a view. WebKit's canvas starts with a miter limit of 4, and says 10. */
export const drawScene = (scene, ctx, view) =>
  scene(Object.assign(ctx, { miterLimit: 9 }), enter(ctx, view, FarPath2D));

/** Checks that the file looks as the bitmap export does. @returns The file. */
export async function expectSameExports(el, options, limits) {
  const [text, bitmap] = [await toSVG(el, options), (await el.toCanvas(options)).getContext('2d')];
  expect(isBlank(bitmap), 'the bitmap is blank').to.equal(false);
  const ctx = await rendered(text);
  expect([ctx.canvas.width, ctx.canvas.height]).to.eql([bitmap.canvas.width, bitmap.canvas.height]);
  // A browser lays out scaled text in a font of another size, which moves glyphs by a little.
  const hasText = text.includes('<text');
  // Other engines place glyphs and curves up to a pixel differently in a file than on a canvas.
  if (isChromium) expectSamePicture(ctx, bitmap, { ...(hasText && { mean: 6 }), ...limits });
  else expect(countStrays(pixelsOf(ctx), pixelsOf(bitmap)), limits?.message).to.be.at.most(hasText ? 12 : 3);
  return text;
}

/** The largest number in the file's geometry. */
export function largestNumberIn(text) {
  const values = [...parse(text).querySelectorAll('*')]
    .flatMap((node) => [...node.attributes])
    .filter(({ name }) => /^(d|.*[tT]ransform|[cf]?[xyr][12]?|width|height|stroke-(width|dash.*))$/.test(name));
  const numbers = values.flatMap(({ value }) => value.match(/[\d.]+(e[+-]?\d+)?/g) ?? []);
  return numbers.reduce((most, number) => Math.max(most, +number), 0);
}
