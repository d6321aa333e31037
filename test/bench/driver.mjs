// Opens each subject in a page of its own and times them in turns.
import { buildSync } from 'esbuild';
import { fileURLToPath } from 'node:url';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchChromium } from '../tools/browsers.mjs';

const ROUNDS = 11;
/** Milliseconds. One turn runs about this long; a subject whose first frame takes `PATIENCE` is dropped. */
const TURN = 120;
const PATIENCE = 15_000;

export const browser = await launchChromium({
  program: 'chromium',
  args: ['--js-flags=--expose-gc', '--disable-accelerated-2d-canvas'],
});

const BUNDLING = {
  bundle: true,
  write: false,
  target: 'es2022',
  tsconfig: 'tsconfig.json',
  alias: { 'far-canvas/layers': './src/layers/index.ts' },
};
const bundles = new Map();

/** @param origin A server for the page to belong to. */
export async function openPage(script, options, { origin, pixelRatio = 1 } = {}) {
  if (!bundles.has(script)) {
    const entry = fileURLToPath(new URL(script, import.meta.url));
    bundles.set(script, buildSync({ ...BUNDLING, entryPoints: [entry] }).outputFiles[0].text);
  }
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, deviceScaleFactor: pixelRatio });
  if (origin) await page.goto(origin);
  await page.setContent('<body style="margin: 0">');
  await page.addScriptTag({ content: bundles.get(script) });
  if (options) await page.evaluate((given) => globalThis.setUp(given), options);
  return page;
}

export const call = (page, name, ...values) =>
  page.evaluate(([method, given]) => globalThis[method](...given), [name, values]);
export const timeFrames = (page, count) => page.evaluate((frames) => globalThis.timeFrames(frames), count);
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function isSamePicture(cells, reference) {
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  return sum(cells.map((ink, index) => Math.abs(ink - reference[index]))) <= 0.1 * sum(reference);
}

/**
 * @param subjects Options for `setUp`. The first subject's picture is the one that the rest must match.
 * @returns For each: `{ ms, ratio, isSame }`, with the median of the rounds' ratios to the first; or `{ failure }`.
 */
export async function race(script, subjects) {
  const runs = [];
  for (const options of subjects) {
    const run = { page: await openPage(script), times: [] };
    const first = run.page.evaluate((given) => globalThis.setUp(given), options).then(() => timeFrames(run.page, 1));
    const ms = await Promise.race([
      first.catch(() => 'fails'),
      sleep(PATIENCE, `over ${PATIENCE / 1000} s`, { ref: false }),
    ]);
    if (typeof ms === 'string') {
      run.failure = ms;
      await run.page.close();
    } else run.frames = Math.ceil(TURN / Math.max(0.01, ms > 500 ? ms : await timeFrames(run.page, 8)));
    runs.push(Object.assign(run, { rounds: ms > 2000 ? 1 : ROUNDS }));
  }
  const live = runs.filter(({ failure }) => !failure);
  for (let round = 0; round < ROUNDS; round++) {
    for (const run of live) if (round < run.rounds) run.times.push(await timeFrames(run.page, run.frames));
  }
  for (const run of live) {
    run.cells = await run.page.evaluate(() => globalThis.thumbnail());
    await run.page.close();
  }
  const [base] = runs;
  return runs.map(({ failure, times, cells }) =>
    failure
      ? { failure }
      : {
          ms: median(times),
          ratio: median(times.map((time, round) => time / (base.times[round] ?? base.times[0]))),
          isSame: isSamePicture(cells, base.cells ?? cells),
        },
  );
}

/** Bytes of JavaScript heap and typed arrays, after a collection. */
export async function heapOf(page) {
  const session = await page.context().newCDPSession(page);
  for (let pass = 0; pass < 3; pass++) await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  return usedSize + backingStorageSize;
}

export const figure = (value) => String(Number(value.toPrecision(value >= 1 ? 3 : 2)));
export const ratioCell = ({ failure, ratio, isSame }) => failure ?? figure(ratio) + (isSame ? '' : ' (other picture)');
export const verdict = (value, limit) => `${limit}${value <= limit ? '' : ' **missed**'}`;
export const against = (value, limit) => `${figure(value)} (${verdict(value, limit)})`;
export const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function table(title, ...headings) {
  console.log(`\n### ${title}\n`);
  row(...headings);
  row(...headings.map(() => '---'));
}

/** Our picture must be right; the speed is only reported. */
export function requireSamePicture(result, name) {
  if (result.isSame) return;
  console.error(`far-canvas did not draw the reference picture for: ${name}`);
  process.exitCode = 1;
}
