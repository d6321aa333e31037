import { expect } from '@open-wc/testing';
import { TileLayer } from '../../src/layers/index.ts';
import { JSON_IMAGE, utf8, VERSION_2, VERSION_3, XML } from '../support/descriptors.js';
import { blankCanvas, pixelAt } from '../support/pixels.js';
import { blobOf, CLEAR, fakeServer, RED, settle } from '../support/tiles.js';

const utf16 = (text, isBig) =>
  Uint8Array.from(
    [...text].flatMap((letter) =>
      [letter.charCodeAt(0) & 255, letter.charCodeAt(0) >> 8][isBig ? 'reverse' : 'slice'](),
    ),
  );

/** The last tile of Deep Zoom's finest level. Its first column and row overlap its neighbours, and are blue. */
const cornerTile = blankCanvas(234, 89);
for (const [fillStyle, from] of Object.entries({ blue: 0, red: 1 }))
  Object.assign(cornerTile.getContext('2d'), { fillStyle }).fillRect(from, from, 234, 89);

/** Shows the image of a descriptor, whose every tile is that one. @returns The `urls` that were asked for, too. */
async function open(bytes, view) {
  const fetch = fakeServer(async (url) => new Response(url.endsWith('.dzi') ? bytes : await blobOf(cornerTile)));
  const layer = await TileLayer.load('http://localhost/slide.dzi', { fetch });
  return { ...(await settle(layer, view)), urls: fetch.urls };
}

describe('a Deep Zoom descriptor', () => {
  for (const [name, bytes] of Object.entries({
    'plain XML': utf8(XML),
    'a byte-order mark': utf8(`\ufeff${XML}`),
    'UTF-16': utf16(`\ufeff${XML}`),
    'big-endian UTF-16 without a mark': utf16(XML, true),
    'a namespace with a prefix': utf8(
      XML.replace(/<(\/?)(Image|Size)/g, '<$1dz:$2').replace(' Format', ' xmlns:dz="urn:x" Format'),
    ),
    'single quotes, line breaks and a comment': utf8(
      XML.replace('?>', '?><!-- <Image TileSize="1"> -->').replaceAll('"', "'").replaceAll(' ', '\r\n '),
    ),
    'JSON with numbers as strings': utf8({ Image: JSON_IMAGE }),
  })) {
    it(`is read with ${name}`, async () => {
      const { el, layer, urls } = await open(bytes, { x: 768, y: 512 });
      expect(layer.bounds).to.include({ width: 1001, height: 600 });
      expect(urls).to.include('http://localhost/slide_files/10/3_2.png');
      expect([0, 232, 233].map((x) => pixelAt(el.context, x, 0))).to.deep.equal([RED, RED, CLEAR]);
    });
  }

  it('may name the folder of its tiles', async () => {
    const { urls } = await open(utf8({ Image: { ...JSON_IMAGE, Url: 'other/place' } }), { scale: 1 / 1024 });
    expect(urls).to.include('http://localhost/other/place/0/0_0.png');
  });
});

describe('a IIIF descriptor', () => {
  async function expectAsked(info, partsByScale) {
    for (const [scale, part] of Object.entries(partsByScale)) {
      const { urls } = await open(utf8(info), { x: 512, y: 512, scale });
      expect(urls).to.include(`http://localhost/i/${part}/0/default.jpg`);
    }
  }

  it('gives the canonical URLs of its version', async () => {
    await expectAsked(VERSION_2, { 0.5: '512,512,489,88/245,', 0.25: 'full/251,' });
    await expectAsked(VERSION_3, { 0.5: '512,512,489,88/245,44', 0.25: 'full/251,150' });
  });

  it('without tiles gives its sizes, and the whole image', () =>
    expectAsked(
      { ...VERSION_3, tiles: undefined, sizes: [{ width: 250, height: 150 }] },
      { 0.25: 'full/250,150', 1: 'full/max' },
    ));
});

describe('a bad descriptor', () => {
  for (const [body, cause, status] of [
    ['<!DOCTYPE html><html><body>Sign in</body></html>', 'HTML page'],
    ['', 'empty'],
    ['\x89PNG', 'neither XML nor JSON'],
    ['{"Image": ', 'damaged'],
    [XML.replace('TileSize', 'Other'), 'TileSize is missing'],
    [XML.replace('1001', '1e30'), 'Width'],
    [XML.replace('600', '-1'), 'Height'],
    [JSON.stringify({ ...VERSION_3, width: undefined }), 'width is missing'],
    [JSON.stringify({ type: 'Manifest' }), 'manifest'],
    [XML + ' '.repeat(2 ** 20), 'limit of 1048576 bytes'],
    [XML, '500', 500],
  ]) {
    it(`gets an error with its URL and "${cause}"`, async () => {
      const fetch = async () => new Response(body, { status });
      const error = await TileLayer.load('slides/a.dzi', { fetch }).catch((thrown) => thrown);
      expect(error.message).to.contain('slides/a.dzi').and.to.contain(cause);
    });
  }
});
