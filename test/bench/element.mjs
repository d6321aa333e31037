import { figure, race, row, table, verdict } from './driver.mjs';

const PAGE = './element-page.js';
const FRAME = 1000 / 60;

export async function element() {
  table(
    "The element's own work",
    'Work',
    'far-canvas, µs',
    '% of a 60 Hz frame',
    'Target, %',
    'd3-zoom, µs',
    'panzoom, µs',
  );
  const cell = (result) => (result ? (result.failure ?? figure(result.ms * 1000)) : '');
  for (const [workload, subjects, limit] of [
    ['drag event', ['far', 'd3-zoom', 'panzoom'], 2],
    ['wheel event', ['far', 'd3-zoom', 'panzoom'], 2],
    ['empty frame', ['far', 'panzoom'], 2],
    ['frame with 1,000 anchors', ['far'], 100],
  ]) {
    const results = await race(
      PAGE,
      subjects.map((subject) => ({ subject, workload })),
    );
    const [far, ...others] = ['far', 'd3-zoom', 'panzoom'].map((subject) => results[subjects.indexOf(subject)]);
    const share = (100 * far.ms) / FRAME;
    row(workload, cell(far), figure(share), verdict(share, limit), ...others.map(cell));
  }
}
