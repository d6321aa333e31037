import { expect } from '@open-wc/testing';
import { Picture } from '../../src/layers/index.ts';
import { partsOf, twoRulers } from '../support/controls.js';
import { captureWarnings, h, mount, until } from '../support/element.js';
import { alphaAt, inkBox, isBlank, pixelAt } from '../support/pixels.js';

const RECT = { x: 1e12, y: 0, width: 100, height: 50 };

const exported = async (el, options) => (await el.toCanvas(options)).getContext('2d');
const sizeOf = ({ canvas }) => [canvas.width, canvas.height];

/** How many pixels of a box are red, as the controls' text is here. */
function redIn(ctx, { x, y, width, height }, ratio = 1) {
  const { data } = ctx.getImageData(...[x, y, width, height].map((length) => Math.round(length * ratio)));
  return data.filter((value, at) => at % 4 === 0 && value > data[at + 1] + 80).length;
}

async function drawing(draw, attributes, ...controls) {
  const el = await mount({ x: 1e12, style: '--far-color: red; --far-background: white', ...attributes }, ...controls);
  el.addEventListener('draw', ({ detail }) => draw(detail.context));
  return el;
}

describe('an export with pixelRatio', () => {
  const pin = (ctx) => [ctx.pin(1e12 + 10, 10), ctx.fillRect(0, 0, 20, 20)];
  for (const [options, size, ink] of [
    [{ pixelRatio: 3 }, [1200, 900], [30, 30, 90, 90]],
    [{ pixelRatio: 1, width: 800 }, [800, 600], [20, 20, 40, 40]],
    [{ pixelRatio: 2, rect: RECT }, [200, 100], [20, 20, 60, 60]],
    [{ pixelRatio: 2, rect: RECT, width: 1000 }, [1000, 500], [100, 100, 140, 140]],
  ]) {
    it(`sizes pins by it: ${JSON.stringify(options)}`, async () => {
      const ctx = await exported(await drawing(pin), options);
      expect([sizeOf(ctx), inkBox(ctx)]).to.eql([size, ink]);
    });
  }

  it('refuses a bad one by name', async () => {
    const error = await (await mount()).toCanvas({ pixelRatio: 0 }).catch((reason) => reason);
    expect(error.message).to.contain('pixelRatio');
  });
});

describe('an export with controls', () => {
  const fillRect = (ctx) => Object.assign(ctx, { fillStyle: 'blue' }).fillRect(RECT.x, 0, 100, 50);

  for (const edges of [
    ['bottom', 'left'],
    ['top', 'right'],
  ]) {
    it(`has each label, heading and scale bar where the page does: ${edges}`, async () => {
      const controls = [...edges.map((edge) => h('far-ruler', { edge, unit: 'm' })), h('far-scale-bar')];
      const el = await drawing(() => {}, { y: 30 }, ...controls);
      const [ctx, bare] = [
        await exported(el, { controls: true, pixelRatio: 2, screen: false }),
        await exported(el, {}),
      ];
      const parts = controls.flatMap((control) => ['label', 'shared', 'bar'].flatMap((name) => partsOf(control, name)));
      expect(parts.length).to.be.above(7);
      for (const part of parts) expect(redIn(ctx, part.getBoundingClientRect(), 2), part.textContent).to.be.above(20);
      expect([alphaAt(ctx, 400, 200), alphaAt(bare, 200, 290), alphaAt(bare, 200, 10)]).to.eql([0, 0, 0]);
    });
  }

  it('puts a rect beside the rulers, with ticks for that rect, also while hidden and with y up', async () => {
    const [bottom, left] = twoRulers();
    const el = await drawing(fillRect, { hidden: '', 'y-up': '' }, bottom, left);
    const values = [];
    bottom.format = (value) => String(values.push(value - RECT.x));
    const ctx = await exported(el, { controls: true, rect: RECT, width: 454 });
    expect(sizeOf(ctx)).to.eql([454, 226]);
    expect([pixelAt(ctx, 54, 0), pixelAt(ctx, 453, 199), pixelAt(ctx, 2, 199)]).to.eql([
      [0, 0, 255, 255],
      [0, 0, 255, 255],
      [255, 255, 255, 255],
    ]);
    expect(values).to.include.members([0, 20, 40, 60, 80, 100]);
  });

  for (const size of [
    { width: 400, height: 100 },
    { width: 200, height: 400 },
    { width: 800, pixelRatio: 1 },
  ]) {
    it(`shows beside its rulers what the page does beside its own: ${JSON.stringify(size)}`, async () => {
      // One CSS pixel short of the rulers, and of the other two edges.
      const el = await drawing((ctx) => ctx.fillRect(1e12 + 55, 1, 344, 272), {}, ...twoRulers());
      el.style.setProperty('--far-background', 'transparent');
      const ctx = await exported(el, { controls: true, ...size });
      const [[width, height], ratio] = [sizeOf(ctx), size.pixelRatio ?? size.width / 400];
      const plot = ctx.getImageData(54 * ratio, 0, width - 54 * ratio, height - 26 * ratio);
      const alphas = (x, y) => plot.data[4 * (plot.width * y + x) + 3];
      const [right, bottom] = [plot.width - 1, plot.height - 1];
      expect([alphas(4, 4), alphas(right - 4, bottom - 4)], 'inside').to.eql([255, 255]);
      expect(Math.max(alphas(0, 40), alphas(40, bottom), alphas(right, 40)), 'the rim').to.be.below(200);
    });
  }

  for (const [attributes, style, [x, y]] of [
    [{ height: 90 }, '', [64, 540]],
    [{ width: 230 }, '', [64, 540]],
    [{ width: 230, height: 90 }, 'inset: 40px 60px auto auto', [640, 40]],
  ]) {
    it(`keeps the scale bar in its corner of a small element: ${JSON.stringify(attributes)}`, async () => {
      const el = await drawing(() => {}, attributes, ...twoRulers(), h('far-scale-bar', { style }));
      const ctx = await exported(el, { controls: true, rect: RECT, width: 800, height: 600 });
      expect(redIn(ctx, { x, y, width: 100, height: 24 })).to.be.above(50);
    });
  }

  it('has none outside a document, and warns of that', async () => {
    const [el, warnings] = [await drawing(fillRect, {}, ...twoRulers()), captureWarnings()];
    el.remove();
    const ctx = await exported(el, { controls: true, rect: RECT, width: 400 });
    expect(inkBox(ctx)).to.eql([0, 0, 400, 200]);
    expect(pixelAt(ctx, 2, 198)).to.eql([0, 0, 255, 255]);
    expect(warnings.join()).to.contain('outside a document');
  });

  it('leaves out what is hidden, and refuses a size with no room', async () => {
    const el = await drawing(fillRect, {}, ...twoRulers({ hidden: '' }), h('far-scale-bar', { hidden: '' }));
    const ctx = await exported(el, { controls: true });
    expect(redIn(ctx, { x: 56, y: 60, width: 340, height: 240 })).to.equal(0);
    expect(redIn(ctx, { x: 0, y: 60, width: 54, height: 240 })).to.be.above(20);
    const error = await el.toCanvas({ controls: true, rect: RECT, width: 50 }).catch((reason) => reason);
    expect(error.message).to.contain('width').and.to.contain('rulers');
  });
});

describe('an export with padding', () => {
  const fillRect = (ctx) => ctx.fillRect(RECT.x, 0, 100, 50);
  for (const [options, attributes, size, ink] of [
    [{ padding: 10 }, {}, [120, 70], [10, 10, 110, 60]],
    [{ padding: '10 20 30 40', pixelRatio: 2 }, { 'y-up': '' }, [320, 180], [80, 20, 280, 120]],
    [{ padding: 10, width: 220 }, { rotation: 30 }, [220, 120], [10, 10, 210, 110]],
  ]) {
    it(`leaves that room round the rect: ${JSON.stringify([options, attributes])}`, async () => {
      const ctx = await exported(await drawing(fillRect, attributes), { rect: RECT, ...options });
      expect([sizeOf(ctx), inkBox(ctx)]).to.eql([size, ink]);
    });
  }

  it('leaves it between the rect and the rulers', async () => {
    const ctx = await exported(await drawing(fillRect, {}, ...twoRulers()), {
      rect: RECT,
      padding: 10,
      controls: true,
    });
    expect(sizeOf(ctx)).to.eql([174, 96]);
    expect([63, 64, 163, 164].map((x) => alphaAt(ctx, x, 30))).to.eql([0, 255, 255, 0]);
  });

  it('refuses a percentage', async () => {
    const error = await (await mount()).toCanvas({ rect: RECT, padding: '10%' }).catch((reason) => reason);
    expect(error.message).to.contain('padding: "10%"');
  });

  it('warns without a rect', async () => {
    const warnings = captureWarnings();
    expect(sizeOf(await exported(await mount(), { padding: 10 }))).to.eql([400, 300]);
    expect(warnings.join()).to.contain('without a rect');
  });
});

describe('a grid with no-export', () => {
  it('shows on screen, and in no export', async () => {
    const el = await mount({}, h('far-grid', { 'no-export': '' }));
    await until(() => !isBlank(el.context));
    expect(isBlank(await exported(el, {}))).to.equal(true);
    el.firstChild.noExport = false;
    expect(isBlank(await exported(el, {}))).to.equal(false);
  });
});

describe("the minimap's image", () => {
  const imageOf = (minimap) => minimap.shadowRoot.querySelector('canvas')?.getContext('2d');

  it('has labels, until no-labels is set', async () => {
    const [minimap, picture] = [h('far-minimap'), new Picture()];
    picture.context.fillLabel('Label', 100, 100);
    const el = await drawing((ctx) => picture.draw(ctx), { x: 0, extent: '0 0 400 300' }, minimap);
    await until(() => imageOf(minimap) && !isBlank(imageOf(minimap)));
    minimap.noLabels = true;
    await until(() => isBlank(imageOf(minimap)));
    expect(isBlank(el.context)).to.equal(false);
  });

  it('can be told from the screen and from an export', async () => {
    const [el, kinds] = [await mount({}, h('far-minimap')), new Set()];
    el.addEventListener('draw', ({ detail }) => kinds.add([detail.isExport, detail.isMinimap].join()));
    await until(() => kinds.size === 2);
    expect([...kinds].sort()).to.eql(['false,false', 'true,true']);
    await el.toCanvas();
    expect([...kinds]).to.include('true,false');
  });

  it('takes a width and a height', async () => {
    const minimap = h('far-minimap', { style: '--far-minimap-width: 300px; --far-minimap-height: 12px' });
    await mount({ extent: '0 0 37000 1000' }, minimap);
    await until(() => imageOf(minimap));
    expect(sizeOf(imageOf(minimap))).to.eql([300, 12]);
    minimap.style.setProperty('--far-minimap-width', '200px');
    await until(() => imageOf(minimap).canvas.width === 200);
  });
});
