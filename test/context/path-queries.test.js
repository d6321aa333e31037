import { expect } from '@open-wc/testing';
import { FarPath2D } from '../../src/context/index.ts';
import { farContext, inkBox } from '../support/pixels.js';
import { seeded } from '../support/random.js';

/** A path of lines with gaps, and its points. A signal creeps along x. */
function randomPath({ between, chance }, count, isSignal) {
  const [path, points] = [new FarPath2D(), []];
  for (let index = 0, [x, y] = [0, 0]; index < count; index++) {
    [x, y] = [x + between(isSignal ? 0 : -1, 1), y + between(-1, 1)];
    const isMove = index === 0 || chance(0.01);
    path[isMove ? 'moveTo' : 'lineTo'](x, y);
    points.push({ x, y, index, isMove });
  }
  return { path, points };
}

/** Cuts every line to the rectangle by the range of its parameter. */
function clippedBounds(points, { x = -1e9, y = -1e9, width = 2e9, height = 2e9 }) {
  const ends = points.flatMap((to, at) => {
    const from = to.isMove ? to : points[at - 1];
    let [enter, leave] = [0, 1];
    for (const [axis, low, high] of [
      ['x', x, x + width],
      ['y', y, y + height],
    ]) {
      const [a, b] = [low, high].map((side) => (side - from[axis]) / (to[axis] - from[axis]));
      [enter, leave] = [Math.max(enter, Math.min(a, b)), Math.min(leave, Math.max(a, b))];
    }
    return enter <= leave
      ? [enter, leave].map((t) => [from.x + t * (to.x - from.x), from.y + t * (to.y - from.y)])
      : [];
  });
  const [xs, ys] = [0, 1].map((axis) => ends.map((end) => end[axis]));
  return ends.length > 0 ? [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)] : undefined;
}

function expectBox(rect, sides, tolerance = 1e-9) {
  expect(!!rect, 'has a box').to.equal(!!sides);
  if (rect)
    [rect.x, rect.y, rect.x + rect.width, rect.y + rect.height].forEach((side, at) =>
      expect(side).to.be.closeTo(sides[at], tolerance),
    );
}

describe('boundsWithin and nearest', () => {
  for (const count of [1, 2, 64, 700, 9000]) {
    it(`agree with a look at each of ${count} points`, () => {
      const random = seeded(count);
      const { between, pick, chance } = random;
      for (const isSignal of [true, false]) {
        const { path, points } = randomPath(random, count, isSignal);
        for (let round = 0; round < 40; round++) {
          const [x, y] = ['x', 'y'].map((axis) => pick(points)[axis] + between(-3, 1));
          const rect = {
            ...(chance(0.8) && { x, width: 10 ** between(-2, 3) }),
            ...(chance(0.5) && { y, height: 10 ** between(-2, 2) }),
          };
          expectBox(path.boundsWithin(rect), clippedBounds(points, rect));
          const axis = pick(['x', 'y', 'both']);
          const distance = (point) => Math.hypot(axis === 'y' ? 0 : point.x - x, axis === 'x' ? 0 : point.y - y);
          const best = points.reduce((one, other) => (distance(other) < distance(one) ? other : one));
          expect(path.nearest({ x, y }, { axis })).to.eql({ x: best.x, y: best.y, index: best.index });
        }
      }
    });
  }

  it('follow curves, and not their control points', () => {
    const path = new FarPath2D('M0 0Q50 100 100 0');
    expectBox(path.boundsWithin({}), [0, 0, 100, 50], 1e-6);
    expectBox(path.boundsWithin({ x: 0, width: 25 }), [0, 0, 25, 37.5], 1e-6);
    const half = new FarPath2D();
    half.arc(1e12, 0, 10, 0, Math.PI);
    expectBox(half.boundsWithin({ y: 6, height: 99 }), [1e12 - 8, 6, 1e12 + 8, 10], 0.01);
  });

  it('count points through every kind of segment, however long the path', () => {
    const path = new FarPath2D();
    for (let at = 0; at < 500; at++) {
      path.rect(100 * at, 0, 1, 1);
      path.arc(100 * at + 10, 0, 1, 0, 1);
      path.bezierCurveTo(0, 0, 0, 0, 100 * at + 50, 5);
      path.closePath();
    }
    expect(path.nearest({ x: 40_049 }, { axis: 'x' })).to.eql({ x: 40_050, y: 5, index: 7 * 400 + 6 });
  });

  it("use all of a point's digits", () => {
    const path = new FarPath2D();
    for (const x of [2 ** 60, 2 ** 60 + 256]) path.lineTo(x, 0);
    expect(path.nearest({ x: 1e60 }, { axis: 'x' }).index).to.equal(1);
    expect([127n, 129n].map((rest) => path.nearest({ x: 2n ** 60n + rest, y: 0 }).index)).to.eql([0, 1]);
  });

  it('give nothing for an empty path, and name what is wrong with their input', () => {
    const path = new FarPath2D();
    expect([path.boundsWithin({}), path.nearest({ x: 0, y: 0 })]).to.eql([undefined, undefined]);
    expect(() => path.boundsWithin({ x: 0 })).to.throw(TypeError, 'width');
    expect(() => path.boundsWithin({ y: 0, height: -1 })).to.throw(RangeError, 'height');
    expect(() => path.nearest({ x: 0 })).to.throw(TypeError, 'y');
    expect(() => path.nearest({ x: 0, y: 0 }, { axis: 'z' })).to.throw(TypeError, 'axis');
  });
});

describe('beginPath on a FarPath2D', () => {
  it('empties it, and not its copies', () => {
    const path = new FarPath2D('M0 0h50v50h-50z');
    const [copy, ctx] = [new FarPath2D(path), farContext({})];
    path.beginPath();
    path.rect(10, 10, 5, 5);
    ctx.fill(path);
    expect([inkBox(ctx), copy.bounds.width]).to.eql([[10, 10, 15, 15], 50]);
  });
});
