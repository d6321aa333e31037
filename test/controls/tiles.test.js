import { aTimeout, expect } from '@open-wc/testing';
import { middleOf, partsOf, withControl } from '../support/controls.js';
import {
  captureWarnings,
  frames,
  h,
  inChromium,
  mount,
  mouse,
  onCleanup,
  record,
  replace,
  until,
} from '../support/element.js';
import { inkBox, isBlank, pixelAt, pixelsOf } from '../support/pixels.js';
import { BLUE, deepZoom, fakeServer, GREEN, imageOf, RED, statusOf } from '../support/tiles.js';

const once = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
const middle = (el) => pixelAt(el.context, 200, 150);
const WIDTHS = { red: 1100, blue: 5000, lime: 800 };
const PAGES = ['red.dzi', 'blue.dzi', 'lime.dzi'];
const manifestOf = (...colors) => ({
  type: 'Manifest',
  items: colors.map((color) => ({ items: [{ items: [{ body: color && { service: [{ id: color }] } }] }] })),
});

/** The page's `fetch`, with an image of each colour. `hold(pattern)` delays answers until its result is called. */
function serve() {
  const holds = [];
  const fetch = fakeServer(async (url, { signal }) => {
    await Promise.all(holds.filter(({ pattern }) => pattern.test(url)).map(({ released }) => released));
    signal.throwIfAborted();
    if (fetch.failing?.test(url)) return statusOf(403);
    if (url.endsWith('book.json')) return manifestOf('red', 'blue', undefined, 'lime');
    const [color] = /red|blue|lime/.exec(url) ?? [];
    const size = { width: WIDTHS[color], height: 700 };
    if (url.endsWith('info.json')) return { id: `./${color}`, profile: 'level1', ...size };
    return color && (url.endsWith('.dzi') ? deepZoom(size) : imageOf(color));
  });
  replace(window, 'fetch', fetch);
  return Object.assign(fetch, {
    hold(pattern) {
      let release;
      holds.push({ pattern, released: new Promise((resolve) => (release = resolve)) });
      return release;
    },
    count: (pattern) => fetch.urls.filter((url) => pattern.test(url)).length,
  });
}

describe('a new src on <far-tiles>', () => {
  it('leaves the old image where it was on screen until the new one can be shown', async () => {
    const release = serve().hold(/blue_files/);
    const { el, control } = await withControl('far-tiles', { src: 'red.dzi' }, { fit: '' });
    const before = inkBox(el.context);
    control.src = 'blue.dzi';
    await once(control, 'load');
    await frames(5);
    expect([el.extent.width, middle(el), inkBox(el.context)]).to.deep.equal([5000, RED, before]);
    release();
    await el.whenSettled();
    expect([middle(el), inkBox(el.context)]).to.deep.equal([BLUE, [0, 122, 400, 178]]);
  });

  it('shows no blank frame, and none of an image that was passed over', async () => {
    const server = serve();
    server.hold(/blue_files/);
    const { el, control } = await withControl('far-tiles', { src: 'red.dzi' });
    control.src = 'blue.dzi';
    await once(control, 'load');
    control.src = 'lime.dzi';
    const seen = new Set();
    await until(() => seen.add(`${middle(el)}`).has(`${GREEN}`));
    expect([...seen]).to.deep.equal([`${RED}`, `${GREEN}`]);
  });

  it('is shown though one of its tiles never comes', async () => {
    serve().hold(/blue.*\/0\/1$/);
    const { el, control } = await withControl('far-tiles', { src: 'red/{x}/{y}', 'max-level': 0, columns: 2, rows: 2 });
    control.src = 'blue/{x}/{y}';
    await until(() => `${middle(el)}` === `${BLUE}`);
    expect(el.matches(':state(busy)')).to.be.true;
  });

  it('is in an export that begins at once', async () => {
    serve();
    const { el, control } = await withControl('far-tiles', { src: 'red.dzi' });
    control.src = 'blue.dzi';
    expect(pixelAt((await el.toCanvas()).getContext('2d'), 9, 9)).to.deep.equal(BLUE);
  });

  it('is not in an export that began before', async () => {
    const server = serve();
    const { el, control } = await withControl('far-tiles', { src: 'red.dzi' }, { fit: '' });
    const release = server.hold(/red_files/);
    const exported = el.toCanvas({ width: 1600 });
    control.src = 'blue.dzi';
    await until(() => `${middle(el)}` === `${BLUE}`);
    release();
    expect(pixelAt((await exported).getContext('2d'), 800, 600)).to.deep.equal(RED);
  });

  it('starts fit over, which then follows the size and is the view to reset to', async () => {
    serve();
    const { el, control } = await withControl('far-tiles', { src: 'red.dzi' }, { fit: '' });
    await el.zoomBy(3);
    control.addEventListener('load', () => (el.width = 250));
    control.src = 'blue.dzi';
    await el.whenSettled();
    expect(el.scale).to.be.closeTo(250 / 5000, 1e-9);
    await el.zoomBy(3);
    Object.assign(control, { noSmoothing: true, x: 1 });
    await el.whenSettled();
    expect(el.scale, 'after a change that keeps the image').to.be.closeTo(750 / 5000, 1e-9);
    await el.resetView();
    expect(el.scale).to.be.closeTo(250 / 5000, 1e-9);
  });

  it('is opened by what it holds, though its address looks like an image', async () => {
    replace(
      window,
      'fetch',
      fakeServer((url) => (url.endsWith('a.jpg') ? deepZoom() : imageOf())),
    );
    const { control } = await withControl('far-tiles', { src: '/pyramids/plain/dz-1x1/a.jpg' });
    expect(control.layer.bounds.width).to.equal(1100);
  });
});

describe('<far-tiles> as a tag', () => {
  it('opens a plain image whose query names a descriptor', async () => {
    const { control } = await withControl('far-tiles', {
      src: '/pyramids/plain/dz-200x77/image_files/8/0_0.png?meta=a.json',
    });
    expect(control.layer.bounds.width).to.equal(200);
  });

  it('moves and changes its look without a request', async () => {
    const server = serve();
    const { el, control } = await withControl('far-tiles', { src: 'red.dzi' });
    const count = server.urls.length;
    Object.assign(control, { x: 40, noSmoothing: true, opacity: 0.5, filter: 'invert(1)' });
    await el.whenSettled();
    expect([server.urls.length, el.extent.x, inkBox(el.context)[0]]).to.deep.equal([count, 40, 40]);
    expect(middle(el).slice(0, 3)).to.deep.equal([0, 255, 255]);
    expect(middle(el)[3]).to.be.closeTo(128, 1);
  });

  it('lies under those that follow it in the markup', async () => {
    serve();
    const { el, control } = await withControl('far-tiles', { src: 'red.dzi' });
    el.prepend(h('far-tiles', { src: 'blue.dzi' }));
    await el.whenSettled();
    expect(middle(el)).to.deep.equal(RED);
    el.prepend(control);
    await el.whenSettled();
    expect(middle(el)).to.deep.equal(BLUE);
  });

  it('blends with another', async () => {
    serve();
    const el = await mount(
      {},
      h('far-tiles', { src: 'red.dzi' }),
      h('far-tiles', { src: 'blue.dzi', 'blend-mode': 'lighter' }),
    );
    await el.whenSettled();
    expect([middle(el), el.extent.width]).to.deep.equal([[255, 0, 255, 255], 5000]);
  });

  it('neither fetches nor draws while it is hidden', async () => {
    const server = serve();
    const { el, control } = await withControl('far-tiles', { src: 'red.dzi', hidden: '' });
    expect(server.urls).to.be.empty;
    control.hidden = false;
    await el.whenSettled();
    expect(middle(el)).to.deep.equal(RED);
    const count = server.urls.length;
    control.hidden = true;
    control.reload();
    el.x = 600;
    await el.whenSettled();
    expect([isBlank(el.context), server.urls.length, el.extent]).to.deep.equal([true, count, undefined]);
  });

  it('reads crossorigin as <img> does', async () => {
    const seen = new Set();
    replace(
      window,
      'fetch',
      fakeServer((_, { credentials }) => seen.add(credentials) && imageOf()),
    );
    const { control } = await withControl('far-tiles', { src: '{x}', crossorigin: 'USE-credentials' });
    expect([...seen]).to.deep.equal(['include']);
    control.setAttribute('crossorigin', '');
    expect(control.crossOrigin).to.equal('anonymous');
  });

  it('tells once that every tile is missing', async () => {
    replace(
      window,
      'fetch',
      fakeServer((url) => url.endsWith('.dzi') && deepZoom()),
    );
    const control = h('far-tiles', { src: 'a.dzi' });
    const events = record(control, ['error']);
    await (await mount({}, control, h('far-minimap'))).whenSettled();
    expect(events.map(({ detail }) => /a_files.*404/.test(detail.error.message))).to.deep.equal([true]);
  });

  for (const [name, again] of [
    ['reload()', (control) => control.reload()],
    ['going online', () => dispatchEvent(new Event('online'))],
  ]) {
    it(`opens a failed src on ${name}`, async () => {
      const server = Object.assign(serve(), { failing: /dzi/ });
      const { el, control } = await withControl('far-tiles', { src: 'red.dzi' });
      expect(partsOf(control, 'error')).to.have.length(1);
      server.failing = undefined;
      again(control);
      await el.whenSettled();
      expect([middle(el), partsOf(control, 'error').length]).to.deep.equal([RED, 0]);
    });
  }

  it('reloads a plain image, and leaves the view alone', async () => {
    const { el, control } = await withControl(
      'far-tiles',
      { src: '/pyramids/plain/dz-200x77/image_files/8/0_0.png' },
      { fit: '' },
    );
    el.setView({ x: 0, y: 0, scale: 5 });
    replace(
      window,
      'fetch',
      fakeServer(() => imageOf('blue')),
    );
    control.reload();
    await el.whenSettled();
    expect([middle(el), el.scale]).to.deep.equal([BLUE, 5]);
    replace(
      window,
      'fetch',
      fakeServer(() => statusOf(503)),
    );
    control.reload();
    await once(control, 'error');
    await el.whenSettled();
    expect(middle(el), 'after a reload that failed').to.deep.equal(BLUE);
  });

  it('is in the minimap though the one tile that that wants hangs', async () => {
    serve().hold(/red_files\/[0-8]\//);
    const minimap = h('far-minimap');
    await mount({ fit: '' }, h('far-tiles', { src: 'red.dzi' }), minimap);
    const image = () => minimap.shadowRoot.querySelector('canvas')?.getContext('2d');
    await until(() => image() && !isBlank(image()));
    expect(pixelsOf(image()).data.includes(255)).to.be.true;
  });
});

describe('the pages of <far-tiles>', () => {
  it('are those of a manifest, of which it fetches two', async () => {
    const server = serve();
    const { el, control } = await withControl('far-tiles', { src: '/book.json', page: 0 });
    expect(control.pages.map((url) => url.replace(location.origin, ''))).to.eql([
      '/red/info.json',
      '/blue/info.json',
      '',
      '/lime/info.json',
    ]);
    expect([middle(el), server.count(/blue\/info/), server.count(/lime/)]).to.deep.equal([RED, 1, 0]);
  });

  it('go on past one that has no image', async () => {
    serve();
    const { el, control } = await withControl('far-tiles', { src: '/book.json', page: 2 });
    expect(partsOf(control, 'error')[0].textContent).to.contain('page 2 has no image');
    control.page++;
    await el.whenSettled();
    expect([middle(el), partsOf(control, 'error').length]).to.deep.equal([GREEN, 0]);
  });

  for (const attributes of [{}, { fit: '', rotation: 20, 'y-up': '', 'bounds-padding': 30 }]) {
    it(`show in the frame after the turn, sharp, with ${JSON.stringify(attributes)}`, async () => {
      const server = serve();
      const bitmaps = [];
      const decode = createImageBitmap;
      replace(window, 'createImageBitmap', (blob) => bitmaps[bitmaps.push(decode(blob)) - 1]);
      const { el, control } = await withControl('far-tiles', { pages: PAGES.join(' ') }, attributes);
      for (const [name, color] of [
        ['blue', BLUE],
        ['lime', GREEN],
      ]) {
        await until(() => server.count(RegExp(`${name}_files`)) > 0 && bitmaps.length === server.count(/_files/));
        await Promise.all(bitmaps).then(() => aTimeout(0));
        const count = server.count(RegExp(name));
        control.page++;
        await frames(1);
        expect([middle(el), server.count(RegExp(name))]).to.deep.equal([color, count]);
      }
    });
  }

  it('do not keep the element busy with the next one', async () => {
    serve().hold(/blue_files/);
    expect(middle((await withControl('far-tiles', { pages: PAGES.join(' ') })).el)).to.deep.equal(RED);
  });

  it('tell of a failure in the next one only when it is shown', async () => {
    const server = Object.assign(serve(), { failing: /blue_files/ });
    const control = h('far-tiles', { pages: PAGES.join(' ') });
    const errors = record(control, ['error']);
    const el = await mount({}, control);
    await until(() => server.count(/blue_files/) > 0);
    await frames(3);
    expect(errors).to.be.empty;
    control.page = 1;
    await el.whenSettled();
    expect(errors[0].detail.error.url).to.contain('blue_files');
  });

  it('can be turned by a load listener', async () => {
    serve();
    const control = Object.assign(h('far-tiles'), { pages: PAGES });
    control.addEventListener('load', () => control.page < 2 && control.page++);
    const el = await mount({}, control);
    await el.whenSettled();
    expect(middle(el)).to.deep.equal(GREEN);
  });

  it('start anew with another source, but not with a longer list or a page that is set too', async () => {
    serve();
    const { el, control } = await withControl('far-tiles', { pages: 'red.dzi, blue.dzi', page: 1 });
    const after = async (properties) => {
      Object.assign(control, properties);
      await el.whenSettled();
      return [control.page, control.pages.length, middle(el)];
    };
    expect(await after({ pages: PAGES })).to.deep.equal([1, 3, BLUE]);
    expect(await after({ page: 1, pages: ['blue.dzi', 'red.dzi'] })).to.deep.equal([1, 2, RED]);
    expect(await after({ pages: ['lime.dzi', 'blue.dzi'] })).to.deep.equal([0, 2, GREEN]);
    expect(await after({ src: 'red.dzi' })).to.deep.equal([0, 0, RED]);
    expect(await after({ pages: ['blue.dzi'] })).to.deep.equal([0, 1, BLUE]);
    expect(await after({ pages: PAGES, src: 'red.dzi' })).to.deep.equal([0, 0, RED]);
    expect(await after({ pages: [] })).to.deep.equal([0, 0, RED]);
  });

  for (const [name, value] of [
    ['page', 3],
    ['page', -1],
    ['page', 0.5],
    ['pages', [1]],
    ['filter', 'bright'],
    ['opacity', 2],
  ]) {
    it(`stay, with a warning, when ${name} is set to ${value}`, async () => {
      serve();
      const { el, control } = await withControl('far-tiles', { pages: PAGES.join(' '), page: 1 });
      const warnings = captureWarnings();
      control[name] = value;
      await el.whenSettled();
      expect([control.page, middle(el), warnings.length]).to.deep.equal([1, BLUE, 1]);
      expect(warnings[0]).to.contain(name);
    });
  }
});

describe('full screen', () => {
  for (const [page, color] of [
    ['', 'rgb(255, 255, 255)'],
    ['rgb(1, 2, 30)', 'rgb(1, 2, 30)'],
  ]) {
    inChromium(`has ${color} behind the drawing as the page did, and a button that is pressed`, async () => {
      document.body.style.background = page;
      onCleanup(() => (document.body.style.background = ''));
      const { el, control } = await withControl('far-buttons', { fullscreen: '' });
      const [button] = partsOf(control, 'fullscreen');
      for (const wanted of [
        [color, 'true'],
        ['rgba(0, 0, 0, 0)', 'false'],
      ]) {
        await Promise.all([once(el, 'fullscreenchange'), mouse.click(...middleOf(button))]);
        await frames(3);
        expect([getComputedStyle(el).backgroundColor, button.ariaPressed]).to.deep.equal(wanted);
      }
    });
  }
});
