import { expect } from '@open-wc/testing';
import { recorded } from '../support/pictures.js';
import { seeded } from '../support/random.js';

const FAR = 10n ** 20n;
const at = (x, y) => ({ x: FAR + BigInt(x), y: FAR + BigInt(y) });
const offsetOf = (text) => Number(BigInt(text.split('.')[0]) - FAR) + Number(`0.${text.split('.')[1] ?? 0}`);
const farOut = (draw) => recorded((ctx) => [ctx.translate(FAR, FAR), draw(Object.assign(ctx, { tag: 'a' }))]);

describe('hit', () => {
  it('gives the tags from the outermost picture down, and the group', () => {
    const cell = recorded((ctx) => {
      Object.assign(ctx, { tag: 'via', group: 'metal' }).fillRect(0, 0, 10, 10);
      Object.assign(ctx, { tag: undefined, group: undefined }).fillRect(20, 0, 10, 10);
    });
    const block = recorded((ctx) => cell.draw(Object.assign(ctx, { tag: 'nand', group: 'cells' })));
    const chip = farOut((ctx) => block.draw(ctx));
    const { point, ...rest } = chip.hit(at(5, 5));
    expect(rest).to.deep.equal({ tag: 'a', path: ['a', 'nand', 'via'], group: 'metal', distance: 0 });
    expect(point.exactX).to.equal(`${FAR + 5n}`);
    expect(chip.hit(at(25, 5))).to.deep.include({ path: ['a', 'nand', undefined], group: 'cells' });
    expect(chip.hit(at(15, 5))).to.equal(undefined);
  });

  const line = (ctx) => [ctx.moveTo(0, 0), ctx.lineTo(100, 0), ctx.stroke()];
  for (const [name, draw, from, nearest] of [
    ['a corner', (ctx) => ctx.fillRect(0, 0, 10, 10), [13, 14], [10, 10]],
    ['a circle', (ctx) => [ctx.arc(0, 0, 10, 0, 7), ctx.fill()], [9, 12], [6, 8]],
    [
      'the side that closes a fill',
      (ctx) =>
        [
          [0, 0],
          [9, 20],
          [20, 0],
        ].forEach((to) => ctx.lineTo(...to)) ?? ctx.fill(),
      [5, -3],
      [5, 0],
    ],
    ['a pen', (ctx) => line(Object.assign(ctx, { lineWidth: 4 })), [30, 5], [30, 2]],
    ['a screen pen', (ctx) => line(Object.assign(ctx, { lineWidth: 4, strokeUnits: 'screen' })), [30, 5], [30, 1]],
    ['a native path', (ctx) => ctx.fill(new Path2D('M0 0H10V40H0Z')), [13, 20], [10, 20]],
    ['a clip', (ctx) => [ctx.rect(0, 0, 10, 40), ctx.clip(), ctx.fillRect(0, 0, 12, 40)], [14, 20], [10, 20]],
  ]) {
    it(`gives the nearest point of ${name}, and CSS pixels to it`, () => {
      const { point, distance } = farOut(draw).hit(at(...from), { tolerance: 11, view: { scale: 2, rotation: 30 } });
      expect(offsetOf(point.exactX)).to.be.closeTo(nearest[0], 0.1);
      expect(offsetOf(point.exactY)).to.be.closeTo(nearest[1], 0.1);
      expect(distance).to.be.closeTo(2 * Math.hypot(from[0] - nearest[0], from[1] - nearest[1]), 0.1);
    });
  }
});

describe('pickAll with a polygon', () => {
  const lasso = [
    [0, 0],
    [100, 0],
    [100, 100],
    [60, 100],
    [60, 40],
    [40, 40],
    [40, 100],
    [0, 100],
  ].map((point) => at(...point));
  const pair = recorded((ctx) => [0, 70].forEach((x) => ctx.fillRect(x, 0, 5, 5)));
  const picture = farOut((ctx) => {
    Object.assign(ctx, { tag: 'around' }).fillRect(-50, -50, 200, 200);
    Object.assign(ctx, { tag: 'inside' }).fillRect(10, 10, 10, 10);
    Object.assign(ctx, { tag: 'in the notch' }).fillRect(45, 60, 10, 10);
    Object.assign(ctx, { tag: 'across the notch' }).fillRect(30, 80, 40, 5);
    Object.assign(ctx, { tag: 'ring' }).arc(50, 50, 90, 0, 7);
    ctx.stroke();
    Object.assign(ctx, { tag: 'by its pen', lineWidth: 8 }).strokeRect(103, 20, 30, 30);
    ctx.translate(10, 60);
    pair.draw(Object.assign(ctx, { tag: 'one in each leg' }));
    ctx.translate(35, 10);
    pair.draw(Object.assign(ctx, { tag: 'round a leg' }));
  });

  it('finds what touches it, and what it contains', () => {
    expect(picture.pickAll(lasso)).to.deep.equal([
      'one in each leg',
      'by its pen',
      'across the notch',
      'inside',
      'around',
    ]);
    expect(picture.pickAll(lasso, { mode: 'contain' })).to.deep.equal(['one in each leg', 'inside']);
  });

  it('agrees with the rectangle that has the same corners', () => {
    const { between, integer, pick } = seeded(1);
    const shapes = farOut((ctx) => {
      for (let tag = 0; tag < 200; tag++) {
        Object.assign(ctx, { tag }).beginPath();
        ctx.ellipse(between(0, 200), between(0, 200), between(2, 30), between(2, 30), between(0, 3), 0, between(2, 7));
        if (pick([true, false])) ctx.fill();
        else Object.assign(ctx, { lineWidth: 1e-3 }).stroke();
      }
    });
    for (let round = 0; round < 20; round++) {
      const [x, y, width, height] = [integer(0, 150), integer(0, 150), integer(5, 90), integer(5, 90)];
      // A fifth corner keeps it from being taken for a rectangle.
      const corners = [at(x, y), at(x + 1, y), at(x + width, y), at(x + width, y + height), at(x, y + height)];
      for (const mode of ['touch', 'contain'])
        expect(shapes.pickAll(corners, { mode })).to.deep.equal(
          shapes.pickAll({ ...at(x, y), width, height }, { mode }),
        );
    }
  });

  it('contains what lies exactly on the sides of a rectangle', () => {
    expect(picture.pickAll([at(20, 20), at(20, 10), at(10, 10), at(10, 20)], { mode: 'contain' })).to.deep.equal([
      'inside',
    ]);
  });

  it('follows a lasso of many points', () => {
    const dots = farOut((ctx) => {
      for (let tag = 0; tag < 900; tag++)
        Object.assign(ctx, { tag }).fillRect(1000 * (tag % 30), 1000 * Math.floor(tag / 30), 1, 1);
    });
    const circle = Array.from({ length: 2000 }, (_, step) =>
      at(...[Math.cos, Math.sin].map((of) => Math.round(15_000 + 10_100 * of((step * Math.PI) / 1000)))),
    );
    const inside = [...Array(900).keys()].filter(
      (tag) => Math.hypot((tag % 30) - 15, Math.floor(tag / 30) - 15) < 10.1,
    );
    expect(dots.pickAll(circle, { mode: 'contain' })).to.have.members(inside);
  });

  it('finds nothing in under three points, and refuses bad points and too many', () => {
    expect(picture.pickAll(lasso.slice(0, 2))).to.deep.equal([]);
    expect(() => picture.pickAll([...lasso, { x: 1 }])).to.throw(
      TypeError,
      /polygon\[8\] y: undefined is not a number/,
    );
    expect(() => picture.pickAll(Array(10_001).fill(lasso[0]))).to.throw(RangeError, /more than 10000 points/);
  });
});
