// The rasterizer: many small shapes, all in view at 1e9, over a plain canvas's frame.
import { against, call, figure, heapOf, openPage, row, table } from './driver.mjs';

/** For a new zoom. The first drawing may take twice that. */
const TARGETS = {
  chip: 0.15,
  'squares of 4 px': 0.4,
  'dots of 2 px': 0.1,
  'dots of 6 px': 0.25,
  'hairlines of 25 px': 0.4,
  map: 0.25,
  board: 0.4,
  'pinned dots of 2 px': 0.1,
  'squares in 256 colours': 0.4,
  'dots each in its own colour': 0.25,
  'outlined dots of 6 px': 0.25,
  'outlined squares of 5 px': 0.4,
  'turned squares of 4 px': 0.4,
  'triangles of 5 px': 0.4,
  'lines 2 px wide': 0.4,
  'zigzags of 5 points': 0.4,
};

export async function shapes() {
  const pixelRatio = Number(process.env.PIXEL_RATIO ?? 1);
  const headings = [
    'Plain, ms',
    'A new zoom',
    'The same, between frames',
    'The first drawing',
    'Longest gap, ms',
    'Bytes an item',
    'Colour error',
  ];
  table(`Small shapes, at a pixel ratio of ${pixelRatio}`, 'Drawing', ...headings);
  for (const [name, target] of Object.entries(TARGETS)) {
    if (!new RegExp(process.env.DRAWING ?? '').test(name)) continue;
    const page = await openPage('./shapes-page.js', undefined, { pixelRatio });
    const plain = await call(page, 'plain', name);
    const before = await heapOf(page);
    const count = await call(page, 'record', name);
    const bytes = ((await heapOf(page)) - before) / count;
    const [first, again] = [await call(page, 'show'), await call(page, 'zooms')];
    row(
      name,
      figure(plain),
      against(again.atOnce / plain, target),
      figure(again.time / plain),
      against(first.time / plain, 2 * target),
      against(Math.max(first.gap, again.gap), 50),
      name.startsWith('pinned') ? against(bytes, 64) : figure(bytes),
      figure(await call(page, 'difference')),
    );
    await page.close();
  }
}

/** Where the cache becomes quicker than drawing directly, even for a zoom, which draws all anew. */
export async function threshold() {
  const counts = [2000, 4000, 8000, 16_000, 32_000];
  table('A zoom in ms, drawn directly / through the cache', 'Shapes', 'Pixel ratio', ...counts);
  for (const pixelRatio of [1, 2]) {
    const page = await openPage('./threshold-page.js', undefined, { pixelRatio });
    for (const shape of ['squares', 'dots']) {
      const cells = [];
      const timeOf = async (count, budget) => figure(await call(page, 'timeZoom', shape, count, budget));
      for (const count of counts) cells.push(`${await timeOf(count, 1e12)} / ${await timeOf(count, 0)}`);
      row(shape, pixelRatio, ...cells);
    }
    await page.close();
  }
}
