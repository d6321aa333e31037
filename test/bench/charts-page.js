// Runs in the browser: eight series as a live chart with axes, in far-canvas and in uPlot.
import UPlot from 'uplot';
import { FarPath2D } from '../../src/index.ts';
import '../../src/controls/ruler/index.ts';
import '../../src/controls/grid/index.ts';
import { seeded } from '../support/random.js';
import { HEIGHT, WIDTH } from './workloads.js';

const COLORS = ['#2f7df6', '#e0457b', '#1f9d6b', '#e08a1e', '#8a4fd8', '#17a2b8', '#7a7a22', '#555555'];
/** Points for each series: in a live frame, and in view while live. */
const [BATCH, WINDOW] = [1000, 1e6];
const [ZOOMS, LIVE_FRAMES] = [7, 21];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const nextFrame = () => new Promise(requestAnimationFrame);

/** A random walk that is drawn back to its own level, with room for the points that come later. */
function seriesOf(count) {
  return COLORS.map((_, level) => {
    const { between } = seeded(level + 1);
    const values = new Float64Array(count + BATCH * LIVE_FRAMES);
    for (let at = 0, value = 0; at < values.length; at++)
      values[at] = 100 * level + (value = 0.99999 * value + between(-0.3, 0.3));
    return values;
  });
}

function farChart(series, count) {
  const el = document.createElement('far-canvas');
  Object.assign(el, { width: WIDTH, height: HEIGHT, zoomAxis: 'x', yUp: true, follow: 'x' });
  el.append(...['bottom', 'left'].map((edge) => Object.assign(document.createElement('far-ruler'), { edge })));
  el.append(document.createElement('far-grid'));
  const lines = series.map(() => new FarPath2D());
  let length = 0;
  el.addEventListener('draw', ({ detail: { context: ctx } }) => {
    ctx.strokeUnits = 'screen';
    lines.forEach((line, at) => Object.assign(ctx, { strokeStyle: COLORS[at] }).stroke(line));
  });
  el.addEventListener('viewchange', () => {
    const { x, width } = el.visibleRect;
    const boxes = lines.map((line) => line.boundsWithin({ x, width })).filter(Boolean);
    const y = Math.min(...boxes.map((box) => box.y));
    if (boxes.length > 0)
      el.fitRect({ y, height: Math.max(...boxes.map((box) => box.y + box.height)) - y }, { axis: 'y' });
  });
  function addPoints(to) {
    lines.forEach((line, at) => {
      const values = series[at];
      for (let index = length; index < to; index++) line.lineTo(index, values[index]);
    });
    length = to;
    el.extent = [0, 0, length - 1, 1];
  }
  // Listeners and rulers answer a change in microtasks.
  async function draw() {
    await el.updateComplete;
    await Promise.all([...el.children].map((control) => control.updateComplete));
    el.drawNow();
  }
  const show = (from, to) => draw(el.fitRect({ x: from, width: to - from }, { axis: 'x' }));
  return {
    canvas: () => el.canvas,
    load: () => addPoints(count),
    open: (from, to) => [document.body.append(el), show(from, to)][1],
    show,
    append: (to) => draw(addPoints(to)),
    end: () => el.visibleRect.x + el.visibleRect.width,
  };
}

function uplotChart(series, count) {
  const data = [series[0].map((_, index) => index), ...series];
  const upTo = (length) => data.map((values) => values.subarray(0, length));
  let [plot, onDraw] = [];
  const drawn = (change) => new Promise((resolve) => [(onDraw = resolve), change()]);
  const show = (min, max) => drawn(() => plot.setScale('x', { min, max }));
  return {
    canvas: () => plot.ctx.canvas,
    load() {},
    open(min, max) {
      const options = {
        width: WIDTH,
        height: HEIGHT,
        scales: { x: { time: false, min, max } },
        legend: { show: false },
        series: [{}, ...COLORS.map((stroke) => ({ stroke }))],
        hooks: { draw: [() => onDraw()] },
      };
      return drawn(() => (plot = new UPlot(options, upTo(count), document.body)));
    },
    show,
    append(to) {
      plot.setData(upTo(to), false);
      return show(to - WINDOW, to - 1);
    },
    end: () => plot.scales.x.max,
  };
}

/** Milliseconds for each step, until its pixels are on the canvas. */
globalThis.timeChart = async (library, count) => {
  const chart = (library === 'uPlot' ? uplotChart : farChart)(seriesOf(count), count);
  const pixels = (...area) =>
    chart
      .canvas()
      .getContext('2d')
      .getImageData(...area).data;
  async function time(step, draws = true) {
    await nextFrame();
    const start = performance.now();
    await step();
    if (draws) pixels(0, 0, 1, 1);
    return performance.now() - start;
  }
  const load = await time(chart.load, false);
  const first = await time(() => chart.open(0, count - 1));
  const [zooms, frames] = [[], []];
  for (let step = 1; step <= ZOOMS; step++) {
    const half = count / 2 / 1.25 ** step;
    zooms.push(await time(() => chart.show(count / 2 - half, count / 2 + half)));
  }
  await chart.show(count - WINDOW, count - 1);
  for (let frame = 1; frame <= LIVE_FRAMES; frame++) frames.push(await time(() => chart.append(count + frame * BATCH)));

  if (Math.abs(chart.end() - (count + LIVE_FRAMES * BATCH - 1)) > 1)
    throw new Error(`${library} did not follow the data.`);
  const column = pixels(WIDTH / 2, 0, 1, HEIGHT);
  if (!column.some((value, at) => at % 4 === 0 && Math.abs(value - column[at + 2]) > 60))
    throw new Error(`${library} drew no series.`);
  return { load, first, zoom: zooms.reduce((sum, each) => sum + each) / ZOOMS, live: median(frames) };
};
