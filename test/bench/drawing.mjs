import {
  figure,
  heapOf,
  openPage,
  race,
  ratioCell,
  requireSamePicture,
  row,
  table,
  timeFrames,
  verdict,
} from './driver.mjs';

const PAGE = './drawing-page.js';
const WORKLOADS = [
  '60,000 rects',
  '10,000 arcs',
  '50,000 arcs',
  '100,000-point line',
  '4,000 labels',
  '10,000 sprites',
  '3,600 image tiles',
  'world map',
];

async function compare(workload, spread, limit, subjects) {
  const [plain, far, infinite] = await race(
    PAGE,
    subjects.map((subject) => ({ subject, workload, spread })),
  );
  requireSamePicture(far, workload);
  row(
    workload,
    figure(plain.ms),
    figure(far.ms),
    ratioCell(far),
    verdict(far.ratio, limit),
    ...(infinite ? [ratioCell(infinite)] : []),
  );
}

const HEADINGS = ['Workload', 'Plain, ms', 'far-canvas, ms', 'Ratio', 'Target'];

async function workloads(title, spread, limit) {
  const subjects = process.env.SKIP_OTHERS ? ['plain', 'far'] : ['plain', 'far', 'infinite'];
  table(title, ...HEADINGS, 'ef-infinite-canvas ratio');
  for (const workload of WORKLOADS)
    await compare(workload, spread, spread > 1 && workload.endsWith('arcs') ? 0.6 : limit, subjects);
}

export const all = () => workloads('Everything in view', 1, 1.15);
export const part = () => workloads('1% in view', 10, 0.4);

export async function huge() {
  table('Shapes far larger than the screen', ...HEADINGS);
  await compare('path of 1,000,000 points', 1, 0.05, ['plain', 'far']);
  await compare('dashed circle, radius 1e6 px', 1, 0.01, ['plain', 'far']);
  const sizes = ['path of 1,000,000 points', 'path of 10,000,000 points'];
  const [, longer] = await race(
    PAGE,
    sizes.map((workload) => ({ subject: 'far', workload })),
  );
  requireSamePicture(longer, sizes[1]);
  row('ten times the points, over our million', '', figure(longer.ms), ratioCell(longer), verdict(longer.ratio, 2));
}

export async function memory() {
  table('Memory', 'Measure', 'Result', 'Target');
  const page = await openPage(PAGE, { subject: 'far', workload: '10,000 sprites', spread: 10 });
  await timeFrames(page, 100);
  const settled = await heapOf(page);
  await timeFrames(page, 1000);
  const after = await heapOf(page);
  row('heap growth over 1,000 frames of sprites', `${figure((after - settled) / 1024)} KB`, 'flat');
  await page.evaluate(() => globalThis.buildPath(1e6));
  const bytes = ((await heapOf(page)) - after) / 1e6;
  row('a path of a million points, with its index', `${figure(bytes)} bytes a point`, verdict(bytes, 24));
  await page.close();
}
