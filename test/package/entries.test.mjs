// The built files, as users load them. The package's own name resolves through its `exports`.
import { createCanvas } from '@napi-rs/canvas';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { after, test } from 'node:test';
import { launchChromium } from '../tools/browsers.mjs';
import { openFolder } from '../tools/serve.mjs';

const CONTEXT = ['FarPath2D', 'far', 'offsetFrom'];
const ELEMENT = ['FarAnchorElement', 'FarCanvasElement', 'easeInOut', 'easeOut', 'linear'];
const LAYER_ENTRIES = {
  'document-frame': ['documentFrame'],
  history: ['History'],
  image: ['ImageLayer'],
  picture: ['Picture', 'PictureLayer'],
  raster: ['Brush', 'RasterLayer'],
  stack: ['Layer', 'LayerStack'],
  tiles: ['TileLayer'],
  webgl: ['WebGLLayer'],
};
const LAYERS = Object.values(LAYER_ENTRIES).flat();
const CONTROLS = {
  buttons: 'FarButtonsElement',
  crosshair: 'FarCrosshairElement',
  grid: 'FarGridElement',
  minimap: 'FarMinimapElement',
  ruler: 'FarRulerElement',
  'scale-bar': 'FarScaleBarElement',
  selection: 'FarSelectionElement',
  tiles: 'FarTilesElement',
};
const EXPORTS = {
  '': [...CONTEXT, ...ELEMENT],
  '/context': CONTEXT,
  '/element': ELEMENT,
  '/layers': LAYERS,
  ...Object.fromEntries(Object.entries(LAYER_ENTRIES).map(([entry, names]) => [`/layers/${entry}`, names])),
  '/controls': Object.values(CONTROLS),
  ...Object.fromEntries(Object.entries(CONTROLS).map(([entry, name]) => [`/controls/${entry}`, [name]])),
  '/svg': ['toSVG'],
  '/vue': [],
  '/svelte': [],
  '/react': [],
};

const browser = await launchChromium();
after(() => browser.close());

/** Draws a rectangle, a dashed rim of radius 1e12, a gradient and a letter, and reads a pixel on each side of each. */
function drawFar({ far, FarPath2D }, canvas) {
  const ctx = far(canvas, { x: 1e15, y: 0, scale: 2 }).getContext('2d');
  ctx.fillStyle = 'red';
  ctx.fillRect(1e15 + 5, 5, 5, 5);
  const rim = new FarPath2D();
  rim.arc(1e15 + 20 - 1e12, 0, 1e12, 0, 2 * Math.PI);
  Object.assign(ctx, { lineWidth: 2, strokeStyle: 'red' }).setLineDash([10, 10]);
  ctx.stroke(rim);
  const gradient = ctx.createLinearGradient(1e15, 0, 1e15 + 50, 0);
  for (const offset of [0, 1]) gradient.addColorStop(offset, 'red');
  ctx.save();
  Object.assign(ctx, { fillStyle: gradient, font: 'bold 30px sans-serif' }).fillRect(1e15, 40, 10, 10);
  ctx.fillText('I', 1e15 + 30, 48);
  ctx.restore();
  const points = [
    [10, 10],
    [9, 10],
    [40, 19],
    [40, 20],
    [19, 90],
    [20, 90],
    [68, 80],
    [58, 80],
  ];
  return points.map(([x, y]) => ctx.getImageData(x, y, 1, 1).data.join());
}
const EXPECTED = Array(4).fill(['255,0,0,255', '0,0,0,0']).flat();

for (const [entry, names] of Object.entries(EXPORTS)) {
  test(`far-canvas${entry} imports in plain Node, and exports just its API`, async () => {
    assert.deepEqual(Object.keys(await import(`far-canvas${entry}`)), names.toSorted());
  });
}

test('the context works through require, on a Node canvas', () => {
  const library = createRequire(import.meta.url)('far-canvas/context');
  const canvas = createCanvas(100, 100);
  assert.deepEqual(drawFar(library, canvas), EXPECTED);
  const ctx = library.far(canvas).getContext('2d');
  canvas.width = 50;
  assert.equal(ctx.lineWidth, 1);
});

test('the context works in a worker, on an OffscreenCanvas', async (t) => {
  const { page } = await openFolder(t, browser, '.');
  await page.goto('/LICENSE');
  const pixels = await page.evaluate(async (draw) => {
    const source = `import * as library from '${location.origin}/dist/context.js'; postMessage((${draw})(library, new OffscreenCanvas(100, 100)));`;
    const worker = new Worker(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })), { type: 'module' });
    return new Promise((resolve, reject) =>
      Object.assign(worker, { onmessage: ({ data }) => resolve(data), onerror: reject }),
    );
  }, String(drawFar));
  assert.deepEqual(pixels, EXPECTED);
});

test('the classic script holds every export, draws, and can be loaded twice', async (t) => {
  const { page, problems } = await openFolder(t, browser, '.');
  await page.goto('/LICENSE');
  for (let copy = 0; copy < 2; copy++) await page.addScriptTag({ url: '/dist/far-canvas.min.js' });
  assert.deepEqual(
    await page.evaluate('Object.keys(FarCanvas).sort()'),
    [...EXPORTS[''], ...LAYERS, ...EXPORTS['/controls'], 'toSVG'].sort(),
  );
  assert.deepEqual(await page.evaluate(`(${drawFar})(FarCanvas, document.createElement('canvas'))`), EXPECTED);
  assert.equal(await page.evaluate(() => document.createElement('far-canvas').scale), 1);
  assert.deepEqual(problems, []);
});
