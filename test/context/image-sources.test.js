import { expect } from '@open-wc/testing';
import {
  checkerImage,
  expectSamePicture,
  expectSides,
  farContext,
  loadImage,
  nativeContext,
  pixelAt,
} from '../support/pixels.js';

const svg = (size) =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 100 100"><path d="M0 0H100V100z"/></svg>`;
const ADDRESSES = {
  data: (text) => `data:image/svg+xml,${encodeURIComponent(text)}`,
  Blob: (text) => URL.createObjectURL(new Blob([text], { type: 'image/svg+xml' })),
};

describe('an SVG image', () => {
  for (const [kind, addressOf] of Object.entries(ADDRESSES)) {
    for (const size of ['', 'width="100" height="100"']) {
      const name = `from a ${kind} URL, ${size ? 'with a size' : 'with only a viewBox'}`;
      it(`stays sharp at 200,000 px, ${name}`, async () => {
        const ctx = farContext({ x: 1e9 + 90_300, y: 90_300 });
        ctx.drawImage(await loadImage({ src: addressOf(svg(size)) }), 1e9, 0, 2e5, 2e5);
        expectSides(ctx, (x, y) => (y - x) / 3);
      });

      it(`has its native size, ${name}`, async () => {
        const [ctx, expected, image] = [
          farContext({ x: 1e9 }),
          nativeContext(),
          await loadImage({ src: addressOf(svg(size)) }),
        ];
        ctx.drawImage(image, 1e9 + 5, 5);
        expected.drawImage(image, 5, 5);
        expectSamePicture(ctx, expected);
      });
    }
  }
});

describe('an image from a srcset', () => {
  const load = () => loadImage({ srcset: `${checkerImage(16).toDataURL()} 2x` });

  it('has its native size, and its native texels', async () => {
    const [ctx, expected, image] = [farContext({ x: 1e9 }), nativeContext(), await load()];
    ctx.translate(1e9, 0);
    for (const target of [ctx, expected]) {
      target.imageSmoothingEnabled = false;
      target.drawImage(image, 5, 5);
      target.drawImage(image, 2, 2, 4, 4, 40, 40, 60, 60);
    }
    expectSamePicture(ctx, expected);
  });

  it('shows the right part when magnified', async () => {
    const ctx = farContext({ x: 11.5e5, y: 13.5e5 });
    ctx.imageSmoothingEnabled = false;
    ctx.drawImage(await load(), 0, 0, 16e5, 16e5);
    expect(pixelAt(ctx, 60, 60)).to.eql(pixelAt(checkerImage(16).getContext('2d'), 11, 13));
  });
});

describe('the context, to a programmer', () => {
  it('lists the native members, and no others', () => {
    const namesIn = (ctx) => {
      const names = [];
      for (const name in ctx) names.push(name);
      return names.filter((name) => !/^(moz|webkit)/.test(name));
    };
    const [own, native] = [namesIn(farContext({})), namesIn(nativeContext())];
    expect(native).to.include.members(own);
    expect(own).to.include.members(['fillStyle', 'lineTo', 'fillRect', 'lineCap', 'canvas', 'getImageData']);
  });

  it('says what to do with a bigint', () => {
    const ctx = farContext({});
    for (const call of [
      () => ctx.lineTo(1n, 0),
      () => ctx.fillRect(0, 1n, 1, 1),
      () => ctx.arc(1n, 0, 1, 0, 1),
      () => ctx.fillText('', 1n, 0),
    ])
      expect(call).to.throw(TypeError, /1n is a bigint: give it to translate/);
  });

  it('spaces the letters of a tiny font as the browser does, in any unit', () => {
    for (const letterSpacing of ['0.1rem', '0.5em', '1pt', '0.2px']) {
      const [own, native] = [farContext({}), nativeContext()].map((ctx) => {
        ctx.font = '2px sans-serif';
        const plain = ctx.measureText('abcdefghij').width;
        return Object.assign(ctx, { letterSpacing }).measureText('abcdefghij').width - plain;
      });
      expect(own, letterSpacing).to.be.closeTo(native, 0.5);
    }
  });
});
