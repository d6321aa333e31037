// A live chart of eight series, beside uPlot.
import { against, call, figure, median, openPage, row, table } from './driver.mjs';

const ROUNDS = 3;
const STEPS = {
  'Arrays to first frame': ({ load, first }) => load + first,
  'The same, once the paths are built': ({ first }) => first,
  'One zoom': ({ zoom }) => zoom,
  'A live frame': ({ live }) => live,
};

export async function charts() {
  table('Eight series, with axes and y fitted', 'Points in each', 'Step', 'far-canvas, ms', 'uPlot, ms', 'Ratio');
  for (const count of [1e6, 1e7]) {
    const runs = { 'far-canvas': [], uPlot: [] };
    for (let round = 0; round < ROUNDS; round++) {
      for (const [library, results] of Object.entries(runs)) {
        const page = await openPage('./charts-page.js');
        results.push(await call(page, 'timeChart', library, count));
        await page.close();
      }
    }
    for (const [step, timeOf] of Object.entries(STEPS)) {
      const [ours, theirs] = Object.values(runs).map((results) => median(results.map(timeOf)));
      row(count.toLocaleString('en'), step, figure(ours), figure(theirs), against(ours / theirs, 1));
    }
  }
}
