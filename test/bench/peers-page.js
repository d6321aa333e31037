// Runs in the browser: the chip in LeaferJS, and the signal in uPlot.
import { Leafer, Rect } from 'leafer-ui';
import UPlot from 'uplot';
import { chipColor, chipRects, signalValues } from './large-drawings.js';
import { HEIGHT, WIDTH } from './workloads.js';

const rasterize = () => document.querySelector('canvas').getContext('2d').getImageData(0, 0, 1, 1);

/** Milliseconds from `change` until what it causes is on the canvas. */
async function timeUntil(whenDrawn, change) {
  const start = performance.now();
  await new Promise((resolve) => [whenDrawn(resolve), change()]);
  rasterize();
  return performance.now() - start;
}

Object.assign(globalThis, {
  async leafer() {
    const view = document.body.appendChild(document.createElement('div'));
    const leafer = (globalThis.kept = new Leafer({ view, width: WIDTH, height: HEIGHT }));
    const rects = chipRects(1e6, 0);
    const whenDrawn = (resolve) => leafer.once('render.end', resolve);
    const first = await timeUntil(whenDrawn, () => {
      for (let id = 0; id < 1e6; id++) {
        const [x, y, width, height] = rects.subarray(4 * id, 4 * id + 4);
        leafer.add(new Rect({ x, y, width, height, fill: chipColor(id) }));
      }
    });
    const edit = await timeUntil(whenDrawn, () => (leafer.children[500_000].x += 3));
    const zoom = await timeUntil(whenDrawn, () => (leafer.scale = 1.26));
    return { first, zoom, edit };
  },

  async uplot() {
    const values = signalValues(2e6);
    const data = [values.map((_, index) => index), values];
    let onDraw;
    const options = {
      width: WIDTH,
      height: HEIGHT,
      scales: { x: { time: false } },
      axes: [{ show: false }, { show: false }],
      legend: { show: false },
      series: [{}, { stroke: 'black' }],
      hooks: { draw: [() => onDraw()] },
    };
    const whenDrawn = (resolve) => (onDraw = resolve);
    const first = await timeUntil(whenDrawn, () => (globalThis.kept = new UPlot(options, data, document.body)));
    const zoom = await timeUntil(whenDrawn, () => globalThis.kept.setScale('x', { min: 2e5, max: 1.8e6 }));
    return { first, zoom };
  },
});
