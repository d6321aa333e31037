import { expect } from '@open-wc/testing';
import { FarPath2D } from '../../src/context/index.ts';
import { withFineCoverage } from '../support/engine.js';
import { along, beside, FAR_CURVES, focusOn, SETUPS, toDash } from '../support/far-shapes.js';
import { expectShape, farContext, expectSides, isBlank } from '../support/pixels.js';

for (const setup of SETUPS) {
  const R = setup.size;

  /** Traces a shape and calls `method` on it, through the current path or a path object. */
  function use(ctx, trace, method, ...values) {
    const path = setup.usesPathObject ? new FarPath2D() : ctx;
    ctx.beginPath();
    trace(path);
    return setup.usesPathObject ? ctx[method](path, ...values) : ctx[method](...values);
  }

  function check(focus, draw, distance, options) {
    const { ctx, inPixels } = focusOn(focus, setup);
    ctx.globalAlpha = 0.5;
    draw(ctx);
    expectShape(ctx, inPixels(distance), { opacity: 0.5, ...options });
  }

  const coverAll = (ctx) => ctx.fillRect(-20 * R, -20 * R, 40 * R, 40 * R);
  const stroked =
    (trace, settings, dashes = []) =>
    (ctx) => {
      Object.assign(ctx, settings).setLineDash(dashes);
      use(ctx, trace, 'stroke');
    };

  describe(`shapes of ${setup.name}`, () => {
    for (const [name, make] of Object.entries(FAR_CURVES)) {
      const { trace, at, angle, travelled } = make(R);
      const inside = along(angle, (_, across) => -across);

      describe(name, () => {
        it('fills', () => check(at, (ctx) => use(ctx, trace, 'fill'), inside));

        it('clips', () => check(at, (ctx) => [use(ctx, trace, 'clip'), coverAll(ctx)], inside));

        it('strokes', () =>
          check(
            at,
            stroked(trace, { lineWidth: 9 }),
            along(angle, (_, across) => Math.abs(across) - 4.5),
          ));

        for (const lineWidth of [9, 60]) {
          it(`dashes in phase, ${lineWidth} px wide`, () => {
            const dashed = (ahead, across) =>
              Math.max(Math.abs(across) - lineWidth / 2, toDash(travelled + 4 + ahead, 19, 12));
            check(at, stroked(trace, { lineWidth, lineDashOffset: 4 }, [19, 12]), along(angle, dashed));
          });
        }

        withFineCoverage('dots with round caps', () => {
          const dotted = (ahead, across) => Math.hypot(across, toDash(travelled + ahead, 0, 23)) - 7;
          check(at, stroked(trace, { lineWidth: 14, lineCap: 'round' }, [0, 23]), along(angle, dotted));
        });

        for (const side of [-1, 1]) {
          it(`has the ${side < 0 ? 'outer' : 'inner'} edge of a stroke nearly as wide as itself`, () => {
            const edge = along(angle, (_, across) => side * across);
            check(beside(at, angle, (side * R) / 4), stroked(trace, { lineWidth: R / 2 }), edge);
          });
        }

        it('has no seams within such a stroke', () => {
          check(at, stroked(trace, { lineWidth: R / 2 }), () => -9, { hasEdge: false });
        });

        it('dashes such a stroke', () => {
          const dashed = along(angle, (ahead) => toDash(travelled + ahead, 19, 12));
          check(at, stroked(trace, { lineWidth: R / 2 }, [19, 12]), dashed);
        });

        it('hit-tests a pixel from the edge', () => {
          const { ctx, toWorld } = focusOn(at, setup);
          const hits = (method, ...offsets) =>
            offsets.map((across) => use(ctx, trace, method, ...toWorld(...beside([0, 0], angle, across))));
          expect(hits('isPointInPath', -1, 1)).to.eql([false, true]);
          ctx.lineWidth = 10;
          expect(hits('isPointInStroke', -6, -4, 4, 6)).to.eql([false, true, true, false]);
          ctx.lineWidth = R / 2;
          expect(hits('isPointInStroke', -R / 4 - 1, 1 - R / 4)).to.eql([false, true]);
        });
      });
    }

    describe('the corner of a rectangle', () => {
      const rect = [-R, -2 * R, 2 * R, 3 * R];
      const corner = (x, y) => Math.max(x, y);
      it('fills', () => check([R, R], (ctx) => ctx.fillRect(...rect), corner));
      it('clips', () =>
        check([R, R], (ctx) => [use(ctx, (path) => path.rect(...rect), 'clip'), coverAll(ctx)], corner));
      it('clears', () => {
        const { ctx, inPixels } = focusOn([R, R], setup);
        coverAll(ctx);
        ctx.clearRect(...rect);
        expectSides(
          ctx,
          inPixels((x, y) => -corner(x, y)),
        );
      });
      it('strokes, joined where the path closes', () => {
        const draw = (ctx) => Object.assign(ctx, { lineWidth: 12 }).strokeRect(...rect);
        check([-R, -2 * R], draw, (x, y) => Math.abs(corner(-x, -y)) - 6);
      });
      it('casts a shadow from far away', () => {
        const { ctx, inPixels } = focusOn([2 * R, 2 * R], setup);
        const [a, b, c, d] = setup.matrix;
        Object.assign(ctx, { shadowColor: 'black', shadowOffsetX: (a + c) * R, shadowOffsetY: (b + d) * R });
        ctx.fillRect(...rect);
        expectSides(ctx, inPixels(corner));
      });
    });

    describe('a shape that surrounds the screen', () => {
      const twice = (path) => [path.arc(0, 0, R, 0, 7), path.rect(-2 * R, -2 * R, 4 * R, 4 * R)];
      it('covers it under the nonzero rule', () =>
        check(
          [5, 5],
          (ctx) => use(ctx, twice, 'fill'),
          () => -9,
          { hasEdge: false },
        ));
      it('leaves a hole under the even-odd rule', () => {
        const { ctx } = focusOn([5, 5], setup);
        use(ctx, twice, 'fill', 'evenodd');
        use(ctx, twice, 'stroke');
        expect(isBlank(ctx)).to.equal(true);
      });
      it('covers it with a pen wider than its circle', () => {
        for (const focus of [
          [5, 5],
          [R / 4, 0],
          [R, 0],
        ]) {
          check(
            focus,
            stroked((path) => path.arc(0, 0, R, 0, 7), { lineWidth: 3 * R }),
            () => -9,
            { hasEdge: false },
          );
        }
      });
      it('paints what a pen sweeps beyond the centre of its arc, turning either way', () => {
        for (const sign of [1, -1]) {
          const draw = stroked((path) => path.arc(0, 0, R, 0, sign, sign < 0), { lineWidth: 3 * R });
          check([-R / 4, 0], draw, (x, y) => sign * y);
        }
      });
    });

    describe('a stroke that is itself that wide', () => {
      const half = R / 4;
      // A right turn at the origin, from heading 0 to heading 90 degrees.
      const bend = (path) => [path.moveTo(-R, 0), path.lineTo(0, 0), path.lineTo(0, R)];
      const arc = (path) => path.arc(0, 0, R, 0, 1);
      const pen = (settings) => ({ lineWidth: 2 * half, ...settings });
      const diagonal = along(-Math.PI / 4, (ahead) => ahead);

      it('has a miter', () => check([half, -half], stroked(bend, pen()), (x, y) => Math.max(x, -y)));
      it('has a bevel', () => check([half / 2, -half / 2], stroked(bend, pen({ lineJoin: 'bevel' })), diagonal));
      it('keeps to the miter limit', () =>
        check([half / 2, -half / 2], stroked(bend, pen({ miterLimit: 1.4 })), diagonal));
      it('has a round join', () =>
        check(beside([0, 0], -Math.PI / 4, 0, half), stroked(bend, pen({ lineJoin: 'round' })), diagonal));
      for (const lineJoin of ['miter', 'round']) {
        it(`has a ${lineJoin} join on a left turn, over an earlier part of the stroke`, () => {
          const crossed = (path) => [
            path.moveTo(0, -R),
            path.lineTo(0, R),
            path.moveTo(0, R),
            path.lineTo(0, 0),
            path.lineTo(-R, 0),
          ];
          check([half / 2, -half / 2], stroked(crossed, pen({ lineJoin })), () => -9, { hasEdge: false });
        });
      }
      it('has an inner corner', () => check([-half, half], stroked(bend, pen()), (x, y) => Math.min(-x, y)));
      for (const lineJoin of ['miter', 'round']) {
        it(`has no seam at a ${lineJoin} join`, () => {
          for (const focus of [
            [0, 0],
            [0, -half / 2],
            [half / 2, 0],
          ])
            check(focus, stroked(bend, pen({ lineJoin })), () => -9, { hasEdge: false });
        });
      }

      for (const [name, trace, end, angle] of [
        ['line', bend, [0, R], Math.PI / 2],
        ['curve', arc, [R * Math.cos(1), R * Math.sin(1)], 1 + Math.PI / 2],
      ]) {
        const corner = along(angle, (ahead, across) => Math.max(ahead, across));
        it(`has a butt cap on a ${name}`, () => check(beside(end, angle, half), stroked(trace, pen()), corner));
        it(`has a square cap on a ${name}`, () =>
          check(beside(end, angle, half, half), stroked(trace, pen({ lineCap: 'square' })), corner));
        it(`has a round cap on a ${name}`, () => {
          check(
            beside(end, angle - 0.5, 0, half),
            stroked(trace, pen({ lineCap: 'round' })),
            along(angle - 0.5, (ahead) => ahead),
          );
        });
      }
    });
  });
}

describe('a pen that is wider than the view', () => {
  it('covers it from a loop, together with the other shapes of the path', () => {
    const ctx = farContext();
    ctx.lineWidth = 3000;
    ctx.ellipse(40, 30, 500, 200, 1, 0, 7);
    ctx.moveTo(0, 60);
    ctx.lineTo(60, 60);
    ctx.stroke();
    expectShape(ctx, () => -9, { hasEdge: false });
  });
});
