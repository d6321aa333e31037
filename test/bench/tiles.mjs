// One pyramid and one path of views, in far-canvas, OpenSeadragon and Leaflet.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { writePyramid } from '../tools/pyramids.mjs';
import { call, figure, median, openPage, row, table } from './driver.mjs';

const [SIDE, MAX_LEVEL] = [8192, 5];
/** Milliseconds before each answer. */
const LATENCY = 20;
const ROUNDS = 3;
const VIEWS = [
  [4096, 4096, 0.17],
  [3000.3, 3500.7, 0.43],
  [2500.5, 2400.2, 1],
  [3300.1, 2700.6, 1],
  [6000.4, 6100.9, 0.77],
  [6100.2, 6000.3, 2.3],
  [4500.8, 5000.1, 0.23],
].map(([x, y, scale]) => ({ x, y, scale }));

/** The pixels through which the background shows. */
async function seamPixels(page) {
  const shots = [];
  for (const color of ['black', 'white']) {
    await page.evaluate((given) => globalThis.setBackground(given), color);
    shots.push(
      await sharp(await page.screenshot())
        .extractChannel(1)
        .raw()
        .toBuffer(),
    );
  }
  return shots[0].reduce((count, value, at) => count + (Math.abs(value - shots[1][at]) > 4), 0);
}

async function travel(name, url, served) {
  const page = await openPage('./tiles-page.js', undefined, { origin: new URL(url).origin });
  if (name === 'Leaflet') await page.addStyleTag({ path: 'node_modules/leaflet/dist/leaflet.css' });
  await page.evaluate((given) => globalThis.setUp(given), { name, pyramid: { url, side: SIDE, maxLevel: MAX_LEVEL } });
  const total = { time: 0, requests: -served.count, gap: 0, seams: 0 };
  for (const view of VIEWS) {
    const { time, gap } = await page.evaluate((given) => globalThis.visit(given), view);
    total.time += time / VIEWS.length;
    total.gap = Math.max(total.gap, gap);
    total.seams += await seamPixels(page);
  }
  await page.close();
  return { ...total, requests: total.requests + served.count };
}

export async function tiles() {
  const folder = await writePyramid('google', SIDE, SIDE, 'jpeg');
  const served = { count: 0 };
  const server = createServer(async ({ url }, response) => {
    if (!url.startsWith('/image/')) return response.writeHead(200, { 'content-type': 'text/html' }).end();
    served.count++;
    const [body] = await Promise.all([
      readFile(join(folder, url.replace(/\?.*/, ''))).catch(() => undefined),
      sleep(LATENCY),
    ]);
    response.writeHead(body ? 200 : 404, { 'content-type': 'image/jpeg' }).end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/image/{z}/{y}/{x}.jpg`;

  table('Tiles', 'Viewer', 'To a sharp view, ms', 'Requests', 'Longest frame, ms', 'Seam pixels');
  const runs = { 'far-canvas': [], OpenSeadragon: [], Leaflet: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of Object.keys(runs)) runs[name].push(await travel(name, url, served));
  }
  for (const [name, results] of Object.entries(runs)) {
    row(
      name,
      ...['time', 'requests', 'gap', 'seams'].map((key) => figure(median(results.map((result) => result[key])))),
    );
  }

  const page = await openPage('./tiles-page.js', undefined, { origin: new URL(url).origin });
  const turns = await call(
    page,
    'turnPages',
    [0, 1, 2, 3, 4, 5].map((index) => `${url}?page=${index}`),
  );
  table('Pages', 'Step', 'ms', 'Frames, at most');
  row(
    'Turn to a page that is ready',
    figure(median(turns.map(({ time }) => time))),
    Math.max(...turns.map(({ frames }) => frames)),
  );
  for (const count of [10, 10_000]) {
    const times = [];
    for (let round = 0; round < 5; round++) times.push(await call(page, 'openManifest', count));
    row(`Open a manifest of ${count.toLocaleString('en')} pages`, figure(median(times)), '');
  }
  await page.close();
  server.close();
}
