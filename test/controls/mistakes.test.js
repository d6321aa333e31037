// What someone new to the library is told of common slips.
import { expect } from '@open-wc/testing';
import { Picture, PictureLayer } from '../../src/layers/index.ts';
import '../support/controls.js';
import { captureWarnings, h, mount } from '../support/element.js';

describe('a slip in the markup', () => {
  it('warns of a control that a self-closing tag has taken in', async () => {
    const warnings = captureWarnings();
    await mount({}, h('far-grid', {}, h('far-buttons')), h('div', {}, h('far-scale-bar')));
    expect(warnings).to.eql(['<far-buttons> is hidden inside <far-grid>. End that with </far-grid>.']);
  });
});

describe('a slip in a call', () => {
  for (const [call, message] of [
    [(el) => el.panTo(5, 6), 'point: 5 is not an object'],
    [(el, picture) => picture.pick(5, 6), 'point: 5 is not an object'],
    [(el, picture) => el.fitRect(picture.bounds), 'rect: undefined is not a rectangle'],
    [(el) => el.fitRect({ x: new Date(), y: 0, width: 1, height: 1 }), 'this Date is not a number'],
    [(el) => el.fitBounds(), 'no bounds and no extent'],
    [(el, picture) => el.use(picture), 'is not a plugin'],
    [(el, picture) => el.use(new PictureLayer({ picture })), 'is not a plugin'],
  ]) {
    it(`throws: ${call}`, async () => {
      const el = await mount();
      expect(() => call(el, new Picture())).to.throw(TypeError, message);
    });
  }

  for (const [call, message] of [
    [(picture) => picture.pick({ x: 0, y: 0 }, { tolerence: 3 }), '"tolerence" is unknown'],
    [(picture) => picture.pickAll([], { mod: 'contain' }), '"mod" is unknown'],
    [(picture) => picture.boundsWithin({ left: 5 }), '"left" is unknown'],
    [(picture) => picture.draw(new Picture().context, 300, 300), 'takes no position'],
    [(picture) => picture.replace('a', async () => {}), 'does not wait for a promise'],
  ]) {
    it(`warns: ${call}`, () => {
      const warnings = captureWarnings();
      call(new Picture());
      expect(warnings.join()).to.contain(message);
    });
  }
});
