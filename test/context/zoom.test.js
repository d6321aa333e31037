import { expect } from '@open-wc/testing';
import { FarPath2D } from '../../src/context/index.ts';
import {
  difference,
  expectSamePicture,
  farContext,
  isBlank,
  nativeContext,
  pixelsOf,
  SIZE,
} from '../support/pixels.js';
import { seeded } from '../support/random.js';

/** A random shape about one unit across, whose outline passes through the origin in mid-segment. */
function shapeThroughOrigin({ between, pick, chance }) {
  const points = Array.from({ length: 4 }, () => [between(-1, 1), between(-1, 1)]);
  const t = between(0.2, 0.8);
  const s = 1 - t;
  const through = (weights) => {
    const [x, y] = [0, 1].map((axis) => weights.reduce((sum, weight, index) => sum + weight * points[index][axis], 0));
    return points.map((point) => [point[0] - x, point[1] - y]);
  };
  const path = new FarPath2D();
  const segment = (method, weights) => () => {
    const [start, ...rest] = through(weights);
    path.moveTo(...start);
    path[method](...rest.flat());
    path.lineTo(between(-1, 1), between(-1, 1));
  };
  pick([
    segment('lineTo', [s, t]),
    segment('quadraticCurveTo', [s * s, 2 * s * t, t * t]),
    segment('bezierCurveTo', [s ** 3, 3 * s * s * t, 3 * s * t * t, t ** 3]),
    () => {
      const [rx, ry, angle] = [between(0.2, 1), between(0.2, 1), between(0.1, 4)];
      path.ellipse(-rx * Math.cos(angle), -ry * Math.sin(angle), rx, ry, 0, 0, 4.5);
    },
  ])();
  if (chance(0.5)) path.closePath();
  return path;
}

describe('zooming in', () => {
  it('enlarges the centre of the picture, over 12 orders of magnitude', () => {
    for (let seed = 0; seed < 260; seed++) {
      const random = seeded(seed);
      const path = shapeThroughOrigin(random);
      const zoom = 10 ** ((seed % 13) + random.next() - 0.5);
      const [mode, rotation] = [random.pick(['fill', 'stroke', 'dash']), random.between(0, 360)];
      // At twice the zoom on twice the bitmap, the same part of the world is in view.
      const [near, nearer] = [1, 2].map((factor) => {
        const corner = new DOMMatrix().rotate(-rotation).transformPoint({ x: SIZE / 2 / zoom, y: SIZE / 2 / zoom });
        const ctx = farContext({ x: -corner.x, y: -corner.y, scale: zoom * factor, rotation }, SIZE * factor);
        Object.assign(ctx, { lineWidth: 12 / zoom, lineJoin: 'round' });
        // Up to 4,096 px the browser dashes, and measures curves only to about a pixel.
        if (mode === 'dash' && zoom > 3e4) ctx.setLineDash([25 / zoom, 10 / zoom]);
        ctx[mode === 'fill' ? 'fill' : 'stroke'](path);
        return ctx;
      });
      const halved = nativeContext();
      halved.drawImage(nearer.canvas, 0, 0, SIZE, SIZE);
      const { visible } = difference(pixelsOf(near), pixelsOf(halved));
      expect(visible, `seed ${seed}: ${mode} at zoom ${zoom}`).to.be.at.most(zoom < 1e4 ? 40 : 3);
      if (zoom > 100) expect(isBlank(near), `seed ${seed}`).to.equal(false);
    }
  });
});

describe('panning', () => {
  it('shifts a dashed, half-transparent stroke and changes nothing else, as its ends cross the guard band', () => {
    for (const reach of [3000, 4090, 4200, 4300, 9000, 1e11]) {
      const draw = (shift) => {
        const ctx = farContext({ x: 1e9 - shift, y: 0 }, 2 * SIZE);
        Object.assign(ctx, { lineWidth: 10, globalAlpha: 0.5, lineCap: 'round' }).setLineDash([30, 17]);
        ctx.moveTo(1e9 - reach, 60 - reach / 4);
        ctx.quadraticCurveTo(1e9, 60 + reach / 4, 1e9 + reach, 60 - reach / 4);
        ctx.stroke();
        const part = nativeContext();
        part.drawImage(ctx.canvas, -shift, 0);
        return part;
      };
      expect(isBlank(draw(0))).to.equal(false);
      expectSamePicture(draw(117), draw(0), { message: `reach ${reach}` });
    }
  });
});

describe('a long path object', () => {
  /** A spiral of many subpaths, which leaves the screen and comes back on every turn. */
  function spiral(path, seed) {
    const { chance } = seeded(seed);
    for (let step = 0; step < 20_000; step++) {
      const radius = 2900 + step / 100;
      const [x, y] = [radius * Math.cos(step / 500), radius * Math.sin(step / 500)];
      if (chance(0.0003)) path.closePath();
      else if (chance(0.0004)) path.moveTo(x, y);
      else if (chance(0.02)) path.quadraticCurveTo(x + 2, y, x, y);
      else path.lineTo(x, y);
    }
  }

  for (const mode of ['fill', 'stroke', 'dash', 'clip']) {
    it(`gives the same ${mode} with its index as the current path does without`, () => {
      for (let seed = 0; seed < 6; seed++) {
        const [indexed, plain] = [new FarPath2D(), undefined].map((path) => {
          const ctx = farContext({ x: 2950, y: -60 });
          spiral(path ?? ctx, seed);
          const given = path ? [path] : [];
          Object.assign(ctx, { lineWidth: 4 }).setLineDash(mode === 'dash' ? [11, 7] : []);
          if (mode === 'fill' || mode === 'clip') ctx[mode](...given, 'evenodd');
          else ctx.stroke(...given);
          if (mode === 'clip') ctx.fillRect(0, -1000, 9000, 2000);
          return ctx;
        });
        expect(isBlank(plain)).to.equal(false);
        expectSamePicture(indexed, plain, { message: `seed ${seed}` });
      }
    });
  }

  it('matches a native path, also after it has grown', () => {
    const [ctx, expected] = [farContext({ x: 2950, y: -60 }), nativeContext()];
    expected.translate(-2950, 60);
    for (const [target, path] of [
      [ctx, new FarPath2D()],
      [expected, new Path2D()],
    ]) {
      target.lineWidth = 3;
      spiral(path, 1);
      target.stroke(path);
      for (let step = 0; step < 1000; step++) path.lineTo(2000 + step * 1.5, step / 50);
      target.stroke(path);
    }
    expectSamePicture(ctx, expected, { stray: 10 });
  });
});

describe('past what doubles resolve', () => {
  it('ends and throws nothing, and the context works afterwards', () => {
    const { pick } = seeded(7);
    const wild = () => pick([1, -1]) * pick([0, 1e-300, 1, 50, 1e17, 1e30, 1e150, 1e300, Number.MAX_VALUE]);
    const size = () => Math.abs(wild());
    const image = nativeContext(4).canvas;
    for (let round = 0; round < 250; round++) {
      const ctx = farContext({ x: pick([0, 1e24]), scale: pick([1e-30, 1, 1e30]), rotation: pick([0, 30]) }, 20);
      ctx.save();
      Object.assign(ctx, { lineWidth: size(), lineCap: pick(['butt', 'round']), font: `${size()}px serif` });
      ctx.setLineDash(pick([[], [size(), size()]]));
      const gradient = pick([
        () => ctx.createLinearGradient(wild(), wild(), wild(), wild()),
        () => ctx.createRadialGradient(wild(), wild(), size(), wild(), wild(), size()),
        () => ctx.createConicGradient(wild(), wild(), wild()),
      ])();
      gradient.addColorStop(0.2, 'red');
      gradient.addColorStop(0.7, 'blue');
      ctx.fillStyle = pick([gradient, 'red', ctx.createPattern(image, 'repeat')]);
      ctx.moveTo(wild(), wild());
      ctx.bezierCurveTo(wild(), wild(), wild(), wild(), wild(), wild());
      ctx.arc(wild(), wild(), size(), wild(), wild());
      ctx.arcTo(wild(), wild(), wild(), wild(), size());
      ctx.fill();
      ctx.stroke();
      ctx.isPointInStroke(wild(), wild());
      ctx.fillText('far', wild(), wild());
      ctx.drawImage(image, wild(), wild(), wild(), wild());
      ctx.clip();
      ctx.fillRect(wild(), wild(), wild(), wild());
      ctx.restore();
      ctx.clearCanvas();
      ctx.fillRect(-1e200, -1e200, 2e200, 2e200);
      expect([...ctx.getImageData(9, 9, 1, 1).data], `round ${round}`).to.eql([0, 0, 0, 255]);
    }
  });

  it('draws a level line as long as doubles go', () => {
    const ctx = farContext({});
    ctx.moveTo(-1e300, 50.5);
    ctx.lineTo(1e300, 50.5);
    ctx.stroke();
    expect([49, 50, 51].map((y) => ctx.getImageData(60, y, 1, 1).data[3])).to.eql([0, 255, 0]);
  });
});
