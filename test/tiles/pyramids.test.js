import { expect } from '@open-wc/testing';
import { TileLayer } from '../../src/layers/index.ts';
import { toSVG } from '../../src/svg/index.ts';
import { replace } from '../support/element.js';
import { alphaAt, inkBox, isBlank, pixelsOf } from '../support/pixels.js';
import { colorAt } from '../support/pyramid-image.js';
import { notingFetch, show } from '../support/tiles.js';

const depthOf = (width, height) => Math.max(0, Math.ceil(Math.log2(Math.max(width, height) / 256)));

const OPENERS = {
  dz: (folder, options) => TileLayer.load(`${folder}/image.dzi`, options),
  iiif: (folder, options) => TileLayer.load(`${folder}/image/info.json`, options),
  iiif3: (folder, options) => TileLayer.load(`${folder}/image/info.json`, options),
  zoomify: (folder, options) => TileLayer.load(`${folder}/image/ImageProperties.xml`, options),
  wrapped: (folder, options) => TileLayer.load(`${folder}/image.js`, options),
  iiif1: (folder, options) => TileLayer.load(`${folder}/image/info.json`, options),
  tms: (folder, options) => TileLayer.load(`${folder}/tilemapresource.xml`, options),
  tilejson: (folder, options, width, height) =>
    TileLayer.load(`${folder}/tiles.json`, { width: 256 * 2 ** depthOf(width, height), ...options }),
  google(folder, options, width, height) {
    const maxLevel = depthOf(width, height);
    const [columns, rows] = [width, height].map((side) => side / 256 / 2 ** maxLevel);
    return new TileLayer({ url: `${folder}/image/{z}/{y}/{x}.png`, maxLevel, columns, rows, width, ...options });
  },
};

/** The largest difference between a channel on screen and in the source image. */
function largestError(el, imageWidth, imageHeight) {
  const { data, width, height } = pixelsOf(el.context);
  let largest = 0;
  for (let y = 0; y < Math.min(height, imageHeight - el.y); y++) {
    for (let x = 0; x < Math.min(width, imageWidth - el.x); x++) {
      [...colorAt(x + el.x, y + el.y), 255].forEach((value, channel) => {
        largest = Math.max(largest, Math.abs(value - data[4 * (y * width + x) + channel]));
      });
    }
  }
  return largest;
}

describe('a pyramid that sharp wrote', () => {
  for (const [layout, open] of Object.entries(OPENERS)) {
    for (const [width, height] of [
      [1001, 603],
      [3073, 513],
      [257, 1025],
      [200, 77],
      [1, 1],
      [255, 255],
      [2049, 1025],
      [20_001, 9],
    ]) {
      it(`shows its pixels and asks only for files that exist: ${layout}, ${width} by ${height}`, async () => {
        const fetch = notingFetch();
        const layer = await open(`/pyramids/plain/${layout}-${width}x${height}`, { fetch }, width, height);
        expect(layer.bounds).to.include({ x: 0, y: 0, width, height });
        const el = await show(layer);
        for (const corner of [
          { x: 0, y: 0 },
          { x: Math.max(0, width - 300), y: Math.max(0, height - 270) },
        ]) {
          el.setView(corner);
          await el.whenSettled();
          // These tiles are JPEG.
          expect(largestError(el, width, height)).to.be.at.most(/iiif|zoomify/.test(layout) ? 6 : 0);
        }
        expect(inkBox(el.context)).to.deep.equal([0, 0, Math.min(width, 300), Math.min(height, 270)]);
        for (let scale = 0.7; scale > 0.002; scale /= 2) {
          el.setView({ center: { x: width, y: height }, scale });
          await el.whenSettled();
          if (scale * Math.min(width, height) > 4)
            expect(alphaAt(el.context, 198, 148), `scale ${scale}`).to.equal(255);
        }
        expect(fetch.requests.filter(({ status }) => status >= 400)).to.deep.equal([]);
      });
    }
  }
});

describe('a Zoomify pyramid of more than one group', () => {
  it('has its last tile where the count says', async () => {
    const fetch = notingFetch();
    const layer = await OPENERS.zoomify('/pyramids/plain/zoomify-4097x3073', { fetch });
    const el = await show(layer, { x: 3800, y: 2800 });
    await el.whenSettled();
    expect(fetch.requests.map(({ url }) => url).join()).to.contain('TileGroup1/5-16-12.jpg');
    expect(largestError(el, 4097, 3073)).to.be.at.most(6);
  });
});

describe('a host that is another origin', () => {
  const host = `//${location.hostname === 'localhost' ? '127.0.0.1' : 'localhost'}:${location.port}`;
  async function open(manner, options) {
    const url = `${host}/pyramids/${manner}/google-200x77/image/{z}/{y}/{x}.png`;
    const [layer, errors] = [new TileLayer({ url, maxLevel: 0, ...options }), []];
    layer.onerror = ({ message }) => errors.push(message);
    const el = await show(layer);
    await el.whenSettled();
    return { el, layer, errors };
  }

  it('without CORS headers is drawn, and an export says why it cannot be made', async () => {
    const { el, errors } = await open('plain');
    expect(errors).to.be.empty;
    expect(() => pixelsOf(el.context), 'the screen has its pixels').to.throw();
    for (const exported of [el.toBlob(), el.toBlob({ width: 100 }), toSVG(el)].map((one) =>
      one.catch((error) => error),
    ))
      expect((await exported).message).to.match(/another origin.*crossOrigin/);
  });

  it('without CORS headers is refused with crossOrigin', async () => {
    const { el, errors } = await open('plain', { crossOrigin: 'anonymous' });
    expect(errors.join()).to.contain('CORS');
    expect(isBlank(el.context)).to.be.true;
  });

  it('with CORS headers stays readable, even if its first request fails', async () => {
    let count = 0;
    const original = window.fetch;
    replace(window, 'fetch', (...values) => (count++ ? original(...values) : Promise.reject(new TypeError('dropped'))));
    expect(largestError((await open('cors')).el, 200, 77)).to.equal(0);
  });
});

describe('a server', () => {
  let serial = 0;
  async function open(manner, options) {
    const fetch = notingFetch();
    const name = /\d/.test(manner) ? `${manner}-${Date.now()}x${serial++}` : manner;
    const layer = await TileLayer.load(`/pyramids/${name}/dz-200x77/image.dzi${manner === 'moved' ? '?key=1' : ''}`, {
      fetch,
      ...options,
    });
    const errors = [];
    layer.onerror = (error) => errors.push(error);
    const el = await show(layer);
    await el.whenSettled();
    return { el, errors, tiles: fetch.requests.filter(({ url }) => url.includes('/8/0_0')) };
  }

  it('may redirect the descriptor, whose query string goes to the tiles', async () => {
    const { el, tiles } = await open('moved');
    expect(tiles[0].url).to.match(/\/plain\/dz-200x77\/image_files\/8\/0_0\.png\?key=1$/);
    expect(largestError(el, 200, 77)).to.equal(0);
  });

  it('is asked again after a 503, with longer waits', async () => {
    const { el, errors, tiles } = await open('503-2');
    expect(tiles.map(({ status }) => status)).to.deep.equal([503, 503, 200]);
    expect(tiles[2].time - tiles[1].time).to.be.above(480);
    expect([errors.length, largestError(el, 200, 77)]).to.deep.equal([0, 0]);
  });

  it('is left alone for as long as Retry-After says', async () => {
    const { tiles } = await open('429-1');
    expect(tiles[1].time - tiles[0].time).to.be.above(980);
  });

  it('is given up on when it keeps failing, and the element settles', async () => {
    const { el, errors, tiles } = await open('403-99');
    expect(tiles).to.have.length(1);
    expect(errors[0].message).to.match(/8\/0_0\.png.*403/);
    expect(isBlank(el.context)).to.be.true;
  });

  it('that has no such tile is no error, and is asked once', async () => {
    const { errors, tiles } = await open('410-99');
    expect([errors.length, tiles.length]).to.deep.equal([0, 1]);
  });

  it('that never answers is timed out', async () => {
    let count = 0;
    const fetch = () => new Promise(() => count++);
    const layer = new TileLayer({ url: '{x}', maxLevel: 0, timeout: 20, fetch });
    const errors = [];
    layer.onerror = ({ message }) => errors.push(message);
    await (await show(layer)).whenSettled();
    expect([count, errors]).to.deep.equal([4, ['TileLayer: 0: there was no answer within 0.02 s']]);
  });

  it('that is slow is waited for', async () => {
    expect(largestError((await open('slow')).el, 200, 77)).to.equal(0);
  });
});
