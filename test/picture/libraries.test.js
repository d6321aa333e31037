// Unmodified libraries draw on a native canvas and into a picture, which is replayed far away.
import { expect } from '@open-wc/testing';
import { far } from '../../src/context/index.ts';
import { Picture } from '../../src/layers/index.ts';
import { blankCanvas, difference, pixelsOf } from '../support/pixels.js';
import { largestSquareDifference } from '../support/squares.js';

const [WIDTH, HEIGHT] = [400, 300];
const VALUES = [3, 9, 4, 7, 2, 8];
const LABELS = VALUES.map((_, index) => `Item ${index}`);
const load = (name) => import(`/bundled/${name}`);

const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="300">
  <linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
  <pattern id="p" width="20" height="20" patternUnits="userSpaceOnUse"><rect width="10" height="20" fill="teal"/></pattern>
  <clipPath id="c"><circle cx="300" cy="80" r="60"/></clipPath>
  <rect x="20" y="20" width="180" height="110" rx="20" fill="url(#g)"/>
  <rect x="220" y="10" width="170" height="100" fill="orange" clip-path="url(#c)"/>
  <rect x="240" y="180" width="120" height="80" fill="url(#p)"/>
  <path d="M20 250Q120 100 220 250" fill="none" stroke="green" stroke-width="8" stroke-dasharray="20 8" opacity=".6"/>
  <text x="30" y="285" font-size="24" font-family="sans-serif">Still vector</text></svg>`;

async function chartOn(canvas, type, devicePixelRatio = 1) {
  const { Chart, registerables } = await load('chart.js');
  Chart.register(...registerables);
  const data = { labels: LABELS, datasets: [{ label: 'Values', data: [...VALUES], fill: true }] };
  return new Chart(canvas, { type, data, options: { responsive: false, animation: false, devicePixelRatio } });
}

async function pdfBytes() {
  const { PDFDocument, rgb, degrees } = await load('pdf-lib');
  const pdf = await PDFDocument.create();
  const page = pdf.addPage([WIDTH, HEIGHT]);
  page.drawRectangle({ x: 30, y: 150, width: 200, height: 100, color: rgb(0.9, 0.2, 0.1), rotate: degrees(8) });
  page.drawCircle({
    x: 230,
    y: 170,
    size: 70,
    color: rgb(0, 0.3, 1),
    opacity: 0.5,
    borderWidth: 4,
    borderColor: rgb(0, 0, 0),
  });
  page.drawSvgPath('M0 0L60 80L120 0Z', { x: 260, y: 110, color: rgb(0, 0.6, 0.2) });
  page.drawText('Still vector', { x: 30, y: 50, size: 36 });
  return pdf.save();
}

/** Each draws on a canvas of `ratio` times the size. */
const DRAWINGS = {
  ...Object.fromEntries(
    ['line', 'bar', 'doughnut'].map((type) => [
      `a ${type} chart by Chart.js`,
      async (canvas, ratio) => chartOn(Object.assign(canvas, { width: WIDTH, height: HEIGHT }), type, ratio),
    ]),
  ),
  async 'a chart by ECharts'(canvas, devicePixelRatio) {
    const chart = (await load('echarts')).init(canvas, null, { width: WIDTH, height: HEIGHT, devicePixelRatio });
    const series = ['bar', 'line'].map((type) => ({ type, data: VALUES, areaStyle: {}, smooth: true }));
    chart.setOption({ animation: false, xAxis: { data: LABELS }, yAxis: {}, series });
  },
  async 'an SVG by canvg'(canvas, ratio) {
    const ctx = canvas.getContext('2d');
    ctx.scale(ratio, ratio);
    const options = { ignoreMouse: true, ignoreAnimation: true, ignoreDimensions: true, ignoreClear: true };
    await (await load('canvg')).Canvg.fromString(ctx, SVG, options).render();
  },
  async 'a page by pdf.js'(canvas, scale) {
    const pdfjs = await import('/node_modules/pdfjs-dist/legacy/build/pdf.mjs');
    pdfjs.GlobalWorkerOptions.workerSrc = '/node_modules/pdfjs-dist/legacy/build/pdf.worker.mjs';
    const pdf = await pdfjs.getDocument({
      data: await pdfBytes(),
      standardFontDataUrl: '/node_modules/pdfjs-dist/standard_fonts/',
    }).promise;
    const page = await pdf.getPage(1);
    await page.render({ canvasContext: canvas.getContext('2d'), viewport: page.getViewport({ scale }) }).promise;
  },
};

function replayed(picture, scale, rotation, width, height) {
  const ctx = far(blankCanvas(width, height), { x: 1e12, y: 1e12, scale, rotation }).getContext('2d');
  ctx.translate(1e12, 1e12);
  picture.draw(ctx);
  return ctx;
}

describe('a canvas that stays vector', () => {
  for (const [name, draw] of Object.entries(DRAWINGS)) {
    it(`holds ${name}`, async () => {
      const picture = new Picture({ width: WIDTH, height: HEIGHT });
      const [native, large] = [blankCanvas(WIDTH, HEIGHT), blankCanvas(3 * WIDTH, 3 * HEIGHT)];
      await draw(picture.context.canvas, 1);
      await draw(native, 1);
      await draw(large, 3);

      const found = difference(pixelsOf(replayed(picture, 1, 0, WIDTH, HEIGHT)), pixelsOf(native.getContext('2d')));
      expect(found.painted).to.be.above(5000);
      expect(found.visible).to.be.at.most(20);

      const turned = blankCanvas(3 * WIDTH, 3 * HEIGHT).getContext('2d');
      turned.rotate(Math.PI / 9);
      turned.drawImage(large, 0, 0);
      const zoomed = replayed(picture, 3, 20, 3 * WIDTH, 3 * HEIGHT);
      expect(largestSquareDifference(pixelsOf(zoomed), pixelsOf(turned))).to.be.below(40);
    });
  }

  it('does not grow when a chart redraws 1,000 times', async () => {
    const picture = new Picture({ width: WIDTH, height: HEIGHT });
    const chart = await chartOn(picture.context.canvas, 'bar');
    const { length } = picture;
    for (let count = 0; count < 1000; count++) chart.draw();
    expect([length > 20, picture.length]).to.deep.equal([true, length]);
  });
});
