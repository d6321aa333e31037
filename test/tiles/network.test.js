import { expect } from '@open-wc/testing';
import { LayerStack, TileLayer } from '../../src/layers/index.ts';
import { frames, replace, until } from '../support/element.js';
import { isBlank, pixelAt, solid } from '../support/pixels.js';
import {
  BLUE,
  CLEAR,
  deepZoom,
  fakeServer,
  imageOf,
  RED,
  settle,
  show,
  statusOf,
  tileMaker,
} from '../support/tiles.js';

/** A server's own delay. */
const after = (time) => new Promise((resolve) => setTimeout(resolve, time));
let hostCount = 0;
/** Some tiles by some, all in view, on a host that no other test has. */
const gridOf = (side, fetch, options) =>
  new TileLayer({
    url: `https://h${++hostCount}.test/{x}/{y}`,
    tileSize: 32,
    columns: side,
    rows: side,
    maxLevel: 0,
    fetch,
    ...options,
  });

describe('a layer whose tiles are all missing', () => {
  it('gives one error, with the first address', async () => {
    // The first tile's answer comes after the others'.
    const fetch = fakeServer((url) => (url.endsWith('.dzi') ? deepZoom() : fetch.urls.length === 2 && frames(1)));
    const { el, errors } = await settle(await TileLayer.load('a.dzi', { fetch }));
    el.x = 600;
    await el.whenSettled();
    expect(errors.map(({ url }) => url)).to.deep.equal([fetch.urls[1]]);
    expect(errors[0].message).to.contain(fetch.urls[1]).and.to.contain('404');
  });

  it('gives none if a coarser one is there', async () => {
    const fetch = fakeServer((url) => (url.endsWith('.dzi') ? deepZoom() : url.includes('/3/') && imageOf()));
    expect((await settle(await TileLayer.load('a.dzi', { fetch }))).errors).to.be.empty;
  });
});

describe('tiles that were given up for the network', () => {
  async function givenUp() {
    const network = { isUp: false };
    const fetch = fakeServer(() => (network.isUp ? imageOf() : Promise.reject(new TypeError('offline'))));
    const { el, errors } = await settle(gridOf(2, fetch));
    expect([errors.length, isBlank(el.context)]).to.deep.equal([4, true]);
    network.isUp = true;
    return { el, fetch };
  }

  it('are asked for at once when the browser goes online', async () => {
    const { el, fetch } = await givenUp();
    dispatchEvent(new Event('online'));
    expect(fetch.urls).to.have.length(16 + 4);
    await el.whenSettled();
    expect(pixelAt(el.context, 60, 60)).to.deep.equal(RED);
  });

  it('fill in without that event too', async () => {
    const { el, fetch } = await givenUp();
    await until(() => !isBlank(el.context));
    await el.whenSettled();
    expect([pixelAt(el.context, 5, 5), pixelAt(el.context, 60, 60), fetch.urls.length]).to.deep.equal([RED, RED, 20]);
  });

  it('are left alone once the element is gone', async () => {
    const { el, fetch } = await givenUp();
    el.remove();
    dispatchEvent(new Event('online'));
    expect(fetch.urls).to.have.length(16);
  });
});

describe('the timeout', () => {
  it('does not count the wait for a connection, behind any layer', async () => {
    let queue = Promise.resolve();
    const fetch = fakeServer(() => (queue = queue.then(() => after(100))).then(() => imageOf()));
    const url = 'https://queue.test/{x}/{y}';
    const el = await show(gridOf(4, fetch, { url, timeout: 800 }));
    el.use(new LayerStack({ name: 'other' })).add(gridOf(2, fetch, { url, timeout: 800 }));
    await el.whenSettled();
    expect(fetch.urls).to.have.length(20);
  });

  it('ends a request that hangs while later ones are answered', async () => {
    const fetch = fakeServer((url) => (url.endsWith('hung') ? new Promise(() => {}) : deepZoom()));
    let error;
    TileLayer.load('hung', { fetch, timeout: 300 }).catch((thrown) => (error = thrown));
    while (!error) await Promise.all([TileLayer.load('a.dzi', { fetch }), frames(1)]);
    expect(error.message).to.contain('no answer');
  });

  it('does not count a body that keeps coming', async () => {
    const text = deepZoom();
    const bytes = [...text.match(/.{1,8}/g)].map((part) => new TextEncoder().encode(part));
    const pull = (stream) => after(100).then(() => (bytes.length ? stream.enqueue(bytes.shift()) : stream.close()));
    const fetch = async () => new Response(new ReadableStream({ pull }));
    expect((await TileLayer.load('a.dzi', { fetch, timeout: 600 })).bounds.width).to.equal(1100);
  });

  it('ends a body that stops', async () => {
    const fetch = async () => new Response(new ReadableStream());
    expect((await TileLayer.load('a.dzi', { fetch, timeout: 20 }).catch((error) => error)).message).to.contain(
      'no answer',
    );
  });
});

describe('a host that asks for a pause', () => {
  it('gets nothing more meanwhile, from any layer or view, while other hosts do', async () => {
    const fetch = fakeServer((url) => (url.includes('busy') ? statusOf(429, { 'retry-after': '25' }) : imageOf()));
    const url = 'https://busy.test/{x}/{y}';
    const layer = gridOf(99, fetch, { url });
    const el = await show(layer);
    await until(() => fetch.urls.length > 0);
    el.x = 1000;
    await frames(3);
    layer.visible = false;
    const stack = el.use(new LayerStack({ name: 'other' }));
    stack.add(gridOf(2, fetch, { url, x: 1000 }));
    stack.add(gridOf(1, fetch, { x: 1000 }));
    await until(() => !isBlank(el.context));
    await frames(30);
    expect(fetch.urls.filter((asked) => asked.includes('busy'))).to.have.length(16);
  });

  it('gets all its requests afterwards', async () => {
    const times = [];
    const fetch = fakeServer(() =>
      times.push(performance.now()) === 1 ? statusOf(503, { 'retry-after': '1' }) : imageOf(),
    );
    const { errors } = await settle(gridOf(8, fetch));
    expect([errors.length, times.length]).to.deep.equal([0, 65]);
    expect(times[16] - times[0]).to.be.above(980);
  });

  it('that is too long to wait for gets nothing either, and the element settles', async () => {
    const fetch = fakeServer(() => statusOf(429, { 'retry-after': new Date(Date.now() + 3.6e6).toUTCString() }));
    const { errors } = await settle(gridOf(8, fetch));
    expect([fetch.urls.length, errors.length]).to.deep.equal([16, 64]);
  });
});

describe('a server that fails', () => {
  for (const side of [32, 38]) {
    it(`for all of ${side} by ${side} tiles gets at most 750 requests`, async () => {
      const fetch = fakeServer((url) =>
        url.endsWith('.dzi') ? deepZoom({ width: side, height: side, tileSize: 1 }) : statusOf(503),
      );
      await settle(await TileLayer.load('a.dzi', { fetch }));
      expect(fetch.urls.length).to.be.within(500, 750);
    });
  }

  it('is not asked for level after level', async () => {
    const fetch = fakeServer((url) => (url.endsWith('.dzi') ? deepZoom() : statusOf(503)));
    await settle(await TileLayer.load('a.dzi', { fetch }));
    const countAt = (level) => fetch.urls.filter((url) => url.includes(`/${level}/0_0`)).length;
    expect([11, 10, 9, 8, 7].map(countAt)).to.deep.equal([4, 1, 0, 4, 0]);
  });

  it('twice for each of many tiles causes no error', async () => {
    const fetch = fakeServer((url) =>
      fetch.urls.filter((other) => other === url).length > 2 ? imageOf() : statusOf(503),
    );
    expect((await settle(gridOf(9, fetch))).errors).to.be.empty;
  });
});

describe('reload', () => {
  it("asks past the browser's cache, keeps the old tiles meanwhile, and drops those that are gone", async () => {
    let [version, release] = [1];
    const held = new Promise((resolve) => (release = resolve));
    const fetch = fakeServer(async (url, { cache }) => {
      if (version === 1) return url.endsWith('0/1') ? statusOf(403) : imageOf();
      await held;
      return !url.endsWith('1/1') && imageOf(cache === 'no-cache' ? 'blue' : 'lime');
    });
    const { el, layer } = await settle(gridOf(2, fetch));
    const colors = () => [pixelAt(el.context, 9, 9), pixelAt(el.context, 9, 50), pixelAt(el.context, 50, 50)];
    version = 2;
    layer.reload();
    await frames(3);
    expect(colors()).to.deep.equal([RED, CLEAR, RED]);
    release();
    await el.whenSettled();
    expect(colors()).to.deep.equal([BLUE, BLUE, CLEAR]);
  });

  it('asks again for tiles that were out of view', async () => {
    let color = 'red';
    const { el, layer } = await settle(
      new TileLayer({ columns: 99, maxLevel: 0, getTile: tileMaker({ colorOf: () => color }) }),
    );
    for (const x of [5000, 0]) {
      el.x = x;
      await el.whenSettled();
      color = 'blue';
      if (x) layer.reload();
    }
    expect(pixelAt(el.context, 9, 9)).to.deep.equal(BLUE);
  });

  it('does not close a bitmap that getTile gives again', async () => {
    const bitmap = await createImageBitmap(solid('red', 256));
    const { el, layer } = await settle(new TileLayer({ maxLevel: 0, getTile: () => bitmap }));
    layer.reload();
    await el.whenSettled();
    expect([bitmap.width, layer.bytes]).to.deep.equal([256, 4 * 256 * 256]);
  });
});

describe('requests', () => {
  it('carry credentials with use-credentials, and only then', async () => {
    for (const crossOrigin of ['use-credentials', 'anonymous']) {
      const seen = new Set();
      const fetch = fakeServer(
        (url, { credentials }) => seen.add(credentials) && (url.endsWith('.dzi') ? deepZoom() : imageOf()),
      );
      replace(window, 'fetch', fetch);
      await settle(await TileLayer.load('a.dzi', { crossOrigin }));
      expect([...seen]).to.deep.equal([crossOrigin === 'anonymous' ? undefined : 'include']);
    }
  });

  it('for a view that has jumped begin before its frame, unless the layer is going', async () => {
    const getTile = tileMaker();
    const { el, layer } = await settle(new TileLayer({ columns: 99, maxLevel: 0, getTile }));
    el.x = 2560;
    await el.updateComplete;
    expect(getTile.calls.at(-1).column).to.be.oneOf([10n, 11n]);
    el.x = 5120;
    layer.visible = false;
    await el.whenSettled();
    expect(getTile.calls).to.have.length(4);
  });
});
