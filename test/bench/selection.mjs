// Editing and exporting a picture of a million squares at 1e12, under real input.
import { seeded } from '../support/random.js';
import { against, call, figure, openPage, row, table } from './driver.mjs';

const PAGE = './selection-page.js';
const MIDDLE = 500_500;
const SCALES = { 'all in view': 0.07, '9,000 in view': 1 };
const thousand = (tagOf) => Array.from({ length: 1000 }, (_, at) => tagOf(at));

function scattered() {
  const [{ integer }, tags] = [seeded(1), new Set([MIDDLE])];
  while (tags.size < 1000) tags.add(integer(0, 999_999));
  return [...tags];
}

const SELECTIONS = {
  One: [MIDDLE],
  '1,000 side by side': thousand((at) => MIDDLE - 12_020 + (at % 40) + 1000 * Math.floor(at / 40)),
  '1,000 scattered': scattered(),
};

async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await call(page, 'watch');
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 120 });
  const rates = await call(page, 'rates');
  await page.mouse.up();
  return { ...rates, ...(await call(page, 'finish')) };
}

export async function selection() {
  table('Editing among a million shapes', 'Gesture', 'View', 'Frames a second', 'Of the picture', 'Longest gap, ms');
  const page = await openPage(PAGE, {});
  for (const [name, tags] of Object.entries(SELECTIONS)) {
    for (const [view, scale] of Object.entries(SCALES)) {
      await call(page, 'reset', scale, tags);
      const from = await call(page, 'screenOf', MIDDLE);
      const { rate, pictureRate, gap, edited } = await drag(page, from, { x: from.x + 240, y: from.y + 120 });
      if (edited !== tags.length) throw new Error(`The drag moved ${edited} shapes, not ${tags.length}.`);
      row(`Drag: ${name}`, view, figure(rate), figure(pictureRate), against(gap, 50));
    }
  }
  await call(page, 'reset', SCALES['all in view'], []);
  const [from, to] = [await call(page, 'screenOf', 300_000), await call(page, 'screenOf', 549_399)];
  await page.keyboard.down('Shift');
  const { rate, gap, selected } = await drag(page, { x: from.x - 30, y: from.y }, to);
  row(`Marquee over ${selected.toLocaleString('en')}`, 'all in view', figure(rate), '', against(gap, 50));
  await page.close();
}

export async function svg() {
  table('Exporting squares, 2,000 pixels wide', 'Shapes', 'SVG, ms', 'SVG over PNG, time', 'MB');
  const page = await openPage(PAGE, {});
  await call(page, 'reset', 1, []);
  for (const rows of [10, 100, 1000]) {
    const { svg, bitmap, length } = await call(page, 'timeExports', rows);
    row(
      (1000 * rows).toLocaleString('en'),
      figure(svg),
      figure(svg / bitmap),
      length ? figure(length / 1e6) : 'refused',
    );
  }
  await page.close();
}
