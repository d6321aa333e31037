// Pictures that change in every frame, all in view at 1e9.
import { readFile } from 'node:fs/promises';
import { against, browser, call, figure, heapOf, openPage, row, table } from './driver.mjs';

const PAGE = './animation-page.js';
const MOVES = process.env.MOVE ? [process.env.MOVE] : ['clear', 'replace', 'restyle'];

async function animate(options) {
  const page = await openPage(PAGE);
  const result = await call(page, 'animate', { shape: 'squares', progressive: true, ...options });
  await page.close();
  return result;
}

export async function animation() {
  table('20,000 shapes that all move', 'By', 'Shapes', "The app's calls, ms", 'Frames a second', 'Late frames');
  for (const move of MOVES) {
    for (const shape of ['squares', 'dots']) {
      const { own, rate, late, frames } = await animate({ count: 20_000, shape, move, steps: 20, time: 2000 });
      row(`\`${move}\``, shape, figure(own), figure(rate), `${against(late, 0)} of ${frames}`);
    }
  }

  table(
    '200,000 squares that all move',
    'By',
    "The app's calls, ms",
    'Whole frames a second',
    'Over `progressive: false`',
    'Longest gap beside the calls, ms',
  );
  for (const move of MOVES) {
    const options = { count: 200_000, move, steps: 8, time: 6000 };
    const [{ own, rate, gap }, inFull] = [await animate(options), await animate({ ...options, progressive: false })];
    const ratio = rate / inFull.rate;
    row(
      `\`${move}\``,
      figure(own),
      figure(rate),
      `${figure(ratio)} (0.7${ratio < 0.7 ? ' **missed**' : ''})`,
      against(gap, 100),
    );
  }
}

/** The pixels of canvases lie outside the heap, so this counts what the page's process holds, where Linux tells that. */
async function residentBytes() {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const sizes = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(async ({ id }) => 1024 * /VmRSS:\s*(\d+)/.exec(await readFile(`/proc/${id}/status`, 'utf8'))[1]);
  return Promise.all(sizes).then(
    (all) => Math.max(...all),
    () => NaN,
  );
}

export async function replacedImages() {
  table(
    'Replacing an image of 256 by 256 among 4,000 shapes',
    'Replacements',
    'Heap, MB',
    'Process, MB',
    'ms for each',
  );
  const page = await openPage(PAGE);
  await call(page, 'showCamera', 256);
  let done = 0;
  for (const count of [1000, 10_000, 50_000, 100_000]) {
    const time = await call(page, 'replaceImages', count - done);
    const sizes = [await heapOf(page), await residentBytes()];
    row((done = count).toLocaleString('en'), ...sizes.map((bytes) => figure(bytes / 2 ** 20)), figure(time));
  }
  await page.close();
}
