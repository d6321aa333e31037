// The styles that users stored must open whole in every release. These samples are never to be edited.
import { expect } from '@open-wc/testing';
import { recorded } from '../support/pictures.js';
import { farContext, inkBox, isBlank, pixelAt } from '../support/pixels.js';

const samples = await (await fetch('/test/picture/stored-styles.json')).json();

describe('a stored style', () => {
  for (const { style, view, ink, color = [0, 0, 0, 255], isPicked = true } of samples) {
    it(`opens: ${JSON.stringify(style)}`, () => {
      const picture = recorded((ctx) => {
        Object.assign(ctx, { tag: 'box', lineWidth: 2 }).strokeRect(11, 21, 28, 18);
        ctx.fillRect(11, 21, 28, 18);
      });
      picture.restyle('box', style);
      expect(JSON.parse(JSON.stringify(picture.styleOf('box') ?? {}))).to.eql(style);

      const ctx = farContext(view);
      picture.draw(ctx);
      if (!ink) return expect(isBlank(ctx)).to.equal(true);
      const middle = { x: (ink[0] + ink[2]) / 2, y: (ink[1] + ink[3]) / 2 };
      expect(inkBox(ctx)).to.eql(ink);
      pixelAt(ctx, middle.x, middle.y).forEach((level, at) => expect(level).to.be.closeTo(color[at], 1));
      expect(picture.pickAll(picture.boundsOf('box'))[0]).to.equal(isPicked ? 'box' : undefined);
    });
  }
});
