import { expect } from '@open-wc/testing';
import * as controls from '../../src/controls/index.ts';
import { History, ImageLayer, Layer, LayerStack, Picture } from '../../src/layers/index.ts';
import { mount } from '../support/element.js';
import { alphaAt } from '../support/pixels.js';

const namesOf = (prototype) => Object.getOwnPropertyNames(prototype).filter((name) => name !== 'constructor');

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

  it('of Layer may have a filter of its own, as a field or as a function in its options', async () => {
    class WithField extends Layer {
      filter = 'roads';
      draw = (ctx) => ctx.fillRect(0, 0, 9, 9);
    }
    class WithOption extends Layer {
      constructor(options) {
        super(options);
        this.filter = options.filter;
      }
      draw = (ctx) => [20, 40].filter(this.filter).forEach((x) => ctx.fillRect(x, 0, 9, 9));
    }
    const el = await mount();
    const stack = el.use(new LayerStack());
    stack.add(new WithField());
    for (const filter of [null, 'roads', { min: 3 }]) expect(new WithOption({ filter }).filter).to.equal(filter);
    stack.add(new WithOption({ filter: (x) => x > 30 }));
    await el.whenSettled();
    expect([5, 25, 45].map((x) => alphaAt(el.context, x, 5))).to.deep.equal([255, 0, 255]);
  });

  it('meets no names but the public ones', () => {
    expect(namesOf(Layer.prototype)).to.have.members([
      'visible',
      'opacity',
      'blendMode',
      'filter',
      'bytes',
      'isIsolated',
      'hitTest',
      'changed',
    ]);
    expect(namesOf(Picture.prototype)).to.have.members([
      'bounds',
      'length',
      'clear',
      'replace',
      'remove',
      'restyle',
      'styleOf',
      'styles',
      'hit',
      'boundsOf',
      'boundsWithin',
      'pick',
      'pickAll',
      'draw',
    ]);
    expect(Object.keys(new History())).to.deep.equal([]);
    const control = Object.getPrototypeOf(controls.FarGridElement.prototype);
    expect(namesOf(control)).to.have.members(['connectedCallback', 'disconnectedCallback', 'createRenderRoot']);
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
