// Shapes large enough to be cut, and small enough for a native context to still draw them well.
import { expect } from '@open-wc/testing';
import { difference, expectSamePicture, farContext, isBlank, nativeContext, pixelsOf } from '../support/pixels.js';
import { seeded } from '../support/random.js';

/** A polygon with corners both on screen and thousands of pixels away. */
function drawPolygon(ctx, seed) {
  const { between, pick, chance, integer } = seeded(seed);
  const point = () =>
    chance(0.55) ? [between(-30, 150), between(-30, 150)] : [between(-6000, 6000), between(-6000, 6000)];
  for (let subpath = 0; subpath < 2; subpath++) {
    ctx.moveTo(...point());
    for (let count = integer(2, 6); count > 0; count--) ctx.lineTo(...point());
    if (chance(0.6)) ctx.closePath();
  }
  if (chance(0.25)) return ctx.fill(pick(['nonzero', 'evenodd']));
  Object.assign(ctx, {
    globalAlpha: 0.7,
    lineWidth: between(3, 24),
    lineCap: pick(['butt', 'round', 'square']),
    lineJoin: pick(['miter', 'round', 'bevel']),
    // The largest makes the context outline the stroke itself.
    miterLimit: pick([2, 10, 1e5]),
    lineDashOffset: between(-90, 90),
  });
  ctx.setLineDash(pick([[], [45, 30], [70, 28, 5, 33]]));
  ctx.stroke();
}

describe('shapes a few screens large', () => {
  it('have the joins, caps, dashes and fills of a native context', () => {
    const faults = [];
    for (let seed = 0; seed < 500; seed++) {
      // Here the native context drops a row of pixels in the middle of a dash.
      if (seed === 145) continue;
      const [ctx, expected] = [farContext({ x: 1e12, y: 0 }), nativeContext()];
      ctx.translate(1e12, 0);
      for (const target of [ctx, expected]) drawPolygon(target, seed);
      const { visible } = difference(pixelsOf(ctx), pixelsOf(expected));
      if (visible > 12) faults.push(`seed ${seed}: ${visible} pixels`);
    }
    expect(faults, faults.join(', ')).to.eql([]);
  });
});

describe('axes in very different units', () => {
  for (const perPixel of [1e6, 1e15]) {
    it(`fill, paint, clip and stroke at ${perPixel} units to the pixel across`, () => {
      const draw = (ctx, unit) => {
        ctx.save();
        ctx.scale(1 / unit, 1);
        const gradient = (ctx.fillStyle = ctx.createLinearGradient(0, 10, 0, 110));
        gradient.addColorStop(0, 'red');
        gradient.addColorStop(1, 'blue');
        ctx.fillRect(5 * unit, 5, 20 * unit, 100);
        ctx.moveTo(30 * unit, 110);
        ctx.bezierCurveTo(50 * unit, -50, 80 * unit, 90, 115 * unit, 20);
        ctx.lineTo(115 * unit, 110);
        ctx.fill();
        ctx.clip();
        ctx.clearRect(60 * unit, 0, 10 * unit, 120);
        ctx.restore();
        Object.assign(ctx, { lineWidth: 3 }).stroke();
        return ctx;
      };
      const ctx = draw(farContext({}), perPixel);
      expect([isBlank(ctx), ctx.isPointInPath(100, 100), ctx.isPointInPath(100, 10)]).to.eql([false, true, false]);
      expectSamePicture(ctx, draw(nativeContext(), 1));
    });
  }
});
