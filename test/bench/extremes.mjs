import { figure, openPage, row, table } from './driver.mjs';

const RANDOM_CALLS = 3000;

export async function extremes() {
  table('Extreme calls', 'Call', 'ms');
  const page = await openPage('./extremes-page.js');
  for (const [name, ms] of await page.evaluate(() => globalThis.timeKnown())) row(name, figure(ms));
  let slowest = 0;
  for (let seed = 0; seed < RANDOM_CALLS; seed++) {
    slowest = Math.max(slowest, await page.evaluate((given) => globalThis.timeRandom(given), seed));
  }
  row(`the slowest of ${RANDOM_CALLS} with random numbers from 1e-300 to 1e300`, figure(slowest));
  await page.close();
}
