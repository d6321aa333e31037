import { expect } from '@open-wc/testing';
import { FarPath2D } from '../../src/context/index.ts';
import { roundsAdvances } from '../support/engine.js';
import { expectSamePicture, farContext, isBlank, nativeContext } from '../support/pixels.js';
import { AT_ORIGIN, enter, SCENES, VIEWS } from '../support/scenes.js';

describe('the picture comparison', () => {
  for (const name of ['rectangles', 'lines', 'arc', 'text']) {
    it(`notices a third of a pixel of drift in: ${name}`, () => {
      const [straight, drifted] = [nativeContext(), nativeContext()];
      drifted.translate(1 / 3, 1 / 3);
      for (const ctx of [straight, drifted]) SCENES[name](ctx, AT_ORIGIN);
      expect(() => expectSamePicture(drifted, straight)).to.throw();
    });
  }
});

for (const [viewName, view] of Object.entries(VIEWS)) {
  describe(`in a view of ${viewName}`, () => {
    for (const [name, scene] of Object.entries(SCENES)) {
      it(`draws ${name} as a native context does near the origin`, () => {
        const [ctx, expected] = [farContext(view), nativeContext()];
        scene(expected, AT_ORIGIN);
        scene(ctx, enter(ctx, view, FarPath2D));
        expect(isBlank(expected)).to.equal(false);
        expectSamePicture(ctx, expected);
      });
    }

    it('measures text in user units', () => {
      const [ctx, expected] = [farContext(view), nativeContext()];
      expected.font = '40px serif';
      ctx.font = `${40 / view.scale}px serif`;
      const metrics = ctx.measureText('Hamburg');
      expect(metrics).to.be.instanceOf(TextMetrics);
      expect(metrics.width * view.scale).to.be.closeTo(
        expected.measureText('Hamburg').width,
        roundsAdvances ? 7 : 0.25,
      );
    });

    if (typeof view.x !== 'number') return;
    it('hit-tests a pixel from the edge', () => {
      const ctx = farContext(view);
      const { X, Y, U } = enter(ctx, view);
      ctx.arc(X(500), Y(60), U(40), 0, 7);
      ctx.lineWidth = U(10);
      expect([539, 541].map((x) => ctx.isPointInPath(X(x), Y(60)))).to.eql([true, false]);
      expect([534, 536, 544, 546].map((x) => ctx.isPointInStroke(X(x), Y(61)))).to.eql([false, true, true, false]);
    });
  });
}
