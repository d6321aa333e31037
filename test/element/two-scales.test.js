import { expect } from '@open-wc/testing';
import { documentFrame, LayerStack, RasterLayer, WebGLLayer } from '../../src/layers/index.ts';
import { offsetFrom } from '../../src/index.ts';
import { isChromium } from '../support/engine.js';
import { captureWarnings, expectAt, frames, h, mount, mouse, record } from '../support/element.js';
import { inkBox } from '../support/pixels.js';

const NOW = 1766188800123456789n;
const CHART = { x: NOW, y: 5, scale: 1e-9, 'scale-y': 30, 'zoom-axis': 'x', 'y-up': '' };

describe('a second scale', () => {
  it('is in the view only while it is unlinked, and is reflected', async () => {
    const el = await mount({ scale: 2 });
    const members = Object.keys(el.view);
    const events = record(el);
    el.scaleY = 5;
    await frames();
    expect([el.view.scaleY, el.getAttribute('scale-y'), events.count('zoom')]).to.eql([5, '5', 1]);
    await el.zoomIn();
    expect([el.scale, el.scaleY]).to.eql([4, 10]);
    el.scaleY = null;
    await frames();
    expect([Object.keys(el.view), members.length, el.scaleY, el.hasAttribute('scale-y')]).to.eql([
      members,
      6,
      4,
      false,
    ]);
  });

  it('leaves y still under input, methods, flights and fits, with zoom-axis="x"', async () => {
    const el = await mount(CHART);
    const under = el.toWorld({ x: 100, y: 40 });
    await mouse.wheel(100, 40, -120);
    await el.whenSettled();
    expect(el.scale).to.be.above(1e-9);
    expectAt(el, under, 100, 40);
    await el.zoomIn({ animate: true });
    await el.flyTo({ scale: 1 }, { duration: 80 });
    await el.fitRect({ x: NOW + 100n, y: -1, width: 4, height: 2 });
    expect(el.view).to.include({ exactX: String(NOW + 100n), y: 5, scale: 100, scaleY: 30 });
  });

  it('can be bound both ways without pulling an animation back', async () => {
    const el = await mount(CHART);
    el.addEventListener('viewchange', ({ detail: { view } }) =>
      requestAnimationFrame(() =>
        Object.assign(el, { x: view.exactX, y: view.y, scale: view.scale, scaleY: view.scaleY }),
      ),
    );
    expect(await el.zoomBy(4, { axis: 'y', animate: true, duration: 150 })).to.be.true;
    await frames(4);
    expect([el.scale, el.scaleY]).to.eql([1e-9, 120]);
  });

  it('is exact 1e18 apart', async () => {
    const el = await mount({ x: NOW, y: 0, scale: 1e9, 'scale-y': 1e-9 });
    const before = el.toWorld({ x: 100, y: 100 });
    await mouse.drag([100, 100], [150, 130]);
    expectAt(el, before, 150, 130, 1e-3);
    expect(offsetFrom({ x: NOW, y: 0 }, el.view).x).to.be.closeTo(-5e-8, 1e-13);
  });

  it('stretches a fit, and zooms along one axis when asked', async () => {
    const el = await mount();
    await el.fitRect({ x: 10, y: 20, width: 4, height: 600 }, { mode: 'stretch' });
    expect(el.view).to.include({ x: 10, y: 20, scale: 100, scaleY: 0.5 });
    await el.zoomBy(4, { axis: 'y' });
    expect(el.view).to.include({ x: 10, scale: 100, scaleY: 2 });
  });

  it('has limits of its own, and a minimum can be the fit', async () => {
    const el = await mount({
      bounds: '0 0 4000 60',
      'min-scale': 'fit',
      'min-scale-y': 'fit',
      'max-scale-y': 20,
      'scale-y': 9,
    });
    await el.zoomBy(1e-9, { axis: 'x' });
    await el.zoomBy(1e-9, { axis: 'y' });
    expect([el.scale, el.scaleY]).to.eql([0.1, 5]);
    await el.zoomBy(1e9, { axis: 'y' });
    expect(el.scaleY).to.equal(20);
  });

  for (const [name, value] of Object.entries({
    'scale-y': '-1',
    'zoom-axis': 'z',
    'resize-origin': 'middle',
    'max-scale-y': 'fit',
    'box-zoom': 'maybe',
  })) {
    it(`refuses ${name}="${value}", and changes nothing`, async () => {
      const [el, warnings] = [await mount(CHART), captureWarnings()];
      const { view } = el;
      el.setAttribute(name, value);
      await frames();
      expect([el.view, el.zoomAxis, warnings.length]).to.eql([view, 'x', 1]);
      expect(warnings[0]).to.contain(name).and.to.contain(value);
    });
  }
});

describe('y up', () => {
  const PLAN = { 'y-up': '', y: 150, scale: 1, 'scale-y': 2 };

  it('holds for points, rectangles, bounds and anchors', async () => {
    const anchor = h('far-anchor', { x: 10, y: 100 }, h('div', { style: 'width: 10px; height: 10px' }));
    const el = await mount(PLAN, anchor);
    expect(el.visibleRect).to.include({ x: 0, y: 0, width: 400, height: 150 });
    expect(anchor.firstChild.getBoundingClientRect().toJSON()).to.include({ left: 10, top: 100, height: 20 });
    el.bounds = '0 0 1000 1000';
    await el.panBy(0, -500);
    expect(el.y).to.equal(150);
  });

  it('holds for a raster layer and a document frame', async () => {
    const el = await mount(PLAN);
    const layer = el.use(new LayerStack()).add(new RasterLayer({ x: 0, y: 0, width: 100, height: 100 }));
    const stroke = layer.beginStroke({ size: 20 });
    stroke.add({ x: 50, y: 80 });
    stroke.end();
    await el.whenSettled();
    inkBox(el.context).forEach((side, at) => expect(side).to.be.closeTo([40, 120, 60, 160][at], 1));
    Object.assign(el, { boundsMode: 'visible', bounds: '20 10 100 100' }).use(
      documentFrame({ shadow: false, border: false }),
    );
    await el.whenSettled();
    expect(inkBox(el.context)).to.eql([20, 80, 120, 280]);
  });

  if (isChromium) {
    it('holds for the WebGL matrix', async () => {
      const el = await mount(PLAN);
      let found;
      el.use(new LayerStack()).add(
        new WebGLLayer({ origin: { x: 0, y: 0 }, render: (_, { matrix }) => (found = [...matrix]) }),
      );
      await el.whenSettled();
      [2 / 400, 0, 0, 0, 2 / 150, 0, -1, -1, 1].forEach((value, at) => expect(found[at]).to.be.closeTo(value, 1e-6));
    });
  }
});

describe('resize-origin', () => {
  it('is the point that stays put', async () => {
    const el = await mount({ 'resize-origin': '0.5 1' });
    const point = el.toWorld({ x: 200, y: 300 });
    Object.assign(el, { width: 200, height: 100 });
    await frames();
    expectAt(el, point, 100, 100);
  });
});
