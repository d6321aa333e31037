import { expect } from '@open-wc/testing';
import { FarPath2D } from '../../src/index.ts';
import { middleOf, partsOf, textsOf, twoRulers } from '../support/controls.js';
import {
  captureErrors,
  captureWarnings,
  expectAt,
  frames,
  h,
  inChromium,
  keyboard,
  mount,
  mouse,
  onCleanup,
  record,
  touch,
} from '../support/element.js';

const NOW = 1766188800123456789n;

async function chart(attributes = {}, own = {}, rulers = twoRulers()) {
  const crosshair = h('far-crosshair', own);
  const el = await mount({ lang: 'en-GB', ...attributes }, ...rulers, crosshair);
  onCleanup(() => mouse.move(700, 500));
  return { el, crosshair };
}

async function hover(x, y) {
  await mouse.move(x, y);
  await frames(3);
}

/** Whether a line of the crosshair passes through a point of its canvas. */
const passes = (crosshair, x, y) => partsOf(crosshair, 'line')[0].isPointInStroke(new DOMPoint(x, y));

/** Samples 50 apart, at y = x / 2. */
function snapToSamples(point) {
  const line = new FarPath2D();
  for (let x = 0; x <= 400; x += 50) line.lineTo(x, x / 2);
  return line.nearest(point, { axis: 'x' });
}

describe('<far-crosshair>', () => {
  beforeEach(() => mouse.move(700, 500));

  it('runs through the pointer, with its values on the rulers, and goes when that leaves', async () => {
    const { crosshair } = await chart(
      { x: NOW, 'scale-y': 10, 'y-up': '' },
      {},
      twoRulers({ time: '', unit: 'ns' }, { unit: 'V' }),
    );
    const changes = record(crosshair, ['change']);
    await hover(200, 100);
    expect(crosshair.point).to.include({ exactX: String(NOW + 200n), y: -10 });
    expect(textsOf(crosshair, 'value')).to.eql(['20 Dec 2025 00:00:00.123456989', '−10.0 V']);
    expect([passes(crosshair, 200.5, 9), passes(crosshair, 390, 100.5), passes(crosshair, 205, 9)]).to.eql([
      true,
      true,
      false,
    ]);
    const [[x], [, y]] = partsOf(crosshair, 'value').map(middleOf);
    expect([x, y]).to.eql([200, 100]);
    await hover(700, 100);
    expect([crosshair.point, textsOf(crosshair, 'value'), passes(crosshair, 200.5, 9)]).to.eql([undefined, [], false]);
    expect(changes.map(({ detail }) => [detail.point?.y, detail.source])).to.eql([
      [-10, 'mouse'],
      [undefined, 'mouse'],
    ]);
  });

  it('marks one axis, along the world when the view is turned', async () => {
    const { crosshair } = await chart({ rotation: 45 }, { axis: 'x' }, []);
    await hover(200, 100);
    expect([passes(crosshair, 150, 150), passes(crosshair, 250, 150)]).to.eql([true, false]);
  });

  it('snaps, and draws no frame of the canvas for it', async () => {
    const { el, crosshair } = await chart();
    const draws = record(el, ['draw']);
    crosshair.snap = snapToSamples;
    await frames();
    draws.splice(0);
    await hover(140, 200);
    expect(crosshair.point).to.include({ x: 150, y: 75 });
    expect([middleOf(partsOf(crosshair, 'dot')[0]), draws.length]).to.eql([[150, 75], 0]);
  });

  it('is set by `point`, follows the view, and keeps the last good value', async () => {
    const [{ el, crosshair }, warnings] = [await chart({ x: NOW }), captureWarnings()];
    const changes = record(crosshair, ['change']);
    crosshair.point = { x: NOW + 100n, y: 50 };
    crosshair.point = JSON.parse(JSON.stringify(crosshair.point));
    crosshair.point = { x: 'left' };
    el.panBy(30, 0);
    await frames();
    expect([passes(crosshair, 130.5, 9), changes.length, warnings.length]).to.eql([true, 1, 1]);
  });

  it('hides for a snap that gives no point, and reports it', async () => {
    const [{ crosshair }, errors] = [await chart(), captureErrors()];
    crosshair.point = { x: 1, y: 1 };
    crosshair.snap = () => ({ x: NaN, y: 0 });
    await hover(140, 200);
    expect(crosshair.point).to.equal(undefined);
    expect(errors[0].message).to.contain('snap');
  });

  it("tells a sample's own digits, and snaps again as data comes", async () => {
    const { el, crosshair } = await chart({ scale: 40 }, {}, twoRulers({ log: '' }));
    let sample = { x: Math.log10(104), y: 5.2347 };
    crosshair.snap = () => sample;
    await hover(140, 200);
    expect(textsOf(crosshair, 'value')).to.eql(['104', '5.2347']);
    sample = { x: 3, y: 2 };
    el.extent = '0 0 3 3';
    await frames();
    expect(textsOf(crosshair, 'value')).to.eql(['1,000', '2.00']);
  });

  it('goes with the pointer though a binding writes it back, and with its canvas', async () => {
    const [a, b] = [await chart({ link: 'a', height: 150 }), await chart({ link: 'a', height: 150 })];
    a.crosshair.addEventListener(
      'change',
      ({ detail: { point } }) => point && (a.crosshair.point = { x: point.x, y: point.y }),
    );
    for (const end of [() => hover(700, 50), () => a.el.remove()]) {
      await hover(140, 50);
      expect(b.crosshair.point.x).to.equal(140);
      await end();
      expect([a.crosshair.point, b.crosshair.point]).to.eql([undefined, undefined]);
    }
  });

  it('pans to the next sample at an edge, and lets the keys zoom', async () => {
    const { el, crosshair } = await chart({ width: 320 }, {}, []);
    Object.assign(crosshair, { snap: snapToSamples, point: { x: 300, y: 150 } }).focus();
    await keyboard.press('ArrowRight');
    expect([crosshair.point.x, el.x]).to.eql([350, 30]);
    await keyboard.press('+');
    expect(el.scale).to.equal(2);
  });

  it('is shared along the linked axis, and each snaps by itself', async () => {
    const linked = { link: 'a', 'link-axis': 'x', height: 150 };
    const [a, b, c] = [await chart(linked), await chart(linked), await chart(linked)].map(({ crosshair }) => crosshair);
    c.snap = snapToSamples;
    await hover(140, 50);
    expect([b.point.x, textsOf(b, 'value'), textsOf(c, 'value')]).to.eql([140, ['140'], ['150', '75']]);
    await hover(210, 200);
    expect([a.point.x, textsOf(a, 'value'), textsOf(b, 'value')]).to.eql([210, ['210'], ['210', '50']]);
    await hover(700, 200);
    expect([a.point, b.point, c.point]).to.eql([undefined, undefined, undefined]);
  });

  it('snaps again in a linked canvas whose data has changed', async () => {
    const [a, b] = [await chart({ link: 'a', height: 150 }), await chart({ link: 'a', height: 150 })];
    let y = 10;
    b.crosshair.snap = ({ x }) => ({ x, y });
    await hover(140, 50);
    y = 20;
    b.el.extent = '0 0 300 20';
    await frames();
    expect([a.crosshair.point.y, b.crosshair.point.y]).to.eql([50, 20]);
  });

  for (const [name, end] of Object.entries({
    'its canvas is moved in the page': (_, b) => b.parentNode.append(b),
    'its canvas leaves the link': (_, b) => b.removeAttribute('link'),
    'the other canvas leaves the link': (a) => a.removeAttribute('link'),
  })) {
    it(`drops a linked point when ${name}`, async () => {
      const [a, b] = [await chart({ link: 'a', height: 150 }), await chart({ link: 'a', height: 150 })];
      await hover(140, 50);
      const changes = record(b.crosshair, ['change']);
      end(a.el, b.el);
      await frames();
      expect([a.crosshair.point.x, b.crosshair.point, changes.length]).to.eql([140, undefined, 1]);
    });
  }

  it('stays hidden after a drag that ends on a ruler', async () => {
    const { crosshair } = await chart();
    await mouse.drag([100, 290], [160, 290]);
    await frames(4);
    expect(crosshair.point).to.equal(undefined);
  });

  for (const [own, scale, x, text] of [
    [{ unit: 's' }, 100, 1766188800.123, '20 Dec 2025 00:00:00.123'],
    [{ unit: 's' }, 1000, 1766188800.3, '20 Dec 2025 00:00:00.300'],
    [{}, 1e-8, 1766232000000 - 0.001, '20 Dec 2025 12:00'],
    [{ 'time-zone': 'America/New_York' }, 5e-9, Date.parse('2025-12-20T00:00-05:00'), '20 Dec 2025'],
    [{ 'time-zone': 'America/New_York' }, 5e-9, Date.parse('2025-12-20T00:00Z'), '19 Dec 2025 19:00'],
  ]) {
    it(`tells the time ${x} as ${text}`, async () => {
      const { crosshair } = await chart({ x: x - 200 / scale, scale }, { axis: 'x' }, twoRulers({ time: '', ...own }));
      crosshair.point = { x, y: 0 };
      await frames();
      expect(textsOf(crosshair, 'value')).to.eql([text]);
    });
  }

  it('leaves the keys along its one line alone', async () => {
    const { crosshair } = await chart({ axis: 'x' }, { axis: 'x' });
    Object.assign(crosshair, { point: { x: 100, y: 100 } }).focus();
    await keyboard.press('ArrowUp', 'ArrowRight');
    expect(crosshair.point).to.include({ x: 101, y: 100 });
  });

  it('goes from sample to sample by keyboard, says where it is, and leaves the view alone', async () => {
    const { el, crosshair } = await chart({}, {}, []);
    crosshair.snap = snapToSamples;
    el.focus();
    await keyboard.press('Tab', 'ArrowRight', 'ArrowRight', 'ArrowLeft');
    await frames();
    expect([crosshair.shadowRoot.querySelector('[role=status]').textContent, el.x]).to.eql(['250, 125', 0]);
    await keyboard.press('Escape');
    expect(crosshair.point).to.equal(undefined);
  });

  inChromium('stays where a finger put it, and moves by its grip without a pan', async () => {
    const { el, crosshair } = await chart();
    await touch.start({ 0: [200, 100] });
    await touch.end();
    expect(crosshair.point).to.include({ x: 200, y: 100 });
    await touch.start({ 0: [205, 100] });
    await touch.move({ 0: [300, 120] });
    await touch.end();
    expect([crosshair.point.x, el.x]).to.eql([300, 0]);
  });

  inChromium('has no grip over what claimed the press, so a second press reaches that again', async () => {
    const { el, crosshair } = await chart();
    el.addEventListener('press', (event) => event.preventDefault());
    const presses = record(el, ['press']);
    for (const x of [200, 205]) {
      await touch.start({ 0: [x, 100] });
      await touch.end();
    }
    expect([presses.length, crosshair.point.x]).to.eql([2, 205]);
  });

  inChromium('lets two fingers zoom, and stays under the first', async () => {
    const { el, crosshair } = await chart({ 'no-inertia': '' });
    await touch.start({ 0: [180, 100] });
    await touch.start({ 0: [180, 100], 1: [260, 100] });
    for (const step of [20, 40]) await touch.move({ 0: [180 - step, 100], 1: [260 + step, 100] });
    await touch.end();
    expect(el.scale).to.be.closeTo(2, 1e-6);
    expectAt(el, crosshair.point, 140, 100);
  });

  inChromium('lets two fingers zoom though the first is on its grip', async () => {
    const { el } = await chart({ 'no-inertia': '' });
    await touch.start({ 0: [180, 100] });
    await touch.end();
    await touch.start({ 0: [185, 105] });
    await touch.start({ 0: [185, 105], 1: [265, 105] });
    for (const step of [20, 40]) await touch.move({ 0: [185 - step, 105], 1: [265 + step, 105] });
    await touch.end();
    expect(el.scale).to.be.closeTo(2, 1e-6);
  });
});
