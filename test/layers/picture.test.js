import { expect } from '@open-wc/testing';
import { FarPath2D } from '../../src/context/index.ts';
import { Picture } from '../../src/layers/index.ts';
import { isAccelerated } from '../support/engine.js';
import {
  alphaAt,
  checkerImage,
  difference,
  expectSamePicture,
  farContext,
  isBlank,
  pixelAt,
  pixelsOf,
} from '../support/pixels.js';
import { agree, randomProgram, run } from '../support/programs.js';
import { seeded } from '../support/random.js';
import { enter, SCENES, VIEWS } from '../support/scenes.js';

const FAR = { x: 1e12, y: 1e12 };

function shown(picture, view = FAR) {
  const ctx = farContext(view);
  picture.draw(ctx);
  return ctx;
}

describe('a picture', () => {
  for (const [name, view] of Object.entries(VIEWS)) {
    it(`replays every kind of call in a view of ${name}`, () => {
      for (const [message, scene] of Object.entries(SCENES)) {
        const [picture, direct] = [new Picture(), farContext(view)];
        for (const ctx of [picture.context, direct]) scene(ctx, enter(ctx, view, FarPath2D));
        expectSamePicture(shown(picture, view), direct, { message, stray: 0, mean: 0.1 });
      }
    });
  }

  it('gives the pixels, values and exceptions of drawing directly, for random programs in random views', () => {
    for (let seed = 0; seed < 400; seed++) {
      const { between, pick } = seeded(seed);
      const view = {
        x: 1e12 + between(-60, 100),
        y: 1e12 + between(-60, 100),
        scale: pick([1, 3, 9]),
        rotation: pick([0, 40]),
      };
      const [picture, direct, program] = [new Picture(), farContext(view), randomProgram(seed, 60)];
      const [recorded, expected] = [picture.context, direct].map((ctx) => {
        ctx.translate(1e12, 1e12);
        const userTransform = () => String(ctx.getTransform());
        return run(program, ctx, {
          Path: seed % 5 ? FarPath2D : Path2D,
          shadowOffset: (x, y) => [x, y],
          userTransform,
        });
      });
      expect(agree(recorded, expected), `seed ${seed}: results`).to.equal(true);
      const { visible, mean } = difference(pixelsOf(shown(picture, view)), pixelsOf(direct));
      // A GPU antialiases a path that is traced anew otherwise than one that it has just filled.
      expect(visible + mean / (isAccelerated ? 4 : 1), `seed ${seed}: pixels`).to.be.below(1);
    }
  });

  it('replays only what is in view, in order, however the shapes were added', () => {
    const [picture, direct] = [new Picture(), farContext(FAR)];
    const { between, integer } = seeded(1);
    for (let batch = 0; batch < 40; batch++) {
      for (let count = integer(1, 400); count > 0; count--) {
        const [fillStyle, x, y] = [
          `hsl(${integer(0, 359)}, 90%, 50%)`,
          1e12 + between(-900, 900),
          1e12 + between(-900, 900),
        ];
        for (const ctx of [picture.context, direct]) Object.assign(ctx, { fillStyle }).fillRect(x, y, 40, 40);
      }
      expectSamePicture(shown(picture), direct, { stray: 0, mean: 0 });
    }
    const ctx = farContext(FAR);
    let calls = 0;
    ctx.fillRect = () => calls++;
    picture.draw(ctx);
    expect(calls).to.be.within(1, picture.length / 50);
  });

  it("draws under the context's transform, clip and alpha, and leaves its state", () => {
    const picture = new Picture();
    Object.assign(picture.context, { fillStyle: 'red', lineWidth: 9 }).fillRect(0, 0, 10, 10);
    const ctx = farContext({ x: 10n ** 24n });
    ctx.translate(10n ** 24n + 20n, 0);
    ctx.scale(4, 4);
    ctx.rect(0, 0, 5, 20);
    ctx.clip();
    ctx.globalAlpha = 0.5;
    picture.draw(ctx);
    expect([19, 20, 39, 40].map((x) => alphaAt(ctx, x, 35) > 120)).to.eql([false, true, true, false]);
    expect([ctx.fillStyle, ctx.lineWidth, ctx.globalAlpha, ctx.getTransform().a]).to.eql(['#000000', 1, 0.5, 4]);
  });

  it('keeps paths, gradients and patterns as they were when used', () => {
    const [picture, direct] = [new Picture(), farContext({})];
    for (const ctx of [picture.context, direct]) {
      const [path, gradient, pattern] = [
        new FarPath2D('M0 0h50v50z'),
        ctx.createLinearGradient(0, 0, 50, 0),
        ctx.createPattern(checkerImage(), 'repeat'),
      ];
      gradient.addColorStop(0, 'red');
      Object.assign(ctx, { fillStyle: gradient }).fill(path);
      path.rect(60, 0, 50, 50);
      gradient.addColorStop(0.2, 'blue');
      Object.assign(ctx, { fillStyle: pattern }).fillRect(0, 60, 50, 50);
      pattern.setTransform({ a: 5, d: 5 });
      ctx.fillRect(60, 60, 50, 50);
    }
    expectSamePicture(shown(picture, {}), direct, { stray: 0, mean: 0 });
    expect(pixelAt(direct, 45, 5)).to.eql([255, 0, 0, 255]);
  });

  it("keeps a pattern's image as it was when the pattern was made", async () => {
    const [picture, direct] = [new Picture(), farContext({})];
    for (const ctx of [picture.context, direct]) {
      const [canvas, bitmap] = [checkerImage(), await createImageBitmap(checkerImage())];
      const patterns = [canvas, bitmap].map((image) => ctx.createPattern(image, 'repeat'));
      canvas.getContext('2d').clearRect(0, 0, 8, 8);
      bitmap.close();
      patterns.forEach((fillStyle, index) => {
        Object.assign(ctx, { fillStyle }).fillRect(60 * index, 0, 50, 50);
        fillStyle.setTransform({ a: 5, d: 5 });
        ctx.fillRect(60 * index, 60, 50, 50);
      });
    }
    expectSamePicture(shown(picture, {}), direct, { stray: 0, mean: 0 });
    expect(alphaAt(direct, 5, 5)).to.equal(255);
  });

  it('gets back the digits of a saved matrix', () => {
    const [picture, view] = [new Picture(), { x: 1766188800123456789n }];
    const ctx = picture.context;
    ctx.translate(view.x, 0);
    const matrix = ctx.getTransform();
    ctx.resetTransform();
    ctx.setTransform(matrix);
    ctx.fillRect(30, 0, 5, 5);
    const drawn = shown(picture, view);
    expect([29, 30, 34, 35].map((x) => alphaAt(drawn, x, 1))).to.eql([0, 255, 255, 0]);
  });

  it('has bounds, and clears', () => {
    const picture = new Picture();
    const ctx = picture.context;
    expect(picture.bounds).to.equal(undefined);
    ctx.fillRect(1e12, 1e12, 50, 30);
    Object.assign(ctx, { lineWidth: 4 }).strokeRect(1e12 + 60, 1e12 + 10, 10, 10);
    expect(picture.bounds).to.eql({ ...FAR, exactX: '1000000000000', exactY: '1000000000000', width: 72, height: 30 });
    picture.clear();
    expect([picture.bounds, picture.length, ctx.lineWidth, isBlank(shown(picture))]).to.eql([undefined, 0, 1, true]);
  });

  it('picks the topmost true shape, within its clip', () => {
    const picture = new Picture();
    const ctx = picture.context;
    const tagged = (tag, draw) => {
      ctx.save();
      ctx.beginPath();
      ctx.tag = tag;
      draw();
      ctx.restore();
    };
    ctx.translate(10n ** 24n, 0);
    tagged('floor', () => ctx.fillRect(0, 0, 100, 100));
    tagged('disc', () => [ctx.arc(20, 20, 10, 0, 7), ctx.fill()]);
    tagged('frame', () => Object.assign(ctx, { lineWidth: 2 }).strokeRect(50, 10, 20, 20));
    tagged('turned', () => [ctx.translate(20, 70), ctx.rotate(Math.PI / 4), ctx.fillRect(-5, -5, 10, 10)]);
    tagged('clipped', () => [ctx.rect(50, 50, 10, 10), ctx.clip(), ctx.fillRect(40, 40, 50, 50)]);
    tagged('label', () => ctx.fillText('Far', 200, 50));
    ctx.clearRect(90, 90, 5, 5);
    const at = ([x, y]) => picture.pick({ x: `1${String(x.toFixed(3)).padStart(28, '0')}`, y });
    const points = [
      [27.07, 27.07],
      [27.072, 27.072],
      [50.9, 20],
      [60, 20],
      [26, 70],
      [24.5, 74.5],
      [55, 55],
      [65, 55],
      [205, 47],
      [92, 92],
      [150, 5],
    ];
    expect(points.map(at)).to.eql([
      'disc',
      'floor',
      'frame',
      'floor',
      'turned',
      'floor',
      'clipped',
      'floor',
      'label',
      undefined,
      undefined,
    ]);
  });

  it('says which calls it cannot record', () => {
    const { context } = new Picture();
    expect(() => context.getImageData(0, 0, 1, 1)).to.throw(TypeError, /getImageData cannot be recorded/);
    expect(() => context.putImageData(new ImageData(1, 1), 0, 0)).to.throw(
      TypeError,
      /putImageData cannot be recorded/,
    );
    expect(() => new Picture().draw(document.createElement('canvas').getContext('2d'))).to.throw(TypeError, /far\(\)/);
  });
});
