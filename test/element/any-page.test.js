import { expect } from '@open-wc/testing';
import { css, LitElement } from 'lit';
import { FarAnchorElement, FarCanvasElement } from '../../src/index.ts';
import { captureWarnings, frames, h, mount, place } from '../support/element.js';
import { inkBox, pixelAt } from '../support/pixels.js';

const square = ({ detail }) => detail.context.fillRect(10, 20, 30, 40);

describe('the element in any page', () => {
  it('is a LitElement whose subclasses can add styles', async () => {
    class Styled extends FarCanvasElement {
      static styles = css`
        canvas {
          opacity: 0.5;
        }
      `;
    }
    customElements.define('styled-canvas', Styled);
    const el = place(h('styled-canvas'));
    expect([el instanceof LitElement, new FarAnchorElement() instanceof LitElement]).to.eql([true, true]);
    expect([getComputedStyle(el.canvas).opacity, el.clientHeight]).to.eql(['0.5', 150]);
  });

  if ('currentCSSZoom' in Element.prototype)
    it('has a bitmap for the CSS zoom', async () => {
      const el = await mount({ style: 'zoom: 2' });
      expect([el.canvas.width, el.size.width]).to.eql([800, 400]);
    });

  it('draws in a vertical writing mode', async () => {
    const el = await mount({ style: 'writing-mode: vertical-rl' });
    el.addEventListener('draw', square);
    await frames();
    expect([el.canvas.width, ...inkBox(el.context)]).to.eql([400, 10, 20, 40, 60]);
  });

  if ('filter' in CanvasRenderingContext2D.prototype)
    it('applies a filter that is in the page', async () => {
      const svg = (tag, attributes, ...children) => {
        const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
        for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
        node.append(...children);
        return node;
      };
      const el = await mount();
      place(svg('svg', {}, svg('filter', { id: 'green' }, svg('feFlood', { 'flood-color': 'lime' }))));
      el.addEventListener('draw', (event) => [(el.context.filter = 'url(#green)'), square(event)]);
      await frames();
      expect(pixelAt(el.context, 20, 30)).to.eql([0, 255, 0, 255]);
    });

  it('takes back the size of its bitmap from a library', async () => {
    const el = await mount();
    el.context.canvas.width = 100;
    el.drawNow();
    expect(el.canvas.width).to.equal(400);
  });

  it('keeps its styles and draws after a move to an iframe', async () => {
    const el = await mount();
    el.addEventListener('draw', square);
    const frame = place(h('iframe', { width: 500, height: 400 }));
    await frames(5);
    frame.contentDocument.body.append(el);
    el.x = 5;
    await el.whenSettled();
    expect([el.clientHeight, ...inkBox(el.context)]).to.eql([300, 5, 20, 35, 60]);
  });
});

describe('a call', () => {
  it('that moves relatively adds to where the last was going', async () => {
    const el = await mount();
    void el.zoomIn({ animate: true });
    await el.zoomIn({ animate: true });
    expect(el.scale).to.equal(4);
    const { x } = el;
    void el.panBy(-40, 0, { animate: true });
    await el.panBy(-40, 0, { animate: true });
    expect(el.x).to.be.closeTo(x + 20, 1e-9);
  });

  it('takes a centre, and a fit takes a scale', async () => {
    const child = h('far-anchor', { x: 500, y: 500 }, h('div', { style: 'width: 20px; height: 10px' }));
    const el = await mount({}, child);
    await el.setView({ center: { x: 100, y: 75 }, scale: 2 });
    expect(el.view).to.include({ x: 0, y: 0, scale: 2 });
    await el.fitElement(child, { scale: 10 });
    expect(el.view).to.include({ x: 490, y: 490, scale: 10 });
  });

  it('warns of an option that it does not know', async () => {
    const [el, warnings] = [await mount(), captureWarnings()];
    await el.zoomIn({ animated: true });
    expect(warnings.join()).to.contain('animated');
  });

  it('reads a long list, and padding in per cent', async () => {
    const scales = Array.from({ length: 1000 }, (_, index) => 1.000000000001 + index);
    const el = await mount({
      'snap-scales': scales.join(' '),
      bounds: '0 0 100 100',
      'bounds-padding': '10%',
      fit: '',
    });
    expect([el.snapScales.length, el.scale]).to.eql([1000, 2.4]);
  });
});
