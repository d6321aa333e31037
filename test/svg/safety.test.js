import { expect } from '@open-wc/testing';
import { toSVG } from '../../src/svg/index.ts';
import { setSvgLimits } from '../support/budgets.js';
import { captureErrors } from '../support/element.js';
import { recorded, showing } from '../support/pictures.js';
import { loadImage } from '../support/pixels.js';
import { extremeProgram, runProgram } from '../support/extreme-calls.js';
import { drawing, expectSameExports, parse } from '../support/svg.js';

const MARKUP = [
  '</text><script>alert(1)</script>',
  '" onload="alert(1)',
  "' onload='alert(1)",
  ']]><!-- &amp; &#0; <?x?>',
  '); fill: url(//localhost/x',
];

const failureOf = (promise) =>
  promise.then(
    () => undefined,
    (error) => error,
  );

function expectHarmless(text) {
  for (const node of parse(text).querySelectorAll('*')) {
    expect(node.localName).not.to.match(/script|style|foreign|^a$/i);
    for (const { name, value } of node.attributes) {
      expect(name).not.to.match(/^on/i);
      if (name === 'href') expect(value).to.match(/^(#\w+|data:image\/png;base64,[\w+/=]+)$/);
      if (name !== 'font-family' && name !== 'xml:lang') expect(value).not.to.match(/url\((?!#)/);
    }
  }
}

describe("users' text in an SVG", () => {
  for (const given of MARKUP) {
    it(`stays text: ${given}`, async () => {
      const el = await drawing((ctx) => {
        Object.assign(ctx, { font: `12px ${JSON.stringify(given)}, serif`, fillStyle: given, lang: given });
        Object.assign(ctx, { letterSpacing: given, shadowColor: given, shadowBlur: 2 });
        ctx.fillText(given, 5, 20);
        ctx.filter = `url(${JSON.stringify(`#${given}`)})`;
        ctx.fillRect(5, 50, 20, 20);
      });
      const text = await toSVG(el);
      expectHarmless(text);
      expect(parse(text).querySelector('text').textContent).to.equal(given);
      expect(await failureOf(toSVG(el, { background: given }))).to.be.instanceOf(TypeError);
    });
  }

  it('keeps its spaces, and loses only what XML cannot hold', async () => {
    const el = await drawing((ctx) => ctx.fillText(' a\tb  \0\ud800 😀 ש', 5, 20));
    const node = parse(await toSVG(el)).querySelector('text');
    expect([node.textContent, node.getAttribute('xml:space')]).to.eql([' a b  \ufffd\ufffd 😀 ש', 'preserve']);
  });

  it('never includes the source or the address of an image', async () => {
    const source = `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><script>secret()</script><circle r="7"/></svg>`;
    const image = await loadImage({ src: `data:image/svg+xml,${encodeURIComponent(source)}` });
    const text = await expectSameExports(await drawing((ctx) => ctx.drawImage(image, 10, 10, 80, 80)));
    expectHarmless(text);
    expect(text).not.to.include('secret');
  });
});

describe('toSVG', () => {
  it('writes only finite numbers, whatever is drawn', async () => {
    let program = [];
    const errors = captureErrors();
    const el = await drawing((ctx) => runProgram(program, ctx));
    for (let seed = 0; seed < 300; seed++) {
      program = extremeProgram(seed);
      expect((await toSVG(el)).replace(/base64,[^"]*| id="\w+"|#\w+/g, ''), `seed ${seed}`).not.to.match(
        /NaN|Infinity/,
      );
    }
    expect(errors).to.eql([]);
  });

  it('refuses a picture with too many shapes in view, and exports a part of it', async () => {
    const picture = recorded((ctx) => {
      for (let at = 0; at < 520_000; at++) ctx.fillRect((at % 800) / 2, Math.floor(at / 800) / 3, 0.2, 0.2);
    });
    const el = await showing(picture);
    const error = await failureOf(toSVG(el));
    expect([error.name, /500,?000 elements.*smaller rect/.test(error.message)]).to.eql(['RangeError', true]);
    expect(await toSVG(el, { rect: { x: 0, y: 0, width: 5, height: 5 }, width: 200 })).to.include('<path');
  });

  it('counts erasures towards its limit', async () => {
    setSvgLimits({ elements: 1000 });
    const el = await drawing((ctx, { isExport }) => {
      ctx.fillRect(0, 0, 9, 9);
      for (let at = 0; isExport && at < 2000; at++) ctx.clearRect(1, 1, 2, 2);
    });
    expect((await failureOf(toSVG(el))).name).to.equal('RangeError');
  });

  it('refuses a file that is too long', async () => {
    const words = 'far '.repeat(250);
    const el = await drawing((ctx, { isExport }) => {
      ctx.font = `10px "${'a'.repeat(60_000)}"`;
      for (let at = 0; isExport && at < 2500; at++) ctx.fillText(words, 0, 20);
    });
    expect((await failureOf(toSVG(el))).message).to.match(/limit of 128 MB/);
  });

  it('names a bad argument', async () => {
    const el = await drawing(() => {});
    expect((await failureOf(toSVG(document.body))).message).to.match(/toSVG.*is not a <far-canvas>/);
    expect((await failureOf(toSVG(el, { width: -1 }))).message).to.match(/width/);
  });
});
