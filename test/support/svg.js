import { expect } from '@open-wc/testing';
import { toSVG } from '../../src/svg/index.ts';
import { mountInSoftware } from './element.js';
import { blankCanvas, expectSamePicture, isBlank, loadImage, SIZE } from './pixels.js';

/** An element of the size of the scenes, with one listener. */
export async function drawing(draw, attributes) {
  const el = await mountInSoftware({ width: SIZE, height: SIZE, ...attributes });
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

/** Checks that the file looks as the bitmap export does. @returns The file. */
export async function expectSameExports(el, options, limits) {
  const [text, bitmap] = [await toSVG(el, options), (await el.toCanvas(options)).getContext('2d')];
  expect(isBlank(bitmap), 'the bitmap is blank').to.equal(false);
  const ctx = await rendered(text);
  expect([ctx.canvas.width, ctx.canvas.height]).to.eql([bitmap.canvas.width, bitmap.canvas.height]);
  expectSamePicture(ctx, bitmap, limits);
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
