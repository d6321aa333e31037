import { expect } from '@open-wc/testing';
import { FarPath2D } from '../../src/context/index.ts';
import { Picture } from '../../src/layers/index.ts';
import { mount } from '../support/element.js';
import { confetti, countCalls, recorded } from '../support/pictures.js';
import { farContext, inkBox, pixelAt } from '../support/pixels.js';

const square = (x, y, side, color) => (ctx) => {
  if (color) ctx.fillStyle = color;
  ctx.fillRect(x, y, side, side);
};

function tagged(parts) {
  const picture = new Picture();
  for (const [tag, draw] of Object.entries(parts)) picture.replace(tag, draw);
  return picture;
}

function replayed(picture, view) {
  const ctx = farContext(view);
  picture.draw(ctx);
  return ctx;
}

describe('editing a picture', () => {
  it('keeps the place in the painting order, and puts a new tag on top', () => {
    const picture = tagged({ low: square(0, 0, 9), high: square(0, 0, 20, 'blue') });
    picture.replace('low', square(0, 0, 40, 'red'));
    const ctx = replayed(picture);
    expect([pixelAt(ctx, 5, 5).join(), pixelAt(ctx, 30, 30).join()]).to.deep.equal(['0,0,255,255', '255,0,0,255']);
    picture.replace('new', square(0, 0, 9));
    expect(picture.pickAll({ x: 0, y: 0, width: 5, height: 5 })).to.deep.equal(['new', 'high', 'low']);
  });

  it("starts from the default state, and leaves the context's own alone", () => {
    const picture = new Picture();
    const { context } = picture;
    context.translate(50, 0);
    Object.assign(context, { fillStyle: 'red', tag: 'own' });
    picture.replace('a', square(0, 0, 9));
    expect(pixelAt(replayed(picture), 5, 5)).to.deep.equal([0, 0, 0, 255]);
    expect([context.fillStyle, context.tag, context.getTransform().e]).to.deep.equal(['#ff0000', 'own', 50]);
  });

  it('changes nothing if the function throws', () => {
    const picture = tagged({ a: square(0, 0, 9) });
    const broken = (ctx) => {
      ctx.fillRect(50, 50, 9, 9);
      throw new Error('broken');
    };
    expect(() => picture.replace('a', broken)).to.throw('broken');
    expect(inkBox(replayed(picture))).to.deep.equal([0, 0, 9, 9]);
  });

  it('keeps the bounds true', () => {
    const picture = tagged({ a: square(1e12, 0, 9), b: (ctx) => ctx.strokeRect(0, 0, 10, 10) });
    expect(picture.boundsOf('b')).to.deep.equal({
      x: -0.5,
      y: -0.5,
      exactX: '-0.5',
      exactY: '-0.5',
      width: 11,
      height: 11,
    });
    expect([picture.remove('b'), picture.remove('b'), picture.boundsOf('b')]).to.deep.equal([true, false, undefined]);
    expect(picture.bounds).to.deep.equal({ x: 1e12, y: 0, exactX: '1000000000000', exactY: '0', width: 9, height: 9 });
  });

  it('keeps the size of a tiny shape, and the place of a shape after a flat one', () => {
    const picture = new Picture();
    picture.replace('tiny', (ctx) => [ctx.translate(0.3, 700.3), ctx.fillRect(0, 0, 2 ** -70, 2 ** -72)]);
    expect(picture.boundsOf('tiny')).to.include({ width: 2 ** -70, height: 2 ** -72 });
    picture.replace('plain', (ctx) => ctx.fillRect(0.1, 0.1, 5, 5));
    expect(picture.bounds).to.include({ x: 0.1, y: 0.1 });
  });

  it('keeps all the digits of its bounds', () => {
    const picture = tagged({
      moved: (ctx) => [ctx.translate(1766188800123456789n, 0), ctx.fillRect(0, 0, 50, 30)],
      placed: (ctx) => ctx.fillRect(2 ** 60, 0, 50, 30),
    });
    expect(picture.boundsOf('moved')).to.include({ exactX: '1766188800123456789', width: 50, height: 30 });
    expect(picture.boundsOf('placed')).to.include({ x: 2 ** 60, width: 50, height: 30 });
    picture.remove('placed');
    expect({ ...picture.bounds }).to.include({ exactX: '1766188800123456789', exactY: '0', width: 50 });
  });

  it('says what to do about bad arguments', async () => {
    const [picture, el] = [new Picture(), await mount()];
    expect(() => picture.draw(el)).to.throw('pass its context');
    expect(() => picture.replace(undefined, () => {})).to.throw('not a tag');
    expect(() => picture.pick({ x: 0, y: 0 }, { tolerance: -1 })).to.throw('tolerance');
    expect(() => picture.pickAll({ x: 0, y: 0, width: 1, height: 1 }, { mode: 'near' })).to.throw('touch or contain');
    expect(() => new Picture({ width: 9 })).to.throw('height');
  });
});

describe('picking in a picture', () => {
  it('has a tolerance in the CSS pixels of a view, or of the last drawing', () => {
    const picture = tagged({ a: square(0, 0, 10) });
    const pick = (options) => picture.pick({ x: 12, y: 5 }, options);
    expect([pick(), pick({ tolerance: 3 }), pick({ tolerance: 3, view: { scale: 2 } })]).to.deep.equal([
      undefined,
      'a',
      undefined,
    ]);
    replayed(picture, { scale: 10 });
    expect([pick({ tolerance: 19 }), pick({ tolerance: 21 })]).to.deep.equal([undefined, 'a']);
  });

  it('passes through what is not pickable, and pickAll skips what has no tag', () => {
    const picture = tagged({
      a: square(0, 0, 10),
      veil: (ctx) => square(0, 0, 99)(Object.assign(ctx, { pickable: false })),
    });
    expect(picture.pick({ x: 5, y: 5 })).to.equal('a');
    picture.context.fillRect(0, 0, 99, 99);
    expect(picture.pick({ x: 5, y: 5 })).to.equal(undefined);
    expect(picture.pickAll({ x: 0, y: 0, width: 99, height: 99 })).to.deep.equal(['a']);
  });

  it('finds what a rectangle touches by the true shape, and what it contains by all shapes of a tag', () => {
    const picture = tagged({
      ring: (ctx) => [ctx.arc(50, 50, 40, 0, 7), ctx.stroke()],
      pair: (ctx) => [ctx.fillRect(45, 45, 4, 4), ctx.fillRect(200, 45, 4, 4)],
    });
    const within = (x, y, width, height, mode) => picture.pickAll({ x, y, width, height }, { mode });
    expect(within(30, 30, 40, 40)).to.deep.equal(['pair']);
    expect(within(0, 0, 100, 100)).to.deep.equal(['pair', 'ring']);
    expect(within(0, 0, 100, 100, 'contain')).to.deep.equal(['ring']);
    expect(within(40, 40, 200, 20, 'contain')).to.deep.equal(['pair']);
  });
});

describe("a picture's cost", () => {
  const PAINTING = ['fillRect', 'fill', 'drawImage'];
  const field = confetti({ count: 40_000, width: 3000, height: 3000, at: 1e12 });
  const VIEW = { x: 1e12 + 900, y: 1e12 + 900 };

  for (const [name, outlier] of Object.entries({
    'a shape far away': square(0, 0, 9),
    'a filter out of sight': (ctx) => square(1e12, 1e12, 9)(Object.assign(ctx, { filter: 'grayscale(1)' })),
    'a far shadow': (ctx) => square(1e12, 1e12, 9)(Object.assign(ctx, { shadowColor: 'red', shadowOffsetX: 3000 })),
  })) {
    it(`follows what is in view, in spite of ${name}`, () => {
      const [plain, spoiled] = [recorded(field), recorded((ctx) => [field(ctx), outlier(ctx)])];
      const [few, found] = [plain, spoiled].map((picture) => countCalls(PAINTING, () => replayed(picture, VIEW)));
      expect(few).to.be.within(30, 150);
      expect(found).to.equal(few);
    });
  }

  it('is that of a FarPath2D for a long line that is mostly out of view', () => {
    const trace = (path) => {
      for (let x = 0; x < 200_000; x++) path.lineTo(x * 5, 50 + 40 * Math.sin(x));
      return path;
    };
    const picture = recorded((ctx) => trace(ctx).stroke());
    const direct = countCalls(['lineTo'], () => farContext({ x: 5e5 }).stroke(trace(new FarPath2D())));
    expect(countCalls(['lineTo'], () => replayed(picture, { x: 5e5 }))).to.be.within(20, direct);
  });
});
