import { expect } from '@open-wc/testing';
import { TileLayer } from '../../src/layers/index.ts';
import { damaged } from '../support/descriptors.js';
import { blankCanvas, inkBox, pixelAt } from '../support/pixels.js';
import { seeded } from '../support/random.js';
import { BLUE, blobOf, CLEAR, deepZoom, fakeServer, imageOf, RED, settle, statusOf } from '../support/tiles.js';

const ADDRESS = 'https://a.test/p/info.json';
const SIZE = { width: 1100, height: 700 };
const context = (version) => `http://iiif.io/api/image/${version}/context.json`;
const iiif2 = (fields) => ({ '@context': context(2), '@id': 'https://a.test/p', ...SIZE, ...fields });
const tileMap = (profile, [minx, miny, maxx, maxy], [x, y], sets) =>
  `<?xml version="1.0"?>\n<TileMap version="1.0.0">\n<Title>A &amp; B</Title>
  <BoundingBox minx="${minx}" miny="${miny}" maxx="${maxx}" maxy="${maxy}"/>\n<Origin x="${x}" y="${y}"/>
  <TileFormat width="256" height="256" mime-type="image/png" extension="png"/>\n<TileSets profile="${profile}">
  ${sets.map(([order, unit]) => `<TileSet href="${order}" units-per-pixel="${unit}" order="${order}"/>`).join('\n')}
  </TileSets></TileMap>`;
const page3 = (body) => ({ type: 'Canvas', ...SIZE, items: [{ items: [{ body }] }] });
const page2 = (resource) => ({ '@type': 'sc:Canvas', ...SIZE, images: [{ resource }] });
const manifest3 = (...items) => ({
  '@context': 'http://iiif.io/api/presentation/3/context.json',
  type: 'Manifest',
  items,
});
const manifest2 = (...canvases) => ({ '@type': 'sc:Manifest', sequences: [{ canvases }] });

const SAMPLES = {
  'sparse Deep Zoom': deepZoom({
    inside:
      '\n<DisplayRects>\n<DisplayRect MinLevel="0" MaxLevel="11">\n<Rect X="0" Y="0" Width="256" Height="200"/></DisplayRect></DisplayRects>',
  }),
  'wrapped Deep Zoom': `/**/ a.b({ // It's "one"\nImage: { 'Format': 'png', TileSize: 256,\nSize: { Width: "1100", Height: 700, }, } });\n`,
  'wrapped XML': `show(${JSON.stringify(deepZoom())})`,
  Zoomify: '<IMAGE_PROPERTIES WIDTH="1100"\nHEIGHT="700" NUMTILES="24" TILESIZE="256" />\n',
  'IIIF 1.0 in XML': `<info xmlns="urn:x">\n<identifier>p</identifier>\n<width>1100</width><height>700</height>
    <scale_factors><scale_factor>1</scale_factor></scale_factors><tile_width>256</tile_width></info>`,
  TileJSON: JSON.stringify(
    { tilejson: '2.2.0', tiles: ['{z}/{x}/{y}.png'], maxzoom: 3, bounds: [-170, 60, 20, 80] },
    null,
    1,
  ),
  TMS: tileMap(
    'raster',
    [0, -700, 1100, 0],
    [0, -700],
    [
      [0, 2],
      [1, 1],
    ],
  ),
  'a manifest': JSON.stringify(manifest3(page3({ id: 'é.png' })), null, 1),
};

/** Shows a descriptor from a server that has every tile. @returns Also the paths of the tiles that were asked for. */
async function open(descriptor, attributes, options, tileAt = () => imageOf()) {
  const fetch = fakeServer((url) => (url === ADDRESS ? descriptor : tileAt(url)));
  const shown = await settle(await TileLayer.load(ADDRESS, { fetch, ...options }), attributes);
  return { ...shown, paths: fetch.urls.slice(1).map((url) => url.replace('https://a.test/p/', '')) };
}

const errorOf = (descriptor) =>
  TileLayer.load(ADDRESS, { fetch: fakeServer(() => descriptor) }).then(
    () => 'no error',
    ({ message }) => message,
  );

describe('a descriptor as people save it', () => {
  const utf16 = (text, isLittle) => {
    const bytes = new DataView(new ArrayBuffer(2 * text.length));
    for (let at = 0; at < text.length; at++) bytes.setUint16(2 * at, text.charCodeAt(at), isLittle);
    return bytes;
  };
  for (const [kind, text] of Object.entries(SAMPLES)) {
    it(`reads the same in any encoding and with any line ends: ${kind}`, async () => {
      const plain = await open(text);
      expect(plain.paths).not.to.be.empty;
      for (const body of [
        `\ufeff${text}`,
        text.replaceAll('\n', '\r\n'),
        text.replaceAll('\n', '\r'),
        utf16(`\ufeff${text}`, true),
        utf16(`\ufeff${text}`, false),
        utf16(text, true),
      ]) {
        const { layer, paths } = await open(new Response(body));
        expect([layer.bounds, paths]).to.deep.equal([plain.layer.bounds, plain.paths]);
      }
    });
  }
});

describe('Deep Zoom', () => {
  it('is asked only for tiles within its DisplayRects', async () => {
    const { el, paths } = await open(SAMPLES['sparse Deep Zoom']);
    expect(paths.filter((path) => !path.endsWith('/0_0.png'))).to.be.empty;
    expect(pixelAt(el.context, 9, 9)).to.deep.equal(RED);
  });

  it('takes a coarser level where the DisplayRects of a fine one end', async () => {
    const rect = (MaxLevel, Width) => ({ Rect: { MinLevel: 0, MaxLevel, X: 0, Y: 0, Width, Height: 700 } });
    const Image = {
      Format: 'png',
      TileSize: 256,
      Size: { Width: 1100, Height: 700 },
      DisplayRect: [rect(11, 256), rect(10, 1100)],
    };
    const { el } = await open({ Image }, {}, {}, (url) => imageOf(url.includes('/11/') ? 'red' : 'blue'));
    expect([pixelAt(el.context, 250, 9), pixelAt(el.context, 260, 9)]).to.deep.equal([RED, BLUE]);
  });

  it('shows the whole image when IIPImage sends a larger one for a coarse level', async () => {
    const canvas = blankCanvas(137, 87);
    Object.assign(canvas.getContext('2d'), { fillStyle: 'blue' }).fillRect(69, 0, 68, 87);
    const { el } = await open(deepZoom(), { scale: 1 / 32 }, {}, async () => new Response(await blobOf(canvas)));
    expect([pixelAt(el.context, 8, 9), pixelAt(el.context, 26, 9)]).to.deep.equal([CLEAR, BLUE]);
  });

  it('in a function call is never run', async () => {
    expect(await errorOf('show({ Image: (globalThis.hasRun = true) })')).to.contain('not plain data');
    expect(globalThis.hasRun).to.be.undefined;
  });
});

describe('Zoomify', () => {
  for (const [count, last, reason] of [
    [43, '4-8-0', 'up when NUMTILES counts so'],
    [34, '3-8-0', 'down when NUMTILES counts so'],
    [27, '3-8-0', 'down when NUMTILES counts the finest level alone'],
  ]) {
    it(`rounds halves ${reason}`, async () => {
      const { paths } = await open(`<IMAGE_PROPERTIES WIDTH="2049" HEIGHT="513" NUMTILES="${count}"/>`, { x: 1900 });
      expect(paths).to.include(`TileGroup0/${last}.jpg`);
    });
  }

  it('does not ask for a column that rounding down has lost', async () => {
    const { paths } = await open('<IMAGE_PROPERTIES WIDTH="2049" HEIGHT="100"/>', { x: 1600, scale: 0.5 });
    expect(paths.filter((path) => path.includes('/2-'))).to.deep.equal(['TileGroup0/2-3-0.jpg']);
  });
});

describe('IIPImage, which rounds its levels down', () => {
  const size = { width: 2049, height: 513 };
  const info = iiif2({ ...size, sizes: [{ width: 1024, height: 256 }], tiles: [{ width: 256, scaleFactors: [1, 2] }] });
  for (const [query, descriptor, last] of [
    ['DeepZoom=a.tif.dzi', deepZoom(size), '/11/3_0.'],
    ['IIIF=a.tif/info.json', info, '/1536,0,512,512/'],
  ]) {
    it(`is not asked for a tile of half a pixel, with ${query}`, async () => {
      const fetch = fakeServer((url) => (url.endsWith(query) ? descriptor : imageOf()));
      await settle(await TileLayer.load(`iipsrv.fcgi?${query}`, { fetch }), { x: 1600, scale: 0.5 });
      expect(fetch.urls.join())
        .to.contain(last)
        .and.not.to.match(/11\/(4_|\d_1)|\/2048,|,512,512,1\//);
    });
  }
});

describe('an IIIF image', () => {
  const widthsOf = (paths) => paths.map((path) => parseInt(path.split('/')[1]));

  it('of version 1.1 has native tiles at its id', async () => {
    const fields = {
      '@context': 'http://library.stanford.edu/iiif/image-api/1.1/context.json',
      '@id': 'https://b.test/q',
    };
    const { paths } = await open({ ...fields, ...SIZE, tile_width: 512, scale_factors: [1, 2] });
    expect(paths).to.deep.equal(['https://b.test/q/0,0,512,512/512,/0/native.jpg']);
  });

  it('of level 0 with only sizes is asked for those', async () => {
    const info = iiif2({ profile: ['http://iiif.io/api/image/2/level0.json'], sizes: [{ width: 275, height: 175 }] });
    const { paths } = await open(info, { scale: 0.25 }, {}, (url) => url.includes('275,175') && imageOf());
    expect(paths).to.deep.equal(['full/275,/0/default.jpg', 'full/275,175/0/default.jpg']);
  });

  for (const [name, fields, most] of [
    ['a maxWidth in its profile', { profile: ['http://iiif.io/api/image/2/level2.json', { maxWidth: 300 }] }, 300],
    ['a maxArea', { '@context': context(3), profile: 'level1', maxArea: 40_000 }, 200],
    ['20,000 pixels', { profile: 'level2', width: 20_000, height: 20_000 }, 1024],
    ['tiles past its own limit', { profile: 'level2', maxWidth: 300, tiles: [{ width: 512, scaleFactors: [1] }] }, 300],
    ['the features alone', { profile: ['level0', { supports: ['regionByPx', 'sizeByW'] }] }, 512],
  ]) {
    it(`is cut into regions of our own, with ${name}`, async () => {
      const { paths } = await open(iiif2(fields));
      expect(paths.join()).to.contain(`0,0,${most},${most}/${most},`);
      expect(Math.max(...widthsOf(paths))).to.equal(most);
    });
  }

  it('does not take millions of coarse tiles in the place of a fine one', async () => {
    const tiles = [
      { width: 4096, scaleFactors: [1] },
      { width: 1, scaleFactors: [2] },
    ];
    const { paths } = await open(iiif2({ width: 4096, height: 4096, tiles }), {}, {}, () => undefined);
    expect(paths.length).to.be.below(9);
  });

  it('that lists only its finest tiles is still shown whole', async () => {
    const tiles = [{ width: 256, scaleFactors: [1] }];
    const { el } = await open(iiif2({ profile: 'level1', width: 20_000, height: 20_000, tiles }), { scale: 0.01 });
    expect(inkBox(el.context)).to.deep.equal([0, 0, 200, 200]);
  });
});

describe('a manifest', () => {
  const [login, id] = [{ id: 'login', type: 'AuthCookieService1' }, 'https://b.test/q'];
  for (const [name, descriptor] of Object.entries({
    'version 3': manifest3(page3({ id: 'a.jpg', service: [login, { id, type: 'ImageService3' }] })),
    'version 3 with a choice': manifest3(page3({ type: 'Choice', items: [{ service: [{ '@id': `${id}/` }] }] })),
    'version 2': manifest2(page2({ service: { '@id': id, '@context': context(2) } })),
    'version 2 with a choice': manifest2(page2({ default: { service: { '@id': `${id}/info.json` } } })),
  })) {
    it(`of ${name} opens its first page`, async () => {
      const info = iiif2({ '@id': id, width: 300 });
      const { layer, paths } = await open(descriptor, {}, {}, (url) => (url.endsWith('.json') ? info : imageOf()));
      expect([layer.bounds.width, paths[0]]).to.deep.equal([300, `${id}/info.json`]);
    });
  }

  it('opens a page without a service as a plain image', async () => {
    const { el, paths } = await open(manifest2(page2({ '@id': 'a.jpg' })), { scale: 0.1 });
    expect([inkBox(el.context), paths]).to.deep.equal([[0, 0, 110, 70], ['a.jpg']]);
  });

  it('of 10,000 pages is asked for one of them', async () => {
    const pages = Array.from({ length: 10_000 }, (_, at) => page3({ id: `${at}.jpg`, label: 'x'.repeat(200) }));
    expect((await open(manifest3(...pages))).paths).to.deep.equal(['0.jpg']);
  });
});

describe('a map', () => {
  const NORTH_EAST = { tilejson: '3.0.0', tiles: ['a/{z}/{x}/{y}', 'b/{z}/{x}/{y}'], bounds: [0, 0, 90, 66.5133] };

  it('in TileJSON is placed as the world, and has tiles only within its bounds', async () => {
    const { el, layer, paths } = await open({ ...NORTH_EAST, minzoom: 3 }, {}, { x: 10 });
    expect(paths).to.have.members(['a/3/4/2', 'b/3/5/2', 'b/3/4/3', 'a/3/5/3']);
    expect(inkBox(el.context)).to.deep.equal([138, 64, 202, 128]);
    expect([layer.bounds.x, layer.bounds.y, layer.bounds.height].map(Math.round)).to.deep.equal([138, 64, 64]);
    expect([!!layer.hitTest({ x: 140, y: 70 }), !!layer.hitTest({ x: 130, y: 70 })]).to.deep.equal([true, false]);
  });

  it('has its bounds where it is drawn when y grows upward, far out', async () => {
    const y = 10n ** 20n;
    const { el, layer } = await open(NORTH_EAST, { 'y-up': '', y: y + 256n }, { y });
    expect(inkBox(el.context)).to.deep.equal([128, 64, 192, 128]);
    expect(el.toScreen(layer.bounds).y).to.be.closeTo(128, 1e-3);
  });

  it('counts rows from the bottom in the tms scheme', async () => {
    expect((await open({ ...NORTH_EAST, minzoom: 2, scheme: 'tms' })).paths).to.deep.equal(['b/2/2/2']);
  });

  it("in gdal2tiles's Mercator has the world's tiles, whatever its Origin", async () => {
    const { paths } = await open(tileMap('mercator', [10, 43, 21, 50], [10, 43], [[5, 4891.97]]));
    expect(paths).to.have.members(['5/16/20.png', '5/16/21.png', '5/17/20.png', '5/17/21.png']);
  });

  it('in global-mercator has four tiles at its first level', async () => {
    const H = 20037508.34;
    const { paths } = await open(tileMap('global-mercator', [0, 0, H, H], [-H, -H], [[0, 78271.516]]));
    expect(paths).to.deep.equal(['0/1/1.png']);
  });

  for (const [roots, columns] of [
    ['one tile', /5\/1[67]\/1[12]\./],
    ['two tiles', /5\/3[345]\/2[34]\./],
  ]) {
    it(`in gdal2tiles's geodetic profile is found with ${roots} at level 0`, async () => {
      const descriptor = tileMap('geodetic', [10, 43, 21, 50], [10, 43], [[5, 0.02197265625]]);
      const { el, errors, paths } = await open(descriptor, {}, { width: 110 }, (url) => columns.test(url) && imageOf());
      expect([errors, paths.slice(1).filter((path) => !columns.test(path))]).to.deep.equal([[], []]);
      expect(inkBox(el.context)).to.deep.equal([0, 0, 110, 70]);
    });
  }

  it("in gdal2tiles's geodetic profile is not guessed at while its server fails", async () => {
    const descriptor = tileMap('geodetic', [10, 43, 21, 50], [10, 43], [[5, 0.02197265625]]);
    expect((await open(descriptor, {}, {}, () => statusOf(503)).catch((error) => error)).message).to.contain('503');
  });

  it('in TMS may lie on both sides of its origin', async () => {
    const { paths } = await open(tileMap('local', [900, 1900, 1100, 2100], [1000, 2000], [[0, 1]]));
    expect(paths).to.have.members(['0/-1/-1.png', '0/-1/0.png', '0/0/-1.png', '0/0/0.png']);
  });
});

describe("a template's edge tiles", () => {
  /** A tile of an image that is red, with a blue frame of 20 px, and green padding. */
  async function tileOf(url, { isCut, isFromBottom, density }) {
    const [z, x, y] = url.split('/').map(Number);
    const scale = 2 ** (z - 3);
    const [width, height] = [1100 * scale, 700 * scale];
    const [across, down] = [width - 256 * x, height - 256 * y].map((rest) => (isCut ? Math.min(256, rest) : 256));
    const ctx = blankCanvas(Math.ceil(across * density), Math.ceil(down * density)).getContext('2d');
    ctx.scale(density, density);
    Object.assign(ctx, { fillStyle: 'lime' }).fillRect(0, 0, 256, 256);
    ctx.translate(-256 * x, isFromBottom ? 256 * y + down - height : -256 * y);
    ctx.scale(scale, scale);
    Object.assign(ctx, { fillStyle: 'blue' }).fillRect(0, 0, 1100, 700);
    Object.assign(ctx, { fillStyle: 'red' }).fillRect(20, 20, 1060, 660);
    return new Response(await blobOf(ctx.canvas));
  }

  for (const isFromBottom of [false, true])
    for (const isCut of [false, true])
      for (const density of [1, 2]) {
        const url = `{z}/{x}/{${isFromBottom ? '-' : ''}y}`;
        it(`are in place when ${isCut ? 'cut' : 'padded'}, with ${url} and files of ${256 * density} px`, async () => {
          const fetch = fakeServer((asked) => tileOf(asked, { isCut, isFromBottom, density }));
          const options = { url, maxLevel: 3, columns: 1100 / 2048, rows: 700 / 2048, width: 1100, fetch };
          const { el } = await settle(new TileLayer(options));
          for (const [scale, rotation] of [
            [1, 0],
            [0.5, 0],
            [0.25, 0],
            [2, 30],
          ]) {
            for (const [x, y, inward] of [
              [1100, 0, 1],
              [1100, 700, -1],
            ]) {
              el.setView({ center: { x, y }, scale, rotation });
              await el.whenSettled();
              const colors = [-10, 10, 30].map((depth) => {
                const point = el.toScreen({ x: x - depth, y: y + inward * depth });
                return pixelAt(el.context, Math.floor(point.x), Math.floor(point.y));
              });
              expect(colors, `${x}, ${y} at a scale of ${scale}`).to.deep.equal([CLEAR, BLUE, RED]);
            }
          }
        });
      }
});

describe('an SVG tile', () => {
  it("is not squeezed into the part of it that is within a map's bounds", async () => {
    const text = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4"><rect width="1" height="4"/></svg>';
    const { el } = await open({ tiles: ['{z}/{x}/{y}'], maxzoom: 0, bounds: [-180, -90, 0, 90] }, {}, {}, () => text);
    expect(inkBox(el.context)).to.deep.equal([0, 0, 64, 256]);
  });

  for (const size of ['width="256" height="256"', 'viewBox="0 0 256 256"']) {
    it(`is drawn with ${size}, whatever its content type`, async () => {
      const text = `<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" ${size}><rect x="101" width="50" height="201"/></svg>`;
      const { el } = await settle(new TileLayer({ url: '{x}', maxLevel: 0, fetch: fakeServer(() => text) }));
      expect(inkBox(el.context)).to.deep.equal([101, 0, 151, 201]);
    });
  }
});

describe('a descriptor that cannot be read', () => {
  const tiles = ['{z}/{x}/{y}'];
  for (const [descriptor, words] of [
    ['<IMAGE_PROPERTIES HEIGHT="1"/>', /Zoomify.*WIDTH is missing/],
    ['<IMAGE_PROPERTIES WIDTH="1e13" HEIGHT="1"/>', /Zoomify.*WIDTH.*must lie between/],
    ['<IMAGE_PROPERTIES WIDTH="1" HEIGHT="1" TILESIZE="0"/>', /Zoomify.*TILESIZE/],
    ['f({ Image: { Format: "png" } })', /Deep Zoom.*Width is missing/],
    [{ identifier: 'p', width: 1 }, /IIIF image.*height is missing/],
    [{ identifier: 'p', ...SIZE, tile_width: 1e5 }, /IIIF image.*must lie between 1 and 16384/],
    [{ tilejson: '3.0.0' }, /TileJSON.*tiles is missing/],
    [{ tiles, maxzoom: 1e9 }, /TileJSON.*maxzoom/],
    [{ tiles, bounds: [1, 2] }, /TileJSON.*bounds/],
    [{ tiles: ['{z}/{x}/{y}.pbf?key=1'] }, /TileJSON.*vectors/],
    [{ tiles: ['{zoom}/{x}/{y}'] }, /TileJSON.*\{zoom\}/],
    [SAMPLES.TMS.replace(/<TileSet .*/g, ''), /TMS.*TileSet is missing/],
    [SAMPLES.TMS.replace('<Origin', '<Other'), /TMS.*Origin x is missing/],
    [SAMPLES.TMS.replace('1100', '1e30'), /TMS.*BoundingBox.*must lie between/],
    [manifest3(), /manifest.*canvases are missing/],
    [manifest3({}), /manifest.*page 0 has no image/],
    [manifest3(page3({ service: [{ id: '.' }] })), /another manifest/],
    [manifest3(...Array(100_001).fill({})), /manifest.*more than 100000/],
    [{ type: 'Collection', items: [] }, /IIIF collection/],
    ['<Capabilities/>', /<Capabilities>/],
    [`{"tiles": [], "pad": "${' '.repeat(2 ** 20)}"}`, /limit of 1048576 bytes/],
  ]) {
    it(`gets an error with its address and ${words}`, async () => {
      expect(await errorOf(descriptor))
        .to.contain(ADDRESS)
        .and.to.match(words);
    });
  }

  it('is refused by a check of ours, or opens, however it is damaged', async () => {
    const random = seeded(2);
    let opened = 0;
    for (let round = 0; round < 1500; round++) {
      const text = damaged(random.pick(Object.values(SAMPLES)), random);
      const message = await errorOf(text);
      if (message === 'no error') opened++;
      else
        expect(message, text).to.match(
          /json: (it is|its |it seems to be .*(missing|is not|must lie|is empty|no image|no tiles))/,
        );
    }
    expect(opened).to.be.within(200, 1300);
  });
});
