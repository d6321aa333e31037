import { expect } from '@open-wc/testing';
import { FarPath2D } from '../../src/context/index.ts';
import { EDGE_SLACK } from '../support/engine.js';
import { expectSamePicture, farContext, nativeContext } from '../support/pixels.js';
import { seeded } from '../support/random.js';

function expectSamePath(build, options) {
  const [ctx, expected] = [farContext({ x: 1e9, y: 1e9 }), nativeContext()];
  ctx.translate(1e9, 1e9);
  for (const [target, Path] of [
    [ctx, FarPath2D],
    [expected, Path2D],
  ]) {
    Object.assign(target, { lineWidth: 3, lineJoin: 'round' }).stroke(build(Path));
  }
  expectSamePicture(ctx, expected, options);
}

describe('FarPath2D', () => {
  it('has every member of Path2D', () => {
    expect(Object.getOwnPropertyNames(Path2D.prototype).filter((name) => !(name in FarPath2D.prototype))).to.eql([]);
  });

  for (const text of [
    'M10,10L100,20 50,90z l20,70',
    'm10 10 50 5-20 60h40v30H5V50',
    'M10 60C20 0 60 0 60 60S100 120 110 60s-30-30-50-50',
    'M10 60Q30 0 50 60T90 60t20 10 M10 100T50 110S60 60 90 100',
    'M20 60a30 20 0 1160 0A5 5 0 0 1 20 90a0 9 0 0 0 9 9',
    'M1e1.5e1L1e2+.9e2',
    'M10 10L100 100L50 oops L10 90',
    'L10 10 100 100',
    '',
  ]) {
    it(`reads "${text}" as the browser does`, () =>
      expectSamePath((Path) => new Path(text), { stray: 12, mean: 8 * EDGE_SLACK }));
  }

  it('reads random commands as the browser does', () => {
    const COUNTS = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2 };
    for (let seed = 0; seed < 100; seed++) {
      const { pick, integer, chance } = seeded(seed);
      const command = () => {
        const [name, count] = pick(Object.entries(COUNTS));
        const isRelative = chance(0.5);
        const values = Array.from({ length: count * integer(1, 2) }, () =>
          isRelative ? integer(-30, 30) : integer(0, 120),
        );
        return (isRelative ? name : name.toUpperCase()) + values.join(pick([' ', ',', ' , ', '\n']));
      };
      const text = `M60 60 50 40${Array.from({ length: 5 }, command).join(pick(['', ' ']))}${pick(['', 'z'])}`;
      expectSamePath((Path) => new Path(text), { message: text, stray: 8, mean: 8 });
    }
  });

  it('adds a path under a matrix, itself too, and leaves the source alone', () => {
    const trace = (path) => {
      path.rect(5, 5, 20, 10);
      path.moveTo(20, 30);
      path.ellipse(20, 30, 15, 8, 0.3, 0, 4);
    };
    const part = new FarPath2D();
    trace(part);
    const whole = new FarPath2D(part);
    whole.addPath(part, { a: -1, b: 0.3, c: 0.5, d: 1.2, e: 90 });
    whole.addPath(whole, { m42: 55 });
    whole.addPath(part, { a: NaN });
    part.lineTo(110, 110);
    const [ctx, expected] = [farContext({}), nativeContext()];
    ctx.fill(whole);
    for (const down of [0, 55]) {
      expected.setTransform(1, 0, 0, 1, 0, down);
      trace(expected);
      expected.transform(-1, 0.3, 0.5, 1.2, 90, 0);
      trace(expected);
    }
    expected.fill();
    expectSamePicture(ctx, expected);
  });

  it('names the cause when it cannot add a path', () => {
    expect(() => new FarPath2D().addPath(new Path2D())).to.throw(TypeError, /native Path2D/);
    expect(() => new FarPath2D().addPath('M0 0')).to.throw(TypeError, /not a FarPath2D/);
    expect(() => new FarPath2D().addPath(new FarPath2D(), { a: 1, m11: 2 })).to.throw(TypeError, /a and m11/);
  });

  it('refuses text and paths past their limits, and stays usable', () => {
    expect(() => new FarPath2D(' '.repeat(50_000_001))).to.throw(RangeError, /50000000 characters/);
    const path = new FarPath2D('M0 0');
    for (let count = 1; count < 20_000_000 - 1; count++) path.lineTo(1, 1);
    expect(() => path.addPath(new FarPath2D('M2 2h1'))).to.throw(RangeError, /20000000 segments/);
    path.lineTo(1.5, 1);
    expect(() => path.lineTo(2, 2)).to.throw(RangeError, /20000000 segments/);
    expect(path.bounds.width).to.equal(1.5);
  });
});
