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

const PAGE = './picture-page.js';

export async function picture() {
  table(
    'A picture with 1,000 rectangles in view',
    'Rectangles',
    'Plain, all drawn, ms',
    'Picture, ms',
    'Ratio',
    'Konva ratio',
    'ef-infinite-canvas ratio',
  );
  let largest;
  for (const count of [1e4, 1e5, 1e6]) {
    const [plain, far, ...others] = await race(
      PAGE,
      ['plain', 'far', 'konva', 'infinite'].map((subject) => ({ subject, count })),
    );
    requireSamePicture((largest = far), `${count} rectangles`);
    row(count.toLocaleString('en'), figure(plain.ms), figure(far.ms), ratioCell(far), ...others.map(ratioCell));
  }

  table('A picture of a million rectangles', 'Measure', 'Result', 'Target');
  row('0.1% in view, over a plain canvas', figure(largest.ratio), verdict(largest.ratio, 0.05));
  const [, tenfold] = await race(
    PAGE,
    [1e5, 1e6].map((count) => ({ subject: 'far', count })),
  );
  row('over a tenth as many, with the same in view', figure(tenfold.ratio), verdict(tenfold.ratio, 2));
  const [moving] = await race(PAGE, [{ subject: 'moving', count: 1e6 }]);
  row('ms a frame while zooming, all in view', figure(moving.ms), verdict(moving.ms, 16.7));

  const page = await openPage(PAGE);
  const before = await heapOf(page);
  await page.evaluate(() => globalThis.setUp({ subject: 'far', count: 1e6 }));
  await timeFrames(page, 1);
  const bytes = ((await heapOf(page)) - before) / 1e6;
  row('bytes a rectangle, with tag and index', figure(bytes), verdict(bytes, 100));
  await page.close();
}
