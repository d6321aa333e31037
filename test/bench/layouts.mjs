// Real chips, beside KLayout if that is on `PATH`. `GDS` has the paths of GDSII files, and `LAYERS` the layers to show from
// the bottom up, both with commas between them.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { against, call, figure, openPage, row, table } from './driver.mjs';

const ZOOMS = [1, 2, 6, 20, 100];

/** The first two place the first file. A whole chip has the files in turn, each read anew into pictures of its own. */
const ARRANGEMENTS = {
  alone: { columns: 1, rows: 1, isShared: true },
  '16 by 16': { columns: 16, rows: 16, isShared: true },
  'a whole chip': { columns: 20, rows: 12, isShared: false },
};

/** @returns The milliseconds for the first view, and then for each zoom; nothing without KLayout. */
function timeKLayout(plan) {
  const folder = mkdtempSync(join(tmpdir(), 'far-canvas-'));
  const given = JSON.stringify({ ...plan, zooms: ZOOMS, image: join(folder, 'view.png') });
  const { error, status, stdout, stderr } = spawnSync(
    'klayout',
    ['-z', '-rd', `plan=${given}`, '-r', join(import.meta.dirname, 'klayout.py')],
    { env: { ...process.env, QT_QPA_PLATFORM: 'offscreen' }, encoding: 'utf8' },
  );
  rmSync(folder, { recursive: true });
  if (error?.code === 'ENOENT') return undefined;
  if (status !== 0) throw new Error(`KLayout failed: ${stderr}`);
  return JSON.parse(stdout.trim().split('\n').at(-1));
}

export async function layouts() {
  if (!process.env.GDS) return console.log('\nTo time a chip, set GDS to the path of a GDSII file.');
  const paths = process.env.GDS.split(',');
  const files = paths.map((path) => readFileSync(path, 'base64'));
  table('GDSII, in ms', 'Layout', 'Work', 'To a sharp frame', 'Drawn at once', 'KLayout', 'Ratio', 'Longest gap');
  for (const [name, arrangement] of Object.entries(ARRANGEMENTS)) {
    if (!new RegExp(process.env.DRAWING ?? '').test(name)) continue;
    const page = await openPage('./layouts-page.js');
    const shown = await call(page, 'record', files, arrangement, process.env.LAYERS?.split(','));
    const theirs = timeKLayout({ ...shown, ...arrangement, paths });
    const report = (work, { time, atOnce, gap }, other) =>
      row(
        name,
        work,
        figure(time),
        atOnce ? figure(atOnce) : '',
        other ? figure(other) : '',
        other ? against(time / other, 1) : '',
        against(gap, 50),
      );
    report('the first drawing', await call(page, 'show'), theirs?.[0]);
    report('switching a layer', await call(page, 'switchLayer'));
    for (const [index, zoom] of ZOOMS.entries())
      report(`zoom ${zoom}`, await call(page, 'zoom', zoom), theirs?.[index + 1]);
    await page.close();
  }
}
