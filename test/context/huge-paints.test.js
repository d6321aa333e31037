import { expect } from '@open-wc/testing';
import { along, focusOn, SETUPS, toDash } from '../support/far-shapes.js';
import { expectSamePicture, expectShape, expectSides, farContext, nativeContext, pixelAt } from '../support/pixels.js';

/** An image whose texels are opaque where `isSet` says. */
function maskImage(width, height, isSet) {
  const ctx = nativeContext();
  Object.assign(ctx.canvas, { width, height });
  for (let at = 0; at < width * height; at++)
    if (isSet(at % width, Math.floor(at / width))) ctx.fillRect(at % width, Math.floor(at / width), 1, 1);
  return ctx.canvas;
}

function withEdgeAt(offset, gradient) {
  gradient.addColorStop(0, 'black');
  gradient.addColorStop(offset, 'black');
  gradient.addColorStop(offset, 'transparent');
  gradient.addColorStop(1, 'transparent');
  return gradient;
}

for (const setup of SETUPS) {
  const R = setup.size;
  const halfPlane = (angle) => along(angle, (ahead) => ahead);
  function check(focus, makePaint, distance) {
    const { ctx, inPixels } = focusOn(focus, setup);
    ctx.fillStyle = makePaint(ctx);
    ctx.fillRect(-9 * R, -9 * R, 18 * R, 18 * R);
    expectSides(ctx, inPixels(distance));
  }

  describe(`paints of ${setup.name}`, () => {
    it('places a stop of a linear gradient', () => {
      const paint = (ctx) => withEdgeAt(0.3, ctx.createLinearGradient(0, 0, 4 * R, 3 * R));
      check([1.2 * R - 0.75 * R, 0.9 * R + R], paint, halfPlane(Math.atan2(3, 4)));
    });

    it('places a stop of a radial gradient', () => {
      const paint = (ctx) => withEdgeAt(0.3, ctx.createRadialGradient(0, 0, R, 0, 0, 2 * R));
      check([1.3 * R * Math.cos(2), 1.3 * R * Math.sin(2)], paint, halfPlane(2));
    });

    it('places a stop of a radial gradient with two centres', () => {
      const paint = (ctx) => withEdgeAt(0.5, ctx.createRadialGradient(0, 0, 0, R, 0, 2 * R));
      check([R / 2 + R * Math.cos(2), R * Math.sin(2)], paint, halfPlane(2));
    });

    it('places a small ring of a huge radial gradient', () => {
      check(
        [0, 0],
        (ctx) => withEdgeAt(40 / R, ctx.createRadialGradient(0, 0, 0, 0, 0, R)),
        (x, y) => Math.hypot(x, y) - 40,
      );
    });

    it('places a stop and the seam of a conic gradient', () => {
      const paint = (ctx) => withEdgeAt(0.25, ctx.createConicGradient(1, 0, 0));
      check([-R * Math.sin(1), R * Math.cos(1)], paint, halfPlane(1 + Math.PI));
      check([R * Math.cos(1), R * Math.sin(1)], paint, halfPlane(1 - Math.PI / 2));
    });

    it('blends colours as the whole gradient would', () => {
      const { ctx } = focusOn([R / 4, 0], setup);
      const gradient = (ctx.fillStyle = ctx.createLinearGradient(0, 0, R, 0));
      gradient.addColorStop(0, 'rgb(0, 200, 40)');
      gradient.addColorStop(1, 'rgb(200, 0, 40)');
      ctx.fillRect(0, -R, R, 2 * R);
      pixelAt(ctx, 20, 20).forEach((value, channel) => expect(value).to.be.closeTo([50, 150, 40, 255][channel], 2));
    });

    it('keeps the phase of a pattern far from its origin', () => {
      const stripes = maskImage(23, 1, (x) => x < 9);
      check(
        [R, R],
        (ctx) => ctx.createPattern(stripes, 'repeat'),
        (x) => toDash((R % 23) + x, 9, 14),
      );
    });

    const quadrants = maskImage(1000, 4, (x, y) => x < 777 === y < 3);
    const crossing = (x, y) => -Math.sign(x * y) * Math.min(Math.abs(x), Math.abs(y));

    it('magnifies a pattern', () => {
      const paint = (ctx) => {
        ctx.imageSmoothingEnabled = false;
        const pattern = ctx.createPattern(quadrants, 'repeat');
        pattern.setTransform({ a: R / 100, d: R / 100 });
        return pattern;
      };
      check([7.77 * R, 0.07 * R], paint, crossing);
    });

    it('magnifies an image without smoothing', () => {
      const { ctx, inPixels } = focusOn([0.777 * R, 0.75 * R], setup);
      ctx.imageSmoothingEnabled = false;
      ctx.drawImage(quadrants, 0, 0, R, R);
      expectSides(ctx, inPixels(crossing));
    });

    it('magnifies an image with smoothing', () => {
      const { ctx } = focusOn([0.77675 * R, 0.25 * R], setup);
      ctx.drawImage(quadrants, 0, 0, R, R);
      // A quarter of the way from an opaque texel's centre to a clear one's. Chromium blends in 16 steps.
      expect(pixelAt(ctx, 60, 60)[3]).to.be.closeTo(191, 17);
    });

    for (const imageSmoothingEnabled of [true, false]) {
      it(`places the corner of a magnified image, smoothing ${imageSmoothingEnabled ? 'on' : 'off'}`, () => {
        const { ctx, inPixels } = focusOn([R, R], setup);
        Object.assign(ctx, { imageSmoothingEnabled }).drawImage(quadrants, 990, 3, 10, 1, 0, 0, R, R);
        expectSides(
          ctx,
          inPixels((x, y) => Math.max(x, y)),
        );
      });
    }
  });
}

describe('a conic gradient at middling distances', () => {
  for (const R of [1e3, 1e4, 1e5]) {
    it(`places two stops ${R} px from its centre`, () => {
      const { ctx, inPixels } = focusOn([R * Math.cos(0.7), R * Math.sin(0.7)]);
      const gradient = (ctx.fillStyle = ctx.createConicGradient(0, 0, 0));
      const [from, to] = [0.7, 0.7 + 30 / R].map((angle) => angle / 2 / Math.PI);
      for (const stop of [
        [from, 'transparent'],
        [from, 'black'],
        [to, 'black'],
        [to, 'transparent'],
      ])
        gradient.addColorStop(...stop);
      ctx.fillRect(0, 0, 2 * R, 2 * R);
      expectSides(
        ctx,
        inPixels(along(0.7, (ahead, across) => Math.max(-across, across - (R + ahead) * Math.tan(30 / R)))),
      );
    });
  }
});

describe('a letter 50,000 px tall', () => {
  it('has its corner where the font says', () => {
    // Liberation Sans has 2,048 units to the em. The foot of its L runs to x = 1,071 and is 156 high.
    const unit = 50_000 / 2048;
    const ctx = farContext({ x: 1e12 + 1071 * unit - 60, y: 1e12 - 156 * unit - 60 });
    ctx.font = '50000px "Liberation Sans"';
    ctx.fillText('L', 1e12, 1e12);
    expectShape(ctx, (x, y) => Math.max(x - 60, 60 - y));
  });

  it('is the same whether the font or the view makes it tall', () => {
    const [byFont, byView] = [1, 1000].map((scale) => {
      const ctx = farContext({ x: (1e9 + 4080) / scale, y: -60 / scale, scale });
      ctx.font = `${50_000 / scale}px "Liberation Sans"`;
      ctx.fillText('L', 1e9 / scale, 0);
      return ctx;
    });
    expect(pixelAt(byFont, 110, 10)[3]).to.equal(255);
    expectSamePicture(byView, byFont);
  });
});
