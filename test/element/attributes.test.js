import { expect } from '@open-wc/testing';
import { FarCanvasElement } from '../../src/index.ts';
import { captureWarnings, frames, h, mount, place, record } from '../support/element.js';

const manifest = await (await fetch('/custom-elements.json')).json();
const { attributes: ATTRIBUTES } = manifest.modules[0].declarations.find(({ tagName }) => tagName === 'far-canvas');
const attributeOf = (property) => ATTRIBUTES.find(({ fieldName }) => fieldName === property).name;

describe('the view attributes', () => {
  it('reflect with all their digits, and read as numbers', async () => {
    const el = await mount({ x: '12345678901234567890123456.5', scale: ' 4 ' });
    Object.assign(el, { y: 1766188800123456789n, rotation: '−90' });
    el.panBy(0, 1);
    await frames(1);
    expect(['x', 'y', 'scale', 'rotation'].map((name) => el.getAttribute(name))).to.eql([
      '12345678901234567890123456.75',
      '1766188800123456789',
      '4',
      '-90',
    ]);
    expect([el.x, el.y, el.scale, el.rotation]).to.eql([1.2345678901234568e25, 1766188800123456800, 4, -90]);
    expect(JSON.parse(JSON.stringify(el.view))).to.eql(el.view);
  });

  it('lose nothing when given what they already read', async () => {
    const el = await mount({ x: '1000000000000000.01', scale: 100 });
    const events = record(el);
    Object.assign(el, { x: el.x, y: el.y, scale: el.scale });
    await frames();
    expect([el.view.exactX, events.length]).to.eql(['1000000000000000.01', 0]);
  });

  it('return to their defaults', async () => {
    const el = await mount({ x: 5, y: 6, scale: 7, rotation: 8 });
    Object.assign(el, { x: null, y: undefined });
    for (const name of ['scale', 'rotation']) el.removeAttribute(name);
    expect([el.x, el.y, el.scale, el.rotation]).to.eql([0, 0, 1, 0]);
  });

  it('send no event for the initial view, and one for writes in one task', async () => {
    const el = h('far-canvas', { x: 500, bounds: '0 0 100 100' });
    const events = record(el, ['viewchange', 'viewchangeend', 'zoomend', 'draw']);
    place(el).scale = 20;
    await frames();
    expect(events.types()).to.eql(['draw']);
    Object.assign(el, { x: 5, y: 6, scale: 30 });
    await frames();
    expect(events.slice(1).map(({ type }) => type)).to.eql(['viewchange', 'zoomend', 'viewchangeend', 'draw']);
    expect(events[1].detail).to.eql({ view: el.view, source: 'api' });
    expect([events[1].bubbles, events[1].composed, events[0].bubbles]).to.eql([true, true, false]);
  });

  it('give the same view in any order', async () => {
    const values = [
      ['x', 1900],
      ['y', 900],
      ['scale', 8],
      ['maxScale', 10],
      ['bounds', '0 0 2000 1000'],
    ];
    const orders = values.flatMap((_, first) =>
      [1, 2, 3, 4].map((stride) => values.map((_, index) => values[(first + index * stride) % 5])),
    );
    for (const order of orders) {
      const el = await mount({ bounds: '0 0 1000 500', 'max-scale': 2 });
      for (const [name, value] of order) el[name] = value;
      expect([el.x, el.y, el.scale], String(order)).to.eql([1900, 900, 8]);
      el.remove();
    }
  });
});

describe('attributes', () => {
  for (const [name, text, value] of [
    ['x', "100'000'000", 1e8],
    ['boundsMode', ' Bounce ', 'bounce'],
    ['boundsPadding', '1 2px 3', [1, 2, 3, 2]],
    ['height', '400px', 400],
    ['bounds', '1e15, -5, 10, 20', { x: 1e15, y: -5, exactX: '1000000000000000', exactY: '-5', width: 10, height: 20 }],
    ['panButton', 'RIGHT  left', ['right', 'left']],
    ['panButton', 'none', []],
    ['zoomOrigin', '0.5 1', [0.5, 1]],
    ['snapScales', '0.5,1,2', [0.5, 1, 2]],
    ['noPan', '', true],
    ['friction', '.5', 0.5],
  ]) {
    it(`read ${attributeOf(name)}="${text}" as text or typed, and restore the default`, () => {
      const [byAttribute, byText, byValue, plain] = [{ [attributeOf(name)]: text }, {}, {}, {}].map((attributes) =>
        h('far-canvas', attributes),
      );
      byText[name] = text;
      byValue[name] = byAttribute[name];
      for (const el of [byAttribute, byText, byValue]) expect(el[name]).to.eql(value);
      byAttribute.removeAttribute(attributeOf(name));
      byText[name] = null;
      for (const el of [byAttribute, byText]) expect(el[name]).to.eql(plain[name]);
    });
  }

  for (const [name, good, bad, cause] of [
    ['x', '7', '1,500', /x: "1,500" has a comma/],
    ['y', '7', '12px', /y: "12px" has the unit "px"/],
    ['x', '7', '1e999999999', /too large/],
    ['x', '7', '9'.repeat(1e6), /longer than 1000/],
    ['scale', '7', '0', /scale: "0" must be greater than 0/],
    ['rotation', '7', 'NaN', /rotation: "NaN" is not a number/],
    ['wheel', 'pan', 'scroll', /wheel: "scroll" is not one of zoom, pan, none/],
    ['bounds', '0 0 900 900', '0 0 5', /bounds: "0 0 5" is not "x y width height"/],
    ['bounds', '0 0 900 900', '0 0 -5 5', /bounds width: "-5" must be 0 or more/],
    ['boundsPadding', '4', '1,5', /bounds-padding: "1,5" has a comma/],
    ['snapScales', '1 2', '1 '.repeat(1e5), /snap-scales: .* is too long/],
    ['friction', '0.5', '1', /friction: "1" must be at least 0 and less than 1/],
  ]) {
    it(`warn of ${attributeOf(name)}="${bad.slice(0, 12)}" and keep the last good value`, () => {
      const el = h('far-canvas', { [attributeOf(name)]: good });
      const [before, warnings] = [el[name], captureWarnings()];
      el.setAttribute(attributeOf(name), bad);
      expect([el[name], warnings.length]).to.eql([before, 1]);
      expect(warnings[0]).to.match(cause);
    });
  }

  it('take effect when set as properties before the element is defined', async () => {
    const el = place(
      Object.assign(h('late-canvas'), {
        x: 10n ** 20n + 1n,
        noPan: true,
        contextAttributes: { willReadFrequently: true },
      }),
    );
    customElements.define('late-canvas', class extends FarCanvasElement {});
    await frames();
    expect([el.view.exactX, el.noPan, el.context.getContextAttributes().willReadFrequently]).to.eql([
      '100000000000000000001',
      true,
      true,
    ]);
  });

  it('hide no member of HTMLElement', () => {
    const own = [];
    for (
      let prototype = FarCanvasElement.prototype;
      prototype !== HTMLElement.prototype;
      prototype = Object.getPrototypeOf(prototype)
    ) {
      own.push(...Object.getOwnPropertyNames(prototype));
    }
    expect(own).to.include.members(ATTRIBUTES.map(({ fieldName }) => fieldName));
    expect(own.filter((name) => name !== 'constructor' && name in HTMLElement.prototype)).to.eql([
      'addEventListener',
      'removeEventListener',
    ]);
  });
});
