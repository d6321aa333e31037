import { expect } from '@open-wc/testing';
import { History, ImageLayer, Layer, LayerStack } from '../../src/layers/index.ts';
import { captureErrors, mount } from '../support/element.js';
import { alphaAt } from '../support/pixels.js';

describe('a subclass', () => {
  it('of Layer may have fields named attached and finishEdit', async () => {
    class Mine extends Layer {
      attached = true;
      finishEdit = 1;
      draw = (ctx) => ctx.fillRect(0, 0, 9, 9);
    }
    const [el, history] = [await mount(), new History()];
    el.use(new LayerStack({ history })).add(new Mine());
    history.undo();
    history.redo();
    await el.whenSettled();
    expect(alphaAt(el.context, 5, 5)).to.equal(255);
  });

  it('of Layer hears of each change of its look, and one of History still makes one step of a slide', async () => {
    let changes = 0;
    class Mine extends Layer {
      draw() {}
      changed(command) {
        changes++;
        super.changed(command);
      }
    }
    class Logged extends History {
      push(command) {
        super.push(command);
      }
    }
    const history = new Logged();
    const layer = new LayerStack({ history }).add(new Mine());
    for (const opacity of [0.8, 0.6, 0.4]) layer.opacity = opacity;
    expect(changes).to.equal(3);
    history.undo();
    expect(layer.opacity).to.equal(1);
  });

  it('of Layer has its filter checked as any layer has, in its options, set later, or as a field', async () => {
    class Mine extends Layer {
      draw = (ctx) => ctx.fillRect(0, 0, 9, 9);
    }
    class WithField extends Mine {
      filter = 'roads';
    }
    for (const filter of ['roads', { min: 3 }, () => true]) {
      expect(() => new Mine({ filter })).to.throw(TypeError, 'filter');
      expect(() => (new Mine().filter = filter)).to.throw(TypeError, 'filter');
    }
    const [el, errors] = [await mount(), captureErrors()];
    el.use(new LayerStack()).add(new WithField());
    await el.whenSettled();
    expect(errors.map(String)).to.deep.equal([
      'TypeError: WithField.filter: "roads" is not a list of CSS filter functions',
    ]);
  });
});

describe('an ImageLayer of an SVG Blob', () => {
  for (const edge of [5, 5.3]) {
    it(`has a sharp edge at x = ${edge}, at a scale of 700`, async () => {
      const text = `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><rect width="${edge}" height="20"/></svg>`;
      const el = await mount({ x: edge - 200 / 700, y: 5, scale: 700 });
      el.use(new LayerStack()).add(await ImageLayer.load(new Blob([text], { type: 'image/svg+xml' })));
      await el.whenSettled();
      expect([198, 202].map((x) => alphaAt(el.context, x, 100))).to.deep.equal([255, 0]);
    });
  }
});
