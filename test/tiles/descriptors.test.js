import { expect } from '@open-wc/testing';
import { TileLayer } from '../../src/layers/index.ts';
import { parseDescriptor } from '../../src/tiles/sources/descriptor.ts';
import { seeded } from '../support/random.js';

const XML =
  '<?xml version="1.0"?><Image Format="png" Overlap="1" TileSize="256"><Size Width="1001" Height="600"/></Image>';
const JSON_IMAGE = { Format: 'png', Overlap: '1', TileSize: '256', Size: { Width: '1001', Height: '600' } };
const IIIF = { width: 1001, height: 600, tiles: [{ width: 256, scaleFactors: [1, 2, 4] }] };
const VERSION_2 = { ...IIIF, '@context': 'http://iiif.io/api/image/2/context.json', '@id': 'http://localhost/i' };
const VERSION_3 = {
  ...IIIF,
  '@context': ['other', 'http://iiif.io/api/image/3/context.json'],
  id: 'http://localhost/i',
};

const utf8 = (text) => new TextEncoder().encode(typeof text === 'string' ? text : JSON.stringify(text));
const utf16 = (text, isBig) =>
  Uint8Array.from(
    [...text].flatMap((letter) =>
      [letter.charCodeAt(0) & 255, letter.charCodeAt(0) >> 8][isBig ? 'reverse' : 'slice'](),
    ),
  );
const parse = (bytes) => parseDescriptor(bytes, new URL('http://localhost/slide.dzi'));
const urlOf = (source, level, column, row) => source.urlsOf(source.levels.at(level), column, row)[0];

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
    it(`is read with ${name}`, () => {
      const source = parse(bytes);
      expect([source.width, source.height, source.levels.length]).to.deep.equal([1001n, 600n, 11]);
      expect(urlOf(source, -1, 3n, 2n)).to.equal('http://localhost/slide_files/10/3_2.png');
      expect(source.contentOf(source.levels[10], 3n, 0n)).to.deep.equal([1, 0, 233, 256]);
    });
  }

  it('may name the folder of its tiles', () => {
    const source = parse(utf8({ Image: { ...JSON_IMAGE, Url: 'other/place' } }));
    expect(urlOf(source, 0, 0n, 0n)).to.equal('http://localhost/other/place/0/0_0.png');
  });
});

describe('a IIIF descriptor', () => {
  it('gives the canonical URLs of its version', () => {
    const urls = (info) => [urlOf(parse(utf8(info)), 1, 1n, 1n), urlOf(parse(utf8(info)), 0, 0n, 0n)];
    const wanted = (...parts) => parts.map((part) => `http://localhost/i/${part}/0/default.jpg`);
    expect(urls(VERSION_2)).to.deep.equal(wanted('512,512,489,88/245,', 'full/251,'));
    expect(urls(VERSION_3)).to.deep.equal(wanted('512,512,489,88/245,44', 'full/251,150'));
  });

  it('without tiles gives its sizes, and the whole image', () => {
    const source = parse(utf8({ ...VERSION_3, tiles: undefined, sizes: [{ width: 250, height: 150 }] }));
    expect([urlOf(source, 0, 0n, 0n), urlOf(source, 1, 0n, 0n)].join()).to.match(/full\/250,150\/.*full\/max\//);
  });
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

  it('is refused by a check of ours, or gives a source that works, however it is damaged', () => {
    const { pick, integer } = seeded(1);
    const scraps = [
      '',
      '"',
      '<',
      '>',
      '{',
      '}',
      '[',
      ']',
      ',',
      '-1',
      '0',
      '1e999',
      '0.5',
      'null',
      '<!--',
      '9'.repeat(20),
    ];
    const counts = { read: 0, refused: 0 };
    for (let round = 0; round < 5000; round++) {
      let text = pick([XML, ...[{ Image: JSON_IMAGE }, VERSION_2, VERSION_3].map((info) => JSON.stringify(info))]);
      for (let edits = integer(1, 2); edits > 0; edits--) {
        const at = integer(0, text.length);
        text = text.slice(0, at) + pick(scraps) + text.slice(at + integer(0, 4));
      }
      let source;
      try {
        source = parse(utf8(text));
      } catch ({ message }) {
        expect(message, text).to.match(/^it |^its |is missing|is not|must lie|more than/);
        counts.refused++;
        continue;
      }
      expect(source.levels.length, text).to.be.within(1, 256);
      expect(urlOf(source, -1, 0n, 0n), text).not.to.match(/NaN|undefined|Infinity/);
      counts.read++;
    }
    expect(Math.min(counts.read, counts.refused)).to.be.above(300);
  });
});
