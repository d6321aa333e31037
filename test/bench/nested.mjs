// Pictures in pictures, restyles and labels, all in view at 1e9.
import { against, call, figure, heapOf, median, openPage, row, table } from './driver.mjs';

const ROUNDS = 3;
const GAP = 50;

/** Each figure that `measure` gives, as the median over new pages. */
async function inRounds(measure) {
  const runs = [];
  for (let round = 0; round < ROUNDS; round++) {
    const page = await openPage('./nested-page.js');
    await call(page, 'mount');
    runs.push(await measure(page));
    await page.close();
  }
  return Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))]));
}

async function placements() {
  const { plain, time, again, gap, megabytes, difference } = await inRounds(async (page) => {
    const before = await heapOf(page);
    const first = await call(page, 'showPlacements');
    const megabytes = ((await heapOf(page)) - before) / 2 ** 20;
    const again = (await call(page, 'zoom', 0.08)).time;
    await call(page, 'zoom', 0.09);
    const plain = await call(page, 'plainRows', 80);
    return { ...first, plain, megabytes, again, difference: await call(page, 'difference') };
  });
  row(
    '1,000 shapes placed 10,000 times, over a plain frame',
    figure(time),
    against(time / plain, 0.01),
    against(gap, GAP),
  );
  row('the same at another zoom', figure(again), against(again / plain, 0.01), '');
  row('the same: MB beside the bitmaps', '', against(megabytes, 10), '');
  row('the same: colour error', '', against(difference, 40), '');
}

async function levels() {
  const { million, time, usual, gap, pick } = await inRounds(async (page) => {
    const million = await call(page, 'plainRows', 8);
    const steps = await call(page, 'showLevels');
    const worst = (key) => Math.max(...steps.map((step) => step[key]));
    return {
      million,
      time: worst('time'),
      usual: median(steps.map((step) => step.time)),
      gap: worst('gap'),
      pick: worst('pick'),
    };
  });
  row(
    'Four levels of 1,024, at the worst zoom, over a plain million',
    figure(time),
    against(time / million, 1),
    against(gap, GAP),
  );
  row('the same, at the median zoom', figure(usual), against(usual / million, 1), '');
  row('ms for a pick in that, at the worst zoom', '', against(pick, 1), '');
}

async function restyles() {
  const result = await inRounds(async (page) => {
    const { drawing, hiding, recoloring } = await call(page, 'timeRestyles');
    return { drawing: drawing.time, hiding: hiding.time, hidingGap: hiding.gap, ...recoloring };
  });
  const { drawing, hiding, hidingGap, time, calls, gap } = result;
  row(
    'Hiding a quarter of 100,000 outlines, over drawing them',
    figure(hiding),
    against(hiding / drawing, 1),
    against(hidingGap, GAP),
  );
  row('Recolouring each by its tag, over drawing them', figure(time), against(time / drawing, 2), against(gap, GAP));
  row('the same: its 100,000 calls', figure(calls), '', '');
}

async function labels() {
  const { time, gap } = await inRounds((page) => call(page, 'showLabels'));
  row('100,000 labels', figure(time), '', against(gap, GAP));
}

export async function nested() {
  table('Nested pictures, styles and labels', 'Work', 'To a sharp frame, ms', 'Result', 'Longest gap, ms');
  for (const section of [placements, levels, restyles, labels]) await section();
}
