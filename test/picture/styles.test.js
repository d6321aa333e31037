import { expect } from '@open-wc/testing';
import { Picture } from '../../src/layers/index.ts';
import { countShapes } from '../support/budgets.js';
import { natively, recorded, showing } from '../support/pictures.js';
import { expectSamePicture, farContext, inkBox, isBlank, nativeContext, pixelAt } from '../support/pixels.js';
import { gridOf, Plan } from '../support/plan.js';
import { seeded } from '../support/random.js';

function drawn(picture, view) {
  const ctx = farContext(view);
  picture.draw(ctx);
  return ctx;
}

const square = (more) =>
  recorded((ctx) => Object.assign(ctx, { tag: 'a', group: 'g', ...more }).fillRect(10, 10, 20, 20));

describe('a style', () => {
  it('adds members, loses them by null, and comes back as plain data that survives JSON', () => {
    const [picture, far] = [square(), 10n ** 24n + 1n];
    picture.restyle('a', { fillStyle: 'red', order: 2 });
    picture.restyle('a', { order: null, opacity: 0.5, transform: { a: 2, e: far, f: 40 }, visible: undefined });
    picture.restyle('g', { maxScale: Infinity });
    const style = { fillStyle: 'red', opacity: 0.5, transform: { a: 2, b: 0, c: 0, d: 1, e: `${far}`, f: 40 } };
    expect(picture.styleOf('a')).to.deep.equal(style);
    const copy = square();
    for (const [key, saved] of JSON.parse(JSON.stringify(picture.styles))) copy.restyle(key, saved);
    expect(copy.styles).to.deep.equal(picture.styles);
    expect(inkBox(drawn(copy, { x: far }))).to.deep.equal([20, 50, 60, 70]);
    expect(copy.boundsOf('a')).to.include({ exactX: `${far + 20n}`, y: 50, width: 40, height: 20 });
    expect(copy.pick({ x: far + 21n, y: 51 })).to.equal('a');
    picture.restyle('a', null);
    picture.restyle('g', { maxScale: null });
    expect(picture.styles).to.deep.equal([]);
    expect(picture.styleOf('a')).to.equal(undefined);
  });

  it('is kept by replace, and forgotten by remove and clear', () => {
    const picture = square();
    picture.restyle('a', { transform: { e: 50 } });
    picture.restyle('g', { fillStyle: 'red' });
    picture.replace('a', (ctx) => Object.assign(ctx, { group: 'g' }).fillRect(0, 0, 5, 5));
    expect(inkBox(drawn(picture))).to.deep.equal([50, 0, 55, 5]);
    picture.remove('g');
    picture.remove('a');
    expect(picture.styles).to.deep.equal([['g', { fillStyle: 'red' }]]);
    picture.clear();
    expect(picture.styles).to.deep.equal([]);
  });

  it('marks shapes by a group that save and restore include', () => {
    const { context } = new Picture();
    context.group = 'one';
    context.save();
    Object.assign(context, { group: 'two', tag: 1, pickable: false });
    expect(context.group).to.equal('two');
    context.restore();
    expect(context.group).to.equal('one');
  });

  for (const [style, Kind, message] of [
    ['red', TypeError, /style: "red" is not an object/],
    [undefined, TypeError, /style: undefined is not an object/],
    [{ color: 'red' }, TypeError, /"color" is not one of visible, /],
    [{ strokeStyle: 'reed' }, TypeError, /strokeStyle: "reed" is not a colour/],
    [{ visible: 0 }, TypeError, /visible: 0 is not true or false/],
    [{ opacity: 2 }, RangeError, /opacity: 2 must lie between 0 and 1/],
    [{ lineWidth: 0 }, RangeError, /lineWidth: 0 must be greater than 0/],
    [{ order: NaN }, TypeError, /order: NaN is not a number/],
    [{ minScale: 2, maxScale: 1 }, RangeError, /minScale: 2 is greater than maxScale/],
    [{ transform: [1, 0, 0, 1, 0, 0] }, TypeError, /transform: this array has none of a, b/],
    [{ transform: { e: '3 px' } }, TypeError, /transform.e: "3 px" has the unit/],
  ]) {
    it(`is refused, and changes nothing: ${message}`, () => {
      const picture = square();
      picture.restyle('a', { order: 1 });
      const given = typeof style === 'object' ? { fillStyle: 'red', ...style } : style;
      expect(() => picture.restyle('a', given)).to.throw(Kind, message);
      expect(picture.styleOf('a')).to.deep.equal({ order: 1 });
      expect(pixelAt(drawn(picture), 15, 15)).to.deep.equal([0, 0, 0, 255]);
    });
  }

  it('outlasts a clear within a replace that fails', () => {
    const picture = square();
    picture.restyle('a', { transform: { e: 50 } });
    expect(() => picture.replace('b', (ctx) => [picture.clear(), ctx.arc(0, 0, -1, 0, 1)])).to.throw();
    expect(picture.pick({ x: 65, y: 15 })).to.equal('a');
  });

  it('at each of 40 levels costs no work for each path through them', () => {
    let picture = square();
    for (let level = 0; level < 40; level++) {
      const inner = picture;
      picture = recorded((ctx) =>
        [0, 1].forEach((tag) => [ctx.translate(tag * 32 * 2 ** level, 0), inner.draw(Object.assign(ctx, { tag }))]),
      );
      picture.restyle(1, { fillStyle: `rgb(${level} 0 0)` });
      picture.restyle('g', { opacity: 1 });
    }
    expect(pixelAt(drawn(picture, { x: 32 * 5 }), 15, 15)).to.deep.equal([2, 0, 0, 255]);
    expect(picture.bounds.width).to.equal(32 * 2 ** 40 - 12);
  });

  it('needs a key', () => {
    expect(() => square().restyle(undefined, {})).to.throw(TypeError, /restyle: undefined is not a tag or a group/);
  });

  it('takes a gradient as it is then', () => {
    const picture = square();
    const paint = picture.context.createLinearGradient(0, 0, 1, 0);
    paint.addColorStop(0, '#00f');
    picture.restyle('g', { fillStyle: paint });
    paint.addColorStop(1, '#f00');
    expect(pixelAt(drawn(picture), 15, 15)).to.deep.equal([0, 0, 255, 255]);
    expect(picture.styleOf('g').fillStyle).to.equal(paint);
  });

  it('shows shapes between two scales of its own picture, and picks follow', () => {
    const inner = square();
    const outer = recorded((ctx) => [ctx.scale(0.5, 0.5), inner.draw(Object.assign(ctx, { tag: 'cell' }))]);
    inner.restyle('g', { minScale: 1, maxScale: 2 });
    for (const [scale, isShown] of [
      [1.9, false],
      [2, true],
      [4, true],
      [4.1, false],
    ]) {
      expect(isBlank(drawn(outer, { scale })), `at ${scale}`).to.equal(!isShown);
      expect(outer.pick({ x: 10, y: 10 }), `at ${scale}`).to.equal(isShown ? 'cell' : undefined);
    }
    expect(outer.bounds).to.deep.equal({ x: 5, y: 5, exactX: '5', exactY: '5', width: 10, height: 10 });
  });

  it('lets picks pass, or not, whatever was recorded', () => {
    const [solid, clear] = [square(), square({ pickable: false })];
    solid.restyle('g', { pickable: false });
    clear.restyle('g', { pickable: true });
    expect([solid, clear].map((picture) => picture.pick({ x: 15, y: 15 }))).to.deep.equal([undefined, 'a']);
    expect([solid, clear].map((picture) => picture.pickAll({ x: 0, y: 0, width: 50, height: 50 }))).to.deep.equal([
      [],
      ['a'],
    ]);
  });

  it('moves a shape with its clip, and a path that was built under several transforms', () => {
    const draw = (ctx) => {
      ctx.rect(0, 0, 25, 40);
      ctx.clip();
      ctx.beginPath();
      ctx.moveTo(5, 5);
      ctx.translate(30, 0);
      ctx.lineTo(5, 5);
      ctx.lineTo(-20, 30);
      ctx.fill();
    };
    const [picture, expected] = [recorded((ctx) => draw(Object.assign(ctx, { tag: 'a' }))), nativeContext()];
    const matrix = new DOMMatrix().translate(70, 20).rotate(30).scale(2);
    picture.restyle('a', { transform: matrix });
    expected.setTransform(matrix);
    draw(expected);
    expectSamePicture(drawn(picture), expected);
  });

  it('widens the strokes of a nested picture beyond where they were recorded', () => {
    const inner = recorded((ctx) => Object.assign(ctx, { group: 'wire' }).strokeRect(-30, 0, 10, 100));
    const outer = recorded((ctx) => inner.draw(Object.assign(ctx, { tag: 'cell' })));
    outer.restyle('wire', { lineWidth: 60 });
    expect(inkBox(drawn(outer))).to.deep.equal([0, 0, 10, 120]);
    expect(outer.pick({ x: 9, y: 50 })).to.equal('cell');
    expect(outer.bounds).to.include({ x: -60, width: 70 });
  });

  it('sorts by as many orders as there are shapes, across placements', () => {
    const [cell, { between }] = [new Plan(), seeded(1)];
    for (let at = 0; at < 60; at++)
      cell.add({ x: between(0, 50), y: between(0, 50), size: 20, color: `hsl(${at * 50} 80% 50%)` });
    for (let at = 0; at < 60; at++) cell.restyle(at, { order: between(-1, 1) });
    const [top, expected] = [gridOf(cell, 2, 2, 25), nativeContext()];
    top.drawFlat(expected);
    expectSamePicture(drawn(top.picture), expected);
  });

  it('gives the pixels, picks and bounds of the flattened drawing, whatever the styles at each level', () => {
    for (let seed = 0; seed < 60; seed++) {
      const { integer, pick } = seeded(seed);
      const group = () => pick([undefined, 'g', 'h']);
      const shape = () => ({
        x: integer(0, 30),
        y: integer(0, 30),
        size: integer(6, 20),
        color: pick(['#d22', '#282', '#22d']),
        kind: pick(['fill', 'stroke']),
        lineWidth: 2,
        group: group(),
      });
      const plans = [];
      for (let level = 0; level < 3; level++) {
        const plan = new Plan();
        for (let at = 0; at < 4; at++)
          plan.add(
            level > 0 && at % 3
              ? {
                  plan: pick(plans),
                  x: integer(10, 40),
                  y: integer(10, 40),
                  angle: pick([0, 0, 90]),
                  scale: pick([1, 2]),
                  group: group(),
                }
              : shape(),
          );
        plans.push(plan);
      }
      const top = plans[2];
      for (let round = 0; round < 10; round++) {
        const style = pick([
          { visible: false },
          { visible: true },
          { fillStyle: pick(['orange', 'teal']) },
          { strokeStyle: 'black' },
          { lineWidth: pick([4, 10]) },
          { opacity: 0.5 },
          { order: integer(-1, 2) },
          { minScale: 1.5 },
          { maxScale: 1.5 },
          { transform: { e: integer(-20, 20), f: 9 } },
          null,
        ]);
        pick(plans).restyle(pick([0, 1, 2, 3, 'g', 'h']), style);
        const [expected, one, message] = [
          nativeContext(),
          recorded((ctx) => top.drawFlat(ctx)),
          `seed ${seed}, round ${round}`,
        ];
        top.drawFlat(expected);
        expectSamePicture(drawn(top.picture), expected, { message });
        const point = { x: integer(0, 90) + 0.5, y: integer(0, 90) + 0.5 };
        expect(top.picture.hit(point)?.path.join('/'), message).to.equal(one.pick(point));
        const rect = { ...point, width: 20, height: 20 };
        expect(top.picture.pickAll(rect), message).to.have.members([
          ...new Set(one.pickAll(rect).map((tag) => parseInt(tag))),
        ]);
        const hasLimits = plans.some(({ styles }) => [...styles.values()].some((one) => one.minScale || one.maxScale));
        if (!hasLimits) expect(top.picture.bounds, message).to.deep.equal(one.bounds);
      }
    }
  });

  it('draws again only the shapes that it changes, in a costly picture, and finds them where they went', async () => {
    const [plan, { between }] = [new Plan(), seeded(1)];
    for (let at = 0; at < 30_000; at++)
      plan.add({
        x: Math.round(between(0, 400)),
        y: Math.round(between(0, 300)),
        size: 2,
        color: '#282',
        group: at % 10_000 ? 'many' : 'few',
      });
    const el = await showing(plan.picture);
    await el.whenSettled();
    for (const [key, style] of [
      ['few', { fillStyle: 'red' }],
      [77, { transform: { a: 0.1, d: 0.1, e: 500, f: 500 } }],
      [78, { order: -1, visible: false }],
    ]) {
      plan.restyle(key, style);
      expect(
        countShapes(() => el.drawNow()),
        `${key}`,
      ).to.be.within(1, 3000);
    }
    for (let tag = 0; tag < 20_000; tag++) plan.restyle(tag, { fillStyle: '#22d' });
    await el.whenSettled();
    expectSamePicture(
      el.context,
      natively((ctx) => plan.drawFlat(ctx)),
    );
    expect(plan.picture.pickAll({ x: 450, y: 450, width: 200, height: 200 })).to.deep.equal([77]);
  });
});
