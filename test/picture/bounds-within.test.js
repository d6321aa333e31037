import { expect } from '@open-wc/testing';
import { Picture } from '../../src/layers/index.ts';
import { recorded } from '../support/pictures.js';
import { seeded } from '../support/random.js';

const sidesOf = (box) => box && [box.x, box.y, box.width, box.height];

/** The answer for plain rectangles, each `[x, y, width, height]`. */
function expectedOf(rects, { x = -1e9, width = 2e9, y = -1e9, height = 2e9 }) {
  const parts = rects
    .map(([left, top, across, down]) => [
      Math.max(left, x),
      Math.max(top, y),
      Math.min(left + across, x + width),
      Math.min(top + down, y + height),
    ])
    .filter(([left, top, right, bottom]) => left <= right && top <= bottom);
  if (parts.length === 0) return undefined;
  const [left, top, right, bottom] = [Math.min, Math.min, Math.max, Math.max].map((pick, side) =>
    parts.reduce((best, part) => pick(best, part[side]), parts[0][side]),
  );
  return [left, top, right - left, bottom - top];
}

describe("a picture's boundsWithin", () => {
  const { between } = seeded(5);
  const whole = (low, high) => Math.round(between(low, high));
  const bars = Array.from({ length: 40_000 }, (_, at) => [4 * at, whole(-at, at), 2, whole(1, 50)]);

  it('agrees with a look at every bar', () => {
    const picture = recorded((ctx) => bars.forEach((bar) => ctx.fillRect(...bar)));
    for (let round = 0; round < 60; round++) {
      const across = { x: whole(-1000, 170_000), width: whole(0, 10 ** between(0, 5.3)) };
      const down = { y: whole(-30_000, 30_000), height: whole(0, 5000) };
      const rect = [across, down, { ...across, ...down }][round % 3];
      expect(sidesOf(picture.boundsWithin(rect)), JSON.stringify(rect)).to.eql(expectedOf(bars, rect));
    }
    expect(picture.boundsWithin()).to.eql(picture.bounds);
  });

  it('keeps its digits past 2^53', () => {
    const start = 1766188800123456789n;
    const picture = recorded((ctx) => {
      ctx.translate(start, 0);
      for (let at = 0; at < 100; at++) ctx.fillRect(4 * at, 0, 2, at);
    });
    const box = picture.boundsWithin({ x: start + 41n, width: 10 });
    expect([box.exactX, box.width, box.height]).to.eql([String(start + 41n), 9, 12]);
    expect(picture.boundsWithin({ ...box, y: undefined, exactY: undefined, height: undefined })).to.eql(box);
  });

  it('follows edits, styles and placements', () => {
    const picture = new Picture();
    const heightIn = (x) => picture.boundsWithin({ x, width: 20 })?.height;
    picture.replace('low', (ctx) => ctx.fillRect(0, 0, 10, 5));
    picture.replace('high', (ctx) => ctx.fillRect(100, 0, 10, 50));
    expect([heightIn(0), heightIn(50)]).to.eql([5, undefined]);
    picture.restyle('high', { transform: { e: -45 } });
    expect([heightIn(50), heightIn(100)]).to.eql([50, undefined]);
    picture.restyle('high', { visible: false });
    expect(heightIn(50)).to.equal(undefined);
    recorded((ctx) => ctx.fillRect(60, 0, 5, 7)).draw(picture.context);
    expect(heightIn(50)).to.equal(7);
  });

  it("leaves out what lies beyond a picture's size, and takes no account of clips", () => {
    const sized = recorded((ctx) => [10, 500].forEach((y) => ctx.fillRect(10, y, 5, 5)), { width: 100, height: 100 });
    expect(sidesOf(sized.boundsWithin({ x: 0, width: 50 }))).to.eql([10, 10, 5, 5]);
    expect(sized.boundsWithin({ y: 400, height: 200 })).to.equal(undefined);
    const clipped = recorded((ctx) => [ctx.rect(0, 0, 10, 10), ctx.clip(), ctx.fillRect(0, 0, 100, 100)]);
    expect(sidesOf(clipped.boundsWithin({ x: 50, width: 5 }))).to.eql([50, 0, 5, 100]);
  });

  it('gives nothing for an empty picture, and refuses half an axis', () => {
    expect(new Picture().boundsWithin({ x: 0, width: 1 })).to.equal(undefined);
    expect(() => new Picture().boundsWithin({ x: 0 })).to.throw(TypeError, 'rect width');
  });
});
