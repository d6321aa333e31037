import { expect } from '@open-wc/testing';
import { TileLayer } from '../../src/layers/index.ts';
import { frames, h, place, replace, until } from '../support/element.js';
import { pixelAt } from '../support/pixels.js';
import { BLUE, deepZoom, fakeServer, imageOf, RED, settle, statusOf } from '../support/tiles.js';

const SMALL = { width: 200, height: 100 };
const dzi = (url) => deepZoom({ ...SMALL, more: url ? `Url="${url}"` : '' });
const iiif = (id) => ({ '@id': id, ...SMALL, tiles: [{ width: 256, scaleFactors: [1] }] });
const tileJson = (url) => ({ tilejson: '3.0.0', tiles: [url], maxzoom: 0 });
const tileMap = (href) =>
  `<TileMap><BoundingBox minx="0" miny="0" maxx="200" maxy="100"/><Origin x="0" y="0"/>
  <TileFormat width="256" height="256" extension="png"/><TileSet href="${href}" units-per-pixel="1"/></TileMap>`;
const manifest = (id) => ({ type: 'Manifest', items: [{ ...SMALL, items: [{ items: [{ body: { id } }] }] }] });
const ZOOMIFY = '<IMAGE_PROPERTIES WIDTH="200" HEIGHT="100" TILESIZE="256"/>';
const REGION = 'full/200,/0/default.jpg';

/** The requests after the descriptor's, to a server that has the tiles that `has` accepts. */
async function requestsFor(address, descriptor, { foundAt, has = () => true } = {}) {
  const fetch = fakeServer((url) => {
    if (url !== address) return has(url) && imageOf();
    const response = new Response(typeof descriptor === 'string' ? descriptor : JSON.stringify(descriptor));
    return Object.defineProperty(response, 'url', { value: foundAt ?? address });
  });
  const { el } = await settle(await TileLayer.load(address, { fetch }));
  expect(pixelAt(el.context, 9, 9)).to.deep.equal(RED);
  return fetch.urls.slice(1);
}

describe("a descriptor's query", () => {
  for (const [kind, describeAt, path] of [
    ['Deep Zoom', (folder) => dzi(folder), '8/0_0.png'],
    ['IIIF', (folder) => iiif(folder), REGION],
    ['TileJSON', (folder) => tileJson(`${folder}/{z}/{x}/{y}`), '0/0/0'],
    ['TMS', (folder) => tileMap(folder), '0/0.png'],
    ['a manifest', (folder) => manifest(`${folder}/a.png`), 'a.png'],
  ]) {
    for (const [folder, wanted] of [
      ['https://a.test/t', 'https://a.test/t/PATH?token=mine'],
      ['http://a.test/t', 'https://a.test/t/PATH?token=mine'],
      ['https://b.test/t', 'https://b.test/t/PATH'],
      ['//cdn.a.test/t', 'https://cdn.a.test/t/PATH'],
      ['https://a.test:8443/t', 'https://a.test:8443/t/PATH'],
      ['http://b.test/t', 'http://b.test/t/PATH'],
    ]) {
      it(`in ${kind}, with tiles at ${folder}, gives ${wanted}`, async () => {
        const urls = await requestsFor('https://a.test/p?token=mine', describeAt(folder));
        expect(urls).to.deep.equal([wanted.replace('PATH', path)]);
      });
    }
  }

  it('does not follow a redirect to another host', async () => {
    const has = (url) => url.includes('a.test');
    const urls = await requestsFor('https://a.test/p.dzi?token=mine', dzi(), {
      foundAt: 'https://b.test/3f9a?sig=1',
      has,
    });
    expect(urls).to.deep.equal([
      'https://b.test/3f9a_files/8/0_0.png?sig=1',
      'https://a.test/p_files/8/0_0.png?token=mine',
    ]);
  });
});

describe("a tile's address", () => {
  const IIP = 'https://a.test/iipsrv.fcgi';
  for (const [address, descriptor, wanted] of [
    [`${IIP}?DeepZoom=a.tif.dzi`, dzi(), `${IIP}?DeepZoom=a.tif_files/8/0_0.png`],
    [`${IIP}?CNT=2&DeepZoom=/a.tif.dzi&key=1`, dzi(), `${IIP}?CNT=2&DeepZoom=/a.tif_files/8/0_0.png&key=1`],
    [`${IIP}?Zoomify=a.tif/ImageProperties.xml`, ZOOMIFY, `${IIP}?Zoomify=a.tif/TileGroup0/0-0-0.jpg`],
    [`${IIP}?Zoomify=a.tif%2FImageProperties.xml`, ZOOMIFY, `${IIP}?Zoomify=a.tif%2FTileGroup0/0-0-0.jpg`],
    [`${IIP}?IIIF=a.tif/info.json`, iiif(`${IIP}?IIIF=a.tif`), `${IIP}?IIIF=a.tif/${REGION}`],
    [`${IIP}?key=1&IIIF=a.tif/info.json`, iiif(`${IIP}?IIIF=a.tif`), `${IIP}?key=1&IIIF=a.tif/${REGION}`],
    ['https://a.test/get?file=p.dzi', dzi(), 'https://a.test/get?file=p_files/8/0_0.png'],
    ['https://a.test/p.dzi?name=q.dzi', dzi(), 'https://a.test/p_files/8/0_0.png?name=q.dzi'],
    ['https://a.test/p.dzi', dzi('p_files/?sig=a%2Bb&amp;v=2'), 'https://a.test/p_files/8/0_0.png?sig=a%2Bb&v=2'],
    ['https://a.test/p.dzi?v=1&key=1', dzi('t?v=2&#38;s=3'), 'https://a.test/t/8/0_0.png?v=2&s=3&key=1'],
    ['https://a.test/p/info.json', iiif('./p'), `https://a.test/p/${REGION}`],
    ['https://a.test/p/info.json', iiif('../q/'), `https://a.test/q/${REGION}`],
    ['https://a.test/p/info.json', iiif('http://localhost:8000/p'), `https://a.test/p/${REGION}`],
    ['https://a.test/p/info.json?key=1', iiif('https://a.test/p?key=1'), `https://a.test/p/${REGION}?key=1`],
    ['https://a.test:8443/p/info.json', iiif('http://a.test/q'), `https://a.test:8443/q/${REGION}`],
  ]) {
    it(`is ${wanted}, from ${address}`, async () => expect(await requestsFor(address, descriptor)).to.eql([wanted]));
  }

  for (const [name, address, descriptor, wanted] of [
    [
      'beside an IIIF descriptor whose id is wrong',
      'https://a.test/p/info.json',
      iiif('https://old.test/p'),
      `https://a.test/p/${REGION}`,
    ],
    [
      'with both sides of an IIIF size',
      'https://a.test/p/info.json',
      iiif('/p'),
      'https://a.test/p/full/200,100/0/default.jpg',
    ],
    [
      'with the whole IIIF region in numbers',
      'https://a.test/p/info.json',
      iiif('/p'),
      'https://a.test/p/0,0,200,100/200,/0/default.jpg',
    ],
    ['as a PNG in Zoomify', 'https://a.test/p/ImageProperties.xml', ZOOMIFY, 'https://a.test/p/TileGroup0/0-0-0.png'],
  ]) {
    it(`is also looked for ${name}`, async () => {
      expect((await requestsFor(address, descriptor, { has: (url) => url === wanted })).at(-1)).to.equal(wanted);
    });
  }

  it('is also looked for by the path, if the query only seems to hold one', async () => {
    const wanted = 'https://a.test/7_files/8/0_0.png?name=a.dzi';
    expect(await requestsFor('https://a.test/7?name=a.dzi', dzi(), { has: (url) => url === wanted })).to.include(
      wanted,
    );
  });

  for (const [manner, answer] of [
    ['silent', () => new Promise(() => {})],
    ['failing', () => statusOf(502)],
  ]) {
    it(`is found beside an IIIF descriptor whose id is on a ${manner} host`, async () => {
      const fetch = fakeServer((url) =>
        url.includes('old.test') ? answer() : url.endsWith('.json') ? iiif('https://old.test/p') : imageOf(),
      );
      const { el, errors } = await settle(await TileLayer.load('https://a.test/p/info.json', { fetch, timeout: 500 }));
      expect([errors, pixelAt(el.context, 9, 9)]).to.deep.equal([[], RED]);
    });
  }

  it('is not guessed at for ever when no guess is right', async () => {
    const fetch = fakeServer(
      (url) => url.endsWith('.xml') && '<IMAGE_PROPERTIES WIDTH="32" HEIGHT="32" TILESIZE="1"/>',
    );
    await settle(await TileLayer.load('ImageProperties.xml', { fetch }));
    expect(fetch.urls.length).to.be.within(1365, 1500);
  });

  it('is guessed at only until a guess is right, even if the wrong one is forbidden', async () => {
    const fetch = fakeServer((url) => {
      if (url.endsWith('.dzi'))
        return Object.defineProperty(new Response(deepZoom()), 'url', { value: 'https://a.test/blob' });
      return url.includes('/p_files/') ? imageOf() : statusOf(403);
    });
    const { errors } = await settle(await TileLayer.load('https://a.test/p.dzi', { fetch, maxRequests: 1 }));
    expect(errors).to.be.empty;
    expect(fetch.urls.filter((url) => url.includes('blob'))).to.have.length(1);
    expect(fetch.urls).to.have.length.above(5);
  });
});

describe('a template', () => {
  const H = 20037508.342789244;
  for (const [url, wanted] of [
    ['{TileMatrix}/{TileRow}/{TileCol}', '3/5/3'],
    ['q{quadkey}', 'q213'],
    ['wms?bbox={bbox-epsg-3857}', `wms?bbox=${[(3 * H) / 4 - H, H - (6 * H) / 4, 0, H - (5 * H) / 4]}`],
  ]) {
    it(`fills in ${url}`, async () => {
      const fetch = fakeServer(() => imageOf());
      await settle(new TileLayer({ url, width: 2048, maxLevel: 3, fetch }), { x: 3 * 256, y: 5 * 256 });
      expect(fetch.urls).to.include(wanted);
      expect(fetch.urls, 'an empty quadkey').not.to.include('q');
    });
  }

  it('keeps the base that the page had', async () => {
    const fetch = fakeServer(() => imageOf());
    const [layer, wanted] = [
      new TileLayer({ url: 't/{x}', maxLevel: 0, fetch }),
      new URL('t/0', document.baseURI).href,
    ];
    place(h('base', { href: '/another/route/' }), document.head);
    await settle(layer);
    expect(fetch.urls).to.deep.equal([wanted]);
  });

  it('stays relative while the base changes in ways that do not matter', async () => {
    const fetch = fakeServer(() => imageOf());
    const layer = new TileLayer({ url: 't/{x}', maxLevel: 0, fetch });
    place(h('base', { href: '#elsewhere' }), document.head);
    await settle(layer);
    expect(fetch.urls).to.deep.equal(['t/0']);
  });

  it('follows the pixel ratio with {r}, and shows the old tiles meanwhile', async () => {
    let release;
    const held = new Promise((resolve) => (release = resolve));
    const fetch = fakeServer((url) => (url.includes('@2x') ? held.then(() => imageOf('blue', 512)) : imageOf()));
    let ratio = 1;
    replace(window, 'devicePixelRatio', ratio);
    Object.defineProperty(window, 'devicePixelRatio', { get: () => ratio });
    const { el } = await settle(new TileLayer({ url: '{z}/{x}/{y}{r}', maxLevel: 3, fetch }));
    ratio = 2;
    el.width = 300;
    await until(() => fetch.urls.length > 1);
    await frames();
    expect([el.size.width, el.context.pixelRatio, el.context.canvas.width]).to.deep.equal([300, 2, 600]);
    expect(pixelAt(el.context, 500, 500)).to.deep.equal(RED);
    release();
    await el.whenSettled();
    expect(fetch.urls).to.deep.equal(['0/0/0', '0/0/0@2x']);
    expect(pixelAt(el.context, 500, 500)).to.deep.equal(BLUE);
  });
});
