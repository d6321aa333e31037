import { expect } from '@open-wc/testing';
import { far } from '../../src/context/index.ts';
import { TileLayer } from '../../src/layers/index.ts';
import { frames, HEIGHT, replace, WIDTH } from '../support/element.js';
import { blankCanvas, inkBox, nativeContext, pixelAt, pixelsOf } from '../support/pixels.js';
import { seeded } from '../support/random.js';
import { show, tileMaker } from '../support/tiles.js';

const [RED, GREEN, BLUE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
];
const checkered = ({ column, row }) => ((column + row) % 2n ? '#00f' : '#f00');

/** The exact decimal of `count / 2^power`. */
function dyadic(count, power) {
  const digits = String(count * 5n ** BigInt(power)).padStart(power + 1, '0');
  return `${digits.slice(0, -power)}.${digits.slice(-power)}`;
}

describe('tiles at any depth', () => {
  it('have their edges in place at level 80', async () => {
    const getTile = tileMaker({ colorOf: checkered });
    const el = await show(new TileLayer({ x: 0, y: 0, width: 1, maxLevel: 80, getTile }));
    const [column, row] = [2n ** 79n + 123456789n, 2n ** 78n + 1n];
    el.setView({ x: dyadic(column * 256n - 100n, 88), y: dyadic(row * 256n - 50n, 88), scale: 2 ** 88 });
    await el.whenSettled();
    expect(getTile.calls.some((call) => call.level === 80 && call.column === column && call.row === row)).to.be.true;
    const seen = [pixelAt(el.context, 99, 60), pixelAt(el.context, 100, 60), pixelAt(el.context, 110, 49)];
    expect([...seen, pixelAt(el.context, 110, 50)]).to.deep.equal([BLUE, RED, BLUE, RED]);
  });

  it('lie where they are placed, at 1e24', async () => {
    const x = 10n ** 24n + 7n;
    const layer = new TileLayer({ x, y: -x, width: 200, maxLevel: 3, getTile: tileMaker() });
    const el = await show(layer, { x: x - 30n, y: -x - 20n });
    await el.whenSettled();
    expect(inkBox(el.context)).to.deep.equal([30, 20, 230, 220]);
    expect(layer.bounds).to.include({ exactX: String(x), width: 200, height: 200 });
  });

  it('show a strip of a million images in one level, and do not ask for thousands', async () => {
    const getTile = tileMaker({ colorOf: checkered });
    const el = await show(new TileLayer({ rows: 1e6, maxLevel: 0, getTile }), { y: 256 * 999_998 + 156 });
    await el.whenSettled();
    expect([pixelAt(el.context, 9, 99), pixelAt(el.context, 9, 100)]).to.deep.equal([RED, BLUE]);
    getTile.calls.length = 0;
    el.setView({ y: 0, scale: 1e-4 });
    await el.whenSettled();
    expect(getTile.calls).to.be.empty;
  });

  it('stand upright when y grows upward', async () => {
    const getTile = tileMaker({ colorOf: ({ row }) => (row ? '#00f' : '#f00') });
    const layer = new TileLayer({ x: 0, y: 0, width: 100, rows: 2, maxLevel: 0, getTile });
    const el = await show(layer, { 'y-up': '', y: 200 });
    await el.whenSettled();
    expect(inkBox(el.context)).to.deep.equal([0, 0, 100, 200]);
    expect([pixelAt(el.context, 9, 50), pixelAt(el.context, 9, 150)]).to.deep.equal([RED, BLUE]);
  });

  it('show pixels as squares without smoothing', async () => {
    const tile = nativeContext(2);
    tile.fillRect(0, 0, 1, 1);
    const options = { tileSize: 2, maxLevel: 0, width: 200, smoothing: false, getTile: () => tile.canvas };
    const el = await show(new TileLayer(options));
    await el.whenSettled();
    expect([pixelAt(el.context, 98, 98)[3], pixelAt(el.context, 101, 98)[3]]).to.deep.equal([255, 0]);
  });

  it('draw on a context that has no frames', async () => {
    const layer = new TileLayer({ width: 100, maxLevel: 0, getTile: tileMaker() });
    const ctx = far(blankCanvas()).getContext('2d');
    layer.draw(ctx);
    await frames(10);
    layer.draw(ctx);
    expect(inkBox(ctx)).to.deep.equal([0, 0, 100, 100]);
  });
});

describe('seams between tiles', () => {
  const KINDS = { 'one scale': {}, 'two scales': { 'scale-y': 1 }, 'y up': { 'y-up': '' } };
  for (const [kind, attributes] of Object.entries(KINDS)) {
    for (const ratio of [1, 1.25, 2]) {
      it(`do not show through half-transparent tiles, with ${kind} and a pixel ratio of ${ratio}`, async () => {
        const { between, chance } = seeded(ratio * 4);
        const getTile = tileMaker({ colorOf: () => 'rgb(0 0 255 / 0.5)', size: 64 });
        const layer = new TileLayer({ width: 2 ** 16, tileSize: 64, maxLevel: 10, getTile });
        replace(window, 'devicePixelRatio', ratio);
        const el = await show(layer, attributes);
        for (let round = 0; round < 8; round++) {
          const scale = 2 ** between(-4, 2);
          const center = { x: between(3e4, 3.1e4), y: between(3e4, 3.1e4) };
          const scaleY = attributes['scale-y'] ? scale * between(0.4, 2.5) : undefined;
          el.setView({ center, scale, scaleY, rotation: chance(0.6) ? between(0, 360) : 0 });
          await el.whenSettled();
          const { data } = pixelsOf(el.context);
          const wrong = data.filter((value, at) => at % 4 === 3 && Math.abs(value - 128) > 3);
          expect(wrong.length, JSON.stringify(el.view)).to.equal(0);
        }
        expect(el.context.canvas.width).to.equal(WIDTH * ratio);
      });
    }
  }
});

describe('the edge of the view', () => {
  it('is not faded where it meets the edge of a magnified tile', async () => {
    const el = await show(new TileLayer({ columns: 9, rows: 9, maxLevel: 0, getTile: tileMaker() }), {
      x: 256,
      y: 512,
      scale: 8,
    });
    await el.whenSettled();
    expect(pixelAt(el.context, 0, 0)).to.deep.equal(RED);
  });
});

describe('the level', () => {
  const byLevel = ({ level }) => ['#f00', '#0f0', '#00f'][level];
  const middleOf = (el) => pixelAt(el.context, 100, 100);

  it("suits the device's pixels", async () => {
    for (const [ratio, color] of [
      [1, RED],
      [2, GREEN],
    ]) {
      replace(window, 'devicePixelRatio', ratio);
      const el = await show(new TileLayer({ width: 256, maxLevel: 2, getTile: tileMaker({ colorOf: byLevel }) }));
      await el.whenSettled();
      expect(middleOf(el)).to.deep.equal(color);
    }
  });

  it('has a coarser one stand in until it arrives', async () => {
    const getTile = tileMaker({ colorOf: byLevel });
    const el = await show(new TileLayer({ width: 256, maxLevel: 2, getTile }));
    await el.whenSettled();
    getTile.isHeld = true;
    el.scale = 4;
    await frames(3);
    expect(middleOf(el)).to.deep.equal(RED);
    expect(el.matches(':state(busy)')).to.be.true;
    for (const call of getTile.calls) if (!call.isAnswered) call.answer();
    await el.whenSettled();
    expect(middleOf(el)).to.deep.equal(BLUE);
  });

  it('has a finer one stand in too', async () => {
    const getTile = tileMaker({ colorOf: ({ level }) => (level === 2 ? '#00f' : undefined) });
    const el = await show(new TileLayer({ width: 256, minLevel: 1, maxLevel: 2, getTile }), { scale: 4 });
    await el.whenSettled();
    getTile.isHeld = true;
    el.scale = 2;
    await frames(3);
    expect(middleOf(el)).to.deep.equal(BLUE);
  });

  it('falls back on a coarser one when it fails', async () => {
    const good = tileMaker({ colorOf: byLevel });
    const getTile = (address) => (address.level === 2 ? Promise.reject(new Error('broken')) : good(address));
    const layer = new TileLayer({ width: 256, maxLevel: 2, getTile });
    const errors = [];
    layer.onerror = (error) => errors.push(error);
    const el = await show(layer, { scale: 4 });
    await el.whenSettled();
    expect(middleOf(el)).to.deep.equal(GREEN);
    expect(errors.map(({ tile }) => tile.level)).to.deep.equal([2, 2, 2, 2]);
    expect(errors[0].message).to.contain('broken');
  });

  it('is that of the export in an export', async () => {
    const el = await show(new TileLayer({ width: 256, maxLevel: 2, getTile: tileMaker({ colorOf: byLevel }) }));
    const canvas = await el.toCanvas({ rect: { x: 0, y: 0, width: 256, height: 256 }, width: 1024 });
    expect(pixelAt(canvas.getContext('2d'), 1000, 1000)).to.deep.equal(BLUE);
    await el.whenSettled();
    expect(middleOf(el)).to.deep.equal(RED);
  });
});

describe('requests for tiles', () => {
  it('go from the middle outward, a few at a time, and are aborted when their view has gone', async () => {
    const getTile = tileMaker({ isHeld: true, size: 32 });
    const el = await show(
      new TileLayer({ tileSize: 32, columns: 999, rows: 999, maxLevel: 0, maxRequests: 5, getTile }),
    );
    await frames(3);
    expect(getTile.calls).to.have.length(5);
    for (const { column, row } of getTile.calls) {
      expect(Math.hypot(32 * Number(column) + 16 - WIDTH / 2, 32 * Number(row) + 16 - HEIGHT / 2)).to.be.below(50);
    }
    el.x = 5000;
    await frames(3);
    expect(getTile.calls.map(({ signal }) => signal.aborted).join()).to.equal(
      `${'true,'.repeat(5)}${'false,'.repeat(4)}false`,
    );
    el.remove();
    await el.whenSettled();
    expect(getTile.calls.every(({ signal }) => signal.aborted)).to.be.true;
  });

  it('are not made for levels that a flight only passes', async () => {
    const getTile = tileMaker();
    const el = await show(new TileLayer({ width: 256, maxLevel: 20, getTile }));
    await el.whenSettled();
    await el.setView({ center: { x: 100, y: 100 }, scale: 2 ** 15 }, { animate: true, duration: 400 });
    await el.whenSettled();
    expect([...new Set(getTile.calls.map(({ level }) => level))]).to.deep.equal([0, 15]);
  });

  it('fill a cache that is bounded in bytes and closes what it drops', async () => {
    const getTile = tileMaker();
    const layer = new TileLayer({ columns: 999, maxLevel: 0, maxBytes: 2 ** 21, getTile });
    const el = await show(layer);
    for (let x = 0; x < 6000; x += 500) {
      el.x = x;
      await el.whenSettled();
      expect(layer.bytes).to.be.within(1, 2 ** 21);
    }
    expect(getTile.calls.filter(({ bitmap }) => bitmap.width > 0)).to.have.length(8);
    expect(getTile.calls.length).to.be.above(20);
  });

  it('fill in a template', async () => {
    const urls = [];
    replace(window, 'devicePixelRatio', 2);
    const fetch = async (url) => urls.push(url) && new Response('', { status: 404 });
    const url = '{s}/{z}/{x}/{y}/{-y}{r}.png';
    const el = await show(new TileLayer({ url, columns: 2, minLevel: 1, maxLevel: 1, fetch }));
    await el.whenSettled();
    expect(urls).to.include.members(['a/1/0/0/1@2x.png', 'b/1/1/0/1@2x.png', 'c/1/1/1/0@2x.png']);
  });
});

describe('bad options of a TileLayer', () => {
  const getTile = () => undefined;
  for (const [options, cause] of [
    [{}, 'either a url or getTile'],
    [{ url: 'slide.dzi' }, 'use TileLayer.load'],
    [{ url: '{zoom}/{x}/{y}' }, '{zoom}'],
    [{ getTile, maxLevel: 1.5 }, 'maxLevel'],
    [{ getTile, minLevel: 5, maxLevel: 2 }, 'minLevel'],
    [{ getTile, tileSize: 0 }, 'tileSize'],
    [{ getTile, width: -1 }, 'width'],
    [{ getTile, maxRequests: 0 }, 'maxRequests'],
  ]) {
    it(`are refused, naming ${cause}`, () => expect(() => new TileLayer(options)).to.throw(cause));
  }
});
