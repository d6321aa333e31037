import { expect } from '@open-wc/testing';
import { far } from '../../src/context/index.ts';
import { ATTRIBUTES, EDGE_SLACK } from './engine.js';

export const SIZE = 120;

export function blankCanvas(width = SIZE, height = width) {
  return Object.assign(document.createElement('canvas'), { width, height });
}

export const nativeContext = (size) => blankCanvas(size).getContext('2d', ATTRIBUTES);
export const farContext = (view, size) => far(blankCanvas(size), view).getContext('2d', ATTRIBUTES);

export const pixelsOf = (ctx) => ctx.getImageData(0, 0, ctx.canvas.width, ctx.canvas.height);
export const pixelAt = (ctx, x, y) => [...ctx.getImageData(x, y, 1, 1).data];
export const alphaAt = (ctx, x, y) => pixelAt(ctx, x, y)[3];
export const isBlank = (ctx) => pixelsOf(ctx).data.every((value) => value === 0);

/** A third of a pixel of drift changes an edge by 85 levels. Rasterizers step by a quarter, 64. */
const VISIBLE_DIFFERENCE = 8 + 64 * EDGE_SLACK;

/** How many pixels differ visibly, and the mean difference over the pixels that either picture painted. */
export function difference({ data: a }, { data: b }) {
  let [visible, total, painted] = [0, 0, 0];
  for (let at = 0; at < a.length; at += 4) {
    if (a[at + 3] === 0 && b[at + 3] === 0) continue;
    let most = Math.abs(a[at + 3] - b[at + 3]);
    for (let channel = at; channel < at + 3; channel++) {
      most = Math.max(most, Math.abs(a[channel] * a[at + 3] - b[channel] * b[at + 3]) / 255);
    }
    painted++;
    total += most;
    if (most > VISIBLE_DIFFERENCE) visible++;
  }
  return { visible, mean: total / Math.max(painted, 500), painted };
}

/** @param stray Pixels that may differ visibly, where rounding tips a rasterizer one way or the other. */
export function expectSamePicture(actual, expected, { stray = 3, mean = 4, message = 'picture' } = {}) {
  const found = difference(pixelsOf(actual), pixelsOf(expected));
  expect(found.visible, `${message}: pixels that differ`).to.be.at.most(stray);
  expect(found.mean, `${message}: mean difference`).to.be.at.most(mean);
}

/** Rasterizers misjudge the odd pixel by themselves. An edge in the wrong place shows in dozens. */
const STRAY_PIXELS = 2;

/**
 * Checks that every edge is within a quarter pixel of where `distance` puts it.
 * @param distance From a bitmap point to the shape: negative inside.
 */
export function expectShape(ctx, distance, { opacity = 1, message = 'shape', hasEdge = true } = {}) {
  const { data, width, height } = pixelsOf(ctx);
  const coverage = (x, y, growth) => {
    let sum = 0;
    for (let sample = 0; sample < 16; sample++) {
      const inside = growth - distance(x + ((sample % 4) + 0.5) / 4, y + ((sample >> 2) + 0.5) / 4);
      sum += Math.min(1, Math.max(0, 0.5 + 4 * inside));
    }
    return sum / 16;
  };
  const wrong = [];
  const seen = new Set();
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const alpha = data[(y * width + x) * 4 + 3] / 255 / opacity;
      const centre = distance(x + 0.5, y + 0.5);
      seen.add(centre < 0);
      const [low, high] =
        Math.abs(centre) > 1.5 ? [+(centre < 0), +(centre < 0)] : [-0.25, 0.25].map((by) => coverage(x, y, by));
      if (alpha < low - 0.04 || alpha > high + 0.04)
        wrong.push(`(${x}, ${y}) is ${alpha.toFixed(2)}, not ${low.toFixed(2)} to ${high.toFixed(2)}`);
    }
  }
  expect(wrong.length, `${message}: ${wrong.slice(0, 3).join('; ')}`).to.be.at.most(STRAY_PIXELS);
  if (hasEdge) expect(seen.size, `${message}: an edge is in view`).to.equal(2);
}

/** For edges that are sampled and not antialiased: each pixel is on the side that its centre is. */
export function expectSides(ctx, distance) {
  const { data } = ctx.getImageData(0, 0, SIZE, SIZE);
  const counts = { inside: 0, outside: 0, wrong: 0 };
  for (let at = 0; at < SIZE * SIZE; at++) {
    const found = distance((at % SIZE) + 0.5, Math.floor(at / SIZE) + 0.5);
    if (Math.abs(found) <= 0.25) continue;
    counts[found < 0 ? 'inside' : 'outside']++;
    if (found < 0 !== data[4 * at + 3] > 127) counts.wrong++;
  }
  expect(counts.wrong, 'pixels on the wrong side').to.equal(0);
  expect(Math.min(counts.inside, counts.outside)).to.be.above(500);
}

/** A small image with a different colour in each texel. */
export function checkerImage(size = 8) {
  const ctx = nativeContext(size);
  for (let at = 0; at < size * size; at++) {
    const [x, y] = [at % size, Math.floor(at / size)];
    ctx.fillStyle = `rgb(${(x + y) % 2 ? 255 : 0}, ${(x * 97) % 256}, ${(y * 59) % 256})`;
    ctx.fillRect(x, y, 1, 1);
  }
  return ctx.canvas;
}

/** The box round what is at least half opaque: left, top, right and bottom. */
export function inkBox(ctx) {
  const { data, width } = pixelsOf(ctx);
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < data.length / 4; at++) {
    const [x, y] = [at % width, Math.floor(at / width)];
    if (data[4 * at + 3] > 127)
      box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x + 1), Math.max(box[3], y + 1));
  }
  return box;
}

export async function loadImage(attributes) {
  const image = Object.assign(new Image(), attributes);
  await image.decode();
  return image;
}

/** A canvas of one colour. */
export function solid(color, size = 8) {
  const ctx = nativeContext(size);
  ctx.fillStyle = color;
  ctx.fillRect(0, 0, size, size);
  return ctx.canvas;
}
