// Large drawings, all in view at 1e9, under real wheel and drag input.
import { setTimeout as sleep } from 'node:timers/promises';
import { against, call, figure, heapOf, median, openPage, row, table } from './driver.mjs';

const PAGE = './large-page.js';
const FRAME = 16.7;
const ROUNDS = 3;

/** The targets for the first sharp frame and for recording, as shares of a plain frame, and for bytes an item. */
const TARGETS = {
  map: [1, 0.4, 30],
  chip: [0.4, 0.4, 100],
  board: [1.1, 0.5, 200],
  signal: [0.15, 0.4, 30],
  'ten times the chip': [0.4, 0.4, 100],
};

/** Three notches in, three drags, and three notches out. */
async function moveAbout(page) {
  const notches = async (delta) => {
    for (let notch = 0; notch < 3; notch++) await page.mouse.wheel(0, delta).then(() => sleep(60));
    await sleep(200);
    await call(page, 'settle');
  };
  await page.mouse.move(640, 360);
  await notches(-100);
  for (const [dx, dy] of [
    [200, 60],
    [-300, 40],
    [100, -100],
  ]) {
    await page.mouse.move(640, 360);
    await page.mouse.down();
    await page.mouse.move(640 + dx, 360 + dy, { steps: 20 });
    await sleep(100);
    await page.mouse.up();
    await call(page, 'settle');
  }
  await notches(100);
}

async function open(name) {
  const page = await openPage(PAGE);
  const plain = await call(page, 'plain', name, name.startsWith('ten') ? 1 : 3);
  const before = await heapOf(page);
  const { count, time: recording } = await call(page, 'record');
  return { page, plain, before, count, recording, sharp: await call(page, 'show') };
}

async function measure(name) {
  const { page, plain, before, count, recording, sharp } = await open(name);
  await moveAbout(page);
  const gap = await call(page, 'longestGap');
  const difference = await call(page, 'difference');
  const bytes = ((await heapOf(page)) - before) / count;
  await page.close();
  return { plain, gap, sharp: sharp / plain, recording: recording / plain, bytes, difference };
}

export async function large() {
  table(
    'Large drawings, all in view',
    'Drawing',
    'Plain, ms',
    'Longest gap, ms',
    'First sharp frame',
    'Recording',
    'Bytes an item',
    'Colour error',
  );
  for (const [name, [sharpLimit, recordingLimit, byteLimit]] of Object.entries(TARGETS)) {
    if (process.env.DRAWING && name !== process.env.DRAWING) continue;
    const runs = [];
    for (let round = 0; round < ROUNDS; round++) runs.push(await measure(name));
    const middle = (key) => median(runs.map((run) => run[key]));
    row(
      name,
      figure(middle('plain')),
      against(middle('gap'), 50),
      against(middle('sharp'), sharpLimit),
      against(middle('recording'), recordingLimit),
      against(middle('bytes'), byteLimit),
      against(middle('difference'), 40),
    );
  }
}

export async function edits() {
  table('Editing the chip, all in view', 'Measure', 'Result');
  const { page } = await open('chip');
  // A user looks before editing.
  await sleep(1500);
  const { first, median: usual } = await call(page, 'timeReplacing');
  row('ms to replace one shape and draw it: the first time', against(first, FRAME));
  row('the same, median', against(usual, FRAME));
  const heaps = [await heapOf(page)];
  for (const from of [0, 1e5]) {
    await call(page, 'edit', from, from + 1e5);
    heaps.push(await heapOf(page));
  }
  row('MB before, and after 100,000 and 200,000 edits', heaps.map((bytes) => figure(bytes / 2 ** 20)).join(', '));
  await page.close();
}

export async function whiteboard() {
  table('Dragging one of 20,000 cards, all in view', 'Measure', 'Result');
  const page = await openPage(PAGE);
  await call(page, 'showCards');
  await sleep(1500);
  await page.mouse.move(300, 300);
  await page.mouse.down();
  await call(page, 'noteFrames');
  await page.mouse.move(900, 500, { steps: 180 });
  const gaps = (await call(page, 'notedGaps')).sort((a, b) => a - b);
  await page.mouse.up();
  row('Frames a second', figure((1000 * gaps.length) / gaps.reduce((sum, gap) => sum + gap)));
  row('Longest gap, ms', figure(gaps.at(-1)));
  await page.close();
}

export async function dragging() {
  table(
    'Dragging a square among a million, in the middle of the order',
    'Side, px',
    'Frames a second',
    'Longest gap, ms',
    'Frames without it',
  );
  for (const side of [10, 60, 300]) {
    const page = await openPage(PAGE);
    const { rate, gap, missing } = await call(page, 'timeDrag', side);
    row(side, figure(rate), against(gap, 50), against(missing, 0));
    await page.close();
  }
}

export async function longPath() {
  table('Long paths and pinned markers', 'Measure', 'Result');
  const page = await openPage(PAGE);
  const { first, median: usual } = await call(page, 'timeLongPath', 1e7, 2);
  row('ms a frame: 10 million points in view, 2 px pen', against(usual, FRAME));
  row('ms for its first frame', figure(first));
  for (const scale of [1e-3, 1, 1e3]) {
    const [plain, pinned] = [
      await call(page, 'timeMarkers', false, scale),
      await call(page, 'timeMarkers', true, scale),
    ];
    row(`100,000 pinned markers over plain squares, 1% in view, at scale ${scale}`, against(pinned / plain, 2));
  }
  await page.close();
}

export async function peers() {
  table(
    'Other libraries on the same drawings',
    'Library',
    'Data to first frame, ms',
    'One zoom, ms',
    'One edit, ms',
    'Bytes an item',
  );
  for (const [name, method, count] of [
    ['LeaferJS, the chip', 'leafer', 1e6],
    ['uPlot, the signal', 'uplot', 2e6],
  ]) {
    const page = await openPage('./peers-page.js');
    const before = await heapOf(page);
    const { first, zoom, edit } = await call(page, method);
    row(name, figure(first), figure(zoom), edit ? figure(edit) : '', figure(((await heapOf(page)) - before) / count));
    await page.close();
  }
}
