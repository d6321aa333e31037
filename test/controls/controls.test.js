import { expect, waitUntil } from '@open-wc/testing';
import { middleOf, partsOf, withControl } from '../support/controls.js';
import {
  captureWarnings,
  emulateMedia,
  expectAt,
  frames,
  h,
  inChromium,
  keyboard,
  mount,
  mouse,
  onCleanup,
  replace,
  touch,
  until,
} from '../support/element.js';
import { alphaAt, inkBox, pixelAt } from '../support/pixels.js';
import { seeded } from '../support/random.js';

const SLIDE = '/pyramids/plain/dz-1001x603/image.dzi';

const once = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

describe('<far-tiles>', () => {
  it('gives its extent to fit, and the element waits for it', async () => {
    const { el, control } = await withControl('far-tiles', { src: SLIDE }, { fit: '' });
    expect(control.layer.bounds).to.include({ width: 1001, height: 603 });
    inkBox(el.context).forEach((side, at) => expect(side).to.be.closeTo([0, 29.5, 400, 270.5][at], 0.6));
  });

  it('opens a plain image and a template, and lets go of the one before', async () => {
    const { el, control } = await withControl('far-tiles', { src: '/pyramids/plain/dz-200x77/image_files/8/0_0.png' });
    expect(inkBox(el.context)).to.eql([0, 0, 200, 77]);
    Object.assign(control, {
      x: 250,
      width: 64,
      maxLevel: 0,
      src: '/pyramids/plain/google-200x77/image/{z}/{y}/{x}.png',
    });
    await once(control, 'load');
    await el.whenSettled();
    expect(inkBox(el.context)).to.eql([250, 0, 314, 64]);
    control.remove();
    await el.whenSettled();
    expect(alphaAt(el.context, 260, 5)).to.equal(0);
  });

  it('tells of a source that cannot be opened, as text', async () => {
    const { el, control } = await withControl('far-tiles');
    control.src = '/pyramids/plain/dz-200x77/none.dzi?<b>';
    const { detail } = await once(control, 'error');
    await el.whenSettled();
    await frames();
    expect(detail.error.message).to.contain('none.dzi').and.to.contain('410');
    expect([partsOf(control, 'error')[0].textContent.includes('<b>'), control.shadowRoot.querySelector('b')]).to.eql([
      true,
      null,
    ]);
  });
});

describe('<far-buttons>', () => {
  it('zoom by mouse and keyboard, and are off at the limits', async () => {
    const { el, control } = await withControl('far-buttons', { 'zoom-in-label': 'Größer' }, { 'max-scale': 4 });
    const [zoomIn] = partsOf(control, 'zoom-in');
    await mouse.click(...middleOf(zoomIn));
    await keyboard.press('Enter');
    await el.whenSettled();
    await frames();
    expect([el.scale, zoomIn.ariaDisabled, zoomIn.ariaLabel]).to.eql([4, 'true', 'Größer']);
  });

  it('fit, and turn north up only while the view is rotated', async () => {
    const { el, control } = await withControl('far-buttons', {}, { rotation: 40, extent: '0 0 40 30' });
    for (const name of ['north', 'fit']) {
      await mouse.click(...middleOf(partsOf(control, name)[0]));
      await el.whenSettled();
      await frames();
    }
    expect([el.rotation, el.scale, partsOf(control, 'north').length]).to.eql([0, 10, 0]);
  });
});

describe('<far-scale-bar>', () => {
  it('is as long as it says', async () => {
    const { el, control } = await withControl('far-scale-bar', { unit: 'µm', lang: 'en' }, { scale: 0.05 });
    const shown = () => [partsOf(control, 'label')[0].textContent, partsOf(control, 'bar')[0].offsetWidth];
    expect(shown()).to.eql(['2 mm', 100]);
    el.scale = 2000;
    await frames();
    expect(shown()).to.eql(['50 nm', 100]);
  });
});

describe('<far-ruler>', () => {
  it('has its ticks where their values are, 1e24 out', async () => {
    const format = (_, { exact }) => exact.slice(-3);
    const { control } = await withControl('far-ruler', {}, { x: 10n ** 24n + 30n });
    control.format = format;
    await frames();
    const labels = partsOf(control, 'label').map((label) => [label.textContent, middleOf(label)[0]]);
    expect(labels.map(([text]) => text)).to.eql(['100', '200', '300', '400']);
    partsOf(control, 'tick').forEach((tick, at) => expect(middleOf(tick)[0]).to.be.closeTo(70 + 100 * at, 1));
  });

  for (const own of [{}, { time: '', unit: 'ns' }, { edge: 'left' }]) {
    it(`never lets labels overlap, as ${JSON.stringify(own)}`, async () => {
      const { between } = seeded(2);
      const { el, control } = await withControl('far-ruler', own);
      let count = 0;
      for (let round = 0; round < 80; round++) {
        const far = between(-1, 1) * 10 ** between(0, 19);
        el.setView({ x: far, y: far, scale: 10 ** between(-17, 1) });
        await el.updateComplete;
        await control.updateComplete;
        const boxes = [...partsOf(control, 'label'), ...partsOf(control, 'shared')].map((node) =>
          node.getBoundingClientRect(),
        );
        const overlaps = (a, b) =>
          a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
        expect(
          boxes.some((one) => boxes.some((other) => overlaps(one, other))),
          JSON.stringify(el.view),
        ).to.be.false;
        count += boxes.length - 1;
      }
      expect(count).to.be.above(100);
    });
  }

  it('moves its axis alone, by wheel, drag and keys', async () => {
    const { el, control } = await withControl('far-ruler', { edge: 'left' });
    await mouse.drag([20, 100], [60, 130]);
    expect([el.x, el.y]).to.eql([0, -30]);
    const under = el.toWorld({ x: 20, y: 100 });
    await mouse.wheel(20, 100, -120);
    await el.whenSettled();
    expect([el.scale, el.scaleY > 1]).to.eql([1, true]);
    expectAt(el, under, 20, 100);
    partsOf(control, 'ruler')[0].focus();
    await keyboard.press('ArrowDown', 'ArrowRight');
    expectAt(el, under, 20, 50);
  });

  it('keeps its unit as text, and refuses a time zone that there is not', async () => {
    const warnings = captureWarnings();
    const { control } = await withControl('far-ruler', { unit: '<b>m</b>', 'time-zone': 'Mars/Olympus' });
    expect([partsOf(control, 'shared')[0].textContent, control.timeZone]).to.eql(['<b>m</b>', 'UTC']);
    expect(warnings.join()).to.contain('Mars/Olympus');
  });
});

describe('<far-grid>', () => {
  it('takes a flag or an axis for `log`, and keeps the last good value', () => {
    const [grid, warnings] = [h('far-grid'), captureWarnings()];
    const read = ['', 'false', 'log', ' Y ', 'z', 'true', 'x', 'x y'].map((text) => {
      grid.setAttribute('log', text);
      return grid.log;
    });
    expect(read).to.eql([true, false, true, 'y', 'y', true, 'x', 'x']);
    expect(warnings).to.have.length(2);
    expect(warnings[0]).to.contain('log').and.contain('z');
  });

  it("lies under the drawing, on the rulers' steps", async () => {
    const { el } = await withControl('far-grid', {}, { x: 10n ** 24n + 30n, y: 50 });
    el.addEventListener('draw', () => Object.assign(el.context, { fillStyle: 'red' }).fillRect(0, 140, 1e25, 20));
    await frames();
    const near = (x) => Math.max(alphaAt(el.context, x - 1, 27), alphaAt(el.context, x, 27));
    expect([near(70) > near(120), near(77)]).to.eql([true, 0]);
    expect(pixelAt(el.context, 70, 100)).to.eql([255, 0, 0, 255]);
  });
});

describe('<far-minimap>', () => {
  async function minimap() {
    const { el, control } = await withControl('far-minimap', {}, { bounds: '0 0 4000 4000' });
    const [map] = partsOf(control, 'map');
    return { el, control, map };
  }

  it('shows the whole drawing and the frame, and goes where it is clicked', async () => {
    const { el, control, map } = await minimap();
    el.addEventListener('draw', () => el.context.fillRect(2000, 0, 2000, 4000));
    const shown = (share) => {
      const canvas = map.querySelector('canvas');
      return canvas && alphaAt(canvas.getContext('2d'), share * canvas.width, 9);
    };
    await waitUntil(() => shown(0.75) === 255, 'the drawing shows', { timeout: 10_000 });
    expect(shown(0.25)).to.equal(0);
    await mouse.click(...middleOf(map));
    await el.whenSettled();
    await frames();
    expectAt(el, { x: 2000, y: 2000 }, 200, 150, 40);
    middleOf(partsOf(control, 'frame')[0]).forEach((at, axis) => expect(at).to.be.closeTo(middleOf(map)[axis], 1.5));
  });

  inChromium('follows a finger', async () => {
    const { el, map } = await minimap();
    const [x, y] = middleOf(map);
    await touch.start({ 0: [x, y] });
    await touch.move({ 0: [x + map.clientWidth / 4, y] });
    await touch.end();
    await el.whenSettled();
    expectAt(el, { x: 3000, y: 2000 }, 200, 150, 60);
  });
});

describe('all the controls together', () => {
  async function viewer() {
    const controls = [
      'far-grid',
      'far-ruler',
      'far-buttons',
      'far-scale-bar',
      'far-crosshair',
      'far-selection',
      'far-minimap',
    ].map((tag) => h(tag));
    const el = await mount({ fit: '', rotation: 10 }, h('far-tiles', { src: SLIDE }), ...controls);
    await el.whenSettled();
    const minimap = controls.at(-1).shadowRoot;
    await until(() => minimap.querySelector('canvas'));
    return el;
  }

  it('cost nothing while idle', async () => {
    // The test's own frames must not count.
    const requestFrame = window.requestAnimationFrame.bind(window);
    await viewer();
    let quietFrames = 0;
    for (const name of ['requestAnimationFrame', 'setTimeout']) {
      const original = window[name];
      replace(window, name, (...values) => [(quietFrames = 0), original(...values)][1]);
    }
    for (let frame = 0; quietFrames < 60; frame++, quietFrames++) {
      expect(frame, 'frames until nothing has been asked for in 60').to.be.below(600);
      await new Promise(requestFrame);
    }
  });

  for (const media of [{ colorScheme: 'light' }, { colorScheme: 'dark' }, { forcedColors: 'active' }]) {
    inChromium(`pass axe with ${JSON.stringify(media)}`, async () => {
      await import('/node_modules/axe-core/axe.min.js');
      await emulateMedia(media);
      document.documentElement.style.colorScheme = 'light dark';
      onCleanup(() => emulateMedia({ colorScheme: null, forcedColors: null }));
      const { violations, passes } = await window.axe.run(await viewer());
      expect([violations.map(({ id }) => id), passes.length > 5]).to.eql([[], true]);
    });
  }
});
