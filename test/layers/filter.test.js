import { expect } from '@open-wc/testing';
import { History, LayerStack, PictureLayer } from '../../src/layers/index.ts';
import { toSVG } from '../../src/svg/index.ts';
import { captureWarnings, mountForPixels, onCleanup, replace } from '../support/element.js';
import { alphaAt, loadImage, nativeContext, pixelAt } from '../support/pixels.js';

const X = 1e15;
const hasFilters = 'filter' in CanvasRenderingContext2D.prototype;

function expectColor(found, wanted) {
  found.forEach((value, at) => expect(value, `${found} for ${wanted}`).to.be.closeTo(wanted[at], 2));
}

async function showSquare(options, attributes, history) {
  const el = await mountForPixels({ x: X, ...attributes });
  const layer = el.use(new LayerStack({ history })).add(new PictureLayer(options));
  layer.context.fillStyle = 'rgb(40 100 200)';
  layer.context.fillRect(X, 0, 100, 100);
  await el.whenSettled();
  return { el, layer };
}

describe("a layer's filter", () => {
  it('changes its colours on screen, in a bitmap export and in SVG, under its opacity', async () => {
    const { el } = await showSquare({ filter: 'brightness(0.5) contrast(50%)', opacity: 0.8 });
    const fromSvg = nativeContext();
    const src = URL.createObjectURL(new Blob([await toSVG(el)], { type: 'image/svg+xml' }));
    fromSvg.drawImage(await loadImage({ src }), 0, 0);
    for (const ctx of [el.context, (await el.toCanvas()).getContext('2d'), fromSvg]) {
      expectColor(pixelAt(ctx, 50, 50), [73.75, 88.75, 113.75, 204]);
      expect(alphaAt(ctx, 105, 50)).to.equal(0);
    }
  });

  it('leaves a turned view with y up as it is', async () => {
    const { el } = await showSquare({ filter: 'invert(1)' }, { 'y-up': '' });
    el.setView({ center: { x: X, y: 0 }, rotation: 30 });
    await el.whenSettled();
    const { x, y } = el.toScreen({ x: X + 90, y: 90 });
    expectColor(pixelAt(el.context, x, y), [215, 155, 55, 255]);
  });

  if (hasFilters)
    it('has lengths in CSS pixels', async () => {
      replace(window, 'devicePixelRatio', 2);
      const { el } = await showSquare({ filter: 'drop-shadow(20px 0 0 red)' }, { scale: 0.5 });
      expect([138, 142].map((x) => alphaAt(el.context, x, 50))).to.deep.equal([255, 0]);
    });

  it('is one step of the history for a drag of a slider', async () => {
    const history = new History();
    const { layer } = await showSquare({}, {}, history);
    layer.opacity = 0.5;
    for (const amount of [1.1, 1.2]) layer.filter = `contrast(${amount})`;
    history.undo();
    expect([layer.filter, layer.opacity]).to.deep.equal(['none', 0.5]);
  });

  for (const filter of ['bright', 'brightness(x)', 'inherit', 'blur(var(--a))', 2]) {
    it(`refuses ${filter}, and keeps what it had`, () => {
      const layer = new PictureLayer({ filter: 'invert(1)' });
      expect(() => (layer.filter = filter)).to.throw(TypeError, 'filter');
      expect(layer.filter).to.equal('invert(1)');
    });
  }
});

describe('the filter for browsers without one', () => {
  beforeEach(() => {
    const { prototype } = CanvasRenderingContext2D;
    const filter = Object.getOwnPropertyDescriptor(prototype, 'filter');
    delete prototype.filter;
    if (filter) onCleanup(() => Object.defineProperty(prototype, 'filter', filter));
  });

  if (hasFilters)
    for (const filter of ['brightness(1.7) contrast(40%)', 'contrast(2) brightness(.6)', 'invert(0.8)', 'invert()']) {
      const native = Object.assign(nativeContext(), { filter, fillStyle: 'rgb(40 100 200)' });
      native.fillRect(0, 0, 9, 9);
      it(`gives what the native ${filter} does`, async () => {
        const { el } = await showSquare({ filter });
        expectColor(pixelAt(el.context, 4, 4), pixelAt(native, 4, 4));
      });
    }

  it('warns once of a function that it lacks', async () => {
    const warnings = captureWarnings();
    for (let count = 0; count < 2; count++) await showSquare({ filter: 'sepia(1)' });
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.contain('sepia');
  });
});
