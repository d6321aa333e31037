import { expect } from '@open-wc/testing';
import { far, FarPath2D, offsetFrom } from '../../src/context/index.ts';
import { Picture } from '../../src/layers/index.ts';
import { ATTRIBUTES } from '../support/engine.js';
import {
  alphaAt,
  blankCanvas,
  checkerImage,
  expectSamePicture,
  farContext,
  inkBox,
  isBlank,
  nativeContext,
  SIZE,
} from '../support/pixels.js';
import { AT_ORIGIN, enter, SCENES, VIEWS } from '../support/scenes.js';

const NANOSECONDS = 1766188800123456789n;

describe('the far views, with two scales or y up', () => {
  const CAMERAS = { 'a second scale': [0.5, false], 'y up': [1, true], both: [2, true] };
  // Text and images stay upright, and shadows fall by world units; each has a test of its own.
  const scenes = Object.entries(SCENES).filter(([name]) => !/text|image|shadow|spac|font/i.test(name));
  for (const [kind, [ratio, yUp]] of Object.entries(CAMERAS)) {
    for (const [viewName, view] of Object.entries(VIEWS)) {
      it(`draw ${viewName} as a native context does, with ${kind}`, () => {
        for (const [message, scene] of scenes) {
          const surface = far(blankCanvas(), { ...view, scaleY: ratio * view.scale, yUp });
          const [ctx, expected] = [surface.getContext('2d', ATTRIBUTES), nativeContext()];
          // With y up, the view's corner is the top of what lies above it.
          if (yUp) ctx.translate(0, -SIZE / view.scale / ratio);
          expected.setTransform(1, 0, 0, yUp ? -ratio : ratio, 0, yUp ? SIZE : 0);
          // Off the eighths of a pixel, at which the least rounding tips the rasterizer.
          expected.translate(0, 0.07);
          ctx.translate(0, 0.07 / view.scale);
          scene(expected, AT_ORIGIN);
          scene(ctx, enter(ctx, view, FarPath2D));
          expectSamePicture(ctx, expected, { message, stray: 8, mean: 6 });
        }
      });
    }
  }
});

describe('y up', () => {
  it('keeps text and images upright, also in a picture and when turned', () => {
    for (const rotation of [0, 20]) {
      const draw = (ctx, sign) => {
        const gradient = ctx.createLinearGradient(0, sign * 10, 0, sign * 40);
        for (const [offset, color] of [
          [0, 'red'],
          [1, 'blue'],
        ])
          gradient.addColorStop(offset, color);
        Object.assign(ctx, { font: '40px sans-serif', fillStyle: gradient, imageSmoothingEnabled: false }).fillText(
          'F',
          30,
          sign * 40,
        );
        ctx.drawImage(checkerImage(), 50, sign > 0 ? 50 : -82, 32, 32);
      };
      const [direct, replayed] = [0, 1].map(() => farContext({ yUp: true, rotation }));
      const [expected, picture] = [farContext({ rotation }), new Picture()];
      draw(expected, 1);
      draw(direct, -1);
      draw(picture.context, -1);
      picture.draw(replayed);
      for (const ctx of [direct, replayed]) expectSamePicture(ctx, expected);
      expect([direct.yUp, expected.yUp]).to.eql([true, false]);
    }
  });

  it('measures from the least corner', () => {
    const ctx = farContext({ x: 10, y: 100, scale: 2, scaleY: 4, yUp: true });
    expect([ctx.canvasDimensions, ctx.s.y(90), ctx.s.inv.y(40)]).to.eql([
      { x: 10, y: 70, exactX: '10', exactY: '70', width: 60, height: 30 },
      40,
      90,
    ]);
    expect(Object.keys(farContext({ yUp: true }).view)).to.eql(['x', 'y', 'exactX', 'exactY', 'scale', 'rotation']);
  });

  it('links the scales again for null, and names a bad one', () => {
    const surface = far(blankCanvas(), { scale: 2, scaleY: 3 });
    expect(() => surface.setView({ scaleY: 0 })).to.throw(RangeError, /scaleY: 0/);
    surface.setView({ scale: 5 });
    expect(surface.view.scaleY).to.equal(3);
    surface.setView({ scaleY: null });
    expect(surface.view).not.to.have.property('scaleY');
  });
});

describe('offsetFrom', () => {
  it('subtracts before it rounds', () => {
    expect(offsetFrom({ x: NANOSECONDS, y: '0.1' }, { x: NANOSECONDS + 3n, y: 1 })).to.eql({ x: 3, y: 0.9 });
    expect(() => offsetFrom({ x: 'a', y: 0 }, { x: 0, y: 0 })).to.throw(TypeError, /origin x: "a"/);
  });
});

const CAMERAS = {
  'an even view': { scale: 7, scaleY: 7 },
  'scales 1e18 apart': { scale: 1e-15, scaleY: 1e3, yUp: true },
  'the other way round, and turned': { scale: 1e9, scaleY: 1e-9, rotation: 25 },
};

for (const [name, camera] of Object.entries(CAMERAS)) {
  describe(`drawing in ${name}`, () => {
    const { scale, scaleY, yUp, rotation = 0 } = camera;
    const view = { x: scale < 100 ? NANOSECONDS : 5, y: 2, ...camera };
    /** From pixels along the world's axes to user units. */
    const at = (x, y) => [x / scale, ((yUp ? -1 : 1) * y) / scaleY];
    const turned = (x, y) => new DOMMatrix().rotate(rotation).transformPoint({ x, y });

    function expectAsNative(draw, drawNatively, options) {
      const [direct, replayed, expected, picture] = [
        farContext(view),
        farContext(view),
        nativeContext(),
        new Picture(),
      ];
      for (const ctx of [direct, picture.context]) {
        ctx.translate(view.x, view.y);
        draw(ctx);
      }
      picture.draw(replayed);
      drawNatively(expected, () => expected.rotate((rotation * Math.PI) / 180));
      expect(isBlank(expected)).to.equal(false);
      expectSamePicture(direct, expected, { message: 'directly', ...options });
      expectSamePicture(replayed, expected, { message: 'from a picture', ...options });
      return { direct, picture };
    }

    const ZIGZAG = [
      [30, 10],
      [60, 70],
      [80, 15],
      [110, 50],
    ];
    const PAINTS = {
      'a colour': () => 'teal',
      'a linear gradient': (ctx, place) => ctx.createLinearGradient(...place(30, 0), ...place(110, 0)),
    };
    for (const [paintName, paintOf] of Object.entries(PAINTS)) {
      const stroke = (ctx, place, Path) => {
        const strokeStyle = paintOf(ctx, place);
        for (const [offset, color] of [
          [0, 'red'],
          [1, 'blue'],
        ])
          strokeStyle.addColorStop?.(offset, color);
        Object.assign(ctx, {
          strokeStyle,
          fillStyle: strokeStyle,
          strokeUnits: 'screen',
          lineWidth: 5,
          lineDashOffset: 3,
        }).setLineDash([9, 4]);
        const path = new Path();
        for (const point of ZIGZAG) path.lineTo(...place(...point));
        ctx.stroke(path);
        const [[x, y], [right, bottom]] = [place(50, 75), place(90, 85)];
        ctx.strokeRect(x, y, right - x, bottom - y);
        ctx.fillRect(...place(95, 55), ...place(10, 10));
      };
      it(`has a round pen of screen size, with dashes and ${paintName}`, () =>
        void expectAsNative(
          (ctx) => stroke(ctx, at, FarPath2D),
          (ctx, turn) => [turn(), stroke(ctx, (x, y) => [x, y], Path2D)],
          { stray: 6 },
        ));
    }

    it('hit-tests and picks a screen pen', () => {
      const draw = (ctx, place) => {
        Object.assign(ctx, { strokeUnits: 'screen', lineWidth: 10, tag: 'line' });
        ctx.moveTo(...place(40, 30));
        ctx.lineTo(...place(100, 30));
        ctx.stroke();
      };
      const { direct, picture } = expectAsNative(
        (ctx) => draw(ctx, at),
        (ctx, turn) => [turn(), draw(ctx, (x, y) => [x, y])],
      );
      const worldAt = (y) => [Number(view.x) + at(70, y)[0], view.y + at(70, y)[1]];
      if (scale !== 7) expect([34.5, 35.5].map((y) => direct.isPointInStroke(...worldAt(y)))).to.eql([true, false]);
      const pointAt = (y) => ({ x: scale === 7 ? NANOSECONDS + 10n : worldAt(y)[0], y: worldAt(y)[1] });
      expect([
        picture.pick(pointAt(34.5)),
        picture.pick(pointAt(35.5)),
        picture.pick(pointAt(37), { tolerance: 3 }),
      ]).to.eql(['line', undefined, 'line']);
    });

    it('pins markers and labels upright, in CSS pixels, also within one path', () => {
      const draw = (ctx, pin) => {
        ctx.beginPath();
        for (const point of ZIGZAG) {
          ctx.save();
          pin(...point);
          ctx.moveTo(4, 0);
          ctx.arc(0, 0, 4, 0, 2 * Math.PI);
          ctx.restore();
        }
        ctx.fill();
        pin(60, 30);
        ctx.drawImage(checkerImage(), -20, 0, 16, 16);
        Object.assign(ctx, { font: '24px sans-serif', lineWidth: 3 }).fillText('F', 0, 0);
        ctx.strokeRect(0, 5, 12, 8);
      };
      expectAsNative(
        (ctx) => draw(ctx, (x, y) => ctx.pin(...at(x, y))),
        (ctx) => draw(ctx, (x, y) => ctx.translate(turned(x, y).x, turned(x, y).y)),
        { stray: 6 },
      );
    });

    it('fills, clears and places images', () => {
      const draw = (ctx, place) => {
        const rect = (x, y, width, height) => [...place(x, y), ...place(width, height)];
        ctx.fillRect(...rect(40, 10, 60, 30));
        ctx.clearRect(...rect(50, 15, 10, 10));
        ctx.imageSmoothingEnabled = false;
        ctx.drawImage(checkerImage(), ...rect(50, 50, 32, 32));
      };
      expectAsNative(
        (ctx) => draw(ctx, at),
        (ctx, turn) => [turn(), draw(ctx, (x, y) => [x, y])],
        { stray: 6 },
      );
    });
  });
}

describe('screen-sized drawing', () => {
  it('is part of the saved state, and ignores bad values', () => {
    const ctx = farContext({ scale: 4, pixelRatio: 2 });
    ctx.save();
    ctx.strokeUnits = 'screen';
    ctx.strokeUnits = 'px';
    ctx.pin('5', 5n);
    ctx.pin(NaN, 0);
    const matrix = ctx.getTransform();
    expect([ctx.strokeUnits, matrix.a, matrix.e]).to.eql(['screen', 0.25, 5]);
    ctx.restore();
    expect([ctx.strokeUnits, ctx.getTransform().isIdentity]).to.eql(['user', true]);
    ctx.setTransform(matrix);
    ctx.fillRect(0, 0, 10, 10);
    expect(inkBox(ctx)).to.eql([40, 40, 60, 60]);
  });

  it('strokes with a radial gradient, whose space the pen does not share', () => {
    const [ctx, expected] = [farContext({ scaleY: 3 }), nativeContext()];
    const gradientOf = (target) => {
      const gradient = target.createRadialGradient(60, 20, 0, 60, 20, 40);
      for (const [offset, color] of [
        [0, 'red'],
        [1, 'blue'],
      ])
        gradient.addColorStop(offset, color);
      return gradient;
    };
    Object.assign(ctx, { strokeUnits: 'screen', lineWidth: 10, strokeStyle: gradientOf(ctx) }).stroke(
      new FarPath2D('M10 20H110'),
    );
    expected.scale(1, 3);
    Object.assign(expected, { fillStyle: gradientOf(expected) }).fillRect(10, 20 - 5 / 3, 100, 10 / 3);
    expectSamePicture(ctx, expected);
  });

  it('keeps the dashes of a long path in phase when only one scale changes', () => {
    const [path, surface] = [new FarPath2D(), far(blankCanvas())];
    const points = Array.from({ length: 2000 }, (_, x) => [3 * x, 20 + 15 * Math.sin(x / 3)]);
    for (const point of points) path.lineTo(...point);
    for (const scaleY of [1, 2.5]) {
      surface.setView({ x: 5000, scaleY });
      const [ctx, expected] = [surface.getContext('2d', ATTRIBUTES), nativeContext()];
      ctx.reset();
      for (const target of [ctx, expected])
        Object.assign(target, { strokeUnits: 'screen', lineWidth: 2 }).setLineDash([14, 10]);
      ctx.stroke(path);
      for (const [x, y] of points) expected.lineTo(x - 5000, y * scaleY);
      expected.stroke();
      expectSamePicture(ctx, expected, { stray: 12, mean: 12 });
    }
  });

  it('is culled and picked in a picture at every zoom', () => {
    const picture = new Picture();
    Object.assign(picture.context, { tag: 'marker' }).pin(1e12, 1e12);
    picture.context.fillRect(100, 0, 20, 20);
    for (const scale of [1e-6, 1, 1e3]) {
      const ctx = farContext({ x: 1e12 + 90 / scale, y: 1e12, scale });
      picture.draw(ctx);
      const at = (x) => ({ x: 1e12 + x / scale, y: 1e12 + 5 / scale });
      expect([alphaAt(ctx, 20, 5), picture.pick(at(110)), picture.pick(at(125))]).to.eql([255, 'marker', undefined]);
      expect(picture.pickAll({ ...at(115), width: 20 / scale, height: 1 / scale })).to.eql(['marker']);
      expect(picture.pick(at(55), { view: { scale: 2 * scale } })).to.equal('marker');
    }
  });
});
