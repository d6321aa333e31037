import { expect } from '@open-wc/testing';
import { middleOf, partsOf, withControl } from '../support/controls.js';
import {
  devtools,
  expectAt,
  frames,
  inChromium,
  keyboard,
  mouse,
  onCleanup,
  record,
  touch,
  until,
} from '../support/element.js';
import { inkBox } from '../support/pixels.js';

const BOUNDS = { bounds: '-2000 -2000 4000 4000' };

const press = (control, part, key) => [partsOf(control, part)[0].focus(), keyboard.press(key)].pop();
const click = (control, part) => mouse.click(...middleOf(partsOf(control, part)[0]));

/** Each use of a control: its tag, the device that it should name, and the settings that forbid it. */
const USES = {
  'a drag on a ruler': ['far-ruler', 'mouse', () => mouse.drag([100, 290], [160, 250]), ['no-pan', 'pan-key', 'axis']],
  'the wheel on a ruler': ['far-ruler', 'wheel', () => mouse.wheel(100, 290, -120), ['no-zoom', 'zoom-key', 'axis']],
  'an arrow on a ruler': [
    'far-ruler',
    'keyboard',
    (ruler) => press(ruler, 'ruler', 'ArrowLeft'),
    ['no-keyboard', 'no-pan'],
  ],
  'a plus on a ruler': [
    'far-ruler',
    'keyboard',
    (ruler) => press(ruler, 'ruler', '+'),
    ['no-keyboard', 'no-zoom', 'axis'],
  ],
  'a click on the minimap': ['far-minimap', 'mouse', (map) => click(map, 'map'), ['no-pan']],
  'an arrow on the minimap': [
    'far-minimap',
    'keyboard',
    (map) => press(map, 'map', 'ArrowLeft'),
    ['no-keyboard', 'axis'],
  ],
  'a click on a button': ['far-buttons', 'mouse', (buttons) => click(buttons, 'zoom-in'), []],
  'a key on a button': ['far-buttons', 'keyboard', (buttons) => press(buttons, 'zoom-out', 'Enter'), []],
};
const VALUES = { 'pan-key': 'shift', 'zoom-key': 'ctrl', axis: 'y' };

for (const [name, [tag, source, use, forbidding]] of Object.entries(USES)) {
  describe(name, () => {
    async function movesWith(attributes, prepare) {
      const { el, control } = await withControl(tag, {}, { ...BOUNDS, ...attributes });
      prepare?.(el);
      const { view } = el;
      await use(control);
      await el.whenSettled();
      return el.view !== view;
    }

    it(`is one gesture, from ${source}`, async () => {
      let events;
      await movesWith({}, (el) => (events = record(el)));
      expect([...new Set(events.map(({ detail }) => detail.source))]).to.eql([source]);
      expect(events.count('viewchangeend')).to.equal(1);
      expect([
        events.count('panstart') + events.count('zoomstart'),
        events.count('panend') + events.count('zoomend'),
      ]).to.eql([1, 1]);
    });

    it('stops for a cancelled beforeviewchange', async () => {
      const veto = (el) => el.addEventListener('beforeviewchange', (event) => event.preventDefault());
      expect(await movesWith({}, veto)).to.equal(false);
    });

    for (const setting of ['disabled', ...forbidding]) {
      it(`obeys ${setting}`, async () => expect(await movesWith({ [setting]: VALUES[setting] ?? '' })).to.equal(false));
    }

    if (tag === 'far-buttons') {
      it('works under no-zoom and no-pan', async () =>
        expect(await movesWith({ 'no-zoom': '', 'no-pan': '' })).to.equal(true));
    } else {
      it('obeys filterEvent', async () =>
        expect(await movesWith({}, (el) => (el.filterEvent = () => false))).to.equal(false));
    }
  });
}

describe('a ruler', () => {
  it('offers listeners no press or tap, and does not zoom on a double click', async () => {
    const { el } = await withControl('far-ruler');
    const events = record(el, ['press', 'tap', 'viewchange']);
    await mouse.doubleClick(100, 290);
    await el.whenSettled();
    expect(events.types()).to.eql([]);
  });

  it('does not glide', async () => {
    const { el } = await withControl('far-ruler');
    await mouse.fling([100, 290], [300, 290]);
    await el.whenSettled();
    expect(el.x).to.equal(-200);
  });

  it('has its drag undone by Escape', async () => {
    const { el } = await withControl('far-ruler');
    await mouse.down(100, 290);
    await mouse.move(160, 290);
    expect(el.x).to.equal(-60);
    await keyboard.press('Escape');
    await mouse.up();
    expect(el.x).to.equal(0);
  });

  it('zooms the world axis that runs along it when the view is turned', async () => {
    const { el } = await withControl('far-ruler', {}, { rotation: 90 });
    await mouse.wheel(100, 290, -300);
    await el.whenSettled();
    expect(el.scale).to.equal(1);
    expect(el.scaleY).to.be.closeTo(2, 1e-9);
  });

  it('leaves the page the swipes that `axis` does', async () => {
    const { el, control } = await withControl('far-ruler');
    const touchAction = () => getComputedStyle(partsOf(control, 'ruler')[0]).touchAction;
    expect(touchAction()).to.equal('none');
    el.axis = 'x';
    await frames();
    expect(touchAction()).to.equal('pan-y');
  });

  inChromium('takes a pinch along its axis', async () => {
    const { el } = await withControl('far-ruler');
    await touch.start({ 0: [100, 290], 1: [200, 290] });
    await touch.move({ 0: [100, 290], 1: [300, 290] });
    await touch.end();
    expect([el.scale, el.scaleY, el.y]).to.eql([2, 1, 0]);
    expectAt(el, { x: 100, y: 0 }, 100, 0);
  });
});

describe('the minimap', () => {
  it('shows an extent without height along x, and a click leaves y alone', async () => {
    const { el, control } = await withControl(
      'far-minimap',
      {},
      { extent: '0 0 4000 0', y: 50, 'view-inset': '0 0 40 0' },
    );
    const { x, y, width, height } = partsOf(control, 'frame')[0].getBBox();
    expect([x, y, width, height].map((share) => Math.round(100 * share))).to.eql([0, 0, 10, 100]);
    await click(control, 'map');
    expect(el.x).to.be.closeTo(1800, 25);
    expect(el.y).to.equal(50);
  });

  inChromium('keeps a pin at its size in CSS pixels, as the pixel ratio changes', async () => {
    const { el, control } = await withControl('far-minimap', {}, BOUNDS);
    el.addEventListener('draw', ({ detail: { context: ctx } }) => [ctx.pin(0, 0), ctx.fillRect(0, 0, 20, 20)]);
    onCleanup(() => devtools('Emulation.clearDeviceMetricsOverride', {}));
    const image = () => control.shadowRoot.querySelector('canvas');
    for (const ratio of [1, 2]) {
      await devtools('Emulation.setDeviceMetricsOverride', {
        width: 801 - ratio,
        height: 600,
        deviceScaleFactor: ratio,
        mobile: false,
      });
      await frames();
      await until(() => image()?.width === 180 * ratio && inkBox(image().getContext('2d'))[2] > 0);
      expect(inkBox(image().getContext('2d'))).to.eql([90, 90, 110, 110].map((side) => side * ratio));
    }
  });
});
