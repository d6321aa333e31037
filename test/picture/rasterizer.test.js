// Seeded random shapes in a costly picture, against a native context that draws them near the origin.
import { expect } from '@open-wc/testing';
import { far } from '../../src/context/index.ts';
import { setPictureBudgets } from '../support/budgets.js';
import { ATTRIBUTES, isFirefox } from '../support/engine.js';
import { countCalls, coverageOf, recorded } from '../support/pictures.js';
import {
  blankCanvas,
  difference,
  expectSamePicture,
  farContext,
  nativeContext,
  pixelsOf,
  SIZE,
} from '../support/pixels.js';
import { seeded } from '../support/random.js';
import { largestSquareDifference } from '../support/squares.js';

const FAR = 2 ** 40;
const TURN = 2 * Math.PI;
const COLORS = ['#d22', '#282', '#22d', 'rgb(250 160 0 / 0.5)', 'oklch(0.6 0.12 200)', 'black'];

function polygon(ctx, points) {
  ctx.beginPath();
  for (const [x, y] of points) ctx.lineTo(x, y);
}

/** Each draws round the origin. `near` gives a coordinate within the shape's size. */
const FILLS = {
  boxes: (ctx, size, near) => ctx.fillRect(near(), near(), near(), size),
  discs: (ctx, size) => [ctx.beginPath(), ctx.arc(0, 0, size / 2, 0, TURN), ctx.fill()],
  ellipses: (ctx, size, near) => [ctx.beginPath(), ctx.ellipse(0, 0, size, size / 2, near(), 0, 4), ctx.fill()],
  'round boxes': (ctx, size) => [ctx.beginPath(), ctx.roundRect(0, 0, size, size, size / 4), ctx.fill()],
  triangles: (ctx, _, near) => [polygon(ctx, pointsOf(3, near)), ctx.fill()],
  'crossed polygons': (ctx, _, near) => [polygon(ctx, pointsOf(7, near)), ctx.fill()],
  'crossed polygons, even-odd': (ctx, _, near) => [polygon(ctx, pointsOf(7, near)), ctx.fill('evenodd')],
  'bow ties'(ctx, size) {
    polygon(ctx, [
      [0, 0],
      [size, size],
      [size, 0],
      [0, size],
    ]);
    ctx.fill();
  },
  'boxes that overlap either way round'(ctx, size, near) {
    ctx.beginPath();
    for (const sign of [1, 1, -1]) ctx.rect(near(), near(), sign * size, size);
    ctx.fill();
  },
  curves(ctx, _, near) {
    polygon(ctx, pointsOf(1, near));
    ctx.bezierCurveTo(...pointsOf(3, near).flat());
    ctx.quadraticCurveTo(...pointsOf(2, near).flat());
    ctx.fill();
  },
};

const pointsOf = (count, near) => Array.from({ length: count }, () => [near(), near()]);
const stroked = (lineWidth, trace) => (ctx, size, near) => {
  Object.assign(ctx, { lineWidth, lineCap: ['butt', 'round', 'square'][Math.floor(size * 100) % 3] });
  trace(ctx, size, near);
  ctx.stroke();
};
const line = (ctx, _, near) => polygon(ctx, pointsOf(2, near));
const circle = (ctx, size) => [Object.assign(ctx, { lineCap: 'butt' }).beginPath(), ctx.arc(0, 0, size, 0, TURN)];

/** These stay with the rasterizer only while circles stay round. */
const STROKES = {
  hairlines: stroked(0.6, line),
  zigzags: stroked(0.5, (ctx, _, near) => polygon(ctx, pointsOf(5, near))),
  'thin circles': stroked(0.6, circle),
  'wide lines': stroked(2.5, line),
  'very wide lines': stroked(9, line),
  rings: stroked(2, circle),
  frames: (ctx, size, near) => Object.assign(ctx, { lineWidth: 1.5 }).strokeRect(near(), near(), size, size),
};

/** Shapes on a grid of 1/64, which a double holds exactly far out too. */
function sceneOf(seed, drawShape, { count = 60, sizes = [3, 16] } = {}) {
  return (ctx, offset = 0) => {
    const { between, pick } = seeded(seed);
    const place = () => offset + Math.round(64 * between(-10, SIZE + 10)) / 64;
    for (let index = 0; index < count; index++) {
      const size = between(...sizes);
      ctx.save();
      ctx.translate(place(), place());
      ctx.fillStyle = ctx.strokeStyle = pick(COLORS);
      ctx.globalAlpha *= pick([1, 1, 0.6]);
      drawShape(ctx, size, () => between(-size, size));
      ctx.restore();
    }
  };
}

/** Each sets up the context that the scene is drawn or recorded on, whose origin is at the top left. */
const SETTINGS = {
  plain: () => {},
  turned: (ctx) => ctx.transform(0.88, 0.48, -0.48, 0.88, 40, -20),
  mirrored: (ctx) => ctx.transform(0, 1.25, 1.25, 0, 0, 0),
  'in a box': (ctx) => [ctx.beginPath(), ctx.rect(10.3, 20.6, 90.2, 70.7), ctx.clip()],
  'in a ring'(ctx) {
    ctx.beginPath();
    for (const radius of [55, 15]) ctx.ellipse(60, 60, radius, radius, 0, 0, TURN);
    ctx.clip('evenodd');
  },
};
const STRETCHED = { 'with two scales': (ctx) => ctx.transform(2, 0.2, 0.3, 0.7, 0, 0) };

/** Draws far out, and checks that the browser got none of the shapes. */
function rasterized(draw, ctx = farContext({ x: FAR, y: FAR })) {
  const picture = recorded((recorder) => [recorder.translate(FAR, FAR), draw(recorder)]);
  expect(
    countCalls(['fill', 'stroke', 'fillRect', 'strokeRect'], () => picture.draw(ctx)),
    'native calls',
  ).to.equal(0);
  return ctx;
}

/** Levels out of 255. Browsers take four samples down a pixel, and cut a circle's corners, so they are themselves off by some. */
const LEVELS = {
  boxes: { mean: 3.5, squares: 4 },
  'upright boxes': { mean: 1.5, squares: 3 },
  hairlines: { mean: 3.5, squares: 2 },
  zigzags: { mean: 3.5, squares: 2 },
  'thin circles': { mean: 20, squares: 5 },
  'very wide lines': { mean: 5, squares: 13 },
  rings: { mean: 11 },
};

function expectAlike(actual, expected, { mean = 9, squares = 11 } = {}, message = '') {
  const [ours, theirs] = [actual, expected].map(pixelsOf);
  expect(coverageOf(expected), `${message}: there is ink`).to.be.above(0.003);
  expect(difference(ours, theirs).mean, `${message}: mean difference`).to.be.at.most(mean);
  expect(largestSquareDifference(ours, theirs), `${message}: tone of 8 px squares`).to.be.at.most(squares);
  expect(coverageOf(actual) / coverageOf(expected), `${message}: ink`).to.be.closeTo(1, 0.025);
}

beforeEach(() => setPictureBudgets({ direct: 0 }));

describe('small shapes look as the browser draws them', () => {
  for (const [kinds, settings] of [
    [FILLS, { ...SETTINGS, ...STRETCHED }],
    [STROKES, SETTINGS],
  ]) {
    for (const [kind, drawShape] of Object.entries(kinds)) {
      it(kind, () => {
        for (const [seed, [name, setUp]] of Object.entries(settings).entries()) {
          const draw = (ctx) => [setUp(ctx), sceneOf(seed + kind.length, drawShape)(ctx)];
          const native = nativeContext();
          draw(native);
          expectAlike(rasterized(draw), native, LEVELS[kind], name);
        }
      });
    }
  }

  it('as small circles in the default pen, turned', () => {
    const draw = sceneOf(1, (ctx) => [
      ctx.rotate(0.46),
      Object.assign(ctx, { strokeStyle: 'black' }),
      stroked(1, circle)(ctx, 3),
    ]);
    const native = nativeContext();
    draw(native);
    expect(difference(pixelsOf(rasterized(draw)), pixelsOf(native)).visible).to.be.at.most(20);
  });

  it('at the edges of clips', () => {
    for (const [message, corners] of Object.entries({
      'a path whose sides lie within pixels': [
        [10.5, 10.5],
        [99.5, 10.5],
        [99.5, 12.5],
        [10.5, 12.5],
      ],
      'one out of sight': [
        [-40, -40],
        [-1, -40],
        [-1, -1],
      ],
    })) {
      const draw = (ctx) => {
        ctx.fillRect(40, 40, 10, 10);
        polygon(ctx, corners);
        ctx.clip();
        for (let at = 0; at < 20; at++) [ctx.fillRect(5 * at, 5, 5, 15), FILLS.discs(ctx, 16)];
      };
      const native = nativeContext();
      draw(native);
      expectSamePicture(rasterized(draw), native, { stray: 0, mean: 2, message });
    }
  });

  it('as lines without a length, with caps', function () {
    // A known fault: in Firefox, some of these pixels differ from the native context's.
    if (isFirefox) this.skip();
    for (const lineWidth of [1, 6]) {
      const draw = sceneOf(
        1,
        stroked(lineWidth, (ctx) =>
          polygon(
            ctx,
            pointsOf(2, () => 0),
          ),
        ),
      );
      const [native, ctx] = [nativeContext(), farContext()];
      draw(native);
      recorded(draw).draw(ctx);
      expectSamePicture(ctx, native);
    }
  });

  it('beside a hidden shape that has moved with its clip', () => {
    const draw = (ctx) => {
      ctx.rect(10, 10, 40, 40);
      ctx.clip();
      for (let tag = 0; tag < 100; tag++)
        Object.assign(ctx, { tag }).fillRect(11 + 3 * (tag % 10), 11 + 3 * Math.floor(tag / 10), 2, 2);
    };
    const [picture, ctx] = [recorded(draw), farContext()];
    picture.restyle(0, { transform: { e: 60 }, visible: false });
    picture.draw(ctx);
    expect(coverageOf(ctx) * SIZE ** 2).to.be.closeTo(99 * 4, 0.1);
  });

  it('on a wide-gamut canvas', function () {
    const attributes = { ...ATTRIBUTES, colorSpace: 'display-p3' };
    const native = blankCanvas().getContext('2d', attributes);
    if (native.getContextAttributes?.().colorSpace !== 'display-p3') this.skip();
    const draw = (ctx) => {
      sceneOf(1, FILLS.boxes)(ctx);
      Object.assign(ctx, { fillStyle: 'color(display-p3 0 1 0)' }).fillRect(50, 50, 9, 9);
    };
    draw(native);
    const ctx = rasterized(draw, far(blankCanvas(), { x: FAR, y: FAR }).getContext('2d', attributes));
    expectAlike(ctx, native, LEVELS['upright boxes']);
    expect([...ctx.getImageData(54, 54, 1, 1).data]).to.deep.equal([0, 255, 0, 255]);
  });

  it('in their order among shapes that the browser keeps', () => {
    const draw = (ctx) => {
      for (let round = 0; round < 4; round++) {
        sceneOf(round, FILLS.boxes, { count: 400, sizes: [2, 6] })(ctx);
        Object.assign(ctx, { font: '40px sans-serif', fillStyle: COLORS[round] }).fillText(
          'Wg',
          20 * round,
          40 + 20 * round,
        );
      }
    };
    const native = nativeContext();
    draw(native);
    expectAlike(rasterized(draw), native, LEVELS['upright boxes']);
  });
});

describe('shapes under a pixel have their area', () => {
  const SCALE = 64;
  for (const [kind, drawShape] of Object.entries(FILLS)) {
    it(kind, () => {
      const native = nativeContext(4 * SCALE);
      const drawOne = (ctx, size) => {
        const { between } = seeded(kind.length);
        drawShape(ctx, size, () => size * between(-1, 1));
      };
      native.translate(2 * SCALE, 2 * SCALE);
      drawOne(native, SCALE);
      // One in each square of 3 px, at many offsets within a pixel.
      for (const size of [0.1, 0.3, 0.7]) {
        const draw = (ctx) => {
          const { next } = seeded(1);
          for (let at = 0; at < 39 * 39; at++) {
            ctx.save();
            ctx.translate(2 + 3 * (at % 39) + next(), 2 + 3 * Math.floor(at / 39) + next());
            drawOne(ctx, size);
            ctx.restore();
          }
        };
        const area = coverageOf(native) * 16 * size ** 2;
        expect((coverageOf(rasterized(draw)) * SIZE ** 2) / 39 ** 2 / area, `${size} px`).to.be.closeTo(1, 0.04);
      }
    });
  }
});

describe('a shape that grows', () => {
  const STEP = 1.07;
  for (const [kind, drawShape] of Object.entries({ ...FILLS, ...STROKES })) {
    it(`has no jump in its ink: ${kind}`, () => {
      let lineWidth;
      const picture = recorded((ctx) => {
        const { between } = seeded(1);
        for (let at = 0; at < 100; at++) {
          ctx.setTransform(1, 0, 0, 1, 14 * (at % 10) + between(8, 14), 14 * Math.floor(at / 10) + between(8, 14));
          drawShape(ctx, 2, () => between(-2, 2));
        }
        ({ lineWidth } = ctx);
      });
      let last;
      for (let scale = 0.15; scale < 3.2; scale *= STEP) {
        const ctx = farContext({ scale }, Math.ceil(150 * scale));
        picture.draw(ctx);
        const ink = (coverageOf(ctx) * ctx.canvas.width ** 2) / scale ** 2;
        // Browsers themselves give a slanting line more ink once its pen is over a pixel wide.
        const passesOnePixel = kind in STROKES && scale * lineWidth > 1 && scale * lineWidth <= STEP;
        expect(ink / (last ?? ink), `at a scale of ${scale}`).to.be.closeTo(1, passesOnePixel ? 0.2 : 0.06);
        last = ink;
      }
    });
  }
});
